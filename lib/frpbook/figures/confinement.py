"""The confinement models side by side: on one column, and on the tests."""

import math
import textwrap
from collections.abc import Mapping, Sequence
from itertools import cycle
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from frpbook.figures import drawing as dr
from frpbook.figures.column import COLOURS, CORE, fixed_canvas
from frpbook.figures.parity import parity
from frpbook.models.confinement import Columns, Model, specimens
from frpbook.models.confinement.fuzzy import Rules
from frpbook.units import MPa, Quantity


def predictions(rows: Sequence[tuple[Model, Quantity, bool]], f_co: Quantity) -> Figure:
    """Each (model, its strength, whether in range), labelled with its score on the tests."""
    rows = sorted(rows, key=lambda row: row[1])
    figure = fixed_canvas(0.6 + 0.16 * len(rows), left=0.32, right=0.81)
    axes = dr.chart(figure.subplots(), f"$f'_{{cc}}$ ({dr.unit_label(f_co)})", "")
    at, inside = np.arange(len(rows)), np.array([row[2] for row in rows])
    f_cc = np.array([dr.shown(row[1]) for row in rows])
    axes.plot(f_cc[inside], at[inside], "o", color=dr.STEEL, markersize=4.5, label="In range")
    axes.plot(f_cc[~inside], at[~inside], "x", color=dr.FAIL, markersize=4.5, label="Out of range")
    axes.axvline(dr.shown(f_co), color=dr.GREY, linestyle=":", label="Unconfined")
    scores = [(model.name, model.score()) for model, _, _ in rows]
    axes.set_yticks(at, [f"{name}: {x.mean:.2f}, {x.cov:.0%}" for name, x in scores])
    axes.set_ylim(-0.7, len(rows) - 0.3)
    figure.legend(loc="upper right", fontsize=dr.FONT, frameon=False, labelspacing=0.9)
    return figure


def parities(models: Sequence[Model], across: int = 5) -> Figure:
    """A parity plot of the strengths for each model."""
    down, unit = math.ceil(len(models) / across), dr.shown(1 * MPa)
    figure = dr.canvas(0.3 + 1.33 * down)
    for n, model in enumerate(models, 1):
        axes = figure.add_subplot(down, across, n)
        parity(axes, unit * specimens()["f_cc"], unit * model.predicted)
        for words in axes.texts:  # too small a plot for them
            words.set_visible(False)
        for line in axes.lines:
            line.set_markersize(1.8)
        axes.set(xlabel="", ylabel="")
        axes.locator_params(nbins=3)
        axes.tick_params(labelsize=dr.FONT - 2, pad=1)
        axes.set_title(textwrap.fill(model.name, 18), fontsize=dr.FONT - 1, pad=2)
    quantity = f"$f'_{{cc}}$ ({dr.unit_label(1 * MPa)})"
    figure.supxlabel(f"Predicted {quantity}", fontsize=dr.FONT + 1)
    figure.supylabel(f"Test {quantity}", fontsize=dr.FONT + 1)
    return figure


def shape_effects(models: Sequence[Model], column: Mapping[str, Any]) -> Figure:
    """The effect of the corners and of the sides: on the tests, and on `column` by each model."""
    figure = dr.canvas(4.6)
    (tests_r, tests_h), (own_r, own_h) = figure.subplots(2, 2, sharex="col", sharey="row")
    tests, given = specimens(), Columns(column)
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
    top, bottom = figure.subfigures(2, 1, squeeze=False, height_ratios=(1, 1.25))[:, 0]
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
