"""Whose values the inputs are: which source gave each, and which are only the example's."""

import json
import re
import zlib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import IntEnum
from typing import Any, NamedTuple

from frpbook.cells import example
from frpbook.errors import InputError, quoted, suggestion
from frpbook.inputs import bars, fills, per_width
from frpbook.inputs.description import COMMON, COMMON_DEFAULTS, MARKS, Description
from frpbook.inputs.kinds import Input, Measure, spelt
from frpbook.inputs.rows import Rows
from frpbook.symbols import listed
from frpbook.units import Quantity

Source = Mapping[str, Any]
_LONGEST_MARK = 40  # characters of a value
_FEW = 5  # inputs: a source that restates no more is plainly meant to change them


class Order(IntEnum):
    """What comes after what, inside one source of inputs."""

    GIVEN = 0
    MARKED_UNUSED = 1  # as if it came just after the switch that shuts it out
    CONFIRMED = 2


class Rank(NamedTuple):
    """Where an input came from. A later source ranks higher; the parameters cell is source 0."""

    source: int
    order: Order = Order.GIVEN


NOT_GIVEN = Rank(-1)
CLAIMED = "claimed=yes"  # an entry of the mark `assumed`


def _digest(stored: Any) -> str:
    """Stands in a mark for a value that is too long to spell, such as a table."""
    return f"#{zlib.crc32(json.dumps(stored, sort_keys=True, default=str).encode()):08x}"


def mark(names: Iterable[str], stored: Source) -> str:
    """Names with their values: `b=500 mm; h=700 mm`. A mark lapses when its value is changed."""
    plain, parts = re.compile(rf"[^;=]{{0,{_LONGEST_MARK}}}"), []
    for name in names:
        text = spelt(stored[name])
        parts.append(f"{name}={text if plain.fullmatch(text) else _digest(stored[name])}")
    return "; ".join(parts)


def claiming(source: Source) -> dict[str, Any]:
    """A source that is the user's member, even if every value in it is still an example's."""
    marks = [
        name if text is None else f"{name}={text}"
        for name, text in entries("assumed", source).items()
    ]
    return {**source, "assumed": "; ".join(dict.fromkeys([*marks, CLAIMED]))}


def with_marks(inputs: Source, left_out: Iterable[str]) -> dict[str, Any]:
    """A result's inputs, as a source in which those that were left out stay so."""
    marks = mark((name for name in left_out if name in inputs and name not in COMMON), inputs)
    return ({"assumed": marks} if marks else {}) | dict(inputs)


def entries(key: str, source: Source) -> dict[str, str | None]:
    marks = source.get(key) or []
    if isinstance(marks, str):
        marks = marks.split(";") if "=" in marks else re.findall(r"\w+", marks)
    if not isinstance(marks, list | tuple) or not all(isinstance(x, str) for x in marks):
        raise InputError(f"{key} = {quoted(marks)}: it is not a list of inputs. Give their names.")
    parts = (entry.partition("=") for entry in marks)
    return {name.strip(): text.strip() if equals else None for name, equals, text in parts}


