"""What a calculation gives back."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import KW_ONLY, dataclass, field
from typing import Any, NamedTuple

from frpbook import __version__
from frpbook.drawing import Works
from frpbook.errors import suggestion
from frpbook.units import Quantity
from frpbook.units.quantity import Share

_SIZED = (Quantity, Share)
Answers = dict[str, dict[str, Any]]  # the inputs to give, by the label of each answer


@dataclass(frozen=True)
class Check:
    """A demand against its limit. `status` is 'pass', 'fail' or 'not checked'."""

    name: str
    status: str
    utilisation: float | None = None
    demand: Any = None
    limit: Any = None
    reason: str = ""  # why it was not checked
    elsewhere: bool = False  # not checked here, and the engineer answers for it
    least: bool = False  # the demand is the least that the rule asks, and the limit is provided
    governs: bool = True  # false for a length or spacing that a designer rounds up to its limit

    def to_dict(self) -> dict[str, Any]:
        finite = self.utilisation is not None and math.isfinite(self.utilisation)
        utilisation = self.utilisation if finite else None
        plain = {"name": self.name, "utilisation": utilisation, "status": self.status}
        plain |= {"checked_elsewhere": True} if self.elsewhere else {}
        return plain | ({"reason": self.reason} if self.reason else {})


def governing(checks: Iterable[Check]) -> Check | None:
    """The check with the highest utilisation. A limit on detailing counts only if it fails."""
    made = [x for x in checks if x.utilisation is not None and (x.governs or x.status == "fail")]
    return max(made, key=lambda check: check.utilisation or 0, default=None)


class Tried(NamedTuple):
    """Another reading of the inputs under which the design passes too, and its worst check."""

    question: str
    governing: Check | None


@dataclass(frozen=True, eq=False, repr=False)
class Result(Mapping[str, Any]):
    """The results by name: `result["phi_M_n"]` or `result.phi_M_n`.

    A result that does not apply is absent. `requirements` are conditions of the verdict,
    and `notes` are findings such as the least number of plies. `reasons` say, each with its
    remedy, what keeps the `standing` from being a pass. `defaults` are the inputs left out.

    `questions` are the reasons that ask about something left unsaid, and `answers` has the
    inputs that settle each. `topics` gives the topic of each message that has one, for a
    workbook that includes another. `replaced` says what a later source of inputs replaced.
    """

    workbook: str
    inputs: dict[str, Any]
    checks: tuple[Check, ...]
    warnings: tuple[str, ...]
    requirements: tuple[str, ...]
    notes: tuple[str, ...]
    _values: dict[str, Any] = field(default_factory=dict)
    _units: dict[str, str] = field(default_factory=dict)
    _: KW_ONLY
    assumed: list[str] = field(default_factory=list)
    unused: list[str] = field(default_factory=list)
    defaults: list[str] = field(default_factory=list)
    doubts: tuple[str, ...] = ()
    reasons: tuple[str, ...] = ()
    provide: tuple[str, ...] = ()
    tables: dict[str, list[dict[str, Any]]] = field(default_factory=dict)
    answers: dict[str, Answers] = field(default_factory=dict)
    remedies: dict[str, str] = field(default_factory=dict)  # each question: what it says to type
    tried: tuple[Tried, ...] = ()
    topics: dict[str, str] = field(default_factory=dict)
    replaced: tuple[str, ...] = ()
    confirms: dict[str, str] = field(default_factory=dict)  # each doubt: the input that settles it
    is_example: bool = False  # none of its values is a user's own member's
    basis: tuple[str, ...] = ()  # the codes or models followed
    works: Works | None = None  # what to build, if the workbook has drawings and a bill

    @property
    def questions(self) -> tuple[str, ...]:
        return tuple(self.answers)

    @property
    def verdict(self) -> str:
        """'pass', 'fail', or 'none' when nothing was checked."""
        statuses = {check.status for check in self.checks}
        return next((status for status in ("fail", "pass") if status in statuses), "none")

    @property
    def standing(self) -> str:
        """The verdict, but 'incomplete' for a pass that is not wholly the user's own member's."""
        return "incomplete" if self.verdict == "pass" and self.reasons else self.verdict

    @property
    def governing(self) -> Check | None:
        """The check with the highest utilisation."""
        return governing(self.checks)

    def __getitem__(self, name: str) -> Any:
        if name not in self._values:
            raise KeyError(self._absent(name))
        return self._values[name]

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        if name not in self._values:
            raise AttributeError(self._absent(name))
        return self._values[name]

    def _absent(self, name: str) -> str:
        if name in self._units:
            return f"{name} does not apply to these inputs."
        return f"{name} is not a result of {self.workbook}.{suggestion(str(name), self._units)}"

    def __contains__(self, name: object) -> bool:
        return name in self._values

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __repr__(self) -> str:
        return f"<Result of {self.workbook}: {len(self)} results, standing {self.standing}>"

    def to_dict(self) -> dict[str, Any]:
        """Plain JSON data, with results in fixed SI units whatever the sheet shows."""

        def entry(value: Any, unit: str) -> dict[str, Any]:
            # Fifteen figures drop the noise of unit conversion: 940, not 940.0000000000001.
            number = float(f"{value.to(unit):.15g}") if isinstance(value, _SIZED) else value
            return {"value": number, "unit": unit}

        return {
            "workbook": self.workbook,
            "version": __version__,
            "inputs": dict(self.inputs),
            "results": {name: entry(value, self._units[name]) for name, value in self.items()},
            "checks": [check.to_dict() for check in self.checks],
            "verdict": self.verdict,
            # A reader of `warnings` alone must still see the conditions of a pass.
            "warnings": [*self.requirements, *self.doubts, *self.warnings],
            "requirements": list(self.requirements),
            "notes": list(self.notes),
            "standing": self.standing,
            "assumed": list(self.assumed),
            "unused": list(self.unused),
            "doubts": list(self.doubts),
            "questions": list(self.questions),
            "reasons": list(self.reasons),
            "provide": list(self.provide),
            "tables": {name: [dict(row) for row in rows] for name, rows in self.tables.items()},
        }
