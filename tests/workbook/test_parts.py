"""A workbook that runs another."""

import pytest
from support import own_workbook, typeset

import frpbook
from frpbook.cli import main

SETUP = """
import frpbook
from frpbook.workbook import include
sheet = Sheet(globals(), "frame")
sheet.inputs("Loads", V=Measure("Shear", "kN", 0, 1e4), whole=Flag("Give the whole web"))
sheet.results("kN", strength="Strength of the web")
"""
PART = """
web = frpbook.load_case("shear_strengthening", "complete_wrap")
web = web if whole else {name: x for name, x in web.items() if name != "fibre"}
part = include(sheet, "shear_strengthening", web | {"V_u": V or web["V_u"]}, "At support B")
strength = part.phi_V_n
"""


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    path = tmp_path_factory.mktemp("parts") / "frame.ipynb"
    return own_workbook(path, SETUP, 'V = "0 kN"\nwhole = True', PART, 'sheet.summary("strength")')


def test_the_inner_checks_and_standing_are_the_outer_workbooks(book):
    assert frpbook.calculate(book).standing == "pass"
    failed = frpbook.calculate(book, V="5000 kN")
    assert (failed.standing, failed.governing.name) == ("fail", "At support B: Shear strength")
    loose = frpbook.calculate(book, whole=False)
    assert loose.standing == "incomplete" and "fibre" in loose.doubts[0]


def test_the_inner_steps_are_printed_with_one_verdict_only(book):
    case = frpbook.load_case("shear_strengthening", "complete_wrap")
    inner, outer = typeset("shear_strengthening", case)[1], typeset(book)[1]
    steps = [[x for x in blocks if x["kind"] == "step"] for blocks in (inner, outer)]
    assert steps[0] == steps[1] != []
    assert [x["kind"] for x in outer].count("verdict") == 1


def test_a_memo_has_the_part_under_its_own_heading(book, tmp_path):
    assert main(["run", str(book), "-o", str(tmp_path / "memo.html")]) == 0
    page = (tmp_path / "memo.html").read_text(encoding="utf-8")
    assert "At support B</h" in page and "The member without FRP</h" in page
    assert "How the method does on tests" not in page
