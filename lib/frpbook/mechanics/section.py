"""The section solver: plane sections and equilibrium of a rectangle or a T in bending.

It takes quantities and gives quantities, and works on floats in N, mm and MPa between.
Given floats it gives floats, for use on a database.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from frpbook.errors import WorkbookError
from frpbook.mechanics.materials import FRP, Concrete, Parabola, Reinforcement, Steel
from frpbook.units import MPa, N, Quantity, magnitude, mm, with_unit

_AREA, _MOMENT = mm**2, N * mm
_TOLERANCE = 1e-8  # of the out-of-balance force, against the forces themselves


class Layer:
    """Reinforcement at one depth. `initial_strain` is the concrete's when it was bonded."""

    def __init__(
        self, area: Any, depth: Any, material: Reinforcement, initial_strain: float = 0.0
    ) -> None:
        self.area: float = magnitude(area, _AREA)
        self.depth: float = magnitude(depth, mm)
        self.material = material
        self.initial_strain = initial_strain


class Pivot:
    """The strain, tension positive, that is held at one depth while the neutral axis moves."""

    def __init__(self, depth: Any, strain: float) -> None:
        self.depth: float = magnitude(depth, mm)
        self.strain = strain


@dataclass(frozen=True)
class State:
    """A section in equilibrium. Layers are by name, with tension positive."""

    c: Any  # depth of the neutral axis
    epsilon_c: float  # at the compression face
    C: Any  # force in the concrete
    y_c: Any  # its depth
    strain: Mapping[str, float]
    force: Mapping[str, Any]
    moment: Mapping[str, Any]  # of each layer, about the concrete's force


def find_root(function: Callable[[float], float], low: float, high: float) -> float:
    """The root of `function`, which must change sign between `low` and `high`, by Brent (1973).

    Importing scipy's solver takes far longer than all the roots of a sheet.
    """
    last, best = float(low), float(high)
    f_last, f_best = function(last), function(best)
    if not (f_last <= 0 <= f_best or f_best <= 0 <= f_last):
        raise ValueError(f"No root lies between {low} and {high}.")
    far, f_far, step = last, f_last, best - last  # the root stays between `best` and `far`
    before = step
    for _ in range(200):
        if abs(f_far) < abs(f_best):
            last, f_last, best, f_best, far, f_far = best, f_best, far, f_far, best, f_best
        half, close = (far - best) / 2, 5e-15 * (abs(high) + abs(best))
        if f_best == 0 or abs(half) <= close:
            return float(best)
        trial = float("inf")
        if abs(before) > close and abs(f_best) < abs(f_last):
            slope = (f_last - f_best) / (last - best)
            if last != far and f_last != f_far:  # an inverse parabola, and not the secant
                other = (f_far - f_best) / (far - best)
                slope *= other * (f_far - f_last) / (f_far * other - f_last * slope or 1e-300)
            trial = -f_best / slope
        quick = 2 * abs(trial) < min(abs(before), 3 * abs(half) - close)
        before, step = (step, trial) if quick else (half, half)
        last, f_last = best, f_best
        best += step if abs(step) > close else close if half > 0 else -close
        if (f_best := function(best)) != f_best:
            raise ValueError(f"The function is not a number at {best}.")
        if (f_best > 0) == (f_far > 0):
            far, f_far, step, before = last, f_last, best - last, best - last
    raise RuntimeError(f"No root was found between {low} and {high}.")


