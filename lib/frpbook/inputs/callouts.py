"""What every input of bars shares: its suggestions, and the other readings of a size's name."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, ClassVar

from frpbook.display import unit_system
from frpbook.errors import InputError
from frpbook.inputs.kinds import Input
from frpbook.inputs.readings import Changes, Reading
from frpbook.symbols import Verbatim
from frpbook.units import Quantity, bar_sizes, mm
from frpbook.units.bars import (
    Group,
    MisspeltBarsError,
    Offer,
    in_words,
    may_be_millimetres,
    parse_bars,
    spelt_group,
)
from frpbook.units.parsing import parse_quantity
from frpbook.units.printing import is_us_unit

Groups = tuple[Group, ...]
Reader = Callable[[str], Groups]  # reads a call-out as one input does, or refuses it

MOST_USUAL_LEGS = 4
_SECTION_SIZES = ("b", "b_w", "h", "d", "D")
_MOST_SLIPS = 4  # that one suggestion mends
_MOST_OFFERS = 3


def read_or_advise(text: str, read: Reader, stirrups: bool) -> Groups:
    """Read a call-out. If it is refused, suggest only spellings that `read` accepts."""
    try:
        return read(text)
    except MisspeltBarsError as error:
        offers: dict[str, Offer] = {}
        for offer in _accepted(error.offers, read, stirrups, _MOST_SLIPS):
            offers.setdefault(offer.text, offer)
        raise MisspeltBarsError(error.fault, list(offers.values())[:_MOST_OFFERS]) from None


def _accepted(offers: Sequence[Offer], read: Reader, stirrups: bool, slips: int) -> Iterator[Offer]:
    for offer in offers if slips else ():
        try:
            groups = read(offer.text)
        except MisspeltBarsError as error:  # it has a second slip
            for mended in _accepted(error.offers, read, stirrups, slips - 1):
                yield Offer(mended.text, mended.proviso or offer.proviso)
            continue
        except InputError:
            continue
        first = groups[0]
        if stirrups and len(groups) == 1 and (first.count or 0) > MOST_USUAL_LEGS:
            yield Offer(with_two_legs(first), f"if {first.count} counts links of two legs each")
            if first.count and first.count > 2 * MOST_USUAL_LEGS:
                continue
        yield offer


def with_two_legs(group: Group) -> str:
    return spelt_group(2, group.size_name, group.spacing_text)


def refuse_count_with_spacing(groups: Groups) -> None:
    """Only stirrups have both: other bars get their area from one or from the other."""
    if not any(group.count and group.spacing for group in groups):
        return
    spaced = [
        spelt_group(None, x.size_name, x.spacing_text) if x.spacing else x.text for x in groups
    ]
    offers = [Offer("+".join(spaced), "to count them from the spacing"), without_spacing(groups)]
    fault = "it has both a count and a spacing, and only one can give the area"
    raise MisspeltBarsError(fault, offers)


def without_spacing(groups: Groups) -> Offer:
    counted = [spelt_group(x.count, x.size_name) if x.count else x.text for x in groups]
    return Offer("+".join(counted), "if all of them lie in this section")


def per_width(given: Any) -> Quantity | None:
    """The value of an area per unit width, such as 5.65 cm2/m; None for anything else."""
    try:
        value, text = parse_quantity(given) if isinstance(given, str) else (None, "")
    except InputError:
        return None
    is_length = isinstance(value, Quantity) and value.dimensions == mm.dimensions
    return value if is_length and "/" in text else None


def examples(stirrups: bool) -> str:
    if unit_system() == "US":
        return "2#3@8 in" if stirrups else "3#8+2#6 or #4@12 in"
    return "2Ø8@200 mm or 2#3@8 in" if stirrups else "4Ø20+2Ø16, 3#8 or Ø12@150 mm"


def is_metric_member(inputs: Mapping[str, Any]) -> bool:
    """Whether no size of the section was typed in inches or feet."""
    sizes = (inputs.get(name) for name in _SECTION_SIZES)
    return not any(isinstance(size, str) and is_us_unit(size) for size in sizes)


@dataclass(frozen=True)
class SizeQuestions:
    """The questions on the sizes in the call-out of the input `name`: is #10 a 10 mm bar?"""

    name: str
    metric_member: bool
    stirrups: bool = False
    single: bool = False

    def readings(self, text: str) -> list[Reading]:
        names = [group.size_name for group in self._groups(text) if self._is_open(group)]
        return [self._reading(name) for name in dict.fromkeys(names)]

    def _groups(self, text: str) -> Groups:
        return parse_bars(text, self.single, self.stirrups)

    def _is_open(self, group: Group) -> bool:
        if not bar_sizes.rivals(group.size_name):
            return False
        number = int(group.size_name[1:])
        if may_be_millimetres(number, group.spacing_text, self.stirrups):
            return True
        # 3#8 is an ordinary US bar in Latin America, and nobody means three bars of 8 mm by it.
        return self.metric_member and number not in (6, 8)

    def _reading(self, size_name: str) -> Reading:
        rivals = bar_sizes.rivals(size_name)
        assert rivals
        sizes = [*rivals.others, rivals.taken]
        diameters = {size: f"{round(size.diameter.to('mm') + 1e-6, 1):g}" for size in sizes}
        thinner = " or ".join(diameters[size] for size in rivals.others)
        return Reading(
            f"Is {size_name} a bar of {thinner} mm, as on some metric drawings, and not of "
            f"{diameters[rivals.taken]} mm?",
            self._resized(size_name, rivals.others[-1].name),
            {f"It is {diameters[x]} mm": self._resized(size_name, x.name) for x in sizes},
        )

    def _resized(self, old: str, new: str) -> Changes:
        def respelt(group: Group) -> str:
            if group.size_name != old or not self._is_open(group):
                return group.text
            return spelt_group(None if self.single else group.count, new, group.spacing_text)

        return {self.name: lambda text: "+".join(map(respelt, self._groups(text)))}


