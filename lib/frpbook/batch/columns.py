"""Which column of a schedule gives which input. A typo must never fall back on a default."""

import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from difflib import SequenceMatcher
from itertools import islice

from frpbook.errors import InputError
from frpbook.sheet.description import COMMON, MARKS, STANDING, Description
from frpbook.sheet.inputs import Count, Input, Measure, Number
from frpbook.tablefile import Column, Table
from frpbook.tablefile.cells import is_number, is_unit
from frpbook.units.parsing import parse_unit
from frpbook.workbook.spelling import input_names

NUMERIC = (Measure, Number, Count)
# The columns that a results table has before and after the results.
FIRST, LAST = ["standing", "reasons", "verdict", "error"], ["governing check", "warnings", "memo"]
_SPELT = str.maketrans({"ε": "epsilon", "α": "alpha", "γ": "gamma", "θ": "theta", "ψ": "psi"})
# Everyday headings that are one letter from some input, such as checker, code or model.
_ORDINARY = frozenset({"checked", "core", "mode", "node", "share", "struct"})
_RENAME = "If it is not meant as an input, start its heading with the word note."


def own_columns(columns: Sequence[Column], description: Description) -> list[Column]:
    """The user's columns: all of them, or those that are left of an earlier results table."""
    names = [column.name for column in columns]
    for place in reversed(range(len(names))):
        if names[place : place + 2] == FIRST[2:]:
            start = place - 2 if names[:place][-2:] == FIRST[:2] else place
            # A name may be both an input and a result, so what follows the warnings is kept.
            end = names.index("warnings", place) if "warnings" in names[place:] else len(names)
            among = (x for x in columns[place + 2 : end] if x.name not in description.results)
            return [*columns[:start], *(x for x in (*among, *columns[end:]) if x.name not in LAST)]
    return list(columns)


def _words(name: str) -> list[str]:
    return re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", name).casefold().translate(_SPELT))


def _one_slip(a: str, b: str) -> bool:
    """Whether one letter is missing, added or wrong, or two neighbours have changed places."""
    at = next(
        (n for n, (x, y) in enumerate(zip(a, b, strict=False)) if x != y), min(len(a), len(b))
    )
    a, b = a[at:], b[at:]
    return a[1:] in (b, b[1:]) or a == b[1:] or (a[:2] == b[1::-1] and a[2:] == b[2:])


def _stems(name: str) -> list[str]:
    """A heading's letters, also without what may be a unit at its end: `b_mm`, `b (mn)`."""
    breaks = re.finditer(r"[\W_]+", name)
    cuts = [x.start() for x in breaks if "(" in x[0] or "[" in x[0] or is_unit(name[x.end() :])]
    return ["".join(_words(name[:cut])) for cut in (None, *reversed(cuts))]


def _likeness(heading: str, name: str, symbol: bool, missing: bool) -> float:
    """How surely a heading stands for the input `name`: 0 if it does not, and up to 3.

    A `symbol` is a heading with a subscript or a unit. Those are compared more loosely with the
    inputs that are `missing` from the table, since there a miss would take the default.
    """
    stems, wanted = _stems(heading), "".join(_words(name))
    if wanted in stems:
        return 3 - stems.index(wanted) / 100
    words, parts = _words(heading), _words(name)
    if name in COMMON and words[: len(parts)] == parts:  # such as project_no
        return 0
    if name in STANDING:  # not district for strict
        return float(_one_slip(stems[0], wanted))
    best = 0.0
    for typed in filter(None, stems):
        ratio = SequenceMatcher(None, typed, wanted).ratio()
        slip, longer = _one_slip(typed, wanted), max(len(typed), len(wanted))
        if (slip and min(len(typed), len(wanted)) >= 4) or (longer >= 7 and ratio >= 0.85):
            best = max(best, 1 + ratio)
        elif missing and name not in COMMON:
            extends = symbol and words[: len(parts)] == parts
            shortens = wanted.startswith(typed) and (len(typed) >= 4 or words == parts[:2])
            close = (slip and (longer >= 3 or typed[0] == wanted[0])) or (
                typed[0] == wanted[0] and ratio >= 0.6
            )
            if extends or shortens or (symbol and close):
                best = max(best, ratio + (0.2 if shortens else 0.01))
    return best


