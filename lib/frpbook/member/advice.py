"""Why a member fails, and what would help. A remedy is named only after it has been tried."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import combinations
from typing import Any

from frpbook.display import at_least, utilisation_text
from frpbook.errors import InputError
from frpbook.member.analysis import lowered_ends
from frpbook.member.checks import CHECKS, Assessment, check_regardless
from frpbook.member.clamps import Clamping
from frpbook.member.design import design, needs
from frpbook.member.laminates import Station, check_stations
from frpbook.member.model import Model
from frpbook.member.pieces import Finding, Piece
from frpbook.member.placing import deepest_groove
from frpbook.member.records import FACES, HAIR, Member, Support
from frpbook.member.survey import ratio
from frpbook.member.words import at, load_text
from frpbook.symbols import Verbatim, listed
from frpbook.units import N, mm

REDISTRIBUTIONS = (0.05, 0.10, 0.15, 0.20)
_UNAIDED = "the member must carry this without its FRP, so no FRP can help"
_STIFFNESS = "FRP is not counted in the stiffness. It needs more depth or a new support"
_REASONS = {
    "limit": _UNAIDED,
    "shear_limit": _UNAIDED,
    "fit": "a laminate on the soffit cannot pass a support. Stop it at the face",
    "groove": "the saw would reach the bars. Use a smaller bar or strip, or a bonded laminate",
    "slab_spacing": "the slab between two of them is not strengthened. Use more, and narrower",
    "spacing": "a crack can pass between the strips. Put them closer",
    "uplift": "the member only rests there. Tie it down, or add dead load",
    "deflection": _STIFFNESS,
    "long_term": _STIFFNESS,
    "fire": "the FRP is lost in a fire. Insulate the bars, and raise f_y_fire_share to suit",
}


def _about_an_end(clamping: Clamping) -> str:
    end = clamping.end
    fault = {
        "length": f"it must reach {at(end.reach.peak + end.way * end.required)}",
        "shear": f"the shear there is {end.shear * N}, above {end.shear_limit * N}",
        "clamp": "its clamp is too narrow",
    }[clamping.governed_by]
    if clamping.governed_by == "length" and not end.at_face:
        return f"{fault}. Lengthen it"
    if clamping.sizing:
        plies = clamping.clamp.n_plies if clamping.clamp else 1
        return (
            f"{fault}. A U-wrap of {plies} {'ply' if plies == 1 else 'plies'} must run from the "
            f"end of ply 1 to {at_least(clamping.sizing.w_anchor * mm)} inside the outermost ply"
        )
    return f"{fault}. It needs an anchorage, which this sheet does not design"


def _about_room(finding: Finding) -> str:
    support = finding.detail
    if not isinstance(support, Support):
        return (
            f"with its edge distances it needs {finding.demand * mm}, and has {finding.limit * mm}"
        )
    if support.standing == "wall":
        return f"a wall stands on support {support.name}, and a top laminate cannot pass it"
    if not finding.limit and finding.piece and (finding.piece.count or 0) % 2:
        return (
            f"half must pass each side of the column on support {support.name}. Give an even count"
        )
    return (
        f"only {finding.limit * mm} of flange is left beside the column on support {support.name}"
    )


def _cut_bars(model: Model, finding: Finding) -> str:
    """Rows of the same bars that the user may have meant as one."""
    whole = {part.group: run.whole for run in model.steel.runs for part in run.parts}
    bars = [bar for bar in model.steel.bars if bar.group.place == finding.place]
    for first, second in combinations(sorted(bars, key=lambda bar: bar.group.extent), 2):
        one, other = first.group, second.group
        meets = one.extent.start < other.extent.start <= one.extent.end + 1 < other.extent.end
        reach = max(first.l_d, first.idle)
        is_near = other.extent.start - reach <= finding.x <= one.extent.end + reach
        if one.size == other.size and meets and is_near and whole[one] is not whole[other]:
            lap = model.code.bars.lap_length(first.l_d)
            return (
                f". Rows {one.row} and {other.row} of bars overlap by less than a lap of "
                f"{at_least(lap * mm)}, so they are cut there. If the bars run on, give one row, "
                "and put any corroded length in damage"
            )
    return ""


def why(model: Model, finding: Finding, is_designed: bool) -> str:
    """The reason that a finding fails, in words that follow its check's name and place."""
    check = finding.check
    if check == "cut_off":
        return _about_an_end(finding.detail)
    if check == "first_ply":
        return f"the clamp leaves the last {finding.detail.bare * mm} of ply 1 bare. Start it there"
    if check == "groove" and deepest_groove(model, finding.place) is None:
        return "grooves on top would cut the slab's bars. Give slab_cover, the clear cover to those"
    if check == "room":
        return _about_room(finding)
    if check == "redistribution" and not finding.limit:
        return "its top bars are corroded, or not fully developed, so they may not be able to yield"
    if check == "redistribution":
        return "the steel stretches too little before the section fails. Redistribute less"
    if check in ("flexure", "shear", "fire") and not finding.limit:
        reason = "no bars count there, and FRP cannot stand in for them. Check the bars' ends"
    elif check == "shear" and model.member.is_slab:
        reason = "a slab cannot be wrapped. It needs more depth or a new support"
    elif check == "flexure" and finding.detail and not finding.detail.section.d:
        reason = "no bars count there, and plain concrete would crack. Check the bars' ends"
    elif check in ("flexure", "shear") and finding.piece is None:
        reason = "no FRP counts there" + (
            ", so close to a support or an end" if is_designed else ""
        )
    elif check in _REASONS:
        reason = _REASONS[check]
    elif is_designed and finding.piece and not finding.piece.product.is_typed:
        reason = "no size that is sold, and that fits this face, is enough in the layers allowed"
    elif is_designed:
        reason = "no count of 1 to 10 plies is enough"
    else:
        reason = "this FRP is not enough"
    is_of_bars = check in ("flexure", "limit", "steel", "fire")
    return reason + (_cut_bars(model, finding) if is_of_bars else "")


