"""What a memo holds, in reading order, whatever its format."""

import json
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any, Literal, TypedDict

from frpbook.errors import WorkbookError
from frpbook.inputs.description import TITLE_BLOCK
from frpbook.memo import markdown as rich
from frpbook.memo.cellplace import CellPlace, anchor
from frpbook.memo.options import Logo, Options
from frpbook.memo.verify import differences
from frpbook.page.blocks import Block, Cells, Group, Step, Table, Text, Verdict
from frpbook.page.page import KEY
from frpbook.symbols import Span, spans
from frpbook.workbook import Workbook, catalogue
from frpbook.workbook.execute import NOT_IN_MEMO, Output
from frpbook.workbook.record import Record


class Heading(TypedDict):
    kind: Literal["heading"]
    level: int  # 1 to 3
    number: str
    spans: list[Span]


class Prose(TypedDict):
    kind: Literal["prose"]
    markdown: str


class Printed(TypedDict):
    kind: Literal["printed"]
    text: str


class Picture(TypedDict):
    kind: Literal["picture"]
    png: str  # in base64
    inches: float  # its width
    caption: list[Span]
    front: bool


Item = Step | Text | Table | Verdict | Heading | Prose | Printed | Picture

_FULL_WIDTH = 6.5  # inches, for a picture that does not give its size
_WARNINGS_IN_FRONT = 3  # more would push the checks off the first page
_CONTAINED = "<!--contained-->"  # opens prose that is HTML, for fragments.lua
_RULES = "Rules with no second source, and the workbook's own"
_RULES_LEAD = (
    "No rule in this memo was checked against the text of a code. The others match a published "
    "example, come from a secondary source or follow from mechanics. Any listed here have no "
    "second source, or are this workbook's own: check them first."
)
_BRIEF = (
    "This is the brief form of the memo. It has every step behind the checks, and leaves out "
    "searches, comparisons with tests, and background."
)
_AFTER_WARNINGS = [[("text", x)] for x in ("What was not checked", _RULES, "References")]
_HEADING_OR_FENCE = re.compile(r"(?ms)^```.*?^```|^(#{1,6}) +([^\n]*?) *$")


def left_out(options: Options) -> frozenset[str]:
    """The tags of the cells that a memo does not show."""
    return NOT_IN_MEMO.union(
        ("search", "background") * options.brief, ["search"] * (not options.search)
    )


def _heading(words: str, level: int = 1) -> Heading:
    return {"kind": "heading", "level": level, "number": "", "spans": spans(words, {})}


def _text(words: str, tone: str = "note") -> Text:
    return {"kind": "text", "tone": tone, "spans": [("text", words)]}


def _unmarked(heading: str) -> str:
    """A heading's words, with its sub- and superscripts as maths."""
    heading = re.sub(r"<sup>([^<$]*)</sup>", r"${}^{\\text{\1}}$", heading)
    heading = re.sub(r"<sub>([^<$]*)</sub>", r"${}_{\\text{\1}}$", heading)
    return re.sub(r"</?[A-Za-z][^<>$]*>|\*\*|`", "", heading).strip()


def _prose(markdown: str, title: str) -> Iterator[Item]:
    start = 0
    for match in (*(x for x in _HEADING_OR_FENCE.finditer(markdown) if x[1]), None):
        if text := markdown[start : match.start() if match else None].strip():
            yield {"kind": "prose", "markdown": text}
        if match:
            start = match.end()
            if match[2] != title:
                yield _heading(_unmarked(match[2]), min(max(len(match[1]) - 1, 1), 3))


def _plain(data: dict[str, Any], title: str) -> Iterator[Item]:
    """An output that has no blocks: prose, or a user's own print or formula."""
    if "application/vnd.jupyter.widget-view+json" in data:
        return
    if markdown := data.get("text/markdown") or data.get("text/latex"):
        yield from _prose("".join(markdown), title)
    elif text := "".join(data.get("text/plain", "")).rstrip():
        yield {"kind": "printed", "text": text}


def _with_origins(table: Table, record: Record, origins: dict[str, str]) -> Table:
    """The input table, whose last column has the names, with a column of where each came from."""

    def marked(row: Cells | Group) -> Cells | Group:
        if not isinstance(row, list):
            return row
        name = row[-1][0][1]
        if name in record.assumed:
            return [*row, [("status", "assumed")]]
        origin = "given, unused" if name in record.unused else origins.get(name, "given")
        return [*row, [("text", origin)]]

    rows = list(map(marked, table["rows"]))
    header = [*table["header"], [("text", "Origin")]]
    return {**table, "header": header, "align": [*table["align"], "left"], "rows": rows}


