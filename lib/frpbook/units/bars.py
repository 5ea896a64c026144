"""Reinforcing bars as a drawing gives them: `4Ø20+2Ø16`, `3 #8`, `Ø12@150 mm`."""

import math
import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from frpbook.errors import InputError, quoted
from frpbook.units.parsing import parse_quantity, plain_number
from frpbook.units.quantity import Quantity, inch, m, mm

# Size: diameter in inches, and area in square inches.
US_SIZES = {
    3: (0.375, 0.11),
    4: (0.5, 0.20),
    5: (0.625, 0.31),
    6: (0.75, 0.44),
    7: (0.875, 0.60),
    8: (1.0, 0.79),
    9: (1.128, 1.00),
    10: (1.27, 1.27),
    11: (1.41, 1.56),
}
EXAMPLES = "4Ø20+2Ø16, 3#8 or Ø12@150 mm"
_METRIC = r"[øφ⌀∅ɸ]|phi|fi|dia\.?|[thy]"
_US = r"\#|no\.?|n\.?\s?[°o]\.?"
_DECIMAL = r"(?:\d+(?:[.,]\d+)?|\.\d+)"
_INCH = r"""(?:inch(?:es)?|in\.?|")"""
_MARK = re.compile(rf"[øφ⌀∅ɸ#@]|(?<![a-z])(?:{_METRIC}|{_US})\s*\d", re.IGNORECASE)
_GROUP = re.compile(
    rf"""(?:(?P<count>[0-9]{{1,4}})\s*(?:legs?(?:\sof)?|[-x×*])?\s*)?
    (?: (?:{_US})\s*(?P<size>[0-9]{{1,3}})
      | (?:{_METRIC})\s*
        (?: (?P<over>[1357])/(?P<under>[248])\s*{_INCH}
          | (?P<diameter>{_DECIMAL})\s*(?P<unit>mm|{_INCH})? ) )
    (?:\s*(?:@|c/|/|-|at|a|cada)\s*(?P<spacing>{_DECIMAL})\s*(?P<per>mm|cm|m|{_INCH}|ft|')?
       \s*(?:c/c|o\.?c\.?|centres|centers)?)?""",
    re.IGNORECASE | re.VERBOSE,
)
_LOOKALIKES = str.maketrans({"–": "-", "−": "-", "″": '"', "”": '"', "′": "'", "’": "'", "⁄": "/"})
_LONGEST = 200


class Group(NamedTuple):
    """Bars of one size. `area` is that of one bar. `count` or `spacing` may be None, not both."""

    count: int | None  # type: ignore[assignment]
    diameter: Quantity
    area: Quantity
    spacing: Quantity | None
    text: str  # the plain spelling, which reads back as the same group

    def area_over(self, width: Quantity) -> Quantity:
        """The area of them all. Bars with no count are counted over `width`, with no rounding."""
        total: Quantity = self.area * (self.count or width / self.spacing)
        return total


def is_bars(given: object) -> bool:
    """Whether this is meant as bars, rightly written or not, and not as an area."""
    return isinstance(given, str) and bool(_MARK.search(_tidy(given)))


def spelling(groups: Iterable[Group]) -> str:
    return "+".join(group.text for group in groups)


def _tidy(text: str) -> str:
    text = unicodedata.normalize("NFKC", text.translate(_LOOKALIKES)).translate(_LOOKALIKES)
    return " ".join(text.split())


def _size(found: re.Match[str]) -> tuple[Quantity, Quantity, str]:
    """The diameter, area and name of one bar."""
    if found["size"]:
        size = int(found["size"])
        if size not in US_SIZES:
            raise InputError(
                f"#{size} is not a US size from 3 to 11; for a bar of {size} mm, write Ø{size}"
            )
        return US_SIZES[size][0] * inch, US_SIZES[size][1] * inch**2, f"#{size}"
    if found["over"]:
        number, unit = int(found["over"]) / int(found["under"]), "in"
    else:
        number = float(found["diameter"].replace(",", "."))
        unit = "mm" if (found["unit"] or "mm").lower() == "mm" else "in"
    diameter = number * (mm if unit == "mm" else inch)
    if not 3 * mm <= diameter <= 60 * mm:
        raise InputError(f"no bar has a diameter of {number:g} {unit}")
    for size, (inches, area) in US_SIZES.items():
        if (number, unit) == (inches, "in"):
            return diameter, area * inch**2, f"#{size}"
    name = f"Ø{plain_number(number)}{' in' * (unit == 'in')}"
    return diameter, math.pi / 4 * diameter**2, name


def _group(text: str, single: bool) -> Group:
    found = _GROUP.fullmatch(text)
    if not found:
        raise InputError(f"{quoted(text)} cannot be read as bars")
    diameter, area, name = _size(found)
    count = int(found["count"]) if found["count"] else None
    if count == 0:
        raise InputError(f"{quoted(text)} has no bars")
    if not found["spacing"]:
        if not (count or single):
            raise InputError(f"{name} has no count or spacing; write it as in 4{name}")
        return Group(count or 1, diameter, area, None, f"{count or ''}{name}")
    if not found["per"]:
        unit = "in" if found["size"] else "mm"
        raise InputError(
            f"the spacing has no unit; write it as in {count or ''}{name}@{found['spacing']} {unit}"
        )
    per = found["per"].lower()
    per = "in" if re.fullmatch(_INCH, per) else per
    spacing, spelt = parse_quantity(f"{found['spacing']} {per}")
    if not diameter + 20 * mm <= spacing <= 3 * m:
        raise InputError(f"{name} bars cannot be {spelt} apart; check the spacing's unit")
    return Group(count, diameter, area, spacing, f"{count or ''}{name}@{spelt}")


@lru_cache(maxsize=1024)
def parse_bars(text: str, single: bool = False) -> tuple[Group, ...]:
    """Read groups of bars joined by `+`: all of the text, or an `InputError` that says why not.

    With `single`, a size alone, such as `Ø10`, is one bar.
    """
    if len(text) > _LONGEST:
        raise InputError("it is too long to be bars")
    return tuple(_group(part.strip(), single) for part in _tidy(text).split("+"))
