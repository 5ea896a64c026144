"""Six models of debonding at the plate's end. Each gives the shear at the support.

A stress for each unit of shear is a plain number, in MPa for each N, which is 1/mm².
"""

from frpbook.formula import Area, Force, Inertia, Length, Stress, formula
from frpbook.maths import exp, sqrt, tan
from frpbook.units import deg

ROBERTS = "Roberts (1989)"
ZIRABA = "Ziraba et al. (1994)"
VARASTEHPOUR = "Varastehpour and Hamelin (1997)"
TUMIALAN = "Tumialan et al. (1999)"
FIB = "fib Bulletin 14"
ACI = "ACI 440.2R-08"
VARASTEHPOUR_COHESION = 5.4  # MPa


@formula("kappa", ROBERTS, "secondary", empirical=True)
def end_peak(a_end: Length, G_a: Stress, t_a: Length, E_f: Stress, t_p: Length) -> float:
    """Factor by which the shear stress peaks at the plate's end."""
    return 1 + a_end * sqrt(G_a / (t_a * E_f * t_p))


@formula("lam", empirical=True)
def bond_stress_per_shear(n_f: float, t_p: Length, d_f: Length, x: Length, I_x: Inertia) -> float:
    """Bond stress of beam theory for each unit of shear, in 1/mm²."""
    return n_f * t_p * (d_f - x) / I_x


@formula("C_R2", ROBERTS, "secondary")
def peel_ratio(E_a: Stress, t_p: Length, E_f: Stress, t_a: Length) -> float:
    """Peeling stress at the plate's end, as a share of the shear stress."""
    return (3 * E_a * t_p / (E_f * t_a)) ** 0.25


@formula("V_ped1", ZIRABA, "secondary", empirical=True)
def ziraba_interface(f_cm: Stress, C_R1: float, C_coh: Stress, f_ctm: Stress, C_R2: float) -> Force:
    """Shear at which the interface fails."""
    return f_cm / C_R1 * (C_coh / (35 * f_ctm * (1 + 1.1 * C_R2 * tan(28 * deg)))) ** 0.8


@formula("k_s", ZIRABA, "secondary")
def stirrup_efficiency(C_R1: float, C_R2: float) -> float:
    """Share of the stirrups' strength that is reached before the cover separates."""
    return 2.4 * exp(-80000 * C_R1 * C_R2)


@formula("V_s", ZIRABA, "secondary")
def stirrup_shear(A_sw: Area, f_yw: Stress, d: Length, s_w: Length) -> Force:
    """Shear that the stirrups carry at yield."""
    return A_sw * f_yw * d / s_w


@formula("V_ped2", ZIRABA, "secondary", empirical=True)
def ziraba_cover(f_cm: Stress, rho: float, b: Length, d: Length, k_s: float, V_s: Force) -> Force:
    """Shear at which the cover separates."""
    return (sqrt(f_cm) + 100 * rho) * b * d / 6 + k_s * V_s


@formula("beta_v", f"{VARASTEHPOUR}, corrected", "unchecked", empirical=True)
def span_factor(L_c: Length, h: Length, t_p: Length, E_f: Stress) -> float:
    """Factor for the shear span and the plate's stiffness."""
    return 126000 * L_c / (h**0.7 * t_p * E_f)


@formula("tau_max", VARASTEHPOUR, "unchecked")
def interface_strength(C_v: Stress, C_R2: float) -> Stress:
    """Shear strength of the interface, with friction at 33°."""
    return C_v / (1 + C_R2 * tan(33 * deg))


@formula("V_ped3", VARASTEHPOUR, "secondary", empirical=True)
def varastehpour(tau_max: Stress, lam: float, beta_v: float) -> Force:
    """Shear at which the plate's end debonds."""
    return 1.6 * tau_max ** (2 / 3) / (lam * beta_v ** (1 / 3))


@formula("s_x", empirical=True)
def bending_stress_per_shear(a_end: Length, h: Length, x_un: Length, I_un: Inertia) -> float:
    """Bending stress in the soffit at the plate's end for each unit of shear, in 1/mm²."""
    return a_end * (h - x_un) / I_un


@formula("V_ped4", TUMIALAN, "secondary", empirical=True)
def tumialan(f_ctm: Stress, s_x: float, s_y: float, s_xy: float) -> Force:
    """Shear at which the principal stress reaches the tensile strength."""
    R = sqrt(((s_x - s_y) / 2) ** 2 + s_xy**2)
    s_1 = (s_x + s_y) / 2 + R
    return f_ctm / s_1


@formula("k_b", FIB, "secondary", empirical=True)
def width_factor(r_w: float, w_f: Length) -> float:
    """Width factor: a narrow plate draws on the concrete beside it."""
    return max(1, 1.06 * sqrt((2 - r_w) / (1 + w_f / 400)))


@formula("r_w", FIB, "unchecked")
def width_ratio(w_f: Length, b: Length) -> float:
    """Share of the soffit that the plate covers, taken as at least 0.33."""
    return max(w_f / b, 0.33)


@formula("l_b_max", FIB, "secondary", empirical=True)
def anchorage_length(E_f: Stress, t_p: Length, f_ctm: Stress) -> Length:
    """Bond length beyond which no more force can be anchored."""
    return sqrt(E_f * t_p / (2 * f_ctm))


@formula("r_b", "", "project", empirical=True)
def bonded_share(L_c: Length, a_end: Length, l_b_max: Length) -> float:
    """Share of the full bond length that lies in the shear span."""
    return min(1, max(L_c - a_end, 0) / l_b_max)


@formula("N_fa", f"{FIB}, corrected", "unchecked", empirical=True)
def anchorable_force(
    r_b: float,
    alpha: float,
    k_c: float,
    k_b: float,
    w_f: Length,
    E_f: Stress,
    t_p: Length,
    f_ctm: Stress,
) -> Force:
    """Greatest force that the bond can anchor."""
    N_max = 0.64 * alpha * k_c * k_b * w_f * sqrt(E_f * t_p * f_ctm)
    return r_b * (2 - r_b) * N_max


@formula("r_V", "ACI 318", "unchecked")
def shear_moment_ratio(d: Length, a_end: Length) -> float:
    """$V d / M$ at the plate's end, taken as at most 1."""
    if a_end <= d:
        return 1.0
    else:
        return d / a_end


@formula("V_c", "ACI 318", "unchecked", empirical=True)
def concrete_shear(f_ck: Stress, rho: float, r_V: float, b: Length, d: Length) -> Force:
    """Shear strength of the concrete, in its SI form and with its limits."""
    q = min(sqrt(f_ck), 8.3)
    v_c = min(0.16 * q + 17 * rho * r_V, 0.29 * q)
    return v_c * b * d


@formula("V_ped6", ACI, "secondary")
def aci_end_shear(V_c: Force) -> Force:
    """Shear above which the plate's end needs an anchor."""
    return 0.67 * V_c


@formula("V_ped6", "inferred from the statistics of López González (2012)", empirical=True)
def thesis_end_shear(f_ck: Stress, b: Length, d: Length) -> Force:
    """The ACI limit as the thesis computed it: too high, and not for design."""
    return 0.1968 * sqrt(f_ck) * b * d
