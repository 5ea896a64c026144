"""How to read a schedule that another program wrote: its headings, and the signs of its forces."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from frpbook.batch.patterns import Pattern, is_pattern
from frpbook.errors import InputError, quoted, suggestion
from frpbook.inputs.description import Description
from frpbook.inputs.kinds import Input, Measure, is_load
from frpbook.tablefile import Column, Table, headers, listed
from frpbook.tablefile.cells import is_bare, is_unit, same_unit
from frpbook.units.parsing import parse_unit

NOTE = "note"  # in place of an input: the column is carried through


@dataclass(frozen=True)
class Reading:
    mapped: Mapping[str, tuple[str, str]] = field(default_factory=dict)  # heading: input and unit
    absolute: Sequence[str] = ()  # the loads that are taken by their size
    negate: Sequence[str] = ()  # and those whose sign is reversed
    built: Mapping[str, Pattern] = field(default_factory=dict)  # the inputs made of several columns

    @classmethod
    def of(
        cls,
        about: Description,
        pairs: Sequence[str],
        absolute: Sequence[str],
        negate: Sequence[str],
    ) -> "Reading":
        """From the options --map, --absolute and --negate."""
        inputs, mapped, built = about.inputs, {}, {}
        for pair in pairs:
            source, _, target = pair.rpartition("=")
            heading, (name, unit) = headers.split(source)[0], headers.split(target)
            if not heading or not name:
                raise InputError(f'--map {quoted(pair)} is not HEADING=INPUT, as in "V2=V_u".')
            if name not in inputs and name != NOTE:
                raise InputError(
                    f"--map {quoted(pair)}: {quoted(name)} is not an input of {about.name}."
                    f"{suggestion(name, inputs)} The heading comes first, and then the input."
                )
            if is_pattern(source) and name != NOTE:
                if name in built:
                    raise InputError(f"--map builds {name} twice. Join the two with +.")
                built[name] = _pattern(pair, source.strip(), inputs[name], unit)
                continue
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
        return cls(mapped, absolute, negate, built)

    def applied(
        self, table: Table, columns: list[Column], inputs: Mapping[str, Input]
    ) -> tuple[list[Column], dict[int, str]]:
        """The columns with the units that --map gives, and the input of each mapped place.

        A column in a pattern gives no input of its own, unless it is mapped too.
        """
        changed = {}
        parts = (heading for pattern in self.built.values() for heading in pattern.headings)
        names = {table.column(heading).place: NOTE for heading in parts}
        for heading, (name, unit) in self.mapped.items():
            column = table.column(heading)
            if not (unit or column.unit) and any(is_bare(row[column].text) for row in table):
                unit = _unit_in_name(column.name, inputs.get(name))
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


def _pattern(pair: str, text: str, kind: Input, unit: str) -> Pattern:
    try:
        if unit:
            raise InputError("a unit goes after its own column, as in @{s} cm")
        return Pattern.parse(text, kind)
    except InputError as error:
        raise InputError(f"--map {quoted(pair)}: {error}.") from None


def _unit_in_name(heading: str, kind: Input | None) -> str:
    """The unit that ends a heading such as Width_mm or Mu_kN_m, if it is one of this input's.

    A lone letter is more often a subscript: V_t is not in tonnes.
    """
    if not isinstance(kind, Measure):
        return ""
    words = heading.split("_")[1:]
    for ending in ("*".join(words[-2:]), "/".join(words[-2:]), "".join(words[-1:])):
        named = (len(ending) > 1 or ending == "m") and is_unit(ending)
        if named and isinstance(parse_unit(ending) / parse_unit(kind.unit), float):
            return ending
    return ""


def _is_load(kind: Measure) -> bool:
    return is_load(parse_unit(kind.unit))
