"""Finding, loading and running a notebook; its cases; and the record of a run."""

from frpbook.workbook.notebook import Workbook, calculate, load
from frpbook.workbook.parts import include

__all__ = ["Workbook", "calculate", "include", "load"]
