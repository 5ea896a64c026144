"""The tables that every workbook shows: inputs, the verdict, and the unchecked rules."""

from collections.abc import Mapping, Sequence
from typing import Any

from frpbook.display import as_text, utilisation_text
from frpbook.formula import BACKING
from frpbook.sheet.description import Description
from frpbook.sheet.page import Page, Status
from frpbook.sheet.result import Result
from frpbook.sheet.symbols import Verbatim, is_symbol, symbol


def _symbol(name: str, about: Description) -> str:
    return f"${symbol(name, about.symbols)}$" if is_symbol(name) or name in about.symbols else ""


def listed(words: Sequence[str]) -> str:
    """'a, b and c'."""
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def lowered(name: str) -> str:
    """A check's name inside a sentence; 'FRP' keeps its capitals."""
    return name if name[1:2].isupper() else name[:1].lower() + name[1:]


def inputs(
    page: Page, about: Description, values: Mapping[str, Any], stored: Mapping[str, Any]
) -> None:
    rows: list[Sequence[Any] | str] = []
    for title, group in about.groups.items():
        used = {name: described for name, described in group.items() if described.applies(values)}
        rows += [title] if used else []
        for name, described in used.items():
            value = values[name]
            shown = described.none if value is None else described.shown(value, stored[name])
            rows.append([described.meaning, _symbol(name, about), shown, Verbatim(name)])
    page.table(["Input", "Symbol", "Value", "Name"], rows)


def verdict_sentence(result: Result) -> str:
    """The verdict's reason, in one or two sentences."""
    made = [check for check in result.checks if check.status != "not checked"]
    failed = [lowered(check.name) for check in made if check.status == "fail"]
    if failed:
        verb = "fails" if len(failed) == 1 else "fail"
        words = f"{len(failed)} of {len(made)} checks {verb}: {'; '.join(failed)}."
    else:
        words = "The one check made passes" if len(made) == 1 else f"All {len(made)} checks pass"
        words += ", provided that the requirements below are met." if result.requirements else "."
    skipped = [lowered(check.name) for check in result.checks if check.status == "not checked"]
    return words + (f" Not checked: {listed(skipped)}." if skipped else "")


def check_rows(result: Result) -> list[list[Any]]:
    """Name, demand, limit, utilisation, status and a remark for each check."""
    return [
        [
            check.name,
            check.demand,
            check.limit,
            None if check.utilisation is None else utilisation_text(check.utilisation),
            Status(check.status),
            "governs" if check is result.governing else check.reason,
        ]
        for check in result.checks
    ]


def headline_rows(about: Description, result: Result, names: Sequence[str]) -> list[list[str]]:
    """Meaning, name and value of each main result that applies."""
    return [
        [about.meaning(name), name, as_text(result[name], prefer=about.results[name][0])]
        for name in names
        if name in result
    ]


def summary(page: Page, about: Description, result: Result, headline: Sequence[str]) -> None:
    if result.verdict != "none":
        spans = page.spans(verdict_sentence(result))
        page.add({"kind": "verdict", "status": result.verdict, "spans": spans})
    for message in result.requirements:
        page.text(message, "requirement")
    if result.checks:
        page.table(["Check", "Demand", "Limit", "Utilisation", "Result", ""], check_rows(result))
    rows = [
        [text, _symbol(name, about), x] for text, name, x in headline_rows(about, result, headline)
    ]
    if rows:
        page.table(["Main result", "Symbol", "Value"], rows)
    for message in result.notes:
        page.text(message)
    for message in result.warnings:
        page.text(message, "warning")


def rules(page: Page, used: Mapping[tuple[str, str], str]) -> None:
    if not used:
        page.text("With these inputs, no step above carries either mark.")
        return
    rows = [[words, source or None, BACKING[backing]] for (words, source), backing in used.items()]
    page.table(["Rule used above", "Source", "Standing"], rows)
