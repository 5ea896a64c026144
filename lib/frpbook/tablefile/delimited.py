"""CSV and its kin: text with commas, semicolons, tabs or bars between the cells."""

import csv
import re
from collections.abc import Iterator
from itertools import islice

from frpbook.errors import InputError
from frpbook.tablefile import headers
from frpbook.tablefile.cells import FORMULA_STARTS, Cell, is_number
from frpbook.tablefile.grid import MAX_COLUMNS, MAX_ROWS, TOP, Grid, too_many_rows

_DELIMITERS = "\t;,|"  # the first wins a tie
_STATED = re.compile(r'\s*"?sep=([^\w"\n])"?[\t;, ]*(?:\n|$)', re.IGNORECASE)
_FILLED_LINE = re.compile(r"[^\s,;|\"][^\n]*")
_LINE = re.compile(r"[^\n]*\n|[^\n]+")
_SPACES = re.compile(r'" +(?=[\t;,|\n]|$)')


def _reader(text: str, delimiter: str, strict: bool) -> Iterator[list[str]]:
    lines = (_SPACES.sub('"', match[0]) for match in _LINE.finditer(text))
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=strict)


def _cell(text: str) -> Cell:
    text = headers.trimmed(text)
    guarded = text.startswith("'") and text[1:].startswith(FORMULA_STARTS)
    return Cell(text[1:] if guarded else text)


def _score(text: str, delimiter: str, expected: frozenset[str]) -> tuple[int, int]:
    """How many expected names, and how many whole cells, this delimiter gives."""
    try:
        filled = filter(any, _reader(text, delimiter, strict=False))
        rows = [[_cell(x) for x in row[:1000]] for row in islice(filled, TOP)]
    except csv.Error:
        return 0, 0
    texts = [cell.text for row in rows for cell in row if cell.text]
    whole = sum(is_number(x) or not any(mark in x for mark in _DELIMITERS) for x in texts)
    return max((headers.matches(row, expected) for row in rows), default=0), whole


def _delimiter(text: str, expected: frozenset[str]) -> str:
    start = _FILLED_LINE.search(text)
    sample = text[text.rfind("\n", 0, start.start()) + 1 if start else 0 :][:200_000]
    scores = {delimiter: _score(sample, delimiter, expected) for delimiter in _DELIMITERS}
    words = re.sub(r"(?<=\d),(?=\d)", "", sample)  # one column of decimal commas has no delimiter
    used = [delimiter for delimiter in _DELIMITERS if delimiter in words] or ["\t"]
    return max(used, key=scores.__getitem__)


def read(text: str, name: str, expected: frozenset[str]) -> Grid:
    stated = _STATED.match(text)
    text = text[stated.end() :] if stated else text
    # A spreadsheet may save all its million rows, though they are empty.
    if text.count("\n") > 11 * MAX_ROWS or (
        '"' not in text and sum(1 for _ in _FILLED_LINE.finditer(text)) > MAX_ROWS + TOP
    ):
        raise too_many_rows(name)
    grid = Grid(name, stated[1] if stated else _delimiter(text, expected))
    number = stated[0].count("\n") if stated else 0
    try:
        for row in _reader(text, grid.delimiter, strict=True):
            number += 1
            if any(row):
                past = "".join(row[MAX_COLUMNS:])  # in one cell, so that it is refused at once
                grid.add(number, [_cell(x) for x in row[:MAX_COLUMNS] + [past] * bool(past)])
    except csv.Error as error:
        cause = "a cell is far too long, or " * ("limit" in str(error))
        raise InputError(
            f'{name}, row {number + 1}: {cause}a quotation mark (") opens a cell and does not '
            "close it at its end. Remove the mark, or save the table again from a spreadsheet."
        ) from None
    return grid