@dataclass(frozen=True)
class Origins:
    """`rank` has each input that somebody gave, and `confirmed` each that was confirmed.

    `kinds` are the inputs' descriptions, taken from the shipped workbook for a copy of one.
    """

    kinds: Mapping[str, Input]
    values: dict[str, Any]
    stored: dict[str, Any]
    settings: dict[str, Any]  # confirmed, checked_elsewhere and strict
    defaults: Mapping[str, Any]
    rank: dict[str, Rank]
    confirmed: dict[str, Rank]
    replaced: tuple[str, ...]  # remarks on what a later source took away from an earlier one
    filled: dict[str, str]  # each input that a product fills: the input that holds the product
    is_claimed: bool = False  # the user has said that it is their member

    def place(self, name: str) -> Rank:
        """The latest source that gave or confirmed an input."""
        return max(self.rank.get(name, NOT_GIVEN), self.confirmed.get(name, NOT_GIVEN))

    def is_changed(self, name: str) -> bool:
        """Whether an input differs from its default."""
        now, default = self.values[name], self.defaults.get(name, self.values[name])
        if bars.is_spaced(default):  # whose area follows the width
            return bars.bars_of(now) != bars.bars_of(default)
        if isinstance(now, Quantity | float | int | str | None) and not hasattr(default, "shape"):
            return bool(now != default)
        return False

    def is_member_data(self, name: str) -> bool:
        """A setting is one only at its default: any other value is some member's."""
        kind, value = self.kinds[name], self.values[name]
        is_listed = isinstance(kind, Rows | fills.Filler)  # such as the supports, or a product
        is_added = is_listed and bool(value) and not self.defaults.get(name, value)
        return not kind.is_setting(self.values) or self.is_changed(name) or is_added

    @property
    def left_out(self) -> list[str]:
        return [name for name in self.kinds if name not in self.rank]

    @property
    def is_example(self) -> bool:
        return not (self.is_claimed or any(map(self._describes_member, self.rank)))

    @property
    def examples(self) -> list[str]:
        """The member data that nobody gave. Until somebody gives any, this is just the example."""
        if self.is_example and not self.settings["strict"]:
            return []
        return [x for x in self.kinds if self.place(x) == NOT_GIVEN and self.is_member_data(x)]

    def marks(self, unused: Iterable[str]) -> dict[str, str]:
        """What must go with the inputs, for them to have the same origins when read back."""
        marks = {"assumed": mark(self.left_out, self.stored), "unused": mark(unused, self.stored)}
        if marks["assumed"] and self.is_claimed:
            marks["assumed"] += f"; {CLAIMED}"
        if marks["unused"] and self.confirmed:
            marks["unused"] += f"; confirmed={spelt(self.settings['confirmed'])}"
        return {key: text for key, text in marks.items() if text and key not in self.kinds}

    def _describes_member(self, name: str) -> bool:
        # A factored moment in place of "derived" is the user's own, as another edition is not.
        optional = isinstance(self.kinds[name], Measure) and not self.defaults.get(name)
        return not self.kinds[name].is_setting(self.values) or (optional and self.is_changed(name))


def _confirmed(names: list[str], about: Description) -> list[str]:
    inputs = about.inputs
    for name in names:
        if name not in inputs and name.lower() != "all":
            raise InputError(
                f"confirmed names {quoted(name)}, which is not an input of {about.name}."
                f'{suggestion(name, inputs)} Give a list of inputs, or "all".'
            )
    if "all" in map(str.lower, names):
        return list(inputs)
    return names


