"""What a sheet says: its checks, its messages and what it shows."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from frpbook.errors import UnitError, WorkbookError
from frpbook.sheet.branches import Trace
from frpbook.sheet.description import Description
from frpbook.sheet.page import Page
from frpbook.sheet.result import Check
from frpbook.sheet.rows import Rows, plain_cell
from frpbook.units import Quantity, magnitude

_ROUNDING = 1e-9  # a demand equal to its limit passes, whatever units they came in
_BALANCE = 1e-6  # how closely the two sides of a proof must agree


@dataclass
class Found:
    """All that the calculation cells so far have recorded."""

    checks: dict[str, Check] = field(default_factory=dict)
    said: dict[str, str] = field(default_factory=dict)  # each message: its tone
    capacities: list[Any] = field(default_factory=list)
    tables: dict[str, list[dict[str, Any]]] = field(default_factory=dict)
    traces: list[Trace] = field(default_factory=list)

    def copy(self) -> "Found":
        return Found(**{name: part.copy() for name, part in vars(self).items()})

    def since(self, before: "Found") -> "Found":
        """What was recorded after the copy `before` was taken."""

        def new(now: dict[str, Any], old: dict[str, Any]) -> dict[str, Any]:
            return {key: x for key, x in now.items() if old.get(key) is not x}

        capacities = self.capacities[len(before.capacities) :]
        checks, said = new(self.checks, before.checks), new(self.said, before.said)
        return Found(checks, said, capacities, new(self.tables, before.tables))

    def add(self, more: "Found") -> None:
        self.checks |= more.checks
        self.said |= more.said
        self.capacities += more.capacities
        self.tables |= more.tables

    def messages(self, tone: str) -> tuple[str, ...]:
        return tuple(message for message, kind in self.said.items() if kind == tone)


class Findings:
    """The part of a sheet that its cells speak to."""

    description: Description
    page: Page

    def _clear(self) -> None:
        self._found = Found()
        self._rules: dict[tuple[str, str], str] = {}  # words and source: backing
        self._basis: list[str] = []

    @property
    def checks(self) -> dict[str, Check]:
        return self._found.checks

    @property
    def used_rules(self) -> dict[tuple[str, str], str]:
        return self._rules

    # Checks and messages

    def check(self, name: str, demand: Any, limit: Any = 1, *, least: bool = False) -> float:
        """Record a check and return its utilisation. Without `limit`, `demand` is the ratio.

        With `least`, `demand` is the least that a rule asks for, and `limit` what is provided.
        """
        if limit > 0:
            ratio = demand / limit
        else:
            ratio = math.inf if demand > limit else 0.0
        if isinstance(ratio, Quantity) and ratio:
            raise UnitError(f"{name}: {demand} cannot be checked against {limit}.")
        utilisation = float(magnitude(ratio))
        if math.isnan(utilisation):
            raise WorkbookError(f"{name}: the utilisation is not a number. Check its equations.")
        utilisation = 1.0 if 1 < utilisation <= 1 + _ROUNDING else utilisation
        if type(limit) is int and limit == 1:
            demand = limit = None
        status = "pass" if utilisation <= 1 else "fail"
        self.checks[name] = Check(name, status, utilisation, demand, limit, least=least)
        return utilisation

    def not_checked(self, name: str, reason: str) -> None:
        """Record a check that could not be made. It never counts as passed."""
        self.checks[name] = Check(name, "not checked", reason=reason)
        self.page.text(f"{name} is not checked: {reason}.")

    def prove(self, name: str, left: Any, right: Any) -> bool:
        """Show that a solver's root satisfies its equation. If not, the sheet cannot pass."""
        gap, size = magnitude(abs(left - right)), magnitude(max(abs(left), abs(right)))
        if gap <= _BALANCE * size:
            return True
        self.checks[name] = Check(name, "fail", None, left, right)
        self.say(
            f"{name}: the sides differ ({left} against {right}). An equation on the sheet no "
            "longer matches what the solver was given, so the results cannot be relied on.",
            "warning",
            show=False,
        )
        return False

    def say(self, message: str, tone: str, show: bool = True) -> None:
        """Record a message for the summary, in one of the tones below."""
        self._found.said[message] = tone
        if show:
            self.page.text(message, tone)

    def warn(self, message: str) -> None:
        """Show a warning here, and again with the verdict."""
        self.say(message, "warning")

    def doubt(self, message: str) -> None:
        """Say that the inputs contradict each other, and how to mend them. No pass then stands."""
        self.say(message, "doubt")

    def provide(self, message: str) -> None:
        """State what to build, for the first sheet. Round its sizes to the safe side."""
        self.say(message, "provide", show=False)

    def carries(self, *capacities: Any) -> None:
        """Name capacities that are no check's limit, against which a tiny load is doubted."""
        self._found.capacities += capacities

    def require(self, message: str) -> None:
        """State a condition of the verdict, such as an anchorage that must be built."""
        self.say(message, "requirement")

    def conclude(self, message: str) -> None:
        """State a finding here, and again with the verdict."""
        self.say(message, "note")

    def note(self, message: str) -> None:
        """Write a sentence on the page."""
        self.page.text(message)

    def basis(self, *codes: str) -> None:
        """Name the codes or models followed, with their editions, for the memo's first page."""
        self._basis = list(codes)

    def rule(self, words: str, source: str, backing: str = "unchecked") -> None:
        """List a rule as 'unchecked' against its code text, or as the 'project's own."""
        self._rules[words, source] = backing

    def tabulate(self, name: str, rows: Iterable[Mapping[str, Any]]) -> None:
        """Report a table among the results. One with an input's name is spelt as that input is."""
        kind = self.description.inputs.get(name)
        plain = [dict(row) for row in rows]
        if isinstance(kind, Rows):
            self._found.tables[name] = replace(kind, fewest=0, most=len(plain)).read(name, plain)[1]
        else:
            self._found.tables[name] = [{x: plain_cell(row[x]) for x in row} for row in plain]

    # Showing

    def table(
        self, header: Sequence[Any], rows: Iterable[Sequence[Any] | str], caption: str = ""
    ) -> None:
        """Show a table of text, numbers and quantities. A row of one string heads a group."""
        self.page.table(header, rows, caption)

    def figure(self, figure: Any, caption: str, *, front: bool = False) -> None:
        """Show a matplotlib figure. With `front`, it is the drawing on a memo's first sheet."""
        self.page.figure(figure, caption, front)

    def exercise(self, title: str, task: str, answer: str) -> None:
        """Set an exercise, with its answer folded away."""
        self.page.exercise(title, task, answer)
