"""An area of steel that may be typed as its bars."""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, ClassVar

from frpbook.display import as_text, pretty_unit, unit_system
from frpbook.errors import InputError, quoted
from frpbook.inputs import callouts
from frpbook.inputs.kinds import Input, Measure, is_none
from frpbook.inputs.readings import Reading
from frpbook.symbols import Verbatim
from frpbook.units import Quantity, mm
from frpbook.units.bars import (
    Group,
    MisspeltBarsError,
    Offer,
    in_words,
    is_bars,
    parse_bars,
    spelling,
    spelt_group,
)
from frpbook.units.parsing import Parsed, parse_quantity

_DIAMETER = re.compile(r'[\d.,/ ]{1,8}(?:mm|in|")')


class BarArea(Quantity):
    """The area of some bars, or of so much steel `per_width`.

    That of spaced steel is not a number until it has a width.
    """

    __slots__ = ("groups", "per_width")
    groups: tuple[Group, ...]
    per_width: Parsed | None

    def __init__(
        self,
        groups: tuple[Group, ...],
        width: Quantity = math.nan * mm,
        per_width: Parsed | None = None,
    ) -> None:
        areas = [per_width.value * width] if per_width else [x.area_over(width) for x in groups]
        super().__init__(sum(area.value for area in areas), (mm**2).dimensions)
        object.__setattr__(self, "groups", groups)
        object.__setattr__(self, "per_width", per_width)

    @property
    def spelling(self) -> str:
        return self.per_width.text if self.per_width else spelling(self.groups)


def bars_of(area: Any) -> tuple[Group, ...]:
    """The bars that an input was typed as; none for a plain area, or an area per unit width."""
    return area.groups if isinstance(area, BarArea) else ()


def is_spaced(area: Any) -> bool:
    if not isinstance(area, BarArea):
        return False
    return bool(area.per_width) or any(group.spacing for group in area.groups)


@dataclass(frozen=True)
class BarDiameter(Measure):
    """A length, or the name of a size such as #7, which is stored as its diameter."""

    def _read(self, given: Any) -> tuple[Any, Any]:
        if is_bars(given):
            groups = parse_bars(given, single=True)
            if len(groups) > 1 or groups[0].count != 1 or groups[0].spacing:
                raise MisspeltBarsError("it must be one bar", [Offer(groups[0].size_name)])
            unit = "in" if re.search("#|in$", groups[0].size_name) else "mm"
            given = f"{groups[0].diameter.to(unit):.5g} {unit}"
        return super()._read(given)


