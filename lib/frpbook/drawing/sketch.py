"""A member as it stands, with its supports, bars, damage and loads. Depths are not to scale.

The panel draws it as the fields are typed, so nothing here may rely on their making sense.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from frpbook.display import as_text
from frpbook.drawing import svg
from frpbook.drawing.draft import LAYER_OF, Box, Draft, broken
from frpbook.drawing.labels import Extent, label_row, spread, stacked
from frpbook.drawing.lettering import CAPITAL, HEIGHT, LINE, width_of, wrapped
from frpbook.drawing.works import (
    Bars,
    Damage,
    Existing,
    Laminate,
    MemberWorks,
    ServiceLoad,
    Support,
    Wrap,
)
from frpbook.units import N, mm

_MARGIN = 6.0  # mm on paper, at each end of the member
_BAR_ROW, _LOAD_ROW = 4.2, 4.4
_STUB = 5.0  # of a support, under the member
_SCREEN_FONT = 12  # px
_LOAD_LAYERS = {"dead": "DEAD", "live": "LIVE"}


class _Sketch:
    """The soffit is at y = 0, and the left end at x = 0."""

    def __init__(self, member: Existing, width: float) -> None:
        self.member, self.draft = member, Draft()
        overhang = max((support.width / 2 for support in member.supports), default=0)
        self.scale = (max(member.length, 1) + 2 * overhang) / (width - 2 * _MARGIN)
        self.length = max(member.length, 1) / self.scale
        spare = (width - self.length) / 2
        self.window = -spare, self.length + spare
        self.depth = 0.0

    def x(self, along: float) -> float:
        return min(max(along / self.scale, 0), self.length)

    def extent(self, start: float, end: float) -> Extent:
        return self.x(min(start, end)), self.x(max(start, end))

    def label_extent(self, text: str, middle: float) -> Extent:
        width = width_of(text) + 1.6
        left = max(0.0, min(middle - width / 2, self.length - width))
        return left, left + width

    def reinforcement(self) -> Draft:
        """Bars and damage, in rows from the soffit up. It sets the depth of the member."""
        behind, front = Draft(), Draft()
        y, stirrups = 0.6, []
        for place in ("bottom", "stirrups", "top"):
            items: list[tuple[str, str, Bars | Damage]]
            items = [(x.text, "STEEL", x) for x in self.member.bars if x.place == place]
            items += [
                (f"{x.loss * 100:.3g} % lost", "DAMAGE", x)
                for x in self.member.damage
                if x.place == place
            ]
            entries = [
                (wrapped(text, self.length - 2)[0], layer, self.extent(item.start, item.end))
                for text, layer, item in items
            ]
            labels = [self.label_extent(text, sum(ends) / 2) for text, _, ends in entries]
            rows = stacked(
                [
                    (min(ends[0] + 0.1, label[0]), max(ends[1] - 0.1, label[1]))
                    for (_, _, ends), label in zip(entries, labels, strict=True)
                ]
            )
            height = (max(rows, default=-1) + 1) * _BAR_ROW
            for (text, layer, ends), label, row in zip(entries, labels, rows, strict=True):
                low = y + (height - (row + 1) * _BAR_ROW if place == "top" else row * _BAR_ROW)
                line, middle = (low + 3.6, low + 1.8) if place == "top" else (low + 0.6, low + 2.4)
                front.box("BEHIND_TEXT", label[0] + 0.4, label[1] - 0.4, middle - 1.4, middle + 1.4)
                if layer == "DAMAGE":
                    behind.box(layer, *ends, y, y + height)
                    front.box(layer, *ends, low + 0.2, low + _BAR_ROW - 0.2)
                elif place != "stirrups":
                    self._bar(front, ends, line, -1 if place == "top" else 1)
                front.write(text, (sum(label) / 2, middle), layer=layer)
            y += height
            stirrups += [bars for _, _, bars in items if place == "stirrups"]
        self.depth = max(y + 0.6, 7)
        for bars in stirrups:
            left, right = self.extent(bars.start, bars.end)
            spacing = getattr(bars, "spacing", None) or 0
            count = max(1, round((right - left) / max(spacing / self.scale, 1.2)))
            for n in range(count + 1):
                x = left + (right - left) * n / count
                behind.line("STIRRUPS", (x, 0.7), (x, self.depth - 0.7))
        behind.add(front)
        return behind

    @staticmethod
    def _bar(draft: Draft, ends: Extent, y: float, inwards: int) -> None:
        left, right = ends[0] + 0.4, ends[1] - 0.4
        hook = y + 0.7 * inwards  # it shows where one bar stops and the next starts
        draft.line("STEEL", (left, hook), (left, y), (right, y), (right, hook))

    def support(self, support: Support) -> None:
        draft, x, depth = self.draft, self.x(support.x), self.depth
        half = max(support.width / 2 / self.scale, 1.0)
        left, right = x - half, x + half
        if support.fixed:
            way = -1 if x < self.length / 2 else 1
            face = x + way * (half if support.width else 0)
            draft.line("FRAME", (face, -_STUB), (face, depth + 2))
            for n in range(round((depth + 2 + _STUB) / 1.5)):
                y = depth + 2 - 1.5 * n
                draft.line("NOTES", (face, y), (face + 2 * way, y - 1.5))
        if support.above:
            top = broken((right, depth + 3.5), (left, depth + 3.5))
            draft.polygon("SUPPORT", [(left, depth), (right, depth), *top])
        if not support.width:
            if not support.fixed:
                draft.polygon("SUPPORT", [(x, 0), (x - 2, -3.2), (x + 2, -3.2)])
        elif support.kind == "girder":
            draft.box("SUPPORT", left, right, -2.5, depth)
            draft.line("NOTES", (left, -2.5), (right, 0))
            draft.line("NOTES", (left, 0), (right, -2.5))
        elif support.kind == "bearing":
            draft.box("STEEL", x - 0.7 * half, x + 0.7 * half, -1, 0)
            draft.box("SUPPORT", left, right, -_STUB + 1, -1)
        else:
            foot = broken((left, -_STUB), (right, -_STUB))
            draft.polygon("SUPPORT" if support.kind else "CONCRETE", [(left, 0), *foot, (right, 0)])
            if support.kind == "wall":
                for y in (-1.2, -2.4, -3.6):
                    draft.line("NOTES", (left, y), (right, y))

    def names(self) -> None:
        """The supports' letters and the spans; under them, the kind of each support."""
        y, supports = -_STUB - 3.2, self.member.supports
        for support in supports:
            self.draft.write(support.name, (self.x(support.x), y), size=1.15, bold=True)
        spans = [
            (as_text((end - start) * mm, prefer="m"), self.x(start), self.x(end))
            for start, end in pairwise(self.member.nodes)
        ]
        if any(width_of(text) + 5 > right - left for text, left, right in spans):
            y -= LINE
        middles = [(text, (left + right) / 2) for text, left, right in spans]
        label_row(self.draft, middles, y, "NOTES", self.window)
        kinds = [(support.kind, self.x(support.x)) for support in supports if support.kind]
        if sum(width_of(kind) + 2 for kind, _ in kinds) < self.length:
            label_row(self.draft, kinds, y - LINE, "GRID", self.window)

    def frp(self, works: MemberWorks) -> None:
        """The wraps go behind the bars, and so this is drawn first."""
        draft, depth = self.draft, self.depth
        for wrap in works.wraps:
            high = depth if wrap.form == "complete" else 0.8 * depth
            for start, end in wrap.strips:
                draft.box(LAYER_OF[wrap.place], *self.extent(start, end), 0, high)
        for laminate in works.laminates:
            low = depth + 0.2 if laminate.place == "top" else -0.9
            draft.box("LAMINATE", *self.extent(*laminate.plies[0]), low, low + 0.7)
        webs = [wrap for wrap in works.wraps if wrap.place == "web"]
        pieces: list[Laminate | Wrap] = [*works.laminates, *webs]
        middles = [self.x((piece.start + piece.end) / 2) for piece in pieces]
        for on_top in (True, False):
            row = [n for n, piece in enumerate(pieces) if (piece.place == "top") == on_top]
            widths = [width_of(pieces[n].mark) + 1 for n in row]
            for n, x in zip(row, spread([middles[n] for n in row], widths), strict=True):
                y = depth + 2.8 if on_top else -2.8
                mark, layer = pieces[n].mark, LAYER_OF[pieces[n].place]
                draft.write(mark, (self._clear_of_columns(x, mark, on_top), y), layer=layer)

    def _clear_of_columns(self, x: float, mark: str, on_top: bool) -> float:
        for support in self.member.supports:
            clear = max(support.width / 2 / self.scale, 1) + width_of(mark) / 2 + 0.6
            centre = self.x(support.x)
            if on_top and support.above and abs(x - centre) < clear:
                return centre + (clear if centre < self.length / 2 else -clear)
        return x

    def spread_loads(self, loads: Sequence[ServiceLoad], kind: str, y: float) -> float:
        """Draws them upwards from y, and gives the top."""
        layer = _LOAD_LAYERS[kind]
        texts = [f"{kind} {_load_text(load)}" for load in loads]
        bands = [self.extent(load.start, load.end) for load in loads]
        labels = []
        for text, (left, right) in zip(texts, bands, strict=True):
            labels.append(self.label_extent(text, (left + right) / 2))
        rows = stacked(
            [
                (min(band[0], label[0]), max(band[1], label[1]))
                for band, label in zip(bands, labels, strict=True)
            ]
        )
        for load, text, band, label, row in zip(loads, texts, bands, labels, rows, strict=True):
            low, sizes = y + row * _LOAD_ROW, (abs(load.size), abs(_size_at_end(load)))
            first, last = (low + (_LOAD_ROW - 0.4) * size / max(sizes) for size in sizes)
            left, right = band[0], max(band[1], band[0] + 0.4)
            self.draft.polygon(layer, [(left, low), (right, low), (right, last), (left, first)])
            count = max(1, round((right - left) / 8))
            for n in range(count + 1):
                x = left + (right - left) * n / count
                top = first + (last - first) * n / count
                if top - low > 1.2 and not label[0] < x < label[1]:
                    self._arrow("STIRRUPS", x, low, top)
            self.draft.write(text, (sum(label) / 2, low + 2), layer=layer)
        return y + (max(rows, default=-1) + 1) * _LOAD_ROW

    def _arrow(self, layer: str, x: float, tip: float, tail: float) -> None:
        self.draft.line(layer, (x, tail), (x, tip))
        self.draft.line(layer, (x - 0.5, tip + 1.1), (x, tip), (x + 0.5, tip + 1.1))

    def point_loads(self, loads: Sequence[ServiceLoad], y: float) -> None:
        """An arrow at each place, with a line of text for each kind of load there."""
        places: dict[float, list[ServiceLoad]] = {}
        for load in sorted(loads, key=lambda load: load.start):
            places.setdefault(self.x(load.start), []).append(load)
        texts = {
            x: [f"{load.kind} {as_text(load.size * N, 3)}" for load in here]
            for x, here in places.items()
        }
        widths = {x: max(map(width_of, lines)) + 2 for x, lines in texts.items()}
        for x in places:
            self._arrow("STEEL", x, y, y + 4.5)
        # Labels that cannot all stand side by side take turns in several tiers.
        tiers = math.ceil(sum(widths.values()) / self.length)
        low = y + 5.5
        for tier in range(tiers):
            xs = list(places)[tier::tiers]
            placed = spread(xs, [widths[x] for x in xs], self.window)
            for x, moved in zip(xs, placed, strict=True):
                if tier == 0 and abs(moved - x) > 1:
                    self.draft.line("DIMENSIONS", (x, y + 4.5), (moved, low))
                for n, (load, text) in enumerate(zip(places[x], texts[x], strict=True)):
                    at = moved, low + 1.5 + n * LINE
                    self.draft.write(text, at, layer=_LOAD_LAYERS[load.kind])
            low += LINE * max((len(texts[x]) for x in xs), default=0)


