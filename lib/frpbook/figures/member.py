"""A whole beam or slab: its elevation, and its envelopes. Floats in N and mm."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from frpbook.display import as_text, unit_for
from frpbook.figures import drawing
from frpbook.figures.drawing import CONCRETE, EDGE, FAIL, FONT, FRP, GREY, STEEL, label
from frpbook.mechanics.continuous import Beam, Floats, Load
from frpbook.units import N, mm

WRAP, CLAMP = "#2e8b74", "#7b4ea3"
COLOURS = {"bottom": FRP, "top": FRP, "web": WRAP, "clamp": CLAMP}
_SMALL = FONT - 1.5
_LINE = 0.135  # inches: the height of a row of the elevation


@dataclass(frozen=True)
class Member:
    """`bays` run between the supports' faces. Each of `steel` has a place, text and drawn ends."""

    beam: Beam
    bays: Sequence[tuple[float, float]]
    names: Mapping[int, str]
    h: float
    h_f: float
    steel: Sequence[Any]
    loads: Mapping[str, Sequence[Load]]

    @property
    def half_support(self) -> float:
        return max(self.bays[0][0], self.beam.nodes[1] - self.bays[0][1])


def _stacked(extents: Sequence[tuple[float, float]]) -> list[int]:
    """For each extent, the first row in which it meets no earlier one."""
    rows: list[int] = []
    for start, end in extents:
        met = {row for row, (a, z) in zip(rows, extents, strict=False) if a < end and start < z}
        rows.append(min(set(range(len(met) + 1)) - met))
    return rows


def _loads(axes: Axes, member: Member, y: float) -> float:
    """Draws them upwards from y, and gives the top."""
    points: dict[float, list[str]] = {}
    for kind, colour in (("dead", GREY), ("live", STEEL)):
        spread: dict[tuple[float, float], float] = {}
        for size, start, end in (x for x in member.loads[kind] if x.size):
            if start == end:
                points.setdefault(start, []).append(f"{kind} {as_text(size * N, 3)}")
            else:
                spread[start, end] = spread.get((start, end), 0) + size
        rows = _stacked(list(spread))
        for row, (ends, size) in zip(rows, spread.items(), strict=True):
            axes.fill_between(ends, y + row, y + row + 0.9, color=colour, alpha=0.16, linewidth=0)
            words = f"{kind} {as_text(size * N / mm, 3)}"
            label(axes, words, (sum(ends) / 2, y + row + 0.42), fontsize=_SMALL)
        y += max(rows, default=-1) + 1
    room = member.beam.length / 14
    rows = _stacked([(x - room * len(some), x + room * len(some)) for x, some in points.items()])
    for row, (x, some) in zip(rows, points.items(), strict=True):
        arrow = {"arrowstyle": "-|>", "color": EDGE, "linewidth": 0.8, "shrinkB": 0}
        axes.annotate("", (x, y), (x, y + 1.1 + row), arrowprops=arrow)
        side = "left" if x < room else "right" if x > 13 * room else "center"
        label(axes, ", ".join(some), (x, y + 1.4 + row), fontsize=_SMALL, ha=side)
    return y + (max(rows) + 2 if rows else 0)


def elevation(member: Member, marks: Mapping[Any, str] | None = None) -> Figure:
    """Loads, bars and, with `marks`, each piece of FRP. Heights are in rows of text."""
    beam, marks = member.beam, marks or {}
    figure = drawing.canvas(1)
    axes = figure.subplots()
    axes.set_axis_off()
    places = {x: [y for y in member.steel if y.place == x] for x in ("bottom", "stirrups", "top")}
    rows = {place: _stacked([x.drawn for x in some]) for place, some in places.items()}
    depth = 0.2
    for place, some in places.items():
        count = max(rows[place], default=-1) + 1
        for row, bars in zip(rows[place], some, strict=True):
            y = depth + 0.4 + 0.8 * (count - 1 - row if place == "top" else row)
            style = ":" if place == "stirrups" else "-"
            axes.plot(bars.drawn, [y, y], style, color=STEEL, linewidth=0.9)
            x = bars.drawn[0] + (0.3 if place == "stirrups" else 0.5) * np.ptp(bars.drawn)
            box = {"facecolor": CONCRETE, "linewidth": 0, "pad": 0.4}
            label(axes, bars.text, (x, y - 0.05), fontsize=_SMALL, color=STEEL, bbox=box)
        depth += 0.8 * count
    depth += 0.2
    axes.fill_between([0, beam.length], 0, depth, facecolor=CONCRETE, edgecolor=EDGE, zorder=0)
    half = member.half_support
    for node, name in member.names.items():
        x = beam.nodes[node]
        fixed = node in (0, len(beam.spans)) and beam.is_restrained(node)
        if half or fixed:
            wide = half or beam.length / 150
            look: dict[str, Any] = {"facecolor": CONCRETE, "edgecolor": EDGE, "zorder": -1}
            look |= {"hatch": "/////"} if fixed else {}
            axes.fill_between([x - wide, x + wide], -1.2, depth + 0.5 * fixed, **look)
        else:
            axes.plot(x, -0.45, "^", color=EDGE, markersize=7, clip_on=False)
        label(axes, name, (x, -1.9), fontweight="bold")
    for a, z in pairwise(beam.nodes):
        label(axes, as_text((z - a) * mm, prefer="m"), ((a + z) / 2, -1.9), fontsize=FONT - 1)
    for piece, mark in marks.items():
        ends, colour = (piece.start, piece.end), COLOURS[piece.place]
        if piece.place in ("bottom", "top"):
            y, way = (-0.14, -1) if piece.place == "bottom" else (depth + 0.14, 1)
            axes.plot(ends, [y, y], color=colour, linewidth=2.2, solid_capstyle="butt")
            label(axes, mark, (sum(ends) / 2, y + 0.55 * way), fontsize=_SMALL, color=colour)
        elif piece.place == "web":
            axes.fill_between(ends, 0, 0.75 * depth, color=colour, alpha=0.35, linewidth=0)
            label(axes, mark, (sum(ends) / 2, -0.7), fontsize=_SMALL, color=colour)
        else:
            axes.fill_between(ends, 0, 0.75 * depth, facecolor="none", edgecolor=colour)
    top = _loads(axes, member, depth + (1.2 if any(x.place == "top" for x in marks) else 0.3))
    axes.set(xlim=(-half - beam.length / 90, half + beam.length * 91 / 90), ylim=(-2.4, top))
    figure.set_figheight((top + 2.4) * _LINE + 0.1)
    return figure


