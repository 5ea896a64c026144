"""A workbook in a live kernel, with cells run again and out of order as in JupyterLab."""

import json
import os
import subprocess
import sys

import nbformat
import pytest
from IPython.core.interactiveshell import InteractiveShell
from support import ROOT, SCRATCH_SETUP, notebook_of

import frpbook
from frpbook import display
from frpbook.page.page import KEY
from frpbook.panel.source import as_run

CELLS = {
    "setup": SCRATCH_SETUP,
    "inputs": 'a = "300 mm"\nn = 2',
    "read": "sheet.read()",
    "step": "%%calc\ny = n * a",
    "check": '%%calc\nutil = sheet.check("Length", y, 1 * m)',
    "verdict": "verdict = sheet.result.verdict",
}


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    monkeypatch.setitem(sys.modules, "__main__", sys.modules["__main__"])
    shell = InteractiveShell.instance()

    def run(name, source=None):
        """Run one cell; give its error, or else the latest verdict."""
        outcome = shell.run_cell(source or CELLS[name], cell_id=name)
        return outcome.error_in_exec or shell.user_ns.get("verdict")

    with display.shown_in("SI"):
        assert [run(name) for name in CELLS][-1] == "pass"
        yield run
    InteractiveShell.clear_instance()


def test_new_inputs_give_no_verdict_until_the_steps_have_run(run):
    run("inputs", 'a = "600 mm"\nn = 2')
    assert isinstance(run("verdict"), frpbook.WorkbookError)
    run("read")
    run("step")
    run("check")
    assert run("verdict") == "fail"


def test_an_edited_step_makes_the_later_ones_stale(run):
    run("step", "%%calc\ny = 2 * n * a")
    assert "Run All Cells" in str(run("verdict"))
    run("check")
    assert run("verdict") == "fail"


def test_a_failed_step_leaves_no_verdict(run):
    first = str(run("step", "%%calc\ny = a / (n - 2)"))
    assert first.startswith("`y = a / (n - 2)`: ZeroDivisionError")
    run("check")
    assert first in str(run("verdict"))


def test_later_errors_repeat_the_first(run):
    run("inputs", "a = 700 mm\nn = 2")
    for name in ("read", "step", "check", "verdict"):
        assert '`a = 700 mm` is not valid Python. Write "700 mm"' in str(run(name))
    assert [run(name) for name in CELLS][-1] == "pass"


COUNT = "verdict = [(x.name, x.status) for x in sheet.result.checks]"


@pytest.mark.parametrize("magic", ["%%calc\n", "# Above the magic\n%%calc\n", "%%render\n", ""])
def test_a_cell_that_runs_again_does_not_double_its_checks(run, magic):
    for limit in (100, 100, 900):
        run("more", f'{magic}sheet.check("Length", y, {limit} * mm)')
    assert run("verdict", COUNT) == [("Length", "pass"), ("Length (2)", "pass")]
    run("check")
    assert "Run All Cells" in str(run("verdict"))


def test_a_second_run_sees_a_unit_that_a_later_variable_hid(run):
    for _ in range(2):
        for name in CELLS:
            run(name, "%%calc\ny = 20 * cm\ncm = 3" if name == "step" else None)
        assert run("verdict", "verdict = y.to('mm')") == pytest.approx(200)


def test_an_exit_is_an_error(run):
    assert "cannot stop half way" in str(run("more", "import sys\nsys.exit()"))


def test_the_panel_computes_a_cell_that_is_not_yet_saved(run, tmp_path, monkeypatch):
    cells = [(text, ["parameters"] * (name == "inputs")) for name, text in CELLS.items()]
    saved = json.loads(notebook_of(tmp_path / "scratch.ipynb", *cells).read_bytes())
    for entry, name in zip(saved["cells"], CELLS, strict=True):
        entry["id"] = name
    (tmp_path / "scratch.ipynb").write_text(json.dumps(saved))
    monkeypatch.chdir(tmp_path)
    run("limit", "most = 500 * mm")
    run("new", '%%calc\nsheet.check("New", y, most)')
    book = as_run(run("verdict", "verdict = sheet"))
    assert [book.run({"n": n}).result.verdict for n in (1, 2)] == ["pass", "fail"]


