"""ACI 318's combinations of gravity loads, for the forces that a job hands from member to member.

They were read in NSR-10 Title C, Colombia's adoption of ACI 318.
"""

from frpbook.formula import Force, formula

SOURCE = "ACI 318, as NSR-10 C.9.2.1 gives it"


@formula("P_u", SOURCE, "transcribed")
def factored_load(P_DL: Force, P_LL: Force) -> Force:
    """Factored load."""
    return max(1.4 * P_DL, 1.2 * P_DL + 1.6 * P_LL)


@formula("R_u", SOURCE, "transcribed")
def least_reaction(R_DL: Force, R_LL: Force) -> Force:
    """Least factored reaction, with the live loads that lift."""
    return min(1.4 * R_DL, 1.2 * R_DL + 1.6 * R_LL)
