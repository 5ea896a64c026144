"""The units and functions that a calculation cell knows, and those of other packages as ours."""

import ast
import builtins
import math
from collections.abc import Callable, Mapping
from functools import cache
from types import BuiltinFunctionType
from typing import Any

import forallpeople
from forallpeople import Physical

from frpbook import maths, units
from frpbook.cells import trees
from frpbook.display import is_number
from frpbook.units import Quantity, Unit
from frpbook.units.quantity import adopted

CONVERTER = "__converted__"  # `converted`, in a notebook's namespace
UNITS = {name: x for name, x in vars(units).items() if isinstance(x, Unit)}
LIKE_VARIABLES = frozenset({"m", "N", "psi", "ft", "rad", "MN", "cm"})
_MATHS = "sqrt exp log log10 ceil floor sin cos tan cot asin acos atan tanh minimum maximum"
FUNCTIONS: dict[str, Any] = {name: getattr(maths, name) for name in _MATHS.split()}
KNOWN: dict[str, Any] = UNITS | FUNCTIONS | {"pi": math.pi, "where": maths.where}
FUNCTIONS |= {"min": min, "max": max, "abs": abs, "sum": sum, "pow": pow}
_SPELLINGS = {name: name for name in FUNCTIONS} | {
    "arcsin": "asin",
    "arccos": "acos",
    "arctan": "atan",
    "fabs": "abs",
    "absolute": "abs",
    "amin": "min",
    "amax": "max",
    "fsum": "sum",
    "power": "pow",
}
_NAMES = {id(function): name for name, function in FUNCTIONS.items()}
_FOREIGN = {"Physical", "builtin_function_or_method", "ufunc", "_ArrayFunctionDispatcher"}
_FAMILIAR: set[type] = {type(None)}  # types met that `converted` leaves alone
_KNOWN_NAMES = frozenset(KNOWN)


def printed_name(function: Any) -> str:
    """Which of `FUNCTIONS` this is, however `math` or numpy spells it; or nothing."""
    if id(function) in _NAMES:
        return _NAMES[id(function)]
    function = getattr(function, "foreign", function)
    of_math = isinstance(function, BuiltinFunctionType) and function.__module__ == "math"
    if of_math or type(function).__module__ == "numpy":
        return _SPELLINGS.get(getattr(function, "__name__", ""), "")
    return ""


@cache
def _with_units(foreign: Any, name: str) -> Callable[..., Any]:
    count = 2 if name in ("minimum", "maximum", "pow") else 1

    def function(*values: Any, **options: Any) -> Any:
        plain = not options and len(values) == count and all(map(is_number, values))
        return FUNCTIONS[name](*values) if plain else foreign(*values, **options)

    vars(function)["foreign"] = foreign
    return function


def converted(value: Any, name: str = "") -> Any:
    """A forallpeople quantity as ours, and a function of `math` or numpy as one that takes ours."""
    if type(value) in _FAMILIAR:
        return value
    if type(value).__name__ not in _FOREIGN:
        if type(value).__module__ != "__main__":  # such a class is made anew by each run
            _FAMILIAR.add(type(value))
        return value
    if id(value) in _NAMES:
        return value
    if isinstance(value, Physical):
        ours, one = adopted(value), _unit_size(name)
        is_unit = isinstance(ours, Quantity) and one == (value.value, value.dimensions)
        return Unit({"inch": "in"}.get(name, name), ours) if is_unit else ours
    known = printed_name(value)
    return _with_units(value, known) if known not in ("", "min", "max", "sum") else value


TOP_LEVEL: dict[str, Any] = {}  # the units that any run has asked forallpeople for


def _unit_size(name: str) -> tuple[Any, Any] | None:
    for unit in (x.get(name) for x in (vars(forallpeople), vars(builtins), TOP_LEVEL)):
        if isinstance(unit, Physical):
            return unit.value, unit.dimensions
    return None


def top_level(namespace: Mapping[str, Any]) -> Mapping[str, Any]:
    """The built-in names of a notebook, among which forallpeople may have put its units."""
    found = namespace.get("__builtins__", builtins)
    return found if isinstance(found, dict) else vars(found)


def lacking(names: frozenset[str], namespace: Mapping[str, Any]) -> dict[str, Any]:
    """What to lend to a cell that reads `names`. The user's own values always win."""
    lent = {}
    if _FAMILIAR.issuperset(map(type, map(namespace.get, names))):
        names = names.difference(namespace)
        if "kg" not in top_level(namespace):  # forallpeople has put no units there
            names = names.intersection(_KNOWN_NAMES)
    for name in names:
        if name in namespace:
            value = namespace[name]
            if (ours := converted(value, name)) is not value:
                lent[name] = ours
        elif name in KNOWN:
            lent[name] = KNOWN[name]
        elif isinstance(value := top_level(namespace).get(name), Physical):
            # An ampere is refused where it is used: the cell may set its own A first.
            lent[name] = _Refused(value) if any(value.dimensions[3:5]) else converted(value, name)
    return lent


class _Refused:
    """Stands for a unit such as the ampere, and refuses any arithmetic."""

    def __init__(self, unit: Any) -> None:
        self._unit = unit

    def _refuse(self, *_: Any) -> Any:
        return adopted(self._unit)

    __add__ = __radd__ = __sub__ = __rsub__ = __mul__ = __rmul__ = __pow__ = _refuse
    __truediv__ = __rtruediv__ = __lt__ = __gt__ = __le__ = __ge__ = __float__ = _refuse


def guard(node: Any, original: Any) -> Any:
    """For `trees.rebuilt`: all that is looked up or returned passes through `converted`."""
    match original:
        case ast.Attribute(_, name, ast.Load()):
            return trees.call(CONVERTER, node, name, at=node)
        case ast.Subscript(ctx=ast.Load()):
            return trees.call(CONVERTER, node, at=node)
        case ast.Call(callee):
            if isinstance(callee, ast.Attribute) and callee.attr not in _SPELLINGS:
                node.func = node.func.args[0]
            match callee:
                case ast.Name("min" | "max" | "abs") | ast.Attribute(ast.Name("sheet")):
                    return node
            return trees.call(CONVERTER, node, at=node)
    return node


def guarded(tree: Any) -> Any:
    return trees.rebuilt(tree, guard)
