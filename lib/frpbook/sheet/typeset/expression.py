"""One expression, worked as on paper: symbols, then numbers, then the result."""

import ast
import builtins
import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from frpbook import display, maths
from frpbook.display import is_number
from frpbook.errors import WorkbookError
from frpbook.formula import Formula
from frpbook.sheet.symbols import symbol
from frpbook.sheet.typeset import latex
from frpbook.units import Quantity, Unit, magnitude, rad

_FUNCTIONS = {name: getattr(maths, name, None) or vars(builtins)[name] for name in latex.FUNCTIONS}
_NAMES = {function: name for name, function in _FUNCTIONS.items()} | {
    getattr(math, name): name for name in _FUNCTIONS if hasattr(math, name)
}
_ARITHMETIC = (ast.Add, ast.Sub, ast.Mult, ast.Div, ast.Pow)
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
        tree = ast.fix_missing_locations(ast.Expression(node))
        return eval(compile(tree, "<calc>", "eval"), self.values)

    def symbol(self, name: str) -> str:
        return symbol(name, self.symbols)

    def latex(self, value: Any, name: str = "", digits: int = display.DIGITS) -> str:
        return display.as_latex(value, digits, self.units.get(name, ""))


class _Leaf(NamedTuple):
    value: Any
    name: str = ""  # empty for a value that is printed only as a number
    fixed: str = ""  # what is printed in place of its number: a unit, or pi


class Expression:
    """Evaluates `node` once, keeping each value that went in so that it can be printed."""

    def __init__(self, node: ast.expr, scope: Scope, *, whole: bool = True) -> None:
        self.scope = scope
        self._whole = whole  # if not, a formula inside it may be printed as its value
        self._leaves: dict[str, _Leaf] = {}
        tree = self._gather(node)
        self.value = self._compute(tree, {key: x.value for key, x in self._leaves.items()})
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
            case ast.BinOp(ast.Constant(), ast.Mult(), ast.Name() as unit) if isinstance(
                evaluate(unit), Unit
            ):
                return self._keep(_Leaf(evaluate(node)))
            case ast.BinOp(left, operator, right) if isinstance(operator, _ARITHMETIC):
                return ast.BinOp(self._gather(left), operator, self._gather(right))
            case ast.UnaryOp(ast.USub() | ast.UAdd() as operator, operand):
                return ast.UnaryOp(operator, self._gather(operand))
            case ast.Name(name):
                value = evaluate(node)
                fixed = rf"\mathrm{{{value.name}}}" if isinstance(value, Unit) else ""
                return self._keep(_Leaf(value, name, r"\pi" if value is math.pi else fixed))
            case ast.Call(callee, operands, keywords):
                function = evaluate(callee)
                if self._whole and (isinstance(function, Formula) or function is maths.where):
                    raise WorkbookError(
                        f"`{ast.unparse(node)}` cannot be typeset inside a longer expression. "
                        "Give it a line and a name of its own."
                    )
                name = next((name for known, name in _NAMES.items() if known is function), "")
                several = name in ("min", "max", "minimum", "maximum")
                spread = any(isinstance(operand, ast.Starred) for operand in operands)
                if name and not keywords and not spread and several == (len(operands) > 1):
                    inner = [self._operand(name, operand) for operand in operands]
                    return ast.Call(ast.Name(name, ast.Load()), inner, [])
        return self._keep(_Leaf(evaluate(node)))

    def _operand(self, function: str, node: ast.expr) -> ast.expr:
        key = self._gather(node)
        if function in latex.TRIGONOMETRY and isinstance(key, ast.Name):
            leaf = self._leaves[key.id]
            if not isinstance(leaf.value, Quantity) and not leaf.fixed:  # print it in degrees
                self._leaves[key.id] = leaf._replace(value=leaf.value * rad)
        return key

    @staticmethod
    def _compute(tree: ast.expr, values: dict[str, Any]) -> Any:
        return Scope(_FUNCTIONS | values).evaluate(tree)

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
                else display.rounded(leaf.value, digits, self.scope.units.get(leaf.name, ""))
                for key, leaf in leaves.items()
            }
            try:
                if abs(magnitude(self._compute(tree, read)) - exact) <= _CALCULATOR * abs(exact):
                    return digits
            except (ArithmeticError, ValueError):
                continue
        return display.DIGITS

    def _terms(self, tree: ast.expr, leaves: Mapping[str, _Leaf], symbolic: bool) -> list[str]:
        digits = self._digits(tree, leaves)

        def leaf_latex(node: ast.expr) -> latex.Piece:
            if isinstance(node, ast.Constant):
                return latex.number(display.number_latex(self._compute(node, {}), 12))
            assert isinstance(node, ast.Name)
            leaf = leaves[node.id]
            if leaf.fixed:
                return latex.Piece(leaf.fixed)
            if symbolic and leaf.name:
                spelt = self.scope.symbol(leaf.name)
                return latex.Piece(spelt, latex.PRODUCT if " " in spelt else latex.ATOM)
            return latex.number(self.scope.latex(leaf.value, leaf.name, digits))

        return latex.terms(tree, leaf_latex)

    def _candidates(self) -> list[str] | None:
        """A min or max with its arguments worked out, so that the one that governs shows."""
        leaves = dict(self._leaves)

        def settle(node: ast.expr) -> ast.expr:
            match node:
                case ast.Call(ast.Name("min" | "max" | "minimum" | "maximum") as name, operands):
                    return ast.Call(name, [settle(operand) for operand in operands], [])
                case ast.Constant() | ast.Name():
                    return node
            key = f"_{len(leaves)}"
            leaves[key] = _Leaf(self._compute(node, {k: x.value for k, x in leaves.items()}))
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

    def working(self) -> list[list[str]]:
        """The stages between the name and the result, each a list of terms."""
        if self.is_literal:
            return []
        stages = [self._terms(self._tree, self._leaves, True)]
        if not isinstance(self._tree, ast.Name):
            stages += [self._terms(self._tree, self._leaves, False)]
            stages += filter(None, [self._candidates()])
        return stages
