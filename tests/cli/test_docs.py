"""The manual's commands and examples run, and its links lead somewhere."""

import os
import re
import shlex
import shutil
import subprocess
import sys

import nbformat
import pytest
from support import ROOT, command

import frpbook
from frpbook.cli import main

PAGES = {path.name: path for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]}


def blocks(page, language):
    return re.findall(rf"(?ms)^```{language}\n(.*?)^```", PAGES[page].read_text(encoding="utf-8"))


@pytest.mark.parametrize("page", [x for x in PAGES if blocks(x, "sh") or blocks(x, "python")])
def test_the_examples_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(ROOT / "workbooks", tmp_path / "workbooks")
    lines = "".join(blocks(page, "sh")).replace("\\\n", " ").replace("python3 run.py ", "")
    runs = [shlex.split(line, comments=True) for line in lines.splitlines()]
    for number, source in enumerate(blocks(page, "python")):
        (tmp_path / f"example_{number}.py").write_text(source, encoding="utf-8")
        runs.append(["python", f"example_{number}.py"])
    for program, *words in filter(None, runs):
        if program == "python":
            line, utf8 = [sys.executable, *words], os.environ | {"PYTHONUTF8": "1"}
            subprocess.run(line, env=utf8, check=True)
        elif program == "frpbook" and words[0] not in ("lab", "app"):  # the browser tests run those
            assert main(words) == 0, words


def test_the_example_case_file(tmp_path):
    (tmp_path / "case.toml").write_text(blocks("inputs.md", "toml")[0])
    case = frpbook.load_case("flexural_strengthening", tmp_path / "case.toml")
    assert frpbook.calculate("flexural_strengthening", **case).inputs["b"] == "300 mm"


def test_the_example_workbook():
    result = frpbook.calculate(ROOT / "workbooks" / "examples" / "tie.ipynb", T="200 kN")
    assert result.util_creep == pytest.approx(200e3 / 120 / (0.55 * 0.95 * 2800))
    assert result.verdict == "fail"


def test_the_first_workbook_of_the_manual(tmp_path):
    page, new = "writing-a-workbook.md", nbformat.v4
    cells = [new.new_markdown_cell(*blocks(page, "markdown"))]
    cells += map(new.new_code_cell, blocks(page, "py"))
    cells[2].metadata["tags"] = ["parameters"]
    nbformat.write(new.new_notebook(cells=cells), tmp_path / "hanger.ipynb")
    lines = blocks(page, "text")[0].splitlines()
    passes, fails = (command(*shlex.split(x)[1:], cwd=tmp_path).stdout for x in lines)
    assert "PASS" in passes and "FAIL" in fails
    assert "99.47 MPa" in command("run", "hanger.ipynb", "hanger.pdf", cwd=tmp_path).stdout


def test_the_example_member(tmp_path):
    (tmp_path / "case.toml").write_text(blocks("members.md", "toml")[0], encoding="utf-8")
    case = frpbook.load_case("member_strengthening", tmp_path / "case.toml")
    assert frpbook.calculate("member_strengthening", **case).standing == "incomplete"


@pytest.mark.parametrize("page", PAGES)
def test_the_links_lead_to_files(page):
    links = re.findall(r"\]\(([^):#]+)(?:#[^)]*)?\)", PAGES[page].read_text(encoding="utf-8"))
    assert [x for x in links if not (PAGES[page].parent / x).exists()] == []


def test_the_validation_counts_are_those_of_the_reference_files():
    table = subprocess.check_output([sys.executable, ROOT / "tools" / "validation.py"], text=True)
    page = PAGES["validation.md"].read_text(encoding="utf-8")
    assert [x for x in table.split("\n\n") if x not in page] == []
