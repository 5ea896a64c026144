"""The tables of a member's page, from its loads to its checks. Each gives a `Table` or None."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from frpbook.display import unit_system, utilisation_text
from frpbook.member.checks import CHECKS, Assessment
from frpbook.member.model import Model
from frpbook.member.pieces import marks_of
from frpbook.member.reading import is_on_floor
from frpbook.member.records import Extent
from frpbook.member.results import UNITS, reaction_rows
from frpbook.member.survey import first_greatest, ratio
from frpbook.member.words import at, load_text
from frpbook.symbols import Verbatim
from frpbook.units import MPa, N, ft, kip, kN, m, magnitude, mm

ACTIONS = {"bottom": "sagging", "top": "hogging", "web": "shear"}


class Table(NamedTuple):
    header: Sequence[str]
    rows: Sequence[Sequence[Any] | str]
    caption: str


class Units(NamedTuple):
    """For a table of bare numbers."""

    force: float  # in N
    length: float  # in mm
    force_name: str
    length_name: str

    @property
    def moment_name(self) -> str:
        return f"{self.force_name}·{self.length_name}"

    def moment(self, value: float, power: int = 1) -> str:
        return f"{round(value / (self.force * self.length**power), 2) + 0.0:.2f}"

    def shear(self, value: float) -> str:
        return self.moment(value, 0)


def units() -> Units:
    if unit_system() == "US":
        return Units(magnitude(kip), magnitude(ft), "kip", "ft")
    return Units(magnitude(kN), magnitude(m), "kN", "m")


def case_name(case: int) -> str:
    return f"Live {case}" if case else "Dead"


def supports(model: Model) -> Table:
    member, rows = model.member, []
    for support in member.supports:
        restraint = {"fixed": "fixed"}.get(member.end_at(support.node), "none")
        if support.columns:
            heights = [f"{at(getattr(support, side))} {side}" for side in support.columns]
            restraint = f"{support.breadth * mm} across, {' and '.join(heights)}"
        standing = support.standing or "not said"
        if standing == "column":
            standing = f"a column {support.standing_breadth * mm} across"
        kind = support.kind or "not said"
        rows.append([support.name, at(support.x), kind, support.width * mm, restraint, standing])
    header = ["Support", "$x$", "Kind", "Width", "Restraint against turning", "On it"]
    return Table(header, rows, "The supports, as they are taken")


def supports_text(model: Model) -> str:
    """For the first sheet."""
    alike: dict[str, list[str]] = {}
    for name, _, kind, width, restraint, standing in supports(model).rows:  # type: ignore[str-unpack]
        words = f"{'of unsaid kind' if kind == 'not said' else kind}, {width} wide"
        words += {"none": ", free to turn", "fixed": ", fixed"}.get(restraint, f", {restraint}")
        words += {"not said": "", "nothing": ", with nothing on it", "wall": ", under a wall"}.get(
            standing, f", under {standing}"
        )
        alike.setdefault(words, []).append(name)
    parts = "; ".join(f"{', '.join(names)}: {words}" for words, names in alike.items())
    return f"Supports {parts}."


def bars(model: Model) -> Table:
    steel, rows = model.steel, []
    run_of = {part.group: run for run in steel.runs for part in run.parts}
    developed = {bar.group: bar for bar in steel.bars}
    for group in model.member.bars:
        row = [group.row, group.place, Verbatim(group.text), group.area * (1 - group.loss) * mm**2]
        if group not in developed:
            rows.append([*row, None, None, None])
            continue
        bar, parts = developed[group], [part.group for part in run_of[group].parts]
        start = "lapped" if group != parts[0] else "cut" if bar.cut_start else "anchored"
        end = "lapped" if group != parts[-1] else "cut" if bar.cut_end else "anchored"
        rows.append([*row, group.depth * mm, bar.l_d * mm, f"{start}, {end}"])
    header = ["Row", "Place", "Bars", "Area", "Face to centre", "l_d", "Its two ends"]
    return Table(header, rows, "The bars. An area allows for its row's loss, and not for damage")


def loads(model: Model, inputs: Mapping[str, Any]) -> Table:
    member, width = model.member, at(magnitude(inputs["tributary_width"] or inputs["b"]))
    own, *dead = member.dead
    applied = {"dead": iter(dead), "live": iter(member.live)}
    rows: list[list[Any]] = [["dead", "Self-weight", own.size * N / mm, at(0), at(own.end)]]
    for row in inputs["loads"]:
        load = next(applied[row.kind])
        if load.is_point:
            rows.append([row.kind, "As given", load.size * N, at(load.start), None])
            continue
        given = [size for size in (row.load, row.load_end) if size is not None]
        sources = [f"{load_text(x)} × {width}" if is_on_floor(x) else "As given" for x in given]
        sizes = dict.fromkeys(str(size * N / mm) for size in (load.size, load.size_end))
        working = " to ".join(dict.fromkeys(sources))
        rows.append([row.kind, working, " to ".join(sizes), at(load.start), at(load.end)])
    return Table(["Kind", "From", "On the member", "Start", "End"], rows, "Service loads")


def end_moments(model: Model) -> Table | None:
    frame, shown = model.analysis.frame, units()
    held = [
        (span, end, face.support.name)
        for span in range(len(frame.spans))
        for end, face in enumerate(model.member.faces[2 * span : 2 * span + 2])
        if face.support and frame.is_restrained(face.node)
        # With no column the two sides of a joint are equal, so one is enough.
        if end or span == 0 or frame.restraints[face.node]
    ]
    if not held:
        return None
    names = [name for *_, name in held]
    header = [f"{x}, {('right', 'left')[end]}" if names.count(x) > 1 else x for _, end, x in held]
    rows = [
        [case_name(case), *(shown.moment(moments[span, end]) for span, end, _ in held)]
        for case, moments in enumerate(model.analysis.elastic.end_moments)
    ]
    caption = (
        f"Elastic moments at the supports' centres, in {shown.moment_name}. Live 1 is the live "
        "load on span 1 alone"
    )
    return Table(["Load", *header], rows, caption)


def _dead_and_live(values: Any) -> dict[str, Any]:
    return {"Dead": values[0], "All live": values[1:].sum(axis=0)}


def slope_deflection(model: Model) -> Table | None:
    frame, solution, shown = model.analysis.frame, model.analysis.solution, units()
    if not solution.moments.any() or all(map(frame.is_cantilever, range(len(frame.spans)))):
        return None
    fixed, turns, moments = map(_dead_and_live, solution)
    rows = []
    for span, length in enumerate(frame.spans):
        for name in fixed:
            slopes = [shown.moment(x, 2) for x in turns[name][span : span + 2]]
            working: list[Any] = [*map(shown.moment, fixed[name][span]), *slopes]
            working = [None] * 4 if frame.is_cantilever(span) else working
            rows.append(
                [span + 1, name, at(length), *working, *map(shown.moment, moments[name][span])]
            )
    header = [
        "Span",
        "Load",
        "$L$",
        "$F_l$",
        "$F_r$",
        r"$EI\theta_l$",
        r"$EI\theta_r$",
        "$M_l$",
        "$M_r$",
    ]
    caption = (
        f"The moments at the ends of each span, in {shown.moment_name}; $EI\\theta$ is in "
        f"{shown.moment_name}²"
    )
    return Table(header, rows, caption)


def joint_sides(model: Model) -> list[tuple[str, str, float, float, float]]:
    """For each joint that can turn, and each load: M on its left, M on its right, and k EI θ."""
    frame, solution, sides = model.analysis.frame, model.analysis.solution, []
    turns, moments = _dead_and_live(solution.rotations), _dead_and_live(solution.moments)
    for support in model.member.supports:
        node, stiffness = support.node, frame.restraints[support.node] or 0.0
        for name in turns if frame.is_restrained(node) and stiffness < np.inf else ():
            left = moments[name][node - 1, 1] if node else 0.0
            right = moments[name][node, 0] if node < len(frame.spans) else 0.0
            sides.append((support.name, name, left, right, stiffness * turns[name][node]))
    return sides


def joints(model: Model) -> Table | None:
    """Only for a frame: with no columns, the table of the spans shows that each joint balances."""
    frame, shown = model.analysis.frame, units()
    stiffness = {x.name: frame.restraints[x.node] or 0 for x in model.member.supports if x.columns}
    rows = [
        [name, load, f"{stiffness.get(name, 0) * shown.length:.4g}"]
        + [shown.moment(x) for x in (left, right, left - right, taken)]
        for name, load, left, right, taken in joint_sides(model)
    ]
    header = ["Joint", "Load", "$k$", "On its left", "On its right", "Difference", r"$k\,EI\theta$"]
    I_g = model.sections.gross["bottom"].I_g * mm**4
    caption = (
        f"Both sides of each joint's equation, in {shown.moment_name}. With I = {I_g}, "
        f"$k = \\sum 4 I_c / (I H)$ is in 1/{shown.length_name}"
    )
    return Table(header, rows, caption) if stiffness else None


def reactions(model: Model) -> Table:
    names = {
        "support": "Support",
        "dead": "Dead",
        "live_max": "Most live",
        "live_min": "Least live",
    }
    names |= {"M_below": "Moment below", "M_above": "Moment above"}
    rows = reaction_rows(model)
    used = [key for key in names if any(key in row for row in rows)]
    caption = "Reactions, not factored" + (". The columns' moments are factored" * (len(used) > 4))
    return Table(
        [names[key] for key in used], [[row.get(x) for x in used] for row in rows], caption
    )


def weak_stretches(model: Model) -> Table:
    survey, shearing, rows = model.survey(), model.shearing(), []
    sides = {face: (x.demand, x.strength) for face, x in survey.bending.items()}
    sides["web"] = shearing.demand.factored, shearing.strength
    for place, (demand, strength) in sides.items():
        ratios, rooms = ratio(demand, strength), model.member.rooms(place)
        weak = [x for room in rooms for x in survey.stretches(demand - strength, room)]
        for stretch in weak or ([Extent(0, model.member.length)] if ratios.any() else []):
            inside = survey.within(stretch)
            n = inside.start + first_greatest(ratios[inside])
            where = f"{at(stretch.start)} to {at(stretch.end)}" if weak else "nowhere"
            pair = [float(x[n]) * UNITS[place] for x in (demand, strength)]
            action = ACTIONS[place].capitalize()
            rows.append([action, where, at(survey.x[n]), *pair, utilisation_text(ratios[n])])
    header = ["Action", "Too weak", "Worst at", "Factored", "Bare strength", "Ratio"]
    return Table(header, rows, "The governing sections of the bare member")


def layout(assessment: Assessment, is_designed: bool) -> Table | None:
    sections, rows = assessment.model.sections, []
    for piece, mark in marks_of(assessment.layout).items():
        width = piece.w_f and piece.w_f * mm
        if piece.count and piece.count > 1:
            width = f"{piece.count} × {piece.one_width * mm}"
        l_df = sections.development_length(piece) * mm if piece.is_laminate else None
        spacing = piece.s_f and piece.s_f * mm
        rows.append(
            [mark, piece.place, *map(at, piece.extent), piece.n_plies, width, spacing, l_df]
        )
    header = ["Mark", "Place", "Start", "End", "Plies", "Width", "Spacing", "l_df"]
    how = "designed" if is_designed else "given"
    return (
        Table(header, rows, f"The layout, as {how}. Ends are the outermost ply's") if rows else None
    )


def options(rows: Sequence[Mapping[str, Any]]) -> Table | None:
    shown = [
        [
            row["place"],
            Verbatim(row["product"]),
            row["layout"],
            None if row["cost"] is None else f"{row['cost']:.2f}",
            row["fails"] or ("chosen" if row["chosen"] else "passes"),
        ]
        for row in rows
    ]
    caption = "The best that each product can do. A cost includes any clamps, and no waste"
    return (
        Table(["Place", "Product", "Layout", "Cost", "Outcome"], shown, caption) if rows else None
    )


def ends(assessment: Assessment) -> Table | None:
    marks, rows = marks_of(assessment.layout), []
    for finding in assessment.of_kind("cut_off"):
        end = finding.detail.end
        limit = end.shear_limit * N if end.shear_limit < np.inf else None
        clamp = marks.get(finding.detail.clamp)
        where = [at(end.x), at(end.reach.peak), at(end.reach.peak + end.way * end.required)]
        ratio_text = utilisation_text(finding.utilisation)
        rows.append([marks[end.piece], *where, end.shear * N, limit, clamp, ratio_text])
    header = [
        "Mark",
        "Ends at",
        "Peak at",
        "Must reach",
        "Shear there",
        "0.67 V_c",
        "Clamp",
        "Ratio",
    ]
    return Table(header, rows, "The ends of the laminates") if rows else None


def clamps(assessment: Assessment) -> Table | None:
    marks, rows = marks_of(assessment.layout), []
    for clamping in (x.detail for x in assessment.of_kind("cut_off") if x.detail.clamp):
        clamp, found = clamping.clamp, clamping.sizing
        leg = clamp.n_plies * clamp.product.thickness
        forces = [found.A_f * mm**2, found.f_fe * MPa, found.epsilon_a, found.A_f_anchor * mm**2]
        rows.append([marks[clamp], *forces, leg * mm, found.w_anchor * mm, clamping.provided * mm])
    header = [
        "Mark",
        "A_f",
        "f_fe",
        "epsilon_a",
        "A_f_anchor",
        "One leg",
        "Width needed",
        "Provided",
    ]
    caption = (
        "The clamps, by the flexure sheet. A_f_anchor is A_f f_fe over the wrap's modulus times "
        "epsilon_a, with f_fu for f_fe in the 2008 edition. Two legs give it, inside the "
        "outermost ply"
    )
    return Table(header, rows, caption) if rows else None


def governing_sections(assessment: Assessment) -> Table:
    of_sections = ("flexure", "limit", "steel", "concrete", "creep", "shear", "shear_limit")
    marks = marks_of(assessment.layout)
    rows = [
        [
            CHECKS[check].name,
            at(finding.x),
            None if check == "uplift" else ACTIONS[finding.place],
            marks[finding.piece] if finding.piece else "none" if check in of_sections else None,
            utilisation_text(finding.utilisation) if finding.limit > 0 else None,
        ]
        for check, finding in assessment.worst.items()
    ]
    return Table(["Check", "At", "In", "FRP", "Utilisation"], rows, "Where each check governs")
