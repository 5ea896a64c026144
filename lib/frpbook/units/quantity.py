"""Quantities that refuse the slips which plain forallpeople lets through.

A plain `Physical` adds a bare number as base SI, and turns into a float by the prefix
that it happens to display. `Quantity` allows neither: a number leaves it only through
`to(unit)` or `magnitude`.
"""

from __future__ import annotations

import math
from functools import cache
from numbers import Real
from typing import TYPE_CHECKING, Any, ClassVar

from forallpeople.dimensions import Dimensions

from frpbook.errors import UnitError

if TYPE_CHECKING:  # an untyped base class would make every Quantity pass for a float

    class Physical:
        value: float
        dimensions: Dimensions

else:
    from forallpeople import Physical

# Conversion noise must not decide a comparison: 12 in is 304.8 mm.
_SAME = 1e-12
_BARE = (int, float)
_NUMBERS = (float, int, Real)


@cache
def _dimensions(mass: int, length: int, time: int, angle: int) -> Dimensions:
    # Angles take the unused candela slot, so that 45 and 45 deg cannot be confused.
    return Dimensions(mass, length, time, 0, angle, 0, 0)


_NONE = _dimensions(0, 0, 0, 0)


@cache
def _product(a: Dimensions, b: Dimensions, sign: int) -> Dimensions:
    return Dimensions(*(x + sign * y for x, y in zip(a, b, strict=True)))


@cache
def _power(dimensions: Dimensions, exponent: float) -> Dimensions | None:
    powers = [x * exponent for x in dimensions]
    if any(abs(x - round(x)) > 1e-9 for x in powers):
        return None
    return Dimensions(*map(round, powers))


@cache
def _scale(dimensions: Dimensions) -> float:
    """Base SI to N, mm, MPa."""
    return float(1000.0 ** (dimensions.m - dimensions.kg))


class Quantity(Physical):
    """A number with a dimension. Ratios come back as plain floats."""

    __slots__ = ()
    __array_ufunc__ = None  # numpy then defers to the operators below
    factor = 1
    precision = 3
    prefixed = ""
    # Reading and printing are built on this module, so the package hands them in.
    _parse_unit: ClassVar[Any]
    _printing: ClassVar[Any]

    def __init__(self, value: float, dimensions: Dimensions) -> None:
        _set_value(self, value)
        _set_dimensions(self, dimensions)

    def to(self, unit: str | Quantity) -> float:
        """The number of `unit` in this quantity: `M.to("kN*m")`."""
        size = self._parse_unit(unit) if isinstance(unit, str) else unit
        if not isinstance(size, Quantity) or size.dimensions != self.dimensions:
            raise UnitError(f"{self} cannot be given in {unit or 'a pure number'}.")
        return self.value / size.value

    def _alike(self, other: object, action: str) -> float:
        if isinstance(other, Physical):
            if other.dimensions == self.dimensions:
                return float(other.value)
            raise UnitError(f"Cannot {action} {self} and {other}: their dimensions differ.")
        if is_zero(other):  # a written zero is the same in every unit
            return 0.0
        raise UnitError(f"Cannot {action} {self} and the bare value {other}: give it a unit.")

    def _order(self, other: object) -> float:
        value = self._alike(other, "compare")
        return 0.0 if math.isclose(self.value, value, rel_tol=_SAME) else self.value - value

    def __add__(self, other: object) -> Quantity:
        return Quantity(self.value + self._alike(other, "add"), self.dimensions)

    def __sub__(self, other: object) -> Quantity:
        return Quantity(self.value - self._alike(other, "subtract"), self.dimensions)

    def __rsub__(self, other: object) -> Quantity:
        return -(self - other)

    def __mul__(self, other: object) -> Any:
        if type(other) is float:
            return Quantity(self.value * other, self.dimensions)
        if isinstance(other, Physical):
            return _make(self.value * other.value, _product(self.dimensions, other.dimensions, 1))
        if isinstance(other, _NUMBERS):
            return Quantity(self.value * float(other), self.dimensions)
        return NotImplemented

    def __truediv__(self, other: object) -> Any:
        if isinstance(other, Physical):
            return _make(self.value / other.value, _product(self.dimensions, other.dimensions, -1))
        if isinstance(other, _NUMBERS):
            return Quantity(self.value / float(other), self.dimensions)
        return NotImplemented

    def __rtruediv__(self, other: object) -> Any:
        return self**-1 * other

    def __pow__(self, exponent: float) -> Any:
        dimensions = _power(self.dimensions, exponent)
        if dimensions is None:
            raise UnitError(
                f"({self})^{exponent:.3g} has no unit. An empirical rule takes numbers in N, mm "
                "and MPa: write it as a @formula, or divide by the unit, as in sqrt(f_c / MPa)."
            )
        return _make(math.pow(self.value, exponent), dimensions)

    __radd__ = __iadd__ = __add__
    __rmul__ = __imul__ = __mul__
    __isub__ = __sub__
    __itruediv__ = __truediv__

    def __neg__(self) -> Quantity:
        return Quantity(-self.value, self.dimensions)

    def __pos__(self) -> Quantity:
        return self

    def __abs__(self) -> Quantity:
        return Quantity(abs(self.value), self.dimensions)

    def __lt__(self, other: object) -> bool:
        return self._order(other) < 0

    def __le__(self, other: object) -> bool:
        return self._order(other) <= 0

    def __gt__(self, other: object) -> bool:
        return self._order(other) > 0

    def __ge__(self, other: object) -> bool:
        return self._order(other) >= 0

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Physical) and other.dimensions != self.dimensions:
            return False
        return isinstance(other, Physical | Real) and self._order(other) == 0

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(self.dimensions)  # equality has a tolerance, so the value stays out

    def __bool__(self) -> bool:
        return self.value != 0

    def __float__(self) -> float:
        raise UnitError(f'{self} is not a bare number. Name the unit, as in x.to("mm").')

    def __int__(self) -> int:
        return int(float(self))

    def __round__(self, digits: int | None = None) -> float:
        return float(self)

    def __reduce__(self) -> tuple[Any, ...]:
        return Quantity, (self.value, self.dimensions)

    def __repr__(self) -> str:
        return self._printing.as_text(self)

    __str__ = __repr__

    def __format__(self, spec: str) -> str:
        if not spec:
            return repr(self)
        unit = self._printing.unit_for(self)
        if spec.endswith("L"):  # handcalcs asks for LaTeX so
            number, _, power = f"{self.value / unit.size:{spec[:-1]}}".partition("e")
            return number + (rf" \times 10^{{{int(power)}}}" if power else "") + unit.latex
        return f"{self.value / unit.size:{spec}} {unit.text}"

    def prefix(self, prefixed: str = "") -> Quantity:
        """The same quantity: a sheet prints it in the unit that its result is declared in."""
        return self

    def si(self) -> Quantity:
        return self

    def split(self, base_value: bool = True) -> tuple[float, Quantity]:
        raise UnitError(f'{self} is not split by a hidden unit. Name one, as in x.to("mm").')

    @property
    def html(self) -> str:
        return str(self)

    def _repr_latex_(self) -> str:
        return f"${self._printing.as_latex(self)}$"

    def _repr_html_(self) -> None:
        return None

    def _repr_markdown_(self) -> None:
        return None


