"""One workbook runs another, and prints its working as a part of itself."""

import os
import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from typing import Any

from frpbook import display
from frpbook.errors import InputError
from frpbook.page.blocks import Block, block_html
from frpbook.page.page import KEY
from frpbook.sheet import tiny_loads
from frpbook.sheet.findings import NOT_CHECKED
from frpbook.sheet.result import Result
from frpbook.sheet.sheet import Sheet
from frpbook.workbook.notebook import Workbook, load
from frpbook.workbook.repeated import LEFT_OUT, Repeated

__all__ = ["Repeated", "include", "print_closing"]

_HEADING = re.compile(r"(?m)^#{2,4}(?= )")


@dataclass
class _Part:
    """Passes on the inner workbook's outputs, from its inputs to its last step."""

    sheet: Sheet
    prose: bool
    without: Collection[str]
    inputs_text: str
    ended: bool = False

    def _kept(self, block: Any) -> list[Block]:
        if any(block.get(key) in self.without for key in ("topic", "sets")):
            return []
        if block.get("role") == "inputs" and self.inputs_text:
            return [
                {"kind": "text", "tone": "note", "spans": self.sheet.page.spans(self.inputs_text)}
            ]
        return [block | {"front": False} if block["kind"] == "figure" else block]

    def __call__(self, data: dict[str, str], metadata: dict[str, Any]) -> None:
        own, text = metadata.get(KEY, {}), data.get("text/markdown", "")
        # Its verdict is on one part only, and must not be taken for that of the whole.
        self.ended |= "result" in own
        if self.ended or (not own and text.startswith("# ")):
            return
        if not own:
            kept = text if self.prose else "\n".join(re.findall(r"(?m)^#+ .*", text))
            data = {"text/markdown": "" if self.inputs_text else _HEADING.sub(r"\g<0>#", kept)}
        elif "blocks" in own:
            blocks = [kept for block in own["blocks"] for kept in self._kept(block)]
            data = {"text/markdown": "\n\n".join(map(block_html, blocks))}
            metadata = {KEY: {"blocks": blocks}}
        if any(data.values()):
            self.sheet.page.output(data, metadata)


def print_closing(sheet: Sheet, workbook: Workbook) -> None:
    """Print what another workbook does not check, and its references; once on each sheet."""
    if sheet.page.silent or workbook.path.stem in sheet.found.closed:
        return
    sheet.found.closed.add(workbook.path.stem)
    for source in (x for x in workbook.sources if "closing" in x.tags and not x.is_code):
        heading, _, body = source.text.partition("\n")
        text = f"#{heading}: `{workbook.path.stem}` alone\n{body}"
        sheet.page.output(
            {"text/markdown": text if heading[:1] == "#" else source.text}, {KEY: {"closing": True}}
        )


def include(
    sheet: Sheet,
    workbook: str | os.PathLike[str],
    inputs: Mapping[str, Any],
    title: str,
    *,
    adopt: bool = True,
    figures: bool = False,
    prose: bool = True,
    until: str = "",
    without: Collection[str] = (),
    closing: bool = True,
    inputs_text: str = "",
) -> Result:
    """Run `workbook` on `inputs`, print its working under the heading `title`, and give its result.

    Its checks, doubts and warnings become the sheet's own, named after the title, unless `adopt`
    is false because the sheet already answers for them. It stops at the tag or heading `until`.
    `without` names steps, and topics of messages, that are not printed. With `closing`, its limits
    and references follow, the first time that it is included. `inputs_text` is printed in place of
    its table of inputs and its headings. Call it in an ordinary cell.
    """
    hidden = {*without} if adopt else {*without, NOT_CHECKED}
    part = None if sheet.page.silent else _Part(sheet, prose, hidden, inputs_text)
    sheet.page.output({"text/markdown": f"## {title}"}, {KEY: {}})
    given = {"unit_system": display.unit_system(), **inputs}
    book = load(workbook)
    try:
        inner = book.until(until).run(given, ["figure"] * bool(part and figures), part, LEFT_OUT)
        result = inner.result
    except InputError as error:
        raise InputError(f"{title}: {error}") from None
    for (words, source), backing in inner.used_rules.items():
        sheet.rule(words, source, backing)
    if adopt:
        _adopt(sheet, result, title)
    if closing:
        print_closing(sheet, book)
    return result


def _adopt(sheet: Sheet, result: Result, title: str) -> None:
    for check in result.checks:
        if not check.elsewhere:
            sheet.checks[f"{title}: {check.name}"] = replace(check, name=f"{title}: {check.name}")
    loose = ", ".join([*result.assumed, *result.unused])
    doubts = [f"{result.workbook} was not given, or did not use, {loose}. Mend its inputs."]
    # A load that the outer sheet has computed is no slip of typing, however small it is.
    own = [doubt for doubt in result.doubts if result.topics.get(doubt) != tiny_loads.TOPIC]
    said = {
        "doubt": [*doubts * bool(loose), *result.questions, *own],
        "requirement": result.requirements,
        "warning": result.warnings,
        "provide": result.provide,
    }
    for tone, messages in said.items():
        for message in messages:
            sheet.say(f"{title}: {message}", tone, show=False)
