"""ACI 440.2R on columns in an FRP jacket.

The guide's design chapters were not consulted. Equation numbers are those that Marín Morales
(2018) quotes, and may be of the 2008 edition.
"""

from frpbook.codes.aci440_2r import SOURCE
from frpbook.formula import Area, Force, Length, Stress, formula


@formula("ratio_Ae_Ac", SOURCE, "secondary")
def confined_share(p: Length, q: Length, r_c: Length, A_g: Area, rho_g: float) -> float:
    """Share of the concrete that lies inside the four arches."""
    A_u = (p / q * (q - 2 * r_c) ** 2 + q / p * (p - 2 * r_c) ** 2) / 3
    return (1 - A_u / A_g - rho_g) / (1 - rho_g)


@formula("f_l", f"{SOURCE}, Marín Morales's eq. 12-4")
def confining_pressure(
    E_f: Stress, n_plies: int, t_f: Length, epsilon_fe: float, D_eq: Length
) -> Stress:
    """Pressure of the jacket on the concrete."""
    return 2 * E_f * n_plies * t_f * epsilon_fe / D_eq


@formula("f_cc", f"{SOURCE} eq. 12-3, corrected", "secondary")
def confined_strength(f_c: Stress, psi_f: float, kappa_a: float, f_l: Stress) -> Stress:
    """Stress in the concrete when the jacket reaches its strain."""
    return f_c + psi_f * 3.3 * kappa_a * f_l


@formula("epsilon_ccu", f"{SOURCE} eq. 12-6", "secondary")
def ultimate_strain(kappa_b: float, ratio_f_l: float, epsilon_fe: float) -> float:
    """Axial strain at that stress, for concrete that peaks unconfined at 0.002."""
    return 0.002 * (1.5 + 12 * kappa_b * ratio_f_l * (epsilon_fe / 0.002) ** 0.45)


@formula("ratio_req", f"{SOURCE} eq. 12-6, solved for the pressure", "secondary")
def confinement_for(epsilon_ccu: float, kappa_b: float, epsilon_fe: float) -> float:
    """Confinement ratio that gives this ultimate strain."""
    return (epsilon_ccu / 0.002 - 1.5) / (12 * kappa_b * (epsilon_fe / 0.002) ** 0.45)


@formula("phi_P_n", f"{SOURCE} eq. 12-1")
def axial_strength(
    xi: float, phi_c: float, f_cc: Stress, A_g: Area, A_st: Area, f_y: Stress
) -> Force:
    """Design strength in pure compression."""
    return xi * phi_c * (0.85 * f_cc * (A_g - A_st) + f_y * A_st)
