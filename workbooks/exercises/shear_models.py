"""Answers to the exercises of `shear_models`."""

import frpbook
from frpbook import workbook
from frpbook.units import kN
from frpbook.workbook.exercises import Answer

_NAME = "shear_models"


def a_good_mean() -> Answer:
    tests = workbook.load(_NAME).run({}).variable("predicted")["fib_ehe"]
    ratios, by_truss = (tests["V_exp"] / tests[kind] for kind in ("code", "model"))
    least = float(ratios.min())
    return Answer(
        float(ratios.mean()) / least,
        f"The factor is the least ratio, {least:.2f} (that test's printed strength is suspect, "
        f"but the next is {sorted(ratios)[1]:.2f}). A mean near 1 says only that the errors "
        "cancel, and a high $R^2$ rewards knowing that a large beam is stronger than a small one.",
        slips={
            "That is the factor itself. Divide the mean ratio by it.": least,
            "Lowering a prediction raises its ratio: divide.": float(ratios.mean()) * least,
            "Those are the ratios with the truss.": float(by_truss.mean() / by_truss.min()),
        },
        tolerance=0.015,
    )


def jackets_and_wraps() -> Answer:
    U, W = (frpbook.calculate(_NAME, subset=scheme) for scheme in "UW")
    ratio = W.mean_code_aci_aci / U.mean_code_aci_aci
    return Answer(
        ratio,
        f"The mean is {U.mean_code_aci_aci:.2f} for U-jackets and {W.mean_code_aci_aci:.2f} for "
        "wraps, which can strain far beyond 0.004. The schemes also come mostly from different "
        "laboratories, so the difference is not the scheme's alone.",
        slips={"That is upside down: the wraps go on top.": 1 / ratio},
    )


def a_factor_is_not_a_margin() -> Answer:
    plain, factored = (frpbook.calculate(_NAME, gamma_c=x) for x in (1, 1.5))
    return Answer(
        factored.mean_code_fib_ehe,
        f"It was {plain.mean_code_fib_ehe:.2f}, and {factored.n_unsafe_code_fib_ehe} tests are "
        "still over-predicted. The factor acts on the concrete alone.",
        slips={"The FRP and the stirrups take no such factor.": 1.5 * plain.mean_code_fib_ehe},
    )


def find_the_mistake() -> Answer:
    V_c, predicted = frpbook.calculate("shear_strut_tie").V_c_ehe, 162 * kN / 1.66
    return Answer(
        predicted - 50 * kN,
        f"That is the {V_c} of EHE-08 over 1.5. The rows of that column carry a safety factor "
        "that the others do not, so the truss looks safer there than it is.",
        slips={
            "That is the whole prediction. Take V_tie from it.": predicted,
            "The ratio is of test to prediction: divide by it.": 162 * kN * 1.66 - 50 * kN,
        },
    )
