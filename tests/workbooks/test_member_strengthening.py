"""A whole member: its layout's properties, its refusals, and its standing."""

import csv
import json
import random
import re
from functools import cache

import pytest
from support import numbers, typeset

import frpbook
from frpbook import workbook
from frpbook.cli import main
from frpbook.inputs.kinds import spelt
from frpbook.member import laminates, survey
from frpbook.units import kN, m, mm
from frpbook.units.parsing import parse_quantity
from frpbook.workbook import catalogue

NAME = "member_strengthening"
BASE = frpbook.load_case(NAME, "three_spans")
SEEDS = range(12)
PASSING = [x for x, path in catalogue.cases(NAME).items() if "passes" in catalogue.case_title(path)]


def run(inputs, book=NAME):
    return workbook.load(book).run(inputs, without=["search"]).result


def millimetres(text):
    return parse_quantity(text).value.to("mm")


def pieces(result):
    return [
        (x["place"], millimetres(x["start"]), millimetres(x["end"]), x["n_plies"], x.get("s_f"))
        for x in result.tables["layout"]
    ]


def live(load):
    return [{"kind": "dead", "load": "1.5 kN/m^2"}, {"kind": "live", "load": load}]


@cache
def member(seed):
    """The first member of a seeded series that needs FRP, and can be given it."""
    draw = random.Random(seed)
    while True:
        spans = [round(draw.uniform(4.5, 7), 3) for _ in range(draw.randint(1, 3))]
        right = draw.choice(["pinned", "pinned", "free", "fixed"])
        spans += [round(draw.uniform(1, 2), 3)] * (right == "free")
        a, z, p = (f"{draw.uniform(*x) * sum(spans):.3f} m" for x in ((0, 0.4), (0.6, 1), (0, 1)))
        bars = [
            {"place": "bottom", "bars": draw.choice(["3Ø20", "2Ø20+1Ø16"])},
            {"place": "top", "bars": draw.choice(["3Ø20", "4Ø20"])},
            {"place": draw.choice(["top", "bottom"]), "bars": "2Ø12", "start": a, "end": z},
            {"place": "stirrups", "bars": draw.choice(["2Ø8@200 mm", "2Ø6@200 mm"])},
        ]
        loads = live(f"{draw.uniform(3, 8):.2f} kN/m^2")
        loads.append({"kind": draw.choice(["dead", "live"]), "load": "35 kN", "start": p})
        inputs = BASE | {"spans": [f"{x} m" for x in spans], "right_end": right, "bars": bars}
        inputs |= {"loads": loads, "support_width": draw.choice(["0 mm", "350 mm"])}
        inputs |= {"install_share": draw.choice([0.3, 1]), "deflection_limit": None}
        inputs["checked_elsewhere"] = ["Deflection", "Supports in bending"]
        result = run(inputs)
        if result.standing == "pass" and result.tables["layout"]:
            return inputs, result


@pytest.mark.parametrize("seed", SEEDS)
def test_a_design_passes_when_given_back_and_on_a_far_finer_grid(seed, monkeypatch):
    inputs, designed = member(seed)
    given = inputs | {"layout": designed.tables["layout"]}
    again = run(given)
    monkeypatch.setattr(survey, "_FINE", 5003)
    monkeypatch.setattr(laminates, "_NEAR", 0)  # so that none of 200 sections a span is left out
    fine = run(given)
    assert (designed.standing, again.standing, fine.standing) == ("pass",) * 3
    assert numbers(again) == pytest.approx(numbers(designed), rel=1e-6)
    assert numbers(fine) == pytest.approx(numbers(designed), rel=2e-3)
    assert again.tables["layout"] == designed.tables["layout"]


@pytest.mark.parametrize("seed", SEEDS)
def test_no_piece_could_be_left_out_or_do_with_fewer_plies(seed):
    inputs, designed = member(seed)
    rows = designed.tables["layout"]
    for row in rows:
        rest = [x for x in rows if x is not row]
        for fewer in range(row["n_plies"]):
            lighter = rest + [row | {"n_plies": fewer}] * bool(fewer)
            assert run(inputs | {"layout": lighter}).verdict == "fail", (row, fewer)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_mirrored_member_gives_the_mirrored_layout(seed):
    inputs, designed = member(seed)
    length = sum(map(millimetres, inputs["spans"]))

    def turned(row):
        keys = {"start": "end", "end": "start"} if "end" in row else {"start": "start"}
        return row | {keys[x]: f"{length - millimetres(row[x])} mm" for x in keys if x in row}

    mirror = {
        "spans": inputs["spans"][::-1],
        "left_end": inputs["right_end"],
        "right_end": "pinned",
    }
    mirrored = run(inputs | mirror | {x: [*map(turned, inputs[x])] for x in ("bars", "loads")})
    back = sorted((place, length - z, length - a, *rest) for place, a, z, *rest in pieces(mirrored))
    assert back == [pytest.approx(x, abs=0.01) for x in sorted(pieces(designed))]
    assert numbers(mirrored) == pytest.approx(numbers(designed), rel=1e-4)


