"""What users write in their own cells is shown truly, doubted, or refused with the remedy."""

import json
import math

import pytest
from calculator import audit
from support import ROOT, edited_copy, notebook_of, own_workbook, typeset

import frpbook
from frpbook.cells import edits
from frpbook.page.blocks import line_latex
from frpbook.workbook import load

TIE = ROOT / "workbooks" / "examples" / "tie.ipynb"
RELEASE = ROOT / "tests" / "stored" / "0.1.0"


@pytest.fixture
def tie(tmp_path):
    """The example, where f_f is 1250 MPa, with cells added above its summary."""

    def made(*sources):
        cells = [(x.text, sorted(x.tags)) for x in load(TIE).sources if x.is_code]
        end = next(n for n, (text, _) in enumerate(cells) if "sheet.summary" in text)
        added = [(source, []) for source in sources]
        return notebook_of(tmp_path / "tie.ipynb", *cells[:end], *added, cells[end])

    return made


def shown(path, **inputs):
    """The sheet and its steps, once every line is redone and the silent route agrees."""
    sheet, blocks = typeset(path, inputs)
    assert audit(blocks)[1] == []
    assert sheet.result.to_dict() == frpbook.calculate(path, **inputs).to_dict()
    return sheet, [x for x in blocks if x["kind"] == "step"]


def last_line(steps):
    return line_latex(steps[-1]["lines"][-1], 9999)


@pytest.mark.parametrize(
    ("test", "status", "utilisation"),
    [
        ("f_f <= 500 * MPa", "fail", 2.5),
        ("500 * MPa >= f_f", "fail", 2.5),
        ("f_f <= 2500 * MPa", "pass", 0.5),
        ("f_f < 1250 * MPa", "fail", 1),
        ("f_f >= 1250 * MPa", "pass", 1),
        ("f_f > 0", "pass", 0),
        ("0 < f_f < 500 * MPa", "fail", None),
        ("f_f > 0 and w_f < 1 * m", "pass", None),
        ("fibre == 'glass'", "fail", None),
        ("not f_f > 500 * MPa", "fail", None),
    ],
)
def test_a_comparison_is_the_check_that_it_reads_as(tie, test, status, utilisation):
    sheet, steps = shown(tie(f'%%calc\nsheet.check("Cap", {test})'))
    check = sheet.result.checks[-1]
    assert (check.status, sheet.result.standing) == (status, status)
    assert check.utilisation == pytest.approx(utilisation)
    assert steps[-1]["lines"][-1]["status"] == status
    assert sheet.quick()().verdict == sheet.rerun(T="150.0 kN").verdict == status


def test_a_comparison_in_an_ordinary_cell_fails_too(tie):
    path = tie('sheet.check("Cap", f_f <= f_fu / 9)')
    assert frpbook.calculate(path).verdict == "fail"


def test_two_checks_of_one_name_both_count_by_every_route(tie):
    first, second = (f'%%calc\nsheet.check("Cap", {x}, 500 * MPa)' for x in ("f_f", "f_fu / 9"))
    sheet, _ = shown(tie(first, second))
    wanted = [("Creep rupture", "pass"), ("Cap", "fail"), ("Cap (2)", "pass")]
    again = (sheet.result.checks, sheet.rerun(T="140 kN").checks, sheet.quick()().checks.values())
    for checks in again:
        assert [(x.name, x.status) for x in checks] == wanted
    assert sheet.search("T", ["10 kN"], "pulls").least() == "10 kN"


def test_a_check_inside_a_test_counts_once(tie):
    sheet, _ = shown(tie('%%calc\nif sheet.check("Cap", f_f, f_fu) < 1:\n    x = 2 * f_f'))
    assert len(sheet.result.checks) == 2


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ('%%calc\nsheet.check("M", -900 * kN * m, 100 * kN * m)', "abs"),
        ('%%calc\nsheet.check("M", -900 * kN * m, -100 * kN * m)', "negative limit"),
        ('%%calc\nsheet.check("M", -T <= 100 * kN)', "abs"),
        ("f_f = f_f / 2", "`f_f = f_f / 2` changes f_f"),
        ("%%calc\nx = min(0,85 * k, 1)", "write 0.85"),
        ("%%calc\nx = max(0,1-k)", "put a space"),
        ("%%calc\nx = 1,5", "write 1.5"),
        ("%%calc\nx = sin(45)", "45 * deg"),
        ("import math\n--%%calc\ntheta = 30\nx = math.cos(theta)", "30 * deg"),
        ("%%calc\nf_f <= 500 * MPa", "is false, and is no check"),
        ("%%calc\nfine = f_f <= 500 * MPa", "is false, and no step uses it"),
    ],
)
def test_what_may_be_a_slip_is_never_a_green_pass(tie, source, words):
    result = shown(tie(*source.split("--")))[0].result
    assert (result.verdict, result.standing) == ("pass", "incomplete")
    assert [words in doubt for doubt in result.doubts] == [True]


