"""A simply supported beam with GFRP bars: its section, elevation, diagrams and state at failure."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Circle, Polygon, Rectangle

from frpbook.display import as_text
from frpbook.figures import drawing as dr
from frpbook.figures.beam import draw_forces, spread, three_panels
from frpbook.figures.curves import Plot, plots
from frpbook.units import Quantity, magnitude, mm


@dataclass(frozen=True)
class Member:
    """A beam's sizes. `a` is None under a uniform load, and `s_v` is None without stirrups."""

    b: Quantity
    h: Quantity
    d: Quantity
    n_bars: float
    d_b: Quantity
    s_bar: Quantity
    A_s: Quantity
    d_2: Quantity
    L: Quantity
    overhang: Quantity
    a: Quantity | None
    s_v: Quantity | None
    slab: bool = False
    hogging: bool = False

    def sizes(self, *names: str) -> list[float]:
        return [magnitude(getattr(self, name)) for name in names]


def _draw_section(axes: Axes, beam: Member) -> None:
    b, h, d, d_b, s_bar, A_s, d_2 = beam.sizes("b", "h", "d", "d_b", "s_bar", "A_s", "d_2")
    axes.add_patch(Rectangle((-b / 2, 0), b, h, facecolor=dr.CONCRETE, edgecolor=dr.EDGE))
    count = int(np.clip(round(beam.n_bars), 1, 200))  # a strip of slab holds no whole number
    half = s_bar * (count - 1) / 2
    for x in np.linspace(-half, half, count):
        axes.add_patch(Circle((x, d), d_b / 2, color=dr.FRP, linewidth=0.5, zorder=4))
    reach = min(max(half + d_b / 2, b / 2 - (h - d - d_b / 2), b / 4), 0.49 * b)
    radius = (A_s / 2 / np.pi) ** 0.5
    for side in (-1, 1) if A_s else ():
        axes.add_patch(Circle((side * (reach - radius), d_2), radius, color=dr.STEEL, zorder=4))
    if beam.s_v is not None:
        top = d_2 - radius if A_s else min(h - d - d_b / 2, d / 2)
        hoop = Rectangle((-reach, top), 2 * reach, d + d_b / 2 - top, fill=False, zorder=3)
        hoop.set(edgecolor=dr.GREY, linewidth=1)
        axes.add_patch(hoop)


def section(beam: Member) -> Figure:
    """The section with its dimensions. The top steel is drawn as two bars of its true area."""
    b, h, d, d_2 = beam.sizes("b", "h", "d", "d_2")
    flat = b > 2 * h
    figure = dr.canvas(float(np.clip(0.7 + 1.4 * h / b, 1.3, 2.0)), dr.WIDTH / 2)
    axes = dr.to_scale(figure.subplots())
    _draw_section(axes, beam)
    gap, up = max(0.15 * h, 0.12 * b), -1 if beam.hogging else 1
    dr.dimension(axes, (-b / 2, -gap / 2), (b / 2, -gap / 2), dr.length("b", b), up)
    for place, (symbol, depth) in enumerate((("d", d), ("h", h)), 1):
        x = -b / 2 - (place - 0.4) * gap
        dr.dimension(
            axes, (x, 0), (x, depth), f"${symbol}$" if flat else dr.length(symbol, depth), -1
        )
    if flat:  # too shallow for upright labels
        sizes = f"{dr.length('h', h)},  {dr.length('d', d)}"
        dr.label(axes, sizes, (0, h), (0, -4 * up))
    bars = f"{beam.d_b}\nat {beam.s_bar}" if beam.slab else f"{beam.n_bars} × {beam.d_b}"
    notes = [(d, f"GFRP bars\n{bars}", dr.FRP)]
    if beam.A_s:
        notes += [(d_2, f"$A_s$ = {beam.A_s}\n$d_2$ = {beam.d_2}", dr.STEEL)]
    if beam.s_v is not None:
        notes += [(h / 2, f"Stirrups\nat {beam.s_v}", dr.GREY)]
    notes.sort()
    rows = spread([depth for depth, _, _ in notes], 1.6 * gap)
    for (_, text, colour), row in zip(notes, rows, strict=True):
        dr.label(axes, text, (b / 2, row), (6, 0), color=colour)
    axes.set_xlim(-b / 2 - 2.5 * gap, b / 2 + 4.5 * gap)
    depths = max(h + (1.2 if flat else 0.3) * gap, max(rows) + 0.9 * gap), -1.4 * gap
    axes.set_ylim(*depths[::up])
    return figure


