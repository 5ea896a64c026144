"""The memo of every workbook in each format, with the PDF measured on its real pages."""

import io
import zipfile

import pdfplumber
import pytest
from support import WORKBOOKS, command

from frpbook import workbook
from frpbook.cli import main

MARGIN = 20 / 25.4 * 72 - 3  # points; punctuation and borders may hang a little


def assert_within_margins(pdf):
    for page in pdf.pages:
        for item in (*(x for x in page.chars if x["text"].strip()), *page.images):
            where = f"{item.get('text', 'a picture')!r} on page {page.page_number}"
            assert item["x0"] >= MARGIN and item["x1"] <= page.width - MARGIN, where
            assert item["top"] >= 20 and item["bottom"] <= page.height - 20, where


@pytest.mark.parametrize("name", WORKBOOKS)
def test_the_memo_is_whole_and_on_the_page(name, tmp_path):
    outputs = [x for kind in ("pdf", "html", "docx") for x in ("-o", tmp_path / f"memo.{kind}")]
    done = command("run", name, "-p", "unit_system=US", *outputs)
    assert (done.returncode, done.stderr) == (0, "")
    with pdfplumber.open(io.BytesIO((tmp_path / "memo.pdf").read_bytes())) as pdf:
        assert_within_margins(pdf)
        pages = [page.extract_text(x_tolerance=1.5).replace("\u200b", "") for page in pdf.pages]
        assert any(page.images for page in pdf.pages)
    assert workbook.load(name).title[:30] in pages[0]
    assert all(f"Sheet {n} of {len(pages)}" in page for n, page in enumerate(pages, 1))
    text = "\n".join(pages)
    assert "Inputs" in text and "References" in text
    for code in ("%%calc", "sheet.read", "import ", "\\frac", "\\mathrm", "Exercises", "$"):
        assert code not in text

    # pandoc leaves a formula that it cannot convert as text.
    assert '<span class="math' not in (tmp_path / "memo.html").read_text(encoding="utf-8")
    assert b"$" not in zipfile.ZipFile(tmp_path / "memo.docx").read("word/document.xml")
    assert main(["verify", str(tmp_path / "memo.pdf")]) == 0
