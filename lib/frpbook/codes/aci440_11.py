"""ACI CODE-440.11-22, where it differs from the guide ACI 440.1R-15.

Provisional: the code's text was not consulted, and no published example has been reproduced.
"""

from frpbook.formula import Area, Force, Length, Stress, formula
from frpbook.maths import sqrt

SOURCE = "ACI 440.11-22"


@formula("phi", SOURCE, "unchecked")
def flexure_factor(epsilon_f: float, epsilon_fu: float) -> float:
    """Strength reduction factor in flexure."""
    return max(0.55, min(0.65, 1.05 - 0.5 * epsilon_f / epsilon_fu))


@formula("V_c", SOURCE, "unchecked", empirical=True)
def concrete_shear(lambda_s: float, k: float, f_c: Stress, b: Length, d: Length) -> Force:
    """Shear carried by the concrete."""
    return lambda_s * max(0.42 * k, 0.066) * sqrt(f_c) * b * d


@formula("A_v_min", SOURCE, "unchecked", empirical=True)
def minimum_stirrups(f_c: Stress, b: Length, s_v: Length, f_fv: Stress) -> Area:
    """Least area of the stirrups."""
    return max(0.062 * sqrt(f_c), 0.35) * b * s_v / f_fv


@formula("V_lim", SOURCE, "unchecked", empirical=True)
def stirrup_threshold(phi_v: float, k: float, f_c: Stress, b: Length, d: Length) -> Force:
    """Shear above which stirrups are needed."""
    return 0.21 * phi_v * k * sqrt(f_c) * b * d
