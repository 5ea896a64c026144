"""The lessons' small pictures: each shows one idea."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Circle, Polygon, Rectangle

from frpbook.figures import drawing as dr
from frpbook.figures.parity import parity
from frpbook.units import Quantity, magnitude

_BLUE, _GREEN = "#3f74a8", "#1b7a3d"
_TEXT: dict[str, Any] = {"fontsize": dr.FONT + 1}
_SOLID: dict[str, Any] = {"facecolor": dr.CONCRETE, "edgecolor": dr.EDGE}


def _row(count: int, height: float) -> tuple[Figure, list[Axes]]:
    figure = dr.canvas(height)
    return figure, [dr.to_scale(x) for x in figure.subplots(1, count, squeeze=False)[0]]


def floor_beam(load: str, frp: str, *, bonded: bool) -> Figure:
    """A sagging, cracked beam, with FRP as bars inside it or `bonded` beneath it. Not to scale."""
    figure, (axes,) = _row(1, 1.9)
    x = np.linspace(0, 10, 51)
    soffit = -0.28 * np.sin(np.pi * x / 10)
    axes.fill_between(x, soffit, soffit + 1, **_SOLID)
    axes.plot(x, soffit + 0.17, color=dr.STEEL if bonded else dr.FRP, linewidth=2)
    if bonded:
        axes.plot(x[4:-4], soffit[4:-4] - 0.05, color=dr.FRP, linewidth=3.5)
    for n in range(13, 38, 4):
        rise = np.array([0, 0.4, 0.7, 1]) * (0.75 - abs(n - 25) / 36)
        axes.plot(x[n] + np.array([0, 0.04, -0.03, 0.02]), soffit[n] + rise, color=dr.FAIL, lw=0.7)
    for n in range(1, 50, 4):
        dr.arrow(axes, (x[n], 1.5), (x[n], soffit[n] + 1.02), dr.GREY)
    for at in (0.2, 9.8):
        axes.fill([at, at - 0.22, at + 0.22], [-0.02, -0.4, -0.4], color=dr.EDGE)
    dr.label(axes, load, (5, 1.5), (0, 3), **_TEXT)
    dr.label(axes, frp, (5, -0.35), (0, -4), color=dr.FRP, **_TEXT)
    axes.set(xlim=(-0.2, 10.2), ylim=(-0.9, 2))
    return figure


def guessed_axis(known: str, *, bonded: bool) -> Figure:
    """Section, strains and forces for a guess, with the strain of a deeper one. Not to scale.

    The `known` strain is at the top, which crushes; or, if the FRP is `bonded`, at the soffit.
    """
    figure = dr.canvas(2.0)
    axes = figure.add_subplot(xlim=(-0.5, 7.3), ylim=(1.22, -0.32))
    axes.set_axis_off()
    c, d, zero, face = 0.25, 0.88, 3.2, 5.5
    axes.add_patch(Rectangle((0, 0), 0.8, 1, **_SOLID))
    axes.add_patch(Rectangle((0, 0), 0.8, c, facecolor=dr.COMPRESSION, edgecolor=dr.EDGE))
    bars = dr.STEEL if bonded else dr.FRP
    axes.plot(np.linspace(0.13, 0.67, 4), [d] * 4, "o", color=bars, markersize=4)
    axes.plot([0, face], [c, c], color=dr.GREY, linewidth=0.6, linestyle="-.")
    dr.dimension(axes, (-0.12, 0), (-0.12, c), "$c_1$", -1)
    depth = 1 if bonded else d
    dr.dimension(axes, (0.95, 0), (0.95, depth), "$h$" if bonded else "$d$")
    pivot = (zero - 1.3, 1) if bonded else (zero + 0.55, 0)
    for axis, style in ((c, "-"), (0.42, ":")):
        slope = (pivot[0] - zero) / (pivot[1] - axis)
        xs = [zero + slope * (y - axis) for y in (0, depth)]
        axes.plot(xs, [0, depth], style, color=dr.EDGE, linewidth=1)
        if axis == c:
            axes.fill_betweenx([0, depth], zero, xs, color=dr.CONCRETE)
            loose = (xs[0], 0) if bonded else (xs[1], depth)
            dr.label(axes, r"$\varepsilon_1$", loose, (0, 2 if bonded else -2), **_TEXT)
    axes.plot(*pivot, "o", color=dr.FAIL)
    dr.label(axes, known, pivot, (0, -5 if bonded else 4), color=dr.FAIL, **_TEXT)
    y = np.linspace(0, c if bonded else 0.85 * c, 20)
    stress = 1 - (y / c) ** 2 if bonded else np.ones_like(y)
    axes.fill_betweenx(y, face, face + 0.45 * stress, color=dr.COMPRESSION, linewidth=0)
    dr.arrow(axes, (face + 1.1, 0.4 * c), (face + 0.45, 0.4 * c), _BLUE)
    dr.label(axes, "push", (face + 1.1, 0.4 * c), (3, 0), color=_BLUE, **_TEXT)
    dr.arrow(axes, (face, d), (face + 1.1, d), bars)
    dr.label(axes, "pull", (face + 1.1, d), (3, 0), color=bars, **_TEXT)
    if bonded:
        axes.plot([0, 0.8], [1.02, 1.02], color=dr.FRP, linewidth=3, solid_capstyle="butt")
        dr.arrow(axes, (face, 1), (face + 0.5, 1), dr.FRP)
    for x, title in ((0.4, "Section"), (zero, "Strains"), (face, "Forces")):
        dr.label(axes, title, (x, -0.27), weight="bold", **_TEXT)
    axes.vlines([zero, face], 0, 1, color=dr.EDGE, linewidth=0.8)
    return figure


def tug_of_war(trials: Sequence[tuple[Quantity, Quantity, Quantity]], h: Quantity) -> Figure:
    """For each guess (c, push, pull): the section's compressed part, and the forces as bars."""
    figure = dr.canvas(0.15 + 0.62 * len(trials))
    axes = figure.add_subplot()
    axes.set_axis_off()
    most = max(force for _, *forces in trials for force in forces)
    for n, (c, push, pull) in enumerate(trials):
        axes.add_patch(Rectangle((0, n), 0.45, 0.8, **_SOLID))
        axes.add_patch(Rectangle((0, n), 0.45, 0.8 * (c / h), color=_BLUE, linewidth=0))
        dr.label(axes, f"$c$ = {c}", (0.45, n + 0.4), (5, 0), **_TEXT)
        for top, name, force, colour in ((0.06, "push", push, _BLUE), (0.44, "pull", pull, dr.FRP)):
            size = 4.6 * max(0.0, magnitude(force) / magnitude(most))
            axes.add_patch(Rectangle((2.3, n + top), size, 0.3, color=colour, linewidth=0))
            dr.label(axes, f"{name} {force}", (2.3 + size, n + top + 0.15), (3, 0), color=colour)
        level = abs(push - pull) <= 0.01 * push
        advice = "Balanced!" if level else "Go deeper" if pull > push else "Go shallower"
        colour = _GREEN if level else dr.EDGE
        dr.label(axes, advice, (8.6, n + 0.4), (2, 0), color=colour, weight="bold", **_TEXT)
    axes.set(xlim=(-0.05, 10.2), ylim=(len(trials) - 0.1, -0.1))
    return figure


