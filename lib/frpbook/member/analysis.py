"""The member's moments, shears, reactions and deflections, for each case of load.

Case 0 is the dead load. Case n is the live load on span n alone. Every effect is a simple span's,
plus that of the moments at the span's ends, just as it is found by hand.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from frpbook.mechanics.frame import (
    FIXED,
    FREE,
    PINNED,
    Floats,
    Frame,
    Indices,
    Load,
    SimpleSpans,
    solve,
)
from frpbook.member.records import Member

_NOISE = 1e-11  # of the whole load: what is left where terms should cancel


def frame_of(member: Member, I_g: float) -> Frame:
    """A column's far end is fixed, so it resists a turn of its joint with 4 E I_c / H."""
    restraints: list[float | None] = []
    for node in range(len(member.nodes)):
        support = member.support_at(node)
        if support is None:
            restraints.append(FREE)
        elif member.is_released and holds_a_supported_span(member, node):
            restraints.append(PINNED)
        elif member.end_at(node) == "fixed":
            restraints.append(FIXED)
        else:
            restraints.append(4 * sum(support.columns.values()) / I_g)
    return Frame(member.spans, tuple(restraints))


def holds_a_supported_span(member: Member, node: int) -> bool:
    beside = (span for span in (node - 1, node) if 0 <= span < len(member.spans))
    return any(not member.is_cantilever(span) for span in beside)


def lowered_ends(frame: Frame) -> Floats:
    """1 for each end of each span whose moment redistribution lowers, and else 0."""
    lowered = np.zeros((len(frame.spans), 2))
    for span in range(len(frame.spans)):
        for end, (node, beyond) in enumerate([(span, span - 1), (span + 1, span + 1)]):
            beside_cantilever = 0 <= beyond < len(frame.spans) and frame.is_cantilever(beyond)
            by_statics = beside_cantilever and not frame.restraints[node]
            if frame.is_restrained(node) and not frame.is_cantilever(span) and not by_statics:
                lowered[span, end] = 1
    return lowered


class Bent(NamedTuple):
    """A deflection is `own` plus `turned`, both times EI."""

    simple: Floats  # of the span under its loads, were it simply supported
    own: Floats  # with its end moments too; for a cantilever, with its root held
    turned: Floats  # of a cantilever, as its root turns


@dataclass(frozen=True, eq=False)
class Effects:
    """Each method gives a row for each case. `end_moments` is by case, span and end."""

    frame: Frame
    dead: SimpleSpans
    live: SimpleSpans
    end_moments: Floats
    noise: float  # of a force

    def by_case(self, dead: Floats, live: Floats, span: Indices) -> Floats:
        """Values of the simple spans, each in the case that loads its `span`."""
        cases = np.zeros((len(self.end_moments), *dead.shape))
        cases[0] = dead
        cases[span + 1, np.arange(len(span))] = live
        return cases

    def simple_moment(self, x: Floats) -> Floats:
        return self.by_case(self.dead.moment(x), self.live.moment(x), self.frame.span_of(x))

    def simple_shear(self, x: Floats) -> Floats:
        return self.by_case(self.dead.shear(x), self.live.shear(x), self.frame.span_of(x))

    def _end_shears(self) -> Floats:
        """What the end moments add to the shear of each span."""
        return (self.end_moments[:, :, 1] - self.end_moments[:, :, 0]) / self.frame.spans

    def moment(self, x: Floats) -> Floats:
        span = self.frame.span_of(x)
        along = x - self.frame.nodes[span]
        added = self.end_moments[:, span, 0] + self._end_shears()[:, span] * along
        return _cleaned(self.simple_moment(x) + added, self.noise * self.frame.nodes[-1])

    def shear(self, x: Floats) -> Floats:
        """Just to the left of each x."""
        added = self._end_shears()[:, self.frame.span_of(x)]
        return _cleaned(self.simple_shear(x) + added, self.noise)

    def reactions(self) -> Floats:
        spans = np.arange(len(self.frame.spans))
        simple = self.by_case(self.dead.reactions, self.live.reactions, spans)
        reactions = np.zeros((len(simple), len(spans) + 1))
        reactions[:, :-1] += simple[:, :, 0] + self._end_shears()
        reactions[:, 1:] += simple[:, :, 1] - self._end_shears()
        return _cleaned(reactions, self.noise)

    def joint_moments(self) -> Floats:
        """What each node's support takes: the moment on its left, less that on its right."""
        moments = np.zeros((len(self.end_moments), len(self.frame.nodes)))
        moments[:, 1:] += self.end_moments[:, :, 1]
        moments[:, :-1] -= self.end_moments[:, :, 0]
        return _cleaned(moments, self.noise * self.frame.nodes[-1])


def _cleaned(values: Floats, noise: float) -> Floats:
    values[abs(values) < noise] = 0
    return values


class Analysis:
    """`versions` has the elastic effects, and after them the redistributed ones, if any."""

    def __init__(
        self, frame: Frame, dead: tuple[Load, ...], live: tuple[Load, ...], redistribution: float
    ) -> None:
        self.frame, self.redistribution = frame, redistribution
        self.point_loads = [load.start for load in dead + live if load.is_point and load.size]
        simple = SimpleSpans(frame.nodes, dead), SimpleSpans(frame.nodes, live)
        noise = _NOISE * sum(load.force for load in dead + live)
        spans = np.arange(len(frame.spans))
        unsolved = Effects(frame, *simple, np.zeros((len(spans) + 1, len(spans), 2)), noise)
        self._slopes = unsolved.by_case(simple[0].slopes, simple[1].slopes, spans)
        reactions = unsolved.by_case(simple[0].reactions, simple[1].reactions, spans)
        self.solution = solve(frame, reactions, self._slopes)
        self.elastic = Effects(frame, *simple, self.solution.moments, noise)
        self.versions = [self.elastic]
        self.lowered = lowered_ends(frame) * bool(redistribution)
        if self.lowered.any():
            moments = self.solution.moments * (1 - redistribution * self.lowered)
            self.versions.append(Effects(frame, *simple, moments, noise))

    def deflection(self, span: int, x: Floats) -> Bent:
        """At sections x of one span, elastic."""
        frame, effects = self.frame, self.elastic
        length, share = frame.spans[span], (x - frame.nodes[span]) / frame.spans[span]
        M_l, M_r = effects.end_moments[:, span].T[:, :, None]
        simple = effects.by_case(
            effects.dead.deflection(x), effects.live.deflection(x), np.full(len(x), span)
        )
        bow = length**2 * share * (1 - share) / 6
        own = simple + bow * (M_l * (2 - share) + M_r * (1 + share))
        if not frame.is_cantilever(span):
            return Bent(simple, own, np.zeros_like(own))
        if frame.restraints[span] is FREE:
            root, chord_slope = span + 1, self._slopes[:, span, 1:] - M_r * length / 3
        else:
            root, chord_slope = span, self._slopes[:, span, :1] + M_l * length / 3
        from_root = x - frame.nodes[root]
        turned = self.solution.rotations[:, root, None] * from_root
        return Bent(simple, own - chord_slope * from_root, turned)
