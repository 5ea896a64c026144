"""The one geometry that the memo, the panel, the PDF and the DXF all draw.

A draft is in millimetres on paper, with y upwards.
"""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from frpbook.drawing.lettering import HEIGHT, one_line, width_of

Point = tuple[float, float]
INK = "#222222"
TICK = 0.6  # half the run of the slash at each end of a dimension


class Pen(NamedTuple):
    colour: str
    weight: float  # mm; 0 for a shape with no outline
    fill: str = ""  # of a closed shape
    dashes: tuple[float, ...] = ()


LAYERS = {
    "CONCRETE": Pen(INK, 0.25, "#ecebe7"),
    "SUPPORT": Pen(INK, 0.25, "#c9c6bf"),
    "HIDDEN": Pen("#757575", 0.18, dashes=(1.5, 1)),
    "GRID": Pen("#757575", 0.13, dashes=(4, 1, 0.5, 1)),
    "STEEL": Pen("#1f3a5f", 0.25, "#1f3a5f"),
    "STIRRUPS": Pen("#8fa0b6", 0.18),
    "LAMINATE": Pen("#c2620a", 0.35, "#f3bd88"),
    "GROOVE": Pen(INK, 0.18, "#ffffff"),
    "WRAP": Pen("#1f7a63", 0.25, "#a9d3c7"),
    "CLAMP": Pen("#7b4ea3", 0.35),
    "DIMENSIONS": Pen(INK, 0.13),
    "NOTES": Pen(INK, 0.18),
    "FRAME": Pen(INK, 0.35),
    "STATUS": Pen("#c62828", 0.5),
    # Only the sketch of a member as it stands has these.
    "DEAD": Pen("#555555", 0, "#e3e3e3"),
    "LIVE": Pen("#1f3a5f", 0, "#d3deec"),
    "DAMAGE": Pen("#c62828", 0, "#f4c7c3"),
    "BEHIND_TEXT": Pen(INK, 0, "#ecebe7"),
}
LAYER_OF = {"bottom": "LAMINATE", "top": "LAMINATE", "web": "WRAP", "clamp": "CLAMP"}


class Box(NamedTuple):
    left: float
    right: float
    low: float
    high: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.high - self.low


class Shape(NamedTuple):
    """A line through its points. With a `radius`, a circle about its one point."""

    layer: str
    points: tuple[Point, ...]
    closed: bool = False
    radius: float = 0


class Words(NamedTuple):
    """One line of text. `at` is level with the middle of a capital."""

    layer: str
    text: str
    at: Point
    align: str = "centre"  # or "left" or "right"
    size: float = 1  # times the ordinary lettering
    bold: bool = False
    upright: bool = False  # it reads upwards, and is centred

    @property
    def box(self) -> Box:
        (x, y), width = self.at, width_of(self.text, self.size, self.bold)
        half = 0.6 * HEIGHT * self.size
        if self.upright:
            return Box(x - half, x + half, y - width / 2, y + width / 2)
        left = x - width * {"left": 0, "centre": 0.5, "right": 1}[self.align]
        return Box(left, left + width, y - half, y + half)

    @property
    def baseline(self) -> Point:
        (x, y), drop = self.at, HEIGHT * self.size / 2
        return (x + drop, y) if self.upright else (x, y - drop)


class Dimension(NamedTuple):
    """A line between `ends`, with a line from each of `feet` to the end beside it."""

    ends: tuple[Point, Point]
    feet: tuple[Point, Point]
    words: Words

    def strokes(self) -> Iterator[Shape]:
        yield Shape("DIMENSIONS", self.ends)
        for foot, (x, y) in zip(self.feet, self.ends, strict=True):
            yield Shape("DIMENSIONS", (foot, (x, y)))
            yield Shape("DIMENSIONS", ((x - TICK, y - TICK), (x + TICK, y + TICK)))


