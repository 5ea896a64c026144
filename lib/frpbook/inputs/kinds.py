"""The kinds of input. One description drives validation, `describe` and the input table."""

import json
import math
import re
import unicodedata
from collections.abc import Callable, Collection, Mapping
from dataclasses import KW_ONLY, dataclass, field, replace
from numbers import Real
from typing import Any, ClassVar

from forallpeople import Physical

from frpbook.display import as_text, pretty_unit, shown_in, unit_for
from frpbook.errors import InputError, quoted, suggestion
from frpbook.inputs import advice, lists
from frpbook.inputs.readings import Reading
from frpbook.symbols import Verbatim
from frpbook.units import Quantity
from frpbook.units.parsing import Parsed, parse_quantity, parse_unit, plain_number

_NOTHING = ("none", "null")
# A spreadsheet saves TRUE and FALSE in its own language.
_YES = "true yes y t 1 on sí si sì sim oui ja verdadero verdadeiro wahr vrai vero waar"
_NO = "false no n f 0 off não nao non nein nee falso falsch faux onwaar"
_FLAGS = dict.fromkeys(_YES.split(), True) | dict.fromkeys(_NO.split(), False)
_LOADS = {parse_unit(unit).dimensions for unit in ("kN", "kN*m", "kN/m")}
_GROUPED = re.compile(r"\s*[-+]?[1-9]\d{0,2}\.\d{3}(?![\d.,eE])")


def is_none(given: Any) -> bool:
    return given is None or (isinstance(given, str) and given.strip().lower() in _NOTHING)


def is_grouped(typed: Any) -> bool:
    """Whether a value opens with a number such as 1.200, whose point may group thousands."""
    return isinstance(typed, str) and bool(_GROUPED.match(typed))


def is_load(value: Quantity) -> bool:
    return value.dimensions in _LOADS


def spelt(stored: Any) -> str:
    """A stored value as it is typed after -p."""
    if stored is None:
        return "none"
    return stored if isinstance(stored, str) else json.dumps(stored, ensure_ascii=False)


@dataclass(frozen=True)
class Condition:
    """A test of another input's value, for `when`. `words` follow 'is'."""

    words: str
    holds: Callable[[Any], bool]


GIVEN = Condition("given", lambda value: value is not None)
NOT_ZERO = Condition("above 0", bool)


@dataclass(frozen=True)
class Input:
    """What every input has.

    `none` says what a null stands for, and allows one. `when` names the options under which
    the input is used, such as {"system": "nsm"}. `why` is added when a value is out of range.

    An input is member data unless it is a `setting`, whose default is a convention or cannot
    flatter. A function of all the inputs' values may decide that.
    """

    takes_text: ClassVar[bool] = False  # a schedule's cell that is no number reaches it whole

    meaning: str
    _: KW_ONLY
    none: str = ""
    when: Mapping[str, Any] = field(default_factory=dict)
    why: str = ""
    setting: bool | Callable[[Mapping[str, Any]], bool] = False

    def read(self, name: str, given: Any) -> tuple[Any, Any]:
        """The value to compute with, and the JSON value that reads back as the same."""
        if is_none(given):
            if self.none:
                return None, None
            raise InputError(f"{name} needs a value. Give {self.wanted()}.")
        try:
            return self._read(given)
        except InputError as error:
            also = f", or none ({self.none})" if self.none else ""
            with shown_in(advice.system_of(given)):
                remedy = f"Give {self.wanted()}{also}."
            cause = str(error) if str(error)[-1] in ".?" else f"{error}."
            raise InputError(f"{name} = {quoted(given)}: {cause} {remedy}") from None

    def _read(self, given: Any) -> tuple[Any, Any]:
        raise NotImplementedError

    def wanted(self) -> str:
        """What may be given, in words that follow 'Give'."""
        raise NotImplementedError

    def shown(self, value: Any, stored: Any) -> str:
        """The value for the input table."""
        return Verbatim(stored)

    def understood(self, stored: Any) -> str:
        """What interpreted text was taken to mean, such as '3 bars of 25.4 mm'; else nothing."""
        return ""

    def other_readings(self, name: str, stored: Any, inputs: Mapping[str, Any]) -> list[Reading]:
        """What else the text may mean. `inputs` has the stored value of every input."""
        return []

    def in_row(self, row: Mapping[str, Any]) -> "Input":
        """This column of a table, as the other cells of one row make it."""
        return self

    def cells(self, name: str, given: Any) -> list[tuple[str, "Input", Any]]:
        """Each single value in what was given, with its name and description."""
        return [(name, self, given)]

    def applies(self, values: Mapping[str, Any]) -> bool:
        return not (self.when and self.excluded_by(values))

    def excluded_by(self, values: Mapping[str, Any]) -> list[str]:
        """The switches whose values leave this input out."""

        def holds(value: Any, wanted: Any) -> bool:
            if isinstance(wanted, Condition):
                return wanted.holds(value)
            return value in (wanted if isinstance(wanted, tuple | list) else [wanted])

        return [name for name, wanted in self.when.items() if not holds(values[name], wanted)]

    def conditions(self) -> list[str]:
        """`when`, in words."""

        def words(wanted: Any) -> str:
            options = wanted if isinstance(wanted, tuple | list) else [wanted]
            return " or ".join(x.words if isinstance(x, Condition) else spelt(x) for x in options)

        return [f"used when {name} is {words(wanted)}" for name, wanted in self.when.items()]

    def is_setting(self, values: Mapping[str, Any]) -> bool:
        try:
            return bool(self.setting(values) if callable(self.setting) else self.setting)
        except KeyError:  # an old copy lacks the input that decides it
            return False

    def like(self, shipped: "Input | None", inputs: Collection[str]) -> "Input":
        """An old copy's input, with what the shipped workbook has since said of it."""
        if shipped is None or self.setting or (not shipped.setting and shipped.when == self.when):
            return self
        values = {x: wanted for x, wanted in shipped.when.items() if x in inputs}
        return replace(self, setting=shipped.setting, when={**values, **self.when})


