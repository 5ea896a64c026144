"""A prismatic beam on knife edges, by the three-moment equation. Floats in N and mm.

x runs from the left end. Loads and deflections are positive downwards, and so is sagging.
"""

from collections.abc import Iterable, Sequence
from math import factorial
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
_NOISE = 1e-11  # of the whole load: what is left where terms should cancel


class Load(NamedTuple):
    """A force if `start` equals `end`, or else a load on each mm between them."""

    size: float
    start: float
    end: float

    @property
    def force(self) -> float:
        return self.size * (self.end - self.start or 1)

    def moment_about(self, x: float) -> float:
        return self.force * abs((self.start + self.end) / 2 - x)

    def term(self, far: float, span: float) -> float:
        """Its part of the three-moment equation, P a (L² - a²)/L, with a from the `far` support."""
        a, z = sorted((abs(self.start - far), abs(self.end - far)))
        return self.force * (a + z) / 2 * (span**2 - (a**2 + z**2) / 2) / span


class Beam:
    """`left` and `right` are "pinned", "fixed" or "free". `nodes` are the ends of the spans."""

    def __init__(self, spans: Sequence[float], left: str, right: str) -> None:
        self.spans, self.left, self.right = list(spans), left, right
        self.nodes = [0.0, *np.cumsum(spans).tolist()]
        self.length = self.nodes[-1]
        self.supports = list(range(left == "free", len(self.nodes) - (right == "free")))

    @property
    def is_stable(self) -> bool:
        return len(self.supports) > 1 or "fixed" in (self.left, self.right)

    def is_cantilever(self, span: int) -> bool:
        return not {span, span + 1} <= set(self.supports)

    def is_restrained(self, node: int) -> bool:
        """Whether the beam is continuous or fixed there."""
        return {0: self.left, len(self.spans): self.right}.get(node, "fixed") == "fixed"

    def on_span(self, loads: Iterable[Load], span: int) -> list[Load]:
        """The parts of `loads` on one span. A force on a support goes with the span after it."""
        low, high = self.nodes[span : span + 2]
        last = span == len(self.spans) - 1
        return [
            Load(x.size, max(x.start, low), min(x.end, high))
            for x in loads
            if (x.start < high or last) and (x.end > low or x.start == low)
        ]


class Equation(NamedTuple):
    """M_l L_l + 2 M (L_l + L_r) + M_r L_r = -(T_l + T_r). A fixed end has no span beyond it."""

    node: int
    L_l: float
    L_r: float
    T_l: float
    T_r: float


class Response:
    """A stable beam under one set of loads. `moments` and `reactions` are those at its nodes."""

    def __init__(self, beam: Beam, loads: Sequence[Load]) -> None:
        self.beam, self.load = beam, sum(x.force for x in loads)
        self._on = [beam.on_span(loads, span) for span in range(len(beam.spans))]
        self.equations: list[Equation] = []
        self.moments = self._solve()
        self.reactions = np.zeros(len(beam.nodes))
        for n, (span, on) in enumerate(zip(beam.spans, self._on, strict=True)):
            turning = sum(x.moment_about(beam.nodes[n + 1]) for x in on)
            left = (self.moments[n + 1] - self.moments[n] + turning) / span
            self.reactions[n : n + 2] += left, sum(x.force for x in on) - left
        self.reactions[abs(self.reactions) < _NOISE * self.load] = 0
        forces = [*zip(beam.nodes, self.reactions.tolist(), strict=True)]
        forces += [(x.start, -x.size) for x in loads if x.start == x.end]
        lines = [(x.start, -x.size) for x in loads if x.start < x.end]
        lines += [(x.end, x.size) for x in loads if x.start < x.end]
        self._terms = [np.array(x, float).reshape(-1, 2).T for x in (forces, lines)]

    def _solve(self) -> Floats:
        beam, count = self.beam, len(self.beam.nodes)
        matrix, known = np.eye(count), np.zeros(count)
        for node in filter(beam.is_restrained, beam.supports):
            beside = [span for span in (node - 1, node) if 0 <= span < count - 1]
            if overhang := [*filter(beam.is_cantilever, beside)]:
                known[node] = -sum(x.moment_about(beam.nodes[node]) for x in self._on[overhang[0]])
                continue
            lengths, terms = [0.0, 0.0], [0.0, 0.0]
            for span in beside:
                side = span - node + 1
                far = span + side
                lengths[side] = matrix[node, far] = beam.spans[span]
                terms[side] = sum(x.term(beam.nodes[far], lengths[side]) for x in self._on[span])
            matrix[node, node], known[node] = 2 * sum(lengths), -sum(terms)
            self.equations.append(Equation(node, *lengths, *terms))
        return np.asarray(np.linalg.solve(matrix, known), float)

    def _integral(self, x: ArrayLike, order: int) -> Floats:
        """The shear, integrated `order` times from the left end, by Macaulay's brackets."""
        x = np.atleast_1d(np.asarray(x, float))
        total = self.moments[0] * x ** (order - 1) / factorial(order - 1) if order else 0 * x
        for power, (places, sizes) in enumerate(self._terms, order):
            past = np.maximum(x[:, None] - places, 0)
            total = total + ((past**power if power else past > 0) * sizes).sum(1) / factorial(power)
        noise = _NOISE * self.load * self.beam.length**order if order < 2 else 0
        return np.where(abs(total) < noise, 0.0, total)

    def shear(self, x: ArrayLike) -> Floats:
        """Just to the left of each x."""
        return self._integral(x, 0)

    def moment(self, x: ArrayLike) -> Floats:
        return self._integral(x, 1)

    def deflection(self, x: ArrayLike) -> Floats:
        """Times EI."""
        beam = self.beam
        first, last = (beam.nodes[beam.supports[n]] for n in (0, -1))
        at_first, at_last = self._integral([first, last], 3)
        slope = (at_last - at_first) / (last - first) if last > first else self._integral(last, 2)
        return at_first + slope * (np.asarray(x, float) - first) - self._integral(x, 3)


def stretches(x: Floats, y: Floats) -> list[tuple[float, float]]:
    """Where y is above zero. Each end is interpolated between the points either side of it."""

    def zero(n: int) -> float:
        if n in (0, len(x)):
            return float(x[min(n, len(x) - 1)])
        return float(x[n - 1] + (x[n] - x[n - 1]) * y[n - 1] / (y[n - 1] - y[n]))

    ends = [*map(zero, np.flatnonzero(np.diff(y > 0, prepend=False, append=False)).tolist())]
    return list(zip(ends[::2], ends[1::2], strict=True))


def peaks(x: Floats, y: Floats) -> Floats:
    """Where y has a local maximum above zero."""
    rise = np.diff(y, prepend=-np.inf, append=-np.inf)
    return x[(rise[:-1] >= 0) & (rise[1:] <= 0) & (rise[:-1] != rise[1:]) & (y > 0)]
