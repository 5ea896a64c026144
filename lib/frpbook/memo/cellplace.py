"""What a cell's Markdown may reach from a memo: pictures by the notebook, and headings."""

import base64
import io
import re
import tempfile
from collections.abc import Mapping
from dataclasses import dataclass
from html import escape
from pathlib import Path
from urllib.parse import unquote, unquote_to_bytes

from frpbook import files
from frpbook.errors import InputError, quoted

_LIMIT, _PIXELS = 20 * files.MEGABYTE, 25_000_000
_PAGE, _TALLEST, _PER_INCH = 6.4, 8.0, 96  # inches; inches; a browser's pixels


def anchor(words: str) -> str:
    """A heading's words or a link's target, without what the two spell differently."""
    return "".join(filter(str.isalnum, words.casefold()))


def _drawn(svg: bytes) -> bytes:
    """An SVG as a PNG at twice its size. Typst may read nothing outside the empty folder."""
    import typst

    with tempfile.TemporaryDirectory(prefix="frpbook-") as scratch:
        Path(scratch, "picture.svg").write_bytes(svg)
        page = Path(scratch, "page.typ")
        page.write_text(
            '#set page(width: auto, height: auto, margin: 0pt)\n#image("picture.svg", width: 450pt)'
        )
        try:
            drawn: bytes = typst.compile(str(page), root=scratch, format="png", ppi=200)
        except typst.TypstError:
            raise InputError("it is not a drawing that can be read") from None
    return drawn


@dataclass(frozen=True)
class CellPlace:
    """`headings` gives the identifier in the memo for each `anchor`."""

    name: str  # such as "Cell 7"
    folder: Path
    attachments: Mapping[str, Mapping[str, str | list[str]]]
    headings: Mapping[str, str]

    def _read(self, source: str) -> bytes:
        if source.startswith("attachment:"):
            for kind, data in self.attachments.get(unquote(source[11:]), {}).items():
                text = "".join(data)
                return text.encode() if "svg" in kind and "<" in text else base64.b64decode(text)
            raise InputError("the cell has no such attachment. Paste it again")
        if source.startswith("data:"):
            head, _, data = source.partition(",")
            raw = unquote_to_bytes(data)
            return base64.b64decode(raw) if head.endswith("base64") else raw
        if re.match(r"[A-Za-z][\w+.-]+:|[/\\]{2}", source):
            raise InputError("a memo fetches nothing. Save it by the notebook, or paste it in")
        path = (self.folder / unquote(source)).resolve()
        if not path.is_relative_to(self.folder.resolve()):
            raise InputError("it lies outside the notebook's folder. Copy it there")
        if not path.is_file():
            raise InputError("there is no such file by the notebook")
        return files.read_bytes(path, _LIMIT)

    def picture(self, source: str, width: str, about: str) -> str:
        from PIL import Image, ImageOps

        try:
            data = self._read(source)
            vector = b"<svg" in data[:2000] and data.lstrip()[:1] in (b"<", b"\xef")
            formats = ("PNG", "JPEG", "GIF", "WEBP", "BMP")
            with Image.open(
                io.BytesIO(_drawn(data) if vector else data), formats=formats
            ) as opened:
                if opened.width * opened.height > _PIXELS:
                    raise InputError("it has over 25 megapixels. Make it smaller")
                picture = ImageOps.exif_transpose(opened).convert("RGBA")
        except (OSError, ValueError, SyntaxError, Image.DecompressionBombError) as error:
            why = str(error) if isinstance(error, InputError) else "it is no PNG, JPEG, GIF or SVG"
            return self.missing(f"the picture {quoted(source)}", why.rstrip("."))
        inches = 4.0 if vector else picture.width / _PER_INCH
        if asked := re.fullmatch(r"(\d+(?:\.\d+)?)\s*(px|%)?", width):
            inches = float(asked[1]) * (_PAGE / 100 if asked[2] == "%" else 1 / _PER_INCH) or inches
        inches = min(inches, _PAGE, _TALLEST * picture.width / picture.height)
        picture.thumbnail((1600, 2000))
        png = io.BytesIO()
        picture.save(png, "PNG")
        size = f'width="{inches:.2f}in" height="{inches * picture.height / picture.width:.2f}in"'
        address = f"data:image/png;base64,{base64.b64encode(png.getvalue()).decode()}"
        return f'<img src="{address}" {size} alt="{escape(about)}">'

    def link(self, target: str) -> str | None:
        if target.startswith("#"):
            found = self.headings.get(anchor(unquote(target)))
            return found and f"#{found}"
        return target if re.match(r"(?i)https?://|mailto:", target) else None

    def missing(self, what: str, why: str) -> str:
        return f"<strong>[{escape(f'{self.name}: {what} is not shown, as {why}.')}]</strong>"
