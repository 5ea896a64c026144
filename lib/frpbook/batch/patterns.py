"""An input that `--map` builds from several columns: `{n1}Ø{d1}+{n2}Ø{d2}`, `{Story}-{Label}`."""

import re
from dataclasses import dataclass
from typing import NamedTuple

from frpbook.errors import InputError, quoted
from frpbook.inputs.bars import Bars
from frpbook.inputs.kinds import Input, Text
from frpbook.tablefile import Column, Row, Table, headers
from frpbook.tablefile.cells import is_blank, is_number, is_unit, same_unit
from frpbook.units import mm
from frpbook.units.parsing import is_fraction, parse_quantity, plain_number
from frpbook.units.printing import is_us_unit

EXAMPLE = '"{n1}Ø{d1}+{n2}Ø{d2}=A_s"'
_FIELD = re.compile(r"\{(?:(?P<times>[1-9]) ?\* ?)?(?P<heading>[^{}]+)\}(?P<after>[^{}]*)")
_PLUS_OUTSIDE_BRACES = re.compile(r"\+(?![^{}]*\})")


class _Field(NamedTuple):
    """`{2*ns}Ø` is the column ns, `times` 2, with Ø `after` it."""

    heading: str
    times: int
    after: str


class _Term(NamedTuple):
    """One group of bars: some fixed text, and then the fields."""

    before: str
    fields: tuple[_Field, ...]

    @classmethod
    def parse(cls, text: str) -> "_Term":
        fields = [
            _Field(headers.split(found["heading"])[0], int(found["times"] or 1), found["after"])
            for found in _FIELD.finditer(text)
        ]
        return cls(text.partition("{")[0], tuple(fields))


def is_pattern(text: str) -> bool:
    return "{" in text


@dataclass(frozen=True)
class Pattern:
    """`text` as it was typed, for an input of this `kind`."""

    text: str
    kind: Input
    terms: tuple[_Term, ...]

    @classmethod
    def parse(cls, text: str, kind: Input) -> "Pattern":
        if not isinstance(kind, Bars | Text):
            raise InputError("only bars and text can be built from several columns")
        if re.search("[{}]", _FIELD.sub("", text)):
            raise InputError(f"put each heading in one pair of braces, as in {EXAMPLE}")
        if isinstance(kind, Text):
            return cls(text, kind, (_Term.parse(text),))
        if re.search(r"[\d}]\{|\}\d", text):
            raise InputError(f"two numbers would run together. Part them, as in {EXAMPLE}")
        parts = _PLUS_OUTSIDE_BRACES.split(text)
        return cls(text, kind, tuple(_Term.parse(part.strip()) for part in parts))

    @property
    def headings(self) -> list[str]:
        return [field.heading for term in self.terms for field in term.fields]

    def is_blank(self, table: Table, row: Row) -> bool:
        return all(is_blank(row[table.column(heading)].text) for heading in self.headings)

    def filled(self, table: Table, row: Row) -> str:
        """The input's text for one row. A group of bars with a count of 0 is left out."""
        if isinstance(self.kind, Text):
            [term] = self.terms
            return term.before + "".join(
                row[table.column(field.heading)].text + field.after for field in term.fields
            )
        groups = [_group(term, table, row) for term in self.terms]
        return "+".join(filter(None, groups)) or "0 mm^2"


def _group(term: _Term, table: Table, row: Row) -> str:
    if not term.fields:
        return term.before
    columns = [table.column(field.heading) for field in term.fields]
    empty = [column for column in columns if _is_empty(row[column].text)]
    has_count = not term.before and len(columns) > 1
    count_is_zero = has_count and columns[0] in empty and not is_blank(row[columns[0]].text)
    if count_is_zero or empty == columns:
        return ""
    if empty:
        full = next(column for column in columns if column not in empty)
        raise InputError(
            f"column {empty[0].label} gives nothing, but {full.label} does. Fill it in, or for no "
            "such bars give a count of 0"
        )
    text = term.before
    for field, column in zip(term.fields, columns, strict=True):
        try:
            text += _part(field, table, row, column, is_spacing="@" in text or "/" in text[-2:])
        except InputError as error:
            raise InputError(
                f"column {column.label}, {quoted(row[column].text)}: {error}"
            ) from None
    return text


def _is_empty(text: str) -> bool:
    return is_blank(text) or bool(re.fullmatch(r"0+([.,]0*)?( ?[a-z]{1,2})?", text))


def _part(field: _Field, table: Table, row: Row, column: Column, is_spacing: bool) -> str:
    """A cell with its unit, and the text that follows it."""
    cell = row[column]
    is_name = cell.kind == "text" and (not is_number(cell.text) or cell.text.endswith("M"))
    if is_name or is_fraction(cell.text):  # such as #5, 25M or 5/8
        if field.times != 1:
            raise InputError("it is not a count")
        number, unit = cell.text, "" if is_name else column.unit
    else:
        number, unit = table.quantity(row, column)
        number = plain_number(field.times * float(number))
        if unit and not is_spacing and is_unit(unit) and not is_us_unit(unit):
            diameter = parse_quantity(f"{number} {unit}").value  # a call-out takes mm, and not cm
            if getattr(diameter, "dimensions", None) == mm.dimensions:
                number, unit = f"{diameter.to('mm'):.10g}", "mm"

    stated = re.match(r'\s*(mm|cm|m|in|ft|")(?![a-zA-Z])', field.after)
    if stated and unit:
        if not same_unit(stated[1], unit):
            raise InputError(f"it is in {unit}, but --map says {stated[1]}")
        unit = ""
    return f"{number} {unit}".strip() + field.after
