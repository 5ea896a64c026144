"""Inputs that are a table of rows, or a list, each cell described like any other input."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from numbers import Integral, Real
from typing import Any

from frpbook import display
from frpbook.errors import InputError, quoted, suggestion
from frpbook.inputs import lists
from frpbook.inputs.kinds import Input, Measure, is_none
from frpbook.inputs.readings import Changes, Reading, applied, as_toml
from frpbook.symbols import Verbatim, listed, lowered
from frpbook.units import Quantity
from frpbook.units.parsing import parse_quantity, parse_unit


class Row(dict[str, Any]):
    """One row's values, as `row.start` or `row["start"]`. A cell left out is None."""

    def __getattr__(self, name: str) -> Any:
        try:
            return self[name]
        except KeyError:
            raise AttributeError(f"A row has no column {name}.{suggestion(name, self)}") from None


def plain_cell(value: Any) -> Any:
    """A cell of a table of results as JSON. A quantity is text in SI, as an input would be."""
    if type(value) is str:
        return value
    if isinstance(value, Quantity):
        with display.shown_in("SI"):
            unit = display.unit_for(value)
        return f"{value.value / unit.size:.12g} {unit.text}"
    if isinstance(value, Real) and not isinstance(value, bool):
        number = int(value) if isinstance(value, Integral) else float(value)
        return number if math.isfinite(number) else None
    return value if value is None or isinstance(value, bool) else str(value)


@dataclass(frozen=True)
class AnyOf(Input):
    """A quantity whose unit tells which of `kinds` it is, such as a line load or a point load."""

    kinds: Sequence[Measure]

    def _kind(self, given: Any) -> Measure:
        value = parse_quantity(given).value if isinstance(given, str) else given
        for kind in self.kinds:
            if getattr(value, "dimensions", None) == parse_unit(kind.unit).dimensions:
                return kind
        raise InputError("its unit fits no kind" if hasattr(value, "value") else "it has no unit")

    def _read(self, given: Any) -> tuple[Any, Any]:
        return self._kind(given)._read(given)

    def wanted(self) -> str:
        return ", or ".join(f"{kind.meaning} of {kind.wanted()}" for kind in self.kinds)

    def shown(self, value: Any, stored: Any) -> str:
        return Verbatim(display.pretty_unit(stored))

    def cells(self, name: str, given: Any) -> list[tuple[str, Input, Any]]:
        try:
            return [(name, self._kind(given), given)]
        except InputError:  # reading it will say why
            return []


@dataclass(frozen=True)
class _Many(Input):
    fewest: int = field(default=1, kw_only=True)
    most: int = field(default=200, kw_only=True)

    def _parted(self, text: str) -> Any:
        return lists.from_json(text, digits_as_typed=True)

    def _item(self, name: str, number: int, given: Any) -> tuple[Any, Any]:
        raise NotImplementedError

    def read(self, name: str, given: Any) -> tuple[Any, Any]:
        if is_none(given):
            return super().read(name, None)
        items = super().read(name, given)[0]
        pairs = [self._item(name, number, item) for number, item in enumerate(items, 1)]
        return tuple(value for value, _ in pairs), [stored for _, stored in pairs]

    def _items(self, given: Any) -> list[tuple[int, Any]]:
        try:
            return list(enumerate(self._read(given)[0], 1))
        except InputError:  # reading it will say why
            return []

    def _read(self, given: Any) -> tuple[Any, Any]:
        items = self._parted(given) if isinstance(given, str) else given
        items = list(items) if isinstance(items, list | tuple) else [items]
        if not self.fewest <= len(items) <= self.most:
            raise InputError(f"it has {len(items)}")
        return items, None