def _size_at_end(load: ServiceLoad) -> float:
    return load.size if load.size_end is None else load.size_end


def _load_text(load: ServiceLoad) -> str:
    first, last = (as_text(size * N / mm, 3) for size in (load.size, _size_at_end(load)))
    return last if first == last else f"{first.split()[0]} to {last}"


def _summed(loads: Sequence[ServiceLoad]) -> list[ServiceLoad]:
    """Uniform loads, and forces, of one kind and one extent as one."""
    uniform: dict[tuple[str, float, float], ServiceLoad] = {}
    varying = []
    for load in loads:
        key = load.kind, load.start, load.end
        if _size_at_end(load) != load.size:
            varying.append(load)
        else:
            before = uniform[key].size if key in uniform else 0
            uniform[key] = replace(load, size=before + load.size, size_end=None)
    return [load for load in uniform.values() if load.size] + varying


def sketch(subject: Existing | MemberWorks, width: float) -> tuple[Draft, Box]:
    """The member across `width` mm of paper, with any FRP; and the window that shows it."""
    works = subject if isinstance(subject, MemberWorks) else MemberWorks(subject)
    member = works.member
    pen = _Sketch(member, width)
    draft, reinforcement = pen.draft, pen.reinforcement()
    ends = [member.support_at(x) or Support("", x) for x in (0, member.length)]
    beyond = [end.width / 2 / pen.scale for end in ends]
    draft.box("CONCRETE", -beyond[0], pen.length + beyond[1], 0, pen.depth)
    for support in member.supports:
        pen.support(support)
    pen.frp(works)
    draft.add(reinforcement)
    pen.names()
    loads, y = _summed(member.loads), max(draft.bounds().high, pen.depth) + 0.8
    for kind in _LOAD_LAYERS:
        y = pen.spread_loads([x for x in loads if x.kind == kind and x.start != x.end], kind, y)
    pen.point_loads([x for x in loads if x.start == x.end], y)
    drawn = draft.bounds()
    left, right = min(pen.window[0], drawn.left), max(pen.window[1], drawn.right)
    return draft, Box(left, right, drawn.low - 1, drawn.high + 1)


def member_svg(subject: Existing | MemberWorks, width: float = 1200) -> str:
    """The sketch for a web page, with lettering that suits a `width` in CSS pixels."""
    paper = max(width, 300) * HEIGHT / CAPITAL / _SCREEN_FONT
    return svg.render(*sketch(subject, paper), "The member, with its supports, bars and loads")
