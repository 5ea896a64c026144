"""A beam or a strip of slab as it stands. Numbers are plain floats in N, mm and MPa."""

from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise
from typing import NamedTuple

from frpbook.mechanics.frame import Load
from frpbook.products import Product

HAIR = 0.001  # mm: sections are checked this far to either side of a step
FACES = ("bottom", "top")
SENSE = {"bottom": 1, "top": -1}  # of the moment that stretches each face
OPPOSITE = {"bottom": "top", "top": "bottom"}
LEFT, RIGHT = -1, 1  # ways along the member


class Extent(NamedTuple):
    start: float
    end: float

    @property
    def length(self) -> float:
        return self.end - self.start

    def edge(self, way: int) -> float:
        return self.end if way == RIGHT else self.start

    def overlap(self, other: "Extent") -> float:
        """Negative for a gap."""
        return min(self.end, other.end) - max(self.start, other.start)


@dataclass(frozen=True)
class Shape:
    b: float
    b_w: float
    h: float
    h_f: float
    b_e: float  # the width of flange that counts
    cover: float
    slab_cover: float | None = None  # to the top bars of a beam's slab

    @property
    def is_flanged(self) -> bool:
        return bool(self.h_f) and self.b_w < self.b

    def width_of(self, face: str) -> float:
        return self.b_w if face == "bottom" else self.b_e


@dataclass(frozen=True)
class Support:
    name: str
    node: int
    x: float
    width: float
    kind: str = ""  # "column", "wall", "girder" or "bearing"; "" if it was not said
    breadth: float = 0  # of its column, across the member
    below: float = 0  # storey heights; 0 if none was given
    above: float = 0
    standing: str | None = None  # on it: "column", "wall" or "nothing"; None if it was not said
    standing_breadth: float = 0

    @property
    def extent(self) -> Extent:
        return Extent(self.x - self.width / 2, self.x + self.width / 2)

    @property
    def I_c(self) -> float:
        return self.breadth * self.width**3 / 12

    @property
    def columns(self) -> dict[str, float]:
        """I_c / H of each column that restrains it, "below" and "above"."""
        heights = {"below": self.below, "above": self.above} if self.kind == "column" else {}
        return {side: self.I_c / height for side, height in heights.items() if height}


@dataclass(frozen=True)
class BarGroup:
    """Bars of one size, from one row of the drawing."""

    row: int  # from 1
    place: str  # "bottom", "top" or "stirrups"
    text: str
    extent: Extent
    area: float  # of them all, or of all the legs of one stirrup, before any loss
    diameter: float
    count: int | None
    spacing: float | None
    depth: float  # from their face to their centre; 0 for stirrups
    has_own_depth: bool = False  # or else it follows from the cover
    loss: float = 0
    is_plain: bool = False

    @property
    def size(self) -> tuple[str, int | None, float, float | None]:
        """Equal for the same bars."""
        return self.place, self.count, round(self.diameter, 3), self.spacing and round(self.spacing)


class Damage(NamedTuple):
    place: str
    extent: Extent
    loss: float


@dataclass(frozen=True)
class Stock:
    """The FRP to choose from. Typed numbers make one laminate, of a given width, and one wrap."""

    laminates: tuple[Product, ...]
    wraps: tuple[Product, ...]
    w_f: float
    w_f_top: float
    w_wrap: float
    scheme: str
    slab_width: float | None = None  # of floor to be done
    waste: float = 0.1


class Face(NamedTuple):
    """One end of a clear span."""

    x: float
    span: int
    node: int
    inward: int  # the way into the span
    support: Support | None  # None at a free end

    @property
    def inside(self) -> float:
        return self.x + self.inward * HAIR


@dataclass(frozen=True)
class Member:
    is_slab: bool
    spans: tuple[float, ...]
    ends: tuple[str, str]  # "pinned", "fixed" or "free"
    supports: tuple[Support, ...]
    shape: Shape
    f_c: float
    f_y: float
    bars: tuple[BarGroup, ...]
    dead: tuple[Load, ...]  # with its own weight
    live: tuple[Load, ...]
    stock: Stock
    damage: tuple[Damage, ...] = ()
    bar_anchorage: float | None = None
    sustained_live: bool = False
    install_share: float = 1
    redistribution: float = 0
    deflection_limit: float | None = None
    long_term_limit: float | None = None
    f_y_fire_share: float | None = None
    live_share: float = 1  # scales every live load, to find how much can be carried
    is_released: bool = False  # no column or fixed end restrains a supported span

    @cached_property
    def nodes(self) -> list[float]:
        return [0.0, *accumulate(self.spans)]

    @property
    def length(self) -> float:
        return self.nodes[-1]

    @property
    def wraps_pierce_slab(self) -> bool:
        return self.stock.scheme == "complete" and bool(self.shape.h_f)

    def support_at(self, node: int) -> Support | None:
        return next((support for support in self.supports if support.node == node), None)

    def end_at(self, node: int) -> str:
        """ "pinned", "fixed", "framed" or "free"; or "" for an inner support."""
        end = {0: self.ends[0], len(self.spans): self.ends[1]}.get(node, "")
        support = self.support_at(node)
        return "framed" if end and support and support.columns else end

    def is_cantilever(self, span: int) -> bool:
        return self.support_at(span) is None or self.support_at(span + 1) is None

    @cached_property
    def faces(self) -> tuple[Face, ...]:
        """Two for each span, from the left."""
        faces = []
        for span, (low, high) in enumerate(pairwise(self.nodes)):
            left, right = self.support_at(span), self.support_at(span + 1)
            faces.append(Face(left.extent.end if left else low, span, span, RIGHT, left))
            faces.append(Face(right.extent.start if right else high, span, span + 1, LEFT, right))
        return tuple(faces)

    @cached_property
    def bays(self) -> tuple[Extent, ...]:
        """The clear spans."""
        pairs = zip(self.faces[::2], self.faces[1::2], strict=True)
        return tuple(Extent(left.x, right.x) for left, right in pairs)

    def rooms(self, place: str) -> tuple[Extent, ...]:
        """Where one piece of FRP may lie. Only a top laminate can cross a support."""
        return (Extent(self.faces[0].x, self.faces[-1].x),) if place == "top" else self.bays

    def room_of(self, place: str, extent: Extent) -> Extent:
        return max(self.rooms(place), key=extent.overlap)

    def crossed(self, extent: Extent) -> list[Support]:
        """The supports over which something of this extent lies."""
        return [
            support
            for support in self.supports
            if extent.start < support.extent.end - HAIR and extent.end > support.extent.start + HAIR
        ]
