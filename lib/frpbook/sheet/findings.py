"""What a sheet says: its checks, its messages and what it shows."""

import ast
import math
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from frpbook.cells import edits, trees
from frpbook.cells.branches import Trace
from frpbook.display import as_text, is_number, is_truth
from frpbook.drawing import Works
from frpbook.errors import UnitError, WorkbookError
from frpbook.inputs.description import Description
from frpbook.inputs.readings import Reading
from frpbook.inputs.rows import Rows, plain_cell
from frpbook.page.page import Page
from frpbook.sheet.result import Check
from frpbook.symbols import Verbatim, listed
from frpbook.units import Quantity, magnitude
from frpbook.units.quantity import adopted

NOT_CHECKED = "not_checked"  # the topic of the line that says so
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
    topics: dict[str, str] = field(default_factory=dict)  # each message: its topic, if any
    confirms: dict[str, str] = field(default_factory=dict)  # each doubt: the input to confirm
    readings: list[Reading] = field(default_factory=list)
    works: list[Works] = field(default_factory=list)  # the last one stands
    closed: set[str] = field(default_factory=set)  # the parts whose limits have been printed

    def record(self, check: Check) -> None:
        """Add a check. Two of one name both count, so the second is numbered."""
        name, count = check.name, 1
        while name in self.checks:
            count += 1
            name = f"{check.name} ({count})"
        self.checks[name] = check if count == 1 else replace(check, name=name)

    def copy(self) -> "Found":
        return Found(**{name: part.copy() for name, part in vars(self).items()})

    def messages(self, tone: str) -> tuple[str, ...]:
        return tuple(message for message, kind in self.said.items() if kind == tone)


class Checkpoint:
    """What a sheet had found at one moment, to go back to when a cell runs again."""

    def __init__(self, sheet: "Findings") -> None:
        self._sheet, self._run, self._found = sheet, sheet._rules, sheet._found.copy()

    def undo(self) -> None:
        if self._sheet._rules is self._run:  # the inputs were not read again meanwhile
            self._sheet._found = self._found.copy()

    def has_judged(self) -> bool:
        """Whether a check was made, a doubt raised or another reading named since then."""
        now, then = self._sheet._found, self._found
        return (
            any(then.checks.get(name) is not check for name, check in now.checks.items())
            or not set(now.messages("doubt")) <= set(then.messages("doubt"))
            or len(now.readings) > len(then.readings)
        )


