"""Line charts of quantities, alone or in a grid, in the sheet's units."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import cycle
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from frpbook.display import unit_for
from frpbook.figures import drawing as dr
from frpbook.units import Quantity

_LINES = ((dr.FRP, "-"), (dr.STEEL, "--"), ("#1b7a3d", "-."), ("#6a4c93", ":"))
_GUIDES = ((dr.FAIL, (0, (5, 2))), (dr.GREY, (0, (1, 1.5))), (dr.EDGE, (0, (5, 2, 1, 2))))

Curve = Sequence[tuple[Any, Any]]


@dataclass(frozen=True)
class Plot:
    """Named curves of (x, y) points; a point that holds None is left out.

    `levels` and `marks` are named horizontal and vertical lines. An empty name has no legend.
    """

    x_label: str
    y_label: str
    curves: Mapping[str, Curve]
    levels: Mapping[str, Any] = field(default_factory=dict)
    marks: Mapping[str, Any] = field(default_factory=dict)
    filled: bool = False
    title: str = ""


def _number(value: Any) -> float:
    return value.value / unit_for(value, "1/m").size if isinstance(value, Quantity) else value


def _titled(label: str, values: Iterable[Any]) -> str:
    first = next(iter(values), None)
    return f"{label} ({unit_for(first, '1/m').text})" if isinstance(first, Quantity) else label


def _draw(axes: Axes, plot: Plot) -> None:
    curves = {
        name: [(x, y) for x, y in curve if x is not None and y is not None]
        for name, curve in plot.curves.items()
    }
    points = [point for curve in curves.values() for point in curve]
    x_label = _titled(plot.x_label, (x for x, _ in points))
    dr.chart(axes, x_label, _titled(plot.y_label, (y for _, y in points)))
    axes.set_title(plot.title, fontsize=dr.FONT + 1)
    if not points:
        dr.label(axes, "No curve for these inputs", (0.5, 0.5), xycoords="axes fraction")
        return
    for (name, curve), (colour, style) in zip(curves.items(), cycle(_LINES)):
        xs, ys = ([_number(point[n]) for point in curve] for n in (0, 1))
        axes.plot(xs, ys, color=colour, linestyle=style, linewidth=1.4, label=name)
        if plot.filled:
            axes.fill_between(xs, ys, color=colour, alpha=0.15, linewidth=0)
    guides = [(axes.axhline, *x) for x in plot.levels.items()]
    guides += [(axes.axvline, *x) for x in plot.marks.items()]  # type: ignore[misc]
    for (line, name, value), (colour, dashes) in zip(guides, cycle(_GUIDES)):
        line(_number(value), color=colour, linestyle=dashes, linewidth=0.9, label=name)
    if all(_number(y) >= 0 for _, y in points):
        axes.set_ylim(0, 1.05 * axes.get_ylim()[1])
    axes.locator_params(nbins=5)
    if axes.get_legend_handles_labels()[1]:
        axes.legend(fontsize=dr.FONT - 1, edgecolor="none", framealpha=0.85)


def plots(*charts: Plot, height: float = 2.5) -> Figure:
    """One chart across the page, or several, in rows of `height` inches."""
    columns = len(charts) if len(charts) <= 3 else 2
    rows = -(-len(charts) // columns)
    figure = dr.canvas(height * rows)
    for place, plot in enumerate(charts, 1):
        _draw(figure.add_subplot(rows, columns, place), plot)
    return figure
