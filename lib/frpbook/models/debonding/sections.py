"""What the models need of the section: its elastic properties, and its concrete's law."""

from frpbook.formula import Area, Force, Inertia, Length, Moment, Stress, formula
from frpbook.maths import sqrt

SOURCE = "López González (2012) 4.4"
STEEL_STRAIN_LIMIT = 0.0225


@formula("d_f")
def plate_depth(h: Length, t_a: Length, t_p: Length) -> Length:
    """Depth of the plate's centre."""
    return h + t_a + t_p / 2


@formula("f_ck", "López González (2012) annex A", "secondary", empirical=True)
def characteristic_strength(f_cm: Stress) -> Stress:
    """Characteristic strength of the concrete."""
    return f_cm - 8


@formula("x_cr")
def cracked_axis(
    b: Length, A_1: Area, d: Length, A_2: Area, d_2: Length, A_3: Area, d_f: Length
) -> Length:
    """Neutral axis of the cracked section, about which the first moments balance."""
    A = A_1 + A_2 + A_3
    Q = A_1 * d + A_2 * d_2 + A_3 * d_f
    return (sqrt(A**2 + 2 * b * Q) - A) / b


@formula("I_cr")
def cracked_inertia(
    b: Length, x: Length, A_1: Area, d: Length, A_2: Area, d_2: Length, A_3: Area, d_f: Length
) -> Inertia:
    """Second moment of the cracked section."""
    I_s = A_1 * (d - x) ** 2 + A_2 * (d_2 - x) ** 2
    return b * x**3 / 3 + I_s + A_3 * (d_f - x) ** 2


@formula("x_un")
def uncracked_axis(
    b: Length, h: Length, A_1: Area, d: Length, A_2: Area, d_2: Length, A_3: Area, d_f: Length
) -> Length:
    """Neutral axis of the uncracked section."""
    A_c = b * h
    Q_s = A_1 * d + A_2 * d_2
    Q = A_c * h / 2 + Q_s + A_3 * d_f
    return Q / (A_c + A_1 + A_2 + A_3)


@formula("I_un")
def uncracked_inertia(
    b: Length,
    h: Length,
    x: Length,
    A_1: Area,
    d: Length,
    A_2: Area,
    d_2: Length,
    A_3: Area,
    d_f: Length,
) -> Inertia:
    """Second moment of the uncracked section."""
    e = x - h / 2
    I_c = b * h**3 / 12 + b * h * e**2
    I_s = A_1 * (d - x) ** 2 + A_2 * (d_2 - x) ** 2
    return I_c + I_s + A_3 * (d_f - x) ** 2


@formula("epsilon_c1", f"{SOURCE}, corrected", "secondary", empirical=True)
def peak_strain(f_cm: Stress) -> float:
    """Strain at the concrete's peak stress."""
    return min(0.7 * f_cm**0.31, 2.8) / 1000


@formula("epsilon_cu", f"{SOURCE}, corrected", "secondary", empirical=True)
def crushing_strain(f_cm: Stress) -> float:
    """Crushing strain of the concrete."""
    if f_cm <= 58:
        return 0.0035
    else:
        return (2.8 + 27 * ((98 - f_cm) / 100) ** 4) / 1000


@formula("k", SOURCE, "secondary", empirical=True)
def shape_factor(f_cm: Stress, epsilon_c1: float) -> float:
    """Shape of the concrete's law, from a modulus of its own and not from E_c."""
    E_cm = 22000 * (f_cm / 10) ** 0.3
    return 1.05 * E_cm * epsilon_c1 / f_cm


@formula("M")
def section_moment(
    F_s: Force, d: Length, F_s2: Force, d_2: Length, F_f: Force, d_f: Length, y_c: Length
) -> Moment:
    """Moment about the concrete's force."""
    return F_s * (d - y_c) + F_s2 * (d_2 - y_c) + F_f * (d_f - y_c)
