"""Bars by every route; hogging, fire and spaced plates; and a jacket for ductility. By hand."""

import json
from math import ceil, pi, sqrt

import pytest
from support import assert_same_numbers, command, edited_copy, numbers, typeset

import frpbook
from frpbook import workbook
from frpbook.errors import InputError

FLEXURE, SHEAR, COLUMN = "flexural_strengthening", "shear_strengthening", "column_jacket"


def case(book, name, **changes):
    return workbook.load(book).run([frpbook.load_case(book, name), changes])


def said(messages, words):
    return any(words in message for message in messages)


def test_bars_are_their_area_and_read_back_as_bars():
    bars = frpbook.calculate(FLEXURE, A_s="4 ø25 + 2T20", A_s_prime="2 No. 5")
    plain = frpbook.calculate(FLEXURE, A_s=f"{825 * pi} mm^2", A_s_prime="0.62 in^2")
    assert_same_numbers(bars, plain)
    assert (bars.inputs["A_s"], bars.inputs["A_s_prime"]) == ("4Ø25+2Ø20", "2#5")
    assert frpbook.calculate(FLEXURE, **bars.inputs).to_dict() == bars.to_dict()


def test_the_page_shows_the_bars_and_their_area():
    _, blocks = typeset(FLEXURE, frpbook.load_case(FLEXURE, "slab"))
    assert "Ø12@150 mm over b: 753.98 mm²" in json.dumps(blocks, ensure_ascii=False)


def test_a_slab_by_hand():
    slab = case(FLEXURE, "slab").result
    pull = 36 * pi * 1000 / 150 * 420
    assert slab.phi_M_n_0.to("N*mm") == pytest.approx(0.9 * pull * (169 - pull / 47600))
    assert slab.A_f.to("mm^2") == pytest.approx(1.2 * 50 * 1000 / 500)
    assert_same_numbers(slab, case(FLEXURE, "slab", s_f=None, w_f="100 mm").result)
    assert slab.standing == "pass" and said(slab.provide, "50 mm wide at 500 mm centres")


def test_spaced_bars_and_plates_follow_the_width_by_every_route():
    sheet = case(FLEXURE, "slab", M_install="0 kN*m")
    twice = 2 * sheet.result.phi_M_n.to("N*mm")
    quick = sheet.quick("phi_M_n")
    assert [
        case(FLEXURE, "slab", b="2 m", M_install="0 kN*m").result.phi_M_n.to("N*mm"),
        sheet.rerun(b="2 m").phi_M_n.to("N*mm"),
        quick(b=2000.0).phi_M_n,
        quick(b="2 m", A_s="Ø12 c/15 cm").phi_M_n,
        *next(quick.each([{"b": 2000.0}])),
    ] == pytest.approx([twice] * 5)
    assert quick(A_s="Ø12@100 mm").phi_M_n == pytest.approx(quick(A_s="10Ø12").phi_M_n)


@pytest.mark.parametrize(
    ("book", "inputs", "words"),
    [
        (FLEXURE, {"A_s": "Ø12@150"}, "A_s = 'Ø12@150': the spacing has no unit"),
        (FLEXURE, {"A_s": "5Ø12@150 mm"}, "both a count and a spacing"),
        (FLEXURE, {"A_s": "Ø6@2 m"}, "over b = 500 mm its area"),
        (FLEXURE, {"A_s": "900Ø40"}, "out of range"),
        (FLEXURE, {"A_bar": "3Ø10"}, "one bar"),
        (FLEXURE, {"s_f": "300 mm"}, "overlap"),
        (FLEXURE, {"moment": "hogging", "b_w": "300 mm"}, "wider than the top face"),
        (SHEAR, {"A_v": "Ø8@200 mm"}, "how many legs"),
        (SHEAR, {"A_v": "2Ø8@200 mm+2Ø6@100 mm"}, "more than one spacing"),
        (SHEAR, {"A_v": "2Ø8@200 mm", "s": "150 mm"}, "Make them agree"),
        (COLUMN, {"A_st": "Ø20@150 mm"}, "need a count"),
        (COLUMN, {"epsilon_ccu_req": 0.012}, "stops at 0.01"),
    ],
)
def test_bad_input_is_refused(book, inputs, words):
    with pytest.raises(InputError, match=words):
        frpbook.calculate(book, **inputs)


