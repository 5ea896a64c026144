"""The answers to the exercises of gfrp_beam_aci."""

import frpbook
from frpbook.sheet.result import Result
from frpbook.workbook.exercises import Answer


def _case(name: str, **changes: object) -> Result:
    return frpbook.calculate("gfrp_beam_aci", **frpbook.load_case("gfrp_beam_aci", name) | changes)


def stronger_bars() -> Answer:
    one, strong = _case("beam_1"), _case("beam_1", f_fu_star="2000 MPa")
    return Answer(
        strong.l_d,
        f"M_n stays at {strong.M_n}: the concrete crushes while the bars are at only {one.f_f}. "
        "But this edition develops the bars' whole strength, so l_d grows from "
        f"{one.l_d} to {strong.l_d}, which is more than the beam offers.",
        slips={
            "The stress at failure is unchanged, but this edition's l_d is for f_fu.": one.l_d,
            "This edition develops f_fu, and not the stress f_f.": one.l_d * one.f_f / one.f_fu,
        },
    )


def shear_by_2006() -> Answer:
    old, new = _case("beam_1"), _case("beam_1", edition="440.1R-06", k_b=None)
    return Answer(
        new.V_c,
        f"That is {new.V_c / new.V_c_steel:.0%} of a steel beam's share, where 2003 allows "
        f"{old.V_c / old.V_c_steel:.0%}. The 2003 rule falls in step with the bars' stiffness, "
        f"and the 2006 rule roughly with its square root. The beam then lasts to {new.Q_v_n} in "
        f"shear, and fails in bending at {new.Q_n}.",
        slips={
            "That is the rule of 2003.": old.V_c,
            "That is the design value. V_c has no phi_v.": new.phi_v * new.V_c,
            "Take $k$ from the cracked elastic section, not from the one at failure.": (
                new.V_c * new.c / new.x_cr
            ),
        },
    )


def take_it_outside() -> Answer:
    inside, outside = _case("floor_beam"), _case("floor_beam", exposure="exterior")
    return Answer(
        outside.f_f_creep,
        f"It is 0.2 of f_fu = {outside.f_fu}, so creep rupture goes from {inside.util_creep:.2f} "
        f"to {outside.util_creep:.2f}. M_n does not change, since the concrete crushes first. "
        f"Crack control moves most, from {inside.util_crack:.2f} to {outside.util_crack:.2f}, as "
        "its limit falls from 0.7 to 0.5 mm.",
        slips={
            "That is with the indoor C_E.": inside.f_f_creep,
            "That is f_fu. Under a lasting load, the bars may use only a part of it.": outside.f_fu,
            "You left out C_E.": outside.f_f_creep / outside.C_E,
        },
    )


def from_a_frame() -> Answer:
    actions = {"loading": "actions", "M_DL": "90 kN*m", "M_LL": "6 kN*m"}
    roof, old = _case("floor_beam", **actions), _case("floor_beam", **actions, edition="440.1R-03")
    live = roof.M_a - _case("floor_beam", **actions, psi_2=0).M_sus
    return Answer(
        roof.M_u,
        "With so little live load, 1.4 times the dead load alone governs. It does whenever the "
        "live load is under an eighth of the dead load.",
        slips={
            "There are two combinations, and the other is greater.": 1.2 * roof.M_a + 0.4 * live,
            "Those are the factors of 2003.": old.M_u,
            "That is the service moment: factor it.": roof.M_a,
        },
    )
