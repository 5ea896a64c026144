"""The work done for one member: its calculation, and its memos."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from frpbook.errors import InputError, PlainError
from frpbook.workbook import Workbook

if TYPE_CHECKING:
    from frpbook.memo.options import Options


class Task(NamedTuple):
    inputs: dict[str, Any]
    memos: list[Path]
    error: str  # found in reading the row, which then is not computed


@dataclass
class Outcome:
    """What a row came to. It is `broken` if its error is not the fault of its inputs."""

    error: str = ""
    broken: bool = False
    verdict: str = ""
    results: dict[tuple[str, str], float] = field(default_factory=dict)  # by name and unit
    governing: str = ""
    warnings: list[str] = field(default_factory=list)
    memos: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Job:
    book: Workbook
    sources: list[Path]
    options: "Options | None"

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
        result = self.book.run(task.inputs).result
        plain = result.to_dict()
        outcome.results = {(name, x["unit"]): x["value"] for name, x in plain["results"].items()}
        outcome.verdict = result.verdict
        outcome.governing = str(result.governing.name) if result.governing else ""
        skipped = (x for x in result.checks if x.status == "not checked")
        outcome.warnings = [str(message) for message in plain["warnings"]]
        outcome.warnings += [f"{x.name} is not checked: {x.reason}." for x in skipped]
        if task.memos:
            from frpbook import memo

            memo.write(self.book, result, task.memos, self.sources, self.options)
            outcome.memos = [path.name for path in task.memos]
