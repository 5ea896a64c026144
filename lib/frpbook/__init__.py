"""Calculation workbooks for concrete with fibre-reinforced polymer."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from frpbook.errors import InputError, WorkbookError

if TYPE_CHECKING:
    from frpbook.jobs import job
    from frpbook.sheet.result import Result
    from frpbook.workbook import calculate
    from frpbook.workbook.casefile import load_case

__version__ = "0.3.1"
__all__ = ["InputError", "Result", "WorkbookError", "__version__", "calculate", "job", "load_case"]

# Loaded on first use, so that `frpbook --help` starts at once.
_HOMES = {
    "calculate": "workbook",
    "job": "jobs",
    "load_case": "workbook.casefile",
    "Result": "sheet.result",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'frpbook' has no attribute {name!r}")
    return getattr(import_module(f"frpbook.{_HOMES[name]}"), name)
