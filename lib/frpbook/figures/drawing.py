"""What the figures share: colours, the canvas, dimension lines and labels."""

from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from frpbook.display import as_text, unit_for
from frpbook.units import Quantity, mm

CONCRETE, EDGE, STEEL, FRP = "#e4e2dd", "#444444", "#1f3a5f", "#d9730d"
COMPRESSION, FAIL, GREY = "#7fa6c9", "#c62828", "#757575"
WIDTH = 6.6  # inches: the text width of a memo
FONT = 8

Point = tuple[float, float]


def canvas(height: float, width: float = WIDTH) -> Figure:
    """A figure that pyplot does not know of, so that nothing is shown twice or left open."""
    return Figure(figsize=(width, height), layout="constrained")


def to_scale(axes: Axes) -> Axes:
    """Bare axes with one scale both ways, for a drawing in millimetres."""
    axes.set_aspect("equal")
    axes.set_axis_off()
    return axes


def chart(axes: Axes, x_label: str, y_label: str) -> Axes:
    axes.set_xlabel(x_label, fontsize=FONT + 1)
    axes.set_ylabel(y_label, fontsize=FONT + 1)
    axes.tick_params(labelsize=FONT)
    axes.spines[["top", "right"]].set_visible(False)
    axes.grid(color="#e8e8e8", linewidth=0.6)
    axes.set_axisbelow(True)
    return axes


def shown(value: Quantity) -> float:
    """The number of a quantity in the unit that the sheet prints it in."""
    return value.value / unit_for(value).size


def unit_label(value: Quantity) -> str:
    return unit_for(value).text


def length(symbol: str, millimetres: float) -> str:
    """A dimension's label, in the sheet's units."""
    return f"${symbol}$ = {as_text(millimetres * mm)}"


def label(axes: Axes, text: str, at: Point, offset: Point = (0, 0), **style: Any) -> None:
    """Text beside a point; `offset` is in points, and the text grows away from it."""
    across, up = offset
    placing: dict[str, Any] = {
        "ha": "left" if across > 0 else "right" if across < 0 else "center",
        "va": "bottom" if up > 0 else "top" if up < 0 else "center",
        "fontsize": FONT,
        "annotation_clip": False,
    }
    axes.annotate(text, at, offset, textcoords="offset points", **placing | style)


def arrow(axes: Axes, tail: Point, head: Point, colour: str = EDGE, width: float = 1.2) -> None:
    style = {"arrowstyle": "-|>", "color": colour, "shrinkA": 0, "shrinkB": 0, "lw": width}
    axes.annotate("", head, tail, arrowprops=style, annotation_clip=False)


def dimension(axes: Axes, start: Point, end: Point, text: str, side: int = 1) -> None:
    """A dimension line, labelled above or to its right; with `side` -1, below or to its left."""
    xs, ys = (start[0], end[0]), (start[1], end[1])
    axes.plot(xs, ys, color=GREY, linewidth=0.6, marker=(2, 0, -45), markersize=5, clip_on=False)
    upright = start[0] == end[0]
    offset = (2 * side, 0) if upright else (0, 3 * side)
    label(axes, text, (sum(xs) / 2, sum(ys) / 2), offset, rotation=90 if upright else 0)
