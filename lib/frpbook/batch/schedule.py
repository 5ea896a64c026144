"""A table as a workbook's inputs, one member a row."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from frpbook import tablefile
from frpbook.batch import columns
from frpbook.batch.columns import NUMERIC
from frpbook.batch.job import blank_error
from frpbook.batch.reading import Reading
from frpbook.cells import example
from frpbook.errors import InputError, quoted
from frpbook.inputs.description import COMMON, MARKS, Description
from frpbook.inputs.fills import Filler
from frpbook.inputs.kinds import Input, Measure, Text, is_grouped, is_load, spelt
from frpbook.inputs.rows import Several
from frpbook.inputs.spelling import primed
from frpbook.tablefile import Cell, Column, Row, Table, listed
from frpbook.tablefile.cells import is_bare, is_blank, is_number
from frpbook.units.parsing import is_fraction, parse_unit

_TWO_MARKS = re.compile(r"[\d.,]+ is ambiguous")


@dataclass
class Member:
    """A row: its inputs or its error, and its cells as the results table repeats them."""

    row: int
    name: str = ""
    inputs: dict[str, Any] = field(default_factory=dict)
    options: dict[str, Any] = field(default_factory=dict)  # a later source than the inputs
    cells: dict[Column, str | float] = field(default_factory=dict)
    blanks: dict[str, str] = field(default_factory=dict)  # input: what its blank cell stood for
    needed: dict[str, str] = field(default_factory=dict)  # blank, and an error if it is used
    signs: dict[str, str] = field(default_factory=dict)  # input: what was done to its sign
    built: list[str] = field(default_factory=list)  # sentences on the bars that --map built
    error: str = ""


def read_table(
    path: str, about: Description, sheet: str | None, decimal: str | None, reading: Reading
) -> Table:
    kinds = about.inputs | {x: about.inputs.get(name) for x, (name, _) in reading.mapped.items()}
    kinds |= {x: kinds[name] for x, name in primed(about).items() if x not in kinds}
    for pattern in reading.built.values():
        kinds |= {x: pattern.kind for x in pattern.headings if x not in reading.mapped}
    numeric = [name for name, kind in kinds.items() if isinstance(kind, NUMERIC)]
    # A column that is carried through may hold numbers, and have a unit under its heading.
    textual = [x for x, kind in kinds.items() if kind and not isinstance(kind, (*NUMERIC, Several))]
    return tablefile.read_table(
        path, numeric=numeric, textual=textual, sheet=sheet, decimal=decimal
    )


def stand_in(kind: Input) -> dict[str, Any]:
    """What a blank cell stands for, by its wording. It is empty if something has to be there."""
    if kind.none:
        return {f"none ({kind.none})": None}
    return {f"0 {kind.unit}": f"0 {kind.unit}"} if isinstance(kind, Measure) and kind.zero else {}


def _lacks_unit(text: str) -> bool:
    return is_bare(text) or is_fraction(text)


def _is_valid(kind: Input, text: str) -> bool:
    try:
        kind.read("", text)
    except InputError:
        return False
    return True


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
        reading: Reading,
    ) -> None:
        description.refuse_mixed_decimals(common)
        self._stored = description.read(common)[1]
        self.table, self.kinds, self.common = table, description.inputs, dict(common)
        self._defaults, self._shared = defaults, description.common
        self._is_own = example.shipped(description.name) is None
        self._reading, own = reading, columns.own_columns(table.columns, description)
        self._columns, self._mapped = reading.applied(table, own, self.kinds)
        self._built = reading.built
        self._given = columns.match(
            table, self._columns, description, common, self._mapped, self._built.keys()
        )
        self._in_table = [*self._given, *self._built]
        for name in (x for x in (*reading.absolute, *reading.negate) if x not in self._given):
            raise InputError(
                f"{table.name} has no column for {name}, whose sign an option would change. "
                f'Give --map "HEADING={name}", or remove that option.'
            )
        self._marks = [x for x in self._columns if x.name in MARKS and x.name not in self.kinds]
        # An option fills the blank cells of its column, but --strict holds for every row.
        self._fills = (common.keys() & self._in_table) - ({"strict"} & self._shared.keys())
        for name in self._fills:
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
        parts = [self.table.column(x) for made in self._built.values() for x in made.headings]
        taken = {column.place for column in (*given.values(), *self._marks, *parts)}
        unknown = [x.label for x in self._columns if x.place not in taken]
        built = [f"{name} as {pattern.text}" for name, pattern in self._built.items()]
        places = {column.place for column in self._columns}
        earlier = [x.label for x in self.table.columns if x.place not in places]
        renamed = {x: f"{column.name} as {x}" for x, column in given.items() if column.name != x}
        units = [
            f"{column.name} in {column.unit}"
            for column in given.values()
            if column not in self.table.columns
        ]
        recased = [renamed.pop(x) for x in [*renamed] if given[x].name.casefold() == x.casefold()]
        absent = [x for x in self.kinds if x not in self._in_table and x not in self.common]
        defaults = {x: self._defaults.get(x) for x in absent if x not in COMMON}
        common = self.common.items()
        said = {
            "Columns of earlier results were replaced": listed(earlier, 3),
            "Read in another letter case": listed(recased, everything),
            "Read under another name": listed(renamed.values(), everything),
            "Units, from --map or the heading's last word": listed(units, everything),
            "Built from several columns": listed(built, everything),
            "Not inputs, so carried through": listed(unknown, everything),
            "Given for every row": pairs({x: v for x, v in common if x not in self._fills}),
            "Given for blank cells only": pairs({x: v for x, v in common if x in self._fills}),
            "No column, so every row took the default": pairs(defaults),
        }
        return [*self.table.notes, *(f"{lead}: {text}." for lead, text in said.items() if text)]

    def __iter__(self) -> Iterator[Member]:
        return map(self._member, self.table)

    def _is_blank(self, name: str, row: Row) -> bool:
        if name in self._built:
            return self._built[name].is_blank(self.table, row)
        text = row[self._given[name]].text
        return not text if isinstance(self.kinds[name], Text) else is_blank(text)

    def _number(self, name: str, row: Row, member: Member) -> str:
        column, kind = self._given[name], self.kinds[name]
        cell, (number, unit) = row[column], self.table.quantity(row, column)
        shown: str | float = float(number)
        if isinstance(kind, Measure):
            typed = cell.kind == "text" and not self.table.mark_stated and is_grouped(cell.text)
            if (
                typed
                and abs(float(number)) < 1000
                and (is_load(parse_unit(kind.unit)) or not _is_valid(kind, f"{number} {unit}"))
            ):  # 1.200 may mean 1200: it reaches the sheet, and the results, spelt as it was
                shown = number = f"{float(number):.3f}"
            elif is_grouped(number):
                number += "0"
        text = f"{number} {unit}".strip()
        member.cells[column] = shown if unit == column.unit else text
        number, done = self._reading.signed(name, number)
        if done:
            member.signs[name] = f"{name} is {text} in the table, and {done}."
        if float(number) < 0 and isinstance(kind, Measure) and is_load(parse_unit(kind.unit)):
            taken = f"{number} {unit}".strip()
            if done and not _is_valid(kind, taken):
                raise InputError(f"with --negate it is {taken}, so it acts the other way")
            if not _is_valid(kind, taken) and _is_valid(kind, taken[1:]):
                raise InputError(
                    f"it cannot be negative. If the sign is only a convention, give --absolute "
                    f"{name} to take each row by its size, or --negate {name} to reverse every "
                    "sign. A moment that puts the other face in tension is another section "
                    "(moment = hogging, where there is that input)"
                )
        return f"{number} {unit}".strip()

    def _value(self, name: str, row: Row, member: Member) -> Any:
        column, kind = self._given[name], self.kinds[name]
        cell = row[column]
        if isinstance(kind, Text):
            return cell.text
        whole = kind.takes_text and cell.kind == "text" and not is_number(cell.text)
        if isinstance(kind, NUMERIC) and not whole and cell.text.casefold() not in ("none", "null"):
            return self._number(name, row, member)
        if cell.fault:
            raise InputError(cell.fault)
        if isinstance(kind, Filler):
            return kind.beside(cell.text, Path(self.table.name).parent)
        inside = kind.cells(name, cell.text)  # of a table within the cell
        for _, inner, typed in inside:
            doubted = cell.kind == "text" and self.table.point_in_doubt
            if isinstance(inner, Measure) and is_grouped(typed) and doubted:
                raise InputError(f"the point of {typed} may group thousands; write it without")
        items = [str(typed) for *_, typed in inside]
        if isinstance(kind, Several) and column.unit and any(map(_lacks_unit, items)):
            return [f"{x} {column.unit}" if _lacks_unit(x) else x for x in items]
        return cell.text

    def _built_value(self, name: str, row: Row, member: Member) -> str:
        pattern, kind = self._built[name], self.kinds[name]
        try:
            text = pattern.filled(self.table, row)
        except InputError as error:
            raise InputError(f"{name} cannot be built: {error}.") from None
        stored = kind.read(name, text)[1]
        if words := kind.understood(stored):
            member.built.append(f"{name} was built as {stored}: {words}.")
        return text

    def _given_value(self, name: str, row: Row, member: Member) -> Any:
        try:
            return self._value(name, row, member)
        except InputError as error:
            typed, wanted = quoted(row[self._given[name]].text), self.kinds[name].wanted()
            remedy = "Or give --decimal" if _TWO_MARKS.match(str(error)) else f"Give {wanted}"
            raise InputError(f"{name} = {typed}: {error}. {remedy}.") from None

    def _applies(self, name: str, values: Mapping[str, Any]) -> bool:
        kind = self.kinds[name]
        try:
            return kind.applies({x: self.kinds[x].read(x, values[x])[0] for x in kind.when})
        except InputError:  # the run will report the option that is wrong
            return False

    def _fill(self, blank: list[str], member: Member) -> None:
        """A blank cell says that nothing is there. Nobody gave that, so it is marked as assumed."""
        inputs, assumed = member.inputs, []
        stand_ins = {x: value for x in blank for value in stand_in(self.kinds[x]).values()}
        values = {**self._defaults, **inputs, **member.options, **stand_ins}
        for name in (x for x in blank if self._applies(x, values)):
            kind, default = self.kinds[name], self._defaults.get(name)
            if isinstance(kind, Text):
                inputs[name] = ""
                continue
            if name in stand_ins:
                [(member.blanks[name], inputs[name])] = stand_in(kind).items()
                if self._is_own and inputs[name] == default:  # its parameters cell says the same
                    continue
            elif kind.setting is True:
                member.blanks[name] = f"{spelt(default)} (the default)"
                continue
            else:
                member.needed[name] = kind.wanted()
            assumed.append(name)
        if assumed and "assumed" not in self.kinds:
            marks = inputs.get("assumed", "")
            inputs["assumed"] = assumed + re.findall(r"[^;]+" if "=" in marks else r"\w+", marks)
            for source in (inputs, member.options):  # "all" does not vouch for an empty cell
                if re.fullmatch(r"\W*all\W*", str(source.get("confirmed")), re.IGNORECASE):
                    source["confirmed"] = [x for x in self.kinds if x not in (*assumed, *COMMON)]

    def _member(self, row: Row) -> Member:
        member = Member(row.number, inputs={x.name: row[x].text for x in self._marks})
        member.options = {x: value for x, value in self.common.items() if x not in self._fills}
        member.cells = {column: _as_typed(row[column]) for column in self._columns}
        errors, empty = [], []
        for name in self._in_table:
            if not self._is_blank(name, row):
                value_of = self._built_value if name in self._built else self._given_value
                try:
                    member.inputs[name] = value_of(name, row, member)
                except InputError as error:
                    errors.append(str(error))
                continue
            if name in self._fills:
                member.inputs[name] = self._stored[name]
            if name not in self._shared:
                empty.append(name)
        given = member.inputs | member.options
        member.name = self.kinds["member"].read("member", given.get("member", "")[:200])[1]
        self._fill([name for name in empty if name not in self._fills], member)
        own = [self.kinds[x] for x in given if x in self.kinds and x not in self._shared]
        if empty and len(empty) == len(self._in_table - self._shared.keys()):
            names = listed(member.needed, tablefile.MAX_COLUMNS) or "it"
            errors = [f"The row gives no inputs. Fill in {names}, or remove the row."]
        elif member.needed and ("assumed" in self.kinds or all(kind.setting for kind in own)):
            errors.append(blank_error(member.needed))  # the sheet would not name them as assumed
        member.error = row.fault or " ".join(errors[:3])
        return member
