"""`frpbook job`: its files, its report, and what a revision changes."""

import json
import os
import signal
import subprocess
import sys
import time
import tomllib

import docx
import pypdfium2 as pdfium
import pytest
import yaml
from floors import floor, saved

import frpbook
from frpbook.cli import main
from frpbook.jobs import jobfile

SHIPPED = jobfile.shipped()["mill_street_b"]


@pytest.fixture(scope="module")
def issued(tmp_path_factory):
    folder = tmp_path_factory.mktemp("issued")
    outputs = ["-o", folder / "a.pdf", "-o", folder / "a.docx", "-o", folder / "a.html"]
    outputs += ["--drawings", folder / "d.pdf", "--bill", folder / "b.csv"]
    assert main(["job", "mill_street_a", "--brief", "--check", *map(str, outputs)]) == 0
    return folder


def texts(path):
    with pdfium.PdfDocument(path.read_bytes()) as pdf:
        return [" ".join(page.get_textpage().get_text_range().split()) for page in pdf]


def test_the_brief_report_is_one_run_of_sheets_and_opens_with_every_member(issued):
    pages, members = texts(issued / "a.pdf"), frpbook.job("mill_street_a").members
    assert all(f"{n} of {len(pages)}" in text for n, text in enumerate(pages, 1))
    assert "PASS" in pages[0] and all(name in pages[0] for name in members)
    assert len(pages) <= 2 * len(members) + 5
    for name in ("member_strengthening", "column_jacket"):
        assert " ".join(pages).replace("\u200b", "").count(f"What was not checked: {name}") == 1
    assert "Mill Street" in docx.Document(issued / "a.docx").sections[0].header.paragraphs[0].text


def test_the_drawings_are_one_numbered_set_with_the_general_notes_once(issued):
    pages = texts(issued / "d.pdf")
    assert all(f"{n} of {len(pages)}" in text for n, text in enumerate(pages, 1))
    assert sum("dew point" in text for text in pages) == 1
    assert "NOT FOR CONSTRUCTION" not in " ".join(pages)
    assert all(name in (issued / "b.csv").read_text("utf-8-sig") for name in ("S1", "MB1", "C2"))


def test_a_columns_sheet_names_its_product_and_its_bars(issued):
    (sheet,) = (text for text in texts(issued / "d.pdf")[1:] if "C1" in text)
    assert "carbon_fabric_82" in sheet and "8Ø20" in sheet
    assert "Nobody sells this generic product" in texts(issued / "d.pdf")[0]


def test_every_sheet_is_stamped_while_any_member_fails(tmp_path):
    plan = floor()
    plan["members"]["G3"]["carries"][1]["load"] = "5000 kN"
    job = frpbook.job(saved(tmp_path, plan))
    assert [name for name, x in job.members.items() if x.standing != "pass"] == ["G3"]
    job.write(drawings=tmp_path / "d.pdf")
    assert all("NOT FOR CONSTRUCTION" in text for text in texts(tmp_path / "d.pdf"))


def test_a_girder_that_carries_many_keeps_to_two_brief_sheets(tmp_path):
    plan = floor()
    rows = [
        {"from": "BA", "support": "B", "start": f"{1 + n / 8} m", "factor": 0.1} for n in range(30)
    ]
    plan["members"] = {x: plan["members"][x] for x in ("S", "BA")}
    plan["members"]["G"] = floor()["members"]["G"] | {"loads": rows}
    assert main(["job", str(saved(tmp_path, plan)), "--brief", "-o", str(tmp_path / "r.pdf")]) == 0
    pages = texts(tmp_path / "r.pdf")
    first, after = (
        next(n for n, text in enumerate(pages) if words in text)
        for words in ("G: beam", "Bill of quantities")
    )
    assert after - first <= 2


@pytest.mark.parametrize("report", ["a.pdf", "a.docx", "a.html"])
def test_a_report_verifies(issued, report, capsys):
    assert main(["verify", str(issued / report)]) == 0 and "VERIFIED" in capsys.readouterr().out


def test_a_report_serves_as_the_file(issued):
    assert frpbook.job(issued / "a.pdf").to_dict() == frpbook.job("mill_street_a").to_dict()


def test_an_altered_report_does_not_verify(issued, tmp_path, capsys):
    page = (issued / "a.html").read_text("utf-8")
    assert '"7.2 kN/m2"' in page
    (tmp_path / "a.html").write_text(page.replace('"7.2 kN/m2"', '"9 kN/m2"'), "utf-8")
    assert main(["verify", str(tmp_path / "a.html")]) == 1 and "S1" in capsys.readouterr().out


