"""What the models share: the jacket's pressure, and how much of the section feels it.

The sides are b <= h. Each formula's symbol is the name by which other formulas ask for it.
"""

from frpbook.formula import Area, Length, Stress, formula
from frpbook.maths import maximum, minimum, pi, sqrt, where


def cited(section: str, remark: str = "") -> str:
    """A section of the publication, as a formula's source."""
    return ", ".join(filter(None, [f"Mastroviti §{section}", remark]))


def is_square(b: Length, h: Length) -> bool:
    return h / b <= 1.001


@formula("t")
def thickness(n_plies: int, t_f: Length) -> Length:
    """Thickness of the jacket."""
    return n_plies * t_f


@formula("epsilon_fu")
def rupture_strain(f_fu: Stress, E_f: Stress) -> float:
    """Rupture strain of a flat coupon."""
    return f_fu / E_f


@formula("epsilon_h", "Lam and Teng", "unchecked")
def hoop_strain(k_epsilon: float, epsilon_fu: float) -> float:
    """Hoop strain at which the jacket breaks."""
    return k_epsilon * epsilon_fu


@formula("E_c", cited("2.5.10"), "secondary", empirical=True)
def concrete_modulus(f_co: Stress) -> Stress:
    """Modulus of the concrete."""
    return 4730 * sqrt(f_co)


@formula("rho_f")
def jacket_ratio(t: Length, b: Length, h: Length) -> float:
    """Volume of FRP per volume of concrete."""
    return 2 * t * (b + h) / (b * h)


@formula("f_lu")
def nominal_pressure(rho_f: float, f_fu: Stress) -> Stress:
    """Nominal pressure, with the jacket at its full strength."""
    return rho_f * f_fu / 2


@formula("rho_g")
def steel_ratio(A_s: Area, b: Length, h: Length) -> float:
    """Ratio of longitudinal steel."""
    return A_s / (b * h)


@formula("A_c")
def rounded_area(b: Length, h: Length, r_c: Length) -> Area:
    """Area of the section, with its corners rounded."""
    return b * h - (4 - pi) * r_c**2


@formula("w_x")
def long_flat(h: Length, r_c: Length) -> Length:
    """Flat part of a long face."""
    return h - 2 * r_c


@formula("w_y")
def short_flat(b: Length, r_c: Length) -> Length:
    """Flat part of a short face."""
    return b - 2 * r_c


@formula("a")
def arch_share(w_x: Length, w_y: Length, b: Length, h: Length) -> float:
    """Share of the section that four 45° arches cut off."""
    return (w_x**2 + w_y**2) / (3 * b * h)


@formula("k_e", cited("2.5.15", "corrected"), "secondary")
def effectiveness(a: float, rho_g: float) -> float:
    """Share of the concrete that is effectively confined."""
    return maximum(0, 1 - a / (1 - rho_g))


@formula("f_e")
def effective_pressure(k_e: float, f_lu: Stress) -> Stress:
    """Effective pressure, with the jacket at its full strength."""
    return k_e * f_lu


@formula("k_sq", cited("2.5.12"), "secondary")
def square_effectiveness(r_c: Length, b: Length) -> float:
    """Share of a rounded square that is effectively confined."""
    return 1 - 2 * (1 - 2 * r_c / b) ** 2 / (3 * (1 - (4 - pi) * (r_c / b) ** 2))


@formula("k_e_maalej", cited("2.5.8", "corrected"), "secondary")
def overlapping_effectiveness(w_x: Length, w_y: Length, b: Length, A_c: Area) -> float:
    """Share that is confined, counting once any overlap of the long arches."""
    A_ie = where(
        w_x > 2 * b,
        (w_x**2 + w_y**2 - sqrt(abs(w_x * (w_x - 2 * b) ** 3))) / 3,
        (w_x**2 + w_y**2) / 3,
    )
    return maximum(0, 1 - A_ie / A_c)


@formula("D", cited("2.5.13"), "secondary")
def diagonal(b: Length, h: Length) -> Length:
    """Diameter of the equivalent circle: the diagonal."""
    return sqrt(b**2 + h**2)


@formula("A_r", cited("2.5.13", "corrected"), "secondary")
def diagonal_effectiveness(
    b: Length, h: Length, w_x: Length, w_y: Length, A_c: Area, A_s: Area
) -> float:
    """Share that is confined, by arches that start parallel to the diagonals."""
    A_u = b * w_x**2 / (3 * h) + h * w_y**2 / (3 * b)
    return maximum(0, 1 - A_u / (A_c - A_s))


@formula("k_s1", cited("2.5.13", "corrected"), "secondary")
def strength_shape_factor(b: Length, h: Length, A_r: float) -> float:
    """Shape factor on the strength."""
    return (b / h) ** 2 * A_r


@formula("k_s2", cited("2.5.13", "corrected"), "unchecked")
def strain_shape_factor(b: Length, h: Length, A_r: float) -> float:
    """Lam and Teng's shape factor on the strain."""
    return sqrt(h / b) * A_r


@formula("k_3", cited("2.5.8"), "secondary", empirical=True)
def tie_uniformity(c: Length, s_t: Length, s_l: Length, f_l: Stress) -> float:
    """Saatcioglu and Razvi's reduction for the uneven pressure of ties."""
    return minimum(1, 0.26 * sqrt(c**2 / (s_t * s_l * f_l)))
