"""What a calculation cell may hold: the forms that are refused, doubted, or read as checks."""

import ast
import re
from collections.abc import Iterator
from typing import Any

from frpbook.cells import trees
from frpbook.cells.vocabulary import LIKE_VARIABLES, UNITS
from frpbook.errors import WorkbookError

MAGIC = "%%calc"
SHEET = "__sheet__"  # in a notebook's namespace, whatever its author calls the sheet
_STATEMENTS = (ast.Assign, ast.If, ast.Raise, ast.Expr, ast.Pass)
_UNPRINTABLE = (ast.FloorDiv, ast.Mod, ast.BitXor, ast.MatMult, ast.NamedExpr)
_INVERSE = {"asin", "acos", "atan", "atan2", "arcsin", "arccos", "arctan", "arctan2", "radians"}
_OF_ANGLES = {"sin", "cos", "tan", "cot"}
_LAZY = (ast.IfExp, ast.BoolOp, ast.Lambda, ast.GeneratorExp, ast.ListComp, ast.DictComp)


def _last_word(node: ast.AST) -> str:
    return node.id if isinstance(node, ast.Name) else getattr(node, "attr", "")


def _called(node: ast.AST) -> str:
    return _last_word(node.func) if isinstance(node, ast.Call) else ""


def refuse_unprintable(tree: ast.Module, source: str) -> None:
    lines = source.splitlines()
    for statement in (node for node in trees.walk(tree) if isinstance(node, ast.stmt)):
        remedy = ""
        if isinstance(statement, ast.AugAssign):
            remedy = "Write it out in full, as in `b = a + 1`."
        elif not isinstance(statement, _STATEMENTS):
            remedy = "Loops, imports and definitions go in an ordinary cell."
        elif isinstance(statement, ast.Assign):
            nodes = trees.walk(statement.value)
            if len(statement.targets) > 1 or not isinstance(statement.targets[0], ast.Name):
                remedy = "Assign one name on each line."
            elif any(isinstance(node, _UNPRINTABLE) for node in nodes):
                remedy = "Use + - * / and ** (a power is **, not ^)."
            elif ast.IfExp in map(type, nodes) and any(
                isinstance(child, ast.IfExp) and not isinstance(node, ast.IfExp | ast.JoinedStr)
                for node in nodes
                for child in ast.iter_child_nodes(node)
            ):
                remedy = "Give the `if ... else` a line and a name of its own."
        if remedy:
            line = lines[statement.lineno - 1].strip()
            raise WorkbookError(f"A {MAGIC} cell cannot typeset `{line}`. {remedy}")


def is_comparison(node: ast.expr) -> bool:
    match node:
        case ast.BoolOp(_, parts):
            return any(map(is_comparison, parts))
        case ast.UnaryOp(ast.Not(), operand):
            return is_comparison(operand)
    return isinstance(node, ast.Compare)


def is_remark(statement: ast.stmt) -> bool:
    """Whether `prepare` added this statement."""
    return hasattr(statement, "added")


def _remark(source: str, beside: ast.stmt) -> ast.stmt:
    statement: Any = ast.parse(source).body[0]
    for node in trees.walk(statement):
        ast.copy_location(node, beside)
    statement.added = True
    return statement  # type: ignore[no-any-return]


def _surely_run(node: ast.AST) -> Iterator[ast.AST]:
    yield node
    if isinstance(node, ast.IfExp):
        yield from (x for x in trees.walk(node) if _called(x) and _is_literal_call(x))
    elif not isinstance(node, _LAZY):
        for child in ast.iter_child_nodes(node):
            yield from _surely_run(child)


def _is_literal_call(call: Any) -> bool:
    return all(isinstance(x, ast.Constant) for x in call.args)