@pytest.mark.parametrize(
    "source",
    [
        "%%calc\nx = max(0, 1 - k) + sin(0.5) + sin(45 * deg) + cos(pi / 4)",
        "%%calc\nxs = [1,2,3]\nf_f <= f_fu",
        "%%calc\nlow = f_f < 500 * MPa\nx = 1 if low else 2",
        "k = 7",
    ],
)
def test_sound_cells_raise_no_doubt(tie, source):
    assert shown(tie(source))[0].result.standing == "pass"


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ("%%calc\nf_d = 0,85 * f_fu", "write 0.85"),
        ("%%calc\nf_d = 1,05 * f_fu", "write 1.05"),
        ("%%calc\nx = atan(1) * deg", "Multiply it by rad"),
        ("%%calc\nt = acos(k)\nx = t * deg", "Multiply it by rad"),
        ("import sys\nsys.exit()", "`sys.exit()`: A workbook cannot stop"),
        ("%%calc\nx = 2\nF = wf * f_f", "`F = wf * f_f`: wf is not defined. Did you mean w_f?"),
        ("%%calc\nx = 5 * Mpa", "Did you mean MPa?"),
        ("%%calc\nx = sqrt(f_f)", "sqrt(f_c / MPa)"),
        ("%%calc\nx = N / (w_f * t_f)", "N is not defined. Set it first"),
        ("%%calc\nx = 0.85 * N / w_f", "N is not defined"),
        ("%%calc\nx = psi * f_fu", "psi is not defined"),
        ("%%calc\nif k > 1:\n    m = 2\nx = m * w_f", "m is not defined"),
        ("%%calc\nh = 700 mm", "quotation marks. In a %%calc cell, write 700 * mm"),
        ("x = 50 * cm", "from frpbook.units import cm"),
        ("%%calc\nx = f_f.split()", 'x.to("mm")'),
        ("%%calc\nsheet.check(f_f <= f_fu)", "demand"),
        ("%%render\nx = f_f / (k - k)", "`x = f_f / (k - k)`: ZeroDivisionError"),
    ],
)
def test_an_error_is_one_line_and_the_same_shown_or_silent(tie, source, words):
    errors = []
    for run in (frpbook.calculate, typeset):
        with pytest.raises(frpbook.WorkbookError) as caught:
            run(tie(source))
        errors.append(str(caught.value))
    assert errors[0] == errors[1] and "\n" not in errors[0]
    assert errors[0].startswith("tie.ipynb, cell 5: ") and words in errors[0]


