"""Lam and Teng's law for concrete in an FRP jacket: a parabola that runs into a straight line."""

from frpbook.formula import Force, Length, Moment, Stress, formula

SOURCE = "Lam and Teng (2003)"


@formula("epsilon_t_prime", SOURCE, "secondary")
def transition_strain(f_c: Stress, E_c: Stress, E_2: Stress) -> float:
    """Strain at which the parabola meets the straight line."""
    return 2 * f_c / (E_c - E_2)


@formula("sigma_c", SOURCE, "secondary")
def stress(epsilon_c: float, epsilon_t: float, f_c: Stress, E_c: Stress, E_2: Stress) -> Stress:
    """Stress on the confined curve."""
    if epsilon_c <= epsilon_t:
        return E_c * epsilon_c - (E_c - E_2) ** 2 * epsilon_c**2 / (4 * f_c)
    return f_c + E_2 * epsilon_c


@formula("C_c")
def rectangle_force(
    b: Length, c: Length, y: Length, epsilon_c: float, f_c: Stress, E_c: Stress, E_2: Stress
) -> Force:
    """Force in the concrete: the parabola, up to the strain $e$, then the straight line."""
    e = epsilon_c * y / c
    C_1 = b * y * E_c * e / 2 - b * y * (E_c - E_2) ** 2 * e**2 / (12 * f_c)
    C_2 = b * (c - y) * (f_c + E_2 * (e + epsilon_c) / 2)
    return C_1 + C_2


@formula("M_c")
def rectangle_moment(
    b: Length, c: Length, y: Length, epsilon_c: float, f_c: Stress, E_c: Stress, E_2: Stress
) -> Moment:
    """Moment of that force about the neutral axis."""
    e = epsilon_c * y / c
    M_1 = b * y**2 * E_c * e / 3 - b * y**2 * (E_c - E_2) ** 2 * e**2 / (16 * f_c)
    M_2 = b * f_c * (c**2 - y**2) / 2 + b * E_2 * (epsilon_c * c**2 - e * y**2) / 3
    return M_1 + M_2
