"""A table as a workbook's inputs, one member a row."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from frpbook import tablefile
from frpbook.batch import columns
from frpbook.batch.columns import NUMERIC
from frpbook.batch.results import own_columns
from frpbook.errors import InputError, quoted
from frpbook.sheet.description import COMMON, Description
from frpbook.sheet.inputs import Flag, Measure, Text
from frpbook.tablefile import Cell, Column, Row, Table, listed

_DASHES = ("-", "–", "—", "n/a")  # what people type where no number applies
# A spreadsheet saves TRUE and FALSE to CSV in its own language.
_FLAGS = dict.fromkeys(["verdadero", "verdadeiro", "wahr", "vrai", "vero", "waar"], "true")
_FLAGS |= dict.fromkeys(["falso", "falsch", "faux", "onwaar"], "false")


@dataclass
class Member:
    """A row: its inputs or its error, and its cells as the results table repeats them."""

    row: int
    name: str = ""
    inputs: dict[str, Any] = field(default_factory=dict)
    cells: dict[Column, str | float] = field(default_factory=dict)
    blanks: dict[str, str] = field(default_factory=dict)  # input: what its blank cell stood for
    error: str = ""


def read_table(path: str, about: Description, sheet: str | None, decimal: str | None) -> Table:
    numeric = [name for name, kind in about.inputs.items() if isinstance(kind, NUMERIC)]
    textual = about.inputs.keys() - numeric
    return tablefile.read_table(
        path, numeric=numeric, textual=textual, sheet=sheet, decimal=decimal
    )


def _as_typed(cell: Cell) -> str | float:
    return float(cell.text) if cell.kind == "number" and " " not in cell.text else cell.text


class Schedule:
    """The members of `table`. `common` holds the inputs that are given for every row."""

    def __init__(
        self,
        table: Table,
        description: Description,
        defaults: Mapping[str, Any],
        common: Mapping[str, Any],
    ) -> None:
        description.read(common)
        self.table, self.kinds, self.common = table, description.inputs, dict(common)
        self._defaults = defaults
        self._columns = own_columns(table.columns, description)
        self._given = columns.match(table, self._columns, description, common)
        for name in common.keys() & self._given.keys():
            if not any(self._is_blank(name, row) for row in table):
                raise InputError(
                    f"-p {name} would have no effect, as {table.name} gives {name} in every row. "
                    "Remove the option or the column."
                )

    @property
    def headings(self) -> list[str]:
        return [column.heading for column in self._columns]

    def notes(self) -> list[str]:
        """Sentences on how the table was read, and on what it does not give."""

        def pairs(values: Mapping[str, Any]) -> str:
            shown = {x: quoted(value).strip("'") for x, value in values.items()}
            words = {"None": "none", "True": "true", "False": "false"}
            return ", ".join(f"{x} = {words.get(text, text)}" for x, text in shown.items())

        given, everything = self._given, tablefile.MAX_COLUMNS
        unknown = [column.label for column in self._columns if column not in given.values()]
        earlier = [x.label for x in self.table.columns if x not in self._columns]
        recased = [f"{x.name} as {name}" for name, x in given.items() if x.name != name]
        absent = [x for x in self.kinds if x not in given and x not in self.common]
        defaults = {x: self._defaults.get(x) for x in absent if x not in COMMON}
        said = {
            "Columns of earlier results were replaced": listed(earlier, 3),
            "Read in another letter case": listed(recased, everything),
            "Not inputs, so carried through": listed(unknown, everything),
            "Given for every row": pairs({x: v for x, v in self.common.items() if x not in given}),
            "Given for blank cells only": pairs(
                {x: v for x, v in self.common.items() if x in given}
            ),
            "No column, so every row took the default": pairs(defaults),
        }
        return [*self.table.notes, *(f"{lead}: {text}." for lead, text in said.items() if text)]

    def __iter__(self) -> Iterator[Member]:
        return map(self._member, self.table)

    def _is_blank(self, name: str, row: Row) -> bool:
        text = row[self._given[name]].text
        return not text or (text.casefold() in _DASHES and not isinstance(self.kinds[name], Text))

    def _value(self, name: str, row: Row, member: Member) -> str:
        column, kind = self._given[name], self.kinds[name]
        cell = row[column]
        if isinstance(kind, Text):
            return cell.text
        if isinstance(kind, NUMERIC) and cell.text.casefold() not in ("none", "null"):
            number, unit = self.table.quantity(row, column)
            text = f"{number} {unit}".strip()
            member.cells[column] = float(number) if unit == column.unit else text
            return text
        if cell.fault:
            raise InputError(cell.fault)
        return _FLAGS.get(cell.text.casefold(), cell.text) if isinstance(kind, Flag) else cell.text

    def _is_used(self, name: str, inputs: Mapping[str, Any]) -> bool:
        kind, values = self.kinds[name], {**self._defaults, **inputs}
        try:
            return kind.applies({x: self.kinds[x].read(x, values[x])[0] for x in kind.when})
        except InputError:  # the run will report the option that is wrong
            return False

    def _fill(self, name: str, member: Member) -> str:
        """A blank cell says that nothing is there. Gives the error, if something has to be."""
        kind = self.kinds[name]
        if name in member.inputs or name in COMMON or not self._is_used(name, member.inputs):
            return ""
        if isinstance(kind, Text):
            member.inputs[name] = ""
        elif kind.none:
            member.inputs[name], member.blanks[name] = None, f"none ({kind.none})"
        elif isinstance(kind, Measure) and kind.zero:
            member.inputs[name] = member.blanks[name] = f"0 {kind.unit}"
        else:
            return f"{name} is blank. Give {kind.wanted()}, in the cell or with -p."
        return ""

    def _member(self, row: Row) -> Member:
        member = Member(row.number, inputs=dict(self.common))
        member.cells = {column: _as_typed(row[column]) for column in self._columns}
        errors, blank = [], []
        for name, column in self._given.items():
            if self._is_blank(name, row):
                blank.append(name)
                continue
            try:
                member.inputs[name] = self._value(name, row, member)
            except InputError as error:
                typed, wanted = quoted(row[column].text), self.kinds[name].wanted()
                remedy = "Or give --decimal" if "ambiguous" in str(error) else f"Give {wanted}"
                errors.append(f"{name} = {typed}: {error}. {remedy}.")
        member.name = self.kinds["member"].read("member", member.inputs.get("member", "")[:200])[1]
        errors += filter(None, [self._fill(name, member) for name in blank])
        if all(name in blank or name in COMMON for name in self._given) and any(
            name not in COMMON for name in blank
        ):
            errors = ["The row gives no inputs. Fill it in, or remove it."]
        member.error = row.fault or " ".join(errors[:3])
        return member
