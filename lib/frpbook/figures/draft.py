"""A dimensioned drawing as plain shapes in mm, which a page and a DXF file both draw."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.patches import Polygon

from frpbook.display import unit_system
from frpbook.figures.drawing import CONCRETE, EDGE, FAIL, FRP, GREY, Point
from frpbook.figures.member import CLAMP, WRAP

LAYERS = {
    "CONCRETE": EDGE,
    "GRID": GREY,
    "LAMINATE": FRP,
    "WRAP": WRAP,
    "CLAMP": CLAMP,
    "DIMENSIONS": EDGE,
    "NOTES": EDGE,
    "STATUS": FAIL,
}
LETTER = 0.85  # the width of a figure, as a share of the height of a capital
CAPITAL = 0.73  # the height of a capital, as a share of the font's size


class Shape(NamedTuple):
    layer: str
    points: Sequence[Point]
    closed: bool = False


class Words(NamedTuple):
    layer: str
    text: str
    at: Point
    centred: bool = True
    size: float = 1


class Dimension(NamedTuple):
    """Between two points, on a line that is level at y = `line`, or upright at x = `line`."""

    start: Point
    end: Point
    line: float
    text_at: Point

    @property
    def upright(self) -> bool:
        return self.start[0] == self.end[0]


@dataclass
class Draft:
    """`u` is the height of its lettering. With `inches`, it is dimensioned in them."""

    u: float
    inches: bool = field(default_factory=lambda: unit_system() == "US")
    shapes: list[Shape] = field(default_factory=list)
    words: list[Words] = field(default_factory=list)
    dimensions: list[Dimension] = field(default_factory=list)

    def number(self, size: float) -> str:
        return f"{size / 25.4:.1f}" if self.inches else f"{size:.0f}"

    def box(self, layer: str, left: float, right: float, low: float, high: float) -> None:
        corners = [(left, low), (right, low), (right, high), (left, high)]
        self.shapes.append(Shape(layer, corners, True))

    def line(self, layer: str, *points: Point) -> None:
        self.shapes.append(Shape(layer, points))

    def write(
        self, layer: str, text: str, at: Point, centred: bool = True, size: float = 1
    ) -> None:
        self.words.append(Words(layer, text, at, centred, size))

    def across(self, left: float, right: float, y: float, line: float, aside: int = 0) -> None:
        """A level dimension. If its number does not fit, it goes `aside`: -1 left, 1 right."""
        wide = (len(self.number(right - left)) * LETTER + 0.4) * self.u
        shift = aside * (wide + right - left) / 2 if wide > right - left else 0
        at = (left + right) / 2 + shift, line + 0.9 * self.u
        self.dimensions.append(Dimension((left, y), (right, y), line, at))

    def up(self, low: float, high: float, x: float, line: float) -> None:
        at = line - 0.9 * self.u, (low + high) / 2
        self.dimensions.append(Dimension((x, low), (x, high), line, at))

    def heights(self) -> tuple[float, float]:
        ys = [y for shape in self.shapes for _, y in shape.points]
        ys += [x.at[1] for x in self.words] + [x.text_at[1] for x in self.dimensions]
        return min(ys) - 1.6 * self.u, max(ys) + 1.4 * self.u

    def draw(self, axes: Axes, font: float) -> None:
        """`font` is the size in points that `u` stands for."""
        for layer, points, closed in self.shapes:
            look: dict[str, Any] = {"edgecolor": LAYERS[layer], "facecolor": "none"}
            look["linewidth"] = {"LAMINATE": 1.3, "GRID": 0.4}.get(layer, 0.7 if closed else 1.1)
            look["linestyle"] = "-." if layer == "GRID" else "-"
            if closed and layer != "GRID":
                look["facecolor"] = CONCRETE if layer == "CONCRETE" else (LAYERS[layer], 0.3)
            axes.add_artist(Polygon(points, closed=closed, **look))
        lines, tick = [], 0.3 * self.u
        centre: dict[str, Any] = {"ha": "center", "va": "center_baseline"}
        for x in self.dimensions:
            ends = [(x.line, y[1]) if x.upright else (y[0], x.line) for y in (x.start, x.end)]
            lines += [ends, [x.start, ends[0]], [x.end, ends[1]]]
            lines += [[(a - tick, b - tick), (a + tick, b + tick)] for a, b in ends]
            text = self.number(x.end[x.upright] - x.start[x.upright])
            turn: dict[str, Any] = {"rotation": 90 * x.upright, "rotation_mode": "anchor"}
            axes.text(x.text_at[0], x.text_at[1], text, fontsize=font, **turn, **centre)
        axes.add_collection(LineCollection(lines, colors=GREY, linewidths=0.35), autolim=False)
        for layer, text, at, centred, size in self.words:
            look = centre | {"ha": "center" if centred else "left", "parse_math": False}
            axes.text(*at, text, fontsize=font * size, color=LAYERS[layer], **look)
