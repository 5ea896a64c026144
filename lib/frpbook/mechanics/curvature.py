"""Moment against curvature, from no load to failure, for any section and concrete law.

The concrete carries no tension, so the section is cracked at every load.
"""

from typing import Any, NamedTuple

from frpbook.errors import WorkbookError
from frpbook.mechanics.materials import Concrete
from frpbook.mechanics.section import Pivot, Section, State, find_root
from frpbook.units import N, magnitude, mm

_CURVATURE, _MOMENT = mm**-1, N * mm
_TOLERANCE = 1e-12  # of the neutral axis, as a share of its depth


class Point(NamedTuple):
    """A section in equilibrium: quantities if the section was given them, else N and mm."""

    curvature: Any
    moment: Any
    c: Any  # depth of the neutral axis
    epsilon_c: float  # at the compression face


class Bending:
    """A section bent until its concrete crushes, or a layer reaches its strain in `limits`.

    `end` is that state, and `governs` is 'concrete' or the layer's name. Under a law that softens,
    the greatest moment may come earlier, and a T may balance at two depths just short of the end.
    """

    def __init__(
        self, section: Section, concrete: Concrete, crushing_strain: float, **limits: float
    ) -> None:
        self._section, self._concrete, self._crushing = section, concrete, crushing_strain
        depths = [layer.depth for layer in section.layers.values() if layer.area]
        if not depths:
            raise WorkbookError("A section with no reinforcement carries no moment once cracked.")
        self._deepest = max(depths)
        self.end, self.governs = self._at_top(crushing_strain), "concrete"
        self._stop_early()
        for name, limit in limits.items():
            if section.layers[name].area and self.end.strain[name] > limit:
                self.end, self.governs = self._at_layer(name, limit), name
        self._c: float = magnitude(self.end.c)
        self._curvature = self.end.epsilon_c / self._c
        self._moment = section.resultants(concrete, self._c, self._curvature)[1]

    def _stop_early(self) -> None:
        """A subclass may move the end to before the concrete crushes."""

    def _solve(self, pivot: Pivot, deepest: float) -> State:
        state = self._section.equilibrium(self._concrete, pivot, between=(0.0, deepest))
        if state is None:
            raise WorkbookError("The section solver found no equilibrium. Check the reinforcement.")
        return state

    def _at_top(self, strain: float) -> State:
        return self._solve(Pivot(0.0, -strain), self._deepest)

    def _at_layer(self, name: str, strain: float) -> State:
        """The top strain is kept within that at the end, where the law holds and the root is."""
        layer, top = self._section.layers[name], (1 + 1e-9) * self.end.epsilon_c
        strain += layer.initial_strain
        return self._solve(Pivot(layer.depth, strain), layer.depth * top / (top + strain))

    def _balance(self, curvature: float, c: float) -> tuple[float, float]:
        """The neutral axis and the moment at a curvature, starting from the guess `c`.

        Secant steps, kept inside a bracket. From a neighbouring point's axis they take about
        half the evaluations of a general root finder, and none of its set-up.
        """
        resultants, concrete = self._section.resultants, self._concrete
        low, high = 0.0, min(self._deepest, 1.000001 * self._crushing / curvature)
        c = c if low < c < high else high / 2
        c_before = thrust_before = 0.0
        for step in range(200):
            thrust, moment = resultants(concrete, c, curvature)
            if thrust > 0:
                high = c
            else:
                low = c
            if step == 0:
                change = 1e-4 * c if thrust > 0 else -1e-4 * c
            elif thrust != thrust_before and step < 12:
                change = thrust * (c - c_before) / (thrust - thrust_before)
            else:
                change = c - (low + high) / 2
            if abs(change) <= _TOLERANCE * c or thrust == 0:
                break
            c_before, thrust_before = c, thrust
            c = c - change if low < c - change < high else (low + high) / 2
        return c, moment

    def _point(self, curvature: float, c: float, moment: float) -> Point:
        out = self._section.out
        return Point(out(curvature, _CURVATURE), out(moment, _MOMENT), out(c, mm), curvature * c)

    @property
    def ultimate(self) -> Point:
        """The point at which the first strain limit is reached."""
        return self._point(self._curvature, self._c, self._moment)

    def at_moment(self, moment: Any) -> Point | None:
        """The point under a sagging moment; None at zero, or above the moment at failure."""
        wanted = magnitude(moment, _MOMENT)
        if not 0 < wanted <= self._moment * (1 + _TOLERANCE):
            return None
        c = self._c

        def excess(curvature: float) -> float:
            nonlocal c
            if not curvature:
                return -wanted
            c, carried = self._balance(curvature, c)
            return carried - wanted

        high = self._curvature
        if excess(high) <= 100 * _TOLERANCE * wanted:  # at failure itself, its sign is only noise
            return self.ultimate
        while excess(high / 1000) > 0:  # the root finder's tolerance is a share of its range
            high /= 1000
        curvature = find_root(excess, 0.0, high)
        return self._point(curvature, *self._balance(curvature, c))

    def curve(self, points: int = 50) -> list[Point]:
        """Points at equal steps of curvature. The last is the point of failure."""
        found = [self.ultimate]
        c = guess = self._c
        for step in range(points - 1, 0, -1):
            curvature, c_before = self._curvature * step / points, c
            c, moment = self._balance(curvature, guess)
            guess = 2 * c - c_before
            found.append(self._point(curvature, c, moment))
        return found[::-1]
