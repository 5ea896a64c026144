"""Checks a student's answer. The right ones are computed in a file apart from the notebook."""

import math
import runpy
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from numbers import Real
from pathlib import Path
from typing import Any, NamedTuple

from frpbook import files
from frpbook.display import as_text, shown_in, unit_for
from frpbook.errors import InputError, WorkbookError, quoted, suggestion
from frpbook.page.blocks import COLOURS, spans_html
from frpbook.symbols import Verbatim, spans
from frpbook.units import Quantity
from frpbook.units.parsing import parse_quantity

_NEAR = 0.05
_YES_OR_NO = {True: "yes", False: "no"}


@dataclass(frozen=True)
class Answer:
    """`right` is a quantity, a number or a word. `slips` gives the value that each hint meets."""

    right: Any
    explanation: str
    slips: Mapping[str, Any] = field(default_factory=dict)
    tolerance: float = 0.01

    def _meets(self, given: Any, value: Any) -> bool:
        if isinstance(value, str | bool):
            return _word(given) == _word(value)
        return _alike(given, value) and bool(abs(given - value) <= self.tolerance * abs(value))

    def judge(self, given: Any) -> "Feedback":
        if given is None or given is ... or (isinstance(given, str) and not given.strip()):
            return Feedback("open", "Put your answer in this cell, and run it.")
        if isinstance(given, tuple):  # as Python reads 1,5
            return Feedback("unread", "Give one answer, with a point and no comma, as in 1.5.")
        if isinstance(given, str) and not isinstance(self.right, str | bool):
            try:
                given = parse_quantity(given).value
            except InputError as error:
                return Feedback("unread", Verbatim(f"{quoted(given)}: {error}. {self._form()}"))
        if self._meets(given, self.right):
            return Feedback("right", self.explanation)
        hints = (hint for hint, value in self.slips.items() if self._meets(given, value))
        if hint := next(hints, ""):
            return Feedback("wrong", hint)
        if isinstance(self.right, str | bool):
            return Feedback("wrong", "Look at it again, and answer in the words of the task.")
        if not _alike(given, self.right):
            return Feedback("unread", self._form())
        return Feedback("wrong", self._hint(given / self.right if self.right else math.nan))

    def _form(self) -> str:
        if isinstance(self.right, Quantity):
            return f'Give a number with its unit, in quotes, as in "1 {unit_for(self.right).text}".'
        return "Give a plain number, with no unit."

    def _hint(self, ratio: float) -> str:
        if abs(ratio + 1) <= self.tolerance:
            return "The size is right: check the sign."
        if not 0 < ratio < math.inf:
            return "Work it again, a step at a time."
        power = round(math.log10(ratio))
        if power and abs(ratio / 10**power - 1) <= self.tolerance:
            return f"It is out by a factor of {10 ** abs(power)}: check the units."
        if abs(ratio - 1) < _NEAR:
            return "It is close. Keep four figures in every step, and check each factor."
        return f"It is too {'high' if ratio > 1 else 'low'}. Work it again, a step at a time."


def _word(value: Any) -> str:
    text = _YES_OR_NO[value] if isinstance(value, bool) else str(value)
    words = " ".join(text.casefold().replace("_", " ").replace("-", " ").strip(" .").split())
    return {"true": "yes", "false": "no"}.get(words, words)


def _alike(given: Any, value: Any) -> bool:
    if isinstance(value, Quantity):
        return isinstance(given, Quantity) and given.dimensions == value.dimensions
    return isinstance(given, Real) and not isinstance(given, bool)


class Feedback(NamedTuple):
    """`status` is 'right', 'wrong', 'unread', 'open' or 'solution'."""

    status: str
    words: str

    def _repr_markdown_(self) -> str:
        leads = {
            "right": "Right.",
            "wrong": "Not yet.",
            "unread": "Not read.",
            "solution": "Solution.",
        }
        colour = {"right": COLOURS["pass"], "open": "#757575"}.get(self.status, COLOURS["assumed"])
        words = spans_html(spans(self.words, {}), "${}$".format)
        box = f"border-left:4px solid {colour};padding:0.2em 0.8em"
        return f'<div style="{box}"><b>{leads.get(self.status, "")}</b> {words}</div>'

    def __repr__(self) -> str:
        return str(self.words)


class Exercises:
    """The exercises in `exercises/<name>.py`, by the notebook or among the shipped ones."""

    def __init__(self, name: str) -> None:
        places = [Path(), files.SHIPPED]
        paths = (place / "exercises" / f"{name}.py" for place in places)
        self._path = next((path for path in paths if path.is_file()), None)
        if self._path is None:
            raise WorkbookError(f"There are no exercises {quoted(name)}: no exercises/{name}.py.")
        self._answers: dict[str, Answer] = {}

    @property
    def makers(self) -> dict[str, Callable[[], Answer]]:
        names = runpy.run_path(str(self._path), run_name="exercises")
        own = {x: f for x, f in names.items() if getattr(f, "__module__", "") == "exercises"}
        returns = {x: getattr(f, "__annotations__", {}).get("return") for x, f in own.items()}
        return {x: f for x, f in own.items() if x[0] != "_" and returns[x] in (Answer, "Answer")}

    def answer(self, name: str) -> Answer:
        if name not in self._answers:
            makers = self.makers
            if name not in makers:
                raise WorkbookError(f"There is no exercise {name}.{suggestion(name, makers)}")
            with shown_in("SI"):
                self._answers[name] = makers[name]()
        return self._answers[name]

    def check(self, name: str, given: Any) -> Feedback:
        """Say whether `given` is right, with a hint if it is not."""
        if given is None:  # nothing is computed until somebody tries
            return Answer(None, "").judge(None)
        said = self.answer(name).judge(given)
        stuck = f' If you are stuck, run exercises.solution("{name}").'
        return said._replace(words=said.words + stuck) if said.status == "wrong" else said

    def solution(self, name: str) -> Feedback:
        answer = self.answer(name)
        right = (
            _word(answer.right) if isinstance(answer.right, str | bool) else as_text(answer.right)
        )
        return Feedback("solution", f"The answer is {right}. {answer.explanation}")
