"""What the command line prints: lists, descriptions and results as plain text."""

import json
import textwrap
from collections.abc import Sequence
from typing import Any

from frpbook import display
from frpbook.display import is_number
from frpbook.page.blocks import TONES
from frpbook.sheet import tables
from frpbook.sheet.result import Result
from frpbook.sheet.sheet import Sheet
from frpbook.workbook import Workbook, catalogue, load

_WIDTH = 100


def columns(rows: Sequence[Sequence[Any]]) -> str:
    """Rows as aligned columns."""

    def cell(value: Any) -> str:
        return display.as_text(value) if is_number(value) else "-" if value is None else str(value)

    texts = [[cell(value) for value in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*texts, strict=True)]
    return "\n".join("  " + "  ".join(map(str.ljust, row, widths)).rstrip() for row in texts)


def paragraph(text: str) -> str:
    return textwrap.fill(text, _WIDTH, subsequent_indent="  ")


def listing() -> str:
    return columns([[name, load(name).title] for name in catalogue.workbooks()])


def description(workbook: Workbook) -> str:
    about, defaults = workbook.describe()
    parts = [f"{about.name}: {workbook.title}"]
    for title, group in (
        about.groups | {"Title block, display and standing": about.common}
    ).items():
        lines = [title]
        for name, described in group.items():
            default = defaults.get(name)
            spelt = (
                default
                if isinstance(default, str) and default
                else json.dumps(default, ensure_ascii=False)
            )
            spelt = textwrap.shorten(spelt, 80, placeholder=" ...")
            wanted = described.wanted() + (f"; none: {described.none}" if described.none else "")
            wanted += "".join(f"; {words}" for words in described.conditions())
            wanted += "; a setting" * (described.setting is True)
            lines += [f"  {name} = {'none' if default is None else spelt}"]
            lines += [textwrap.indent(paragraph(f"{described.meaning} ({wanted})"), " " * 6)]
        parts.append("\n".join(lines))
    results = [[name, unit or "-", meaning] for name, (unit, meaning) in about.results.items()]
    parts.append("Results\n" + columns(results))
    cases = [
        [name, catalogue.case_title(path)] for name, path in catalogue.cases(about.name).items()
    ]
    return "\n\n".join([*parts, "Cases\n" + (columns(cases) or "  none")])


def outcome(workbook: Workbook, sheet: Sheet) -> str:
    """The checks, the main results and the verdict."""
    result = sheet.result
    with display.shown_in(result.inputs["unit_system"]):
        parts = [workbook.title]
        if result.checks:
            header = tables.CHECK_HEADER
            parts.append(columns([header, *tables.check_rows(result)]))
        rows = tables.headline_rows(sheet.description, result, sheet.headline)
        parts.append(columns([[name, value, meaning] for meaning, name, value in rows]))
    messages = [*result.notes]
    messages += [f"Warning: {message}" for message in result.warnings]
    messages += [f"Required: {message}" for message in result.requirements]
    lead = TONES["provide" if result.standing == "pass" else "checked"]
    messages += [f"{lead}:"] * bool(result.provide) + [f"- {x}" for x in result.provide]
    parts += ["\n".join(map(paragraph, messages)), standing(result)]
    return "\n\n".join(filter(None, parts))


def reasons(result: Result) -> list[str]:
    return [paragraph(f"- {reason}") for reason in result.reasons]


def standing(result: Result) -> str:
    """The standing, and each reason that keeps it from a pass."""
    words = paragraph(f"{result.standing.upper()}. {tables.verdict_sentence(result)}")
    return "\n".join([words] * (result.verdict != "none") + reasons(result))


def verification(name: str, sheet: Sheet | None, remarks: list[str], differences: list[str]) -> str:
    """What a memo's inputs give now, and how its record compares."""
    parts = [outcome(load(name), sheet)] if sheet else []
    parts += map(paragraph, remarks)
    if differences:
        listed = "\n".join(paragraph(f"- {difference}") for difference in differences)
        parts.append(f"NOT VERIFIED. The memo's record differs:\n{listed}")
    else:
        parts.append(
            paragraph(
                "VERIFIED. The memo's recorded inputs give its recorded results. Its visible "
                "text is not read: compare its first page with the figures above."
            )
        )
    return "\n\n".join(parts)
