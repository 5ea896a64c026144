"""What a workbook is written with."""

from frpbook.errors import InputError
from frpbook.inputs.bars import Bars, bars_of
from frpbook.inputs.callouts import CallOut
from frpbook.inputs.concrete import CylinderStrength
from frpbook.inputs.kinds import (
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
from frpbook.inputs.readings import Reading
from frpbook.inputs.rows import AnyOf, Rows, Several
from frpbook.page.first_screen import opening
from frpbook.sheet.sheet import Sheet
from frpbook.sheet.stirrup_legs import doubt_many_legs
from frpbook.symbols import Verbatim

__all__ = [
    "GIVEN",
    "NOT_ZERO",
    "AnyOf",
    "Bars",
    "CallOut",
    "Choice",
    "Condition",
    "Count",
    "CylinderStrength",
    "Flag",
    "InputError",
    "Measure",
    "Number",
    "Reading",
    "Rows",
    "Several",
    "Sheet",
    "Text",
    "Verbatim",
    "bars_of",
    "doubt_many_legs",
    "opening",
]
