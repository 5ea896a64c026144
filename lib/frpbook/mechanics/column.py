"""A rectangular or circular column section under axial load and bending about one axis.

It takes and gives quantities, and works on floats between. Compression is positive, depths run
from the compression face, and moments are about mid-depth.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from frpbook.formula import Force, Moment, formula
from frpbook.mechanics import confined
from frpbook.mechanics.materials import Steel
from frpbook.mechanics.section import find_root
from frpbook.units import MPa, N, Quantity, magnitude, mm

_NODES, _WEIGHTS = (x.tolist() for x in np.polynomial.legendre.leggauss(10))
_MOMENT = N * mm


@formula("u")
def on_line(P_u: Force, M_u: Moment, P_1: Force, M_1: Moment, P_2: Force, M_2: Moment) -> float:
    """Demand over capacity, where the demand's ray meets the line through two points."""
    return (P_u * (M_2 - M_1) + M_u * (P_1 - P_2)) / (P_1 * M_2 - P_2 * M_1)


class Resultant(NamedTuple):
    force: Quantity
    moment: Quantity


class Law(NamedTuple):
    """A confined stress-strain curve, which ends at `epsilon_ccu`."""

    f_c: Quantity
    E_c: Quantity
    E_2: Quantity
    epsilon_ccu: float

    @property
    def epsilon_t(self) -> float:
        return confined.transition_strain(self.f_c, self.E_c, self.E_2)

    def stress(self, strain: float) -> Quantity:
        return confined.stress(strain, self.epsilon_t, self.f_c, self.E_c, self.E_2)


class Bars:
    """The bars under a plane of strain. Those within depth `a` displace a stress of `displaced`."""

    def __init__(
        self, column: "Column", top: float, c: float, a: float = 0.0, displaced: float = 0.0
    ) -> None:
        self._rows = []
        for depth, count in column.rows:
            strain = top * (c - depth) / c
            inside = min(1.0, max(0.0, (a - depth) / column.d_b + 0.5))
            stress = column.steel.stress(strain) - displaced * inside
            force = count * column.A_b * stress
            self._rows.append((count, depth, strain, stress, force, force * (column.h / 2 - depth)))
        self.P = sum(row[4] for row in self._rows)
        self.M = sum(row[5] for row in self._rows)

    @property
    def force(self) -> Quantity:
        return self.P * N

    @property
    def moment(self) -> Quantity:
        return self.M * _MOMENT

    def rows(self) -> Iterator[tuple[int, Quantity, float, Quantity, Quantity, Quantity]]:
        """Count, depth, strain, stress, force and moment of each row."""
        for count, depth, *numbers in self._rows:
            # Rounding drops the noise of a row that lies on the neutral axis or at mid-depth.
            strain, stress, force, moment = map(round, numbers, (12, 6, 3, 1))
            yield count, depth * mm, strain, stress * MPa, force * N, moment * _MOMENT


