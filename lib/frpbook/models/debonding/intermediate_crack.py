"""Six models of debonding from a crack within the span. Each gives the greatest moment."""

from typing import Any

from frpbook.formula import Area, Length, LineLoad, Moment, Stress, formula
from frpbook.maths import pi, sqrt
from frpbook.mechanics.loading import LoadingCurve, moment
from frpbook.mechanics.section import find_root
from frpbook.units import MPa, Quantity, magnitude, with_unit

FIB = "fib Bulletin 14"
SAID = "Said and Wu (2008)"


@formula("M_icd", "López González (2012) 4.4, corrected", "secondary")
def mean_bond_moment(d: Length, w_f: Length, L_c: Length, tau: Stress) -> Moment:
    """Moment at which the mean bond stress reaches that limit."""
    return 0.95 * d * w_f * L_c * tau


@formula("tau_icd1", FIB, "unchecked")
def fib_bond(f_ctm: Stress, gamma_c: float) -> Stress:
    """Limit on the mean bond stress, with $f_{ctk}$ taken as 0.7 f_ctm."""
    return 1.8 * 0.7 * f_ctm / gamma_c


@formula("tau_icd5", "JSCE", "secondary", empirical=True)
def jsce_bond(G_f: LineLoad, E_f: Stress, t_p: Length, l_jsce: Length) -> Stress:
    """Limit on the mean bond stress, from the fracture energy."""
    return sqrt(2 * G_f * E_f * t_p) / l_jsce


@formula("tau_icd6", "López González (2012)", "secondary", empirical=True)
def lopez_bond(f_cm: Stress, t_a: Length, f_ctm: Stress) -> Stress:
    """Limit on the mean bond stress, from beam tests of the bond."""
    return min(2.4 * (f_cm**0.3 / 2.8) ** t_a, f_ctm)


@formula("epsilon_icd3", SAID, "secondary", empirical=True)
def said_strain(f_cm: Stress, E_f: Stress, t_p: Length, epsilon_fu: float) -> float:
    """Strain at which the plate debonds, or ruptures if that comes first."""
    return min(0.23 * f_cm**0.2 / (E_f * t_p) ** 0.35, epsilon_fu)


@formula("M_icd3", SAID, "secondary")
def said_moment(
    A_s: Area, f_y: Stress, d: Length, epsilon: float, E_f: Stress, A_f: Area, d_f: Length
) -> Moment:
    """Moment at that strain, with the steel yielded."""
    return 0.9 * A_s * f_y * d + epsilon * E_f * A_f * (d_f - 0.1 * d)


@formula("epsilon_fd", "ACI 440.2R-08", "secondary")
def aci_strain_limit(epsilon_db: float, epsilon_fu: float) -> float:
    """Limit on the plate's strain: debonding, or 90 % of rupture."""
    return min(epsilon_db, 0.9 * epsilon_fu)


@formula("M_cr", FIB, "unchecked")
def cracking_moment(k_cr: float, f_ctm: Stress, b: Length, h: Length) -> Moment:
    """Cracking moment, with the upper tensile strength taken as 1.3 f_ctm."""
    return k_cr * 1.3 * f_ctm * b * h**2 / 6


@formula("z_m", FIB, "secondary")
def mean_lever_arm(h: Length, E_f: Stress, A_f: Area, d: Length, E_s: Stress, A_s: Area) -> Length:
    """Mean lever arm of the steel and the plate."""
    return 0.85 * (h * E_f * A_f + d * E_s * A_s) / (E_f * A_f + E_s * A_s)


@formula("s_m", FIB, "secondary")
def crack_spacing(
    M_cr: Moment, z_m: Length, f_ctm: Stress, w_f: Length, n_bars: float, A_s: Area
) -> Length:
    """Spacing of the cracks, from the bond of the plate and of the bars' perimeter u_s."""
    u_s = sqrt(4 * pi * n_bars * A_s)
    return 2 * M_cr / (z_m * f_ctm * (0.44 * w_f + 1.85 * u_s))


@formula("g", FIB, "secondary")
def bond_strength(f_ck: Stress, f_ctm: Stress) -> Stress:
    """Strength of the concrete that governs the bond."""
    return sqrt(f_ck * f_ctm)


@formula("S", FIB, "secondary", empirical=True)
def anchorable_stress(E_f: Stress, g: Stress, t_p: Length) -> Stress:
    """Stress that a long bond can anchor."""
    return 0.23 * sqrt(E_f * g / t_p)


@formula("r_m", "", "project", empirical=True)
def spacing_share(s_m: Length, E_f: Stress, t_p: Length, g: Stress) -> float:
    """Share of the full bond length that lies between two cracks."""
    return min(1, s_m / (1.44 * sqrt(E_f * t_p / g)))


@formula("D_A", FIB, "secondary")
def unstressed_increment(r_m: float, S: Stress, gamma_c: float) -> Stress:
    """Point A: the increment allowed when the lower stress is zero."""
    return r_m * (2 - r_m) * S / gamma_c


@formula("sigma_B", FIB, "secondary", empirical=True)
def transition_stress(E_f: Stress, s_m: Length, g: Stress, t_p: Length) -> Stress:
    """Point B: the lower stress at which the straight branch ends. If negative, there is none."""
    return 0.185 * E_f / s_m - 0.285 * g * s_m / (4 * t_p)


@formula("D", f"{FIB}, corrected", "secondary")
def allowed_increment(
    sigma: Stress, S: Stress, D_A: Stress, sigma_B: Stress, gamma_c: float
) -> Stress:
    """Increment of stress that the bond between two cracks can carry."""
    if sigma < sigma_B:
        D_B = (sqrt(S**2 + sigma_B**2) - sigma_B) / gamma_c
        return D_A - (D_A - D_B) * sigma / sigma_B
    else:
        return (sqrt(S**2 + sigma**2) - sigma) / gamma_c


@formula("r_M", "", "project")
def moment_share(s_m: Length, L_c: Length) -> float:
    """Moment at the next crack, as a share of that at a crack under the load."""
    return max(1 - s_m / L_c, 0)


def lower_stress(
    curve: LoadingCurve, E_f: Any, r_M: float, S: Any, D_A: Any, sigma_B: Any, gamma_c: float
) -> Any:
    """The plate's stress at the next crack when the bond gives way, or else the curve ends.

    There the moment is `r_M` times that under the load, where the stress is higher by the
    allowed increment. Solving for this stress spares inverting the curve at each trial.
    """
    modulus, *bond = (magnitude(x) for x in (E_f, S, D_A, sigma_B))
    last = moment(curve.end)

    def excess(sigma: float) -> float:
        upper = sigma + allowed_increment(sigma, *bond, gamma_c)
        return (curve.moment_at(sigma / modulus) - r_M * curve.moment_at(upper / modulus)) / last

    sigma = find_root(excess, 0.0, modulus * curve.end.strain["frp"])
    return with_unit(sigma, MPa) if isinstance(E_f, Quantity) else sigma
