"""Where things are, as they are measured on site: along from a face, and across from the axis."""

import math
from itertools import pairwise

from frpbook.drawing.measures import dimension_text
from frpbook.drawing.works import Existing, Laminate, MemberWorks, Wrap

_HAIR = 0.01  # mm


def from_face(member: Existing, x: float) -> str:
    """'B + 250' is 250 to the right of support B's right face; 'B − 250', left of its left face."""
    support = min(member.supports, key=lambda support: abs(x - support.x) - support.width / 2)
    left, right = support.faces
    at_right_end = x >= member.length - _HAIR
    if x >= right - _HAIR and not (at_right_end and x <= right + _HAIR):
        return f"{support.name} + {dimension_text(max(0, x - right))}"
    if x <= left + _HAIR:
        return f"{support.name} − {dimension_text(max(0, left - x))}"
    if abs(x - support.x) < 1:
        return f"{support.name}, centre"
    if x < support.x:
        return f"{support.name}, {dimension_text(x - left)} past its left face"
    return f"{support.name}, {dimension_text(right - x)} short of its right face"


def taken_width(laminate: Laminate) -> float:
    """What one band, plate or groove takes of the concrete's surface."""
    return laminate.groove.width if laminate.groove else laminate.width


def floor_width(works: MemberWorks) -> float:
    """The width of slab that the quantities are for."""
    return works.slab_width or works.member.section.b


def _row(count: int, pitch: float, first: float | None = None) -> list[float]:
    """Centres at a pitch: from `first` on, or else centred on the axis."""
    start = -(count - 1) * pitch / 2 if first is None else first
    return [start + n * pitch for n in range(count)]


def _gap_within(room: float, laminate: Laminate) -> float:
    """The gap that spreads the pieces evenly over `room`, and keeps their least distances."""
    if laminate.count == 1:
        return 0
    free = room - laminate.count * taken_width(laminate)
    widest = (free - 2 * laminate.edge) / (laminate.count - 1)
    even = min(free / (laminate.count + 1), widest)
    return max(laminate.gap, 5 * math.floor(even / 5))


def lanes(laminate: Laminate, works: MemberWorks) -> list[float]:
    """The centre of each band, plate or groove, from the member's axis."""
    section, width, count = works.member.section, taken_width(laminate), laminate.count
    if works.member.kind == "slab":
        return _row(count, laminate.spacing or floor_width(works) / count)
    if not laminate.clear:
        return _row(count, width + _gap_within(section.b_w, laminate))
    pitch, on_right = width + laminate.gap, math.ceil(count / 2)
    beside = ((section.b_e or section.b) - laminate.clear) / 2
    spare = beside - (on_right * pitch - laminate.gap)
    first = laminate.clear / 2 + max(0, min(laminate.edge, spare - laminate.edge)) + width / 2
    left = [-centre for centre in reversed(_row(count - on_right, pitch, first))]
    return left + _row(on_right, pitch, first)


def strip_pitch(wrap: Wrap) -> float | None:
    """From centre to centre, if the strips are evenly spaced."""
    pitches = [second[0] - first[0] for first, second in pairwise(wrap.strips)]
    return pitches[0] if pitches and max(pitches) - min(pitches) < 1 else None
