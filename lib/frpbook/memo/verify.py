"""Recomputes a memo from its record, with the installed workbook."""

import json
import math
import re
from collections.abc import Iterator
from typing import Any

from frpbook import __version__, workbook
from frpbook.display import figures
from frpbook.errors import InputError, quoted
from frpbook.sheet.sheet import Sheet
from frpbook.workbook import catalogue
from frpbook.workbook.record import Record

_SAME = 1e-6  # machines and numerical libraries differ in their last digits
# What 0.3.0 measures in another way, though the design is the same: the sections at which a
# member's envelope is listed, and the peak from which an end's length runs. A status still counts.
_REMEASURED = {"member_strengthening": ("envelope", "util_cut_off", "Ends of the laminates")}
_NUMBER = re.compile(r"(-?\d+(?:\.\d+)?(?:e[-+]?\d+)?)")


def _same(first: float | None, second: float | None) -> bool:
    if first is None or second is None:
        return first is second
    return math.isclose(first, second, rel_tol=_SAME, abs_tol=1e-12)


def same_rows(first: list[dict[str, Any]], second: list[dict[str, Any]]) -> bool:
    """Whether two tables agree, in their words and to the last digits of their numbers."""

    def parts(rows: list[dict[str, Any]]) -> list[str]:
        return _NUMBER.split(json.dumps(rows, sort_keys=True, ensure_ascii=False))

    old, new = parts(first), parts(second)
    numbers = zip(old[1::2], new[1::2], strict=False)
    return old[::2] == new[::2] and all(_same(float(x), float(y)) for x, y in numbers)


def _compared(kind: str, was: dict[str, Any], now: dict[str, Any]) -> Iterator[str]:
    """Each entry is a number or None, and the word that goes with it."""

    def text(entry: tuple[float | None, str] | None) -> str:
        if entry is None:
            return "absent"
        return f"{'' if entry[0] is None else figures(entry[0], 7)} {entry[1]}".strip()

    for name in was | now:
        old, new = was.get(name), now.get(name)
        if not (old and new and old[1] == new[1] and _same(old[0], new[0])):
            yield f"{kind}{name}: the memo has {text(old)}; recomputed, {text(new)}."


def differences(record: Record, now: dict[str, Any]) -> list[str]:
    """Where the record disagrees with `now`, a result's `to_dict()`."""

    def results(entries: dict[str, Any]) -> dict[str, Any]:
        return {name: (x["value"], x["unit"]) for name, x in entries.items()}

    def checks(entries: list[dict[str, Any]]) -> dict[str, Any]:
        return {x["name"]: (x["utilisation"], x["status"]) for x in entries}

    found = []
    is_before = record.version.startswith(("0.1.", "0.2."))
    remeasured = _REMEASURED.get(record.workbook, ()) if is_before else ()
    if record.verdict != now["verdict"]:
        found.append(f"Verdict: the memo has {record.verdict}; recomputed, {now['verdict']}.")
    elif record.standing not in ("", now["standing"]) and not _only_asked(record, now):
        found.append(f"Standing: the memo has {record.standing}; recomputed, {now['standing']}.")
    elif not record.standing and record.verdict == "pass":
        found += [f"The memo's PASS is now in doubt: {x}" for x in now["doubts"]]
    made, fresh = checks(now["checks"]), results(now["results"])
    if _is_earlier(record):  # a later release may report more, and word things anew
        fresh = {name: entry for name, entry in fresh.items() if name in record.results}
        made = {name: x for name, x in made.items() if name not in _new_checks(record, now)}
    else:
        found += [
            f"Warning not in the memo: {x}" for x in now["warnings"] if x not in record.warnings
        ]
    for name, rows in record.tables.items():
        if name in remeasured:
            continue
        recomputed = now["tables"].get(name, [])
        if _is_earlier(record):  # a later release may have more columns
            known = {column for row in rows for column in row}
            recomputed = [{x: row[x] for x in row if x in known} for row in recomputed]
        if not same_rows(rows, recomputed):
            found.append(f"Table {name}: the memo's rows are not those recomputed.")
    old_checks, old_results = checks(record.checks), results(record.results)
    for old, new in ((old_checks, made), (old_results, fresh)):
        old |= {x: (new[x][0], old[x][1]) for x in remeasured if x in old and x in new}
    return [*found, *_compared("Check ", old_checks, made), *_compared("", old_results, fresh)]


def _is_earlier(record: Record) -> bool:
    return record.version != __version__


def _only_asked(record: Record, now: dict[str, Any]) -> bool:
    """Whether an earlier release's PASS is withheld by nothing but questions, which are new."""
    questions = now.get("questions", [])
    asked = bool(questions) and set(now["reasons"]) <= set(questions)
    return _is_earlier(record) and record.standing == "pass" and asked


def _new_checks(record: Record, now: dict[str, Any]) -> dict[str, str]:
    """The status of each check that an earlier release lacked, unless it fails."""
    known = {check["name"] for check in record.checks}
    new = (x for x in now["checks"] if x["name"] not in known and x["status"] != "fail")
    return {x["name"]: x["status"] for x in new} if _is_earlier(record) else {}


def verify(record: Record) -> tuple[Sheet | None, list[str], list[str]]:
    """The recomputed sheet, remarks on what made the memo, and the differences."""
    installed = catalogue.workbooks().get(record.workbook)  # a name, and never a path
    if installed is None:
        raise InputError(
            f"The memo comes from {quoted(record.workbook)}, which is not an installed workbook. "
            "To recompute it, give the memo as the CASE of `frpbook run` with that workbook."
        )
    book = workbook.load(installed)
    remarks = []
    if record.version != __version__:
        remarks.append(f"The memo was made by frpbook {record.version}; this is {__version__}.")
    if record.edited:
        remarks.append("The memo was made from an edited workbook.")
    elif record.workbook_hash != book.digest:
        remarks.append("The installed workbook is not the one that made the memo.")
    try:
        unsearched = book.searched.isdisjoint(record.results) and not _is_earlier(record)
        sheet = book.run(record.source, without=["search"] * unsearched)
    except InputError as error:
        return None, remarks, [f"The installed workbook refuses the memo's inputs: {error}"]
    now = sheet.result.to_dict()
    for name, status in _new_checks(record, now).items():
        how = "it passes" if status == "pass" else "these inputs do not let it be made"
        remarks.append(f"The check “{name}” is new since the memo was made; {how}.")
    if _is_earlier(record):
        remarks += [f"This question is new since the memo was made: {x}" for x in now["questions"]]
    if _only_asked(record, now):
        remarks.append("The memo shows PASS. Answer each question before you rely on it.")
    if not record.standing and now["standing"] == "incomplete":
        remarks.append(
            "The memo shows PASS, from before a sheet could be INCOMPLETE. Settle the points "
            "above before you rely on it."
        )
    return sheet, remarks, differences(record, now)
