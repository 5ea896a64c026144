"""The strength of concrete, which the design rules take from cylinders and never from cubes."""

import re
from dataclasses import dataclass
from typing import Any, ClassVar

from frpbook.display import as_text
from frpbook.errors import InputError
from frpbook.inputs.kinds import Measure
from frpbook.symbols import Verbatim
from frpbook.units import MPa

_CLASS = re.compile(r"C ?-?(?P<cylinder>\d{1,3}) ?/ ?(?P<cube>\d{1,3})(?: ?MPa)?", re.IGNORECASE)
_GRADE = re.compile(r"(?P<letters>[A-Z]{1,5}) ?-? ?(?P<number>\d{1,3}(?:\.\d)?)", re.IGNORECASE)
_CUBE = re.compile(r"(?P<number>\d{1,3}(?:\.\d)?) ?(?:MPa|N/mm[2²]) ?\(?cubes?\)?", re.IGNORECASE)
_CUBE_GRADES = ("M", "B")  # India; Russia, and old German drawings
_CYLINDER_OVER_CUBE = 0.8


@dataclass(frozen=True)
class CylinderStrength(Measure):
    """A stress, or a class of EN 206 such as C28/35, whose first number is taken."""

    takes_text: ClassVar[bool] = True

    def _read(self, given: Any) -> tuple[Any, Any]:
        text = given.strip() if isinstance(given, str) else ""
        if found := _CLASS.fullmatch(text):
            cylinder, cube = int(found["cylinder"]), int(found["cube"])
            if not 0.7 * cube <= cylinder <= 0.9 * cube:
                raise InputError(
                    "it is no class of concrete. A class has the cylinder strength first, at "
                    "about 0.8 of the cube strength that follows it"
                )
            return super()._read(f"{cylinder} MPa")[0], f"C{cylinder}/{cube}"
        if found := _CUBE.fullmatch(text):
            raise InputError(f"it is a cube strength. {self._from_cube(float(found['number']))}")
        if text.upper().startswith("LC"):
            raise InputError("it is lightweight concrete, which these rules do not cover")
        if found := _GRADE.fullmatch(text):
            raise InputError(self._against_grade(found["letters"].upper(), float(found["number"])))
        return super()._read(given)

    def _against_grade(self, letters: str, number: float) -> str:
        if letters in _CUBE_GRADES:
            return f"that grade is a cube strength. {self._from_cube(number)}"
        words = "that grade is a cylinder strength in some countries, and a cube one in others."
        if not self._holds(number * MPa):
            return words
        return f"{words} If it is of cylinders, write {number:g} MPa. {self._from_cube(number)}"

    def _from_cube(self, cube: float) -> str:
        words = f"A cylinder has about {_CYLINDER_OVER_CUBE} of a cube's strength"
        cylinder = _CYLINDER_OVER_CUBE * cube
        if not self._holds(cylinder * MPa):
            return words
        return f"{words}, so for cubes write {cylinder:.4g} MPa"

    def wanted(self) -> str:
        return f"a cylinder strength of {super().wanted()}, or a class such as C28/35"

    def understood(self, stored: Any) -> str:
        found = _CLASS.fullmatch(stored or "")
        return f"a cylinder strength of {as_text(int(found['cylinder']) * MPa)}" if found else ""

    def shown(self, value: Any, stored: Any) -> str:
        if _CLASS.fullmatch(stored):
            return Verbatim(f"{as_text(value, prefer=self.unit)} (class {stored})")
        return super().shown(value, stored)
