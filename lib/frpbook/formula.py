"""A formula is written once, on plain floats; it gains units and can typeset its own source."""

import functools
import inspect
from collections.abc import Callable
from typing import Annotated, Any, Literal, get_args, get_type_hints

from forallpeople import Physical

from frpbook.errors import UnitError
from frpbook.units import Quantity, magnitude, with_unit
from frpbook.units.parsing import parse_unit
from frpbook.units.quantity import adopted, is_zero

# Inside a formula every value is a float (or an array) in N, mm, MPa and radians.
Length = Annotated[float, "mm"]
Area = Annotated[float, "mm^2"]
Inertia = Annotated[float, "mm^4"]
Stress = Annotated[float, "MPa"]
Force = Annotated[float, "N"]
Moment = Annotated[float, "N*mm"]
LineLoad = Annotated[float, "N/mm"]
Angle = Annotated[float, "rad"]
Effect = Annotated[float, "any"]  # a moment or a force: all those of one formula are alike

Backing = Literal[
    "mechanics", "published", "transcribed", "corroborated", "secondary", "unchecked", "project"
]
# What a sheet prints beside the source of a step.
BACKING: dict[str, str] = {
    "mechanics": "",
    "published": "matches a published example",
    "transcribed": "read in a transcription of that text",
    "corroborated": "another code has the same rule",
    "secondary": "from a secondary source",
    "unchecked": "not checked against the code text",
    "project": "this workbook's own rule",
    "edited": "edited: not the step that ships with frpbook",
}
_has_unit = Physical.__instancecheck__


class Formula:
    """A function with units on its arguments and result, a symbol and a source."""

    def __init__(
        self,
        function: Callable[..., Any],
        symbol: str,
        source: str,
        backing: Backing,
        empirical: bool,
    ) -> None:
        functools.update_wrapper(self, function)
        self.function = function
        self.symbol = symbol
        self.source = source
        self.backing = backing
        self.empirical = empirical
        self.caption = (inspect.getdoc(function) or "").partition("\n")[0].rstrip(".")
        self.signature = inspect.signature(function)
        self._names = tuple(self.signature.parameters)
        hints = get_type_hints(function, include_extras=True)
        self._effects = [name for name, hint in hints.items() if hint == Effect]
        self.units: dict[str, Quantity] = {
            name: parse_unit(get_args(hint)[1])
            for name, hint in hints.items()
            if hasattr(hint, "__metadata__") and hint != Effect
        }

    def __call__(self, *args: Any, **kwargs: Any) -> Any:
        if not (any(map(_has_unit, args)) or any(map(_has_unit, kwargs.values()))):
            return self.function(*args, **kwargs)
        if len(args) > len(self._names):
            self.signature.bind(*args, **kwargs)  # raises the usual TypeError
        given, units = dict(zip(self._names, args, strict=False)), self.units
        if effects := [x for x in map((given | kwargs).get, self._effects) if _has_unit(x)]:
            units = units | dict.fromkeys(self._effects, with_unit(1, adopted(effects[0])))
        numbers = [self._number(name, value, units) for name, value in given.items()]
        named = {name: self._number(name, value, units) for name, value in kwargs.items()}
        answer = self.function(*numbers, **named)
        return with_unit(answer, units["return"]) if "return" in units else answer

    def _number(self, name: str, value: Any, units: dict[str, Quantity]) -> Any:
        unit, value = units.get(name), adopted(value)
        given = value.dimensions if isinstance(value, Quantity) else None
        if given != (unit.dimensions if unit else None) and not is_zero(value):
            wanted = f"a quantity like {unit}" if unit else "a pure number"
            raise UnitError(f"{self.function.__name__}() takes {wanted} for {name}, not {value}.")
        return magnitude(value)


def formula(
    symbol: str, source: str = "", backing: Backing = "mechanics", *, empirical: bool = False
) -> Callable[[Callable[..., Any]], Formula]:
    """Make a function of floats a `Formula`. The first line of its docstring is its caption.

    `empirical` marks one that holds only in N, mm and MPa, such as 4700 sqrt(f_c). A sheet
    substitutes bare numbers into it and says so; other formulas are shown with their units.
    """
    return lambda function: Formula(function, symbol, source, backing, empirical)
