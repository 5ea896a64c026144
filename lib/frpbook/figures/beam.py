"""A strengthened beam's section to scale, alone or with its strains and forces at failure."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Circle, Polygon, Rectangle
from matplotlib.transforms import Affine2D

from frpbook.display import as_text
from frpbook.figures import drawing as dr
from frpbook.units import Quantity, magnitude


@dataclass(frozen=True)
class Beam:
    """A section's sizes. Give `w_f` for a bonded laminate, or `n_bars` for NSM bars."""

    b: Quantity
    b_w: Quantity
    h_f: Quantity
    h: Quantity
    d: Quantity
    A_s: Quantity
    d_prime: Quantity
    A_s_prime: Quantity
    d_f: Quantity
    A_f: Quantity
    w_f: Quantity | None = None
    n_bars: int = 0
    s_f: Quantity | None = None  # of plates, each `w_f` wide
    hogging: bool = False  # depths then run up from the soffit

    @property
    def caption(self) -> str:
        plain = [x for x in (self.A_s, self.A_s_prime) if x and not _bars(self, x, 1)]
        sense = " In hogging, depths run up from the soffit." * self.hogging
        steel = (
            " Steel is a band of its true area." if plain else " The bars' places are indicative."
        )
        return f"The section, to scale.{sense}{steel}"

    def sizes(self, *names: str) -> list[float]:
        return [magnitude(getattr(self, name)) for name in names]


def _outline(beam: Beam, depth: float) -> list[dr.Point]:
    """The concrete above `depth`."""
    b, b_w, h_f = beam.sizes("b", "b_w", "h_f")
    if beam.hogging:
        slab = magnitude(beam.h) - h_f
        right = [(b_w / 2, 0.0), (b_w / 2, min(slab, depth))]
        right += [(b / 2, slab), (b / 2, depth)] if depth > slab else []
        return right + [(-x, y) for x, y in reversed(right)]
    step = min(h_f, depth)
    right = [(b / 2, 0.0), (b / 2, step)] if h_f else [(b_w / 2, 0.0)]
    right += [(b_w / 2, step), (b_w / 2, depth)] if depth > h_f else []
    return right + [(-x, y) for x, y in reversed(right)]


def _across(width: float, spacing: float) -> list[float]:
    """Places at a spacing, centred on a width."""
    count = max(1, round(width / spacing))
    return [(n - (count - 1) / 2) * spacing for n in range(count)]


def _bars(beam: Beam, area: Quantity, width: float) -> list[tuple[float, float]]:
    """The place and diameter of each bar, if the area was typed as bars."""
    groups = getattr(area, "groups", ())
    sizes = [
        magnitude(x.diameter)
        for x in groups
        for _ in range(x.count or max(1, round(beam.b / x.spacing)))
    ]
    sizes.sort()
    sizes = sizes[::2][::-1] + sizes[1::2]  # the largest at the corners
    return list(zip(_across(width, width / max(1, len(sizes))), sizes, strict=False))


def _steel(symbol: str, area: Quantity) -> str:
    bars = " + ".join(x.text for x in getattr(area, "groups", ()))
    return f"${symbol}$ = {area}" + (f"\n{bars}" if 0 < len(bars) <= 20 else "")


def _draw(axes: Axes, beam: Beam) -> None:
    b_w, h, d, d_prime, d_f = beam.sizes("b_w", "h", "d", "d_prime", "d_f")
    A_f = magnitude(beam.A_f)
    axes.add_patch(Polygon(_outline(beam, h), facecolor=dr.CONCRETE, edgecolor=dr.EDGE))
    b, h_f = beam.sizes("b", "h_f")
    face = b if beam.hogging and h_f else b_w
    # Steel that is only an area is a band of that area.
    band = 0.75 * b_w
    for steel, depth in ((beam.A_s, d), (beam.A_s_prime, d_prime)):
        in_slab = (h - depth if beam.hogging else depth) < h_f
        spaced = any(x.spacing for x in getattr(steel, "groups", ()))
        bars = _bars(beam, steel, (b if in_slab else b_w) if spaced else 0.85 * b_w)
        for at, size in bars:
            axes.add_patch(Circle((at, depth), size / 2, color=dr.STEEL, linewidth=0.8, zorder=3))
        if not bars and (area := magnitude(steel)):
            corner = (-band / 2, depth - area / band / 2)
            axes.add_patch(Rectangle(corner, band, area / band, color=dr.STEEL, zorder=3))
    if beam.w_f is not None:
        half = magnitude(beam.w_f) / 2
        for at in _across(face, magnitude(beam.s_f)) if beam.s_f else [0.0]:
            ends = [at - half, at + half]
            axes.plot(ends, [d_f, d_f], color=dr.FRP, linewidth=3, solid_capstyle="butt")
    for bar in range(beam.n_bars):
        centre = (face * ((bar + 0.5) / beam.n_bars - 0.5), d_f)
        radius = (A_f / beam.n_bars / np.pi) ** 0.5
        axes.add_patch(Circle(centre, radius, color=dr.FRP, linewidth=1.5, zorder=4))


