"""The tables that every workbook shows: inputs, the verdict, and the unchecked rules."""

from collections.abc import Mapping, Sequence
from typing import Any

from frpbook.display import as_text, utilisation_text
from frpbook.formula import BACKING
from frpbook.inputs.description import Description
from frpbook.inputs.fills import Filler
from frpbook.inputs.rows import Rows
from frpbook.page.page import Page, Status
from frpbook.sheet.origins import Origins
from frpbook.sheet.result import Check, Result, Tried
from frpbook.symbols import Verbatim, is_symbol, listed, lowered, symbol

_PARAGRAPH = 550  # characters of what to build that still read well as one
CHECK_HEADER = ["Check", "Value", "Limit", "Utilisation", "Result", ""]


def _symbol(name: str, about: Description) -> str:
    return f"${symbol(name, about.symbols)}$" if is_symbol(name) or name in about.symbols else ""


def inputs(page: Page, about: Description, values: Mapping[str, Any], known: Origins) -> None:
    """The inputs that apply, and those changed to no effect. A memo adds the `origins`."""

    def row(name: str) -> list[Any]:
        kind, value = about.inputs[name], values[name]
        shown = kind.none if value is None else kind.shown(value, known.stored[name])
        return [kind.meaning, _symbol(name, about), shown, Verbatim(name)]

    origins = {x: "confirmed" if x in known.confirmed else "default" for x in known.left_out}
    rows: list[Sequence[Any] | str] = []
    idle = []
    for title, group in about.groups.items():
        used = [name for name, kind in group.items() if kind.applies(values)]
        rows += [title, *map(row, used)] if used else []
        given = (x for x in group if x in known.rank and x not in known.filled)
        idle += [x for x in given if x not in used and known.is_changed(x)]
    rows += ["Given, but with no part in this calculation", *map(row, idle)] if idle else []
    origins |= dict.fromkeys(known.filled, "product")
    origins |= dict.fromkeys(idle, "given, unused")
    with page.together(inputs=known.stored, origins=origins):
        page.table(["Input", "Symbol", "Value", "Name"], rows, role="inputs")


def rows_given(
    page: Page, about: Description, values: Mapping[str, Any], stored: Mapping[str, Any]
) -> None:
    """Each input that is a table, in full."""
    for name, kind in about.inputs.items():
        if isinstance(kind, Rows | Filler) and values[name] and kind.applies(values):
            header, *rows = kind.table(values[name], stored[name])
            page.table(header, rows, kind.meaning)


def verdict_sentence(result: Result) -> str:
    """The standing's reason, in one or two sentences."""
    made = [check for check in result.checks if check.status != "not checked"]
    failed = [lowered(check.name) for check in made if check.status == "fail"]
    if failed:
        verb = "fails" if len(failed) == 1 else "fail"
        words = f"{len(failed)} of {len(made)} checks {verb}: {'; '.join(failed)}."
    elif result.reasons:
        count = "One point" if len(result.reasons) == 1 else f"{len(result.reasons)} points"
        words = f"No check made fails, but this is not yet a pass. {count} must be settled."
    else:
        words = "The one check made passes" if len(made) == 1 else f"All {len(made)} checks pass"
        words += ", provided that the requirements below are met." if result.requirements else "."
    own = [lowered(check.name) for check in result.checks if check.elsewhere]
    return words + (f" Not checked here, and the engineer's own: {listed(own)}." if own else "")


def check_rows(result: Result) -> list[list[Any]]:
    """Name, demand, limit, utilisation, status and a remark for each check."""

    def sides(check: Check) -> list[Any]:
        if check.least and check.demand is not None:
            return [check.limit, Verbatim(f"≥ {as_text(check.demand)}")]
        return [check.demand, check.limit]

    governing = result.governing
    return [
        [
            check.name,
            *sides(check),
            None if check.utilisation is None else utilisation_text(check.utilisation),
            Status(check.status),
            "governs" if check is governing else "the engineer's own" * check.elsewhere,
        ]
        for check in result.checks
    ]


def demand_text(about: Description, demands: Sequence[tuple[str, Any]]) -> str:
    units = about.units
    return "; ".join(f"{x} = {as_text(value, prefer=units.get(x, ''))}" for x, value in demands)


def headline_rows(about: Description, result: Result, names: Sequence[str]) -> list[list[str]]:
    """Meaning, name and value of each main result that applies."""
    return [
        [about.meaning(name), name, as_text(result[name], prefer=about.results[name][0])]
        for name in names
        if name in result
    ]


def summary(
    page: Page,
    about: Description,
    result: Result,
    headline: Sequence[str],
    demands: Sequence[tuple[str, Any]] = (),
) -> None:
    if result.verdict != "none":
        spans = page.spans(verdict_sentence(result))
        page.add({"kind": "verdict", "status": result.standing, "spans": spans})
    if result.is_example and result.verdict != "none":
        page.text("This is an example. None of its values has been given for a real member.")
    for message in result.reasons:
        page.text(message, "reason")
    if demands:
        page.text(f"{demand_text(about, demands)}.", "demands")
    tone = "provide" if result.standing == "pass" else "checked"
    apart = tone == "provide" and len("".join(result.provide)) > _PARAGRAPH
    for messages in filter(None, zip(result.provide) if apart else [result.provide]):
        spans = [x for message in messages for x in [("text", " "), *page.spans(message)]]
        page.add({"kind": "text", "tone": tone, "spans": spans[1:]})
    for message in result.requirements:
        page.text(message, "requirement")
    if result.checks:
        page.table(CHECK_HEADER, check_rows(result), role="checks")
    rows = [
        [text, _symbol(name, about), x] for text, name, x in headline_rows(about, result, headline)
    ]
    if rows:
        page.table(["Main result", "Symbol", "Value"], rows, role="headline")
    for message in result.notes:
        page.text(message)
    for message in result.warnings:
        page.text(message, "warning")
    if result.tried:
        caption = "What the inputs left unsaid. The design was tried each way, and passes"
        header = ["Other reading", "Governing check", "Utilisation"]
        page.table(header, map(_tried_row, result.tried), caption, role="tried")


def _tried_row(tried: Tried) -> list[Any]:
    check = tried.governing
    if check is None:
        return [Verbatim(tried.question), None, None]
    return [Verbatim(tried.question), check.name, utilisation_text(check.utilisation or 0)]


def rules(page: Page, used: Mapping[tuple[str, str], str]) -> None:
    if not used:
        page.text("With these inputs, no step above carries either mark.")
        return
    rows = [[words, source or None, BACKING[backing]] for (words, source), backing in used.items()]
    page.table(["Rule used above", "Source", "Backing"], rows)
