"""ACI 440.2R, the guide to strengthening with bonded FRP.

The guide's design chapters were not consulted. Equation and table numbers are those that
Marín Morales (2018) quotes for the 2017 edition.
"""

from frpbook.formula import Angle, Area, Force, Length, Stress, formula
from frpbook.maths import cos, sin, sqrt

SOURCE = "ACI 440.2R"

# Table 9.1, by exposure and fibre.
ENVIRONMENTAL_FACTOR = {
    "interior": {"carbon": 0.95, "glass": 0.75, "aramid": 0.85},
    "exterior": {"carbon": 0.85, "glass": 0.65, "aramid": 0.75},
    "aggressive": {"carbon": 0.85, "glass": 0.50, "aramid": 0.70},
}
# The greatest sustained stress, as a share of f_fu.
CREEP_RUPTURE_RATIO = {"carbon": 0.55, "glass": 0.20, "aramid": 0.30}


@formula("epsilon_db", f"{SOURCE} eq. 10-1.1", "published", empirical=True)
def debonding_strain(f_c: Stress, n_plies: int, E_f: Stress, t_f: Length) -> float:
    """Strain at which a bonded laminate peels off at a flexural crack."""
    return 0.41 * sqrt(f_c / (n_plies * E_f * t_f))


@formula("phi", f"{SOURCE} eq. 10-2.7", "published")
def strength_factor(epsilon_s: float, epsilon_y: float, phi_c: float = 0.65) -> float:
    """Strength reduction factor, from the strain in the tension steel."""
    if epsilon_s >= 0.005:
        return 0.90
    if epsilon_s <= epsilon_y:
        return phi_c
    return phi_c + (0.90 - phi_c) * (epsilon_s - epsilon_y) / (0.005 - epsilon_y)


@formula("beta_1", SOURCE, "secondary")
def parabola_depth_factor(r: float) -> float:
    """Depth factor of the block that stands for the parabola."""
    return (4 - r) / (6 - 2 * r)


@formula("G", SOURCE, "secondary")
def parabola_mean_stress(r: float) -> float:
    """Mean stress under the parabola, as a share of f_c."""
    return r - r**2 / 3


@formula("l_df", SOURCE, "secondary", empirical=True)
def development_length(n_plies: int, E_f: Stress, t_f: Length, f_c: Stress) -> Length:
    """Length that a bonded laminate needs to develop its stress."""
    return sqrt(n_plies * E_f * t_f / sqrt(f_c))


@formula("L_e", f"{SOURCE} eq. 11-4.1.2c", "published", empirical=True)
def active_bond_length(n_plies: int, t_f: Length, E_f: Stress) -> Length:
    """Active bond length, over which most of the bond stress acts."""
    return 23300 / (n_plies * t_f * E_f) ** 0.58


@formula("k_1", f"{SOURCE} eq. 11-4.1.2d", "published", empirical=True)
def concrete_bond_factor(f_c: Stress) -> float:
    """Bond factor for the strength of the concrete."""
    return (f_c / 27) ** (2 / 3)


@formula("k_2", f"{SOURCE} eq. 11-4.1.2e", "published")
def scheme_bond_factor(d_fv: Length, n_free: int, L_e: Length) -> float:
    """Share of the FRP's depth that is anchored: each free end loses one bond length."""
    return max(0.0, (d_fv - n_free * L_e) / d_fv)


@formula("kappa_v", f"{SOURCE} eq. 11-4.1.2b", "published", empirical=True)
def bond_reduction(k_1: float, k_2: float, L_e: Length, epsilon_fu: float) -> float:
    """Bond reduction coefficient."""
    return min(0.75, k_1 * k_2 * L_e / (11900 * epsilon_fu))


@formula("epsilon_fe", f"{SOURCE} eq. 11-4.1.2a", "published")
def bonded_shear_strain(kappa_v: float, epsilon_fu: float) -> float:
    """Effective strain of FRP that has free ends, limited by its bond."""
    return min(0.004, kappa_v * epsilon_fu)


@formula("epsilon_fe", SOURCE, "secondary")
def wrapped_shear_strain(epsilon_fu: float) -> float:
    """Effective strain of a complete wrap, limited so that the aggregate keeps its interlock."""
    return min(0.004, 0.75 * epsilon_fu)


@formula("V_f", f"{SOURCE} eq. 11-4a", "published")
def frp_shear(A_fv: Area, f_fe: Stress, alpha: Angle, d_fv: Length, s_f: Length) -> Force:
    """Shear carried by the FRP across a 45° crack."""
    return A_fv * f_fe * (sin(alpha) + cos(alpha)) * d_fv / s_f


@formula(
    "V_cap", f"{SOURCE} eq. 11-4.3, the cap of NSR-10 C.11.4.7.9", "transcribed", empirical=True
)
def reinforcement_shear_cap(f_c: Stress, b_w: Length, d: Length) -> Force:
    """Most that stirrups and FRP may carry together, before the web crushes."""
    return 0.66 * sqrt(f_c) * b_w * d