def wrapped_squares(b: Quantity, sections: Sequence[tuple[Quantity, str]], arches: bool) -> Figure:
    """Wrapped squares, each a corner radius and a label. `arches` shades the confined core."""
    figure, (axes,) = _row(1, 1.75)
    for n, (r_c, words) in enumerate(sections):
        r, left = magnitude(r_c) / magnitude(b), 1.4 * n
        flat = 1 - 2 * r
        face = dr.COMPRESSION if arches else dr.CONCRETE
        corner = flat / 2 * (1 + 1j) + r * np.exp(1j * np.linspace(0, math.pi / 2, 16))
        edge = np.concatenate([corner * 1j**side for side in range(4)]) + complex(left + 0.5, 0.5)
        axes.fill(edge.real, edge.imag, color=face, linewidth=0)
        axes.fill(edge.real, edge.imag, fill=False, edgecolor=dr.FRP, linewidth=2.5, zorder=3)
        u = np.linspace(-0.5, 0.5, 25)
        arch = flat * u + 1j * (flat * (0.25 - u**2) - 0.5)  # it leaves the face at 45°
        for side in range(4 * arches):
            turned = arch * 1j**side + complex(left + 0.5, 0.5)
            axes.fill(turned.real, turned.imag, color=dr.CONCRETE, linewidth=0)
        dr.label(axes, f"$r_c$ = {r_c}", (left + 0.5, 1), (0, 5), **_TEXT)
        dr.label(axes, words, (left + 0.5, 0), (0, -6), weight="bold", **_TEXT)
    axes.set(xlim=(-0.15, 1.4 * len(sections) - 0.25), ylim=(-0.3, 1.3))
    return figure


