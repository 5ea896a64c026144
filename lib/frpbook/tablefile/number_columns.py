"""The columns of a table of tests as numbers, with their blanks and their faults."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from frpbook import tablefile
from frpbook.errors import InputError
from frpbook.tablefile.cells import is_blank, same_unit

MAX_CELLS = 300_000


class Column(NamedTuple):
    """A column's numbers, with NaN in its `blank_rows`; or none, and the `fault` that is why.

    A faulty column is `of_numbers` if a stray cell spoils it, and it is not a column of words.
    """

    unit: str
    values: np.ndarray
    fault: str = ""
    blank_rows: tuple[int, ...] = ()
    of_numbers: bool = True

    def to_dict(self) -> dict[str, Any]:
        if self.fault:
            return {"fault": self.fault} | ({"of_numbers": True} if self.of_numbers else {})
        values = self.values.tolist()
        if not self.blank_rows:
            return {"unit": self.unit, "values": values}
        values = [None if math.isnan(value) else value for value in values]
        return {"unit": self.unit, "values": values, "blank_rows": list(self.blank_rows)}


def counts_rows(unit: str, values: Sequence[float | None]) -> bool:
    """Whether a column only numbers the rows, though some be missing or in another order."""
    numbers = [value for value in values if value is not None]
    if unit or len(numbers) < 3 or not all(float(number).is_integer() for number in numbers):
        return False
    if len(numbers) > 4 and all(after == before + 1 for before, after in pairwise(numbers)):
        return True
    return len(set(numbers)) == len(numbers) and max(numbers) <= 1.5 * len(numbers)


@dataclass
class _Tally:
    """What has been found in one column so far."""

    numbers: list[float] = field(default_factory=list)  # NaN for a blank
    units: set[str] = field(default_factory=set)
    blank_rows: list[int] = field(default_factory=list)
    words: int = 0

    @property
    def count(self) -> int:
        return len(self.numbers) - len(self.blank_rows)

    def add(self, table: tablefile.Table, row: tablefile.Row, column: tablefile.Column) -> None:
        cell = row[column]
        if is_blank(cell.text) and not cell.fault:
            self.numbers.append(math.nan)
            self.blank_rows.append(row.number)
            return
        try:
            number, unit = table.quantity(row, column)
        except InputError:
            self.words += 1
        else:
            self.numbers.append(float(number))
            self.units.add(unit)

    def is_hopeless(self, rows: int) -> bool:
        """Whether it is a column of words, or is mostly blank."""
        return self.words > max(self.count, 20) or 2 * len(self.blank_rows) > rows


def read_columns(table: tablefile.Table) -> dict[str, Column]:
    """Each column's numbers or its fault, found in one pass over the rows."""
    tallies = {column: _Tally() for column in table.columns if column.name}
    reading, rows = dict(tallies), len(table)
    for row in table:
        if row.fault:
            raise InputError(f"{table.name}, row {row.number}: {row.fault}")
        numbers = 0
        for column, tally in list(reading.items()):
            tally.add(table, row, column)
            if tally.words or tally.blank_rows:
                if tally.is_hopeless(rows):
                    del reading[column]
            else:
                numbers += tally.count
        if numbers > MAX_CELLS:
            raise InputError(f"{table.name} has over {MAX_CELLS:,} numbers. Remove some columns.")

    room = MAX_CELLS // max(rows, 1) - sum(x.count == rows for x in tallies.values())
    columns = {}
    for column, tally in tallies.items():
        unit = min(tally.units, default="")
        sound = (
            column in reading and not tally.words and all(same_unit(unit, x) for x in tally.units)
        )
        if sound and tally.blank_rows:  # it gives way to whole columns in a table that is full
            sound, room = room > 0, room - 1
        if sound:
            values = np.array(tally.numbers)
            columns[column.name] = Column(unit, values, blank_rows=tuple(tally.blank_rows))
        else:
            of_numbers = tally.count > tally.words
            columns[column.name] = Column("", np.empty(0), _fault(table, column), (), of_numbers)
    return columns


def _fault(table: tablefile.Table, column: tablefile.Column) -> str:
    try:
        table.numbers(column)
    except InputError as error:
        return str(error)
    return ""
