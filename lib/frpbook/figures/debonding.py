"""The debonding models on one beam, and against the tests."""

from collections.abc import Callable, Mapping, Sequence
from itertools import cycle

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from frpbook.display import as_text
from frpbook.figures import drawing as dr
from frpbook.figures.parity import parity
from frpbook.mechanics.loading import LoadingCurve
from frpbook.units import Quantity
from frpbook.units.parsing import parse_unit

_MARKS = (("o", dr.FRP), ("s", "#1b7a3d"), ("D", "#6a4c93"), ("^", dr.FAIL))
_REACH = 2.2  # bars are cut at this many times the flexural limit, so that the rest can be read


def _bars(axes: Axes, values: Mapping[str, Quantity], limit: Quantity, symbol: str) -> None:
    sizes, most = [dr.shown(x) for x in values.values()], dr.shown(limit)
    drawn = [min(size, _REACH * most) for size in sizes]
    colours = ["#e3b0b0" if size > 1.000001 * most else dr.COMPRESSION for size in sizes]
    axes.barh(range(len(sizes)), drawn, height=0.7, color=colours)
    for row, (size, end) in enumerate(zip(sizes, drawn, strict=True)):
        text = as_text(size, 3) + (" (cut)" if size > end else "")
        backing = {"facecolor": "white", "linewidth": 0, "pad": 0.5}
        dr.label(axes, text, (end, row), (3, 0), bbox=backing)
    axes.axvline(most, color=dr.FAIL, linestyle="--", linewidth=0.9)
    axes.set_yticks(range(len(sizes)), list(values))
    axes.set(xlim=(0, 1.25 * max(most, *drawn)), ylim=(len(sizes) - 0.5, -0.5))
    axes.locator_params(axis="x", nbins=5)
    dr.chart(axes, f"{symbol} ({dr.unit_label(limit)})", "").grid(axis="y", visible=False)


def side_by_side(
    shears: Mapping[str, Quantity], moments: Mapping[str, Quantity], M_flex: Quantity, L_c: Quantity
) -> Figure:
    """Each model's prediction by its label, against the capacity with perfect bond."""
    figure = dr.canvas(3.7)
    figure.set_layout_engine("none")  # fixed margins draw twice as fast, for the live panel
    margins = {"left": 0.36, "right": 0.98, "top": 0.98, "bottom": 0.11, "hspace": 0.38}
    ends, cracks = figure.subplots(2, 1, gridspec_kw=margins)
    _bars(ends, shears, M_flex / L_c, "Shear at the support")
    _bars(cracks, moments, M_flex, "Greatest moment")
    return figure


def loading(curve: LoadingCurve, strains: Mapping[str, float]) -> Figure:
    """Moment against the plate's strain, with up to four named strains marked."""
    last = curve.end.strain["frp"]
    figure = dr.canvas(2.4)
    y_label = f"Moment ({dr.unit_label(curve.moment_at(last))})"
    axes = dr.chart(figure.subplots(), "Strain in the plate", y_label)
    steps = np.linspace(0, last, 81).tolist()
    axes.plot(steps, [dr.shown(curve.moment_at(x)) for x in steps], color=dr.STEEL, linewidth=1.3)
    for (name, strain), (mark, colour) in zip(strains.items(), _MARKS, strict=False):
        M = curve.moment_at(strain)
        axes.plot(min(strain, last), dr.shown(M), mark, color=colour, label=f"{name}: {M}")
    axes.set(xlim=(0, None), ylim=(0, None))
    axes.legend(fontsize=dr.FONT, frameon=False, loc="lower right")
    return figure


