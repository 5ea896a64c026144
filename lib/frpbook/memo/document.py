"""What a memo holds, in reading order, whatever its format."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from frpbook.errors import WorkbookError
from frpbook.memo.options import Logo, Options
from frpbook.memo.verify import differences
from frpbook.sheet.blocks import Block
from frpbook.sheet.description import TITLE_BLOCK
from frpbook.sheet.page import KEY
from frpbook.sheet.symbols import spans
from frpbook.workbook import Workbook
from frpbook.workbook.execute import NOT_IN_MEMO
from frpbook.workbook.record import Record

_FULL_WIDTH = 6.5  # inches, for a picture that does not give its size
_WARNINGS_IN_FRONT = 3  # more would push the checks off the first page
_AFTER_WARNINGS = ("What was not checked", "Rules not checked against the code text", "References")
_HEADING_OR_FENCE = re.compile(r"(?ms)^```.*?^```|^(#{1,6}) +([^\n]*?) *$")


def _heading(words: str, level: int = 1) -> Block:
    return {"kind": "heading", "level": level, "words": words, "spans": spans(words, {})}


def _text(words: str, tone: str = "note") -> Block:
    return {"kind": "text", "tone": tone, "spans": [("text", words)]}


def _prose(markdown: str, title: str) -> Iterator[Block]:
    start = 0
    for match in (*(x for x in _HEADING_OR_FENCE.finditer(markdown) if x[1]), None):
        if text := markdown[start : match.start() if match else None].strip():
            yield {"kind": "prose", "markdown": text}
        if match:
            start = match.end()
            if match[2] != title:
                yield _heading(match[2], 1 if len(match[1]) <= 2 else 2)


def _foreign(output: dict[str, Any]) -> Iterator[Block]:
    """An output that the sheet did not make: a user's own print or formula."""
    data = output.get("data", {})
    if "application/vnd.jupyter.widget-view+json" in data:
        return
    for kind in ("text/markdown", "text/latex"):
        if kind in data:
            yield {"kind": "prose", "markdown": "".join(data[kind])}
            return
    text = "".join(output["text"] if output.get("name") == "stdout" else data.get("text/plain", ""))
    if text.strip():
        yield {"kind": "printed", "text": text.rstrip()}


def _with_origins(table: Block, defaults: list[str]) -> Block:
    """The input table, whose last column has the names, with a column that marks the defaults."""
    rows = [
        row
        if "group" in row
        else [*row, [("text", "default" if row[-1][0][1] in defaults else "given")]]
        for row in table["rows"]
    ]
    header = [*table["header"], [("text", "Origin")]]
    return table | {"header": header, "align": [*table["align"], "left"], "rows": rows}


def _gather(notebook: dict[str, Any], title: str, record: Record) -> tuple[list[Block], Any]:
    """The workbook's blocks in order, and apart from them its summary."""
    summary = None
    body: list[Block] = []
    for cell in notebook["cells"]:
        if NOT_IN_MEMO.intersection(cell["metadata"].get("tags", ())):
            continue
        if cell["cell_type"] == "markdown":
            body += _prose(cell["source"], title)
        for output in cell.get("outputs", ()):
            own = output.get("metadata", {}).get(KEY, {})
            if "result" in own:
                summary = own
            elif "inputs" in own:
                body += [_with_origins(table, record.defaults) for table in own["blocks"]]
            elif "image/png" in output.get("data", {}):
                picture = {"png": output["data"]["image/png"], "caption": []}
                body.append({"kind": "figure", "inches": own.get("inches", _FULL_WIDTH), **picture})
            elif own.get("blocks") and own["blocks"][0]["kind"] == "figure":
                body[-1]["caption"] = own["blocks"][0]["caption"]
            else:
                body += [_heading(_AFTER_WARNINGS[1], 2)] if "rules" in own else []
                blocks = own["blocks"] if own else _foreign(output)
                body += [block for block in blocks if block["kind"] != "exercise"]
    return body, summary


