"""The worked sheet above a panel in JupyterLab: whether it still stands, and how the two differ."""

from frpbook.cells.journal import RUN_ALL
from frpbook.errors import PlainError
from frpbook.inputs.description import MARKS
from frpbook.panel import fields
from frpbook.sheet.result import Result
from frpbook.sheet.sheet import Sheet

CHANGED = f"The notebook has changed since this panel was made. Your values are kept. {RUN_ALL}"
_MOST_NAMED = 3  # differences that the banner spells out
_LONGEST = 30  # characters of a value in the banner


class WorkedSheet:
    def __init__(self, sheet: Sheet) -> None:
        self._sheet, self._mark = sheet, sheet.journal.mark()

    def result(self) -> Result | None:
        """None once an input or a step has run again, or is stale."""
        if not self._sheet.journal.stands(self._mark):
            return None
        try:
            return self._sheet.result
        except PlainError:
            return None

    def banner(self, mine: Result) -> tuple[str, str]:
        """Whether it shows the panel's values: a tone, and words."""
        above = self.result()
        if above is None:
            return "", ""
        common = self._sheet.description.common
        names = [x for x in mine.inputs if x not in MARKS and mine.inputs[x] != above.inputs.get(x)]
        changes = [
            self._change(name, mine, above) for name in sorted(names, key=common.__contains__)
        ]
        if not changes and mine.to_dict()["results"] != above.to_dict()["results"]:
            changes = ["its results differ; run all cells"]
        if not changes and mine.standing != above.standing:
            changes = [f"it is {mine.standing} here, and {above.standing} above"]
        if not changes:
            return "", "These are the values of the worked sheet above."
        rest = len(changes) - _MOST_NAMED
        named = "; ".join(changes[:_MOST_NAMED]) + (f"; and {rest} more" if rest > 0 else "")
        return "differs", (
            f"This is NOT the worked sheet above: {named}. "
            "The memo and working use the panel's values."
        )

    def _change(self, name: str, mine: Result, above: Result) -> str:
        kind = self._sheet.description.inputs[name]
        pair = mine.inputs[name], above.inputs.get(name)
        if not fields.is_upload(kind) and any(isinstance(x, list | dict) for x in pair):
            return f"{name} differs"
        here, there = (fields.text(kind, value) or "blank" for value in pair)
        if here == there or max(len(here), len(there)) > _LONGEST:
            return f"{name} differs"
        return f"{name} is {here} here and {there} above"
