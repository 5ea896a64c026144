"""Each model's confined strength, and the terms that only it needs. All work on arrays."""

from frpbook.formula import Angle, Area, Length, Stress, formula
from frpbook.maths import cos, maximum, minimum, pi, sqrt, where
from frpbook.models.confinement.section import cited

c_psi = 0.00689475729  # MPa in one psi
x_max = 2.395  # Mander's curve peaks here, and more pressure would lower the strength


@formula("f_cc", cited("2.3"), "secondary")
def richart(f_co: Stress, f_e: Stress) -> Stress:
    """Confined strength."""
    return f_co + 4.1 * f_e


@formula("alpha_1")
def _equal_pressures(x: float) -> float:
    return 2.254 * sqrt(1 + 7.94 * x) - 2 * x - 1.254


@formula("alpha_2")
def _unequal_pressures(x: float, q: float) -> float:
    return 1 + (1.4 * q - 0.6 * q**2 - 0.8) * sqrt(x)


@formula("f_cc", cited("2.5.2 and 2.5.4"), "unchecked")
def mander(f_co: Stress, p_s: Stress, q_s: float) -> Stress:
    """Mander's strength, reduced for unequal pressures."""
    x = minimum(p_s / f_co, x_max)
    alpha_1 = _equal_pressures(x)
    alpha_2 = _unequal_pressures(x, q_s)
    return f_co * maximum(1, alpha_1 * alpha_2)


@formula("f_cc", cited("2.5.3"), "secondary")
def frangou(f_co: Stress, f_e: Stress) -> Stress:
    """Confined strength."""
    omega = 2 * f_e / f_co
    return where(omega <= 0.1, f_co * (1 + 2.5 * omega), f_co * (1.125 + 1.25 * omega))


@formula("F_r", cited("2.5.4"), "project")
def restrepo_pressure(k_e: float, t: Length, f_fu: Stress, b: Length) -> Stress:
    """Larger of the two pressures, taking the jacket at its full strength."""
    return 2 * k_e * t * f_fu / b


@formula("f_cc", cited("2.5.4", "corrected"), "secondary")
def restrepo_de_vino(f_co: Stress, F_r: Stress, b: Length, h: Length) -> Stress:
    """Confined strength."""
    q = b / h
    return mander(f_co, F_r, q)


@formula("f_cc", cited("2.5.5"), "secondary")
def icbo(f_co: Stress, rho_f: float, theta: Angle) -> Stress:
    """Confined strength."""
    return f_co * (1 + 1.5 * rho_f * cos(theta) ** 2)


@formula("f_cc", cited("2.5.6", "corrected"), "unchecked", empirical=True)
def mirmiran(f_co: Stress, r_c: Length, h: Length, t: Length, f_fu: Stress) -> Stress:
    """Mirmiran and Shahawy's strength, with 6.0 for the printed 0.6."""
    return f_co + 6.0 * (2 * r_c / h) * (2 * t * f_fu / h) ** 0.7


@formula("F_w", cited("2.5.7", "corrected"), "unchecked")
def wang_pressure(t: Length, E_f: Stress, epsilon_fu: float, b: Length) -> Stress:
    """Larger of the two pressures, at a hoop strain of 0.005."""
    return 2 * t * E_f * minimum(0.005, epsilon_fu) / b


@formula("f_cc", cited("2.5.7", "corrected"), "unchecked")
def wang_restrepo(f_co: Stress, F_w: Stress, k_e: float, b: Length, h: Length) -> Stress:
    """Wang and Restrepo's strength, with the gain on the confined area only."""
    x = minimum(F_w / f_co, x_max)
    q = b / h
    alpha_1 = 1.25 * (1.8 * sqrt(1 + 7.94 * x) - 1.6 * x - 1)
    alpha_2 = _unequal_pressures(x, q)
    k_c = maximum(1, alpha_1 * alpha_2)
    return f_co * (1 + k_e * (k_c - 1))


