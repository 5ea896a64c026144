"""The checks that a member needs and that this calculation cannot make, and its requirements."""

from collections.abc import Iterator

import numpy as np

from frpbook.display import at_least
from frpbook.member.analysis import holds_a_supported_span
from frpbook.member.bars import Developed
from frpbook.member.checks import CHECKS, Assessment
from frpbook.member.deflection import deflections
from frpbook.member.ends import crossed_on_top
from frpbook.member.model import Model
from frpbook.member.records import LEFT, RIGHT, Face, Support
from frpbook.symbols import listed, lowered
from frpbook.units import N, mm

SUPPORTS_IN_BENDING = "Supports in bending"


def _deep_spans(model: Model) -> Iterator[str]:
    member = model.member
    for span, bay in enumerate(member.bays):
        if model.code.spans.deep_span(bay.length, member.shape.h, member.is_cantilever(span)):
            yield (
                f"span {span + 1} is only {bay.length / member.shape.h:.2g} times its depth, so it "
                "carries its load by struts and ties and not by bending"
            )


def _anchored(model: Model, place: str, way: int) -> list[Developed]:
    """The bars that are taken as anchored at one end of the member."""
    bars = (bar for bar in model.steel.bars if bar.group.place == place)
    return [bar for bar in bars if not (bar.cut_end if way == RIGHT else bar.cut_start)]


def _short_at_pinned_end(model: Model, face: Face, way: int) -> Iterator[str]:
    l_d = max((bar.code_length for bar in _anchored(model, "bottom", way)), default=0)
    V_u = float(model.demands.shears(np.array([face.inside])).factored[0])
    M_n = model.sections.bare_at("bottom", face.inside).M_n_0
    if face.support and l_d and M_n and V_u > 0:
        longest = model.code.bars.longest_at_pinned_end(M_n, V_u)
        if l_d > longest:
            yield (
                f"the bottom bars at support {face.support.name} need l_d = {l_d * mm}, and the "
                f"shear there allows straight bars only {longest * mm}"
            )


def _short_at_free_end(model: Model, tip: Face, root: Face, way: int) -> Iterator[str]:
    bars = _anchored(model, "top", way)
    reaching = (x for x in bars if x.group.extent.start <= root.x <= x.group.extent.end)
    l_d = max((bar.code_length for bar in reaching), default=0)
    M_u = float(model.demands.moments(np.array([root.inside]))["top"].factored[0])
    strength = model.sections.bare_at("top", root.inside).phi_M_n_0
    needed, length = l_d * min(1, M_u / strength) if strength else 0, abs(root.x - tip.x)
    if needed > length:
        yield f"the top bars of span {tip.span + 1} need {needed * mm}, and have {length * mm}"


def _short_anchorages(model: Model) -> Iterator[str]:
    faces = model.member.faces
    for way, outer, inner in ((LEFT, faces[0], faces[1]), (RIGHT, faces[-1], faces[-2])):
        end = model.member.end_at(outer.node)
        if end == "pinned":
            yield from _short_at_pinned_end(model, outer, way)
        elif end == "free":
            yield from _short_at_free_end(model, outer, inner, way)


def restraining(model: Model) -> list[Support]:
    """The columns and fixed ends that take moment from a supported span."""
    restraints = model.analysis.frame.restraints
    held = (support for support in model.member.supports if restraints[support.node])
    return [support for support in held if holds_a_supported_span(model.member, support.node)]


def _relies_on_supports(assessment: Assessment) -> Iterator[str]:
    model = assessment.model
    supports = restraining(model)
    if not supports:
        return
    released = Assessment(model.changed(is_released=True), assessment.layout)
    if released.failures:
        worst = max(released.failures, key=lambda x: (CHECKS[x.check].governs, x.utilisation))
        factored = model.demands.joint_moments.factored
        moments = listed([f"{at_least(factored[x.node] * N * mm)} at {x.name}" for x in supports])
        yield (
            f"the supports must carry factored moments of {moments}; if they did not, the check "
            f"of {lowered(CHECKS[worst.check].name)} would fail"
        )


def _unknown_deflection(model: Model) -> Iterator[str]:
    if model.member.deflection_limit is None:
        yield "give deflection_limit, such as 360"
        return
    for sag in (sag for sag in deflections(model) if not sag.is_known):
        yield f"span {sag.span + 1} cracks where no bars count, so it has no stiffness"


def checks_not_made(assessment: Assessment) -> dict[str, str]:
    """The reason for each, by its name."""
    model = assessment.model
    reasons = {
        "Deep beam": _deep_spans(model),
        "Anchorage of the bars": _short_anchorages(model),
        SUPPORTS_IN_BENDING: _relies_on_supports(assessment),
        CHECKS["deflection"].name: _unknown_deflection(model),
    }
    joined = {name: "; ".join(some) for name, some in reasons.items()}
    return {name: reason for name, reason in joined.items() if reason}


def requirements(assessment: Assessment) -> Iterator[str]:
    """What others must build or prove, for the verdict to hold."""
    model, member = assessment.model, assessment.model.member
    for support in member.supports:
        pull = model.demands.lifting.factored[support.node]
        if pull > 0 and support.width and support.kind != "bearing":
            yield f"Support {support.name} must tie the member down against {at_least(pull * N)}."
    for way, face in ((LEFT, member.faces[0]), (RIGHT, member.faces[-1])):
        is_held = member.end_at(face.node) in ("fixed", "framed")
        if face.support and is_held and (bars := _anchored(model, "top", way)):
            l_d = max(bar.code_length for bar in bars)
            yield (
                f"Prove that the top bars are anchored in support {face.support.name}, by a hook "
                f"or by {at_least(l_d * mm)} of straight bar past its face."
            )
    # Where a beam's support is not described at all, only a column is tried on it.
    crossed = () if member.is_slab else crossed_on_top(model, assessment.layout)
    if unsaid := [x.name for x in crossed if not x.kind and x.standing is None]:
        yield (
            f"No wall may stand across the member at {listed(unsaid)}: the top laminate can pass "
            "beside a column, but not through a wall."
        )
    has_wraps = any(piece.place == "web" for piece in assessment.layout)
    if has_wraps and member.wraps_pierce_slab:
        yield "A complete wrap needs holes through the slab at each strip."
