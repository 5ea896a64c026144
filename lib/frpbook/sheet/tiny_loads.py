"""Doubts about loads so small that they were probably meant a thousand times as large."""

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from frpbook.display import as_text
from frpbook.inputs.kinds import Input, Measure, is_grouped, is_load
from frpbook.sheet.input_usage import Usage
from frpbook.symbols import Verbatim
from frpbook.units import Quantity
from frpbook.units.parsing import parse_quantity, parse_unit

TOPIC = "tiny_load"
# Shares of the capacity. A load of twice the capacity, typed in N for kN, comes to the first.
_TINY = 0.002
_TINY_IF_GROUPED = 0.01  # 1.200 kN is suspect for its spelling too
_AREA_LOAD = "kN/m^2"
_TINY_AREA_LOAD = 0.03  # in that unit; the lightest ceiling weighs more


class TinyLoads(NamedTuple):
    """The doubts, and the notes that take their place where the engineer confirmed the input."""

    doubts: list[str]
    confirmed: list[str]


def find(usage: Usage, capacities: Iterable[Any]) -> TinyLoads:
    found = TinyLoads([], [])
    sizes = [x for x in capacities if isinstance(x, Quantity)]
    for name, label, typed in _loads_given(usage):
        load = parse_quantity(typed).value
        capacity = max((x for x in sizes if x.dimensions == load.dimensions), default=None)
        words = _why_tiny(load, capacity)
        is_confirmed = name in usage.origins.settings["confirmed"]
        if is_grouped(typed) and capacity and is_load(load) and load < _TINY_IF_GROUPED * capacity:
            also = f' and add "{name}" to confirmed' if words and not is_confirmed else ""
            found.doubts.append(_grouped_doubt(label, typed, load, also))
        elif words and is_confirmed:
            note = f"The engineer's own, by confirming {name}: {label} = {typed} is {words}."
            found.confirmed.append(Verbatim(note))
        elif words:
            remedy = f'Check its unit. If it is right, add "{name}" to confirmed.'
            found.doubts.append(Verbatim(f"{label} = {typed} is {words}. {remedy}"))
    return found


def _loads_given(usage: Usage) -> Iterator[tuple[str, str, str]]:
    """The input's name, the label and the text of each load that was given and used."""
    origins = usage.origins
    for name, kind in origins.kinds.items():
        if name in origins.rank:
            for label, cell, typed in kind.cells(name, origins.stored[name]):
                if _takes_loads(cell) and isinstance(typed, str) and usage.is_used(name):
                    yield name, label, typed


def _takes_loads(kind: Input) -> bool:
    return isinstance(kind, Measure) and (kind.unit == _AREA_LOAD or is_load(parse_unit(kind.unit)))


def _why_tiny(load: Quantity, capacity: Quantity | None) -> str:
    """Words that follow 'is'; or nothing, for an ordinary load or none at all."""
    if not load:
        return ""
    if not is_load(load):
        is_tiny = abs(load.to(_AREA_LOAD)) < _TINY_AREA_LOAD
        return "next to nothing, for a load on a floor" if is_tiny else ""
    if capacity and abs(load) < _TINY * capacity:
        return f"next to nothing beside the capacity, {as_text(capacity, 3)}"
    return ""


def _grouped_doubt(label: str, typed: str, load: Quantity, also: str) -> str:
    number, _, unit = typed.partition(" ")
    return Verbatim(
        f"{label} = {typed} is read as {as_text(load)}, under 1 % of the capacity. "
        f"If the point groups thousands, write {number.replace('.', '')} {unit}; "
        f"if it is a decimal point, write {number}0 {unit}{also}."
    )
