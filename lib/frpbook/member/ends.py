"""How far each end of a laminate must run, and how far it does."""

from collections.abc import Sequence
from dataclasses import replace
from math import ceil, inf
from typing import NamedTuple

import numpy as np

from frpbook.mechanics.frame import Floats
from frpbook.member.model import Model
from frpbook.member.pieces import Piece
from frpbook.member.records import HAIR, LEFT, RIGHT, Extent, Member, Support
from frpbook.member.sections import Bare
from frpbook.member.survey import Survey

STEP = 10  # mm: ends are rounded outwards to this, from the nearest face


def further(way: int, *places: float) -> float:
    return way * max(way * x for x in places)


class Reach(NamedTuple):
    """What one end of a laminate must do. Lengths run from its peak moment."""

    peak: float  # where that is
    section: Bare  # there
    l_df: float
    to_cracking: float  # to the last section that is cracked, or that needs it
    to_contraflexure: float | None  # None if a face or a free end comes first
    to_need: float | None  # to the last section that needs it; None if none does
    required: float

    def position(self, way: int) -> float:
        return self.peak + way * self.required


def _next_face(member: Member, x: float, way: int) -> float:
    ahead = (bay.edge(way) for bay in member.bays[::way])
    return next((face for face in ahead if way * (face - x) > 0), x)


def _peak(model: Model, survey: Survey, piece: Piece, way: int) -> float | None:
    """The laminate's greatest moment in the span in which it ends, or failing that in any.

    A moment that only rises towards that end is a peak if it cracks the concrete there.
    """
    moments = survey.bending[piece.place].moments.worse
    M_cr, extent = model.sections.gross[piece.place].M_cr, piece.extent
    reached = [bay for bay in model.member.bays[::way] if bay.overlap(extent) > 0]
    for bay in reversed(reached):
        inside = survey.within(Extent(max(bay.start, extent.start), min(bay.end, extent.end)))
        x, M = survey.x[inside][::way], moments[inside][::way]
        if len(x) and M[-1] <= M_cr and (falling := np.flatnonzero(M[1:] < M[:-1])).size:
            x, M = x[: falling[-1] + 2], M[: falling[-1] + 2]
        if len(x) and M.max() > 0:
            return float(x[np.flatnonzero(M.max() * (1 - 1e-9) <= M)[-1]])
    return None


def _last_above(stretches: Sequence[Extent], extent: Extent, way: int) -> list[float]:
    """The far ends of those stretches that a laminate touches."""
    return [x.edge(way) for x in stretches if x.overlap(extent) > 0]


def reach_of(model: Model, piece: Piece, way: int) -> Reach | None:
    """None for a laminate that is never in tension."""
    survey, place, rules = model.survey(), piece.place, model.code.ends
    peak = _peak(model, survey, piece, way)
    if peak is None:
        return None
    room = model.member.room_of(place, piece.extent)

    def above(level: float) -> list[Extent]:
        moments = survey.bending[place].moments.worse
        return survey.once(
            ("above", place, level, room), lambda: survey.stretches(moments - level, room)
        )

    needs = _last_above(survey.weak(place, room), piece.extent, way)
    cracks = _last_above(above(model.sections.gross[place].M_cr), piece.extent, way)
    last = further(way, peak, *needs, *cracks)
    zero = next((x.edge(way) for x in above(0) if x.start - 1 <= last <= x.end + 1), last)

    section, l_df = model.sections.bare_at(place, peak), model.sections.development_length(piece)
    to_cracking, to_contraflexure = way * (last - peak), None
    required = rules.past_cracking(to_cracking, l_df)
    if way * (_next_face(model.member, last, way) - zero) > 1:
        to_contraflexure = way * (zero - peak)
        required = max(required, rules.past_contraflexure(to_contraflexure, section.d))
    to_need = way * (further(way, *needs) - peak) if needs else None
    return Reach(peak, section, l_df, to_cracking, to_contraflexure, to_need, required)


def end_shears(
    model: Model, place: str, x: Floats, way: int, at_peak: Bare
) -> tuple[Floats, Floats]:
    """The shear at ends x, not reduced to that at d; and the most that needs no clamp."""
    faces, sections = model.member.faces, model.sections
    x = np.clip(x, faces[0].x, faces[-1].x) - way * HAIR
    segments = model.steel.segment_of(x).tolist()
    limits = {}
    for segment in set(segments):
        section = sections.bare[place][segment]
        section = section if section.d else at_peak
        limits[segment] = sections.end_shear_limit(section) if section.d else inf
    return model.demands.shears(x).factored, np.array([limits[n] for n in segments])


