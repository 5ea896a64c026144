"""A shear span with its FRP, the forces in its cracked web, and its truss."""

import math
from collections.abc import Sequence
from functools import partial

from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from frpbook.figures import drawing as dr
from frpbook.figures.wrapping import TITLES, section
from frpbook.models.truss import Truss
from frpbook.units import Quantity, magnitude

STRUT = "#3f74a8"
_MOST_STRIPS = 150  # more than these cannot be told apart, and are drawn as a sheet
_MOST_LABELLED = 8  # panels
_arrow = partial(dr.arrow, width=1.3)


def shear_span(
    *,
    scheme: str,
    b: Quantity,
    h: Quantity,
    d: Quantity,
    a: Quantity,
    d_f: Quantity,
    w_f: Quantity,
    s_f: Quantity,
    alpha_f: Quantity,
    s_w: Quantity | None,
) -> Figure:
    """The section, and the beam from its support to the load. `s_w` is None without stirrups."""
    width, height, depth, span, bonded = map(magnitude, (b, h, d, a, d_f))
    strip, pitch, angle = map(magnitude, (w_f, s_f, alpha_f))
    gap = 0.035 * (width + span + height)
    support, top = 4 * gap + 0.3 * height, depth - bonded
    left, load = 4 * gap, support + span
    right = load + 0.3 * height
    figure = dr.canvas(
        max(1.5, min(3.0, dr.WIDTH * (height + 5 * gap) / (width + right + 3 * gap)))
    )
    axes = dr.to_scale(figure.subplots())
    name = "complete" if scheme == "W" else "u_wrap"
    section(axes, name, width, depth, top, height)
    under = height + 1.3 * gap
    dr.dimension(axes, (-width, under), (0, under), dr.length("b", width), -1)
    dr.dimension(axes, (-width - gap, 0), (-width - gap, height), dr.length("h", height), -1)
    dr.dimension(axes, (2.5 * gap, 0), (2.5 * gap, depth), dr.length("d", depth), -1)
    dr.label(
        axes, TITLES[name].replace("U-wrap", "U-jacket"), (-width / 2, 0), (0, 6), weight="bold"
    )

    face = Rectangle((left, 0), right - left, height, facecolor=dr.CONCRETE, edgecolor=dr.EDGE)
    axes.add_patch(face)
    lean, along = (height - top) / math.tan(angle), min(pitch, strip / math.sin(angle))
    places = range(math.floor((left - support) / pitch) - 1, math.ceil((right + lean) / pitch))
    if len(places) > _MOST_STRIPS or along == pitch:
        outlines = [[(left, height), (right, height), (right, top), (left, top)]]
    else:
        starts = (support + n * pitch for n in places)
        outlines = [
            [(x, height), (x + along, height), (x + along - lean, top), (x - lean, top)]
            for x in starts
        ]
    strips = PolyCollection(outlines, facecolor=dr.FRP, alpha=0.5, linewidth=0)
    axes.add_collection(strips).set_clip_path(face)
    axes.plot([left, right], [depth, depth], color=dr.STEEL, linewidth=1.6)
    if s_w is not None and span / magnitude(s_w) < _MOST_STRIPS:
        stirrups = [support + n * magnitude(s_w) for n in range(int(span / magnitude(s_w)) + 1)]
        axes.vlines(stirrups, 0.07 * depth, depth, color=dr.STEEL, linewidth=0.7)
    for share, run in ((0.08, 0.42), (0.4, 0.3), (0.68, 0.18), (0.9, 0.06)):
        x, run = support + share * span, run * min(span, 2.5 * height)
        xs = [x, x + 0.2 * run, x + 0.55 * run, x + run]
        axes.plot(xs, [height * y for y in (1, 0.72, 0.43, 0.2)], color=dr.FAIL, linewidth=1)
    _arrow(axes, (support, under), (support, height))
    _arrow(axes, (load, -1.3 * gap), (load, 0))
    dr.dimension(axes, (support, under), (load, under), dr.length("a", span), -1)
    edge = right + 0.6 * gap
    dr.dimension(axes, (edge, top), (edge, depth), dr.length("d_f", bonded))
    layout = rf"$w_f$ = {w_f}, $s_f$ = {s_f}, $\alpha_f$ = {alpha_f}"
    dr.label(axes, layout, ((left + load) / 2, 0), (0, 6), weight="bold")
    axes.set(xlim=(-width - 2.2 * gap, edge + 1.3 * gap), ylim=(under + 1.3 * gap, -1.6 * gap))
    return figure


