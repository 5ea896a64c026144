"""A set of drawings as a PDF, by Typst. Each sheet goes in as SVG, so no text is ever markup."""

import tempfile
from pathlib import Path

import typst

from frpbook.drawing import svg
from frpbook.drawing.lettering import font_file
from frpbook.drawing.sheets import DrawingSet

_SOURCE = """#set document(title: sys.inputs.title)
#set page(width: {width}mm, height: {height}mm, margin: 0mm)
#for number in range({count}) {{ page(image(str(number) + ".svg", width: 100%, height: 100%)) }}
"""


def render(drawings: DrawingSet) -> bytes:
    first = drawings.sheets[0]
    title = ", ".join(filter(None, ["Drawings", first.title.project]))
    with tempfile.TemporaryDirectory(prefix="frpbook-") as scratch:
        for number, sheet in enumerate(drawings.sheets):
            Path(scratch, f"{number}.svg").write_text(
                svg.render(sheet.whole(), sheet.paper), "utf-8"
            )
        main = Path(scratch, "main.typ")
        size = {"width": first.paper.width, "height": first.paper.height}
        main.write_text(_SOURCE.format(**size, count=len(drawings.sheets)), "utf-8")
        fonts, inputs = [str(font_file(bold=False).parent)], {"title": title}
        pdf: bytes = typst.compile(
            str(main), root=scratch, font_paths=fonts, format="pdf", sys_inputs=inputs
        )
    # False is this key's default, and Poppler complains of it. Spaces keep the file's offsets.
    return pdf.replace(b"/Marked true/Suspects false", b"/Marked true".ljust(27))