class End(NamedTuple):
    piece: Piece
    way: int
    reach: Reach
    required: float  # from the peak
    provided: float
    at_face: bool
    shear: float
    shear_limit: float

    @property
    def x(self) -> float:
        return self.piece.extent.edge(self.way)

    @property
    def needs_clamp(self) -> bool:
        """It is cut short by a face, or lies in high shear. A groove holds its own bar."""
        is_cut_short = self.at_face and self.required > self.provided
        return not self.piece.product.is_grooved and (is_cut_short or self.shear > self.shear_limit)


def end_of(model: Model, piece: Piece, way: int) -> End | None:
    def find() -> End | None:
        reach = reach_of(model, piece, way)
        if reach is None:
            return None
        x, face = piece.extent.edge(way), model.member.room_of(piece.place, piece.extent).edge(way)
        shears, limits = end_shears(model, piece.place, np.array([x]), way, reach.section)
        provided = round(min(way * (x - reach.peak), way * (face - reach.peak)), 2)
        at_face, required, limit = way * (face - x) < STEP, reach.required, float(limits[0])
        if piece.product.is_grooved:
            limit = inf
            if at_face:
                rule = model.code.ends.in_groove
                needed = (
                    0 if reach.to_need is None else rule(reach.to_need, reach.l_df, reach.section.d)
                )
                required = min(required, needed)
        return End(piece, way, reach, required, provided, at_face, float(shears[0]), limit)

    return model.survey().once(("end", piece, way), find)


def rounded(member: Member, x: float, way: int, room: Extent) -> float:
    face = min((face.x for face in member.faces), key=lambda face: abs(face - x))
    x = face + way * STEP * ceil(way * (x + way - face) / STEP)
    return min(max(x, room.start), room.end)


def _run_on(model: Model, piece: Piece, way: int, room: Extent) -> float:
    """Where one end must go, as the laminate now lies."""
    x, reach = piece.extent.edge(way), reach_of(model, piece, way)
    if reach is None:
        return x
    x = further(way, x, rounded(model.member, reach.position(way), way, room))
    if piece.place == "bottom" or piece.product.is_grooved:
        return x
    # A top laminate cannot be clamped, so it runs on until the shear is low enough.
    stop = _next_face(model.member, x - way, way)
    onward = x + way * np.arange(0, max(0, way * (stop - x)) + HAIR, STEP)
    shears, limits = end_shears(model, piece.place, onward, way, reach.section)
    return float(next(iter(onward[shears <= limits]), further(way, x, stop)))


def cut_to_length(model: Model, piece: Piece, room: Extent) -> Piece:
    """From the stretch that needs it, each end moves out until it meets every rule."""

    def find() -> Extent:
        grown, before = piece, None
        while grown.extent != before:
            before = grown.extent
            ends = (_run_on(model, grown, way, room) for way in (LEFT, RIGHT))
            grown = replace(grown, extent=Extent(*ends))
        return grown.extent

    l_df = model.sections.development_length(piece)
    key = "length", piece.place, piece.extent, l_df, piece.product.is_grooved
    return replace(piece, extent=model.survey().once(key, find))


def plies_of(model: Model, piece: Piece, layout: Sequence[Piece] = ()) -> list[Extent]:
    """The first lies on the concrete, and is the longest. Neighbours share the gap between them."""
    start, end = piece.extent
    low, high = model.member.room_of(piece.place, piece.extent)
    for other in (other.extent for other in layout if other.place == piece.place):
        if other.end <= start:
            low = max(low, (other.end + start) / 2)
        if other.start >= end:
            high = min(high, (other.start + end) / 2)
    low, high, stagger = min(low, start), max(high, end), model.code.ends.stagger
    return [
        Extent(max(low, start - stagger * n), min(high, end + stagger * n))
        for n in reversed(range(piece.n_plies))
    ]


def crossed_on_top(model: Model, layout: Sequence[Piece]) -> list[Support]:
    """The supports over which a top laminate runs."""
    tops = (plies_of(model, piece, layout)[0] for piece in layout if piece.place == "top")
    return list(dict.fromkeys(support for ply in tops for support in model.member.crossed(ply)))
