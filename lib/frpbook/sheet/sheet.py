"""The sheet: the one object that a workbook talks to."""

from __future__ import annotations

import copy
import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from frpbook import display
from frpbook.errors import InputError, UnitError, WorkbookError
from frpbook.sheet import kernel, tables
from frpbook.sheet.cells import MAGIC, Cell
from frpbook.sheet.description import COMMON_DEFAULTS, Description
from frpbook.sheet.inputs import Input
from frpbook.sheet.journal import NAME, RUN_ALL, Journal
from frpbook.sheet.page import Page
from frpbook.sheet.result import Check, Result
from frpbook.sheet.search import Search
from frpbook.sheet.typeset.expression import Scope
from frpbook.sheet.typeset.steps import Steps
from frpbook.units import Quantity, magnitude

_ROUNDING = 1e-9  # a demand equal to its limit passes, whatever units they came in
_BALANCE = 1e-6  # how closely the two sides of a proof must agree


class Sheet:
    """A workbook's inputs, steps, checks and verdict.

    `symbols` gives LaTeX for names that are not spelt as they print. `optional` names values,
    such as the area of compression steel, whose terms are left out of print when they are zero.
    """

    def __init__(
        self,
        namespace: dict[str, Any],
        name: str,
        *,
        symbols: Mapping[str, str] | None = None,
        optional: Iterable[str] = (),
    ) -> None:
        self.description = Description(name, dict(symbols or {}), frozenset(optional))
        self._join(namespace, kernel.attach(namespace))

    def _join(self, namespace: dict[str, Any], journal: Journal) -> None:
        self._namespace, self._journal = namespace, journal
        self.page = Page(self.description.symbols, journal.show)
        journal.open(self)
        self._stored: dict[str, Any] = {}
        self._clear()

    def _clear(self) -> None:
        self.checks: dict[str, Check] = {}
        self._said: dict[str, str] = {}  # each message: its tone
        self._rules: dict[tuple[str, str], str] = {}  # words and source: backing
        self._basis: list[str] = []
        self._headline: tuple[str, ...] = ()
        self._verified: list[Cell] | None = None
        self._before: list[tuple[dict[str, Check], dict[str, str]]] = []

    # Describing the workbook

    def inputs(self, group: str, /, **inputs: Input) -> None:
        """Describe a group of inputs. Their defaults go in the `parameters` cell."""
        self.description.groups.setdefault(group, {}).update(inputs)

    def results(self, unit: str, /, **meanings: str) -> None:
        """Name the results that are reported in `unit` ('' for pure numbers)."""
        self.description.results |= {name: (unit, text) for name, text in meanings.items()}

    # Running it

    def read(self) -> None:
        """Validate the inputs, turn them into quantities, and show them."""
        cells = [
            {name: value for name, value in cell.items() if not name.startswith("_")}
            for cell in self._journal.given()
        ]
        given = COMMON_DEFAULTS | {name: value for cell in cells for name, value in cell.items()}
        self.description.refuse_unknown(given)
        for name in self.description.inputs:
            if name not in given:
                raise InputError(f"{name} has no value. Set it in the parameters cell. {RUN_ALL}")
        values, self._stored = self.description.read({n: given[n] for n in self.description.inputs})
        self._begin(values)
        if not self.page.silent:
            with self.page.together(inputs=self._stored):
                tables.inputs(self.page, self.description, values, self._stored)

    def _begin(self, values: dict[str, Any]) -> None:
        for name in self.description.results:  # left over from a run with other inputs
            self._namespace.pop(name, None)
        self._namespace.update(values)
        self._start, self._values, self._current = dict(self._namespace), values, dict(values)
        self._clear()
        self._journal.mark_read()
        display.use_system(values["unit_system"])

    def _require_inputs_unchanged(self) -> None:
        self._journal.require_read()
        for name, value in self._current.items():
            if self._namespace.get(name) is not value:
                raise WorkbookError(
                    f"{name} was changed after the inputs were read, so the sheet would not "
                    f"show it. Change it in the parameters cell, or in a {MAGIC} cell. {RUN_ALL}"
                )

    def run(self, cell: Cell) -> None:
        """Run a calculation cell, typesetting it unless the page is silent."""
        self._require_inputs_unchanged()
        if self.page.silent:
            exec(cell.code, self._namespace)
        else:
            self._rewind()
            about = self.description
            scope = Scope(self._namespace, about.symbols, about.units, about.optional)
            with self.page.together():
                Steps(self, scope).run(cell)
        self._current = {name: self._namespace[name] for name in self._current}

    def _rewind(self) -> None:
        """When a cell runs again in Jupyter, forget what it and the later cells had said."""
        place = sum(entry.cell.is_calc for entry in self._journal.entries)
        if place < len(self._before):
            self.checks, self._said = self._before[place]
        self._before[place:] = [(dict(self.checks), dict(self._said))]

    def rerun(self, **changes: Any) -> Result:
        """Repeat the steps above, silently and as they stand, with some inputs changed."""
        cells = self._journal.calculation()
        if cells != self._verified:
            self._verify(self._replay(cells, {}))
            self._verified = cells
        return self._replay(cells, changes)

    def _replay(self, cells: list[Cell], changes: Mapping[str, Any]) -> Result:
        values, stored = self.description.read(changes)
        twin, journal = copy.copy(self), Journal()
        namespace = {name: twin if x is self else x for name, x in self._start.items()}
        namespace[NAME] = journal
        twin._join(namespace, journal)
        twin._stored = self._stored | stored
        with display.shown_in(display.unit_system()):
            twin._begin(self._values | values)
            for cell in cells:
                exec(cell.code, namespace)
            return twin._result()

    def _verify(self, again: Result) -> None:
        now = self._result()
        differing = [name for name in again if name in now and again[name] != now[name]]
        differing += [check.name for check in now.checks if check not in again.checks]
        if differing:
            raise WorkbookError(
                f"Repeating the steps does not give the same {differing[0]}. Keep every step "
                f"and check in a {MAGIC} cell. {RUN_ALL}"
            )

    def search(self, name: str, counts: Iterable[int], noun: str) -> Search:
        """Try every count of input `name`, such as the plies; `noun` is its plural."""
        return Search(self, name, noun, {n: self.rerun(**{name: n}) for n in counts})

    # Checks and messages

    def check(self, name: str, demand: Any, limit: Any = 1) -> float:
        """Record a check and return its utilisation. Without `limit`, `demand` is the ratio."""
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
        sides = (None, None) if type(limit) is int and limit == 1 else (demand, limit)
        self.checks[name] = Check(name, "pass" if utilisation <= 1 else "fail", utilisation, *sides)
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
        self._say(
            f"{name}: the sides differ ({left} against {right}). An equation on the sheet no "
            "longer matches what the solver was given, so the results cannot be relied on.",
            "warning",
            show=False,
        )
        return False

    def _say(self, message: str, tone: str, show: bool = True) -> None:
        self._said[message] = tone
        if show:
            self.page.text(message, tone)

    def warn(self, message: str) -> None:
        """Show a warning here, and again with the verdict."""
        self._say(message, "warning")

    def require(self, message: str) -> None:
        """State a condition of the verdict, such as an anchorage that must be built."""
        self._say(message, "requirement")

    def conclude(self, message: str) -> None:
        """State a finding here, and again with the verdict."""
        self._say(message, "note")

    def note(self, message: str) -> None:
        """Write a sentence on the page."""
        self.page.text(message)

    def basis(self, *codes: str) -> None:
        """Name the codes or models followed, with their editions, for the memo's first page."""
        self._basis = list(codes)

    def rule(self, words: str, source: str, backing: str = "unchecked") -> None:
        """List a rule as 'unchecked' against its code text, or as the 'project's own."""
        self._rules[words, source] = backing

    # Showing

    def table(
        self, header: Sequence[Any], rows: Iterable[Sequence[Any] | str], caption: str = ""
    ) -> None:
        """Show a table of text, numbers and quantities. A row of one string heads a group."""
        self.page.table(header, rows, caption)

    def figure(self, figure: Any, caption: str) -> None:
        """Show a matplotlib figure."""
        self.page.figure(figure, caption)

    def exercise(self, title: str, task: str, answer: str) -> None:
        """Set an exercise, with its answer folded away."""
        self.page.exercise(title, task, answer)

    def _result(self) -> Result:
        def said(tone: str) -> tuple[str, ...]:
            return tuple(message for message, kind in self._said.items() if kind == tone)

        about = self.description
        values = about.collect(self._namespace)
        statuses = {check.status for check in self.checks.values()} - {"not checked"}
        if statuses and "ok" in about.results:
            values["ok"] = int(statuses == {"pass"})
        units = about.reported_in(self._namespace)
        messages = (said("warning"), said("requirement"), said("note"))
        checks = tuple(self.checks.values())
        return Result(about.name, dict(self._stored), checks, *messages, values, units)

    @property
    def result(self) -> Result:
        """The results so far. It refuses if any step is stale."""
        self._journal.require_fresh()
        self._require_inputs_unchanged()
        return self._result()

    def variable(self, name: str) -> Any:
        """A value of the working that is not a result, such as a table of predictions."""
        return self._namespace[name]

    @property
    def journal(self) -> Journal:
        return self._journal

    @property
    def headline(self) -> tuple[str, ...]:
        """The names of the main results."""
        return self._headline

    def summary(self, *headline: str) -> None:
        """Show the verdict, the checks, the `headline` results and every message."""
        result, self._headline = self.result, headline
        if not self.page.silent:
            with self.page.together(result=result.to_dict(), basis=self._basis):
                tables.summary(self.page, self.description, result, headline)

    def rules(self) -> None:
        """Show the rules used above that are unchecked, or are this workbook's own."""
        with self.page.together(rules=True):
            tables.rules(self.page, self._rules)
