"""One cell, and the number in it."""

import contextlib
import math
import re
from functools import lru_cache
from typing import NamedTuple

from frpbook.errors import InputError
from frpbook.units.parsing import is_feet_and_inches, is_fraction, parse_quantity, parse_unit

_NUMBER = re.compile(r"([-+−–]?)([.,]?\d[\d.,]*)(.*)", re.DOTALL)
_SPACED = re.compile(r"^([-+−]?\d{1,3})((?:[\s'’]\d{3})+)(?![\d/])")
_EITHER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_WITH_POINT = re.compile(r"\d*\.\d+|[1-9]\d{0,2}(,\d{3})+(\.\d*)?")
_WITH_COMMA = re.compile(r"\d*,\d+|[1-9]\d{0,2}(\.\d{3})+(,\d*)?")
FORMULA_STARTS = ("=", "+", "-", "@")  # what a spreadsheet would compute
_FAULTS = {
    "formula": "its formula has no stored value; open the file in a spreadsheet and save it",
    "error": "its formula failed; correct it in the spreadsheet",
    "scaled": "its format shows another number than it holds; format the cell as General",
}


class Cell(NamedTuple):
    """What a cell shows, without the spaces around it. A blank cell has no `text`."""

    text: str = ""
    kind: str = "text"  # or a spreadsheet's own "number" or "date", or one of `_FAULTS`

    @property
    def fault(self) -> str:
        """Why the cell has no value at all, if that is so."""
        return _FAULTS.get(self.kind, "")


BLANK = Cell()


class Marks(NamedTuple):
    """How a file means 1.234 and 1,234: as "decimal", as "thousands", or "" if it is not clear."""

    point: str
    comma: str


@lru_cache(maxsize=1024)
def is_unit(text: str) -> bool:
    try:
        parse_unit(text)
    except (InputError, ArithmeticError):
        return False
    return True


def same_unit(first: str, second: str) -> bool:
    if first == second or not (is_unit(first) and is_unit(second)):
        return first == second
    ratio = parse_unit(first) / parse_unit(second)
    return isinstance(ratio, float) and math.isclose(ratio, 1)


def _parts(text: str) -> tuple[str, str, str] | None:
    """The sign, the digits and the rest of a text that starts with a number."""
    if spaced := _SPACED.match(text):  # 1 234,567 is as clear as 1234,567
        text = spaced[1] + re.sub(r"\D", "", spaced[2]) + text[spaced.end() :]
    match = _NUMBER.fullmatch(text)
    return (match[1], match[2], match[3]) if match else None


@lru_cache(maxsize=1024)
def is_number(text: str) -> bool:
    """Whether it is a number, with or without a unit, whichever the decimal mark."""
    parts = _parts(text)
    if parts is None and text.isascii():
        return False
    for spelling in ("1" + parts[2] if parts else text, f"{text} in"):  # 15/16 is of an inch
        with contextlib.suppress(InputError):
            return bool(parse_quantity(spelling))
        if "/" not in text:
            break
    return False


def is_blank(text: str) -> bool:
    """Whether it is empty, or what people type where no number applies."""
    return text.casefold() in ("", "-", "–", "—", "n/a")


def is_bare(text: str) -> bool:
    """Whether it is a number with no unit."""
    parts = _parts(text)
    return parts is not None and not parts[2]


@lru_cache(maxsize=1024)
def evidence(text: str) -> str:
    """The decimal mark that a number proves, if any; "?." for 1.234 and "?," for 1,234."""
    parts = _parts(text)
    if parts is None or not is_number(text):
        return ""
    if _EITHER.fullmatch(parts[1]) and parts[2][:1] not in ("e", "E"):
        return "?" + parts[1][-4]
    return "." if _WITH_POINT.fullmatch(parts[1]) else "," * bool(_WITH_COMMA.fullmatch(parts[1]))


def marks(proved: set[str], delimiter: str, stated: str | None) -> Marks:
    """Settle the two doubtful forms from the decimal marks that the file's other numbers prove."""
    if stated == "," or (not stated and proved == {","}):
        return Marks("thousands", "decimal")
    if stated:
        return Marks("decimal", "thousands")
    if len(proved) == 2:
        return Marks("", "")
    if delimiter == ";":  # which spreadsheets write where the comma is the decimal mark
        return Marks("decimal", "") if proved else Marks("", "decimal")
    return Marks("decimal", "thousands" if proved else "")


def _settled(text: str, meant: Marks, stated: bool) -> str:
    """The text with its number spelt in a way that has one reading."""
    parts = _parts(text)
    if parts is None:
        return text
    sign, digits, rest = parts
    if _EITHER.fullmatch(digits):
        whole, fraction = digits[:-4], digits[-3:]
        reading = meant.point if "." in digits else meant.comma
        if rest[:1] in ("e", "E"):
            reading = "decimal"
        # A number with its own unit was typed, so it need not follow the spreadsheet's grouping.
        if not reading or (reading == "thousands" and rest and not stated):
            as_decimal = f"{whole}{digits[-4]}{fraction}0"
            raise InputError(f"{digits} is ambiguous: write {whole}{fraction} or {as_decimal}")
        digits = f"{whole}.{fraction}" if reading == "decimal" else whole + fraction
    return sign + digits + rest


def quantity(cell: Cell, unit: str, meant: Marks, stated: bool) -> tuple[str, str]:
    """A cell's number, with a decimal point, and its own unit or else its column's `unit`."""
    if cell.fault or not cell.text:
        raise InputError(cell.fault or "it is blank")
    if cell.kind == "date":
        raise InputError("the spreadsheet holds it as a date; format the cell as a number")
    text = cell.text if cell.kind == "number" else _settled(cell.text, meant, stated)
    if unit and ("/" in text or not text.isascii()) and is_fraction(text) and is_unit(unit):
        text = f"{text} {unit}"
    number, _, own = parse_quantity(text).text.partition(" ")
    if own and unit and not same_unit(own, unit):
        if same_unit(unit, "ft") and is_feet_and_inches(text):
            return f"{float(number) / 12:.15g}", unit
        raise InputError(f"it is in {own}, but its column is in {unit}; give one unit")
    return number, unit or own
