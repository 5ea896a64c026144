"""Memos in every format: what they hold, users' text in them, and `frpbook verify`."""

import json
import os
import re
import signal
import subprocess
import sys
import time
import zipfile
from functools import partial

import docx
import psutil
import pytest
from pdf_reader import pages_within_margins
from PIL import Image
from support import ROOT, command, edited_copy

import frpbook
from frpbook import workbook
from frpbook.cli import main
from frpbook.memo.options import FORMATS
from frpbook.workbook import record

NAME = "shear_strengthening"
PROJECT = "Año #1 $5 *x* <b>y</b> @z"
AWKWARD = {
    "project": PROJECT,
    "member": '</script></style>"\\input{x} $a$ #pagebreak() ' + "W" * 150,
    "author": "`x` [a](b) &amp; {{y}}",
    "revision": "1.10",
}


@pytest.fixture(scope="module")
def memos(tmp_path_factory):
    """One run, in a narrow locale and a folder with spaces and accents."""
    folder = tmp_path_factory.mktemp("memos") / "año 1"
    folder.mkdir()
    Image.new("RGB", (900, 100), "navy").save(folder / "logo.jpg")
    paths = {suffix: folder / f"viga ñ{suffix}" for suffix in FORMATS}
    words = [x for name, text in AWKWARD.items() for x in ("-p", f"{name}={text}")]
    words += [x for path in paths.values() for x in ("-o", path)]
    words += ["--logo", folder / "logo.jpg", "--paper", "Letter", "--date", "2026-03-31"]
    narrow = os.environ | {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    done = command("run", NAME, "-p", "n_plies=2", *words, env=narrow)
    assert (done.returncode, done.stderr) == (0, "")
    return paths


def pdf_pages(path):
    return [page.text for page in pages_within_margins(path)]


def test_the_pdf_reads_in_order_with_its_title_block_on_every_page(memos):
    pages = pdf_pages(memos[".pdf"])
    for words in (
        AWKWARD["author"],
        "2026-03-31",
        "Checker's signature",
        "Figure 1",
        "ACI 440.2R-17",
        "FAIL",
        "governs",
    ):
        assert words in pages[0]
    assert all(PROJECT in page and "1.10" in page for page in pages)
    text = "\n".join(pages)
    order = [
        "Contents",
        "1 Inputs",
        "Shear strength",
        "Warnings",
        "What was not checked",
    ]
    order += [
        "Rules with no second source",
        "No rule in this memo was checked",
        "References",
        "Reproducing this memo",
    ]
    assert re.search(".*".join(order), text, re.DOTALL)
    assert "n_plies given" in text and "t_f ASSUMED" in text
    assert b"/Suspects" not in memos[".pdf"].read_bytes()
    first = pages_within_margins(memos[".pdf"])[0]
    assert (first.width, first.pictures) == (612, 2)


def test_the_html_is_self_contained(memos):
    page = memos[".html"].read_text(encoding="utf-8")
    assert all(x.startswith(("data:", "#")) for x in re.findall(r'(?:src|href)="([^"]*)"', page))
    assert page.count("<math") > 50 and '<span class="math' not in page
    assert page.count("</script>") == page.count("</style>") == 1 and "<b>y</b>" not in page


def test_the_word_file_has_editable_equations_and_keeps_text_as_text(memos):
    word = docx.Document(memos[".docx"])
    fields = {cell.text for row in word.tables[0].rows for cell in row.cells}
    assert {f"{name.title()}\n{text}" for name, text in AWKWARD.items()} <= fields
    assert PROJECT in word.sections[0].header.paragraphs[0].text
    body = zipfile.ZipFile(memos[".docx"]).read("word/document.xml").decode()
    # The schema's CT_RPR is a choice between m:nor and the pair m:scr, m:sty.
    runs = re.findall(r"<m:rPr>(.*?)</m:rPr>", body)
    plain = [run for run in runs if "<m:nor" in run]
    assert len(plain) > 50 and not [run for run in plain if re.search("<m:(sty|scr)", run)]
    assert body.count("<m:oMath>") > 50 and "<m:f>" in body and "\\frac" not in body


@pytest.mark.parametrize("suffix", FORMATS)
def test_a_memo_verifies_and_is_a_case(memos, suffix, capsys):
    assert main(["verify", str(memos[suffix])]) == 0
    assert "\nVERIFIED" in capsys.readouterr().out
    assert main(["run", NAME, str(memos[suffix]), "--json"]) == 0
    wanted = frpbook.calculate(NAME, n_plies=2, **AWKWARD).to_dict()
    assert json.loads(capsys.readouterr().out) == wanted


def altered(memos, tmp_path, change):
    stored = record.load(memos[".html"]).to_dict()
    change(stored)
    text = json.dumps(stored).replace("<", r"\u003c")
    (tmp_path / "x.html").write_text(f"{record.SCRIPT}{text}</script>")
    return str(tmp_path / "x.html")


@pytest.mark.parametrize(
    ("change", "status", "words"),
    [
        (lambda x: x["results"]["V_f"].update(value=999), 1, "V_f: the memo has 999 kN"),
        (lambda x: x["results"].pop("V_f"), 1, "V_f: the memo has absent"),
        (lambda x: x["inputs"].update(n_plies=3), 1, "Check Shear strength"),
        (lambda x: x["inputs"].update(n_plies=0), 1, "refuses the memo's inputs"),
        (lambda x: x.update(verdict="pass"), 1, "Verdict: the memo has pass"),
        (lambda x: x.update(version="0.0.9", workbook_hash="x"), 0, "made by frpbook 0.0.9"),
        (lambda x: x.update(workbook=str(ROOT / "workbooks" / f"{NAME}.ipynb")), 2, "not an inst"),
        (lambda x: x.update(format=record.FORMAT + 1), 2, "Upgrade frpbook"),
        (lambda x: x.update(results=[1]), 2, "damaged"),
    ],
)
def test_verify_finds_what_differs(memos, tmp_path, capsys, change, status, words):
    assert main(["verify", altered(memos, tmp_path, change)]) == status
    assert words in "".join(capsys.readouterr())


@pytest.mark.parametrize("suffix", FORMATS)
def test_a_file_without_a_record_is_refused(memos, tmp_path, capsys, suffix):
    (tmp_path / f"x{suffix}").write_bytes(memos[suffix].read_bytes()[:150])
    assert main(["verify", str(tmp_path / f"x{suffix}")]) == 2
    assert "holds no frpbook record" in capsys.readouterr().err


def test_a_memo_of_an_edited_workbook_says_so_and_is_checked_against_the_shipped_one(
    tmp_path, capsys
):
    copy = edited_copy(NAME, tmp_path / "mine.ipynb", ("phi = 0.75", "phi = 0.85"))
    assert main(["run", str(copy), "-o", str(tmp_path / "memo.pdf")]) == 0
    assert "made from an edited workbook" in pdf_pages(tmp_path / "memo.pdf")[0]
    assert main(["verify", str(tmp_path / "memo.pdf")]) == 1
    assert "phi_V_n: the memo has" in capsys.readouterr().out


def test_other_inputs_are_no_edit_but_code_among_them_is(tmp_path):
    def digest(new):
        return workbook.load(edited_copy(NAME, tmp_path / "x.ipynb", ("n_plies = 1\n", new))).digest

    assert digest("n_plies = 2\n") == workbook.load(NAME).digest != digest("n_plies = len('ab')\n")


@pytest.mark.parametrize("option", [["--logo", __file__], ["--date", "31/03/2026"]])
def test_a_bad_option_leaves_the_old_memo(tmp_path, option):
    (tmp_path / "memo.pdf").write_text("old")
    assert main(["run", NAME, "-o", str(tmp_path / "memo.pdf"), *option]) == 2
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


@pytest.mark.skipif(os.name == "nt", reason="needs POSIX signals")
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupt_leaves_no_kernel_and_no_file(tmp_path, stop):
    wait = "import time; open('started', 'w').close(); time.sleep(600)\nsizes = {"
    copy = edited_copy(NAME, tmp_path / "slow.ipynb", ("sizes = {", wait))
    line = [sys.executable, "-m", "frpbook", "run", copy, "-o", "memo.pdf"]
    heed = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)  # a background job ignores it
    with subprocess.Popen(
        line, cwd=tmp_path, stderr=subprocess.PIPE, text=True, preexec_fn=heed
    ) as run:
        while not (tmp_path / "started").exists():
            assert run.poll() is None
            time.sleep(0.1)
        kernels = psutil.Process(run.pid).children(recursive=True)
        run.send_signal(stop)
        assert (run.communicate(timeout=60)[1], run.returncode) == ("frpbook: interrupted.\n", 130)
    assert kernels and not psutil.wait_procs(kernels, timeout=10)[1]
    assert {path.name for path in tmp_path.iterdir()} == {"slow.ipynb", "started"}