def web_forces(T_s: Quantity, T_f: Quantity, alpha_f: Quantity, theta: Quantity) -> Figure:
    """A piece of cracked web, and the polygon of the forces on a unit length of its chord."""
    steel, frp, fibre, strut = map(magnitude, (T_s, T_f, alpha_f, theta))
    figure = dr.canvas(1.9, 5.4)
    web, polygon = map(dr.to_scale, figure.subplots(1, 2))
    face = web.add_patch(Rectangle((0, 0), 1.5, 1, facecolor=dr.CONCRETE, edgecolor=dr.EDGE))
    families = [(strut, STRUT, "Struts"), (math.pi - fibre, dr.FRP, "Fibres")]
    families += [(math.pi / 2, dr.STEEL, "Stirrups")] if steel else []
    for n, (angle, colour, name) in enumerate(families):
        across, up = 2 * math.cos(angle), 2 * math.sin(angle)
        for k in range(-4, 5):
            x, y = 0.75 + (k + n / 3) * up / 7, 0.5 - (k + n / 3) * across / 7
            (line,) = web.plot([x - across, x + across], [y - up, y + up], color=colour)
            line.set_clip_path(face)
        dr.label(web, name, (0.25 + 0.5 * n, 0), (0, -4), color=colour)
    web.set(xlim=(-0.05, 1.55), ylim=(-0.2, 1.05))

    rise = steel + frp * math.sin(fibre)
    if rise:
        knee, tip = (0.0, steel / rise), (-frp * math.cos(fibre) / rise, 1.0)
        foot = (tip[0] - 1 / math.tan(strut), 0.0)
        sides = [
            ((0.0, 0.0), knee, dr.STEEL, "$T_s$", (5, 0)),
            (knee, tip, dr.FRP, "$T_f$", (5, 1)),
            (tip, foot, STRUT, "$C$", (-4, 4)),
            (foot, (0.0, 0.0), dr.EDGE, "$V / z$", (0, -4)),
        ]
        for start, end, colour, text, offset in sides:
            if start != end:
                _arrow(polygon, start, end, colour)
                middle = ((start[0] + end[0]) / 2, (start[1] + end[1]) / 2)
                dr.label(polygon, text, middle, offset, color=colour)
        if steel and frp and tip[0] < -0.05:
            polygon.plot([0, tip[0]], [0, 1], color=dr.GREY, linewidth=0.8, linestyle="--")
            dr.label(polygon, "tie", (tip[0] / 2, 0.5), (-4, 0), color=dr.GREY)
        dr.label(polygon, r"$\theta$", foot, (15, 1))
        polygon.set(xlim=(foot[0] - 0.1, 0.25), ylim=(-0.2, 1.05))
    return figure


def _draw(axes: Axes, truss: Truss, V: Quantity) -> None:
    z, span, count = truss.span.z, truss.span.L * truss.span.z, len(truss.cotangents)
    unit = max(z, span / 3.5)  # keeps the margins in step with the lettering
    labelled = count <= _MOST_LABELLED
    small = dr.FONT - (1 if count <= 4 else 2)
    bars = truss.members()
    forces_above: set[float] = set()
    for bar in bars:
        (x_0, y_0), (x_1, y_1) = bar.start, bar.end
        pulled = bar.force > 0
        colour = dr.FRP if bar.kind == "tie" else dr.STEEL if pulled else STRUT
        smeared = bar.kind == "tie" and bar.panel == count and not truss.type_B
        axes.plot(
            [x_0, x_1],
            [y_0, y_1],
            color=colour,
            linewidth=1.5 if pulled else 3,
            linestyle=":" if smeared else "-",
            marker="" if bar.kind.endswith("chord") else "o",
            markersize=3.5,
            markerfacecolor="white",
            markeredgecolor=dr.EDGE,
            zorder=1 if bar.kind.endswith("chord") else 2,
        )
        if not labelled or smeared or bar.force in forces_above:
            continue
        if bar.kind == "top chord":  # its two parts between joints share one force and one label
            forces_above.add(bar.force)
            x_1 = max(other.end[0] for other in bars if other.force == bar.force)
        text = f"{bar.force * dr.shown(V):+.4g}".replace("-", "−")
        middle = (x_0 + x_1) / 2, (y_0 + y_1) / 2
        if y_0 == y_1:
            dr.label(axes, text, middle, (0, 4 if y_0 else -4), color=colour, fontsize=small)
        else:
            turn = math.degrees(math.atan2(y_1 - y_0, x_1 - x_0))
            box = {"facecolor": "white", "edgecolor": "none", "pad": 2}
            dr.label(axes, text, middle, color=colour, fontsize=small, rotation=turn, bbox=box)
        if bar.kind == "strut":
            angle = f"{math.degrees(truss.angles[bar.panel - 1]):.1f}°"
            dr.label(axes, angle, (x_0 + 0.17 * (x_1 - x_0), 0), (4, 2), fontsize=small)
    _arrow(axes, (0, -0.3 * unit), (0, 0))
    _arrow(axes, (span, z + 0.3 * unit), (span, 0 if truss.type_B else z))
    dr.label(axes, f"$V$ = {V}", (span, z + 0.25 * unit), (4, 0))
    axes.plot(
        [span, span], [-0.3 * unit, z], color=dr.GREY, linewidth=0.5, linestyle="-.", zorder=0
    )
    dr.dimension(axes, (0, -0.3 * unit), (span, -0.3 * unit), dr.length("a", span), -1)
    edge = span + 0.15 * unit
    dr.dimension(axes, (edge, 0), (edge, z), dr.length("z", z))
    title = f"Type {'B' if truss.type_B else 'A'}; forces in {dr.unit_label(V)}"
    dr.label(axes, title, (span, z + 0.25 * unit), (-8, 0), weight="bold")
    axes.set(xlim=(-0.1 * unit, edge + 0.15 * unit), ylim=(-0.48 * unit, z + 0.36 * unit))


def trusses(each: Sequence[Truss], V: Quantity) -> Figure:
    """Trusses to scale, one below another, with their forces under the shear `V`."""
    heights = [min(2.9, 1.3 + dr.WIDTH / (truss.span.L + 0.8)) for truss in each]
    figure = dr.canvas(sum(heights))
    grid = figure.subplots(len(each), squeeze=False, height_ratios=heights)
    for axes, truss in zip(grid.flat, each, strict=True):
        _draw(dr.to_scale(axes), truss, V)
    return figure
