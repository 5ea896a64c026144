"""What a workbook is written with."""

from frpbook.errors import InputError
from frpbook.sheet.bars import Bars, bars_of
from frpbook.sheet.first_screen import opening
from frpbook.sheet.inputs import (
    GIVEN,
    NOT_ZERO,
    Choice,
    Condition,
    Count,
    Flag,
    Measure,
    Number,
    Text,
)
from frpbook.sheet.rows import AnyOf, Rows, Several
from frpbook.sheet.sheet import Sheet
from frpbook.sheet.symbols import Verbatim

__all__ = [
    "GIVEN",
    "NOT_ZERO",
    "AnyOf",
    "Bars",
    "Choice",
    "Condition",
    "Count",
    "Flag",
    "InputError",
    "Measure",
    "Number",
    "Rows",
    "Several",
    "Sheet",
    "Text",
    "Verbatim",
    "bars_of",
    "opening",
]
