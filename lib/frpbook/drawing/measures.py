"""Sizes as they are measured on site, in the units that the sheet is shown in."""

from collections.abc import Iterable
from fractions import Fraction

from frpbook.display import unit_system

INCH, FOOT = 25.4, 304.8  # mm
POUND = 0.45359237  # kg
_SI_SCALES = (1, 2, 5, 10, 20, 25, 50, 100, 200, 500)
_US_SCALES = (1, 2, 4, 8, 12, 16, 24, 32, 48, 96, 192, 384)


def is_us() -> bool:
    return unit_system() == "US"


def _mixed(number: Fraction) -> str:
    """3 1/2, 3, or 1/2."""
    whole, part = divmod(number, 1)
    if whole and part:
        return f"{whole} {part}"
    return str(number)


def dimension_text(size: float) -> str:
    """Whole millimetres with no unit; or feet and inches, to an eighth."""
    if not is_us():
        return f"{size:.1f}".removesuffix(".0") if size < 30 else f"{size:.0f}"
    parts = 32 if size < 1.5 * INCH else 8  # a groove is cut more finely than a ply
    inches = Fraction(round(size / INCH * parts), parts)
    if inches <= 24:
        return f'{_mixed(inches)}"'
    feet, rest = divmod(inches, 12)
    return f"{feet}'-{'0 ' if 0 < rest < 1 else ''}{_mixed(rest)}\""


def size_text(size: float) -> str:
    """As `dimension_text`, for a sentence."""
    return dimension_text(size) if is_us() else f"{dimension_text(size)} mm"


def length_text(length: float) -> str:
    """A length to order."""
    return f"{length / FOOT:.1f} ft" if is_us() else f"{length / 1e3:.2f} m"


def area_text(area: float) -> str:
    return f"{area / FOOT**2:.1f} ft²" if is_us() else f"{area / 1e6:.2f} m²"


def mass_text(kilograms: float) -> str:
    return f"{kilograms / POUND:.1f} lb" if is_us() else f"{kilograms:.1f} kg"


def units_sentence() -> str:
    return "Dimensions are in feet and inches." if is_us() else "Dimensions are in mm."


def counted(count: int, one: str, several: str = "") -> str:
    """'1 ply' or '2 plies'."""
    return f"{count} {one if count == 1 else several or one + 's'}"


def standard_scale(needs: Iterable[tuple[float, float]], least: float = 1) -> int:
    """The first standard scale, from 1:`least` on, at which each size fits its room on paper."""
    needed = max(least, *(size / room for size, room in needs))
    scales = _US_SCALES if is_us() else _SI_SCALES
    return next((scale for scale in scales if scale >= needed), scales[-1])


def scale_text(scale: float) -> str:
    if is_us() and scale > 1:
        return f'{_mixed(Fraction(12, round(scale)))}" = 1\'-0" (1:{scale:.0f})'
    return f"1:{scale:.0f}"
