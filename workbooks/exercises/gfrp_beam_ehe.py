"""The answers to the exercises of gfrp_beam_ehe."""

import frpbook
from frpbook.sheet.result import Result
from frpbook.workbook.exercises import Answer


def _case(name: str, **changes: object) -> Result:
    return frpbook.calculate("gfrp_beam_ehe", **frpbook.load_case("gfrp_beam_ehe", name) | changes)


def twice_the_bars() -> Answer:
    one, four = _case("beam_1"), _case("beam_1", n_bars=4)
    return Answer(
        four.M_u,
        f"M_u rises only {four.M_u / one.M_u - 1:.0%}. The concrete crushes at the same strain, so "
        f"a deeper neutral axis leaves the bars less: epsilon_f falls from {one.epsilon_f:.4f} to "
        f"{four.epsilon_f:.4f}. And the beam then fails in shear first, at Q_v = {four.Q_v} "
        f"against Q_u = {four.Q_u}.",
        slips={
            "These bars do not yield: more of them work at a lower stress.": 2 * one.M_u,
            "That is M_u_k, without the partial factors.": four.M_u_k,
        },
    )


def weak_concrete() -> Answer:
    two, weak = _case("beam_2"), _case("beam_2", f_ck="30 MPa")
    return Answer(
        weak.epsilon_f,
        f"The concrete crushes instead. The balanced ratio falls from {two.rho_fb:.5f} to "
        f"{weak.rho_fb:.5f}, below the {two.rho_f:.5f} provided. The bars reach only "
        f"{weak.r_mode:.0%} of their rupture strain, and M_u falls from {two.M_u} to {weak.M_u}.",
        slips={
            "That is their rupture strain. Compare rho_f with the new rho_fb.": weak.epsilon_fu,
            "That is the concrete's strain.": weak.epsilon_c,
        },
    )


def stiffer_bars() -> Answer:
    floor, stiff = _case("floor_beam"), _case("floor_beam", E_f="70000 MPa")
    strong = _case("floor_beam", f_fk="2000 MPa")
    return Answer(
        stiff.delta_total,
        f"The stiffer bars cut it from {floor.delta_total}, and w_k from {floor.w_k} to "
        f"{stiff.w_k}. Twice the strength leaves M_u at {strong.M_u}, since the concrete crushes "
        f"first, and even raises the anchorage needed, from {floor.l_b_req} to {strong.l_b_req}.",
        slips={
            "Strength does not enter the deflection. Try the other bars.": strong.delta_total,
            "That is the immediate deflection: add creep.": stiff.delta_B,
        },
    )


def find_the_mistake() -> Answer:
    middle, two = _case("beam_1", f_ck="40 MPa"), _case("beam_2")
    unfactored = _case("beam_1", f_ck="40 MPa", gamma_c=1)
    return Answer(
        middle.tau_bd,
        f"Bond follows f_ctm, so the 50 MPa concrete has {two.tau_bd}: the chapter left gamma_c "
        f"out. Beam 2's bars then need l_b_req = {two.l_b_req}, more than its 150 mm overhang.",
        slips={
            "That is the chapter's own slip: divide by gamma_c.": unfactored.tau_bd,
            "Bond follows the tensile strength, which rises more slowly than f_ck.": (
                _case("beam_1").tau_bd * 40 / 30
            ),
        },
    )
