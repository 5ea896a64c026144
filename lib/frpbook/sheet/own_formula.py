"""Formulas that a workbook defines in its own cells, where a reader can edit them."""

import linecache
from collections.abc import Callable
from types import FunctionType
from typing import Any

from frpbook.formula import Backing, Formula
from frpbook.sheet.journal import NAME


def _keep_source(function: FunctionType) -> None:
    """Let `inspect` find the lines of a function whose cell ran outside a kernel."""
    code = function.__code__
    if code.co_filename == "<cell>":
        cells = (entry.cell for entry in reversed(function.__globals__[NAME].entries))
        if source := next((x.source for x in cells if code.co_name in x.assigns), ""):
            name = f"<cell {hash(source)}>"
            linecache.cache[name] = (len(source), None, f"{source}\n".splitlines(True), name)
            function.__code__ = code.replace(co_filename=name)


class _Own(Formula):
    """Described on first need: scoring a database defines it again for every test."""

    def __init__(self, function: Any, *about: Any) -> None:
        self.function, self._about = function, about

    def __getattr__(self, name: str) -> Any:
        if about := vars(self).pop("_about", None):
            _keep_source(vars(self)["function"])
            Formula.__init__(self, self.function, *about)
        return object.__getattribute__(self, name)

    # Each run's definition is the same formula, so a cache of its lines keeps no sheet alive.
    def __hash__(self) -> int:
        return hash(self.function.__code__)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Own) and self.function.__code__ == other.function.__code__


def step(
    symbol: str, source: str = "", backing: Backing = "mechanics"
) -> Callable[[Callable[..., Any]], Formula]:
    """As `formula`, for an equation in an ordinary cell that later steps use more than once."""
    return lambda function: _Own(function, symbol, source, backing, False)
