"""Answers to the exercises of lesson 4, by the full workbook."""

import frpbook
from frpbook.data.debonding import tests
from frpbook.models.debonding import scoring
from frpbook.units import N, mm
from frpbook.workbook.exercises import Answer

_WORKBOOK = "debonding_models"  # its defaults are the lesson's beam


def two_plates() -> Answer:
    one, two = (frpbook.calculate(_WORKBOOK, n_plies=n).N_fa for n in (1, 2))
    return Answer(
        two,
        "Twice the carbon anchors only 41 % more. Laid side by side on a wider beam, the same two "
        "plates would anchor about twice as much as one.",
        slips={"The thickness is under a square root.": 2 * one, "That is for one plate.": one},
    )


def narrow_plate() -> Answer:
    wide, narrow = (frpbook.calculate(_WORKBOOK, w_f=w * mm).M_icd3 for w in (100, 50))
    test = next(x for x in tests() if x.id == "diaz2007-E-1").M_u * N * mm
    return Answer(
        narrow,
        f"It failed at {test}, or {test / narrow:.0%} of that. The model's strain does not depend "
        "on the width, so only the plate's share of the moment is halved.",
        slips={
            "Halve only the plate's share. The steel still yields.": wide / 2,
            "That is the plate's share alone. Add the steel's.": wide - narrow,
        },
    )


def safe_factor() -> Answer:
    observed, predicted = scoring.compare("ICD").pairs("ICD-3")
    factors = [n / 20 for n in range(1, 21)]
    factor = max(x for x in factors if (observed < x * predicted).sum() <= 2)
    mean = float((observed / predicted).mean())
    return Answer(
        factor,
        f"The average beam is then {mean / factor:.2f} times as strong as your rule says. That "
        "margin is the price of the scatter.",
        slips={"That only cures the bias: about half the beams still fail early.": mean},
    )