@pytest.mark.parametrize("seed", SEEDS[:5])
def test_the_same_member_in_us_units_gives_the_same_design(seed):
    units = {"m": "ft", "mm": "in", "MPa": "psi", "kN": "kip", "kN/m^2": "psf", "kN/m^3": "pcf"}

    def us(value):
        if isinstance(value, list):
            return [*map(us, value)]
        if isinstance(value, dict):
            return {
                key: x if key == "bars" and isinstance(x, str) else us(x)
                for key, x in value.items()
            }
        unit = units.get(str(value).partition(" ")[2])
        return f"{parse_quantity(value).value.to(unit):.14g} {unit}" if unit else value

    inputs, designed = member(seed)
    theirs = run(us(inputs) | {"unit_system": "US"})
    assert numbers(theirs) == pytest.approx(numbers(designed), rel=1e-6)
    assert [x[:4] for x in pieces(theirs)] == [pytest.approx(x[:4]) for x in pieces(designed)]


def test_the_greatest_live_load_passes_and_one_per_cent_more_does_not():
    case = frpbook.load_case(NAME, "beyond_saving")
    result = frpbook.calculate(NAME, **case)
    assert any("no FRP can help" in note for note in result.notes)
    for more, verdict in ((0, "pass"), (0.01, "fail")):
        load = f"{12 * (result.live_share_max + more)} kN/m^2"
        assert run(case | {"loads": live(load)}).verdict == verdict


def test_a_simple_span_by_hand():
    loads = [{"kind": "dead", "load": "10 kN/m"}, {"kind": "live", "load": "20 kN/m"}]
    bars = [x for x in BASE["bars"] if "start" not in x]
    beam = {"spans": "6 m", "support_width": "0 mm", "unit_weight": "0 kN/m^3"}
    result = run(BASE | beam | {"loads": loads, "bars": bars})
    assert result.M_u_sagging.to(kN * m) == pytest.approx(44 * 6**2 / 8)
    assert result.V_u.to(kN) == pytest.approx(44 * (3 - 0.552))


def test_stepped_plies_and_the_quantities():
    result = run(frpbook.load_case(NAME, "overhang"))
    cut = {(x["mark"], x["ply"]): x for x in result.tables["cutting_list"]}
    lengths = [millimetres(cut["L1", ply]["length"]) for ply in (1, 2, 3)]
    # One end is at a face. At the other, the first ply has 260 mm of room for its 300 mm.
    assert lengths == pytest.approx([5700, 5590, 5440])
    assert result.area_laminate.to(mm**2) == pytest.approx(250 * sum(lengths) + 300 * 4260)
    assert result.area_wrap.to(mm**2) == pytest.approx(650 * (300 + 2 * 550))


@pytest.mark.parametrize(
    ("row", "change", "check"),
    [
        (1, {"end": "700 mm"}, "Ends of the laminates"),  # too narrow a clamp
        (1, {"start": "600 mm", "end": "1200 mm"}, "Ends of the laminates"),  # not at the end
        (0, {"start": "100 mm"}, "Laminates between the supports"),
        (9, {"start": "3 m"}, "Ends of the laminates"),
        (9, {"end": "6 m"}, "Flexural strength"),
        (11, {"end": "5.6 m"}, "Shear strength"),
        (11, {"s_f": "300 mm"}, "Spacing of the strips"),
    ],
)
def test_a_given_layout_is_checked_everywhere(row, change, check):
    case = frpbook.load_case(NAME, "given_layout")
    rows = [x | change if n == row else x for n, x in enumerate(case["layout"])]
    assert check in [x.name for x in run(case | {"layout": rows}).checks if x.status == "fail"]


def test_a_moment_with_no_bars_fails():
    result = run(BASE | {"bars": [x for x in BASE["bars"] if x["bars"] != "2Ø16"]})
    assert result.verdict == "fail" and any("no bars count" in note for note in result.notes)


