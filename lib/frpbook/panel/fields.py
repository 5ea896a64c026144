"""A field for each input: how it is described to the browser, what it shows, and how it is read."""

import contextlib
import json
import re
from collections.abc import Mapping
from html import escape
from typing import Any

from frpbook import display
from frpbook.errors import InputError
from frpbook.inputs.description import TITLE_BLOCK, Description
from frpbook.inputs.kinds import Choice, Flag, Input, Measure, Text, Words, spelt
from frpbook.inputs.rows import Rows, Several
from frpbook.panel.words import sentence, symbol_of

_US = re.compile(r"\b(in|inch|inches|ft|feet|kips?|ksi|[pk][slc][if]|lbf?)(?![A-Za-z])|['\"]")
_DIGITS = 5  # of a value shown in the other units; the value itself stays as it was given


def _field(name: str, kind: Input, about: Description) -> dict[str, Any]:
    field: dict[str, Any] = {"name": name, "meaning": kind.meaning, "none": kind.none}
    field |= {"symbol": symbol_of(name, about) if name else "", "hint": kind.wanted()}
    field["words"] = sentence(kind.meaning, about) or escape(name)
    if isinstance(kind, Choice | Flag):
        field["options"] = kind.options if isinstance(kind, Choice) else ["yes", "no"]
    elif isinstance(kind, Rows | Several):
        columns = kind.columns if isinstance(kind, Rows) else {"": kind.item}
        field["columns"] = [_field(*column, about) for column in columns.items()]
    elif accept := getattr(kind, "accept", ""):
        field |= {"accept": accept, "hint": "a CSV or XLSX file with a header"}
    return field


def groups(about: Description) -> list[dict[str, Any]]:
    """The form. The choice of units stands apart, above it."""
    common = {name: x for name, x in about.common.items() if name != "unit_system"}
    titled = {
        "Title block of the memo": {x: common.pop(x) for x in TITLE_BLOCK},
        "Standing": common,
    }
    return [
        {"title": title, "fields": [_field(name, x, about) for name, x in group.items()]}
        for title, group in [*about.groups.items(), *titled.items()]
    ]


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
    """The value of what a field holds, and its stored form. A blank row is no row."""
    if isinstance(kind, Rows | Several) and isinstance(typed, list):
        rows = [x for x in typed if any(_cells(x))]
        typed = rows or (None if kind.none else [])
    elif isinstance(typed, str) and not typed.strip() and not isinstance(kind, Text):
        typed = None
    refuse_paths(name, kind, typed)
    return kind.read(name, typed)


def _cells(row: Any) -> list[str]:
    return [spelt(x).strip() for x in (row.values() if isinstance(row, Mapping) else [row])]


def text(kind: Input, given: Any) -> Any:
    """What a field shows, in the units chosen; for a grid, what each of its cells shows."""
    if isinstance(kind, Rows):
        cells = kind.columns.items()
        return [{x: text(column, row.get(x)) for x, column in cells} for row in given or []]
    if isinstance(kind, Several):
        return [text(kind.item, x) for x in given or []]
    if given is None or isinstance(given, bool):
        return {None: "", True: "yes", False: "no"}[given]
    if hasattr(kind, "accept") and isinstance(given, Mapping):
        return str(given.get("name", "table"))
    if isinstance(kind, Words) and isinstance(given, list):
        return "; ".join(given)
    if isinstance(kind, Measure):
        with contextlib.suppress(InputError):
            value, stored = kind.read("", given)
            if value is None:
                return ""
            if bool(_US.search(stored)) == (display.unit_system() == "US"):
                return display.pretty_unit(stored)
            unit = display.unit_for(value, kind.unit)
            if unit.text != "°":
                return f"{display.figures(value.value / unit.size, _DIGITS)} {unit.text}"
    if isinstance(given, float):
        return f"{given:.15g}"
    return given if isinstance(given, str) else json.dumps(given, ensure_ascii=False)
