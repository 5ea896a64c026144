"""Jacketed columns: the section with its confined core, stress-strain curves, the P-M diagram."""

import math
from collections.abc import Callable, Mapping, Sequence
from itertools import cycle
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Circle, FancyBboxPatch, Patch, Polygon, Rectangle

from frpbook.display import as_text
from frpbook.figures import drawing as dr
from frpbook.units import Quantity, magnitude, mm

Load = tuple[Quantity, Quantity]  # P, M
Curve = tuple[Callable[[float], Quantity], float]  # stress at a strain, and the last strain

CORE = "#bcd2e8"
COLOURS = (dr.FRP, dr.STEEL, "#2a9d8f", "#8e5ea2", "#b5a000", "#4c9be8")


def fixed_canvas(height: float, left: float, right: float) -> Figure:
    """A canvas with set margins, which draws in half the time: for the live panel."""
    figure = Figure(figsize=(dr.WIDTH, height))
    figure.subplots_adjust(left=left, right=right, bottom=0.5 / height, top=0.98)
    return figure


def _outline(b: float, h: float, r_c: float, **style: Any) -> FancyBboxPatch:
    shape = f"round,pad=0,rounding_size={r_c}" if r_c else "square,pad=0"
    return FancyBboxPatch((-b / 2, -h / 2), b, h, shape, **style)


def _canvas(plies: int) -> tuple[Figure, Axes]:
    figure = dr.canvas(2.7, 3.2) if plies else dr.canvas(2.8, 5.4)
    return figure, dr.to_scale(figure.subplots())


def _body(jacket: bool) -> dict[str, Any]:
    if jacket:
        return {"facecolor": CORE, "edgecolor": dr.FRP, "linewidth": 2.8}
    return {"facecolor": dr.CONCRETE, "edgecolor": dr.GREY, "linewidth": 1}


def _keys(plies: int, count: int, bar: float, jacket: bool) -> dict[str, str]:
    frp = f"FRP, {plies} {'ply' if plies == 1 else 'plies'}" if plies else "FRP jacket"
    steel = f"{count} bars of {as_text(bar * mm, 3)}" if plies else "Steel"
    bars = {steel: dr.STEEL} if bar else {}
    if not jacket:
        return bars | {"Concrete, with no jacket": dr.CONCRETE}
    return {frp: dr.FRP} | bars | {"Effectively confined": CORE}


def _inset(axes: Axes, x: float, top: float, edge: float) -> None:
    dr.dimension(axes, (x, top - edge), (x, top), "", -1)
    dr.label(axes, dr.length("d'", edge), (x, top), (-3, -0.01), rotation=90)


def _finish(
    figure: Figure, axes: Axes, b: float, h: float, keys: dict[str, str], compact: bool
) -> Figure:
    gap = 0.07 * max(b, h)
    axes.set(xlim=(-b / 2 - 2.5 * gap, b / 2 + 2.5 * gap), ylim=(-h / 2 - 2.5 * gap, h / 2 + gap))
    handles = [Patch(facecolor=colour, label=words) for words, colour in keys.items()]
    style: dict[str, Any] = {"loc": "outside right center"}
    if compact:
        style = {"loc": "outside lower center", "ncols": 2, "columnspacing": 1, "handlelength": 1}
    figure.legend(handles=handles, fontsize=dr.FONT, frameon=False, **style)
    return figure


def _bars(axes: Axes, centres: Sequence[dr.Point], diameter: float) -> None:
    for centre in centres:
        axes.add_patch(Circle(centre, diameter / 2, color=dr.STEEL, linewidth=0))


