"""The cross-sections of a member, with its existing bars, so that a saw or a drill misses them."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from math import floor
from typing import NamedTuple

from frpbook.drawing.draft import LAYER_OF, Draft, Point, View, broken
from frpbook.drawing.labels import between, callouts, chain
from frpbook.drawing.measures import size_text, standard_scale
from frpbook.drawing.setting_out import floor_width, lanes, taken_width
from frpbook.drawing.tables import laminate_text, plies_text
from frpbook.drawing.works import Bars, Laminate, MemberWorks, Wrap

ROOM = 72.0, 62.0  # mm on paper, across and up
_SKIN = 0.8  # mm on paper; FRP is too thin to draw to scale
_ONE_LAYER = 15.0  # mm: bars whose depths differ by less are drawn side by side
_MOST_ON_A_SLAB = 4  # plates that a section shows in full; of more, it shows two
_SLAB_ROOM = 120.0  # mm on paper, across
Label = tuple[str, Point, str]


class Cutting(NamedTuple):
    """Where a section is taken, and the pieces for which it is typical."""

    name: str
    x: float
    pieces: Sequence[Laminate | Wrap]


def _where(works: MemberWorks, piece: Laminate | Wrap) -> float:
    if isinstance(piece, Wrap):
        return sum(piece.strips[len(piece.strips) // 2]) / 2
    faces = (x for bay in works.member.bays for x in (bay[0] + 10, bay[1] - 10))
    beside = [x for x in faces if piece.start < x < piece.end] if piece.place == "top" else []
    return beside[0] if beside else (piece.start + piece.end) / 2


def _bars_at(works: MemberWorks, x: float) -> list[Bars]:
    return [bars for bars in works.member.bars if bars.start <= x <= bars.end]


def cuttings(works: MemberWorks) -> list[Cutting]:
    """One for each kind of piece. Grooves get one for each arrangement of the bars, too."""
    alike: dict[tuple[object, ...], list[Laminate | Wrap]] = {}
    for x in works.laminates:
        steel = [bars.text for bars in _bars_at(works, _where(works, x)) if x.groove]
        key = x.place, x.material, laminate_text(x), x.clear, *steel
        alike.setdefault(key, []).append(x)
    for wrap in works.wraps:
        alike.setdefault((wrap.material, wrap.form), []).append(wrap)
    return [
        Cutting(str(number), _where(works, pieces[0]), pieces)
        for number, pieces in enumerate(alike.values(), 1)
    ]


class _Section:
    def __init__(self, works: MemberWorks, cutting: Cutting) -> None:
        self.works, self.cutting, self.section = works, cutting, works.member.section
        self.piece, self.is_slab = cutting.pieces[0], works.member.kind == "slab"
        self.lanes = lanes(self.piece, works) if isinstance(self.piece, Laminate) else []
        self.width = self._width_shown()
        needs = (self.width, _SLAB_ROOM if self.is_slab else ROOM[0]), (self.section.h, ROOM[1])
        self.scale = standard_scale(needs, least=5)
        self.depth = self.section.h / self.scale
        self.draft = Draft()
        self.labels: list[Label] = []

    def _width_shown(self) -> float:
        section, piece = self.section, self.piece
        if self.is_slab and isinstance(piece, Laminate):
            if len(self.lanes) <= _MOST_ON_A_SLAB:
                return floor_width(self.works)
            pitch = self.lanes[1] - self.lanes[0]
            self.lanes = [-pitch / 2, pitch / 2]
            return 2 * pitch
        if not section.h_f:
            return section.b_w
        reach = 0.0
        if isinstance(piece, Laminate) and piece.place == "top":
            reach = 2 * max(map(abs, self.lanes)) + taken_width(piece) + 100
        return max(section.b_w, min(section.b, max(reach, section.b_w + 300)))

    def concrete(self) -> None:
        half, web, depth = (
            self.width / 2 / self.scale,
            self.section.b_w / 2 / self.scale,
            self.depth,
        )
        if self.is_slab:
            sides = broken((half, 0), (half, depth)), broken((-half, depth), (-half, 0))
            self.draft.polygon("CONCRETE", [*sides[0], *sides[1]])
        elif half > web:
            under = depth - self.section.h_f / self.scale
            right = [(web, 0.0), (web, under), *broken((half, under), (half, depth))]
            self.draft.polygon("CONCRETE", [*right, *((-x, y) for x, y in reversed(right))])
        else:
            self.draft.box("CONCRETE", -web, web, 0, depth)
        if isinstance(self.piece, Laminate) and self.piece.clear:
            side, top = self.piece.clear / 2 / self.scale, depth + 4
            self.draft.line("HIDDEN", (-side, depth), (-side, top), (side, top), (side, depth))

    def _across(self, layer: list[Bars]) -> list[tuple[Bars, float]]:
        """Counted bars are spread evenly over the web, and spaced ones over all that is shown."""
        section, found = self.section, []
        counted = [bars for bars in layer for _ in range(bars.count or 0)]
        counted.sort(key=lambda bars: -bars.diameter)
        counted = counted[::2] + counted[1::2][::-1]  # the largest at the corners
        web = self.width if self.is_slab else section.b_w
        room = max(0, web - 2 * max(bars.depth or section.cover for bars in layer))
        room = max(room, web - 2 * (section.cover + 25))
        for number, bars in enumerate(counted):
            found.append((bars, room * (number / (len(counted) - 1) - 0.5) if counted[1:] else 0.0))
        for number, bars in enumerate(bars for bars in layer if not bars.count and bars.spacing):
            width = self.width if self.is_slab or bars.place == "top" else section.b_w
            pitch = bars.spacing or width
            most = floor(width / 2 / pitch) + 1
            places = ((n + 0.5 * (number % 2)) * pitch for n in range(-most, most + 1))
            found += [(bars, x) for x in places if abs(x) < width / 2 - bars.diameter]
        return found

    def bars(self) -> None:
        section, scale, here = self.section, self.scale, _bars_at(self.works, self.cutting.x)
        if stirrups := [bars.text for bars in here if bars.place == "stirrups"]:
            side, cover = (section.b_w / 2 - section.cover) / scale, section.cover / scale
            self.draft.box("STIRRUPS", -side, side, cover, self.depth - cover)
            words = f"{', '.join(stirrups)}, cover {size_text(section.cover)}"
            self.labels.append((words, (side, 0.55 * self.depth), "STEEL"))
        main = sorted((x for x in here if x.depth), key=lambda x: (x.place, x.depth))
        for _, group in groupby(main, lambda x: (x.place, round((x.depth or 0) / _ONE_LAYER))):
            layer, centre = list(group), (0.0, 0.0)
            for bars, across in sorted(self._across(layer), key=lambda pair: pair[1]):
                up = (bars.depth or 0) / scale
                centre = across / scale, up if bars.place == "bottom" else self.depth - up
                self.draft.circle("STEEL", centre, max(0.35, bars.diameter / 2 / scale))
            clear = min((bars.depth or 0) - bars.diameter / 2 for bars in layer)
            words = f"{' + '.join(bars.text for bars in layer)}, cover {size_text(clear)}"
            self.labels.append((words, centre, "STEEL"))

    def laminate(self, laminate: Laminate) -> None:
        scale, half = self.scale, taken_width(laminate) / 2
        surface, outward = (self.depth, 1) if laminate.place == "top" else (0.0, -1)
        point = 0.0, 0.0
        for lane in self.lanes:
            left, right = (lane - half) / scale, (lane + half) / scale
            if laminate.groove:
                bottom = surface - outward * laminate.groove.depth / scale
                self.draft.box("GROOVE", left, right, surface, bottom)
                point = lane / scale, (surface + bottom) / 2
                self.draft.circle("LAMINATE", point, min(half, laminate.width / 2) / scale)
            else:
                self.draft.box("LAMINATE", left, right, surface, surface + outward * _SKIN)
                point = right, surface + outward * _SKIN / 2
        self.labels.append((laminate_text(laminate), point, "LAMINATE"))
        if laminate.groove:
            sizes = size_text(laminate.groove.width), size_text(laminate.groove.depth)
            self.labels.append(("grooves {} wide, {} deep".format(*sizes), point, "LAMINATE"))

    def wrap(self, wrap: Wrap) -> None:
        side = self.section.b_w / 2 / self.scale + _SKIN / 2
        leg = self.depth - self.section.h_f / self.scale
        layer, low = LAYER_OF[wrap.place], -_SKIN / 2
        if wrap.form == "two_sides":
            for x in (-side, side):
                self.draft.line(layer, (x, 0), (x, leg))
        else:
            top = self.depth + _SKIN / 2 if wrap.form == "complete" else leg
            corners = [(-side, top), (-side, low), (side, low), (side, top)]
            self.draft.line(layer, *corners, *corners[:1] * (wrap.form == "complete"))
        plies = {x.n_plies for x in self.cutting.pieces if isinstance(x, Wrap)}
        words = plies_text(wrap.n_plies) if len(plies) == 1 else "plies as listed"
        name = "U-wrap" if wrap.form == "u_wrap" else "wrap"
        self.labels.append((f"{name}, {words}", (side, 0.3 * leg), layer))

    def _lane_stops(self, laminate: Laminate) -> list[float]:
        """On a slab, centres; on a beam, edges, from the web's sides or from its centre line."""
        if self.is_slab:
            whole = self.width == floor_width(self.works)
            return [*self.lanes, *(x * self.width / 2 for x in (-1, 1) if whole)]
        half = taken_width(laminate) / 2
        edges = [lane + way * half for lane in self.lanes for way in (-1, 1)]
        stops = self.lanes if laminate.groove else edges
        on_flange = laminate.place == "top" and self.width > self.section.b_w
        return [*stops, *([0.0] if on_flange else (x * self.section.b_w / 2 for x in (-1, 1)))]

    def view(self) -> View:
        section, scale, draft, piece = self.section, self.scale, self.draft, self.piece
        self.concrete()
        self.bars()
        if isinstance(piece, Laminate):
            self.laminate(piece)
        else:
            self.wrap(piece)
        body = draft.bounds()
        lanes_row = between(self._lane_stops(piece)) if isinstance(piece, Laminate) else []
        if lanes_row and piece.place == "top":
            draft.add_above(chain(lanes_row, scale, -1.5))
        elif lanes_row:
            draft.add_below(chain(lanes_row, scale))
        if not self.is_slab and not (len(lanes_row) == 1 and piece.place == "bottom"):
            draft.add_below(chain([(-section.b_w / 2, section.b_w / 2)], scale))
        heights = between([0, section.h - section.h_f, section.h])
        draft.add_upright(chain(heights, scale, -1.5), body.left - 3)
        callouts(draft, self.labels, body.right + 6)
        marks, name = ", ".join(x.mark for x in self.cutting.pieces), self.cutting.name
        return View(f"Section {name}–{name}: {marks}", draft, scale)


def sections(works: MemberWorks) -> Iterator[View]:
    for cutting in cuttings(works):
        yield _Section(works, cutting).view()
