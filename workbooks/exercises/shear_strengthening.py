"""The answers to the exercises of shear_strengthening. Try them before you read on."""

import frpbook
from frpbook.sheet.result import Result
from frpbook.workbook.exercises import Answer


def _beam(**changes: object) -> Result:
    return frpbook.calculate("shear_strengthening", **changes)


def twice_the_plies() -> Answer:
    one, two = _beam(), _beam(n_plies=2)
    return Answer(
        two.V_f,
        f"That is {two.V_f / one.V_f:.2f} times one ply's, not twice. The stiffer laminate has a "
        f"shorter bond length ({two.L_e} against {one.L_e}), so its effective strain falls from "
        f"{one.epsilon_fe:.4f} to {two.epsilon_fe:.4f}.",
        slips={
            "The area doubles, but the strain falls. Find L_e again.": 2 * one.V_f,
            "You left n out of A_fv.": two.V_f / 2,
        },
    )


def a_shallow_web() -> Answer:
    sides, u_wrap = (_beam(scheme=x, d_fv="150 mm") for x in ("two_sides", "u_wrap"))
    deep = 1 - _beam(scheme="two_sides").V_f / _beam().V_f
    return Answer(
        sides.V_f,
        f"Each free end wastes one bond length, {sides.L_e}. Here the second costs "
        f"{1 - sides.V_f / u_wrap.V_f:.0%} of a U-wrap's strength; on the full depth, {deep:.0%}.",
        slips={"That is a U-wrap's. FRP on two sides has two free ends.": u_wrap.V_f},
    )


def the_cap() -> Answer:
    six = _beam(scheme="complete", n_plies=6)
    uncapped = six.phi_V_n_0 + 0.75 * six.psi_f * six.V_f
    return Answer(
        six.phi_V_n,
        f"The FRP could carry {six.V_f}, but with the stirrups it may carry only {six.V_cap} "
        f"before the web crushes. That leaves it {six.V_f_used}, which three plies already exceed.",
        slips={
            "Stirrups and FRP together may not exceed V_cap.": uncapped,
            "You left out phi.": six.phi_V_n / 0.75,
        },
    )


def read_the_drawing() -> Answer:
    found = _beam(A_v="2Ø10@250 mm")
    return Answer(
        found.V_s,
        f"A crack cuts both legs of each hoop. The design strength falls to {found.phi_V_n}, and "
        f"the bare beam is at {found.util_limit:.2f} of the strengthening limit, which no FRP "
        "can mend.",
        slips={
            "A closed hoop has two legs.": found.V_s / 2,
            "V_s is a nominal strength, with no phi.": 0.75 * found.V_s,
        },
    )
