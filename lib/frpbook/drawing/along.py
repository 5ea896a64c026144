"""The views along a member: its elevation and its plans, dimensioned from the supports' faces."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from frpbook.drawing.draft import LAYER_OF, Draft, Point, View, broken
from frpbook.drawing.labels import Extent, between, chain, label_row, stacked
from frpbook.drawing.lettering import LINE, width_of
from frpbook.drawing.measures import size_text
from frpbook.drawing.setting_out import floor_width, lanes, taken_width
from frpbook.drawing.tables import laminate_text, wrap_text
from frpbook.drawing.works import Existing, Laminate, MemberWorks, Support, Wrap

_PAST_A_SUPPORT = 250.0  # mm of the next span, where a view breaks off
_STUB = 5.0  # mm on paper, of what stands under or on the member
_PLY = 0.7  # mm on paper; plies are too thin to draw to scale
_MOST_PLY_ROWS = 3  # with more, only the first and the outermost are dimensioned
_WIDEST_PLAN = 45.0  # mm on paper
LABEL_ROOM = 24.0  # mm on paper, to the left, for the names of the rows of dimensions


def _edges(member: Existing, first: int, last: int) -> Extent:
    """Of the concrete that is shown with the spans from `first` to `last`."""
    low, high = member.nodes[first], member.nodes[last + 1]
    left, right = (member.support_at(x) or Support("", x) for x in (low, high))
    return (
        left.faces[0] - _PAST_A_SUPPORT * (first > 0),
        right.faces[1] + _PAST_A_SUPPORT * (last < len(member.spans) - 1),
    )


def lengths_to_show(member: Existing) -> tuple[float, float]:
    """That of the whole member, and that of its longest span with its supports."""
    count = len(member.spans)
    extents = [_edges(member, 0, count - 1), *(_edges(member, n, n) for n in range(count))]
    whole, *spans = (high - low for low, high in extents)
    return whole, max(spans)


@dataclass(frozen=True)
class Stretch:
    """Some neighbouring spans, at a scale."""

    works: MemberWorks
    first: int
    last: int
    scale: float

    @property
    def edges(self) -> Extent:
        return _edges(self.works.member, self.first, self.last)

    @property
    def bays(self) -> list[Extent]:
        return self.works.member.bays[self.first : self.last + 1]

    @property
    def supports(self) -> list[Support]:
        low, high = self.edges
        return [support for support in self.works.member.supports if low <= support.x <= high]

    @property
    def name(self) -> str:
        if (self.first, self.last) == (0, len(self.works.member.spans) - 1):
            return ""
        if self.first == self.last:
            return f", span {self.first + 1}"
        return f", spans {self.first + 1} to {self.last + 1}"

    def shows(self, extent: Extent) -> bool:
        return extent[0] < self.bays[-1][1] and extent[1] > self.bays[0][0]

    def clipped(self, extent: Extent) -> Extent:
        """On paper."""
        low, high = self.edges
        return max(low, extent[0]) / self.scale, min(high, extent[1]) / self.scale

    def laminates(self, place: str) -> list[Laminate]:
        return [x for x in self.works.laminates if x.place == place and self.shows(x.plies[0])]

    def wraps(self, place: str) -> list[Wrap]:
        return [x for x in self.works.wraps if x.place == place and self.shows((x.start, x.end))]


def stretches(works: MemberWorks, scale: float, room: float) -> list[Stretch]:
    """As many spans in each as fit `room`, in mm on paper."""
    found, first = [], 0
    for last in range(len(works.member.spans)):
        low, high = _edges(works.member, first, last)
        if last > first and (high - low) / scale > room:
            found.append(Stretch(works, first, last - 1, scale))
            first = last
    return [*found, Stretch(works, first, len(works.member.spans) - 1, scale)]


def _concrete(draft: Draft, stretch: Stretch, low: float, high: float) -> None:
    """With a zigzag at an end where the member goes on."""
    left, right = stretch.clipped(stretch.edges)
    sides: list[list[Point]] = [[(right, low), (right, high)], [(left, high), (left, low)]]
    goes_on = stretch.last < len(stretch.works.member.spans) - 1, stretch.first > 0
    outline = (broken(*side) if cut else side for side, cut in zip(sides, goes_on, strict=True))
    draft.polygon("CONCRETE", (point for side in outline for point in side))


def _support(draft: Draft, support: Support, scale: float, depth: float) -> None:
    x, (left, right) = support.x / scale, (face / scale for face in support.faces)
    if not support.width:
        draft.polygon("SUPPORT", [(x, 0), (x - 1.6, -2.8), (x + 1.6, -2.8)])
    elif support.kind == "girder":
        draft.box("SUPPORT", left, right, -1, depth)
    else:
        draft.polygon("SUPPORT", [(left, 0), *broken((left, -_STUB), (right, -_STUB)), (right, 0)])
    if support.above:
        left, right, top = min(left, x - 0.5), max(right, x + 0.5), depth + _STUB
        draft.polygon(
            "SUPPORT", [(left, depth), *broken((left, top), (right, top)), (right, depth)]
        )


def _grid(draft: Draft, stretch: Stretch, low: float, high: float) -> None:
    """Each support's centre line, and its letter above everything."""
    top = draft.bounds().high + 4
    draft.margins.append((stretch.edges[0] / stretch.scale - LABEL_ROOM, 0))  # so views line up
    for support in stretch.supports:
        x = support.x / stretch.scale
        draft.line("GRID", (x, low), (x, high))
        draft.circle("NOTES", (x, top), 2.8, filled=False)
        draft.write(support.name, (x, top), size=1.25, bold=True)


