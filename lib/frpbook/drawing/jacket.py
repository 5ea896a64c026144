"""The views of a column's jacket."""

from math import cos, pi, sin

from frpbook.drawing.cutting import EACH_METRE, JACKET_MARK, bands
from frpbook.drawing.draft import Draft, Point, View, arc, broken
from frpbook.drawing.labels import between, callouts, chain
from frpbook.drawing.measures import size_text, standard_scale
from frpbook.drawing.tables import plies_text
from frpbook.drawing.works import JacketWorks

_SECTION_ROOM, _ELEVATION_ROOM = 70.0, 110.0  # mm on paper
_SKIN, _SLAB = 0.8, 4.0  # mm on paper


def _outline(jacket: JacketWorks, scale: float, grown: float) -> list[Point]:
    across, up = jacket.b / 2 / scale, jacket.h / 2 / scale
    radius = across if jacket.shape == "circular" else jacket.corner_radius / scale
    corners = ((1, 1), (-1, 1), (-1, -1), (1, -1))
    return [
        point
        for turn, (x, y) in enumerate(corners)
        for point in arc(
            (x * (across - radius), y * (up - radius)), radius + grown, 90 * turn, 90 * turn + 90
        )
    ]


def _section(jacket: JacketWorks) -> View:
    scale, draft = standard_scale([(max(jacket.b, jacket.h), _SECTION_ROOM)], least=5), Draft()
    if jacket.n_plies:
        draft.polygon("WRAP", _outline(jacket, scale, _SKIN))
    draft.polygon("CONCRETE", _outline(jacket, scale, 0))
    centres = [(x / scale, y / scale) for x, y in jacket.bars]
    for centre in centres:
        draft.circle("STEEL", centre, max(0.35, jacket.bar_diameter / 2 / scale))
    body, side = draft.bounds(), jacket.b / 2 / scale
    words = f"{JACKET_MARK}: {plies_text(jacket.n_plies)}, each lapped {size_text(jacket.lap)}"
    labels = [(words, (side + _SKIN, 0.0), "WRAP")] if jacket.n_plies else []
    if centres and jacket.bars_text:
        labels.append((jacket.bars_text, max(centres, key=sum), "STEEL"))
    if jacket.shape != "circular":
        corner = max(_outline(jacket, scale, 0), key=lambda point: point[0] - point[1])
        labels.append((f"corners rounded to {size_text(jacket.corner_radius)}", corner, "NOTES"))
        draft.add_upright(chain([(-jacket.h / 2, jacket.h / 2)], scale, -1.5), body.left - 3)
    draft.add_below(chain([(-jacket.b / 2, jacket.b / 2)], scale))
    callouts(draft, labels, body.right + 6)
    return View("Section", draft, scale)


def _elevation(jacket: JacketWorks, least_scale: float) -> View:
    """Each band is one hoop's width of fabric."""
    height, draft = jacket.height or EACH_METRE, Draft()
    scale = standard_scale([(height, _ELEVATION_ROOM)], least_scale)
    side, top = jacket.b / 2 / scale, height / scale
    for low, high in ((-_SLAB, 0), (top, top + _SLAB)):
        reach = side + 8 * bool(jacket.height)
        edges = broken((reach, low), (reach, high)), broken((-reach, high), (-reach, low))
        draft.polygon("CONCRETE", [*edges[0], *edges[1]])
    stops = [0.0]
    for width, count in bands(height, jacket.material).items():
        stops += [stops[-1] + width * n for n in range(1, count + 1)]
    for start, end in between(stops):
        draft.box("WRAP" if jacket.n_plies else "CONCRETE", -side, side, start / scale, end / scale)
    left = draft.bounds().left
    draft.add_upright(chain(between(stops), scale, -1.5), left - 3)
    if len(stops) > 2:
        draft.add_upright(chain([(0, height)], scale, -1.5), draft.bounds().left - 3)
    if jacket.n_plies:
        callouts(draft, [(f"{JACKET_MARK}: fibres level", (side, top / 2), "WRAP")], side + 8)
    return View("Elevation" if jacket.height else "Elevation, of a typical length", draft, scale)


def jacket_views(jacket: JacketWorks, least_scale: float = 20) -> list[View]:
    return [_elevation(jacket, least_scale), _section(jacket)]


def bars_round(b: float, h: float, inset: float, along_b: int, along_h: int) -> list[Point]:
    """The centres of a rectangle's bars, from the counts along its faces, corners included."""
    x, y = b / 2 - inset, h / 2 - inset
    across = [x * (2 * n / (along_b - 1) - 1) for n in range(along_b)]
    up = [y * (2 * n / (along_h - 1) - 1) for n in range(1, along_h - 1)]
    return [(a, side) for a in across for side in (-y, y)] + [
        (side, a) for a in up for side in (-x, x)
    ]


def bars_on_circle(diameter: float, inset: float, count: int) -> list[Point]:
    radius, angles = diameter / 2 - inset, (2 * pi * n / count for n in range(count))
    return [(radius * sin(angle), radius * cos(angle)) for angle in angles]
