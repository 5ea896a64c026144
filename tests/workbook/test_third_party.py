"""Notebooks that are written for handcalcs and forallpeople, and the routes' agreement."""

import builtins
import json

import forallpeople as si
import pytest
from support import ROOT, notebook_of, own_workbook, scratch_workbook, typeset

import frpbook
from frpbook.page.blocks import line_latex
from frpbook.page.page import KEY
from frpbook.units import MPa
from frpbook.workbook import execute, load

LINTEL = ROOT / "workbooks" / "examples" / "lintel.ipynb"
STRUCTURAL = 'import math\nimport forallpeople as si\nsi.environment("structural")'


def in_a_kernel(path, **inputs):
    """The result and the steps that papermill gives."""
    outputs = execute.outputs_of(execute.execute(load(path), inputs), frozenset())
    own = [metadata.get(KEY, {}) for _, metadata in outputs]
    steps = [x for part in own for x in part.get("blocks", ()) if x["kind"] == "step"]
    return next(x["result"] for x in own if "result" in x), steps


def test_a_stock_notebook_gives_the_same_by_every_route():
    sheet, blocks = typeset(LINTEL, {"n": 3})
    result, steps = in_a_kernel(LINTEL, n=3)
    assert result == sheet.result.to_dict() == frpbook.calculate(LINTEL, n=3).to_dict()
    assert steps == json.loads(json.dumps([x for x in blocks if x["kind"] == "step"]))
    # 339.3 mm² at 420 MPa is 142.5 kN, with a lever arm of 260 - 33.53 / 2 mm.
    assert result["results"]["M_r"]["value"] == pytest.approx(31.196, rel=1e-4)
    assert ["not proved" in x["source"] for x in steps] == [True] * 5 + [False] * 3
    assert line_latex(steps[3]["lines"][0], 999).endswith(r"31.20\;\text{kN·m}")
    assert sheet.rerun(n=1).verdict == sheet.quick()(n=1).verdict == "fail"


def test_top_level_units_spoil_no_other_run(tmp_path):
    for _ in range(2):
        assert frpbook.calculate(LINTEL).standing == "pass"
    assert not hasattr(builtins, "kg")
    with pytest.raises(frpbook.WorkbookError, match="A is not defined"):
        frpbook.calculate(scratch_workbook(tmp_path / "x.ipynb", "%%calc\ny = A * a"))


def test_a_forgotten_area_is_no_ampere(tmp_path):
    setup = 'import forallpeople as si\nsi.environment("structural", top_level=True)'
    with pytest.raises(frpbook.WorkbookError, match="give that variable a value"):
        frpbook.calculate(scratch_workbook(tmp_path / "x.ipynb", setup, "%%calc\nf = 5 * kN / A"))


def test_a_plain_quantity_is_an_input_by_its_true_value():
    si.environment("structural")
    given = frpbook.calculate(LINTEL, b=10 * si.inch, f_c=0.03 * si.GPa, w_u=si.kip / si.ft)
    typed = frpbook.calculate(LINTEL, b="10 in", f_c="30 MPa", w_u="1 kip/ft")
    for name in ("M_r", "M_u"):
        assert given[name].to("kN*m") == pytest.approx(typed[name].to("kN*m"), rel=1e-5)


@pytest.mark.parametrize("run", [frpbook.calculate, typeset])
@pytest.mark.parametrize(
    ("step", "words"),
    [
        ("math.sqrt(0.9 * si.MPa)", "has no unit"),
        ("math.sqrt(f)", "has no unit"),
        ("300 * si.mm + 5", "give it a unit"),
        ("table['x'] + 5", "give it a unit"),
    ],
)
def test_the_slips_of_plain_quantities_are_refused(tmp_path, run, step, words):
    plain = "f = 0.9 * si.MPa\ntable = {'x': 300 * si.mm}"
    with pytest.raises(frpbook.WorkbookError, match=words):
        run(scratch_workbook(tmp_path / "x.ipynb", STRUCTURAL, plain, f"%%calc\nx = {step}"))


