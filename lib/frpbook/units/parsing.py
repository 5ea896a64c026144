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
    "μm um micron microns": u.mm / 1000,
    "cm centimetre centimetres centimeter centimeters": u.m / 100,
    "dm": u.m / 10,
    "m metre metres meter meters": u.m,
    'in ins inch inches pulg "': u.inch,
    "ft foot feet '": u.ft,
    "n newton newtons": u.N,
    "dan": 10 * u.N,
    "kn kilonewton kilonewtons": u.kN,
    "mn": 1000 * u.kN,
    "kgf kg kp": _KGF,
    "tf t tn tnf tonf tonne tonnes": 1000 * _KGF,
    "lbf lb lbs pound pounds": _LBF,
    "kip kips k": u.kip,
    "pa": u.MPa / 1e6,
    "kpa": u.MPa / 1000,
    "mpa": u.MPa,
    "gpa": u.GPa,
    "ksc": _KGF / (u.m / 100) ** 2,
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
    "danm mdan": 10 * u.N * u.m,
    "knm mkn": u.kN * u.m,
    "knmm": u.kN * u.mm,
    "kncm": u.kN * u.m / 100,
    "mnm": 1000 * u.kN * u.m,
    "kgm kgfm kpm mkg mkp": _KGF * u.m,
    "kgcm kgfcm": _KGF * u.m / 100,
    "tm tfm tnm tonfm mt": 1000 * _KGF * u.m,
    "lbft lbfft ftlb ftlbs ftlbf": _LBF * u.ft,
    "lbin lbfin inlb inlbs inlbf": _LBF * u.inch,
    "kipft kft ftkip ftkips": u.kip * u.ft,
    "kipin inkip inkips": u.kip * u.inch,
    "deg degree degrees grados °": u.deg,
    "rad radian radians": u.rad,
    "% percent": 0.01,
    "‰": 0.001,
    "με microstrain": 1e-6,
}
_UNITS = {word: size for words, size in _SPELLINGS.items() for word in words.split()}
# Letter case is forgiven, except where the other case is a real unit a billion times off.
_OTHER_UNITS = {"mPa": "MPa", "mN": "MN or kN", "mNm": "MN*m or kN*m", "Mm": "mm", "nm": "N*m"}
_TON = "tf for the metric tonne (9.807 kN), or kip for the US ton (2 kip) or the UK ton (2.24 kip)"
_AMBIGUOUS = dict.fromkeys(["ton", "tons", "tonm"], _TON)
_AMBIGUOUS |= dict.fromkeys(["mil", "mils"], "mm for millimetres, or in (1 mil is 0.001 in)")
_RESPELT = [
    (re.compile(pattern, re.IGNORECASE), plain)
    for pattern, plain in [
        (r"\b(in|ft)\.(?=[-^/*\d])", r"\1"),  # in.² and in.-kip, as ACI prints them
        (r"\b(?:square|sq)\.? ?([a-z]+)", r"\1^2"),
        (r"\b(?:cubic|cu)\.? ?([a-z]+)", r"\1^3"),
        (" per ", "/"),
        (" x ", "*"),
    ]
]

_SUPERSCRIPT = re.compile("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_LOOKALIKES = str.maketrans(
    {"−": "-", "–": "-", "º": "°", "˚": "°", "‐": "-", "‑": "-"}
    | dict.fromkeys("″”“", '"')
    | dict.fromkeys("′’‘´", "'")
    | dict.fromkeys("·⋅•∙×", "*")
)
_FACTOR = re.compile(r"""([A-Za-zμε]+|[°%‰"'])(?:\^(-?\d)|(\d))?(?!\d)""")
_JOIN = re.compile(r"\s*([*/.\-])\s*|\s+")
_NUMBER = re.compile(
    r"(?P<sign>[-+]?)(?P<digits>\d{1,3}(?:[ ']\d{3})+(?![\d/\"])(?:[.,]\d+)?|[.,]?\d[\d.,]*)"
    r"(?:[eE](?P<power>[-+]?\d+)|\s*[*x]\s*10\^(?P<ten>[-+]?\d+))?\s*(?P<unit>.*)",
    re.ASCII | re.DOTALL,
)
_GLYPH = re.compile("[¼-¾⅐-⅞]|[⁰¹²³⁴-⁹]+[⁄/][₀-₉]+")
_FRACTION = r"(?:(?P<whole>\d+)(?: ?- ?| ))?(?P<top>\d+)[/⁄](?P<bottom>\d+)"
_MIXED = re.compile(rf"(?P<sign>[-+]?){_FRACTION} ?(?P<unit>[^\d.,/ ].*|)", re.ASCII)
_FEET_INCHES = re.compile(
    r"(?P<sign>[-+]?)(?P<feet>\d+) ?(?:(?P<mark>')|ft\.?|feet|foot) ?-? ?"
    rf"(?:{_FRACTION}|(?P<inches>\d\d?(?:[.,]\d+)?))"  # 1'200 groups thousands
    r'(?: ?(?:"|in\.?|ins|inch|inches)|(?(mark)|(?!)))',  # 5'10 needs no inch mark
    re.ASCII | re.IGNORECASE,
)
_PLAIN = re.compile(r"(\d{1,15}(?:\.\d{1,20})?)(?: ([a-zA-Z]{1,4}(?:[*/]m|\^?2)?))?", re.ASCII)
_LONGEST = 100


