"""The DXF of a copy of `member_strengthening` from before 0.3.0, which makes its own drawing."""

import io

from ezdxf import colors, units
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new

from frpbook.drawing.dxf import literal
from frpbook.figures.draft import LAYERS, Draft
from frpbook.figures.drawing import EDGE, Point


def render(draft: Draft) -> bytes:
    scale = 1 / 25.4 if draft.inches else 1
    u = draft.u * scale

    def point(at: Point) -> Point:
        return at[0] * scale, at[1] * scale

    document = new("R2010", setup=["linetypes"], units=units.IN if draft.inches else units.MM)
    document.header["$LTSCALE"] = u
    document.styles.get("Standard").dxf.font = "arial.ttf"
    for name, colour in LAYERS.items():
        layer = document.layers.add(name, linetype="DASHDOT" if name == "GRID" else "Continuous")
        layer.dxf.lineweight = 50 if name == "LAMINATE" else 18
        if colour != EDGE:  # which stays black on white, and white on black
            layer.rgb = colors.RGB.from_hex(colour)
    sizes = {"dimtxt": u, "dimtsz": 0.3 * u, "dimexo": 0, "dimexe": 0.3 * u, "dimgap": 0.3 * u}
    figures = {"dimdec": int(draft.inches), "dimrnd": 0.1 if draft.inches else 1, "dimzin": 0}
    style = {"dimdsep": ord("."), "dimtad": 1, "dimtih": 0, "dimtoh": 0, "dimtmove": 2}
    document.dimstyles.new("SITE", sizes | figures | style)
    for name, value in (sizes | figures | style).items():  # LibreCAD reads only the header
        document.header[f"${name.upper()}"] = value
    space = document.modelspace()
    for name, points, closed in draft.shapes:
        space.add_lwpolyline(map(point, points), close=closed, dxfattribs={"layer": name})
    for name, text, at, centred, size in draft.words:
        align = TextEntityAlignment.MIDDLE_CENTER if centred else TextEntityAlignment.MIDDLE_LEFT
        words = space.add_text(literal(text), height=u * size, dxfattribs={"layer": name})
        words.set_placement(point(at), align=align)
    for x in draft.dimensions:
        dimension = space.add_linear_dim(
            point((x.line, x.start[1]) if x.upright else (x.start[0], x.line)),
            point(x.start),
            point(x.end),
            angle=90 * x.upright,
            dimstyle="SITE",
            dxfattribs={"layer": "DIMENSIONS"},
        )
        dimension.set_location(point(x.text_at))
        dimension.render()
    low, high = draft.heights()
    right = max(x for shape in draft.shapes for x, _ in shape.points)
    document.set_modelspace_vport(
        max(high - low, 0.6 * right) * scale, point((right / 2, (low + high) / 2))
    )
    written = io.StringIO()
    document.write(written)
    return document.encode(written.getvalue())
