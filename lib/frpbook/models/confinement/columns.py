"""One column, or many as arrays, from which a formula takes its arguments by their names."""

import inspect
from collections.abc import Callable, Mapping
from functools import cache
from typing import Any

from frpbook.data import confinement
from frpbook.errors import WorkbookError, suggestion
from frpbook.formula import Formula
from frpbook.models.confinement import section, strength
from frpbook.units import magnitude

# These symbols have no one value for a column: they differ from model to model, or face to face.
_LOCAL = ("f_cc", "alpha_1", "alpha_2", "k_3")
_DERIVED: dict[str, Callable[..., Any]] = {"square": section.is_square} | {
    x.symbol: x
    for module in (section, strength)
    for x in vars(module).values()
    if isinstance(x, Formula) and x.symbol not in _LOCAL
}
# What the tests do not record: the workbook's defaults, and no steel.
UNRECORDED = {"epsilon_co": 0.002, "k_epsilon": 0.586, "theta": 0.0, "f_yt": 400.0, "E_s": 2e5}
NO_STEEL = {"A_s": 0.0, "d_t": 0.0, "p_s": 0.0, "q_s": 1.0, "f_le": 0.0, "f_ls": 0.0}


@cache
def _arguments(function: Callable[..., Any]) -> tuple[str, ...]:
    return tuple(inspect.signature(function).parameters)


class Columns:
    """Values by name, in N, mm, MPa and radians. One that is not `given` is derived."""

    def __init__(self, given: Mapping[str, Any]) -> None:
        self._given = given
        self._derived: dict[str, Any] = {}

    def __getitem__(self, name: str) -> Any:
        if name in self._given:
            return magnitude(self._given[name])
        if name not in _DERIVED:
            known = sorted({*self._given, *_DERIVED})
            raise WorkbookError(
                f"A model cannot ask for {name}.{suggestion(name, known)} "
                f"Name its arguments from these: {', '.join(known)}."
            )
        if name not in self._derived:
            self._derived[name] = self.apply(_DERIVED[name])
        return self._derived[name]

    def arguments(self, function: Callable[..., Any]) -> list[Any]:
        return [self[name] for name in _arguments(function)]

    def apply(self, function: Callable[..., Any]) -> Any:
        return function(*self.arguments(function))


@cache
def specimens() -> Columns:
    """The 100 scored tests. `f_cc` is the measured strength, and `series` says whose it is."""
    table = confinement.tests()
    given = {name: table[f"{name}_mm"] for name in ("b", "h", "r_c", "t_f")}
    given |= {name: table[f"{name}_MPa"] for name in ("E_f", "f_fu", "f_co", "f_cc")}
    given |= {name: table[name] for name in ("n_plies", "series")}
    return Columns(given | UNRECORDED | NO_STEEL)
