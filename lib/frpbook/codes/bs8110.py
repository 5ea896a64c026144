"""BS 8110 for shear, with the mean cylinder strength for the cube strength and no factor of 1.25.

Its text was not consulted: the caps and the crushing limit are from recall.
"""

from frpbook.formula import Force, Length, Stress, formula
from frpbook.maths import sqrt

SOURCE = "BS 8110"


@formula("g", SOURCE, "unchecked", empirical=True)
def depth_factor(d: Length, least: float) -> float:
    """Depth factor: at least 1 with stirrups, and 0.67 without."""
    return max((400 / d) ** 0.25, least)


@formula("V_c", SOURCE, "unchecked", empirical=True)
def concrete_shear(
    rho: float, g: float, f_cm: Stress, b: Length, d: Length, most: float = 3
) -> Force:
    """Shear carried by the concrete, with at most 3 % of steel and 40 MPa."""
    return 0.79 * min(rho, most) ** (1 / 3) * g * (min(f_cm, 40) / 25) ** (1 / 3) * b * d


@formula("V_s", SOURCE, "unchecked", empirical=True)
def stirrup_shear(a_sw: Length, f_yw: Stress, d: Length) -> Force:
    """Shear carried by the stirrups, with a yield stress of no more than 460 MPa."""
    return 0.87 * a_sw * min(f_yw, 460) * d


@formula("V_max", SOURCE, "unchecked", empirical=True)
def crushing_shear(f_cm: Stress, b: Length, d: Length) -> Force:
    """Shear that crushes the web."""
    return min(0.8 * sqrt(f_cm), 5) * b * d