def _row(stretch: Stretch, name: str, lengths: Sequence[Extent], reach: float = 1.5) -> Draft:
    row = chain(lengths, stretch.scale, reach)
    row.write(name, (stretch.edges[0] / stretch.scale - 2.5, 0), "right", "DIMENSIONS")
    return row


def _from_faces(stretch: Stretch, extents: Sequence[Extent], only_under: bool) -> list[Extent]:
    """In each span, from a face to each end and on to the other face."""
    lengths = []
    for low, high in stretch.bays:
        here = [extent for extent in extents if extent[0] < high and extent[1] > low]
        ends = [x for extent in here for x in extent if low < x < high]
        for start, end in between([low, high, *ends]) if here else ():
            middle = (start + end) / 2
            if not only_under or any(left < middle < right for left, right in here):
                lengths.append((start, end))
    return lengths


def _ply_rows(stretch: Stretch, place: str) -> Iterator[Draft]:
    laminates = stretch.laminates(place)
    most = max((len(laminate.plies) for laminate in laminates), default=0)
    side, on_top = "Top" if place == "top" else "Soffit", place == "top"
    rows = {f"{side}, ply {n + 1}" if most > 1 else side: n for n in range(most)}
    if most > _MOST_PLY_ROWS:
        rows = {f"{side}, ply 1": 0, "Outermost": -1}
    for name, number in rows.items():
        plies = [x.plies[number] for x in laminates if number < len(x.plies)]
        yield _row(stretch, name, _from_faces(stretch, plies, on_top), -1.5 if on_top else 1.5)


def _labels(stretch: Stretch, pieces: Sequence[Laminate | Wrap], in_full: bool) -> Draft:
    """Each mark near its piece; with what it is, if there is room for that."""
    draft, within = Draft(), stretch.clipped(stretch.edges)
    middles = [sum(stretch.clipped((piece.start, piece.end))) / 2 for piece in pieces]
    texts = [piece.mark for piece in pieces]
    if in_full:
        words = (laminate_text(x) if isinstance(x, Laminate) else wrap_text(x) for x in pieces)
        full = [f"{mark}: {text}" for mark, text in zip(texts, words, strict=True)]
        halves = [width_of(text) / 2 + 1 for text in full]
        rows = stacked([(x - half, x + half) for x, half in zip(middles, halves, strict=True)])
        fits = sum(halves) * 2 <= within[1] - within[0]
        texts = full if fits and not any(rows) else texts
    if pieces:
        layer = LAYER_OF[pieces[0].place]
        label_row(draft, list(zip(texts, middles, strict=True)), 0, layer, within)
    return draft


def _frp_in_elevation(draft: Draft, stretch: Stretch, depth: float) -> None:
    section = stretch.works.member.section
    web = (section.h - section.h_f) / stretch.scale
    for wrap in (*stretch.wraps("web"), *stretch.wraps("clamp")):
        for strip in (strip for strip in wrap.strips if stretch.shows(strip)):
            left, right = stretch.clipped(strip)
            high = depth if wrap.form == "complete" else web
            draft.box(LAYER_OF[wrap.place], left, right, 0, high)
            if wrap.place == "clamp":
                draft.line("CLAMP", (left, 0), (right, high))
                draft.line("CLAMP", (left, high), (right, 0))
    for place, surface, outward in (("bottom", 0.0, -1), ("top", depth, 1)):
        for laminate in stretch.laminates(place):
            thickness = min(_PLY, 2.5 / len(laminate.plies)) * (-1 if laminate.groove else 1)
            for number, ply in enumerate(laminate.plies):
                inner, outer = (surface + outward * thickness * n for n in (number, number + 1))
                draft.box("LAMINATE", *stretch.clipped(ply), inner, outer)