class _Reader:
    def __init__(self, source: str) -> None:
        self._lines = source.splitlines()
        self._has_comma = bool(re.search(r"\d,\d", source))
        self._radians: set[str] = set()  # names that hold a bare inverse function

    def body(self, statements: list[ast.stmt]) -> list[ast.stmt]:
        read = []
        for statement in statements:
            line = self._lines[statement.lineno - 1].strip()
            part = getattr(statement, "test", getattr(statement, "value", None))
            after = []
            if isinstance(part, ast.expr):
                nodes = trees.walk(part)
                self._refuse_degrees(nodes, line)
                doubts = [f"{SHEET}.doubt({x!r})" for x in self._commas(nodes, part, line)]
                read += [_remark(x, statement) for x in (*doubts, *self._angles(nodes, part))]
                if isinstance(statement, ast.Expr) and is_comparison(part):
                    doubt = (
                        f"`{ast.unparse(part)}` is false, and is no check. Make it one: "
                        f'sheet.check("Its name", {ast.unparse(part)}).'
                    )
                    test = f"if not ({ast.unparse(part)}): {SHEET}.doubt({doubt!r})"
                    after = [_remark(test, statement)]
                for node in nodes:
                    _as_check(node)
            match statement:
                case ast.If(_, then, otherwise):
                    statement.body, statement.orelse = self.body(then), self.body(otherwise)
                case ast.Assign([ast.Name(name)], value):
                    self._radians -= {name}
                    self._radians |= {name} if _called(value) in _INVERSE else set()
            read += [statement, *after]
        return read

    def _refuse_degrees(self, nodes: list[ast.AST], line: str) -> None:
        for node in nodes:
            if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult):
                for angle, unit in ((node.left, node.right), (node.right, node.left)):
                    bare = _called(angle) in _INVERSE or _last_word(angle) in self._radians
                    if bare and _last_word(unit) == "deg":
                        raise WorkbookError(
                            f"`{line}`: {ast.unparse(angle)} is in radians. Multiply it by rad, "
                            "not deg: the sheet prints it in degrees."
                        )

    def _angles(self, nodes: list[ast.AST], part: ast.expr) -> Iterator[str]:
        for node in () if _OF_ANGLES.isdisjoint(map(_called, nodes)) else _surely_run(part):
            match node:
                case ast.Call(_, [angle]) if _called(node) in _OF_ANGLES:
                    inside = trees.walk(angle)
                    meant = any(_last_word(x) in ("deg", "rad", "pi") or _called(x) for x in inside)
                    if not meant and not isinstance(angle, ast.Starred):
                        yield f"{SHEET}._angle({ast.unparse(angle)}, {ast.unparse(node)!r})"

    def _commas(self, nodes: list[ast.AST], whole: ast.expr, line: str) -> Iterator[str]:
        """A doubt for each comma that may be a decimal comma. One that must be is refused."""
        if not self._has_comma:
            return
        indices = [x.slice for x in nodes if isinstance(x, ast.Subscript)]
        for node in nodes:
            items = node.args if isinstance(node, ast.Call) else getattr(node, "elts", [])
            literal = all(isinstance(x, ast.Constant) for x in items)
            listing = literal and (len(items) > 2 or isinstance(node, ast.List))
            if node in indices or _called(node) == "range" or (listing and not _called(node)):
                continue
            for item in items[:-1]:
                text = self._lines[(item.end_lineno or 1) - 1].encode()
                before = re.search(rb"(?<![\w.])\d+$", text[: item.end_col_offset])
                after = re.match(rb",(\d+)(?![\d.])", text[item.end_col_offset :])
                if before and after:
                    a, b = before[0].decode(), after[1].decode()
                    ways = f"write {a}.{b}" + f" or {a}{b}" * (len(b) == 3 and a != "0")
                    words = f"`{line}` reads {a},{b} as two values. For one number, {ways}"
                    words += "; for two, put a space after the comma."
                    if node is whole and isinstance(node, ast.Tuple) and (a == "0" or not literal):
                        raise WorkbookError(words)
                    yield words


def _as_check(node: ast.AST) -> None:
    """`sheet.check(name, a <= b)` is the check of a against b."""
    match node:
        case ast.Call(
            ast.Attribute(ast.Name("sheet"), "check"),
            [
                name,
                ast.Compare(left, [ast.Lt() | ast.LtE() | ast.Gt() | ast.GtE() as how], [right]),
            ],
            [],
        ):
            least = isinstance(how, ast.Gt | ast.GtE)
            words = ast.keyword("least", ast.Constant(least)), ast.keyword("holds", node.args[1])
            node.keywords = [ast.fix_missing_locations(ast.copy_location(x, node)) for x in words]
            node.args = [name, right, left] if least else [name, left, right]


def prepare(tree: ast.Module, source: str) -> None:
    """Make a step's comparisons into checks and its doubtful forms into doubts, for every route."""
    tree.body = _Reader(source).body(tree.body)


def _factors(node: ast.expr) -> list[ast.expr]:
    match node:
        case ast.BinOp(left, ast.Mult() | ast.Div(), right):
            return [*_factors(left), *_factors(right)]
        case ast.BinOp(base, ast.Pow(), _) | ast.UnaryOp(_, base):
            return _factors(base)
    return [node]


def like_variables(tree: ast.Module) -> frozenset[str]:
    """Names such as N and m that stand where a variable would, and not in `25 * N / mm**2`."""
    nodes = trees.walk(tree)
    loose = {x for x in nodes if isinstance(x, ast.Name) and x.id in LIKE_VARIABLES}
    loose = {x for x in loose if isinstance(x.ctx, ast.Load)}
    seen: set[ast.expr] = set()
    for node in nodes if loose else ():
        if not isinstance(node, ast.BinOp) or not seen.isdisjoint(factors := _factors(node)):
            continue
        seen.update(factors)
        words = [x.id if isinstance(x, ast.Name) else "" for x in factors]
        for n, factor in enumerate(factors):
            beside = {*words[max(n - 1, 0) : n + 2]} & UNITS.keys() - LIKE_VARIABLES
            start = n
            while start and words[start - 1] in UNITS:
                start -= 1
            counted = start and isinstance(factors[start - 1], ast.Constant)
            # In 0.85 * N / A, the N is more likely a force that was never set.
            closes = all(word in UNITS for word in words[n:])
            angle = words[n] == "rad" and n and closes
            if beside or angle or (counted and (closes or words[n] not in ("m", "N", "psi"))):
                loose.discard(factor)  # type: ignore[arg-type]
    return frozenset(x.id for x in loose)
