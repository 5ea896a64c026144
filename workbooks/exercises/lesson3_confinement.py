"""Answers to the exercises of lesson 3, by the full workbook."""

from typing import Any

import frpbook
from frpbook.mechanics.section import find_root
from frpbook.models.confinement import specimens
from frpbook.workbook.exercises import Answer

_COLUMN = {"b": "450 mm", "h": "450 mm", "r_c": "25 mm", "f_co": "32.3 MPa", "n_plies": 4}
_COLUMN |= {"t_f": "0.165 mm", "E_f": "230.5 GPa", "f_fu": "4364 MPa"}


def _column(**changes: Any) -> Any:
    return frpbook.calculate("confinement_models", **_COLUMN | changes)


def sharp_share() -> Answer:
    k_e = _column().k_e
    return Answer(
        k_e,
        "Less than half. What counts is the radius as a share of the side, and the cover over the "
        "bars limits how far a large column can be rounded.",
        slips={
            "That is the share outside the arches.": 1 - k_e,
            "There are four arches.": 1 - (1 - k_e) / 4,
            "A side loses a radius at each end.": _column(r_c="12.5 mm").k_e,
        },
    )


def real_column() -> Answer:
    x = _column()
    return Answer(
        x.f_cc_lam_teng_2003,
        "Twice the plies give the real column under half of the small one's gain. It is three "
        "times as wide, and much less of it is confined.",
        slips={
            "The wrap breaks at 58.6 % of the strip's strain.": (
                _column(k_epsilon=1).f_cc_lam_teng_2003
            ),
            "There are four plies.": _column(n_plies=2).f_cc_lam_teng_2003,
        },
    )


def fitted_k() -> Answer:
    x = specimens()

    def k_for(mean: float) -> float:
        return find_root(lambda k: (x["f_cc"] / (x["f_co"] + k * x["f_e"])).mean() - mean, 0, 9)

    return Answer(
        k_for(1),
        "Far below Richart's 4.1. This one number has to absorb the early break and the passive "
        "pressure, which the rule leaves out.",
        slips={"That is Richart's value, for a fluid. Lower it, and watch the mean.": 4.1},
        tolerance=0.04,
    )
