"""How values are printed on a sheet."""

import math
from numbers import Real
from typing import Any

from frpbook.units import Quantity, magnitude
from frpbook.units.printing import (
    DIGITS,
    Shown,
    as_latex,
    as_text,
    figures,
    formula_unit,
    named_unit,
    number_latex,
    pretty_unit,
    shown_in,
    unit_for,
    unit_system,
    use_system,
)

__all__ = [
    "DIGITS",
    "Shown",
    "as_latex",
    "as_text",
    "at_least",
    "at_most",
    "figures",
    "formula_unit",
    "in_formula_units",
    "is_number",
    "named_unit",
    "number_latex",
    "pretty_unit",
    "rounded",
    "shown_in",
    "unit_for",
    "unit_system",
    "use_system",
    "utilisation_text",
]


def rounded(value: Any, digits: int, prefer: str = "") -> Any:
    """The value that a reader would take from the page."""
    if not isinstance(value, Quantity):
        return float(figures(value, digits))
    size = unit_for(value, prefer).size
    return Quantity(float(figures(value.value / size, digits)) * size, value.dimensions)


def in_formula_units(value: Quantity, digits: int = DIGITS) -> str:
    """LaTeX for `value` in N, mm and MPa."""
    return number_latex(magnitude(value), digits) + formula_unit(value).latex


def utilisation_text(utilisation: float) -> str:
    """Three decimals, and more where a failing value would otherwise read as 1.000."""
    if not utilisation < 1e4:
        return as_text(utilisation).replace("inf", "∞")
    decimals = 3
    while utilisation > 1 and round(utilisation, decimals) == 1 and decimals < 12:
        decimals += 1
    return f"{utilisation:.{decimals}f}"


def at_least(value: Quantity) -> str:
    """A least size or strength to build, rounded up to the four figures shown."""
    return _to_figures(value, 1)


def at_most(value: Quantity) -> str:
    """A greatest size to build, rounded down to the four figures shown."""
    return _to_figures(value, -1)


def _to_figures(value: Quantity, way: int) -> str:
    if not value:
        return as_text(value)
    number = value.value / unit_for(value).size
    step = 10.0 ** min(0, math.floor(math.log10(number)) - 3)
    return as_text(value * (way * math.ceil(way * number / step - 1e-6) * step / number))


def is_truth(value: object) -> bool:
    """Whether this is True or False, of Python or of numpy."""
    return type(value).__name__ in ("bool", "bool_")


def is_number(value: object) -> bool:
    return isinstance(value, Quantity | Real) and not isinstance(value, bool)
