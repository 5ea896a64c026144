"""A panel's values, and whose they are.

The browser holds the `State` and sends it whole with each request, so that it outlives a kernel.
"""

import contextlib
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from frpbook.display import shown_in
from frpbook.errors import InputError
from frpbook.inputs import bars, fills
from frpbook.inputs.description import MARKS, Description
from frpbook.panel import columns, faults, fields
from frpbook.panel.faults import Fault
from frpbook.sheet import origins
from frpbook.workbook import Workbook, casefile, catalogue, load

Source = dict[str, Any]
# The GFRP beams' defaults are a laboratory test, and the member's leave its supports unsaid.
_OPENS_ON = {
    "gfrp_beam_aci": "floor_beam",
    "gfrp_beam_ehe": "floor_beam",
    "member_strengthening": "three_spans",
}
_PLACE = ("project", "member")


@dataclass(frozen=True)
class State:
    """A shipped `example` or a loaded `case`, or neither; and the fields edited or confirmed.

    The latest of `edits` is the last. `mine` has, for a grid, the rows that the user has typed in
    or confirmed, counted from 0.
    """

    example: str = ""
    case: Source | None = None
    edits: Source = field(default_factory=dict)
    mine: dict[str, list[int]] = field(default_factory=dict)


@dataclass
class Filled:
    """The form as it is filled in. A field with a fault is missing from `values` and `stored`."""

    given: Source  # what each field holds
    values: Source = field(default_factory=dict)
    stored: Source = field(default_factory=dict)
    faults: list[Fault] = field(default_factory=list)
    by_product: dict[str, str] = field(default_factory=dict)  # each input filled: its product's
    sources: list[Source] = field(default_factory=list)  # what the workbook is to be run on
    examples: list[str] = field(default_factory=list)  # member data that is not yet the user's
    example_rows: dict[str, list[int]] = field(default_factory=dict)  # and such rows of each grid


