"""Finding the header and the units row, and reading a column's name and unit."""

import re
from collections.abc import Sequence
from itertools import zip_longest

from frpbook.tablefile.cells import BLANK, Cell, is_number, is_unit
from frpbook.units.parsing import is_ambiguous

_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u2060"))
_BRACKETED = re.compile(r"(.*?) ?(?:\[([^\[\]]*)\]|\(([^()]*)\))")
_NO_UNIT = ("", "-", "–", "—", "--", "1", "ft-in", "ft in")  # feet and inches carry their own
_LABELS = ("unit", "units", "unidad", "unidades")
_KINDS = ("text", "unitless", "yes/no")  # what an analysis program puts in its units row
_LONGEST = 200


def trimmed(text: str) -> str:
    return (text if text.isascii() else text.translate(_INVISIBLE)).strip()


def _names_unit(text: str) -> bool:
    return is_unit(text) or is_ambiguous(text)


def split(header: str) -> tuple[str, str]:
    """The name and the unit in `b [mm]` or `b (mm)`. `Teng (2003)` is all name."""
    header = " ".join(header.split())
    match = _BRACKETED.fullmatch(header) if len(header) <= _LONGEST else None
    if not match:
        return header, ""
    unit = (match[2] or match[3] or "").strip()
    if unit in _NO_UNIT:
        return match[1], ""
    named = _names_unit(unit) or (match[2] and not unit.isdigit())
    return (match[1], unit) if named else (header, "")


def matches(cells: Sequence[Cell], expected: frozenset[str]) -> int:
    return len({split(cell.text)[0].casefold() for cell in cells} & expected)


def units(
    cells: Sequence[Cell], header: Sequence[Cell], textual: frozenset[str] = frozenset()
) -> list[str] | None:
    """The unit of each column, if `cells` is a units row under `header`."""
    found, votes, has_words = [], [], False
    for cell, above in zip_longest(cells, header, fillvalue=BLANK):
        name, unit = split(cell.text)
        text = cell.text if name else unit
        if cell == above or not cell.text or text.casefold().rstrip(":") in _LABELS:
            text = ""  # a heading that is merged over both rows is repeated
        elif text.casefold() in _KINDS:
            text = ""
            votes.append(True)
        elif is_number(cell.text) and not is_unit(cell.text):
            return None
        elif split(above.text)[0].casefold() in textual:  # a member may be called M or K
            text, has_words = "", has_words or text not in _NO_UNIT
        else:
            text = "" if text in _NO_UNIT else text
            votes.append(_names_unit(text))
        found.append(text)
    return found if 2 * sum(votes) > len(votes) and (any(found) or not has_words) else None


def find(rows: Sequence[Sequence[Cell]], expected: frozenset[str], numeric: frozenset[str]) -> int:
    """Which of the first rows is the header."""
    filled = [sum(bool(cell.text) for cell in row) for row in rows]
    numbers = [sum(is_number(cell.text) for cell in row) for row in rows]
    # A title such as "Project: | Tower" is narrow beside the table.
    usual = sorted(filled)[len(filled) * 3 // 4]
    wide = [place for place, count in enumerate(filled) if 2 * count > max(usual, filled[-1])]
    scores = [matches(row, expected) for row in rows]
    if max(scores):
        # A title block may name inputs too, but it has their values beside them.
        return max(
            (place for place, score in enumerate(scores) if score),
            key=lambda x: (matches(rows[x], numeric), not numbers[x], scores[x], x in wide),
        )
    place = wide[0]
    while (
        any(numbers[place + 2 :])
        and not numbers[place + 1]
        and filled[place + 1] >= filled[place]
        and units(rows[place + 1], rows[place]) is None
    ):
        place += 1
    return place
