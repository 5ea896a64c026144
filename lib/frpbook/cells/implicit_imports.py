"""Lends a calculation cell the units and functions that it reads, for as long as it runs."""

from collections.abc import Collection
from typing import Any

from forallpeople import Physical

from frpbook.cells import vocabulary
from frpbook.cells.source import Cell

IMPORTING_CELLS = "__importing_cells__"  # in a notebook's namespace: the cells that have borrowed


class ImplicitImports:
    """A context. `results` are names that the author declared, which are never units."""

    def __init__(
        self, cell: Cell, namespace: dict[str, Any], results: Collection[str] = ()
    ) -> None:
        self._cell, self._namespace = cell, namespace
        self.names = vocabulary.lacking(cell.reads, namespace) if cell.is_calc else {}
        self.borrowed: list[str] = []
        if not self.names:
            return
        self._own = {name: namespace[name] for name in self.names if name in namespace}
        for name in [x for x in self.names if x not in self._own]:
            asked = isinstance(vocabulary.top_level(namespace).get(name), Physical)
            if name in results or (name in cell.like_variables and not asked):
                del self.names[name]
            else:
                self.borrowed.append(name)
        if self.names:
            namespace.get(IMPORTING_CELLS, set()).add(cell)

    def __enter__(self) -> "ImplicitImports":
        self._namespace.update(self.names)
        return self

    def __exit__(self, *_: object) -> None:
        for name, value in self.names.items():
            if self._namespace.get(name) is value:
                del self._namespace[name]
                if name in self._own:
                    self._namespace[name] = self._own[name]


def execute(cell: Cell, namespace: dict[str, Any]) -> None:
    """Run a cell again. Most workbooks borrow nothing, and a search is the quicker for it."""
    if not namespace[IMPORTING_CELLS]:
        return exec(cell.code, namespace)
    with ImplicitImports(cell, namespace):
        exec(cell.code, namespace)
