"""The strut-and-tie truss of Perera et al. (2009) for one shear span, reconstructed from its text.

Lengths along the beam are in units of the lever arm z, and `c` is the cotangent of a strut's
angle. A panel starts at `x` on the bottom chord: its strut rises over `c`, and its tie falls
over `c_a`. `e` is the part of that fall which lies within the span.
"""

import math
from dataclasses import dataclass, fields
from typing import Any, NamedTuple

from frpbook.formula import Angle, Force, Length, LineLoad, Stress, formula
from frpbook.maths import cos, sin
from frpbook.units import magnitude

SOURCE = "Perera et al."
# The guides that may give the truss its effective strain, and the codes for its concrete.
GUIDES = {"fib": "fib 14", "tr55": "TR55", "aci": "ACI 440", "cnr": "CNR-DT 200"}
CODES = {"ehe": "EHE-08", "ec2": "EC2", "bs": "BS 8110", "aci": "ACI 318"}


@formula("V_f")
def frp_shear(epsilon_fe: float, E_f: Stress, a_f: Length, z: Length, alpha_f: Angle) -> Force:
    """Shear carried by the FRP across a 45° crack."""
    return epsilon_fe * E_f * a_f * z * (sin(alpha_f) + cos(alpha_f))


@formula("c_a", f"{SOURCE} eq. 8")
def tie_cotangent(T_f: LineLoad, T_s: LineLoad, alpha_f: Angle) -> float:
    """Cotangent of the tie's angle: the direction in which stirrups and FRP pull together."""
    return T_f * cos(alpha_f) / (T_s + T_f * sin(alpha_f))


@formula("V_tie", f"{SOURCE} eq. 7")
def tie_shear(z: Length, T_f: LineLoad, T_s: LineLoad, alpha_f: Angle, c_N: float) -> Force:
    """Shear at which the tie beside the steepest strut fails."""
    return z * (T_f * (cos(alpha_f) + c_N * sin(alpha_f)) + T_s * c_N)


@formula("Q", f"{SOURCE} eq. 9")
def strut_lift(f_cd: Stress, b: Length, c: float) -> LineLoad:
    """Vertical force, for each unit of length, that a strut gives as it crushes."""
    return 0.6 * f_cd * b / (1 + c**2)


@formula("V_strut", f"{SOURCE} eq. 10, corrected for heavy stirrups")
def strut_shear(z: Length, Q: LineLoad, c: float, T_s: LineLoad, c_f: float) -> Force:
    """Shear at which a strut crushes."""
    if T_s < Q:
        return z * (Q * c + (Q - T_s) * c_f)
    else:  # written out, so that a sheet prints the reason for this branch too
        return z * Q * c


@formula("T_f_prime", f"{SOURCE} step j", "project")
def frp_pull_at_crushing(T_f: LineLoad, Q: LineLoad, T_s: LineLoad, alpha_f: Angle) -> LineLoad:
    """Pull of the FRP when the weakest strut crushes."""
    return min(T_f, (Q - min(Q, T_s)) / sin(alpha_f))


def weakest_strut(cotangents: tuple[float, ...], f_cd: Any, b: Any, T_s: Any, c_f: float) -> float:
    """The cotangent of the strut that crushes first."""
    f_cd, b, T_s = map(magnitude, (f_cd, b, T_s))
    return min(cotangents, key=lambda c: strut_shear(1, strut_lift(f_cd, b, c), c, T_s, c_f))


@dataclass(frozen=True)
class Span:
    """A shear span and the stiffness of its parts. Quantities become floats in N, mm, radians."""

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

    def __post_init__(self) -> None:
        for field in fields(self):
            object.__setattr__(self, field.name, float(magnitude(getattr(self, field.name))))

    def tie_flexibility(self, c: Any) -> Any:
        return (1 + self.c_a**2) ** 1.5 / (self.k_s * c + self.k_f * (c + self.c_f))

    def flexibility(self, x: Any, c: Any, e: Any) -> Any:
        """What one panel adds to the sum of force² length / EA, for a shear of 1 N."""
        top = x + c
        return (
            (1 + c * c) ** 2 / (self.k_c * (c + self.c_a))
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
            EA_strut = span.k_c * z * (c + c_a) / strut
            EA_tie = z * (span.k_s * c + span.k_f * (c + span.c_f))
            bars += [
                Member("strut", n, foot, head, -strut, z * strut, EA_strut),
                Member("tie", n, head, end, slant, z * slant, EA_tie),
                Member("bottom chord", n, foot, end, x + c, z * (c + e), span.EA_bottom),
            ]
            if x:
                bars += [Member("top chord", n, (x * z, z), head, -x, z * c, span.EA_top)]
            x += c + e
            if e:
                bars += [Member("top chord", n, head, (x * z, z), -x, z * e, span.EA_top)]
        return bars
