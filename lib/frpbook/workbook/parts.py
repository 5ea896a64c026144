"""One workbook runs another, and prints its working as a part of itself."""

import os
import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from frpbook import display
from frpbook.errors import InputError
from frpbook.sheet.page import KEY
from frpbook.sheet.result import Result
from frpbook.sheet.sheet import Sheet
from frpbook.workbook.notebook import load

_LEFT_OUT = ("search", "background")  # cell tags
_HEADING = re.compile(r"(?m)^#{2,4}(?= )")


class _Part:
    """Passes on the inner workbook's outputs, from its inputs to its last step."""

    def __init__(self, sheet: Sheet, prose: bool) -> None:
        self._sheet, self._prose, self._ended = sheet, prose, False

    def __call__(self, data: dict[str, str], metadata: dict[str, Any]) -> None:
        own, text = metadata.get(KEY, {}), data.get("text/markdown", "")
        # Its verdict is on one part only, and must not be taken for that of the whole.
        self._ended |= "result" in own
        if self._ended or (not own and text.startswith("# ")):
            return
        if not own:
            kept = text if self._prose else "\n".join(re.findall(r"(?m)^#+ .*", text))
            data = {"text/markdown": _HEADING.sub(r"\g<0>#", kept)}
        elif "blocks" in own:
            blocks = [x | {"front": False} if x["kind"] == "figure" else x for x in own["blocks"]]
            metadata = {KEY: {"blocks": blocks}}
        if any(data.values()):
            self._sheet.page.output(data, metadata)


def include(
    sheet: Sheet,
    workbook: str | os.PathLike[str],
    inputs: Mapping[str, Any],
    title: str,
    *,
    adopt: bool = True,
    figures: bool = False,
    prose: bool = True,
) -> Result:
    """Run `workbook` on `inputs`, print its working under the heading `title`, and give its result.

    Its checks, doubts and warnings become the sheet's own, named after the title, unless `adopt`
    is false because the sheet already answers for them. Call it in an ordinary cell.
    """
    part = None if sheet.page.silent else _Part(sheet, prose)
    sheet.page.output({"text/markdown": f"## {title}"}, {KEY: {}})
    given = {"unit_system": display.unit_system(), **inputs}
    try:
        inner = load(workbook).run(given, ["figure"] * bool(part and figures), part, _LEFT_OUT)
        result = inner.result
    except InputError as error:
        raise InputError(f"{title}: {error}") from None
    for (words, source), backing in inner.used_rules.items():
        sheet.rule(words, source, backing)
    if adopt:
        _adopt(sheet, result, title)
    return result


def _adopt(sheet: Sheet, result: Result, title: str) -> None:
    for check in result.checks:
        if not check.elsewhere:
            sheet.checks[f"{title}: {check.name}"] = replace(check, name=f"{title}: {check.name}")
    loose = ", ".join([*result.assumed, *result.unused])
    doubts = [f"{result.workbook} was not given, or did not use, {loose}. Mend its inputs."]
    said = {
        "doubt": [*doubts * bool(loose), *result.doubts],
        "requirement": result.requirements,
        "warning": result.warnings,
        "provide": result.provide,
    }
    for tone, messages in said.items():
        for message in messages:
            sheet.say(f"{title}: {message}", tone, show=False)