class Parsed(NamedTuple):
    """A value, and the plain spelling that reads back as the same value."""

    value: Any
    text: str


def _tidy(text: str) -> str:
    if _PLAIN.fullmatch(text):
        return text
    if not text.isascii():  # 12½ must not become 121/2
        text = _GLYPH.sub(lambda match: " " + unicodedata.normalize("NFKC", match[0]), text)
    text = _SUPERSCRIPT.sub(lambda match: "^" + match[0], text).translate(_LOOKALIKES)
    text = unicodedata.normalize("NFKC", text).translate(_LOOKALIKES)
    return " ".join(text.replace("**", "^").replace("^^", "^").replace("''", '"').split())


def is_ambiguous(unit: str) -> bool:
    """Whether it is built on a word, such as ton, that names several units."""
    factors = [word.lower() for word in re.findall(r"[^\W\d_]+", unit)]
    return not _AMBIGUOUS.keys().isdisjoint(factors) and all(
        word in _UNITS or word in _AMBIGUOUS for word in factors
    )


@lru_cache(maxsize=512)
def parse_unit(text: str) -> Any:
    """The size of a unit such as `kN*m` or `N/mm2`; a float for '' and '%'."""
    rest = _tidy(text)
    for pattern, plain in _RESPELT:
        rest = pattern.sub(plain, rest)
    size: Any = 1.0
    sign = 1
    if rest.startswith(("1/", "/")):
        rest, sign = rest.partition("/")[2].strip(), -1
    while rest:
        factor = _FACTOR.match(rest)
        if factor and factor[1] in _OTHER_UNITS:
            raise InputError(f"write {_OTHER_UNITS[factor[1]]}, as {factor[1]} is another unit")
        if factor and factor[1].lower() in _AMBIGUOUS:
            raise InputError(f"{factor[1]} is ambiguous: write {_AMBIGUOUS[factor[1].lower()]}")
        # 1m1 is no power of a metre, though kN/m1 is a usual way to write a line load.
        stray = factor and (factor[3] == "0" or (factor[3] == "1" and sign > 0))
        if not factor or stray or factor[1].lower() not in _UNITS:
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
    if " " in digits or "'" in digits:
        return re.sub("[ ']", "", digits).replace(",", ".")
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


def _fraction(match: re.Match[str], inches: bool) -> float:
    """Only a usual fraction is taken, since 150/200 kN may be two loads, and 11/2 a lost space."""
    top, bottom, typed = int(match["top"]), int(match["bottom"]), match["top"]
    usual = bottom in (2, 3, 4, 8) or (bottom in (16, 32, 64) and (inches or match["whole"]))
    if usual and 0 < top < bottom:
        return int(match["whole"] or 0) + top / bottom
    if usual and top > 10 and not match["whole"] and 0 < top % 10 < bottom:
        choices = f"{typed[:-1]} {typed[-1]}/{bottom} or {top / bottom:.6g}"
        raise InputError(f"{top}/{bottom} is ambiguous: write {choices}")
    raise InputError("it must be one number, as arithmetic is not evaluated; write it as a decimal")


def _number_and_unit(text: str) -> tuple[float, str]:
    if match := _PLAIN.fullmatch(text):
        return float(match[1]), match[2] or ""
    text = re.sub(r"^([-+]) (?=\d+[/⁄])", r"\1", text)
    if match := _FEET_INCHES.fullmatch(text):
        inches = _fraction(match, True) if match["top"] else float(_plain_digits(match["inches"]))
        if inches >= 12:
            raise InputError("the inches that follow feet must be under 12")
        number, unit = 12 * int(match["feet"]) + inches, "in"
    elif match := _MIXED.fullmatch(text):
        unit = match["unit"]
        number = _fraction(match, bool(re.match(r"""["']|in|ft|feet|foot|pulg""", unit.lower())))
    elif match := _NUMBER.fullmatch(text):
        power = match["power"] or match["ten"] or "0"
        number, unit = float(f"{_plain_digits(match['digits'])}e{power}"), match["unit"]
    else:
        raise InputError("it is not a number")
    if re.match(r"""['"] ?-? ?\d""", unit):
        raise InputError("write feet and inches as in 12'-6\", with whole feet")
    if re.match(r"[-+*(\d]|/\s*\d", unit) and not re.match(r"1/[^\d]", unit):
        raise InputError("it must be one number, as arithmetic is not evaluated")
    return -number if match["sign"] == "-" else number, unit


def is_fraction(text: str) -> bool:
    """Whether it has the form of `1 1/2`, with no unit."""
    match = _MIXED.fullmatch(_tidy(text)) if len(text) <= _LONGEST else None
    return match is not None and not match["unit"]


def is_feet_and_inches(text: str) -> bool:
    return len(text) <= _LONGEST and bool(_FEET_INCHES.fullmatch(_tidy(text)))


@lru_cache(maxsize=1024)
def parse_quantity(text: str) -> Parsed:
    """Read `500 mm`, `0,165 mm`, `2'-3 1/2"` or `1.5 %`. Without a unit it gives a float."""
    number, unit = _number_and_unit(_tidy(text) if len(text) <= _LONGEST else "")
    try:
        value = number * parse_unit(unit)
    except (OverflowError, ZeroDivisionError):
        raise InputError(f"{quoted(unit)} is not a known unit") from None
    if not math.isfinite(getattr(value, "value", value)):
        raise InputError("it is not a finite number")
    return Parsed(value, f"{plain_number(number)} {unit}".strip())
