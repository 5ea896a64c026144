"""From the rows of a file to a table: its columns, its units and its decimal mark."""

from collections import Counter
from itertools import zip_longest

from frpbook.errors import InputError, quoted
from frpbook.tablefile import cells, headers
from frpbook.tablefile.grid import MAX_ROWS, TOP, Grid, letter, listed, too_many_rows
from frpbook.tablefile.table import Column, Table


def _columns(name: str, header: list[cells.Cell], units: list[str]) -> list[Column]:
    columns = []
    for place, (cell, below) in enumerate(zip_longest(header, units)):
        cell = cell or cells.BLANK
        if cell.fault:
            raise InputError(f"{name}, the heading of column {letter(place)}: {cell.fault}.")
        title, unit = headers.split(cell.text)
        if unit and below and not cells.same_unit(unit, below):
            raise InputError(
                f"{name}: column {quoted(cell.text)} has {quoted(below)} in the units row. "
                "Give one unit."
            )
        heading = f"{title} [{below}]" if below and not unit else " ".join(cell.text.split())
        columns.append(Column(title, unit or below or "", heading, place))
    return columns


def _mark_notes(meant: cells.Marks, seen: dict[str, str], delimiter: str) -> list[str]:
    notes = []
    for mark, word, reading in ((".", "point", meant.point), (",", "comma", meant.comma)):
        plain = mark == "." and reading == "decimal" and delimiter != ";"
        bare, typed = seen.get(f"?{mark}"), seen.get(f"?{mark} unit")
        role = "a decimal mark"
        if reading == "thousands":  # which a number with its own unit is never read as
            role = "a thousands separator" + ", except in a cell that has a unit" * bool(typed)
            typed = None
        if (bare or typed) and reading and not plain:
            notes.append(f"The {word} in numbers such as {bare or typed} was read as {role}.")
    return notes


def table(
    grid: Grid, expected: frozenset[str], numeric: frozenset[str], decimal: str | None
) -> Table:
    name, notes = grid.name, list(grid.notes)
    top = list(grid.lines(0, TOP))
    if not top:
        raise InputError(f"{name} is empty. Give a header row, and one row for each member.")
    place = headers.find([row for _, row in top], expected, numeric)
    number, header = top[place]
    if all(cells.is_number(cell.text) for cell in header if cell.text):
        raise InputError(f"{name} has no header: row {number} holds numbers. Name each column.")
    if place:
        notes.append(f"The header is row {number}; what is above it was not read.")
    below = top[place + 1][1] if place + 1 < len(top) else []
    units = headers.units(below, header, expected - numeric)
    start = place + 1 + (units is not None)
    if start == len(grid):
        raise InputError(f"{name} has no rows under its header, which is row {number}.")
    if len(grid) - start > MAX_ROWS:
        raise too_many_rows(name)
    columns = _columns(name, header, units or [])

    deciding = {x.place for x in columns if not expected or x.name.casefold() in numeric}
    measured = {x.place for x in columns if x.unit} - deciding
    other_commas = False
    named = max(column.place for column in columns if column.heading or not column.place)
    used: set[int] = set()
    lengths: Counter[int] = Counter()
    short: list[int] = []
    seen: dict[str, str] = {}  # each kind of evidence of the decimal mark: an example
    for number, row in grid.lines(start):
        lengths[len(row)] += 1
        if grid.delimiter and len(row) <= named:
            short.append(number)
        for index, cell in enumerate(row):
            if cell.text:
                used.add(index)
                if cell.kind == "text" and index in deciding:
                    sign = cells.evidence(cell.text)
                    if sign[:1] == "?" and not cells.is_bare(cell.text):
                        sign += " unit"
                    if sign not in seen or len(cell.text) < len(seen[sign]):
                        seen[sign] = cell.text
                elif cell.kind == "text" and index in measured:
                    other_commas |= cells.evidence(cell.text) == ","
    if short:
        notes.append(f"Rows that end early were filled with blank cells: {listed(short)}.")
    columns += [Column("", "", "", index) for index in range(len(columns), max(used) + 1)]
    columns = [column for column in columns if column.heading or column.place in used]

    meant = cells.marks(seen.keys() & {".", ","}, grid.delimiter, decimal)
    if other_commas and not decimal and not seen.keys() & {".", ","}:
        meant = meant._replace(point="")
    if not decimal:
        notes += _mark_notes(meant, seen, grid.delimiter)
    usual = lengths.most_common(1)[0][0] if lengths.total() > 1 else len(header)
    made = Table(
        name, tuple(columns), tuple(notes), grid, start, len(header), usual, meant, bool(decimal)
    )
    if not expected:
        for column in filter(lambda column: column.name, columns):
            made.column(column.name)
    return made