@formula("f_la", cited("2.5.8"), "secondary")
def maalej_pressure(
    E_f: Stress, t: Length, f_yt: Stress, E_s: Stress, epsilon_fu: float, A_c: Area
) -> Stress:
    """Pressure on a circle of equal area, at the strain that yields a tie."""
    return E_f * t * minimum(f_yt / E_s, epsilon_fu) / sqrt(A_c / pi)


@formula("K", cited("2.5.8", "corrected"), "secondary", empirical=True)
def maalej_gain(f_le: Stress, k_e_maalej: float, f_la: Stress, f_co: Stress) -> float:
    """Gain in strength, from the ties and the jacket together."""
    return 6.7 * (f_le + k_e_maalej * f_la) ** 0.83 / f_co


@formula("f_cc", cited("2.5.8"), "secondary")
def maalej(f_co: Stress, K: float) -> Stress:
    """Confined strength."""
    return f_co * (1 + K)


@formula("x_s", cited("2.5.9"), "project")
def shehata_ratio(t: Length, f_fu: Stress, h: Length, f_co: Stress) -> float:
    """Confinement ratio, taking the long side as the diameter."""
    return 2 * t * f_fu / (h * f_co)


@formula("f_cc", cited("2.5.9"), "secondary")
def shehata(f_co: Stress, x_s: float, square: bool) -> Stress:
    """Confined strength."""
    return where(square, f_co * (1 + 0.85 * x_s), f_co * (1 + 0.7 * x_s))


@formula("f_cc", cited("2.5.10", "corrected"), "secondary")
def aci_2002(f_co: Stress, k_e: float, rho_f: float, E_f: Stress, epsilon_fu: float) -> Stress:
    """Confined strength."""
    f_l = k_e * rho_f * E_f * minimum(0.004, 0.75 * epsilon_fu) / 2
    x = minimum(f_l / f_co, x_max)
    alpha_1 = _equal_pressures(x)
    return f_co * alpha_1


@formula("E_1", cited("2.5.11", "corrected"), "secondary", empirical=True)
def chaallal_modulus(f_co: Stress) -> Stress:
    """Modulus of the concrete."""
    return 57000 * sqrt(f_co / c_psi) * c_psi


@formula("k_chaallal", cited("2.5.11"), "project", empirical=True)
def chaallal_stiffness(E_f: Stress, t: Length, E_1: Stress, b: Length, h: Length) -> float:
    """Stiffness of one inch of the jacket, over that of the section."""
    return E_f * t * 25.4 / (E_1 * b * h)


@formula("f_cc", cited("2.5.11", "corrected"), "secondary", empirical=True)
def chaallal(f_co: Stress, k_chaallal: float) -> Stress:
    """Confined strength."""
    return f_co + 4.12e5 * k_chaallal * c_psi


@formula("f_cc", cited("2.5.12"), "secondary")
def campione(f_co: Stress, k_sq: float, r_c: Length, b: Length, t: Length, f_fu: Stress) -> Stress:
    """Confined strength."""
    return f_co + 2.0 * k_sq * (0.85 * 2 * r_c / b + 0.15) * (2 * t * f_fu / b)


@formula("x_l", cited("2.5.13"), "secondary")
def lam_teng_ratio(E_f: Stress, t: Length, epsilon_h: float, D: Length, f_co: Stress) -> float:
    """Confinement ratio when the jacket breaks."""
    return 2 * E_f * t * epsilon_h / (D * f_co)


@formula("f_cc", cited("2.5.13", "corrected"), "secondary")
def lam_teng_2003(f_co: Stress, k_s1: float, x_l: float) -> Stress:
    """Confined strength."""
    return where(x_l >= 0.07, f_co * (1 + 3.3 * k_s1 * x_l), f_co)


@formula("f_cc", cited("2.5.14"), "secondary")
def ilki(
    f_co: Stress, A_c: Area, b: Length, h: Length, a: float, rho_g: float, f_lu: Stress
) -> Stress:
    """Confined strength, with the jacket at 70 % of its strength."""
    k_a = maximum(0, A_c / (b * h) - a - rho_g)
    return f_co * (1 + 2.4 * (0.7 * k_a * f_lu / f_co) ** 1.2)


