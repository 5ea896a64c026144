"""What a run of a schedule says when it is done."""

from collections import Counter
from pathlib import Path

from frpbook import __version__
from frpbook.batch.job import Outcome
from frpbook.batch.schedule import Member, Schedule
from frpbook.errors import quoted
from frpbook.tablefile import listed
from frpbook.workbook import Workbook

_SHOWN = 10  # errors, and reasons; the results table has them all
_WORDS = {x: x for x in ("pass", "incomplete", "fail")} | {"none": "computed", "": "not computed"}


def _count(number: int, noun: str) -> str:
    return f"1 {noun}" if number == 1 else f"{number} {noun}s"


def _rows(numbers: list[int]) -> str:
    return f"{'row' if len(numbers) == 1 else 'rows'} {listed(numbers)}"


class _Reasons:
    """The first few reasons that keep rows from passing, each with its rows."""

    def __init__(self, label: str) -> None:
        self._label = label
        self._rows: dict[str, list[int]] = {}
        self._has_more = False

    def add(self, reason: str, row: int) -> None:
        if reason in self._rows or len(self._rows) < _SHOWN:
            self._rows.setdefault(reason, []).append(row)
        else:
            self._has_more = True

    def lines(self) -> list[str]:
        lines = [f"{self._label}, {_rows(rows)}: {reason}" for reason, rows in self._rows.items()]
        return [*lines, "The reasons column has more."] if self._has_more else lines


class Summary:
    def __init__(self, book: Workbook, schedule: Schedule, output: Path) -> None:
        self._origin = f"{Path(schedule.table.name).name}, by {book.path.name}"
        self.output, self._members = output, len(schedule.table)
        self.notes = schedule.notes()
        self._standings: Counter[str] = Counter()
        self.errors, self.broken, self.accepted = 0, False, True
        self.memos: list[str] = []
        self.diverted = ""  # why the results are not where they were asked for
        self._blanks: Counter[tuple[str, str]] = Counter()
        self._signs: dict[str, list[int]] = {}  # input: the rows in which its sign was changed
        self._first_errors: list[str] = []
        self._questions, self._reasons = _Reasons("QUESTION"), _Reasons("INCOMPLETE")

    def add(self, member: Member, outcome: Outcome) -> None:
        self._standings[outcome.standing] += 1
        self.accepted &= outcome.accepted
        for reason in outcome.reasons if outcome.standing == "incomplete" else ():
            reasons = self._questions if reason in outcome.questions else self._reasons
            reasons.add(reason, member.row)
        self.memos += outcome.memos
        self.errors += bool(outcome.error)
        self.broken |= outcome.broken
        if outcome.verdict:
            self._blanks.update(member.blanks.items())
            for name in member.signs:
                self._signs.setdefault(name, []).append(member.row)
        if outcome.error and self.errors <= _SHOWN:
            name = f", {quoted(member.name)}" if member.name else ""
            self._first_errors.append(f"Row {member.row}{name}: {outcome.error}")

    def _lines(self) -> list[str]:
        blanks = [
            f"{name} is blank in {_count(rows, 'row')}, where it is {value}."
            for (name, value), rows in self._blanks.items()
        ]
        signs = [
            f"The sign of {name} was changed in {_rows(rows)}."
            for name, rows in self._signs.items()
        ]
        reasons = [*self._reasons.lines(), *self._questions.lines()]
        errors = list(self._first_errors)
        if self.errors > _SHOWN:
            errors.append(f"The error column has {_count(self.errors - _SHOWN, 'more error')}.")
        tally = [f"{self._standings[x]} {word}" for x, word in _WORDS.items() if self._standings[x]]
        total = f"{_count(self._members, 'member')}: {', '.join(tally)}."
        return [*self.notes, *signs, *blanks, *reasons, *errors, total]

    def record(self) -> list[str]:
        """The lines that are kept with the results."""
        return [f"Computed from {self._origin}, with frpbook {__version__}.", *self._lines()]

    def __str__(self) -> str:
        memos = f" and {_count(len(self.memos), 'memo')}" if self.memos else ""
        lines = [*self._lines(), self.diverted, f"Wrote {self.output}{memos}."]
        return "\n".join(filter(None, lines))
