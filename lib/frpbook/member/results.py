"""The tables that a member reports among its results, and its figures for the bare member."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from frpbook.drawing import MemberWorks, cutting_list
from frpbook.drawing.tables import laminate_text, wrap_text
from frpbook.mechanics.continuous import peaks
from frpbook.mechanics.frame import Floats
from frpbook.member.advice import option_fault
from frpbook.member.checks import Assessment
from frpbook.member.design import Design, Option
from frpbook.member.laminates import counted_length, stations_under
from frpbook.member.model import Model
from frpbook.member.pieces import marks_of
from frpbook.member.records import FACES
from frpbook.member.survey import ratio
from frpbook.member.works import works_of
from frpbook.units import N, Quantity, mm

Rows = list[dict[str, Any]]
UNITS = {"bottom": N * mm, "top": N * mm, "web": N}


class Bare(NamedTuple):
    """A ratio is None where there is a demand and no strength."""

    M_u_sagging: Quantity
    M_u_hogging: Quantity
    V_u: Quantity
    ratio_flexure: float | None
    ratio_shear: float | None


def bare_member(model: Model) -> Bare:
    bending, shearing = model.survey().bending, model.shearing()
    moments = (max(0.0, float(bending[face].moments.factored.max())) * N * mm for face in FACES)
    in_flexure = max(float(ratio(x.demand, x.strength).max()) for x in bending.values())
    in_shear = float(ratio(shearing.demand.factored, shearing.strength).max())
    ratios = (x if x < np.inf else None for x in (in_flexure, in_shear))
    V_u = float(shearing.demand.factored.max()) * N
    return Bare(next(moments), next(moments), V_u, next(ratios), next(ratios))


def capacities(model: Model) -> tuple[Quantity, Quantity]:
    """A force and a line load that the member can carry, against which a tiny load is doubted."""
    force = float(model.survey().web_strength.max())
    return force * N, force / min(model.member.spans) * N / mm


class Curves(NamedTuple):
    """At each station of the assessment's survey."""

    demand: Floats
    bare: Floats
    strength: Floats  # with the layout


def curves_of(assessment: Assessment) -> dict[str, Curves]:
    """A laminate's strength is interpolated between the sections at which it was checked."""
    model, survey = assessment.model, assessment.survey
    shearing = model.shearing(assessment.more)
    curves = {
        "web": Curves(shearing.demand.factored, shearing.strength, shearing.strength.copy()),
    }
    for face, bending in survey.bending.items():
        bare = np.where(bending.uncracked, np.maximum(bending.bare, bending.plain), bending.bare)
        curves[face] = Curves(bending.moments.factored, bare, bare.copy())
    for piece in (piece for piece in assessment.layout if piece.place != "clamp"):
        counted, (demand, bare, strength) = counted_length(model, piece), curves[piece.place]
        covered = np.zeros(len(survey.x), bool)
        covered[survey.within(counted)] = True
        if piece.place == "web":
            for finding in (x for x in assessment.of_kind("shear") if x.piece == piece):
                alike = survey.web_number == survey.webs.index(finding.detail.web)
                strength[covered & alike] = finding.limit
        elif stations := stations_under(model, survey, piece.place, counted, every=True):
            found = model.sections.strengthened(piece)
            points = sorted((x.x, found.at(x.section, x.loading).phi_M_n) for x in stations)
            covered &= (demand > 0) & (bare > 0) & ~survey.bending[piece.place].uncracked
            strength[covered] = np.interp(survey.x[covered], *np.transpose(points))
    return {place: curves[place] for place in UNITS}


def for_the_figure(
    assessment: Assessment,
) -> tuple[dict[str, float], Floats, dict[str, Curves], dict[str, tuple[str, float, float]]]:
    """The arguments of `figures.member.envelope_figure`."""
    supports = {support.name: support.x for support in assessment.model.member.supports}
    marks = {mark: (x.place, *x.extent) for x, mark in marks_of(assessment.layout).items()}
    return supports, assessment.survey.x, curves_of(assessment), marks


