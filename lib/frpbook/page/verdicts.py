"""Withdraws each PASS or FAIL on a notebook's page once the cells behind it have run again.

This is what the kernel can see. `serve/labextension` covers the rest in JupyterLab: a cell that
is edited and not yet run, and outputs that were saved from an earlier kernel.
"""

import uuid
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from frpbook.cells.journal import Journal
from frpbook.errors import PlainError
from frpbook.page.blocks import OUT_OF_DATE, Block, Cells, Group, Line, Verdict, block_html

WITHDRAWN: Verdict = {
    "kind": "verdict",
    "status": OUT_OF_DATE,
    "spans": [("text", "A cell above has changed. Choose Run > Run All Cells for the answer.")],
}


class Answer:
    """The answer that a sheet gives now, to ask later whether it still does."""

    def __init__(self, journal: Journal) -> None:
        self._journal, self._mark = journal, journal.mark()
        self._given = self._current()

    def _current(self) -> object:
        try:
            result = self._journal.sheet.result
        except PlainError:
            return None
        return result.standing, result.checks, result.inputs

    def stands(self) -> bool:
        return self._journal.stands(self._mark) and self._current() == self._given


def _line_without_status(line: Line) -> Line:
    withdrawn = line.copy()
    if "status" in withdrawn:
        withdrawn["status"] = OUT_OF_DATE
    return withdrawn


def _row_without_status(row: Cells | Group) -> Cells | Group:
    if not isinstance(row, list):
        return row
    return [[(kind, OUT_OF_DATE if kind == "status" else x) for kind, x in cell] for cell in row]


def _without_status(block: Block) -> Block:
    if block["kind"] == "step":
        return {**block, "lines": [_line_without_status(x) for x in block["lines"]]}
    if block["kind"] == "table":
        return {**block, "rows": [_row_without_status(x) for x in block["rows"]]}
    return WITHDRAWN if block["kind"] == "verdict" else block


class _Output(NamedTuple):
    stands: Callable[[], bool]
    withdrawn: list[Block]  # what takes its place when it does not


class Verdicts:
    """The outputs of one kernel that show a status, by their display ids."""

    def __init__(self, journal: Journal) -> None:
        self._journal = journal
        self._outputs: dict[str, _Output] = {}

    def watch(self, about: dict[str, Any]) -> dict[str, str] | None:
        """Take note of an output by its metadata. Gives the id to publish it with, if any."""
        blocks = about.get("blocks", [])
        withdrawn = [_without_status(x) for x in blocks]
        if "result" in about:  # the summary, whose words and orders go with its verdict
            output = _Output(Answer(self._journal).stands, [WITHDRAWN])
        elif withdrawn != blocks:
            output = _Output(partial(self._journal.stands, self._journal.mark()), withdrawn)
        else:
            return None
        name = uuid.uuid4().hex
        self._outputs[name] = output
        return {"display_id": name}

    def withdraw_stale(self) -> None:
        from IPython.display import update_display

        for name, output in list(self._outputs.items()):
            if not output.stands():
                del self._outputs[name]
                text = "\n\n".join(map(block_html, output.withdrawn))
                update_display({"text/markdown": text}, raw=True, display_id=name)  # type: ignore[no-untyped-call]
