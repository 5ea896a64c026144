"""Answers to the exercises of lesson 2, by the full workbook."""

from typing import Any

import frpbook
from frpbook.units import kN, m
from frpbook.workbook.exercises import Answer

_DEAD = 100 * kN * m
_BEAM = {"b": "300 mm", "h": "600 mm", "d": "540 mm", "A_s": "1500 mm^2", "f_c": "35 MPa"}
_BEAM |= {"w_f": "300 mm", "t_f": "0.165 mm", "E_f": "230 GPa", "f_fu_star": "3800 MPa"}
_BEAM |= {"epsilon_fu_star": 0.0165, "n_plies": 2}
_BEAM |= {"M_DL": _DEAD, "M_LL": "145 kN*m", "sustained_live": False}


def _beam(**changes: Any) -> Any:
    return frpbook.calculate("flexural_strengthening", **_BEAM | changes)


def thick_plate() -> Answer:
    x = _beam(n_plies=1, t_f="1.2 mm", E_f="165 GPa")
    return Answer(
        x.epsilon_fd,
        "The plate is as stiff as five plies of the sheet, and peels as early. The limit sees "
        "only the product of modulus and thickness.",
        slips={
            "The formula is empirical: give E_f in MPa, not GPa.": x.epsilon_fd * 1000**0.5,
            "There is one plate, so n is 1.": x.epsilon_fd / 2**0.5,
        },
    )


def four_plies() -> Answer:
    x, two = _beam(n_plies=4), _beam()
    overstretched = x.M_nf * two.epsilon_fd / x.epsilon_fd
    return Answer(
        x.phi_M_n,
        f"The limit on the strain falls to {x.epsilon_fd:.4f}, and the forces balance at c = "
        f"{x.c}. Twice the plies give just {x.gain / two.gain:.2f} times the gain.",
        slips={
            "That is the nominal strength. Multiply it by phi.": x.M_n,
            "Count only 85 % of the sheet's share.": x.phi * (x.M_ns + x.M_nf),
            "You kept the strain limit of two plies. It falls as plies are added.": (
                x.phi * (x.M_ns + 0.85 * overstretched)
            ),
        },
    )


def greatest_live_load() -> Answer:
    spare = _beam().phi_M_n_0 - 1.1 * _DEAD
    return Answer(
        spare / 0.75,
        "It depends on the bare beam alone. Here the ceiling is out of reach, since no number of "
        "plies is strong enough for that load; on a lightly reinforced beam it often governs.",
        slips={
            "Only 75 % of this live load has to be carried.": spare,
            "Use the strength of the bare beam: the sheet is lost.": (
                (_beam().phi_M_n - 1.1 * _DEAD) / 0.75
            ),
        },
    )
