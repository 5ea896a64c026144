"""Numbers and quantities as engineers type them. Text is parsed, never evaluated."""

import math
import re
import unicodedata
from functools import lru_cache
from typing import Any, NamedTuple

from frpbook.errors import InputError, quoted
from frpbook.units import quantity as u

_KGF = 9.80665 * u.N
_LBF = u.kip / 1000
_SPELLINGS: dict[str, Any] = {
    "mm millimetre millimetres millimeter millimeters": u.mm,
    "cm": u.m / 100,
    "m metre metres meter meters": u.m,
    'in inch inches "': u.inch,
    "ft foot feet '": u.ft,
    "n": u.N,
    "kn": u.kN,
    "mn": 1000 * u.kN,
    "kgf kg kp": _KGF,
    "tf t tonf": 1000 * _KGF,
    "lbf lb lbs": _LBF,
    "kip kips k": u.kip,
    "pa": u.MPa / 1e6,
    "kpa": u.MPa / 1000,
    "mpa": u.MPa,
    "gpa": u.GPa,
    "psi": u.psi,
    "ksi": u.ksi,
    "msi": 1000 * u.ksi,
    "psf": _LBF / u.ft**2,
    "ksf": u.kip / u.ft**2,
    "pcf": _LBF / u.ft**3,
    "plf": _LBF / u.ft,
    "klf": u.kip / u.ft,
    "nmm": u.N * u.mm,
    "nm": u.N * u.m,
    "knm": u.kN * u.m,
    "knmm": u.kN * u.mm,
    "kncm": u.kN * u.m / 100,
    "mnm": 1000 * u.kN * u.m,
    "kipft kft ftkip ftkips": u.kip * u.ft,
    "kipin inkip inkips": u.kip * u.inch,
    "deg degree degrees °": u.deg,
    "rad": u.rad,
    "%": 0.01,
    "‰": 0.001,
}
_UNITS = {word: size for words, size in _SPELLINGS.items() for word in words.split()}
# Letter case is forgiven, except where the other case is a real unit a billion times off.
_OTHER_UNITS = {"mPa": "MPa", "mN": "MN or kN", "mNm": "MN*m or kN*m", "Mm": "mm", "nm": "N*m"}

_SUPERSCRIPT = re.compile("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_LOOKALIKES = str.maketrans(
    {"−": "-", "–": "-", "º": "°", "˚": "°", "″": '"', "”": '"', "′": "'", "’": "'"}
    | dict.fromkeys("·⋅•∙×", "*")
)
_FACTOR = re.compile(r"""([A-Za-z]+|[°%‰"'])(?:\^(-?\d)|(\d))?(?!\d)""")
_JOIN = re.compile(r"\s*([*/.\-])\s*|\s+")
_NUMBER = re.compile(
    r"(?P<sign>[-+]?)(?P<digits>\d{1,3}(?: \d{3})+(?![\d/])(?:[.,]\d+)?|[.,]?\d[\d.,]*)"
    r"(?:[eE](?P<power>[-+]?\d+)|\s*[*x]\s*10\^(?P<ten>[-+]?\d+))?\s*(?P<unit>.*)",
    re.ASCII | re.DOTALL,
)
_LONGEST = 100


class Parsed(NamedTuple):
    """A value, and the plain spelling that reads back as the same value."""

    value: Any
    text: str


def _tidy(text: str) -> str:
    text = _SUPERSCRIPT.sub(lambda match: "^" + match[0], text).translate(_LOOKALIKES)
    text = unicodedata.normalize("NFKC", text).translate(_LOOKALIKES)
    return " ".join(text.replace("**", "^").replace("^^", "^").split())


@lru_cache(maxsize=512)
def parse_unit(text: str) -> Any:
    """The size of a unit such as `kN*m` or `N/mm2`; a float for '' and '%'."""
    rest = _tidy(text)
    size: Any = 1.0
    sign = 1
    if rest.startswith(("1/", "/")):
        rest, sign = rest.partition("/")[2].strip(), -1
    while rest:
        factor = _FACTOR.match(rest)
        if factor and factor[1] in _OTHER_UNITS:
            raise InputError(f"write {_OTHER_UNITS[factor[1]]}, as {factor[1]} is another unit")
        if not factor or factor[1].lower() not in _UNITS:
            raise InputError(f"{quoted(text)} is not a known unit")
        size = size * _UNITS[factor[1].lower()] ** (sign * int(factor[2] or factor[3] or 1))
        rest = rest[factor.end() :]
        join = _JOIN.match(rest)
        if rest == ".":  # "12 in."
            break
        if rest and (not join or join.end() == len(rest) or (sign < 0 and join[1] != "/")):
            raise InputError(f"{quoted(text)} is not a known unit")
        if join:
            rest, sign = rest[join.end() :], -1 if join[1] == "/" else 1
    return size


def _plain_digits(digits: str) -> str:
    """Digits with a decimal point and no grouping, or an error if they can be read two ways."""
    if " " in digits:
        return digits.replace(" ", "").replace(",", ".")
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", digits):
        whole, decimal = digits.replace(",", ""), digits.replace(",", ".").rstrip("0").rstrip(".")
        raise InputError(f"{digits} is ambiguous: write {whole} or {decimal}")
    if re.fullmatch(r"\d*[.,]?\d*", digits):
        return digits.replace(",", ".")
    if re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+(\.\d*)?", digits):
        return digits.replace(",", "")
    if re.fullmatch(r"[1-9]\d{0,2}(\.\d{3})+(,\d*)?", digits):
        return digits.replace(".", "").replace(",", ".")
    raise InputError(f"{digits} is not a number")


def plain_number(number: float) -> str:
    """The shortest spelling of a float that reads back exactly."""
    return repr(float(number) + 0.0).removesuffix(".0")


@lru_cache(maxsize=4096)
def parse_quantity(text: str) -> Parsed:
    """Read `500 mm`, `0,165 mm`, `72 kip-ft` or `1.5 %`. Without a unit it gives a float."""
    match = _NUMBER.fullmatch(_tidy(text)) if len(text) <= _LONGEST else None
    if not match:
        raise InputError("it is not a number")
    power = match["power"] or match["ten"] or "0"
    number = float(f"{match['sign']}{_plain_digits(match['digits'])}e{power}")
    unit = match["unit"]
    if re.match(r"[-+*(\d]|/\s*\d", unit) and not re.match(r"1/[^\d]", unit):
        raise InputError("it must be one number, as arithmetic is not evaluated")
    try:
        value = number * parse_unit(unit)
    except (OverflowError, ZeroDivisionError):
        raise InputError(f"{quoted(unit)} is not a known unit") from None
    if not math.isfinite(getattr(value, "value", value)):
        raise InputError("it is not a finite number")
    return Parsed(value, f"{plain_number(number)} {unit}".strip())
