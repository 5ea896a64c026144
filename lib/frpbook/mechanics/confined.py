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
    """Force in the concrete: the parabola over y, then the straight line."""
    K = epsilon_c / c
    C_1 = b * (E_c * K * y**2 / 2 - (E_c - E_2) ** 2 * K**2 * y**3 / (12 * f_c))
    C_2 = b * (f_c * (c - y) + E_2 * K * (c**2 - y**2) / 2)
    return C_1 + C_2


@formula("M_c")
def rectangle_moment(
    b: Length, c: Length, y: Length, epsilon_c: float, f_c: Stress, E_c: Stress, E_2: Stress
) -> Moment:
    """Moment of that force about the neutral axis."""
    K = epsilon_c / c
    M_1 = b * (E_c * K * y**3 / 3 - (E_c - E_2) ** 2 * K**2 * y**4 / (16 * f_c))
    M_2 = b * (f_c * (c**2 - y**2) / 2 + E_2 * K * (c**3 - y**3) / 3)
    return M_1 + M_2