def test_a_misspelt_name_in_the_parameters_cell_is_refused(run):
    run("inputs", 'a = "300 mm"\nn = 2\nN = 3')
    assert "Did you mean n?" in str(run("read"))


def papermill(tmp_path, *parameters):
    book = ROOT / "workbooks" / "flexural_strengthening.ipynb"
    line = [sys.executable, "-m", "papermill", book, tmp_path / "out.ipynb", "-p", *parameters]
    own_kernel = {"JUPYTER_PATH": os.path.join(sys.prefix, "share", "jupyter")}
    return subprocess.run(line, env=os.environ | own_kernel, capture_output=True, text=True)


def test_plain_papermill_gives_the_same_answers(tmp_path):
    assert papermill(tmp_path, "n_plies", "2").returncode == 0
    cells = nbformat.read(tmp_path / "out.ipynb", 4).cells
    own = [x.get("metadata", {}).get(KEY, {}) for cell in cells for x in cell.get("outputs", ())]
    (result,) = [x["result"] for x in own if "result" in x]
    assert result == frpbook.calculate("flexural_strengthening", n_plies=2).to_dict()


def test_plain_papermill_stops_at_an_unknown_parameter(tmp_path):
    done = papermill(tmp_path, "fc", "45")
    assert done.returncode != 0
    assert "fc is not an input of flexural_strengthening. Did you mean f_c?" in done.stderr


@pytest.fixture
def page(run, monkeypatch):
    """The outputs that can be updated, by their ids, after a run that ends in a summary."""
    outputs = {}

    def publish(data, metadata=None, *, transient=None, **_):
        if transient:
            outputs[transient["display_id"]] = data["text/markdown"]

    for name in CELLS:
        run(name)
        if name == "read":
            monkeypatch.setattr(InteractiveShell.instance().display_pub, "publish", publish)
            run("helper", "def double(x):\n    return 2 * x")
            run("plain", "reach = double(a)")
            run("uses", "%%calc\nz = reach")
    run("summary", 'sheet.summary("y")')
    assert [">PASS<" in x for x in outputs.values()] == [True, True]
    return outputs


@pytest.mark.parametrize(
    ("name", "source"),
    [
        ("setup", None),
        ("inputs", 'a = "600 mm"\nn = 2'),
        ("inputs", "a = 600 mm"),
        ("read", None),
        ("helper", "def double(x):\n    return 3 * x"),
        ("step", "%%calc\ny = 2 * n * a"),
        ("step", "%%calc\ny = 2 * * a"),
    ],
)
def test_a_cell_that_runs_alone_withdraws_every_pass_below_it(run, page, name, source):
    run(name, source)
    assert [">OUT OF DATE<" in x and "PASS" not in x for x in page.values()] == [True, True]


@pytest.mark.parametrize("name", ["check", "added"])
def test_the_last_step_or_an_added_one_withdraws_the_summary(run, page, name):
    summary = list(page)[1]
    run(name, '%%calc\nutil = sheet.check("Length", y, 0.1 * m)')
    assert ">OUT OF DATE<" in page[summary]


def test_a_look_at_a_value_or_a_slip_in_an_answer_withdraws_nothing(run, page, capsys):
    run("look", "y")
    run("checker", "from frpbook.workbook.exercises import Exercises")
    run("answer", 'Exercises("lesson2_strengthening").check("four_plies", debonding)')
    assert "WorkbookError: debonding is not defined" in capsys.readouterr().out
    assert all(">PASS<" in x for x in page.values())


@pytest.mark.parametrize(
    ("typed", "remedy"), [("137 mm", 'Write "137 mm", with'), ("0,00545", "write 0.00545.")]
)
def test_a_slip_in_an_answer_is_explained_and_blamed_for_nothing_else(run, capsys, typed, remedy):
    run("answer", f"answer = {typed}  # in place of None")
    said = capsys.readouterr().out
    assert remedy in said and "SyntaxError" not in said
    run("step")
    assert "out of date" in str(run("verdict"))


def test_a_check_that_no_longer_runs_leaves_no_verdict(run):
    run("more", 'sheet.check("Width", y, 1 * mm)')
    run("more", 'sheet.check("Width", y, 1 mm)')
    assert isinstance(run("verdict"), frpbook.WorkbookError)
