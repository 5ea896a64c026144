"""FRP for shear, to scale: the scheme in section and the strips in elevation."""

import math

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Circle, Polygon, Rectangle

from frpbook.figures import drawing as dr
from frpbook.figures.beam import framed
from frpbook.units import Quantity, magnitude

TITLES = {"complete": "Complete wrap", "u_wrap": "U-wrap", "two_sides": "Two sides"}
_COVER = 0.1  # of d, below the steel: the overall depth is not an input


def section(axes: Axes, scheme: str, b_w: float, d: float, top: float, h: float) -> None:
    """A rectangular section to the left of x = 0, with depths measured down from its top."""
    axes.add_patch(Rectangle((-b_w, 0), b_w, h, facecolor=dr.CONCRETE, edgecolor=dr.EDGE))
    axes.plot([-0.87 * b_w, -0.13 * b_w], [d, d], color=dr.STEEL, linewidth=2.5)
    paths: dict[str, list[tuple[list[float], list[float]]]] = {
        "complete": [([-b_w, -b_w, 0, 0, -b_w, -b_w], [top, h, h, top, top, h])],
        "u_wrap": [([-b_w, -b_w, 0, 0], [top, h, h, top])],
        "two_sides": [([-b_w, -b_w], [top, h]), ([0, 0], [top, h])],
    }
    for xs, ys in paths[scheme]:
        axes.plot(xs, ys, color=dr.FRP, linewidth=2.8, solid_capstyle="butt")


def wrapping(
    *,
    scheme: str,
    circular: bool,
    continuous: bool,
    b_w: Quantity,
    d: Quantity,
    d_fv: Quantity,
    w_f: Quantity,
    s_f: Quantity,
    alpha: Quantity,
) -> Figure:
    """The section on the left and a length of the member on the right, in half a page."""
    width, depth, bonded, strip, pitch, angle = map(magnitude, (b_w, d, d_fv, w_f, s_f, alpha))
    h = max(width, depth) if circular else (1 + _COVER) * depth
    steel = (h + depth) / 2 if circular else depth
    top = steel - bonded
    start = 0.0 if circular else top
    span = max(1.3 * h, 0 if continuous else 2.3 * pitch)
    scale = min(2.35 / (width + span), 1.5 / h)
    gap = 0.1 / scale
    left = 4 * gap

    side = (3.35 - scale * (width + left + span)) / 2
    figure, axes = framed((width + left + span, h), scale, (side - 0.05, 0.4, side + 0.05, 0.35))
    axes.set_xlim(-width - (side - 0.05) / scale, left + span + (side + 0.05) / scale)
    if circular:
        style = {"facecolor": dr.CONCRETE, "edgecolor": dr.FRP, "linewidth": 2.8}
        axes.add_patch(Circle((-width / 2, h / 2), width / 2, **style))  # type: ignore[arg-type]
    else:
        section(axes, scheme, width, depth, top, h)
    under = h + 0.8 * gap
    dr.dimension(
        axes, (-width, under), (0, under), dr.length("D" if circular else "b_w", width), -1
    )
    dr.dimension(axes, (3 * gap, steel - depth), (3 * gap, steel), dr.length("d", depth), -1)

    face = Rectangle((left, 0), span, h, facecolor=dr.CONCRETE, edgecolor=dr.EDGE)
    axes.add_patch(face)
    lean = (h - start) / math.tan(angle)
    along = strip / math.sin(angle)  # w_f is measured across the fibres
    if continuous:  # the lines then only show the direction of the fibres
        pitch = along = span / 14
    first = left + 0.15 * pitch
    for n in range(-math.ceil(lean / pitch) - 1, math.ceil(span / pitch)):
        x = first + n * pitch
        corners = [(x, h), (x + along, h), (x + along + lean, start), (x + lean, start)]
        sheet = Polygon(corners, facecolor=dr.FRP, edgecolor="#8a4500", alpha=0.6, linewidth=0.4)
        axes.add_patch(sheet).set_clip_path(face)
    axes.plot([left, left + span], [steel, steel], color=dr.STEEL, linewidth=1, linestyle="--")
    middle = left + span / 2
    crack = [middle + depth / 2, middle - depth / 2], [steel, steel - depth]
    axes.plot(*crack, color=dr.FAIL, linewidth=1.2)
    right = left + span + 0.7 * gap
    dr.dimension(axes, (right, top), (right, steel), dr.length("d_{fv}", bonded))
    layout = "continuous" if continuous else f"strips, $w_f$ = {w_f}"
    title = rf"{TITLES[scheme]}: {layout}, $\alpha$ = {alpha}"
    dr.label(axes, title, (0.5, 1), (0, -3), xycoords="axes fraction")
    if not continuous:
        centre = first + along / 2 + pitch * math.floor(span / pitch / 2 - 0.5)
        dr.dimension(axes, (centre, under), (centre + pitch, under), dr.length("s_f", pitch), -1)
    return figure
