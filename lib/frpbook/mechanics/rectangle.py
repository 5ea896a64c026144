"""A rectangle with one layer of FRP bars and, perhaps, top steel: the lines of a hand check.

Compression is positive in the concrete and in the top steel.
"""

from frpbook.formula import Area, Force, Inertia, Length, Moment, Stress, formula
from frpbook.maths import sqrt


@formula("x_b")
def balanced_axis(d: Length, epsilon_cu: float, epsilon_fu: float) -> Length:
    """Neutral axis at which the concrete crushes just as the bars rupture."""
    return d * epsilon_cu / (epsilon_cu + epsilon_fu)


@formula("rho_fb")
def balanced_ratio(C: Force, f_fu: Stress, b: Length, d: Length, C_s: Force = 0) -> float:
    """Balanced ratio: the bars that would just match that compression."""
    return (C + C_s) / (f_fu * b * d)


@formula("epsilon_f")
def bar_strain(epsilon_c: float, d: Length, x: Length) -> float:
    """Strain in the bars."""
    return epsilon_c * (d - x) / x


@formula("epsilon_c")
def top_strain(epsilon_f: float, d: Length, x: Length) -> float:
    """Strain at the top face."""
    return epsilon_f * x / (d - x)


@formula("sigma_s")
def top_steel_stress(E_s: Stress, epsilon_c: float, x: Length, d_2: Length, f_y: Stress) -> Stress:
    """Stress in the top steel; a negative value is tension."""
    return max(-f_y, min(f_y, E_s * epsilon_c * (x - d_2) / x))


@formula("alpha")
def fullness(r: float) -> float:
    """Mean stress under the parabola-rectangle, as a share of its peak."""
    if r <= 1:
        return r - r**2 / 3
    else:
        return 1 - 1 / (3 * r)


@formula("kappa")
def centroid(r: float) -> float:
    """Depth of its force, as a share of the neutral axis."""
    if r <= 1:
        return (4 - r) / (12 - 4 * r)
    else:
        return 1 - (6 * r**2 - 1) / (12 * r**2 - 4 * r)


@formula("M")
def moment(C: Force, d: Length, kappa: float, x: Length, C_s: Force = 0, d_2: Length = 0) -> Moment:
    """Moment of the compression about the bars."""
    return C * (d - kappa * x) + C_s * (d - d_2)


@formula("x_cr")
def cracked_axis(
    b: Length, d: Length, n_f: float, A_f: Area, n_s: float, A_s: Area = 0, d_2: Length = 0
) -> Length:
    """Neutral axis of the cracked elastic section."""
    S = n_f * A_f + n_s * A_s
    S_d = n_f * A_f * d + n_s * A_s * d_2
    return (sqrt(S**2 + 2 * b * S_d) - S) / b


@formula("I_cr")
def cracked_inertia(
    b: Length,
    d: Length,
    x: Length,
    n_f: float,
    A_f: Area,
    n_s: float,
    A_s: Area = 0,
    d_2: Length = 0,
) -> Inertia:
    """Second moment of the cracked section."""
    return b * x**3 / 3 + n_f * A_f * (d - x) ** 2 + n_s * A_s * (x - d_2) ** 2