def failure_text(model: Model, finding: Finding, is_designed: bool) -> str:
    return f"{CHECKS[finding.check].name}, at {at(finding.x)}: {why(model, finding, is_designed)}."


def redesigned(model: Model) -> Assessment | None:
    """The member with a layout designed for it, if that passes."""
    survey, shearing = model.survey(), model.shearing()
    # The strengthening limit is quick, and often decides.
    limits = [(x.demand, x.moments.limit, x.strength, x.bare) for x in survey.bending.values()]
    limits.append((*shearing.demand[2:], shearing.strength, shearing.strength))
    if any(((M_u > strength) & (limit > bare)).any() for M_u, limit, strength, bare in limits):
        return None
    if not all(finding.passes for finding in check_regardless(model)):
        return None
    assessment = Assessment(model, design(model).layout)
    return assessment if assessment.passes else None


def greatest_live_share(model: Model) -> float | None:
    """Of the live load, for which a layout passes: by halving, to 1 %. None if there is none."""
    low, high = -1, 100
    while high - low > 1:
        middle = (low + high) // 2
        if redesigned(model.changed(live_share=middle / 100)):
            low = middle
        else:
            high = middle
    return low / 100 if low >= 0 else None


def live_share_text(share: float | None, loads: Sequence[Mapping[str, Any]]) -> str:
    if share is None:
        return "No layout passes, even with no live load."
    rows = [row for row in loads if row["kind"] == "live"]
    sizes = (filter(lambda x: x is not None, (row["load"], row["load_end"])) for row in rows)
    carried = [" to ".join(load_text(share * size) for size in pair) for pair in sizes]
    which = f": {'; '.join(carried)}" if len(carried) <= 6 else ""
    return (
        f"No layout passes. The member can be strengthened for {share * 100:.0f} % of this live "
        f"load{which}."
    )


def _pinned(member: Member) -> Member:
    """With no restraint at either end, where a supported span lies beside it."""
    ends, supports = list(member.ends), list(member.supports)
    for side, node, span in ((0, 0, 0), (-1, len(member.spans), len(member.spans) - 1)):
        if member.end_at(node) in ("fixed", "framed") and not member.is_cantilever(span):
            ends[side], supports[side] = "pinned", replace(supports[side], below=0, above=0)
    return replace(member, ends=(ends[0], ends[1]), supports=tuple(supports))


