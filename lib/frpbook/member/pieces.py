"""A layout's pieces of FRP, and what checking them finds."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from math import inf
from typing import Any, NamedTuple

from frpbook.member.records import FACES, HAIR, Extent
from frpbook.products import Product

LETTERS = {"bottom": "L", "top": "T", "web": "W", "clamp": "K"}
_ROUNDING = 1e-9


@dataclass(frozen=True)
class Piece:
    """A laminate, a length of wraps, or a clamp. A laminate's extent is its outermost ply's."""

    place: str  # "bottom", "top", "web" or "clamp"
    extent: Extent
    n_plies: int
    product: Product = field(hash=False)
    w_f: float | None = None  # a laminate's total width; with `s_f`, that of one. A clamp has none
    s_f: float | None = None
    count: int | None = None  # side by side; None if that is left to the drawings

    @property
    def is_laminate(self) -> bool:
        return self.place in FACES

    @property
    def has_gaps(self) -> bool:
        """Of wraps: whether they are strips, and not a continuous sheet."""
        return (self.s_f or 0) > (self.w_f or 0) + HAIR

    @property
    def one_width(self) -> float:
        """Of one band, plate or strip; or a bar's diameter."""
        width = self.w_f or self.extent.length
        return width if self.s_f else width / (self.count or 1)


def in_order(pieces: Iterable[Piece]) -> tuple[Piece, ...]:
    places = list(LETTERS)
    return tuple(sorted(pieces, key=lambda piece: (places.index(piece.place), piece.extent)))


def marks_of(pieces: Iterable[Piece]) -> dict[Piece, str]:
    """L1, L2 and so on, from the left."""
    marks, counts = {}, dict.fromkeys(LETTERS, 0)
    for piece in in_order(pieces):
        counts[piece.place] += 1
        marks[piece] = f"{LETTERS[piece.place]}{counts[piece.place]}"
    return marks


class Finding(NamedTuple):
    """One check at one section. A rule that is simply broken has a demand of 1 and no limit."""

    check: str  # a key of `checks.CHECKS`
    place: str
    x: float
    demand: float
    limit: float
    piece: Piece | None = None  # the FRP that counts there, or that is at fault
    detail: Any = None  # a record of the module that made it, for the page to explain it by

    @property
    def utilisation(self) -> float:
        if self.limit > 0:
            return self.demand / self.limit
        return inf if self.demand > 0 else 0.0

    @property
    def passes(self) -> bool:
        return self.utilisation <= 1 + _ROUNDING


def governing(findings: Iterable[Finding]) -> Finding | None:
    """Of equal ones, as in a symmetrical member, the first from the left."""
    rated = [(finding.utilisation, finding) for finding in findings]
    if not rated:
        return None
    worst = max(utilisation for utilisation, _ in rated)
    near = worst - _ROUNDING * abs(worst) if worst < inf else inf
    return min((finding for value, finding in rated if value >= near), key=lambda x: x.x)
