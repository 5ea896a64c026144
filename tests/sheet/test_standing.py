"""Whose values the inputs are, in a user's own workbook and in a copy of a shipped one."""

import json

import pytest
from support import ROOT, edited_copy, own_workbook

import frpbook
from frpbook import workbook
from frpbook.cli import main
from frpbook.workbook import catalogue

SETUP = """
sheet = Sheet(globals(), "post")
sheet.inputs(
    "Post",
    shape=Choice("Shape", ["square", "round"]),
    b=Measure("Side", "mm", 1, 1e3),
    D=Measure("Diameter", "mm", 1, 1e3),
    P=Measure("Load", "kN", 0, 1e4),
    L=Measure("Length", "m", 0, 9, none="not checked"),
)
"""
PARAMETERS = 'shape = "square"\nb = "300 mm"\nD = "300 mm"\nP = "100 kN"\nL = "3 m"'
STEPS = """%%calc
square = shape == "square"
A = b**2 if square else 0.785 * D**2
sheet.check("Strength", P, 20 * MPa * A)
if L is None:
    sheet.not_checked("Buckling of the post", "L is not given")
if not P:
    sheet.doubt("P is 0. Give the load.")
"""
SHEAR = "shear_strengthening"


@pytest.fixture(scope="module")
def own(tmp_path_factory):
    path = tmp_path_factory.mktemp("own") / "post.ipynb"
    return own_workbook(path, SETUP, PARAMETERS, STEPS, "sheet.summary()")


@pytest.mark.parametrize(
    ("given", "standing", "unused"),
    [
        ({}, "pass", []),
        ({"P": "200 kN", "strict": True}, "pass", []),
        ({"D": "100 mm"}, "incomplete", ["D"]),
        ({"D": "0.3 m"}, "pass", []),
        ({"D": "100 mm", "shape": "square"}, "pass", []),
        ({"D": "100 mm", "confirmed": "shape"}, "pass", []),
        ({"D": "100 mm", "P": "9000 kN"}, "fail", ["D"]),
        ({"P": "0 kN"}, "incomplete", []),
        ({"L": None}, "incomplete", []),
        ({"L": None, "checked_elsewhere": "buckling"}, "pass", []),
        ({"L": None, "checked_elsewhere": ["Buckling of the post"]}, "pass", []),
        ({"L": None, "checked_elsewhere": "all"}, "incomplete", []),
        ({"P": "9000 kN", "checked_elsewhere": "Strength"}, "fail", []),
        ({"P": "1.200 kN"}, "incomplete", []),
        ({"P": "12.340 kN"}, "incomplete", []),
        ({"P": "12.3450 kN"}, "pass", []),
        ({"P": "1.2340 kN"}, "incomplete", []),
        ({"P": "1.2340 kN", "confirmed": "P"}, "pass", []),
        ({"P": "120.500 kN"}, "pass", []),
    ],
)
def test_a_users_own_workbook_has_a_standing_with_no_change(own, given, standing, unused):
    result = frpbook.calculate(own, **given)
    assert (result.standing, result.assumed, result.unused) == (standing, [], unused)
    assert result.verdict == standing.replace("incomplete", "pass")
    assert frpbook.calculate(own, **result.inputs).to_dict() == result.to_dict()


def test_strict_refuses_an_unused_input(own):
    with pytest.raises(frpbook.InputError, match="D = 100 mm plays no part, because shape"):
        frpbook.calculate(own, D="100 mm", strict=True)


def test_an_input_stays_unused_when_it_came_after_a_confirmation(own):
    result = workbook.load(own).run([{"confirmed": "all"}, {"D": "100 mm"}]).result
    assert result.unused == frpbook.calculate(own, **result.inputs).unused == ["D"]
    assert frpbook.calculate(own, **result.inputs | {"confirmed": "shape"}).unused == []


@pytest.mark.parametrize(
    ("words", "status"),
    [([], 0), (["-p", "L=none"], 0), (["-p", "L=none", "--strict"], 1), (["--strict"], 0)],
)
def test_check_asks_for_a_standing_of_pass_only_when_strict(own, words, status):
    assert main(["run", str(own), "--check", *words]) == status


