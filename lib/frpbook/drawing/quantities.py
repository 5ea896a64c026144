"""The bill: what to order for one member or many, and what it costs."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from frpbook.drawing.cutting import Cut, cutting_list
from frpbook.drawing.works import Material, Works
from frpbook.units import mm

_HAIR = 0.01  # mm


@dataclass(frozen=True)
class BillRow:
    """All the pieces of one product that are cut to one width."""

    material: Material
    width: float
    pieces: int
    length: float  # as cut
    area: float  # as cut
    rolls: int | None  # or coils; None if the product has no supplied length
    roll_width: float | None  # the sold width that the pieces come from
    to_order: float  # the length of the rolls; or with none, `length` and its waste
    resin: float | None  # kg, with its waste
    cost: float | None  # of the pieces as cut, and of fixing them
    too_long: int  # the pieces that are longer than a roll

    def plain(self) -> dict[str, Any]:
        """For a result's table."""
        return {
            "product": self.material.name,
            "width": self.width * mm,
            "pieces": self.pieces,
            "length": self.length * mm,
            "area": self.area * mm**2,
            "rolls": self.rolls,
            "roll_width": self.roll_width and self.roll_width * mm,
            "to_order": self.to_order * mm,
            "resin_kg": self.resin,
            "cost": self.cost,
        }


@dataclass(frozen=True)
class Bill:
    rows: Sequence[BillRow]

    @property
    def cost(self) -> float | None:
        """None unless every row has a price."""
        costs = [row.cost for row in self.rows if row.cost is not None]
        return math.fsum(costs) if len(costs) == len(self.rows) else None

    def table(self) -> list[dict[str, Any]]:
        """For `sheet.tabulate`."""
        return [row.plain() for row in self.rows]


def _measure(cut: Cut) -> float:
    """What its price and its resin go by: metres in a groove, or else m² of ply."""
    return cut.total_length / 1e3 if cut.material.is_grooved else cut.area / 1e6


def cost_of(cuts: Iterable[Cut]) -> float | None:
    """Of the pieces as cut, and of fixing them. None unless each has a price."""
    total = 0.0
    for cut in cuts:
        if cut.material.price is None:
            return None
        total += cut.material.price * _measure(cut)
        total += (cut.material.fixing_price or 0) * cut.total_length / 1e3
    return total


def lengths_needed(pieces: Mapping[float, int], supplied: float) -> int:
    """How many supplied lengths the pieces take: each, longest first, from the first with room.

    `pieces` has the count of each length. One that is too long takes as many as would cover it.
    """
    left: list[float] = []
    whole = 0
    for length, count in sorted(pieces.items(), reverse=True):
        if length > supplied + _HAIR:
            whole += count * math.ceil(length / supplied)
            continue
        place = 0
        while count:
            if place == len(left):
                left.append(supplied)
            taken = min(count, int((left[place] + _HAIR) // max(length, _HAIR)))
            left[place] -= taken * length
            count -= taken
            place += 1
    return whole + len(left)


def _roll(material: Material, width: float, lanes: int) -> tuple[float, int]:
    """The sold width that wastes least, and the rolls of it that are slit into so many lanes."""
    if material.kind != "fabric":
        return width, lanes
    wide_enough = [sold for sold in material.widths if sold + _HAIR >= width] or [width]
    choices = [(sold, math.ceil(lanes / ((sold + _HAIR) // width))) for sold in wide_enough]
    return min(choices, key=lambda choice: (choice[0] * choice[1], choice[1]))


def _row(material: Material, width: float, entries: Sequence[tuple[Cut, int, float]]) -> BillRow:
    """Each entry has a cut, the number of members that need it, and their waste."""
    pieces: Counter[float] = Counter()
    for cut, members, _ in entries:
        pieces[cut.length] += cut.count * members
    rolls = roll_width = resin = cost = None
    supplied, too_long = material.supplied_length, 0
    if supplied:
        roll_width, rolls = _roll(material, width, lengths_needed(pieces, supplied))
        to_order = rolls * supplied
        too_long = sum(count for length, count in pieces.items() if length > supplied + _HAIR)
    else:
        to_order = math.fsum(cut.total_length * n * (1 + waste) for cut, n, waste in entries)
    if material.resin is not None:
        resin = material.resin * sum(_measure(cut) * n * (1 + waste) for cut, n, waste in entries)
    if material.price is not None:
        cost = math.fsum((cost_of([cut]) or 0) * n for cut, n, _ in entries)
    return BillRow(
        material,
        width,
        pieces=pieces.total(),
        length=math.fsum(length * count for length, count in pieces.items()),
        area=math.fsum(cut.area * n for cut, n, _ in entries),
        rolls=rolls,
        roll_width=roll_width,
        to_order=to_order,
        resin=resin,
        cost=cost,
        too_long=too_long,
    )


def merged_bill(members: Iterable[tuple[Works, int]]) -> Bill:
    """For several members, each with the number that are alike. They share their rolls."""
    entries: dict[tuple[Material, float], list[tuple[Cut, int, float]]] = {}
    for works, count in members:
        for cut in cutting_list(works):
            key = cut.material, round(cut.width, 1)
            entries.setdefault(key, []).append((cut, count, works.waste))
    order = sorted(entries, key=lambda key: (key[0].name, repr(key[0]), -key[1]))
    return Bill([_row(*key, entries[key]) for key in order])


def bill_of(works: Works, count: int = 1) -> Bill:
    return merged_bill([(works, count)])