def parsed(given: Any) -> Parsed:
    if isinstance(given, str):
        return parse_quantity(given)
    if isinstance(given, bool) or not isinstance(given, Real):
        raise InputError("it is not a number")
    if not abs(given) < 1e300:  # type: ignore[operator]
        raise InputError("it is not a finite number")
    return Parsed(float(given), plain_number(float(given)))


@dataclass(frozen=True)
class Measure(Input):
    """A quantity from `low` to `high` in `unit`. With `zero`, 0 is allowed below `low` too."""

    unit: str
    low: float
    high: float
    zero: bool = field(default=False, kw_only=True)

    def _holds(self, value: Quantity) -> bool:
        size = parse_unit(self.unit)
        inside = self.low < value.value / size.value < self.high  # its ends need a tolerance
        return inside or self.low * size <= value <= self.high * size or (self.zero and not value)

    def _read(self, given: Any) -> tuple[Any, Any]:
        size = parse_unit(self.unit)
        grouped = is_grouped(given)
        if isinstance(given, Physical):
            if given.dimensions != size.dimensions:
                raise InputError("its unit measures something else")
            given = f"{given.value / size.value:.15g} {self.unit}"
        value, text = parsed(given)
        number, _, unit = text.partition(" ")
        if not unit:
            raise InputError(f"it has no unit{advice.for_no_unit(number, self.unit, self._holds)}")
        if not isinstance(value, Quantity) or value.dimensions != size.dimensions:
            raise InputError(advice.for_wrong_dimension(number, unit, self.unit, self._holds))
        if value.value < 0 <= self.low:
            hint = advice.for_a_sign(value, text) if is_load(value) else ""
            raise InputError(f"it cannot be negative{hint}")
        if not self._holds(value):
            far_out = value and not self.low / 4 < value.to(self.unit) < self.high * 4
            hint = advice.for_wrong_unit(number, unit, self.unit, self._holds) if far_out else ""
            if grouped and self._holds(1000 * value):
                other = hint.replace(" Did you mean", ", or").removesuffix("?")
                thousands = f"{1000 * float(number):.0f} {unit}"
                hint = f" A point is a decimal point. Did you mean {thousands}{other}?"
            raise InputError(f"it is out of range. {self.why}{hint}".replace("  ", " ").strip())
        if is_load(value) and (grouped or is_grouped(number)):
            # 1.200 may mean 1200: the stored form keeps that doubt, and never adds it.
            text = f"{float(number):.{3 if grouped else 4}f} {unit}"
        return value, text

    def wanted(self) -> str:
        span = advice.span(self.low, self.high, self.unit)
        return f"0 or {span}" if self.zero else span

    def shown(self, value: Any, stored: Any) -> str:
        number, _, unit = stored.partition(" ")
        shown_unit = unit_for(value, self.unit)
        if math.isclose(parse_unit(unit).value, shown_unit.size):
            return Verbatim(as_text(value, 10, self.unit))
        return Verbatim(f"{as_text(value, prefer=self.unit)} ({number} {pretty_unit(unit)})")


