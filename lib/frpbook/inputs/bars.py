"""An area of steel that may be typed as its bars."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, ClassVar

from frpbook.display import as_text
from frpbook.errors import InputError, quoted
from frpbook.inputs.kinds import Input, Measure
from frpbook.symbols import Verbatim
from frpbook.units import Quantity, mm
from frpbook.units.bars import EXAMPLES, Group, is_bars, parse_bars, spelling


class BarArea(Quantity):
    """The area of some bars. That of spaced bars is not a number until they have a width."""

    __slots__ = ("groups",)
    groups: tuple[Group, ...]

    def __init__(self, groups: tuple[Group, ...], width: Quantity = math.nan * mm) -> None:
        super().__init__(sum(x.area_over(width).value for x in groups), groups[0].area.dimensions)
        object.__setattr__(self, "groups", groups)


def bars_of(area: Any) -> tuple[Group, ...]:
    """The bars that an input was typed as; none for a plain area."""
    return area.groups if isinstance(area, BarArea) else ()


def is_spaced(area: Any) -> bool:
    return isinstance(area, BarArea) and any(group.spacing for group in area.groups)


@dataclass(frozen=True)
class Bars(Measure):
    """An area, or bars as on a drawing.

    Spaced bars are counted over the input `over`; with None they are refused. For stirrups,
    `spacing` names the input that is their spacing, and the count is the legs. A `single` bar
    needs no count.
    """

    over: str | None = field(default="b", kw_only=True)
    spacing: str | None = field(default=None, kw_only=True)
    single: bool = field(default=False, kw_only=True)
    takes_text: ClassVar[bool] = True

    def _read(self, given: Any) -> tuple[Any, Any]:
        if not is_bars(given):
            return super()._read(given)
        groups = parse_bars(given, self.single)
        spaced = [x for x in groups if x.spacing]
        if self.single and (spaced or sum(x.count or 0 for x in groups) != 1):
            raise InputError("it must be one bar")
        if self.spacing and not all(x.count for x in groups):
            raise InputError("it does not say how many legs a stirrup has")
        if self.spacing and any(x.spacing != spaced[0].spacing for x in spaced):
            raise InputError("it has more than one spacing")
        if not self.spacing and spaced and not self.over:
            raise InputError("these bars need a count, and no spacing")
        if not self.spacing and any(x.count for x in spaced):
            raise InputError("it has both a count and a spacing, and only one can give the area")
        area = BarArea(groups)
        if all(x.count for x in groups) and not self._holds(area):
            raise InputError(f"its area, {area}, is out of range. {self.why}".strip())
        return area, spelling(groups)

    def counted(self, name: str, area: BarArea, width: Quantity) -> BarArea:
        area = BarArea(area.groups, width)
        if not self._holds(area):
            raise InputError(
                f"{name} = {quoted(spelling(area.groups))}: over {self.over} = {width} its area is "
                f"{area}, which is out of range. Give {self.wanted()}."
            )
        return area

    def wanted(self) -> str:
        if self.single:
            return f"{super().wanted()}, or a bar such as Ø10 or #3"
        if self.spacing:
            return f"{super().wanted()}, or the legs, such as 2Ø8 or 2#3@8 in"
        return f"{super().wanted()}, or bars such as {EXAMPLES if self.over else '8Ø20 or 8#6'}"

    def shown(self, value: Any, stored: Any) -> str:
        if not isinstance(value, BarArea):
            return super().shown(value, stored)
        if math.isnan(value.value):
            return Verbatim(stored)
        bars = " + ".join(group.text for group in value.groups)
        over = f" over {self.over}" if is_spaced(value) and not self.spacing else ""
        return Verbatim(f"{bars}{over}: {as_text(value, 5, self.unit)}")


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
        typed = spelling(area.groups)
        if kind.spacing and rank:
            text = next(x.text for x in area.groups if x.spacing).partition("@")[2]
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
