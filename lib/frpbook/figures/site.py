"""The site sheet: a member's FRP in elevation and in section, with marks and dimensions."""

import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, NamedTuple

from matplotlib.figure import Figure

from frpbook.figures.draft import CAPITAL, LETTER, Draft, Shape
from frpbook.figures.drawing import FAIL, WIDTH
from frpbook.figures.member import Member

_LAYER = {"bottom": "LAMINATE", "top": "LAMINATE", "web": "WRAP", "clamp": "CLAMP"}
_FONT = 6.5
_LETTERS = WIDTH * 72 / (_FONT * CAPITAL)  # heights of a capital across a page
_TALLEST = 7.0  # inches


class Bonded(NamedTuple):
    """One piece of FRP. `parts` are the ends of each ply of a laminate, or of each strip."""

    mark: str
    place: str
    start: float
    end: float
    n_plies: int
    width: float
    words: str
    parts: Sequence[tuple[float, float]]


@dataclass(frozen=True)
class Site:
    """A top laminate lies in `bands`: one, or two that pass either side of the columns."""

    member: Member
    pieces: Sequence[Bonded]
    b: float
    b_w: float
    scheme: str
    bands: int

    def _at(self, place: str, low: float = 0, high: float = 1e12) -> list[Bonded]:
        return [x for x in self.pieces if x.place == place and x.start < high and x.end > low]

    def _chain(self, draft: Draft, place: str, bay: tuple[float, float], y: float) -> None:
        """Dimensions from face to face, through the ends of each piece, with its mark."""
        u, (low, high) = draft.u, bay
        inside = [(max(low, x.start), min(high, x.end), x) for x in self._at(place, *bay)]
        stops = sorted({low, high, *(x for piece in inside for x in piece[:2])})
        face = self.member.h if place == "top" else y + 1.2 * u
        for a, z in pairwise(stops):
            draft.across(a, z, face, y, aside=-1 if a == low else 1 if z == high else 0)
        for a, z, piece in inside:
            strips = sum(a <= x[0] < z for x in piece.parts)
            words = f"{strips} strips" if place == "web" else piece.words
            text = f"{piece.mark}: {words}"
            text = text if len(text) * 0.7 * u < z - a else piece.mark
            draft.write(_LAYER[place], text, ((a + z) / 2, y - u))

    def _elevation(self, draft: Draft, first: int, last: int) -> None:
        """Of the spans `first` to `last`."""
        member, u = self.member, draft.u
        nodes, h, half = member.beam.nodes, member.h, member.half_support
        low, high = max(0, nodes[first] - half - u), min(nodes[-1], nodes[last + 1] + half + u)
        supports = [node for node in range(first, last + 2) if node in member.names]
        for x in (nodes[node] for node in supports):
            if half:
                draft.box("CONCRETE", x - half, x + half, -1.6 * u, h)
            else:
                draft.line("CONCRETE", (x, 0), (x - u, -1.4 * u), (x + u, -1.4 * u), (x, 0))
        draft.box("CONCRETE", low, high, 0, h)
        if member.h_f:
            draft.line("GRID", (low, h - member.h_f), (high, h - member.h_f))
        for piece in self.pieces:
            layer, whole = _LAYER[piece.place], (piece.place, self.scheme) == ("web", "complete")
            for n, (a, z) in enumerate(piece.parts):
                a, z = max(a, low), min(z, high)
                off = (n + 1) * u * min(0.3, 1 / piece.n_plies)  # plies are drawn apart
                if a < z and layer == "LAMINATE":
                    y = -off if piece.place == "bottom" else h + off
                    draft.line(layer, (a, y), (z, y))
                elif a < z:
                    draft.box(layer, a, z, 0, h if whole else h - member.h_f)
        bays, y = member.bays[first : last + 1], -0.6 * u
        for place in ("top", "bottom", "clamp", "web"):
            if used := [bay for bay in bays if self._at(place, *bay)]:
                y -= 3.6 * u * (place != "top")
                for bay in used:
                    self._chain(draft, place, bay, h + 3.2 * u if place == "top" else y)
        y -= 3.8 * u
        for a, z in pairwise(nodes[first : last + 2]):
            draft.across(a, z, y + u, y)
        for node in supports:
            draft.line("GRID", (nodes[node], y + u), (nodes[node], h + 1.2 * u))
            draft.write("NOTES", member.names[node], (nodes[node], y - 1.4 * u), size=1.4)

    def _section(self, draft: Draft, place: str, x: float, y: float) -> None:
        """Through the pieces of one place, with the middle of its soffit at x, y."""
        u, h, h_f, pieces = draft.u, self.member.h, self.member.h_f, self._at(place)
        web, flange = self.b_w / 2, (self.b if h_f else self.b_w) / 2
        side = [(web, 0.0), (web, h - h_f), (flange, h - h_f), (flange, h)]
        outline = side + [(-a, b) for a, b in reversed(side)]
        draft.shapes.append(Shape("CONCRETE", [(x + a, y + b) for a, b in outline], True))
        layer, off, width = _LAYER[place], 0.25 * u, pieces[0].width
        if layer == "LAMINATE":
            level, way = (y - off, -1) if place == "bottom" else (y + h + off, 1)
            clear = self.member.half_support
            bands = [(-width / 2, width / 2)]
            if place == "top" and self.bands == 2:
                bands = [(-clear - width / 2, -clear), (clear, clear + width / 2)]
                draft.across(x - clear, x + clear, level, level + 1.5 * u)
            for a, z in bands:
                draft.line(layer, (x + a, level), (x + z, level))
                if len({piece.width for piece in pieces}) == 1:
                    draft.across(x + a, x + z, level, level + (1.5 if way > 0 else -2.2) * u)
            draft.up(y, y + h, x - flange, x - flange - 1.2 * u)
        else:
            form = self.scheme if place == "web" else "u_wrap"
            top = h + off if form == "complete" else h - h_f
            left, right = ([(x + a, y - off), (x + a, y + top)] for a in (-web - off, web + off))
            runs = {"two_sides": [left, right], "complete": [left + right[::-1] + left[:1]]}
            for run in runs.get(form, [left[::-1] + right]):
                draft.line(layer, *run)
            draft.across(x - web, x + web, y - off, y - 2.5 * u)
            draft.up(y, y + min(h, top), x - web - off, x - flange - 1.2 * u)
        marks = (" to " if pieces[2:] else ", ").join(
            dict.fromkeys([pieces[0].mark, pieces[-1].mark])
        )
        draft.write(layer, marks, (x, y - 4.2 * u), size=1.2)

    def _sections(self, draft: Draft, left: float, y: float) -> None:
        room = self.b + 7 * draft.u
        for n, place in enumerate(filter(self._at, _LAYER)):
            self._section(draft, place, left + (n + 0.5) * room, y)

    @property
    def _window(self) -> float:
        """The length of member that the width of a page shows."""
        longest = max(self.member.beam.spans) + 2 * self.member.half_support
        return max(longest * 1.09, 5 * self.member.h)

    def whole(
        self, heading: str, stamp: str, table: Sequence[Sequence[Any]], notes: Sequence[str]
    ) -> Draft:
        """All of it as one drawing, to scale, with its cutting list and notes."""
        draft = Draft(self._window / _LETTERS)
        u, h = draft.u, self.member.h
        self._elevation(draft, 0, len(self.member.bays) - 1)
        low, high = draft.heights()
        units = "inches" if draft.inches else "mm"
        draft.write("NOTES", f"{heading}. Dimensions in {units}", (0, high + 2 * u), False, 1.8)
        if stamp:
            draft.write("STATUS", stamp, (0, high + 6 * u), False, 2.4)
        self._sections(draft, 0, low - h - 5 * u)
        top, x = draft.heights()[0] - 2 * u, 0.0
        for column in zip(*table, strict=True) if table[1:] else ():
            for n, cell in enumerate(column):
                draft.write("NOTES", str(cell), (x, top - 2 * u * n), False)
            x += (max(len(str(cell)) for cell in column) * LETTER + 2.5) * u
        if x:
            draft.line("NOTES", (0, top - u), (x, top - u))
        numbered = (f"({n}) {note}" for n, note in enumerate(notes, 1))
        for n, line in enumerate(y for note in numbered for y in textwrap.wrap(note, 80)):
            draft.write("NOTES", line, (x + 4 * u, top - 2 * u * n), False)
        return draft

    def pages(self, stamp: str) -> Iterator[tuple[Figure, str]]:
        """The spans that have FRP, a few to a figure and all to one scale; then the sections."""
        rows: list[tuple[Draft, float, float]] = []
        for span, bay in enumerate(self.member.bays):
            if any(self._at(place, *bay) for place in _LAYER):
                draft = Draft(self._window / _LETTERS)
                self._elevation(draft, span, span)
                rows.append((draft, (sum(bay) - self._window) / 2, self._window))
        count = max(3, len([*filter(self._at, _LAYER)]))
        wide = max(count * self.b / (1 - 7 * count / _LETTERS), 6 * self.member.h)
        draft = Draft(wide / _LETTERS)
        self._sections(draft, 0, 0)
        used = len([*filter(self._at, _LAYER)]) * (self.b + 7 * draft.u)
        rows.append((draft, (used - wide) / 2, wide))
        units = "inches" if draft.inches else "mm"
        while rows:
            fit = max(n for n in range(1, len(rows) + 1) if n == 1 or _tall(rows[:n]) < _TALLEST)
            page, rows = rows[:fit], rows[fit:]
            what = "Sections" if fit == 1 and not rows else "Elevation, span by span"
            what += ", and sections" * (fit > 1 and not rows)
            yield _figure(page, stamp), f"{what}. Dimensions in {units}, from the supports' faces."


def _tall(rows: Sequence[tuple[Draft, float, float]]) -> float:
    return sum((x.heights()[1] - x.heights()[0]) / wide * WIDTH + 0.08 for x, _, wide in rows)


def _figure(rows: Sequence[tuple[Draft, float, float]], stamp: str) -> Figure:
    head = 0.22 * bool(stamp)
    total = _tall(rows) + head
    figure, top = Figure(figsize=(WIDTH, total)), 1 - head / total
    if stamp:
        figure.text(0.5, 1 - 0.02 / total, stamp, color=FAIL, ha="center", va="top", weight="bold")
    for row in rows:
        (draft, left, wide), share = row, _tall([row]) / total
        top -= share
        axes = figure.add_axes((0, top, 1, share - 0.08 / total))
        axes.set_axis_off()
        axes.set(xlim=(left, left + wide), ylim=draft.heights())
        draft.draw(axes, _FONT)
    return figure
