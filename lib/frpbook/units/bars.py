"""Reinforcing bars as a drawing calls them out: `4Ø20+2Ø16`, `3 #8`, `4-25M`, `Ø12@150 mm`."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from frpbook.errors import InputError, quoted
from frpbook.units import bar_sizes
from frpbook.units.bar_sizes import SHARED_NUMBERS, THICKEST, THINNEST, Size
from frpbook.units.bar_sizes import US_SIZES as US_SIZES
from frpbook.units.parsing import parse_quantity, plain_number
from frpbook.units.printing import as_text, is_us_unit
from frpbook.units.quantity import Quantity, m, mm

_DIAMETER_SIGN = r"[øφ⌀∅ɸф]|%%c|phi|fi|dia\.?"
# Letters for the kind of steel: H, T, Y and B (UK), R (plain), N (Australia), D and HD (New
# Zealand, Japan), and HA (France).
_BEFORE_DIAMETER = rf"{_DIAMETER_SIGN}|ha|hd|[thybrnd]"
_AFTER_DIAMETER = rf"{_DIAMETER_SIGN}|tmt|tor|[tyr]"
_NUMBER_SIGN = r"\#|no\.?|n\.?\s?[°o]\.?"
_DECIMAL = r"(?:[0-9]+(?:[.,][0-9]+)?|\.[0-9]+)"
_INCH = r"""(?:inch(?:es)?|in\.?|")"""
_COUNTED = r"legs?|legged|bars?|nos\.?"
_SIGN_OF_BARS = re.compile(
    rf"""[øφ⌀∅ɸф\#@]
      | (?<![a-z])(?:{_BEFORE_DIAMETER}|{_NUMBER_SIGN})\s*\d
      | \d\s*(?:mm\s*)?(?:{_AFTER_DIAMETER}|{_COUNTED})(?![a-z])
      | (?<![\d.,])[1-5][05](?-i:M)(?![a-z\d^*])""",
    re.IGNORECASE | re.VERBOSE,
)
_GROUP = re.compile(
    rf"""
    # The count: (3), 3, 3-, 3x, 2 legs of, 2L-
    (?: (?: \((?P<bracketed>[0-9]{{1,4}})\) | (?P<count>[0-9]{{1,4}})(?![0-9]) )
        \s* (?: -?\s*(?:{_COUNTED}|l)(?:\sof)?\s* )? (?:[-x×*]\s*)? )??
    # The size: #8; Ø1 3/8"; Ø20 or T20; 25M; 12T or 12 mm
    (?: (?:{_NUMBER_SIGN}) \s* (?P<number>[0-9]{{1,3}})
      | (?P<letter>{_BEFORE_DIAMETER}) \s*
        (?: (?:(?P<whole>[12])[-\s])? (?P<over>[1357])/(?P<under>[248]) (?:\s*{_INCH})?
          | (?P<diameter>{_DECIMAL}) \s* (?P<unit>mm|{_INCH})? )
      | (?P<canadian>[0-9]{{2}}) \s? m
      | (?P<millimetres>[0-9]{{1,2}}(?:\.[0-9]+)?) \s*
        (?: (?:mm\s*)?(?P<suffix>{_AFTER_DIAMETER}) | mm ) )
    (?:\s*bars?)?
    # A bar mark, as in 4T20-01. Before a spacing, any two digits are one.
    (?: -(?P<mark>0[0-9]{{1,2}} | [0-9]{{1,2}}(?=\s*[-@]\s*[0-9])) )?
    # The spacing: @150 mm, c/15 cm, -150 mm c/c, at 12" o.c.
    (?: \s* (?P<joint>@|c/|/|-|at|a|cada|[es]\s?=) \s* (?P<spacing>{_DECIMAL})
        \s* (?P<per>mm|cm|m|{_INCH}|ft|')? \s* (?:c/c|o\.?c\.?|centres|centers|crs|cts)? )?
    """,
    re.IGNORECASE | re.VERBOSE,
)
_FRACTION_GLYPH = re.compile("(?<=[0-9])(?=[¼-¾⅛-⅞])")
_LOOKALIKES = str.maketrans({"–": "-", "−": "-", "″": '"', "”": '"', "′": "'", "’": "'", "⁄": "/"})
_LONGEST = 200
_USUAL_SPACINGS = (40 * mm, 650 * mm)


class Offer(NamedTuple):
    """A spelling to suggest, and when it is the right one: 'if 15 is a bar mark'."""

    text: str
    proviso: str = ""


class MisspeltBarsError(InputError):
    """A call-out that is refused, with what may have been meant."""

    def __init__(self, fault: str, offers: Sequence[Offer] = ()) -> None:
        choices = ", or ".join(f"{offer.text} {offer.proviso}".strip() for offer in offers)
        super().__init__(f"{fault}; write {choices}" if offers else fault)
        self.fault, self.offers = fault, tuple(offers)


class Group(NamedTuple):
    """Bars of one size. `area` is that of one bar. `count` or `spacing` may be None, not both.

    For stirrups, the count is the legs.
    """

    count: int | None  # type: ignore[assignment]
    diameter: Quantity
    area: Quantity
    spacing: Quantity | None
    text: str  # the plain spelling, which reads back as the same group

    @property
    def size_name(self) -> str:
        """The size alone, such as Ø20, #8 or 25M."""
        return re.sub(r"^\d+(?:-|(?=[Ø#RD]))", "", self.text.partition("@")[0])

    @property
    def spacing_text(self) -> str:
        """The spacing in the unit that it was given in, or nothing."""
        return self.text.partition("@")[2]

    @property
    def plain(self) -> bool:
        """Whether the bars are smooth. Only R says so; any other bar is taken as deformed."""
        return self.size_name.startswith("R")

    def area_over(self, width: Quantity) -> Quantity:
        """The area of them all. Bars with no count are counted over `width`, with no rounding."""
        total: Quantity = self.area * (self.count or width / self.spacing)
        return total

    def in_words(self, stirrups: bool = False) -> str:
        """'3 bars of 25.4 mm', or '2 legs of 8 mm at 200 mm', in the units that are shown."""
        count = self.count or (1 if stirrups else None)
        noun = "leg" if stirrups else "bar"
        if self.plain:
            noun = f"plain {noun}"
        if count != 1:
            noun += "s"
        words = f"{count or ''} {noun} of {as_text(self.diameter, prefer='mm')}".strip()
        return f"{words} at {as_text(self.spacing, prefer='mm')}" if self.spacing else words


def is_bars(given: object) -> bool:
    """Whether this is meant as bars, rightly written or not, and not as an area."""
    return isinstance(given, str) and bool(_SIGN_OF_BARS.search(_tidy(given[: 2 * _LONGEST])))


def spelt_group(count: int | None, size_name: str, spacing: str = "") -> str:
    """The plain spelling of a group, from its parts."""
    joint = "-" if size_name[0].isdigit() else ""  # 4-25M
    text = f"{count}{joint}{size_name}" if count else size_name
    return f"{text}@{spacing}" if spacing else text


def spelling(groups: Iterable[Group]) -> str:
    return "+".join(group.text for group in groups)


def in_words(groups: Iterable[Group], stirrups: bool = False) -> str:
    return " and ".join(group.in_words(stirrups) for group in groups)


def may_be_millimetres(number: int, spacing: str, stirrups: bool) -> bool:
    """Whether # and this number could name a bar in mm, whatever the member's units.

    A counted #6 or #8 is an ordinary US bar, but few stirrups or slab bars are so thick.
    """
    metric_spacing = bool(spacing) and not is_us_unit(spacing)
    return number in SHARED_NUMBERS and (stirrups or metric_spacing)


@lru_cache(maxsize=1024)
def parse_bars(text: str, single: bool = False, stirrups: bool = False) -> tuple[Group, ...]:
    """Read groups of bars joined by `+`: all of the text, or an `InputError` that says why not.

    With `single`, a size alone, such as `Ø10`, is one bar.
    """
    if len(text) > _LONGEST:
        raise InputError("it is too long to be bars")
    parts = [part.strip() for part in _tidy(text).split("+")]
    groups = []
    for place, part in enumerate(parts):
        try:
            groups.append(_group(part, single, stirrups))
        except MisspeltBarsError as error:
            before, after = parts[:place], parts[place + 1 :]
            offers = [Offer("+".join([*before, x.text, *after]), x.proviso) for x in error.offers]
            raise MisspeltBarsError(error.fault, offers) from None
    return tuple(groups)


def _tidy(text: str) -> str:
    text = _FRACTION_GLYPH.sub(" ", text)  # 1⅜ must not become 13/8
    text = unicodedata.normalize("NFKC", text.translate(_LOOKALIKES)).translate(_LOOKALIKES)
    return " ".join(text.replace("''", '"').split())


class _Typed(NamedTuple):
    """The parts of a group besides its size. `spacing` may lack its unit."""

    how_many: int | None
    spacing: str

    def sized(self, size_name: str, proviso: str = "") -> Offer:
        return Offer(spelt_group(self.how_many, size_name, self.spacing), proviso)


def _group(text: str, single: bool, stirrups: bool) -> Group:
    found = _GROUP.fullmatch(text)
    if not found:
        raise InputError(f"{quoted(text)} cannot be read as bars")
    digits = found["count"] or found["bracketed"]
    count = int(digits) if digits else None
    if count == 0:
        raise InputError(f"{quoted(text)} has no bars")
    unit = (found["per"] or "").lower()
    unit = "in" if re.fullmatch(_INCH, unit) else unit
    typed = _Typed(count, f"{found['spacing'] or ''} {unit}".strip())
    size = _size(found, typed)

    if not typed.spacing:
        if not (count or single):
            example = Offer(spelt_group(2, size.name), "for two of them")
            raise MisspeltBarsError(f"{size.name} has no count or spacing", [example])
        name = _plainest_name(size, "", stirrups)
        return Group(count or 1, size.diameter, size.area, None, spelt_group(count, name))

    if not unit:
        offers = _spacings_offered(found, count, size)
        if count and found["joint"] == "-" and re.fullmatch(r"\d\d?", found["spacing"]):
            proviso = f"if {found['spacing']} is a bar mark"
            offers.insert(0, Offer(spelt_group(count, size.name), proviso))
        raise MisspeltBarsError("the spacing has no unit (mm, cm, m or in)", offers)
    spacing, spelt = parse_quantity(typed.spacing)
    if not size.diameter + 20 * mm <= spacing <= 3 * m:
        fault = f"{size.name} bars cannot be {spelt} apart"
        raise MisspeltBarsError(fault, _spacings_offered(found, count, size))
    name = _plainest_name(size, spelt, stirrups)
    return Group(count, size.diameter, size.area, spacing, spelt_group(count, name, spelt))


def _plainest_name(size: Size, spacing: str, stirrups: bool) -> str:
    """Ø5/8" is #5. But Ø1.27 in stays so, since #10 would be open to question."""
    number = bar_sizes.us_number(size)
    if number is None or number == 10 or may_be_millimetres(number, spacing, stirrups):
        return size.name
    return f"#{number}"


def _spacings_offered(found: re.Match[str], count: int | None, size: Size) -> list[Offer]:
    """The spacing's number, with each unit that makes it a usual spacing for such bars."""
    us_bar = size.name[0] == "#" or size.name.endswith("in")
    closest, widest = _USUAL_SPACINGS
    offers = []
    for units in (["in", "mm", "cm", "m"] if us_bar else ["mm", "cm", "m"], ["in"]):
        for unit in units:
            number = plain_number(float(found["spacing"].replace(",", ".")))
            spacing, spelt = parse_quantity(f"{number} {unit}")
            if max(closest, size.diameter + 20 * mm) <= spacing <= widest:
                offers.append(Offer(spelt_group(count, size.name, spelt)))
        if offers:
            break
    return offers


def _size(found: re.Match[str], typed: _Typed) -> Size:
    if found["number"]:
        number = int(found["number"])
        if size := bar_sizes.numbered(number):
            return size
        offer = typed.sized(f"Ø{number}", f"for bars of {number} mm")
        offers = [offer] if THINNEST <= number * mm <= THICKEST else []
        raise MisspeltBarsError(f"#{number} is neither a US nor a soft-metric size", offers)
    if found["canadian"]:
        number = int(found["canadian"])
        if size := bar_sizes.canadian(number):
            return size
        offer = typed.sized(f"Ø{number}", f"for bars of {number} mm")
        raise MisspeltBarsError(f"{number}M is not a Canadian size", [offer])
    if found["over"]:
        inches = int(found["whole"] or 0) + int(found["over"]) / int(found["under"])
        # Bars 9 to 11 go by the sides of the square bars that they replaced.
        number = {1.125: 9, 1.25: 10, 1.375: 11}.get(inches, 0) if found["whole"] else 0
        return _within_range(bar_sizes.in_inches(US_SIZES[number][0] if number else inches))
    return _by_diameter(found, typed)


def _by_diameter(found: re.Match[str], typed: _Typed) -> Size:
    diameter = float((found["diameter"] or found["millimetres"]).replace(",", "."))
    if (found["unit"] or "mm").lower() != "mm":
        return _within_range(bar_sizes.in_inches(diameter))
    letter = (found["letter"] or found["suffix"] or "").upper()
    number = plain_number(diameter)
    if letter == "N" and diameter < 10:  # no Australian bar is so thin
        offers = [typed.sized(f"#{number}", "for the US size"), typed.sized(f"Ø{number}", "in mm")]
        raise MisspeltBarsError(f"N{number} may be a US size or a diameter", offers)
    offers = []
    if not found["unit"] and bar_sizes.us_number(bar_sizes.in_inches(diameter)):
        offers.append(typed.sized(f"Ø{number} in"))
    size = bar_sizes.in_millimetres(diameter, letter if letter in ("R", "D") else "Ø")
    return _within_range(size, offers)


def _within_range(size: Size, offers: Sequence[Offer] = ()) -> Size:
    if not THINNEST <= size.diameter <= THICKEST:
        diameter = size.name[1:] if size.name.endswith("in") else f"{size.name[1:]} mm"
        raise MisspeltBarsError(f"no bar has a diameter of {diameter}", offers)
    return size