def hoop() -> Figure:
    """A round column that swells against its jacket, and half the jacket as a free body."""
    figure, (whole, half) = _row(2, 1.8)
    whole.add_patch(Circle((0, 0), 1, facecolor=dr.CONCRETE, edgecolor=dr.FRP, linewidth=3))
    for angle in np.arange(12) * math.pi / 6:
        x, y = math.cos(angle), math.sin(angle)
        dr.arrow(whole, (0.6 * x, 0.6 * y), (0.97 * x, 0.97 * y), _BLUE)
    dr.label(whole, "concrete\nswells", (0, 0), **_TEXT)
    arc = np.linspace(0, math.pi, 40)
    half.plot(np.cos(arc), np.sin(arc), color=dr.FRP, linewidth=3)
    for x in np.linspace(-0.8, 0.8, 7):
        dr.arrow(half, (x, 0), (x, 0.4), _BLUE)
    for x in (-1, 1):
        dr.arrow(half, (x, 0), (x, -0.65), dr.FRP)
        dr.label(half, r"$t\,f_{fu}$", (x, -0.65), (0, -2), color=dr.FRP, **_TEXT)
    dr.label(half, "$f_l$", (0, 0.4), (0, 3), color=_BLUE, **_TEXT)
    dr.dimension(half, (-1, -0.2), (1, -0.2), "$b$", -1)
    for axes in (whole, half):
        axes.set(xlim=(-1.4, 1.4), ylim=(-1.1, 1.1))
    return figure


def pull_tests(trials: Sequence[tuple[Quantity, Quantity]], reach: Quantity) -> Figure:
    """For each (bonded length, force): a glued plate, and the bond stress within `reach`."""
    figure = dr.canvas(0.15 + 0.68 * len(trials))
    axes = figure.add_subplot()
    axes.set_axis_off()
    longest = max(length for length, _ in trials)
    for n, (length, force) in enumerate(trials):
        glued, working, y = length / longest, min(length, reach) / longest, -n
        axes.add_patch(Rectangle((-1.02, y - 0.3), 1.02, 0.28, **_SOLID))
        x = np.linspace(0, working, 20)
        stress = 0.4 * np.cos(np.pi / 2 * x / (reach / longest))
        axes.fill_between(-x, y, y + stress, color=dr.COMPRESSION, linewidth=0)
        axes.plot([-glued, 0.05], [y, y], color=dr.FRP, linewidth=3, solid_capstyle="butt")
        dr.arrow(axes, (0.05, y), (0.13, y), dr.FRP)
        dr.label(axes, str(force), (0.13, y), (3, 0), weight="bold", **_TEXT)
        dr.label(axes, f"{length} glued", (0, y - 0.17), (-4, 0))
    axes.set(xlim=(-1.05, 0.35), ylim=(0.6 - len(trials), 0.5))
    return figure


def cracks(angles: Sequence[float], pitch: float) -> Figure:
    """A crack at each angle in degrees, and the strips that it cuts, `pitch` depths apart."""
    figure, panels = _row(len(angles), 1.45)
    for axes, angle in zip(panels, angles, strict=True):
        end = 0.1 + 1 / math.tan(math.radians(angle))
        axes.add_patch(Rectangle((0, 0), 2, 1, **_SOLID))
        for x in np.arange(0.1 + pitch / 2, 1.95, pitch):
            strip = Rectangle((x - 0.2 * pitch, 0), 0.4 * pitch, 1, color=dr.FRP, linewidth=0)
            axes.add_patch(strip).set_alpha(1 if x < end else 0.2)
        axes.plot([0.1, end], [0, 1], color="black", linewidth=1.6)
        axes.set_title(f"A crack at {angle:g}°", **_TEXT)
        axes.set(xlim=(-0.05, 2.05), ylim=(-0.05, 1.05))
    return figure


