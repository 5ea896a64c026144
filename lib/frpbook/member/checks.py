"""Every check of a member with a layout. A designed layout is checked just as a given one is."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from frpbook.mechanics.frame import Floats
from frpbook.member.clamps import check_ends
from frpbook.member.deflection import deflections
from frpbook.member.laminates import check_laminate, counted_length, stations_at
from frpbook.member.model import Model
from frpbook.member.pieces import Finding, Piece, governing, in_order
from frpbook.member.placing import check_placing
from frpbook.member.records import FACES
from frpbook.member.survey import Survey, most_used
from frpbook.sheet import Sheet
from frpbook.sheet.result import Check
from frpbook.units import MPa, N, Quantity, mm


class Kind(NamedTuple):
    name: str
    unit: Quantity | None  # None for a pure number
    governs: bool = True  # not a length or a spacing that the search rounds up to its limit


CHECKS = {
    "flexure": Kind("Flexural strength", N * mm),
    "limit": Kind("Strengthening limit in flexure", N * mm),
    "steel": Kind("Steel stress in service", MPa),
    "concrete": Kind("Concrete stress in service", MPa),
    "creep": Kind("Creep rupture of the FRP", MPa),
    "redistribution": Kind("Ductility for redistribution", None),
    "shear": Kind("Shear strength", N),
    "shear_limit": Kind("Strengthening limit in shear", N),
    "spacing": Kind("Spacing of the strips", mm, governs=False),
    "cut_off": Kind("Ends of the laminates", mm, governs=False),
    "first_ply": Kind("Clamps over the first ply", None, governs=False),
    "fit": Kind("Laminates between the supports", mm, governs=False),
    "room": Kind("Room for the laminates", mm, governs=False),
    "groove": Kind("Depth of the grooves", mm, governs=False),
    "slab_spacing": Kind("Spacing of the laminates", mm, governs=False),
    "uplift": Kind("Lifting off a support", N),
    "deflection": Kind("Deflection", mm),
    "long_term": Kind("Long-term deflection", mm),
    "fire": Kind("Strength in a fire", N * mm),
}


def _worst_of_each(findings: Iterator[Finding]) -> list[Finding]:
    by_check: dict[str, list[Finding]] = {}
    for finding in findings:
        by_check.setdefault(finding.check, []).append(finding)
    return [worst for some in by_check.values() if (worst := governing(some))]


def _unaided(model: Model, survey: Survey, place: str, layout: Sequence[Piece]) -> Floats:
    """1 at each station where no FRP counts, and else 0."""
    bare = survey.web_strength if place == "web" else survey.bending[place].bare
    unaided = np.ones(len(survey.x))
    for piece in (piece for piece in layout if piece.place == place):
        unaided[survey.within(counted_length(model, piece))] = 0
    unaided[bare == 0] = 1  # FRP cannot stand in for bars
    if place != "web":
        unaided[survey.bending[place].uncracked] = 1
    return unaided


def check_bending(model: Model, survey: Survey, layout: Sequence[Piece]) -> Iterator[Finding]:
    for piece in (piece for piece in layout if piece.is_laminate):
        yield from _worst_of_each(check_laminate(model, survey, piece))
        yield from check_ends(model, piece, layout)
    for face in FACES:
        bending = survey.bending[face]
        demand = bending.demand * _unaided(model, survey, face, layout)
        number = most_used(demand, bending.strength)
        [station] = stations_at(model, survey, face, np.array([number]))
        sides = max(0.0, float(demand[number])), float(bending.strength[number])
        yield Finding("flexure", face, station.x, *sides, None, station)
    yield from check_redistribution(model, survey, layout)


def check_redistribution(
    model: Model, survey: Survey, layout: Sequence[Piece]
) -> Iterator[Finding]:
    """A section whose moment is lowered must be able to turn. Doubtful bars give no strain."""
    steel, least = model.steel, model.code.spans.least_strain(model.member.redistribution)
    lowered = model.analysis.lowered.ravel()
    for face in (face for face, share in zip(model.member.faces, lowered, strict=True) if share):
        x = np.array([face.inside])
        [station] = stations_at(model, survey, "top", np.array([survey.nearest(face.inside)]))
        runs = [run for run in steel.runs if run.whole.group.place == "top"]
        shares = [float(steel.share_of(run, x)[0]) for run in runs]
        losses = [run.whole.group.loss for run, share in zip(runs, shares, strict=True) if share]
        is_corroded = any(losses) or steel.damaged("top", x)[0] > 0
        if not station.section.d or is_corroded or any(0 < share < 1 - 1e-9 for share in shares):
            yield Finding("redistribution", "top", face.x, 1, 0, None, station)
            continue
        strain, counting = station.section.epsilon_s_0, None
        for piece in (piece for piece in layout if piece.place == "top"):
            start, end = counted_length(model, piece)
            if start <= face.inside <= end:
                found = model.sections.strengthened(piece).at(station.section, station.loading)
                strain, counting = found.epsilon_s, piece
        yield Finding("redistribution", "top", face.x, least, strain, counting, station)


def check_shear(
    model: Model, more: tuple[float, ...], layout: Sequence[Piece]
) -> Iterator[Finding]:
    shearing = model.shearing(more)
    for piece in (piece for piece in layout if piece.place == "web"):
        yield from shearing.check_wrap(piece)
    demand = shearing.demand.factored * _unaided(model, shearing.survey, "web", layout)
    number = most_used(demand, shearing.strength)
    sides = max(0.0, float(demand[number])), float(shearing.strength[number])
    x = float(shearing.survey.x[number])
    yield Finding("shear", "web", x, *sides, None, shearing.station(number))


def check_uplift(model: Model) -> Iterator[Finding]:
    """Only where the member merely rests. The dead load is the limit, as it holds it down."""
    lifting = model.demands.lifting
    for support in model.member.supports:
        D, L = float(lifting.D[support.node]), float(lifting.L[support.node])
        if (support.kind == "bearing" or not support.width) and max(D, L) > 0:
            holding = max(0.0, -model.code.loads.factored(D, 0.0))
            pull = float(lifting.factored[support.node]) + holding
            yield Finding("uplift", "bottom", support.x, pull, holding, None, support)


def check_fire(model: Model, survey: Survey) -> Iterator[Finding]:
    for face in FACES:
        bending = survey.bending[face]
        demand = model.code.loads.fire(bending.moments.elastic.D, bending.moments.elastic.L)
        strength = np.maximum(model.sections.along(face, "M_n_fire")[survey.segment], bending.plain)
        number = most_used(demand, strength)
        [station] = stations_at(model, survey, face, np.array([number]))
        sides = max(0.0, float(demand[number])), float(strength[number])
        yield Finding("fire", face, station.x, *sides, None, station)


def check_deflection(model: Model) -> Iterator[Finding]:
    member = model.member
    long_term_limit = member.long_term_limit if member.sustained_live else None
    if not (member.deflection_limit or long_term_limit):
        return
    for sag in (sag for sag in deflections(model) if sag.is_known):
        length, x = member.spans[sag.span], sag.total.x
        face = "top" if member.is_cantilever(sag.span) else "bottom"
        if member.deflection_limit:
            limit = length / member.deflection_limit
            yield Finding("deflection", face, x, sag.delta_L, limit, None, sag)
        if long_term_limit:
            delta = (1 + sag.creep_factor) * sag.delta_L
            yield Finding("long_term", face, x, delta, length / long_term_limit, None, sag)


def check_regardless(model: Model) -> Iterator[Finding]:
    """What no FRP can change."""
    yield from check_uplift(model)
    if model.member.f_y_fire_share is not None:
        survey = model.survey()
        yield from survey.once(("fire",), lambda: list(check_fire(model, survey)))
    yield from check_deflection(model)


class Assessment:
    """`worst` has the governing finding of each check that applies, by its key in CHECKS."""

    def __init__(self, model: Model, layout: Sequence[Piece]) -> None:
        self.model, self.layout = model, in_order(layout)
        counted = (counted_length(model, x) for x in self.layout if x.place != "clamp")
        self.more = tuple(x for extent in counted for x in extent)
        self.survey = survey = model.survey(self.more)
        # Most other readings of a member change only its shear, so the bending is remembered.
        key = "bending", self.layout, model.member.install_share
        self.findings = [
            *survey.once(key, lambda: list(check_bending(model, survey, self.layout))),
            *check_shear(model, self.more, self.layout),
            *(
                x
                for y in self.layout
                if y.is_laminate
                for x in check_placing(model, y, self.layout)
            ),
            *check_regardless(model),
        ]
        worst = {finding.check: finding for finding in _worst_of_each(iter(self.findings))}
        self.worst = {check: worst[check] for check in CHECKS if check in worst}

    @cached_property
    def failures(self) -> list[Finding]:
        return [finding for finding in self.worst.values() if not finding.passes]

    @property
    def passes(self) -> bool:
        return not self.failures

    def of_kind(self, check: str) -> list[Finding]:
        return [finding for finding in self.findings if finding.check == check]

    def sides(self, check: str) -> tuple[Quantity | float, Quantity | float]:
        """The demand and the limit of one governing finding, with their unit."""
        finding = self.worst[check]
        by_shear = check == "cut_off" and finding.detail.governed_by == "shear"
        unit = N if by_shear else CHECKS[check].unit
        return (
            (finding.demand * unit, finding.limit * unit)
            if unit
            else (finding.demand, finding.limit)
        )

    def record(self, sheet: Sheet, check: str) -> float | None:
        """Make one governing finding a check of the sheet, and give its utilisation, if any."""
        name, unit, governs = CHECKS[check]
        if unit is None and not self.worst[check].limit:  # a rule that is simply kept or broken
            sheet.check(name, self.worst[check].passes)
            return None
        return sheet.check(name, *self.sides(check), governs=governs)

    def as_checks(self) -> list[Check]:
        """For a sheet that tries another reading of its inputs."""
        return [
            Check(
                CHECKS[check].name,
                "pass" if finding.passes else "fail",
                finding.utilisation if finding.limit > 0 else None,
                governs=CHECKS[check].governs,
            )
            for check, finding in self.worst.items()
        ]
