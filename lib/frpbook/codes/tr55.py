"""Concrete Society TR55 for shear, after Perera et al. (2009). Its text was not consulted."""

from frpbook.formula import Angle, Force, Length, Stress, formula
from frpbook.maths import cos, sin, sqrt

SOURCE = "TR55"


@formula("epsilon_fe", SOURCE, "published", empirical=True)
def effective_strain(epsilon_fu: float, f_ctm: Stress, E_f: Stress, t: Length) -> float:
    """Effective strain by rupture or by bond, before the cap of 0.004."""
    return min(epsilon_fu / 2, 0.64 * sqrt(f_ctm / (E_f * t)))


@formula("l_t", SOURCE, "published", empirical=True)
def anchorage_length(E_f: Stress, t: Length, f_ctm: Stress) -> Length:
    """Length that develops the full bond force."""
    return 0.7 * sqrt(E_f * t / f_ctm)


@formula("d_fe", SOURCE, "published", empirical=True)
def anchored_depth(d_f: Length, l_t: Length) -> Length:
    """Depth of a U-jacket that is anchored."""
    return max(0.0, d_f - l_t / 3)


@formula("V_f", SOURCE, "published")
def frp_shear(epsilon_fe: float, E_f: Stress, a_f: Length, d_fe: Length, alpha_f: Angle) -> Force:
    """Shear carried by the FRP across a 45° crack, at a strain of at most 0.004."""
    return min(epsilon_fe, 0.004) * E_f * a_f * d_fe * (sin(alpha_f) + cos(alpha_f))
