"""What stands, and what is to be bonded to it: the records that a workbook fills in.

Numbers are plain floats in mm, N and MPa. Along a member, x runs from its left end.
"""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from itertools import accumulate


@dataclass(frozen=True)
class Material:
    """A product as it is sold, or typed properties with no `widths`.

    A bar or a strip lies in a groove: its `resin` and `price` are for each metre, not each m².
    """

    name: str
    kind: str  # "plate", "fabric", "bar" or "strip"
    fibre: str
    thickness: float  # of one ply or strip; a bar has none, so 0
    modulus: float
    strength: float | None
    rupture_strain: float
    widths: tuple[float, ...] = ()  # as sold: of rolls, plates or strips; a bar's diameters
    basis: str = ""  # "laminate" or "fibre": the area that the properties refer to
    supplied_length: float | None = None  # of a roll or a coil
    resin: float | None = None  # kg for each m² of ply
    price: float | None = None  # for each m² of ply
    fixing_price: float | None = None  # for each metre of each ply of each band or plate
    pull_off: float | None = None  # the strength that its maker asks of the concrete
    is_generic: bool = field(default=False, compare=False)  # it is for learning: nobody sells it

    @property
    def is_grooved(self) -> bool:
        return self.kind in ("bar", "strip")


@dataclass(frozen=True)
class Section:
    """A T, or a rectangle with `b_w` = `b` and `h_f` = 0."""

    b: float
    b_w: float
    h: float
    h_f: float = 0
    cover: float = 0  # clear, to the outermost steel; 0 if it is not known
    b_e: float | None = None  # the width of flange that FRP on top must keep within, if not b


@dataclass(frozen=True)
class Support:
    name: str  # its letter
    x: float  # its centre
    width: float = 0  # along the member; 0 for a knife edge
    kind: str = ""  # "column", "wall", "girder", "bearing", or "" if it was not said
    breadth: float = 0  # across the member, of the column under it or on it
    above: str = ""  # what stands on it: "column", "wall", or "" for nothing known
    fixed: bool = False  # an end that cannot turn

    @property
    def faces(self) -> tuple[float, float]:
        return self.x - self.width / 2, self.x + self.width / 2


@dataclass(frozen=True)
class Bars:
    """One group of existing bars, from end to end as on the drawing."""

    place: str  # "bottom", "top" or "stirrups"
    text: str  # its call-out
    start: float
    end: float
    diameter: float = 0
    count: int | None = None
    spacing: float | None = None
    depth: float | None = None  # from their face to their centre; stirrups have none


@dataclass(frozen=True)
class Damage:
    place: str  # "bottom", "top" or "stirrups"
    start: float
    end: float
    loss: float  # the share of the area


@dataclass(frozen=True)
class ServiceLoad:
    """A force if `start` equals `end`; or else a load on each mm, which may vary to `size_end`."""

    kind: str  # "dead" or "live"
    size: float
    start: float
    end: float
    size_end: float | None = None


@dataclass(frozen=True)
class Existing:
    """A beam or a strip of slab as it stands. An end with no support is free."""

    kind: str  # "beam" or "slab"
    spans: Sequence[float]
    supports: Sequence[Support]
    section: Section
    bars: Sequence[Bars] = ()
    damage: Sequence[Damage] = ()
    loads: Sequence[ServiceLoad] = ()

    @property
    def nodes(self) -> list[float]:
        """The ends of the spans."""
        return [0.0, *accumulate(self.spans)]

    @property
    def length(self) -> float:
        return self.nodes[-1]

    def support_at(self, x: float) -> Support | None:
        return next((support for support in self.supports if abs(support.x - x) < 1), None)

    @property
    def bays(self) -> list[tuple[float, float]]:
        """Each span from face to face, or to its free end."""
        supports = [self.support_at(x) or Support("", x) for x in self.nodes]
        return [(supports[n].faces[1], supports[n + 1].faces[0]) for n in range(len(self.spans))]


@dataclass(frozen=True)
class Groove:
    width: float
    depth: float


@dataclass(frozen=True)
class Laminate:
    """Bands of fabric, plates, or bars or strips in grooves, which run along the member."""

    mark: str
    place: str  # "bottom" or "top"
    material: Material
    plies: Sequence[tuple[float, float]]  # the ends of each; the first lies on the concrete
    width: float  # of ONE band, plate or strip; a bar's diameter
    count: int = 1  # side by side, in all: on a slab, over the whole width that is to be done
    spacing: float | None = None  # on a slab, from centre to centre
    clear: float = 0  # the breadth of column that it passes, with half of `count` on each side
    groove: Groove | None = None
    edge: float = 0  # the least clear distance from an edge of the concrete
    gap: float = 0  # the least clear distance between two of them

    @property
    def start(self) -> float:
        """Of the outermost ply."""
        return self.plies[-1][0]

    @property
    def end(self) -> float:
        return self.plies[-1][1]


@dataclass(frozen=True)
class Wrap:
    """Strips round the web for shear, or one clamp over the end of a laminate."""

    mark: str
    place: str  # "web" or "clamp"
    material: Material
    strips: Sequence[tuple[float, float]]  # the edges of each, along the member; a clamp has one
    n_plies: int
    form: str = "u_wrap"  # or "complete" or "two_sides"
    spacing: float | None = None  # the greatest, centre to centre; None if there are no gaps
    lap: float = 150  # of each ply of a complete wrap

    @property
    def start(self) -> float:
        return self.strips[0][0]

    @property
    def end(self) -> float:
        return self.strips[-1][1]


@dataclass(frozen=True)
class MemberWorks:
    member: Existing
    laminates: Sequence[Laminate] = ()
    wraps: Sequence[Wrap] = ()
    install_share: float = 1  # of the dead moment, that may act while the FRP is bonded
    slab_width: float | None = None  # of floor to be done; None: quantities are for the strip b
    waste: float = 0.1
    notes: Sequence[str] = ()  # the workbook's own, besides those that the drawings make
    calculation_only: Collection[str] = ()  # the topics of warnings that the drawings leave out


@dataclass(frozen=True)
class JacketWorks:
    """A column's jacket. A circular column has `b` = `h` = its diameter."""

    shape: str  # "rectangular" or "circular"
    b: float
    h: float
    material: Material
    n_plies: int
    height: float | None = None  # clear; None: quantities are for each metre
    corner_radius: float = 0
    lap: float = 150  # of each ply
    bars: Sequence[tuple[float, float]] = ()  # their centres from the column's: along b, along h
    bar_diameter: float = 0
    bars_text: str = ""
    waste: float = 0.1
    notes: Sequence[str] = ()
    calculation_only: Collection[str] = ()


Works = MemberWorks | JacketWorks
