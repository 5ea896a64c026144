"""What a column takes: beams, the column above, and its own weight."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from frpbook.codes import aci318_loads
from frpbook.codes.aci318_column import least_moment
from frpbook.errors import InputError
from frpbook.jobs import supports
from frpbook.jobs.loading import NOTHING, Loading, Transfer, operand, reaction_for, typed
from frpbook.jobs.plan import CARRIES, COLUMN_LOADS, Link, Member, Plan
from frpbook.jobs.rows import CARRIED
from frpbook.sheet.result import Result
from frpbook.symbols import listed
from frpbook.units import Quantity, kN, m, mm

UNIT_WEIGHT = 24 * kN / m**3
_ALIKE = 0.01  # two sizes that differ by no more are one, rounded or in other units
_TINY = 0.001  # of the load that would crush its concrete
_LEAST_CLEAR = 0.7  # of the storey height under the beam: a shorter l_u is likely a slip


class _Moment(NamedTuple):
    size: Quantity
    link: Link
    at_foot: bool


def _sides(column: Member) -> tuple[Quantity, Quantity]:
    """Its depth in the plane of bending, and its width."""
    values = column.values
    if values.get("shape") == "circular":
        return values["D"], values["D"]
    return values["h"], values["b"]


def _own_weight(loading: Loading, column: Member) -> Quantity:
    (h, b), l_u = _sides(column), column.values["l_u"]
    if column.values.get("shape") == "circular":
        area, symbols = math.pi * h**2 / 4, r"\frac{\pi \cdot D^{2}}{4}"
        numbers = rf"\frac{{\pi \cdot {{\left( {operand(h)} \right)}}^{{2}}}}{{4}}"
    else:
        area, symbols, numbers = b * h, r"b \cdot h", rf"{operand(b)} \cdot {operand(h)}"
    weight: Quantity = UNIT_WEIGHT * area * l_u
    loading.step(
        "Own weight of the column",
        "W",
        [rf"\gamma \cdot {symbols} \cdot l_{{u}}"],
        [rf"{operand(UNIT_WEIGHT)} \cdot {numbers} \cdot {operand(l_u)}"],
        value=weight,
    )
    return weight


def _total(
    loading: Loading, kind: str, name: str, parts: list[tuple[str, float, Quantity]]
) -> Quantity:
    """Each part has what it is from, its factor and its load."""
    parts = [part for part in parts if part[2]]
    total: Quantity = sum((factor * load for _, factor, load in parts), NOTHING)
    terms = [
        operand(load) if factor == 1 else rf"{operand(factor)} \cdot {operand(load)}"
        for _, factor, load in parts
    ]
    if terms:
        caption = f"{kind} load: {'; '.join(origin for origin, _, _ in parts)}"
        working = [terms[0], *(f"+ {term}" for term in terms[1:])]
        is_copied = len(parts) == 1 and parts[0][1] == 1
        loading.step(caption, name, *([] if is_copied else [working]), value=total)
    return total


def _doubt_tiny(loading: Loading, column: Member, load: Quantity) -> None:
    """The workbook sees only the sum, in which 900 N typed for 900 kN would go unnoticed."""
    h, b = _sides(column)
    if NOTHING < load < _TINY * column.values["f_c"] * b * h:
        loading.doubts.append(
            f"A load of {load} in `{CARRIES}` is next to nothing for {column.name}. Check its "
            "unit. If it is right, add it to another row of its kind, or leave it out."
        )


def _gather(loading: Loading, column: Member, results: Mapping[str, Result]) -> Quantity:
    """Set the column's axial loads, and give the factored one."""
    dead, live = [], []
    for link in column.links:
        reaction = reaction_for(link, results)
        forces = max(reaction.dead, NOTHING), max(reaction.live_max, NOTHING)
        loading.transfers.append(Transfer(link, reaction, *(link.factor * x for x in forces)))
        dead.append((link.label, link.factor, forces[0]))
        live.append((link.label, link.factor, forces[1]))
    for row in CARRIED.read(CARRIES, column.rows)[0] if column.rows else ():
        (dead if row.kind == "dead" else live).append(("as given", 1, row.load))
        _doubt_tiny(loading, column, row.load)
    dead.append(("own weight", 1, _own_weight(loading, column)))
    P_DL = _total(loading, "Dead", "P_{DL}", dead)
    P_LL = _total(loading, "Live", "P_{LL}", live)
    P_u: Quantity = aci318_loads.factored_load(P_DL, P_LL)
    form = r"\max \left( 1.4 \cdot {0},\; 1.2 \cdot {0} + 1.6 \cdot {1} \right)"
    loading.step(
        "Factored load",
        "P_{u}",
        [form.format("P_{DL}", "P_{LL}")],
        [form.format(operand(P_DL), operand(P_LL))],
        value=P_u,
        source=aci318_loads.SOURCE,
    )
    if replaced := [name for name in COLUMN_LOADS if name in column.layers.merged]:
        loading.warnings.append(
            f"`{CARRIES}` replaces the {listed(replaced)} that {column.name} had from its case "
            "or from [shared]. Add any load that is still wanted as a row."
        )
    loads = zip(COLUMN_LOADS, (P_DL, P_LL, P_u), strict=True)
    loading.changes |= {name: typed(load, "kN") for name, load in loads}
    return P_u


