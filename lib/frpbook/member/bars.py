"""The bars along a member: how much of each counts, at every section."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import permutations
from typing import NamedTuple

import numpy as np

from frpbook.mechanics.frame import Floats, Indices
from frpbook.member.records import FACES, HAIR, LEFT, RIGHT, BarGroup, Damage, Extent, Member
from frpbook.member.rules import BarRules


@dataclass(frozen=True)
class Developed:
    """A group of top or bottom bars, with what limits it near its cut ends."""

    group: BarGroup
    cut_start: bool  # or else it is anchored there
    cut_end: bool
    code_length: float  # the code's development length
    l_d: float  # the one that is used
    idle: float  # so near a cut end it counts for nothing

    def from_cut(self, x: Floats) -> Floats:
        """The distance inside its nearer cut end; negative outside the bar."""
        extent, inside = self.group.extent, np.full(len(x), np.inf)
        if self.cut_start:
            inside = np.minimum(inside, x - extent.start)
        if self.cut_end:
            inside = np.minimum(inside, extent.end - x)
        return inside

    def share(self, x: Floats, rules: BarRules) -> Floats:
        inside = self.from_cut(x)
        grown = rules.share(np.clip(inside, 0, self.l_d), self.l_d) if self.l_d else 1.0
        grown = np.where(inside >= self.l_d, 1.0, grown)  # whatever the rule's rounding
        return np.where(inside >= self.idle, grown, 0.0)

    def steps(self, rules: BarRules) -> Iterator[float]:
        """The sections at which its share changes."""
        grown = (self.l_d * n / rules.share_steps for n in range(1, rules.share_steps + 1))
        lengths = [self.idle, *(length for length in grown if length > self.idle)]
        extent = self.group.extent
        for length in lengths:
            both = self.cut_start and self.cut_end
            if both and length > extent.length / 2:
                return
            if self.cut_start:
                yield extent.start + length
            if self.cut_end:
                yield extent.end - length


def is_anchored(member: Member, group: BarGroup, way: int, rules: BarRules) -> bool:
    """Whether this end of a bar comes near enough to the member's end to count as anchored."""
    node = len(member.spans) if way == RIGHT else 0
    support, short = member.support_at(node), abs(group.extent.edge(way) - member.nodes[node])
    if support is None:
        return short <= rules.short_at_free_end + HAIR
    if group.place == "top" and member.end_at(node) != "pinned":
        return short <= rules.short_at_fixed_end(support.width) + HAIR
    return short <= rules.short_at_pinned_end(support.width) + HAIR


def developed_bars(member: Member, rules: BarRules) -> tuple[Developed, ...]:
    bars, h = [], member.shape.h
    for group in (group for group in member.bars if group.place in FACES):
        d_b, is_top = group.diameter, group.place == "top"
        code_length = rules.development_length(
            member.f_y, member.f_c, d_b, group.depth, h, is_top, group.is_plain
        )
        l_d = code_length if member.bar_anchorage is None else member.bar_anchorage * d_b
        idle = rules.idle_length(h - group.depth, d_b) if l_d else 0.0
        cut = (not is_anchored(member, group, way, rules) for way in (LEFT, RIGHT))
        bars.append(Developed(group, next(cut), next(cut), code_length, l_d, idle))
    return tuple(bars)


class Run(NamedTuple):
    """One group of bars; or several that are lapped, and the one bar that they stand for."""

    parts: list[Developed]
    whole: Developed


def runs_of(bars: tuple[Developed, ...], rules: BarRules) -> list[Run]:
    """Each group laps at most one other at each end. The shortest laps are paired first."""
    laps = []
    for (first, one), (second, other) in permutations(enumerate(bars), 2):
        left, right = one.group, other.group
        if left.extent.start < right.extent.start and left.extent.end < right.extent.end:
            overlap = left.extent.overlap(right.extent)
            alike = left.size == right.size and abs(left.depth - right.depth) < 0.01
            if alike and overlap >= rules.lap_length(max(one.l_d, other.l_d)) - HAIR:
                laps.append((overlap, first, second))
    following: dict[int, int] = {}
    for _, first, second in sorted(laps):
        if first not in following and second not in following.values():
            following[first] = second

    runs = []
    for number in (n for n in range(len(bars)) if n not in following.values()):
        parts = [bars[number]]
        while number in following:
            number = following[number]
            parts.append(bars[number])
        extent = Extent(parts[0].group.extent.start, parts[-1].group.extent.end)
        group = replace(parts[0].group, extent=extent, loss=max(x.group.loss for x in parts))
        runs.append(Run(parts, replace(parts[0], group=group, cut_end=parts[-1].cut_end)))
    return runs


