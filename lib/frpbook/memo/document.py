"""What a memo holds, in reading order, whatever its format."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, Protocol

from frpbook.errors import WorkbookError
from frpbook.inputs.kinds import spelt
from frpbook.memo import items
from frpbook.memo.items import Gathered, Heading, Item, heading, text
from frpbook.memo.options import Logo, Options
from frpbook.memo.verify import differences
from frpbook.symbols import listed
from frpbook.workbook import Workbook, catalogue
from frpbook.workbook.execute import NOT_IN_MEMO, Output
from frpbook.workbook.record import Record

_WARNINGS_IN_FRONT = 3  # more would push the checks off the first page
_LONGEST_VALUE = 40  # characters of a confirmed value that the first sheet quotes
_BRIEF = (
    "This is the brief form of the memo. It has the steps that govern, and leaves out "
    "searches, comparisons with tests, and background."
)


class Field(NamedTuple):
    """A box of the title block, which is four columns wide."""

    label: str
    text: str
    columns: int = 1
    to_sign: bool = False


class Carried(Protocol):
    """The record that a file carries, for `frpbook verify`."""

    @property
    def standing(self) -> str: ...
    def to_json(self) -> str: ...


def left_out(options: Options) -> frozenset[str]:
    """The tags of the cells that a memo does not show."""
    if options.brief:
        return NOT_IN_MEMO | {"search", "background"}
    return NOT_IN_MEMO if options.search else NOT_IN_MEMO | {"search"}


def title_block(
    subject: Field, titles: Mapping[str, str], date: str, basis: Sequence[str], signed: bool
) -> list[list[Field]]:
    """`titles` has the project, the author, the checker and the revision."""
    signers = ("Author", "Checker") if signed else ()
    signatures = [Field(f"{signer}'s signature", "", to_sign=True) for signer in signers]
    return [
        [Field("Project", titles["project"], 2), subject],
        [
            Field("Author", titles["author"]),
            Field("Checker", titles["checker"]),
            Field("Revision", titles["revision"]),
            Field("Date", date),
        ],
        [*signatures, Field("Basis", "; ".join(basis), 4 - len(signatures))],
    ]


def running_head(names: Iterable[str], title: str, revision: str) -> str:
    named = " · ".join(_short(name, 40) for name in names if name) or _short(title, 80)
    return f"{named} · Revision {_short(revision, 12) or '–'}"


def paper_for(options: Options, unit_system: str) -> str:
    return options.paper or ("letter" if unit_system == "US" else "a4")


def provenance(record: Record) -> list[Item]:
    """What a reader must know of a workbook that is not one of those shipped."""
    if record.workbook not in catalogue.workbooks():
        own = "This was made from its author's own workbook, which frpbook's tests do not cover."
        return [text(own)]
    if record.edited:
        edited = (
            "This was made from an edited workbook, not from one that ships with "
            f"frpbook {record.version}. The project's tests do not cover it: check every step."
        )
        return [text(edited, "warning")]
    return []


def confirmations(record: Record) -> list[Item]:
    """The inputs that the engineer has named in `confirmed`."""
    names = record.inputs.get("confirmed")
    if not names or not isinstance(names, list):  # a user's workbook may have its own `confirmed`
        return []

    def entry(name: str) -> str:
        if name not in record.inputs:  # it is "all"
            return "every input that was left out, at the example's value"
        value = spelt(record.inputs[name])
        return f"{name} = {value}" if len(value) <= _LONGEST_VALUE else name

    return [text(f"Confirmed by the engineer: {listed([entry(name) for name in names])}.")]


def require_same_answer(book: Workbook, found: Gathered, record: Record, options: Options) -> None:
    """The page and the record come from separate runs of the same cells, and must agree."""
    if not found.summary:
        raise WorkbookError(f"{book.path.name} never calls sheet.summary(): no verdict.")
    shown = found.summary["result"]
    both = {name: shown["results"].get(name, x) for name, x in record.results.items()}
    tables = record.tables | shown["tables"]
    if differing := differences(record, shown | {"results": both, "tables": tables}):
        raise WorkbookError(
            f"{book.path.name} gave another answer for its memo. {differing[0]} Keep the "
            "calculation above the summary, and out of cells tagged "
            f"{', '.join(sorted(left_out(options)))} or figure."
        )


def _with_role(blocks: Iterable[Item], role: str) -> list[Item]:
    return [x for x in blocks if x["kind"] == "table" and x.get("role") == role]


def _arranged(found: Gathered, record: Record) -> tuple[list[Item], list[Item]]:
    """The first sheet and the rest, numbered."""
    body = found.body
    front: list[Item] = [*found.summary["blocks"], *confirmations(record)]
    # A cell below the summary, or one that the brief form leaves out, may warn too.
    said = found.summary["result"]["warnings"]
    front += [text(x, "warning") for x in record.warnings if x not in said]
    warnings: list[Item] = [x for x in front if x["kind"] == "text" and x["tone"] == "warning"]
    warnings_heading = heading("Warnings")
    calm = "None but the points to settle, on the first sheet."
    findings = [warnings_heading, *warnings]
    if not warnings:
        findings.append(text(calm if record.reasons else "These inputs raise no warning."))

    drawing = next((x for x in body if x["kind"] == "picture" and x["front"]), None)
    if drawing:  # it takes the room of the main results
        tables = (place for place, item in enumerate(front) if item["kind"] == "table")
        front.insert(next(tables, len(front)), drawing)
        headline = _with_role(front, "headline")
        front, body = items.without(front, headline), items.without(body, [drawing])
        findings[:0] = [heading("Main results"), *headline]
    last = set(map(id, [*found.closing, *found.rules]))
    at = next((place for place, item in enumerate(body) if id(item) in last), len(body))
    made = (
        f"Made by frpbook {record.version} from the workbook {record.workbook}, whose cells have "
        f"the hash {record.workbook_hash}. This file carries all its inputs and results: the "
        "command “frpbook verify”, followed by the file's name, recomputes them."
    )
    body = [*body[:at], *findings, *body[at:], heading("Reproducing this memo"), text(made)]
    body = items.without_bare_headings(body)
    items.number([*front, *body])
    if len(warnings) > _WARNINGS_IN_FRONT:
        pointer = f"Read the {len(warnings)} warnings in section {warnings_heading['number']}."
        front = [*items.without(front, warnings), text(pointer, "warning")]
    return [*provenance(record), *front], body


@dataclass(frozen=True)
class Document:
    """`front` is the first sheet, under the title block; `body` is the rest."""

    title: str
    title_block: list[list[Field]]
    running_head: str
    footer: str
    paper: str
    logo: Logo | None
    brief: bool
    front: list[Item]
    body: list[Item]
    record: Carried
    author: str
    kind: str = "CALCULATION MEMO"

    @property
    def form(self) -> str:
        return f"{self.kind}, BRIEF FORM" if self.brief else self.kind

    @property
    def contents(self) -> list[Heading]:
        """The headings to list. The brief form lists none."""
        headings = [x for x in self.body if x["kind"] == "heading"]
        return [x for x in headings if x["level"] == 1 and not self.brief]

    @classmethod
    def of(
        cls, book: Workbook, outputs: Iterable[Output], record: Record, options: Options
    ) -> "Document":
        found = items.gather(book, outputs, record)
        require_same_answer(book, found, record, options)
        front, body = _arranged(found, record)
        items.contain(body, book)

        titles: dict[str, Any] = record.inputs
        member, basis = Field("Member", titles["member"], 2), found.summary["basis"]
        made_from = _short(record.workbook, 60)
        if record.edited and record.workbook in catalogue.workbooks():
            made_from += " (edited)"
        footer = f"frpbook {record.version} · {made_from} · {record.date}"
        return cls(
            book.title,
            # With no check there is no design to sign.
            title_block(member, titles, record.date, basis, signed=bool(record.checks)),
            running_head([titles["project"], titles["member"]], book.title, titles["revision"]),
            f"{footer} · brief form" if options.brief else footer,
            paper_for(options, titles["unit_system"]),
            options.logo,
            options.brief,
            front,
            [text(_BRIEF), *body] if options.brief else body,
            record,
            titles["author"],
        )


def _short(words: str, most: int) -> str:
    return words if len(words) <= most else f"{words[: most - 1]}…"
