"""Reading and copying Python's parse trees. The tools of `ast` take half of a cold run."""

import ast
from collections.abc import Callable
from typing import Any

Place = tuple[int, int]  # line and column
_PLACE = {"lineno": 1, "col_offset": 0}  # of a node that no cell holds


def walk(tree: ast.AST) -> list[Any]:
    """Every node, in the order of `ast.walk`, less the marks of loading and storing."""
    nodes = [tree]
    for node in nodes:
        for field in node._fields:
            if type(part := getattr(node, field, None)) is list:
                nodes += [x for x in part if isinstance(x, ast.AST)]
            elif field != "ctx" and isinstance(part, ast.AST):
                nodes.append(part)
    return nodes


def names(tree: ast.AST) -> set[str]:
    """The names that are read."""
    return {x.id for x in walk(tree) if type(x) is ast.Name and type(x.ctx) is ast.Load}


def stores(tree: ast.AST) -> list[ast.Name]:
    return [x for x in walk(tree) if type(x) is ast.Name and type(x.ctx) is ast.Store]


def place(node: ast.stmt | ast.expr) -> Place:
    return node.lineno, node.col_offset


def call(function: str, *arguments: Any, at: ast.AST) -> ast.expr:
    """A call that stands in the place of `at`. An argument that is no node is a constant."""
    where: Any = {x: getattr(at, x) for x in at._attributes if hasattr(at, x)}
    given = [x if isinstance(x, ast.expr) else ast.Constant(x, **where) for x in arguments]
    return ast.Call(ast.Name(function, ast.Load(), **where), given, [], **where)


def rebuilt(node: Any, change: Callable[[Any, Any], Any]) -> Any:
    """A copy to compile, made from the leaves up. `change(copy, original)` gives each node."""
    if type(node) is list:
        return [rebuilt(x, change) for x in node]
    if not isinstance(node, ast.AST) or not node._fields or isinstance(node, ast.pattern):
        return node
    twin = ast.AST.__new__(type(node))
    vars(twin).update(_PLACE, **vars(node))
    if type(node) is ast.Name or type(node) is ast.Constant:
        return twin
    for field in node._fields:
        setattr(twin, field, rebuilt(getattr(node, field, None), change))
    return change(twin, node)
