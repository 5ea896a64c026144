"""A user's Markdown reaches each memo as JupyterLab shows it, and can run or read nothing."""

import base64
import io
import json
import zipfile

import pytest
from pdf_reader import pages_within_margins
from PIL import Image
from support import ROOT

from frpbook.cli import main
from frpbook.memo import markdown
from frpbook.memo.cellplace import CellPlace

SVG = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 8 2"><rect width="8" height="2"/></svg>'
CELLS = [
    "## Area in mm<sup>2</sup>\n\n10<sup>3</sup> and H<sub>2</sub>O; $ x < y $; [see](#Inputs), "
    "[nowhere](#Absent), `$a$`, \\$5, <span style='color:red'>red words</span>.",
    "![pasted](attachment:image.png)",
    "![pasted](attachment:image.png)",
    '![linked](figures/my%20strip.png) <img src="figures/bar.svg" width="50%">',
    '<div class="alert alert-warning"><b>Careful:</b> $f_f$ is sustained.</div>',
    "\\begin{align}\na &= b + c \\label{one} \\\\\nd &= e \\tag{7}\n\\end{align}",
    "| Size | Area |\n|---|--:|\n| one<br>two | $a_1$ |",
    "![outside](../secret.png)\n\n![gone](absent.png)",
    "<script>alert(1)</script><iframe src='../secret.txt'></iframe>\n\n"
    "<b onclick='alert(2)'>bold</b> [go](javascript:alert(3)) #read(\"../secret.txt\")",
]


def png(colour):
    data = io.BytesIO()
    Image.new("RGB", (120, 40), colour).save(data, "PNG")
    return data.getvalue()


@pytest.fixture(scope="module")
def memos(tmp_path_factory):
    folder = tmp_path_factory.mktemp("markdown") / "book"
    (folder / "figures").mkdir(parents=True)
    (folder / "figures" / "my strip.png").write_bytes(png("blue"))
    (folder / "figures" / "bar.svg").write_text(SVG)
    (folder.parent / "secret.png").write_bytes(png("black"))
    (folder.parent / "secret.txt").write_text("CONFIDENTIAL")
    notebook = json.loads((ROOT / "tests/stored/0.1.0/tie.ipynb").read_bytes())
    for n, text in enumerate(CELLS):
        cell = {"cell_type": "markdown", "id": f"own-{n}", "metadata": {}, "source": text}
        if "attachment:" in text:
            pasted = base64.b64encode(png("red" if n == 1 else "green")).decode()
            cell["attachments"] = {"image.png": {"image/png": pasted}}
        notebook["cells"].insert(7 + n, cell)
    (folder / "tie.ipynb").write_text(json.dumps(notebook))
    outputs = [f"-o{folder / f'memo.{x}'}" for x in ("pdf", "html", "docx")]
    assert main(["run", str(folder / "tie.ipynb"), *outputs]) == 0
    return folder


def test_the_html_memo(memos):
    page = (memos / "memo.html").read_text(encoding="utf-8").partition("<body")[2]
    for shown in ("10<sup>3</sup>", '<a href="#s1">see</a>', "<code>$a$</code>", "$5", "<mtable"):
        assert shown in page
    assert "color:#ff0000" in page and "<blockquote>" in page and page.count("<img") == 4
    assert "Cell 15: the picture" in page and "outside the notebook" in page
    assert "Cell 16: an embedded" in page
    assert not any(
        x in page
        for x in ("alert(1", "alert(2", '="javascript', "<script", "<iframe", "CONFIDENTIAL")
    )


def test_the_pdf_memo(memos):
    pages = pages_within_margins(memos / "memo.pdf")
    text = " ".join(page.text for page in pages)
    assert sum(page.pictures for page in pages) == 4
    assert "Careful:" in text and "(7)" in text and "author's own workbook" in text
    assert not any(x in text for x in ("begin", "CONFIDENTIAL", "edited"))


def test_the_word_memo(memos):
    with zipfile.ZipFile(memos / "memo.docx") as package:
        text = package.read("word/document.xml").decode()
        pictures = [x for x in package.namelist() if x.startswith("word/media/")]
    assert len(pictures) == 4 and "superscript" in text and "Careful:" in text
    assert "begin{" not in text


@pytest.mark.parametrize(
    "source",
    ["https://example.invalid/a.png", "//example.invalid/a.png", "file:///a.png", "out.png"],
)
def test_no_picture_comes_from_outside_the_folder(tmp_path, source):
    (tmp_path / "in").mkdir()
    (tmp_path / "secret.png").write_bytes(png("black"))
    (tmp_path / "in" / "out.png").symlink_to(tmp_path / "secret.png")
    page = markdown.contained(f'<img src="{source}">', CellPlace("Cell 3", tmp_path / "in", {}, {}))
    assert "<img" not in page and "Cell 3: the picture" in page