def rectangle(
    b: Quantity,
    h: Quantity,
    r_c: Quantity,
    *,
    slope: float,
    counts: tuple[int, int],
    inset: Quantity,
    d_b: Quantity,
    tie: Quantity | None = None,
    plies: int = 0,
    jacket: bool = True,
) -> Figure:
    """The arches leave the faces of length `b` at `slope`, and the others at 1 / `slope`.

    `counts` are the bars along b and h, `inset` is the depth of their centres, and `tie` is the
    diameter of ties with a leg to each bar. With `plies`, it is a labelled drawing for half a page.
    """
    width, depth, radius, edge, bar = map(magnitude, (b, h, r_c, inset, d_b))
    figure, axes = _canvas(plies)
    body = axes.add_patch(_outline(width, depth, radius, **_body(jacket)))
    along = np.linspace(-0.5, 0.5, 41)
    for side, across, rise, order in ((width, depth, slope, 1), (depth, width, 1 / slope, -1)):
        flat = side - 2 * radius
        inward = across / 2 - rise * flat * (0.25 - along**2)
        for sign in (1, -1):
            points = np.column_stack((flat * along, sign * inward)[::order])
            axes.add_patch(Polygon(points, color=dr.CONCRETE, linewidth=0)).set_clip_path(body)
    axes.add_patch(_outline(width, depth, radius, fill=False, **_body(jacket)))

    x, y = width / 2 - edge, depth / 2 - edge
    xs, ys = np.linspace(-x, x, counts[0]), np.linspace(-y, y, counts[1])
    _bars(axes, [(u, v) for u in xs for v in ys if abs(u) == x or abs(v) == y], bar)
    if tie:
        out = (bar + magnitude(tie)) / 2
        x, y, style = x + out, y + out, {"edgecolor": dr.STEEL, "linewidth": 0.9}
        axes.add_patch(Rectangle((-x, -y), 2 * x, 2 * y, fill=False, **style))  # type: ignore[arg-type]
        axes.vlines(xs[1:-1] + out, -y, y, dr.STEEL, linewidth=0.9)
        axes.hlines(ys[1:-1] + out, -x, x, dr.STEEL, linewidth=0.9)

    gap = 0.07 * max(width, depth)
    under, beside = -depth / 2 - gap, width / 2 + gap
    text = f"{dr.length('b', width)},  {dr.length('r_c', radius)}"
    dr.dimension(axes, (-width / 2, under), (width / 2, under), text, -1)
    dr.dimension(axes, (beside, -depth / 2), (beside, depth / 2), dr.length("h", depth))
    if plies and bar:
        _inset(axes, -beside, depth / 2, edge)
    keys = _keys(plies, 2 * sum(counts) - 4, bar, jacket)
    keys |= {"Outside the arches": dr.CONCRETE} if jacket else {}
    return _finish(figure, axes, width, depth, keys, bool(plies))


def circle(
    D: Quantity, *, count: int, inset: Quantity, d_b: Quantity, plies: int = 0, jacket: bool = True
) -> Figure:
    """A circular section, with one bar at the bottom."""
    size, edge, bar = map(magnitude, (D, inset, d_b))
    figure, axes = _canvas(plies)
    axes.add_patch(Circle((0, 0), size / 2, **_body(jacket)))
    radius, angles = size / 2 - edge, [2 * math.pi * n / count for n in range(count)]
    _bars(axes, [(radius * math.sin(x), -radius * math.cos(x)) for x in angles], bar)
    under = -0.57 * size
    dr.dimension(axes, (-size / 2, under), (size / 2, under), dr.length("D", size), -1)
    if plies and bar:
        _inset(axes, under, size / 2, edge)
    return _finish(figure, axes, size, size, _keys(plies, count, bar, jacket), bool(plies))


def stress_strain(curves: Mapping[str, Curve], unconfined: Quantity) -> Figure:
    """Each curve up to its last strain, over a line at the `unconfined` strength."""
    figure = dr.canvas(2.8)
    axes = dr.chart(figure.subplots(), "Axial strain", f"Stress ({dr.unit_label(unconfined)})")
    for (name, (stress, last)), colour in zip(curves.items(), cycle(COLOURS)):
        strains = last * np.linspace(0, 1, 120) ** 2  # closer together where the curves bend
        stresses = [dr.shown(stress(strain)) for strain in strains.tolist()]
        axes.plot(strains, stresses, "-o", color=colour, markevery=[-1], markersize=4, label=name)
    axes.axhline(dr.shown(unconfined), color=dr.GREY, linestyle=":", label="Unconfined strength")
    axes.set(xlim=(0, None), ylim=(0, None))
    figure.legend(loc="outside right upper", fontsize=dr.FONT, frameon=False)
    return figure


