"""The strut-and-tie truss of Perera et al. (2009) for one shear span, reconstructed from its text.

Lengths along the beam are in units of the lever arm z, and `c` is the cotangent of a strut's
angle. A panel starts at `x` on the bottom chord: its strut rises over `c`, and its tie falls
over `c_a`. `e` is the part of that fall which lies within the span.
"""

import math
from dataclasses import dataclass, fields
from functools import cache
from typing import Any, NamedTuple

from frpbook.units import magnitude

# The guides that may give the truss its effective strain, and the codes for its concrete.
GUIDES = {"fib": "fib 14", "tr55": "TR55", "aci": "ACI 440", "cnr": "CNR-DT 200"}
CODES = {"ehe": "EHE-08", "ec2": "EC2", "bs": "BS 8110", "aci": "ACI 318"}
_STEPS = [
    "frp_shear",
    "tie_cotangent",
    "tie_shear",
    "strut_lift",
    "strut_shear",
    "frp_pull_at_crushing",
]


@cache
def _shipped(name: str) -> Any:
    # Against the layers, for callers that have no sheet of their own.
    from frpbook.workbook.quick import worked

    return worked("shear_strut_tie").variable(name)


def __getattr__(name: str) -> Any:
    """The truss's equations stand in the cells of `shear_strut_tie`. These are the shipped ones."""
    if name not in _STEPS:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return globals().setdefault(name, _shipped(name))


def weakest_strut(cotangents: tuple[float, ...], f_cd: Any, b: Any, T_s: Any, c_f: float) -> float:
    """The cotangent of the strut that crushes first, by the shipped workbook."""
    return _shipped("weakest_strut")(cotangents, 1, *map(magnitude, (f_cd, b, T_s)), c_f)


@dataclass(frozen=True)
class Span:
    """A shear span and the stiffness of its parts. Quantities become floats in N, mm, radians.

    `strut` and `tie` are a workbook's formulas for their EA, or else the shipped workbook's.
    """

    L: float
    z: float
    c_a: float
    c_f: float
    theta_min: float
    theta_max: float
    k_c: float  # E_c b: the web
    k_s: float  # E_s a_sw: the stirrups
    k_f: float  # E_f a_f: the FRP
    EA_bottom: float
    EA_top: float
    strut: Any = None
    tie: Any = None

    def __post_init__(self) -> None:
        for field in fields(self):
            x = getattr(self, field.name)
            if field.type is float:
                x = float(magnitude(x))
            else:
                x = x or _shipped(f"{field.name}_stiffness")
                x = getattr(x, "function", x)
            object.__setattr__(self, field.name, x)

    def EA_strut(self, c: Any) -> Any:
        return self.strut(self.k_c, self.z, c, self.c_a)

    def EA_tie(self, c: Any) -> Any:
        return self.tie(self.k_s, self.k_f, self.z, c, self.c_f)

    def strut_flexibility(self, c: Any) -> Any:
        square = 1 + c * c
        return self.z * square * square**0.5 / self.EA_strut(c)

    def tie_flexibility(self, c: Any) -> Any:
        return self.z * (1 + self.c_a**2) ** 1.5 / self.EA_tie(c)

    def flexibility(self, x: Any, c: Any, e: Any) -> Any:
        """What one panel adds to the sum of force² length / EA, for a shear of 1 N."""
        top = x + c
        return (
            self.strut_flexibility(c)
            + self.tie_flexibility(c)
            + top * top * (c + e) * (self.z / self.EA_bottom)
            + (x * x * c + (top + self.c_a) ** 2 * e) * (self.z / self.EA_top)
        )


class Member(NamedTuple):
    """A bar between two points in mm. `force` is for a shear of 1, and positive in tension."""

    kind: str  # "strut", "tie", "bottom chord" or "top chord"
    panel: int
    start: tuple[float, float]
    end: tuple[float, float]
    force: float
    length: float
    EA: float

    @property
    def flexibility(self) -> float:
        return self.force**2 * self.length / self.EA


@dataclass(frozen=True)
class Truss:
    """`cotangents` run from the support to the load; the last is the one fitted to the span."""

    span: Span
    cotangents: tuple[float, ...]
    type_B: bool  # the load's section cuts the last tie, and not the last strut
    flexibility: float  # mm/N

    @property
    def angles(self) -> list[float]:
        return [math.atan2(1, c) for c in self.cotangents]

    def members(self) -> list[Member]:
        """Each panel's bars. The last tie of type A has no place in the span, and is drawn on
        the load's section: it stands for web reinforcement that carries the shear all the same."""
        span, bars, x = self.span, [], 0.0
        z, c_a = span.z, span.c_a
        slant = math.hypot(1, c_a)
        for n, c in enumerate(self.cotangents, 1):
            e = c_a if self.type_B or n < len(self.cotangents) else 0.0
            foot, head, end = (x * z, 0.0), ((x + c) * z, z), ((x + c + e) * z, 0.0)
            strut = math.hypot(1, c)
            bars += [
                Member("strut", n, foot, head, -strut, z * strut, span.EA_strut(c)),
                Member("tie", n, head, end, slant, z * slant, span.EA_tie(c)),
                Member("bottom chord", n, foot, end, x + c, z * (c + e), span.EA_bottom),
            ]
            if x:
                bars += [Member("top chord", n, (x * z, z), head, -x, z * c, span.EA_top)]
            x += c + e
            if e:
                bars += [Member("top chord", n, head, (x * z, z), -x, z * e, span.EA_top)]
        return bars
