"""Writes cells so that a user's text stays text, and never becomes a formula."""

import csv
import io
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from frpbook.tablefile.cells import FORMULA_STARTS, is_number
from frpbook.units.parsing import plain_number

_NOT_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def _for_text(value: str | float | None) -> str:
    if value is None:
        return ""
    if not isinstance(value, str):
        return plain_number(value)
    risky = value.startswith(FORMULA_STARTS) and len(value) > 1 and not is_number(value)
    return "'" + value if risky else value


def write_text(path: Path, delimiter: str, rows: Iterable[list[Any]]) -> None:
    with path.open("w", encoding="utf-8", errors="replace", newline="") as file:
        csv.writer(file, delimiter=delimiter).writerows(map(_for_text, row) for row in rows)


def as_csv(rows: Iterable[list[Any]]) -> bytes:
    """With the mark by which a spreadsheet knows UTF-8."""
    text = io.StringIO()
    csv.writer(text).writerows(map(_for_text, row) for row in rows)
    return text.getvalue().encode("utf-8-sig", "replace")


def xlsx_cell(sheet: Any, value: Any, *, bold: bool = False, fill: str | None = None) -> Any:
    """What to append to a sheet for this value."""
    if not isinstance(value, str) or not value:
        return None if value == "" else value
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font, PatternFill

    made = WriteOnlyCell(sheet, _NOT_XML.sub(" ", value))
    made.data_type = "s"  # openpyxl would take =1+1 for a formula, and #N/A for an error
    if value.startswith(FORMULA_STARTS):
        made.quotePrefix = True  # it stays text after it is edited, too
    if bold:
        made.font = Font(bold=True)
    if fill:
        made.fill = PatternFill("solid", fgColor=fill)
    return made
