"""A computed job."""

import datetime
import os
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property, partial
from pathlib import Path
from typing import Any

from frpbook import __version__, files
from frpbook.drawing import Bill, Drawing, TitleBlock, merged_bill
from frpbook.drawing.output import BILLS, DRAWINGS, Issue, require_ending
from frpbook.errors import InputError, quoted
from frpbook.inputs.rows import plain_cell
from frpbook.jobs import changes, ledger
from frpbook.jobs.plan import Plan
from frpbook.jobs.record import JobRecord, Members
from frpbook.jobs.run import Computed
from frpbook.memo import is_edited
from frpbook.memo.options import Options
from frpbook.sheet.result import Result
from frpbook.symbols import Verbatim, lowered
from frpbook.workbook.record import Record

REPORTS = (".pdf", ".docx", ".html")
Paths = str | os.PathLike[str] | Iterable[str | os.PathLike[str]]


def _paths(given: Paths) -> list[Path]:
    return [Path(given)] if isinstance(given, str | os.PathLike) else list(map(Path, given))


def _stored(computed: Computed, date: str) -> dict[str, Any]:
    count, result, book = {"count": computed.member.count}, computed.result, computed.member.book
    if result is None:
        return {"error": computed.error} | count
    stored = Record.of(result, book.digest, is_edited(book, result), date).to_dict()
    stored["tables"].pop("envelope", None)  # it is long, and the checks are its worst
    return stored | count


@dataclass(frozen=True, repr=False)
class Shown:
    """What a notebook displays."""

    markdown: str | None = None
    picture: bytes | None = None

    def _repr_markdown_(self) -> str | None:
        return self.markdown

    def _repr_png_(self) -> bytes | None:
        return self.picture

    def __repr__(self) -> str:
        return "<A part of a job's report>"


