"""A memo as a Word file with editable equations.

pandoc gets a syntax tree, not markup, so users' text stays text. `word_layout` then sets the page.
"""

import json
from collections.abc import Iterator, Sequence
from typing import Any

from frpbook.memo import pandoc, word_layout
from frpbook.memo.document import Document
from frpbook.memo.items import Item
from frpbook.memo.pandoc import Translate
from frpbook.page.blocks import CALM, TONES, Line, Table, line_rows
from frpbook.symbols import Span

Node = dict[str, Any]
_PLAIN: list[Any] = ["", [], []]  # no identifier, classes or attributes
_ROW = 62  # characters, roughly, of an equation that fit across the page
_API = [1, 23, 1]


def _node(kind: str, content: Any = None) -> Node:
    return {"t": kind} if content is None else {"t": kind, "c": content}


def _words(text: str, style: str = "") -> Node:
    words = _node("Str", text)
    return _node("Span", [["", [], [["custom-style", style]]], [words]]) if style else words


def _maths(latex: str, display: bool = False) -> Node:
    latex = latex.replace("^{*}", r"^{\text{*}}")  # LibreOffice refuses an operator on its own
    return _node("Math", [_node("DisplayMath" if display else "InlineMath"), latex])


def _status(status: str) -> Node:
    return _words(status.upper(), word_layout.status_style(status))


def _spans(spans: Sequence[Span]) -> list[Node]:
    makers: dict[str, Any] = {"math": _maths, "status": _status, "text": _words}
    return [makers[kind](content) for kind, content in spans]


def _paragraph(style: str, *inlines: Node) -> Node:
    return _node("Div", [["", [], [["custom-style", style]]], [_node("Para", list(inlines))]])


def _picture(png: str, width: str) -> Node:
    return _node("Image", [["", [], [["width", width]]], [], [f"data:image/png;base64,{png}", ""]])


def _table(align: list[str], header: list[Any], rows: list[Any]) -> Node:
    """Each row is a list of cells, and each cell its paragraphs and the columns it spans."""

    def row(cells: list[tuple[list[Node], int]]) -> list[Any]:
        return [_PLAIN, [[_PLAIN, _node("AlignDefault"), 1, span, x] for x, span in cells]]

    columns = [[_node(f"Align{side.title()}"), _node("ColWidthDefault")] for side in align]
    head, body = [_PLAIN, [row(header)] if header else []], [_PLAIN, 0, [], list(map(row, rows))]
    return _node("Table", [_PLAIN, [None, []], columns, head, [body], [_PLAIN, []]])


def _grid(block: Table) -> Node:
    def cell(inlines: list[Node], bold: bool = False, span: int = 1) -> tuple[list[Node], int]:
        inlines = inlines or [_words("\u00a0")]  # an empty cell would lose the table's style
        return [_node("Plain", [_node("Strong", inlines)] if bold else inlines)], span

    rows = [
        [cell(_spans(x)) for x in row]
        if isinstance(row, list)
        else [cell([_words(row["group"])], True, len(block["align"]))]
        for row in block["rows"]
    ]
    return _table(block["align"], [cell(_spans(x), True) for x in block["header"]], rows)


def _line(written: Line) -> Iterator[Node]:
    if "clauses" in written:
        for n, clause in enumerate(written["clauses"]):
            lead = "and" if n else written["lead"]
            yield _paragraph("Working", _words(f"{lead} "), _maths(clause))
        return
    # A paragraph a row: Word lays an array of equations out badly, and this is easier to edit.
    for n, row in enumerate(line_rows(written, _ROW)):
        row = (
            row.replace(r"&\qquad", r"\qquad\text{ }")
            .replace(r"&\quad", "&")
            .replace("&", r"\text{ }" * bool(n))
        )
        yield _paragraph("Working Continued" if n else "Working", _maths(row, display=True))
    if "status" in written:
        yield _paragraph("Working Continued", _status(written["status"]))


def _blocks(block: Item, prose: Translate) -> Iterator[Node]:
    match block["kind"]:
        case "heading":
            inlines = [_words(f"{block['number']}\u2002"), *_spans(block["spans"])]
            yield _node("Header", [block["level"], [f"s{block['number']}", [], []], inlines])
        case "prose":
            yield from json.loads(prose(block["markdown"]) or '{"blocks": []}')["blocks"]
        case "printed":
            yield _node("CodeBlock", [_PLAIN, block["text"]])
        case "picture":
            yield _paragraph("Figure", _picture(block["png"], f"{min(block['inches'], 6.6)}in"))
            yield _paragraph("Image Caption", *_spans(block["caption"]))
        case "table":
            if block["caption"]:
                yield _paragraph("Table Caption", *_spans(block["caption"]))
            yield _grid(block)
        case "step":
            style = "Source Unchecked" if block["caution"] else "Source"
            source = [_words(f"\u2003[{block['source']}]", style)] if block["source"] else []
            if block["caption"] or source:
                yield _paragraph("Step", *_spans(block["caption"]), *source)
            yield from (row for written in block["lines"] for row in _line(written))
        case "verdict":
            yield _paragraph(
                "Verdict", _status(block["status"]), _words("\u2003"), *_spans(block["spans"])
            )
        case "text" if block["tone"] in TONES:
            label = _node("Strong", [_words(f"{TONES[block['tone']]}. ")])
            style = "Statement" if block["tone"] in CALM else "Caution"
            yield _paragraph(style, label, *_spans(block["spans"]))
        case "text":
            yield _paragraph("Body Text", *_spans(block["spans"]))


def _tree(document: Document, prose: Translate) -> Iterator[Node]:
    if logo := document.logo:
        yield _paragraph("Body Text", _picture(logo.png, f"{logo.width:.1f}mm"))
    yield _paragraph("Body Text", _words(document.form, "Source"))
    yield _paragraph("Title", _words(document.title))
    fields = [
        [
            ([_node("Plain", [_words(label, "Source"), _node("LineBreak"), _words(text)])], span)
            for label, text, span, _ in row
        ]
        for row in document.title_block
    ]
    yield _table(["left"] * 4, [], fields)
    yield from (node for block in document.front for node in _blocks(block, prose))
    yield _paragraph("TOC Heading", _words("Contents" if document.contents else document.title))
    for heading in document.contents:
        inlines = [_words(f"{heading['number']}\u2002"), *_spans(heading["spans"])]
        yield _paragraph(
            "Compact", _node("Link", [_PLAIN, inlines, [f"#s{heading['number']}", ""]])
        )
    yield from (node for block in document.body for node in _blocks(block, prose))


def render(document: Document) -> bytes:
    blocks = pandoc.translated("json", lambda prose, _: list(_tree(document, prose)))
    tree = json.dumps({"pandoc-api-version": _API, "meta": {}, "blocks": blocks}).encode()
    return word_layout.finish(pandoc.run(["-f", "json", "-t", "docx", "-o", "-"], tree), document)