@formula("y", cited("2.5.15"), "unchecked")
def youssef_stiffness(rho_f: float, E_f: Stress, f_co: Stress) -> float:
    """Confinement at the bend of Youssef's curve, at a hoop strain of 0.002."""
    return 0.002 * rho_f * E_f / f_co


@formula("f_t_youssef", cited("2.5.15"), "secondary")
def youssef_transition(f_co: Stress, y: float) -> Stress:
    """Stress at the bend."""
    return f_co * (1 + 1.135 * y**1.25)


@formula("f_cu_youssef", cited("2.5.15"), "secondary")
def youssef_rupture(f_co: Stress, f_e: Stress) -> Stress:
    """Stress when the jacket breaks."""
    return f_co * (0.5 + 1.225 * (f_e / f_co) ** 0.6)


@formula("f_cc", cited("2.5.15"), "secondary")
def youssef(f_t_youssef: Stress, f_cu_youssef: Stress) -> Stress:
    """Confined strength: the higher of the two."""
    return maximum(f_t_youssef, f_cu_youssef)


@formula("f_cc", cited("2.5.16"), "unchecked")
def harajli(
    f_co: Stress, k_e: float, rho_f: float, E_f: Stress, epsilon_h: float, f_ls: Stress
) -> Stress:
    """Harajli's strength, with k_e and k_es for the factors in a lost figure."""
    f_lf = k_e * rho_f * E_f * epsilon_h / 2
    return f_co + 4.1 * (f_lf + f_ls)


@formula("f_cc", cited("2.5.17", "corrected"), "secondary")
def al_salloum(
    f_co: Stress, k_sq: float, r_c: Length, b: Length, t: Length, f_fu: Stress
) -> Stress:
    """Confined strength."""
    D_s = sqrt(2) * b - 2 * r_c * (sqrt(2) - 1)
    return f_co + 3.14 * (b / D_s) * k_sq * (2 * t * f_fu / D_s)


@formula("f_cc", cited("2.5.18"), "secondary")
def kumutha(f_co: Stress, f_lu: Stress) -> Stress:
    """Confined strength."""
    return f_co + 0.93 * f_lu


@formula("f_cc", cited("2.5.19"), "secondary")
def wu_wang(f_co: Stress, r_c: Length, b: Length, t: Length, f_fu: Stress) -> Stress:
    """Confined strength."""
    x = 2 * t * f_fu / (b * f_co)
    return f_co * (1 + 2.2 * (2 * r_c / b) ** 0.72 * x**0.94)


@formula("f_cc", cited("2.5.20", "corrected"), "unchecked")
def toutanji(f_co: Stress, r_c: Length, b: Length, h: Length, f_e: Stress) -> Stress:
    """Toutanji's strength, with the short side over the long."""
    D_t = 2 * b * h / (b + h)
    return f_co + 4.0 * (2 * r_c / D_t) ** 0.1 * (b / h) ** 0.13 * 0.43 * f_e


@formula("rho_K", cited("2.5.21"), "secondary")
def stiffness_ratio(E_f: Stress, t: Length, epsilon_co: float, f_co: Stress, D: Length) -> float:
    """Stiffness of the jacket, over that of the concrete."""
    return 2 * E_f * t * epsilon_co / (f_co * D)


@formula("rho_epsilon", cited("2.5.21"), "secondary")
def strain_ratio(epsilon_h: float, epsilon_co: float) -> float:
    """Strain capacity of the jacket, over that of the concrete."""
    return epsilon_h / epsilon_co


@formula("f_cc", cited("2.5.21"), "secondary")
def lam_teng_2009(f_co: Stress, k_s1: float, rho_K: float, rho_epsilon: float) -> Stress:
    """Confined strength."""
    return f_co * (1 + 3.5 * k_s1 * maximum(0, rho_K - 0.01) * rho_epsilon)
