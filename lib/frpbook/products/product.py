"""A product as it is sold. Numbers are plain floats in mm, N and MPa."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from frpbook.drawing.works import Groove, Material
from frpbook.units import magnitude

# A typed ply that is at least this thick and this stiff is a pultruded plate.
_PLATE_THICKNESS, _PLATE_MODULUS = 1.0, 120_000
_NOISE = 1 - 1e-9  # of a conversion between units


@dataclass(frozen=True, kw_only=True)
class Product(Material):
    """The drawings' `Material`, with what a design needs besides."""

    values: str = "design"  # or "mean"
    areal_weight: float | None = None  # of a fabric's fibre, in g/m²
    most_layers: int | None = None  # None for typed numbers, whose maker is not known
    table: Mapping[str, Any] = field(default_factory=dict, compare=False, repr=False)  # its file

    @property
    def is_typed(self) -> bool:
        """Whether it is only a sheet's typed numbers, and no product that is sold."""
        return not self.table

    def area(self, size: float) -> float:
        """Of one bar of diameter `size`, or one ply or strip of that width."""
        return math.pi * size**2 / 4 if self.kind == "bar" else self.thickness * size

    def perimeter(self, size: float) -> float:
        """Of one bar or strip."""
        return math.pi * size if self.kind == "bar" else 2 * (self.thickness + size)

    def groove(self, size: float) -> Groove:
        """The least groove for one bar of diameter `size`, or one strip of that width."""
        return bar_groove(size) if self.kind == "bar" else strip_groove(self.thickness, size)

    def side_by_side(self, width: float) -> tuple[float, ...]:
        """The fewest sold widths that add up to `width`, within a millimetre; none if none do."""
        ways: dict[int, tuple[float, ...]] = {0: ()}  # by their total, to the nearest millimetre
        while ways:
            longer = (tuple(sorted((*x, size))) for x in ways.values() for size in self.widths)
            ways = {round(sum(x)): x for x in longer if sum(x) <= width + 1}
            if fitting := [x for x in ways.values() if sum(x) >= width - 1]:
                return min(fitting, key=lambda x: abs(sum(x) - width))
        return ()

    def inputs(self, size: float | None = None) -> dict[str, Any]:
        """The section sheets' inputs that it stands for. A bar or strip needs its `size`."""
        inputs: dict[str, Any] = {
            "fibre": self.fibre,
            "f_fu_star": self.strength,
            "epsilon_fu_star": self.rupture_strain,
            "E_f": self.modulus,
        }
        if not self.is_grooved:
            return inputs | {"t_f": self.thickness, "areal_weight": self.areal_weight}
        if size is None:
            return inputs
        return inputs | {"A_bar": self.area(size), "u_bar": self.perimeter(size)}


def bar_groove(diameter: float) -> Groove:
    """ACI 440.2R, from recall."""
    return Groove(1.5 * diameter, 1.5 * diameter)


def strip_groove(thickness: float, width: float) -> Groove:
    """ACI 440.2R, from recall. The strip stands on its edge."""
    return Groove(3 * thickness, 1.5 * width)


def typed_product(
    fibre: str,
    strength: Any,
    rupture_strain: float,
    modulus: Any,
    thickness: Any,
    areal_weight: float | None = None,
    name: str = "",
) -> Product:
    """A plate or a fabric from a sheet's inputs, which are quantities or floats.

    `strength` may be None. With a `thickness` of None, it is a bar in a groove.
    """
    E_f, t_f = magnitude(modulus), magnitude(thickness or 0.0)
    is_plate = t_f >= _PLATE_THICKNESS * _NOISE and E_f >= _PLATE_MODULUS * _NOISE
    kind = "bar" if thickness is None else "plate" if is_plate else "fabric"
    return Product(
        name or f"{fibre} {kind}",
        kind,
        fibre,
        t_f,
        E_f,
        magnitude(strength),
        rupture_strain,
        areal_weight=areal_weight,
    )
