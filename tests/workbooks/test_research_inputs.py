"""In the research workbooks, a convention is never said to be assumed, and member data are."""

import pytest

import frpbook
from frpbook.workbook import catalogue

NAMES = ["debonding_models", "shear_models", "shear_strut_tie", "confinement_models"]
CASES = [(name, case) for name in [*NAMES, "model_assessment"] for case in catalogue.cases(name)]


@pytest.mark.parametrize(("name", "case"), CASES)
def test_each_case_is_complete(name, case):
    result = frpbook.calculate(name, **frpbook.load_case(name, case))
    assert (result.assumed, result.unused) == ([], [])


@pytest.mark.parametrize(
    ("name", "given", "assumed", "spared"),
    [
        (NAMES[0], {"b": "160 mm", "A_sw": "0 mm^2"}, "h f_cm", "s_w f_yw dataset k_cr E_s"),
        (NAMES[0], {"dataset": "printed"}, "", "b h"),
        (NAMES[1], {"subset": "U", "strict": True}, "", "pair gamma_c"),
        (NAMES[2], {"b": "160 mm"}, "h scheme A_sw", "s_w r_c guide random_state"),
        (NAMES[3], {"b": "200 mm"}, "h f_co t_f", "s_t f_yt f_y epsilon_c k_epsilon"),
        (NAMES[3], {"d_t": "8 mm"}, "s_t f_yt cover", "L_g"),
        ("model_assessment", {"database": "confinement", "strict": True}, "", "observed unit"),
    ],
)
def test_what_is_assumed(name, given, assumed, spared):
    named = set(frpbook.calculate(name, **given).assumed)
    assert named >= set(assumed.split()) and named.isdisjoint(spared.split())
