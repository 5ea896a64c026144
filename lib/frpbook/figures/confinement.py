"""The confinement models side by side: on one column, and on the tests."""

import math
from collections.abc import Mapping, Sequence
from itertools import cycle
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from frpbook.figures import drawing as dr
from frpbook.figures.column import COLOURS, CORE
from frpbook.figures.parity import parity
from frpbook.models.confinement import Columns, Model, tested
from frpbook.models.confinement.fuzzy import Rules
from frpbook.units import MPa, Quantity


def predictions(rows: Sequence[tuple[Model, Quantity, bool]], f_co: Quantity) -> Figure:
    """Each (model, its strength, whether in range), with the scatter of the tests about it."""
    rows = sorted(rows, key=lambda row: row[1])
    figure = dr.canvas(1.0 + 0.15 * len(rows))
    axes = dr.chart(figure.subplots(), f"$f'_{{cc}}$ ({dr.unit_label(f_co)})", "")
    at, inside = np.arange(len(rows)), np.array([row[2] for row in rows])
    f_cc = np.array([dr.shown(row[1]) for row in rows])
    scores = [row[0].score() for row in rows]
    low, high = (f_cc * [x.mean + side * x.std for x in scores] for side in (-1, 1))
    words = "Times the tests' mean ratio,\n± one standard deviation"
    axes.hlines(at[inside], low[inside], high[inside], CORE, linewidth=5, label=words)
    axes.plot(f_cc[inside], at[inside], "o", color=dr.STEEL, markersize=4.5, label="In range")
    axes.plot(f_cc[~inside], at[~inside], "x", color=dr.FAIL, markersize=4.5, label="Out of range")
    axes.axvline(dr.shown(f_co), color=dr.GREY, linestyle=":", label="Unconfined")
    axes.set_yticks(at, [row[0].name for row in rows])
    axes.set_ylim(-0.7, len(rows) - 0.3)
    figure.legend(loc="outside right upper", fontsize=dr.FONT, frameon=False, labelspacing=0.9)
    return figure


def parities(models: Sequence[Model], across: int = 4) -> Figure:
    """A parity plot of f_cc / f_co for each model, all to one scale."""
    down = math.ceil(len(models) / across)
    figure = dr.canvas(0.3 + 1.4 * down)
    grid = figure.subplots(down, across, squeeze=False).ravel()
    f_co, f_cc = tested()["f_co"], tested()["f_cc"]
    top = 1.05 * max(float(np.nanmax([f_cc, x.predicted] / f_co)) for x in models)
    for axes, model in zip(grid, models, strict=False):
        parity(axes, f_cc / f_co, model.predicted / f_co)
        for artist in (*axes.texts, *axes.patches, axes.lines[0]):  # redrawn to the common scale
            artist.remove()
        axes.fill([0, top, top], [0, top, 0], color=dr.FAIL, alpha=0.06, linewidth=0)
        axes.axline((0, 0), slope=1, color=dr.EDGE, linewidth=0.6)
        axes.lines[0].set_markersize(2)
        axes.set(xlim=(0, top), ylim=(0, top), xlabel="", ylabel="")
        axes.set(xticks=range(0, int(top) + 1, 2), yticks=range(0, int(top) + 1, 2))
        axes.set_title(model.name, fontsize=dr.FONT, pad=2)
    for axes in grid[len(models) :]:
        axes.remove()
    figure.supxlabel("Predicted $f'_{cc}/f'_{co}$", fontsize=dr.FONT + 1)
    figure.supylabel("Test $f'_{cc}/f'_{co}$", fontsize=dr.FONT + 1)
    return figure


