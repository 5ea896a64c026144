"""What a workbook is written with."""

from frpbook.errors import InputError
from frpbook.sheet.inputs import Choice, Count, Flag, Measure, Number, Text
from frpbook.sheet.sheet import Sheet
from frpbook.sheet.symbols import Verbatim

__all__ = [
    "Choice",
    "Count",
    "Flag",
    "InputError",
    "Measure",
    "Number",
    "Sheet",
    "Text",
    "Verbatim",
]
