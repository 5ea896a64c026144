"""Excel workbooks, read a row at a time."""

import datetime
import io
import re
import warnings
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from frpbook.errors import InputError, quoted
from frpbook.files import MEGABYTE
from frpbook.tablefile import headers
from frpbook.tablefile.cells import BLANK, Cell, is_number, is_unit
from frpbook.tablefile.grid import (
    MAX_COLUMNS,
    MAX_ROWS,
    MAX_UNPACKED,
    TOP,
    Grid,
    listed,
    too_many_rows,
)

_LAST_ROW = 1_048_576  # of any Excel sheet
_MAX_SLOTS = 20_000_000  # cells to step over, the empty ones included
_MAX_LOADED = 50 * MEGABYTE  # a part other than a sheet, which openpyxl holds whole
_LITERAL = re.compile(r'"([^"]*)"|\\(.)|\[[^\]]*\]|[_*].')
_MERGED = re.compile(rb'mergeCell ref="([A-Z]{1,3})(\d{1,7}):[A-Z]{1,3}(\d{1,7})"')
_HIDDEN = re.compile(rb'<(?:\w+:)?row (?=[^<>]*hidden="(?:1|true)")[^<>]*?\br="(\d{1,7})"')
# A part that only a file of another format has.
_OTHER_FORMATS = {
    "META-INF/manifest.xml": "an OpenDocument file (.ods)",
    "xl/workbook.bin": "a binary Excel workbook (.xlsb)",
    "Index/Document.iwa": "an Apple Numbers file",
    "word/document.xml": "a Word document",
}
_NEVER_COMPUTED = re.compile(rb'fullCalcOnLoad="(1|true)"')


def _section(section: str) -> tuple[float, str]:
    code = _LITERAL.sub("", section)
    if "%" in code:
        return 100, "%"
    words = "".join(a + b for a, b in _LITERAL.findall(section)).strip()
    commas = re.search(r"[0#?](,+)(?![,0#?])", code)  # each one after the digits divides by 1000
    return 1000.0 ** -len(commas[1]) if commas else 1, words if is_unit(words) else ""


@lru_cache(maxsize=256)
def _shown_as(number_format: str) -> tuple[float, str] | None:
    """The factor and the unit with which a format such as 0.0% or 0, "kN" shows its number.

    None if that leaves in doubt what is meant, as with 40k for 40000.
    """
    first, *others = map(_section, number_format.split(";"))
    by_size = re.search(r"\[[<>=]", number_format) and any(x != first for x in others)
    return None if by_size or (first[0] < 1 and first[1] in ("", "k", "K", "M")) else first


def _cell(cell: Any) -> Cell:
    from openpyxl.utils.escape import unescape

    value = cell.value
    if value is None:
        return BLANK
    if cell.data_type == "e":
        return Cell(str(value), "error")
    if isinstance(value, bool):
        return Cell(str(value).lower())
    if isinstance(value, int | float):
        if (shown := _shown_as(cell.number_format or "")) is None:
            return Cell(repr(value), "scaled")
        factor, unit = shown
        if re.fullmatch("00+", cell.number_format or "") and isinstance(value, int):
            return Cell(str(value).zfill(len(cell.number_format)))  # a mark such as 007
        exact = factor == 1 and float(f"{value:.15g}") != value
        digits = repr(value) if exact else f"{value * factor:.15g}"
        return Cell(f"{digits} {unit}".strip(), "number")
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return Cell(str(value).removesuffix(" 00:00:00"), "date")
    text = unescape(str(value)).encode("utf-8", "replace").decode()
    return Cell(headers.trimmed(text.replace("\r\n", "\n").replace("\r", "\n")))


