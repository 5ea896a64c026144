"""Which steps of a copy of a shipped workbook are its user's own."""

import ast
import json
import zlib
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from pathlib import Path

from frpbook import files
from frpbook.cells.source import MAGIC, Cell, cell

# The marks of each earlier release's steps, by workbook: an old copy is not an edited one.
RELEASED = Path(__file__).with_name("released_steps.json")


def _code(path: Path) -> list[str]:
    entries = json.loads(path.read_bytes())["cells"]
    return ["".join(entry["source"]) for entry in entries if entry["cell_type"] == "code"]


def calculation_cells(path: Path) -> list[Cell]:
    return [cell(text) for text in _code(path) if text.lstrip().startswith(MAGIC)]


def _marks(body: list[ast.stmt], under: str = "") -> Iterator[tuple[int, str]]:
    """The line and the mark of each statement. The tests that lead to it are a part of it."""
    for statement in body:
        if isinstance(statement, ast.If):
            test = _spelt(statement.test)
            yield from _marks(statement.body, f"{under}if {test}:")
            yield from _marks(statement.orelse, f"{under}unless {test}:")
        else:
            yield statement.lineno, f"{zlib.crc32((under + _spelt(statement)).encode()):08x}"


def _spelt(node: ast.AST) -> str:
    """Alike in every version of Python, which differ in the quotes that they choose."""
    return "".join(x for x in ast.unparse(node) if x not in "\"'\\ ")


def marks(cells: Iterable[Cell]) -> set[str]:
    return {mark for x in cells for _, mark in _marks(ast.parse(x.source).body)}


def _formula_mark(definition: ast.FunctionDef) -> str:
    """Of its name, arguments and equations. A docstring or a citation may be reworded."""
    body = definition.body[1:] if ast.get_docstring(definition) else definition.body
    spelt = definition.name + "".join(map(_spelt, [definition.args, *body]))
    return f"{zlib.crc32(spelt.encode()):08x}"


def formula_marks(path: Path) -> set[str]:
    """The marks of the formulas that a notebook defines in its own cells, as with `@step`."""
    statements = (x for text in _code(path) for x in ast.parse(cell(text).source).body)
    functions = (x for x in statements if isinstance(x, ast.FunctionDef))
    return {_formula_mark(x) for x in functions if x.decorator_list}


@cache
def shipped_cells(name: str) -> frozenset[Cell]:
    path = files.SHIPPED / f"{name}.ipynb"
    return frozenset(calculation_cells(path) if name.isidentifier() and path.is_file() else ())


def _released(name: str) -> set[str]:
    return set(json.loads(RELEASED.read_bytes()).get(name, "").split())


@cache
def _known(name: str) -> set[str]:
    return marks(shipped_cells(name)) | _released(name)


@cache
def _known_formulas(name: str) -> set[str]:
    return formula_marks(files.SHIPPED / f"{name}.ipynb") | _released(name)


def is_edited_formula(name: str, definition: ast.FunctionDef) -> bool:
    """Whether no release of workbook `name` defines this formula in its cells."""
    return bool(shipped_cells(name)) and _formula_mark(definition) not in _known_formulas(name)


@lru_cache(maxsize=1024)
def edited_lines(name: str, typed: Cell) -> frozenset[int]:
    """The lines that no release of workbook `name` has. A user's own workbook has none."""
    shipped = shipped_cells(name)
    if not shipped or typed in shipped:
        return frozenset()
    found = _marks(ast.parse(typed.source).body)
    return frozenset(line for line, mark in found if mark not in _known(name))


def is_users(name: str, typed: Cell, line: int) -> bool:
    return not shipped_cells(name) or line in edited_lines(name, typed)
