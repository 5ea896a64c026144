"""The cells that have run, in order. It lets a sheet read its inputs, notice stale steps,
and repeat the user's own calculation with other inputs."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from pathlib import Path
from types import ModuleType
from typing import Any, NamedTuple

from frpbook.cells.source import Cell
from frpbook.errors import InputError, WorkbookError
from frpbook.units.quantity import identical

Show = Callable[[dict[str, str], dict[str, Any]], None]  # an output's data and metadata
NAME = "__journal__"  # in a notebook's namespace
RUN_ALL = "In JupyterLab, choose Run > Run All Cells."
_INJECTED = "# Parameters\n"  # how papermill starts its cell; a kernel is not told a cell's tags


@dataclass(eq=False)
class Entry:
    """One run of one cell."""

    key: object
    cell: Cell
    assigned: dict[str, Any]
    changed: tuple[str, ...] = ()  # values that a step had shown, and this ordinary cell altered
    undo: Callable[[], None] | None = None  # forgets its checks and all later ones, in a kernel
    judged: bool = False  # an ordinary cell that made a check or raised a doubt

    @property
    def is_step(self) -> bool:
        return self.cell.is_calc or self.judged


class Mark(NamedTuple):
    """What an output rests on: the sheet, and the runs of its inputs and steps until then."""

    sheet: Any
    entries: frozenset[Entry]


class _Failure(NamedTuple):
    words: str
    after: int  # how many entries came before it


@dataclass
class Journal:
    """`show` takes what the sheet typesets; without it, nothing is typeset."""

    show: Show | None = None
    sheet: Any = None
    folder: Path | None = None  # of the notebook, unless a kernel runs it
    entries: list[Entry] = field(default_factory=list)
    typed: dict[object, str] = field(default_factory=dict)  # each cell as a kernel last ran it
    on_run: Callable[[], None] | None = None  # a kernel calls it after each cell
    shown: dict[str, Any] = field(default_factory=dict)  # each value as a step last gave it
    borrowed: set[str] = field(default_factory=set)  # units and functions used with no import
    _shadows: dict[str, Any] = field(default_factory=dict)  # variables that later took such names
    _errors: dict[object, _Failure] = field(default_factory=dict)
    _read_at: int | None = None  # how many entries came before the inputs were read
    _stale: set[object] = field(default_factory=set)
    _opening: bool = False

    def open(self, sheet: Any) -> None:
        """Start again for a new sheet. The cell that makes it is not recorded."""
        self.sheet, self.entries, self._read_at, self._stale = sheet, [], None, set()
        self._opening, self._errors = True, {}

    def starting(self, key: object) -> None:
        """A cell is about to run. If it ran before, all that followed it is now stale."""
        self._errors.pop(key, None)
        at = next((n for n, entry in enumerate(self.entries) if entry.key == key), None)
        if at is None:
            return
        entry, *later = self.entries[at:]
        is_input = self._read_at is None or at <= self._read_at
        if not (is_input or entry.is_step or entry.changed or _feeds_a_step(entry, later)):
            del self.entries[at]  # a figure or a table: running it again changes nothing
            return
        self._stale |= {x.key for x in (entry, *later) if x.is_step}
        self._errors = {key: x for key, x in self._errors.items() if x.after <= at}
        del self.entries[at:]
        if entry.undo:
            entry.undo()
        if is_input:
            self._read_at, self._errors = None, {}

    def failed(self, key: object, error: str, is_step: bool) -> None:
        self._opening = False
        if not error.endswith(RUN_ALL):  # it does not merely follow from another
            self._errors[key] = _Failure(error, len(self.entries))
        if is_step:
            self._stale.add(key)

    def ran(self, key: object, cell: Cell, namespace: dict[str, Any]) -> Entry:
        self._stale.discard(key)
        entry = Entry(key, cell, {})
        if self._opening:
            self._opening = False
            return entry
        if self._read_at is None:
            entry.assigned = {n: namespace[n] for n in cell.assigns if n in namespace}
        elif not cell.is_calc:
            known = (n for n in cell.assigns if n in self.shown)
            entry.changed = tuple(
                n for n in known if not identical(self.shown[n], namespace.get(n))
            )
        if self.borrowed and self.is_read:
            self._shadows |= {n: namespace.get(n) for n in self.borrowed.intersection(cell.assigns)}
        self.entries.append(entry)
        return entry

    def mark(self) -> Mark:
        """Note the inputs and steps that have run, to ask later whether they still stand."""
        inputs = self.entries[: (self._read_at or 0) + 1]
        return Mark(self.sheet, frozenset([*inputs, *(x for x in self.entries if x.is_step)]))

    def stands(self, mark: Mark) -> bool:
        """Whether nothing that had run by `mark` has been run again, or made stale, since."""
        return mark.sheet is self.sheet and mark.entries.issubset(self.entries)

    def inject(self, given: dict[str, Any]) -> None:
        """Inputs from outside the notebook, as papermill's injected cell would set them."""
        self.entries.append(Entry(object(), Cell("", is_calc=False), given))

    def _input_cells(self) -> list[Entry]:
        """papermill injects below the first parameters cell, but means to override them all."""
        entries = [x for x in self.entries[: self._read_at] if x.assigned]
        for entry in entries[1:]:
            others = (x for x in entries if x is not entry and x.cell.source)
            if entry.cell.source.startswith(_INJECTED) and any(
                x.assigned.keys() & entry.assigned.keys() for x in others
            ):
                return sorted(entries, key=lambda x: (not x.cell.source, x is entry))
        return entries

    def sources(self) -> tuple[dict[str, Any], list[dict[str, Any]]]:
        """The defaults; and the overrides, injected or in a cell that sets a name anew."""
        if self._errors and not self.is_read:
            raise WorkbookError(self.first_error)
        defaults: dict[str, Any] = {}
        derived: dict[str, set[str]] = {}
        overrides = []
        for entry in self._input_cells():
            given = {
                name: x
                for name, x in entry.assigned.items()
                if not (entry.cell.source and isinstance(x, ModuleType)) and name[:1] != "_"
            }
            if entry.cell.source and defaults.keys().isdisjoint(given):
                defaults |= given
                derived |= entry.cell.derived
            else:
                overrides.append(given)
        if derived:
            _refuse_stale(derived, defaults, {n: x for y in overrides for n, x in y.items()})
        return defaults, overrides

    def mark_read(self, namespace: dict[str, Any]) -> None:
        for name, value in self._shadows.items():  # else a second run would not see the unit
            if name in namespace and namespace[name] is value:
                del namespace[name]
        del self.entries[len(self.entries) if self._read_at is None else self._read_at :]
        self._read_at, self._stale = len(self.entries), set()
        self.shown, self.borrowed, self._shadows, self._errors = {}, set(), {}, {}

    @property
    def is_read(self) -> bool:
        return self._read_at is not None

    @property
    def first_error(self) -> str:
        """The error that later ones follow from, which may be many screens up."""
        for first in self._errors.values():
            return f"A cell above failed. {first.words} Correct that first. {RUN_ALL}"
        return ""

    def require_read(self) -> None:
        if self._read_at is None:
            unread = f"The inputs have changed, and sheet.read() has not run since. {RUN_ALL}"
            raise WorkbookError(self.first_error or unread)

    def require_fresh(self) -> None:
        self.require_read()
        if self._stale:
            stale = f"Some steps are out of date, because a cell above them ran again. {RUN_ALL}"
            raise WorkbookError(self.first_error or stale)

    def read_by_plain_cells(self, results: Collection[str]) -> set[str]:
        """The names that ordinary cells read on their way to a step, a check or a result."""
        self.require_fresh()
        needed, read = set(results), set[str]()
        for entry in reversed(self.entries[(self._read_at or 0) + 1 :]):
            cell = entry.cell
            if cell.is_calc:
                needed |= cell.reads
            elif not needed.isdisjoint(cell.assigns) or cell.checkers:
                needed |= cell.reads
                read |= cell.reads
        return read

    def steps(self) -> list[Cell]:
        """Every cell that has run since the inputs were read."""
        self.require_read()
        return [entry.cell for entry in self.entries[(self._read_at or 0) + 1 :]]

    def calculation(self) -> list[Cell]:
        """The calculation cells so far, and the ordinary cells whose names they use."""
        self.require_fresh()
        needed: set[str] = set()
        cells = []
        for entry in reversed(self.entries[(self._read_at or 0) + 1 :]):
            if entry.cell.is_calc or needed.intersection(entry.cell.assigns):
                needed |= entry.cell.reads
                cells.append(entry.cell)
        return cells[::-1]


def _feeds_a_step(entry: Entry, later: list[Entry]) -> bool:
    """Whether a later step uses a name that this cell sets, directly or through other cells."""
    names = set(entry.cell.assigns)
    for other in later:
        if not names.isdisjoint(other.cell.reads):
            if other.is_step:
                return True
            names.update(other.cell.assigns)
    return False


def _refuse_stale(
    derived: dict[str, set[str]], defaults: dict[str, Any], given: dict[str, Any]
) -> None:
    moved = {n for n, x in given.items() if n in defaults and not identical(defaults[n], x)}
    for name, read in derived.items():
        between = name[0] == "_" and any(name in others for others in derived.values())
        if name not in given and not between and (cause := min(read & moved, default="")):
            raise InputError(
                f"{name} is worked out from {cause} among the inputs, so it would not follow the "
                f"new {cause}. Move that line to a %%calc cell, or give {name} as well."
            )
