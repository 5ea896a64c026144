"""A model: its strength, its range, and its score on the tests."""

import math
from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from typing import Any

import numpy as np

from frpbook.display import as_text
from frpbook.formula import Formula
from frpbook.models.confinement.columns import Columns, specimens
from frpbook.models.scores import Score, score
from frpbook.units import MPa, Quantity, deg, magnitude, mm, with_unit

_NOISE = 1e-9  # 18 in is 1.5 times 12 in, whatever the conversion leaves


@dataclass(frozen=True)
class Limit:
    """Bounds on a value, or on a ratio such as "h/b". With `strict`, `low` itself is outside."""

    quantity: str
    low: Any = -math.inf
    high: Any = math.inf
    strict: bool = False

    def __str__(self) -> str:
        low, high = (
            as_text(x) if math.isfinite(magnitude(x)) else "" for x in (self.low, self.high)
        )
        if low and high:
            return f"{self.quantity} from {low} to {high}"
        if high:
            return f"{self.quantity} up to {high}"
        return f"{self.quantity} {'above' if self.strict else 'at least'} {low}"

    def _value(self, columns: Columns) -> Any:
        top, _, bottom = self.quantity.partition("/")
        return columns[top] / columns[bottom] if bottom else columns[top]

    def holds(self, columns: Columns) -> Any:
        value, low, high = self._value(columns), magnitude(self.low), magnitude(self.high)
        above = value > low * (1 + _NOISE) if self.strict else value >= low * (1 - _NOISE)
        return above & (value <= high * (1 + _NOISE))

    def breach(self, column: Columns) -> str:
        """How one column breaks this limit, in words."""
        value = self._value(column)
        limit = self.high if value > magnitude(self.high) else self.low
        shown = with_unit(value, limit) if isinstance(limit, Quantity) else value
        side = "above " if self.strict and limit is self.low else ""
        return f"{self.quantity} = {as_text(shown)}, limit {side}{as_text(limit)}"


# The envelope of the tests.
TESTED_SIZES = (
    Limit("b", low=90 * mm),
    Limit("h", high=640 * mm),
    Limit("h/b", high=2),
    Limit("f_co", 10 * MPa, 55 * MPa),
    Limit("f_lu/f_co", 0.08, 2.6),
)
TESTED = (*TESTED_SIZES, Limit("theta", high=0 * deg))


@dataclass(frozen=True, eq=False)
class Model:
    """`strength` gives f_cc in MPa, from arguments that are named as in `Columns`.

    It is in range within its own `limits` and the `common` ones, unless `never` gives a reason
    why it never is. One fitted to the tests is scored on its `left_out` predictions.
    """

    name: str
    strength: Callable[..., Any]
    limits: Sequence[Limit] = ()
    _: KW_ONLY
    square_only: bool = False
    common: Sequence[Limit] = TESTED
    never: str = ""
    left_out: Callable[[], np.ndarray] | None = None

    def predict(self, columns: Columns) -> np.ndarray:
        """The strengths in MPa, with NaN where the model is not defined."""
        function = self.strength
        if not isinstance(function, Formula):  # it may use `if` and `math`
            function = np.vectorize(function, otypes=[float])
        f_cc = function(*columns.arguments(self.strength))
        return np.where(np.logical_or(columns["square"], not self.square_only), f_cc, np.nan)

    def in_range(self, columns: Columns) -> Any:
        inside = np.logical_or(columns["square"], not self.square_only) & (not self.never)
        for limit in (*self.limits, *self.common):
            inside = inside & limit.holds(columns)
        return inside

    @cached_property
    def predicted(self) -> np.ndarray:
        """Its strength for each of the tests."""
        return self.left_out() if self.left_out else self.predict(specimens())

    def score(self, among: Any = slice(None)) -> Score:
        """Its score on the tests, or on those for which `among` is true."""
        return score(specimens()["f_cc"][among], self.predicted[among])

    @property
    def lowest_ratio(self) -> float:
        """Test over predicted, for the test that it over-predicts most."""
        return float(np.nanmin(specimens()["f_cc"] / self.predicted))
