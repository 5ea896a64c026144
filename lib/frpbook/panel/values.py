"""A panel's values, and whose they are.

The browser holds the `State` and sends it whole with each request, so that it outlives a kernel.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from frpbook.errors import InputError
from frpbook.inputs.description import Description
from frpbook.panel import columns, fields
from frpbook.sheet import origins
from frpbook.workbook import Workbook, casefile, catalogue, load

# Their defaults are a laboratory test, which has no verdict.
_OPENS_ON = {"gfrp_beam_aci": "floor_beam", "gfrp_beam_ehe": "floor_beam"}
_PLACE, _PEOPLE = ("project", "member"), ("author", "checker")


@dataclass(frozen=True)
class State:
    """A shipped `example` or a loaded `case`, or neither; and the fields edited or confirmed."""

    example: str = ""
    case: dict[str, Any] | None = None
    edits: dict[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class Reading:
    """`given` is what each field holds, and `sources` what the workbook is to be run on."""

    given: dict[str, Any]
    stored: dict[str, Any]
    sources: list[dict[str, Any]]
    errors: dict[str, str]
    idle: set[str]


class Values:
    """`above` is the source of a worked sheet on the same page, which the panel then opens on."""

    def __init__(self, book: Workbook, above: Mapping[str, Any] | None) -> None:
        self.about: Description
        self.about, self._cell = book.describe()
        self._defaults, self._above = self.about.read(self._cell)[1], dict(above or {})
        self.examples = catalogue.cases(self.about.name)
        shipped = catalogue.workbooks().get(self.about.name)
        self._shipped = load(shipped).describe()[1] if shipped else {}
        plain = above is None and book.path == shipped
        self.opening = State(_OPENS_ON.get(self.about.name, "") if plain else "")

    def _checked(self, case: Mapping[str, Any]) -> dict[str, Any]:
        inputs = self.about.inputs
        for name in case.keys() & inputs.keys():
            fields.refuse_paths(name, inputs[name], case[name])
        self.about.refuse_mixed_decimals(case)
        return {**case, **self.about.read(case)[1]}

    def _base(self, state: State) -> dict[str, Any]:
        if state.case is not None:
            return self._checked(state.case)
        is_own = self.is_edited(state)
        if state.example in self.examples:
            base = self.about.read(casefile.read_case(self.examples[state.example]))[1]
            if is_own:  # what was left as it stood is still the example's
                base = origins.with_marks(base, base) | dict.fromkeys(_PLACE, "")
            return base
        values = self._defaults | self._above
        return self._above | {x: "" for x in _PLACE if is_own and values[x] == self._shipped.get(x)}

    def is_edited(self, state: State) -> bool:
        return bool(state.edits.keys() - self.about.common.keys())

    def read(self, state: State) -> Reading:
        base, inputs = self._base(state), self.about.inputs
        edited = {name: x for name, x in state.edits.items() if name in inputs}
        if columns.MODEL in inputs and edited.keys() & {columns.MODELS, "database"}:
            base = base | {columns.MODEL: None}  # it named a model of the other tests
        given = {x: edited.get(x, base.get(x, self._defaults[x])) for x in inputs}
        values, stored, errors = dict.fromkeys(inputs), dict.fromkeys(inputs), {}
        for name, kind in inputs.items():
            try:
                values[name], stored[name] = fields.read(name, kind, given[name])
            except InputError as error:
                errors[name] = str(error)
        idle = {x for x, kind in inputs.items() if x not in errors and not kind.applies(values)}
        return Reading(given, stored, [base, {x: stored[x] for x in edited}], errors, idle)

    def whose(self, reading: Reading) -> origins.Origins:
        return origins.read(self.about, self._cell, reading.sources)

    def blamed(self, error: InputError, reading: Reading) -> tuple[list[str], list[str]]:
        """The inputs that a refusal names; and those that are the example's, as far as is known."""
        words = dict.fromkeys(re.findall(r"\w+_\w+|\w+(?= =| is | must )", str(error)))
        named = [x for x in words if x in self.about.inputs and x != "strict"]
        try:
            known = self.whose(reading)
        except InputError:
            return named, []
        assumed = [x for x in known.examples if x not in reading.idle]
        return named, [x for x in assumed if x in named or not known.settings["strict"]]

    def picked(self, state: State, example: str) -> State:
        """Another example, under the user's own title block."""
        common = self.about.common.keys() - {"unit_system", *self.about.pass_settings}
        people = {x: state.case[x] for x in _PEOPLE if state.case and state.case.get(x)}
        kept = people | {name: x for name, x in state.edits.items() if name in common}
        return State(example or self.opening.example, None, kept)

    def loaded(self, state: State, name: str, data: bytes) -> State:
        """A case file or a memo. It keeps the user's name only if it has no author."""
        case = casefile.respelt(casefile.parse_case(data, name), self.about, name)
        author = {} if case.get("author") else {"author": self.read(state).given["author"]}
        return State("", self._checked(case), {key: x for key, x in author.items() if x})

    def uploaded(self, state: State, field: str, name: str, data: bytes) -> State:
        table = self.about.inputs[field].uploaded(name, data)  # type: ignore[attr-defined]
        edits = state.edits | {field: table}
        return replace(state, edits=edits | columns.guessed(self.read(state).stored | edits))
