"""Inputs that hold many values: lists of numbers, lists of names, and a whole table.

Each also reads its value from text, as JSON or as a plain list, and stores it as JSON that
stands on its own.
"""

import contextlib
import math
import os
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path, PureWindowsPath
from typing import Any, ClassVar

import numpy as np

from frpbook import files, tablefile
from frpbook.display import pretty_unit
from frpbook.errors import InputError, quoted
from frpbook.inputs import lists
from frpbook.inputs.kinds import Count, Input, Text, is_none, parsed
from frpbook.symbols import Verbatim
from frpbook.tablefile import measurements
from frpbook.tablefile.measurements import MAX_MODELS, MAX_TESTS, NumberTable
from frpbook.tablefile.number_columns import MAX_CELLS, Column

_LONGEST_NAME = 200


def _unique(pairs: Iterable[tuple[Any, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in pairs:
        if (name := _name(key)) in found:
            raise InputError(f"{quoted(name)} is given twice")
        found[name] = value
    return found


def _decoded(given: Any) -> Any:
    return lists.from_json(given) if lists.is_json(given) else given


def _items(given: Any) -> list[Any]:
    if not isinstance(given, bytes | Mapping | set | frozenset):
        with contextlib.suppress(TypeError):
            return list(given)
    raise InputError("it is not a list")


def _words(given: Any, longest: int) -> str:
    return Text("", longest).read("A name", given)[1]


def _name(given: Any) -> str:
    if not (name := _words(given, _LONGEST_NAME)):
        raise InputError("a name is blank")
    return name


def _split(text: str) -> list[str]:
    """The numbers of a plain list. A comma cannot both part them and lie within them."""
    text = text.strip().rstrip(",;")
    # One character for each run of space, or the patterns below take its length squared.
    text = re.sub(r"\s{2,}", lambda x: min(x[0], key="\t\n \r\f\v".find), text, flags=re.ASCII)
    parts: list[str] = lists.items(text, lists.NUMBERS)
    commas_part_it = not re.search(r"[;\t]", text) and re.search(r",\s", text, re.ASCII)
    if any(part.count(",") > (0 if commas_part_it else 1) for part in parts):
        raise InputError("its commas can be read in two ways; put semicolons between the numbers")
    return parts


def _number(place: int, given: Any) -> float:
    if type(given) is float:
        return given
    try:
        value, text = parsed(given)
        if " " in text:
            raise InputError("it has a unit, which belongs in the input `unit`")
    except InputError as error:
        raise InputError(f"value {place}, {quoted(given)}: {error}") from None
    return value


def _numbers(given: Any) -> np.ndarray:
    given = _decoded(given)
    items = _split(given) if isinstance(given, str) else _items(given)
    if len(items) > MAX_TESTS:
        raise InputError(f"it has {len(items):,} values, and the limit is {MAX_TESTS:,}")
    return np.array([_number(place, x) for place, x in enumerate(items, 1)], float)


def _positive(given: Any) -> np.ndarray:
    values = _numbers(given)
    if wrong := measurements.unfit(values):
        raise InputError(f"value {wrong[0] + 1} {wrong[1]}")
    return values


def _by_name(given: Any, between: str) -> dict[str, Any]:
    """A mapping, or text such as `A: 1; B: 2`, with the pattern `between` between its entries."""
    given = _decoded(given)
    if isinstance(given, str):
        entries = [re.split("[:=]", x, maxsplit=1) for x in re.split(between, given) if x.strip()]
        if all(len(entry) == 2 for entry in entries):
            return _unique((name, value) for name, value in entries)
    elif hasattr(given, "items"):
        return _unique(given.items())
    raise InputError("each value needs its model's name")


def _few(count: int) -> None:
    if not 1 <= count <= MAX_MODELS:
        raise InputError(f"it names {count} models")


def _bounded(series: Iterable[np.ndarray]) -> None:
    if (count := sum(x.size for x in series)) > MAX_CELLS:
        raise InputError(f"it has {count:,} numbers, and the limit is {MAX_CELLS:,}")


@dataclass(frozen=True)
class _Blankable(Input):
    """An empty text box or cell stands for none."""

    def read(self, name: str, given: Any) -> tuple[Any, Any]:
        return super().read(name, None if isinstance(given, str) and not given.strip() else given)


@dataclass(frozen=True)
class Series(_Blankable):
    """Positive numbers, one for each test."""

    def _read(self, given: Any) -> tuple[Any, Any]:
        values = _positive(given)
        return values, values.tolist()

    def wanted(self) -> str:
        return f"a list of up to {MAX_TESTS:,} positive numbers, such as 20, 35, 50"

    def shown(self, value: Any, stored: Any) -> str:
        return f"{len(value)} values"


@dataclass(frozen=True)
class NamedSeries(_Blankable):
    """A series for each model, by its name. A bare list is one model, named `model`."""

    def _read(self, given: Any) -> tuple[Any, Any]:
        given = _decoded(given)
        named = re.search("[:=]", given) if isinstance(given, str) else hasattr(given, "items")
        series = _by_name(given, r"[;\n](?=[^;\n:=]*[:=])") if named else {"model": given}
        _few(len(series))
        values = {}
        for name, numbers in series.items():
            try:
                values[name] = _positive(numbers)
            except InputError as error:
                raise InputError(f"for {quoted(name)}, {error}") from None
        _bounded(values.values())
        return values, {name: x.tolist() for name, x in values.items()}

    def wanted(self) -> str:
        return (
            f"a list of positive numbers for each of 1 to {MAX_MODELS} models, such as "
            '{"A": [22, 30, 58], "B": [9, 24, 30]} or A: 22, 30, 58; B: 9, 24, 30'
        )

    def shown(self, value: Any, stored: Any) -> str:
        return Verbatim(", ".join(value))


@dataclass(frozen=True)
class NamedCounts(Input):
    """A whole number from 0 to `high` for some of the models, by name."""

    high: int

    def read(self, name: str, given: Any) -> tuple[Any, Any]:
        nothing = given is None or (isinstance(given, str) and given.strip().lower() == "none")
        return super().read(name, {} if nothing else given)

    def _read(self, given: Any) -> tuple[Any, Any]:
        counts = {}
        for name, count in _by_name(given, r"[,;\n]").items():
            try:
                counts[name] = Count("", 0, self.high)._read(count)[0]
            except InputError as error:
                raise InputError(f"for {quoted(name)}, {error}") from None
        return counts, dict(counts)

    def wanted(self) -> str:
        return f'whole numbers from 0 to {self.high} by model, such as {{"A": 2}} or A: 2, B: 1'

    def shown(self, value: Any, stored: Any) -> str:
        return Verbatim(", ".join(f"{name}: {n}" for name, n in value.items()) or "none")


@dataclass(frozen=True)
class Name(_Blankable):
    """The name of a model or of a column."""

    def _read(self, given: Any) -> tuple[Any, Any]:
        return (_name(given),) * 2

    def wanted(self) -> str:
        return "one name"


@dataclass(frozen=True)
class Names(_Blankable):
    """The names of some models. In text, commas part them, unless semicolons do."""

    def _read(self, given: Any) -> tuple[Any, Any]:
        if isinstance(given, str):
            given = lists.items(given, lists.NAMES)
        names = list(_unique((name, None) for name in _items(given)))
        _few(len(names))
        return names, list(names)

    def wanted(self) -> str:
        return f'1 to {MAX_MODELS} names, such as ["A", "B"] or A, B'

    def shown(self, value: Any, stored: Any) -> str:
        return Verbatim(", ".join(value))


@dataclass(frozen=True)
class UnitName(Input):
    """A unit on its own. None, a blank and `-` stand for pure numbers.

    `unless` names two inputs, a table and one of its columns, whose own unit replaces this one.
    """

    unless: tuple[str, str] = ("", "")

    def applies(self, values: Mapping[str, Any]) -> bool:
        table, column = (values.get(name) for name in self.unless)
        if table and column:
            columns = (_embedded(table) if isinstance(table, Mapping) else table).columns
            if (name := measurements.named(column, list(columns))) and columns[name].unit:
                return False
        return super().applies(values)

    def read(self, name: str, given: Any) -> tuple[Any, Any]:
        pure = given is None or str(given).strip().lower() in ("none", "null", "", "-", "1")
        return ("", "") if pure else super().read(name, given)

    def _read(self, given: Any) -> tuple[Any, Any]:
        try:
            return (measurements.usual_spelling(_name(given)),) * 2
        except ArithmeticError:
            raise InputError("it is not a known unit") from None

    def wanted(self) -> str:
        return "a unit such as kN, kN*m, MPa, kip or %, or none for any other numbers"

    def shown(self, value: Any, stored: Any) -> str:
        return Verbatim(pretty_unit(value) or "none")


def _stored_column(name: str, stored: Any) -> Column:
    if not isinstance(stored, Mapping):
        stored = {"values": stored}
    if fault := _words(stored.get("fault"), 2000):
        return Column("", np.empty(0), fault, of_numbers=bool(stored.get("of_numbers")))
    try:
        rows = tuple(int(row) for row in _positive(stored.get("blank_rows", ())))
        given = stored.get("values")
        if rows:
            given = [math.nan if is_none(value) else value for value in _items(given)]
        values = _numbers(given)
        if np.isinf(values).any() or np.isnan(values).sum() != len(rows):
            raise InputError("a value is not a finite number")
    except InputError as error:
        raise InputError(f"in column {quoted(name)}, {error}") from None
    return Column(_words(stored.get("unit"), _LONGEST_NAME), values, blank_rows=rows)


def _embedded(stored: Mapping[str, Any]) -> NumberTable:
    given = stored.get("columns")
    if not isinstance(given, Mapping) or not given:
        raise InputError("it holds no columns")
    columns = {name: _stored_column(name, x) for name, x in _unique(given.items()).items()}
    if len({x.values.size for x in columns.values() if not x.fault}) > 1:
        raise InputError("its columns differ in length")
    _bounded(x.values for x in columns.values())
    notes = tuple(_words(note, 2000) for note in _items(stored.get("notes", ())))
    return NumberTable(_words(stored.get("name", "table"), 300), columns, notes)


@dataclass(frozen=True)
class Table(_Blankable):
    """A CSV or XLSX file by its path, or as it was stored: its name and its columns of numbers."""

    accept: ClassVar[str] = ".csv,.tsv,.txt,.xlsx"

    def uploaded(self, name: str, data: bytes) -> dict[str, Any]:
        """The stored form of a file that arrives as its contents."""
        bare = PureWindowsPath(name).name  # which parts at either kind of slash
        return _embedded(NumberTable.parse(data, bare).to_dict()).to_dict()

    def _read(self, given: Any) -> tuple[Any, Any]:
        if isinstance(given, str) and given.lstrip().startswith("{") and not os.path.isfile(given):
            given = _decoded(given)
        if isinstance(given, str | os.PathLike) and "\0" not in str(given):
            path = Path(os.path.expanduser(given))
            if path.exists() and not path.is_file():
                raise InputError("it is not a file")
            given = self.uploaded(path.name, files.read_bytes(path, tablefile.MAX_BYTES))
        if not isinstance(given, Mapping):
            raise InputError("it is not a file's path")
        table = _embedded(given)
        return table, table.to_dict()

    def wanted(self) -> str:
        return f"the path of a CSV or XLSX file with a header and up to {MAX_TESTS:,} rows"

    def shown(self, value: Any, stored: Any) -> str:
        return Verbatim(value.name)