def shape_effects(models: Sequence[Model], column: Mapping[str, Any]) -> Figure:
    """The effect of the corners and of the sides: on the tests, and on `column` by each model."""
    figure = dr.canvas(4.6)
    (tests_r, tests_h), (own_r, own_h) = figure.subplots(2, 2, sharex="col", sharey="row")
    tests, given = tested(), Columns(column)
    gain = (tests["f_cc"] - tests["f_co"]) / tests["f_lu"]
    corner, aspect = 2 * tests["r_c"] / tests["b"], tests["h"] / tests["b"]
    for own, mark, colour, words in (
        (tests["square"], "o", dr.EDGE, "Square tests"),
        (~tests["square"], "^", dr.FAIL, "Oblong tests"),
    ):
        style = {"color": colour, "markersize": 3, "alpha": 0.55}
        tests_r.plot(corner[own], gain[own], mark, label=words, **style)
        tests_h.plot(aspect[own], gain[own], mark, **style)
    dr.chart(tests_r, "", "Tests: $(f'_{cc} - f'_{co})/f_{lu}$")
    dr.chart(tests_h, "", "")

    b, unit = given["b"], dr.shown(1 * MPa)
    rounds, longs = np.linspace(0, 1, 81), np.linspace(1, max(2, given["h"] / b), 81)
    for axes, xs, changed, here in (
        (own_r, rounds, {"r_c": rounds * b / 2}, 2 * given["r_c"] / b),
        (own_h, longs, {"h": longs * b}, given["h"] / b),
    ):
        swept = Columns({**column, **changed})
        for model, colour in zip(models, cycle(COLOURS)):
            f_cc = unit * np.broadcast_to(model.predict(swept), xs.shape)
            axes.plot(xs, f_cc, ":", color=colour, linewidth=1)
            inside = np.where(model.in_range(swept), f_cc, np.nan)
            axes.plot(xs, inside, color=colour, label=model.name if axes is own_r else None)
        axes.axvline(here, color=dr.GREY, linewidth=0.7, linestyle="--")
    dr.chart(own_r, "Corners, $2 r_c/b$", f"This column: $f'_{{cc}}$ ({dr.unit_label(1 * MPa)})")
    dr.chart(own_h, "Sides, $h/b$", "")
    figure.legend(loc="outside lower center", ncols=4, fontsize=dr.FONT, frameon=False)
    return figure


def fuzzy_rules(
    inputs: Mapping[str, tuple[float, str, str]],
    names: Sequence[str],
    rules: Rules,
    fired: Sequence[float],
) -> Figure:
    """The sets of each input (its value, and what 0 and 1 stand for), and the rules below."""
    figure = dr.canvas(3.7)
    top, bottom = figure.subfigures(2, 1, height_ratios=(1, 1.25))
    for axes, (name, (u, *ends)) in zip(top.subplots(1, 3), inputs.items(), strict=True):
        axes.plot([0, 1], [1, 0], color=dr.STEEL)
        axes.plot([0, 1], [0, 1], color=dr.FRP)
        axes.axvline(u, color=dr.GREY, linewidth=0.7, linestyle="--")
        axes.plot([u, u], [1 - u, u], "o", color=dr.EDGE, markersize=3.5)
        dr.label(axes, "Low", (0, 1), (1, 2), color=dr.STEEL)
        dr.label(axes, "High", (1, 1), (-1, 2), color=dr.FRP)
        dr.chart(axes, name, "" if axes is not top.axes[0] else "Membership")
        axes.set_xticks([0, 1], ends)
        axes.set_ylim(0, 1.2)
    axes = dr.chart(bottom.subplots(), "Rule: corners, sides, concrete", "$Y_k$")
    bars = axes.bar(names, rules.Y, 0.6, color=CORE, edgecolor=dr.STEEL, linewidth=0.6)
    axes.bar_label(bars, [f"$W$ = {x:.2f}" for x in fired], fontsize=dr.FONT, padding=2)
    axes.axhline(rules.Y_0, color=dr.FRP, linestyle="--", label="Best constant, $Y_0$")
    axes.axhline(0, color=dr.EDGE, linewidth=0.6)
    axes.margins(y=0.2)
    axes.legend(fontsize=dr.FONT, frameon=False, loc="upper right")
    return figure


def load_shortening(shortening: Sequence[Quantity], parts: Mapping[str, Sequence[Any]]) -> Figure:
    """The load that each part carries, stacked to the total."""
    figure = dr.canvas(2.7)
    carried = {name: loads for name, loads in parts.items() if any(loads)}
    force = next(iter(carried.values()))[-1]
    labels = f"Shortening ({dr.unit_label(shortening[-1])})", f"Load ({dr.unit_label(force)})"
    axes = dr.chart(figure.subplots(), *labels)
    xs = [dr.shown(x) for x in shortening]
    ys = np.array([[dr.shown(x) for x in loads] for loads in carried.values()])
    colours = dict(zip(parts, (CORE, dr.CONCRETE, dr.STEEL, dr.FRP), strict=True))
    axes.stackplot(xs, ys, labels=list(carried), colors=[colours[name] for name in carried])
    axes.plot(xs, ys.sum(axis=0), color="black", linewidth=1.2, label="Total")
    axes.set(xlim=(0, None), ylim=(0, None))
    figure.legend(loc="outside right upper", fontsize=dr.FONT, frameon=False, reverse=True)
    return figure
