"""How a quantity prints: fixed engineering units and significant figures."""

import math
import re
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any, NamedTuple

from frpbook.errors import InputError
from frpbook.units.parsing import parse_unit
from frpbook.units.quantity import Quantity

DIGITS = 4
# SI unit: its US counterpart. The first of each dimension is the one used unless told.
_COUNTERPARTS = {
    "mm": "in",
    "mm^2": "in^2",
    "mm^3": "in^3",
    "mm^4": "in^4",
    "kN": "kip",
    "kN*m": "kip*ft",
    "MPa": "ksi",
    "kN/m": "kip/ft",
    "kN/m^3": "kip/ft^3",
    "1/mm": "1/in",
    "deg": "deg",
    "m": "ft",
    "1/m": "1/ft",
    "mm^2/m": "in^2/ft",
    "GPa": "ksi",
}
INCHES = "in inches"  # as a preferred unit: whichever is made of kips and inches
_IN_INCHES = ("ksi", "kip/in", "kip/in^3", "1/in")
_US = re.compile(r"(?i)in|f(oo|ee)?t|kip|lb|[kmp]si|[kp][scl]f|[\"']|\bk\b")
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_chosen = threading.local()


class Shown(NamedTuple):
    """A unit to print in: its size in base SI, and its spellings."""

    size: float
    text: str
    latex: str


_SHARES = {"%": Shown(0.01, "%", r"\;\%"), "‰": Shown(0.001, "‰", r"\;\text{‰}")}


def unit_system() -> str:
    """The system that values are printed in: 'SI' or 'US'."""
    return getattr(_chosen, "system", "SI")


def use_system(system: str) -> None:
    _chosen.system = system


@contextmanager
def shown_in(system: str) -> Iterator[None]:
    """Print in `system` for a while."""
    before = unit_system()
    use_system(system)
    try:
        yield
    finally:
        use_system(before)


def is_us_unit(text: str) -> bool:
    """Whether a unit, or a number with its unit, is of the inch-pound system."""
    return bool(_US.search(text))


def pretty_unit(name: str) -> str:
    """`kN*m` as kN·m, `mm^2` as mm²."""
    return re.sub(r"\^(-?\d+)", lambda x: x[1].translate(_SUPERSCRIPTS), name).replace("*", "·")


def spelt_unit(name: str, size: float = 1.0) -> Shown:
    if name == "deg":
        return Shown(size, "°", r"^{\circ}")
    inverse = re.fullmatch(r"1/([A-Za-z]+)", name)
    spelt = f"{inverse[1]}^-1" if inverse else re.sub(r"(?<=[A-Za-z])(?=\d)", "^", name)
    # As text, so that the dot of kN·m is not spaced like a multiplication.
    latex = re.sub(r"([^^]+?)(?:\^(-?\d+)|$)", r"\\text{\1}^{\2}", spelt.replace("*", "·"))
    return Shown(size, pretty_unit(spelt), r"\;" + latex.replace("^{}", ""))


@cache
def named_unit(name: str) -> Shown:
    return spelt_unit(name.replace("**", "^"), parse_unit(name).value)


def _product(powers: dict[str, int]) -> str:
    return "*".join(unit if n == 1 else f"{unit}^{n}" for unit, n in powers.items() if n)


def _composed(value: Quantity, force: str, length: str) -> Shown:
    of = value.dimensions
    if of.s != -2 * of.kg or of.K:  # a mass, a time or a temperature, from forallpeople
        return spelt_unit(_product({"kg": of.kg, "m": of.m, "s": of.s, "K": of.K, "rad": of.cd}))
    return named_unit(_product({force: of.kg, length: of.m - of.kg, "rad": of.cd}))


def formula_unit(value: Quantity) -> Shown:
    """The unit, among N, mm and MPa, in which empirical formulas take `value`."""
    if value.dimensions == parse_unit("MPa").dimensions:
        return named_unit("MPa")
    return _composed(value, "N", "mm")


@cache
def _declared(prefer: str, us: bool) -> tuple[str, ...]:
    """The author's unit, if it is of the system shown."""
    if prefer == INCHES:
        return _IN_INCHES
    if prefer in _COUNTERPARTS:
        return (_COUNTERPARTS[prefer] if us else prefer,)
    try:
        known = isinstance(parse_unit(prefer), Quantity)
    except InputError:
        return ()
    return (prefer,) if known and (prefer == "rad" or is_us_unit(prefer) == us) else ()


def unit_for(value: Quantity, prefer: str = "") -> Shown:
    """The unit that `value` is printed in. `prefer` is the unit that it was declared in."""
    us = unit_system() == "US"
    for name in _declared(prefer, us):
        if parse_unit(name).dimensions == value.dimensions:
            return named_unit(name)
    for name, counterpart in _COUNTERPARTS.items():
        if parse_unit(name).dimensions == value.dimensions:
            if prefer == INCHES and "ft" in counterpart:
                break
            return named_unit(counterpart if us else name)
    return _composed(value, "kip", "in") if us else formula_unit(value)


def figures(number: float, digits: int = DIGITS) -> str:
    """`number` to `digits` significant figures, in a form that `float` reads.

    Whole numbers under a million are given in full, and exact values lose trailing zeros.
    """
    if number == 0 or not math.isfinite(number):
        return "0" if number == 0 else str(float(number))
    number *= 1 + 1e-14  # halves round up, as by hand: 590.25 is 590.3
    mantissa, _, power = f"{number:.{digits - 1}e}".partition("e")
    if -4 <= int(power) < 6:
        mantissa, power = f"{number:.{max(0, digits - 1 - int(power))}f}", ""
    else:
        power = f"e{int(power)}"
    if "." in mantissa and math.isclose(float(mantissa + power), number, rel_tol=1e-11):
        mantissa = mantissa.rstrip("0").rstrip(".")
    return mantissa + power


def number_latex(number: float, digits: int = DIGITS) -> str:
    if not math.isfinite(number):
        return {"inf": r"\infty", "-inf": r"-\infty"}.get(str(number), r"\text{undefined}")
    mantissa, _, power = figures(number, digits).partition("e")
    return rf"{mantissa} \times 10^{{{power}}}" if power else mantissa


def as_latex(value: Any, digits: int = DIGITS, prefer: str = "") -> str:
    if not isinstance(value, Quantity):
        share = _SHARES.get(prefer, Shown(1, "", ""))
        return number_latex(value / share.size, digits) + share.latex
    unit = unit_for(value, prefer)
    return number_latex(value.value / unit.size, digits) + unit.latex


def as_text(value: Any, digits: int = DIGITS, prefer: str = "") -> str:
    """A number or quantity for a sentence or a table."""
    unit = unit_for(value, prefer) if isinstance(value, Quantity) else _SHARES.get(prefer)
    size = getattr(value, "value", value) / unit.size if unit else value
    mantissa, _, power = figures(size, digits).partition("e")
    number = f"{mantissa}×10{power.translate(_SUPERSCRIPTS)}" if power else mantissa
    if unit is None:
        return number
    return number + unit.text if unit.text == "°" else f"{number} {unit.text}"
