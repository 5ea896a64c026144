"""A calculation cell prints what it computed, or refuses."""

import pytest
from calculator import audit
from support import scratch_workbook, typeset

import frpbook
from frpbook.page.blocks import block_html, line_latex


def printed(tmp_path, source):
    sheet, blocks = typeset(scratch_workbook(tmp_path / "x.ipynb", f"%%calc\n{source}"))
    assert audit(blocks)[1] == []
    return sheet.result, [line_latex(x, 999) for block in blocks for x in block.get("lines", ())]


@pytest.mark.parametrize(
    ("source", "y"),
    [
        ("b = 400 * mm\ny = a if a > b else b", 400),
        ("y = a if a > 0 else -a", 300),
        ("y = a\ny = y * 2", 600),
        ("y = -(a**2) / mm", -90000),
        ("k = -3\ny = (2 - k) * a", 1500),
        ("y = (\n    a\n    + 2 * a\n)", 900),
        ("k = 9\ny = a / sqrt(k) * (n + k)", 1100),
        ("y = a / (n / 4) / 3", 200),
        ("k = -2\ny = k**2 * a", 1200),
        ("y = a * n ** (1 / n) ** 2", 300 * 2**0.25),
        ("deflection = a / 250\ny = deflection", 1.2),
        ("k = 1.0000123\ny = (k - 1) * a", 0.00369),
    ],
)
def test_awkward_forms_are_printed_truthfully(tmp_path, source, y):
    result, lines = printed(tmp_path, source)
    assert result.y.to("mm") == pytest.approx(y)
    assert lines[-1].startswith("y = ")


def test_a_branch_says_why_it_was_taken(tmp_path):
    _, lines = printed(tmp_path, "b = 400 * mm\ny = a if a > b else b")
    assert lines[1] == r"a = 300\;\text{mm} \leq b = 400\;\text{mm}"
    assert lines[2].startswith("y = b")


def test_a_formula_says_why_it_passed_an_early_return(tmp_path):
    _, lines = printed(tmp_path, "e = -0.01\nf_s = aci318.steel_stress(2e5 * MPa, e, 420 * MPa)")
    assert lines[-2] == "e = -0.01 < 0"


def test_greek_names_are_greek(tmp_path):
    assert printed(tmp_path, "lambda_c = 2 * n")[1][0].startswith(r"\lambda_{c}")


def test_a_formula_prints_its_own_source(tmp_path):
    _, lines = printed(tmp_path, "f_c = 25 * MPa\nE_c = aci318.concrete_modulus(f_c)")
    assert r"4700 \cdot \sqrt { f_{c} } = 4700 \cdot \sqrt { 25 }" in lines[1]


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("y = a\ny += a", "Write it out in full"),
        ("y = a ^ 2", "a power is"),
        ("y = 2 * (a if n else a)", "a line and a name of its own"),
        ("for _ in range(2): y = a", "ordinary cell"),
        ("y = a * a", "must be in mm"),
        ("y = a + 3", "give it a unit"),
        ("y = a / (n - 2)", "ZeroDivisionError"),
    ],
)
def test_a_line_that_cannot_be_true_stops_the_run(tmp_path, source, cause):
    with pytest.raises(frpbook.WorkbookError, match=cause):
        frpbook.calculate(scratch_workbook(tmp_path / "x.ipynb", f"%%calc\n{source}"))


def test_an_input_changed_behind_the_sheet_is_noticed(tmp_path):
    path = scratch_workbook(tmp_path / "x.ipynb", "a = 2 * a", "%%calc\ny = a")
    with pytest.raises(frpbook.WorkbookError, match="a was changed after the inputs were read"):
        frpbook.calculate(path)


def test_a_users_text_is_neither_markup_nor_maths(tmp_path):
    cell = 'sheet.note(Verbatim("$5 *x* <b>y</b> $"))'
    shown = block_html(typeset(scratch_workbook(tmp_path / "x.ipynb", cell))[1][-1])
    assert not {"$", "*"} & set(shown) and "<b>" not in shown
