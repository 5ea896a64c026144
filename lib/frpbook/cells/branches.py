"""Which names a calculation cell read on the branches that it took, and why it passed others by."""

import ast
from collections.abc import Iterator
from functools import lru_cache
from types import CodeType
from typing import Any, NamedTuple

from frpbook.cells import trees
from frpbook.cells.grammar import is_comparison, is_remark
from frpbook.cells.source import Cell
from frpbook.cells.trees import Place, names, place
from frpbook.cells.vocabulary import guard

Outcomes = dict[Place, bool]
_RECORD = "__outcome__"
_REMARKS = {"warn", "doubt", "note", "other_reading"}  # these are no steps of the calculation


class Trace(NamedTuple):
    """`passed` has each name of a branch not taken, with the test that decided it."""

    read: frozenset[str]
    passed: tuple[tuple[str, ast.expr], ...]
    assigned: tuple[tuple[str, ast.expr], ...]
    compared: tuple[tuple[str, ast.expr, int], ...]  # the assignments of comparisons, with lines


def _recorded(node: Any, original: Any) -> Any:
    if isinstance(node, ast.If | ast.IfExp):
        node.test = trees.call(_RECORD, place(original.test), node.test, at=original.test)
    return guard(node, original)


@lru_cache(maxsize=1024)
def _recording(cell: Cell) -> CodeType:
    return compile(trees.rebuilt(cell.tree, _recorded), cell.filename, "exec")


def execute(cell: Cell, namespace: dict[str, Any]) -> Outcomes:
    """Run a cell, and give how each of its tests came out."""
    outcomes: Outcomes = {}

    def keep(where: Place, test: Any) -> bool:
        outcomes[where] = bool(test)
        return outcomes[where]

    namespace[_RECORD] = keep
    exec(_recording(cell), namespace)
    return outcomes


def _is_step(statement: ast.stmt) -> bool:
    if is_remark(statement):
        return False
    match statement:
        case ast.If(_, body, orelse):
            return any(map(_is_step, [*body, *orelse]))
        case ast.Expr(ast.Call(ast.Attribute(attr=method))):
            return method not in _REMARKS
    return not isinstance(statement, ast.Raise | ast.Pass)


def _compares_sizes(node: ast.expr) -> bool:
    orders = (isinstance(x, ast.Lt | ast.LtE | ast.Gt | ast.GtE) for x in trees.walk(node))
    return is_comparison(node) and any(orders)


@lru_cache(maxsize=4096)
def _trace(cell: Cell, decided: tuple[tuple[Place, bool], ...]) -> Trace:
    outcomes = dict(decided)
    passed: list[tuple[str, ast.expr]] = []
    assigned: list[tuple[str, ast.expr]] = []
    compared: list[tuple[str, ast.expr, int]] = []

    def choose(node: ast.If | ast.IfExp) -> Any:
        sides = [node.body, node.orelse]
        taken, other = sides if outcomes[place(node.test)] else sides[::-1]
        for part in other if isinstance(other, list) else [other]:
            passed.extend((name, node.test) for name in names(part))
        return taken

    def value(node: ast.expr) -> set[str]:
        if isinstance(node, ast.IfExp) and place(node.test) in outcomes:
            return names(node.test) | value(choose(node))
        return names(node)

    def walk(body: list[ast.stmt]) -> Iterator[str]:
        for statement in filter(_is_step, body):
            match statement:
                case ast.If(test):
                    yield from names(test)
                    yield from walk(choose(statement))
                case ast.Assign([ast.Name(name)], expression):
                    assigned.append((name, expression))
                    if name[0] != "_" and _compares_sizes(expression):
                        compared.append((name, expression, statement.lineno))
                    yield from value(expression)
                case _:
                    yield from names(statement)

    read = frozenset(walk(cell.tree.body))
    return Trace(read, tuple(passed), tuple(assigned), tuple(compared))


def trace(cell: Cell, outcomes: Outcomes) -> Trace:
    return _trace(cell, tuple(outcomes.items()))
