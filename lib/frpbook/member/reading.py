"""Turns a workbook's inputs into a `Member`, and refuses what cannot be built."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from frpbook.errors import InputError
from frpbook.mechanics.frame import Load
from frpbook.member.records import BarGroup, Damage, Extent, Member, Shape, Stock
from frpbook.member.supports import read_supports
from frpbook.member.words import at
from frpbook.products import Product, typed_product
from frpbook.units import MPa, Quantity, kN, magnitude, mm

_SNAP = 1.0  # mm: a position this near to a support's centre or face is taken as on it
_LEAST_CLEAR_SPAN = 100.0  # mm


def _position(member: Member, given: Any, default: float, where: str) -> float:
    x = default if given is None else round(magnitude(given), 6)
    marks = (*member.nodes, *(face.x for face in member.faces))
    x = next((mark for mark in marks if abs(mark - x) < _SNAP), x)
    if x > member.length:
        raise InputError(
            f"{where}: {at(x)} is outside the member, which is {at(member.length)} long. Measure "
            "start and end from its left end, or check spans."
        )
    return float(x)


def extent_of(member: Member, row: Mapping[str, Any], where: str) -> Extent:
    start = _position(member, row["start"], 0, where)
    end = _position(member, row["end"], member.length, where)
    if start >= end:
        raise InputError(f"{where}: it has no length. Give an end that is after its start.")
    return Extent(start, end)


def _bars(member: Member, rows: Sequence[Any]) -> Iterator[BarGroup]:
    shape = member.shape
    stirrups = (group for row in rows if row.place == "stirrups" for group in row.bars.groups)
    link = max((magnitude(group.diameter) for group in stirrups), default=0.0)
    for number, row in enumerate(rows, 1):
        where, is_stirrups = f"bars, row {number}", row.place == "stirrups"
        if is_stirrups and member.is_slab:
            raise InputError(
                f"{where}: a slab has no stirrups. Remove it, or give member_type = beam."
            )
        if is_stirrups and row.depth is not None:
            raise InputError(f"{where}: stirrups have no depth. Leave it out.")
        extent = extent_of(member, row, where)
        for group in row.bars.groups:
            diameter, spacing = magnitude(group.diameter), magnitude(group.spacing)
            count = group.count or (1 if is_stirrups else shape.width_of(row.place) / spacing)
            depth = magnitude(row.depth) or shape.cover + link + diameter / 2
            yield BarGroup(
                number,
                row.place,
                group.text,
                extent,
                count * magnitude(group.area),
                diameter,
                group.count,
                spacing,
                0.0 if is_stirrups else depth,
                has_own_depth=row.depth is not None,
                loss=row.loss or 0,
                is_plain=group.plain,
            )


def _damage(member: Member, rows: Sequence[Any]) -> Iterator[Damage]:
    for number, row in enumerate(rows, 1):
        where = f"damage, row {number}"
        if not any(group.place == row.place for group in member.bars):
            raise InputError(f"{where}: bars has no row with place = {row.place}. Check its place.")
        yield Damage(row.place, extent_of(member, row, where), row.loss)


def is_on_floor(load: Quantity) -> bool:
    """Whether it is a load on each unit of area."""
    return bool(load.dimensions == MPa.dimensions)


def load_of(member: Member, row: Any, tributary_width: float, where: str) -> Load:
    """A row as a line load or a point load on the member."""

    def size(load: Quantity) -> float:
        return float(magnitude(load) * (tributary_width if is_on_floor(load) else 1))

    if row.load.dimensions != kN.dimensions:
        last = row.load if row.load_end is None else row.load_end
        return Load(*extent_of(member, row, where), size(row.load), size(last))
    if row.start is None or row.end not in (None, row.start) or row.load_end is not None:
        raise InputError(
            f"{where}: {row.load} is a point load. Give its position as start, and no end or "
            "load_end; or, for a spread load, a unit such as kN/m."
        )
    x = _position(member, row.start, 0, where)
    return Load(x, x, size(row.load), size(row.load))


def _loads(member: Member, inputs: Mapping[str, Any], w_self: float) -> dict[str, Any]:
    loads = {"dead": [Load(0.0, member.length, w_self, w_self)], "live": []}
    width = magnitude(inputs["tributary_width"] or inputs["b"])
    for number, row in enumerate(inputs["loads"], 1):
        loads[row.kind].append(load_of(member, row, width, f"loads, row {number}"))
    if not any(load.force for rows in loads.values() for load in rows):
        raise InputError("The member has no load. Give loads, or a unit_weight.")
    return {kind: tuple(rows) for kind, rows in loads.items()}


def _typed(inputs: Mapping[str, Any], fibre: str, use: str, *names: str) -> tuple[Product]:
    strength, strain, modulus, thickness, weight = (inputs[name] for name in names)
    return (typed_product(fibre, strength, strain, modulus, thickness, weight, f"{fibre} {use}"),)


def _stock(inputs: Mapping[str, Any]) -> Stock:
    laminate = "f_fu_star", "epsilon_fu_star", "E_f", "t_f", "areal_weight"
    wrap = "f_wrap_star", "epsilon_wrap_star", "E_wrap", "t_wrap", "wrap_weight"
    return Stock(
        inputs["laminates"] or _typed(inputs, inputs["fibre"], "laminate", *laminate),
        inputs["wraps"] or _typed(inputs, inputs["fibre_wrap"] or inputs["fibre"], "wrap", *wrap),
        **{name: round(magnitude(inputs[name]), 6) for name in ("w_f", "w_f_top", "w_wrap")},
        scheme=inputs["scheme"],
        slab_width=magnitude(inputs["slab_width"]) if inputs["member_type"] == "slab" else None,
        waste=inputs["waste"],
    )


def read_member(inputs: Mapping[str, Any], b_e: Quantity, w_self: Quantity) -> Member:
    """`inputs` are those of the workbook `member_strengthening`, as its sheet has read them."""
    sizes = inputs["b"], inputs["b_w"] or inputs["b"], inputs["h"], inputs["h_f"], b_e
    member = Member(
        is_slab=inputs["member_type"] == "slab",
        spans=tuple(map(magnitude, inputs["spans"])),
        ends=(inputs["left_end"], inputs["right_end"]),
        supports=read_supports(inputs),
        shape=Shape(*map(magnitude, (*sizes, inputs["cover"], inputs["slab_cover"]))),
        f_c=magnitude(inputs["f_c"]),
        f_y=magnitude(inputs["f_y"]),
        bars=(),
        dead=(),
        live=(),
        stock=_stock(inputs),
        bar_anchorage=inputs["bar_anchorage"],
        sustained_live=inputs["sustained_live"],
        install_share=inputs["install_share"],
        redistribution=inputs["redistribution"],
        deflection_limit=inputs["deflection_limit"],
        long_term_limit=inputs["long_term_limit"],
        f_y_fire_share=inputs["f_y_fire_share"],
    )
    for number, bay in enumerate(member.bays, 1):
        if bay.length < _LEAST_CLEAR_SPAN:
            raise InputError(
                f"spans, number {number}: its supports leave it a clear length of under "
                f"{_LEAST_CLEAR_SPAN * mm}. Check it, support_width and any width in supports."
            )
    member = replace(member, bars=tuple(_bars(member, inputs["bars"])))
    damage = tuple(_damage(member, inputs["damage"] or ()))
    return replace(member, damage=damage, **_loads(member, inputs, magnitude(w_self)))
