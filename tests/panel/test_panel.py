"""The panel's behaviour, without a browser."""

import base64
import json
import re
from functools import partial

import pytest
from support import SHIPPED_CASES, rows_workbook

import frpbook
from frpbook import workbook
from frpbook.panel.view import Panel
from frpbook.workbook import catalogue

NAME = "flexural_strengthening"


def panel_of(name, above=None):
    return Panel(partial(workbook.load, name), above)


def case_file(panel):
    return base64.b64decode(re.search('base64,([^"]*)', panel.case_link.value)[1])


@pytest.fixture
def panel():
    return panel_of(NAME, workbook.load(NAME).run({}))


@pytest.mark.parametrize(("name", "case"), SHIPPED_CASES)
def test_a_picked_case_passes_through_the_form_unchanged(name, case):
    panel = panel_of(name)
    panel.cases.value = catalogue.cases(name)[case]
    wanted = frpbook.calculate(name, **frpbook.load_case(name, case))
    saved = json.loads(case_file(panel))
    assert wanted.inputs.items() <= saved.items()
    assert frpbook.calculate(name, **saved).to_dict() == wanted.to_dict()
    assert "<img" in panel.figure.value


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("n_plies", "2.5", "whole number"),
        ("b", "", "needs a value"),
        ("d", "1 m", "outside the beam"),
    ],
)
def test_a_bad_value_is_explained_beside_its_field_and_leaves_nothing(panel, name, text, words):
    field = panel.form.fields[name]
    good, field.box.value = field.box.value, text
    assert words in field.message.value
    assert "No result" in panel.outcome.value and "FAIL" not in panel.outcome.value
    assert panel.figure.value == panel.details.value == panel.case_link.value == ""
    assert panel.make.disabled
    field.box.value = good
    assert field.message.value == "" and "FAIL" in panel.outcome.value


def test_the_panel_says_when_it_differs_from_the_sheet_above(panel):
    assert "These are the values of the worked sheet" in panel.banner.value
    panel.form.fields["n_plies"].box.value = "4"
    assert (
        "n_plies is 4 here and 3 above" in panel.banner.value and "774 kN·m" in panel.outcome.value
    )


def test_a_change_withdraws_the_working_and_the_memo_of_the_values_before(panel):
    panel.show_working()
    panel.memo_link.value = "a link"
    assert "762.9" in str(panel.working.outputs)
    panel.form.fields["n_plies"].box.value = "4"
    assert (panel.working.outputs, panel.memo_link.value) == ((), "")


def test_only_the_fields_in_use_are_shown(panel):
    panel.form.fields["system"].box.value = "nsm"
    hidden = {name for name, x in panel.form.fields.items() if x.widget.layout.display == "none"}
    assert "n_plies" in hidden and "n_bars" not in hidden
    assert "d_f is needed" in panel.form.fields["d_f"].message.value


def test_a_downloaded_case_loads_again_and_a_bad_one_changes_nothing(panel):
    panel.form.fields["project"].box.value = "none <b>$x$</b> ñ"
    saved, other = case_file(panel), panel_of(NAME)
    other.load("mine.json", saved)
    other.load("bad.toml", b'b = "1 m"\nfc = "3 MPa"')
    assert "Did you mean f_c?" in other.loaded.value and case_file(other) == saved


def test_a_field_is_given_once_it_is_edited_or_confirmed():
    panel = panel_of("shear_strengthening")
    fields = panel.form.fields

    def asked():
        return [name for name, x in fields.items() if x.confirm.layout.display != "none"]

    assert asked() == []
    fields["layout"].box.value = "continuous"
    assert "INCOMPLETE" in panel.outcome.value and {"b_w", "V_u"} <= set(asked())
    assert "layout" not in asked()
    other = panel_of("shear_strengthening")
    other.load("saved.json", case_file(panel))
    assert other.outcome.value == panel.outcome.value
    for name in asked():
        fields[name].confirm.click()
    assert "INCOMPLETE" not in panel.outcome.value and "All 2 checks pass" in panel.outcome.value


def test_a_table_of_rows_is_edited_in_a_grid(tmp_path):
    panel = panel_of(rows_workbook(tmp_path / "rows.ipynb"))
    field = panel.form.fields["loads"]
    grid = field.box
    grid.add.click()
    grid.rows[-1]["load"].value = "5"
    assert "row 3" in field.message.value and "No result" in panel.outcome.value
    grid.rows[-1]["kind"].value = "live"
    grid.rows[-1]["load"].value = "5 kN"
    assert "35 kN" in panel.outcome.value
    grid.rows[0][" remove"].click()
    assert [row["load"] for row in json.loads(case_file(panel))["loads"]] == ["20 kN", "5 kN"]
