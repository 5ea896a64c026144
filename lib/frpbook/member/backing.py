"""The least backed of the rules that a member rests on, for the table at the end of its sheet."""

from collections.abc import Iterator

from frpbook.member.checks import Assessment


def rules_used(assessment: Assessment) -> Iterator[tuple[str, str, str]]:
    """The words, source and backing of each that applies, and that no typeset step shows."""
    model, layout = assessment.model, assessment.layout
    member, laminates = model.member, [piece for piece in layout if piece.is_laminate]
    sold = [piece.product for piece in laminates if not piece.product.is_typed]
    bars, top = model.steel.bars, assessment.survey.bending["top"]
    own = {
        "Stirrups count for one spacing beyond their start and end": any(
            x.place == "stirrups" and x.extent.length < member.length for x in member.bars
        ),
        "Plain bars need twice the development length": any(bar.group.is_plain for bar in bars),
        "A bar that stops near enough to the member's end is anchored there": any(
            short > 0
            for bar in bars
            for short, is_cut in (
                (bar.group.extent.start, bar.cut_start),
                (member.length - bar.group.extent.end, bar.cut_end),
            )
            if not is_cut
        ),
        "Away from the supports, plain concrete carries hogging of 0.55 × 0.42 √f_c b_w h²/6": (
            top.uncracked & (top.moments.factored > top.bare)
        ).any(),
        "A wrap runs d past the last section that needs it, with a strip at each end": any(
            piece.place == "web" for piece in layout
        ),
        "Plates and bands keep their distances from an edge and from each other": any(
            not product.is_grooved for product in sold
        ),
    }
    yield from ((words, "", "project") for words, applies in own.items() if applies)
    unchecked = {
        ("Each ply beneath the outermost is longer at each end", "López González (2012)"): any(
            piece.n_plies > 1 for piece in laminates
        ),
        ("A laminate runs max(d/2, 150 mm) past a point of contraflexure", "ACI 440.2R"): any(
            x.detail.end.reach.to_contraflexure is not None for x in assessment.of_kind("cut_off")
        ),
        (
            "An end in high shear, or cut short by a support, is clamped by a U-wrap",
            "ACI 440.2R",
        ): any(not piece.product.is_grooved for piece in laminates),
        ("Grooves keep two depths apart, and four from an edge", "ACI 440.2R"): any(
            product.is_grooved for product in sold
        ),
        ("On a slab, FRP is at most 5 h and a fifth of the span apart", ""): (
            member.is_slab and bool(laminates)
        ),
        ("In a fire, the bare member carries 1.2 D + 0.5 L, with phi = 1", "ACI PRC-440.10-21"): (
            member.f_y_fire_share is not None
        ),
    }
    yield from ((*rule, "unchecked") for rule, applies in unchecked.items() if applies)
