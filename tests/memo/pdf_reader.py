"""A PDF as a viewer shows it."""

from typing import NamedTuple

import pypdfium2 as pdfium

MARGIN = 20 / 25.4 * 72 - 3  # points; punctuation and borders may hang a little


class Page(NamedTuple):
    text: str
    pictures: int
    width: float


def _page(page, number):
    (width, height), text = page.get_size(), page.get_textpage()
    pictures = [x.get_bounds() for x in page.get_objects([pdfium.raw.FPDF_PAGEOBJ_IMAGE])]
    letters = (chr(pdfium.raw.FPDFText_GetUnicode(text, n)) for n in range(text.count_chars()))
    for box in (*(text.get_charbox(n) for n, x in enumerate(letters) if x.strip()), *pictures):
        left, bottom, right, top = box
        inside = left >= MARGIN and right <= width - MARGIN and bottom >= 20 and top <= height - 20
        assert inside, f"{text.get_text_bounded(*box) or 'a picture'!r} on page {number}"
    words = text.get_text_range().replace("\u200b", "").replace("\r", "")
    return Page(words, len(pictures), width)


def pages_within_margins(path):
    """The pages, each of which must have all its text and pictures within the margins."""
    with pdfium.PdfDocument(path.read_bytes()) as pdf:
        return [_page(page, number) for number, page in enumerate(pdf, 1)]
