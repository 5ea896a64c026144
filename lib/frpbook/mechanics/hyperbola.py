"""The hyperbolic law for concrete: stress / peak = (k u - u²) / (1 + (k - 2) u).

Here u is the strain as a share of the strain at the peak. The law's integrals are closed forms
that share one term, J, so that a calculator can repeat them.
"""

from typing import Any

from frpbook.formula import formula
from frpbook.maths import log
from frpbook.units import MPa, magnitude


@formula("J")
def shared_integral(z: float) -> float:
    """Integral of $t^3/(1 + z t)$ from 0 to 1."""
    if abs(z) < 0.02:  # the closed form tends to 0/0
        return 1 / 4 - z / 5 + z**2 / 6 - z**3 / 7 + z**4 / 8
    else:
        return (z - z**2 / 2 + z**3 / 3 - log(1 + z)) / z**4


@formula("alpha")
def mean_stress(k: float, u: float, z: float, J: float) -> float:
    """Mean stress of the compressed concrete, as a share of its strength."""
    return k * u / 2 - (k - 1) ** 2 * u**2 * (1 / 3 - z * J)


@formula("gamma")
def centroid(k: float, u: float, J: float, alpha: float) -> float:
    """Depth of the concrete's force, as a share of the compressed depth."""
    return 1 - (k * u / 3 - (k - 1) ** 2 * u**2 * J) / alpha


class Hyperbola:
    """A curve through `peak` at `peak_strain`, whose first slope is `k` times the secant's."""

    def __init__(self, peak: Any, peak_strain: float, k: float) -> None:
        self.peak: float = magnitude(peak, MPa)
        self.peak_strain = peak_strain
        self.k = k

    def resultant(self, strain: float) -> tuple[float, float]:
        u = strain / self.peak_strain
        z = (self.k - 2) * u
        # The bare functions: this is the solver's inner loop, and has no units to check.
        J = shared_integral.function(z)
        alpha = mean_stress.function(self.k, u, z, J)
        return self.peak * alpha, centroid.function(self.k, u, J, alpha)
