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


def plain(text):
    return " ".join(text.split())


@pytest.mark.parametrize("page", [x for x in PAGES if blocks(x, "sh") or blocks(x, "python")])
def test_the_examples_run_and_print_what_is_shown(page, tmp_path, monkeypatch, capfd):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(ROOT / "workbooks", tmp_path / "workbooks")
    for text in blocks(page, "toml"):
        if named := re.match(r"# (\S+\.toml)\n", text):
            (tmp_path / named[1]).write_text(text, encoding="utf-8")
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
    printed = plain(capfd.readouterr().out)
    shown = [part for text in blocks(page, "output") for part in text.split("...\n")]
    assert [part for part in shown if plain(part) not in printed] == []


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


def anchors(path):
    """As GitHub names a page's headings."""
    text = re.sub(r"(?ms)^```.*?^```", "", path.read_text(encoding="utf-8"))
    headings = re.findall(r"(?m)^#+ (.*)", text)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES)
def test_the_links_lead_to_files_and_headings(page):
    links = re.findall(r"\]\(([^):#]*)(?:#([^)]*))?\)", PAGES[page].read_text(encoding="utf-8"))
    for name, heading in links:
        target = PAGES[page].parent / name if name else PAGES[page]
        assert target.exists(), name
        assert not heading or heading in anchors(target), (name, heading)


def test_the_readme_leads_to_every_page():
    readme = PAGES["README.md"].read_text(encoding="utf-8")
    assert [page for page in PAGES if f"(docs/{page}" not in readme] == ["README.md"]


def test_the_validation_counts_are_those_of_the_reference_files():
    table = subprocess.check_output([sys.executable, ROOT / "tools" / "validation.py"], text=True)
    page = PAGES["validation.md"].read_text(encoding="utf-8")
    assert [x for x in table.split("\n\n") if x not in page] == []