def interaction(
    bare: Sequence[Load],
    jacketed: Mapping[str, Load],
    unjacketed: Mapping[str, Load],
    demand: Load,
    lighter: Sequence[Load] = (),
    least_load: Quantity | None = None,
) -> Figure:
    """The `bare` diagram, with the named points of the guide's, each from A downwards.

    Both diagrams are cut off at their point A. The last of `unjacketed` sets the line below
    which the jacket does not count. `lighter` is a line of a lighter jacket, where that governs.
    `least_load` is a second demand, with the same moment.
    """

    def xy(loads: Any) -> np.ndarray:
        return np.array([[dr.shown(M), dr.shown(P)] for P, M in loads]).T

    figure = fixed_canvas(3.7, left=0.12, right=0.72)
    P_u, M_u = demand
    labels = rf"$\phi M_n$ ({dr.unit_label(M_u)})", rf"$\phi P_n$ ({dr.unit_label(P_u)})"
    axes = dr.chart(figure.subplots(), *labels)
    (M_0, P_0), (M, P) = xy(unjacketed.values()), xy(bare)
    axes.fill_betweenx(np.minimum(P, P_0[0]), M, color=dr.CONCRETE, alpha=0.6, linewidth=0)
    axes.plot([*M, 0], np.minimum([*P, P_0[0]], P_0[0]), color=dr.STEEL, label="Bare, by ACI 318")
    axes.plot(M_0, P_0, "o", color=dr.GREY, markerfacecolor="white", label="Bare, by the guide")
    for name, *at in zip(unjacketed, M_0, P_0, strict=True):
        dr.label(axes, f"${name}_0$", (at[0], at[1]), (4, -3), color=dr.GREY)
    axes.plot([0, M_0[-1]], [0, P_0[-1]], ":", color=dr.GREY, label="No credit below this line")

    if jacketed:
        M, P = xy(jacketed.values())
        steps = np.linspace(0, len(M) - 1, 100 * len(M) - 99)
        path = [np.interp(steps, range(len(M)), values) for values in (M, P)]
        axes.plot(path[0], np.minimum(path[1], P[0]), color=dr.FRP, linewidth=2, label="Jacketed")
        axes.plot(M, P, "o", color=dr.FRP, markersize=5, clip_on=bool(P.min() < 0))
        for name, *at in zip(jacketed, M, P, strict=True):
            offset = (-5, -2) if name == "D" else (4, 3)
            dr.label(axes, f"${name}$", (at[0], at[1]), offset, color=dr.FRP, annotation_clip=True)

    if lighter:
        axes.plot(*xy(lighter), "--", color=dr.FRP, linewidth=1.2, label="With fewer plies")

    M, P = xy([demand])
    axes.plot([0, M[0]], [0, P[0]], color=dr.FAIL, linewidth=0.7, linestyle="--")
    words = f"Demand: {P_u},\n{M_u}"
    axes.plot(M, P, "X", color=dr.FAIL, markersize=8, label=words, clip_on=False, zorder=5)
    if least_load is not None:
        M, P = xy([(least_load, M_u)])
        axes.plot([0, M[0]], [0, P[0]], color=dr.FAIL, linewidth=0.7, linestyle="--")
        words = f"With the least load:\n{least_load}"
        axes.plot(M, P, "v", color=dr.FAIL, markersize=7, label=words, clip_on=False, zorder=5)
    axes.margins(0.08)
    axes.set(xlim=(0, None), ylim=(0, None))
    figure.legend(loc="upper right", fontsize=dr.FONT, frameon=False, labelspacing=0.9)
    return figure