class Findings:
    """The part of a sheet that its cells speak to."""

    description: Description
    page: Page
    _confirmed: Collection[str] = ()  # the inputs that `confirmed` names one by one

    def _clear(self) -> None:
        self._found = Found()
        self._rules: dict[tuple[str, str], str] = {}  # words and source: backing
        self._basis: list[str] = []
        self._recheck: Callable[[dict[str, Any]], Iterable[Check]] | None = None

    @property
    def checks(self) -> dict[str, Check]:
        return self._found.checks

    @property
    def used_rules(self) -> dict[tuple[str, str], str]:
        return self._rules

    @property
    def found(self) -> Found:
        return self._found

    def checkpoint(self) -> Checkpoint:
        return Checkpoint(self)

    # Checks and messages

    def check(
        self,
        name: str,
        demand: Any,
        limit: Any = 1,
        *,
        least: bool = False,
        holds: bool | None = None,
        governs: bool = True,
    ) -> float:
        """Record a check and return its utilisation. Without `limit`, `demand` is the ratio, or
        a comparison that must be true.

        With `least`, `demand` is the least that a rule asks for, and `limit` what is provided.
        `holds` is the outcome of the comparison that the two sides were taken from. With
        `governs` false, a limit on detailing is never named as governing unless it fails.
        """
        if not isinstance(name, str):
            raise WorkbookError('A check starts with its name: sheet.check("Shear", V_u, V_r).')
        alone = type(limit) is int and limit == 1 and holds is None
        if alone and is_truth(demand):
            self._found.record(Check(name, "pass" if demand else "fail"))
            return 0.0 if demand else math.inf
        demand, limit = adopted(demand), adopted(limit)
        if is_truth(demand) or is_truth(limit):
            raise WorkbookError(f"{name}: give one comparison, or else a demand and its limit.")
        if limit > 0:
            ratio = demand / limit
        else:
            ratio = math.inf if demand > limit else 0.0
        if isinstance(ratio, Quantity) and ratio:
            raise UnitError(f"{name}: {demand} cannot be checked against {limit}.")
        utilisation = float(magnitude(ratio))
        if math.isnan(utilisation) or (not utilisation and math.isnan(magnitude(demand - limit))):
            raise WorkbookError(f"{name}: the utilisation is not a number. Check its equations.")
        utilisation = 1.0 if 1 < utilisation <= 1 + _ROUNDING else utilisation
        passes = utilisation <= 1 if holds is None else bool(holds)
        if passes and utilisation <= 0 and (limit < 0 or (utilisation < -_ROUNDING and not least)):
            self._doubt_sign(name, demand, limit)
        if alone:
            demand = limit = None
        status = "pass" if passes else "fail"
        self._found.record(
            Check(name, status, utilisation, demand, limit, least=least, governs=governs)
        )
        return utilisation

    def _doubt_sign(self, name: str, demand: Any, limit: Any) -> None:
        shipped = edits.shipped_cells(self.description.name)
        nodes = (node for cell in shipped for node in trees.walk(cell.tree))
        shipped_texts = (node.value for node in nodes if isinstance(node, ast.Constant))
        if shipped and (abs(demand) <= limit or name in shipped_texts):
            return  # our own checks mind their signs
        self.doubt(
            f"{name} has a negative {'limit' if limit < 0 else 'demand'}, so its pass may mean "
            "nothing. Check sizes, with abs(...); or, if a negative demand is safe, write "
            "max(..., 0)."
        )

    def _angle(self, angle: Any, call: str) -> None:
        """Doubt a bare number that is more likely in degrees than in radians."""
        bare = is_number(angle) and not isinstance(angle, Quantity)
        if bare and (abs(angle) > 2 * math.pi or abs(angle) in (2, 3, 4, 5, 6)):
            self.doubt(
                f"`{call}` takes {as_text(angle)} as radians. Give the angle its unit: "
                f"{as_text(angle)} * deg, or * rad."
            )

    def not_checked(self, name: str, reason: str) -> None:
        """Record a check that could not be made. It never counts as passed."""
        self._found.record(Check(name, "not checked", reason=reason))
        self.page.text(f"{name} is not checked: {reason}.", topic=NOT_CHECKED)

    def prove(self, name: str, left: Any, right: Any) -> bool:
        """Show that a solver's root satisfies its equation. If not, the sheet cannot pass."""
        gap, size = magnitude(abs(left - right)), magnitude(max(abs(left), abs(right)))
        if gap <= _BALANCE * size:
            return True
        self._found.record(Check(name, "fail", None, left, right))
        self.say(
            f"{name}: the sides differ ({left} against {right}). An equation on the sheet no "
            "longer matches what the solver was given, so the results cannot be relied on.",
            "warning",
            show=False,
        )
        return False

    def say(self, message: str, tone: str, show: bool = True, *, topic: str = "") -> None:
        """Record a message for the summary, in one of the tones below.

        A workbook that includes this one knows the message by its `topic`, whatever its wording.
        """
        self._found.said[message] = tone
        if topic:
            self._found.topics[message] = topic
        if show:
            self.page.text(message, tone, topic)

    def warn(self, message: str, *, topic: str = "") -> None:
        """Give advice here, and again with the verdict."""
        self.say(message, "warning", topic=topic)

    def doubt(self, message: str, *, topic: str = "", confirm: str | Sequence[str] = ()) -> None:
        """Say that the inputs contradict each other, and how to mend them. No pass then stands.

        If a value is only unlikely, `confirm` is its input, or a list of those it may be. Naming
        one in `confirmed` then settles the doubt, and the first sheet lists it.
        """
        is_verbatim = isinstance(message, Verbatim) or message.startswith("`")  # it quotes code
        as_given = Verbatim if is_verbatim else str
        names = [confirm] if isinstance(confirm, str) else list(confirm)
        names = [name for name in names if name]
        if settled := [name for name in names if name in self._confirmed]:
            lead = f"The engineer's own, by confirming {listed(settled)} against this doubt:"
            self.say(as_given(f"{lead} {message}"), "note", topic=topic)
            return
        if names:
            message = f'{message} If it is right, add "{names[0]}" to confirmed.'
            self._found.confirms[message] = names[0]
        self.say(as_given(message), "doubt", topic=topic)

    def other_reading(self, question: str | Reading, /, **changes: Any) -> None:
        """Name what the user did not say: `sheet.other_reading("Is it wet?", exposure="exterior")`.

        If no check fails, the same design is checked again with these inputs changed. If it then
        fails, the standing is incomplete, and the question is the reason.
        """
        reading = question if isinstance(question, Reading) else Reading(question, changes)
        if not reading.changes:
            raise WorkbookError(
                f"The other reading “{reading.question}” changes no input. Give the inputs as they "
                'would then be, as in sheet.other_reading("Is it wet?", exposure="exterior").'
            )
        self._found.readings.append(reading)

    def recheck_with(self, function: Callable[[dict[str, Any]], Iterable[Check]]) -> None:
        """Try other readings by `function`, which takes all the inputs and gives the checks.

        A sheet that designs needs this: repeating its steps would try another design.
        """
        self._recheck = function

    def provide(self, message: str) -> None:
        """State what to build, for the first sheet. Round its sizes to the safe side."""
        self.say(message, "provide", show=False)

    def carries(self, *capacities: Any) -> None:
        """Name a capacity that no check has, so that 1.200 kN typed for 1200 kN is caught."""
        self._found.capacities += capacities

    def require(self, message: str, *, topic: str = "") -> None:
        """State a condition of the verdict, such as an anchorage that must be built."""
        self.say(message, "requirement", topic=topic)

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

    def specify(self, works: Works) -> None:
        """Hand over what is to be built, from which the drawings and the bill are made."""
        self._found.works.append(works)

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
