"""Advice on a refused quantity. What it suggests is in range, and in the user's own units."""

import math
import re
from collections.abc import Callable
from typing import Any

from frpbook.errors import InputError
from frpbook.units import Quantity
from frpbook.units.parsing import parse_quantity, parse_unit
from frpbook.units.printing import is_us_unit, unit_for, unit_system

InRange = Callable[[Quantity], bool]

# Units that get typed for one another, with the likeliest of each system first.
_FAMILIES = (
    ("mm", "m", "cm", "in", "ft"),
    ("mm^2", "cm^2", "in^2", "m^2"),
    ("MPa", "GPa", "ksi", "psi", "msi", "kgf/cm2", "kPa"),
    ("kN", "N", "kip", "lbf"),
    ("kN*m", "N*mm", "N*m", "kip*ft", "kip*in", "lbf*ft", "lbf*in"),
    ("kN/m", "N/m", "kip/ft", "lbf/ft"),
    ("kN/m^2", "N/m^2", "psf"),
    ("kN/m^3", "kgf/m^3", "pcf"),
    ("deg", "rad"),
)
_US_COUNTERPARTS = {"kN/m^2": "psf", "kN/m^3": "pcf"}  # where the printed unit is not the usual one
_FRP_STRENGTH = 1000 * parse_unit("MPa")  # an input that takes this may be an FRP's strength


def system_of(given: Any) -> str:
    """The system to give advice in: that of the unit that was typed, or else the one shown."""
    if not isinstance(given, str):
        return unit_system()
    try:
        unit = parse_quantity(given).text.partition(" ")[2]
    except InputError:
        return "US" if re.search(r"""\d\s*(?:["']|in\b)""", given[:200]) else unit_system()
    if not unit:
        return unit_system()
    return "US" if is_us_unit(unit) else "SI"


def span(low: float, high: float, unit: str) -> str:
    """A range such as '5 to 120 MPa', in the system shown. Converted ends are rounded inwards."""
    size = parse_unit(unit)
    if unit_system() == "US" and isinstance(size, Quantity):
        us_unit = _US_COUNTERPARTS.get(unit) or unit_for(size, unit).text
        if is_us_unit(us_unit) and not is_us_unit(unit):
            factor = size.value / parse_unit(us_unit).value
            low, high = _rounded(low * factor, math.ceil), _rounded(high * factor, math.floor)
            unit = us_unit
    return f"{low:.10g} to {high:.10g} {unit}"


def _rounded(number: float, way: Callable[[float], int]) -> float:
    """To three significant figures."""
    if not number or not math.isfinite(number):
        return number
    step = 10.0 ** (math.floor(math.log10(abs(number))) - 2)
    return way(number / step) * step


def _units_that_fit(number: str, declared: str, in_range: InRange) -> list[str]:
    """The units like the `declared` one in which this number is in range, likeliest first."""
    family = next((units for units in _FAMILIES if declared in units), ())
    units = dict.fromkeys([declared, *family])
    return [unit for unit in units if in_range(float(number) * parse_unit(unit))]


def for_no_unit(number: str, declared: str, in_range: InRange) -> str:
    fitting = _units_that_fit(number, declared, in_range)
    us = [unit for unit in fitting if is_us_unit(unit)][:1]
    metric = [unit for unit in fitting if not is_us_unit(unit)][:1]
    if unit_system() == "US":
        units = us or metric
    else:  # a number that is out of range in the declared unit may well be an American's
        units = [declared] if declared in fitting else metric + us
    choices = " or ".join(f'"{number} {unit}"' for unit in units)
    return f"; write it as in {choices}" if units else ""


def for_wrong_unit(number: str, typed: str, declared: str, in_range: InRange) -> str:
    """Another unit, for a value so far out of range that its unit must be wrong."""
    fitting = _units_that_fit(number, declared, in_range)
    fitting.sort(key=lambda unit: is_us_unit(unit) != is_us_unit(typed))
    return f" Did you mean {number} {fitting[0]}?" if fitting else ""


def for_wrong_dimension(number: str, typed: str, declared: str, in_range: InRange) -> str:
    """Why a unit is of the wrong kind. Data sheets often give a fabric's strength per width."""
    words = f"{typed} does not measure the same thing as {declared}."
    wanted = parse_unit(declared).dimensions
    value = float(number) * parse_unit(typed)
    per_width = getattr(value, "dimensions", None) == parse_unit("N/mm").dimensions
    if per_width and wanted == parse_unit("MPa").dimensions and in_range(_FRP_STRENGTH):
        force, length, stress = ("kip", "in", "ksi") if is_us_unit(typed) else ("N", "mm", "MPa")
        words = (
            "it is a force per unit width, and not a stress. Divide it by the thickness of the "
            f"ply: a ply t {length} thick has {value.to(f'{force}/{length}'):.6g} / t, in {stress}."
        )
    if re.search("(?:mm|cm|m|in|ft)$", typed):  # a lost square, as in N/mm for N/mm2
        try:
            squared = float(number) * parse_unit(f"{typed}2")
        except InputError:
            return words
        if getattr(squared, "dimensions", None) == wanted and in_range(squared):
            words += f" Did you mean {number} {typed}2?"
    return words


def for_a_sign(load: Quantity, text: str) -> str:
    """The way forward for a negative load. Its sign may matter, so only the user may drop it."""
    if load.dimensions == parse_unit("kN*m").dimensions:
        proviso = "with the section's tension face to suit (moment = hogging, where there is one)"
    else:
        proviso = "if the sign is only a convention, as of a shear, and not tension or uplift"
    return f". For a signed result of an analysis, write its size, {text.lstrip('-')}, {proviso}"