_ENVELOPE = {
    "bottom": ("M_u_sagging", "phi_M_n_0_sagging", "phi_M_n_sagging"),
    "top": ("M_u_hogging", "phi_M_n_0_hogging", "phi_M_n_hogging"),
    "web": ("V_u", "phi_V_n_0", "phi_V_n"),
}


def envelope_rows(assessment: Assessment) -> Rows:
    """At the coarse stations, the peaks and the governing sections.

    The cells are spelt here, as hundreds of quantities would take longer than the design.
    """
    survey, curves = assessment.survey, curves_of(assessment)
    tops = (x for face in FACES for x in peaks(survey.x, curves[face].demand))
    chosen = survey.is_coarse | np.isin(survey.x, [*tops, *(x.x for x in assessment.findings)])
    columns = {"x": [f"{round(x, 3):.12g} mm" for x in survey.x[chosen].tolist()]}
    for place, names in _ENVELOPE.items():
        unit, size = ("kN", 1e3) if place == "web" else ("kN*m", 1e6)
        for name, values in zip(names, curves[place], strict=True):
            numbers = (np.maximum(0, values[chosen]) / size).tolist()
            columns[name] = [f"{number:.12g} {unit}" for number in numbers]
    return [dict(zip(columns, cells, strict=True)) for cells in zip(*columns.values(), strict=True)]


def reaction_rows(model: Model) -> Rows:
    """Each is the extreme of the elastic and the redistributed analysis."""
    versions, rows = np.array(model.demands.reactions), []
    for support in model.member.supports:
        dead, live = versions[:, 0, support.node], versions[:, 1:, support.node]
        row = {
            "support": support.name,
            "dead": float(max(dead, key=abs)) * N,
            "live_max": float(np.maximum(0, live).sum(axis=1).max()) * N,
            "live_min": float(np.minimum(0, live).sum(axis=1).min()) * N,
        }
        joint = float(model.demands.joint_moments.factored[support.node])
        for side, stiffness in support.columns.items():
            row[f"M_{side}"] = joint * stiffness / sum(support.columns.values()) * N * mm
        rows.append(row)
    return rows


def cutting_rows(works: MemberWorks) -> Rows:
    return [
        {
            "mark": cut.mark,
            "place": cut.place,
            "ply": cut.ply,
            "count": cut.count,
            "width": cut.width * mm,
            "length": cut.length * mm,
            "start": cut.start * mm,
            "area": cut.area * mm**2,
        }
        | ({"product": cut.material.name} if cut.material.widths else {})
        for cut in cutting_list(works)
    ]


def area_of(works: MemberWorks, places: Sequence[str]) -> Quantity:
    """All plies, as cut, with no waste."""
    return sum(cut.area for cut in cutting_list(works) if cut.place in places) * mm**2


def _option_text(model: Model, option: Option) -> str:
    works = works_of(model, option.pieces)
    words = [laminate_text(laminate) for laminate in works.laminates]
    words += [wrap_text(wrap) for wrap in works.wraps if wrap.place == "web"]
    if clamps := sum(wrap.place == "clamp" for wrap in works.wraps):
        words.append(f"with {clamps} {'clamp' if clamps == 1 else 'clamps'}")
    return "; ".join(dict.fromkeys(words))


def option_rows(model: Model, design: Design) -> Rows:
    """For each product in each place that needs FRP. A soffit's cost includes its clamps."""
    sold = (option for option in design.options if not option.product.is_typed)
    faults = ((option, option.why_it_fails(model)) for option in sold)
    return [
        {
            "product": option.product.name,
            "place": option.place,
            "layout": _option_text(model, option),
            "cost": None if fault else option.cost(model),
            "fails": option_fault(model, fault),
            "chosen": any(option is chosen for chosen in design.chosen),
        }
        for option, fault in faults
    ]