def test_stirrups_give_their_spacing():
    V_s = 32 * pi * 420 * 610 / 200
    alone = frpbook.calculate(SHEAR, A_v="2Ø8@200 mm")
    assert "s" not in alone.assumed and alone.inputs["s"] == "200 mm"
    assert frpbook.calculate(SHEAR, **alone.inputs).to_dict() == alone.to_dict()
    sheet = workbook.load(SHEAR).run({})
    results = [
        alone,
        frpbook.calculate(SHEAR, A_v="2Ø8@200 mm", s="20 cm"),
        frpbook.calculate(SHEAR, A_v="2Ø8", s="200 mm"),
        case(SHEAR, "case_study", A_v="2Ø8@200 mm", V_s_given=None).result,
        sheet.rerun(A_v="2Ø8@200 mm"),
    ]
    assert [x.V_s.to("N") for x in results] == pytest.approx([V_s] * 5)
    assert sheet.quick("V_s")(A_v="2Ø8@200 mm").V_s == pytest.approx(V_s)
    with pytest.raises(InputError, match="Make them agree"):
        workbook.load(SHEAR).run({"A_v": "2Ø8@200 mm"}).rerun(s="100 mm")


def test_bars_by_the_command_a_case_file_and_the_parameters_cell(tmp_path):
    right = numbers(frpbook.calculate(FLEXURE, A_s="5#9"))
    (tmp_path / "beam.toml").write_text('A_s_prime = "2Ø16"', encoding="utf-8")
    run = command("run", FLEXURE, tmp_path / "beam.toml", "-p", "A_s=5 #9", "--json")
    assert {"A_s": "5#9", "A_s_prime": "2Ø16"}.items() <= json.loads(run.stdout)["inputs"].items()
    copy = edited_copy(FLEXURE, tmp_path / "own.ipynb", ('A_s = "3201 mm^2"', 'A_s = "5 #9"'))
    assert numbers(frpbook.calculate(copy)) == right


def test_hogging_by_hand():
    beam = case(FLEXURE, "hogging", A_s_prime="0 mm^2").result
    pull = 428 * pi * 420
    lever = 550 - pull / (0.85 * 35 * 300) / 2
    assert beam.phi_M_n_0.to("N*mm") == pytest.approx(0.9 * pull * lever)
    assert beam.M_cr.to("N*mm") == pytest.approx(0.62 * sqrt(35) * 300 * 600**2 / 6)
    assert beam.A_f.to("mm^2") == pytest.approx(600 * 0.165)
    assert said(beam.provide, "to the top face")


def test_hogging_is_the_web_as_a_rectangle():
    web = {"moment": "sagging", "b": "300 mm", "h_f": "0 mm", "w_f": "300 mm"}
    tee = case(FLEXURE, "hogging", w_f="300 mm").result
    assert_same_numbers(tee, case(FLEXURE, "hogging", **web).result)


@pytest.mark.parametrize(
    ("name", "changes", "words"),
    [
        ("hogging", {"V_u_end": "200 kN"}, "cannot clamp a laminate on top"),
        ("t_beam", {"A_s": "Ø25@100 mm"}, "lie in a web"),
        ("hogging", {"A_s_prime": "Ø12@150 mm"}, "lie in a web"),
        ("t_beam", {"s_f": "400 mm"}, "do not fit"),
    ],
)
def test_what_cannot_be_built_is_no_pass(name, changes, words):
    result = case(FLEXURE, name, **changes).result
    assert said(result.doubts, words) and result.standing != "pass"


