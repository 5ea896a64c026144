"""The lettering of the drawings: how wide a text is, and how it breaks into lines.

Every format is laid out with DejaVu Sans, which comes with matplotlib. The fonts that CAD
programs and browsers put in its place are no wider, so what fits here fits there.
"""

import unicodedata
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

FAMILY = "DejaVu Sans"
HEIGHT = 2.0  # mm on paper, of an ordinary capital
CAPITAL = 0.729  # the height of a capital, as a share of the font's size
LINE = 3.5  # mm on paper, from one line of ordinary text to the next
_MEASURED_AT = 1000


def font_file(bold: bool) -> Path:
    """Found without importing matplotlib, which takes longer than the drawings do."""
    package = find_spec("matplotlib")
    assert package and package.origin
    name = "DejaVuSans-Bold.ttf" if bold else "DejaVuSans.ttf"
    return Path(package.origin).parent / "mpl-data" / "fonts" / "ttf" / name


@cache
def _font(bold: bool) -> Any:
    from PIL import ImageFont

    return ImageFont.truetype(font_file(bold), _MEASURED_AT, layout_engine=ImageFont.Layout.BASIC)


@cache
def _advance(letter: str, bold: bool) -> float:
    if unicodedata.east_asian_width(letter) in "WF":  # another font supplies these
        return 1.0
    return _font(bold).getlength(letter) / _MEASURED_AT


def width_of(text: str, size: float = 1, bold: bool = False) -> float:
    """In mm on paper. `size` is a multiple of the ordinary lettering."""
    return sum(_advance(letter, bold) for letter in text) * size * HEIGHT / CAPITAL


def one_line(text: str) -> str:
    """The text with spaces for its line ends, and for the codes that no file can hold."""
    if text.isprintable():
        return str(text)
    unfit = ("Cc", "Cs", "Cn", "Zl", "Zp")
    return "".join(" " if unicodedata.category(letter) in unfit else letter for letter in text)


def wrapped(text: str, room: float, size: float = 1, bold: bool = False) -> list[str]:
    """Lines no wider than `room`. A word is broken only if it is wider than a whole line."""
    lines, line, used = [], "", 0.0
    space = width_of(" ", size, bold)
    for word in filter(None, one_line(text).split(" ")):
        width = width_of(word, size, bold)
        if line and used + space + width <= room:
            line, used = f"{line} {word}", used + space + width
            continue
        if line:
            lines.append(line)
        line, used = "", 0.0
        for letter in word:
            width = width_of(letter, size, bold)
            if line and used + width > room + 1e-6:
                lines.append(line)
                line, used = "", 0.0
            line, used = line + letter, used + width
    return [*lines, line]
