"""The governing sections: where their loads come from, and the section sheets' runs for them."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from frpbook.member.bars import Developed
from frpbook.member.checks import Assessment
from frpbook.member.deflection import Deflection
from frpbook.member.laminates import Station
from frpbook.member.model import Model
from frpbook.member.pieces import Finding, Piece, governing
from frpbook.member.records import SENSE
from frpbook.member.sections import NO_FRP
from frpbook.member.tables import ACTIONS, Table, case_name, units
from frpbook.member.words import at
from frpbook.symbols import Verbatim, listed
from frpbook.units import N, mm

_STRENGTHS = ("flexure", "shear")
_OF_SECTIONS = (*_STRENGTHS, "limit", "steel", "concrete", "creep", "shear_limit")
_PER_STRIP = ("b", "b_w", "A_s", "A_s_prime", "M_DL", "M_LL", "M_install", "M_u_given")


class Worked(NamedTuple):
    """One section whose working is printed."""

    title: str
    finding: Finding
    inputs: dict[str, Any]  # of the shear sheet if the finding's place is "web", else of flexure

    @property
    def in_shear(self) -> bool:
        return self.finding.place == "web"

    @property
    def has_frp(self) -> bool:
        return self.finding.piece is not None


def _weight(piece: Piece) -> dict[str, Any]:
    weight = piece.product.areal_weight
    return {"areal_weight": f"{weight:.6g} g/m2"} if weight else {}


def _worked(model: Model, finding: Finding) -> Worked:
    station, piece, sections = finding.detail, finding.piece, model.sections
    title = f"{ACTIONS[finding.place].capitalize()} at {at(finding.x)}"
    title += ", with FRP" if piece else ", without FRP"
    if finding.place == "web":
        frp = sections.wrap_inputs(piece) | _weight(piece) if piece else {"layout": "continuous"}
        return Worked(title, finding, station.web.inputs | station.inputs | frp)
    frp = sections.laminate_inputs(piece) | _weight(piece) if piece else NO_FRP
    inputs = station.section.inputs | station.loading._asdict() | frp
    derived = model.code.loads.factored(station.loading.M_DL, station.loading.M_LL)
    if abs(derived - station.M_u) > 1e-6 * derived + 1:
        inputs["M_u_given"] = max(0.0, station.M_u)
    if finding.check == "fire":
        title = f"Fire at {at(finding.x)}"
        inputs["f_y_fire_share"] = model.member.f_y_fire_share
    if piece and piece.s_f and piece.product.is_grooved:  # the sheet takes whole bars
        count = min(50, max(1, round(inputs["n_bars"])))
        scale = count / inputs["n_bars"]
        inputs |= {x: inputs[x] * scale for x in _PER_STRIP if x in inputs} | {"n_bars": count}
        title += f", for a strip {inputs['b'] * mm} wide"
    return Worked(title, finding, inputs)


def _has_bars(finding: Finding) -> bool:
    station = finding.detail
    return bool(station.web.d if finding.place == "web" else station.section.d)


def _is_plain(assessment: Assessment, finding: Finding) -> bool:
    """Whether its strength is that of plain concrete, which no section sheet gives."""
    return finding.piece is None and finding.limit == assessment.survey.ground.plain_strength


def worked_sections(assessment: Assessment) -> list[Worked]:
    """The governing one in flexure and in shear come first, and then any others that matter."""
    findings = [
        finding
        for finding in assessment.findings
        if finding.check in _OF_SECTIONS and finding.demand > 0 and _has_bars(finding)
        if not _is_plain(assessment, finding)
    ]
    in_shear = [finding for finding in findings if finding.place == "web"]
    chosen = [governing(x for x in findings if x.place != "web"), governing(in_shear)]
    for place in ACTIONS:
        own = [finding for finding in findings if finding.place == place]
        chosen.append(governing(x for x in own if x.check in _STRENGTHS))
        chosen.append(governing(x for x in own if x.check in _STRENGTHS and x.piece))
        chosen.append(governing(x for x in own if x.piece))
    fire = assessment.worst.get("fire")
    if fire and _has_bars(fire) and not _is_plain(assessment, fire):
        chosen.append(fire)

    kept: list[Finding] = []
    for finding in filter(None, chosen):
        apart = assessment.model.member.shape.h if finding.passes else 0
        alike = (x for x in kept if (x.place, x.piece) == (finding.place, finding.piece))
        if finding.check == "fire" or all(abs(x.x - finding.x) > apart for x in alike):
            kept.append(finding)
    return [_worked(assessment.model, finding) for finding in kept]


def leading(sections: list[Worked]) -> tuple[list[Worked], list[Worked]]:
    """Those that govern flexure and shear, which a brief memo prints; and the rest."""
    first = [next((x for x in sections if x.in_shear == kind), None) for kind in (False, True)]
    rest = [section for section in sections if all(section is not x for x in first)]
    return [section for section in first if section], rest


class Derived(NamedTuple):
    """A section's dead and live effect, from its span's end moments and loads."""

    table: Table
    D: float
    L: float


def _pattern(cases: list[int]) -> str:
    if not cases:
        return "No live load adds to it"
    spans = listed([str(case) for case in cases])
    return f"The live load is on {'span' if len(cases) == 1 else 'spans'} {spans}"


def _free_body(model: Model, case: int, span: int, x: float) -> tuple[float, float, float]:
    """Of the span taken as simply supported: its left reaction, the load left of x, and that
    load's moment about x.
    """
    effects, point = model.analysis.elastic, np.array([x])
    if case not in (0, span + 1):
        return 0.0, 0.0, 0.0
    simple = effects.live if case else effects.dead
    reaction, along = float(simple.reactions[span, 0]), x - float(effects.frame.nodes[span])
    return (
        reaction,
        reaction - float(simple.shear(point)[0]),
        reaction * along - float(simple.moment(point)[0]),
    )


def derived(model: Model, finding: Finding, version: int | None = None) -> Derived:
    """`version` is 0 for the elastic analysis, and 1 for the redistributed one. In shear it is
    whichever governs.
    """
    in_shear, x, shown = finding.place == "web", finding.detail.x, units()
    point = np.array([x])
    choices = [
        (number, effects, sense, (effects.shear if in_shear else effects.moment)(point))
        for number, effects in enumerate(model.analysis.versions)
        if in_shear or number == (version or 0)
        for sense in ((1, -1) if in_shear else (SENSE[finding.place],))
    ]
    number, effects, sense, values = max(
        choices, key=lambda choice: model.demands.envelope(choice[3], choice[2]).factored[0]
    )
    span = int(effects.frame.span_of(point)[0])
    loaded = [case for case in range(1, len(values)) if sense * values[case, 0] > 0]
    rows = []
    for case in (0, *loaded):
        R_0, W, moment = _free_body(model, case, span, x)
        last = [W, values[case, 0]] if in_shear else [moment, values[case, 0]]
        ends = map(shown.moment, effects.end_moments[case, span])
        cells = map(shown.shear if in_shear else shown.moment, last)
        rows.append([case_name(case), *ends, shown.shear(R_0), *cells])

    a, length = at(x - effects.frame.nodes[span]), at(effects.frame.spans[span])
    if in_shear:
        columns, equation = ["$W$", "$V$"], "$V = (M_r - M_l)/L + R_0 - W$, where $W$ is"
    else:
        columns = ["$W c$", "$M$"]
        equation = "$M = M_l + (M_r - M_l)\\,a/L + R_0 a - W c$, where $W c$ is the moment of"
    which = "Redistributed" if number else "Elastic"
    caption = (
        f"{which} {'shear' if in_shear else 'moment'} at {at(x)}, which is a = {a} along span "
        f"{span + 1}, of L = {length}; in {shown.force_name} and {shown.moment_name}. {equation} "
        f"the load on that length, and $R_0$ is the left reaction of a simple span. "
        f"{_pattern(loaded)}"
    )
    table = Table(["Load", "$M_l$", "$M_r$", "$R_0$", *columns], rows, caption)
    envelope = model.demands.envelope(values, sense)
    return Derived(table, float(envelope.D[0]), float(envelope.L[0]))


def cut_bars_at(model: Model, station: Station, face: str) -> list[tuple[Developed, float]]:
    """The cut bars of one face that reach a section, each with its distance from the cut."""
    point, found = np.array([station.x]), []
    for run in (run for run in model.steel.runs if run.whole.group.place == face):
        apart = sum(float(part.share(point, model.code.bars)[0]) for part in run.parts)
        as_one = float(run.whole.share(point, model.code.bars)[0]) > apart
        for bar in [run.whole] if as_one else run.parts:
            inside = float(bar.from_cut(point)[0])
            if 0 < inside < np.inf:
                found.append((bar, inside))
    return sorted(found, key=lambda pair: pair[1] / (pair[0].l_d or 1))


def shares(model: Model, finding: Finding) -> Table | None:
    station, rows = finding.detail, []
    point = np.array([station.x])
    damaged = float(model.steel.damaged(finding.place, point)[0])
    cut = cut_bars_at(model, station, finding.place) if finding.place != "web" else []
    whole = [x for x in model.steel.bars if not (x.cut_start or x.cut_end)]
    for bar, inside in [*cut, *((x, 0) for x in whole if x.group.place == finding.place)]:
        group, share = bar.group, float(bar.share(point, model.code.bars)[0])
        loss = max(damaged, group.loss)
        lengths = [inside * mm, bar.idle * mm, bar.l_d * mm] if inside else [None] * 3
        area = group.area * share * (1 - loss) * mm**2
        rows.append([Verbatim(group.text), group.area * mm**2, *lengths, share, loss or None, area])
    header = ["Bars", "Area", "From its cut end", "Idle length", "l_d", "Share", "Loss", "Counts"]
    caption = f"The {finding.place} bars that count at {at(station.x)}"
    return Table(header, rows, caption) if cut or (damaged and rows) else None


def derivations(model: Model, finding: Finding) -> Iterator[Table]:
    """The tables that lead to one section's loads and bars."""
    yield derived(model, finding).table
    if finding.place != "web" and len(model.analysis.versions) > 1:
        yield derived(model, finding, 1).table
    if table := shares(model, finding):
        yield table


