"""EHE-08, Spain's former concrete code, and its academic adaptation to FRP bars.

The code's text was not consulted, and it does not itself cover FRP.
"""

from frpbook.formula import Area, Force, Length, Stress, formula
from frpbook.maths import sqrt

SOURCE = "EHE-08"
ADAPTED = "EHE-08, adapted"


@formula("f_ctm", SOURCE, "published", empirical=True)
def tensile_strength(f_ck: Stress) -> Stress:
    """Mean tensile strength of the concrete."""
    return 0.3 * f_ck ** (2 / 3)


@formula("f_ctm_fl", SOURCE, "published", empirical=True)
def flexural_tensile_strength(f_ctm: Stress, h: Length) -> Stress:
    """Mean tensile strength in bending."""
    return max(1.6 - h / 1000, 1) * f_ctm


@formula("E_cm", SOURCE, "published", empirical=True)
def concrete_modulus(f_ck: Stress) -> Stress:
    """Secant modulus of the concrete."""
    return 8500 * (f_ck + 8) ** (1 / 3)


@formula("V_cu", ADAPTED, "published", empirical=True)
def concrete_shear(gamma_c: float, A_eq: Area, f_ck: Stress, b: Length, d: Length) -> Force:
    """Shear carried by the concrete."""
    xi = min(2, 1 + sqrt(200 / d))
    rho_eq = min(0.02, A_eq / (b * d))
    return 0.15 / gamma_c * xi * (100 * rho_eq * f_ck) ** (1 / 3) * b * d


@formula("s_v_max", SOURCE, "secondary", empirical=True)
def greatest_stirrup_spacing(V_d: Force, V_u1: Force, d: Length) -> Length:
    """Greatest spacing of the stirrups."""
    if V_d <= V_u1 / 5:
        return min(0.75 * d, 600)
    elif V_d <= 2 * V_u1 / 3:
        return min(0.6 * d, 450)
    else:
        return min(0.3 * d, 300)


@formula("tau_bd", ADAPTED, "published", empirical=True)
def bond_strength(d_b: Length, f_ctm: Stress, gamma_c: float) -> Stress:
    """Design bond strength, for straight bars in a good position."""
    return 2.25 * min(1, (132 - d_b) / 100) * 0.7 * f_ctm / gamma_c


@formula("s_m", f"{SOURCE}, corrected", "secondary")
def crack_spacing(c_c: Length, s: Length, d_b: Length, A_c_ef: Area, A_f: Area) -> Length:
    """Mean spacing of the cracks."""
    return 2 * c_c + 0.2 * s + 0.05 * d_b * A_c_ef / A_f


@formula("epsilon_fm", f"{SOURCE}, corrected", "secondary")
def mean_bar_strain(sigma_f: Stress, sigma_fr: Stress, E_f: Stress, k_2: float) -> float:
    """Mean strain in the bars, eased by the concrete between the cracks."""
    return sigma_f / E_f * max(0.4, 1 - k_2 * (sigma_fr / sigma_f) ** 2)
