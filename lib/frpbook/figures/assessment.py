"""The diagnostic plots of a model against tests. Models' names are a user's text."""

import math
from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib import font_manager
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from frpbook.figures.drawing import (
    COMPRESSION,
    EDGE,
    FAIL,
    FONT,
    FRP,
    GREY,
    STEEL,
    canvas,
    chart,
    label,
)
from frpbook.figures.parity import parity

Statistics = Mapping[str, float]
Limits = tuple[float, float, float]  # eta_low, eta_safe, eta_high

_GREEN = "#2a9d8f"
_PARTS = {"RPM": FRP, "RPVD": COMPRESSION, "RPCI": STEEL}
_LINES = (STEEL, FRP, _GREEN, "#8e5ea2", "#b5a000", "#4c9be8")
_CROWD = 500  # points, above which they are drawn small
_LONGEST = 22  # letters of a label


def _labels(names: Sequence[str]) -> dict[str, str]:
    """Short labels that matplotlib prints as typed. One that its font lacks becomes a number."""
    font = font_manager.get_font(font_manager.findfont(font_manager.FontProperties()))
    labels = {}
    for place, name in enumerate(names, 1):
        short = name if len(name) <= _LONGEST else f"{name[: _LONGEST - 9]}…{name[-8:]}"
        legible = all(font.get_char_index(ord(letter)) for letter in short)
        labels[name] = short.replace("$", r"\$") if legible else f"Model {place}"
    return labels


def _of(symbol: str, unit: str) -> str:
    return f"{symbol} ({unit})" if unit else symbol


def _regression(axes: Axes, y: np.ndarray, p: np.ndarray, found: Statistics) -> None:
    """The parity plot, with the orthogonal regression line and its crossing."""
    parity(axes, y, p)
    if y.size > _CROWD:
        axes.lines[-1].set(markersize=1.2, alpha=0.4)
    ends = np.array(axes.get_xlim())
    if not math.isnan(found["tan_theta"]):
        line = y.mean() + found["tan_theta"] * (ends - p.mean())
        axes.plot(ends, line, "--", color=FRP, linewidth=1.1, label="orthogonal regression")
    if 0 < (cross := found["y_cross"]) < ends[1]:
        axes.plot(cross, cross, "o", color=FRP, markerfacecolor="white", label="crossing")


def _trend(y: np.ndarray, p: np.ndarray, found: Statistics) -> tuple[np.ndarray, np.ndarray]:
    """The ends of the least-squares line of ln(y / p) on p."""
    ends = np.array([p.min(), p.max()])
    return ends, found["mu_ln"] + found["FNE"] * (ends - p.mean())


def _ratios(axes: Axes, y: np.ndarray, p: np.ndarray, found: Statistics, limits: Limits) -> None:
    low, safe, high = limits
    axes.axhline(0, color=FAIL, linewidth=0.8)
    for limit, style in ((low, "-"), (safe, ":"), (high, "-")):
        if limit:
            axes.axhline(math.log(limit), color=_GREEN, linestyle=style, linewidth=0.8)
    size = 1.2 if y.size > _CROWD else 3.5
    axes.plot(p, np.log(y / p), "o", color=STEEL, markersize=size, alpha=0.6)
    axes.plot(*_trend(y, p, found), "--", color=FRP, linewidth=1.1)
    axes.set_xlim(left=0)


def diagnosis(y: np.ndarray, p: np.ndarray, found: Statistics, limits: Limits, unit: str) -> Figure:
    """One model: tests against predictions, and the logarithm of their ratio."""
    figure = canvas(3.2)
    # Fixed margins, since a live panel redraws this figure and a layout engine is slow.
    figure.set_layout_engine("none")
    left, right = figure.add_axes((0.09, 0.14, 0.39, 0.8)), figure.add_axes((0.59, 0.14, 0.34, 0.8))
    _regression(left, y, p, found)
    chart(left, _of("Predicted $p$", unit), _of("Test $y$", unit))
    if left.get_legend_handles_labels()[0]:
        left.legend(fontsize=FONT - 1, frameon=False, loc="upper left")
    _ratios(right, y, p, found, limits)
    chart(right, _of("Predicted $p$", unit), r"$\ln(y/p)$")
    for limit in filter(None, limits):
        at = (right.get_xlim()[1], math.log(limit))
        label(right, f"$\\eta$ = {limit:.3g}", at, (2, 0), color=_GREEN, fontsize=FONT - 1)
    return figure


def side_by_side(
    y: np.ndarray,
    predicted: Mapping[str, np.ndarray],
    scores: Mapping[str, Statistics],
    limits: Limits,
    unit: str,
) -> Figure:
    """The two plots of `diagnosis` for each model of `predicted`, three models abreast."""
    labels = _labels(list(scores))
    across, bands = min(3, len(predicted)), math.ceil(len(predicted) / 3)
    figure = canvas(3.7 * bands, 2.2 * across)
    grid = figure.add_gridspec(2 * bands, across, height_ratios=[1.6, 1] * bands)
    for place, (name, p) in enumerate(predicted.items()):
        band, column = divmod(place, across)
        top, bottom = (figure.add_subplot(grid[2 * band + row, column]) for row in (0, 1))
        _regression(top, y, p, scores[name])
        _ratios(bottom, y, p, scores[name], limits)
        top.set_title(labels[name], fontsize=FONT + 1)
        top.set_aspect("auto")
        bottom.set_xlim(top.get_xlim())
        chart(top, "", "" if column else _of("Test", unit))
        chart(bottom, _of("Predicted", unit), "" if column else "ln(test / predicted)")
    return figure


