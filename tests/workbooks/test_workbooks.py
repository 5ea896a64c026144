"""What holds for every shipped workbook and case."""

import json

import pytest
from support import SHIPPED_CASES, WORKBOOKS, assert_same_numbers, reference_cases, sketch

import frpbook
from frpbook import workbook
from frpbook.workbook import catalogue


@pytest.mark.parametrize("name", WORKBOOKS)
def test_the_reference_inputs_are_all_inputs_and_all_have_defaults(name):
    about, defaults = workbook.load(name).describe()
    assert defaults.keys() == about.inputs.keys()
    assert reference_cases(name)[0]["inputs"].keys() <= defaults.keys()


@pytest.mark.parametrize("name", WORKBOOKS)
def test_the_stored_inputs_give_the_same_result_again(name):
    first = frpbook.calculate(name).to_dict()
    stored = json.loads(json.dumps(first, allow_nan=False))["inputs"]
    assert frpbook.calculate(name, **stored).to_dict() == first


@pytest.mark.parametrize("name", WORKBOOKS)
def test_the_unit_system_changes_no_result(name):
    assert_same_numbers(frpbook.calculate(name), frpbook.calculate(name, unit_system="US"), rel=0)


@pytest.mark.parametrize(("name", "case"), SHIPPED_CASES)
def test_a_shipped_case_does_what_its_title_says_and_draws_its_figures(name, case):
    sheet = workbook.load(name).run(frpbook.load_case(name, case), also=["figure"])
    title = catalogue.case_title(catalogue.cases(name)[case])
    claimed = "pass" if "passes" in title else "fail" if " fails" in title else "none"
    assert sheet.result.verdict == claimed
    assert sheet.page.figures
    assert all(sketch(figure).startswith(b"\x89PNG") for figure in sheet.page.figures)


@pytest.mark.parametrize("name", WORKBOOKS)
def test_the_panel_figure_stands_alone(name):
    assert len(workbook.load(name).run({}, also=["panel"]).page.figures) == 1


@pytest.mark.parametrize("name", WORKBOOKS)
def test_a_workbook_teaches(name):
    cells = json.loads(catalogue.find_workbook(name).read_bytes())["cells"]
    stored = [output for cell in cells for output in cell.get("outputs", ())]
    assert not [x for x in stored if x["output_type"] == "error" or x.get("name") == "stderr"]
    assert sum("answer" in cell["metadata"].get("tags", ()) for cell in cells) >= 3
    assert any("You will learn" in "".join(cell["source"]) for cell in cells)
