"""Tries a design under the other readings of its inputs, and asks only what changes the answer."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from frpbook.display import utilisation_text
from frpbook.errors import InputError, WorkbookError
from frpbook.inputs.description import Description
from frpbook.inputs.readings import Reading, applied, as_toml
from frpbook.sheet.result import Answers, Check, Result, Tried, governing
from frpbook.symbols import Verbatim, listed, lowered

Recheck = Callable[[Mapping[str, Any]], Iterable[Check]]  # from changed inputs, to the checks
ALL_TOGETHER = "All of these together"


@dataclass
class Asked:
    """The open questions, each with its answers; and the readings that passed."""

    answers: dict[str, Answers] = field(default_factory=dict)
    remedies: dict[str, str] = field(default_factory=dict)  # how each question ends
    tried: list[Tried] = field(default_factory=list)

    def added_to(self, result: Result, confirmed: Sequence[Reading]) -> Result:
        """`confirmed` are the readings that the engineer has settled, and that were not tried."""
        notes = [
            Verbatim(f"The engineer's own, by confirming {x.confirm} against this: {x.question}")
            for x in confirmed
        ]
        return replace(
            result,
            answers=self.answers,
            remedies=self.remedies,
            tried=tuple(self.tried),
            reasons=(*self.answers, *result.reasons),
            notes=(*result.notes, *notes),
        )


def with_untried(result: Result, readings: Sequence[Reading]) -> Result:
    """A design that fails is asked nothing. But it may fail only because its text was misread."""
    notes = [Verbatim(f"{x.question} If so, these results are not yours.") for x in readings]
    return replace(result, notes=(*result.notes, *notes)) if notes else result


class _Outcome(NamedTuple):
    trouble: str  # words that follow "Then"; empty if the design passes
    worst: Check | None = None


@dataclass(frozen=True)
class Questioner:
    """`stored` and `checks` are those of the first reading, under which no check fails."""

    description: Description
    stored: Mapping[str, Any]
    checks: Sequence[Check]
    recheck: Recheck

    def ask(self, readings: Sequence[Reading]) -> Asked:
        asked = Asked()
        for reading in readings:
            outcome = self._try([reading])
            if outcome.trouble:
                self._add_question(asked, reading, f"Then {outcome.trouble}")
            else:
                asked.tried.append(Tried(reading.question, outcome.worst))

        group = [reading for reading in readings if reading.together]
        if asked.answers or len(group) < 2:
            return asked
        outcome = self._try(group)
        if not outcome.trouble:
            asked.tried.append(Tried(ALL_TOGETHER, outcome.worst))
            return asked
        group = self._fewest_that_fail(group)
        trouble = self._try(group).trouble
        for reading in group:
            others = " ".join(x.question for x in group if x is not reading)
            self._add_question(asked, reading, f"If so, and likewise for “{others}”, {trouble}")
        open_questions = {reading.question for reading in group}
        asked.tried = [x for x in asked.tried if x.question not in open_questions]
        return asked

    def _fewest_that_fail(self, group: list[Reading]) -> list[Reading]:
        """Of readings that fail only together, drop each that plays no part."""
        for reading in list(group):
            rest = [x for x in group if x is not reading]
            if len(rest) > 1 and self._try(rest).trouble:
                group = rest
        return group

    def _try(self, readings: Sequence[Reading]) -> _Outcome:
        changes: dict[str, Any] = {}
        for reading in readings:
            self._require_known_inputs(reading)
            changes |= applied(reading.changes, {**self.stored, **changes})
        try:
            checks = list(self.recheck(changes))
        except (InputError, WorkbookError) as error:  # what cannot be tried has not passed
            return _Outcome(f"this sheet cannot check the design: {error}")

        failed = [check for check in checks if check.status == "fail"]
        if failed:
            worst = governing(failed) or failed[0]
            words = f"the check of {lowered(worst.name)} fails"
            if worst.utilisation is not None:
                words += f", at {utilisation_text(worst.utilisation)}"
            return _Outcome(f"{words}.")
        not_made = {check.name for check in self.checks if check.status == "not checked"}
        for check in checks:
            if check.status == "not checked" and not check.elsewhere and check.name not in not_made:
                return _Outcome(f"{lowered(check.name)} is not checked: {check.reason}.")
        return _Outcome("", governing(checks))

    def _require_known_inputs(self, reading: Reading) -> None:
        for name in reading.changes:
            if name not in self.description.inputs:
                raise WorkbookError(
                    f"The other reading “{reading.question}” changes {name}, which is not an "
                    f"input of {self.description.name}. Give it an input's name."
                )

    def _add_question(self, asked: Asked, reading: Reading, consequence: str) -> None:
        answers = self._answers(reading)
        remedy = reading.remedy or _remedy(answers, reading)
        question = Verbatim(f"{reading.question} {consequence} {remedy}")
        asked.answers[question], asked.remedies[question] = answers, remedy

    def _answers(self, reading: Reading) -> Answers:
        answers = {}
        for label, changes in (reading.answers or {"Yes": reading.changes}).items():
            typed = applied(changes, self.stored)
            try:
                stored = self.description.read(typed)[1]
            except InputError:  # the user will be told why, on choosing it
                stored = typed
            answers[label] = {name: stored[name] for name in typed}
        if reading.confirm and not any("confirmed" in changes for changes in answers.values()):
            answers["It is right as given"] = {
                "confirmed": [*self.stored.get("confirmed", ()), reading.confirm]
            }
        return answers


def _remedy(answers: Answers, reading: Reading) -> str:
    sentences = []
    for label, changes in answers.items():
        lines = [f"{name} = {as_toml(value)}" for name, value in changes.items()]
        lead = "If so," if len(answers) == 1 else f"{label}:"
        sentences.append(f"{lead} give {listed(lines)}.")
    if len(answers) == 1:
        sentences.append(f"If not, say how it is with {listed(list(reading.changes))}.")
    return " ".join(sentences)
