"""One expression, worked as on paper: symbols, then numbers, then the result."""

import ast
import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import reduce
from operator import add, mul, sub, truediv
from types import CodeType
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

from frpbook import display
from frpbook.cells.vocabulary import CONVERTER, FUNCTIONS, converted, guarded, printed_name
from frpbook.display import is_number
from frpbook.formula import Formula
from frpbook.page.typeset import latex
from frpbook.symbols import symbol
from frpbook.units import Quantity, Unit, magnitude, rad
from frpbook.units.printing import INCHES, spelt_unit

_ARITHMETIC: dict[type, Any] = {
    ast.Add: add,
    ast.Sub: sub,
    ast.Mult: mul,
    ast.Div: truediv,
    ast.Pow: pow,
}
_EXTREMES = ("min", "max", "minimum", "maximum")
_LONGEST_LIST = 24  # a longer one is printed by its sum, or its least, alone
_compiled: WeakKeyDictionary[ast.expr, CodeType] = WeakKeyDictionary()
# A calculator fed the printed numbers must land this close to the result.
_CALCULATOR = 5e-4


@dataclass(frozen=True)
class Scope:
    """The names that an expression sees, and how they are printed."""

    values: dict[str, Any]
    symbols: Mapping[str, str] = field(default_factory=dict)
    units: Mapping[str, str] = field(default_factory=dict)
    optional: frozenset[str] = frozenset()

    def evaluate(self, node: ast.expr) -> Any:
        if node not in _compiled:
            _compiled[node] = compile(guarded(ast.Expression(node)), "<calc>", "eval")
        self.values.setdefault(CONVERTER, converted)
        return eval(_compiled[node], self.values)

    def symbol(self, name: str) -> str:
        return symbol(name, self.symbols)

    def latex(self, value: Any, name: str = "", digits: int = display.DIGITS) -> str:
        return display.as_latex(value, digits, self.units.get(name, ""))


class _Leaf(NamedTuple):
    value: Any
    name: str = ""  # empty for a value that is printed only as a number
    fixed: str = ""  # what is printed in place of its number: a unit, or pi
    written: str = ""  # what stands for it among the symbols, such as 25 N/mm²


def _compute(node: Any, values: Mapping[str, Any]) -> Any:
    """The value of a gathered tree. Compiling it would take far longer."""
    match node:
        case ast.Name(key):
            return values[key]
        case ast.BinOp(left, operator, right):
            return _ARITHMETIC[type(operator)](_compute(left, values), _compute(right, values))
        case ast.UnaryOp(sign, operand):
            value = _compute(operand, values)
            return -value if isinstance(sign, ast.USub) else +value
        case ast.Call(ast.Name(name), operands):
            return FUNCTIONS[name](*(_compute(x, values) for x in operands))
    return node.value


