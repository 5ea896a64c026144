"""The items of a memo, and how a workbook's outputs become them."""

import json
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any, Literal, NotRequired, TypedDict

from frpbook.memo import markdown as rich
from frpbook.memo.cellplace import CellPlace, anchor
from frpbook.page.blocks import Block, Cells, Group, Step, Table, Text, Verdict
from frpbook.page.page import KEY
from frpbook.symbols import Span, spans
from frpbook.workbook import Workbook
from frpbook.workbook.execute import Output
from frpbook.workbook.record import Record


class Heading(TypedDict):
    kind: Literal["heading"]
    level: int  # 1 to 3
    number: str
    spans: list[Span]
    new_sheet: NotRequired[bool]  # it starts a page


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

CLOSING = "closing"  # the tag of the cells that come after the warnings: limits and references
DEEPEST = 3  # level of a heading
_FULL_WIDTH = 6.5  # inches, for a picture that does not give its size
_CONTAINED = "<!--contained-->"  # opens prose that is HTML, for fragments.lua
_RULES = "Rules with no second source, and the workbook's own"
_RULES_LEAD = (
    "No rule in this memo was checked against an official copy of a code. The others match a "
    "published example, come from a secondary source or follow from mechanics. Any listed here "
    "have no second source, or are this workbook's own: check them first."
)
# Copies of the workbooks of 0.1 and 0.2 have no `closing` tag, and always these headings.
_UNTAGGED_CLOSING = ("## What was not checked", "## References")
_HEADING_OR_FENCE = re.compile(r"(?ms)^```.*?^```|^(#{1,6}) +([^\n]*?) *$")


def heading(words: str, level: int = 1) -> Heading:
    return {"kind": "heading", "level": level, "number": "", "spans": spans(words, {})}


def text(words: str, tone: str = "note") -> Text:
    return {"kind": "text", "tone": tone, "spans": [("text", words)]}


def rules_heading(level: int) -> list[Item]:
    """What stands above the table of unchecked rules."""
    return [heading(_RULES, level), text(_RULES_LEAD)]


def closing_cells(book: Workbook) -> list[str]:
    """The Markdown of the workbook's limits and references."""
    cells = [source for source in book.sources if not source.is_code]
    tagged = [source.text for source in cells if CLOSING in source.tags]
    return tagged or [x.text for x in cells if x.text.startswith(_UNTAGGED_CLOSING)]


def _unmarked(words: str) -> str:
    """A heading's words, with its sub- and superscripts as maths."""
    words = re.sub(r"<sup>([^<$]*)</sup>", r"${}^{\\text{\1}}$", words)
    words = re.sub(r"<sub>([^<$]*)</sub>", r"${}_{\\text{\1}}$", words)
    return re.sub(r"</?[A-Za-z][^<>$]*>|\*\*|`", "", words).strip()


def prose(markdown: str, title: str = "") -> Iterator[Item]:
    """Markdown as headings and the prose between them. The heading `title` is left out."""
    start = 0
    for match in (*(x for x in _HEADING_OR_FENCE.finditer(markdown) if x[1]), None):
        if words := markdown[start : match.start() if match else None].strip():
            yield {"kind": "prose", "markdown": words}
        if match:
            start = match.end()
            if match[2] != title:
                yield heading(_unmarked(match[2]), min(max(len(match[1]) - 1, 1), DEEPEST))


def _plain(data: dict[str, Any], title: str) -> Iterator[Item]:
    """An output that has no blocks: prose, or a user's own print or formula."""
    if "application/vnd.jupyter.widget-view+json" in data:
        return
    if markdown := data.get("text/markdown") or data.get("text/latex"):
        yield from prose("".join(markdown), title)
    elif printed := "".join(data.get("text/plain", "")).rstrip():
        yield {"kind": "printed", "text": printed}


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
    align = [*table["align"], "left"]
    return {**table, "header": header, "align": align, "rows": rows, "role": "inputs"}


