"""Strength against the number of plies or bars."""

from collections.abc import Mapping

from matplotlib.figure import Figure

from frpbook.figures import drawing as dr
from frpbook.units import Quantity

_MARKS = (("o", dr.FRP), ("s", dr.STEEL), ("D", "#6a4c93"), ("^", "#1b7a3d"), ("v", "#8c564b"))


def strength_against_count(
    strengths: Mapping[int, tuple[Quantity, str]],
    *,
    bare: Quantity,
    demand: Quantity,
    chosen: int,
    labels: tuple[str, str, str],
) -> Figure:
    """`strengths` maps each count to its design strength and what limits it.

    `labels` names the count, the strength and the demand.
    """
    count_label, strength_label, demand_label = labels
    figure = dr.canvas(2.9)
    axes = dr.chart(figure.subplots(), count_label, f"{strength_label} ({dr.unit_label(bare)})")
    points = {0: dr.shown(bare)} | {n: dr.shown(x) for n, (x, _) in sorted(strengths.items())}
    axes.plot(list(points), list(points.values()), color=dr.GREY, linewidth=0.8)
    axes.plot(0, points[0], "o", color=dr.GREY, markersize=5, label="No FRP")
    modes = list(dict.fromkeys(mode for _, mode in strengths.values()))
    for mode, (mark, colour) in zip(modes, _MARKS, strict=False):
        counts = [n for n, (_, limit) in strengths.items() if limit == mode]
        axes.plot(counts, [points[n] for n in counts], mark, color=colour, markersize=5, label=mode)
    ring = {"markersize": 12, "markerfacecolor": "none", "markeredgecolor": "black"}
    axes.plot([chosen], [points[chosen]], "o", label=f"This design: {strengths[chosen][0]}", **ring)  # type: ignore[arg-type]
    axes.axhline(
        dr.shown(demand), color=dr.FAIL, linestyle="--", label=f"{demand_label} = {demand}"
    )
    axes.set_xticks(list(points))
    axes.margins(y=0.12)
    figure.legend(loc="outside right upper", fontsize=dr.FONT, frameon=False, labelspacing=0.9)
    return figure
