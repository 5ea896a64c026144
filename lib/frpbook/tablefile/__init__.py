"""The one reader of users' tables: CSV, TSV and XLSX, as people really save them.

    table = read_table("tests.csv")                # or parse_table(data, "tests.csv")
    [(column.name, column.unit) for column in table.columns]
    table.numbers(table.column("observed"))        # floats, in that column's unit
    table.notes                                    # what the reader decided: show these

Whatever cannot be read, or can be read in two ways, is an `InputError` that names the cause.
"""

import os
from collections.abc import Collection
from pathlib import Path

from frpbook import files
from frpbook.errors import InputError, quoted
from frpbook.tablefile import delimited, layout, xlsx
from frpbook.tablefile.cells import Cell
from frpbook.tablefile.grid import MAX_BYTES, MAX_COLUMNS, MAX_ROWS, listed
from frpbook.tablefile.table import Column, Row, Table

__all__ = [
    "MAX_BYTES",
    "MAX_COLUMNS",
    "MAX_ROWS",
    "Cell",
    "Column",
    "Row",
    "Table",
    "listed",
    "parse_table",
    "read_table",
]

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def parse_table(
    data: bytes,
    name: str,
    *,
    numeric: Collection[str] = (),
    textual: Collection[str] = (),
    sheet: str | None = None,
    decimal: str | None = None,
) -> Table:
    """The table in `data`, the contents of the file `name`. The contents decide the format.

    `numeric` and `textual` are the column names that the caller expects, if it knows them.
    They help to find the header and the sheet, and only `numeric` columns then decide the
    decimal mark. Without them, two columns of one name are refused.

    `sheet` picks a sheet of an XLSX file; `decimal` ("." or ",") states the decimal mark.
    """
    files.require_within(len(data), MAX_BYTES, name)
    expected = frozenset(word.casefold() for word in (*numeric, *textual))
    if data.startswith(_OLD_EXCEL):
        raise InputError(
            f"{name} is an old .xls file, or has a password. Save it as .xlsx or CSV, with none."
        )
    if data.startswith(_ZIP):
        grid = xlsx.read(bytes(data), name, expected, sheet)
    elif sheet is not None:
        raise InputError(f"{name} is a text file, so it has no sheet {quoted(sheet)}.")
    else:
        grid = delimited.read(files.decode(bytes(data), name), name, expected)
    return layout.table(grid, expected, frozenset(word.casefold() for word in numeric), decimal)


def read_table(
    path: str | os.PathLike[str],
    *,
    numeric: Collection[str] = (),
    textual: Collection[str] = (),
    sheet: str | None = None,
    decimal: str | None = None,
) -> Table:
    """The table in the file at `path`. See `parse_table`."""
    data, name = files.read_bytes(Path(path), MAX_BYTES), os.fspath(path)
    return parse_table(data, name, numeric=numeric, textual=textual, sheet=sheet, decimal=decimal)