@dataclass
class Gathered:
    """A workbook's items in order, and apart from them its summary."""

    body: list[Item] = field(default_factory=list)
    summary: dict[str, Any] = field(default_factory=dict)
    closing: list[Item] = field(default_factory=list)  # those of `body` from closing cells
    rules: list[Item] = field(default_factory=list)  # those of `body` that list the rules

    def add_blocks(self, blocks: list[Block]) -> None:
        for block in blocks:
            if block["kind"] == "figure":
                picture = next(x for x in reversed(self.body) if x["kind"] == "picture")
                picture["caption"], picture["front"] = block["caption"], block.get("front", False)
            elif block["kind"] != "exercise":
                self.body.append(block)


def gather(book: Workbook, outputs: Iterable[Output], record: Record) -> Gathered:
    found, closing = Gathered(), closing_cells(book)
    body = found.body
    for data, metadata in outputs:
        own, before = metadata.get(KEY, {}), len(body)
        if "result" in own:
            found.summary = own
        elif "inputs" in own:
            body += [_with_origins(table, record, own["origins"]) for table in own["blocks"]]
        elif png := data.get("image/png"):
            inches = own.get("inches", _FULL_WIDTH)
            body.append(Picture(kind="picture", png=png, inches=inches, caption=[], front=False))
        elif "rules" in own:
            body += [*rules_heading(2), *own["blocks"]]
            found.rules += body[before:]
        elif "blocks" in own:
            found.add_blocks(own["blocks"])
        else:
            body += _plain(data, book.title)
            if own.get(CLOSING) or "".join(data.get("text/markdown", "")) in closing:
                found.closing += body[before:]
    return found


def without(items: Iterable[Item], unwanted: Iterable[Item]) -> list[Item]:
    """`items`, less those very objects. Others that only look the same stay."""
    dropped = set(map(id, unwanted))
    return [item for item in items if id(item) not in dropped]


def without_bare_headings(body: list[Item]) -> list[Item]:
    kept: list[Item] = []
    below = 0  # the level of the heading that follows
    for item in reversed(body):
        if item["kind"] != "heading" or item["level"] < below:
            kept.append(item)
            below = item["level"] if item["kind"] == "heading" else DEEPEST + 1
    return kept[::-1]


def number(items: list[Item]) -> None:
    """Number the headings and the figures."""
    counts, figure = list[int](), 0
    for item in items:
        if item["kind"] == "picture":
            figure += 1
            item["caption"] = [("text", f"Figure {figure}. "), *item["caption"]]
        elif item["kind"] == "heading":
            item["level"] = level = min(item["level"], len(counts) + 1)
            counts = [*counts[: level - 1], [*counts, 0][level - 1] + 1]
            item["number"] = ".".join(map(str, counts))


def contain(body: list[Item], book: Workbook) -> None:
    """Bring each cell's pictures into its prose, and point its links at the memo's headings."""
    wanting = [x for x in body if x["kind"] == "prose" and rich.is_rich(x["markdown"])]
    cells = json.loads(book.data)["cells"] if wanting and b'"attachments"' in book.data else []
    headings = {
        anchor("".join(words for _, words in x["spans"])): f"s{x['number']}"
        for x in reversed(body)
        if x["kind"] == "heading" and x["number"]
    }
    for source in book.sources:  # an anchor of the author's own leads to its section
        words = [x[2] for x in _HEADING_OR_FENCE.finditer(source.text) if x[1]]
        section = headings.get(anchor(_unmarked(words[0]))) if words else None
        for name in re.findall(r"""<a (?:id|name)=["']([^"']+)""", source.text) if section else ():
            headings.setdefault(anchor(name), str(section))
    seen: set[tuple[int, str]] = set()  # two cells may have the same words, and other pictures
    for item in wanting:
        markdown = item["markdown"]
        holders = (x.number for x in book.sources if not x.is_code and markdown in x.text)
        cell = next((n for n in holders if (n, markdown) not in seen), 0)
        seen.add((cell, markdown))
        attached = cells[cell - 1].get("attachments", {}) if cell and cells else {}
        name = f"Cell {cell}" if cell else "A cell's output"
        place = CellPlace(name, book.path.parent, attached, headings)
        item["markdown"] = _CONTAINED + rich.contained(markdown, place)
