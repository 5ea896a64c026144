"""An expression tree as LaTeX.

handcalcs typesets each operation; the brackets come from Python's own parse tree. Given a
whole line, handcalcs can print what was not computed: it drops the brackets of
`a / sqrt(b) * (c + d)`. Its output for each operation is cached, so a line costs microseconds.
"""

import ast
import re
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

# How tightly a piece holds together; a looser piece is bracketed inside a tighter one.
SUM, SIGNED, PRODUCT, FRACTION, ATOM = range(5)
TRIGONOMETRY = {"sin", "cos", "tan", "cot"}
_HANDCALCS_NAMES = {"minimum": "min", "maximum": "max"}
_OPERATORS = {"log": r"\ln", "atan": r"\arctan", "cot": r"\cot", "tanh": r"\tanh"}
FUNCTIONS = {"sqrt", "exp", "abs", "min", "max", *TRIGONOMETRY, *_HANDCALCS_NAMES, *_OPERATORS}
_SLOTS = "QZXYWVUTSRPO"


class Piece(NamedTuple):
    latex: str
    binding: int = ATOM


Leaf = Callable[[ast.expr], Piece]


@cache
def _template(operation: str) -> list[str]:
    """What handcalcs prints around the operands of one operation."""
    from handcalcs.global_config import _config
    from handcalcs.handcalcs import LatexRenderer

    options = {"precision": 3, "sci_not": False, "override": "symbolic"}
    config = _config | {"math_environment_start": "aligned", "math_environment_end": "aligned"}
    page: str = LatexRenderer(f"y = {operation}", {}, options).render(config)
    body = page.partition("&=")[2].partition(r"\end{aligned}")[0].strip().removesuffix(r"\;")
    return re.split(f"[{_SLOTS}]", body.strip())


def _fill(operation: str, *operands: str) -> str:
    return "".join(a + b for a, b in zip(_template(operation), (*operands, ""), strict=True))


def _held(piece: Piece, binding: int) -> str:
    return piece.latex if piece.binding >= binding else rf"\left( {piece.latex} \right)"


def _call(name: str, operands: list[Piece]) -> Piece:
    inner = [operand.latex for operand in operands]
    if name == "abs":
        return Piece(rf"\left| {inner[0]} \right|")
    if name in _OPERATORS:
        return Piece(rf"{_OPERATORS[name]} \left( {inner[0]} \right)", FRACTION)
    slots = ", ".join(_SLOTS[: len(inner)])
    return Piece(_fill(f"{_HANDCALCS_NAMES.get(name, name)}({slots})", *inner), FRACTION)


def typeset(node: ast.expr, leaf: Leaf, flat: bool = False) -> Piece:
    """LaTeX for `node`. `leaf` prints its names and numbers.

    Inside a fraction or an exponent it is `flat`: a further fraction would be too small to read.
    """
    match node:
        case ast.BinOp(_, ast.Add() | ast.Sub(), _):
            return Piece(" ".join(terms(node, leaf, flat)), SUM)
        case ast.BinOp(left, ast.Mult(), right):
            first, second = typeset(left, leaf, flat), typeset(right, leaf, flat)
            if first.latex.startswith(r"\arctan") and second.latex == r"\mathrm{rad}":
                return first  # an arctangent is an angle already
            slashed = flat and isinstance(left, ast.BinOp) and isinstance(left.op, ast.Div)
            start = _held(first, ATOM if slashed else SIGNED)  # a/b·c could be misread
            product = _fill("Q * Z", start, _held(second, PRODUCT))
            return Piece(product, SIGNED if start.startswith("-") else PRODUCT)
        case ast.BinOp(left, ast.Div(), right):
            top, bottom = typeset(left, leaf, True), typeset(right, leaf, True)
            if flat:
                slash = f"{_held(top, SIGNED)}/{_held(bottom, FRACTION)}"
                return Piece(slash, SIGNED if top.binding == SIGNED else PRODUCT)
            return Piece(_fill("Q / Z", top.latex, bottom.latex), FRACTION)
        case ast.BinOp(left, ast.Pow(), right):
            base = _held(typeset(left, leaf, flat), ATOM)
            return Piece(f"{{{base}}}^{{{typeset(right, leaf, True).latex}}}", FRACTION)
        case ast.UnaryOp(ast.USub(), operand):
            return Piece("-" + _held(typeset(operand, leaf, flat), PRODUCT), SIGNED)
        case ast.UnaryOp(ast.UAdd(), operand):
            return typeset(operand, leaf, flat)
        case ast.Call(ast.Name(name), operands):
            return _call(name, [typeset(operand, leaf, flat) for operand in operands])
    return leaf(node)


def terms(node: ast.expr, leaf: Leaf, flat: bool = False) -> list[str]:
    """`node` as the terms of its outermost sum, between which a long line may break."""
    match node:
        case ast.BinOp(left, ast.Add() | ast.Sub() as operator, right):
            sign = "+" if isinstance(operator, ast.Add) else "-"
            last = _held(typeset(right, leaf, flat), PRODUCT)
            return [*terms(left, leaf, flat), f"{sign} {last}"]
    return [typeset(node, leaf, flat).latex]


def number(latex: str) -> Piece:
    """A printed value: negative ones and those with a unit need brackets in more places."""
    if latex.startswith("-"):
        return Piece(latex, SIGNED)
    return Piece(latex, ATOM if re.fullmatch(r"[\d.]+", latex) else PRODUCT)
