"""A genetic algorithm at work: a chromosome, and how the runs converge."""

from collections.abc import Sequence

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle
from matplotlib.ticker import MaxNLocator

from frpbook.figures import drawing as dr
from frpbook.models.genetic import Evolution

_ROW = 12  # genes


def chromosome(genes: Sequence[int], bits: int, meanings: Sequence[str]) -> Figure:
    """Each gene in binary, above its meaning. Genes beyond the meanings are unused."""
    rows = -(-len(genes) // _ROW)
    figure = dr.canvas(0.75 * rows)
    axes = figure.subplots()
    axes.set_axis_off()
    for n, gene in enumerate(genes):
        used, (row, x) = n < len(meanings), divmod(n, _ROW)
        ink, fill = ("black", "#dbe7f3") if used else (dr.GREY, "white")
        axes.add_patch(Rectangle((x, row + 0.3), 1, 0.4, facecolor=fill, edgecolor=dr.EDGE))
        dr.label(axes, f"Gene {n + 1}", (x + 0.5, row + 0.15), color=ink, fontsize=dr.FONT - 1)
        dr.label(axes, f"{gene:0{bits}b}", (x + 0.5, row + 0.51), color=ink, family="monospace")
        dr.label(axes, meanings[n] if used else "unused", (x + 0.5, row + 0.87), color=ink)
    axes.set(xlim=(-0.05, min(len(genes), _ROW) + 0.05), ylim=(rows, 0))
    return figure


def convergence(evolution: Evolution, optimum: float) -> Figure:
    """Each run's best so far against the exact `optimum`, and the share of runs that have it."""
    figure = dr.canvas(2.5)
    left, right = figure.subplots(1, 2)
    excess = 100 * (np.minimum.accumulate(evolution.leaders) / optimum - 1)
    excess = np.where(np.isfinite(excess), np.maximum(excess, 0), np.nan)
    dr.chart(left, "Generation", "Above the optimum (%)")
    left.plot(excess, color=dr.STEEL, linewidth=0.8, alpha=0.4, drawstyle="steps-post")
    left.set_yscale("symlog", linthresh=0.1, linscale=0.6)
    left.yaxis.set_major_formatter("{x:g}")
    left.set_ylim(-0.01, 1.5 * np.nanmax(excess, initial=0.1))
    dr.chart(right, "Generation", "Runs at the optimum (%)")
    right.plot(100 * evolution.reached(optimum).mean(axis=1), color=dr.FRP, drawstyle="steps-post")
    right.set_ylim(-2, 102)
    for axes in (left, right):
        axes.set_xlim(0, len(excess) - 1)
        axes.xaxis.set_major_locator(MaxNLocator(6, integer=True))
    return figure
