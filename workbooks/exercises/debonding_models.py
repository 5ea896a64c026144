"""Answers to the exercises of `debonding_models`."""

from typing import Any

import frpbook
from frpbook.models import reliability
from frpbook.workbook.exercises import Answer


def _beam(**change: Any) -> frpbook.Result:
    return frpbook.calculate("debonding_models", **change)


def stop_the_plate_short() -> Answer:
    full, short = _beam(), _beam(a_end="300 mm")
    return Answer(
        short.V_ped1,
        f"The two that follow the stresses at the end collapse: PED-1 from {full.V_ped1}, and "
        f"PED-4 from {full.V_ped4} to {short.V_ped4}. PED-2 loses only what the stirrups still "
        f"gave, and PED-6 falls by {1 - short.V_ped6 / full.V_ped6:.0%}. PED-3 has no a_end in "
        f"it, and PED-5 still has more than its bond length of {short.l_b_max}, so neither moves.",
        slips={"kappa is not in proportion to a_end: it starts from 1.": full.V_ped1 * 50 / 300},
    )


def a_second_plate() -> Answer:
    one, two = _beam(), _beam(n_plies=2)
    return Answer(
        two.M_icd5,
        f"Its bond stress rises by √2. ICD-1 stays at {two.M_icd1}: a bond stress times a bonded "
        "area knows nothing of the plate's thickness. In ICD-4 the plate's force rises by √2, but "
        f"the steel no longer yields, and the moment goes only from {one.M_icd4} to {two.M_icd4}.",
        slips={"The thickness is under a square root.": 2 * one.M_icd5},
    )


def safe_on_average() -> Answer:
    z_R = reliability.distance(3.8)
    return Answer(
        reliability.factor(0.6, z_R, 0.5),
        "A model with no bias and a deviation of 0.2 keeps more of its prediction: "
        f"{reliability.factor(0, z_R, 0.2):.2f}. A factor can mend a model's mean, but a model "
        "that is safe on average may still be unsafe through its scatter.",
        slips={
            "The resistance takes only 0.8 of beta.": reliability.factor(0.6, 3.8, 0.5),
            "You left out the mean.": reliability.factor(0, z_R, 0.5),
        },
        tolerance=0.015,
    )


def find_the_mistake() -> Answer:
    right, wrong = _beam(w_f="25 mm"), _beam(w_f="25 mm", reading="thesis")
    return Answer(
        right.N_fa,
        f"As printed, the force rises from {_beam(reading='thesis').N_fa} to {wrong.N_fa}, since "
        "k_b grows: a thread would anchor more than a plate. A bond's force must vanish with the "
        "plate's width, so w_f stands for $b$. Taking a formula to its extremes is a quick test.",
        slips={
            "That is the formula as printed. Whose width is bonded?": wrong.N_fa,
            "k_b changes with the plate's width too.": _beam().N_fa / 4,
            "In k_b, the plate's share of the soffit is at least 0.33.": wrong.N_fa * 25 / 150,
        },
    )
