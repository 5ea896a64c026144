"""`frpbook verify` on PDFs that were merged, and on memos from before a question was asked."""

import shutil
import subprocess
from dataclasses import replace

import pypdf
import pytest
from support import ROOT

import frpbook
from frpbook.cli import main
from frpbook.memo.verify import differences
from frpbook.workbook.record import Record

NAME = "shear_strengthening"
STORED = ROOT / "tests" / "stored"


@pytest.fixture(scope="module")
def memos(tmp_path_factory):
    paths = [tmp_path_factory.mktemp("memos") / f"{member}.pdf" for member in ("B1", "B2")]
    for path in paths:
        assert main(["run", NAME, "-p", f"member={path.stem}", "--brief", "-o", str(path)]) == 0
    return paths


def merge(target, paths, records_of, cover=False, change=lambda content: content):
    writer = pypdf.PdfWriter()
    if cover:
        writer.add_blank_page(595, 842)
    for path in paths:
        writer.append(path)
    for path in records_of:
        for name, (content,) in pypdf.PdfReader(path).attachments.items():
            writer.add_attachment(name, change(content))
    writer.write(target)
    return target


def verified(path, capsys):
    status = main(["verify", str(path)])
    return status, " ".join(capsys.readouterr().out.split())


def sheets(path):
    return len(pypdf.PdfReader(path).pages)


def test_every_record_is_checked_and_named_with_its_pages(memos, tmp_path, capsys):
    status, printed = verified(merge(tmp_path / "x.pdf", memos, memos[::-1], cover=True), capsys)
    count = sheets(memos[0])
    assert status == 0 and "All 2 records" in printed
    assert f"Record 1 of 2: B1, {NAME}" in printed and f"(pages 2 to {count + 1})" in printed
    assert "Record 2 of 2: B2" in printed and "No record covers page 1," in printed


@pytest.mark.skipif(not shutil.which("pdfunite"), reason="needs Poppler")
def test_both_records_survive_pdfunite(memos, tmp_path, capsys):
    subprocess.run(["pdfunite", *memos, tmp_path / "x.pdf"], check=True)
    status, printed = verified(tmp_path / "x.pdf", capsys)
    assert status == 0 and "All 2 records" in printed and "covers" not in printed


def test_a_memo_whose_record_was_lost_is_not_verified(memos, tmp_path, capsys):
    status, printed = verified(merge(tmp_path / "x.pdf", memos, memos[1:]), capsys)
    assert status == 1 and f"no record covers pages 1 to {sheets(memos[0])}." in printed


def test_a_wrong_record_behind_a_right_one_is_found(memos, tmp_path, capsys):
    def change(content):
        return content.replace(b'"n_plies": 1', b'"n_plies": 2') if b'"B2"' in content else content

    status, printed = verified(merge(tmp_path / "x.pdf", memos, memos, change=change), capsys)
    assert status == 1 and "NOT VERIFIED: B2," in printed


def test_sheets_from_earlier_releases_are_known_by_their_head_and_foot(tmp_path, capsys):
    old = [STORED / "memo-1.pdf", STORED / "memo-2.pdf"]
    status, printed = verified(merge(tmp_path / "x.pdf", old, old[1:]), capsys)
    assert status == 1 and f"no record covers pages 1 to {sheets(old[0])}." in printed


def test_a_merged_file_is_no_case(memos, tmp_path, capsys):
    assert main(["run", NAME, str(merge(tmp_path / "x.pdf", memos, memos))]) == 2
    assert "holds 2 memos" in capsys.readouterr().err


def test_a_question_is_a_difference_only_on_a_memo_of_this_release():
    result = frpbook.calculate(NAME, **frpbook.load_case(NAME, "complete_wrap"))
    kept = Record.of(result, "", False, "2026-03-31")
    question = ["Is it outdoors?"]
    asked = result.to_dict() | {"standing": "incomplete", "questions": question}
    asked["reasons"] = question
    assert kept.standing == "pass" and differences(kept, asked)
    older = replace(kept, version="0.2.0")
    assert differences(older, asked) == []
    assert differences(older, asked | {"reasons": [*question, "A doubt."]})
