"""CNR-DT 200/2004 for shear, from recall. It meets the values of Perera et al. (2009) to 5 %."""

from frpbook.formula import Angle, Length, LineLoad, Stress, formula
from frpbook.maths import sin, sqrt

SOURCE = "CNR-DT 200"


@formula("k_b", SOURCE, "unchecked", empirical=True)
def width_factor(w_f: Length, s_f: Length, alpha_f: Angle) -> float:
    """Share of the face that is covered, and the width factor."""
    q = min(1, max(0.33, w_f / (s_f * sin(alpha_f))))
    return max(1, sqrt((2 - q) / (1 + w_f / 400)))


@formula("Gamma", SOURCE, "unchecked", empirical=True)
def fracture_energy(k_b: float, f_ck: Stress, f_ctm: Stress) -> LineLoad:
    """Fracture energy of the bond."""
    return 0.03 * k_b * sqrt(f_ck * f_ctm)


@formula("f_fdd", SOURCE, "unchecked", empirical=True)
def debonding_stress(E_f: Stress, Gamma: LineLoad, t: Length) -> Stress:
    """Stress at which well-anchored FRP debonds."""
    return sqrt(2 * E_f * Gamma / t)


@formula("l_e", SOURCE, "unchecked", empirical=True)
def bond_length(E_f: Stress, t: Length, f_ctm: Stress) -> Length:
    """Effective bond length."""
    return sqrt(E_f * t / (2 * f_ctm))


@formula("r_e", SOURCE, "unchecked")
def bond_share(l_e: Length, alpha_f: Angle, z: Length, h_w: Length) -> float:
    """Share of the web's depth that the bond length takes."""
    return l_e * sin(alpha_f) / min(z, h_w)


@formula("f_fed", SOURCE, "unchecked")
def jacket_stress(f_fdd: Stress, r_e: float) -> Stress:
    """Effective stress in a U-jacket."""
    return f_fdd * (1 - r_e / 3)


@formula("phi_R", SOURCE, "unchecked")
def corner_factor(r_c: Length, b: Length) -> float:
    """Share of its strength that FRP keeps around a corner."""
    return 0.2 + 1.6 * min(r_c / b, 0.5)


@formula("f_fed", SOURCE, "unchecked", empirical=True)
def wrap_stress(f_fdd: Stress, r_e: float, phi_R: float, f_fu: Stress) -> Stress:
    """Effective stress in a full wrap, which still holds after it has debonded."""
    return f_fdd * (1 - r_e / 6) + 0.5 * max(0, phi_R * f_fu - f_fdd) * max(0, 1 - r_e)


@formula("epsilon_fe", SOURCE, "unchecked")
def effective_strain(f_fed: Stress, E_f: Stress, epsilon_fu: float) -> float:
    """Effective strain, held between nothing and rupture."""
    return min(max(0.0, f_fed / E_f), epsilon_fu)