@dataclass(frozen=True)
class Number(Input):
    """A pure number, such as a strain or a factor. It may be typed as a percentage."""

    low: float
    high: float

    def _read(self, given: Any) -> tuple[Any, Any]:
        value, text = parsed(given)
        if isinstance(value, Quantity):
            raise InputError("it takes no unit")
        value = float(f"{value:.15g}") if " " in text else value  # 1.7 % is 0.017 exactly
        if not self.low <= value <= self.high:
            percent = " " not in text and self.high <= 1 and self.low <= value / 100 <= self.high
            hint = f" Did you mean {text} %, which is {value / 100:.10g}?" if percent else ""
            raise InputError(f"it is out of range. {self.why}{hint}".replace("  ", " ").strip())
        return value, value

    def wanted(self) -> str:
        return f"a number from {self.low:.10g} to {self.high:.10g}"

    def shown(self, value: Any, stored: Any) -> str:
        return Verbatim(as_text(value, 10))


@dataclass(frozen=True)
class Count(Input):
    """A whole number. 3.0 is taken as 3."""

    low: int
    high: int

    def _read(self, given: Any) -> tuple[Any, Any]:
        value, text = parsed(given)
        if " " in text or not value.is_integer():
            raise InputError("it is not a whole number")
        if not self.low <= value <= self.high:
            raise InputError(f"it is out of range. {self.why}".strip())
        return int(value), int(value)

    def wanted(self) -> str:
        return f"a whole number from {self.low} to {self.high}"


@dataclass(frozen=True)
class Choice(Input):
    """One of `options`, in any letter case, with spaces, hyphens and underscores alike."""

    options: list[str]

    def _read(self, given: Any) -> tuple[Any, Any]:
        def bare(text: str) -> str:
            return "_".join(text.casefold().replace("-", " ").replace("_", " ").split())

        typed = given if isinstance(given, str) else quoted(given)
        for option in self.options:
            if bare(option) in (bare(typed), bare(typed).removesuffix(".0")):
                return option, option
        raise InputError(f"it is not an option.{suggestion(typed, self.options)}")

    def read(self, name: str, given: Any) -> tuple[Any, Any]:
        if "none" in self.options and (given is None or str(given).strip().lower() == "none"):
            return "none", "none"
        return super().read(name, given)

    def wanted(self) -> str:
        return "one of " + ", ".join(self.options)


@dataclass(frozen=True)
class Flag(Input):
    """True or false."""

    def _read(self, given: Any) -> tuple[Any, Any]:
        word = (given if isinstance(given, str) else quoted(given)).strip().lower()
        flag = _FLAGS.get(unicodedata.normalize("NFC", word).removesuffix(".0"))
        if flag is None:
            raise InputError("it is neither true nor false")
        return flag, flag

    def wanted(self) -> str:
        return "true or false"

    def shown(self, value: Any, stored: Any) -> str:
        return "yes" if value else "no"


@dataclass(frozen=True)
class Text(Input):
    """A user's words, kept as typed."""

    longest: int = 200

    def read(self, name: str, given: Any) -> tuple[Any, Any]:
        if given is None or (type(given) is str and not given):
            return (None, None) if self.none else (Verbatim(""), "")
        if isinstance(given, Mapping | list | tuple | set):
            raise InputError(f"{name} = {quoted(given)}: it is not text. Give {self.wanted()}.")
        text = given if isinstance(given, str) else quoted(given)
        if len(text) > self.longest:
            raise InputError(f"{name} is {len(text)} characters long. Give {self.wanted()}.")
        # A command line in a locale that is not UTF-8 delivers its accents as lone surrogates.
        try:
            text = text.encode("utf-8", "surrogateescape").decode("utf-8", "replace")
        except UnicodeEncodeError:
            text = text.encode("utf-8", "replace").decode()
        text = "".join(" " if ord(letter) < 32 or letter == "\x7f" else letter for letter in text)
        return (Verbatim(text.strip()), text.strip())

    def wanted(self) -> str:
        return f"text of up to {self.longest} characters"


@dataclass(frozen=True)
class Words(Input):
    """A list of names. As text, it is separated by semicolons, or else by commas."""

    example: str

    def read(self, name: str, given: Any) -> tuple[Any, Any]:
        if is_none(given):
            given = []
        elif isinstance(given, str):
            given = lists.items(given, lists.WORDS)
        if not isinstance(given, list | tuple) or not all(isinstance(x, str) for x in given):
            raise InputError(f"{name} = {quoted(given)}: it is not a list. Give {self.wanted()}.")
        words = [text for x in given if (text := Text("").read(name, x)[1])]
        return words, list(words)

    def wanted(self) -> str:
        return f"a list of names, such as {self.example}"
