"""What the user did not say is tried both ways, and is asked only if the answer hangs on it."""

import json

import pytest
from support import own_workbook, typeset

import frpbook
from frpbook.cli import main
from frpbook.errors import WorkbookError

SETUP = """
sheet = Sheet(globals(), "tie")
sheet.inputs(
    "Tie",
    P=Measure("Load", "kN", 0, 1e4),
    wet=Choice("Wet", ["yes", "no"], none="not said"),
    hot=Choice("Hot", ["yes", "no"], none="not said"),
    cold=Choice("Cold", ["yes", "no"], none="not said"),
    grip=Number("Share that the grip holds", 0, 2),
)
sheet.results("kN", R="Strength")
"""
PARAMETERS = 'P = "50 kN"\nwet = None\nhot = None\ncold = None\ngrip = 1'
STEPS = """%%calc
k_wet = 0.8 if wet == "yes" else 1
k_hot = 0.9 if hot == "yes" else 1
R = k_wet * k_hot * grip * 100 * kN
sheet.check("Strength", P, R)
if wet is None:
    sheet.other_reading("Is it wet?", wet="yes")
if hot is None:
    sheet.other_reading("Is it hot?", hot="yes")
if cold is None:
    sheet.other_reading("Is it cold?", cold="yes")
if grip > 1:
    sheet.other_reading(Reading("Is the grip so good?", {"grip": 1}, confirm="grip"))
if grip < 0.5:
    sheet.doubt("That is a poor grip.", confirm="grip")
"""
SAID = {"wet": "no", "hot": "no", "cold": "no"}


@pytest.fixture(scope="module")
def tie(tmp_path_factory):
    path = tmp_path_factory.mktemp("own") / "tie.ipynb"
    return own_workbook(path, SETUP, PARAMETERS, STEPS, 'sheet.summary("R")')


def test_readings_that_pass_withhold_nothing_and_are_listed_as_tried(tie):
    result = frpbook.calculate(tie)
    assert (result.standing, result.questions) == ("pass", ())
    tried = {x.question: x.governing.utilisation for x in result.tried}
    assert tried == pytest.approx(
        {
            "Is it wet?": 50 / 80,
            "Is it hot?": 50 / 90,
            "Is it cold?": 50 / 100,
            "All of these together": 50 / 72,
        }
    )
    assert [x.get("role") for x in typeset(tie)[1]].count("tried") == 1


def test_a_reading_that_fails_is_a_question_and_the_results_stay_the_first_readings(tie):
    result = frpbook.calculate(tie, P="85 kN")
    assert (result.standing, result.verdict, result.R.to("kN")) == ("incomplete", "pass", 100)
    (question,) = result.to_dict()["questions"]
    assert question.startswith("Is it wet? Then the check of strength fails, at 1.06")
    assert 'wet = "yes"' in question
    assert question in result.reasons


def test_an_answer_settles_its_question(tie):
    result = frpbook.calculate(tie, P="85 kN")
    answered = frpbook.calculate(tie, P="85 kN", **result.answers[result.questions[0]]["Yes"])
    assert (answered.standing, answered.questions) == ("fail", ())
    assert frpbook.calculate(tie, P="85 kN", wet="no").standing == "pass"


def test_readings_that_fail_only_together_are_asked_and_the_idle_one_is_not(tie):
    result = frpbook.calculate(tie, P="75 kN")
    assert [x.partition("?")[0] for x in result.questions] == ["Is it wet", "Is it hot"]
    assert [x.question for x in result.tried] == ["Is it cold?"]


def test_a_design_that_fails_is_asked_nothing(tie):
    result = frpbook.calculate(tie, P="120 kN")
    assert (result.standing, result.questions, result.tried) == ("fail", (), ())


@pytest.mark.parametrize("confirmed", ["all", "wet", ["wet", "P"]])
def test_confirming_never_settles_what_an_input_can_answer(tie, confirmed):
    assert frpbook.calculate(tie, P="85 kN", confirmed=confirmed).questions


@pytest.mark.parametrize(
    "given", [{"P": "110 kN", "grip": 1.2}, {"P": "10 kN", "grip": 0.4}], ids=["question", "doubt"]
)
def test_naming_the_input_settles_what_no_input_can_answer_but_all_does_not(tie, given):
    assert frpbook.calculate(tie, **SAID, **given).standing == "incomplete"
    assert frpbook.calculate(tie, **SAID, **given, confirmed="all").standing == "incomplete"
    settled = frpbook.calculate(tie, **SAID, **given, confirmed="grip")
    assert settled.standing == "pass"
    assert any("engineer's own" in note and "grip" in note for note in settled.notes)


def test_a_question_changes_the_exit_status_only_under_strict(tie, capsys):
    words = ["run", str(tie), "-p", "P=85 kN", "--check"]
    assert main([*words, "--json"]) == 0
    assert len(json.loads(capsys.readouterr().out)["questions"]) == 1
    assert main([*words, "--strict"]) == 1


def test_a_sheet_that_designs_has_the_same_design_tried_again(tmp_path):
    design = """%%calc
R = 1.1 * P
sheet.check("Strength", P, R)
sheet.other_reading("Is it wet?", wet="yes")
"""
    recheck = """
from frpbook.sheet.result import Check
def same_design(inputs):
    ratio = float(inputs["P"] / (0.8 * R))
    return [Check("Strength", "fail" if ratio > 1 else "pass", ratio)]
sheet.recheck_with(same_design)
"""
    path = own_workbook(tmp_path / "tie.ipynb", SETUP, PARAMETERS, design, recheck)
    assert "fails, at 1.136" in frpbook.calculate(path).questions[0]


def test_a_reading_that_cannot_be_computed_has_not_passed(tmp_path):
    steps = '%%calc\nsheet.check("Strength", P, 100 * kN)\nsheet.other_reading("Less?", grip=-1)'
    result = frpbook.calculate(own_workbook(tmp_path / "tie.ipynb", SETUP, PARAMETERS, steps))
    assert "cannot check the design" in result.questions[0]


@pytest.mark.parametrize(("changes", "words"), [("", "changes no input"), (", damp=1", "damp")])
def test_a_reading_must_change_an_input(tmp_path, changes, words):
    steps = f'%%calc\nsheet.check("Strength", P, 100 * kN)\nsheet.other_reading("Wet?"{changes})'
    with pytest.raises(WorkbookError, match=words):
        frpbook.calculate(own_workbook(tmp_path / "tie.ipynb", SETUP, PARAMETERS, steps))
