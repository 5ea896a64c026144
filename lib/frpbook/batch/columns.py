"""Which column of a schedule gives which input. A typo must never fall back on a default."""

import re
import unicodedata
from collections.abc import Mapping, Sequence, Set
from difflib import SequenceMatcher
from itertools import islice

from frpbook.errors import InputError
from frpbook.inputs.description import COMMON, MARKS, PASS_SETTINGS, TITLE_BLOCK, Description
from frpbook.inputs.kinds import Count, Input, Measure, Number
from frpbook.inputs.spelling import input_names
from frpbook.tablefile import MAX_COLUMNS, Column, Table, listed
from frpbook.tablefile.cells import is_bare, is_number, is_unit
from frpbook.units.parsing import is_ambiguous, parse_unit

NUMERIC = (Measure, Number, Count)
# The columns that a results table has before and after the results.
FIRST, LAST = ["standing", "reasons", "verdict", "error"], ["governing check", "warnings", "memo"]
_SPELT = str.maketrans({"ε": "epsilon", "α": "alpha", "γ": "gamma", "θ": "theta", "ψ": "psi"})
# Everyday headings that are one letter from some input, such as checker, code or model.
_ORDINARY = frozenset({"checked", "core", "mode", "node", "share", "struct"})
_OTHER_NAMES = {"b_f": ("w_f", "b")}  # the FRP's width in Europe, and a flange's in America
_RENAME = (
    'Rename such a column, or give --map "HEADING=INPUT". If it is not meant as an input, start '
    'its heading with the word note, or give --map "HEADING=note".'
)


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
    if name in PASS_SETTINGS:  # not district for strict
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


def _unit(table: Table, column: Column) -> str:
    """The unit in a column's heading, or else the first in its top cells."""
    for text in () if column.unit else (row[column].text for row in islice(table, 20)):
        if is_number(text) and re.search(r"[^\W\d]{2}", text):
            return text.lstrip("-+0123456789., ")
    return column.unit


def _measures(kind: Input, unit: str) -> bool:
    """Whether an input could be given in a known unit."""
    own = kind.unit if isinstance(kind, Measure) else ""
    return isinstance(parse_unit(unit) / parse_unit(own), float)


def _near_miss(table: Table, column: Column, description: Description, given: Set[str]) -> str:
    """Why a column that is no input cannot just be carried through, if that is so."""
    heading, words, inputs = column.name[:80], _words(column.name), description.inputs
    if not words or words[0] in ("note", "notes") or heading.casefold() in _ORDINARY:
        return ""
    unit, missing = _unit(table, column), inputs.keys() - given
    if is_unit(unit) and not isinstance(parse_unit(unit), float):
        missing = {x for x in missing if _measures(inputs[x], unit)}
    texts = {row[column].text for row in islice(table, 20)} - {"", "-", "none"}
    if texts and not unit and not re.search(r"\d", "".join(texts)):  # words give no number
        inputs = {x: kind for x, kind in inputs.items() if not isinstance(kind, NUMERIC)}
    if words[0] in TITLE_BLOCK and words[1:] in (["id"], ["no"], ["name"], ["number"], ["mark"]):
        missing = set()
    symbol = "_" in heading or bool(unit)
    scores = {x: _likeness(heading, x, symbol, x in missing) for x in inputs}
    best = [name for name, score in scores.items() if score == max(scores.values()) > 0]
    likely = [name for name in best if name not in given]
    if (others := _OTHER_NAMES.get(heading)) and others[0] in inputs:
        best = likely = [name for name in others if name in missing]
    hint = f" Did you mean {' or '.join(likely[:4])}?" if likely else ""
    if column.name in description.results:
        return f"column {column.label} is a result of {description.name}, not an input.{hint}"
    if not likely:
        hint = f" It is like {best[0]}, which is already given." if best else ""
    elif isinstance(kind := inputs[likely[0]], Measure) and not unit:
        hint += f" A unit goes in brackets, as in {likely[0]} [{kind.unit}]."
    return hint and f"column {column.label} is not an input of {description.name}.{hint}"


