"""The lessons: their lines are true, they agree with the full workbooks, and so does their text."""

import re
from functools import cache
from unittest import mock

import pytest
from calculator import audit
from support import ROOT

from frpbook import workbook
from frpbook.errors import InputError
from frpbook.page.page import KEY, Page
from frpbook.units import kN, m, magnitude, mm

LESSONS = sorted((ROOT / "workbooks" / "lessons").glob("*.ipynb"))
# For each lesson, its results by the names that the full workbook gives them.
SHARED = [
    {x: x for x in ("c", "M_n", "phi_M_n", "M_u", "delta", "delta_LT", "util_deflection")},
    {x: x for x in ("c", "phi", "phi_M_n", "phi_M_n_0", "epsilon_fd", "epsilon_bi")},
    {"k_e": "k_e", "f_square": "f_cc_richart", "f_cc": "f_cc_lam_teng_2003"},
    {x: x for x in ("l_b_max", "M_icd3")},
    {"V_45": "V_f_fib", "V_tie": "V_tie", "V_Rd": "V_Rd", "theta_N": "theta_N"},
]
OTHERS = [
    {"n_bars": 2, "h": "700 mm"},  # the bars snap
    {"n_plies": 9},  # phi has fallen
    {"r_c": "0 mm", "b": "600 mm"},  # too little pressure to count
    {"w_f": "40 mm", "t_p": "2 mm"},
    {"t_f": "1 mm", "w_f": "125 mm", "E_f": "400 GPa"},  # the most carbon: no strut crushes
]


@cache
def run(number, changed=False):
    """A lesson with its last table and its helpers, but none of the student's cells."""
    blocks = []

    def show(data, metadata):
        blocks.extend(metadata[KEY].get("blocks", ()))

    inputs = OTHERS[number - 1] if changed else {}
    book = workbook.load(LESSONS[number - 1])
    return book.run(inputs, ["study"], show, without=["open", "answer"]), blocks


@pytest.mark.parametrize("changed", [False, True])
@pytest.mark.parametrize("number", range(1, 6))
def test_its_lines_are_true_and_agree_with_the_full_workbook(number, changed):
    sheet, blocks = run(number, changed)
    redone, false, skipped = audit(blocks)
    assert redone > 5 and false == []
    assert not [cause for cause in skipped if cause.startswith("unreadable")]
    full, result = sheet.variable("full"), sheet.result
    for ours, theirs in SHARED[number - 1].items():
        assert magnitude(result[ours]) == pytest.approx(magnitude(full[theirs]), rel=1e-6), ours
    assert result.standing != "pass"  # a lesson is never a whole design


@pytest.mark.parametrize("number", [1, 2])
def test_the_right_guess_balances_the_forces(number):
    sheet = run(number)[0]
    x = sheet.rerun(c_1=sheet.result.c)
    assert pytest.approx(1) == x.C_1 / x.T_1


def test_plies_rise_and_then_fall_and_crushing_is_left_to_the_workbook():
    sheet = run(2)[0]
    strengths = [sheet.rerun(n_plies=n).phi_M_n for n in range(1, 13)]
    assert strengths[0] < sheet.variable("M_u") < strengths[1]
    assert strengths[-1] < max(strengths) < (1.2 * 100 + 1.6 * 234) * kN * m
    with pytest.raises(InputError, match="full workbook"):
        sheet.rerun(n_plies=1, f_c="30 MPa")


def test_the_fitted_rule_is_unsafe_about_half_the_time():
    x = run(3)[0].variable("tests")
    assert 40 <= (x["f_cc"] < x["f_co"] + 1.57 * x["f_e"]).sum() <= 60


def test_a_long_bond_anchors_what_the_workbook_says():
    sheet = run(4)[0]
    for force in (sheet.rerun(l_b="200 mm").N_fa, sheet.variable("pull_test")(1200 * mm)):
        assert force / sheet.variable("full").N_fa == pytest.approx(1)


def test_the_breeding_goes_as_the_text_says():
    sheet = run(5)[0]
    sag, parents = sheet.variable("sag"), sheet.variable("parents")
    best = sheet.variable("deflection")(sheet.variable("best").cotangents)
    assert best / sheet.variable("full").delta_100 == pytest.approx(1)
    weights = {name: mm / sag(x) for name, x in parents.items()}
    wheel = "".join(name * round(1000 * x / sum(weights.values())) for name, x in weights.items())
    assert [wheel[spin] for spin in (120, 400, 660, 310)] == list("ABCB")
    assert best < sag("0011 0101") < 12.7 * mm < min(map(sag, parents.values()))
    assert sag("0010 0001") < sag("0000 0001")  # the mutation helps


@pytest.mark.parametrize(
    ("number", "call", "plain"),
    [
        (1, 'try_depths("120 mm", "0.2 m")', "try_depths(120, 200)"),
        (1, 'try_beams(["600 mm", 4])', "try_beams((600, 4))"),
        (2, "try_depths([80, 120 * mm])", "try_depths(80, 120)"),
        (3, 'try_corners(range(0, 20, 15), "3 cm")', "try_corners(0, 15, 30)"),
        (4, 'try_model("icd-3", "0,9")', 'try_model("ICD-3", 0.9)'),
        (5, 'try_angles("40 deg", 50)', "try_angles((40, 50))"),
    ],
)
def test_a_trial_is_read_however_it_is_typed(number, call, plain):
    sheet = run(number)[0]
    shown = []
    for line in (call, plain):
        with mock.patch.object(sheet, "page", Page({}, lambda data, _: shown.append(data))):
            eval(line, sheet._namespace)
    half = len(shown) // 2
    assert shown and shown[:half] == shown[half:]


HELPERS = ["try_depths", "try_beams", "try_plies", "try_corners", "try_rule", "try_lengths"]
HELPERS += ["try_model", "try_angles"]


@pytest.mark.parametrize("given", ["many", "3 kN", -5, None, [], float("nan"), True, 1e9])
@pytest.mark.parametrize("number", range(1, 6))
def test_a_bad_trial_is_explained(number, given):
    names = run(number)[0]._namespace
    for name in names.keys() & HELPERS:
        with pytest.raises(InputError):
            names[name](given)


@pytest.mark.parametrize(
    "path", [*LESSONS, ROOT / "workbooks" / "index.ipynb"], ids=lambda x: x.stem
)
def test_the_links_lead_to_notebooks(path):
    links = re.findall(r"\]\(([\w./]+\.ipynb)\)", path.read_text(encoding="utf-8"))
    assert links and [x for x in links if not (path.parent / x).is_file()] == []