@pytest.mark.parametrize(
    ("step", "value", "printed"),
    [
        ("min([w_f, t_f]) / mm", 1.2, r"\operatorname{min} \left( w_{f}"),
        ("sum([w_f, 2 * t_f]) / mm", 102.4, r"w_{f} + 2 \cdot t_{f}"),
        ("np.sum(sizes) / mm", 101.2, "_{1} + "),
        ("ceil(w_f / (30 * mm))", 4, r"\left\lceil 3.333 \right\rceil = 4"),
        ("math.floor(300 * mm / w_f)", 3, r"\lfloor"),
        ("np.log10(w_f / mm)", 2, r"\log_{10}"),
        ("math.log(8, 2)", 3, r"\frac{ \ln"),
        ("asin(k) + np.arccos(k)", math.pi / 2, r"\arccos \left( k"),
        ("math.pi * k + np.pi - pi", math.pi * 0.55, r"\pi \cdot k + \pi - \pi"),
        ("math.sqrt(w_f * t_f) / mm", 120**0.5, r"\sqrt"),
        ("np.sqrt(w_f * t_f) / mm", 120**0.5, r"\sqrt"),
        ("np.maximum(w_f, 50 * cm) / w_f", 5, r"50\;\text{cm}"),
        ("max(w_f, 0.0) / w_f", 1, "max"),
        (
            "25 * N / mm**2 / f_f",
            0.02,
            r"\frac{ 25\;\text{N/mm}^{2} }{ f_{f} } = \frac{ 25\;\text{MPa}",
        ),
        (f"min({', '.join(f'{n} * k' for n in range(13, 0, -1))})", 0.55, "13"),
        ("2 * aci318.concrete_modulus(25 * MPa) / GPa", 47, r"2 \cdot E_{c}"),
    ],
)
def test_functions_print_their_working_however_they_are_spelt(tie, step, value, printed):
    imports = (
        "import math\nimport numpy as np\nfrom frpbook.codes import aci318\nsizes = [w_f, t_f]"
    )
    sheet, steps = shown(tie(imports, f"%%calc\nx = {step}"))
    assert sheet.variable("x") == pytest.approx(value)
    assert sheet.quick("x")().x == pytest.approx(value)
    assert printed in last_line(steps)


@pytest.mark.parametrize(
    ("source", "printed"),
    [
        ("2 * f_f", r"2 \cdot f_{f} = 2 \cdot 1250\;\text{MPa} = 2500\;\text{MPa}"),
        ("f_f", r"f_{f} = 1250\;\text{MPa}"),
        ("max(k, 1)", "= 1"),
        ("high = f_f > 1 * GPa", r"f_{f} = 1250\;\text{MPa} > 1\;\text{GPa} = 1000\;\text{MPa}"),
        ("xs = [k, 2 * k]", r"_{2} = 2 \cdot k = 2 \cdot 0.55 = 1.1"),
        ("x = 25 * N / mm**2", r"x = 25\;\text{N/mm}^{2} = 25\;\text{MPa}"),
        ("x = f_f.prefix('k')", r"x = 1250\;\text{MPa}"),
    ],
)
def test_nothing_vanishes_from_the_page(tie, source, printed):
    assert last_line(shown(tie(f"%%calc\n{source}"))[1]).endswith(printed)


def test_a_users_names_win_over_the_units(tie):
    cells = "%%calc\nL = 2 * m", "m = 3", "%%calc\nN = 2 * T\nexp = 3\nx = m * N * exp / T"
    sheet, _ = shown(tie(*cells))
    assert (sheet.variable("L").to("m"), sheet.variable("x")) == (2, 18)
    assert sheet.rerun(T="100 kN").verdict == "pass"


def test_results_are_in_the_units_that_their_author_declared(tie):
    declared = "\n".join(
        f'sheet.results("{unit}", {name}="")'
        for unit, name in (("cm", "b"), ("kPa", "p"), ("%", "r"))
    )
    sheet, steps = shown(tie(declared, "%%calc\nb = 2 * w_f\np = f_f / 1000\nr = t_f / w_f"))
    ends = [step["lines"][0]["stages"][-1][0] for step in steps[-3:]]
    assert ends == [r"20\;\text{cm}", r"1250\;\text{kPa}", r"1.2\;\%"]
    assert sheet.result.r == pytest.approx(0.012)
    assert sheet.result.to_dict()["results"]["r"] == {"value": 1.2, "unit": "%"}


def test_feet_become_inches_where_a_line_mixes_them(tie):
    source = (
        "%%calc\nM = 10 * kip * ft\nf = M / (4 * inch**3)\nM_2 = 2 * M\nM_3 = f * (2 * inch**3)"
    )
    lines = [last_line([x]) for x in shown(tie(source), unit_system="US")[1][-3:]]
    assert r"\frac{ 120\;\text{kip·in} }{ 4\;\text{in}^{3} } = 30\;\text{ksi}" in lines[0]
    assert "kip·in" not in lines[1]
    assert lines[2].endswith(r"= 60\;\text{kip·in} = 5\;\text{kip·ft}")


