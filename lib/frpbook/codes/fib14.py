"""fib Bulletin 14 (2001) for shear, as Perera et al. (2009) give it. Its text was not consulted."""

from frpbook.formula import Stress, formula

SOURCE = "fib 14"


@formula("r_f", SOURCE, "published", empirical=True)
def strength_to_stiffness(f_cm: Stress, E_f: Stress, rho_f: float) -> float:
    """The concrete's strength against the FRP's stiffness in GPa."""
    return f_cm ** (2 / 3) / (E_f / 1000 * rho_f)


@formula("epsilon_r", SOURCE, "published")
def rupture_strain(r_f: float, epsilon_fu: float) -> float:
    """Mean strain at which carbon FRP breaks across a shear crack."""
    return 0.17 * r_f**0.30 * epsilon_fu


@formula("epsilon_r", SOURCE, "unchecked")
def aramid_rupture_strain(r_f: float, epsilon_fu: float) -> float:
    """Mean strain at which a full wrap of aramid breaks across a shear crack."""
    return 0.048 * r_f**0.47 * epsilon_fu


@formula("epsilon_m", SOURCE, "published")
def jacket_strain(r_f: float, epsilon_r: float) -> float:
    """Mean strain at which a U-jacket peels off or breaks."""
    return min(0.00065 * r_f**0.56, epsilon_r)


@formula("epsilon_fe", SOURCE, "published")
def effective_strain(epsilon_m: float, epsilon_fu: float) -> float:
    """Effective strain: the characteristic value, 0.8 of the mean."""
    return min(0.8 * epsilon_m, epsilon_fu)
