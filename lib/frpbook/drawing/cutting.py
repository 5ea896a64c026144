"""The cutting list: every piece of FRP, as it is cut from a roll or a coil."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from frpbook.drawing.works import JacketWorks, Laminate, Material, Section, Works, Wrap

EACH_METRE = 1000.0  # the height of a jacket whose own is not known
JACKET_MARK = "J1"
_HAIR = 0.01  # mm


@dataclass(frozen=True)
class Cut:
    """`count` pieces that are alike. The fibres run along `length`."""

    mark: str
    place: str  # "bottom", "top", "web", "clamp" or "jacket"
    material: Material
    ply: int | None  # None: it is for all the plies
    count: int
    width: float
    length: float
    start: float  # where the first of them begins, along the member

    @property
    def total_length(self) -> float:
        return self.count * self.length

    @property
    def area(self) -> float:
        """A bar has none."""
        return 0.0 if self.material.kind == "bar" else self.width * self.total_length


def bands(width: float, material: Material) -> dict[float, int]:
    """The widths, and how many of each, that lie edge to edge to make up a width of fabric."""
    roll = max(material.widths, default=math.inf)
    if material.kind != "fabric" or width <= roll + _HAIR:
        return {width: 1}
    whole = int((width + _HAIR) // roll)
    rest = width - whole * roll
    if rest < _HAIR:
        return {roll: whole}
    if rest >= roll / 4:
        return {roll: whole, rest: 1}
    # A sliver is hard to lay, so the last two bands share what is left.
    shared = {(roll + rest) / 2: 2}
    return {roll: whole - 1} | shared if whole > 1 else shared


def wrap_length(wrap: Wrap, section: Section) -> float:
    """Of one piece. Strips on two sides are two pieces."""
    leg = section.h - section.h_f
    if wrap.form == "complete":
        return 2 * (section.b_w + section.h) + wrap.lap
    if wrap.form == "two_sides":
        return leg
    return section.b_w + 2 * leg


def girth(jacket: JacketWorks) -> float:
    if jacket.shape == "circular":
        return math.pi * jacket.b
    return 2 * (jacket.b + jacket.h) - (8 - 2 * math.pi) * jacket.corner_radius


def laminate_cuts(laminate: Laminate) -> Iterator[Cut]:
    mark, place, material = laminate.mark, laminate.place, laminate.material
    for ply, (start, end) in enumerate(laminate.plies, 1):
        for width, across in bands(laminate.width, material).items():
            yield Cut(
                mark, place, material, ply, across * laminate.count, width, end - start, start
            )


def wrap_cuts(wrap: Wrap, section: Section) -> Iterator[Cut]:
    layers = wrap.n_plies * (2 if wrap.form == "two_sides" else 1)
    extents = list(wrap.strips)
    if wrap.spacing is None and wrap.material.widths:  # with no gaps, whole rolls serve best
        extents = joined(extents)
    counts: dict[float, int] = {}
    for start, end in extents:
        for width, across in bands(round(end - start, 3), wrap.material).items():
            counts[width] = counts.get(width, 0) + across * layers
    length = wrap_length(wrap, section)
    for width, count in counts.items():
        yield Cut(wrap.mark, wrap.place, wrap.material, None, count, width, length, wrap.start)


def joined(extents: list[tuple[float, float]]) -> list[tuple[float, float]]:
    """The same lengths, with those that touch or overlap made one."""
    whole: list[tuple[float, float]] = []
    for start, end in sorted(extents):
        if whole and start <= whole[-1][1] + _HAIR:
            whole[-1] = whole[-1][0], max(end, whole[-1][1])
        else:
            whole.append((start, end))
    return whole


def jacket_cuts(jacket: JacketWorks) -> Iterator[Cut]:
    if not jacket.n_plies:
        return
    length = girth(jacket) + jacket.lap
    for width, count in bands(jacket.height or EACH_METRE, jacket.material).items():
        pieces = count * jacket.n_plies
        yield Cut(JACKET_MARK, "jacket", jacket.material, None, pieces, width, length, 0)


def cutting_list(works: Works) -> list[Cut]:
    if isinstance(works, JacketWorks):
        return list(jacket_cuts(works))
    cuts = [cut for laminate in works.laminates for cut in laminate_cuts(laminate)]
    return cuts + [cut for wrap in works.wraps for cut in wrap_cuts(wrap, works.member.section)]