def _rows(axes: Axes, names: Sequence[str], x_label: str) -> None:
    """Axes for bars, with one row for each model from the top down."""
    chart(axes, x_label, "")
    axes.set_yticks(range(len(names)), list(_labels(names).values()))
    axes.set_ylim(len(names) - 0.4, -0.6)
    axes.grid(visible=False, axis="y")


def _key(axes: Axes) -> None:
    axes.legend(
        fontsize=FONT - 1,
        frameon=False,
        loc="lower left",
        bbox_to_anchor=(0, 1),
        ncols=3,
        handlelength=1,
        columnspacing=1,
    )


def error_split(scores: Mapping[str, Statistics], unit: str) -> Figure:
    """Each model's mean squared error as its three parts, and the signed roots of those."""
    figure = canvas(1.2 + 0.24 * len(scores))
    squares, roots = figure.subplots(1, 2, sharey=True)
    places, start = np.arange(len(scores)), np.zeros(len(scores))
    for n, (part, colour) in enumerate(_PARTS.items()):
        sizes = np.array([found[part] for found in scores.values()])
        squares.barh(places, sizes**2, 0.6, start, color=colour, label=f"{part}²")
        roots.barh(places + 0.27 * (n - 1), sizes, 0.27, color=colour, label=part)
        start = start + sizes**2
    roots.axvline(0, color=EDGE, linewidth=0.8)
    _rows(squares, list(scores), f"RPCM, in ({unit})²" if unit else "RPCM")
    _rows(roots, list(scores), _of("Residual", unit))
    squares.set_xlim(0, 1.05 * start.max() or 1)
    _key(squares)
    _key(roots)
    return figure


def safety_and_scale(
    y: np.ndarray,
    predicted: Mapping[str, np.ndarray],
    scores: Mapping[str, Statistics],
    limits: Limits,
    unit: str,
) -> Figure:
    """The share of tests in each band of the ratio, and the trend of each model of `predicted`."""
    _, safe, high = limits
    figure = canvas(max(2.8, 1.2 + 0.2 * len(scores)))
    shares, trends = figure.subplots(1, 2)
    FS, FSA = (np.array([found[name] for found in scores.values()]) for name in ("FS", "FSA"))
    bands = (
        (f"η ≤ {safe:.3g}", FAIL, 100 - FS, 0),
        (f"{safe:.3g} to {high:.3g}", _GREEN, FSA, 100 - FS),
        (f"η > {high:.3g}", GREY, FS - FSA, 100 - FS + FSA),
    )
    for words, colour, share, start in bands:
        shares.barh(range(len(scores)), share, 0.6, start, color=colour, label=words)
    _rows(shares, list(scores), "Share of the tests (%)")
    shares.set_xlim(0, 100)
    _key(shares)

    labels = _labels(list(scores))
    trends.axhline(0, color=FAIL, linewidth=0.8)
    lines = [
        trends.plot(*_trend(y, p, scores[name]), color=colour, linewidth=1.3)[0]
        for (name, p), colour in zip(predicted.items(), _LINES, strict=False)
    ]
    # The space keeps a name that opens with an underscore, which a legend would drop.
    names = [f" {labels[name]}" for name in predicted]
    trends.legend(lines, names, fontsize=FONT - 1, frameon=False, handletextpad=0.3)
    chart(trends, _of("Predicted $p$", unit), r"Trend of $\ln(y/p)$")
    return figure


def local_models() -> Figure:
    """A sketch: three straight models, each fitted to its own stretch of one curve."""
    figure = canvas(2.1, 4.4)
    axes = chart(figure.subplots(), "A variable, such as the stiffness of the FRP", "Strength")
    whole = np.linspace(0, 9.6, 100)
    axes.plot(whole, np.tanh(whole / 4), color=GREY, linewidth=3, alpha=0.3)
    for start, name, colour in zip((0.3, 3.4, 6.5), "ABC", _LINES, strict=False):
        x = start + np.linspace(0, 2.4, 7)
        tests = np.tanh(x / 4) + 0.03 * np.array([1, -1, 0.5, -0.6, 1, -1, 0.2])
        line = np.polynomial.Polynomial.fit(x, tests, 1)
        axes.plot(x, tests, "o", color=colour, markersize=3)
        axes.plot(x, line(x), color=colour, linewidth=1.3)
        axes.plot(whole, line(whole), ":", color=colour, linewidth=0.8)
        label(axes, f"Model {name}", (x[3], tests[3]), (5, -9), color=colour)
    axes.set(xticks=[], yticks=[], xlim=(0, 9.6), ylim=(0, 1.3))
    return figure
