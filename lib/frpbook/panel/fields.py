"""One field: how what it holds is read, and what it shows."""

import json
from collections.abc import Mapping
from typing import Any

from frpbook import display
from frpbook.errors import InputError
from frpbook.inputs.kinds import Input, Measure, Text, Words
from frpbook.inputs.rows import AnyOf, Rows, Several
from frpbook.products import words as product_words
from frpbook.products.kinds import OneProduct, ProductList
from frpbook.units import Quantity
from frpbook.units.parsing import parse_quantity, parse_unit
from frpbook.units.printing import is_us_unit

_DIGITS = 5  # of a value shown in the other units; the value itself stays as it was given
# Units that a drawing uses, where a sheet would print a floor's load in ksi.
_USUAL = {"kN/m^2": ("kN/m^2", "psf"), "kN/m^3": ("kN/m^3", "pcf")}


def is_grid(kind: Input) -> bool:
    return isinstance(kind, Rows | Several)


def is_product(kind: Input) -> bool:
    return isinstance(kind, OneProduct | ProductList)


def is_upload(kind: Input) -> bool:
    """Whether it holds a table of tests, which may be too large to send back to the browser."""
    return hasattr(kind, "accept") and not is_product(kind)


def refuse_paths(name: str, kind: Input, given: Any) -> None:
    """Whoever sent this may not be the owner of this computer's files."""
    if isinstance(given, str) and given.strip().lower() in ("none", "null", ""):
        return
    if isinstance(kind, Rows) and isinstance(given, str) and given.lstrip()[0] not in "[{":
        raise InputError(f"{name} must be given as its rows: the panel opens no file by its name.")
    for label, cell, value in kind.cells(name, given):
        if hasattr(cell, "accept") and not (value is None or isinstance(value, Mapping)):
            raise InputError(f"{label} names a file, which the panel never opens. Upload it.")


def read(name: str, kind: Input, typed: Any) -> tuple[Any, Any]:
    """The value of what a field holds, and its stored form. A blank field holds none."""
    if isinstance(kind, Several) and isinstance(typed, list):
        typed = [_blank_as_none(kind.item, item) for item in typed]
    if isinstance(kind, Rows) and isinstance(typed, list):
        typed = [_without_blank_cells(row) for row in typed]
    refuse_paths(name, kind, typed)
    return kind.read(name, _blank_as_none(kind, typed))


def read_cell(name: str, kind: Input, typed: Any) -> tuple[Any, Any]:
    refuse_paths(name, kind, typed)
    return kind.read(name, None if _is_blank(typed) else typed)


def _is_blank(typed: Any) -> bool:
    return isinstance(typed, str) and not typed.strip()


def _blank_as_none(kind: Input, typed: Any) -> Any:
    return None if _is_blank(typed) and not isinstance(kind, Text) else typed


def _without_blank_cells(row: Any) -> Any:
    if not isinstance(row, Mapping):
        return row
    return {column: cell for column, cell in row.items() if not _is_blank(cell)}


def can_show(kind: Input, given: Any) -> bool:
    """Whether a field can hold this bad value whole, for the user to mend."""
    if isinstance(kind, Rows):
        return isinstance(given, list) and all(
            isinstance(row, Mapping) and row.keys() <= kind.columns.keys() for row in given
        )
    if isinstance(kind, Several):
        return isinstance(given, list)
    return not hasattr(kind, "accept")


def text(kind: Input, given: Any) -> Any:
    """What a field shows, in the units chosen; for a grid, what each of its cells shows."""
    if is_grid(kind) and not isinstance(given, list):
        return []
    if isinstance(kind, Rows):
        rows = [row if isinstance(row, Mapping) else {} for row in given]
        return [{x: text(cell, row.get(x)) for x, cell in kind.columns.items()} for row in rows]
    if isinstance(kind, Several):
        return [text(kind.item, item) for item in given]
    if given is None:
        return ""
    if isinstance(given, bool):
        return "yes" if given else "no"
    if is_upload(kind) and isinstance(given, Mapping):
        return str(given.get("name", "table"))
    if isinstance(kind, Words) and isinstance(given, list):
        return "; ".join(map(str, given))
    if isinstance(given, float):
        return f"{given:.15g}"
    if not isinstance(given, str):
        return json.dumps(given, ensure_ascii=False)
    return _in_units_shown(kind, given) if not isinstance(kind, Text) else given


def _in_units_shown(kind: Input, given: str) -> str:
    """A call-out such as 4Ø20 or C28/35 stays as it is, and so does a bad value."""
    try:
        read_cell("", kind, given)
        value, spelt = parse_quantity(given)
    except InputError:
        return given
    if not isinstance(value, Quantity):
        return given
    is_us = display.unit_system() == "US"
    if is_us_unit(spelt.partition(" ")[2]) == is_us:
        return display.pretty_unit(given)
    declared = _declared_unit(kind, value)
    if declared in _USUAL:
        unit = display.named_unit(_USUAL[declared][is_us])
    else:
        unit = display.unit_for(value, declared)
    if not declared or unit.text == "°":
        return display.pretty_unit(given)
    return f"{display.figures(value.value / unit.size, _DIGITS)} {unit.text}"


def _declared_unit(kind: Input, value: Quantity) -> str:
    """The unit of `kind` that measures `value`, if it has one."""
    for option in kind.kinds if isinstance(kind, AnyOf) else [kind]:
        if isinstance(option, Measure) and parse_unit(option.unit).dimensions == value.dimensions:
            return option.unit
    return ""


def understood(kind: Input, value: Any, stored: Any) -> str | list[str]:
    """What a field's text was taken to mean; for a table or a list of products, each entry's."""
    if isinstance(kind, OneProduct | ProductList):
        products = kind.products(value)
        return [f"{product_words.nature(x)}. {product_words.as_sold(x)}" for x in products]
    if isinstance(kind, Rows):
        return ["; ".join(cells.values()) for cells in kind.understood_cells(stored)]
    return kind.understood(stored)
