"""Answers to the exercises of `confinement_models`."""

from typing import Any

import frpbook
from frpbook.workbook.exercises import Answer


def _column(**change: Any) -> frpbook.Result:
    return frpbook.calculate("confinement_models", **change)


def sharp_corners() -> Answer:
    x = _column(r_c="0 mm")
    return Answer(
        x.k_e,
        f"So Harajli still gives {x.f_cc_harajli}. Mirmiran, Toutanji, and Wu and Wang fall to "
        f"{x.f_cc_toutanji}, the unconfined strength. Shehata, Kumutha, Chaallal and ICBO do not "
        "change, as r_c is not in them. The four sharp specimens gained 2 % to 7 %: a corner also "
        "cuts the fibres.",
        slips={"That is the share under the arches, which is not confined.": 1 - x.k_e},
        tolerance=0.015,
    )


def strength_or_stiffness() -> Answer:
    usual, x = _column(), _column(f_fu="6900 MPa")
    return Answer(
        x.f_cc_toutanji,
        f"Its gain doubles. ACI stays at {x.f_cc_aci_2002} and Maalej at {x.f_cc_maalej}: each "
        "stops at a fixed hoop strain, far short of rupture, so only the stiffness counts.",
        slips={"Only the gain over f_co doubles.": 2 * usual.f_cc_toutanji},
    )


def twice_the_size() -> Answer:
    usual, x = _column(), _column(b="500 mm", h="500 mm", r_c="60 mm", n_plies=6)
    return Answer(
        x.f_cc_chaallal,
        f"It falls from {usual.f_cc_chaallal}, as its $k$ sets a fixed inch of jacket against the "
        f"whole section. Toutanji still gives {x.f_cc_toutanji}. The tests cannot settle it: only "
        "two are over 300 mm.",
        slips={"Chaallal does not use the pressure. Work its $k$ again.": usual.f_cc_chaallal},
    )


def find_the_mistake() -> Answer:
    k_e = _column().k_e
    return Answer(
        1 / k_e,
        "For any square the two terms cancel and k_e is 1, even with sharp corners. Each pair of "
        f"arches removes area, so the terms must add, and k_e = {k_e:.3f}. The slip is unsafe.",
        slips={"That is the right k_e. Divide the misprinted one by it.": k_e},
    )
