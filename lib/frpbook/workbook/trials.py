"""Reads what a student gives a lesson's `try_` function: `80`, `"120 mm"` or `[80, 120]`."""

import math
from collections.abc import Iterator
from numbers import Real
from typing import Any

from frpbook.errors import InputError, quoted
from frpbook.units import Quantity
from frpbook.units.parsing import parse_quantity, parse_unit

MOST = 12  # trials that one picture or table can show


def _flattened(given: Any) -> Iterator[Any]:
    if isinstance(given, list | tuple | range | set):
        for part in given:
            yield from _flattened(part)
    else:
        yield given


def number(given: Any, unit: str = "", low: float = 0, high: float = 1e6) -> float:
    """One value from `low` to `high`, as a plain number in `unit`. A bare number is in it."""
    value = given
    if isinstance(given, str):
        try:
            value = parse_quantity(given).value
        except InputError:
            value = None
    if unit and isinstance(value, Quantity) and value.dimensions == parse_unit(unit).dimensions:
        value = round(value.to(unit), 6)
    if isinstance(value, bool) or not isinstance(value, Real) or math.isnan(value):
        wanted = f"a number in {unit}" if unit else "a plain number"
        raise InputError(f"Give {wanted} in place of {quoted(given)}.")
    plain = float(value)
    if not low <= plain <= high:
        limits = f"{low:g} to {high:g} {unit}".strip()
        raise InputError(f"{quoted(given)} is out of range. Give a value from {limits}.")
    return int(plain) if plain.is_integer() else plain


def count(given: Any, low: int, high: int) -> int:
    """One whole number from `low` to `high`."""
    value = number(given, "", low, high)
    if not isinstance(value, int):
        raise InputError(f"Give a whole number in place of {quoted(given)}.")
    return value


def _listed(given: Any, most: int) -> list[Any]:
    values = list(_flattened(given))
    if not 1 <= len(values) <= most:
        raise InputError(f"Give from 1 to {MOST} trials, with commas between them.")
    return values


def numbers(given: Any, unit: str, low: float, high: float) -> list[float]:
    """Several values, given one by one or in a list."""
    return [number(x, unit, low, high) for x in _listed(given, MOST)]


def pairs(given: Any) -> list[tuple[Any, Any]]:
    """Pairs of values, with or without their brackets. Each value has still to be read."""
    values = _listed(given, 2 * MOST)
    if len(values) % 2:
        raise InputError("Give the values in pairs, each in its own brackets: (a, b), (c, d).")
    return list(zip(values[::2], values[1::2], strict=True))
