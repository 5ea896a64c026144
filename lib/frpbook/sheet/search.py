"""The least count that passes. Every count is tried: strength is not monotonic in the plies."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from frpbook.display import utilisation_text
from frpbook.page.page import Status
from frpbook.sheet.findings import Findings
from frpbook.sheet.result import Check, Result
from frpbook.symbols import Verbatim, listed, lowered

NONE = -1


@dataclass(frozen=True)
class Search:
    """The whole sheet, repeated for each count."""

    sheet: Findings
    name: str
    noun: str
    trials: dict[int, Result]

    def _by_check(self) -> dict[str, dict[int, Check]]:
        table: dict[str, dict[int, Check]] = {}
        for count, trial in self.trials.items():
            for check in trial.checks:
                table.setdefault(check.name, {})[count] = check
        return table

    def least(self, check: str | None = None) -> int:
        """The least count that passes every check, or the one named; -1 if there is none."""
        if check is None:
            passing = [n for n, trial in self.trials.items() if trial.verdict == "pass"]
        else:
            passing = [n for n, made in self._by_check()[check].items() if made.status == "pass"]
        return min(passing, default=NONE)

    def explanation(self) -> str:
        """Which count passes, or why none does."""
        span = f"from {min(self.trials)} to {max(self.trials)}"
        if self.least() != NONE:
            passing = [str(n) for n, trial in self.trials.items() if trial.verdict == "pass"]
            failing_above = len(passing) < max(self.trials) - self.least() + 1
            only = f" More is not always better: of the counts {span}, only {listed(passing)} "
            only += "passes." if len(passing) == 1 else "pass."
            least = f"The least number of {self.noun} that passes is {self.least()}."
            if failing_above:
                least += only
            if questions := self.trials[self.least()].questions:
                least += f" That count hangs on a question. {questions[0]}"
                return Verbatim(least)
            return least
        causes, sometimes = [], []
        for name, made in self._by_check().items():
            ratios = {n: x.utilisation for n, x in made.items() if x.utilisation is not None}
            failing = [check.status == "fail" for check in made.values()]
            if all(failing) and ratios:
                best = min(ratios, key=lambda n: round(ratios[n], 9))
                shown = utilisation_text(ratios[best])
                constant = max(ratios.values()) - ratios[best] < 1e-9
                how = f"{shown} at every count" if constant else f"at best {shown}, with {best}"
                causes.append(f"{lowered(name)} ({how})")
            elif any(failing):
                sometimes.append(lowered(name))
        if causes:
            return f"No number of {self.noun} {span} passes. Always failing: {'; '.join(causes)}."
        return f"No number of {self.noun} {span} passes {listed(sometimes)} at the same time."

    def report(self, columns: Mapping[str, Callable[[Result], Any]]) -> None:
        """Show a row for each count, with `columns` of its results, and the conclusion."""
        rows = (
            [
                count,
                *(value(trial) for value in columns.values()),
                trial.governing.name if trial.governing else None,
                utilisation_text(trial.governing.utilisation or 0) if trial.governing else None,
                Status(trial.standing),
            ]
            for count, trial in self.trials.items()
        )
        header = [self.noun.capitalize(), *columns, "Governing check", "Utilisation", "Result"]
        self.sheet.table(header, rows)
        self.sheet.conclude(self.explanation())