def _number(body: list[Block]) -> None:
    section = subsection = figure = 0
    for block in body:
        if block["kind"] == "figure":
            figure += 1
            block["caption"] = [("text", f"Figure {figure}. "), *block["caption"]]
        elif block["kind"] == "heading":
            top = block["level"] == 1
            section, subsection = (section + 1, 0) if top else (section, subsection + 1)
            block["number"] = f"{section}" if top else f"{section}.{subsection}"


def _provenance(record: Record) -> list[Block]:
    words = (
        f"Made by frpbook {record.version} from the workbook {record.workbook}, whose cells have "
        f"the hash {record.workbook_hash}. This file carries all its inputs and results: the "
        "command “frpbook verify”, followed by the file's name, recomputes them."
    )
    return [_heading("Reproducing this memo"), _text(words)]


@dataclass(frozen=True)
class Document:
    """`front` is the verdict with its checks; `body` is the rest of the workbook.

    Beside the kinds of block that a sheet makes there are `heading` (level, number, spans),
    `prose` (markdown) and `printed` (text), and a `figure` has its picture (png, in base64)
    and its width (inches).
    """

    title: str
    title_block: list[list[tuple[str, str, int]]]  # rows of label, text and columns spanned
    running_head: str
    footer: str
    paper: str
    logo: Logo | None
    front: list[Block]
    body: list[Block]
    record: Record

    @property
    def contents(self) -> list[Block]:
        return [x for x in self.body if x["kind"] == "heading" and x["level"] == 1]

    @classmethod
    def of(
        cls, book: Workbook, notebook: dict[str, Any], record: Record, options: Options
    ) -> "Document":
        body, summary = _gather(notebook, book.title, record)
        if not summary:
            raise WorkbookError(f"{book.path.name} never calls sheet.summary(): no verdict.")
        # The page and the record come from separate runs of the same cells; they must agree.
        shown = summary["result"]
        later = {name: x for name, x in record.results.items() if name not in shown["results"]}
        if found := differences(record, shown | {"results": later | shown["results"]}):
            raise WorkbookError(
                f"{book.path.name} gave another answer in its kernel. {found[0]} Keep the "
                "calculation out of cells tagged figure, study or widget, and above the summary."
            )

        front = summary["blocks"]
        warnings = [block for block in front if block.get("tone") == "warning"]
        heading = _heading("Warnings")
        at = next((n for n, x in enumerate(body) if x.get("words") in _AFTER_WARNINGS), len(body))
        body[at:at] = [heading, *(warnings or [_text("These inputs raise no warning.")])]
        body += _provenance(record)
        _number(body)
        if len(warnings) > _WARNINGS_IN_FRONT:
            pointer = f"Read the {len(warnings)} warnings in section {heading['number']}."
            front = [*(x for x in front if x not in warnings), _text(pointer, "warning")]
        if record.edited:
            edited = (
                "This memo was made from an edited workbook, not from one that ships with "
                f"frpbook {record.version}. The project's tests do not cover it: check every step."
            )
            front = [_text(edited, "warning"), *front]

        project, member, author, checker, revision = (record.inputs[x] for x in TITLE_BLOCK)
        title_block = [
            [("Project", project, 2), ("Member", member, 2)],
            [
                ("Author", author, 1),
                ("Checker", checker, 1),
                ("Revision", revision, 1),
                ("Date", record.date, 1),
            ],
            [
                ("Author's signature", "", 1),
                ("Checker's signature", "", 1),
                ("Basis", "; ".join(summary["basis"]), 2),
            ],
        ]
        named = " · ".join(_short(x, 40) for x in (project, member) if x) or _short(book.title, 80)
        made_from = _short(record.workbook, 60) + (" (edited)" if record.edited else "")
        return cls(
            book.title,
            title_block,
            f"{named} · Revision {_short(revision, 12) or '–'}",
            f"frpbook {record.version} · {made_from} · {record.date}",
            options.paper or ("letter" if record.inputs["unit_system"] == "US" else "a4"),
            options.logo,
            front,
            body,
            record,
        )


def _short(text: str, most: int) -> str:
    return text if len(text) <= most else f"{text[: most - 1]}…"
