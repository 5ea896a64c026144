"""The drawing and the answer at the top of a notebook, filled in when the run reaches them."""

import base64
import struct
from functools import cache
from typing import Any

from frpbook.cells.journal import NAME
from frpbook.page.blocks import block_html
from frpbook.page.kernel import WATCHERS
from frpbook.page.page import KEY
from frpbook.page.verdicts import WITHDRAWN, Answer

_WAITING = "*The drawing and the answer appear here. Choose Run > Run All Cells.*"
_FOR_A_MEMO = (
    '<span class="live">**For a memo,** run all cells, and press *Make the memo* in the panel '
    "below the calculation.</span>"
)
_WIDEST = 480  # pixels
_ONLY_BELOW = ("checks", "tried")  # the roles of the summary's tables that are not repeated here


def _width_shown(data: dict[str, str], metadata: dict[str, Any]) -> int:
    """The answer must fit under the drawing, so only a flat one, such as a beam, is full size."""
    across, down = struct.unpack(">II", base64.b64decode(data["image/png"][:32])[16:24])
    width: int = metadata["image/png"]["width"]
    return width if down < across / 3 else min(_WIDEST, width)


class _Opening:
    def __init__(self, shell: Any) -> None:
        self._shell = shell
        self._places: list[Any] = []  # of the drawing, and of the answer
        self._last: tuple[Any, Any] | None = None  # the latest picture
        self._drawing: tuple[Any, Any] | None = None
        self._summary: dict[str, Any] | None = None  # shown below, and not yet here
        self._shown: Answer | None = None
        WATCHERS.append(self._watch)
        shell.events.register("post_run_cell", self._renew)

    def reserve(self) -> None:
        from IPython.display import display

        self._drawing = self._summary = self._shown = None
        texts = ("", _WAITING)
        self._places = [display({"text/markdown": x}, raw=True, display_id=True) for x in texts]  # type: ignore[no-untyped-call]
        display({"text/markdown": _FOR_A_MEMO}, raw=True)  # type: ignore[no-untyped-call]

    def _watch(self, data: dict[str, str], metadata: dict[str, Any]) -> None:
        own = metadata[KEY]
        if "inches" in own:
            self._last = data, {"image/png": {"width": _width_shown(data, metadata)}}
        elif "inputs" in own:
            self._drawing = None
        elif any(block.get("front") for block in own.get("blocks", ())):
            self._drawing = self._last
        elif "result" in own:
            self._summary = own

    def _renew(self, _: Any) -> None:
        """After each cell: show a new answer, or withdraw one that the sheet no longer gives."""
        summary, self._summary = self._summary, None
        if summary:
            blocks = [x for x in summary["blocks"] if x.get("role") not in _ONLY_BELOW]
            self._fill(self._drawing, "\n\n".join(map(block_html, blocks)))
            self._shown = Answer(self._shell.user_ns[NAME])
        elif self._shown and not self._shown.stands():
            self._shown = None
            self._fill(None, block_html(WITHDRAWN))

    def _fill(self, drawing: tuple[Any, Any] | None, text: str) -> None:
        data, metadata = drawing or ({"text/markdown": ""}, {})
        self._places[0].update(data, metadata=metadata, raw=True)
        self._places[1].update({"text/markdown": text}, raw=True)


_opening = cache(_Opening)


def opening() -> None:
    """Keep this place for the `front` figure and the summary. Call it in a cell tagged `study`."""
    from IPython.core.getipython import get_ipython

    shell: Any = get_ipython()  # type: ignore[no-untyped-call]
    if hasattr(shell, "kernel"):  # only a kernel has a page
        _opening(shell).reserve()