def _remedies(model: Model) -> Iterator[tuple[str, list[tuple[str, Member]]]]:
    """Each remedy that applies, and the ways to try it: what to type, and the member then."""
    member, stock, shape = model.member, model.member.stock, model.member.shape
    if member.install_share:
        yield "props", [("props, and install_share = 0", replace(member, install_share=0))]
    else:
        yield "no props", [("no props, and install_share = 1", replace(member, install_share=1))]
    if lowered_ends(model.analysis.frame).any():
        shares = [share for share in REDISTRIBUTIONS if share != member.redistribution]
        ways = [(f"redistribution = {x:g}", replace(member, redistribution=x)) for x in shares]
        yield "redistribution", ways
    if stock.laminates[0].is_typed:
        columns = (x.standing_breadth for x in member.supports if x.standing == "column")
        widest = {"w_f": shape.b_w, "w_f_top": shape.b_e - max(columns, default=0)}
        changes: dict[str, Any] = {
            name: widest[name]
            for name, place in zip(widest, FACES, strict=True)
            if widest[name] > 0 and abs(widest[name] - getattr(stock, name)) > HAIR
            if any(needs(model, place, room) for room in member.rooms(place))
        }
        if changes:
            typed = listed([f"{name} = {width * mm}" for name, width in changes.items()])
            yield "the widest laminate", [(typed, replace(member, stock=replace(stock, **changes)))]
    if (pinned := _pinned(member)) != member:
        typed = "its ends taken as pinned: give them no storey heights, and expect cracks there"
        yield "pinned ends", [(typed, pinned)]


def remedies_tried(model: Model) -> Iterator[str]:
    in_vain = []
    for name, ways in _remedies(model):
        for typed, member in ways:
            try:
                assessment = redesigned(model.of(member))
            except InputError:
                assessment = None
            if assessment:
                strengths = (x for x in assessment.worst.values() if CHECKS[x.check].governs)
                worst = max(finding.utilisation for finding in strengths)
                yield f"A layout passes, at {utilisation_text(worst)}, with {typed}."
                break
        else:
            in_vain.append(name)
    if in_vain:
        yield f"Tried, and not enough alone: {listed(in_vain)}."


def spared_by_redistribution(assessment: Assessment) -> Iterator[str]:
    model, given = assessment.model, assessment.model.member.redistribution
    if not any(piece.place == "top" for piece in assessment.layout):
        return
    top = model.survey().bending["top"]
    elastic = ratio(top.moments.elastic.factored, top.bare)[~top.uncracked].max(initial=0)
    for share in (x for x in REDISTRIBUTIONS if x > given and (1 - x) * elastic <= 1):
        trial = model.changed(redistribution=share)
        needs_top = any(needs(trial, "top", room) for room in trial.member.rooms("top"))
        if not needs_top and redesigned(trial):
            yield f"With redistribution = {share:g}, the member passes with no laminate on top."
            return


def _passes_bonded_at(
    model: Model, piece: Piece, stations: Sequence[Station], share: float
) -> bool:
    moved = [
        x._replace(loading=x.loading._replace(M_install=share * x.loading.M_DL)) for x in stations
    ]
    return all(finding.passes for finding in check_stations(model, piece, moved))


def hangs_on_props(assessment: Assessment) -> Iterator[str]:
    """Whether the same layout would get the other verdict, with props or without them."""
    model, share = assessment.model, assessment.model.member.install_share
    other = 0.0 if share else 1.0
    laminates = [piece for piece in assessment.layout if piece.is_laminate]
    if not laminates:
        return
    if assessment.passes:  # only the governing sections are tried, which is quicker

        def stations(piece: Piece) -> list[Station]:
            own = (x.detail for x in assessment.findings if x.piece == piece)
            return [station for station in own if isinstance(station, Station)]

        if all(_passes_bonded_at(model, piece, stations(piece), other) for piece in laminates):
            return
    elif not Assessment(model.changed(install_share=other), assessment.layout).passes:
        return
    how = "Propped, with no load" if share else "Unpropped, with all its dead load"
    outcome = "fail" if assessment.passes else "pass"
    order = " Do not prop or unload it." if share and assessment.passes else ""
    yield (
        f"The verdict hangs on the moment while the FRP is bonded. {how} on it, the member would "
        f"{outcome}.{order}"
    )


def free_ends_in_tension(assessment: Assessment) -> Iterator[str]:
    survey = assessment.survey
    hogs = survey.bending["top"].moments.factored > survey.bending["bottom"].moments.factored
    wraps = (piece for piece in assessment.layout if piece.place == "web")
    is_open = assessment.model.member.stock.scheme != "complete"
    if is_open and any(hogs[survey.within(piece.extent)].any() for piece in wraps):
        yield (
            "Where the moment is hogging, the wraps' free ends lie in the tension zone. Consider "
            "anchoring them."
        )


def option_fault(model: Model, fault: Finding | None) -> str | None:
    """Why one product does not serve, for the table of options."""
    if fault is None:
        return None
    size = f" ({utilisation_text(fault.utilisation)})" if fault.limit > 0 else ""
    return Verbatim(f"{CHECKS[fault.check].name}{size}: {why(model, fault, True)}")
