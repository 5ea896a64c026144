"""A job as one report, with one title block and one run of sheet numbers."""

import base64
import textwrap
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import Any, NamedTuple

from frpbook import __version__, display, memo
from frpbook.drawing import MemberWorks
from frpbook.inputs.description import COMMON
from frpbook.jobs import overview, wording
from frpbook.jobs.outcome import Outcome
from frpbook.jobs.overview import blocks_of
from frpbook.jobs.run import Computed, side_by_side
from frpbook.memo import document, items
from frpbook.memo.items import Heading, Item, Picture, heading, text
from frpbook.memo.options import FORMATS, Options
from frpbook.page.page import Page, png
from frpbook.sheet import tables
from frpbook.sheet.result import Result
from frpbook.symbols import Verbatim
from frpbook.workbook import Workbook, load
from frpbook.workbook.record import Record

TITLE = "Strengthening with FRP"
_LONGEST_INPUT = 700  # characters of one input that the brief form prints
_INPUTS_ABREAST = 3
_MOST_BRIEF_STEPS = 8  # so that a member that carries many keeps to two sheets
_BRIEF = (
    "This is the brief form of the report. For each member it has the verdict, the loads that come "
    "down to it and its inputs. The full report has the working, and the least backed of its rules."
)


def _picture(figure: Any, caption: str) -> Picture:
    data, inches = base64.b64encode(png(figure)).decode(), float(figure.get_figwidth())
    return Picture(
        kind="picture", png=data, inches=inches, caption=[("text", caption)], front=False
    )


def _named(name: str, new_sheet: bool = False) -> Heading:
    """A heading that is a user's text."""
    return {
        "kind": "heading",
        "level": 1,
        "number": "",
        "spans": [("text", name)],
        "new_sheet": new_sheet,
    }


class _Task(NamedTuple):
    workbook: Path
    result: Result  # of the member alone
    date: str
    options: Options


class _Working(NamedTuple):
    """What one member's own workbook gives the report."""

    drawing: list[Item]
    body: list[Item]
    rules: list[Any]  # the rows of its table of rules


def _working(task: _Task) -> _Working:
    book, result, options = load(task.workbook), task.result, task.options
    if options.brief:
        drawing: list[Item] = []
        if isinstance(result.works, MemberWorks):
            from frpbook.figures.works import member_figure

            with display.shown_in(result.inputs["unit_system"]):
                caption = "The member, with its service loads, bars and FRP."
                drawing = [_picture(member_figure(result.works), caption)]
        return _Working(drawing, [], [])
    kept = Record.of(result, book.digest, memo.is_edited(book, result), task.date)
    found = items.gather(book, memo.outputs_of(book, kept, options), kept)
    document.require_same_answer(book, found, kept, options)
    drawing = [item for item in found.body if item["kind"] == "picture" and item["front"]]
    body = items.without(found.body, [*drawing, *found.closing, *found.rules])
    items.contain(body, book)
    for item in body:
        if item["kind"] == "heading":
            item["level"] = min(item["level"] + 1, items.DEEPEST)
    rows = [row for item in found.rules if item["kind"] == "table" for row in item["rows"]]
    return _Working(drawing, body, rows)


def _write_case(computed: Computed, result: Result, page: Page) -> None:
    """The inputs that were given or handed down, less the title block's and the products' own."""
    about, skipped = computed.member.about, {*result.defaults, *COMMON, *computed.member.filled}
    skipped -= {"confirmed", "checked_elsewhere"}
    given = {
        name: x for name, x in result.inputs.items() if name not in skipped and x not in (None, [])
    }
    cells = {
        name: [Verbatim(name), Verbatim(textwrap.shorten(wording.spelt(x), _LONGEST_INPUT))]
        for name, x in given.items()
    }
    lists = [cells.pop(name) for name, x in given.items() if isinstance(x, list)]
    single = [cell for pair in cells.values() for cell in pair]
    width = 2 * _INPUTS_ABREAST
    single += [Verbatim("")] * (-len(single) % width)
    rows = [single[start : start + width] for start in range(0, len(single), width)]
    page.table(["Input", "Value"] * _INPUTS_ABREAST, rows, Verbatim(f"For {about.name}"))
    if lists:
        page.table(["Input", "Its rows"], lists)