@dataclass(frozen=True)
class Bars(Measure):
    """An area, or bars as on a drawing.

    Spaced bars, and an area per unit width, are counted over the input `over`; with None they are
    refused. For stirrups, `spacing` names the input that is their spacing, and the count is the
    legs. A `single` bar needs no count. If another input gives the bar's `diameter`, name it: the
    size is then not open to question.
    """

    over: str | None = field(default="b", kw_only=True)
    spacing: str | None = field(default=None, kw_only=True)
    single: bool = field(default=False, kw_only=True)
    diameter: str | None = field(default=None, kw_only=True)
    takes_text: ClassVar[bool] = True

    @property
    def _stirrups(self) -> bool:
        return bool(self.spacing) and not self.single

    def _read(self, given: Any) -> tuple[Any, Any]:
        if callouts.per_width(given) is not None:
            return self._read_per_width(parse_quantity(given))
        if self.single and isinstance(given, str) and _DIAMETER.fullmatch(given.strip()):
            given = f"Ø{given.strip()}"
            bar = callouts.read_or_advise(given, self._groups, False)[0]
            raise MisspeltBarsError("it is a length", [Offer(bar.text, "for a round bar")])
        if not is_bars(given):
            return super()._read(given)
        groups = callouts.read_or_advise(given, self._groups, self._stirrups)
        return BarArea(groups), spelling(groups)

    def _read_per_width(self, steel: Parsed) -> tuple[Any, Any]:
        if self._stirrups:
            raise InputError(
                f"it is an area per unit length. Multiply it by the spacing, {self.spacing}, to "
                "get the area of one stirrup's legs"
            )
        if self.single or not self.over:
            raise InputError("it is an area per unit width, and these bars are not spread over one")
        if steel.value.value < 0:
            raise InputError("it cannot be negative")
        return BarArea((), per_width=steel), steel.text

    def _groups(self, text: str) -> tuple[Group, ...]:
        groups = parse_bars(text, self.single, self._stirrups)
        spaced = [x for x in groups if x.spacing]
        if self.single and (spaced or sum(x.count or 0 for x in groups) != 1):
            offers = [Offer(groups[0].size_name)] if len(groups) == 1 else []
            raise MisspeltBarsError("it must be one bar", offers)
        if self.spacing and not all(x.count for x in groups):
            texts = [spelt_group(x.count or 2, x.size_name, x.spacing_text) for x in groups]
            offer = Offer("+".join(texts), "for two legs")
            raise MisspeltBarsError("it does not say how many legs a stirrup has", [offer])
        if self.spacing and any(x.spacing != spaced[0].spacing for x in spaced):
            raise InputError("it has more than one spacing")
        if not self.spacing and spaced and not self.over:
            offer = callouts.without_spacing(groups)
            raise MisspeltBarsError("these bars need a count, and no spacing", [offer])
        if not self.spacing:
            callouts.refuse_count_with_spacing(groups)
        area = BarArea(groups)
        if all(x.count for x in groups) and not self._holds(area):
            raise InputError(f"its area, {area}, is out of range. {self.why}".strip())
        return groups

    def counted(self, name: str, area: BarArea, width: Quantity) -> BarArea:
        area = BarArea(area.groups, width, area.per_width)
        if not self._holds(area):
            raise InputError(
                f"{name} = {quoted(area.spelling)}: over {self.over} = {width} its area is "
                f"{area}, which is out of range. Give {self.wanted()}."
            )
        return area

    def wanted(self) -> str:
        us = unit_system() == "US"
        if self.single:
            bars = f"a bar such as {'#3' if us else 'Ø10 or #3'}"
        elif self.spacing:
            bars = f"the legs, such as {'2#3 or 2#3@8 in' if us else '2Ø8 or 2Ø8@200 mm'}"
        elif self.over:
            bars = f"bars such as {callouts.examples(False)}"
        else:
            bars = f"bars such as {'8#6' if us else '8Ø20 or 8#6'}"
        return f"{super().wanted()}, or {bars}"

    def understood(self, stored: Any) -> str:
        if not is_bars(stored):
            return ""
        return in_words(parse_bars(stored, self.single, self._stirrups), self._stirrups)

    def other_readings(self, name: str, stored: Any, inputs: Mapping[str, Any]) -> list[Reading]:
        if self.diameter or not is_bars(stored):
            return []
        metric = callouts.is_metric_member(inputs)
        return callouts.SizeQuestions(name, metric, self._stirrups, self.single).readings(stored)

    def shown(self, value: Any, stored: Any) -> str:
        if not isinstance(value, BarArea):
            return super().shown(value, stored)
        text = " + ".join(group.text for group in value.groups) or pretty_unit(stored)
        if not math.isnan(value.value):
            over = f" over {self.over}" if is_spaced(value) and not self.spacing else ""
            text += f"{over}: {as_text(value, 5, self.unit)}"
        words = self.understood(stored)
        return Verbatim(f"{text} ({words})" if words else text)


def with_spacings(kinds: Mapping[str, Input], given: Mapping[str, Any]) -> Mapping[str, Any]:
    """What was given, with a spacing of none replaced by that in the stirrups' own call-out."""
    for name, bars in given.items():
        kind = kinds.get(name)
        if not (isinstance(kind, Bars) and kind.spacing and kind.spacing in given):
            continue
        if is_none(given[kind.spacing]) and is_bars(bars):
            for group in bars_of(kind.read(name, bars)[0]):
                if group.spacing:
                    given = {**given, kind.spacing: group.spacing_text}
    return given


def follow(
    kinds: Mapping[str, Input], values: Mapping[str, Any], rank: Callable[[str], float] | None
) -> dict[str, tuple[Any, Any]]:
    """What spaced bars make of the inputs, as values with their stored forms.

    They are counted over their width. Stirrups set their spacing if they `rank` above it, having
    been given later, and must otherwise agree with it; with no `rank`, they are left alone.
    """
    found: dict[str, tuple[Any, Any]] = {}
    for name, area in values.items():
        kind = kinds.get(name)
        if not (isinstance(kind, Bars) and is_spaced(area)):
            continue
        typed = area.spelling
        if kind.spacing and rank:
            text = next(x.spacing_text for x in area.groups if x.spacing)
            own, other = kinds[kind.spacing].read(kind.spacing, text), values.get(kind.spacing)
            if other is None or rank(name) > rank(kind.spacing):
                found[kind.spacing] = own
            elif abs(own[0] / other - 1) > 1e-6:
                raise InputError(
                    f"{name} = {quoted(typed)} has a spacing of {text}, but {kind.spacing} = "
                    f"{other}. Make them agree, or give the spacing in only one of them."
                )
        elif kind.over and not kind.spacing and kind.over in values:
            if values[kind.over] is None:
                raise InputError(f"{name} = {quoted(typed)} is counted over {kind.over}. Give it.")
            found[name] = kind.counted(name, area, values[kind.over]), typed
    return found