def framed(
    size: dr.Point, scale: float, margins: tuple[float, float, float, float]
) -> tuple[Figure, Axes]:
    """Axes for a drawing of `size` millimetres from (0, 0) downwards, at `scale` inches to each.

    The `margins` (left, top, right, bottom) are in inches, so labels fit whatever the shape.
    """
    (width, depth), (left, top, right, bottom) = size, margins
    figure = Figure(figsize=(left + scale * width + right, top + scale * depth + bottom))
    axes = figure.add_axes((0, 0, 1, 1))
    axes.set_axis_off()
    axes.set_xlim(-left / scale, width + right / scale)
    axes.set_ylim(depth + bottom / scale, -top / scale)
    return figure, axes


def section(beam: Beam) -> Figure:
    """The section with its dimensions, no wider than half a page."""
    b, b_w, h_f, h, d, d_prime, d_f = beam.sizes("b", "b_w", "h_f", "h", "d", "d_prime", "d_f")
    top, depth = b if h_f else b_w, max(h, d_f)
    scale = min(1.75 / top, 1.5 / depth)
    inch = 1 / scale

    frp = f"$w_f$ = {beam.w_f}" if beam.w_f is not None else f"{beam.n_bars} in grooves"
    frp += f"\n$s_f$ = {beam.s_f}" if beam.s_f else ""
    frp += f"\n{dr.length('d_f', d_f)}" if abs(d_f - h) > 1e-6 else ""
    notes = [
        (d, f"{_steel('A_s', beam.A_s)}\n$d$ = {beam.d}", dr.STEEL),
        (d_f, f"$A_f$ = {beam.A_f}\n{frp}", dr.FRP),
    ]
    if beam.A_s_prime:
        text = _steel("A'_s", beam.A_s_prime)
        notes += [(d_prime, f"{text}\n$d'$ = {beam.d_prime}", dr.STEEL)]
    if top != b_w:
        notes += [(h - h_f if beam.hogging else h_f, dr.length("h_f", h_f), dr.EDGE)]
    if beam.hogging:  # the page's depths run down from the top face
        notes = [(h - at, text, colour) for at, text, colour in notes]
    notes.sort()
    # The labels are spread downwards, then lifted as far as the room above them allows.
    pitch = (0.24 + 0.14 * max(text.count("\n") for _, text, _ in notes)) * inch
    rows = spread([at for at, _, _ in notes], pitch)
    last = max(depth, (len(rows) - 1) * pitch)
    rows = [min(row, last - n * pitch) for n, row in enumerate(reversed(rows))][::-1]

    left, right = 0.35, 1.25
    figure, axes = framed((top, last), scale, (left, 0.35, right, 0.33))
    axes.set_xlim(-top / 2 - left * inch, top / 2 + right * inch)
    _draw(axes, beam)
    if beam.hogging:
        upright = Affine2D().scale(1, -1).translate(0, h) + axes.transData
        for artist in [*axes.patches, *axes.lines]:
            artist.set_transform(upright)
    gap = 0.1 * inch
    dr.dimension(axes, (-top / 2, -gap), (top / 2, -gap), dr.length("b", top))
    if top != b_w:
        under = depth + gap
        dr.dimension(axes, (-b_w / 2, under), (b_w / 2, under), dr.length("b_w", b_w), -1)
    dr.dimension(axes, (-top / 2 - gap, 0), (-top / 2 - gap, h), dr.length("h", h), -1)
    for (at, text, colour), row in zip(notes, rows, strict=True):
        start = top / 2 if colour == dr.EDGE else 0.4 * b_w
        end = top / 2 + 2 * gap
        axes.plot([start, end - 1.5 * gap, end], [at, at, row], color=dr.GREY, linewidth=0.5)
        dr.label(axes, text, (end, row), (2, 0), color=colour, linespacing=1.0)
    return figure


def spread(depths: list[float], gap: float) -> list[float]:
    """Sorted depths, pushed apart so that their labels do not collide."""
    rows: list[float] = []
    for depth in depths:
        rows.append(max(depth, rows[-1] + gap) if rows else depth)
    return rows


def _strains(axes: Axes, beam: Beam, c: float, strains: Mapping[str, float]) -> None:
    h, d, d_f = beam.sizes("h", "d", "d_f")
    top, bonded = strains["epsilon_c"], strains["epsilon_fe"]
    soffit, up = top * (d_f - c) / c, -1 if beam.hogging else 1
    axes.fill([0, top, 0], [0, 0, c], facecolor=dr.COMPRESSION, edgecolor=dr.EDGE, linewidth=0.8)
    axes.fill([0, -soffit, 0], [c, d_f, d_f], facecolor="#f6e3cf", edgecolor=dr.EDGE, linewidth=0.8)
    axes.plot([0, 0], [0, h], color=dr.EDGE, linewidth=0.8)
    axes.plot([-strains["epsilon_s"], 0], [d, d], color=dr.STEEL, linewidth=1.5)
    axes.plot([-soffit, bonded - soffit], [d_f, d_f], color=dr.FRP, linewidth=2.5)

    def named(subscript: str) -> str:
        return rf"$\varepsilon_{{{subscript}}}$ = {as_text(strains[f'epsilon_{subscript}'])}"

    dr.label(axes, named("c"), (top / 2, 0), (0, 3 * up))
    dr.label(axes, named("s"), (0, d), (3, 0), color=dr.STEEL)
    dr.label(axes, named("fe"), (-soffit / 2, d_f), (0, -4 * up), color=dr.FRP)
    dr.label(axes, named("bi"), (-soffit / 2, d_f), (0, -15 * up), color=dr.GREY)
    span = soffit + top
    axes.set_xlim(-soffit - 0.1 * span, max(top + 0.15 * span, 0.9 * span))


