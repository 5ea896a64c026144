"""The keys of a product's file: what each means, and how it is read."""

import re
from dataclasses import dataclass
from typing import Any, ClassVar

from frpbook.display import as_text
from frpbook.errors import InputError
from frpbook.inputs.kinds import Choice, Count, Input, Measure, Number, Text, is_grouped
from frpbook.inputs.per_width import PlyStress
from frpbook.inputs.rows import Several
from frpbook.symbols import Verbatim
from frpbook.units.parsing import parse_quantity

KINDS = ["plate", "fabric", "bar", "strip"]
MOST_LAYERS = {"plate": 2, "fabric": 5, "bar": 1, "strip": 1}  # unless the maker says otherwise

_GRAMS = {"g": 1.0, "gr": 1.0, "kg": 1000.0, "oz": 28.349523125, "lb": 453.59237}
_METRES = {"m": 1.0, "ft": 0.3048, "yd": 0.9144}
_MASS = re.compile(r"(.*?)\s*(g|gr|kg|oz|lb)s?\.?\s*(?:/| per )\s*(sq\.? ?)?(m|ft|yd)\.?(\^?2|²)?")


def _mass(given: Any) -> tuple[float, int, str]:
    """`300 g/m2` in grams and metres; the power of the length; and its plain spelling."""
    typed = str(given).strip().lower().replace("gsm", "g/m2")
    found = _MASS.fullmatch(typed) if len(typed) < 100 else None
    if not found:
        raise InputError("it is not a mass for each unit of area or length")
    digits, mass, square, length, squared = found.groups()
    number, text = parse_quantity(digits)
    if " " in text:
        raise InputError("it is not a number with one unit")
    power = 2 if square or squared else 1
    grams = number * _GRAMS[mass] / _METRES[length] ** power
    return grams, power, f"{text} {mass}/{length}{'2' if power == 2 else ''}"


@dataclass(frozen=True)
class ArealWeight(Input):
    """The mass of fibre in one ply of a fabric. Its value is a float in g/m²."""

    lightest: ClassVar[int] = 50
    heaviest: ClassVar[int] = 3000

    def _read(self, given: Any) -> tuple[Any, Any]:
        # In any other unit a real fabric's weight is out of range, so a bare number is safe.
        is_bare = not re.search(r"[^\d\s.,]", str(given))
        grams, power, text = _mass(f"{given} g/m2" if is_bare else given)
        if power != 2:
            raise InputError("it is not a mass for each unit of area")
        if not self.lightest <= grams <= self.heaviest:
            raise InputError("it is out of range")
        return grams, text

    def wanted(self) -> str:
        return f"{self.lightest} to {self.heaviest} g/m2, or the same in oz/yd2"

    def shown(self, value: Any, stored: Any) -> str:
        typed = stored.removesuffix("2") + "²"
        return Verbatim(typed if " g/m" in typed else f"{as_text(value)} g/m² ({typed})")


@dataclass(frozen=True)
class _Resin(Input):
    """Its value is in kg: for each m² if `power` is 2, and for each metre if it is 1."""

    power: int

    def _read(self, given: Any) -> tuple[Any, Any]:
        grams, power, text = _mass(given)
        if power != self.power:
            raise InputError(f"it is for each unit of {'area' if power == 2 else 'length'}")
        if not 0 < grams <= 30_000:
            raise InputError("it is out of range")
        return grams / 1000, text

    def wanted(self) -> str:
        if self.power == 2:
            return "a mass for each m² of ply, up to 30 kg/m2"
        return "a mass for each metre of groove, up to 30 kg/m"


@dataclass(frozen=True)
class _Price(Number):
    def _read(self, given: Any) -> tuple[Any, Any]:
        if is_grouped(given) and given.strip().endswith("0"):
            whole, decimal = given.strip().replace(".", ""), f"{float(given):g}"
            raise InputError(f"the point may group thousands: write {whole} or {decimal}")
        if isinstance(given, str) and re.search(r"[^\d\s.,'eE+-]", given):
            raise InputError("it is not a plain number; leave out the currency and the unit")
        return super()._read(given)

    def wanted(self) -> str:
        return "a plain number in your own currency, such as 45.5"


def _sizes(meaning: str, low: float, high: float, **options: Any) -> Several:
    return Several(meaning, Measure(meaning, "mm", low, high), most=20, **options)


def keys(kind: str) -> dict[str, Input]:
    """The keys that a product of this kind has, in the order of its file."""
    grooved = kind in ("bar", "strip")
    each = "metre" if grooved else "m² of ply"
    stress = Measure if kind == "bar" else PlyStress
    over: dict[str, Any] = {} if kind == "bar" else {"over": "thickness"}
    every: dict[str, Input] = {
        "name": Text("Name, as it is to be ordered", 80),
        "kind": Choice("Kind; a bar or a strip is set in a groove (NSM)", KINDS),
        "fibre": Choice("Fibre", ["carbon", "glass", "aramid"]),
        "basis": Choice(
            "The area that strength, modulus and thickness refer to: the cured laminate's, or the "
            "dry fibre's",
            ["laminate", "fibre"],
            none="" if kind == "fabric" else "laminate",
        ),
        "values": Choice(
            "Whether they are design values (guaranteed, or the mean less three standard "
            "deviations) or mean ones",
            ["design", "mean"],
        ),
        "strength": stress("Tensile strength", "MPa", 50, 7500, **over),
        "modulus": stress("Tensile modulus", "MPa", 3000, 800000, **over),
        "rupture_strain": Number("Rupture strain, such as 0.017 or 1.7 %", 0.001, 0.06),
        "thickness": Measure("Thickness of one ply or strip", "mm", 0.02, 15),
        "widths": _sizes(
            "Widths that are sold: of plates, strips or rolls",
            *((5, 60) if kind == "strip" else (10, 5000)),
        ),
        "diameters": _sizes("Diameters that are sold", 2, 40),
        "areal_weight": ArealWeight("Mass of fibre in one ply", none="not known"),
        "most_layers": Count(
            "Most layers that the maker allows", 1, 10, none=str(MOST_LAYERS[kind])
        ),
        "supplied_length": Measure("Length of a roll or coil", "m", 1, 2000, none="cut to order"),
        "resin": _Resin(f"Resin for each {each}", 1 if grooved else 2, none="not billed"),
        "price": _Price(f"Price for each {each}", 0, 1e12, none="no cost"),
        "fixing_price": _Price(
            "Price of fixing each metre of each ply of each band, plate or bar",
            0,
            1e12,
            none="nothing",
        ),
        "pull_off": Measure(
            "Pull-off strength that the maker asks of the concrete", "MPa", 0.5, 5, none="1.4 MPa"
        ),
    }
    absent = {"thickness", "widths"} if kind == "bar" else {"diameters"}
    if kind != "fabric":
        absent.add("areal_weight")
    return {key: described for key, described in every.items() if key not in absent}
