"""Answers to the exercises of lesson 1, by the full workbook."""

from typing import Any

import frpbook
from frpbook.units import mm
from frpbook.workbook.exercises import Answer


def _beam(h: int = 550, **changes: Any) -> Any:
    case = frpbook.load_case("gfrp_beam_aci", "floor_beam")
    sizes = {"L": "6.5 m", "h": h * mm, "d": (h - 60) * mm, "s_bar": "42 mm"}
    return frpbook.calculate("gfrp_beam_aci", **case | sizes | changes)


def six_bars() -> Answer:
    x, four = _beam(n_bars=6), _beam()
    return Answer(
        x.c,
        f"The bars reach only {x.f_f}, against {four.f_f} with four. So half as many bars again "
        f"raise M_n by just {x.M_n / four.M_n - 1:.0%}: the concrete is the weak link.",
        slips={
            "You put the bars at their strength, which they never reach.": x.c * x.f_fu / x.f_f,
            "You kept the stress of four bars. It falls as the axis deepens.": 1.5 * four.c,
            "That is the depth of the stress block. Divide it by beta_1.": x.a_block,
        },
    )


def balanced_area() -> Answer:
    x = _beam(exposure="exterior")
    per_ratio = x.A_f / x.rho_f
    return Answer(
        x.rho_fb * per_ratio,
        "Weaker bars snap at a smaller strain, so the axis is deeper and the push is greater; and "
        "each square millimetre pulls less. Both call for more bars than indoors.",
        slips={
            "That is for indoors. Take 70 % of the strength.": _beam().rho_fb * per_ratio,
            "The stress block is only beta_1 times as deep as the axis.": (
                x.rho_fb * per_ratio / x.beta_1
            ),
        },
    )


def least_depth() -> Answer:
    beams = {h: _beam(h) for h in range(450, 801, 50)}
    h = min(h for h, x in beams.items() if x.util_deflection <= 1)
    strong = min(h for h, x in beams.items() if x.util_flexure <= 1)
    return Answer(
        h * mm,
        f"The deflection is then {beams[h].util_deflection:.0%} of its limit. Depth works twice: "
        "the cracked section is stiffer, and less of the span cracks.",
        slips={
            "That is strong enough, but it sags too far.": strong * mm,
            "Nearly: its use of the limit is still above 1.": (h - 50) * mm,
        },
    )
