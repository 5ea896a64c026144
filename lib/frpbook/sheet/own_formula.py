"""Formulas that a workbook defines in its own cells, where a reader can edit them."""

from collections.abc import Callable
from typing import Any

from frpbook.formula import Backing, Formula


class _Own(Formula):
    """Described on first need: scoring a database defines it again for every test."""

    def __init__(self, function: Any, *about: Any) -> None:
        self.function, self._about = function, about

    def __getattr__(self, name: str) -> Any:
        if about := vars(self).pop("_about", None):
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
