"""A plated beam in elevation, the ways in which it debonds, and what acts at the plate's end."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Polygon, Rectangle

from frpbook.figures import drawing as dr
from frpbook.units import Quantity, magnitude

_arrow = partial(dr.arrow, width=1.1)


def _line(axes: Axes, points: Sequence[dr.Point], colour: str, width: float) -> None:
    xs, ys = zip(*points, strict=True)
    axes.plot(xs, ys, color=colour, linewidth=width, solid_capstyle="butt")


def _beam_end(axes: Axes, length: float, h: float, bars: Sequence[float]) -> None:
    """Concrete from a support at the origin, with its soffit at 0 and steel at heights `bars`."""
    start, size = -0.3 * h, 0.16 * h
    axes.add_patch(Rectangle((start, 0), length - start, h, color=dr.CONCRETE, linewidth=0))
    _line(axes, [(length, h), (start, h), (start, 0), (length, 0)], dr.EDGE, 0.8)
    for height in bars:
        _line(axes, [(start / 2, height), (length, height)], dr.STEEL, 1.2)
    axes.add_patch(Polygon([(0, 0), (-0.6 * size, -size), (0.6 * size, -size)], color=dr.GREY))


def elevation(**sizes: Any) -> Figure:
    """One shear span and the section, to one scale. It takes the workbook's sizes by name."""
    b, h, d, d_2, w_f, a_end, L_c = (
        magnitude(sizes[name]) for name in ("b", "h", "d", "d_2", "w_f", "a_end", "L_c")
    )
    bars = [h - d, *([h - d_2] if sizes["A_s2"] else [])]
    length = 1.15 * max(L_c, a_end)
    gap = max(0.17 * h, 0.04 * (length + b))
    figure = dr.canvas(float(np.clip(6.6 * (h + 7 * gap) / (length + b + 8 * gap), 1.5, 3.0)))
    axes = dr.to_scale(figure.subplots())
    _beam_end(axes, length, h, bars)
    _line(axes, [(a_end, 0), (length, 0)], dr.FRP, 3)
    _arrow(axes, (L_c, h + 2 * gap), (L_c, h))
    dr.label(axes, "load", (L_c, h + 1.5 * gap), (4, 0))
    dr.dimension(axes, (0, h + 0.6 * gap), (L_c, h + 0.6 * gap), dr.length("L_c", L_c))
    dr.dimension(axes, (0, -1.4 * gap), (a_end, -1.4 * gap), "")
    dr.label(axes, dr.length(r"a_\mathrm{end}", a_end), (a_end, -1.4 * gap), (6, 0))

    left = length + 3 * gap
    middle, right = left + b / 2, left + b
    axes.add_patch(Rectangle((left, 0), b, h, facecolor=dr.CONCRETE, edgecolor=dr.EDGE))
    for height in bars:
        _line(axes, [(left + 0.12 * b, height), (right - 0.12 * b, height)], dr.STEEL, 2)
    _line(axes, [(middle - w_f / 2, 0), (middle + w_f / 2, 0)], dr.FRP, 3)
    dr.dimension(axes, (left, h + 0.6 * gap), (right, h + 0.6 * gap), dr.length("b", b))
    dr.dimension(axes, (left - 0.6 * gap, h - d), (left - 0.6 * gap, h), dr.length("d", d), -1)
    dr.dimension(axes, (right + 0.6 * gap, 0), (right + 0.6 * gap, h), dr.length("h", h))
    t_p: Quantity = sizes["t_p"]
    plate = f"{dr.length('w_f', w_f)}\n$t_p$ = {t_p}"
    dr.label(axes, plate, (middle, 0), (0, -6), color=dr.FRP)
    axes.set(xlim=(-0.4 * h, right + 2 * gap), ylim=(-2.6 * gap, h + 2.2 * gap))
    return figure


