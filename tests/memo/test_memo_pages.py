"""The memo of every workbook in each format, with the PDF measured on its real pages."""

import json
import zipfile

import pytest
from pdf_reader import pages_within_margins
from support import WORKBOOKS

from frpbook import workbook
from frpbook.cli import main
from frpbook.memo.document import Document, left_out
from frpbook.memo.options import Options
from frpbook.workbook import execute, record


def content(book, outputs, kept):
    """All that a memo shows but its pictures' pixels, and the result from which it was drawn."""
    document = Document.of(book, outputs, kept, Options())
    items = [item | {"png": ""} for item in (*document.front, *document.body)]
    (result,) = [x["frpbook"]["result"] for _, x in outputs if "result" in x.get("frpbook", {})]
    return json.loads(json.dumps([result, document.title_block, *items]))


@pytest.mark.parametrize("name", WORKBOOKS)
def test_the_memo_needs_no_kernel_equals_papermills_and_is_on_the_page(name, tmp_path, monkeypatch):
    made, of = [], Document.of
    with monkeypatch.context() as patch:
        patch.setattr(Document, "of", lambda *given: made.append(given[1]) or of(*given))
        patch.delattr(execute, "execute")
        outputs = [f"-o{tmp_path}/memo.{kind}" for kind in ("pdf", "html", "docx")]
        assert main(["run", name, "-p", "unit_system=US", *outputs]) == 0

    book, kept = workbook.load(name), record.load(tmp_path / "memo.pdf")
    notebook = execute.execute(book, kept.source, whole=False)
    by_papermill = list(execute.outputs_of(notebook, left_out(Options())))
    assert content(book, made[0], kept) == content(book, by_papermill, kept)
    brief = book.run(kept.source, without=left_out(Options(brief=True))).result
    assert [x.to_dict() for x in brief.checks] == kept.checks and brief.standing == kept.standing

    pages, pictures, _ = zip(*pages_within_margins(tmp_path / "memo.pdf"), strict=True)
    assert any(pictures)
    assert workbook.load(name).title[:30] in pages[0]
    assert all(f"Sheet {n} of {len(pages)}" in page for n, page in enumerate(pages, 1))
    assert ("signature" in pages[0]) == bool(kept.checks)
    text = "\n".join(pages)
    assert "Inputs" in text and "References" in text
    for code in ("%%calc", "sheet.read", "import ", "\\frac", "\\mathrm", "Exercises", "$"):
        assert code not in text

    # pandoc leaves a formula that it cannot convert as text.
    assert '<span class="math' not in (tmp_path / "memo.html").read_text(encoding="utf-8")
    assert b"$" not in zipfile.ZipFile(tmp_path / "memo.docx").read("word/document.xml")
    assert main(["verify", str(tmp_path / "memo.pdf")]) == 0
