"""A workbook's figures, as the panel shows them."""

import base64
import io
from dataclasses import replace
from typing import Any

from PIL import ImageOps

from frpbook.page.page import picture
from frpbook.workbook import Workbook

TAG = "panel"  # of the cell whose figure the panel shows
_DPI = 150
_FRONT = "front=True"


def with_front_figure(book: Workbook) -> tuple[Workbook, int]:
    """The workbook with its front figure's cell among the panel's, and that figure's place."""
    cells = [x for x in book.sources if x.is_code and x.tags & {"figure", TAG}]
    front = next((x for x in cells if _FRONT in x.text), None)
    if front is None:
        return book, 0
    before = "".join(x.text for x in cells if TAG in x.tags and x.number < front.number)
    place = (before + front.text.partition(_FRONT)[0]).count("sheet.figure(") - 1
    sources = (replace(x, tags=x.tags | {TAG}) if x is front else x for x in book.sources)
    return replace(book, sources=tuple(sources)), max(place, 0)


def as_url(figure: Any) -> str:
    """Without the blank that a drawing has on either side, to fill a memo's width."""
    whole, trimmed = picture(figure, _DPI), io.BytesIO()
    whole.crop(ImageOps.invert(whole).getbbox()).save(trimmed, "PNG", compress_level=1)
    return f"data:image/png;base64,{base64.b64encode(trimmed.getvalue()).decode()}"
