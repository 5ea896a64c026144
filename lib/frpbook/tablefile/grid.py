"""The rows of a file before its header is known, and the limits on their size."""

import marshal
from array import array
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from frpbook import files
from frpbook.errors import InputError
from frpbook.tablefile.cells import BLANK, Cell

MAX_BYTES = 50 * files.MEGABYTE
MAX_UNPACKED = 250 * files.MEGABYTE  # of an XLSX file, which is a zip archive
MAX_ROWS = 100_000
MAX_COLUMNS = 500
TOP = 60  # the header is among this many first rows that are not empty

Line = tuple[int, list[Cell]]  # a row's number in the file, and its cells


def too_many_rows(name: str) -> InputError:
    return InputError(f"{name} has more than {MAX_ROWS:,} rows, which is the limit. Split it.")


def listed(items: Iterable[object], most: int = 8) -> str:
    """Rows or columns for a message, cut short when there are many."""
    words = [str(item) for item in items]
    return ", ".join(words[:most]) + (f" and {len(words) - most} more" * (len(words) > most))


def letter(index: int) -> str:
    """A spreadsheet's name for a column: 0 is A."""
    return (letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


@dataclass
class Grid:
    """The rows that are not empty. Each is kept packed, in a tenth of the memory of its cells."""

    name: str
    delimiter: str = ""  # none in a spreadsheet
    notes: list[str] = field(default_factory=list)
    _packed: bytearray = field(default_factory=bytearray)  # in one piece, which forks can share
    _ends: "array[int]" = field(default_factory=lambda: array("Q"))

    def add(self, number: int, cells: list[Cell]) -> None:
        if any(cell.text for cell in cells[MAX_COLUMNS:]):
            raise InputError(
                f"{self.name}, row {number}, has more than {MAX_COLUMNS} columns, which is the "
                "limit. Remove those that are not needed."
            )
        cells = cells[:MAX_COLUMNS]
        if any(cell.text for cell in cells):
            if len(self) >= MAX_ROWS + TOP:
                raise too_many_rows(self.name)
            plain = [cell.text if cell.kind == "text" else tuple(cell) for cell in cells]
            self._packed += marshal.dumps((number, plain))
            self._ends.append(len(self._packed))

    def __len__(self) -> int:
        return len(self._ends)

    def lines(self, start: int = 0, stop: int | None = None) -> Iterator[Line]:
        for n in range(len(self))[start:stop]:
            number, plain = marshal.loads(self._packed[n and self._ends[n - 1] : self._ends[n]])
            yield number, [Cell(*x) if type(x) is tuple else Cell(x) if x else BLANK for x in plain]
