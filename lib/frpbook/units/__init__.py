"""Quantities, and how they are read and printed."""

from frpbook.units import parsing, printing
from frpbook.units.quantity import (
    GPa,
    MPa,
    N,
    Quantity,
    Unit,
    deg,
    ft,
    inch,
    kip,
    kN,
    ksi,
    m,
    magnitude,
    mm,
    psi,
    rad,
    with_unit,
)

__all__ = [
    "GPa",
    "MPa",
    "N",
    "Quantity",
    "Unit",
    "deg",
    "ft",
    "inch",
    "kN",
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