@dataclass
class Draft:
    """Shapes are drawn in their order, and all the text over them."""

    shapes: list[Shape] = field(default_factory=list)
    words: list[Words] = field(default_factory=list)
    dimensions: list[Dimension] = field(default_factory=list)
    margins: list[Point] = field(default_factory=list)  # not drawn, but within its bounds

    def line(self, layer: str, *points: Point) -> None:
        self.shapes.append(Shape(layer, points))

    def polygon(self, layer: str, points: Iterable[Point]) -> None:
        self.shapes.append(Shape(layer, tuple(points), closed=True))

    def box(self, layer: str, left: float, right: float, low: float, high: float) -> None:
        self.polygon(layer, [(left, low), (right, low), (right, high), (left, high)])

    def circle(self, layer: str, centre: Point, radius: float, filled: bool = True) -> None:
        self.shapes.append(Shape(layer, (centre,), filled, radius))

    def write(
        self,
        text: str,
        at: Point,
        align: str = "centre",
        layer: str = "NOTES",
        size: float = 1,
        bold: bool = False,
    ) -> None:
        if text:
            self.words.append(Words(layer, one_line(text), at, align, size, bold))

    def all_shapes(self) -> list[Shape]:
        return self.shapes + [stroke for x in self.dimensions for stroke in x.strokes()]

    def all_words(self) -> list[Words]:
        return self.words + [dimension.words for dimension in self.dimensions]

    def bounds(self) -> Box:
        boxes = [words.box for words in self.all_words()]
        boxes += [Box(x, x, y, y) for x, y in self.margins]
        for _, points, _, radius in self.all_shapes():
            xs, ys = zip(*points, strict=True)
            boxes.append(
                Box(min(xs) - radius, max(xs) + radius, min(ys) - radius, max(ys) + radius)
            )
        lefts, rights, lows, highs = zip(*boxes or [Box(0, 0, 0, 0)], strict=True)
        return Box(min(lefts), max(rights), min(lows), max(highs))

    def _take(self, other: "Draft", move: Callable[[Point], Point], turn: bool = False) -> None:
        def moved(words: Words) -> Words:
            return words._replace(at=move(words.at), upright=words.upright or turn)

        self.shapes += [x._replace(points=tuple(map(move, x.points))) for x in other.shapes]
        self.words += map(moved, other.words)
        self.margins += map(move, other.margins)
        for (start, end), (first, second), words in other.dimensions:
            ends, feet = (move(start), move(end)), (move(first), move(second))
            self.dimensions.append(Dimension(ends, feet, moved(words)))

    def add(self, other: "Draft", right: float = 0, up: float = 0) -> None:
        self._take(other, lambda point: (point[0] + right, point[1] + up))

    def add_upright(self, other: "Draft", x: float) -> None:
        """Add a level draft, turned so that its line y = 0 stands at `x` and reads upwards."""
        self._take(other, lambda point: (x - point[1], point[0]), turn=True)

    def add_below(self, other: "Draft", gap: float = 1.5) -> None:
        self.add(other, up=self.bounds().low - gap - other.bounds().high)

    def add_above(self, other: "Draft", gap: float = 1.5) -> None:
        self.add(other, up=self.bounds().high + gap - other.bounds().low)


class View(NamedTuple):
    """A draft with a title. One millimetre of it is `scale` millimetres of the works."""

    title: str
    draft: Draft
    scale: float


def arc(centre: Point, radius: float, start: float, end: float) -> list[Point]:
    """Points along an arc, between two angles in degrees."""
    steps = max(2, round(abs(end - start) / 10))
    angles = (math.radians(start + (end - start) * n / steps) for n in range(steps + 1))
    return [(centre[0] + radius * math.cos(a), centre[1] + radius * math.sin(a)) for a in angles]


def broken(start: Point, end: Point) -> list[Point]:
    """The edge at which a drawing stops and the concrete goes on: a line with a zigzag."""
    length = math.dist(start, end)
    if not length:
        return [start]
    size = min(0.9, length / 5) / length
    along_x, along_y = (end[0] - start[0]) * size, (end[1] - start[1]) * size
    x, y = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
    zigzag = [
        (x + along * along_x - out * along_y, y + along * along_y + out * along_x)
        for along, out in ((-1, 0), (-0.4, 1), (0.4, -1), (1, 0))
    ]
    return [start, *zigzag, end]
