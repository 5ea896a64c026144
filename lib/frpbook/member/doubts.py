"""Inputs that are likely to be slips, whatever the checks give; and advice on a layout."""

from collections.abc import Iterator, Mapping
from itertools import combinations
from typing import Any, NamedTuple

from frpbook.member.checks import Assessment
from frpbook.member.layout import is_sold
from frpbook.member.model import Model
from frpbook.member.pieces import marks_of
from frpbook.member.reading import is_on_floor
from frpbook.member.records import FACES, HAIR
from frpbook.member.unsaid import crowded, rows_text
from frpbook.products import plausibility
from frpbook.sheet import Sheet, Verbatim, doubt_many_legs
from frpbook.units import kN, m, magnitude, mm

_LIGHTEST_CONCRETE = 21 * kN / m**3
_WIDEST_SUPPORT = 0.2  # of a supported span beside it
_WRAP_NAMES = {
    "E_f": "E_wrap",
    "t_f": "t_wrap",
    "f_fu_star": "f_wrap_star",
    "areal_weight": "wrap_weight",
    "n_plies": "t_wrap",
}


class Doubt(NamedTuple):
    message: str
    confirm: str | tuple[str, ...] = ()  # the inputs that settle it, by being named in `confirmed`


def _of_loads(model: Model, inputs: Mapping[str, Any]) -> Iterator[Doubt]:
    member, shape, weight = model.member, model.member.shape, inputs["unit_weight"]
    if weight and weight < _LIGHTEST_CONCRETE:
        yield Doubt(
            f"unit_weight = {weight} is that of lightweight concrete, which has less shear "
            "strength, bond and stiffness than this method gives it. Check it.",
            "unit_weight",
        )
    carried = magnitude(inputs["tributary_width"])
    if carried is not None and shape.b_e > carried + HAIR:
        yield Doubt(
            f"A width of {shape.b_e * mm} resists the load, but only tributary_width = "
            f"{carried * mm} is loaded. Check b and tributary_width.",
            "tributary_width",
        )
    if member.is_slab or shape.is_flanged:
        return
    if carried is None and any(is_on_floor(row.load) for row in inputs["loads"]):
        yield Doubt(
            f"The area loads act over only the beam's own width, {shape.b * mm}. Give "
            "tributary_width, the width of floor that it carries.",
            "tributary_width",
        )
    has_floor = shape.h_f or any(load.force for load in member.dead[1:])
    if carried and carried > shape.b + HAIR and not has_floor:
        yield Doubt(
            f"The beam carries {carried * mm} of floor, but no dead load except its own weight. "
            "Give the floor's weight among the loads, or its depth as h_f.",
            "loads",
        )


def _of_supports(model: Model) -> Iterator[Doubt]:
    member = model.member
    for support in member.supports:
        beside = (n for n in (support.node - 1, support.node) if 0 <= n < len(member.spans))
        spans = [member.spans[n] for n in beside if not member.is_cantilever(n)]
        if spans and support.width > _WIDEST_SUPPORT * min(spans) + HAIR:
            yield Doubt(
                f"Support {support.name} is {support.width * mm} wide, over a fifth of the span "
                "beside it. Taken as a knife edge, it makes the moment at its face too small. "
                "Give the clear span plus the depth as the span, with a fixed end.",
                ("support_width", "supports"),
            )
            return


