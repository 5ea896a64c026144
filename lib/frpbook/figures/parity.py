"""Tests against predictions."""

import itertools

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from frpbook.figures.drawing import EDGE, FAIL, FONT, chart

_MARKERS = "os^Dv<>P"
_COLOURS = ("#1f3a5f", "#d9730d", "#2a9d8f", "#8e5ea2", "#757575", "#b5a000", "#4c9be8")


def parity(
    axes: Axes,
    observed: ArrayLike,
    predicted: ArrayLike,
    quantity: str = "",
    groups: ArrayLike | None = None,
) -> Axes:
    """Prediction across and test up, on one scale, with the over-predicted side shaded.

    `quantity` ends the axis labels, as in "$M$ (kN·m)". `groups` names each point's series.
    """
    y, p = np.asarray(observed, float), np.asarray(predicted, float)
    top = 1.06 * float(np.nanmax([y, p]))
    axes.fill([0, top, top], [0, top, 0], color=FAIL, alpha=0.05, linewidth=0)
    axes.plot([0, top], [0, top], color=EDGE, linewidth=0.8)
    axes.text(0.98 * top, 0.02 * top, "over-predicted", color=FAIL, ha="right", fontsize=FONT - 1)
    names = np.full(y.shape, "") if groups is None else np.asarray(groups)
    styles = zip(itertools.cycle(_MARKERS), itertools.cycle(_COLOURS))
    for name, (marker, colour) in zip(dict.fromkeys(names), styles, strict=False):
        own = names == name
        axes.plot(p[own], y[own], marker, color=colour, markersize=3.5, alpha=0.7, label=name)
    if groups is not None:
        axes.legend(fontsize=FONT - 1, frameon=False, loc="upper left", handletextpad=0.1)
    axes.set(xlim=(0, top), ylim=(0, top), aspect="equal")
    return chart(axes, f"Predicted {quantity}".strip(), f"Test {quantity}".strip())