def _stirrups(beam: Member) -> list[float]:
    """Where the stirrups stand. A test beam has none between d/2 past each load."""
    if beam.s_v is None:
        return []
    L, d, s_v = beam.sizes("L", "d", "s_v")
    if beam.a is None:
        count = int(L / s_v + 1e-9)
        return [(L - count * s_v) / 2 + n * s_v for n in range(count + 1)]
    half = np.arange(0, min(magnitude(beam.a) + d / 2, L / 2) + 1e-6, s_v)
    return [*half, *(L - half)]


def elevation(beam: Member, load: str) -> Figure:
    """The beam from the side, with its supports and loads. `load` labels each load."""
    h, d, d_2, L, overhang = beam.sizes("h", "d", "d_2", "L", "overhang")
    whole = L + 2 * overhang
    unit = whole / 30  # of the supports, arrows and gaps, which are not to scale
    figure = dr.canvas(0.95 * dr.WIDTH * (h + 6 * unit) / whole)
    axes = dr.to_scale(figure.subplots())
    axes.add_patch(Rectangle((-overhang, 0), whole, h, facecolor=dr.CONCRETE, edgecolor=dr.EDGE))
    ends = [-overhang, L + overhang]
    axes.vlines(_stirrups(beam), d_2 if beam.A_s else min(h - d, d / 2), d, dr.GREY, linewidth=0.8)
    axes.plot(ends, [d, d], color=dr.FRP, linewidth=2, solid_capstyle="butt")
    if beam.A_s:
        axes.plot(ends, [d_2, d_2], color=dr.STEEL, linewidth=1, solid_capstyle="butt")
    for x in (0, L):
        corners = [(x, h), (x - unit / 2, h + 0.8 * unit), (x + unit / 2, h + 0.8 * unit)]
        axes.add_patch(Polygon(corners, color=dr.EDGE))
    under = h + 1.5 * unit
    dr.dimension(axes, (0, under), (L, under), dr.length("L", L), -1)
    if beam.a is None:
        places, top = list(np.linspace(0, L, 21)), -unit
        axes.plot([0, L], [top, top], color=dr.EDGE, linewidth=0.8)
        dr.label(axes, load, (L / 2, top), (0, 3))
    else:
        a = magnitude(beam.a)
        places, top = [a, L - a], -1.8 * unit
        dr.dimension(axes, (0, -0.7 * unit), (a, -0.7 * unit), dr.length("a", a))
        dr.label(axes, load, (L - a, top), (3, -1))
    arrow = {"arrowstyle": "-|>", "color": dr.EDGE, "shrinkA": 0, "shrinkB": 0, "lw": 0.8}
    for x in places:
        axes.annotate("", (x, 0), (x, top), arrowprops=arrow, size=dr.FONT)
    axes.set_xlim(-overhang - 0.6 * unit, L + overhang + 0.6 * unit)
    axes.set_ylim(h + 3 * unit, -2.6 * unit)
    return figure