def test_plain_quantities_are_printed_as_ours(tmp_path):
    steps = "%%calc\ny = 2 * si.inch + c\nw = 2400 * si.kg / si.m**3 * g"
    plain = "c = 40 * si.mm\ng = 10 * si.m / si.s**2"
    sheet, blocks = typeset(scratch_workbook(tmp_path / "x.ipynb", STRUCTURAL, plain, steps))
    length, weight = (line_latex(x["lines"][0], 999) for x in blocks[-2:])
    assert length.endswith(r"2\;\text{in} + c = 50.8\;\text{mm} + 40\;\text{mm} = 90.8\;\text{mm}")
    assert r"10\;\text{m·s}^{-2}" in weight and weight.endswith(r"24\;\text{kN/m}^{3}")
    assert sheet.quick("y")().y == pytest.approx(90.8)
    assert (1200 * MPa).html == "1200 MPa" and "1200" in (1200 * MPa).latex


@pytest.mark.parametrize(
    ("cell", "printed"),
    [
        ("%%render symbolic\ny = n * a", r"y = n \cdot a"),
        ("%%render params 1\ny = n * a", r"y = 600.0\;\text{mm}"),
        ("%%render\nif n > 5: y = a\nelse: y = n * a", r"= 600.000\;\text{mm}"),
        ("%%render\ny = a\ny = y * n", r"300\;\text{mm} \cdot 2 = 600\;\text{mm}"),
        ("%%render\ny = 0\nfor _ in range(n):\n    y += a", r"y = 600\;\text{mm}"),
    ],
)
def test_the_options_and_forms_of_a_stock_cell(tmp_path, cell, printed):
    path = scratch_workbook(tmp_path / "x.ipynb", "from handcalcs import render", cell)
    sheet, blocks = typeset(path)
    assert sheet.result.y == frpbook.calculate(path).y == 2 * sheet.variable("a")
    assert line_latex(blocks[-1]["lines"][-1], 999).endswith(printed)


def test_a_second_parameters_cell_is_overridden_as_the_first_is(tmp_path):
    setup = (
        "import math\nfrom frpbook.sheet import *\nsheet = Sheet(globals(), 'two')\n"
        "sheet.inputs('', a=Measure('', 'mm', 1, 99), b=Measure('', 'mm', 1, 99))\n"
        "sheet.results('mm', y='')"
    )
    path = notebook_of(
        tmp_path / "x.ipynb",
        (setup, []),
        ("a = '4 mm'", ["parameters"]),
        ("b = '9 mm'", ["parameters"]),
        ("sheet.read()", []),
        ("# Mean\n%%calc\ny = math.sqrt(a * b)", []),
        ("sheet.summary()", []),
    )
    result, _ = in_a_kernel(path, b="25 mm")
    assert result == frpbook.calculate(path, b="25 mm").to_dict()
    assert result["results"]["y"]["value"] == pytest.approx(10)


def test_a_kernel_gives_the_error_that_this_process_gives(tmp_path):
    setup = 'sheet = Sheet(globals(), "x")\nsheet.inputs("", A_s=Number("", 0, 9))'
    path = own_workbook(tmp_path / "x.ipynb", setup, "A_s = 1", "%%render\nF = As * 2")
    for run in (frpbook.calculate, in_a_kernel):
        with pytest.raises(frpbook.WorkbookError) as caught:
            run(path)
        wanted = "x.ipynb, cell 4: `F = As * 2`: As is not defined. Did you mean A_s?"
        assert str(caught.value) == wanted


def test_a_kernel_that_dies_is_one_line(tmp_path):
    path = scratch_workbook(tmp_path / "x.ipynb", "import os\nos._exit(1)")
    with pytest.raises(frpbook.WorkbookError, match="Python stopped in the middle of a cell"):
        in_a_kernel(path)
