"""EHE-08 for the shear of a steel-reinforced beam. Its text was not consulted.

`rho_c` is the ratio of tension steel in per cent, already held to its cap.
"""

from frpbook.formula import Force, Length, Stress, formula
from frpbook.maths import sqrt

SOURCE = "EHE-08"


@formula("V_c", SOURCE, "secondary", empirical=True)
def concrete_shear_with_stirrups(
    k: float, rho_c: float, f_cm: Stress, gamma_c: float, b: Length, d: Length
) -> Force:
    """Shear carried by the concrete of a beam with stirrups."""
    return 0.15 / gamma_c * k * (rho_c * min(f_cm, 100)) ** (1 / 3) * b * d


@formula("V_c", SOURCE, "secondary", empirical=True)
def concrete_shear(
    k: float, rho_c: float, f_cm: Stress, gamma_c: float, b: Length, d: Length, floor: float = 0.075
) -> Force:
    """Shear carried by the concrete of a beam without stirrups, with its floor."""
    f_cv = min(f_cm, 60)
    v_c = max(0.18 * k * (rho_c * f_cv) ** (1 / 3), floor * k**1.5 * sqrt(f_cv))
    return v_c / gamma_c * b * d


@formula("V_s", SOURCE, "secondary", empirical=True)
def stirrup_shear(a_sw: Length, f_yw: Stress, z: Length) -> Force:
    """Shear carried by the stirrups, at no more than 400 MPa."""
    return a_sw * min(f_yw, 400) * z


@formula("V_max", SOURCE, "secondary", empirical=True)
def crushing_shear(f_cm: Stress, f_cd: Stress, b: Length, d: Length) -> Force:
    """Shear that crushes the web."""
    nu = min(0.6, max(0.5, 0.9 - f_cm / 200))
    return 0.5 * nu * f_cd * b * d