def diagrams(beam: Member, applied: Quantity, w_self: Quantity) -> Figure:
    """Shear and moment from the `applied` load, total or per length, and from self-weight."""
    L, zero = beam.L, 0 * mm

    def spread_load(w: Quantity, overhang: Quantity) -> list[tuple[Any, Any, Any]]:
        """Place, shear and moment along the beam."""
        outside = [(overhang * t, -w * overhang * t) for t in np.linspace(0, 1, 6)]
        left = [(u - overhang, V, V * u / 2) for u, V in outside]
        hogging = w * overhang**2 / 2
        places = [L * t for t in np.linspace(0, 1, 31)]
        inside = [(x, w * (L / 2 - x), w * x * (L - x) / 2 - hogging) for x in places]
        return [*left, *inside, *((L - x, -V, M) for x, V, M in reversed(left))]

    if beam.a is None:
        loads = {
            "$w_D + w_L$": spread_load(applied, zero),
            "self-weight": spread_load(w_self, zero),
        }
    else:
        a, V = beam.a, applied / 2
        left = [(zero, 0 * V, V * zero), (zero, V, V * zero), (a, V, V * a), (a, 0 * V, V * a)]
        loads = {"$Q$": [*left, *((L - x, -shear, M) for x, shear, M in reversed(left))]}
        loads["self-weight"] = spread_load(w_self, beam.overhang)
    charts = []
    for name, points in loads.items():
        shear, moment = ({"": [(point[0], point[n]) for point in points]} for n in (1, 2))
        charts += [
            Plot("Along the span", "$V$", shear, filled=True, title=f"Shear from {name}"),
            Plot("Along the span", "$M$", moment, filled=True, title=f"Moment from {name}"),
        ]
    return plots(*charts, height=1.55)


def block(depth_ratio: float) -> list[dr.Point]:
    """The outline of a rectangular stress block, for `at_failure`."""
    return [(0.0, 1.0), (depth_ratio, 1.0)]


def parabola_rectangle(r: float) -> list[dr.Point]:
    """The outline of the stress when the top strain is `r` times the strain at peak stress."""
    return [(depth, 1 - max(0, 1 - r * (1 - depth)) ** 2) for depth in np.linspace(0, 1, 21)]


def at_failure(
    beam: Member,
    axis: tuple[str, Quantity],
    strains: tuple[float, float],
    stresses: Sequence[tuple[float, float]],
    forces: Mapping[str, tuple[Quantity, Quantity]],
) -> Figure:
    """Section, strains and forces on one scale of depth.

    `axis` is the neutral axis with its symbol, and `strains` are those of the top face and the
    bars. `stresses` outlines the concrete's stress: depths as shares of the axis, each with its
    share of the peak. `forces` maps a symbol to a force, tension positive, and its depth.
    """
    b, h, d = beam.sizes("b", "h", "d")
    x, (top, bottom) = magnitude(axis[1]), strains
    height, depths = 2.4, (1.08 * h, -0.27 * h)
    scale = height / (depths[0] - depths[1])  # inches for each millimetre
    width = float(np.clip(scale * b + 0.3, 1.3, 2.2))
    figure, (shape, strain, force) = three_panels(height, width, 0.4, depths, x, scale * b > width)
    _draw_section(shape, beam)
    shape.add_patch(Rectangle((-b / 2, 0), b, x, facecolor=dr.COMPRESSION, edgecolor=dr.EDGE))
    shape.set_xlim(-width / scale / 2, width / scale / 2)
    dr.label(shape, dr.length(axis[0], x), (0, 0), (0, 3))
    strain.fill([0, top, 0], [0, 0, x], facecolor=dr.COMPRESSION, edgecolor=dr.EDGE, linewidth=0.8)
    strain.fill([0, -bottom, 0], [x, d, d], facecolor="#f6e3cf", edgecolor=dr.EDGE, linewidth=0.8)
    strain.plot([0, 0], [0, h], color=dr.EDGE, linewidth=0.8)
    dr.label(strain, rf"$\varepsilon_c$ = {as_text(top)}", (0, 0), (0, 3))
    dr.label(strain, rf"$\varepsilon_f$ = {as_text(bottom)}", (0, d), (-3, -3), color=dr.FRP)
    span = top + bottom
    strain.set_xlim(-max(bottom + 0.1 * span, 0.9 * span), top + 0.3 * span)
    draw_forces(force, h, [(depth * x, share) for depth, share in stresses], forces)
    return figure
