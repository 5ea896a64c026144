"""What a job came to: its members' results, its standing and its bill."""

from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from frpbook import __version__
from frpbook.drawing import Bill, Drawing, merged_bill
from frpbook.inputs.rows import plain_cell
from frpbook.jobs import changes, ledger
from frpbook.jobs.plan import Plan
from frpbook.jobs.reading import named_once
from frpbook.jobs.record import JobRecord, Members
from frpbook.jobs.run import Computed
from frpbook.memo import is_edited
from frpbook.sheet.result import Result
from frpbook.symbols import Verbatim, lowered
from frpbook.workbook.record import Record


def _stored(computed: Computed, date: str) -> dict[str, Any]:
    count, result, book = {"count": computed.member.count}, computed.result, computed.member.book
    if result is None:
        return {"error": computed.error} | count
    stored = Record.of(result, book.digest, is_edited(book, result), date).to_dict()
    stored["tables"].pop("envelope", None)  # it is long, and the checks are its worst
    return stored | count


@dataclass(repr=False)
class Outcome:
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
    def faults(self) -> list[str]:
        """What must be mended in the file. Each is said once, with the members that have it."""
        return named_once({name: x.faults for name, x in self.computed.items()})

    @property
    def standing(self) -> str:
        """The worst of its members'."""
        standings = {computed.standing for computed in self.computed.values()}
        return next((x for x in ("fail", "incomplete", "pass") if x in standings), "none")

    @property
    def reasons(self) -> list[str]:
        """What keeps it from a pass. Each names its member."""
        reasons = named_once({name: x.errors for name, x in self.computed.items()})
        for name, result in self.members.items():
            if failed := [lowered(x.name) for x in result.checks if x.status == "fail"]:
                reasons.append(f"{name}: It fails in {'; '.join(failed)}.")
            reasons += [f"{name}: {reason}" for reason in result.reasons]
        return list(map(Verbatim, reasons))

    @cached_property
    def drawings(self) -> list[Drawing]:
        return [
            Drawing.of(result).named(name, self.computed[name].member.count).in_job(self.standing)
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