class Values:
    """`above` is the source of a worked sheet on the same page, which the panel then opens on."""

    def __init__(self, book: Workbook, above: Mapping[str, Any] | None) -> None:
        self.about: Description
        self.about, self._cell = book.describe()
        self.default_values, self._defaults = self.about.read(self._cell)
        self._above = dict(above or {})
        self.examples = catalogue.cases(self.about.name)
        shipped = catalogue.workbooks().get(self.about.name)
        self._shipped = load(shipped).describe()[1] if shipped else {}
        plain = above is None and book.path == shipped
        self.opening = State(_OPENS_ON.get(self.about.name, "") if plain else "")

    def blank_start(self) -> Source:
        """Every input as the notebook's parameters cell has it."""
        return dict(self._defaults)

    def example(self, name: str) -> Source:
        """A shipped case, with every value marked as the example's."""
        stored = self.about.read(casefile.read_case(self.examples[name], self.about))[1]
        return origins.with_marks(stored, stored)

    def start(self, state: State, is_own: bool) -> Source:
        """What the edits are made on. An example's name and its waivers are not the user's."""
        if state.case is not None:
            return state.case
        if state.example in self.examples:
            example = self.example(state.example)
            personal = (*_PLACE, *self.about.pass_settings) if is_own else ()
            return {name: value for name, value in example.items() if name not in personal}
        values = self._defaults | self._above
        unnamed = {x: "" for x in _PLACE if is_own and values[x] == self._shipped.get(x)}
        return self._above | unnamed

    def is_claimed(self, state: State) -> bool:
        """Whether the user has named the member, or changed a table, if nothing else."""
        kinds = self.about.inputs
        is_named = any(state.edits.get(name) for name in _PLACE)
        return is_named or any(fields.is_grid(kinds[x]) for x in state.edits if x in kinds)

    def read(self, state: State) -> Filled:
        kinds, is_claimed = self.about.inputs, self.is_claimed(state)
        edits = {name: value for name, value in state.edits.items() if name in kinds}
        start = self.start(state, is_claimed or bool(edits.keys() - self.about.common.keys()))
        if columns.MODEL in kinds and edits.keys() & {columns.MODELS, "database"}:
            start = start | {columns.MODEL: None}  # it named a model of the other tests
        latest = self._defaults | start | edits
        form = Filled({name: latest[name] for name in kinds})
        is_us = str(latest.get("unit_system")).strip().upper() == "US"
        with shown_in("US" if is_us else "SI"):  # for the advice on a bad value
            for name, kind in kinds.items():
                try:
                    form.values[name], form.stored[name] = fields.read(name, kind, latest[name])
                except InputError as error:
                    form.faults += faults.of_field(name, kind, latest[name], error)

        followers = self._follow_products(form) | self._follow_stirrups(form, list(edits))
        form.faults = [fault for fault in form.faults if fault.name not in followers]
        stated = {name: x for name, x in form.stored.items() if name not in followers}
        first = {key: start[key] for key in MARKS if key in start and key not in kinds}
        first |= {name: stated[name] for name in start if name in stated and name not in edits}
        form.sources = [first, {name: stated[name] for name in edits if name in stated}]
        self._find_examples(form, state, start)
        if is_claimed:
            form.sources[1] = origins.claiming(form.sources[1])
        return form

    def _follow_products(self, form: Filled) -> set[str]:
        """A product's values take the place of what their fields held."""
        kinds = self.about.inputs
        with contextlib.suppress(InputError):  # the run will say why
            values = dict.fromkeys(kinds) | form.values
            filled = fills.follow(kinds, values, lambda name: fields.is_product(kinds[name]))
            for name, fill in filled.items():
                form.values[name], form.by_product[name] = fill.value, fill.giver
                form.given[name] = form.stored[name] = fill.stored
        return set(form.by_product)

    def _follow_stirrups(self, form: Filled, edited: list[str]) -> set[str]:
        """Stirrups such as 2Ø8@200 mm set their spacing, unless that was typed after them."""
        followers = set()
        for name, kind in self.about.inputs.items():
            area = form.values.get(name)
            if not (isinstance(kind, bars.Bars) and kind.spacing and bars.is_spaced(area)):
                continue
            is_blank = not str(form.given[kind.spacing] or "").strip()
            is_older = name in edited and kind.spacing not in edited[edited.index(name) :]
            if is_blank or is_older:
                spacing = next(x.spacing_text for x in bars.bars_of(area) if x.spacing)
                form.given[kind.spacing] = form.stored[kind.spacing] = spacing
                followers.add(kind.spacing)
        return followers

    def _find_examples(self, form: Filled, state: State, start: Source) -> None:
        """A table stays the example's while it has a row of the example's that nobody confirmed."""
        kinds, edits = self.about.inputs, form.sources[1]
        for name in self.examples_in(start):
            before = start.get(name, self._defaults[name])
            if fields.is_grid(kinds[name]) and before and isinstance(form.given[name], list):
                rows = enumerate(form.given[name])
                mine = state.mine.get(name, ())
                form.example_rows[name] = [n for n, row in rows if row in before and n not in mine]
            is_own = name in state.edits and not form.example_rows.get(name)
            if not is_own and name not in form.by_product:
                form.examples.append(name)
        form.sources[1] = origins.with_marks(edits, [x for x in form.examples if x in edits])

    def examples_in(self, start: Source) -> list[str]:
        """The member data that are the example's, before any edit."""
        kinds, readable = self.about.inputs, dict[str, Any]()
        for name, value in start.items():
            with contextlib.suppress(InputError):
                if name in kinds:
                    readable[name] = fields.read(name, kinds[name], value)[1]
                elif name in MARKS:
                    readable[name] = value
        try:
            return origins.read(self.about, self._cell, [origins.claiming(readable)]).examples
        except InputError:  # the values clash, so only those that are missing are known
            return [name for name in kinds if name not in start and name not in self.about.common]

    def is_example(self, form: Filled) -> bool:
        """Whether none of the member is the user's yet."""
        if form.faults:
            return False
        try:
            return origins.read(self.about, self._cell, form.sources).is_example
        except InputError:
            return False