@dataclass(repr=False)
class Job:
    """`members` has the result of each by name, in the order of the path of the loads.

    One that could not be computed is in `errors` instead.
    """

    plan: Plan
    computed: dict[str, Computed]
    against: Members | None = None  # those of an earlier revision
    sources: list[Path] = field(default_factory=list)  # the files read, which no output replaces

    @cached_property
    def members(self) -> dict[str, Result]:
        results = {name: computed.result for name, computed in self.computed.items()}
        return {name: result for name, result in results.items() if result is not None}

    @property
    def errors(self) -> dict[str, str]:
        return {name: computed.error for name, computed in self.computed.items() if computed.error}

    @property
    def standing(self) -> str:
        """The worst of its members'."""
        standings = {computed.standing for computed in self.computed.values()}
        return next((x for x in ("fail", "incomplete", "pass") if x in standings), "none")

    @property
    def reasons(self) -> list[str]:
        """What keeps it from a pass. Each names its member."""
        reasons = []
        for name, computed in self.computed.items():
            result = self.members.get(name)
            if result is None:
                reasons.append(f"{name}: {computed.error}")
                continue
            if failed := [lowered(x.name) for x in result.checks if x.status == "fail"]:
                reasons.append(f"{name}: It fails in {'; '.join(failed)}.")
            reasons += [f"{name}: {reason}" for reason in result.reasons]
        return list(map(Verbatim, reasons))

    @cached_property
    def drawings(self) -> list[Drawing]:
        return [
            Drawing.of(result).named(name, self.computed[name].member.count)
            for name, result in self.members.items()
            if result.works is not None
        ]

    @cached_property
    def bill(self) -> Bill:
        return merged_bill((drawing.works, drawing.count) for drawing in self.drawings)

    @property
    def cost(self) -> float | None:
        """None unless every product has a price, and every member was computed."""
        return self.bill.cost if self.bill.rows and not self.errors else None

    @cached_property
    def supports(self) -> list[ledger.Entry]:
        return ledger.entries(self.plan, self.computed.values())

    def stored_members(self, date: str = "") -> Members:
        return {name: _stored(computed, date) for name, computed in self.computed.items()}

    @cached_property
    def changes(self) -> list[changes.Change] | None:
        if self.against is None:
            return None
        return changes.between(self.against, self.stored_members(), self.computed)

    def _bill_rows(self) -> list[dict[str, Any]]:
        return [{key: plain_cell(x) for key, x in row.items()} for row in self.bill.table()]

    def record(self, date: str) -> JobRecord:
        members, bill = self.stored_members(date), self._bill_rows()
        changed = None if self.changes is None else [x._asdict() for x in self.changes]
        return JobRecord(
            self.plan.source, __version__, date, self.standing, members, bill, self.against, changed
        )

    def to_dict(self) -> dict[str, Any]:
        """Plain JSON data, as `frpbook job --json` prints it."""
        supports = [
            {"member": x.member, "support": x.support, "count": x.alike, "taken": x.taken}
            | {"dead": plain_cell(x.dead), "live": plain_cell(x.live), "carriers": x.carriers}
            for x in self.supports
        ]
        plain = {
            "version": __version__,
            "standing": self.standing,
            "reasons": list(map(str, self.reasons)),
            "members": {name: result.to_dict() for name, result in self.members.items()},
            "errors": self.errors,
            "supports": supports,
            "bill": self._bill_rows(),
            "cost": self.cost,
        }
        if self.changes is not None:
            plain["changes"] = [change._asdict() for change in self.changes]
        return plain

    def write(
        self,
        report: Paths = (),
        drawings: Paths = (),
        bill: Paths = (),
        options: Options | None = None,
        may_spawn: bool = False,
    ) -> None:
        """Write each file by its name's ending. All are written, or none is."""
        from frpbook.jobs.report import render

        options = options or Options()
        date = options.date or datetime.date.today().isoformat()
        reports, for_site = _paths(report), _paths(drawings) + _paths(bill)
        require_outputs(reports, _paths(drawings), _paths(bill), self.sources)
        if for_site and not self.drawings:
            raise InputError(
                "No member of this job has drawings or a bill. Those of member_strengthening and "
                "column_jacket do, once they can be computed."
            )
        stamp = "" if self.standing == "pass" else f"NOT FOR CONSTRUCTION: {self.standing.upper()}"
        titles = {key: x for key, x in self.plan.titles.items() if key != "unit_system"}
        issue = Issue(self.drawings, date, TitleBlock(**titles), stamp)
        contents = {path: issue.file(path.suffix) for path in for_site}
        if reports:
            made = render(self, {path.suffix.lower() for path in reports}, date, options, may_spawn)
            contents |= {path: made[path.suffix.lower()] for path in reports}
        files.write_whole(contents)

    def load_path(self) -> Shown:
        """The figure of the path of the loads, for a notebook."""
        from frpbook.jobs.overview import path_figures
        from frpbook.page.page import png

        return Shown(picture=png(path_figures(self, whole=True)[0]))

    def show(self, part: str) -> Shown:
        """A part of the report, for a notebook: "loads", "supports", "products", "bill", or, after
        a comparison, "changes" or "built".
        """
        from frpbook.jobs import overview
        from frpbook.page.blocks import block_html

        if part not in overview.PARTS:
            raise InputError(f"A job has no part {quoted(part)}. Give {', '.join(overview.PARTS)}.")
        write = partial(overview.PARTS[part], self)
        blocks = overview.blocks_of(write, self.plan.titles["unit_system"])
        return Shown(markdown="\n\n".join(map(block_html, blocks)))

    def __repr__(self) -> str:
        return f"<Job of {len(self.computed)} members, standing {self.standing}>"

    def _repr_markdown_(self) -> str:
        """The first sheet."""
        from frpbook.jobs.overview import first_sheet
        from frpbook.page.blocks import block_html

        return "\n\n".join(map(block_html, first_sheet(self)))


def require_outputs(
    reports: list[Path], drawings: list[Path], bills: list[Path], sources: list[Path]
) -> None:
    kinds = (
        (reports, REPORTS, "a report"),
        (drawings, DRAWINGS, "the drawings"),
        (bills, BILLS, "the bill"),
    )
    for paths, endings, what in kinds:
        for path in paths:
            require_ending(path, endings, what)
            files.require_writable(path, sources)
    for path in (x for x in drawings if x.resolve() in {report.resolve() for report in reports}):
        raise InputError(
            f"{path} is given for the report and the drawings. Give each its own name."
        )
