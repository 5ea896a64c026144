"""Picks out of a sheet's cells the statements that some values, or its checks, depend on."""

import ast
import dis
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from types import CodeType
from typing import NamedTuple

from frpbook.cells import trees
from frpbook.cells.grammar import SHEET

_SHEETS = {"sheet", SHEET}
_JUDGING = {"check", "not_checked", "prove", "doubt"}  # the sheet's methods that bear on a pass


class Use(NamedTuple):
    """What code does to global names. It may change `writes`, and surely replaces `sets`."""

    reads: frozenset[str]
    writes: frozenset[str]
    sets: frozenset[str]
    judges: bool  # it makes a check, or refuses the inputs


def nested(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from nested(constant)


@lru_cache(maxsize=4096)
def _use(code: CodeType) -> Use:
    steps = [(x.opname, x.argval) for part in nested(code) for x in dis.get_instructions(part)]
    reads = frozenset(x for op, x in steps if op in ("LOAD_NAME", "LOAD_GLOBAL"))
    writes = frozenset(x for op, x in steps if op in ("STORE_NAME", "STORE_GLOBAL"))
    methods = {x for op, x in steps if op in ("LOAD_METHOD", "LOAD_ATTR")}
    raises = any(op == "RAISE_VARARGS" for op, _ in steps)
    judges = raises or bool(reads & _SHEETS and methods & _JUDGING)
    sets = set()
    for op, name in steps:  # as far as the first branch
        if "JUMP" in op or op.startswith(("RETURN", "FOR_ITER")):
            break
        if op in ("STORE_NAME", "STORE_GLOBAL"):
            sets.add(name)
    return Use(reads, writes, frozenset(sets), judges)


@lru_cache(maxsize=4096)
def _code(node: ast.stmt | ast.expr) -> CodeType:
    if isinstance(node, ast.expr):
        return compile(ast.Expression(node), "<cell>", "eval")
    return compile(ast.Module([node], []), "<cell>", "exec")


@lru_cache(maxsize=4096)
def _altered(statement: ast.stmt | ast.expr) -> frozenset[str]:
    """The names of what a statement changes in place, as `rows.append(x)` and `rows[0] = x` do."""
    names = set()
    for node in trees.walk(statement):
        match node:
            case ast.Expr(ast.Call(ast.Attribute(owner))) | (
                ast.Subscript(owner, ctx=ast.Store()) | ast.Attribute(owner, ctx=ast.Store())
            ):
                while isinstance(owner, ast.Subscript | ast.Attribute):
                    owner = owner.value
                if isinstance(owner, ast.Name):
                    names.add(owner.id)
    return frozenset(names - _SHEETS)


def needed(
    body: Sequence[ast.stmt], wanted: set[str], checks: bool, functions: Mapping[str, CodeType]
) -> list[ast.stmt]:
    """The statements behind `wanted`, which becomes the names that they need beforehand.

    `functions` are the notebook's own that were defined before `body`.
    """
    own = {name: _use(code) for name, code in functions.items()}
    for x in body:
        if isinstance(x, ast.FunctionDef):
            (*_, code) = (c for c in _code(x).co_consts if isinstance(c, CodeType))
            own[x.name] = _use(code)._replace(writes=_use(code).writes | _altered(x))

    def use(node: ast.stmt | ast.expr) -> Use:
        reads, writes, sets, judges = _use(_code(node))
        if isinstance(node, ast.FunctionDef):  # its body acts where it is called
            return Use(reads, frozenset([node.name]), frozenset([node.name]), False)
        match node:
            case ast.Assign([ast.Name(name)]):
                sets |= {name}
            case ast.Expr(ast.Call(ast.Name(name))) if name in own:
                sets |= own[name].sets
        seen: set[str] = set()
        while called := own.keys() & reads - seen:
            seen |= called
            for x in map(own.__getitem__, called):
                reads, writes, judges = reads | x.reads, writes | x.writes, judges or x.judges
        return Use(reads, writes | _altered(node), sets, judges)

    def walk(body: Sequence[ast.stmt], wanted: set[str]) -> list[ast.stmt]:
        kept: list[ast.stmt] = []
        for statement in reversed(body):
            if isinstance(statement, ast.If):
                if_true, if_false, test = set(wanted), set(wanted), use(statement.test)
                then, otherwise = walk(statement.body, if_true), walk(statement.orelse, if_false)
                if then or otherwise or test.writes & wanted or (checks and test.judges):
                    then = then or [ast.copy_location(ast.Pass(), statement.test)]
                    kept.append(ast.If(statement.test, then, otherwise))
                    wanted.clear()
                    wanted |= if_true | if_false | test.reads
                continue
            reads, writes, sets, judges = use(statement)
            if writes & wanted or (checks and judges):
                kept.append(statement)
                wanted -= sets
                wanted |= reads
        return kept[::-1]

    return walk(body, wanted)
