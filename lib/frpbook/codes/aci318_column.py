"""ACI 318 on slender columns in a braced frame.

These rules were read in NSR-10 Title C, Colombia's adoption of ACI 318, as the public repository
osvo/NSR-10 transcribes it. The equation numbers are NSR-10's.
"""

from frpbook.formula import Force, Length, Moment, formula


@formula("M_min", "ACI 318, as NSR-10 eq. C.10-17 gives it", "transcribed", empirical=True)
def least_moment(P_u: Force, h: Length) -> Moment:
    """Least moment of a slender column."""
    return P_u * (15 + 0.03 * h)
