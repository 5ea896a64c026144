"""What a beam or a slab takes: a slab as line loads, and a beam as point loads."""

from collections.abc import Mapping
from typing import Any

from frpbook.jobs import supports
from frpbook.jobs.loading import NOTHING, Junction, Loading, Transfer, operand, reaction_for, typed
from frpbook.jobs.plan import LOADS, Link, Member, Plan, Role
from frpbook.member.words import at
from frpbook.sheet.result import Result
from frpbook.symbols import listed
from frpbook.units import Quantity, kN, m, magnitude, mm
from frpbook.units.parsing import parse_quantity

_LIGHTEST = 21 * kN / m**3  # of normal-weight concrete
_HAIR = 1 * mm


def _take_one(loading: Loading, link: Link, source: Member, results: Mapping[str, Result]) -> None:
    reaction = reaction_for(link, results)
    strip = source.values["b"] if source.role is Role.SLAB else None
    loads = []
    for kind, mark, force in (("Dead", "D", reaction.dead), ("Live", "L", reaction.live_max)):
        force = max(force, NOTHING)  # what lifts is doubted, and never counted as a relief
        symbols, numbers, load = f"R_{{{mark}}}", operand(force), force * link.factor
        if strip:
            symbols, numbers = (
                rf"\frac{{{symbols}}}{{b}}",
                rf"\frac{{{numbers}}}{{{operand(strip)}}}",
            )
            load = load / strip
        if link.factor != 1:
            symbols, numbers = rf"k \cdot {symbols}", rf"{operand(link.factor)} \cdot {numbers}"
        if load and (strip or link.factor != 1):
            name = f"{'w' if strip else 'P'}_{{{mark}}}"
            loading.step(f"{kind} load from {link.label}", name, [symbols], [numbers], value=load)
        loads.append(load)
    loading.transfers.append(Transfer(link, reaction, *loads))


def _rows(transfer: Transfer, unit: str) -> list[dict[str, Any]]:
    places = {"start": transfer.link.start, "end": transfer.link.end}
    placing = {key: typed(place, "m") for key, place in places.items() if place is not None}
    loads = {"dead": transfer.dead, "live": transfer.live}
    return [{"kind": x, "load": typed(load, unit)} | placing for x, load in loads.items() if load]


def _bare_lengths(slabs: list[Link], length: Quantity) -> list[str]:
    """The lengths of a beam on which no slab bears."""
    bare, reached = [], 0 * m
    for start, end in [*sorted((x.start or 0 * m, x.end or length) for x in slabs), (length,) * 2]:
        if start > reached + _HAIR:
            bare.append(f"from {reached} to {start}")
        reached = max(reached, end)
    return bare


def _web_weight(loading: Loading, beam: Member) -> list[dict[str, Any]]:
    """The slab's weight is in its reactions, so the beam's own is that of its web alone."""
    values = beam.values
    if not {"unit_weight", "b", "b_w", "h", "h_f"} <= values.keys() or not values["unit_weight"]:
        return []
    unit_weight, h, h_f = values["unit_weight"], values["h"], values["h_f"]
    b_w = values["b_w"] or values["b"]
    weight = unit_weight * b_w * max(h - h_f, 0 * mm)
    depth = rf"\left( {operand(h)} - {operand(h_f)} \right)"
    loading.step(
        "Own weight of the web. That of the slab is in its reactions",
        "w_{0}",
        [r"\gamma \cdot b_{w} \cdot \left( h - h_{f} \right)"],
        [rf"{operand(unit_weight)} \cdot {operand(b_w)} \cdot {depth}"],
        value=weight,
    )
    loading.changes["unit_weight"] = "0 kN/m^3"
    if unit_weight < _LIGHTEST:  # the workbook, which is given 0, cannot see it
        loading.doubts.append(
            f"unit_weight = {unit_weight} is that of lightweight concrete, and the method is for "
            "concrete of normal weight. Give the true unit weight, or use another method."
        )
    return [{"kind": "dead", "load": typed(weight, "kN/m")}]


