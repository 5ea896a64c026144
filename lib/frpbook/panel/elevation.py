"""A member's elevation from its fields as they stand, even while some of them are wrong."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from frpbook.drawing import member_svg
from frpbook.errors import InputError
from frpbook.inputs.description import Description
from frpbook.member.reading import read_member
from frpbook.member.works import existing
from frpbook.panel import fields
from frpbook.panel.values import Filled
from frpbook.units import N, mm

_GRIDS = ("supports", "bars", "damage", "loads")
_NO_WEIGHT = 1e-9 * N / mm  # a member must have some load; its own weight is the workbook's to find


def is_member(about: Description) -> bool:
    return about.name == "member_strengthening" and all(x in about.inputs for x in _GRIDS)


def _good_rows(name: str, about: Description, given: Any) -> Iterator[Any]:
    for row in given if isinstance(given, list) else ():
        try:
            yield from fields.read(name, about.inputs[name], [row])[0]
        except InputError:
            continue


def from_fields(about: Description, form: Filled, defaults: dict[str, Any], width: float) -> str:
    """SVG, with every row that can be placed. Nothing if the spans cannot be read."""
    if "spans" not in form.values:
        return ""
    values: dict[str, Any] = defaults | form.values | dict.fromkeys(_GRIDS, ())

    def member(changes: dict[str, Any]) -> Any:
        try:
            return read_member(values | changes, values["b"], _NO_WEIGHT)
        except InputError:
            return None

    if member({}) is None:
        return ""
    for name in _GRIDS:
        rows = tuple(_good_rows(name, about, form.given[name]))
        if member({name: rows}) is None:
            rows = tuple(row for row in rows if member({name: (row,)}))
        values[name] = rows if member({name: rows}) else ()
    drawn = member({})
    return member_svg(existing(replace(drawn, dead=drawn.dead[1:])), width)