def _gather(outputs: Iterable[Output], title: str, record: Record) -> tuple[list[Item], Any]:
    """The workbook's items in order, and apart from them its summary."""
    summary = None
    body: list[Item] = []
    for data, metadata in outputs:
        own = metadata.get(KEY, {})
        if "result" in own:
            summary = own
        elif "inputs" in own:
            body += [_with_origins(table, record, own["origins"]) for table in own["blocks"]]
        elif png := data.get("image/png"):
            inches = own.get("inches", _FULL_WIDTH)
            body.append(Picture(kind="picture", png=png, inches=inches, caption=[], front=False))
        elif "blocks" in own:
            body += [_heading(_RULES, 2), _text(_RULES_LEAD)] if "rules" in own else []
            blocks: list[Block] = own["blocks"]
            for block in blocks:
                if block["kind"] == "figure":
                    picture = next(x for x in reversed(body) if x["kind"] == "picture")
                    picture["caption"], picture["front"] = (
                        block["caption"],
                        block.get("front", False),
                    )
                elif block["kind"] != "exercise":
                    body.append(block)
        else:
            body += _plain(data, title)
    return body, summary


def _without_bare_headings(body: list[Item]) -> list[Item]:
    kept: list[Item] = []
    below = 0  # the level of the heading that follows
    for item in reversed(body):
        if item["kind"] != "heading" or item["level"] < below:
            kept.append(item)
            below = item["level"] if item["kind"] == "heading" else 4
    return kept[::-1]


def _number(items: list[Item]) -> None:
    counts, figure = list[int](), 0
    for item in items:
        if item["kind"] == "picture":
            figure += 1
            item["caption"] = [("text", f"Figure {figure}. "), *item["caption"]]
        elif item["kind"] == "heading":
            item["level"] = level = min(item["level"], len(counts) + 1)
            counts = [*counts[: level - 1], [*counts, 0][level - 1] + 1]
            item["number"] = ".".join(map(str, counts))


def _contain(body: list[Item], book: Workbook) -> None:
    """Bring each cell's pictures into its prose, and point its links at the memo's headings."""
    wanting = [x for x in body if x["kind"] == "prose" and rich.is_rich(x["markdown"])]
    cells = json.loads(book.data)["cells"] if wanting and b'"attachments"' in book.data else []
    headings = {
        anchor("".join(words for _, words in x["spans"])): f"s{x['number']}"
        for x in reversed(body)
        if x["kind"] == "heading"
    }
    for source in book.sources:  # an anchor of the author's own leads to its section
        words = [x[2] for x in _HEADING_OR_FENCE.finditer(source.text) if x[1]]
        section = headings.get(anchor(_unmarked(words[0]))) if words else None
        for name in re.findall(r"""<a (?:id|name)=["']([^"']+)""", source.text) if section else ():
            headings.setdefault(anchor(name), str(section))
    seen: set[tuple[int, str]] = set()  # two cells may have the same words, and other pictures
    for item in wanting:
        text = item["markdown"]
        holders = (x.number for x in book.sources if not x.is_code and text in x.text)
        number = next((n for n in holders if (n, text) not in seen), 0)
        seen.add((number, text))
        attached = cells[number - 1].get("attachments", {}) if number and cells else {}
        name = f"Cell {number}" if number else "A cell's output"
        place = CellPlace(name, book.path.parent, attached, headings)
        item["markdown"] = _CONTAINED + rich.contained(text, place)


