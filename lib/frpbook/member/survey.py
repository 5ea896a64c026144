"""The demands and the bare strengths, at sections all along the member."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from frpbook.mechanics.continuous import stretches
from frpbook.mechanics.frame import Floats, Indices
from frpbook.member.envelopes import Demands, Envelope, Moments
from frpbook.member.memory import Memory
from frpbook.member.records import FACES, HAIR, Extent, Face
from frpbook.member.sections import Sections, Web

Mask = NDArray[np.bool_]
# The bare member is checked at so many points of each span. A laminate, which costs more, is
# checked at every so many of those, and at every peak and step.
_FINE, _COARSE_EVERY = 500, 25


def ratio(demand: Floats, strength: Floats) -> Floats:
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.where(demand > 0, demand / strength, 0.0)


def first_greatest(values: Floats) -> int:
    """Of equal values, as in a symmetrical member, the first."""
    greatest = values.max()
    return int(np.argmax(values >= greatest - 1e-9 * abs(min(greatest, 1e30))))


def most_used(demand: Floats, strength: Floats) -> int:
    """The station with the greatest ratio. Of those with no strength, the most heavily loaded."""
    ratios = ratio(demand, strength)
    is_unresisted = np.isinf(ratios)
    return first_greatest(demand * is_unresisted if is_unresisted.any() else ratios)


def either_side(places: Iterable[float], by: float = HAIR) -> list[float]:
    return [x + way * by for x in places for way in (-1, 1)]


class Bending(NamedTuple):
    """One face, at every station."""

    moments: Moments
    bare: Floats  # the design strength of the bars
    plain: Floats  # that of plain concrete, where it may be relied on; else 0
    # The two sides of the bare check, by the bars or by plain concrete, whichever is the better
    demand: Floats
    strength: Floats

    @property
    def uncracked(self) -> Mask:
        """Where plain concrete carries the moment, so that nothing else need be checked."""
        return (self.plain > 0) & (self.moments.elastic.factored <= self.plain)


class Ground(NamedTuple):
    """What every survey of one member under one load starts from."""

    bays: tuple[Extent, ...]
    demands: Demands
    sections: Sections
    plain_zones: tuple[Extent, ...]  # where plain concrete may carry hogging
    plain_strength: float


def plain_zones(faces: Sequence[Face], demands: Demands, sections: Sections) -> tuple[Extent, ...]:
    """Over d from the faces of a supported span that has top bars at each restrained end, and no
    cantilever beside it.
    """
    frame, zones = demands.analysis.frame, []
    for span, ends in enumerate(zip(faces[::2], faces[1::2], strict=True)):
        near = (n for n in (span - 1, span, span + 1) if 0 <= n < len(frame.spans))
        if any(map(frame.is_cantilever, near)):
            continue
        tops = [sections.bare_at("top", face.inside).d for face in ends]
        if any(frame.is_restrained(x.node) and not d for x, d in zip(ends, tops, strict=True)):
            continue
        left, right = (
            d or sections.bare_at("bottom", face.inside).d or sections.shape.h
            for face, d in zip(ends, tops, strict=True)
        )
        zones.append(Extent(ends[0].x + left, ends[1].x - right))
    return tuple(zone for zone in zones if zone.length > 0)


class Stations:
    """An even grid alone misses the steps, so both sides of each are added."""

    def __init__(self, ground: Ground) -> None:
        self.ground = ground
        self._faces = np.ravel(ground.bays)
        analysis = ground.demands.analysis
        edges = [*self._faces, *ground.sections.steel.cuts, *analysis.point_loads]
        steps = either_side([*edges, *(x for zone in ground.plain_zones for x in zone)])
        grids = [np.linspace(*bay, _FINE + 1)[1:-1] for bay in ground.bays]
        coarse = [grid[_COARSE_EVERY - 1 :: _COARSE_EVERY] for grid in grids]
        self.coarse = self.between_faces(steps, *coarse)
        # Shear takes the bars of the face with the larger moment, so that makes a step too.
        fine = self.between_faces(steps, *grids)
        moments = ground.demands.moments(fine)
        hogging = stretches(fine, moments["top"].factored - moments["bottom"].factored)
        self.fine = self.between_faces(fine, either_side((x for y in hogging for x in y), 0.5))

    def between_faces(self, *places: Any) -> Floats:
        x = np.unique(np.concatenate(places))
        inside: Floats = x[np.searchsorted(self._faces, x) % 2 == 1]
        return inside


class Survey:
    """At the fine stations, and to either side of each of `more`."""

    def __init__(self, stations: Stations, more: tuple[float, ...]) -> None:
        self.ground = ground = stations.ground
        added = either_side(more)
        self.x = x = stations.between_faces(stations.fine, added) if more else stations.fine
        self.is_coarse: Mask = np.zeros(len(x), bool)
        self.is_coarse[np.searchsorted(x, stations.between_faces(stations.coarse, added))] = True
        self.segment = ground.sections.steel.segment_of(x)
        moments = ground.demands.moments(x)
        self.bending = {face: self._bending(face, moments[face]) for face in FACES}
        self.once = Memory()  # of what has been worked out from this survey

    def _bending(self, face: str, moments: Moments) -> Bending:
        bare = self.ground.sections.along(face, "phi_M_n_0")[self.segment]
        plain = np.zeros(len(self.x))
        if face == "bottom":
            return Bending(moments, bare, plain, moments.factored, bare)
        for zone in self.ground.plain_zones:
            plain[self.within(zone)] = self.ground.plain_strength
        elastic = moments.elastic.factored
        is_better = (plain > 0) & (ratio(elastic, plain) < ratio(moments.factored, bare))
        demand = np.where(is_better, elastic, moments.factored)
        return Bending(moments, bare, plain, demand, np.where(is_better, plain, bare))

    def within(self, extent: Extent) -> slice:
        """The stations from its start to its end."""
        first = self.x.searchsorted(extent.start)
        return slice(int(first), int(self.x.searchsorted(extent.end, "right")))

    def nearest(self, x: float) -> int:
        return int(abs(self.x - x).argmin())

    def stretches(self, excess: Floats, room: Extent) -> list[Extent]:
        """Where, within a room, `excess` is above zero."""
        inside = self.within(room)
        return [Extent(*ends) for ends in stretches(self.x[inside], excess[inside])]

    def weak(self, face: str, room: Extent) -> list[Extent]:
        """Where the bare member is too weak in bending."""
        bending = self.bending[face]
        return self.once(
            ("weak", face, room), lambda: self.stretches(bending.demand - bending.strength, room)
        )

    @cached_property
    def shear(self) -> Envelope:
        """At each station itself, and not at d from a face."""
        return self.ground.demands.shears(self.x)

    @cached_property
    def _webs(self) -> tuple[list[Web], Indices]:
        sections = self.ground.sections
        has_bottom, has_top = (self.bending[face].bare > 0 for face in FACES)
        sagging, hogging = (self.bending[face].moments.factored for face in FACES)
        by_top = np.where(has_bottom & has_top, hogging > sagging, has_top)
        used, choice = np.unique(2 * self.segment + by_top, return_inverse=True)
        webs = [sections.web(FACES[code % 2], code // 2) for code in used.tolist()]
        distinct = {web: number for number, web in enumerate(dict.fromkeys(webs))}
        return list(distinct), np.array([distinct[web] for web in webs])[choice]

    @property
    def webs(self) -> list[Web]:
        """Shear takes d and A_s of the face with the larger moment, if it has any bars."""
        return self._webs[0]

    @property
    def web_number(self) -> Indices:
        return self._webs[1]

    def web_at(self, x: float) -> Web:
        return self.webs[self.web_number[self.nearest(x)]]

    @cached_property
    def web_strength(self) -> Floats:
        return np.array([web.phi_V_n_0 for web in self.webs], float)[self.web_number]
