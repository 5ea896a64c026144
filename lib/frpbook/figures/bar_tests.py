"""A member among the shear tests of beams with FRP bars."""

from collections.abc import Sequence
from typing import NamedTuple

from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullFormatter, StrMethodFormatter

from frpbook.figures import drawing as dr
from frpbook.units import Quantity


class Point(NamedTuple):
    """A shear that a beam carried, or is predicted to, and the `nominal` one."""

    d: Quantity
    shear: Quantity
    nominal: Quantity
    glass: bool = True


def among_tests(tests: Sequence[Point], own: Point, phi_v: float) -> Figure:
    """Test against prediction, and their ratio against depth, with the member marked on both."""
    figure = dr.canvas(3.0)
    left, right = figure.subplots(1, 2)
    for glass, name, marker, colour in (
        (True, "Glass", "o", dr.STEEL),
        (False, "Other fibres", "^", "#9aa5b1"),
    ):
        group = [x for x in tests if x.glass == glass]
        predicted, carried = (
            [dr.shown(x.nominal) for x in group],
            [dr.shown(x.shear) for x in group],
        )
        depths, ratios = [dr.shown(x.d) for x in group], [x.shear / x.nominal for x in group]
        for axes, xs, ys in ((left, predicted, carried), (right, depths, ratios)):
            axes.loglog(xs, ys, marker, color=colour, markersize=2.8, alpha=0.7, label=name)
    forces = [dr.shown(x.nominal) for x in (*tests, own)]
    ends = [0.8 * min(forces), 1.25 * max(forces)]
    for share, name, colour, style in (
        (1, "Nominal", dr.EDGE, "-"),
        (phi_v, "Design", dr.FAIL, "--"),
    ):
        left.plot(ends, [share * x for x in ends], style, color=colour, linewidth=0.8, label=name)
        right.axhline(share, linestyle=style, color=colour, linewidth=0.8)
    for axes, place in ((left, own.nominal), (right, own.d)):
        axes.axvline(dr.shown(place), color=dr.FRP, linewidth=1.4, label="This member")
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_locator(LogLocator(subs=(1, 2, 5)))
            axis.set_major_formatter(StrMethodFormatter("{x:g}"))
            axis.set_minor_formatter(NullFormatter())
    force = dr.unit_label(own.nominal)
    dr.chart(left, f"Predicted $V_c$ ({force})", f"Shear at failure ({force})")
    dr.chart(right, f"Depth $d$ ({dr.unit_label(own.d)})", "Test / predicted")
    figure.legend(
        *left.get_legend_handles_labels(),
        loc="outside upper center",
        ncols=5,
        fontsize=dr.FONT,
        frameon=False,
    )
    return figure
