"""A set of drawings as a DXF file.

The sheets lie one under another in model space, with their elevations and plans at full size, as
some programs show nothing else. Each has a layout in paper space, which prints it to scale.
"""

import io
import math
import re
from collections.abc import Callable
from typing import Any

from ezdxf import colors, units
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new

from frpbook.drawing.draft import INK, LAYERS, TICK, Dimension, Draft, Point, Words
from frpbook.drawing.lettering import HEIGHT
from frpbook.drawing.measures import INCH
from frpbook.drawing.sheets import DrawingSet, Sheet

_STYLE, _BETWEEN_SHEETS = "SITE", 20.0
_ALIGNMENTS = {
    "left": TextEntityAlignment.MIDDLE_LEFT,
    "centre": TextEntityAlignment.MIDDLE_CENTER,
    "right": TextEntityAlignment.MIDDLE_RIGHT,
}
_LINE_WEIGHTS = (13, 18, 25, 35, 50)  # hundredths of a millimetre


def literal(text: str) -> str:
    """A user's words, with nothing that CAD would take for a code or a field."""
    text = re.sub(r"%(?=[%<])", "% ", text.replace("−", "-").replace("–", "-"))
    return re.sub(r"\\(?=[UM]\+)", r"\\ ", text).replace("^", "^ ")


def _document(in_inches: bool, size: float) -> Any:
    """`size` is that of one millimetre on paper, in model space."""
    document = new("R2010", units=units.IN if in_inches else units.MM)
    document.styles.get("Standard").dxf.font = "arial.ttf"
    for name, pen in LAYERS.items():
        if pen.dashes:
            steps = [dash * size * (-1) ** n for n, dash in enumerate(pen.dashes)]
            document.linetypes.add(name, [sum(map(abs, steps)), *steps])
        layer = document.layers.add(name, linetype=name if pen.dashes else "Continuous")
        layer.dxf.lineweight = min(_LINE_WEIGHTS, key=lambda weight: abs(weight - 100 * pen.weight))
        if pen.colour != INK:  # which stays black on white, and white on black
            layer.rgb = colors.RGB.from_hex(pen.colour)
    style = {"dimtxt": HEIGHT * size, "dimtsz": TICK * size, "dimasz": TICK * size, "dimscale": 1}
    style |= {"dimexo": 0, "dimexe": TICK * size, "dimgap": 0.7 * size, "dimlfac": 1}
    style |= {"dimdec": int(in_inches), "dimzin": 0, "dimdsep": ord("."), "dimtad": 1}
    style |= {"dimtih": 0, "dimtoh": 0, "dimtmove": 2}
    document.dimstyles.new(_STYLE, dict(style))
    # LibreCAD draws dimensions anew, from the header alone.
    for name, value in (style | {"dimstyle": _STYLE}).items():
        document.header[f"${name.upper()}"] = value
    document.header["$PSLTSCALE"] = 0
    return document


def _write(space: Any, words: Words, place: Callable[[Point], Point], size: float) -> None:
    text = space.add_text(
        literal(words.text),
        height=HEIGHT * words.size * size,
        rotation=90 * words.upright,
        dxfattribs={"layer": words.layer},
    )
    text.set_placement(place(words.at), align=_ALIGNMENTS[words.align])


def _dimension(
    space: Any, dimension: Dimension, place: Callable[[Point], Point], factor: float
) -> None:
    """`factor` is the true length over the drawn one: under 1 in an enlarged section."""
    words = dimension.words
    made = space.add_linear_dim(
        place(dimension.ends[0]),
        *map(place, dimension.feet),
        angle=90 * words.upright,
        text=words.text,
        dimstyle=_STYLE,
        override=None if math.isclose(factor, 1) else {"dimlfac": factor},
        dxfattribs={"layer": "DIMENSIONS"},
    )
    made.set_location(place(words.at))
    made.render()


def _draw(
    space: Any, draft: Draft, place: Callable[[Point], Point], size: float, factor: float
) -> None:
    for shape in draft.shapes:
        look = {"layer": shape.layer}
        if shape.radius:
            space.add_circle(place(shape.points[0]), shape.radius * size, dxfattribs=look)
        else:
            space.add_lwpolyline(map(place, shape.points), close=shape.closed, dxfattribs=look)
    for words in draft.words:
        _write(space, words, place, size)
    for dimension in draft.dimensions:
        _dimension(space, dimension, place, factor)


def _add_layout(document: Any, name: str, sheet: Sheet, centre: Point, size: float) -> None:
    width, height = sheet.paper.width, sheet.paper.height
    layout = document.layouts.new(name)
    layout.page_setup(size=(width, height), margins=(0, 0, 0, 0), units="mm")
    layout.add_viewport((width / 2, height / 2), (width, height), centre, height * size, status=2)


def render(drawings: DrawingSet) -> bytes:
    in_inches = drawings.units == "US"
    size = drawings.scale / INCH if in_inches else drawings.scale
    document, paper = _document(in_inches, size), drawings.sheets[0].paper
    space, pitch = document.modelspace(), paper.height + _BETWEEN_SHEETS
    for number, sheet in enumerate(drawings.sheets):

        def place(point: Point, drop: float = number * pitch) -> Point:
            return point[0] * size, (point[1] - drop) * size

        for block in sheet.blocks:
            _draw(space, block.draft, place, size, block.scale / drawings.scale)
        centre = place((paper.width / 2, paper.height / 2))
        _add_layout(document, f"Sheet {number + 1}", sheet, centre, size)
    document.layouts.delete("Layout1")

    low = (0, -(len(drawings.sheets) - 1) * pitch * size, 0)
    high = (paper.width * size, paper.height * size, 0)
    space.reset_extents(low, high)
    space.reset_limits(low[:2], high[:2])
    document.set_modelspace_vport(1.05 * high[1], (high[0] / 2, high[1] / 2))
    written = io.StringIO()
    document.write(written)
    encoded: bytes = document.encode(written.getvalue())
    return encoded
