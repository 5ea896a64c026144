"""A workbook that another runs at many sections, on plain floats."""

from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from types import SimpleNamespace
from typing import Any, NamedTuple

from frpbook import display
from frpbook.errors import InputError
from frpbook.inputs.kinds import Measure
from frpbook.sheet.quick import Quick
from frpbook.sheet.sheet import Sheet
from frpbook.units import magnitude, with_unit
from frpbook.units.parsing import parse_unit
from frpbook.workbook import quick
from frpbook.workbook.notebook import Workbook, load

LEFT_OUT = ("search", "background")  # the tags of cells that a part has no use for


class Message(NamedTuple):
    text: str
    tone: str
    topic: str


@lru_cache(maxsize=4)
def _shipped_defaults(name: str) -> dict[str, Any]:
    return load(name).describe()[1]


@lru_cache(maxsize=4)
def _worked_copy(book: Workbook, name: str) -> Sheet:
    """On the shipped defaults, since the values saved in a copy are those of another member."""
    try:
        return book.run(_shipped_defaults(name), without=["search"])
    except InputError as error:
        raise InputError(f"{book.path.name} does not run as it is saved: {error}") from None


@lru_cache(maxsize=64)
def _steps(sheet: Sheet, wanted: str, checks: bool) -> Quick:
    return sheet.quick(*wanted.split(), checks=checks)


class Repeated:
    """A shipped workbook that another runs at many sections, on floats in N, mm and MPa.

    `common` are the inputs that every run shares. A value that does not apply comes back as None.
    """

    def __init__(self, name: str, **common: Any) -> None:
        self.name, self.book, self._sheet = name, load(name), quick.worked(name)
        self._common = {key: magnitude(value) for key, value in common.items()}
        self._defaults: dict[str, Any] = {}

    @classmethod
    def beside(cls, sheet: Sheet, name: str, /, **common: Any) -> "Repeated":
        """With the steps of an edited copy, if one lies by the sheet's notebook. It says so."""
        repeated, copy = cls(name, **common), quick.beside(sheet, name)
        if copy is repeated.book or copy.digest == repeated.book.digest:
            return repeated
        where = f"the copy of {name} that is saved beside this notebook"
        if not _shipped_defaults(name).keys() <= copy.describe()[1].keys():
            sheet.warn(
                f"The steps of {where} are not used: it lacks inputs that this sheet needs. To "
                f"use edited steps, make a new copy with frpbook new {name}, and edit that."
            )
            return repeated
        sheet.warn(f"The steps are those of {where}. It differs from the one that frpbook ships.")
        repeated.book, repeated._sheet = copy, _worked_copy(copy, name)
        repeated._defaults = _shipped_defaults(name)
        return repeated

    def whole(self, wanted: str, **inputs: Any) -> SimpleNamespace:
        """The values named in `wanted`, from a run with all the workbook's ranges and refusals."""
        values = _steps(self._sheet, wanted, True)(**self._common | inputs).values
        return SimpleNamespace(**dict.fromkeys(wanted.split()) | values)

    def each(self, wanted: str, rows: Iterable[Mapping[str, Any]]) -> Iterator[SimpleNamespace]:
        """The same for each row, as it is asked for, by only the steps that lead to them."""
        names = wanted.split()
        for values in _steps(self._sheet, wanted, False).each({**self._common, **x} for x in rows):
            yield SimpleNamespace(**dict(zip(names, values, strict=True)))

    def one(self, wanted: str, **inputs: Any) -> SimpleNamespace:
        return next(self.each(wanted, [inputs]))

    def with_units(self, **inputs: Any) -> dict[str, Any]:
        """All the inputs of a run, for `include`."""
        kinds, given = self._sheet.description.inputs, self._common | inputs
        for name, value in given.items():
            if isinstance(kind := kinds[name], Measure) and value is not None:
                value = value if kind.unit == "deg" else float(f"{value:.6g}")  # as it will print
                given[name] = with_unit(value, parse_unit(kind.unit))
        return self._defaults | given

    def messages(self, until: str, **inputs: Any) -> list[Message]:
        """What the workbook doubts or warns of at one section, above the tag `until`."""
        given = self.with_units(**inputs) | {"unit_system": display.unit_system()}
        found = self.book.until(until).run(given, without=LEFT_OUT).found
        return [Message(x, tone, found.topics.get(x, "")) for x, tone in found.said.items()]
