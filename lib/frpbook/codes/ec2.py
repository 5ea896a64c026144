"""Eurocode 2 (2004) for shear, with the recommended values. Its text was not consulted."""

from frpbook.formula import Force, Length, Stress, formula
from frpbook.maths import sqrt
from frpbook.units import Quantity, magnitude

SOURCE = "EC2"
STEEPEST, FLATTEST = 1.0, 2.5  # cotangents of the strut angle


@formula("f_ck", SOURCE, "published", empirical=True)
def characteristic_strength(f_cm: Stress) -> Stress:
    """Characteristic strength of the concrete."""
    return f_cm - 8


@formula("k", "EC2 and EHE-08", "secondary", empirical=True)
def size_factor(d: Length, most: float = 2) -> float:
    """Size factor."""
    return min(most, 1 + sqrt(200 / d))


@formula("V_c", SOURCE, "secondary", empirical=True)
def concrete_shear(
    k: float, rho_c: float, f_cm: Stress, gamma_c: float, b: Length, d: Length
) -> Force:
    """Shear carried by the concrete, with its floor."""
    v_c = max(0.18 / gamma_c * k * (rho_c * f_cm) ** (1 / 3), 0.035 * k**1.5 * sqrt(f_cm))
    return v_c * b * d


@formula("W", SOURCE, "unchecked", empirical=True)
def web_strength(f_cm: Stress, f_cd: Stress, b: Length, z: Length) -> Force:
    """Crushing strength of the web, before the strut angle is allowed for."""
    return 0.6 * (1 - f_cm / 250) * f_cd * b * z


@formula("V_code", SOURCE, "unchecked")
def shear_with_stirrups(c: float, V_s: Force, V_f: Force, W: Force) -> Force:
    """Strength with stirrups: the lesser of the ties and the web."""
    return min(c * V_s + V_f, W / (c + 1 / c))


def best_cotangent(V_s: Quantity | float, V_f: Quantity | float, W: Quantity | float) -> float:
    """The cotangent that gives the most shear. `V_s` is the stirrups' share at 45°."""
    stirrups, frp, web = map(magnitude, (V_s, V_f, W))

    def crushes(c: float) -> bool:
        return bool(c * stirrups + frp > web / (c + 1 / c))

    low, high = STEEPEST, FLATTEST
    if not crushes(high):
        return high
    # The ties gain and the web loses as the struts flatten, so the two cross at most once.
    while high - low > 1e-12:
        middle = (low + high) / 2
        low, high = (low, middle) if crushes(middle) else (middle, high)
    return low
