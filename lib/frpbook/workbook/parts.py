"""One workbook runs another, and prints its working as a part of itself."""

import os
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from types import SimpleNamespace
from typing import Any

from frpbook import display
from frpbook.errors import InputError
from frpbook.inputs.kinds import Measure
from frpbook.page.blocks import block_html
from frpbook.page.page import KEY
from frpbook.sheet.quick import Quick
from frpbook.sheet.result import Result
from frpbook.sheet.sheet import Sheet
from frpbook.units import magnitude, with_unit
from frpbook.units.parsing import parse_unit
from frpbook.workbook.notebook import load
from frpbook.workbook.quick import worked

_LEFT_OUT = ("search", "background")  # cell tags
_HEADING = re.compile(r"(?m)^#{2,4}(?= )")


class _Part:
    """Passes on the inner workbook's outputs, from its inputs to its last step."""

    def __init__(self, sheet: Sheet, prose: bool, adopt: bool) -> None:
        self._sheet, self._prose, self._adopt, self._ended = sheet, prose, adopt, False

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
            if not self._adopt:  # what the part leaves unchecked, the whole answers for
                blocks = [x for x in blocks if " is not checked: " not in str(x.get("spans"))]
                data = {"text/markdown": "\n\n".join(map(block_html, blocks))}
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
    until: str = "",
) -> Result:
    """Run `workbook` on `inputs`, print its working under the heading `title`, and give its result.

    Its checks, doubts and warnings become the sheet's own, named after the title, unless `adopt`
    is false because the sheet already answers for them. It stops at the heading `until`. Call it
    in an ordinary cell.
    """
    part = None if sheet.page.silent else _Part(sheet, prose, adopt)
    sheet.page.output({"text/markdown": f"## {title}"}, {KEY: {}})
    given = {"unit_system": display.unit_system(), **inputs}
    book = load(workbook).until(until)
    try:
        inner = book.run(given, ["figure"] * bool(part and figures), part, _LEFT_OUT)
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


class Repeated:
    """A shipped workbook that another runs at many sections, on floats in N, mm and MPa.

    `common` are the inputs that every run shares. A value that does not apply comes back as None.
    """

    def __init__(self, name: str, **common: Any) -> None:
        self.name, self._sheet = name, worked(name)
        self._common = {key: magnitude(value) for key, value in common.items()}
        self._steps: dict[tuple[str, bool], Quick] = {}

    def _quick(self, wanted: str, checks: bool) -> Quick:
        if (wanted, checks) not in self._steps:
            self._steps[wanted, checks] = self._sheet.quick(*wanted.split(), checks=checks)
        return self._steps[wanted, checks]

    def whole(self, wanted: str, **inputs: Any) -> SimpleNamespace:
        """The values named in `wanted`, from a run with all the workbook's ranges and refusals."""
        values = self._quick(wanted, True)(**self._common | inputs).values
        return SimpleNamespace(**dict.fromkeys(wanted.split()) | values)

    def each(self, wanted: str, rows: Iterable[Mapping[str, Any]]) -> Iterator[SimpleNamespace]:
        """The same for each row, as it is asked for, by only the steps that lead to them."""
        for values in self._quick(wanted, False).each({**self._common, **row} for row in rows):
            yield SimpleNamespace(**dict(zip(wanted.split(), values, strict=True)))

    def one(self, wanted: str, **inputs: Any) -> SimpleNamespace:
        return next(self.each(wanted, [inputs]))

    def with_units(self, **inputs: Any) -> dict[str, Any]:
        """All the inputs of a run, for `include`."""
        kinds, given = self._sheet.description.inputs, self._common | inputs
        for name, value in given.items():
            if isinstance(kind := kinds[name], Measure) and value is not None:
                value = value if kind.unit == "deg" else float(f"{value:.6g}")  # as it will print
                given[name] = with_unit(value, parse_unit(kind.unit))
        return given
