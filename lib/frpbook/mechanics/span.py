"""A simply supported span, under a uniform load or two equal loads placed symmetrically."""

from frpbook.formula import Force, Inertia, Length, LineLoad, Moment, Stress, formula


@formula("M_p")
def self_weight_moment(w_self: LineLoad, L: Length, L_a: Length) -> Moment:
    """Midspan moment from self-weight, eased by the overhangs."""
    return w_self * (L**2 / 8 - L_a**2 / 2)


@formula("Q")
def load_at_moment(M: Moment, M_p: Moment, a: Length) -> Force:
    """Total test load that gives this moment."""
    return 2 * (M - M_p) / a


@formula("Q")
def load_at_shear(V: Force, V_p: Force) -> Force:
    """Total test load that gives this shear."""
    return 2 * (V - V_p)


@formula("delta")
def four_point_deflection(
    Q: Force, a: Length, L: Length, w_self: LineLoad, E: Stress, I_e: Inertia
) -> Length:
    """Midspan deflection under the test load and self-weight."""
    return (Q * a * (3 * L**2 - 4 * a**2) / 48 + 5 * w_self * L**4 / 384) / (E * I_e)


@formula("delta")
def uniform_deflection(M_a: Moment, L: Length, E: Stress, I_e: Inertia) -> Length:
    """Midspan deflection under a uniform load."""
    return 5 * M_a * L**2 / (48 * E * I_e)


@formula("w")
def line_load_at_moment(M: Moment, L: Length, w_self: LineLoad) -> LineLoad:
    """Uniform load, on top of self-weight, that gives this moment."""
    return 8 * M / L**2 - w_self