def increment_limit(
    limit: Callable[[Quantity], Quantity],
    sigma_B: Quantity,
    f_fu: Quantity,
    reached: tuple[Quantity, Quantity],
) -> Figure:
    """The increment allowed against the lower stress, with the point that the beam `reached`."""
    unit = dr.unit_label(f_fu)
    figure = dr.canvas(2.4)
    axes = dr.chart(figure.subplots(), f"Lower stress ({unit})", f"Increment of stress ({unit})")
    stresses = [f_fu * share**2 for share in np.linspace(0, 1, 100).tolist()]
    points = {"A": 0 * f_fu} | ({"B": sigma_B} if 0 < sigma_B < f_fu else {})
    stresses = sorted([*stresses, *points.values()])
    allowed = [dr.shown(limit(x)) for x in stresses]
    axes.plot([dr.shown(x) for x in stresses], allowed, color=dr.STEEL, label="Limit of the bond")
    top = dr.shown(f_fu)
    axes.plot([0, top], [top, 0], "--", color=dr.FAIL, linewidth=0.9, label="Rupture of the plate")
    for name, stress in points.items():
        at = (dr.shown(stress), dr.shown(limit(stress)))
        axes.plot(*at, "o", color=dr.STEEL, markersize=4, clip_on=False)
        dr.label(axes, name, at, (4, 2))
    axes.plot(*map(dr.shown, reached), "D", color=dr.FRP, clip_on=False, label="This beam")
    axes.set(xlim=(0, 1.03 * top), ylim=(0, 1.2 * max(allowed)))
    axes.legend(fontsize=dr.FONT, frameon=False, loc="upper center")
    return figure


def parity_grid(models: Mapping[str, tuple[np.ndarray, np.ndarray, str]]) -> Figure:
    """Each model as its tests, its predictions and the unit of both."""
    rows = -(-len(models) // 3)
    figure = dr.canvas(min(8.0, 2.0 * rows))
    figure.set_layout_engine("none")
    margins = {"left": 0.08, "right": 0.98, "top": 0.97, "bottom": 0.06}
    panels = figure.add_gridspec(rows, 3, hspace=0.5, wspace=0.35, **margins)
    for n, (name, (observed, predicted, unit)) in enumerate(models.items()):
        axes = figure.add_subplot(panels[n])
        one = parse_unit(unit)
        size = dr.shown(one)
        parity(axes, observed * size, predicted * size, f"({dr.unit_label(one)})")
        # Logarithmic, or a few large beams would crowd the rest into a corner.
        loads = size * np.concatenate([observed, predicted])
        ends = (0.7 * loads.min(), axes.get_xlim()[1])
        ticks = [x * 10.0**n for n in range(-3, 6) for x in (1, 3)]
        ticks = [x for x in ticks if ends[0] <= x <= ends[1]]
        axes.set(xscale="log", yscale="log", xlim=ends, ylim=ends)
        axes.texts[0].set(position=(0.97, 0.03), transform=axes.transAxes)
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_ticks(ticks, [f"{x:g}" for x in ticks])
        axes.minorticks_off()
        axes.set_title(name, fontsize=dr.FONT + 1)
    return figure


def sensitivity(
    moduli: Sequence[Quantity], ratios: Mapping[str, Sequence[float]], own: Quantity
) -> Figure:
    """Each model's prediction against the adhesive's modulus, over that at the beam's `own`."""
    figure = dr.canvas(2.6)
    x_label = f"Modulus of the adhesive, $E_a$ ({dr.unit_label(own)})"
    axes = dr.chart(figure.subplots(), x_label, "Multiple of the prediction")
    across = [x / own * dr.shown(own) for x in moduli]
    for (name, values), (mark, colour) in zip(ratios.items(), cycle(_MARKS)):
        axes.plot(across, values, color=colour, marker=mark, markersize=3, markevery=4, label=name)
    axes.axvline(dr.shown(own), color=dr.GREY, linestyle="--", linewidth=0.9)
    axes.set(xlim=(0, None), ylim=(0, None))
    if ratios:
        axes.legend(fontsize=dr.FONT, frameon=False, loc="upper center", ncols=4)
    return figure
