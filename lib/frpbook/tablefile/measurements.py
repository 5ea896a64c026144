"""Tests with their predictions, and a user's table as a source of them."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from frpbook import tablefile
from frpbook.display import pretty_unit
from frpbook.errors import InputError, quoted, suggestion
from frpbook.tablefile import headers, listed
from frpbook.tablefile.cells import is_unit, same_unit
from frpbook.tablefile.grid import letter
from frpbook.tablefile.number_columns import Column, counts_rows, read_columns
from frpbook.units.parsing import parse_unit

MAX_TESTS, MAX_MODELS = 50_000, 30
SMALLEST, LARGEST = 1e-12, 1e15  # so that no square or ratio leaves the range of a float
_USUAL = "N kN MN kip lbf kN*m N*mm N*m kip*ft kip*in MPa N/mm^2 GPa ksi psi mm cm m in ft deg"

_SUMMARY = re.compile(
    r"((grand |sub-? ?)?total(s|es)?|suma?|mean|average|avg|media|median|promedio|sd|cov|cv|min|max"
    r"|st(d|andard)?\.? ?(dev|deviation)?)[.:]?",
    re.IGNORECASE,
)


class Measurements(NamedTuple):
    """What the tests measured and what each model predicts, as plain numbers in `unit`.

    `unit` is None if the source names none. `notes` say what was decided in reading them.
    """

    observed: np.ndarray
    predicted: Mapping[str, np.ndarray]
    unit: str | None
    origin: str
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()


def usual_spelling(unit: str) -> str:
    """`kN·m` and `kNm` as `kN*m`, which is how results spell it."""
    parse_unit(unit)
    usual = ["", *_USUAL.split()]
    return unit if unit in usual else next((x for x in usual if same_unit(x, unit)), unit)


def unfit(values: np.ndarray) -> tuple[int, str] | None:
    """The place of the first value that cannot be scored, and why."""
    wrong = np.flatnonzero(~((values >= SMALLEST) & (values <= LARGEST)))
    if not wrong.size:
        return None
    value = values[wrong[0]]
    cause = f"outside {SMALLEST:g} to {LARGEST:g}" if value > 0 else "not positive"
    return int(wrong[0]), f"is {value:g}, which is {cause}"


def named(name: str, names: Sequence[str]) -> str | None:
    """The one of `names` that `name` means, whatever its letter case or a unit after it."""
    for typed in (name, headers.split(name)[0]):
        alike = [x for x in names if x.casefold() == typed.casefold()]
        if typed in names or len(alike) == 1:
            return typed if typed in names else alike[0]
    return None


def choose(argument: str, name: str, names: Sequence[str], noun: str) -> str:
    """As `named`, but refuses a name that is not there. `argument` is the input that gave it."""
    if (found := named(name, names)) is None:
        raise InputError(
            f"{argument} names {quoted(name)}, which is not a {noun}.{suggestion(name, names)} "
            f"Choose from {listed(map(quoted, names), MAX_MODELS)}."
        )
    return found


def _summary_rows(table: tablefile.Table) -> set[int]:
    """The rows that open with a word such as Total or Mean, unless most rows do."""
    rows = {
        row.number
        for row in table
        if _SUMMARY.fullmatch(next((row[x].text for x in table.columns if row[x].text), ""))
    }
    return rows if 2 * len(rows) < len(table) else set()


def _uncomputed_rows(table: tablefile.Table) -> set[int]:
    """The rows of a results table of `frpbook batch` that have an error in place of results."""
    columns = {column.name: column for column in table.columns}
    if not columns.keys() >= {"verdict", "error"}:
        return set()
    return {x.number for x in table if x[columns["error"]].text and not x[columns["verdict"]].text}


def _with_names(table: tablefile.Table) -> tablefile.Table:
    """The table with each column that is headed by a unit alone named by its letter."""
    names = {x: f"column {letter(x.place)}" for x in table.columns if x.unit and not x.name}
    if not names:
        return table
    said = listed((f"{name} [{x.unit}]" for x, name in names.items()), MAX_MODELS)
    return replace(
        table,
        columns=tuple(x._replace(name=names.get(x, x.name)) for x in table.columns),
        notes=(*table.notes, f"Columns headed by a unit alone are named by their letters: {said}."),
    )


def _ends_in_summary(values: np.ndarray) -> bool:
    """Whether the last value is the sum or the mean of the others, to a spreadsheet's rounding."""
    others = values[:-1]
    return others.size > 3 and bool(
        np.isclose(values[-1], [others.sum(), others.mean()], rtol=2e-3, atol=0).any()
    )


