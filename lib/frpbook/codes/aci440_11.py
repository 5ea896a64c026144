"""ACI CODE-440.11-22, where it differs from the guide ACI 440.1R-15.

Provisional: the code's text was not read, and no published example has been reproduced. A rule is
"corroborated" if Korea's KDS 14 20 68:2024 has it too, as the public repository
Nicefree19/kcsc-gpt-api transcribes that code.
"""

from frpbook.formula import Area, Force, Inertia, Length, Moment, Stress, formula
from frpbook.maths import sqrt

SOURCE = "ACI 440.11-22"
LIKE_KDS = f"{SOURCE}, like KDS 14 20 68"


@formula("phi", LIKE_KDS, "corroborated")
def flexure_factor(epsilon_f: float, epsilon_fu: float) -> float:
    """Strength reduction factor in flexure."""
    return max(0.55, min(0.65, 1.05 - 0.5 * epsilon_f / epsilon_fu))


@formula("V_c", SOURCE, "unchecked", empirical=True)
def concrete_shear(lambda_s: float, k: float, f_c: Stress, b: Length, d: Length) -> Force:
    """Shear carried by the concrete."""
    return lambda_s * max(0.42 * k, 0.066) * sqrt(f_c) * b * d


@formula("A_v_min", LIKE_KDS, "corroborated", empirical=True)
def minimum_stirrups(f_c: Stress, b: Length, s_v: Length, f_fv: Stress) -> Area:
    """Least area of the stirrups."""
    return max(0.062 * sqrt(f_c), 0.35) * b * s_v / f_fv


@formula("V_lim", SOURCE, "unchecked", empirical=True)
def stirrup_threshold(phi_v: float, k: float, f_c: Stress, b: Length, d: Length) -> Force:
    """Shear above which stirrups are needed."""
    return 0.21 * phi_v * k * sqrt(f_c) * b * d


@formula("I_e", SOURCE, "unchecked")
def effective_inertia(M_a: Moment, M_cr: Moment, I_g: Inertia, I_cr: Inertia) -> Inertia:
    """Effective second moment, by Bischoff's formula from 0.8 of the cracking moment."""
    if M_a <= 0.8 * M_cr:
        return I_g
    r = 0.8 * M_cr / M_a
    return min(I_g, I_cr / (1 - (1.72 - 0.72 * r) * (1 - I_cr / I_g) * r**2))