def elevation(stretch: Stretch, cuts: Sequence[tuple[str, float]] = ()) -> View:
    """`cuts` has the name and the position of each cross-section."""
    member, scale, draft = stretch.works.member, stretch.scale, Draft()
    depth = member.section.h / scale
    _concrete(draft, stretch, 0, depth)
    if member.section.h_f:
        under_slab = depth - member.section.h_f / scale
        draft.line("CONCRETE", *((x, under_slab) for x in stretch.clipped(stretch.edges)))
    for support in stretch.supports:
        _support(draft, support, scale, depth)
    _frp_in_elevation(draft, stretch, depth)
    shown = [(name, x / scale) for name, x in cuts if stretch.shows((x - 1, x + 1))]
    for _, x in shown:
        draft.line("HIDDEN", (x, -2.5), (x, depth + _STUB + 1))
    named = [(f"{name}–{name}", x) for name, x in shown]
    label_row(draft, named, depth + _STUB + LINE, "NOTES", stretch.clipped(stretch.edges))
    body = draft.bounds()

    if tops := stretch.laminates("top"):
        draft.add_above(_labels(stretch, tops, in_full=True))
    for row in _ply_rows(stretch, "top"):
        draft.add_above(row)
    if soffits := stretch.laminates("bottom"):
        draft.add_below(_labels(stretch, soffits, in_full=True), 0.5)
    for row in _ply_rows(stretch, "bottom"):
        draft.add_below(row)
    for place, name in (("clamp", "Clamps"), ("web", "Wraps")):
        if wraps := stretch.wraps(place):
            draft.add_below(_labels(stretch, wraps, in_full=False))
            lengths = _from_faces(stretch, [(x.start, x.end) for x in wraps], only_under=False)
            draft.add_below(_row(stretch, name, lengths), 0.5)
    faces = [x for bay in stretch.bays for x in bay]
    faces += [x for support in stretch.supports for x in support.faces]
    draft.add_below(_row(stretch, "Concrete", between(faces)), 2.5)
    _grid(draft, stretch, body.low, body.high)
    return View(f"Elevation{stretch.name}", draft, scale)


def plan(stretch: Stretch, place: str) -> View:
    """From above, for the top; and as in a mirror on the floor, for a slab's soffit."""
    works, scale, draft = stretch.works, stretch.scale, Draft()
    section, is_slab = works.member.section, works.member.kind == "slab"
    whole = (floor_width(works) if is_slab else section.b_e or section.b) / scale
    half = min(whole, _WIDEST_PLAN) / 2 if is_slab else whole / 2
    _concrete(draft, stretch, -half, half)
    for y in (-1, 1) if section.b_w < section.b and not is_slab else ():
        edge = y * section.b_w / 2 / scale
        draft.line("HIDDEN", *((x, edge) for x in stretch.clipped(stretch.edges)))
    for laminate in stretch.laminates(place):
        side = taken_width(laminate) / 2 / scale
        for centre in (lane / scale for lane in lanes(laminate, works)):
            for ply in laminate.plies if abs(centre) < half else ():
                draft.box("LAMINATE", *stretch.clipped(ply), centre - side, centre + side)
    for support in stretch.supports:
        left, right = (face / scale for face in support.faces)
        across = half if is_slab or support.kind != "column" else support.breadth / 2 / scale
        if support.above == "column":
            across = support.breadth / 2 / scale
        is_seen = bool(support.above) if place == "top" else True
        draft.box("SUPPORT" if is_seen else "HIDDEN", left, right, -across, across)
    body = draft.bounds()
    draft.add_below(_labels(stretch, stretch.laminates(place), in_full=True))
    if whole > 2 * half:
        note = Draft()
        words = f"Part of the {size_text(whole * scale)} of slab. Centre the FRP on that width"
        note.write(words, (body.left, 0), "left")
        draft.add_below(note)
    _grid(draft, stretch, body.low, body.high)
    title = "Plan on top" if place == "top" else "Reflected plan of the soffit"
    return View(f"{title}{stretch.name}", draft, scale)


def plans(stretch: Stretch) -> list[View]:
    places = ("top", "bottom") if stretch.works.member.kind == "slab" else ("top",)
    return [plan(stretch, place) for place in places if stretch.laminates(place)]