def _has_area_loads(member: Member) -> bool:
    loads = (parse_quantity(str(row["load"])).value for row in member.rows)
    return (kN / m**2).dimensions in (getattr(load, "dimensions", None) for load in loads)


def _compare_with_slabs(loading: Loading, beam: Member, slabs: list[Link], plan: Plan) -> None:
    if _has_area_loads(beam):
        loading.warnings.append(
            f"{beam.name} has area loads of its own, besides those that come with "
            f"{listed(sorted({x.source for x in slabs}))}. Check that none is counted twice."
        )
    length, h_f = supports.length_of(beam), beam.values.get("h_f")
    if length and h_f and (bare := _bare_lengths(slabs, length)):
        loading.warnings.append(
            f"No slab bears on {beam.name} {listed(bare)}, so only its web has weight there. If "
            "there is floor, add its loads."
        )
    thickest = max(slabs, key=lambda link: plan.members[link.source].values.get("h", 0 * mm))
    depth = plan.members[thickest.source].values.get("h")
    if h_f and depth and h_f > depth + _HAIR:
        loading.doubt_unless_confirmed(
            thickest,
            f"The flange of {beam.name}, h_f = {h_f}, is deeper than the slab {thickest.source} "
            f"that forms it, h = {depth}. Make the two agree.",
        )


def _check_strip(loading: Loading, link: Link, slab: Member) -> None:
    b, carried = slab.values["b"], slab.values.get("tributary_width")
    if carried is None or abs(carried - b) <= _HAIR:
        return
    words = f"{slab.name} carries {carried} of floor, but its reaction is spread over b = {b}"
    if carried > b:
        loading.warnings.append(f"{words}. That overstates the load on {link.carrier}.")
    else:
        remedy = f'Give {slab.name} tributary_width = "none".'
        loading.doubt_unless_confirmed(link, f"{words}, which understates the load. {remedy}")


def _seat_of(link: Link, beam: Member) -> str:
    """The kind of the support at which a beam sits on its carrier, if that was said."""
    support = supports.of(beam).get(link.support)
    return support.kind if support else ""


def _check_seat(loading: Loading, link: Link, beam: Member) -> None:
    kind = _seat_of(link, beam)
    if kind not in ("", "girder", "bearing"):
        loading.doubts.append(
            f"{link.carrier} carries {beam.name}, whose `supports` say that {link.support} is a "
            f'{kind}. Give it kind = "girder" and no heights, or "bearing" if it rests on top.'
        )


def _require_hangers(loading: Loading, member: Member, plan: Plan) -> None:
    for link in member.links:
        beam = plan.members[link.source]
        if beam.role is Role.BEAM and _seat_of(link, beam) != "bearing":
            web = beam.values.get("b_w") or beam.values.get("b", 0 * mm)
            loading.junctions.append(Junction(beam.name, magnitude(link.start), magnitude(web)))
    if places := [f"{junction.beam} at {at(junction.centre)}" for junction in loading.junctions]:
        loading.requirements.append(
            f"Prove the hanger stirrups of {member.name}, for {listed(places)}. They must lift "
            "each reaction to the top of the member, and are not checked here."
        )


def take(loading: Loading, member: Member, plan: Plan, results: Mapping[str, Result]) -> None:
    rows, slabs = list(member.rows), []
    for link in member.links:
        source = plan.members[link.source]
        _take_one(loading, link, source, results)
        if source.role is Role.SLAB:
            slabs.append(link)
            _check_strip(loading, link, source)
        else:
            _check_seat(loading, link, source)
        rows += _rows(loading.transfers[-1], "kN/m" if source.role is Role.SLAB else "kN")
    _require_hangers(loading, member, plan)
    if slabs and member.role is Role.BEAM:
        rows += _web_weight(loading, member)
        _compare_with_slabs(loading, member, slabs, plan)
    is_unsaid = "tributary_width" in member.about.inputs.keys() - member.layers.merged.keys()
    if is_unsaid and member.role is Role.BEAM and not _has_area_loads(member):
        loading.changes["tributary_width"] = None  # its floor comes down to it as reactions
    loading.changes[LOADS] = rows
