"""A memo as a PDF, by Typst. The document goes in as JSON, so users' text is never markup."""

import base64
import json
import re
import shutil
import tempfile
from pathlib import Path
from typing import Any

import typst

from frpbook.errors import WorkbookError
from frpbook.memo import pandoc
from frpbook.memo.document import Document
from frpbook.memo.pandoc import Translate
from frpbook.page.blocks import CALM, COLOURS, TONES
from frpbook.workbook import record

_PICTURE = re.compile(r'<img src="data:image/png;base64,([^"]*)"')


def _term(latex: str, maths: Translate) -> dict[str, str]:
    """A term apart from the sign that joins it to the one before."""
    joined = latex[:2] in ("+ ", "- ")
    return {"sign": latex[0] if joined else "", "maths": maths(latex[2:] if joined else latex)}


def _translated(node: Any, maths: Translate, prose: Translate) -> Any:
    """A copy of blocks with each piece of LaTeX and Markdown passed through a translator."""
    match node:
        case ["math", str(latex)]:
            return ["math", maths(latex)]
        case {"kind": "prose", "markdown": text}:
            return {"kind": "prose", "markup": prose(text)}
        case {"clauses": clauses}:
            return node | {"clauses": [maths(clause) for clause in clauses]}
        case {"stages": stages, "name": name}:
            tail = {"tail": maths(node["tail"])} if "tail" in node else {}
            terms = [[_term(term, maths) for term in stage] for stage in stages]
            return node | {"name": maths(name), "stages": terms} | tail
        case dict():
            return {key: _translated(value, maths, prose) for key, value in node.items()}
        case list() | tuple():
            return [_translated(item, maths, prose) for item in node]
    return node


def render(document: Document) -> bytes:
    data: dict[str, Any] = vars(document) | {"colours": COLOURS, "tones": TONES, "calm": CALM}
    data["form"] = document.form
    blocks = [document.front, document.body]

    pictures: dict[str, str] = {}  # those within prose, in base64: their files

    def filed(match: re.Match[str]) -> str:
        return '<img src="{}"'.format(pictures.setdefault(match[1], f"prose-{len(pictures)}.png"))

    def build(prose: Translate, maths: Translate) -> Any:
        # pandoc rounds the space before a unit, `\;`, down to nothing.
        return _translated(
            blocks,
            lambda x: maths(x.replace(r"\;", r"\ ")),
            lambda x: prose(_PICTURE.sub(filed, x)),
        )

    data["front"], data["body"] = pandoc.translated("typst", build)
    carried = document.record.to_json()
    # Programs that merge PDFs keep one attachment of each name, so a copy has a name of its own.
    mark = record.mark_of(json.loads(carried))
    names = [record.ATTACHMENT, f"frpbook-{mark}.json"]
    data["record"] = {"names": names, "link": f"{record.NAMESPACE}:{mark}"}
    with tempfile.TemporaryDirectory(prefix="frpbook-") as scratch:
        folder = Path(scratch)
        for number, block in enumerate([*data["front"], *data["body"]]):
            if block["kind"] == "picture":
                block["file"] = f"{number}.png"
                (folder / block["file"]).write_bytes(base64.b64decode(block.pop("png")))
        for png, name in pictures.items():
            (folder / name).write_bytes(base64.b64decode(png))
        if document.logo:
            (folder / "logo.png").write_bytes(base64.b64decode(document.logo.png))
            data["logo"] = document.logo.width
        for name in names:
            (folder / name).write_text(carried, encoding="ascii")
        (folder / "memo.json").write_text(json.dumps(data), encoding="utf-8")
        main = shutil.copy(Path(__file__).with_name("memo.typ"), folder)
        try:
            pdf: bytes = typst.compile(str(main), root=scratch, format="pdf")
        except typst.TypstError as error:
            raise WorkbookError(f"The memo could not be typeset: {error}") from None
    # False is this key's default, and Poppler complains of it. Spaces keep the file's offsets.
    return pdf.replace(b"/Marked true/Suspects false", b"/Marked true".ljust(27))