def draw_forces(
    axes: Axes, h: float, stresses: Sequence[dr.Point], forces: Mapping[str, tuple[Any, Any]]
) -> None:
    """The concrete's `stresses`, as depths with shares of the peak, and an arrow for each force."""
    depths, widths = [depth for depth, _ in stresses], [0.3 * share for _, share in stresses]
    axes.plot([0, 0], [0, h], color=dr.EDGE, linewidth=0.8)
    axes.fill_betweenx(depths, 0, widths, facecolor=dr.COMPRESSION, edgecolor=dr.EDGE, lw=0.8)
    acting = sorted(
        (magnitude(depth), name, force) for name, (force, depth) in forces.items() if force
    )
    largest = max(abs(force) for _, _, force in acting)
    rows = spread([depth for depth, _, _ in acting], 0.085 * h)
    for (depth, name, force), row in zip(acting, rows, strict=True):
        size = abs(force) / largest
        colour = dr.FRP if "A_f" in name else dr.STEEL if "A" in name else dr.EDGE
        tail, head = (0, size) if force > 0 else (size, 0)  # tension pulls away from the section
        dr.arrow(axes, (tail, depth), (head, depth), colour, 1.4)
        dr.label(axes, f"${name}$ = {abs(force)}", (1, row), (4, 0), color=colour)
    axes.set_xlim(-0.1, 2.7)


def three_panels(
    height: float, width: float, share: float, depths: Any, axis: float, cut: bool
) -> tuple[Figure, list[Axes]]:
    """A section `width` inches wide, its strains in `share` of the rest, and its forces."""
    figure, rest = Figure(figsize=(dr.WIDTH, height)), dr.WIDTH - width
    for left, size, title in (
        (0.0, width, "Section (middle part)" if cut else "Section"),
        (width, share * rest, "Strains"),
        (width + share * rest, (1 - share) * rest, "Forces"),
    ):
        axes = figure.add_axes((left / dr.WIDTH, 0, size / dr.WIDTH, 1), ylim=depths)
        axes.set_axis_off()
        reach = 0.1 if title == "Forces" else 1
        axes.axhline(axis, xmax=reach, color=dr.GREY, linewidth=0.6, linestyle="-.")
        dr.label(axes, title, (0.5, 1), (0, -2), xycoords="axes fraction", weight="bold")
    return figure, figure.axes


def at_failure(
    beam: Beam,
    c: Quantity,
    block: Quantity,
    strains: Mapping[str, float],
    forces: Mapping[str, tuple[Quantity, Quantity]],
) -> Figure:
    """Section, strains and forces side by side, on one scale of depth.

    `block` is the depth of the stress block. `strains` has epsilon_c, epsilon_s, epsilon_fe
    and epsilon_bi. `forces` maps a symbol to a force, tension positive, and its depth.
    """
    b, b_w, h_f, h, d_f = beam.sizes("b", "b_w", "h_f", "h", "d_f")
    axis, top = magnitude(c), b if h_f else b_w
    # Inches for each millimetre: the depth fills the figure, unless a wide flange would not fit.
    scale = min(2.2 / h, 2.3 / top)
    cut = scale * h < 1.5  # a slab-like section keeps a readable depth and is cut off sideways
    scale = 1.5 / h if cut else scale
    width, margin = min(scale * top, 2.3) + 0.4, 0.45
    extra = 0.15 * beam.hogging  # for the labels of the FRP, under the titles
    height = scale * d_f + 2 * margin
    ends = (d_f + (margin + extra) / scale, (extra - margin) / scale)
    figure, panels = three_panels(
        height, width, 0.47, ends[:: -1 if beam.hogging else 1], axis, cut
    )
    _draw(panels[0], beam)
    panels[0].add_patch(Polygon(_outline(beam, axis), facecolor=dr.COMPRESSION, edgecolor=dr.EDGE))
    half = (width - 0.4) / 2 / scale
    panels[0].set_xlim(-half - 0.2 / scale, half + 0.2 / scale)
    dr.label(panels[0], dr.length("c", axis), (0, axis), (0, 3 if beam.hogging else -3))
    _strains(panels[1], beam, axis, strains)
    draw_forces(panels[2], h, [(0, 1), (magnitude(block), 1)], forces)
    return figure
