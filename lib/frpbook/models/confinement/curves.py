"""The models' stress-strain curves, and Maalej's sum for the load. No test has checked them."""

from frpbook.formula import Area, Force, Length, Stress, formula
from frpbook.models.confinement.section import cited
from frpbook.models.confinement.strength import c_psi


@formula("sigma_c", cited("2.5.2", "corrected"), "secondary")
def mander(epsilon_c: float, epsilon_cu: float, f_cc: Stress, E_c: Stress) -> Stress:
    """Stress on Popovics's curve."""
    u = epsilon_c / epsilon_cu
    r = E_c / (E_c - f_cc / epsilon_cu)
    return f_cc * u * r / (r - 1 + u**r)


@formula("sigma_c", cited("2.5.8"), "secondary")
def maalej(epsilon_c: float, epsilon_cu: float, f_cc: Stress, K: float) -> Stress:
    """Stress on Saatcioglu and Razvi's curve."""
    u = epsilon_c / epsilon_cu
    return f_cc * (2 * u - u**2) ** (1 / (1 + 2 * K))


@formula("epsilon_0", cited("2.5.11"), "secondary", empirical=True)
def chaallal_unconfined_strain(f_co: Stress) -> float:
    """Strain at the unconfined peak, which stands in for epsilon_co."""
    return 0.002 + 0.0004 * max(0, min(1, (f_co - 20.7) / 20.7))


@formula("epsilon_cu", cited("2.5.11"), "secondary", empirical=True)
def chaallal_ultimate_strain(epsilon_0: float, k: float, f_co: Stress) -> float:
    """Ultimate strain."""
    return epsilon_0 + 1000 * (3 * k - 150 * k**2) / (f_co / c_psi)


@formula("f_2", cited("2.5.11"), "secondary", empirical=True)
def chaallal_bend_stress(f_co: Stress, k: float) -> Stress:
    """Stress at the second bend."""
    return f_co + (1820 * k - 2.4) * (f_co / c_psi) ** 0.6 * c_psi


@formula("epsilon_2", cited("2.5.11"), "secondary", empirical=True)
def chaallal_bend_strain(epsilon_0: float, k: float, f_co: Stress) -> float:
    """Strain at the second bend."""
    return epsilon_0 + (4200 * k - 11.9) * 0.001 / (f_co / c_psi) ** 0.4


@formula("sigma_c", cited("2.5.11"), "secondary")
def chaallal(
    epsilon_c: float,
    epsilon_1: float,
    f_1: Stress,
    epsilon_2: float,
    f_2: Stress,
    epsilon_cu: float,
    f_cc: Stress,
) -> Stress:
    """Stress on the three straight lines."""
    if epsilon_c <= epsilon_1:
        return f_1 * epsilon_c / epsilon_1
    if epsilon_c <= epsilon_2:
        return f_1 + (f_2 - f_1) * (epsilon_c - epsilon_1) / (epsilon_2 - epsilon_1)
    return f_2 + (f_cc - f_2) * (epsilon_c - epsilon_2) / (epsilon_cu - epsilon_2)


@formula("sigma_c", cited("2.5.15", "corrected"), "secondary")
def youssef(
    epsilon_c: float, epsilon_t: float, f_t: Stress, E_c: Stress, E_2: Stress, E_p: Stress, n: float
) -> Stress:
    """Stress on the curve."""
    if epsilon_c <= epsilon_t:
        return E_c * epsilon_c - (E_c - E_p) * epsilon_c / n * (epsilon_c / epsilon_t) ** (n - 1)
    return f_t + E_2 * (epsilon_c - epsilon_t)


@formula("N_core", cited("2.5.8"), "secondary")
def core_load(A_core: Area, A_s: Area, sigma_c: Stress) -> Force:
    """Load on the confined core."""
    return 0.85 * (A_core - A_s) * sigma_c


@formula("N_cover", cited("2.5.8"), "project")
def cover_load(epsilon_c: float, epsilon_co: float, A_cover: Area, f_co: Stress) -> Force:
    """Load on the unconfined cover, which never pulls."""
    u = epsilon_c / epsilon_co
    return 0.85 * A_cover * f_co * max(0, 2 * u - u**2)


@formula("N_bars", cited("2.5.8"), "project")
def bar_load(epsilon_c: float, A_s: Area, E_s: Stress, f_y: Stress) -> Force:
    """Load on the bars, which yield but do not buckle."""
    return A_s * min(E_s * epsilon_c, f_y)


@formula("N_jacket", cited("2.5.8"), "secondary")
def jacket_load(epsilon_c: float, E_fc: Stress, P: Length, t: Length) -> Force:
    """Load on the jacket itself."""
    return E_fc * P * t * epsilon_c