@pytest.mark.parametrize(
    ("comment", "caption", "source"),
    [
        ("# Twice [ACI; Unchecked]", "Twice", "ACI; not checked against the code text"),
        ("# Twice [ACI, unchecked]", "Twice", "ACI; not checked against the code text"),
        ("# Twice [Smith, 2002]", "Twice", "Smith, 2002"),
        ("# Width [m]", "Width [m]", ""),
        ("# x = 3 * w_f", "", ""),
        ("# Width\n# x = 3 * w_f", "Width", ""),
    ],
)
def test_comments_are_understood(tie, comment, caption, source):
    for cell in (f"%%calc\n{comment}\nx = 2 * w_f", f"{comment}\n%%calc\nx = 2 * w_f"):
        sheet, steps = shown(tie(cell))
        assert ("".join(x for _, x in steps[-1]["caption"]), steps[-1]["source"]) == (
            caption,
            source,
        )
        assert bool(sheet.used_rules) == ("not checked" in source)


@pytest.mark.parametrize("form", ["min({})", "sqrt(sum([{}]) * MPa)", "sum([{}]) / (2 * k)"])
def test_a_long_term_may_break(tie, form):
    terms = ", ".join(f"{n}.25 * k * f_f * w_f / t_f + f_fu" for n in range(1, 6))
    _, steps = shown(tie(f"%%calc\nx = {form.format(terms)}"))
    assert len(steps[-1]["lines"][0]["stages"][1]) >= 5


def test_a_formula_in_a_cell_prints_its_source(tie):
    definition = (
        "from frpbook.formula import Stress, formula\nfrom frpbook.maths import sqrt\n"
        '@formula("E_c", empirical=True)\ndef modulus(f: Stress) -> Stress:\n'
        "    return 4700 * sqrt(f)"
    )
    assert r"4700 \cdot \sqrt" in last_line(shown(tie(definition, "%%calc\nE = modulus(f_f)"))[1])


GRADES = """
sheet = Sheet(globals(), "grades")
sheet.inputs("Concrete", f_ck=Number("Grade", 1, 99), f_cd=Number("Design", 1, 99))
"""


def test_an_override_may_not_leave_a_default_stale(tmp_path):
    path = own_workbook(tmp_path / "x.ipynb", GRADES, "f_ck = 30\n_f = f_ck\nf_cd = _f / 1.5")
    assert frpbook.calculate(path, f_ck=30).inputs["f_cd"] == 20
    assert frpbook.calculate(path, f_ck=45, f_cd=30).inputs["f_cd"] == 30
    with pytest.raises(frpbook.InputError, match="f_cd is worked out from f_ck"):
        frpbook.calculate(path, f_ck=45)


def test_a_default_with_no_description_points_to_the_remedy(tmp_path):
    path = own_workbook(tmp_path / "x.ipynb", GRADES, "f_ck = 30\nf_cd = 20\nspan = 3")
    with pytest.raises(frpbook.InputError, match=r"span is not an input.*sheet\.inputs"):
        frpbook.calculate(path)


def edited_steps(path):
    steps = (x for x in typeset(path)[1] if x["kind"] == "step")
    return [x for x in steps if "edited" in x["source"]]


def test_an_edited_step_loses_its_backing_and_an_old_one_does_not(tmp_path):
    old = RELEASE / "flexural_strengthening.ipynb"
    assert edited_steps(old) == []
    for book in (old, "flexural_strengthening"):
        copy = edited_copy(book, tmp_path / "x.ipynb", ("psi_f = 0.85", "psi_f = 1.0"))
        (step,) = edited_steps(copy)
        assert step["lines"][0]["name"] == r"\psi_{f}"
        assert step["caution"] and "published" not in step["source"]


def test_an_edited_equation_of_an_open_cell_loses_its_backing(tmp_path):
    for book in (RELEASE.with_name("0.2.0") / "shear_strut_tie.ipynb", "shear_strut_tie"):
        assert edited_steps(book) == []
        change = ("return 0.6 * f_cd", "return 0.4 * f_cd")
        (step,) = edited_steps(edited_copy(book, tmp_path / "x.ipynb", change))
        assert step["lines"][0]["name"] == "Q" and step["caution"]


def test_every_released_step_is_known():
    known = json.loads(edits.RELEASED.read_bytes())
    for path in (ROOT / "tests" / "stored").glob("*/*.ipynb"):
        if path.stem != "tie":
            marks = edits.marks(edits.calculation_cells(path)) | edits.formula_marks(path)
            assert marks <= set(known[path.stem].split())