def test_fire_by_hand():
    assert "util_fire" not in frpbook.calculate(FLEXURE)
    hot = frpbook.calculate(FLEXURE, f_y_fire_share="60 %")
    pull = 3201 * 0.6 * 420
    strength = pull * (610 - pull / (0.85 * 21 * 500) / 2)
    assert hot.util_fire == pytest.approx((1.2 * 270 + 0.5 * 385) * 1e6 / strength)
    assert case(FLEXURE, "hogging", f_y_fire_share=0.5).result.verdict == "fail"


@pytest.mark.parametrize(
    ("book", "inputs", "words", "expected"),
    [
        (FLEXURE, {"b": "1500 mm"}, "taken as solid", True),
        (FLEXURE, {"b": "1500 mm", "b_w": "1500 mm"}, "taken as solid", False),
        (FLEXURE, {"b": "1 m", "h": "200 mm", "d": "170 mm"}, "taken as solid", False),
        (FLEXURE, {"A_s": "1000 mm^2"}, "above 40 % fell short", True),
        (FLEXURE, {}, "above 40 %", False),
        (SHEAR, {"scheme": "two_sides"}, "least reliable", True),
        (SHEAR, {}, "least reliable", False),
        (COLUMN, {"A_st": "4Ø25+4Ø20"}, "more than one size", True),
    ],
)
def test_a_caution_comes_when_it_applies(book, inputs, words, expected):
    assert said(frpbook.calculate(book, **inputs).to_dict()["warnings"], words) == expected


def test_a_columns_bars_must_match_their_places():
    assert case(COLUMN, "square_column", A_st="8Ø25").result.standing == "pass"
    twelve = case(COLUMN, "square_column", A_st="12Ø20").result
    assert twelve.standing != "pass" and said(twelve.doubts, "A_st has 12 bars")
    assert said(case(COLUMN, "circular_spiral", A_st="7Ø32").result.doubts, "n_bars is 10")


@pytest.mark.parametrize("M_u", ["180 kN*m", "0 kN*m"])
@pytest.mark.parametrize("strain", [0.0035, 0.006, 0.01])
def test_the_plies_for_ductility_are_the_least_that_reach_the_strain(strain, M_u):
    sheet = case(COLUMN, "square_column", epsilon_ccu_req=strain, M_u=M_u)
    least = sheet.result.n_ductility
    assert sheet.rerun(n_plies=least).util_ductility <= 1
    assert least == 1 or sheet.rerun(n_plies=least - 1).util_ductility > 1


def test_ductility_by_hand():
    wanted = {"shape": "circular", "epsilon_ccu_req": 0.009}
    pressure = 28 * (0.009 / 0.002 - 1.5) / (12 * 2**0.45)
    plies = pressure * 600 / (2 * 227530 * 0.33 * 0.004)
    assert frpbook.calculate(COLUMN, **wanted).n_ductility == ceil(plies) == 6
    assert frpbook.calculate(COLUMN, **wanted, f_c="80 MPa").n_ductility == -1
    assert "n_ductility" not in frpbook.calculate(COLUMN)


def test_the_case_study_hides_twice_its_strength_in_hogging():
    seven = {"bars": "4#8+3#7", "depth": "90 mm"}
    member = workbook.load("member_strengthening").run(
        {
            **{"spans": ["2.95 m", "12.55 m", "2.95 m"], "support_width": "0 mm"},
            **{"b": "500 mm", "b_w": None, "h_f": "0 mm", "h": "700 mm", "f_c": "21 MPa"},
            "bars": [{"place": "bottom", **seven}, {"place": "top", **seven}],
            "loads": [{"kind": "dead", "load": "32.6 kN/m"}, {"kind": "live", "load": "46.5 kN/m"}],
            **{"unit_weight": "0 kN/m^3", "deflection_limit": None, "layout": []},
        }
    )
    found = member.result
    assert found.M_u_sagging.to("kN*m") == pytest.approx(941, abs=1)
    assert 113.52 * 12.55**2 / 8 - 941 < found.M_u_hogging.to("kN*m") < 1320
    assert found.ratio_flexure_0 == pytest.approx(2, abs=0.05)
