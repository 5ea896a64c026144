"""What a run of a schedule says when it is done."""

from collections import Counter
from pathlib import Path

from frpbook import __version__
from frpbook.batch.job import Outcome
from frpbook.batch.schedule import Member, Schedule
from frpbook.errors import quoted
from frpbook.workbook import Workbook

_SHOWN = 10  # errors; the results table has them all


def _count(number: int, noun: str) -> str:
    return f"{number} {noun}{'s' * (number != 1)}"


class Summary:
    def __init__(self, book: Workbook, schedule: Schedule, output: Path) -> None:
        self._origin = f"{Path(schedule.table.name).name}, by {book.path.name}"
        self._output, self._members = output, len(schedule.table)
        self.notes = schedule.notes()
        self.verdicts: Counter[str] = Counter()
        self.errors, self.broken = 0, False
        self.memos: list[str] = []
        self._blanks: Counter[tuple[str, str]] = Counter()
        self._first_errors: list[str] = []

    def add(self, member: Member, outcome: Outcome) -> None:
        self.verdicts[outcome.verdict] += 1
        self.memos += outcome.memos
        self.errors += bool(outcome.error)
        self.broken |= outcome.broken
        if outcome.verdict:
            self._blanks.update(member.blanks.items())
        if outcome.error and self.errors <= _SHOWN:
            name = f", {quoted(member.name)}" if member.name else ""
            self._first_errors.append(f"Row {member.row}{name}: {outcome.error}")

    def _lines(self) -> list[str]:
        blanks = [
            f"{name} is blank in {_count(rows, 'row')}, where it is {value}."
            for (name, value), rows in self._blanks.items()
        ]
        more = self.errors - _SHOWN
        rest = [f"The error column has {_count(more, 'more error')}."] * (more > 0)
        words = {"pass": "pass", "fail": "fail", "none": "computed", "": "not computed"}
        tally = [f"{self.verdicts[x]} {word}" for x, word in words.items() if self.verdicts[x]]
        total = f"{_count(self._members, 'member')}: {', '.join(tally)}."
        return [*self.notes, *blanks, *self._first_errors, *rest, total]

    def record(self) -> list[str]:
        """The lines that are kept with the results."""
        return [f"Computed from {self._origin}, with frpbook {__version__}.", *self._lines()]

    def __str__(self) -> str:
        memos = f" and {_count(len(self.memos), 'memo')}" if self.memos else ""
        return "\n".join([*self._lines(), f"Wrote {self._output}{memos}."])
