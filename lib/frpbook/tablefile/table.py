"""A table that has been read."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from frpbook.errors import InputError, quoted, suggestion
from frpbook.tablefile import cells
from frpbook.tablefile.cells import BLANK, Cell, Marks
from frpbook.tablefile.grid import Grid, letter, listed


class Column(NamedTuple):
    """`b [mm]` has the name `b` and the unit `mm`. A column with no heading has no name."""

    name: str
    unit: str  # from the heading or the units row; "" if there is none
    heading: str  # as typed, with the unit of the units row added
    place: int  # in the file, from 0

    @property
    def label(self) -> str:
        """The column, for a message."""
        return quoted(self.heading) if self.heading else f"{letter(self.place)} (no heading)"


@dataclass(frozen=True)
class Row:
    """`row[column]` is a cell. A row with a `fault` does not line up with the header."""

    number: int  # as a spreadsheet shows it
    fault: str
    _cells: list[Cell]

    def __getitem__(self, column: Column) -> Cell:
        return self._cells[column.place] if column.place < len(self._cells) else BLANK


@dataclass(frozen=True)
class Table:
    """Columns and rows, without the title, the units row, and empty rows and columns.

    `notes` are sentences on what the reader decided, which the user should see.
    """

    name: str
    columns: tuple[Column, ...]
    notes: tuple[str, ...]
    _grid: Grid = field(repr=False)
    _start: int
    _header_length: int
    _usual_length: int
    _marks: Marks
    mark_stated: bool  # the caller said which is the decimal mark
    left_out: frozenset[int] = frozenset()  # the numbers of rows to pass over

    @property
    def point_in_doubt(self) -> bool:
        """Whether the file gives cause to think that the point of 1.200 groups thousands."""
        return self._marks.point != "decimal"

    def __len__(self) -> int:
        return len(self._grid) - self._start - len(self.left_out)

    def __iter__(self) -> Iterator[Row]:
        for number, row in self._grid.lines(self._start):
            if number not in self.left_out:
                yield Row(number, self._fault(row), row)

    def _fault(self, row: list[Cell]) -> str:
        delimiter, extra = self._grid.delimiter, row[self._header_length :]
        if not delimiter or not extra:
            return ""
        # Even with nothing in the extra cell, a decimal comma may have pushed the others along.
        split = delimiter == "," and any(
            left.text.lstrip("-").isdigit() and right.text[:1].isdigit()
            for left, right in pairwise(row)
        )
        if any(cell.text for cell in extra) or (split and len(row) != self._usual_length):
            return (
                f"The row has {len(row)} cells and the header has {self._header_length}. Remove "
                f"the extra ones, or put quotation marks round a cell that holds {delimiter!r}."
            )
        return ""

    def column(self, name: str) -> Column:
        """The column of that name, or else the only one that has it in another letter case."""
        found = [column for column in self.columns if column.name == name] or [
            column for column in self.columns if column.name.casefold() == name.casefold()
        ]
        if not found:
            names = [column.name for column in self.columns if column.name]
            raise InputError(
                f"{self.name} has no column {quoted(name)}.{suggestion(name, names)} "
                f"Its columns are {listed(map(quoted, names), 20)}."
            )
        if len(found) > 1:
            raise InputError(
                f"{self.name} has more than one column {quoted(name)}: columns "
                f"{listed(letter(column.place) for column in found)}. Rename or remove one."
            )
        return found[0]

    def quantity(self, row: Row, column: Column) -> tuple[str, str]:
        """A cell as a number with a decimal point and a unit, such as ("0.165", "mm").

        The unit is the column's, else the cell's own, else "". The error gives only the cause.
        """
        return cells.quantity(row[column], column.unit, self._marks, self.mark_stated)

    def quantities(self, column: Column) -> Iterator[tuple[float, str]]:
        """Each row's number and unit. A cell that is blank or no number is an error."""
        for row in self:
            if row.fault:
                raise InputError(f"{self.name}, row {row.number}: {row.fault}")
            try:
                number, unit = self.quantity(row, column)
            except InputError as error:
                typed = f", {quoted(row[column].text)}" if row[column].text else ""
                raise InputError(
                    f"{self.name}, row {row.number}, column {column.label}{typed}: {error}."
                ) from None
            yield float(number), unit

    def unit(self, column: Column) -> str:
        """The unit of a column's `numbers`: its heading's, or the one that all its cells have."""
        if column.unit:
            return column.unit
        first, *others = dict.fromkeys(unit for _, unit in self.quantities(column))
        for other in others:
            if not cells.same_unit(first, other):
                raise InputError(
                    f"{self.name}, column {column.label}, has some cells in {first or 'no unit'} "
                    f"and some in {other or 'no unit'}. Give them all one unit."
                )
        return first

    def numbers(self, column: Column) -> list[float]:
        """One float a row, all in `unit(column)`. A blank cell or a word is an error."""
        self.unit(column)
        return [number for number, _ in self.quantities(column)]
