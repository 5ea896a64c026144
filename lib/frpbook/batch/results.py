"""The results table, as CSV, TSV or XLSX. Text in it is never a formula."""

import pickle
import re
import tempfile
from collections.abc import Collection, Iterator
from pathlib import Path
from typing import Any

from frpbook import files
from frpbook.batch.columns import FIRST, LAST
from frpbook.batch.job import Outcome
from frpbook.batch.schedule import Member
from frpbook.errors import InputError
from frpbook.inputs.description import Description
from frpbook.tablefile.writing import write_text, xlsx_cell

_DELIMITERS = {".csv": ",", ".tsv": "\t"}
_FILLS = {"pass": "C6EFCE", "incomplete": "FFE699", "fail": "FFC7CE"}


def require_format(path: Path) -> None:
    if path.suffix.lower() not in (*_DELIMITERS, ".xlsx"):
        raise InputError(f"Cannot write {path}: the results' name must end in .csv, .tsv or .xlsx.")


def _write_xlsx(path: Path, rows: Iterator[list[Any]], standing: int, record: list[str]) -> None:
    """`standing` is the place of that column, which colours itself and the row's first cell."""
    from openpyxl import Workbook
    from openpyxl.utils import get_column_letter

    book = Workbook(write_only=True)
    sheet, about = book.create_sheet("Results"), book.create_sheet("About")
    header = next(rows)
    sheet.freeze_panes = "B2"
    for place, heading in enumerate(header, 1):
        wide = heading in ("member", "reasons", "error", *LAST)
        width = 28 if wide else min(max(len(heading) + 3, 12), 40)
        sheet.column_dimensions[get_column_letter(place)].width = width
    try:
        sheet.append([xlsx_cell(sheet, heading, bold=True) for heading in header])
        for row in rows:
            fills = dict.fromkeys((0, standing), _FILLS.get(row[standing]))
            sheet.append([xlsx_cell(sheet, x, fill=fills.get(n)) for n, x in enumerate(row)])
        for sentence in record:
            about.append([xlsx_cell(about, sentence)])
    except BaseException:
        sheet.close()  # or its half-written XML complains as Python exits
        raise
    book.save(path)


class Results:
    """Rows wait on disk until the last has said which results there are, and in what units."""

    def __init__(
        self, headings: list[str], about: Description, memos: bool, left_out: Collection[str]
    ) -> None:
        self._headings = headings
        self._declared = {x: y for x, y in about.results.items() if x not in left_out}
        self._last = LAST if memos else LAST[:-1]
        self._seen: dict[tuple[str, str], int] = {}  # each result and unit: its key in the spool
        self._count = 0
        self._spool = tempfile.TemporaryFile()  # noqa: SIM115

    def close(self) -> None:
        self._spool.close()

    def add(self, member: Member, outcome: Outcome) -> None:
        blanks = [f"{name} is blank, so it is {value}." for name, value in member.blanks.items()]
        remarks = [*member.signs.values(), *outcome.warnings, *member.built, *blanks]
        warnings = " ".join(remarks) if outcome.verdict else ""
        reasons = " ".join(outcome.reasons)
        first = [*member.cells.values(), outcome.standing, reasons, outcome.verdict, outcome.error]
        last = [outcome.governing, warnings, ", ".join(outcome.memos)][: len(self._last)]
        places = [self._seen.setdefault(key, len(self._seen)) for key in outcome.results]
        values = dict(zip(places, outcome.results.values(), strict=True))
        pickle.dump((first, values, last), self._spool)
        self._count += 1

    def _rows(self) -> Iterator[list[Any]]:
        keys = []
        for name in {**self._declared, **{name: None for name, _ in self._seen}}:
            seen = [key for key in self._seen if key[0] == name]
            # A unit in braces is known only from a row's inputs.
            keys += seen or [(name, re.sub(r"\{.*", "", self._declared[name][0]))]
        names = [f"{name} [{unit}]" if unit else name for name, unit in keys]
        yield [*self._headings, *FIRST, *names, *self._last]
        self._spool.seek(0)
        places = [self._seen.get(key) for key in keys]
        for _ in range(self._count):
            first, results, last = pickle.load(self._spool)
            yield [*first, *(results.get(place, "") for place in places), *last]

    def write(self, path: Path, record: list[str]) -> None:
        """Write the table whole. An XLSX file also keeps the `record` of the run."""
        with files.drafted(path) as draft:
            if path.suffix.lower() == ".xlsx":
                _write_xlsx(draft, self._rows(), len(self._headings), record)
            else:
                write_text(draft, _DELIMITERS[path.suffix.lower()], self._rows())
