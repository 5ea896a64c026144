"""A green PASS is the user's own member's, in every design sheet and by every route."""

import csv
import json
import random
from functools import cache, partial

import pytest

import frpbook
from frpbook import workbook
from frpbook.cli import main
from frpbook.inputs.kinds import spelt
from frpbook.panel import cases
from frpbook.panel.calculator import Calculator
from frpbook.sheet import Choice, Count, Flag, Measure, Number
from frpbook.workbook import catalogue, record
from frpbook.workbook.execute import execute

COMPLETE = {
    "flexural_strengthening": "t_beam",
    "shear_strengthening": "complete_wrap",
    "column_jacket": "square_column",
    "gfrp_beam_aci": "floor_beam",
    "gfrp_beam_ehe": "floor_beam",
}
PASSING = [
    (name, case)
    for name in COMPLETE
    for case, path in catalogue.cases(name).items()
    if "passes" in catalogue.case_title(path)
]


def run(name, *sources):
    return workbook.load(name).run(sources, without=["search"]).result


@cache
def described(name):
    about, defaults = workbook.load(name).describe()
    return about, about.read(defaults)[0]


def other_values(kind, value, chance):
    """Values of an input near `value`."""
    if isinstance(kind, Choice):
        return [x for x in kind.options if x != value]
    if isinstance(kind, Flag):
        return [not value]
    if isinstance(kind, Count):
        return [value + 1] if value else []
    if isinstance(kind, Measure | Number) and value:
        return [value * chance.uniform(0.9, 0.99), value * chance.uniform(1.01, 1.1)]
    return []


def member(name, case):
    """A seeded variant of a passing case, which still passes."""
    inputs, chance = frpbook.load_case(name, case), random.Random(f"{name} {case}")
    about = described(name)[0]
    for key, value in about.read(inputs)[0].items():
        if isinstance(about.inputs[key], Measure) and value:
            nearby = about.read({key: value * chance.uniform(0.999, 1.0)})[1]
            try:
                inputs |= nearby if run(name, inputs | nearby).standing == "pass" else {}
            except frpbook.InputError:
                continue
    return inputs


def moves_a_check(name, inputs, key, chance):
    kind, before = described(name)[0].inputs[key], run(name, inputs)
    for value in other_values(kind, kind.read(key, inputs[key])[0], chance):
        try:
            if run(name, inputs | {key: value}).checks != before.checks:
                return True
        except frpbook.InputError:
            continue
    return False


@pytest.mark.parametrize(("name", "case"), PASSING)
def test_a_case_that_is_meant_to_pass_is_complete(name, case):
    inputs = frpbook.load_case(name, case)
    assert not {"confirmed", "checked_elsewhere"} & inputs.keys()
    assert run(name, inputs | {"strict": True}).standing == "pass"


@pytest.mark.parametrize(("name", "case"), PASSING)
def test_member_data_left_out_never_leaves_a_pass(name, case, tmp_path):
    inputs, chance, about = member(name, case), random.Random(case), described(name)[0]
    values, dropped = described(name)[1] | about.read(inputs)[0], 0
    for key in inputs.keys() - about.common.keys():
        if about.inputs[key].is_setting(values) or not moves_a_check(name, inputs, key, chance):
            continue
        rest, dropped = {x: value for x, value in inputs.items() if x != key}, dropped + 1
        with pytest.raises(frpbook.InputError):
            run(name, rest | {"strict": True})
        try:
            result = run(name, rest)
        except frpbook.InputError:
            continue
        (tmp_path / "saved.json").write_text(json.dumps(result.to_dict()))
        again = [
            run(name, x) for x in (result.inputs, frpbook.load_case(name, tmp_path / "saved.json"))
        ]
        for outcome in (result, *again):
            assert outcome.standing != "pass" and key in outcome.assumed, key
        assert run(name, rest | {"confirmed": key}).assumed.count(key) == 0
    assert dropped >= 10


