"""One student's answers against a workbook's own steps, with credit for following a slip."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from frpbook.cells import trees
from frpbook.display import as_text
from frpbook.errors import InputError
from frpbook.sheet.sheet import Sheet
from frpbook.units import Quantity, magnitude, with_unit
from frpbook.units.parsing import parse_unit
from frpbook.workbook import Workbook

RIGHT, FOLLOWS, WRONG = "right", "follows", "wrong"
BLANK, UNREADABLE, NOT_ASKED = "blank", "unreadable", "does not apply"
_PUT = "_students_value"


class Given(NamedTuple):
    """A cell of the answers. Without a `value` it is blank, or has a `fault`."""

    text: str = ""
    value: Any = None
    unit: str = ""
    fault: str = ""


class Step(NamedTuple):
    name: str
    status: str
    given: str = ""
    expected: str = ""
    remark: str = ""


def _in_order(sheet: Sheet, names: Sequence[str]) -> list[str]:
    """As the workbook works them; the inputs that a student chooses come first."""
    places: dict[str, int] = {}
    for cell in sheet.journal.steps():
        for node in sorted(trees.stores(cell.tree), key=lambda x: x.lineno):
            places.setdefault(node.id, len(places))
    results = sheet.description.results
    return sorted(names, key=lambda x: places.get(x, len(places)) if x in results else -1)


def _same_kind(first: Any, second: Any) -> bool:
    return getattr(first, "dimensions", None) == getattr(second, "dimensions", None)


def _shown(value: Any, unit: str) -> str:
    """In the student's own unit."""
    return f"{as_text(value / parse_unit(unit))} {unit}" if unit else as_text(value)


def _reworked(sheet: Sheet, name: str, others: Mapping[str, Any]) -> float | None:
    """What the steps give for `name`, in N, mm and MPa, with `others` in place of their own."""
    result, set_here = sheet.result, {x for cell in sheet.journal.steps() for x in cell.assigns}

    def scale(x: str) -> float:
        """A result may be a plain number in the working, and take its unit when it is reported."""
        plain = x in result and not isinstance(sheet.variable(x), Quantity) and sheet.variable(x)
        return float(magnitude(result[x]) / plain) if plain else 1.0

    numbers = {x: magnitude(value) / scale(x) for x, value in others.items() if x in set_here}

    def put(x: str, own: Any) -> Any:
        return with_unit(numbers[x], own) if isinstance(own, Quantity) else numbers[x]

    amendments = "\n".join(f"{x} = {_PUT}({x!r}, {x})" for x in sorted(numbers))
    [(value,)] = sheet.quick(name, amendments=amendments).each([{_PUT: put}])
    return None if value is None else float(value) * scale(name)


class Problem:
    """A workbook on one student's inputs. `tolerance` is a share of the right value."""

    def __init__(
        self, book: Workbook, sources: list[dict[str, Any]], names: Sequence[str], tolerance: float
    ) -> None:
        self._book, self._sources, self._tolerance = book, sources, tolerance
        self._without = () if book.searched.intersection(names) else ("search",)
        self._sheet = book.run(sources, without=self._without)
        self.result, self.names = self._sheet.result, _in_order(self._sheet, names)
        self._chosen = [x for x in names if x not in self._sheet.description.results]

    def _agrees(self, given: Any, right: Any) -> bool:
        if right is None:
            return False
        allowed = 0 if isinstance(right, int) else self._tolerance * abs(magnitude(right))
        return bool(abs(magnitude(given) - magnitude(right)) <= allowed * (1 + 1e-9) + 1e-12)

    def _against_key(self, name: str, given: Given) -> Step:
        right = self._sheet.variable(name) if name in self._chosen else self.result.get(name)
        if right is None:
            remark = f"{name} does not apply to this problem." if given.text else ""
            return Step(name, NOT_ASKED, given.text, remark=remark)
        if not given.text and not given.fault:
            return Step(name, BLANK)
        fault = given.fault
        if not fault and not _same_kind(given.value, right):
            unit = self._sheet.description.units.get(name, "")
            wanted = f"a unit such as {unit}" if isinstance(right, Quantity) else "no unit"
            fault = f"it needs {wanted}, in its cell or its heading"
        if fault:
            return Step(name, UNREADABLE, given.text, remark=f"{name} is unreadable: {fault}.")
        status = RIGHT if self._agrees(given.value, right) else WRONG
        return Step(name, status, given.text, _shown(right, given.unit))

    def _their_sheet(self, slips: Mapping[str, Any]) -> Sheet:
        """The working for the student's own count of plies or bars."""
        counts = {x: f"{slips[x]:g}" for x in self._chosen if x in slips}
        if not counts:
            return self._sheet
        return self._book.run([*self._sources, counts], without=self._without)

    def _follow(self, step: Step, read: Mapping[str, Any], slips: Mapping[str, Any]) -> Step:
        """Mark a value that is not the key's again, from the student's other values."""
        name = step.name
        if name in self._book.searched:  # a search starts afresh from the inputs
            remark = f"{name} comes from a search, so no slip is followed into it."
            return step._replace(remark=remark if slips else "")
        try:
            sheet = self._their_sheet(slips)
            # The student may have carried on with each value as written, or with more figures.
            for values in (read, slips):
                others = {x: v for x, v in values.items() if x != name and x not in self._chosen}
                if self._agrees(read[name], _reworked(sheet, name, others)):
                    return step._replace(status=FOLLOWS if slips else RIGHT)
        except Exception as error:  # wild values may break any step
            if slips:
                cause = f" ({error})" if isinstance(error, InputError) else ""
                remark = f"{name} could not be reworked from the earlier answers{cause}"
                return step._replace(remark=f"{remark}: look at it yourself.")
        return step

    def mark(self, answers: Mapping[str, Given]) -> list[Step]:
        steps = [self._against_key(name, answers[name]) for name in self.names]
        read = {x.name: answers[x.name].value for x in steps if x.status in (RIGHT, WRONG)}
        earlier: dict[str, Any] = {}
        for place, step in enumerate(steps):
            if step.status == WRONG and step.name not in self._chosen:
                steps[place] = self._follow(step, read, earlier)
            if steps[place].status in (WRONG, FOLLOWS):
                earlier[step.name] = read[step.name]
        return steps
