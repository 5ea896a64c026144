"""The checks of the sections that one laminate covers."""

from collections.abc import Iterator
from math import inf
from typing import NamedTuple

import numpy as np

from frpbook.mechanics.frame import Floats, Indices
from frpbook.member.model import Model
from frpbook.member.pieces import Finding, Piece
from frpbook.member.records import Extent
from frpbook.member.sections import Bare, Loading
from frpbook.member.survey import Mask, Survey, ratio

# Of stations with the same bars, one is checked if any of its moments is within this share of the
# greatest. The margin covers the little that the strength varies with the strain while bonding.
_NEAR = 0.9


class Station(NamedTuple):
    """A section at which a laminate is checked."""

    x: float
    section: Bare
    loading: Loading
    M_u: float
    M_limit: float

    @property
    def inputs(self) -> dict[str, float]:
        return self.loading._asdict() | {"M_u_given": self.M_u}


def counted_length(model: Model, piece: Piece) -> Extent:
    """A laminate counts from l_df inside each end, and a wrap from end to end."""
    inside = model.sections.development_length(piece) if piece.is_laminate else 0
    return Extent(piece.extent.start + inside, piece.extent.end - inside)


def stations_at(model: Model, survey: Survey, face: str, numbers: Indices) -> list[Station]:
    """Near contraflexure D may be negative. The flexure sheet then takes D + L as live load."""
    moments, share = survey.bending[face].moments, model.member.install_share
    D, L = moments.elastic.D[numbers], moments.elastic.L[numbers]
    dead, live = np.maximum(0, D), np.maximum(0, L + np.minimum(0, D))
    # Rounded, so that the two halves of a symmetrical member are worked once.
    loads = np.round([dead, live, share * dead], 2).T.tolist()
    sections = model.sections.bare[face]
    return [
        Station(x, sections[segment], Loading(*loading), M_u, M_limit)
        for x, segment, loading, M_u, M_limit in zip(
            survey.x[numbers].tolist(),
            survey.segment[numbers].tolist(),
            loads,
            moments.factored[numbers].tolist(),
            moments.limit[numbers].tolist(),
            strict=True,
        )
    ]


def _is_peak(values: Floats) -> Mask:
    """Whether each is a local maximum. An end of the list may be one."""
    rise = np.concatenate(([np.inf], values[1:] - values[:-1], [-np.inf]))
    return np.asarray((rise[:-1] >= 0) & (rise[1:] <= 0) & (rise[:-1] != rise[1:]))


def _near_the_worst(measures: list[Floats], sections: Indices) -> Mask:
    """Whether each station comes near its own section's greatest value of any measure."""
    near = np.zeros(len(sections), bool)
    for values in measures:
        greatest = np.zeros(sections.max(initial=0) + 1)
        np.maximum.at(greatest, sections, values)
        near |= values >= _NEAR * greatest[sections]
    return near


def stations_under(
    model: Model, survey: Survey, face: str, covered: Extent, every: bool = False
) -> list[Station]:
    """The coarse stations and the peaks, the most heavily loaded first.

    Unless `every` one is wanted, those that cannot govern are left out.
    """

    def choose() -> list[Station]:
        inside, bending = survey.within(covered), survey.bending[face]
        if inside.start >= inside.stop:
            return []
        moments, elastic = bending.moments, bending.moments.elastic
        service = elastic.D[inside] + elastic.L[inside]
        felt = service - model.member.install_share * np.maximum(0, elastic.D[inside])
        measures = [moments.factored[inside], moments.limit[inside], service, felt]
        chosen = survey.is_coarse[inside].copy()
        for values in measures:
            chosen |= _is_peak(values)
        is_stretched = np.maximum(moments.factored[inside], service) > 0
        chosen &= is_stretched & (bending.bare[inside] > 0) & ~bending.uncracked[inside]
        numbers = inside.start + np.flatnonzero(chosen)
        if not every:
            sections = model.sections.numbers(face)[survey.segment[numbers]]
            numbers = numbers[_near_the_worst([values[chosen] for values in measures], sections)]
        order = np.argsort(-ratio(moments.factored[numbers], bending.bare[numbers]), kind="stable")
        return stations_at(model, survey, face, numbers[order])

    return survey.once(("stations", face, covered, model.member.install_share, every), choose)


def check_stations(model: Model, piece: Piece, stations: list[Station]) -> Iterator[Finding]:
    strengthened, place = model.sections.strengthened(piece), piece.place
    for station in stations:
        found, x, bare = (
            strengthened.at(station.section, station.loading),
            station.x,
            station.section,
        )
        yield Finding("flexure", place, x, station.M_u, found.phi_M_n, piece, station)
        yield Finding("limit", place, x, station.M_limit, bare.phi_M_n_0, piece, station)
        for check, stress, utilisation in (
            ("steel", found.f_ss, found.util_steel),
            ("concrete", found.f_cs, found.util_concrete),
            ("creep", found.f_fs, found.util_creep),
        ):
            limit = stress / utilisation if utilisation else inf
            yield Finding(check, place, x, stress, limit, piece, station)


def check_laminate(model: Model, survey: Survey, piece: Piece) -> Iterator[Finding]:
    """Lazily, and the worst sections first, so that a bad trial ends early."""
    stations = stations_under(model, survey, piece.place, counted_length(model, piece))
    return check_stations(model, piece, stations)


def most_stressed(model: Model, survey: Survey, piece: Piece) -> Station | None:
    """Where the laminate carries its greatest force at failure."""
    counted, strengthened = counted_length(model, piece), model.sections.strengthened(piece)

    def find() -> Station | None:
        stations = stations_under(model, survey, piece.place, counted, every=True)
        return max(stations, key=lambda x: strengthened.at(x.section, x.loading).f_fe, default=None)

    return survey.once(("most stressed", piece, model.member.install_share), find)
