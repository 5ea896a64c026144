"""The form, as it is described once to the browser: a field for each input, in groups."""

from html import escape
from typing import Any

from frpbook import display
from frpbook.inputs.description import TITLE_BLOCK, Description
from frpbook.inputs.kinds import Choice, Count, Flag, Input, Measure, Number
from frpbook.inputs.rows import Rows, Several
from frpbook.panel.words import sentence, symbol_of
from frpbook.products import catalogue
from frpbook.products.kinds import OneProduct, ProductList

_ARROW = 3  # letters: the room that a drop-down list needs for its arrow


def groups(about: Description) -> list[dict[str, Any]]:
    """The choice of units is in none of them: it stands apart, above the form."""
    common = {name: kind for name, kind in about.common.items() if name != "unit_system"}
    title_block = {name: common.pop(name) for name in TITLE_BLOCK}
    titled = [*about.groups.items(), ("Title block of the memo", title_block), ("Standing", common)]
    return [
        {"title": title, "fields": [_field(name, kind, about) for name, kind in group.items()]}
        for title, group in titled
    ]


def _field(name: str, kind: Input, about: Description) -> dict[str, Any]:
    field: dict[str, Any] = {
        "name": name,
        "meaning": kind.meaning,
        "none": kind.none,
        "symbol": symbol_of(name, about) if name else "",
        "words": sentence(kind.meaning, about) or escape(name),
        "hints": {system: _hint(name, kind, system) for system in ("SI", "US")},
    }
    if isinstance(kind, Choice):
        field["options"] = kind.options
    elif isinstance(kind, Flag):
        field["options"] = ["yes", "no"]
    elif isinstance(kind, Rows):
        field["columns"] = [_column(key, column, about) for key, column in kind.columns.items()]
    elif isinstance(kind, Several):
        field["columns"] = [_column("", kind.item, about)]
    elif isinstance(kind, OneProduct | ProductList):
        field["products"] = [(key, catalogue.title(key)) for key in kind.shipped]
        field["several"] = isinstance(kind, ProductList)
    if hasattr(kind, "accept"):
        field["accept"] = kind.accept
    return field


def _column(name: str, kind: Input, about: Description) -> dict[str, Any]:
    """`letters` is the least width of its cells."""
    if isinstance(kind, Choice):
        letters = max(map(len, kind.options)) + _ARROW
    elif isinstance(kind, Count | Number):
        letters = 5
    elif isinstance(kind, Measure):
        letters = 8
    else:
        letters = 11
    return _field(name, kind, about) | {"letters": letters, "heading": escape(kind.meaning)}


def _hint(name: str, kind: Input, system: str) -> str:
    with display.shown_in(system):
        blank = f". Left blank: {kind.none}" if kind.none else ""
        return f"{name or kind.meaning}: {kind.wanted()}{blank}"