def _arranged(body: list[Item], summary: Any, record: Record) -> tuple[list[Item], list[Item]]:
    """The first sheet and the rest, numbered."""
    front: list[Item] = [*summary["blocks"]]
    # A cell below the summary, or one that the brief form leaves out, may warn too.
    said = summary["result"]["warnings"]
    front += [_text(x, "warning") for x in record.warnings if x not in said]
    warnings: list[Item] = [x for x in front if x["kind"] == "text" and x["tone"] == "warning"]
    heading = _heading("Warnings")
    calm = "None but the points to settle, on the first sheet."
    closing = [heading, *warnings]
    if not warnings:
        closing.append(_text(calm if record.reasons else "These inputs raise no warning."))

    drawing = next((x for x in body if x["kind"] == "picture" and x["front"]), None)
    if drawing:  # it takes the room of the main results
        tables = [x for x in front if x["kind"] == "table"]
        front.insert(front.index(tables[0]) if tables else len(front), drawing)
        front = [x for x in front if x not in tables[1:]]
        body = [x for x in body if x is not drawing]
        closing[:0] = [_heading("Main results"), *tables[1:]]
    headings = (
        n
        for n, x in enumerate(body)
        if x["kind"] == "heading" and [tuple(span) for span in x["spans"]] in _AFTER_WARNINGS
    )
    at = next(headings, len(body))
    made = (
        f"Made by frpbook {record.version} from the workbook {record.workbook}, whose cells have "
        f"the hash {record.workbook_hash}. This file carries all its inputs and results: the "
        "command “frpbook verify”, followed by the file's name, recomputes them."
    )
    body = [*body[:at], *closing, *body[at:], _heading("Reproducing this memo"), _text(made)]
    body = _without_bare_headings(body)
    _number([*front, *body])
    if len(warnings) > _WARNINGS_IN_FRONT:
        pointer = f"Read the {len(warnings)} warnings in section {heading['number']}."
        front = [*(x for x in front if x not in warnings), _text(pointer, "warning")]
    if record.workbook not in catalogue.workbooks():
        own = (
            "This memo was made from its author's own workbook, which frpbook's tests do not cover."
        )
        front = [_text(own), *front]
    elif record.edited:
        edited = (
            "This memo was made from an edited workbook, not from one that ships with "
            f"frpbook {record.version}. The project's tests do not cover it: check every step."
        )
        front = [_text(edited, "warning"), *front]
    return front, body


@dataclass(frozen=True)
class Document:
    """`front` is the first sheet, under the title block; `body` is the rest of the workbook."""

    title: str
    title_block: list[list[tuple[str, str, int]]]  # rows of label, text and columns spanned
    running_head: str
    footer: str
    paper: str
    logo: Logo | None
    brief: bool
    front: list[Item]
    body: list[Item]
    record: Record

    @property
    def form(self) -> str:
        return "CALCULATION MEMO" + ", BRIEF FORM" * self.brief

    @property
    def contents(self) -> list[Heading]:
        """The headings to list. The brief form lists none."""
        headings = [x for x in self.body if x["kind"] == "heading"]
        return [x for x in headings if x["level"] == 1 and not self.brief]

    @classmethod
    def of(
        cls, book: Workbook, outputs: Iterable[Output], record: Record, options: Options
    ) -> "Document":
        body, summary = _gather(outputs, book.title, record)
        if not summary:
            raise WorkbookError(f"{book.path.name} never calls sheet.summary(): no verdict.")
        # The page and the record come from separate runs of the same cells; they must agree.
        shown = summary["result"]
        both = {name: shown["results"].get(name, x) for name, x in record.results.items()}
        tables = record.tables | shown["tables"]
        if found := differences(record, shown | {"results": both, "tables": tables}):
            raise WorkbookError(
                f"{book.path.name} gave another answer for its memo. {found[0]} Keep the "
                "calculation above the summary, and out of cells tagged "
                f"{', '.join(sorted(left_out(options)))} or figure."
            )
        front, body = _arranged(body, summary, record)
        _contain(body, book)

        project, member, author, checker, revision = (record.inputs[x] for x in TITLE_BLOCK)
        # With no check there is no design to sign.
        signed = [(f"{x}'s signature", "", 1) for x in ("Author", "Checker") if record.checks]
        title_block = [
            [("Project", project, 2), ("Member", member, 2)],
            [
                ("Author", author, 1),
                ("Checker", checker, 1),
                ("Revision", revision, 1),
                ("Date", record.date, 1),
            ],
            [*signed, ("Basis", "; ".join(summary["basis"]), 4 - len(signed))],
        ]
        named = " · ".join(_short(x, 40) for x in (project, member) if x) or _short(book.title, 80)
        made_from = _short(record.workbook, 60) + " (edited)" * (
            record.edited and record.workbook in catalogue.workbooks()
        )
        return cls(
            book.title,
            title_block,
            f"{named} · Revision {_short(revision, 12) or '–'}",
            f"frpbook {record.version} · {made_from} · {record.date}"
            + " · brief form" * options.brief,
            options.paper or ("letter" if record.inputs["unit_system"] == "US" else "a4"),
            options.logo,
            options.brief,
            front,
            [_text(_BRIEF), *body] if options.brief else body,
            record,
        )


def _short(text: str, most: int) -> str:
    return text if len(text) <= most else f"{text[: most - 1]}…"