def failure_modes(titles: Sequence[str]) -> Figure:
    """Interface debonding and cover separation at the plate's end, and debonding from a crack."""
    figure = dr.canvas(1.45)
    panels = [dr.to_scale(axes) for axes in figure.subplots(1, 3)]
    for axes, title in zip(panels, titles, strict=True):
        _beam_end(axes, 3.4, 1, [0.24])
        _arrow(axes, (3, 1.4), (3, 1))
        axes.set_title(title, fontsize=dr.FONT)
        axes.set(xlim=(-0.4, 3.5), ylim=(-0.6, 1.45))
    interface, cover, crack = panels

    _line(interface, [(0.5, -0.27), (1.0, -0.11), (1.6, -0.03), (3.4, -0.03)], dr.FRP, 2.2)
    _line(interface, [(0.5, 0), (1.6, 0)], dr.FAIL, 1.4)
    _arrow(interface, (0.7, -0.48), (1.7, -0.48), dr.FAIL)

    gap = [(0.5, -0.03), (0.62, 0.2), (1.9, 0.2), (1.9, -0.03)]
    cover.add_patch(Polygon(gap, color="white", zorder=2))
    torn = [(0.48, -0.23), (0.58, 0.0), (1.9, 0.2), (1.93, 0.2), (1.93, 0)]
    cover.add_patch(Polygon(torn, color=dr.CONCRETE, zorder=2))
    _line(cover, torn[:3], dr.EDGE, 0.6)
    _line(cover, [(0.48, -0.26), (1.93, -0.03), (3.4, -0.03)], dr.FRP, 2.2)
    _line(cover, [(0.5, 0), (0.62, 0.19), (1.9, 0.19)], dr.FAIL, 1.4)
    _arrow(cover, (0.7, -0.48), (1.7, -0.48), dr.FAIL)

    peeled = [(0.3, -0.03), (1.4, -0.03), (2.0, -0.13), (2.6, -0.13), (2.8, -0.03), (3.4, -0.03)]
    _line(crack, peeled, dr.FRP, 2.2)
    _line(crack, [(1.4, 0), (2.6, 0), (2.63, 0.25), (2.7, 0.42), (2.82, 0.72)], dr.FAIL, 1.4)
    for x in (1.5, 2.05, 3.15):
        _line(crack, [(x, 0), (x + 0.03, 0.25), (x + 0.1, 0.45)], dr.GREY, 0.6)
    _arrow(crack, (2.5, -0.48), (1.5, -0.48), dr.FAIL)
    return figure


def plate_end() -> Figure:
    """The stresses at the plate's end, and the force that a bond length can anchor."""
    figure = dr.canvas(1.75)
    stresses, anchorage = (dr.to_scale(axes) for axes in figure.subplots(1, 2))
    for axes in (stresses, anchorage):
        _beam_end(axes, 3.4, 1, [0.24])
        axes.set(xlim=(-0.4, 3.9), ylim=(-1.0, 1.05))
    _line(stresses, [(0.6, -0.03), (3.4, -0.03)], dr.FRP, 2.2)
    x = np.linspace(0, 2.8, 80)
    shear = 0.1 + 0.55 * np.exp(-3.5 * x)
    peel = 0.38 * np.exp(-7 * x) * np.cos(7 * x)
    stresses.plot([0.6, 0.6, 3.4], [-0.15, -0.9, -0.9], color=dr.GREY, linewidth=0.5)
    stresses.plot(x + 0.6, shear - 0.9, color=dr.STEEL, linewidth=1.2)
    stresses.plot(x + 0.6, peel - 0.9, color=dr.FAIL, linewidth=1.2)
    dr.label(stresses, r"shear $\tau$", (1.1, -0.6), (2, 0), color=dr.STEEL)
    dr.label(stresses, r"peel $\sigma_y$", (0.6, -0.6), (-3, 0), color=dr.FAIL)
    stresses.set_title("Stresses that peak at the end", fontsize=dr.FONT)

    _line(anchorage, [(0.6, -0.03), (2.6, -0.03)], dr.FRP, 2.2)
    _line(anchorage, [(2.4, 0), (2.43, 0.25), (2.5, 0.42), (2.62, 0.72)], dr.FAIL, 1.2)
    _arrow(anchorage, (2.6, -0.06), (3.3, -0.06), dr.FRP)
    dr.label(anchorage, "$N_{fa}$", (3.1, -0.1), (0, -3), color=dr.FRP)
    for start in (1.0, 1.5, 2.0):
        _arrow(anchorage, (start + 0.35, -0.17), (start - 0.05, -0.17), dr.STEEL)
    dr.dimension(anchorage, (0.6, -0.42), (2.4, -0.42), "bond length", -1)
    anchorage.set_title("A force that the bond can anchor", fontsize=dr.FONT)
    return figure
