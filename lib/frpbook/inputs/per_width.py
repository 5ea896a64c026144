"""A strength or a modulus that a data sheet gives for each unit of a ply's width: `480 kN/m`."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from frpbook.display import as_text, pretty_unit
from frpbook.errors import InputError, quoted
from frpbook.inputs.kinds import Input, Measure, is_grouped
from frpbook.symbols import Verbatim
from frpbook.units import Quantity
from frpbook.units.parsing import parse_quantity, parse_unit

_FORCE_PER_WIDTH = parse_unit("kN/m").dimensions


class _PerWidth(Quantity):
    """The force on each unit of width; and, once it has a thickness, the stress."""

    __slots__ = ("force", "text")
    force: Quantity
    text: str

    def __init__(self, value: Quantity, force: Quantity, text: str) -> None:
        super().__init__(value.value, value.dimensions)
        object.__setattr__(self, "force", force)
        object.__setattr__(self, "text", text)


@dataclass(frozen=True)
class PlyStress(Measure):
    """A stress, or a force on each unit of width, which is divided by the input `over`."""

    over: str = field(default="t_f", kw_only=True)

    def _read(self, given: Any) -> tuple[Any, Any]:
        if isinstance(given, Quantity) and given.dimensions == _FORCE_PER_WIDTH:
            given = f"{given.to('kN/m'):.15g} kN/m"
        if isinstance(given, str):
            force, text = parse_quantity(given)
            if getattr(force, "dimensions", None) == _FORCE_PER_WIDTH:
                return _PerWidth(force, force, text), text
        return super()._read(given)

    def divided(self, name: str, value: _PerWidth, thickness: Quantity) -> _PerWidth:
        stress = value.force / thickness
        if not self._holds(stress):
            grouped = " A point is a decimal point." * is_grouped(value.text)
            raise InputError(
                f"{name} = {quoted(value.text)}: over {self.over} = {thickness} it is {stress}, "
                f"which is out of range.{grouped} Give {self.wanted()}."
            )
        return _PerWidth(stress, value.force, value.text)

    def wanted(self) -> str:
        return f"{super().wanted()}, or one ply's force for each unit of width, in kN/m or kip/in"

    def shown(self, value: Any, stored: Any) -> str:
        if not isinstance(value, _PerWidth):
            return super().shown(value, stored)
        stress = as_text(value, prefer=self.unit)
        return Verbatim(f"{stress} ({pretty_unit(stored)} over {self.over})")


def follow(kinds: Mapping[str, Input], values: Mapping[str, Any]) -> dict[str, tuple[Any, Any]]:
    """Each force on a unit of width as a stress, with its stored form."""
    found = {}
    for name, value in values.items():
        if not isinstance(value, _PerWidth):
            continue
        kind = kinds[name]
        if not isinstance(kind, PlyStress) or kind.over not in values:
            continue
        thickness = kinds[kind.over]
        is_ply = not thickness.when.keys() <= values.keys() or thickness.applies(values)
        if kind.when.keys() <= values.keys() and not kind.applies(values):
            is_ply = True  # it plays no part, so nothing hangs on it
        if values[kind.over] is None or not is_ply:
            raise InputError(
                f"{name} = {quoted(value.text)} is a force for each unit of width, but there is "
                f"no thickness {kind.over} to divide it by. Give a stress, in {kind.unit}."
            )
        found[name] = kind.divided(name, value, values[kind.over]), value.text
    return found
