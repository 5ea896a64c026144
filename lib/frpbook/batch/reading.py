"""How to read a schedule that another program wrote: its headings, and the signs of its forces."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from frpbook.errors import InputError, quoted, suggestion
from frpbook.inputs.description import Description
from frpbook.inputs.kinds import Measure, is_load
from frpbook.tablefile import Column, Table, headers, listed
from frpbook.tablefile.cells import same_unit
from frpbook.units.parsing import parse_unit

NOTE = "note"  # in place of an input: the column is carried through


@dataclass(frozen=True)
class Reading:
    mapped: Mapping[str, tuple[str, str]] = field(default_factory=dict)  # heading: input and unit
    absolute: Sequence[str] = ()  # the loads that are taken by their size
    negate: Sequence[str] = ()  # and those whose sign is reversed

    @classmethod
    def of(
        cls,
        about: Description,
        pairs: Sequence[str],
        absolute: Sequence[str],
        negate: Sequence[str],
    ) -> "Reading":
        """From the options --map, --absolute and --negate."""
        inputs, mapped = about.inputs, {}
        for pair in pairs:
            heading, _, target = pair.rpartition("=")
            heading, (name, unit) = headers.split(heading)[0], headers.split(target)
            if not heading or not name:
                raise InputError(f'--map {quoted(pair)} is not HEADING=INPUT, as in "V2=V_u".')
            if name not in inputs and name != NOTE:
                raise InputError(
                    f"--map {quoted(pair)}: {quoted(name)} is not an input of {about.name}."
                    f"{suggestion(name, inputs)} The heading comes first, and then the input."
                )
            if heading in mapped:
                raise InputError(f"--map names the column {quoted(heading)} twice. Remove one.")
            mapped[heading] = name, unit
        loads = [x for x, y in inputs.items() if isinstance(y, Measure) and _is_load(y)]
        for option, names in (("--absolute", absolute), ("--negate", negate)):
            for name in (x for x in names if x not in loads):
                raise InputError(
                    f"{option} {quoted(name)} is not a force or a moment of {about.name}. "
                    f"Those are: {listed(loads, 20) or 'none'}."
                )
        for name in set(absolute) & set(negate):
            raise InputError(f"Both --absolute and --negate name {name}. Remove one.")
        return cls(mapped, absolute, negate)

    def applied(self, table: Table, columns: list[Column]) -> tuple[list[Column], dict[int, str]]:
        """The columns with the units that --map gives, and the input of each mapped place."""
        changed, names = {}, {}
        for heading, (name, unit) in self.mapped.items():
            column = table.column(heading)
            if unit and column.unit and not same_unit(unit, column.unit):
                raise InputError(
                    f"--map gives {name} in {unit}, but column {column.label} is in "
                    f"{column.unit}. Leave the unit out of the option."
                )
            changed[column], names[column.place] = column._replace(unit=column.unit or unit), name
        return [changed.get(column, column) for column in columns], names

    def signed(self, name: str, number: str) -> tuple[str, str]:
        """A cell's number as the input takes it, and what was done to it, if anything."""
        negative = number.startswith("-")
        if name in self.negate and float(number):
            return number[1:] if negative else f"-{number}", "its sign was reversed (--negate)"
        if name in self.absolute and negative:
            return number[1:], "it was taken by its size (--absolute)"
        return number, ""


def _is_load(kind: Measure) -> bool:
    return is_load(parse_unit(kind.unit))
