"""Predicted shear strengths: against one input, and against the tests."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.figure import Figure
from numpy.typing import ArrayLike

from frpbook.figures import drawing as dr
from frpbook.figures.parity import parity
from frpbook.units import N, Quantity, kN

# V_Rd and V_code at each point, or None where the inputs are refused.
Curve = Sequence[tuple[Quantity, Quantity] | None]


class Sweep(NamedTuple):
    title: str
    label: str
    values: Sequence[float]
    curves: Mapping[str, Curve]


def sweeps(panels: Sequence[Sweep]) -> Figure:
    """Charts side by side on one scale: the truss in full lines, and the code dashed."""
    figure = dr.canvas(2.7)
    row = figure.subplots(1, len(panels), sharey=True, squeeze=False)[0]
    for axes, panel in zip(row, panels, strict=True):
        dr.chart(axes, panel.label, f"Strength ({dr.unit_label(kN)})" if axes is row[0] else "")
        axes.set_title(panel.title, fontsize=dr.FONT + 1)
        axes.locator_params("x", nbins=8 // len(panels))
        for (name, curve), colour in zip(panel.curves.items(), (dr.FRP, dr.STEEL), strict=True):
            truss, code = np.array([[*map(dr.shown, x)] if x else [np.nan] * 2 for x in curve]).T
            axes.plot(panel.values, truss, ".-", color=colour, markersize=3, label=f"{name}, truss")
            axes.plot(panel.values, code, "--", color=colour, linewidth=1, label=f"{name}, code")
    row[0].set_ylim(0, 1.05 * row[0].get_ylim()[1])
    handles = row[0].get_legend_handles_labels()
    figure.legend(*handles, loc="outside lower center", ncols=2, fontsize=dr.FONT, frameon=False)
    return figure


def parities(
    observed: ArrayLike, predicted: Mapping[str, ArrayLike], groups: ArrayLike, across: int
) -> Figure:
    """A parity plot for each titled prediction. Forces are in newtons."""
    rows, scale = len(predicted) // across, dr.shown(1 * N)
    figure = dr.canvas(rows * (dr.WIDTH / across + 0.1))
    grid = figure.subplots(rows, across, squeeze=False).ravel()
    for axes, (title, forces) in zip(grid, predicted.items(), strict=True):
        test, prediction = (scale * np.asarray(x) for x in (observed, forces))
        parity(axes, test, prediction, f"$V$ ({dr.unit_label(kN)})", groups)
        axes.set_title(title, fontsize=dr.FONT + 1)
    return figure


def implied_angles(spans: np.ndarray, printed: np.ndarray, computed: np.ndarray) -> Figure:
    """The steepest strut's cotangent against a/z, with one row of each for each guide."""
    figure = dr.canvas(2.9)
    axes = dr.chart(figure.subplots(), "Shear span, $a/z$", r"$\cot\theta$ of the steepest strut")
    across = np.broadcast_to(spans, printed.shape).ravel()
    dots: dict[str, Any] = {"color": dr.FRP, "markersize": 4, "alpha": 0.6, "markeredgewidth": 0}
    axes.plot(across, printed.ravel(), "o", label="Implied by the printed value", **dots)
    axes.plot(across, computed.ravel(), "_", color=dr.STEEL, markersize=9, label="Our optimum")
    ends = np.array([spans.min() - 0.1, spans.max() + 0.1])
    axes.plot(ends, ends / 2, "--", color=dr.FAIL, linewidth=0.9, label="Half the span")
    axes.set(xlim=tuple(ends))
    figure.legend(loc="outside lower center", ncols=3, fontsize=dr.FONT, frameon=False)
    return figure
