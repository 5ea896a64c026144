"""Rules of ACI 318 for reinforced concrete.

ACI's own text was not read. A rule that cites a clause was read in Title C of NSR-10, Colombia's
adoption of an edition before 2019, as the public repository osvo/NSR-10 transcribes it.
"""

from frpbook.formula import Area, Force, Inertia, Length, Moment, Stress, formula
from frpbook.maths import sqrt

SOURCE = "ACI 318"


def _clause(number: str) -> str:
    return f"{SOURCE}, as NSR-10 {number} gives it"


@formula("E_c", _clause("C.8.5.1"), "published", empirical=True)
def concrete_modulus(f_c: Stress) -> Stress:
    """Modulus of the concrete."""
    return 4700 * sqrt(f_c)


@formula("f_r", _clause("C.9.5.2.3"), "transcribed", empirical=True)
def rupture_modulus(f_c: Stress) -> Stress:
    """Modulus of rupture of the concrete."""
    return 0.62 * sqrt(f_c)


@formula("beta_1", SOURCE, "secondary", empirical=True)
def block_depth_factor(f_c: Stress) -> float:
    """Depth factor of the rectangular stress block."""
    return max(0.65, min(0.85, 0.85 - 0.05 * (f_c - 28) / 7))


@formula("f_s")
def steel_stress(E_s: Stress, epsilon_s: float, f_y: Stress) -> Stress:
    """Stress in the steel: elastic, up to yield."""
    if epsilon_s >= 0:
        return min(E_s * epsilon_s, f_y)
    return max(E_s * epsilon_s, -f_y)


@formula("V_s", _clause("C.11.4"), "published", empirical=True)
def stirrup_shear(A_v: Area, f_yt: Stress, d: Length, s: Length) -> Force:
    """Shear carried by the stirrups, at no more than 420 MPa."""
    if s > d:  # a crack can pass between them
        return 0
    return A_v * min(f_yt, 420) * d / s


@formula("V_s_min", _clause("C.11.4.6"), "transcribed", empirical=True)
def minimum_stirrup_shear(f_c: Stress, b_w: Length, d: Length) -> Force:
    """Shear that the minimum stirrups would carry."""
    return max(0.062 * sqrt(f_c), 0.35) * b_w * d


@formula("lambda_s", "ACI 318-19", "secondary", empirical=True)
def size_factor(d: Length) -> float:
    """Size factor of a member without minimum stirrups."""
    return min(1, sqrt(2 / (1 + 0.004 * d)))


@formula(
    "V_c", f"{SOURCE}, with the cap on the root of NSR-10 C.11.1.2", "secondary", empirical=True
)
def concrete_shear(f_c: Stress, b_w: Length, d: Length, v: float = 0.17) -> Force:
    """Shear carried by the concrete."""
    return v * min(sqrt(f_c), 8.3) * b_w * d


@formula("V_half", _clause("C.11.4.5"), "transcribed", empirical=True)
def close_spacing_shear(f_c: Stress, b_w: Length, d: Length) -> Force:
    """Shear in the reinforcement above which its greatest spacing is halved."""
    return 0.33 * sqrt(f_c) * b_w * d


@formula("I_e", "ACI 318-19", "secondary")
def effective_inertia(M_a: Moment, M_cr: Moment, I_g: Inertia, I_cr: Inertia) -> Inertia:
    """Effective second moment of a section with steel bars."""
    if M_a <= 2 / 3 * M_cr:
        return I_g
    return min(I_g, I_cr / (1 - (2 * M_cr / (3 * M_a)) ** 2 * (1 - I_cr / I_g)))
