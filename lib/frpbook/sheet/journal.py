"""The cells that have run, in order. It lets a sheet read its inputs, notice stale steps,
and repeat the user's own calculation with other inputs."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from frpbook.errors import WorkbookError
from frpbook.sheet.cells import Cell

Show = Callable[[dict[str, str], dict[str, Any]], None]  # an output's data and metadata
NAME = "__journal__"  # in a notebook's namespace
RUN_ALL = "In JupyterLab, choose Run > Run All Cells."


@dataclass
class Entry:
    key: object
    cell: Cell
    assigned: dict[str, Any]


@dataclass
class Journal:
    """`show` takes what the sheet typesets; without it, nothing is typeset."""

    show: Show | None = None
    sheet: Any = None
    folder: Path | None = None  # of the notebook, unless a kernel runs it
    entries: list[Entry] = field(default_factory=list)
    typed: dict[object, str] = field(default_factory=dict)  # each cell as a kernel last ran it
    on_run: Callable[[], None] | None = None  # a kernel calls it after each cell
    _read_at: int | None = None  # how many entries came before the inputs were read
    _stale: set[object] = field(default_factory=set)
    _opening: bool = False

    def open(self, sheet: Any) -> None:
        """Start again for a new sheet. The cell that makes it is not recorded."""
        self.sheet, self.entries, self._read_at, self._stale = sheet, [], None, set()
        self._opening = True

    def starting(self, key: object) -> None:
        """A cell is about to run. If it ran before, all that followed it is now stale."""
        at = next((n for n, entry in enumerate(self.entries) if entry.key == key), None)
        if at is None:
            return
        entry, *later = self.entries[at:]
        is_input = self._read_at is None or at <= self._read_at
        feeds = any(x.cell.is_calc and x.cell.reads & set(entry.cell.assigns) for x in later)
        if not (is_input or entry.cell.is_calc or feeds):
            del self.entries[at]  # a figure or a table: running it again changes nothing
            return
        self._stale |= {x.key for x in later if x.cell.is_calc}
        del self.entries[at:]
        if is_input:
            self._read_at = None

    def failed(self, key: object, cell: Cell) -> None:
        self._opening = False
        if cell.is_calc:
            self._stale.add(key)

    def ran(self, key: object, cell: Cell, namespace: dict[str, Any]) -> None:
        self._stale.discard(key)
        if self._opening:
            self._opening = False
            return
        names = cell.assigns if self._read_at is None else ()
        self.entries.append(Entry(key, cell, {n: namespace[n] for n in names if n in namespace}))

    def inject(self, given: dict[str, Any]) -> None:
        """Inputs from outside the notebook, as papermill's injected cell would set them."""
        self.entries.append(Entry(object(), Cell("", is_calc=False), given))

    def sources(self) -> tuple[dict[str, Any], list[dict[str, Any]]]:
        """The defaults; and the overrides, injected or in a cell that sets a name anew."""
        defaults: dict[str, Any] = {}
        overrides = []
        for entry in self.entries[: self._read_at]:
            given = {name: x for name, x in entry.assigned.items() if not name.startswith("_")}
            if entry.cell.source and defaults.keys().isdisjoint(given):
                defaults |= given
            else:
                overrides.append(given)
        return defaults, overrides

    def mark_read(self) -> None:
        del self.entries[len(self.entries) if self._read_at is None else self._read_at :]
        self._read_at, self._stale = len(self.entries), set()

    def require_read(self) -> None:
        if self._read_at is None:
            raise WorkbookError(f"The inputs have not been read since they changed. {RUN_ALL}")

    def require_fresh(self) -> None:
        self.require_read()
        if self._stale:
            raise WorkbookError(
                f"Some steps failed, or have not run since a cell above them did. {RUN_ALL}"
            )

    def read_by_plain_cells(self, results: Collection[str]) -> set[str]:
        """The names that ordinary cells read on their way to a step, a check or a result."""
        self.require_fresh()
        needed, read = set(results), set[str]()
        for entry in reversed(self.entries[(self._read_at or 0) + 1 :]):
            cell = entry.cell
            if cell.is_calc:
                needed |= cell.reads
            elif not needed.isdisjoint(cell.assigns) or ".check(" in cell.source:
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
