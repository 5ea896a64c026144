"""Stored inputs, layouts and changes, in words that a client can read."""

import re
import textwrap
from collections.abc import Iterator, Mapping
from typing import Any

from frpbook import display
from frpbook.drawing.measures import length_text, size_text
from frpbook.drawing.tables import PLACES, plies_text
from frpbook.errors import InputError
from frpbook.inputs.readings import as_toml
from frpbook.jobs.changes import Change
from frpbook.member.words import at
from frpbook.symbols import Verbatim
from frpbook.units import kN, magnitude
from frpbook.units.parsing import parse_quantity

_LONGEST_CELL = 1500  # characters; the record keeps the whole change
_FIGURES = 5
_COMPUTED = re.compile(r"(?=[\d.]{7,} )\d+\.\d+")  # a number that was handed down, and not typed
_BARE_POWER = re.compile(r"(?<=[/ ]m)[23]$|(?<=[/ ][cm]m)[23]$")  # as in kN/m2
_BILL_WIDTH = re.compile(r"[\d.]+ mm(?= wide$)")
_BARE_CELLS = ("at", "place", "kind", "bars", "load")  # their values say what they are


def _is_force(cell: Any) -> bool:
    try:
        value = parse_quantity(str(cell)).value
    except InputError:
        return False
    return bool(getattr(value, "dimensions", None) == kN.dimensions)


def _row_text(row: Mapping[str, Any], is_rounded: bool) -> str:
    cells = {key: spelt(cell, is_rounded) for key, cell in row.items()}
    words = " ".join(cells.pop(key) for key in _BARE_CELLS if key in cells)
    if "load_end" in cells:
        words += f" to {cells.pop('load_end')},"
    start, end = cells.pop("start", None), cells.pop("end", None)
    if start:
        words += f" at {start}" if _is_force(row.get("load")) else f" from {start}"
    if end:
        words += f" to {end}" if start else f" up to {end}"
    return ", ".join(filter(None, [words.strip(" ,"), *(f"{x} {cells[x]}" for x in cells)]))


def spelt(value: Any, is_rounded: bool = True) -> str:
    """A stored value. A product is only named."""
    if isinstance(value, dict):
        return str(value["name"]) if "name" in value else _row_text(value, is_rounded)
    if isinstance(value, list):
        return "; ".join(spelt(item, is_rounded) for item in value) or "none"
    if isinstance(value, float):
        return f"{value:.{_FIGURES if is_rounded else 12}g}"
    if not isinstance(value, str):
        return as_toml(value).strip('"')
    if is_rounded:
        value = _COMPUTED.sub(lambda number: f"{float(number[0]):.{_FIGURES}g}", value)
    return display.pretty_unit(_BARE_POWER.sub(r"^\g<0>", value))


def _millimetres(cell: str) -> float:
    return float(magnitude(parse_quantity(cell).value))


def _piece_text(row: Mapping[str, Any]) -> str:
    """A row of a member's layout."""
    words = plies_text(row["n_plies"])
    if "w_f" in row:
        count = row.get("count", 1)
        width = size_text(_millimetres(row["w_f"]) / count)
        words += f", {count} side by side, each {width} wide" if count > 1 else f", {width} wide"
    if "s_f" in row:
        words += f" at {size_text(_millimetres(row['s_f']))}"
    if "product" in row:
        words += f", of {row['product']}"
    start, end = (at(_millimetres(row[key])) for key in ("start", "end"))
    return f"{PLACES[row['place']].capitalize()} from {start} to {end}: {words}."


def _is_layout(rows: Any) -> bool:
    """Of a member; a user's own workbook may have another table of that name."""
    needed = {"place", "start", "end", "n_plies"}
    return all(needed <= row.keys() and row["place"] in PLACES for row in rows or ())


def _differing_keys(own: Any, other: Any) -> list[str]:
    """Of products of one name."""
    pairs = zip(*(x if isinstance(x, list) else [x] for x in (own, other)), strict=False)
    return [
        f"{key} = {spelt(cell, is_rounded=False)}"
        for mine, theirs in pairs
        if isinstance(mine, dict)
        for key, cell in mine.items()
        if theirs.get(key) != cell
    ]


def _side(change: Change, own: Any, other: Any) -> str:
    """One side of a change. Of two tables, only the rows that differ."""
    if change.kind == "quantity":
        if own is None:
            return "none"
        return length_text(_millimetres(own)) if isinstance(own, str) else f"{own:.2f}"
    if isinstance(own, list) and isinstance(other, list):
        rows = [row for row in own if row not in other]
    else:
        rows = own
    if change.kind == "layout" and _is_layout(own):
        return " ".join(map(_piece_text, rows or ())) or ("no other FRP" if own else "no FRP")
    if spelt(own) != spelt(other):
        return spelt(rows)
    if spelt(own, is_rounded=False) != spelt(other, is_rounded=False):
        return spelt(rows, is_rounded=False)
    return spelt(_differing_keys(own, other))


def sides(change: Change) -> Iterator[str]:
    """What it was, and what it is."""
    for own, other in ((change.old, change.new), (change.new, change.old)):
        yield Verbatim(textwrap.shorten(_side(change, own, other), _LONGEST_CELL))


def subject(change: Change) -> str:
    if change.kind == "quantity":
        return Verbatim(_BILL_WIDTH.sub(lambda x: size_text(_millimetres(x[0])), change.name))
    return Verbatim(change.name or change.kind)