LAMINATE = {"place": "bottom", "start": "1 m", "end": "4 m", "n_plies": 1, "w_f": "300 mm"}


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"spans": "3 m; 3 m", "left_end": "free", "right_end": "free"}, "mechanism.*fixed"),
        ({"spans": "6 m; 7 m"}, "bars, row 4: .*outside the member.*Measure"),
        ({"loads": [{"kind": "live", "load": "9 kN", "start": "20 m"}]}, "loads, row 1: .*outside"),
        ({"loads": [{"kind": "live", "load": "9 kN"}]}, "loads, row 1: .*position as start"),
        ({"loads": live("5 kN*m")}, "loads, row 2: .*fits no kind.*area load.*line load.*point"),
        ({"loads": live("5")}, "loads, row 2: .*no unit"),
        ({"bars": [{"place": "top", "bars": "Ø12@150"}]}, "bars, row 1: .*no unit.*Ø12@150 mm"),
        ({"bars": [{"place": "stirrups", "bars": "2Ø8"}]}, "bars, row 1: .*spacing"),
        ({"layout": [LAMINATE, LAMINATE | {"start": "3 m"}]}, "rows 1 and 2: .*overlap.*move"),
        ({"layout": [LAMINATE | {"place": "web"}]}, "layout, row 1: .*give s_f"),
        ({"layout": [LAMINATE | {"w_f": "400 mm"}]}, "layout, row 1: w_f .*at most b_w"),
        ({"w_f_top": "1300 mm"}, "w_f_top .*at most b "),
        ({"f_c": "14 MPa"}, "too weak to hold bonded FRP"),
    ],
)
def test_bad_input_names_the_row_and_the_remedy(change, words):
    with pytest.raises(frpbook.InputError, match=words):
        run(BASE | change)


@pytest.mark.parametrize(
    ("case", "name", "modulus"),
    [
        ("three_spans", "t_f", "E_f"),
        ("three_spans", "t_wrap", "E_wrap"),
        ("overhang", "t_wrap", "E_wrap"),
    ],
)
def test_the_section_sheets_doubts_are_kept(case, name, modulus):
    result = run(frpbook.load_case(NAME, case) | {name: "1 mm"})
    assert result.standing != "pass"
    assert any(f"{modulus} = 230000 MPa" in x and f"{name} = 1 mm" in x for x in result.doubts)


@pytest.mark.parametrize("case", PASSING)
def test_a_case_that_passes_is_complete(case):
    assert run(frpbook.load_case(NAME, case) | {"strict": True}).standing == "pass"


@pytest.mark.parametrize(
    "name", ["bars", "loads", "spans", "cover", "tributary_width", "w_f_top", "f_yt", "E_wrap"]
)
def test_member_data_left_out_is_assumed(name):
    result = run({key: x for key, x in BASE.items() if key != name})
    assert (result.standing, result.assumed) == ("incomplete", [name])


def test_the_governing_sections_are_printed_by_their_own_sheets():
    sheet, blocks = typeset(NAME, BASE, also=["figure"])
    steps = [json.dumps(x) for x in blocks if x["kind"] == "step"]
    for check, util in (("flexural strength", "util_flexure"), ("shear strength", "util_shear")):
        assert sum(f"Check: {check}" in x and f"{sheet.result[util]:.3f}" in x for x in steps) >= 1
    assert sum("Equilibrium at failure" in x for x in steps) == 2
    assert [x["kind"] for x in blocks].count("verdict") == 1
    assert "is not checked:" not in json.dumps(blocks)


def test_a_schedule_holds_the_tables_as_json(tmp_path):
    cases = [BASE, frpbook.load_case(NAME, "overhang")]
    with (tmp_path / "in.csv").open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([BASE, *([spelt(x[key]) for key in BASE] for x in cases)])
    assert main(["batch", NAME, str(tmp_path / "in.csv"), "-o", str(tmp_path / "out.csv")]) == 0
    with (tmp_path / "out.csv").open(encoding="utf-8-sig") as file:
        assert [row["standing"].lower() for row in csv.DictReader(file)] == ["pass", "pass"]


def test_a_brief_memo_verifies_and_gives_its_inputs_back(tmp_path):
    memo = tmp_path / "memo.html"
    assert main(["run", NAME, "given_layout", "--brief", "-o", str(memo)]) == 0
    assert main(["verify", str(memo)]) == 0
    assert memo.read_text(encoding="utf-8").count("By the workbook") == 2  # flexure, and shear
    again, first = (run(frpbook.load_case(NAME, x)) for x in (memo, "given_layout"))
    assert (again.standing, again.tables) == ("pass", first.tables)


def bottom(*rows):
    return {"bars": [*({"place": "bottom"} | row for row in rows), *BASE["bars"][1:]]}


@pytest.mark.parametrize(
    ("change", "standing", "words"),
    [
        (bottom({"bars": "12Ø25"}), "incomplete", "do not fit even in two layers"),
        (bottom({"bars": "4Ø20"}, {"bars": "3Ø20"}), "incomplete", "lie in two layers"),
        (bottom({"bars": "4Ø20"}, {"bars": "3Ø20", "depth": "95 mm"}), "pass", ""),
        ({"b_w": None}, "fail", "taken as solid"),
        ({"loads": BASE["loads"][:1]}, "pass", "no live load"),
    ],
)
def test_what_a_hurried_user_leaves_unsaid(change, standing, words):
    result = frpbook.calculate(NAME, **BASE | change)
    messages = (*result.to_dict()["warnings"], *result.questions)
    said = [x for x in messages if re.search("layers|solid|no live", x)]
    assert result.standing == standing and [words in x for x in said] == [True] * bool(words)
