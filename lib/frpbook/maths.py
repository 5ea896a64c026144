"""Functions that work alike on floats, quantities and numpy arrays, and that a sheet can print."""

import math
from collections.abc import Callable
from functools import reduce
from typing import Any

from frpbook.units import Quantity, magnitude, rad
from frpbook.units.quantity import adopted

pi = math.pi


def _is_array(*values: Any) -> bool:
    return any(getattr(value, "ndim", 0) for value in values)


def _numpy() -> Any:
    import numpy

    return numpy


def _elementwise(scalar: Callable[[float], float], name: str, x: Any) -> Any:
    return getattr(_numpy(), name)(x) if _is_array(x) else scalar(x)


def sqrt(x: Any) -> Any:
    x = adopted(x)
    return x**0.5 if isinstance(x, Quantity) else _elementwise(math.sqrt, "sqrt", x)


def exp(x: Any) -> Any:
    return _elementwise(math.exp, "exp", x)


def log(x: Any) -> Any:
    """The natural logarithm."""
    return _elementwise(math.log, "log", x)


def log10(x: Any) -> Any:
    return _elementwise(math.log10, "log10", x)


def _settled(x: float) -> float:
    """The noise of a conversion must not add a bar: 300 mm / 100 mm is 3."""
    return round(x) if math.isclose(x, round(x), rel_tol=1e-12) else x


def ceil(x: Any) -> Any:
    return _elementwise(lambda x: math.ceil(_settled(x)), "ceil", x)


def floor(x: Any) -> Any:
    return _elementwise(lambda x: math.floor(_settled(x)), "floor", x)


def sin(angle: Any) -> Any:
    return _elementwise(math.sin, "sin", magnitude(angle, rad))


def cos(angle: Any) -> Any:
    return _elementwise(math.cos, "cos", magnitude(angle, rad))


def tan(angle: Any) -> Any:
    return _elementwise(math.tan, "tan", magnitude(angle, rad))


def cot(angle: Any) -> Any:
    return cos(angle) / sin(angle)


def atan(x: Any) -> Any:
    """In radians, as a bare number: multiply by `rad` for a quantity."""
    return _elementwise(math.atan, "arctan", x)


def asin(x: Any) -> Any:
    """In radians, as `atan` is."""
    return _elementwise(math.asin, "arcsin", x)


def acos(x: Any) -> Any:
    """In radians, as `atan` is."""
    return _elementwise(math.acos, "arccos", x)


def tanh(x: Any) -> Any:
    return _elementwise(math.tanh, "tanh", x)


def minimum(*values: Any) -> Any:
    return reduce(_numpy().minimum, values) if _is_array(*values) else min(values)


def maximum(*values: Any) -> Any:
    return reduce(_numpy().maximum, values) if _is_array(*values) else max(values)


def where(condition: Any, if_true: Any, if_false: Any) -> Any:
    """A branch that also works on arrays. A sheet prints the condition and the branch taken."""
    if _is_array(condition):
        return _numpy().where(condition, if_true, if_false)
    return if_true if condition else if_false
