"""What a workbook takes and gives: its inputs, its results and their symbols."""

import math
import operator
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property, reduce
from numbers import Integral, Real
from pathlib import Path
from typing import Any

from frpbook import display
from frpbook.errors import InputError, UnitError, WorkbookError, quoted, suggestion
from frpbook.inputs import bars, fills, per_width
from frpbook.inputs.kinds import Choice, Flag, Input, Measure, Text, Words, is_grouped
from frpbook.units import Quantity
from frpbook.units.parsing import parse_unit
from frpbook.units.quantity import Share, adopted, is_zero

TITLE_BLOCK = ("project", "member", "author", "checker", "revision")
COMMON: dict[str, Input] = {
    "project": Text("Project"),
    "member": Text("Member"),
    "author": Text("Author"),
    "checker": Text("Checker"),
    "revision": Text("Revision"),
    "unit_system": Choice("Units shown; results do not depend on it", ["SI", "US"]),
    "confirmed": Words("Inputs whose default is right for this member", "f_y, exposure; or all"),
    "checked_elsewhere": Words("Checks that the engineer makes elsewhere", "Deflection"),
    "strict": Flag("Refuse member data that is assumed or unused"),
}
PASS_SETTINGS = {"confirmed": (), "checked_elsewhere": (), "strict": False}
COMMON_DEFAULTS: dict[str, Any] = (
    dict.fromkeys(TITLE_BLOCK, "") | {"unit_system": "SI"} | PASS_SETTINGS
)
MARKS = ("assumed", "unused")  # travel with a result's inputs, so that they stay so when read back
_DECIMAL_COMMA = re.compile(r"\s*[-+]?(\d{1,3}([. ]\d{3})+,\d|0?,\d|\d+,(?!\d{3}(?!\d))\d)")


def _is_as_declared(value: Any, unit: str) -> bool:
    if type(value) is Quantity and unit[:1] != "{":
        alike = value.dimensions == getattr(parse_unit(unit), "dimensions", None)
        return alike and math.isfinite(value.value)
    return not unit and type(value) is float and math.isfinite(value)