@dataclass(frozen=True)
class NumberTable:
    """The numbers of a user's table, which need the file no longer."""

    name: str
    columns: dict[str, Column]
    notes: tuple[str, ...] = ()

    @classmethod
    def parse(cls, data: bytes, name: str) -> "NumberTable":
        table = _with_names(tablefile.parse_table(data, name))
        if len(table) > MAX_TESTS:
            raise InputError(f"{name} has {len(table):,} rows, and the limit is {MAX_TESTS:,}.")
        skipped, notes = _summary_rows(table), table.notes
        if skipped:
            notes += (f"Rows of totals or statistics were left out: {listed(sorted(skipped))}.",)
        if failed := _uncomputed_rows(table):
            if len(failed | skipped) == len(table):
                raise InputError(f"Every row of {name} has an error in place of its results.")
            count = f"{len(failed)} of {len(table)}"
            notes += (f"Rows with an error were left out, {count}: {listed(sorted(failed))}.",)
        table = replace(table, left_out=frozenset(skipped | failed))
        return cls(name, read_columns(table), notes)

    def to_dict(self) -> dict[str, Any]:
        columns = {name: column.to_dict() for name, column in self.columns.items()}
        return {"name": self.name, "columns": columns, "notes": list(self.notes)}

    def _column(self, argument: str, typed: str, tests: Column | None = None) -> tuple[str, Column]:
        """A column that can be scored. A model must have a value wherever the `tests` have one."""
        name = choose(argument, typed, list(self.columns), f"column of {self.name}")
        column = self.columns[name]
        remedy = "Correct it, or remove that row."
        if column.fault:
            raise InputError(f"{argument} cannot be read. {column.fault} {remedy}")
        untested = set(tests.blank_rows if tests else column.blank_rows)
        if missing := [row for row in column.blank_rows if row not in untested]:
            heading = f"{name} [{column.unit}]" if column.unit else name
            raise InputError(
                f"{argument} cannot be read. {self.name}, row {missing[0]}, column "
                f"{quoted(heading)}: it is blank. {remedy}"
            )
        if wrong := unfit(np.where(np.isnan((tests or column).values), 1, column.values)):
            raise InputError(
                f"{argument}: in {self.name}, value {wrong[0] + 1} of column {quoted(name)} "
                f"{wrong[1]}. {remedy}"
            )
        return name, column

    def select(self, observed: str | None, predicted: Sequence[str] | None) -> Measurements:
        """The tests in one column and the models in others, all in the first unit named."""
        if not observed or not predicted:
            raise InputError(
                f"{'predicted_columns' if observed else 'observed_column'} is needed with a table. "
                f"The columns of {self.name} are {listed(map(quoted, self.columns), MAX_MODELS)}."
            )
        tests, first = self._column("observed_column", observed)
        models = dict(self._column("predicted_columns", name, first) for name in predicted)
        if tests in models:
            raise InputError(f"predicted_columns names the tests, {quoted(tests)}. Leave that out.")
        columns = {tests: first} | models
        unit = next((x.unit for x in columns.values() if x.unit), None)
        notes, warnings, values = list(self.notes), [], {}
        tested = ~np.isnan(first.values)
        if first.blank_rows:
            rows = f"{'row' if len(first.blank_rows) == 1 else 'rows'} {listed(first.blank_rows)}"
            warnings.append(f"Left out, as column {tests} has no test result there: {rows}.")
        for name, column in columns.items():
            values[name] = column.values[tested]
            if counts_rows(column.unit, values[name].tolist()):
                warnings.append(
                    f"Column {name} seems only to number the rows. If so, choose another."
                )
            if unit and not column.unit:
                warnings.append(f"Column {name} names no unit, and was taken to be in {unit}.")
            elif unit and not same_unit(column.unit, unit):
                values[name] = values[name] * _factor(name, column.unit, unit)
                notes.append(f"Column {name} was converted from {column.unit} to {unit}.")
        if all(map(_ends_in_summary, values.values())):
            warnings.append(
                "The last row is the sum or the mean of the others. If it is no test, remove it."
            )
        if unit and not is_unit(unit):
            warnings.append(f"The values are in {unit}, an unknown unit, so no result is labelled.")
            unit = ""
        origin = f"Column {tests} of the file {self.name}"
        spelt = unit and usual_spelling(unit)
        return Measurements(values.pop(tests), values, spelt, origin, (*notes,), (*warnings,))


def _factor(name: str, own: str, unit: str) -> float:
    factor = parse_unit(own) / parse_unit(unit) if is_unit(own) and is_unit(unit) else None
    if not isinstance(factor, float):
        raise InputError(
            f"predicted_columns: column {quoted(name)} is in {pretty_unit(own)}, which cannot be "
            f"compared with {pretty_unit(unit)}. Give columns of one quantity."
        )
    return factor
