"""The twelve models run silently on a beam of plain floats, for scoring them on the tests.

The workbook works the same formulas on the page, and a test holds the two together.
"""

from functools import lru_cache
from typing import NamedTuple

from frpbook.codes import aci440_2r
from frpbook.data.debonding import Beam
from frpbook.mechanics.hyperbola import Hyperbola
from frpbook.mechanics.loading import LoadingCurve
from frpbook.mechanics.materials import FRP, Steel
from frpbook.mechanics.section import Layer, Section
from frpbook.models.debonding import intermediate_crack as icd
from frpbook.models.debonding import plate_end as ped
from frpbook.models.debonding import sections


class Options(NamedTuple):
    """The reading and the models' constants, in N, mm and MPa."""

    reading: str = "original"  # "thesis" repeats the slips of López González (2012)
    C_coh: float = 5.36
    alpha_fib: float = 0.9
    k_c: float = 1.0
    gamma_c: float = 1.5
    k_cr: float = 2.0
    G_f: float = 0.5
    l_jsce: float = 200.0


DEFAULTS = Options()
# With the dataset "chapter5", this comes closest to the statistics that the thesis prints.
THESIS = Options("thesis", C_coh=7.15, k_cr=1.0)


@lru_cache(maxsize=512)
def loading_curve(x: Beam) -> LoadingCurve:
    """The beam's section from no load to its capacity with perfect bond."""
    steel, epsilon_c1 = Steel(x.E_s, x.f_y), sections.peak_strain(x.f_cm)
    section = Section(
        x.b,
        steel=Layer(x.A_s, x.d, steel),
        top=Layer(x.A_s2, x.d_2, steel),
        frp=Layer(x.w_f * x.t_p, sections.plate_depth(x.h, x.t_a, x.t_p), FRP(x.E_f)),
    )
    concrete = Hyperbola(x.f_cm, epsilon_c1, sections.shape_factor(x.f_cm, epsilon_c1))
    limits = (sections.crushing_strain(x.f_cm), sections.STEEL_STRAIN_LIMIT, x.epsilon_fu)
    return LoadingCurve(section, concrete, *limits)


def _anchorage_shear(x: Beam, options: Options) -> float:
    if options.reading == "thesis":
        r_w, r_b, width = x.w_f / x.b, 1.0, x.b
    else:
        r_w, width = ped.width_ratio(x.w_f, x.b), x.w_f
        r_b = ped.bonded_share(x.L_c, x.a_end, ped.anchorage_length(x.E_f, x.t_p, x.f_ctm))
    factors = (r_b, options.alpha_fib, options.k_c, ped.width_factor(r_w, x.w_f))
    N_fa = ped.anchorable_force(*factors, width, x.E_f, x.t_p, x.f_ctm)
    return loading_curve(x).moment_at(N_fa / (x.E_f * x.w_f * x.t_p)) / x.L_c


