"""Puts what a sheet's cells have found into a `Result`."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from frpbook.inputs.description import Description
from frpbook.sheet import input_usage
from frpbook.sheet.findings import Found
from frpbook.sheet.result import Check, Result
from frpbook.symbols import Verbatim, listed


def assemble(
    about: Description,
    found: Found,
    namespace: dict[str, Any],
    stored_inputs: Mapping[str, Any],
    checked_elsewhere: Any,
) -> Result:
    values = about.collect(namespace)
    checks = tuple(found.checks.values())
    statuses = {check.status for check in checks} - {"not checked"}
    if statuses and "ok" in about.results:
        values["ok"] = int(statuses == {"pass"})

    named, unknown = input_usage.elsewhere(checked_elsewhere, checks)
    checks = tuple(
        replace(x, elsewhere=True) if x.name in named and x.status == "not checked" else x
        for x in checks
    )
    not_made = [x for x in checks if x.status == "not checked" and not x.elsewhere]
    warnings = found.messages("warning")
    if unknown and not_made:
        stray = f"checked_elsewhere names {listed(unknown)}, which matches no one check here."
        warnings += (Verbatim(stray),)
    return Result(
        about.name,
        dict(stored_inputs),
        checks,
        warnings,
        found.messages("requirement"),
        found.messages("note"),
        values,
        about.reported_in(namespace),
        doubts=found.messages("doubt"),
        reasons=(*map(why_not_made, not_made), *found.messages("doubt")),
        provide=found.messages("provide"),
        tables=dict(found.tables),
        works=found.works[-1] if found.works else None,
        topics=dict(found.topics),
        confirms=dict(found.confirms),
    )


def why_not_made(check: Check) -> str:
    return Verbatim(
        f"{check.name} is not checked: {check.reason}. Or, if you check it yourself, "
        f'give checked_elsewhere = "{check.name}".'
    )
