"""The shear for which each section is checked, and the checks of a length of wraps."""

from collections.abc import Iterator, Sequence
from math import isclose
from typing import NamedTuple

import numpy as np

from frpbook.mechanics.frame import Floats, Load
from frpbook.member.envelopes import Envelope
from frpbook.member.pieces import Finding, Piece
from frpbook.member.records import HAIR, Extent, Face, Member
from frpbook.member.sections import Web
from frpbook.member.survey import Survey, first_greatest


def joined(loads: Sequence[Load]) -> list[Load]:
    """Spread loads that abut, and run on without a step or a kink, are one load."""
    whole: list[Load] = []
    for load in sorted(load for load in loads if load.force and not load.is_point):
        for number, last in enumerate(whole):
            runs_on = isclose(last.size_end, load.size, rel_tol=1e-6) and isclose(
                last.gradient, load.gradient, rel_tol=1e-4, abs_tol=1e-12
            )
            if abs(last.end - load.start) < 1 and runs_on:
                whole[number] = last._replace(end=load.end, size_end=load.size_end)
                break
        else:
            whole.append(load)
    return whole


def is_loaded_near(member: Member, face: Face, d: float) -> bool:
    """Whether a point load, or one over only part of the span, lies within d of a face."""
    bay, near = member.bays[face.span], Extent(*sorted((face.x, face.x + face.inward * d)))
    for load in member.dead + member.live:
        on_node = load.start == member.nodes[face.node]
        if load.is_point and load.size and near.start <= load.start <= near.end and not on_node:
            return True
    for load in joined(member.dead) + joined(member.live):
        extent = Extent(load.start, load.end)
        if extent.overlap(near) > HAIR and extent.overlap(bay) < bay.length - HAIR:
            return True
    return False


class Relief(NamedTuple):
    """Within `zone`, beside a face, the shear is taken as that at `x`."""

    face: Face
    zone: Extent
    x: float


def reliefs(member: Member, survey: Survey) -> tuple[list[Relief], Envelope]:
    """Where a strut can take the load straight to the support; and the shear at d for each."""
    found, lifting = [], survey.ground.demands.lifting.factored
    for face in member.faces:
        d, clear = survey.web_at(face.inside).d, member.bays[face.span].length
        room = clear if member.is_cantilever(face.span) else clear / 2
        bears = face.support is not None and lifting[face.node] <= 0
        if bears and 0 < d < room and not is_loaded_near(member, face, d):
            x = face.x + face.inward * d
            found.append(Relief(face, Extent(*sorted((face.x, x))), x))
    return found, survey.ground.demands.shears(np.array([relief.x for relief in found]))


class WebStation(NamedTuple):
    """A section at which the shear is checked."""

    x: float  # where its shear is taken
    web: Web
    D: float
    L: float
    V_u: float

    @property
    def inputs(self) -> dict[str, float]:
        """For the shear sheet. Where D opposes L, it takes their sum as live load."""
        V_LL = max(0.0, self.L + min(0.0, self.D))
        return {"V_u": self.V_u, "V_DL": max(0.0, self.D), "V_LL": V_LL}


class Shearing:
    """The shear to design for, at every station of a survey."""

    def __init__(self, member: Member, survey: Survey) -> None:
        self.survey, self.strength = survey, survey.web_strength
        self.demand = Envelope(*(values.copy() for values in survey.shear))
        self.taken_at: Floats = survey.x.copy()
        girders = {support.node for support in member.supports if support.kind == "girder"}
        found, shears = survey.once(("reliefs",), lambda: reliefs(member, survey))
        for number, relief in enumerate(found):
            if relief.face.node not in girders:  # a member hangs from a girder's side
                zone = survey.within(relief.zone)
                self.taken_at[zone] = relief.x
                for values, at_d in zip(self.demand, shears, strict=True):
                    values[zone] = at_d[number]
        self._worst: dict[Extent, list[tuple[Web, int, int]]] = {}

    def weak(self, room: Extent) -> list[Extent]:
        return self.survey.stretches(self.demand.factored - self.strength, room)

    def station(self, number: int) -> WebStation:
        web = self.survey.webs[self.survey.web_number[number]]
        D, L, V_u, _ = (float(values[number]) for values in self.demand)
        return WebStation(float(self.taken_at[number]), web, D, L, V_u)

    def _worst_of_each_web(self, extent: Extent) -> list[tuple[Web, int, int]]:
        """Sections with one web differ only in their shear, so the greatest stands for them.

        Each comes with the stations of its greatest factored shear and of its greatest limit.
        """
        if extent not in self._worst:
            covered, found = self.survey.within(extent), []
            numbers = self.survey.web_number[covered]
            for number in np.unique(numbers).tolist():
                stations = covered.start + np.flatnonzero(numbers == number)
                factored = int(stations[first_greatest(self.demand.factored[stations])])
                limit = int(stations[first_greatest(self.demand.limit[stations])])
                found.append((self.survey.webs[number], factored, limit))
            found = [entry for entry in found if entry[0].d]
            found.sort(key=lambda x: -self.demand.factored[x[1]] / x[0].phi_V_n_0)
            self._worst[extent] = found
        return self._worst[extent]

    def check_wrap(self, piece: Piece) -> Iterator[Finding]:
        """The most heavily loaded sections come first, so that a bad trial ends early."""
        x, sections = self.survey.x, self.survey.ground.sections
        for web, number, for_limit in self._worst_of_each_web(piece.extent):
            station, where = self.station(number), float(x[number])
            found = sections.wrapped(web, piece, station.V_u)
            yield Finding("shear", "web", where, station.V_u, found.phi_V_n, piece, station)
            if found.s_max:
                yield Finding("spacing", "web", where, piece.s_f or 0, found.s_max, piece)
            station, where = self.station(for_limit), float(x[for_limit])
            V_limit = float(self.demand.limit[for_limit])
            yield Finding("shear_limit", "web", where, V_limit, web.phi_V_n_0, piece, station)