@dataclass(frozen=True)
class Rows(_Many):
    """A table. A column whose description has `none` may be left out of a row."""

    columns: Mapping[str, Input]

    def _item(self, name: str, number: int, given: Any) -> tuple[Any, Any]:
        where, names = f"{name}, row {number}", ", ".join(self.columns)
        if not isinstance(given, Mapping):
            raise InputError(f"{where}: {quoted(given)} is not a row. Give by name: {names}.")
        for column in given:
            if column not in self.columns:
                hint = suggestion(str(column), self.columns) or (
                    " In TOML, write the plain inputs above the first [[table]]."
                )
                raise InputError(
                    f"{where}: {quoted(column)} is not a column.{hint} The columns are {names}."
                )
        cells = {column: None if x == "" else x for column, x in given.items()}
        try:
            pairs = {
                x: kind.in_row(cells).read(x, cells.get(x)) for x, kind in self.columns.items()
            }
        except InputError as error:
            raise InputError(f"{where}: {error}") from None
        stored = {column: x for column, (_, x) in pairs.items() if x is not None}
        return Row({column: value for column, (value, _) in pairs.items()}), stored

    def cells(self, name: str, given: Any) -> list[tuple[str, Input, Any]]:
        rows = [(number, row) for number, row in self._items(given) if isinstance(row, Mapping)]
        return [
            cell
            for number, row in rows
            for column, kind in self.columns.items()
            if column in row
            for cell in kind.cells(f"{name}, row {number}: {column}", row[column])
        ]

    def wanted(self) -> str:
        first = next(iter(self.columns))
        span = f"{self.fewest} to {self.most} rows of {', '.join(self.columns)}"
        return f'{span}; as text, in JSON: [{{"{first}": ...}}]'

    def shown(self, value: Any, stored: Any) -> str:
        return f"{len(value)} {'row' if len(value) == 1 else 'rows'}, listed below"

    def table(self, value: Any, stored: Any) -> Iterator[list[Any]]:
        """The header, and then each row, as the page shows them."""
        used = {x: kind for x, kind in self.columns.items() if any(x in row for row in stored)}
        yield ["Row", *(kind.meaning for kind in used.values())]
        for number, (row, typed) in enumerate(zip(value, stored, strict=True), 1):
            cells = (
                kind.in_row(typed).shown(row[x], typed[x]) if x in typed else None
                for x, kind in used.items()
            )
            yield [number, *cells]

    def understood_cells(self, stored: Any) -> list[dict[str, str]]:
        """For each row, what each cell of interpreted text was taken to mean."""
        rows = []
        for row in stored or ():
            words = {x: self.columns[x].in_row(row).understood(cell) for x, cell in row.items()}
            rows.append({column: text for column, text in words.items() if text})
        return rows

    def other_readings(self, name: str, stored: Any, inputs: Mapping[str, Any]) -> list[Reading]:
        """Those of its cells. Rows that raise the same question are asked about together."""
        by_question: dict[str, dict[int, Reading]] = {}
        for place, row in enumerate(stored):
            for column, cell in row.items():
                for reading in (
                    self.columns[column].in_row(row).other_readings(column, cell, inputs)
                ):
                    by_question.setdefault(reading.question, {})[place] = reading
        return [_of_table(name, stored, readings) for readings in by_question.values()]


def _of_table(name: str, stored: Any, readings: Mapping[int, Reading]) -> Reading:
    """One reading of the table `name`, from the readings of some rows, by their places."""

    def editing(changes: Mapping[int, Changes]) -> Changes:
        def edit(rows: list[dict[str, Any]]) -> list[dict[str, Any]]:
            return [row | applied(changes.get(place, {}), row) for place, row in enumerate(rows)]

        return {name: edit}

    first = next(iter(readings.values()))
    answers, sentences = {}, []
    for label in first.answers:
        changes = {place: reading.answers[label] for place, reading in readings.items()}
        answers[label] = editing(changes)
        lines = [
            f"{column} = {as_toml(cell)} in row {place + 1}"
            for place in changes
            for column, cell in applied(changes[place], stored[place]).items()
        ]
        sentences.append(f"{label}: give {listed(lines)}.")
    numbers = listed([str(place + 1) for place in readings])
    return Reading(
        f"In {'row' if len(readings) == 1 else 'rows'} {numbers} of {name}, "
        f"{lowered(first.question)}",
        editing({place: reading.changes for place, reading in readings.items()}),
        answers,
        " ".join(sentences),
    )


@dataclass(frozen=True)
class Several(_Many):
    """A list of one kind of value, such as the spans. As text: `6 m; 7 m`, or JSON."""

    item: Input

    def _parted(self, text: str) -> Any:
        return lists.items(text, lists.QUANTITIES)

    def _item(self, name: str, number: int, given: Any) -> tuple[Any, Any]:
        return self.item.read(f"{name}, number {number}", given)

    def cells(self, name: str, given: Any) -> list[tuple[str, Input, Any]]:
        return [(f"{name}, number {n}", self.item, x) for n, x in self._items(given)]

    def wanted(self) -> str:
        count = f"{self.fewest} to {self.most} values"
        return f"{count}, separated by semicolons, each {self.item.wanted()}"

    def shown(self, value: Any, stored: Any) -> str:
        return Verbatim("; ".join(map(self.item.shown, value, stored)))