class Section:
    """Width `b` down to `h_f` and `b_w` below, with named layers of reinforcement.

    Depths run from the compression face. Concrete displaced by bars is not deducted.
    """

    def __init__(self, b: Any, b_w: Any = None, h_f: Any = 0, **layers: Layer) -> None:
        self._with_units = isinstance(b, Quantity)
        self.b: float = magnitude(b, mm)
        self.b_w: float = self.b if b_w is None else magnitude(b_w, mm)
        self.h_f: float = magnitude(h_f, mm)
        self.layers = layers

    def plus(self, **layers: Layer) -> "Section":
        """This section with more layers."""
        b = self.out(self.b, mm)
        return Section(b, self.b_w, self.h_f, **(self.layers | layers))

    def out(self, number: float, unit: Quantity) -> Any:
        """A float in N and mm as this section gives it: a quantity, if it was given them."""
        return with_unit(number, unit) if self._with_units else number

    def _compression(self, concrete: Concrete, c: float, curvature: float) -> tuple[float, float]:
        """The concrete's force, and its moment about the compression face."""
        stress, centroid = concrete.resultant(curvature * c)
        force = stress * self.b * c
        moment = force * centroid * c
        if self.b_w != self.b and c > self.h_f:  # take away what is not there beside the web
            u = c - self.h_f
            stress, centroid = concrete.resultant(curvature * u)
            missing = stress * (self.b - self.b_w) * u
            force, moment = force - missing, moment - missing * (self.h_f + centroid * u)
        return force, moment

    def resultants(self, concrete: Concrete, c: float, curvature: float) -> tuple[float, float]:
        """The net compression under a plane of strain, and the sagging moment about the
        compression face. Floats only: this is the inner loop of every solver."""
        thrust, moment = self._compression(concrete, c, curvature)
        moment = -moment
        for layer in self.layers.values():
            strain = curvature * (layer.depth - c) - layer.initial_strain
            force = layer.area * layer.material.stress(strain)
            thrust -= force
            moment += force * layer.depth
        return thrust, moment

    def equilibrium(
        self, concrete: Concrete, pivot: Pivot, between: tuple[Any, Any], steps: int = 1
    ) -> State | None:
        """The first neutral axis `between` two depths at which compression overtakes tension.

        The range is scanned in `steps`, for laws under which it can do so more than once.
        Gives None if there is none; a state that it does give is in equilibrium.
        """
        start, end = (float(magnitude(depth, mm)) for depth in between)
        gap = 1e-12 * end  # the neutral axis cannot lie on the face or on the pivot
        start = max(start, gap)
        end -= gap if abs(end - pivot.depth) < gap else 0.0

        def residual(c: float) -> float:
            return self.resultants(concrete, c, pivot.strain / (pivot.depth - c))[0]

        def at(step: int) -> float:
            return end if step == steps else start + (end - start) * step / steps

        step, excess = 0, residual(start)
        if excess > 0:
            return None
        rise = self._steepest(concrete, pivot, end) * (end - start) / steps if steps > 1 else 0
        while step < steps:  # steps at which compression cannot yet have caught up are skipped
            step = min(steps, step + (int(-excess / rise) if 0 < rise < -excess else 1))
            if (excess := residual(at(step))) >= 0:
                return self._state(concrete, pivot, find_root(residual, at(step - 1), at(step)))
        return None

    def _steepest(self, concrete: Concrete, pivot: Pivot, end: float) -> float:
        """A bound on the growth of the net compression with c, as far as `end`; 0 if unknown.

        The strain at depth y moves by curvature (pivot.depth - y) / (pivot.depth - c). No layer is
        stiffer than its E, and the parabola's rising part adds up to its peak.
        """
        arm, layers = pivot.depth - end, self.layers.values()
        known = all(type(x.material) in (Steel, FRP) for x in layers)
        if not (type(concrete) is Parabola and known and arm > 0 and pivot.strain > 0):
            return 0.0
        bars = sum(abs(x.area * x.material.E * (pivot.depth - x.depth)) for x in layers)
        block = concrete.peak * max(self.b, self.b_w) * pivot.depth
        return (block + bars * pivot.strain / arm) / arm

    def _state(self, concrete: Concrete, pivot: Pivot, c: float) -> State:
        curvature = pivot.strain / (pivot.depth - c)
        C, about_face = self._compression(concrete, c, curvature)
        layers = self.layers.items()
        strain = {name: curvature * (x.depth - c) - x.initial_strain for name, x in layers}
        force = {name: x.area * x.material.stress(strain[name]) for name, x in layers}
        size = C + sum(map(abs, force.values()))
        if not (C > 0 and abs(C - sum(force.values())) <= _TOLERANCE * size):
            raise WorkbookError("The section solver found no equilibrium. Check the reinforcement.")
        y_c = about_face / C
        return State(
            self.out(c, mm),
            curvature * c,
            self.out(C, N),
            self.out(y_c, mm),
            strain,
            {name: self.out(force[name], N) for name in force},
            {name: self.out(force[name] * (x.depth - y_c), _MOMENT) for name, x in layers},
        )

    def moment_about(self, depth: Any, concrete: Concrete, pivot: Pivot, c: Any) -> Any:
        """The moment about `depth` with the neutral axis at `c`, in equilibrium or not.

        A layer at that depth plays no part, so this is the moment for which it can be sized.
        """
        about, axis = magnitude(depth, mm), magnitude(c, mm)
        thrust, moment = self.resultants(concrete, axis, pivot.strain / (pivot.depth - axis))
        return self.out(moment + thrust * about, _MOMENT)

    def axis_for_moment(self, moment: Any, depth: Any, concrete: Concrete, pivot: Pivot) -> Any:
        """The neutral axis at which `moment_about` gives `moment`; None if it never does."""
        target, about = magnitude(moment, _MOMENT), magnitude(depth, mm)

        def excess(c: float) -> float:
            return magnitude(self.moment_about(about, concrete, pivot, c)) - target

        low, high = 1e-12 * about, (1 - 1e-12) * about
        if not excess(low) < 0 < excess(high):
            return None
        return self.out(find_root(excess, low, high), mm)

    def cracked_axis(self, E_c: Any) -> Any:
        """Depth of the neutral axis of the cracked elastic section, with every layer acting."""
        modulus = magnitude(E_c, MPa)
        layers = [(x.area * x.material.E / modulus, x.depth) for x in self.layers.values()]
        bars, about_face = sum(x for x, _ in layers), sum(x * depth for x, depth in layers)
        # Newton's method. The first moment is convex in x, so it closes in from below the axis.
        x = step = max(depth for _, depth in layers)
        close = 1e-14 * x
        while step > close:
            u = max(0.0, x - self.h_f)
            missing = (self.b - self.b_w) * u  # beside the web
            first_moment = (self.b * x * x - missing * u) / 2 + bars * x - about_face
            step = first_moment / (self.b * x - missing + bars)
            x -= step
        return self.out(x, mm)
