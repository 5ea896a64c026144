"""ACI 440.1R, the guide to concrete with FRP bars, in its editions of 2003, 2006 and 2015.

The guide's text was not read. A name that ends in a year is that edition's rule; later editions
keep it unless they have their own. The backing given here is for the earliest edition that has the
rule. The workbook marks those that Korea's KDS 24 50 05:2024 corroborates for 2015.
"""

from frpbook.formula import Area, Force, Inertia, Length, Stress, formula
from frpbook.maths import sqrt
from frpbook.units import mm

SOURCE = "ACI 440.1R"
SOURCE_03, SOURCE_06, SOURCE_15 = (f"{SOURCE}-{year}" for year in ("03", "06", "15"))

# For glass fibre, by exposure.
ENVIRONMENTAL_FACTOR = {"interior": 0.8, "exterior": 0.7}
CRACK_LIMIT = {"interior": 0.7 * mm, "exterior": 0.5 * mm}


@formula("E_c", SOURCE, "published", empirical=True)
def concrete_modulus_03(f_c: Stress) -> Stress:
    """Modulus of the concrete."""
    return 4750 * sqrt(f_c)


@formula("beta_1", "ACI 318, converted from psi", "published", empirical=True)
def converted_block_depth_factor(f_c: Stress) -> float:
    """Depth factor of the rectangular stress block."""
    return max(0.65, min(0.85, 0.85 - 0.05 * (f_c - 27.6) / 6.9))


@formula("f_f", SOURCE, "secondary")
def bar_stress_at_crushing(
    E_f: Stress, epsilon_cu: float, beta_1: float, f_c: Stress, rho_f: float
) -> Stress:
    """Stress in the bars when the concrete crushes, in closed form."""
    f_0 = E_f * epsilon_cu
    return sqrt(f_0**2 / 4 + 0.85 * beta_1 * f_c * f_0 / rho_f) - f_0 / 2


@formula("phi", SOURCE_03, "published")
def flexure_factor_03(rho_ratio: float) -> float:
    """Strength reduction factor in flexure."""
    return max(0.5, min(0.7, rho_ratio / 2))


@formula("phi", SOURCE_06, "secondary")
def flexure_factor_06(rho_ratio: float) -> float:
    """Strength reduction factor in flexure."""
    return max(0.55, min(0.65, 0.3 + 0.25 * rho_ratio))


@formula("A_f_min", SOURCE_03, "unchecked", empirical=True)
def minimum_bars_03(f_c: Stress, f_fu: Stress, b: Length, d: Length) -> Area:
    """Least area of the bars."""
    return max(0.45 * sqrt(f_c), 2.5) * b * d / f_fu


@formula("A_f_min", SOURCE, "unchecked", empirical=True)
def minimum_bars_06(f_c: Stress, f_fu: Stress, b: Length, d: Length) -> Area:
    """Least area of the bars."""
    return max(0.41 * sqrt(f_c), 2.3) * b * d / f_fu


@formula("rho_ts", SOURCE_06, "secondary", empirical=True)
def shrinkage_ratio(f_fu: Stress, E_s: Stress, E_f: Stress) -> float:
    """Ratio of the bars across a slab's span, for shrinkage and temperature."""
    return max(0.0014, min(0.0036, 0.0018 * 414 / f_fu * E_s / E_f))


@formula("V_c_steel", "ACI 318", "published", empirical=True)
def steel_beam_shear(f_c: Stress, b: Length, d: Length) -> Force:
    """Shear that the concrete would carry if the bars were steel."""
    return sqrt(f_c) * b * d / 6


@formula("V_c", SOURCE_03, "published")
def concrete_shear_03(
    rho_f: float, E_f: Stress, beta_1: float, f_c: Stress, V_c_steel: Force
) -> Force:
    """Shear carried by the concrete."""
    return min(1, rho_f * E_f / (90 * beta_1 * f_c)) * V_c_steel


@formula("V_c", SOURCE_06, "published", empirical=True)
def concrete_shear_06(f_c: Stress, b: Length, k: float, d: Length) -> Force:
    """Shear carried by the concrete above the neutral axis."""
    return 0.4 * sqrt(f_c) * b * k * d


@formula("f_fb", SOURCE, "secondary")
def bend_strength(r_b_ratio: float, C_E: float, f_fuv_star: Stress) -> Stress:
    """Strength of a GFRP stirrup at its bends."""
    return min(1, 0.05 * r_b_ratio + 0.3) * C_E * f_fuv_star


@formula("A_v_min", SOURCE, "unchecked", empirical=True)
def minimum_stirrups(b: Length, s_v: Length, f_fv: Stress) -> Area:
    """Least area of the stirrups."""
    return 0.35 * b * s_v / f_fv


@formula("l_d", SOURCE_03, "unchecked", empirical=True)
def development_length_03(d_b: Length, c_c: Length, f_fu: Stress) -> Length:
    """Development length of the bars."""
    k_m = max(1, min(1.5, 2 - c_c / (2 * d_b)))
    return k_m * d_b * f_fu / 18.5


@formula("l_bond", SOURCE_06, "secondary", empirical=True)
def bond_length_06(d_b: Length, f_f: Stress, f_c: Stress, k_c: float) -> Length:
    """Length over which bond builds up the stress at failure."""
    return d_b * (f_f / (0.083 * sqrt(f_c)) - 340) / (13.6 + k_c)


@formula("beta_d", SOURCE_03, "published")
def stiffness_factor_03(E_f: Stress, E_s: Stress) -> float:
    """Reduction of the gross section's share in Branson's formula."""
    return 0.5 * (E_f / E_s + 1)


@formula("beta_d", SOURCE_06, "published")
def stiffness_factor_06(rho_f: float, rho_fb_0: float) -> float:
    """Reduction of the gross section's share in Branson's formula."""
    return min(1, rho_f / (5 * rho_fb_0))


@formula("I_e", SOURCE, "secondary")
def branson_inertia(r: float, beta_d: float, I_g: Inertia, I_cr: Inertia) -> Inertia:
    """Effective second moment, by Branson's formula."""
    return min(I_g, r**3 * beta_d * I_g + (1 - r**3) * I_cr)


@formula("I_e", SOURCE_15, "secondary")
def bischoff_inertia(r: float, eta_e: float, I_g: Inertia, I_cr: Inertia) -> Inertia:
    """Effective second moment, by Bischoff's formula."""
    return min(I_g, I_cr / (1 - eta_e * r**2))


@formula("A_e", SOURCE_03, "published")
def tension_area(d_c: Length, b: Length, n_bars: int) -> Area:
    """Concrete in tension around each bar."""
    return 2 * d_c * b / n_bars


@formula("w", SOURCE_03, "secondary")
def crack_width_03(
    beta: float, k_b: float, f_fs: Stress, E_f: Stress, d_c: Length, A_e: Area
) -> Length:
    """Crack width, after Gergely and Lutz."""
    return 2.2 * beta * k_b * f_fs / E_f * (d_c * A_e) ** (1 / 3)


@formula("w", SOURCE_06, "secondary")
def crack_width_06(
    beta: float, k_b: float, f_fs: Stress, E_f: Stress, d_c: Length, s_bar: Length
) -> Length:
    """Crack width, after Frosch."""
    return 2 * beta * k_b * f_fs / E_f * sqrt(d_c**2 + (s_bar / 2) ** 2)
