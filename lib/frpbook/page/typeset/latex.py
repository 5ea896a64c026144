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
_OPERATORS = {name: rf"\arc{name[1:]}" for name in ("asin", "acos", "atan")} | {
    "log": r"\ln",
    "log10": r"\log_{10}",
    "cot": r"\cot",
    "tanh": r"\tanh",
}
_FENCES = {"abs": ("|", "|"), "ceil": (r"\lceil", r"\rceil"), "floor": (r"\lfloor", r"\rfloor")}
_SLOTS = "QZ"
_WIDEST = 100  # characters, roughly, of a term that a memo can print at full size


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
    if name in _FENCES:
        return Piece(rf"\left{_FENCES[name][0]} {inner[0]} \right{_FENCES[name][1]}")
    if name in _OPERATORS:
        return Piece(rf"{_OPERATORS[name]} \left( {inner[0]} \right)", FRACTION)
    name = _HANDCALCS_NAMES.get(name, name)
    if name not in ("min", "max"):
        return Piece(_fill(f"{name}(Q)", *inner), FRACTION)
    opening, comma, closing = _template(f"{name}(Q, Z)")
    return Piece(opening + comma.join(inner) + closing, FRACTION)


def typeset(node: ast.expr, leaf: Leaf, flat: bool = False) -> Piece:
    """LaTeX for `node`. `leaf` prints its names and numbers.

    Inside a fraction or an exponent it is `flat`: a further fraction would be too small to read.
    """
    match node:
        case ast.BinOp(_, ast.Add() | ast.Sub(), _):
            return Piece(" ".join(terms(node, leaf, flat)), SUM)
        case ast.BinOp(left, ast.Mult(), right):
            first, second = typeset(left, leaf, flat), typeset(right, leaf, flat)
            if first.latex.startswith(r"\arc") and second.latex == r"\mathrm{rad}":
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


def _width(latex: str) -> float:
    """Of a fraction, only the wider part counts."""
    start = latex.find(r"\frac")
    if start < 0:
        flat = re.sub(r"\\(left|right|mathrm|operatorname|text)|[\s{}_^]", "", latex)
        return len(re.sub(r"\\[a-zA-Z]+|\\.|[-+()]", "xx", flat)) + flat.count("cdot") / 2
    parts, depth, opened = list[str](), 0, 0
    for at in range(start, len(latex)):
        depth += {"{": 1, "}": -1}.get(latex[at], 0)
        opened = at if latex[at] == "{" and depth == 1 else opened
        parts += [latex[opened:at]] if latex[at] == "}" and not depth else []
        if len(parts) == 2:
            break
    return _width(latex[:start]) + max(map(_width, parts), default=0) + _width(latex[at + 1 :])


def broken(node: ast.expr, leaf: Leaf, binding: int = SUM) -> list[str]:
    """`node` in parts between which a line may break. Only what is too wide is taken apart."""

    def inside(opening: str, parts: list[str], closing: str) -> list[str]:
        parts[0] = f"{opening} {parts[0]}".lstrip()
        return [*parts[:-1], f"{parts[-1]} {closing}".rstrip()]

    is_sum = isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add | ast.Sub)
    if not is_sum or binding > SUM:
        piece = typeset(node, leaf)
        if len(piece.latex) <= _WIDEST or _width(piece.latex) <= _WIDEST:
            return [_held(piece, binding)]
        # Taken apart, a fraction or a root no longer holds together by its shape.
        if piece.binding < binding or (binding >= FRACTION and isinstance(node, ast.BinOp)):
            return inside("(", broken(node, leaf), ")")
    match node:
        case ast.BinOp(left, ast.Add() | ast.Sub() as operator, right):
            sign = "+" if isinstance(operator, ast.Add) else "-"
            return [*broken(left, leaf), *inside(sign, broken(right, leaf, PRODUCT), "")]
        case ast.BinOp(left, ast.Mult(), right):
            slashed = isinstance(left, ast.BinOp) and isinstance(left.op, ast.Div)
            first = broken(left, leaf, FRACTION if slashed else SIGNED)
            return [*first, *inside(r"{} \cdot", broken(right, leaf, PRODUCT), "")]
        case ast.BinOp(left, ast.Div(), right):
            return [*broken(left, leaf, PRODUCT), *inside("/", broken(right, leaf, ATOM), "")]
        case ast.BinOp(left, ast.Pow(), right):
            return inside("(", broken(left, leaf), f")^{{{typeset(right, leaf, True).latex}}}")
        case ast.UnaryOp(ast.USub(), operand):
            return inside("-(", broken(operand, leaf), ")")
        case ast.Call(ast.Name("sqrt"), [operand]):
            whole = inside("(", broken(operand, leaf), ")^{1/2}")
            return inside("(", whole, ")") if binding == ATOM else whole
        case ast.Call(ast.Name(name), [*first_ones, last]):
            word = _OPERATORS.get(name, rf"\operatorname{{{_HANDCALCS_NAMES.get(name, name)}}}")
            parts = [part for x in first_ones for part in inside("", broken(x, leaf), r",\;")]
            return inside(f"{word} (", [*parts, *broken(last, leaf)], ")")
    return [_held(typeset(node, leaf), binding)]


def number(latex: str) -> Piece:
    """A printed value: negative ones and those with a unit need brackets in more places."""
    if latex.startswith("-"):
        return Piece(latex, SIGNED)
    return Piece(latex, ATOM if re.fullmatch(r"[\d.]+", latex) else PRODUCT)
