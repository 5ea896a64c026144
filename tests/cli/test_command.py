"""`frpbook list`, `describe`, `run` and `lab`."""

import json

import pytest
from support import WORKBOOKS, command, edited_copy

import frpbook
from frpbook.cli import main

FLEXURE = "flexural_strengthening"


@pytest.mark.parametrize("name", WORKBOOKS)
def test_a_workbook_is_listed_described_and_run(name, capsys):
    assert main(["list"]) == 0
    assert name in capsys.readouterr().out
    assert main(["describe", name]) == 0
    described = capsys.readouterr().out
    result = frpbook.calculate(name)
    assert all(f"\n  {key} " in described for key in (*result.inputs, *result))
    assert main(["run", name]) == 0
    assert capsys.readouterr().out.strip()


def test_json_is_all_that_is_printed_and_a_parameter_overrides_the_case():
    done = command("run", FLEXURE, "-p", "n_plies=2", "case_study", "--json")
    assert (done.returncode, done.stderr) == (0, "")
    assert (
        json.loads(done.stdout)["results"]
        == (frpbook.calculate(FLEXURE, n_plies=2).to_dict()["results"])
    )


@pytest.mark.parametrize(
    ("words", "status"),
    [
        ([FLEXURE], 0),
        ([FLEXURE, "--check"], 1),
        ([FLEXURE, "t_beam", "--check"], 0),
        (["flexure"], 2),
        ([FLEXURE, "no_such_case"], 2),
        ([FLEXURE, "-p", "b"], 2),
        ([FLEXURE, "-o", "memo.txt"], 2),
        ([FLEXURE, "-o", "no such folder/memo.pdf"], 2),
    ],
)
def test_exit_status(words, status):
    assert main(["run", *words]) == status


def test_editing_an_equation_changes_the_answer(tmp_path, capsys):
    copy = edited_copy(FLEXURE, tmp_path / "mine.ipynb", ("M_ns + psi_f * M_nf", "M_ns + M_nf"))
    assert main(["run", str(copy), "--json"]) == 0
    shipped = frpbook.calculate(FLEXURE)
    edited = json.loads(capsys.readouterr().out)["results"]["M_n"]["value"]
    assert edited == pytest.approx((shipped.M_ns + shipped.M_nf).to("kN*m"))


def test_an_edit_that_breaks_equilibrium_cannot_pass(tmp_path):
    copy = edited_copy(FLEXURE, tmp_path / "mine.ipynb", ("T = A_s * f_s", "T = 1.1 * A_s * f_s"))
    assert frpbook.calculate(copy, **frpbook.load_case(FLEXURE, "t_beam")).verdict == "fail"


def test_a_broken_workbook_names_its_cell(tmp_path, capsys):
    copy = edited_copy(FLEXURE, tmp_path / "mine.ipynb", ("phi * M_n\n", "phi * M_m\n"))
    assert main(["run", str(copy)]) == 3
    assert "mine.ipynb, cell " in capsys.readouterr().err


def test_no_output_replaces_a_workbook(tmp_path):
    copy = edited_copy(FLEXURE, tmp_path / "mine.ipynb")
    before = copy.read_bytes()
    assert main(["run", str(copy), "-o", str(copy)]) == 2
    assert main(["run", FLEXURE, "-o", str(copy)]) == 2
    assert copy.read_bytes() == before


def test_lab_copies_what_is_missing_and_overwrites_nothing(tmp_path):
    mine = tmp_path / f"{FLEXURE}.ipynb"
    mine.write_text("my work")
    assert main(["lab", str(tmp_path), "--copy-only"]) == 0
    assert mine.read_text() == "my work"
    assert (tmp_path / "cases" / FLEXURE / "t_beam.toml").is_file()