class _Book:
    def __init__(self, data: bytes, name: str) -> None:
        self.name, self._data = name, data
        self._archive = zipfile.ZipFile(io.BytesIO(data))
        parts = self._archive.infolist()
        for kind in filter(None, (_OTHER_FORMATS.get(x.filename) for x in parts)):
            raise InputError(f"{name} is {kind}, which is not read. Save it as .xlsx or CSV.")
        loaded = (x.file_size for x in parts if not re.search("/(worksheets|media)/", x.filename))
        if sum(x.file_size for x in parts) > MAX_UNPACKED or sum(loaded) > _MAX_LOADED:
            raise InputError(
                f"{name} unpacks to more than the limit of {MAX_UNPACKED // MEGABYTE} MB, or "
                f"{_MAX_LOADED // MEGABYTE} MB outside its sheets. Copy the table to a new file."
            )
        paths = [x.filename for x in parts if re.search(r"/worksheets/[^/]+\.xml$", x.filename)]
        if len(paths) == 1:  # opening a sheet that does not state its size parses all of it
            self._survey(paths[0])
        self._formulas = self._open(values=False)
        self._values: Any = None
        # Some programs store 0 for each formula, and ask the spreadsheet to compute on opening.
        self._stale = "xl/workbook.xml" in self._archive.namelist() and bool(
            _NEVER_COMPUTED.search(self._archive.read("xl/workbook.xml"))
        )
        self.sheets = {sheet.title: sheet for sheet in self._formulas.worksheets}

    def _open(self, values: bool) -> Any:
        import openpyxl

        source = io.BytesIO(self._data)
        return openpyxl.load_workbook(source, read_only=True, data_only=values, keep_links=False)

    def _rows(self, sheet: Any) -> Iterator[tuple[int, Any]]:
        sheet.reset_dimensions()  # the size that a file states is often wrong
        slots = 0
        for number, row in enumerate(sheet.iter_rows(), 1):
            slots += len(row)
            if number > _LAST_ROW or slots > _MAX_SLOTS:
                raise InputError(
                    f"{self.name} has more than {_MAX_SLOTS:,} cells, counting the empty ones "
                    "that are formatted, which is the limit. Copy the table to a new file."
                )
            yield number, row

    def _stored(self, title: str) -> Iterator[tuple[int, Any]]:
        self._values = self._values or self._open(values=True)
        yield from self._rows(self._values[title])

    def _computed(self, formula: Any, stored: Any) -> Cell:
        missing = stored.value is None and stored.data_type == "n"
        if missing or (self._stale and stored.value == 0):
            return Cell(str(getattr(formula.value, "text", formula.value)), "formula")
        return _cell(stored)

    def _survey(self, path: str) -> tuple[dict[int, dict[int, int]], set[int]]:
        """Refuse a long sheet before parsing it.

        Gives the merges, as {row: {column: last row}}, and the hidden rows.
        """
        from openpyxl.utils import column_index_from_string

        merged: dict[int, dict[int, int]] = defaultdict(dict)
        hidden: set[int] = set()
        rows, tail = 0, b""
        with self._archive.open(path) as part:
            while chunk := part.read(MEGABYTE):
                rows += chunk.count(b"</c></row>")
                if rows > MAX_ROWS + TOP:
                    raise too_many_rows(self.name)
                for column, first, last in _MERGED.findall(tail + chunk):
                    merged[int(first)][column_index_from_string(column.decode()) - 1] = int(last)
                hidden.update(map(int, _HIDDEN.findall(tail + chunk)))
                tail = chunk[-400:]
        return merged, hidden

    def grid(self, title: str, top_only: bool = False) -> Grid:
        grid, stored = Grid(self.name), self._stored(title)
        path = self.sheets[title]._worksheet_path
        merged, hidden = ({}, set()) if top_only else self._survey(path)
        unseen = []
        spans: dict[int, tuple[int, Cell]] = {}  # column: the last row and the cell of a merge
        for number, row in self._rows(self.sheets[title]):
            cells = [BLANK if x.data_type == "f" else _cell(x) for x in row]
            if formulas := [place for place, x in enumerate(row) if x.data_type == "f"]:
                values = next(values for at, values in stored if at == number)
                for place in formulas:
                    cells[place] = self._computed(row[place], values[place])
            if any(cell.text for cell in cells):
                unseen += [number] * (number in hidden)
                for place, (last, cell) in spans.items():
                    if number <= last:
                        cells += [BLANK] * (place + 1 - len(cells))
                        cells[place] = cell
            for place, last in merged.get(number, {}).items():
                if place < min(len(cells), MAX_COLUMNS):
                    spans[place] = last, cells[place]
            grid.add(number, cells)
            if top_only and len(grid) >= TOP:
                break
        if unseen:
            grid.notes.append(
                f"Rows that are hidden or filtered out were read too: {listed(unseen)}. "
                "To leave them out, delete them."
            )
        return grid


def _likeness(grid: Grid, expected: frozenset[str]) -> int:
    """How much the top of a sheet looks like the table that is wanted: 0, 1 or 2."""
    rows = [row for _, row in grid.lines()]
    if expected:
        return min(2, max((headers.matches(row, expected) for row in rows[:-1]), default=0))
    return min(2, max((sum(is_number(x.text) for x in row) for row in rows[1:]), default=0))


def _choose(book: _Book, expected: frozenset[str], wanted: str | None) -> str:
    titles = listed(map(quoted, book.sheets), 20)
    if wanted is not None:
        for title in book.sheets:
            if title.strip().casefold() == wanted.strip().casefold():
                return title
        raise InputError(f"{book.name} has no sheet {quoted(wanted)}. Its sheets are {titles}.")
    shown = [title for title, sheet in book.sheets.items() if sheet.sheet_state == "visible"]
    if len(shown) == 1:
        return shown[0]
    tops = {title: book.grid(title, top_only=True) for title in shown}
    scores = {title: _likeness(top, expected) for title, top in tops.items() if len(top)}
    best = [title for title, score in scores.items() if score == max(scores.values())]
    if len(best) > 1:
        raise InputError(
            f"{book.name} has a table on more than one sheet: {listed(map(quoted, best), 20)}. "
            "Name the sheet (frpbook batch takes --sheet), or save it as a file of its own."
        )
    return (best or list(book.sheets))[0]


def read(data: bytes, name: str, expected: frozenset[str], sheet: str | None) -> Grid:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of styles and extensions, which are not read
            book = _Book(data, name)
            title = _choose(book, expected, sheet)
            grid = book.grid(title)
    except InputError:
        raise
    except Exception:  # a damaged archive makes zipfile, openpyxl and XML raise all kinds
        raise InputError(
            f"{name} is damaged, or is not an .xlsx file. Save it again as .xlsx or CSV."
        ) from None
    if sheet is None and len(book.sheets) > 1:
        grid.notes.append(f"Of its {len(book.sheets)} sheets, {quoted(title)} was read.")
    return grid