def test_a_workbook_may_have_its_own_input_or_variable_of_a_settings_name(tmp_path):
    setup = 'sheet = Sheet(globals(), "x")\nsheet.inputs("A", strict=Count("Level", 1, 9))'
    cells = ["confirmed = assumed = 4", '%%calc\nsheet.check("Level", strict, confirmed)']
    path = own_workbook(tmp_path / "x.ipynb", setup, "strict = 2", *cells)
    assert frpbook.calculate(path, strict=3).governing.utilisation == 0.75


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"confirmed": "f_cc"}, "confirmed names 'f_cc'"),
        ({"confirmed": 3}, "not a list"),
        ({"assumed": 3}, "not a list"),
        ({"t_f": "0,165 mm", "V_u": "1.200 kN"}, "Write 1200 kN or 1,2000 kN"),
        ({"d": "400 mm"}, "Assumed from the example, and not given: d_fv = 600 mm"),
        ({"strict": True}, "b_w = 500 mm, d = 610 mm"),
    ],
)
def test_bad_input_names_its_remedy(given, words):
    with pytest.raises(frpbook.InputError, match=words):
        frpbook.calculate(SHEAR, **given)


def test_the_example_alone_assumes_nothing_whatever_its_settings():
    assert frpbook.calculate(SHEAR, edition="2008", project="Mine").assumed == []
    assert "b_w" in frpbook.calculate(SHEAR, V_c_given="200 kN").assumed


def test_a_copy_gives_only_the_values_that_differ_from_the_shipped_ones(tmp_path):
    copy = edited_copy(SHEAR, tmp_path / "mine.ipynb", ('V_u = "649 kN"', 'V_u = "650 kN"'))
    assumed = frpbook.calculate(copy, b_w="500 mm").assumed
    assert "d" in assumed and not {"V_u", "b_w", "edition"} & set(assumed)
    assert frpbook.calculate(copy, confirmed="all").assumed == []


def test_a_released_copy_does_not_pass_on_its_examples_given_strengths():
    copy = ROOT / "tests" / "stored" / "0.1.0" / f"{SHEAR}.ipynb"
    result = frpbook.calculate(copy, b_w="450 mm", layout="continuous", V_u="600 kN")
    assert result.standing == "incomplete"
    assert {"V_c_given", "V_s_given"} <= set(result.assumed) and "edition" not in result.assumed


def test_later_cases_override_earlier_ones(tmp_path, capsys):
    (tmp_path / "plate.toml").write_text('n_plies = 3\nE_f = "231 GPa"')
    (tmp_path / "more.json").write_text('{"n_plies": 4}')
    cases = ["t_beam", str(tmp_path / "plate.toml"), str(tmp_path / "more.json")]
    assert main(["run", "flexural_strengthening", *cases, "--json"]) == 0
    inputs = json.loads(capsys.readouterr().out)["inputs"]
    assert (inputs["n_plies"], inputs["E_f"], inputs["b"]) == (4, "231 GPa", "700 mm")


def test_a_value_edited_in_a_saved_result_becomes_given(tmp_path):
    saved = frpbook.calculate(SHEAR, n_plies=2).to_dict()
    saved["inputs"]["V_u"] = "650 kN"
    (tmp_path / "saved.json").write_text(json.dumps(saved))
    case = frpbook.load_case(SHEAR, tmp_path / "saved.json")
    assumed = frpbook.calculate(SHEAR, **case | {"d": "620 mm"}).assumed
    assert "b_w" in assumed and not {"V_u", "d"} & set(assumed)


@pytest.mark.parametrize("name", ["flexural_strengthening", SHEAR, "column_jacket"])
def test_a_repeat_that_skips_cells_equals_a_fresh_run(name):
    book = workbook.load(name)
    for case in (frpbook.load_case(name, x) for x in catalogue.cases(name)):
        sheet = book.run(case, without=["search"])
        for change in ({"n_plies": 7}, {"f_c": "31 MPa"}, {"exposure": "aggressive"}, {}):
            fresh = book.run(case | change, without=["search"]).result
            again = sheet.rerun(**change)
            assert again.checks == fresh.checks
            quantities = {"area_wrap", "cost"}  # no step needs them, so they are not repeated
            assert dict(again) == {x: fresh[x] for x in fresh if x not in quantities}
            assert set(again.warnings) <= set(fresh.warnings)  # a later cell may add to them
            assert again.provide[0] == fresh.provide[0]
