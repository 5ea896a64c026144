"""The results table, as CSV, TSV or XLSX. Text in it is never a formula."""

from __future__ import annotations

import csv
import pickle
import re
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from frpbook import files
from frpbook.batch.job import Outcome
from frpbook.errors import InputError
from frpbook.sheet.description import Description
from frpbook.tablefile import Column
from frpbook.tablefile.cells import FORMULA_STARTS, is_number
from frpbook.units.parsing import plain_number

if TYPE_CHECKING:
    from frpbook.batch.schedule import Member

_DELIMITERS = {".csv": ",", ".tsv": "\t"}
_FIRST, _LAST = ["verdict", "error"], ["governing check", "warnings", "memo"]
_NOT_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def require_format(path: Path) -> None:
    if path.suffix.lower() not in (*_DELIMITERS, ".xlsx"):
        raise InputError(f"Cannot write {path}: the results' name must end in .csv, .tsv or .xlsx.")


def own_columns(columns: Sequence[Column], description: Description) -> list[Column]:
    """The user's columns: all of them, or those that are left of an earlier results table."""
    names = [column.name for column in columns]
    for place in reversed(range(len(names))):
        if names[place : place + 2] == _FIRST:
            # A name may be both an input and a result, so what follows the warnings is kept.
            end = names.index("warnings", place) if "warnings" in names[place:] else len(names)
            among = (x for x in columns[place + 2 : end] if x.name not in description.results)
            added = (x for x in (*among, *columns[end:]) if x.name not in _LAST)
            return [*columns[:place], *added]
    return list(columns)


def _for_text(value: str | float) -> str:
    if not isinstance(value, str):
        return plain_number(value)
    risky = value.startswith(FORMULA_STARTS) and len(value) > 1 and not is_number(value)
    return "'" + value if risky else value


def _write_text(path: Path, delimiter: str, rows: Iterable[list[Any]]) -> None:
    with path.open("w", encoding="utf-8", errors="replace", newline="") as file:
        csv.writer(file, delimiter=delimiter).writerows(map(_for_text, row) for row in rows)


def _write_xlsx(path: Path, rows: Iterator[list[Any]], record: list[str]) -> None:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    def cell(sheet: Any, value: Any) -> Any:
        if not isinstance(value, str) or not value:
            return None if value == "" else value
        made = WriteOnlyCell(sheet, _NOT_XML.sub(" ", value))
        made.data_type = "s"  # openpyxl would take =1+1 for a formula, and #N/A for an error
        if value.startswith(FORMULA_STARTS):
            made.quotePrefix = True  # it stays text after it is edited, too
        return made

    book = Workbook(write_only=True)
    sheet, about = book.create_sheet("Results"), book.create_sheet("About")
    header = next(rows)
    sheet.freeze_panes = "B2"
    for place, heading in enumerate(header, 1):
        wide = heading in ("member", "error", *_LAST)
        width = 28 if wide else min(max(len(heading) + 3, 10), 40)
        sheet.column_dimensions[get_column_letter(place)].width = width
    headings = [cell(sheet, heading) for heading in header]
    for heading in filter(None, headings):
        heading.font = Font(bold=True)
    try:
        sheet.append(headings)
        for row in rows:
            sheet.append([cell(sheet, value) for value in row])
        for sentence in record:
            about.append([cell(about, sentence)])
    except BaseException:
        sheet.close()  # or its half-written XML complains as Python exits
        raise
    book.save(path)


class Results:
    """Rows wait on disk until the last has said which results there are, and in what units."""

    def __init__(self, headings: list[str], description: Description, memos: bool) -> None:
        self._headings, self._declared = headings, description.results
        self._last = _LAST if memos else _LAST[:-1]
        self._seen: dict[tuple[str, str], None] = {}
        self._count = 0
        self._spool = tempfile.TemporaryFile()  # noqa: SIM115

    def close(self) -> None:
        self._spool.close()

    def add(self, member: Member, outcome: Outcome) -> None:
        blanks = [f"{name} is blank, so it is {value}." for name, value in member.blanks.items()]
        warnings = " ".join(outcome.warnings + blanks) if outcome.verdict else ""
        first = [*member.cells.values(), outcome.verdict, outcome.error]
        last = [outcome.governing, warnings, ", ".join(outcome.memos)][: len(self._last)]
        pickle.dump((first, outcome.results, last), self._spool)
        self._seen |= dict.fromkeys(outcome.results)
        self._count += 1

    def _rows(self) -> Iterator[list[Any]]:
        keys = []
        for name in {**self._declared, **{name: None for name, _ in self._seen}}:
            seen = [key for key in self._seen if key[0] == name]
            # A unit in braces is known only from a row's inputs.
            keys += seen or [(name, re.sub(r"\{.*", "", self._declared[name][0]))]
        names = [f"{name} [{unit}]" if unit else name for name, unit in keys]
        yield [*self._headings, *_FIRST, *names, *self._last]
        self._spool.seek(0)
        for _ in range(self._count):
            first, results, last = pickle.load(self._spool)
            yield [*first, *(results.get(key, "") for key in keys), *last]

    def write(self, path: Path, record: list[str]) -> None:
        """Write the table whole. An XLSX file also keeps the `record` of the run."""
        with files.drafted(path) as draft:
            if path.suffix.lower() == ".xlsx":
                _write_xlsx(draft, self._rows(), record)
            else:
                _write_text(draft, _DELIMITERS[path.suffix.lower()], self._rows())