def little_trusses(each: Mapping[str, Sequence[float]]) -> Figure:
    """Named trusses with upright ties, from the cotangents of their struts."""
    across = min(4, max(2, len(each)))
    down = -(-len(each) // across)
    figure = dr.canvas(down * (0.4 + 2.8 / across))
    for place, (name, cotangents) in enumerate(each.items(), 1):
        axes = dr.to_scale(figure.add_subplot(down, across, place))
        joints = np.cumsum([0, *cotangents])
        axes.plot([0, joints[-1]], [0, 0], color=dr.STEEL, linewidth=1.5)
        axes.plot([joints[1], joints[-1]], [1, 1], color=_BLUE, linewidth=2.5)
        for x, c in zip(joints, cotangents, strict=False):
            axes.plot([x, x + c], [0, 1], color=_BLUE, linewidth=2.5)
            axes.plot([x + c, x + c], [0, 1], color=dr.FRP, linewidth=1.5)
            dr.label(axes, f"{math.degrees(math.atan2(1, c)):.0f}°", (x + c / 2, 0), (0, -3))
        axes.add_patch(Polygon([(0, 0), (-0.1, -0.2), (0.1, -0.2)], color=dr.EDGE))
        dr.arrow(axes, (joints[-1], 1.45), (joints[-1], 1.03))
        dr.label(axes, name, (joints[-1] / 2, 1.1), (0, 2), **_TEXT)
        axes.set(xlim=(-0.15, joints[-1] + 0.1), ylim=(-0.35, 1.5))
    return figure


def wheel(weights: Mapping[str, float]) -> Figure:
    """A roulette wheel, unrolled into a line from 0 to 1."""
    figure = dr.canvas(0.85)
    axes = figure.add_subplot(xlim=(0, 1), yticks=[])
    ends = np.cumsum([0, *weights.values()]) / sum(weights.values())
    for n, name in enumerate(weights):
        axes.axvspan(ends[n], ends[n + 1], color=(dr.COMPRESSION, "#f6e3cf")[n % 2])
        dr.label(axes, name, ((ends[n] + ends[n + 1]) / 2, 0.5), weight="bold", **_TEXT)
    axes.set_xticks(ends, [f"{x:.2f}" for x in ends], **_TEXT)
    return figure


def crossover(first: str, second: str, cut: int) -> Figure:
    """Two strings of bits, and the two that swapping their tails after `cut` gives."""
    figure, (axes,) = _row(1, 1.15)
    size, parents = len(first), ((first, dr.COMPRESSION), (second, "#f6c99a"))
    for side, title in enumerate(["Parents", "Children"]):
        left = side * (size + 4)
        for row, n in np.ndindex(2, size):
            bits, colour = parents[row ^ (side and n >= cut)]
            axes.add_patch(Rectangle((left + n, -1.3 * row), 1, 1, fc=colour, ec="white"))
            dr.label(axes, bits[n], (left + n + 0.5, 0.5 - 1.3 * row), **_TEXT)
        axes.plot([left + cut] * 2, [-1.5, 1.2], color=dr.FAIL, linestyle="--", linewidth=1.2)
        dr.label(axes, title, (left + size / 2, 1.2), (0, 2), **_TEXT)
    dr.arrow(axes, (size + 1, -0.15), (size + 3, -0.15))
    axes.set(xlim=(-0.2, 2 * size + 4.2), ylim=(-1.6, 2))
    return figure


def against_tests(observed: Any, predicted: Any, quantity: str) -> Figure:
    """The parity plot, and beside it how test / predicted is spread."""
    figure = dr.canvas(2.6)
    left, right = figure.subplots(1, 2)
    parity(left, observed, predicted, quantity)
    ratios = np.asarray(observed) / np.asarray(predicted)
    edges = np.arange(0, max(21, math.ceil(10 * ratios.max()) + 2)) / 10
    right.hist(
        [ratios[ratios < 1], ratios[ratios >= 1]], [*edges], stacked=True, color=[dr.FAIL, _BLUE]
    )
    right.axvline(1, color=dr.EDGE, linewidth=0.8)
    dr.chart(right, "Test / predicted", "Number of tests").locator_params("y", integer=True)
    return figure


def curve_and_tests(
    x_label: str, y_label: str, curve: Sequence[tuple[Any, Any]], tests: Sequence[tuple[Any, Any]]
) -> Figure:
    """A model's curve through measured points, all as quantities."""
    figure = dr.canvas(2.2, 5)
    units = [dr.unit_label(x) for x in curve[-1]]
    axes = dr.chart(figure.add_subplot(), f"{x_label} ({units[0]})", f"{y_label} ({units[1]})")
    for points, style, colour, name in (
        (curve, "-", dr.FRP, "Model"),
        (tests, "o", dr.STEEL, "Tests"),
    ):
        axes.plot(
            *([dr.shown(x[n]) for x in points] for n in (0, 1)), style, color=colour, label=name
        )
    axes.set_ylim(0)
    axes.legend(fontsize=dr.FONT, frameon=False, loc="lower right")
    return figure