def _has_unit(table: Table, column: Column) -> bool:
    texts = (row[column].text for row in islice(table, 20))
    return bool(column.unit) or any(is_number(x) and re.search(r"[^\W\d]{2}", x) for x in texts)


def _refuse_near_miss(
    table: Table, column: Column, description: Description, given: Iterable[str]
) -> None:
    heading, words = column.name[:80], _words(column.name)
    if not words or words[0] in ("note", "notes") or heading.casefold() in _ORDINARY:
        return
    symbol = "_" in heading or _has_unit(table, column)
    missing = description.inputs.keys() - given
    if is_unit(column.unit) and not isinstance(parse_unit(column.unit), float):
        missing = {x for x in missing if isinstance(description.inputs[x], Measure)}
    scores = {x: _likeness(heading, x, symbol, x in missing) for x in description.inputs}
    likely = [name for name, score in scores.items() if score == max(scores.values()) > 0]
    where = f"{table.name}: column {column.label}"
    hint = f" Did you mean {' or '.join(likely[:4])}?" if likely else ""
    if column.name in description.results:
        raise InputError(
            f"{where} is a result of {description.name}, not an input.{hint} {_RENAME}"
        )
    if likely:
        kind = description.inputs[likely[0]]
        if isinstance(kind, Measure) and not _has_unit(table, column):
            hint += f" A unit goes in brackets, as in {likely[0]} [{kind.unit}]."
        raise InputError(f"{where} is not an input of {description.name}.{hint} {_RENAME}")


def _require_unit(table: Table, column: Column, name: str, kind: Input) -> None:
    """Refuse once a heading's unit that would spoil every row."""
    if not column.unit or not isinstance(kind, NUMERIC):
        return
    wanted = kind.unit if isinstance(kind, Measure) else ""
    if not is_unit(column.unit):
        cause = f"{column.unit} is not a known unit"
    elif not isinstance(parse_unit(column.unit) / parse_unit(wanted), float):
        cause = f"{column.unit} is not a unit of {name}"
    else:
        return
    example = f"{name} [{wanted}]" if wanted else name
    raise InputError(f"{table.name}, column {column.label}: {cause}. Head it as in {example}.")


def _is_a_sign_off(table: Table, column: Column, description: Description) -> bool:
    """Whether a column headed `confirmed` holds yes, initials or dates, and names no input."""
    words = {word for row in table for word in re.findall(r"\w+", row[column].text)}
    named = (x in description.inputs or "_" in x or x.lower() in ("all", "none") for x in words)
    return bool(words) and not any(named)


def match(
    table: Table, columns: list[Column], description: Description, common: Mapping[str, object]
) -> dict[str, Column]:
    """The column of each input that has one."""
    found: dict[str, Column] = {}
    names = input_names((column.name for column in columns), description, table.name)
    for column in columns:
        name = names.get(column.name)
        if name in found:
            raise InputError(
                f"{table.name}: columns {found[name].label} and {column.label} both give {name}. "
                "Remove or rename one."
            )
        if name == "confirmed" and _is_a_sign_off(table, column, description):
            continue
        if name:
            _require_unit(table, column, name, description.inputs[name])
            found[name] = column
    for column in columns:
        if column.name not in names and column.name not in MARKS:
            _refuse_near_miss(table, column, description, found.keys() | common.keys())
    if not found:
        raise InputError(
            f"{table.name}: no column is an input of {description.name}. Head each column with "
            f"an input's name, as in b [mm]; `frpbook describe {description.name}` lists them."
        )
    return found