class CalledOut(Verbatim):
    """A call-out as it was typed, with the bars that it stands for."""

    groups: Groups


@dataclass(frozen=True)
class CallOut(Input):
    """Bars whose diameters matter, so that no area will do. Its value has the `groups` of bars.

    As a column of `Rows`, it holds stirrups in the rows that match `stirrups_when`, such as
    {"place": "stirrups"}. Stirrups need a spacing, and their count is the legs.
    """

    stirrups: bool = field(default=False, kw_only=True)
    stirrups_when: Mapping[str, str] = field(default_factory=dict, kw_only=True)
    takes_text: ClassVar[bool] = True

    def in_row(self, row: Mapping[str, Any]) -> "CallOut":
        wanted = self.stirrups_when.items()
        if wanted and all(str(row.get(x)).strip().casefold() == value for x, value in wanted):
            return replace(self, stirrups=True)
        return self

    def _read(self, given: Any) -> tuple[Any, Any]:
        if not isinstance(given, str) or not given.strip():
            raise InputError("it cannot be read as bars")
        if per_width(given) is not None:
            raise InputError(
                "an area per unit width does not give the bars' diameter, which their anchorage "
                "and depth depend on"
            )
        text = " ".join(given.split())
        value = CalledOut(text)
        value.groups = read_or_advise(text, self._groups, self.stirrups)
        return value, text

    def _groups(self, text: str) -> Groups:
        groups = parse_bars(text, stirrups=self.stirrups)
        if not self.stirrups:
            refuse_count_with_spacing(groups)
        elif not all(group.spacing for group in groups):
            raise InputError("stirrups need legs and a spacing")
        return groups

    def wanted(self) -> str:
        return f"{'stirrups' if self.stirrups else 'bars'} such as {examples(self.stirrups)}"

    def understood(self, stored: Any) -> str:
        return in_words(self._groups(stored), self.stirrups) if stored else ""

    def shown(self, value: Any, stored: Any) -> str:
        return Verbatim(f"{stored} ({self.understood(stored)})")

    def other_readings(self, name: str, stored: Any, inputs: Mapping[str, Any]) -> list[Reading]:
        return SizeQuestions(name, is_metric_member(inputs), self.stirrups).readings(stored)