class Layer(NamedTuple):
    area: float
    depth: float  # of its centre, from its face


class Stirrups(NamedTuple):
    area: float  # of all legs
    spacing: float


class Reinforcement:
    """The bars change only at `cuts`. The length between two of them is a segment."""

    def __init__(
        self,
        bars: tuple[Developed, ...],
        stirrups: tuple[BarGroup, ...],
        damage: tuple[Damage, ...],
        length: float,
        rules: BarRules,
    ) -> None:
        self.bars, self.runs = bars, runs_of(bars, rules)
        self._damage, self._rules = damage, rules
        wholes = (run.whole for run in self.runs if len(run.parts) > 1)
        steps = [x for bar in (*bars, *wholes) for x in bar.steps(rules)]
        steps += [x for group in stirrups for x in stirrup_reach(group)]
        steps += [x for row in damage for x in row.extent]
        self.cuts: Floats = np.unique(np.round(np.clip([0, length, *steps], 0, length), 6))
        middles = (self.cuts[:-1] + self.cuts[1:]) / 2
        self.layers = {face: self._layers(face, middles) for face in FACES}
        self.stirrups = self._stirrups(stirrups, middles)

    def segment_of(self, x: Floats) -> Indices:
        return np.searchsorted(self.cuts[1:-1], x)

    def damaged(self, place: str, x: Floats) -> Floats:
        """The greatest loss that the rows of damage give at each x."""
        loss = np.zeros(len(x))
        for row in (row for row in self._damage if row.place == place):
            inside = (row.extent.start <= x) & (x <= row.extent.end)
            loss[inside] = np.maximum(loss[inside], row.loss)
        return loss

    def share_of(self, run: Run, x: Floats) -> Floats:
        """Of one group's area. Within a lap it may be over 1."""
        apart = sum(part.share(x, self._rules) for part in run.parts)
        return np.maximum(apart, run.whole.share(x, self._rules))

    def area_of(self, run: Run, x: Floats, damaged: Floats) -> Floats:
        def area(bar: Developed) -> Floats:
            left = 1 - np.maximum(damaged, bar.group.loss)
            return bar.group.area * bar.share(x, self._rules) * left

        if len(run.parts) == 1:
            return area(run.whole)
        return np.maximum(sum(map(area, run.parts)), area(run.whole))

    def _layers(self, face: str, x: Floats) -> list[Layer]:
        area, moment, damaged = np.zeros(len(x)), np.zeros(len(x)), self.damaged(face, x)
        for run in (run for run in self.runs if run.whole.group.place == face):
            own = self.area_of(run, x, damaged)
            area += own
            moment += own * run.whole.group.depth
        # Rounded, so that sections which differ only by noise are worked once.
        depth = np.round(moment / np.where(area > 0, area, 1), 8)
        return list(map(Layer, np.round(area, 8).tolist(), depth.tolist()))

    def _stirrups(self, groups: tuple[BarGroup, ...], x: Floats) -> list[frozenset[Stirrups]]:
        """In each segment, the rows to choose the strongest from."""
        choices: list[dict[float, float]] = [{} for _ in x]  # the greatest area at each spacing
        damaged = self.damaged("stirrups", x)
        sets: dict[tuple[int, float], list[BarGroup]] = {}
        for group in groups:  # legs of two sizes, in one row and at one spacing, act together
            sets.setdefault((group.row, group.spacing or 0), []).append(group)
        for (_, spacing), together in sets.items():
            reach, whole = stirrup_reach(together[0]), sum(group.area for group in together)
            area = whole * (1 - np.maximum(damaged, together[0].loss))
            for segment in np.flatnonzero((reach.start <= x) & (x <= reach.end)).tolist():
                choices[segment][spacing] = max(area[segment], choices[segment].get(spacing, 0))
        return [
            frozenset(Stirrups(float(area), spacing) for spacing, area in choice.items())
            for choice in choices
        ]


def stirrup_reach(group: BarGroup) -> Extent:
    """Stirrups count for one spacing beyond the first and the last of them."""
    spacing = group.spacing or 0
    return Extent(group.extent.start - spacing, group.extent.end + spacing)