class Expression:
    """Evaluates `node` once, keeping each value that went in so that it can be printed."""

    def __init__(
        self,
        node: ast.expr,
        scope: Scope,
        explain: Callable[[Formula, ast.Call], Any] | None = None,
    ) -> None:
        self.scope = scope
        self._explain = explain  # works a formula inside it; else that is printed as its value
        self._leaves: dict[str, _Leaf] = {}
        self._in_inches = False
        tree = self._gather(node)
        self.value = _compute(tree, {key: x.value for key, x in self._leaves.items()})
        self.printable = is_number(self.value) and all(
            is_number(leaf.value) or isinstance(leaf.value, bool) for leaf in self._leaves.values()
        )
        self._tree = self._without_zeros(tree)

    def _keep(self, leaf: _Leaf) -> ast.expr:
        key = f"_{len(self._leaves)}"
        self._leaves[key] = leaf
        return ast.Name(key, ast.Load())

    def _gather(self, node: ast.expr) -> ast.expr:
        """A copy of `node` with its values taken out and replaced by keys."""
        evaluate = self.scope.evaluate
        match node:
            case ast.Constant(int() | float()):
                return node
            case ast.BinOp(_, ast.Mult() | ast.Div(), _) if written := self._written(node):
                return self._keep(_Leaf(evaluate(node), written=written))
            case ast.BinOp(left, operator, right) if type(operator) in _ARITHMETIC:
                return ast.BinOp(self._gather(left), operator, self._gather(right))
            case ast.UnaryOp(ast.USub() | ast.UAdd() as operator, operand):
                return ast.UnaryOp(operator, self._gather(operand))
            case ast.Name() | ast.Attribute():
                value, name = evaluate(node), getattr(node, "id", "")
                is_pi = value is math.pi or (getattr(node, "attr", "") == "pi" and value == math.pi)
                fixed = rf"\mathrm{{{value.name}}}" if isinstance(value, Unit) else ""
                return self._keep(_Leaf(value, name, r"\pi" if is_pi else fixed))
            case ast.Call(callee, operands, keywords):
                function = evaluate(callee)
                if isinstance(function, Formula) and self._explain:
                    value = self._explain(function, node)
                    return self._keep(_Leaf(value, function.symbol))
                name = printed_name(function)
                if name and not keywords and (call := self._call(name, function, operands)):
                    return call
        return self._keep(_Leaf(evaluate(node)))

    def _powers(self, node: ast.expr, sign: int = 1) -> list[tuple[Any, int]] | None:
        """The factors of a product of written numbers and units, each with its power."""
        match node:
            case ast.Constant(int() | float() as number):
                return [(number, sign)]
            case ast.UnaryOp(ast.USub(), ast.Constant(int() | float() as number)):
                return [(-number, sign)]
            case ast.BinOp(left, ast.Mult() | ast.Div() as operator, right):
                first = self._powers(left, sign)
                rest = first and self._powers(right, sign if type(operator) is ast.Mult else -sign)
                return [*first, *rest] if first and rest else None
            case ast.BinOp(ast.Name() | ast.Attribute() as base, ast.Pow(), ast.Constant(int(n))):
                return self._powers(base, sign * n)
            case ast.Name() | ast.Attribute(ast.Name()):
                unit = self.scope.evaluate(node)
                return [(unit, sign)] if isinstance(unit, Unit) else None
        return None

    def _written(self, node: ast.expr) -> str:
        """A number with its unit as the author wrote it, if that is all that `node` is."""
        factors: list[tuple[Any, int]] = self._powers(node) or [(0, 0)]
        (number, power), *units = factors
        if power != 1 or isinstance(number, Unit):
            return ""
        if not all(isinstance(x, Unit) and n for x, n in units):
            return ""
        above = any(n > 0 for _, n in units)
        spelt = ""
        for unit, n in sorted(units, key=lambda x: x[1] < 0):
            join, n = ("/", -n) if n < 0 and above else ("*", n)
            spelt += join + unit.name + (f"^{n}" if n != 1 else "")
        return display.number_latex(number, 12) + spelt_unit(spelt[1:]).latex

    def _items(self, node: ast.expr) -> list[ast.expr] | None:
        """The members of a list, written out or named."""
        match node:
            case ast.List(items) | ast.Tuple(items):
                spread = any(isinstance(x, ast.Starred) for x in items)
                return None if spread else [self._gather(x) for x in items]
            case ast.Name(name) if isinstance(values := self.scope.evaluate(node), list | tuple):
                if len(values) <= _LONGEST_LIST and all(map(is_number, values)):
                    spelt = self.scope.symbol(name)
                    return [
                        self._keep(_Leaf(x, name, written=f"{{{spelt}}}_{{{n}}}"))
                        for n, x in enumerate(values, 1)
                    ]
        return None

    def _call(self, name: str, function: Any, operands: list[ast.expr]) -> ast.expr | None:
        def call(*inner: ast.expr) -> ast.expr:
            return ast.Call(ast.Name(name, ast.Load()), list(inner), [])

        match name, operands:
            case ("min" | "max" | "sum", [listed]):
                items = self._items(listed.value if isinstance(listed, ast.Starred) else listed)
                if items and name != "sum" and len(items) > 1:
                    return call(*items)
                return reduce(lambda a, b: ast.BinOp(a, ast.Add(), b), items) if items else None
            case _ if any(isinstance(operand, ast.Starred) for operand in operands):
                return None
            case ("pow", [base, power]):
                return ast.BinOp(self._gather(base), ast.Pow(), self._gather(power))
            case ("log", [x, base]) if getattr(function, "foreign", function) is math.log:
                return ast.BinOp(call(self._gather(x)), ast.Div(), call(self._gather(base)))
            case ("min" | "max", _) if function is not FUNCTIONS[name]:
                return None  # numpy's second argument is an axis
        if name in ("sum", "pow") or not operands or (name in _EXTREMES) != (len(operands) > 1):
            return None
        return call(*(self._operand(name, operand) for operand in operands))

    def _operand(self, function: str, node: ast.expr) -> ast.expr:
        key = self._gather(node)
        if function in latex.TRIGONOMETRY and isinstance(key, ast.Name):
            leaf = self._leaves[key.id]
            if not isinstance(leaf.value, Quantity) and not leaf.fixed:  # print it in degrees
                self._leaves[key.id] = leaf._replace(value=leaf.value * rad)
        return key

    def _is_absent(self, node: ast.expr) -> bool:
        match node:
            case ast.Name(key):
                leaf = self._leaves[key]
                return leaf.name in self.scope.optional and not leaf.value
            case ast.BinOp(left, ast.Mult(), right):
                return self._is_absent(left) or self._is_absent(right)
            case ast.BinOp(left, ast.Div(), _) | ast.BinOp(left, ast.Pow(), ast.Constant(2 | 3)):
                return self._is_absent(left)
        return False

    def _without_zeros(self, node: ast.expr) -> ast.expr:
        """Drop the terms of parts that the member does not have, such as a flange."""
        match node:
            case ast.BinOp(left, ast.Add() | ast.Sub(), right) if self._is_absent(right):
                return self._without_zeros(left)
            case ast.BinOp(left, ast.Add(), right) if self._is_absent(left):
                return self._without_zeros(right)
            case ast.BinOp(left, operator, right):
                return ast.BinOp(self._without_zeros(left), operator, self._without_zeros(right))
            case ast.Call(callee, operands):
                return ast.Call(callee, [self._without_zeros(x) for x in operands], [])
        return node

    def _digits(self, tree: ast.expr, leaves: Mapping[str, _Leaf]) -> int:
        """The fewest figures with which the printed numbers give the result."""
        exact = magnitude(self.value)
        for digits in range(display.DIGITS, 13):
            read = {
                key: leaf.value
                if leaf.fixed
                else display.rounded(leaf.value, digits, self._unit(leaf))
                for key, leaf in leaves.items()
            }
            try:
                if abs(magnitude(_compute(tree, read)) - exact) <= _CALCULATOR * abs(exact):
                    return digits
            except (ArithmeticError, ValueError):
                continue
        return display.DIGITS

    def _terms(self, tree: ast.expr, leaves: Mapping[str, _Leaf], symbolic: bool) -> list[str]:
        bare = any(not (x.name or x.fixed or x.written) for x in leaves.values())
        digits = self._digits(tree, leaves) if bare or not symbolic else display.DIGITS

        def leaf_latex(node: ast.expr) -> latex.Piece:
            if isinstance(node, ast.Constant):
                return latex.number(display.number_latex(_compute(node, {}), 12))
            assert isinstance(node, ast.Name)
            leaf = leaves[node.id]
            if leaf.fixed:
                return latex.Piece(leaf.fixed)
            if symbolic and leaf.written:
                return latex.number(leaf.written) if not leaf.name else latex.Piece(leaf.written)
            if symbolic and leaf.name:
                spelt = self.scope.symbol(leaf.name)
                return latex.Piece(spelt, latex.PRODUCT if " " in spelt else latex.ATOM)
            return latex.number(display.as_latex(leaf.value, digits, self._unit(leaf)))

        return latex.broken(tree, leaf_latex)

    def _candidates(self) -> list[str] | None:
        """A min or max with its arguments worked out, so that the one that governs shows."""
        leaves = dict(self._leaves)

        def settle(node: ast.expr) -> ast.expr:
            match node:
                case ast.Call(ast.Name("min" | "max" | "minimum" | "maximum") as name, operands):
                    return ast.Call(name, [settle(operand) for operand in operands], [])
                case ast.Call(ast.Name("ceil" | "floor") as name, [operand]) if node is self._tree:
                    return ast.Call(name, [settle(operand)], [])
                case ast.Constant() | ast.Name():
                    return node
            key = f"_{len(leaves)}"
            leaves[key] = _Leaf(_compute(node, {k: x.value for k, x in leaves.items()}))
            return ast.Name(key, ast.Load())

        tree = settle(self._tree)
        return self._terms(tree, leaves, False) if isinstance(tree, ast.Call) else None

    @property
    def is_literal(self) -> bool:
        """Whether this is a lone number, with no symbol or arithmetic to show."""
        lone = self._tree
        return isinstance(lone, ast.Constant) or (
            isinstance(lone, ast.Name) and not self._leaves[lone.id].name
        )

    def _unit(self, leaf: _Leaf) -> str:
        declared = self.scope.units.get(leaf.name, "")
        return INCHES if self._in_inches and _has_feet(leaf.value, declared) else declared

    def _mixes_feet(self, result: _Leaf) -> bool:
        """Whether the numbers as printed would need a factor of 12 to give the result."""

        def number(leaf: _Leaf) -> Any:
            if not isinstance(leaf.value, Quantity) or leaf.value.dimensions == rad.dimensions:
                return magnitude(leaf.value)
            return leaf.value.value / display.unit_for(leaf.value, self._unit(leaf)).size

        leaves = [result, *self._leaves.values()]
        if not any(_has_feet(x.value, self._unit(x)) for x in leaves):
            return False
        try:
            keyed = _compute(self._tree, {key: number(x) for key, x in self._leaves.items()})
            return not math.isclose(keyed, number(result), rel_tol=1e-9)
        except (ArithmeticError, ValueError, TypeError):
            return True

    def working(self, name: str = "", candidates: bool = True) -> list[list[str]]:
        """The stages between `name` and the result, each a list of terms."""
        if self.is_literal:
            leaf = self._leaves.get(getattr(self._tree, "id", ""))
            written = leaf and (leaf.written or (leaf.fixed == r"\pi" and leaf.fixed))
            return [[written]] if written else []
        stages = [self._terms(self._tree, self._leaves, True)]
        if not isinstance(self._tree, ast.Name):
            result = _Leaf(self.value, name)
            self._in_inches = display.unit_system() == "US" and self._mixes_feet(result)
            stages += [self._terms(self._tree, self._leaves, False)]
            stages += filter(None, [self._candidates() if candidates else None])
            if self._unit(result) == INCHES:
                stages += [[display.as_latex(self.value, prefer=INCHES)]]
            self._in_inches = False
        return stages


def _has_feet(value: Any, declared: str) -> bool:
    return isinstance(value, Quantity) and "ft" in display.unit_for(value, declared).text
