"""The one reader of lists that are typed as text: `6 m; 7 m`, `A, B`, or JSON."""

import contextlib
import json
import re
from collections.abc import Iterable
from typing import Any, NamedTuple

from frpbook.errors import InputError, quoted


class Style(NamedTuple):
    """How one kind of list is typed.

    `separators` are patterns, and the first that occurs in the text parts it. With `loose`, text in
    brackets need not be JSON. With `by_line`, the end of a line parts it too. With `keeps_blanks`,
    an empty item is kept, so that a missing number is refused and the rest do not shift.
    """

    separators: tuple[str, ...]
    loose: bool = False
    by_line: bool = False
    keeps_blanks: bool = False


WORDS = Style((";", ","), loose=True)
QUANTITIES = Style((r";|(?<!\d),|,(?!\d)",), loose=True)  # between digits, a comma is decimal
NAMES = Style((";", ","), by_line=True)
NUMBERS = Style((r"\s*[;\t]\s*", r"\s*,\s+", r"\s+", ","), by_line=True, keeps_blanks=True)

_QUOTED = r""""[^"]*"|'[^']*'"""
_QUOTED_LIST = re.compile(rf"\[\s*(?:(?:{_QUOTED})[,;\s]*)+\]")


def _no_repeats(pairs: Iterable[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for name, value in pairs:
        if name in found:
            raise InputError(f"{quoted(name)} is given twice")
        found[name] = value
    return found


def is_json(given: Any) -> bool:
    """Whether it is text that opens as a JSON list or mapping does."""
    return isinstance(given, str) and given.lstrip()[:1] in ("[", "{")


def from_json(text: str, digits_as_typed: bool = False) -> Any:
    """What JSON text stands for. With `digits_as_typed`, 1.200 stays text, and keeps its zeros."""
    number = str if digits_as_typed else None
    try:
        return json.loads(
            text, object_pairs_hook=_no_repeats, parse_float=number, parse_constant=number
        )
    except InputError:
        raise
    except (ValueError, RecursionError) as error:
        raise InputError(f"it is not JSON, in which text takes double quotes ({error})") from None


def items(text: str, style: Style) -> Any:
    """The items of a list. JSON is returned as it is, and may be no list at all."""
    text = text.strip()
    if style.loose and text.startswith("["):
        if '"' in text:
            with contextlib.suppress(InputError):
                return from_json(text, digits_as_typed=True)
        if _QUOTED_LIST.fullmatch(text):
            return [item[1:-1] for item in re.findall(_QUOTED, text)]
        text = text.strip("[]")
    elif not style.loose and is_json(text):
        return from_json(text)
    parts = [part.strip() for part in _parted(text, style)]
    if style.loose:
        parts = [part[1:-1] if re.fullmatch(_QUOTED, part) else part for part in parts]
    return parts if style.keeps_blanks else [part for part in parts if part]


def _parted(text: str, style: Style) -> list[str]:
    # In ASCII, so that a no-break space parts nothing: it groups digits.
    occurring = (x for x in style.separators if re.search(x, text, re.ASCII))
    separator = next(occurring, style.separators[-1])
    if style.by_line:
        separator += r"|\n"
    return re.split(separator, text, flags=re.ASCII)