_set_value = vars(Physical)["value"].__set__
_set_dimensions = vars(Physical)["dimensions"].__set__


class Unit(Quantity):
    """One of a unit, which a sheet prints by its name."""

    __slots__ = ("name",)
    name: str

    def __init__(self, name: str, size: Quantity) -> None:
        super().__init__(size.value, size.dimensions)
        object.__setattr__(self, "name", name)


class Share(float):
    """A pure number that is reported in % or ‰."""

    def to(self, unit: str) -> float:
        return float(self / Quantity._parse_unit(unit))


def is_zero(value: object) -> bool:
    return isinstance(value, _BARE) and value == 0 and value is not False


def identical(old: Any, new: Any) -> bool:
    """Whether two values surely compute alike. Unlike ==, it has no tolerance."""
    if isinstance(old, Quantity) and isinstance(new, Quantity):
        return (old.value, old.dimensions) == (new.value, new.dimensions)
    plain = type(old) is type(new) and isinstance(old, float | int | str)
    return old is new or (plain and old == new)


def adopted(value: Any) -> Any:
    """A plain forallpeople quantity as ours, by its true value. Anything else passes unchanged."""
    if type(value) is not Physical:
        return value
    of = value.dimensions
    if of.A or of.cd or of.mol or _power(of, 1) is None:
        raise UnitError(
            f"forallpeople's {value} is no quantity of a structure. If a variable is named like "
            "one of its units, such as A, give that variable a value first."
        )
    return _make(value.value, Dimensions(*map(round, of)))


def _make(value: float, dimensions: Dimensions) -> Quantity | float:
    return value if dimensions == _NONE else Quantity(value, dimensions)


def magnitude(value: Any, like: Quantity | None = None) -> Any:
    """A quantity as a float in N, mm, MPa and radians; `like` checks its dimension.

    Every formula and solver takes its numbers through here. Bare numbers pass unchanged.
    """
    if not isinstance(value, Physical):
        return value
    if like is not None and value.dimensions != like.dimensions:
        raise UnitError(f"Expected a quantity like {like}, not {value}.")
    return value.value * _scale(value.dimensions)


def with_unit(number: float, like: Quantity) -> Quantity:
    """The reverse of `magnitude`: a float in N, mm, MPa, with the dimension of `like`."""
    return Quantity(float(number) / _scale(like.dimensions), like.dimensions)


m = Unit("m", Quantity(1.0, _dimensions(0, 1, 0, 0)))
mm = Unit("mm", m / 1000)
cm = Unit("cm", m / 100)
inch = Unit("in", 0.0254 * m)
ft = Unit("ft", 0.3048 * m)
N = Unit("N", Quantity(1.0, _dimensions(1, 1, -2, 0)))
kN = Unit("kN", 1000 * N)
MN = Unit("MN", 1000 * kN)
kip = Unit("kip", 4448.2216152605 * N)
MPa = Unit("MPa", 1e6 * N / m**2)
kPa = Unit("kPa", MPa / 1000)
GPa = Unit("GPa", 1000 * MPa)
ksi = Unit("ksi", kip / inch**2)
psi = Unit("psi", ksi / 1000)
rad = Unit("rad", Quantity(1.0, _dimensions(0, 0, 0, 1)))
deg = Unit("deg", math.pi / 180 * rad)
