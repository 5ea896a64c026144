"""How annex A of López González (2012) fills the gaps in a test report. None is a measurement."""

from frpbook.formula import Area, Length, Stress, formula
from frpbook.maths import pi, sqrt

SOURCE = "López González (2012) annex A"
# In mm, by how the plate is made; the thesis takes them from Smith and Teng (2002).
ADHESIVE_THICKNESS = {"pultruded": 2.0, "wet_layup": 0.42}


@formula("f_cm", f"{SOURCE}, eq. A.1", "secondary", empirical=True)
def cylinder_strength(f_cube: Stress) -> Stress:
    """Estimate: the cylinder strength, from that of cubes."""
    if f_cube < 60:
        return 0.90 * f_cube
    elif f_cube < 80:
        return 0.95 * f_cube
    else:
        return 1.00 * f_cube


@formula("f_ctm", f"{SOURCE}, eq. A.2", "secondary", empirical=True)
def tensile_strength(f_ck: Stress) -> Stress:
    """Estimate: the mean tensile strength of the concrete."""
    if f_ck <= 50:
        return 0.30 * f_ck ** (2 / 3)
    else:
        return 0.58 * sqrt(f_ck)


@formula("E_c", f"{SOURCE}, eq. A.3", "secondary", empirical=True)
def concrete_modulus(f_cm: Stress) -> Stress:
    """Estimate: the modulus of the concrete."""
    return 8500 * f_cm ** (1 / 3)


@formula("d", SOURCE, "secondary")
def steel_depth(h: Length, A_sw: Area, A_s: Area, n_bars: int) -> Length:
    """Estimate: the steel's depth, under a cover of 0.1 h and a stirrup of two legs."""
    phi_w = sqrt(2 * A_sw / pi)
    phi_s = sqrt(4 * A_s / (pi * n_bars))
    return 0.9 * h - phi_w - phi_s / 2


@formula("X", f"{SOURCE}, eqs A.4 and A.5", "secondary")
def mixture(X_fibre: Stress, X_matrix: Stress, V_fibre: float) -> Stress:
    """Estimate: a property of the laminate, by the rule of mixtures."""
    return X_fibre * V_fibre + X_matrix * (1 - V_fibre)


@formula("G_a", SOURCE, "secondary")
def adhesive_shear_modulus(E_a: Stress) -> Stress:
    """Estimate: the shear modulus of the adhesive, with a Poisson's ratio of 0.3."""
    return E_a / (2 * (1 + 0.3))
