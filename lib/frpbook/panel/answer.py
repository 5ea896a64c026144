"""A result as the panel shows it: the standing first, and then all that it rests on."""

import json
from collections.abc import Iterable, Iterator
from html import escape
from typing import Any

from frpbook import display
from frpbook.inputs.description import Description
from frpbook.page.blocks import TONES
from frpbook.panel.words import sentence, symbol_of
from frpbook.sheet import tables
from frpbook.sheet.assembly import why_not_made
from frpbook.sheet.result import Check, Result
from frpbook.sheet.sheet import Sheet
from frpbook.symbols import Verbatim

_LEADING = 3  # main results shown large
_FULL_BAR = 1.25  # the utilisation at the end of a bar's track


def _head(tone: str, word: str, words: str, tag: str = "") -> str:
    tag = f"<small>{tag}</small>" if tag else ""
    return f'<div class="standing {tone}"><b>{word}</b>{tag}<span>{words}</span></div>'


def _lines(tone: str, messages: Iterable[str]) -> str:
    label = f"<b>{TONES[tone]}.</b> " if tone in TONES else ""
    lines = "".join(f"<p>{'' if n else label}{x}</p>" for n, x in enumerate(messages))
    return f'<div class="said {tone}">{lines}</div>' if lines else ""


def _assumed(names: list[str], about: Description) -> str:
    shown = ", ".join(symbol_of(x, about) or escape(x.replace("_", " ")) for x in names)
    return f"Still the example's: {shown}. Type your own, or tick ✓ those that are yours too."


def _button(words: str, **data: str) -> str:
    attributes = "".join(f' data-{key}="{escape(value)}"' for key, value in data.items())
    return f'<button type="button"{attributes}>{escape(words)}</button>'


def refusal(words: str, about: Description, assumed: list[str], field: str = "") -> str:
    """`field` is the input at fault, if that is known."""
    reasons = _lines("reason", [_assumed(assumed, about)] if assumed else [])
    go = f" {_button('Show me', field=field)}" if field else ""
    return _head("bad", "No result", sentence(Verbatim(words), about) + go) + reasons


def _settling(result: Result) -> dict[str, tuple[str, dict[str, dict[str, Any]]]]:
    """For each reason that a click can settle: its words, and the inputs that each button sets."""

    def adding(key: str, name: str) -> dict[str, Any]:
        return {key: [*(result.inputs.get(key) or ()), name]}

    found: dict[str, tuple[str, dict[str, dict[str, Any]]]] = {}
    for question, answers in result.answers.items():  # with one button, the other way is typed
        words = question.removesuffix(result.remedies[question]) if len(answers) > 1 else question
        found[question] = Verbatim(words), answers
    for doubt, name in result.confirms.items():
        found[doubt] = doubt, {"It is right": adding("confirmed", name)}
    for check in (check for check in result.checks if check.status == "not checked"):
        words = Verbatim(f"{check.name} is not checked: {check.reason}.")
        elsewhere = {"I check it elsewhere": adding("checked_elsewhere", check.name)}
        found[why_not_made(check)] = words, elsewhere
    return found


def _reasons(result: Result, about: Description) -> Iterator[str]:
    """With the remedy that the panel has, beside or in place of the one for a case file."""
    settling = _settling(result)
    for number, reason in enumerate(result.reasons):
        if result.assumed and not number:  # a sheet puts that one first
            yield _assumed(result.assumed, about)
            continue
        words, answers = settling.get(reason, (reason, {}))
        buttons = (
            _button(label, changes=json.dumps(changes)) for label, changes in answers.items()
        )
        yield " ".join([sentence(words if words != reason else reason, about), *buttons])


def _bar(check: Check, row: list[object], result: Result, about: Description) -> str:
    name, tone = sentence(check.name, about), check.status.replace(" ", "-")
    if check.utilisation is None:
        words = "checked elsewhere" if check.elsewhere else check.status
        return f'<tr class="{tone}"><th>{name}</th><td colspan="3">{words}</td></tr>'
    sides = [x if isinstance(x, str) else display.as_text(x) for x in row[1:3] if x is not None]
    width = 100 * max(0, min(1, check.utilisation / _FULL_BAR))
    mark = "✓" if check.status == "pass" else "✗"
    return (
        f'<tr class="{tone}{" governs" * (check is result.governing)}"><th>{name}</th>'
        f'<td class="sides">{escape((", " if check.least else " / ").join(sides))}</td>'
        f'<td class="bar"><div><i style="width:{width:.1f}%"></i></div></td>'
        f'<td class="ratio">{row[3]} <b role="img" aria-label="{check.status}">{mark}</b></td></tr>'
    )


def _said(tone: str, messages: Iterable[str], about: Description) -> str:
    return _lines(tone, (sentence(x, about) for x in messages))


def _main(sheet: Sheet, result: Result) -> tuple[str, str]:
    """The leading results as tiles, and the others as a table."""
    about = sheet.description
    rows = [
        (sentence(words, about), symbol_of(name, about), escape(value))
        for words, name, value in tables.headline_rows(about, result, sheet.headline)
    ]
    tiles = "".join(f"<div><big>{x}</big>{sign} {text}</div>" for text, sign, x in rows[:_LEADING])
    rest = "".join(f"<tr><th>{a}</th><td>{b}</td><td>{c}</td></tr>" for a, b, c in rows[_LEADING:])
    return f'<div class="tiles">{tiles}</div>', f'<table class="results">{rest}</table>'


def details(sheet: Sheet, result: Result) -> str:
    """What goes under the figures."""
    about, (tiles, rest) = sheet.description, _main(sheet, result)
    demands = [f"{tables.demand_text(about, sheet.demands)}."] if sheet.demands else []
    return tiles * (result.verdict != "none") + rest + _said("demands", demands, about)


def summary(sheet: Sheet, result: Result, is_example: bool) -> str:
    """What must be in sight. A sheet that checks nothing has its main results for a standing."""
    about = sheet.description
    if result.verdict == "none":
        head = _main(sheet, result)[0]
    else:
        words = sentence(tables.verdict_sentence(result), about)
        head = _head(result.standing, result.standing.upper(), words, "example" * is_example)
    reasons = _lines("reason", _reasons(result, about))
    bars = "".join(
        _bar(check, row, result, about)
        for check, row in zip(result.checks, tables.check_rows(result), strict=True)
        if check.status != "not checked" or check.elsewhere  # any other is among the reasons
    )
    return "".join(
        [
            *([reasons, head] if result.verdict == "none" else [head, reasons]),
            _said("requirement", result.requirements, about),
            _said("warning", result.warnings, about),
            f'<table class="checks" aria-label="Utilisation of each check">{bars}</table>',
            _said("provide" if result.standing == "pass" else "checked", result.provide, about),
            _said("note", result.notes, about),
        ]
    )