class Column:
    """Depth `h` and width `b`, or a circle if `b` is None; `rows` are (depth, number of bars)."""

    def __init__(
        self, b: float | None, h: float, rows: list[tuple[float, int]], A_st: float, steel: Steel
    ) -> None:
        self.b, self.h, self.steel = b, h, steel
        self.rows = rows if A_st else []
        self.A_b = A_st / sum(count for _, count in rows)
        self.d_b = math.sqrt(4 * self.A_b / math.pi)

    @classmethod
    def rectangle(
        cls,
        b: Quantity,
        h: Quantity,
        A_st: Quantity,
        d_prime: Quantity,
        n_bars_b: int,
        n_bars_h: int,
        steel: Steel,
    ) -> "Column":
        """Equal bars, evenly spaced along each face, with the corner bars counted on both."""
        depth, inset = magnitude(h, mm), magnitude(d_prime, mm)
        pitch, last = (depth - 2 * inset) / (n_bars_h - 1), n_bars_h - 1
        rows = [(inset + n * pitch, n_bars_b if n in (0, last) else 2) for n in range(n_bars_h)]
        return cls(magnitude(b, mm), depth, rows, magnitude(A_st, mm**2), steel)

    @classmethod
    def circle(
        cls, D: Quantity, A_st: Quantity, d_prime: Quantity, n_bars: int, steel: Steel
    ) -> "Column":
        """Equal bars on a circle, one of them at the extreme tension point."""
        depth = magnitude(D, mm)
        radius = depth / 2 - magnitude(d_prime, mm)
        rows = [
            (depth / 2 + radius * math.cos(2 * math.pi * n / n_bars), 2 if 2 * n % n_bars else 1)
            for n in range(n_bars // 2, -1, -1)
        ]
        return cls(None, depth, rows, magnitude(A_st, mm**2), steel)

    def bars(self, top: float, c: Quantity) -> Bars:
        """The bars, with strain `top` at the face. The concrete that they displace is ignored."""
        return Bars(self, top, magnitude(c, mm))

    def concrete(self, law: Law, c: Quantity) -> Resultant:
        """The confined concrete above a neutral axis within the section, at the end of `law`."""
        force, moment = self._concrete(law, magnitude(c, mm))
        return Resultant(force * N, moment * _MOMENT)

    def totals(self, law: Law, c: float, share: float = 1.0) -> tuple[float, float]:
        """Force and moment, in N and mm, of the bars and `share` of that concrete."""
        (force, moment), bars = self._concrete(law, c), Bars(self, law.epsilon_ccu, c)
        return share * force + bars.P, share * moment + bars.M

    def _concrete(self, law: Law, depth: float) -> tuple[float, float]:
        top, turn = law.epsilon_ccu, law.epsilon_t
        moduli = [magnitude(x, MPa) for x in (law.f_c, law.E_c, law.E_2)]
        y = min(depth, depth * turn / top)
        if self.b is not None:
            force = confined.rectangle_force(self.b, depth, y, top, *moduli)
            about_axis = confined.rectangle_moment(self.b, depth, y, top, *moduli)
            return force, about_axis + force * (self.h / 2 - depth)
        # Over the angle at the centre, each branch of the law is smooth: Gauss's rule is then
        # exact to rounding.
        force, moment, R, stress = 0.0, 0.0, self.h / 2, confined.stress.function
        kink, axis = math.acos(1 - (depth - y) / R), math.acos(1 - depth / R)
        for start, end in ((0.0, kink), (kink, axis)):
            for node, weight in zip(_NODES, _WEIGHTS, strict=True):
                angle = start + (end - start) * (1 + node) / 2
                arm, area = R * math.cos(angle), (R * math.sin(angle)) ** 2 * (end - start) * weight
                strip = area * stress(top * (depth - R + arm) / depth, turn, *moduli)
                force, moment = force + strip, moment + strip * arm
        return force, moment

    def _zone(self, a: float) -> tuple[float, float]:
        if self.b is not None:
            return self.b * a, self.b * a * (self.h - a) / 2
        angle = math.acos(1 - 2 * a / self.h)
        area = self.h**2 * (angle - math.sin(angle) * math.cos(angle)) / 4
        return area, (self.h * math.sin(angle)) ** 3 / 12

    def area(self, a: Quantity) -> Quantity:
        """Area of the section down to depth `a`."""
        return self._zone(min(self.h, magnitude(a, mm)))[0] * mm**2

    def arm(self, a: Quantity) -> Quantity:
        """Distance from mid-depth to the centroid of that area."""
        area, first_moment = self._zone(min(self.h, magnitude(a, mm)))
        return first_moment / area * mm


class Crushing:
    """The column as its face crushes at `strain`, under a block of `stress` over beta_1 c."""

    def __init__(self, column: Column, stress: Quantity, beta_1: float, strain: float) -> None:
        self.column, self.beta_1, self.strain = column, beta_1, strain
        self.stress: float = magnitude(stress, MPa)

    def _bars(self, c: float) -> Bars:
        a = min(self.column.h, self.beta_1 * c)
        return Bars(self.column, self.strain, c, a, self.stress)

    def _totals(self, c: float) -> tuple[float, float]:
        area, first_moment = self.column._zone(min(self.column.h, self.beta_1 * c))
        bars = self._bars(c)
        return self.stress * area + bars.P, self.stress * first_moment + bars.M

    def bars(self, c: Quantity) -> Bars:
        """The bars, less the concrete that they displace."""
        return self._bars(magnitude(c, mm))

    def strength(self, c: Quantity) -> Resultant:
        """The nominal load and moment with the neutral axis at `c`."""
        force, moment = self._totals(magnitude(c, mm))
        return Resultant(force * N, moment * _MOMENT)

    def axis(self, P: Quantity, M: Quantity) -> Quantity:
        """The neutral axis at which load and moment stand in the ratio of `P` to `M` > 0.

        It stops at 1000 h, where the section is as good as concentrically loaded.
        """
        load, moment = magnitude(P, N), magnitude(M, _MOMENT)

        def residual(c: float) -> float:
            force, about_middle = self._totals(c)
            return force * moment - about_middle * load

        low = 1e-9 * self.column.h
        for high in (self.column.h, 1000 * self.column.h):
            if residual(high) >= 0:
                return find_root(residual, low, high) * mm
            low = high
        return high * mm