@dataclass
class Description:
    name: str
    symbols: dict[str, str]
    optional: frozenset[str]
    groups: dict[str, dict[str, Input]] = field(default_factory=dict)
    results: dict[str, tuple[str, str]] = field(default_factory=dict)  # name: (unit, meaning)
    offered: set[str] = field(default_factory=set)  # what else other workbooks may read

    def add(self, group: str, inputs: Mapping[str, Input]) -> None:
        self.groups.setdefault(group, {}).update(inputs)
        for known in ("inputs", "shadowed", "common"):
            vars(self).pop(known, None)

    @cached_property
    def inputs(self) -> dict[str, Input]:
        return reduce(operator.ior, (*self.groups.values(), self.common), {})

    @cached_property
    def shadowed(self) -> list[str]:
        """The settings of the standing whose names a user's workbook has for its own inputs."""
        return [x for group in self.groups.values() for x in PASS_SETTINGS if x in group]

    @property
    def pass_settings(self) -> list[str]:
        return [name for name in PASS_SETTINGS if name not in self.shadowed]

    @cached_property
    def common(self) -> dict[str, Input]:
        """The inputs that every workbook has."""
        return {name: x for name, x in COMMON.items() if name not in self.shadowed}

    @property
    def units(self) -> dict[str, str]:
        """The declared unit of each name, which chooses between mm, m and mm²/m in print."""
        measures = {name: x.unit for name, x in self.inputs.items() if isinstance(x, Measure)}
        return measures | {name: unit for name, (unit, _) in self.results.items()}

    def meaning(self, name: str) -> str:
        if name in self.results:
            return self.results[name][1]
        return self.inputs[name].meaning if name in self.inputs else ""

    def refuse_unknown(self, given: Mapping[str, Any]) -> None:
        inputs = self.inputs
        for name, value in given.items():
            if name in MARKS:
                continue
            if name not in inputs and isinstance(value, Mapping):
                raise InputError(
                    f"{quoted(name)} is not an input of {self.name}.{suggestion(name, inputs)} "
                    "A case file is flat: give each input at the top level, in no section."
                )
            if name not in inputs:
                what = "a result, not an input," if name in self.results else "not an input"
                shown = name if name.isidentifier() and len(name) < 60 else quoted(name)
                raise InputError(
                    f"{shown} is {what} of {self.name}.{suggestion(name, inputs)} "
                    f"`frpbook describe {self.name}` lists the inputs."
                )

    def refuse_mixed_decimals(self, source: Mapping[str, Any]) -> None:
        """Beside a decimal comma, the point of 1.200 kN may well group thousands."""
        if "," not in "".join(map(str, source.values())):
            return
        inputs = self.inputs
        cells = (
            x for name in source if name in inputs for x in inputs[name].cells(name, source[name])
        )
        numeric = {name: (kind, x) for name, kind, x in cells if hasattr(kind, "low")}
        typed = {name: x for name, (_, x) in numeric.items() if isinstance(x, str)}
        comma = next((name for name, text in typed.items() if _DECIMAL_COMMA.match(text)), None)
        for name, text in typed.items():
            if comma and isinstance(numeric[name][0], Measure) and is_grouped(text):
                whole, decimal = text.replace(".", "", 1), re.sub(r"\.(\d{3})", r",\g<1>0", text)
                raise InputError(
                    f"{name} = {quoted(text)} is ambiguous, since {comma} = {quoted(typed[comma])} "
                    f"has a decimal comma. Write {whole.strip()} or {decimal.strip()}."
                )

    def read(
        self, given: Mapping[str, Any], earlier: Mapping[str, Any] | None = None
    ) -> tuple[dict[str, Any], dict[str, Any]]:
        """Validate `given`: the values to compute with, and the same as JSON values.

        With the `earlier` values that they change, those that follow from them are given too.
        """
        self.refuse_unknown(given)
        inputs = self.inputs
        given = bars.with_spacings(inputs, given)
        is_us = str(given.get("unit_system")).strip().upper() == "US"
        with display.shown_in("US" if is_us else display.unit_system()):  # for any advice
            pairs = {x: inputs[x].read(x, value) for x, value in given.items() if x in inputs}
        values = {**(earlier or {}), **{name: pair[0] for name, pair in pairs.items()}}
        changed = set(pairs).__contains__
        if earlier is not None:
            for name, fill in fills.follow(inputs, values, changed).items():
                pairs[name], values[name] = (fill.value, fill.stored), fill.value
        pairs |= per_width.follow(inputs, values)
        pairs |= bars.follow(inputs, values, None if earlier is None else changed)
        return {n: pair[0] for n, pair in pairs.items()}, {n: pair[1] for n, pair in pairs.items()}

    def beside(self, source: Mapping[str, Any], folder: Path) -> dict[str, Any]:
        """The inputs of a file in `folder`, with the paths of its products leading there."""
        kinds = {x: kind for x, kind in self.inputs.items() if isinstance(kind, fills.Filler)}
        return {
            name: kinds[name].beside(given, folder) if name in kinds else given
            for name, given in source.items()
        }

    def reported_in(self, values: Mapping[str, Any]) -> dict[str, str]:
        """Each result's unit. One declared as "{name}" is the text in the variable `name`."""
        return {
            name: values.get(unit[1:-1], "") if unit[:1] == "{" else unit
            for name, (unit, _) in self.results.items()
        }

    def collect(self, values: Mapping[str, Any]) -> dict[str, Any]:
        """The results among `values`, each checked against its declared dimension."""
        found = {}
        for name, (unit, _) in self.results.items():
            value = values.get(name)
            if value is None:
                continue
            if _is_as_declared(value, unit):
                found[name] = value
                continue
            value = adopted(value)
            if unit[:1] == "{":  # a plain number, in the unit that a variable spells
                unit = values[unit[1:-1]]
                size = parse_unit(unit)
                value, unit = (value * size, unit) if isinstance(size, Quantity) else (value, "")
            if unit in ("%", "‰") and isinstance(value, Real):
                value = Share(value)
            elif unit and is_zero(value):
                value = 0 * parse_unit(unit)
            try:
                sized = isinstance(value, Quantity) or (unit and isinstance(value, Share))
                number = value.to(unit) if sized else None if unit else value
            except UnitError:
                number = None
            if not isinstance(number, float | Real):
                raise WorkbookError(
                    f"{name} came out as {quoted(value)}, but it must be "
                    f"{f'in {unit}' if unit else 'a pure number'}. Check its equation."
                )
            if number == math.inf and name.startswith("util_"):
                continue  # no capacity at all: the check reports it
            if not math.isfinite(number):
                raise WorkbookError(f"{name} came out as {number}. Check its equation.")
            if not unit:
                value = int(value) if isinstance(value, Integral) else float(value)
            found[name] = value
        return found