def stiffness(sag: Deflection) -> Table:
    rows = [
        [
            name,
            at(x.x),
            x.M_a * N * mm,
            x.M_cr * N * mm,
            *(y * mm**4 for y in (x.I_g, x.I_cr, x.I_e)),
        ]
        for name, point in (("D", sag.dead), ("D + L", sag.total))
        for x in point.stiffness.sections
    ]
    caption = (
        f"The stiffness of span {sag.span + 1}, with no FRP counted. "
        f"{_pattern([span + 1 for span in sag.loaded])}"
    )
    return Table(["Load", "$x$", "M_a", "M_cr", "I_g", "I_cr", "I_e"], rows, caption)


def gross_deflections(model: Model, sag: Deflection) -> Table:
    is_cantilever = model.member.is_cantilever(sag.span)
    rows = [
        [name, at(x.x), x.M_l * N * mm, x.M_r * N * mm]
        + [y * mm for y in ((x.own, x.turned) if is_cantilever else (x.simple, x.own))]
        for name, x in (("D", sag.dead), ("D + L", sag.total), ("L", sag.live))
    ]
    gross = model.sections.gross["bottom"]
    caption = f"Deflections with the gross stiffness, E_c = {gross.E_c * N / mm**2}. "
    if is_cantilever:
        caption += "The tip moves by $y$ with its root held, and by $z$ as the root turns"
        return Table(["Load", "$x$", "M_l", "M_r", "$y$", "$z$"], rows, caption)
    caption += (
        "$y_0$ is a simple span's. At a share $s$ of the span, "
        "$y = y_0 + L^2 s (1 - s) [M_l (2 - s) + M_r (1 + s)] / (6 E_c I_g)$"
    )
    return Table(["Load", "$x$", "M_l", "M_r", "$y_0$", "$y$"], rows, caption)