def _member(computed: Computed, working: _Working | None, date: str, brief: bool) -> Iterator[Item]:
    member, result = computed.member, computed.result
    count = f", {member.count} alike" if member.count > 1 else ""
    yield _named(f"{member.name}: {member.role.value}{count}", new_sheet=result is not None)
    if result is None or working is None:
        yield text("It could not be computed.", "reason")
        yield from (text(error, "reason") for error in computed.errors)
        return
    kept = Record.of(result, member.book.digest, memo.is_edited(member.book, result), date)
    # A check that other members make is not the engineer's own, and a note says who makes it.
    own = tuple(x for x in result.checks if not (x.elsewhere and x.name in computed.loading.made))
    write = partial(
        tables.summary, about=member.about, result=replace(result, checks=own), headline=()
    )
    yield from document.provenance(kept)
    yield from blocks_of(write, result.inputs["unit_system"], member.about.symbols)
    yield from document.confirmations(kept)
    yield from working.drawing
    if steps := computed.loading.steps:
        yield heading("The loads that come down to it", 2)
        yield from steps[:_MOST_BRIEF_STEPS] if brief else steps
        if brief and steps[_MOST_BRIEF_STEPS:]:
            yield text("The full report has the rest of these steps.")
    if brief:
        yield heading("Its inputs", 2)
        yield from blocks_of(partial(_write_case, computed, result), result.inputs["unit_system"])
    yield from working.body


def _limits(books: Iterable[Workbook], workings: Iterable[_Working]) -> Iterator[Item]:
    """Each workbook's limits and references, and each rule, once."""
    yield _named("Limits and references", new_sheet=True)
    for book in books:
        own = [item for cell in items.closing_cells(book) for item in items.prose(cell)]
        items.contain(own, book)
        for item in own:
            if item["kind"] == "heading":
                item["level"] = 2
                item["spans"] = [*item["spans"], ("text", f": {book.path.stem}")]
        yield from own
    if rows := list({repr(row): row for working in workings for row in working.rules}.values()):
        yield from items.rules_heading(2)
        header = [[("text", name)] for name in ("Rule", "Source", "Backing")]
        yield {
            "kind": "table",
            "caption": [],
            "header": header,
            "align": ["left"] * 3,
            "rows": rows,
        }


def _body(job: Outcome, workings: dict[str, _Working], date: str, brief: bool) -> list[Item]:
    def part(write: Callable[[Outcome, Page], None]) -> list[Any]:
        return blocks_of(partial(write, job), job.plan.titles["unit_system"])

    body: list[Item] = [text(_BRIEF)] if brief else []
    if job.changes is not None:
        body += [heading("Changes from the earlier revision"), *part(overview.write_changes)]
    body += [heading("The loads and their path"), *part(overview.write_loads)]
    caption = "The path of the loads. A letter is the support that a load comes from."
    body += [_picture(figure, caption) for figure in overview.path_figures(job)]
    body += [*part(overview.write_supports), heading("Products"), *part(overview.write_products)]
    for name, computed in job.computed.items():
        body += _member(computed, workings.get(name), date, brief)
    body += [_named("Bill of quantities", new_sheet=True), *part(overview.write_bill)]
    books = {x.member.book.digest: x.member.book for x in job.computed.values()}
    body += _limits(books.values(), workings.values())
    if brief:
        body.append(text("The table of the rules with the least backing is in the full report."))
    made = (
        f"Made by frpbook {__version__}. This file carries the whole job and its results: the "
        "command “frpbook verify”, followed by the file's name, recomputes them, and “frpbook job” "
        "takes it as the job's file."
    )
    return items.without_bare_headings([*body, heading("Reproducing this report"), text(made)])


def render(
    job: Outcome, suffixes: Iterable[str], date: str, options: Options, may_spawn: bool
) -> dict[str, bytes]:
    tasks = {
        name: _Task(computed.member.book.path, computed.alone, date, options)
        for name, computed in job.computed.items()
        if computed.alone is not None
    }
    outcomes = side_by_side(_working, list(tasks.values()), may_spawn)
    workings = dict(zip(tasks, outcomes, strict=True))
    front: list[Item] = list(overview.first_sheet(job))
    body, titles = _body(job, workings, date, options.brief), job.plan.titles
    items.number([*front, *body])
    bases = (code for result in job.members.values() for code in result.basis)
    subject = document.Field("Members", str(len(job.computed)), 2)
    footer = f"frpbook {__version__} · job · {date}"
    made = document.Document(
        TITLE,
        document.title_block(subject, titles, date, list(dict.fromkeys(bases)), signed=True),
        document.running_head([titles["project"]], TITLE, titles["revision"]),
        f"{footer} · brief form" if options.brief else footer,
        document.paper_for(options, titles["unit_system"]),
        options.logo,
        options.brief,
        front,
        body,
        job.record(date),
        titles["author"],
        kind="CALCULATION REPORT",
    )
    return {x: import_module(f"frpbook.memo.{FORMATS[x].lower()}").render(made) for x in suffixes}