@pytest.mark.parametrize(("name", "case"), PASSING)
def test_a_setting_left_out_never_flatters(name, case):
    inputs, about = frpbook.load_case(name, case), described(name)[0]
    before = {x.name: x.utilisation for x in run(name, inputs).checks}
    cautious = {"edition", "V_c_given", "V_s_given", "epsilon_ccu_req"}  # or a check on request
    for key in inputs.keys() - about.common.keys() - cautious:
        try:
            result = run(name, {x: value for x, value in inputs.items() if x != key})
        except frpbook.InputError:
            continue
        if result.standing == "pass":
            assert result.governing.utilisation >= 0.98 * max(filter(None, before.values())), key


@pytest.mark.parametrize("name", COMPLETE)
def test_an_input_that_a_switch_excludes_is_named_when_the_switch_is_left_out(name):
    (about, defaults), chance, tried = described(name), random.Random(name), 0
    for key, kind in about.inputs.items():
        given = other_values(kind, defaults[key], chance)[:1] or [f"50 {getattr(kind, 'unit', '')}"]
        if kind.applies(defaults):
            continue
        for earlier in ({}, {x: defaults[x] for x in kind.when}):
            try:
                result = run(name, earlier, {key: given[0]})
            except frpbook.InputError:
                continue
            tried += 1
            assert key in result.unused and result.standing != "pass"
            assert key in run(name, result.inputs).unused
            assert (
                key not in run(name, {key: given[0]} | {x: defaults[x] for x in kind.when}).unused
            )
    assert tried or all(kind.applies(defaults) for kind in about.inputs.values())


@pytest.mark.parametrize("name", COMPLETE)
def test_the_standing_is_the_same_by_every_route(name, tmp_path, capsys):
    complete = frpbook.load_case(name, COMPLETE[name])
    about, defaults = described(name)
    values = about.read(complete)[0]
    same = [x for x in values if values[x] == defaults[x] and x not in about.common]
    key = next(x for x in same if run(name, {y: complete[y] for y in complete if y != x}).assumed)
    inputs = {x: value for x, value in complete.items() if x != key}
    result = frpbook.calculate(name, **inputs)
    assert (result.standing, result.assumed) == ("incomplete", [key])

    case = tmp_path / "case.json"
    case.write_text(json.dumps(inputs))
    assert main(["run", name, str(case), "--check"]) == 0
    assert "INCOMPLETE" in capsys.readouterr().out

    with (tmp_path / "rows.csv").open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([inputs, map(spelt, inputs.values())])
    main(["batch", name, str(tmp_path / "rows.csv"), "-o", str(tmp_path / "out.csv")])
    with (tmp_path / "out.csv").open(encoding="utf-8-sig") as file:
        assert next(csv.DictReader(file))["standing"].lower() == "incomplete"

    panel = Calculator(partial(workbook.load, name))
    state = cases.loaded(panel.values, panel.values.opening, case.name, case.read_bytes())
    assert "INCOMPLETE" in panel.answer(state)["outcome"]
    saved = panel.case(state)
    assert frpbook.calculate(name, **json.loads(saved)).assumed == [key]

    # One format each, and all of them for the quickest sheet.
    one = record.SUFFIXES[list(COMPLETE).index(name) % 3]
    suffixes = record.SUFFIXES if name == "shear_strengthening" else [one]
    memos = [tmp_path / f"memo{suffix}" for suffix in suffixes]
    assert main(["run", name, str(case), "--brief", *(f"-o{memo}" for memo in memos)]) == 0
    for memo in memos:
        assert record.load(memo).standing == "incomplete"
        assert frpbook.calculate(name, **frpbook.load_case(name, memo)).assumed == [key]
        assert main(["run", name, str(memo), "--strict"]) == 2
        assert main(["verify", str(memo)]) == 0


def test_papermill_gives_the_standing_of_calculate():
    name, inputs = "column_jacket", {"D": "350 mm", "P_u": "3200 kN"}
    cells = execute(workbook.load(name), inputs, whole=False)["cells"]
    outputs = (
        x.get("metadata", {}).get("frpbook", {}) for y in cells for x in y.get("outputs", ())
    )
    shown = next(x["result"] for x in outputs if "result" in x)
    assert shown == frpbook.calculate(name, **inputs).to_dict()
    assert (shown["standing"], shown["unused"]) == ("incomplete", ["D"])