def _wrong_unit(column: Column, name: str, kind: Input) -> str:
    """What is wrong with a heading's unit that would spoil every row."""
    if not column.unit or not isinstance(kind, NUMERIC):
        return ""
    if is_ambiguous(column.unit):
        try:
            parse_unit(column.unit)
        except InputError as error:
            return f"column {column.label}: {error}."
    if not is_unit(column.unit):
        cause = f"{column.unit} is not a known unit"
    elif not _measures(kind, column.unit):
        cause = f"{column.unit} is not a unit of {name}"
    else:
        return ""
    example = f"{name} [{kind.unit}]" if isinstance(kind, Measure) else name
    return f"column {column.label}: {cause}. Head it as in {example}."


def _no_units(table: Table, found: Mapping[str, Column], inputs: Mapping[str, Input]) -> str:
    """The headings that need a unit, if no row can be computed for the lack of one."""
    bare = {
        column: f"{name} [{kind.unit}]"
        for name, column in found.items()
        if isinstance(kind := inputs[name], Measure) and not column.unit
    }
    lacking: set[Column] = set()
    for row in table:
        if not (here := [column for column in bare if is_bare(row[column].text)]):
            return ""
        lacking.update(here)
    labels = listed((x.label for x in bare if x in lacking), MAX_COLUMNS)
    examples = listed((example for x, example in bare.items() if x in lacking), MAX_COLUMNS)
    return (
        f"no unit is given for {labels}. Put each column's unit in its heading, or in a row "
        f"under it. If these are the units, write {examples}."
    )


def _is_a_sign_off(table: Table, column: Column, description: Description) -> bool:
    """Whether a column headed `confirmed` holds yes, initials or dates, and names no input."""
    words = {word for row in table for word in re.findall(r"\w+", row[column].text)}
    named = (x in description.inputs or "_" in x or x.lower() in ("all", "none") for x in words)
    return bool(words) and not any(named)


def match(
    table: Table,
    columns: list[Column],
    description: Description,
    common: Mapping[str, object],
    mapped: Mapping[int, str],
    built: Set[str] = frozenset(),
) -> dict[str, Column]:
    """The column of each input that has one. `mapped` settles some, by their places, and the
    inputs that are `built` from several columns need none.

    One error names every heading that is at fault.
    """
    found: dict[str, Column] = {}
    faults: list[str] = []
    inputs, own = description.inputs, [x for x in columns if x.place not in mapped]
    names = input_names((x.name for x in own), description, table.name, faults)
    for column in columns:
        name = mapped.get(column.place) or names.get(column.name, "")
        if name in found:
            both = f"{found[name].label} and {column.label}"
            faults.append(f"columns {both} both give {name}. Remove or rename one.")
        elif name in built:
            faults.append(f"column {column.label} gives {name}, which --map builds. Remove one.")
        elif name == "confirmed" and _is_a_sign_off(table, column, description):
            continue
        elif name in inputs:
            faults.append(_wrong_unit(column, name, inputs[name]))
            found[name] = column
    given, unknown = {*found, *common, *built}, (x for x in own if x.name not in names)
    misses = [_near_miss(table, x, description, given) for x in unknown if x.name not in MARKS]
    if faults := [*filter(None, [*faults, *misses, _no_units(table, found, inputs)])]:
        opening = f"{table.name} has {len(faults)} faults in its headings:"
        lines = [f"{table.name}: {faults[0]}"] if len(faults) == 1 else [opening, *faults]
        raise InputError("\n  ".join(lines) + f"\n{_RENAME}" * any(misses))
    if not found and not built:
        raise InputError(
            f"{table.name}: no column is an input of {description.name}. Head each column with "
            'an input\'s name, as in b [mm], or give --map "HEADING=INPUT"; '
            f"`frpbook describe {description.name}` lists the inputs."
        )
    return found
