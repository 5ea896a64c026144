"""What a memo holds, in reading order, whatever its format."""

import datetime
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from frpbook import __version__
from frpbook.errors import WorkbookError
from frpbook.execute import NOT_IN_MEMO
from frpbook.sheet.blocks import Block
from frpbook.sheet.description import TITLE_BLOCK
from frpbook.sheet.page import KEY
from frpbook.sheet.result import Result
from frpbook.workbook import Workbook

_FULL_WIDTH = 6.5  # inches, for a picture that does not give its size


def _foreign(output: dict[str, Any]) -> Iterator[Block]:
    """An output that the sheet did not make: a user's own print or formula."""
    data = output.get("data", {})
    for kind in ("text/markdown", "text/latex"):
        if kind in data:
            yield {"kind": "prose", "markdown": "".join(data[kind])}
            return
    text = "".join(output["text"] if output.get("name") == "stdout" else data.get("text/plain", ""))
    if text.strip():
        yield {"kind": "printed", "text": text.rstrip()}


@dataclass(frozen=True)
class Document:
    """`front` is the verdict with its checks; `body` is the rest of the workbook.

    Beside the kinds of block that a sheet makes there are `prose` (markdown) and `printed`
    (text), and a `figure` has its picture (png, in base64) and its width (inches).
    """

    title: str
    details: dict[str, str]  # the title block
    basis: list[str]
    front: list[Block]
    body: list[Block]

    @classmethod
    def of(cls, workbook: Workbook, notebook: dict[str, Any], result: Result) -> "Document":
        summary: dict[str, Any] = {}
        body: list[Block] = []
        for cell in notebook["cells"]:
            if NOT_IN_MEMO.intersection(cell["metadata"].get("tags", ())):
                continue
            if cell["cell_type"] == "markdown":
                text = re.sub(rf"(?m)^# {re.escape(workbook.title)}\s*$", "", cell["source"])
                body.append({"kind": "prose", "markdown": text})
            for output in cell.get("outputs", ()):
                own = output.get("metadata", {}).get(KEY, {})
                if "result" in own:
                    summary = own
                elif "image/png" in output.get("data", {}):
                    picture = {"png": output["data"]["image/png"], "caption": []}
                    body.append(
                        {"kind": "figure", "inches": own.get("inches", _FULL_WIDTH), **picture}
                    )
                elif own and own["blocks"] and own["blocks"][0]["kind"] == "figure":
                    body[-1]["caption"] = own["blocks"][0]["caption"]
                else:
                    blocks = own["blocks"] if own else _foreign(output)
                    body += [block for block in blocks if block["kind"] != "exercise"]
        if not summary:
            raise WorkbookError(f"{workbook.path.name} never calls sheet.summary(): no verdict.")
        # The page and the JSON come from separate runs of the same cells; they must agree.
        if summary["result"]["checks"] != result.to_dict()["checks"]:
            raise WorkbookError(
                f"{workbook.path.name} gave different checks in its kernel. Keep the "
                "calculation out of cells tagged figure, study or widget, and above the summary."
            )
        details = {name: result.inputs[name] for name in TITLE_BLOCK} | {
            "date": datetime.date.today().isoformat(),
            "program": f"frpbook {__version__}, workbook {result.workbook}",
            "units": result.inputs["unit_system"],
        }
        return cls(workbook.title, details, summary["basis"], summary["blocks"], body)
