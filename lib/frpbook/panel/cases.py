"""The steps that change a panel's whole state, and the case file that it is saved as."""

import json
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from frpbook.cells import example
from frpbook.errors import InputError
from frpbook.inputs.description import MARKS, Description
from frpbook.panel import columns, fields
from frpbook.panel.values import Filled, Source, State, Values
from frpbook.products.kinds import ProductList
from frpbook.sheet import origins
from frpbook.sheet.result import Result
from frpbook.workbook import casefile, catalogue, load, record

_PEOPLE = ("author", "checker", "revision")
_MINE = ".mine"  # the entry `bars.mine=1 3` of a mark lists the user's rows of an example's table


def picked(values: Values, state: State, name: str) -> State:
    """Another example. It keeps the user's name, and is no longer the user's member."""
    known = (state.case or {}) | state.edits
    kept = {key: known[key] for key in _PEOPLE if known.get(key)}
    return State(name if name in values.examples else "", None, kept)


def uploaded(values: Values, state: State, field: str, name: str, data: bytes) -> State:
    """A table of tests, or a product."""
    kind, form = values.about.inputs[field], values.read(state)
    value = kind.uploaded(name, data)  # type: ignore[attr-defined]
    if isinstance(kind, ProductList):  # a corrected file takes the place of the one before
        others = [x for x in form.stored.get(field) or () if x["name"] != value["name"]]
        value = [*others, value]
    edits = state.edits | {field: value}
    if fields.is_upload(kind):
        edits |= columns.guessed(dict.fromkeys(values.about.inputs) | form.stored | edits)
    return replace(state, edits=edits)


def loaded(values: Values, state: State, name: str, data: bytes) -> State:
    """A case file or a memo. A bad value is loaded too, and is explained beside its field."""
    about = values.about
    case = casefile.parse_case(data, name)
    _refuse_another_workbook(about, case, name, data)
    case = casefile.respelt(case, about, name)
    about.refuse_unknown(case)
    about.refuse_mixed_decimals(case)
    marks = origins.entries("assumed", case) if "assumed" not in about.inputs else {}
    for key in case.keys() & about.inputs.keys():
        case[key] = _as_field(about, key, case[key])

    author = ((state.case or {}) | state.edits).get("author")
    edits = {"author": author} if author and not case.get("author") else {}
    if is_example := _example_saved_as(values, case, marks):
        original = values.example(is_example)
        own = {x: case[x] for x in about.common if case.get(x) and case[x] != original.get(x)}
        return State(is_example, None, own | edits)
    mine = {
        key.removesuffix(_MINE): [int(row) - 1 for row in (rows or "").split() if row.isdecimal()]
        for key, rows in marks.items()
        if key.endswith(_MINE)
    }
    return State("", case, edits, mine)


def _as_field(about: Description, name: str, given: Any) -> Any:
    kind = about.inputs[name]
    fields.refuse_paths(name, kind, given)
    try:
        return fields.read(name, kind, given)[1]
    except InputError:
        if given is None or fields.can_show(kind, given):
            return given
        raise


def _example_saved_as(values: Values, case: Source, marks: Mapping[str, Any]) -> str:
    """The shipped example that this case is, if it was saved with none of its values changed."""
    own = case.keys() - values.about.common.keys() - set(MARKS) - marks.keys()
    for name in () if own else values.examples:
        original = values.example(name)
        member = original.keys() - values.about.common.keys() - set(MARKS)
        if member <= marks.keys() and all(case.get(key) == original[key] for key in member):
            return name
    return ""


def _refuse_another_workbook(about: Description, case: Source, name: str, data: bytes) -> None:
    names = {key.casefold() for key in case if key not in MARKS}

    def unknown_to(description: Description) -> int:
        return len(names - {key.casefold() for key in description.inputs})

    if not unknown_to(about):
        return
    others = {x: known for x in catalogue.workbooks() if (known := example.shipped(x))}
    if Path(name).suffix.lower() in record.SUFFIXES:
        best = record.read(data, name).workbook
    else:
        best = min(others, key=lambda other: unknown_to(others[other].description))
    # One stray name is more likely a slip than another workbook's input.
    if best in others and unknown_to(others[best].description) < unknown_to(about) / 2 > 0.5:
        raise InputError(f"It is a case of another calculator, “{load(best).title}” ({best}).")


def saved(values: Values, form: Filled, state: State, result: Result | None) -> bytes:
    """The case file. With no result it has each value as it was typed, right or wrong."""
    if result:
        case = origins.with_marks(result.inputs, result.defaults)
    else:
        inputs = {x: form.stored.get(x, given) for x, given in form.given.items()}
        stated = form.sources[0].keys() | state.edits.keys() | form.by_product.keys()
        left_out = [x for x in inputs if x in form.examples or x not in stated]
        case = origins.with_marks(inputs, left_out)
        if not values.is_example(form):
            case = origins.claiming(case)
    for name, rows in state.mine.items():
        if rows and form.example_rows.get(name):
            case["assumed"] += f"; {name}{_MINE}={' '.join(str(row + 1) for row in rows)}"
    return json.dumps(case, indent=2, ensure_ascii=False).encode()


def for_draft(values: Values, form: Filled, state: State) -> dict[str, Any]:
    """What draft.js needs to write a case with no kernel, whatever is typed from now on."""
    start, kinds = values.start(state, is_own=True), values.about.inputs
    inputs = {x: value for x, value in start.items() if x in kinds and x not in state.edits}
    inputs = values.blank_start() | inputs
    left_out = [x for x in kinds if x not in start and x not in values.about.common]
    names = dict.fromkeys([*left_out, *values.examples_in(start)])
    return {
        "values": {x: value for x, value in inputs.items() if not fields.is_upload(kinds[x])},
        "marks": {name: origins.mark([name], inputs) for name in names},
        "flags": [origins.CLAIMED],
    }