@pytest.mark.parametrize("as_report", [False, True])
def test_a_revision_says_what_changed_and_whether_what_is_built_still_passes(issued, as_report):
    old = issued / "a.pdf" if as_report else "mill_street_a"
    changes = frpbook.job("mill_street_b", against=old).to_dict()["changes"]
    built = {x["member"]: x["new"] for x in changes if x["kind"] == "built"}
    assert (built["MB1"], built["C1"]) == ("fail", "pass")
    kinds = {x["kind"] for x in changes if x["member"] == "MB1"}
    assert kinds == {"input", "layout", "quantity", "built"}


def test_a_job_against_itself_has_no_change():
    changes = frpbook.job("mill_street_a", against="mill_street_a").to_dict()["changes"]
    assert [x for x in changes if x["old"] != x["new"]] == []


@pytest.fixture(scope="module")
def wanted():
    return frpbook.job(SHIPPED).to_dict()


@pytest.mark.parametrize(
    ("suffix", "encoding"),
    [
        ("toml", "utf-8-sig"),
        ("toml", "cp1252"),
        ("toml", "utf-16"),
        ("yaml", "utf-8"),
        ("json", "utf-8"),
    ],
)
def test_a_job_saved_in_each_ordinary_way_gives_the_same(tmp_path, wanted, suffix, encoding):
    text = SHIPPED.read_text("utf-8")
    write = {"yaml": yaml.safe_dump, "json": json.dumps}.get(suffix)
    path = tmp_path / f"my job.{suffix}"
    path.write_text(write(tomllib.loads(text)) if write else text, encoding, newline="\r\n")
    assert frpbook.job(path).to_dict() == wanted


def test_a_member_may_be_of_any_workbook_and_the_bill_says_what_it_lacks(tmp_path):
    members = {
        "R1": {"workbook": "confinement_models", "case": "plain_square"},
        "W1": {"workbook": "shear_strengthening", "case": "complete_wrap"},
    }
    path, report = str(saved(tmp_path, {"members": members})), tmp_path / "r.pdf"
    assert main(["job", path, "--against", path, "--brief", "-o", str(report)]) == 0
    first = texts(report)[0]
    assert "Of 2 members, 1 made none" in first and "leave out W1" in first
    assert main(["verify", str(report)]) == 0


def test_json_and_the_exit_status(tmp_path, capsys):
    path = str(saved(tmp_path, floor(live=30)))
    assert (main(["job", path, "--check"]), main(["job", path])) == (1, 0)
    capsys.readouterr()
    assert main(["job", path, "--json"]) == 0
    printed = json.loads(capsys.readouterr().out)
    assert (
        printed["standing"] == "fail" and {"reasons", "members", "bill", "cost"} <= printed.keys()
    )


def test_no_output_replaces_the_report_that_it_was_read_from(issued):
    before = (issued / "a.pdf").read_bytes()
    assert (
        main(
            [
                "job",
                "mill_street_b",
                "--against",
                str(issued / "a.pdf"),
                "-o",
                str(issued / "a.pdf"),
            ]
        )
        == 2
    )
    assert (issued / "a.pdf").read_bytes() == before


@pytest.mark.skipif(sys.platform == "win32", reason="it needs a group of processes")
def test_an_interrupted_run_leaves_no_partial_file_and_the_old_one_whole(tmp_path):
    (tmp_path / "report.pdf").write_text("the old report")
    line = [sys.executable, "-m", "frpbook", "job", "mill_street_b", "-o", "report.pdf"]
    with subprocess.Popen(
        [*line, "--bill", "bill.csv"],
        cwd=tmp_path,
        stderr=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # if it was ignored
    ) as process:
        time.sleep(3)  # the full report takes many times as long
        os.killpg(process.pid, signal.SIGINT)
        errors = process.communicate(timeout=120)[1]
    assert process.returncode != 0 and b"Traceback" not in errors
    assert [x.read_text() for x in tmp_path.iterdir()] == ["the old report"]


def test_a_blank_job_says_what_to_fill_in(tmp_path, capsys):
    path = tmp_path / "job.toml"
    assert main(["new", "job", "-o", str(path)]) == 0
    assert set(tomllib.loads(path.read_text("utf-8"))) >= {"loads", "shared", "members"}
    assert main(["job", str(path)]) == 2 and "Traceback" not in capsys.readouterr().err