def read(about: Description, cell: Source, sources: Sequence[Source]) -> Origins:
    """Validate the parameters `cell` and the `sources` that override it, later over earlier."""
    inputs, shipped = about.inputs, example.shipped(about.name)
    given = {name: x for source in (COMMON_DEFAULTS, cell, *sources) for name, x in source.items()}
    about.refuse_unknown(given)
    for name in inputs:
        if name not in given:
            raise InputError(f"{name} has no value. Set it in the parameters cell.")
    for source in (cell, *sources):
        about.refuse_mixed_decimals(source)
    values, stored = about.read({name: given[name] for name in inputs})
    settings = {x: COMMON[x].read(x, COMMON_DEFAULTS[x])[0] for x in about.shadowed}
    settings |= {x: values.pop(x) for x in about.pass_settings}
    kinds = {name: x for name, x in inputs.items() if name not in about.common}

    if shipped:
        theirs = shipped.description.inputs
        kinds = {name: x.like(theirs.get(name), kinds) for name, x in kinds.items()}
        defaults = shipped.values
        own = [name for name in kinds if not shipped.has(name, stored[name])]
    else:
        defaults, own = _readable(kinds, cell), list(kinds)

    def is_default(name: str) -> bool:
        if shipped:
            return shipped.has(name, stored[name])
        return name in defaults and kinds[name].read(name, cell[name])[1] == stored[name]

    rank = dict.fromkeys(own, Rank(0))
    confirmed_at = Rank(0)
    for number, source in enumerate([cell, *sources]):
        if number:
            rank |= {name: Rank(number) for name in source if name in kinds}
        if "confirmed" in source:
            confirmed_at = Rank(number, Order.CONFIRMED)
        for key in (key for key in MARKS if key not in inputs):
            marked_in = entries(key, source)
            # What was unused in spite of a confirmation stays so, until that changes.
            if marked_in.pop("confirmed", None) == spelt(settings["confirmed"]):
                confirmed_at = min(confirmed_at, Rank(number))
            for name, marked in marked_in.items():
                if name not in kinds or not _still_holds(marked, stored[name]):
                    continue
                if key == "unused":
                    rank[name] = Rank(number, Order.MARKED_UNUSED)
                elif marked is not None or not isinstance(stored[name], list) or is_default(name):
                    # A table that is marked by its name alone is held against the default.
                    rank.pop(name, None)

    def rank_of(name: str) -> Any:
        return rank.get(name, NOT_GIVEN)

    def against_products(name: str) -> Any:
        """A product overrides what nobody gave, even if it is only an example's itself."""
        return rank_of(name), name not in rank and isinstance(inputs[name], fills.Filler)

    filled = fills.follow(inputs, values, against_products)
    for name, fill in filled.items():
        values[name], stored[name], rank[name] = fill.value, fill.stored, rank_of(fill.giver)
        if rank[name] == NOT_GIVEN:  # the product is the example's too
            del rank[name]
    for name, pair in per_width.follow(inputs, values).items():
        values[name], stored[name] = pair
    for name, pair in bars.follow(inputs, values, rank_of).items():
        values[name], stored[name] = pair
        for giver, kind in kinds.items():
            if isinstance(kind, bars.Bars) and kind.spacing == name and giver in rank:
                rank[name] = rank[giver]
    confirmed = dict.fromkeys(_confirmed(settings["confirmed"], about), confirmed_at)
    replaced = tuple(_replacements(kinds, sources))
    givers = {name: fill.giver for name, fill in filled.items()}
    is_claimed = "assumed" not in inputs and any(
        "claimed" in entries("assumed", x) for x in sources
    )
    found = kinds, values, stored, settings, defaults, rank, confirmed, replaced, givers
    return Origins(*found, is_claimed)


def _still_holds(marked: str | None, stored: Any) -> bool:
    return marked in (None, spelt(stored)) or marked == _digest(stored)


def _replacements(kinds: Mapping[str, Input], sources: Sequence[Source]) -> Iterator[str]:
    """A line for each source that replaces a whole table, or most of what came before it."""
    earlier: dict[str, Any] = {}
    for source in sources:
        restated = [name for name in source if name in kinds and name in earlier]
        changed = [name for name in restated if repr(source[name]) != repr(earlier[name])]
        tables = [name for name in changed if isinstance(kinds[name], Rows) and earlier[name]]
        if len(changed) > 1 and len(restated) > max(_FEW, len(earlier) / 2):
            yield (
                f"A later source replaced {listed(changed)}. Sources are laid over each other to "
                "make one member: run each member by itself."
            )
        elif tables:
            yield f"A later source replaced every row of {listed(tables)}; rows are not added up."
        earlier |= {name: value for name, value in source.items() if name in kinds}


def _readable(kinds: Mapping[str, Input], cell: Source) -> dict[str, Any]:
    """The values of a parameters cell, less any bad one that an override has replaced."""
    values = {}
    for name in kinds.keys() & cell.keys():
        try:
            values[name] = kinds[name].read(name, cell[name])[0]
        except InputError:
            continue
    return values
