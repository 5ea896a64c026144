"""Where in the form an error belongs, and plain words for one that is not the user's."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from frpbook.errors import InputError, PlainError, UnitError, WorkbookError
from frpbook.inputs.description import Description
from frpbook.inputs.kinds import Input
from frpbook.inputs.rows import Rows, Several
from frpbook.panel import fields

_OUR_FAULT = (
    "frpbook could not work these values through. Look for one that is far from usual, or undo "
    "the last change. If they are all right, the fault is frpbook's: save the case and report it."
)
_PLACE = re.compile(r"(\w+), \w+ (\d+)(?: \w+ (\d+))?")  # bars, row 3; layout, rows 1 and 2
_NAME = re.compile(r"\w+_\w+|\w+(?= =)|^\w+")  # a short name, such as d, only where it is plain


@dataclass(frozen=True)
class Fault:
    """An error of the input `name`. In a grid, `row` counts from 0, and a list's column is ''."""

    name: str
    message: str
    row: int | None = None
    columns: tuple[str, ...] = ()


def of_field(name: str, kind: Input, given: Any, error: InputError) -> list[Fault]:
    """Why a field could not be read: every bad cell of a grid, and not only the first."""
    cells = list(_bad_cells(name, kind, given)) if isinstance(given, list) else []
    return cells or [Fault(name, str(error))]


def _bad_cells(name: str, kind: Input, rows: list[Any]) -> Iterator[Fault]:
    for index, row in enumerate(rows):
        if isinstance(kind, Several):
            cells = [("", f"{name}, number {index + 1}", kind.item, row)]
        elif isinstance(kind, Rows) and isinstance(row, Mapping):
            cells = [
                (key, f"{name}, row {index + 1}: {key}", column.in_row(row), row.get(key))
                for key, column in kind.columns.items()
            ]
        else:
            continue
        for key, label, column, typed in cells:
            try:
                fields.read_cell(label, column, typed)
            except InputError as error:
                yield Fault(name, str(error), index, (key,))


def named_in(message: str, about: Description) -> list[str]:
    """The inputs that a message names, in its order."""
    return [word for word in dict.fromkeys(_NAME.findall(message)) if word in about.inputs]


def of_workbook(message: str, about: Description) -> list[Fault]:
    """Where a workbook's own refusal belongs: at the rows, or the first input, that it names."""
    place = _PLACE.match(message)
    kind = about.inputs.get(place[1]) if place else None
    if place is None or kind is None or not fields.is_grid(kind):
        return [Fault(name, message) for name in named_in(message, about)[:1]]
    columns: tuple[str, ...] = ("",)
    if isinstance(kind, Rows):
        words = re.findall(r"\w+", message[place.end() :])
        columns = tuple(key for key in kind.columns if key in words)
    rows = [int(number) - 1 for number in place.groups()[1:] if number]
    return [Fault(place[1], message, row, columns) for row in rows]


def in_words(error: Exception, is_shipped: bool) -> str:
    """Only the author of a workbook is told what Python made of one of its cells."""
    if isinstance(error, InputError):
        # A sheet adds which inputs are the example's, and the form shows that by itself.
        first = error.__context__
        is_extended = isinstance(first, InputError) and str(error).startswith(str(first))
        return str(first if is_extended else error)
    cause: BaseException = error
    while cause.__cause__:
        cause = cause.__cause__
    is_meant = isinstance(cause, PlainError) and not isinstance(cause, UnitError)
    if is_meant or (isinstance(error, WorkbookError) and not is_shipped):
        return str(error)
    return _OUR_FAULT
