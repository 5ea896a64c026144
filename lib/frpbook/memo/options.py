"""What a user may choose about a memo's pages."""

import base64
import datetime
import io
from dataclasses import dataclass
from pathlib import Path

from frpbook import files
from frpbook.errors import InputError, quoted

NOTEBOOK = ".ipynb"
FORMATS = {".pdf": "PDF", ".html": "HTML", ".docx": "Word", NOTEBOOK: "notebook"}
ENDINGS = " or ".join(", ".join(FORMATS).rsplit(", ", 1))
PAPERS = {"a4": (210.0, 297.0), "letter": (215.9, 279.4)}  # mm
_LOGO_BOX = (55.0, 16.0)  # mm
_LOGO_PIXELS = 25_000_000


@dataclass(frozen=True)
class Logo:
    """A PNG in base64, and its size on the page in mm."""

    png: str
    width: float
    height: float


@dataclass(frozen=True)
class Options:
    """Without `paper`, US units take Letter and SI units A4. Without `date`, it is today."""

    paper: str | None = None
    date: str | None = None
    logo: Logo | None = None
    brief: bool = False  # the form for a client
    search: bool = True  # whether the result came with its searches

    def __post_init__(self) -> None:
        if self.paper not in (None, *PAPERS):
            raise InputError(f"{quoted(self.paper)} is not a paper size. Give a4 or letter.")
        try:
            if self.date is not None:
                object.__setattr__(self, "date", datetime.date.fromisoformat(self.date).isoformat())
        except ValueError:
            raise InputError(
                f"{quoted(self.date)} is not a date. Write it as 2026-03-31."
            ) from None


def read_logo(path: Path) -> Logo:
    from PIL import Image, ImageOps

    data = files.read_bytes(path, 20 * files.MEGABYTE)
    try:
        with Image.open(io.BytesIO(data), formats=("PNG", "JPEG")) as opened:
            if opened.width * opened.height > _LOGO_PIXELS:
                raise ValueError
            picture = ImageOps.exif_transpose(opened).convert("RGBA")
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        raise InputError(
            f"Cannot use {path} as the logo. Give a PNG or JPEG of up to 25 megapixels."
        ) from None
    picture.thumbnail((1200, 1200))
    png = io.BytesIO()
    picture.save(png, "PNG")
    scale = min(side / pixels for side, pixels in zip(_LOGO_BOX, picture.size, strict=True))
    size = (picture.width * scale, picture.height * scale)
    return Logo(base64.b64encode(png.getvalue()).decode(), *size)
