"""Stress-strain laws. They take quantities, or floats in MPa, and work on floats inside."""

from typing import Any, Protocol

from frpbook.units import MPa, magnitude


class Concrete(Protocol):
    """A law for concrete in compression. Concrete carries no tension."""

    def resultant(self, strain: float) -> tuple[float, float]:
        """Mean stress in a rectangle whose strain falls from `strain` to zero, and the depth
        of its centroid as a share of the rectangle's depth."""


class Reinforcement(Protocol):
    E: float

    def stress(self, strain: float) -> float:
        """Tension is positive."""


class Block:
    """A uniform stress over `depth_ratio` of the compressed depth, at the crushing strain."""

    def __init__(self, stress: Any, depth_ratio: float, crushing_strain: float) -> None:
        self.stress: float = magnitude(stress, MPa)
        self.onset = (1 - depth_ratio) * crushing_strain

    def resultant(self, strain: float) -> tuple[float, float]:
        share = 1 - self.onset / strain if strain > self.onset else 0.0
        return self.stress * share, share / 2


class Parabola:
    """A parabola through `peak` at `peak_strain`, which goes on falling past its top."""

    def __init__(self, peak: Any, peak_strain: float) -> None:
        self.peak: float = magnitude(peak, MPa)
        self.peak_strain = peak_strain

    def resultant(self, strain: float) -> tuple[float, float]:
        r = strain / self.peak_strain
        return self.peak * (r - r * r / 3), (4 - r) / (12 - 4 * r)


class ParabolaRectangle(Parabola):
    """A parabola up to `peak` at `peak_strain`, and level from there on."""

    def resultant(self, strain: float) -> tuple[float, float]:
        if strain <= self.peak_strain:
            return Parabola.resultant(self, strain)
        r = self.peak_strain / strain
        fullness = 1 - r / 3
        return self.peak * fullness, 1 - (0.5 - r * r / 12) / fullness


class Steel:
    """Elastic, then perfectly plastic, alike in tension and compression."""

    def __init__(self, E: Any, f_y: Any) -> None:
        self.E: float = magnitude(E, MPa)
        self.f_y: float = magnitude(f_y, MPa)

    def stress(self, strain: float) -> float:
        stress, most = self.E * strain, self.f_y
        return -most if stress < -most else stress if stress < most else most


class FRP:
    """Elastic in tension, and idle in compression. The caller sets its strain limit."""

    def __init__(self, E: Any) -> None:
        self.E: float = magnitude(E, MPa)

    def stress(self, strain: float) -> float:
        return self.E * strain if strain > 0 else 0.0