def _moments(column: Member, plan: Plan, results: Mapping[str, Result]) -> list[_Moment]:
    """From the beams at its head and at its foot, greatest first."""
    found = []
    for link in plan.beam_links(column.name):
        if (size := reaction_for(link, results).M_below) is not None:
            found.append(_Moment(abs(size), link, at_foot=False))
    for link in plan.links_at_foot(column.name):
        if (size := reaction_for(link, results).M_above) is not None:
            found.append(_Moment(abs(size), link, at_foot=True))
    return sorted(found, key=lambda moment: moment.size, reverse=True)


def _take_moment(loading: Loading, column: Member, moments: list[_Moment]) -> None:
    parts = [(f"{x.link.label}, at its {'foot' if x.at_foot else 'head'}", x.size) for x in moments]
    if column.is_given("M_u"):
        parts.append(("as given", column.values["M_u"]))
    M_u = max(size for _, size in parts)
    sizes = r",\; ".join(operand(size) for _, size in parts)
    working = [[rf"\max \left( {sizes} \right)"]] if len(parts) > 1 else []
    caption = f"Factored moment: {'; '.join(origin for origin, _ in parts)}"
    loading.step(caption, "M_{u}", *working, value=M_u)
    loading.changes["M_u"] = typed(M_u, "kN*m")


def _doubt_second_moment(
    loading: Loading, column: Member, moments: list[_Moment], P_u: Quantity
) -> None:
    """The column's sheet bends it about one axis, by one beam."""
    least = least_moment(P_u, _sides(column)[0])
    for at_foot in (False, True):
        at_joint = [x for x in moments if x.at_foot == at_foot]
        at_joint += [x for x in at_joint if x.link.factor >= 2]  # such a row stands for two beams
        at_joint.sort(key=lambda moment: moment.size, reverse=True)
        if len(at_joint) > 1 and at_joint[1].size > least:
            second = at_joint[1]
            loading.doubt_unless_confirmed(
                second.link,
                f"A second beam ({second.link.label}) bends {column.name} by {second.size}, which "
                f"is over the least moment of {least}. Only the greater of the two is checked, "
                "about one axis: check the column for both together.",
            )


def _differs(first: Quantity, second: Quantity) -> bool:
    return bool(abs(first - second) > _ALIKE * second)


def _compare_with_support(
    loading: Loading, column: Member, link: Link, beam: Member, bent: bool
) -> None:
    """`bent`: the beam's analysis took this column's stiffness, so which way it stands matters."""
    support = supports.of(beam).get(link.support)
    if support is None or not support.width:
        return
    h, b = _sides(column)
    ways = [(h, b)] if bent else [(h, b), (b, h)]
    breadth = support.breadth or (support.width if bent else None)
    if support.kind == "bearing":  # a pad may be smaller than the column under it
        agrees = support.width <= max(h, b) * (1 + _ALIKE)
    else:
        agrees = any(
            not _differs(support.width, along) and not (breadth and _differs(breadth, across))
            for along, across in ways
        )
    if not agrees:
        size = f"{support.width} wide" + (f" and {breadth} across" if breadth else "")
        loading.doubt_unless_confirmed(
            link,
            f"{column.name} is {h} along the beam (h) and {b} across it (b), but support "
            f"{link.support} of {beam.name} is {size}. Make the column and the beam's `supports` "
            "agree.",
        )


def _compare_with_storey(loading: Loading, column: Member, moment: _Moment, beam: Member) -> None:
    support = supports.of(beam).get(moment.link.support)
    storey = support and (support.above if moment.at_foot else support.below)
    l_u = column.values["l_u"]
    if storey and l_u < _LEAST_CLEAR * (storey - beam.values.get("h", 0 * mm)):
        loading.doubt_unless_confirmed(
            moment.link,
            f"{column.name} has a clear height of l_u = {l_u}, but the `supports` of {beam.name} "
            f"give it a storey of {storey}. Make the two agree.",
        )


def take(loading: Loading, column: Member, plan: Plan, results: Mapping[str, Result]) -> None:
    moments = _moments(column, plan, results)
    missing = []
    if (column.gathers or moments) and not column.is_given("l_u"):
        missing.append(
            'l_u is missing. Give the clear height, as l_u = "3 m": the column\'s weight and its '
            "slenderness need it."
        )
    if column.gathers and not moments and not column.is_given("M_u"):
        missing.append(
            "M_u is missing, as no beam brings it a moment. Give M_u, or give the beam's "
            "`supports` the storey height `below`."
        )
    if missing:
        raise InputError(" ".join(missing))

    if column.gathers:
        P_u = _gather(loading, column, results)
    else:
        P_u = column.values["P_u"]
    if moments:
        _take_moment(loading, column, moments)
        _doubt_second_moment(loading, column, moments, P_u)
    bending = [moment.link for moment in moments]
    for link in dict.fromkeys([*plan.beam_links(column.name), *bending]):
        _compare_with_support(loading, column, link, plan.members[link.source], link in bending)
    for moment in moments:
        _compare_with_storey(loading, column, moment, plan.members[moment.link.source])
