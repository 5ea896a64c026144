"""Quantities, and how they are read and printed."""

from frpbook.units import parsing, printing
from frpbook.units.quantity import (
    MN,
    GPa,
    MPa,
    N,
    Quantity,
    Unit,
    cm,
    deg,
    ft,
    inch,
    kip,
    kN,
    kPa,
    ksi,
    m,
    magnitude,
    mm,
    psi,
    rad,
    with_unit,
)

__all__ = [
    "MN",
    "GPa",
    "MPa",
    "N",
    "Quantity",
    "Unit",
    "cm",
    "deg",
    "ft",
    "inch",
    "kN",
    "kPa",
    "kip",
    "ksi",
    "m",
    "magnitude",
    "mm",
    "psi",
    "rad",
    "with_unit",
]

Quantity._parse_unit = staticmethod(parsing.parse_unit)
Quantity._printing = printing
