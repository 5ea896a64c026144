"""The work done for one member: its calculation, and its memos."""

from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, NamedTuple

from frpbook import memo
from frpbook.errors import InputError, PlainError
from frpbook.memo.options import NOTEBOOK, Options
from frpbook.symbols import listed
from frpbook.workbook import Workbook


class Task(NamedTuple):
    sources: list[dict[str, Any]]  # the row, and then the options
    needed: dict[str, str]  # each blank cell that is an error if it is used: what it may hold
    blanks: list[str]  # the other blank cells
    memos: list[Path]
    error: str  # found in reading the row, which then is not computed


@dataclass
class Outcome:
    """What a row came to. It is `broken` if its error is not the fault of its inputs."""

    error: str = ""
    broken: bool = False
    standing: str = ""
    reasons: list[str] = field(default_factory=list)
    questions: list[str] = field(default_factory=list)  # they are among the reasons too
    verdict: str = ""
    accepted: bool = False  # by --check
    results: dict[tuple[str, str], float] = field(default_factory=dict)  # by name and unit
    governing: str = ""
    warnings: list[str] = field(default_factory=list)
    memos: list[str] = field(default_factory=list)


def blank_error(needed: dict[str, str]) -> str:
    if len(needed) > 3:
        return f"{listed(list(needed))} are blank. Give each, in its cell or with -p."
    return " ".join(f"{x} is blank. Give {y}, in the cell or with -p." for x, y in needed.items())


@dataclass(frozen=True)
class Job:
    book: Workbook
    sources: list[Path]
    options: Options | None
    without: frozenset[str]  # cell tags

    def __call__(self, task: Task) -> Outcome:
        outcome = Outcome(task.error)
        try:
            if not task.error:
                self._compute(task, outcome)
        except Exception as error:  # one member must not stop the others
            cause = str(error) if isinstance(error, PlainError | OSError) else repr(error)
            outcome.error = f"No memo: {cause}" if outcome.verdict else cause
            outcome.broken = not isinstance(error, InputError)
        return outcome

    def _compute(self, task: Task, outcome: Outcome) -> None:
        sheet = self.book.run(task.sources, without=self.without)
        result = sheet.result
        sheet._discard()
        if used := {x: wanted for x, wanted in task.needed.items() if x in result.assumed}:
            raise InputError(blank_error(used))
        plain = result.to_dict()
        outcome.results = {(name, x["unit"]): x["value"] for name, x in plain["results"].items()}
        outcome.verdict, outcome.standing = result.verdict, result.standing
        outcome.accepted = result.standing == "pass" if sheet.strict else result.verdict != "fail"
        failed = [f"{x.name} fails." for x in result.checks if x.status == "fail"]
        outcome.reasons = [*failed, *map(str, result.reasons)]
        outcome.questions = [str(question) for question in result.questions]
        if blank := [x for x in task.blanks if x in result.assumed]:
            outcome.reasons.append(
                f"A blank cell is not a value given: write none or 0 for {listed(blank)}, if so."
            )
        outcome.governing = str(result.governing.name) if result.governing else ""
        skipped = (x for x in result.checks if x.status == "not checked")
        outcome.warnings = [str(message) for message in plain["warnings"]]
        outcome.warnings += [f"{x.name} is not checked: {x.reason}." for x in skipped]
        # A notebook must stay a whole workbook, so it keeps every cell.
        whole = [x for x in task.memos if x.suffix == NOTEBOOK or not self.without]
        if whole:
            full = self.book.run(task.sources).result if self.without else result
            memo.write(self.book, full, whole, self.sources, self.options)
        if pages := [x for x in task.memos if x not in whole]:
            options = replace(self.options or Options(), search=False)
            memo.write(self.book, result, pages, self.sources, options)
        outcome.memos = [path.name for path in task.memos]
