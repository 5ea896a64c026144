"""What the drawing did not say: the other readings under which a layout is checked again."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from frpbook.inputs.readings import Changes, Reading, as_toml
from frpbook.member.bars import Run
from frpbook.member.checks import Assessment
from frpbook.member.ends import crossed_on_top
from frpbook.member.model import Model
from frpbook.member.records import FACES, HAIR, BarGroup, Support
from frpbook.symbols import listed
from frpbook.units import mm

Rows = list[dict[str, Any]]
_BRITTLE_FINISHES, _OTHER_FINISHES = 480, 240  # limits on the span over the long-term deflection


def _support_with(support: Support, **cells: str) -> Changes:
    def edit(rows: Rows | None) -> Rows:
        rows = rows or []
        for row in (row for row in rows if row["at"] == support.name):
            row |= cells
            return rows
        return [*rows, {"at": support.name, **cells}]

    return {"supports": edit}


def _kind_readings(assessment: Assessment, support: Support) -> Iterator[Reading]:
    model = assessment.model
    member, name = model.member, support.name
    kinds = ["wall", "girder"] if member.is_slab else ["column", "wall", "girder"]
    if member.end_at(support.node) != "fixed":
        kinds.append("bearing")
    answers = {f"A {kind}": _support_with(support, kind=kind) for kind in kinds}

    def remedy(kind: str) -> str:
        *some, last = (f'"{other}"' for other in kinds if other != kind)
        others = " or ".join(filter(None, [", ".join(some), last]))
        row = as_toml({"at": name, "kind": kind})
        return f"If so, give supports the row {row}. If not, give its kind as {others}."

    girder = f"Is support {name} a girder, so that the shear is taken at its face and not at d?"
    yield Reading(girder, answers["A girder"], answers, remedy("girder"))
    if "bearing" in kinds and support.width and model.demands.lifting.factored[support.node] > 0:
        rests = f"Does the member only rest on support {name}, with nothing to hold it down?"
        yield Reading(rests, answers["A bearing"], answers, remedy("bearing"), together=False)
    if support.standing == "column" and support in crossed_on_top(model, assessment.layout):
        wall = f"Is support {name} a wall, so that a wall stands in the way of the top laminate?"
        yield Reading(wall, answers["A wall"], answers, remedy("wall"), together=False)


def _above_readings(assessment: Assessment) -> Iterator[Reading]:
    model = assessment.model
    for support in (x for x in crossed_on_top(model, assessment.layout) if x.standing is None):
        what = "wall" if model.member.is_slab or support.kind == "wall" else "column"
        answers = {x.capitalize(): _support_with(support, above=x) for x in ("yes", "no")}
        row = as_toml({"at": support.name, "above": "yes"})
        yield Reading(
            f"Does a {what} stand on support {support.name}, where a top laminate crosses it?",
            answers["Yes"],
            answers,
            f'If so, give supports the row {row}. If not, give above = "no".',
        )


def _anchorage_reading(model: Model) -> Iterator[Reading]:
    cut = (bar for bar in model.steel.bars if bar.cut_start or bar.cut_end)
    short = [bar for bar in cut if bar.l_d < bar.code_length - HAIR]
    if short:
        most = max(bar.code_length / bar.group.diameter for bar in short)
        yield Reading(
            f"Do the cut bars need the code's development length, up to {most:.0f} diameters, and "
            f"not bar_anchorage = {model.member.bar_anchorage:g}?",
            {"bar_anchorage": None},
            remedy='If so, give bar_anchorage = "none". If they are hooked, or you have shown that '
            'less will do, add "bar_anchorage" to confirmed.',
            confirm="bar_anchorage",
        )


def _long_term_reading(model: Model) -> Iterator[Reading]:
    member = model.member
    has_live_load = any(load.force for load in member.live)
    if member.sustained_live and member.long_term_limit is None and has_live_load:
        limits = {"Brittle finishes": _BRITTLE_FINISHES, "Others": _OTHER_FINISHES, "None": 0}
        yield Reading(
            "Does the member carry brittle finishes, which creep under its sustained load could "
            "crack?",
            {"long_term_limit": _BRITTLE_FINISHES},
            {label: {"long_term_limit": limit} for label, limit in limits.items()},
            f"If so, give long_term_limit = {_BRITTLE_FINISHES}. Give {_OTHER_FINISHES} for other "
            "finishes, or 0 if nothing is attached.",
        )


def crowded(model: Model, face: str, layers: int = 1) -> list[BarGroup]:
    """The counted bars, with no depth of their own, that do not fit in so many layers."""
    member = model.member
    link = max((x.diameter for x in member.bars if x.place == "stirrups"), default=0)
    room = member.shape.b_w - 2 * (member.shape.cover + link)

    def is_loose(run: Run) -> bool:
        group = run.whole.group
        return group.place == face and bool(group.count) and not group.has_own_depth

    runs = [run for run in model.steel.runs if is_loose(run)]
    found: dict[BarGroup, None] = {}
    for x in {run.whole.group.extent.start + 1 for run in runs}:
        here = [
            run for run in runs if run.whole.group.extent.start < x < run.whole.group.extent.end
        ]
        sizes = [y.diameter for y in (run.whole.group for run in here) for _ in range(y.count or 0)]
        gap = model.code.bars.least_gap(max(sizes, default=0))
        if sum(sizes) + (len(sizes) - layers) * gap > layers * room + HAIR:
            found |= {part.group: None for run in here for part in run.parts}
    return sorted(found, key=lambda group: group.row)


def _bars_with(column: str, cells: dict[int, Any]) -> Changes:
    """`cells` has the new cell of some rows, by their numbers."""

    def edit(rows: Rows) -> Rows:
        return [row | {column: cells[n]} if n in cells else row for n, row in enumerate(rows, 1)]

    return {"bars": edit}


def rows_text(numbers: Sequence[int]) -> str:
    return f"{'row' if len(numbers) == 1 else 'rows'} {listed([str(n) for n in numbers])}"


def _layer_readings(model: Model) -> Iterator[Reading]:
    for face in FACES:
        largest = {x.row: x for x in sorted(crowded(model, face), key=lambda x: x.diameter)}
        if not largest:
            continue

        def depths(more: Callable[[BarGroup], float], groups: Any = largest) -> dict[int, str]:
            return {row: f"{x.depth + more(x):.6g} mm" for row, x in sorted(groups.items())}

        one = depths(lambda _: 0)
        two = depths(lambda x: (x.diameter + model.code.bars.least_gap(0)) / 2)
        lines = listed([f'depth = "{depth}" in row {row}' for row, depth in two.items()])
        answers = {"Two layers": _bars_with("depth", two), "One layer": _bars_with("depth", one)}
        yield Reading(
            f"Do the {face} bars of {rows_text(list(two))} lie in two layers? They do not fit one, "
            f"in a web {model.member.shape.b_w * mm} wide.",
            answers["Two layers"],
            answers,
            f"If so, give {lines} of bars. If not, give the depth of their one layer.",
        )


def _stirrup_reading(assessment: Assessment) -> Iterator[Reading]:
    """As in the shear sheet: stirrups more than d/2 apart are also tried at half their strength."""
    survey, losses = assessment.survey, {}
    for group in (group for group in assessment.model.member.bars if group.place == "stirrups"):
        webs = set(survey.web_number[survey.within(group.extent)].tolist())
        depths = [survey.webs[number].d for number in webs]
        if any(d / 2 + HAIR < (group.spacing or 0) <= d for d in depths):
            losses[group.row] = round(min(0.9, (1 + group.loss) / 2), 4)
    if losses:
        lines = listed([f"loss = {loss:g} in row {row}" for row, loss in losses.items()])
        yield Reading(
            f"Do the stirrups of {rows_text(list(losses))} carry only half their share, being more "
            "than d/2 apart?",
            _bars_with("loss", losses),
            remedy=f'To design for that, give {lines} of bars, and add "bars" to confirmed. To '
            'count them in full, only add "bars" to confirmed.',
            confirm="bars",
        )


def other_readings(assessment: Assessment) -> list[Reading]:
    model = assessment.model
    unknown = (support for support in model.member.supports if not support.kind)
    return [
        *(reading for support in unknown for reading in _kind_readings(assessment, support)),
        *_above_readings(assessment),
        *_anchorage_reading(model),
        *_long_term_reading(model),
        *_layer_readings(model),
        *_stirrup_reading(assessment),
    ]
