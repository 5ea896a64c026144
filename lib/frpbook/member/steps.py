"""The values, with their units, that the workbook sets out step by step for the checker."""

from collections.abc import Sequence
from typing import NamedTuple

from frpbook.member.checks import Assessment
from frpbook.member.model import Model
from frpbook.member.pieces import marks_of
from frpbook.member.words import at
from frpbook.member.working import Worked, cut_bars_at, derived
from frpbook.units import N, Quantity, mm


def longest_span(spans: Sequence[Quantity], left_end: str, right_end: str) -> Quantity:
    """A cantilever counts twice."""
    lengths = list(spans)
    for end, span in ((left_end, 0), (right_end, -1)):
        if end == "free":
            lengths[span] = 2 * spans[span]
    return max(lengths)


class Totals(NamedTuple):
    dead: Quantity
    live: Quantity
    reactions: Quantity


def totals(model: Model) -> Totals:
    dead, live = (sum(x.force for x in loads) for loads in (model.member.dead, model.member.live))
    nodes = [support.node for support in model.member.supports]
    return Totals(dead * N, live * N, float(model.demands.reactions[0][:, nodes].sum()) * N)


class Effects(NamedTuple):
    dead: Quantity
    live: Quantity
    elastic: Quantity | None  # the factored hogging moment before redistribution, if there is any


def effects_at(model: Model, sections: Sequence[Worked], in_shear: bool) -> Effects | None:
    """Of the governing section, in the analysis that its strength is checked for."""
    section = next((x for x in sections if x.in_shear == in_shear), None)
    if section is None:
        return None
    _, D, L = derived(model, section.finding, len(model.analysis.versions) - 1)
    unit = N if in_shear else N * mm
    elastic = None
    if section.finding.place == "top" and len(model.analysis.versions) > 1:
        elastic = model.code.loads.factored(*derived(model, section.finding)[1:]) * unit
    return Effects(D * unit, L * unit, elastic)


class CutBar(NamedTuple):
    words: str
    d_b: Quantity
    depth: Quantity
    is_top: bool
    is_plain: bool
    inside: Quantity | None  # the governing section's distance from its cut end, if it reaches it


def cut_bar(model: Model, sections: Sequence[Worked]) -> CutBar | None:
    """The least developed at the governing section; or else the longest in the member."""
    findings = [section.finding for section in sections if not section.in_shear]
    there = cut_bars_at(model, findings[0].detail, findings[0].place) if findings else []
    cut = [bar for bar in model.steel.bars if bar.cut_start or bar.cut_end]
    if not cut:
        return None
    bar, inside = there[0] if there else (max(cut, key=lambda bar: bar.l_d), 0.0)
    group = bar.group
    words = f"The cut bars {group.text} of row {group.row}"
    words += f", at {at(findings[0].x)}:" if there else ":"
    sizes = group.diameter * mm, group.depth * mm
    return CutBar(
        words, *sizes, group.place == "top", group.is_plain, inside * mm if there else None
    )


class CutOff(NamedTuple):
    words: str
    to_cracking: Quantity
    to_contraflexure: Quantity | None
    to_need: Quantity | None  # only for bars in grooves that stop at a face
    l_df: Quantity
    d: Quantity
    provided: Quantity
    is_excused: bool  # a clamp makes up for its length


def cut_off(assessment: Assessment) -> CutOff | None:
    if "cut_off" not in assessment.worst:
        return None
    clamping = assessment.worst["cut_off"].detail
    end, reach = clamping.end, clamping.end.reach
    words = (
        f"The governing end is that of {marks_of(assessment.layout)[end.piece]} at {at(end.x)}. "
        f"Lengths run from its peak moment, at {at(reach.peak)}."
    )
    in_groove = end.piece.product.is_grooved and end.required < reach.required
    return CutOff(
        words,
        reach.to_cracking * mm,
        None if reach.to_contraflexure is None else reach.to_contraflexure * mm,
        reach.to_need * mm if in_groove and reach.to_need is not None else None,
        reach.l_df * mm,
        reach.section.d * mm,
        end.provided * mm,
        bool(clamping.provided and end.at_face),
    )


class Point(NamedTuple):
    """Under one load: deflections with the gross stiffness, and the stiffnesses that scale them."""

    y: Quantity
    z: Quantity
    I_e: Quantity
    I_behind: Quantity


class Sagging(NamedTuple):
    span: Quantity
    is_cantilever: bool
    I_g: Quantity
    dead: Point
    total: Point
    live: Point
    rho_prime: float
    # The first section that enters the stiffness under D + L
    M_a: Quantity
    M_cr: Quantity
    I_gross: Quantity
    I_cr: Quantity


def sagging(assessment: Assessment) -> Sagging | None:
    """Of the span that deflects most for its length."""
    finding = assessment.worst.get("deflection") or assessment.worst.get("long_term")
    if finding is None:
        return None
    model, sag = assessment.model, finding.detail
    dead, total, live = (
        Point(x.own * mm, x.turned * mm, x.stiffness.I_e * mm**4, x.I_behind * mm**4)
        for x in (sag.dead, sag.total, sag.live)
    )
    first = sag.total.stiffness.sections[0]
    return Sagging(
        model.member.spans[sag.span] * mm,
        model.member.is_cantilever(sag.span),
        model.sections.gross["bottom"].I_g * mm**4,
        dead,
        total,
        live,
        sag.rho_prime,
        first.M_a * N * mm,
        first.M_cr * N * mm,
        first.I_g * mm**4,
        first.I_cr * mm**4,
    )
