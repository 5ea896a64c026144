"""Answers to the exercises of `model_assessment`."""

from math import exp, log
from typing import Any

import frpbook
from frpbook.models import reliability
from frpbook.workbook.exercises import Answer

_NAME = "model_assessment"


def _six(**change: Any) -> frpbook.Result:
    return frpbook.calculate(_NAME, **frpbook.load_case(_NAME, "six_points") | change)


def the_best_correlation() -> Answer:
    A, C = _six(model="A"), _six(model="C")
    return Answer(
        C.tan_theta,
        f"Although $r$ is {C.r:.3f}, its RPCM is {C.RPCM / A.RPCM:.1f} times that of A. Its points "
        f"lie on a line, but not on the line of equality: it over-predicts below {C.y_cross}, and "
        f"the smallest specimen carries only {C.eta_min:.0%} of its prediction. Correlation does "
        "not see which line it is.",
        slips={"The predictions go across, and the tests up.": 1 / C.tan_theta},
    )


def a_factor_of_safety() -> Answer:
    guesses = frpbook.load_case(_NAME, "six_points")["predicted"]
    A = _six(model="A")
    halved = _six(model="A", predicted=guesses | {"A": [x / 2 for x in guesses["A"]]})
    return Answer(
        halved.FA,
        f"FS rises from {A.FS:.0f} % to {halved.FS:.0f} %. The CoV stays at {halved.eta_cov:.1f} % "
        f"and P_post at {halved.P_post:.2f}. A factor buys safety, and does nothing for the "
        "shape. That is why P_post must never be read as a measure of safety.",
        slips={"That is FS. FA also leaves out the ratios above 2.": halved.FS},
    )


def fitted_to_its_own_tests() -> Answer:
    A, B, charged = _six(model="A"), _six(model="B"), _six(model="A", n_params={"A": 2})
    return Answer(
        charged.BIC - A.BIC,
        f"That is 2 ln 6. It takes A to {charged.BIC:.2f}, past B's {B.BIC:.2f}, and its P_post "
        f"falls from {A.P_post:.2f} to {charged.P_post:.2f}. A model that has seen the answers "
        "must fit them better to earn the same trust.",
        slips={"The bias and the scatter were charged for already.": 4 * log(A.n)},
    )


def six_tests_are_few() -> Answer:
    A = _six(model="A")
    z_n = reliability.distance_for_few(reliability.student(reliability.distance(3.8), A.n), A.n)
    return Answer(
        A.k_R_n,
        f"Were the scatter known, the factor would be {A.k_R:.2f}. Six tests say little of an "
        "event so rare, and more tests would earn back most of the difference.",
        slips={
            "That takes the scatter as known. Use Student's $t$.": A.k_R,
            "A sample's deviation divides by $n - 1$.": reliability.factor(
                A.mu_ln, z_n, A.sigma_ln
            ),
        },
        tolerance=0.015,
    )


def find_the_mistake() -> Answer:
    printed = -0.0009 * 40
    tests = frpbook.calculate(
        _NAME, database="debonding_peccs", model="PED-6", predicted_columns=["PED-6"]
    )
    return Answer(
        exp(printed),
        "So the printed slope makes the model all but neutral. On the screened tests, read "
        f"rightly, its slope is {tests.FNE:.4f}, which leaves {exp(40 * tests.FNE):.2f}. Always "
        "look at the plot behind a statistic.",
        slips={"The slope is negative, so the ratio falls.": exp(-printed)},
    )