def plate_end_shears(x: Beam, options: Options = DEFAULTS) -> dict[str, float]:
    """The support shear in N by PED-1 to PED-6."""
    thesis = options.reading == "thesis"
    d_f, f_ck = sections.plate_depth(x.h, x.t_a, x.t_p), sections.characteristic_strength(x.f_cm)
    n_s, n_f = x.E_s / x.E_c, x.E_f / x.E_c
    A_2, A_3 = (n_s - 1) * x.A_s2, n_f * x.w_f * x.t_p
    cracked = (n_s * x.A_s, x.d, A_2, x.d_2, 0.0 if thesis else A_3, d_f)
    x_cr = sections.cracked_axis(x.b, *cracked)
    I_cr = sections.cracked_inertia(x.b, x_cr, *cracked)
    uncracked = ((n_s - 1) * x.A_s, x.d, A_2, x.d_2, A_3, d_f)
    x_un = sections.uncracked_axis(x.b, x.h, *uncracked)
    I_un = sections.uncracked_inertia(x.b, x.h, x_un, *uncracked)

    kappa = ped.end_peak(x.a_end, x.G_a, x.t_a, x.E_f, x.t_p)
    lam = ped.bond_stress_per_shear(n_f, x.t_p, d_f, x_cr, I_cr)
    C_R1, C_R2 = kappa * lam, ped.peel_ratio(x.E_a, x.t_p, x.E_f, x.t_a)
    s_xy = kappa * ped.bond_stress_per_shear(n_f, x.t_p, d_f, x_un, I_un)
    s_x = ped.bending_stress_per_shear(x.a_end, x.h, x_un, I_un)
    beta_v = ped.span_factor(x.L_c, x.h, x.t_p, x.E_f)
    tau_max = ped.interface_strength(ped.VARASTEHPOUR_COHESION, C_R2)

    stirrups = x.A_sw * x.L_c / x.s_w if thesis and x.A_sw else x.A_sw
    V_s = ped.stirrup_shear(stirrups, x.f_yw, x.d, x.s_w) if stirrups else 0.0
    k_s, rho = ped.stirrup_efficiency(C_R1, C_R2), x.A_s / (x.b * x.d)
    rho_2 = x.A_s / (x.b * x.h) if thesis else rho
    V_c = ped.concrete_shear(f_ck, rho, ped.shear_moment_ratio(x.d, x.a_end), x.b, x.d)
    return {
        "PED-1": ped.ziraba_interface(x.f_cm, C_R1, options.C_coh, x.f_ctm, C_R2),
        "PED-2": ped.ziraba_cover(x.f_cm, rho_2, x.b, x.d, k_s, V_s),
        "PED-3": ped.varastehpour(tau_max, lam, beta_v),
        "PED-4": ped.tumialan(x.f_ctm, s_x, C_R2 * s_xy, s_xy),
        "PED-5": _anchorage_shear(x, options),
        "PED-6": ped.thesis_end_shear(f_ck, x.b, x.d) if thesis else ped.aci_end_shear(V_c),
    }


def _increment_moment(x: Beam, f_ck: float, options: Options) -> float:
    M_cr = icd.cracking_moment(options.k_cr, x.f_ctm, x.b, x.h)
    z_m = icd.mean_lever_arm(x.h, x.E_f, x.w_f * x.t_p, x.d, x.E_s, x.A_s)
    s_m = icd.crack_spacing(M_cr, z_m, x.f_ctm, x.w_f, x.n_bars, x.A_s)
    g = icd.bond_strength(f_ck, x.f_ctm)
    S = icd.anchorable_stress(x.E_f, g, x.t_p)
    D_A = icd.unstressed_increment(icd.spacing_share(s_m, x.E_f, x.t_p, g), S, options.gamma_c)
    bond = (S, D_A, icd.transition_stress(x.E_f, s_m, g, x.t_p), options.gamma_c)
    curve = loading_curve(x)
    sigma = icd.lower_stress(curve, x.E_f, icd.moment_share(s_m, x.L_c), *bond)
    return curve.moment_at((sigma + icd.allowed_increment(sigma, *bond)) / x.E_f)


def crack_moments(x: Beam, options: Options = DEFAULTS) -> dict[str, float]:
    """The greatest moment in N·mm by ICD-1 to ICD-6."""
    d_f, f_ck = sections.plate_depth(x.h, x.t_a, x.t_p), sections.characteristic_strength(x.f_cm)
    epsilon_3 = icd.said_strain(x.f_cm, x.E_f, x.t_p, x.epsilon_fu)
    epsilon_db = aci440_2r.debonding_strain(f_ck, 1, x.E_f, x.t_p)
    span = (x.d, x.w_f, x.L_c)
    return {
        "ICD-1": icd.mean_bond_moment(*span, icd.fib_bond(x.f_ctm, options.gamma_c)),
        "ICD-2": _increment_moment(x, f_ck, options),
        "ICD-3": icd.said_moment(x.A_s, x.f_y, x.d, epsilon_3, x.E_f, x.w_f * x.t_p, d_f),
        "ICD-4": loading_curve(x).moment_at(icd.aci_strain_limit(epsilon_db, x.epsilon_fu)),
        "ICD-5": icd.mean_bond_moment(
            *span, icd.jsce_bond(options.G_f, x.E_f, x.t_p, options.l_jsce)
        ),
        "ICD-6": icd.mean_bond_moment(*span, icd.lopez_bond(x.f_cm, x.t_a, x.f_ctm)),
    }
