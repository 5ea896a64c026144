"""The sizes of reinforcing bars in each national series, and the names that two series share."""

import math
from typing import NamedTuple

from frpbook.units.parsing import plain_number
from frpbook.units.quantity import Quantity, inch, mm

# ASTM A615 size: diameter in inches, and area in square inches. These are the common sizes.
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
_ALL_US_SIZES = US_SIZES | {2: (0.25, 0.05), 14: (1.693, 2.25), 18: (2.257, 4.00)}
# ASTM A615M names the same bars by their diameter in mm. Its No. 10 is the US #3: see `rivals`.
_SOFT_METRIC = {
    13: (12.7, 129),
    16: (15.9, 199),
    19: (19.1, 284),
    22: (22.2, 387),
    25: (25.4, 510),
    29: (28.7, 645),
    32: (32.3, 819),
    36: (35.8, 1006),
    43: (43.0, 1452),
    57: (57.3, 2581),
}
# CSA G30.18 size: diameter in mm, and area in square mm.
CANADIAN_SIZES = {
    10: (11.3, 100),
    15: (16.0, 200),
    20: (19.5, 300),
    25: (25.2, 500),
    30: (29.9, 700),
    35: (35.7, 1000),
    45: (43.7, 1500),
    55: (56.4, 2500),
}
# Japanese and Korean D bars that are thinner than their name: the diameter in mm.
_THIN_D_BARS = {10: 9.53, 13: 12.7, 16: 15.9, 29: 28.6, 32: 31.8}
# The numbers that name a US bar in one country, and a much thinner bar in mm in another.
SHARED_NUMBERS = (6, 8, 10, 14, 18)
THINNEST, THICKEST = 3 * mm, 60 * mm


class Size(NamedTuple):
    """One bar. `name` is its plain spelling, such as Ø20, #8, 25M or R10."""

    name: str
    diameter: Quantity
    area: Quantity


def _round(name: str, diameter: Quantity) -> Size:
    return Size(name, diameter, math.pi / 4 * diameter**2)


def in_millimetres(diameter: float, letter: str = "Ø") -> Size:
    """A bar that is named by its diameter. The letter R marks a plain bar."""
    if letter == "D" and diameter not in _THIN_D_BARS:
        letter = "Ø"
    return _round(f"{letter}{plain_number(diameter)}", diameter * mm)


def in_inches(diameter: float) -> Size:
    """A bar given in inches. With the diameter of a common US size, it has that size's area."""
    name = f"Ø{plain_number(diameter)} in"
    for inches, area in US_SIZES.values():
        if diameter == inches:
            return Size(name, inches * inch, area * inch**2)
    return _round(name, diameter * inch)


def numbered(number: int) -> Size | None:
    """The bar that # and this number stand for: a US size, or else a soft-metric one."""
    if number in _ALL_US_SIZES:
        diameter, area = _ALL_US_SIZES[number]
        return Size(f"#{number}", diameter * inch, area * inch**2)
    if number in _SOFT_METRIC:
        diameter, area = _SOFT_METRIC[number]
        return Size(f"#{number}", diameter * mm, area * mm**2)
    return None


def canadian(number: int) -> Size | None:
    if number not in CANADIAN_SIZES:
        return None
    diameter, area = CANADIAN_SIZES[number]
    return Size(f"{number}M", diameter * mm, area * mm**2)


def us_number(size: Size) -> int | None:
    """The common US size that has this bar's diameter, if it was given in inches."""
    names = {in_inches(inches).name: number for number, (inches, _) in US_SIZES.items()}
    return names.get(size.name)


class Rivals(NamedTuple):
    """The bars that one name may stand for, each by a name that means only that bar."""

    taken: Size  # what the name is read as
    others: tuple[Size, ...]  # all thinner, and the thinnest last


def rivals(name: str) -> Rivals | None:
    """What else a size's name means on some drawings, if that is a thinner bar."""
    if name[0] not in "#D":
        return None
    number = int(name[1:])
    metric = in_millimetres(number)
    if name[0] == "D":
        return Rivals(metric, (in_millimetres(_THIN_D_BARS[number]),))
    if number == 10:
        return Rivals(in_inches(1.27), (metric, Size("#3", *in_inches(0.375)[1:])))
    if number in SHARED_NUMBERS:
        return Rivals(in_inches(_ALL_US_SIZES[number][0]), (metric,))
    same_bar = {22: 7, 25: 8, 32: 10}.get(number)  # the soft-metric bars that exceed their name
    return Rivals(in_inches(US_SIZES[same_bar][0]), (metric,)) if same_bar else None
