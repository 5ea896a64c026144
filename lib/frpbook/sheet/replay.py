"""Repeats a calculation with some inputs changed, skipping the cells that no change reaches."""

import ast
from collections.abc import Collection, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from frpbook.cells import implicit_imports, trees
from frpbook.cells.grammar import SHEET
from frpbook.cells.source import Cell
from frpbook.sheet.findings import Found
from frpbook.units.quantity import identical

_ABSENT = object()


class Effect(NamedTuple):
    """What one cell left behind."""

    values: dict[str, Any]
    found: Found


@lru_cache(maxsize=1024)
def _is_plain_to_see(cell: Cell) -> bool:
    """Whether a cell acts only by assigning and by speaking to the sheet."""
    calls = (x.value for x in trees.walk(cell.tree) if isinstance(x, ast.Expr))
    plain = cell.is_calc and cell.render is None
    return plain and all(
        ast.unparse(x.func).startswith(("sheet.", SHEET)) or "globals()" in ast.unparse(x)
        for x in calls
        if isinstance(x, ast.Call)
    )


def _sees_all(cell: Cell) -> bool:
    return not cell.reads.isdisjoint({"globals", "locals", "vars"}) or "sheet.var" in cell.source


def record(cells: Sequence[Cell], namespace: dict[str, Any], found: Found) -> list[Effect] | None:
    """Run the cells. Gives their effects, unless one may have others, such as changing a list."""
    effects = []
    for cell in cells:
        before = found.copy()
        implicit_imports.execute(cell, namespace)
        values = {name: namespace.get(name, _ABSENT) for name in cell.assigns}
        effects.append(Effect(values, found.since(before)))
    return effects if all(map(_is_plain_to_see, cells)) else None


def repeat(
    cells: Sequence[Cell],
    effects: Sequence[Effect] | None,
    changed: Collection[str],
    namespace: dict[str, Any],
    found: Found,
) -> None:
    """Run the cells in a namespace where the `changed` names differ from those of `record`."""
    dirty = set(changed)
    for number, cell in enumerate(cells):
        if effects is None:
            implicit_imports.execute(cell, namespace)
            continue
        values, said = effects[number]
        if dirty.isdisjoint(cell.reads) and dirty.isdisjoint(values) and not _sees_all(cell):
            namespace.update({name: x for name, x in values.items() if x is not _ABSENT})
            found.add(said)
        else:
            implicit_imports.execute(cell, namespace)
            dirty |= {
                name for name, x in values.items() if not identical(x, namespace.get(name, _ABSENT))
            }
