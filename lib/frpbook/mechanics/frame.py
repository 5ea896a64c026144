"""A prismatic beam on knife edges or between columns, by slope-deflection. Floats in N and mm.

x runs from the left end. Loads and deflections are positive downwards, and so is sagging. Slopes
and deflections are multiplied by the beam's EI.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise
from math import factorial, inf
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
FREE, PINNED, FIXED = None, 0.0, inf  # how stiffly a node is held against turning


class Load(NamedTuple):
    """A force if `start` equals `end`; or else a load on each mm, from `size` to `size_end`."""

    start: float
    end: float
    size: float
    size_end: float

    @property
    def is_point(self) -> bool:
        return self.start == self.end

    @property
    def gradient(self) -> float:
        return 0.0 if self.is_point else (self.size_end - self.size) / (self.end - self.start)

    @property
    def force(self) -> float:
        if self.is_point:
            return self.size
        return (self.size + self.size_end) / 2 * (self.end - self.start)

    def at(self, x: float) -> float:
        return self.size + self.gradient * (x - self.start)


@dataclass(frozen=True)
class Frame:
    """`restraints` has, for each node, FREE, PINNED, FIXED, or the sum of 4 I_c / (I H)."""

    spans: tuple[float, ...]
    restraints: tuple[float | None, ...]

    @cached_property
    def nodes(self) -> Floats:
        return np.array([0.0, *accumulate(self.spans)])

    @property
    def is_stable(self) -> bool:
        held = [restraint for restraint in self.restraints if restraint is not FREE]
        return len(held) > 1 or any(held)

    def is_cantilever(self, span: int) -> bool:
        return FREE in self.restraints[span : span + 2]

    def is_restrained(self, node: int) -> bool:
        """Whether the beam is continuous, fixed or framed there."""
        return 0 < node < len(self.spans) or bool(self.restraints[node])

    def span_of(self, x: Floats) -> Indices:
        """A node belongs to the span on its left."""
        return np.searchsorted(self.nodes[1:-1], x)


def _advanced(state: Sequence[float], length: float) -> list[float]:
    """A deflection and its five derivatives, a little further along, by Taylor's series."""
    return [
        sum(term * length**power / factorial(power) for power, term in enumerate(state[order:]))
        for order in range(len(state))
    ]


class SimpleSpans:
    """Every span under its own loads, as if it were simply supported.

    `reactions` and `slopes` have a row for each span, with its left and right ends. A force on a
    node goes with the span after it.
    """

    def __init__(self, nodes: Floats, loads: Sequence[Load]) -> None:
        self._starts: list[float] = []  # of each length over which the load varies smoothly
        self._states: list[list[float]] = []  # the deflection and its derivatives there
        reactions, slopes = [], []
        for low, high in pairwise(nodes.tolist()):
            is_last = high == nodes[-1]
            on_span = [
                load
                for load in loads
                if (load.start < high or is_last) and (load.end > low or load.start == low)
            ]
            span_reactions, span_slopes = self._add_span(low, high, on_span)
            reactions.append(span_reactions)
            slopes.append(span_slopes)
        self.reactions, self.slopes = np.array(reactions), np.array(slopes)
        self._breaks, self._terms = np.array(self._starts), np.array(self._states).T

    def _add_span(
        self, low: float, high: float, loads: Sequence[Load]
    ) -> tuple[tuple[float, float], tuple[float, float]]:
        ends = {x for load in loads for x in (load.start, load.end) if low < x < high}
        lengths = list(pairwise([low, *sorted(ends), high]))
        states, state = [], [0.0] * 6
        for start, end in lengths:  # first with no reaction and no slope at the left end
            spread = [load for load in loads if load.start <= start and end <= load.end]
            state[3] += sum(load.size for load in loads if load.start == load.end == start)
            state[4] = sum(load.at(start) for load in spread)
            state[5] = sum(load.gradient for load in spread)
            states.append(state)
            state = _advanced(state, end - start)
        span = high - low
        reaction = state[2] / span
        slope = reaction * span**2 / 6 - state[0] / span
        for (start, _), loaded in zip(lengths, states, strict=True):
            supported = _advanced([0.0, slope, 0.0, -reaction, 0.0, 0.0], start - low)
            self._starts.append(start)
            self._states.append([a + b for a, b in zip(loaded, supported, strict=True)])
        total = state[3] + sum(load.size for load in loads if load.start == load.end == high)
        return (reaction, total - reaction), (slope, state[1] + slope - reaction * span**2 / 2)

    def _derivative(self, x: Floats, order: int) -> Floats:
        length = np.searchsorted(self._breaks[1:], x)
        along = x - self._breaks[length]
        value: Floats = self._terms[5, length]
        for term in range(4, order - 1, -1):
            value = self._terms[term, length] + value * along / (term - order + 1)
        return value

    def deflection(self, x: Floats) -> Floats:
        return self._derivative(x, 0)

    def moment(self, x: Floats) -> Floats:
        return -self._derivative(x, 2)

    def shear(self, x: Floats) -> Floats:
        """Just to the left of each x."""
        return -self._derivative(x, 3)


class Solution(NamedTuple):
    """Each is indexed by the case of load; the moments then by span, and by its two ends."""

    fixed_moments: Floats  # with no joint turning
    rotations: Floats  # of each node, clockwise
    moments: Floats


def solve(frame: Frame, reactions: Floats, slopes: Floats) -> Solution:
    """From the simple spans' `reactions` and `slopes`, with a row of each for each case.

    M_l = F_l + (4 θ_l + 2 θ_r) / L, and M_r = F_r - (2 θ_l + 4 θ_r) / L. At each joint, the moment
    on its left less that on its right is k θ.
    """
    count = len(frame.restraints)
    fixed = np.zeros_like(slopes)
    stiffness = np.zeros((len(frame.spans), 2, count))  # end moments, for a unit turn of each node
    for span, length in enumerate(frame.spans):
        if frame.restraints[span] is FREE:
            fixed[:, span, 1] = -reactions[:, span, 0] * length
        elif frame.restraints[span + 1] is FREE:
            fixed[:, span, 0] = -reactions[:, span, 1] * length
        else:
            own = np.array([[4.0, 2.0], [-2.0, -4.0]]) / length
            stiffness[span, :, span : span + 2] = own
            fixed[:, span] = -slopes[:, span] @ own.T

    matrix, known = np.zeros((count, count)), np.zeros((count, len(slopes)))
    matrix[:-1] += stiffness[:, 0]
    matrix[1:] -= stiffness[:, 1]
    known[:-1] -= fixed[:, :, 0].T
    known[1:] += fixed[:, :, 1].T
    for node, restraint in enumerate(frame.restraints):
        if restraint is None or restraint == FIXED:
            matrix[node], known[node] = np.eye(count)[node], 0
        else:
            matrix[node, node] += restraint
    rotations = np.asarray(np.linalg.solve(matrix, known).T, float)
    moments = fixed + np.einsum("sen,cn->cse", stiffness, rotations)
    if frame.restraints[0] == PINNED:  # exactly, with no noise
        moments[:, 0, 0] = 0
    if frame.restraints[-1] == PINNED:
        moments[:, -1, 1] = 0
    return Solution(fixed, rotations, moments)
