"""The answers to the exercises of column_jacket. Try them before you read on."""

import frpbook
from frpbook.codes.aci440_2r_column import confined_strength
from frpbook.sheet.result import Result
from frpbook.units import MPa, kN
from frpbook.workbook.exercises import Answer


def _column(**changes: object) -> Result:
    return frpbook.calculate("column_jacket", **changes)


def the_same_area_round() -> Answer:
    square, circle = _column(), _column(shape="circular", D="508 mm")
    return Answer(
        circle.f_cc,
        f"The square reaches {square.f_cc}. The pressures differ little ({circle.f_l} and "
        f"{square.f_l}); it is kappa_a that falls, from 1 to {square.kappa_a:.2f}. The circle "
        "would gain more still, but for the cap on its strain.",
        slips={
            "That needs a strain above 0.01. Read the line at 0.01.": confined_strength(
                28 * MPa, 0.95, 1, circle.f_l
            ),
            "That is with bending. In pure compression the hoops stretch further.": circle.f_cc_BC,
        },
    )


def grind_the_corners() -> Answer:
    first, rounder, thicker = _column(), _column(r_c="50 mm"), _column(n_plies=4)
    return Answer(
        rounder.ratio_Ae_Ac,
        f"phi_P_n goes from {first.phi_P_n} to {rounder.phi_P_n}, and a fourth ply would give "
        f"{thicker.phi_P_n}. But the cover limits the grinding, and the method does not deduct the "
        "concrete that is ground off.",
        slips={
            "Each flat face is shorter by two radii, not one.": first.ratio_Ae_Ac,
            "That is the share that is not confined.": 1 - rounder.ratio_Ae_Ac,
        },
    )


def mostly_bending() -> Answer:
    bent = _column(P_u="600 kN", M_u="380 kN*m", n_plies=12)
    return Answer(
        bent.util_strength,
        "It is the bare column's, whatever the plies. The demand is below the balanced line, where "
        "the bars yield before the concrete crushes, and hoops add nothing in tension.",
        slips={
            "That is for the axial load alone. The moment governs.": 600 * kN / bent.phi_P_n,
            "Utilisation is demand over capacity.": 1 / bent.util_strength,
        },
    )


def find_the_mistake() -> Answer:
    two = _column(n_plies=2)
    return Answer(
        two.ratio_f_l_BC,
        f"The column also carries a moment, so the hoop strain is 0.004 and not "
        f"{two.epsilon_fe:.4f}. Below 0.08 the jacket earns no credit, and the column is as it was "
        f"bare, at {two.util_strength:.3f}.",
        slips={"That is the colleague's, for pure compression. There is a moment.": two.ratio_f_l},
    )


def for_ductility() -> Answer:
    bent, straight = (_column(epsilon_ccu_req=0.008, M_u=x) for x in ("180 kN*m", "0 kN*m"))
    return Answer(
        bent.n_ductility,
        "The strain rises in step with the pressure, and so with the plies. With a moment the hoop "
        f"strain is held to 0.004; in pure compression {straight.n_ductility} plies would do.",
        slips={
            "That is for pure compression. There is a moment.": straight.n_ductility,
            "Round the plies up.": bent.n_ductility - 1,
        },
    )
