"""The page that a sheet writes on. It gathers blocks and hands them to Jupyter."""

import base64
import io
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from frpbook.cells.journal import Show
from frpbook.display import as_text, is_number
from frpbook.page.blocks import Block, Table, Text, block_html
from frpbook.symbols import Span, spans

KEY = "frpbook"  # of the output metadata that a memo is built from
_DPI, _SCREEN_DPI = 170, 105


class Status(str):
    """A table cell that holds 'pass', 'fail' or 'not checked'."""


class Page:
    """Hands blocks to `show`. Without it the page is silent, and keeps only its figures."""

    def __init__(self, symbols: Mapping[str, str], show: Show | None) -> None:
        self.symbols = symbols
        self.silent = show is None
        self.figures: list[Any] = []
        self._display = show or (lambda data, metadata: None)
        self._held: list[Block] | None = None

    def spans(self, content: Any) -> list[Span]:
        """Any cell or sentence: text, a number, a quantity, a status, or None for a dash."""
        if isinstance(content, Status):
            return [("status", str(content))]
        if is_number(content):
            return [("text", as_text(content))]
        if isinstance(content, str):
            return spans(content, self.symbols)
        return [("text", "–" if content is None else str(content))]

    def add(self, block: Block) -> None:
        if self._held is not None:
            self._held.append(block)
        else:
            self._show([block])

    @contextmanager
    def together(self, **about: Any) -> Iterator[None]:
        """Show the blocks added meanwhile as one output, even if an error ends them."""
        if self._held is not None:
            yield
            return
        self._held = []
        try:
            yield
        finally:
            held, self._held = self._held, None
            self._show(held, **about)

    @contextmanager
    def muted(self) -> Iterator[None]:
        was, self.silent = self.silent, True
        try:
            yield
        finally:
            self.silent = was

    def _show(self, blocks: list[Block], **about: Any) -> None:
        if not self.silent and (blocks or about):
            markdown = "\n\n".join(map(block_html, blocks))
            self._display({"text/markdown": markdown}, {KEY: {"blocks": blocks, **about}})

    def output(self, data: dict[str, str], metadata: dict[str, Any]) -> None:
        """Show an output that is ready made, such as another workbook's."""
        if not self.silent:
            self._display(data, metadata)

    def text(self, words: str, tone: str = "note", topic: str = "") -> None:
        if self.silent:
            return
        block: Text = {"kind": "text", "tone": tone, "spans": self.spans(words)}
        if topic:
            block["topic"] = topic
        self.add(block)

    def table(
        self,
        header: Sequence[Any],
        rows: Iterable[Sequence[Any] | str],
        caption: str = "",
        role: str = "",
    ) -> None:
        """A table. A row that is one string heads a group; columns of numbers align right.

        `role` tells the tables of a summary apart, for code that shows only some of them.
        """
        if self.silent:
            return
        rows = list(rows)
        full = [row for row in rows if not isinstance(row, str)]

        def numeric(cell: Any) -> bool:
            return is_number(cell) or cell is None or str(cell)[:1] in tuple("0123456789+-∞≥≤")

        right = [bool(full) and all(numeric(row[n]) for row in full) for n in range(len(header))]
        block: Table = {
            "kind": "table",
            "caption": self.spans(caption),
            "header": [self.spans(cell) for cell in header],
            "align": ["right" if flush else "left" for flush in right],
            "rows": [
                {"group": row} if isinstance(row, str) else [self.spans(x) for x in row]
                for row in rows
            ],
        }
        if role:
            block["role"] = role
        self.add(block)

    def exercise(self, title: str, task: str, answer: str) -> None:
        head, asked, given = map(self.spans, (title, task, answer))
        self.add({"kind": "exercise", "title": head, "task": asked, "answer": given})

    def figure(self, figure: Any, caption: str, front: bool = False) -> None:
        if self.silent:
            self.figures.append(figure)
            return
        inches = float(figure.get_figwidth())
        self._display(
            {"image/png": base64.b64encode(png(figure)).decode()},
            {"image/png": {"width": round(inches * _SCREEN_DPI)}, KEY: {"inches": inches}},
        )
        self._show([{"kind": "figure", "caption": self.spans(caption), "front": front}])


def picture(figure: Any, dpi: float = _DPI) -> Any:
    """A figure as a Pillow image. `savefig` would draw it twice."""
    from matplotlib.backends.backend_agg import FigureCanvasAgg
    from PIL import Image

    canvas, own_dpi = figure.canvas, figure.dpi
    try:
        figure.dpi = dpi
        pixels, size = FigureCanvasAgg(figure).print_to_buffer()  # type: ignore[no-untyped-call]
    finally:
        figure.dpi = own_dpi
        figure.set_canvas(canvas)
    white = Image.new("RGBA", size, "white")  # behind a figure that has no colour of its own
    return Image.alpha_composite(white, Image.frombytes("RGBA", size, pixels)).convert("RGB")


def png(figure: Any, dpi: int = _DPI) -> bytes:
    from matplotlib import rcParams

    written = io.BytesIO()
    if rcParams["savefig.bbox"] == "tight":  # its author wants what lies beyond its edges too
        figure.savefig(written, format="png", dpi=dpi, metadata={"Software": None})
    else:
        picture(figure, dpi).save(written, "PNG", dpi=(dpi, dpi))
    return written.getvalue()