def envelopes(
    beam: Beam,
    names: Mapping[int, str],
    x: Floats,
    curves: Mapping[str, tuple[Floats, Floats, Floats]],
    marks: Mapping[Any, str],
) -> Figure:
    """As `envelope_figure`, for the copies of the workbook that earlier releases made."""
    supports = {name: beam.nodes[node] for node, name in names.items()}
    pieces = {mark: (piece.place, piece.start, piece.end) for piece, mark in marks.items()}
    return envelope_figure(supports, x, curves, pieces)


def envelope_figure(
    supports: Mapping[str, float],
    x: Floats,
    curves: Mapping[str, tuple[Floats, Floats, Floats]],
    marks: Mapping[str, tuple[str, float, float]],
) -> Figure:
    """`curves` has the demand, the bare strength and the strength of the bottom, top and web.

    `marks` has the place, start and end of each piece of FRP.
    """
    figure = drawing.canvas(4.4 if (curves["top"][0] > 0).any() else 3.1)
    bending, shearing = figure.subplots(2, sharex=True, height_ratios=(3, 2))
    along = unit_for(mm, "m")
    per_mm = mm.value / along.size
    x = x * per_mm
    for place, axes, unit, sign in (
        ("bottom", bending, N * mm, 1),
        ("top", bending, N * mm, -1),
        ("web", shearing, N, 1),
    ):
        demand, bare, aided = (sign * drawing.shown(unit) * np.maximum(0, y) for y in curves[place])
        if not demand.any():
            continue
        colour = COLOURS[place]
        axes.fill_between(x, demand, color=STEEL, alpha=0.12, linewidth=0)
        axes.plot(x, demand, color=STEEL, linewidth=1.2, label="Factored envelope")
        axes.plot(x, bare, color=GREY, linewidth=1, linestyle="--", label="Bare strength")
        if (aided != bare).any():
            counts = np.convolve(aided != bare, [1, 1, 1], "same") > 0
            words = "With wraps" if place == "web" else "With laminates"
            axes.plot(x, np.where(counts, aided, np.nan), color=colour, linewidth=1.5, label=words)
        for level, fill, words in ((bare, "#f3c74f", "Needs FRP"), (aided, FAIL, "Still too weak")):
            if (short := abs(demand) > abs(level)).any():
                axes.fill_between(x, demand, level, short, color=fill, linewidth=0, label=words)
        for mark, (_, start, end) in (pair for pair in marks.items() if pair[1][0] == place):
            inside = (start * per_mm <= x) & (x <= end * per_mm)
            at = (start + end) / 2 * per_mm, sign * abs(aided[inside]).max(initial=0)
            up = -2 if place == "bottom" else 2
            label(axes, mark, at, (0, up), color=colour, fontsize=FONT - 1)
    drawing.chart(bending, "", f"Moment, {drawing.unit_label(N * mm)}")
    drawing.chart(shearing, f"$x$, {along.text}", f"Shear, {drawing.unit_label(N)}")
    entries: dict[Any, Any] = {}
    for axes in (bending, shearing):
        axes.margins(0.01, 0.12)
        axes.axhline(0, color=EDGE, linewidth=0.7)
        for centre in supports.values():
            axes.axvline(centre * per_mm, color=EDGE, linewidth=0.5)
        entries |= dict(zip(*axes.get_legend_handles_labels()[::-1], strict=True))
    bending.invert_yaxis()
    shearing.set_ylim(bottom=0)
    for name, centre in supports.items():
        at = centre * per_mm, bending.get_ylim()[1]
        label(bending, name, at, (0, 2), fontweight="bold")
    look: dict[str, Any] = {"frameon": False, "fontsize": FONT - 1, "columnspacing": 1.2}
    figure.legend(entries.values(), entries, loc="outside lower center", ncols=6, **look)
    return figure