def _of_bars(model: Model) -> Iterator[Doubt]:
    member = model.member
    lapped = {x.group: run.whole for run in model.steel.runs for x in run.parts}
    for one, other in combinations(member.bars, 2):
        is_same = one.size == other.size and abs(one.depth - other.depth) < 0.01
        is_lap = one in lapped and lapped[one] is lapped.get(other)
        overlaps = one.row != other.row and one.extent.overlap(other.extent) > HAIR
        if is_same and overlaps and one.loss != other.loss and not is_lap:
            corroded, sound = (one, other) if one.loss > other.loss else (other, one)
            effect = "is ignored" if one.place == "stirrups" else "adds steel"
            yield Doubt(
                f"bars, row {corroded.row} has a loss, and overlaps the same bars in row "
                f"{sound.row}, so it {effect}. For a corroded length, remove that row and give "
                "its place, start, end and loss in damage.",
                "bars",
            )
            break
    cut = (bar.group for bar in model.steel.bars if bar.cut_start or bar.cut_end)
    if plain := sorted({group.row for group in cut if group.is_plain}):
        yield Doubt(
            f"The plain bars of {rows_text(plain)} are cut in a span. Plain bars bond far less "
            "well than ribbed ones, and twice the usual development length is only an estimate. "
            "Check that their ends are hooked.",
            "bars",
        )
    for face in FACES:
        if rows := sorted({group.row for group in crowded(model, face, layers=2)}):
            yield Doubt(
                f"The {face} bars of {rows_text(rows)} do not fit even in two layers, in a web "
                f"{member.shape.b_w * mm} wide. Give each layer a row of bars, with its depth."
            )


def _of_layout(assessment: Assessment, is_given: bool) -> Iterator[Doubt]:
    model, b_e = assessment.model, assessment.model.member.shape.b_e
    for piece, mark in marks_of(assessment.layout).items():
        if piece.place == "top" and not piece.s_f and (piece.w_f or 0) > b_e + HAIR:
            name = "layout" if is_given else "w_f_top"
            yield Doubt(
                f"The top laminate is wider than the {b_e * mm} of flange that acts with the web, "
                f"so its edges may carry little. Give a narrower one in {name}.",
                name,
            )
        if piece.place == "web" and model.member.wraps_pierce_slab and not piece.has_gaps:
            yield Doubt(
                f"{mark} is a complete wrap with no gaps, so its slots would cut the slab off the "
                'beam. Give scheme = "u_wrap", or a stronger wrap that can be laid in strips.',
                "scheme",
            )
        if piece.is_laminate and not is_sold(model, piece):
            sizes = ", ".join(str(size * mm) for size in piece.product.widths)
            yield Doubt(
                Verbatim(
                    f"{mark} is made of pieces of {piece.one_width * mm}, but {piece.product.name} "
                    f"is sold as {sizes}. Check its w_f and count in layout."
                ),
                "layout",
            )


def _doubt_materials(sheet: Sheet, assessment: Assessment, is_given: bool) -> None:
    """Only those that are used."""
    most_plies: dict[tuple[Any, bool], int] = {}
    for piece in assessment.layout:
        key = piece.product, piece.is_laminate
        most_plies[key] = max(piece.n_plies, most_plies.get(key, 0))
    laminate_names = {"n_plies": "layout" if is_given else "w_f"}
    for (product, is_laminate), plies in most_plies.items():
        names = laminate_names if is_laminate else _WRAP_NAMES
        plausibility.doubt(sheet, product, plies, wrap=not is_laminate, names=names)


def raise_doubts(sheet: Sheet, assessment: Assessment, inputs: Mapping[str, Any]) -> None:
    """`inputs` are as they were given, before any default is filled in."""
    model, is_given = assessment.model, inputs["layout"] is not None
    doubts = (
        *_of_loads(model, inputs),
        *_of_supports(model),
        *_of_bars(model),
        *_of_layout(assessment, is_given),
    )
    for message, confirm in doubts:
        sheet.doubt(message, confirm=confirm)
    _doubt_materials(sheet, assessment, is_given)
    for number, row in enumerate(inputs["bars"], 1):
        if row.place != "stirrups":
            continue
        where, first = f"bars, row {number}", row.bars.groups[0]
        doubt_many_legs(sheet, "bars", row.bars, model.member.shape.b_w * mm, where)
        if not first.count:
            sheet.warn(
                f"{where} gives no count, so one leg is counted. For two, write 2{first.text}.",
                topic="inputs",
            )
    if not any(load.force for load in model.member.live):
        sheet.warn("loads has no live load. Check that none was forgotten.", topic="inputs")
