"""Members typed as drawings give them, each of which once got a wrong verdict."""

import json

import pypdf
import pytest
from members import (
    BEAM,
    CURED,
    NAME,
    OVER_SUPPORTS,
    SECONDARY,
    SLAB,
    as_wrap,
    failed,
    loads,
    metres,
    not_made,
    point,
    row,
    run,
)
from support import edited_copy

import frpbook
from frpbook.cli import main
from frpbook.units import kN, m, mm
from frpbook.units.parsing import parse_quantity
from frpbook.workbook import catalogue

THREE_SPANS = frpbook.load_case(NAME, "three_spans")
STIRRUPS = row("stirrups", "2Ø8@250 mm")


def to_mm(text):
    return round(parse_quantity(text).value.to(mm), 6)


def test_a_patch_near_a_support_counts_in_shear_as_a_point_load_does():
    patch = {"kind": "live", "load": "1500 kN/m", "start": "0.45 m", "end": "0.65 m"}
    for near in (patch, point("live", "300 kN", 0.55)):
        result = run(BEAM | {"loads": loads("10 kN/m", "10 kN/m", near)})
        assert result.ratio_shear_0 == pytest.approx(3.04, abs=0.005)


def test_the_dead_load_does_not_hide_the_sag_of_a_cantilever():
    bars = [row("bottom", "4Ø25"), row("top", "3Ø20"), row("stirrups", "2Ø10@150 mm")]
    tip = [{"kind": "dead", "load": "18 kN/m"}, point("live", "50 kN", 9.5)]
    member = {"spans": metres(8, 1.5), "right_end": "free", "h": "500 mm"}
    result = run(BEAM | member | {"bars": bars, "loads": tip})
    assert result.delta_L.to(mm) == pytest.approx(10.3, abs=0.1)
    assert failed(result) == ["Deflection"]


def test_a_slab_carries_the_weight_of_its_tributary_width():
    beside_opening = {"tributary_width": "1.8 m", "loads": loads("1.2 kN/m2", "3 kN/m2")}
    assert run(SLAB | beside_opening).ratio_flexure_0 == pytest.approx(1.125, abs=0.001)


def test_a_secondary_beam_is_asked_about_its_girders_and_its_creep():
    bars = [*SECONDARY["bars"][:2], row("stirrups", "2Ø8@150 mm")]
    inputs = SECONDARY | {"w_f": "240 mm", "bars": bars}
    result = run(inputs)
    assert (result.verdict, result.standing) == ("pass", "incomplete")
    assert result.util_shear == pytest.approx(0.94, abs=0.005)
    assert sum("a girder" in x and "1.117" in x for x in result.questions) == 2
    assert sum("long-term deflection" in x for x in result.questions) == 1

    on_girders = inputs | {"supports": [{"at": "all", "kind": "girder"}]}
    assert run(on_girders).ratio_shear_0 == pytest.approx(1.117, abs=0.001)
    assert failed(run(inputs | {"long_term_limit": 240})) == ["Long-term deflection"]


def test_every_answer_to_a_question_settles_it():
    result = run(SECONDARY | {"w_f": "240 mm"})
    assert result.answers
    for question, answers in result.answers.items():
        for changes in answers.values():
            assert question not in run(result.inputs | dict(changes)).questions


def test_a_cut_bar_counts_for_nothing_within_d_of_its_end():
    bars = [row("bottom", "3Ø16"), row("bottom", "4Ø12", 1.5, 7.5, depth="90 mm")]
    bars.append(row("stirrups", "2Ø10@250 mm"))
    member = {"spans": ["9 m"], "h": "1100 mm", "bars": bars, "loads": loads("8 kN/m", "8.5 kN/m")}
    assert run(BEAM | member).ratio_flexure_0 == pytest.approx(1.13, abs=0.005)


def test_a_short_anchorage_is_a_question_only_if_the_code_would_fail_the_bars():
    def member(live):
        bars = [row("bottom", "3Ø25"), row("top", "2Ø20"), row("top", "2Ø25", 4.4, 7.6)]
        bars.append(row("stirrups", "2Ø10@150 mm"))
        inputs = {"spans": metres(6, 6), "f_c": "20 MPa", "bars": bars, "bar_anchorage": 40}
        return BEAM | inputs | {"loads": loads("28 kN/m", live)}

    assert run(member("10 kN/m")).standing == "pass"
    asked = run(member("21 kN/m"))
    assert [x for x in asked.questions if "bar_anchorage" in x] == list(asked.reasons) != []
    assert run(member("21 kN/m") | {"confirmed": ["bar_anchorage"]}).standing == "pass"


@pytest.mark.parametrize(
    "member",
    [
        {"bars": [row("bottom", "4Ø25", 0.15, 5.85), STIRRUPS]},
        {
            "spans": ["2.5 m"],
            "left_end": "fixed",
            "right_end": "free",
            "bars": [row("top", "3Ø20", 0.15), row("bottom", "2Ø12"), STIRRUPS],
        },
    ],
)
def test_bars_that_never_reach_the_support_are_not_anchored(member):
    assert "Flexural strength" in failed(run(BEAM | member | {"support_width": "0 mm"}))


def test_a_corroded_length_is_damage_and_not_a_second_row():
    whole = row("bottom", "2Ø25")
    twice = run(BEAM | {"bars": [whole, row("bottom", "2Ø25", 0.4, 5.6, loss=0.3), STIRRUPS]})
    assert twice.standing == "incomplete" and "damage" in twice.doubts[0]
    damage = [{"place": "bottom", "start": "0.4 m", "end": "5.6 m", "loss": 0.3}]
    assert run(BEAM | {"bars": [whole, STIRRUPS], "damage": damage}).verdict == "fail"


def test_rows_that_abut_are_cut_and_the_sheet_says_so():
    bars = [row("bottom", "4Ø25", 0, 2.5), row("bottom", "4Ø25", 2.5, 4, loss=0.25)]
    result = frpbook.calculate(NAME, **BEAM | {"bars": [*bars, row("bottom", "4Ø25", 4), STIRRUPS]})
    assert result.verdict == "fail"
    assert any("are cut there" in note and "damage" in note for note in result.notes)
    assert result.get("delta_L", 0 * mm) < 100 * mm


def test_slab_bars_count_over_the_effective_flange_only():
    bars = [row("bottom", "4Ø20"), row("top", "Ø10@200 mm"), row("stirrups", "2Ø10@150 mm")]
    shape = {"b": "4 m", "b_w": "300 mm", "h_f": "100 mm", "h": "500 mm", "tributary_width": "4 m"}
    member = {"spans": metres(5, 5), "bars": bars, "loads": loads("2 kN/m2", "6 kN/m2")}
    result = run(BEAM | shape | member)
    assert result.b_e.to(mm) == pytest.approx(1250) and "Flexural strength" in failed(result)


def test_bars_that_do_not_fit_one_layer_are_tried_in_two():
    bars = [row("bottom", "8Ø25"), row("stirrups", "2Ø10@100 mm")]
    member = {"f_c": "45 MPa", "bars": bars, "loads": loads("53 kN/m", "53 kN/m")}
    result = run(BEAM | member | {"supports": [{"at": "all", "kind": "wall"}]})
    assert result.util_flexure == pytest.approx(0.98, abs=0.005)
    assert len(result.reasons) == 1 and "two layers" in result.questions[0]


def test_a_thick_clamp_bonds_less_well():
    layout = [
        x | {"n_plies": 5, "end": f"{to_mm(x['start']) + 110} mm"} if number == 1 else x
        for number, x in enumerate(frpbook.load_case(NAME, "given_layout")["layout"])
    ]
    result = frpbook.calculate(NAME, **THREE_SPANS | {"layout": layout})
    assert failed(result) == ["Ends of the laminates"]
    assert any("5 plies must run" in note and "193.9 mm" in note for note in result.notes)


@pytest.mark.parametrize(
    ("change", "check"),
    [
        ({"spans": ["2.5 m"], "h": "1500 mm"}, "Deep beam"),
        ({"deflection_limit": None}, "Deflection"),
        ({"loads": loads("10 kN/m", "10 kN/m", point("live", "80 kN", 0.4))}, None),
    ],
)
def test_what_the_sheet_cannot_check_withholds_the_pass(change, check):
    result = run(BEAM | change)
    assert not_made(result) == [check] * bool(check)
    if check:
        assert result.standing == "incomplete"
        assert run(BEAM | change | {"checked_elsewhere": [check]}).standing == "pass"


def test_uplift_is_a_question_a_failure_on_a_bearing_and_a_tie_down_on_a_wall():
    bars = [row("bottom", "3Ø20"), row("top", "4Ø25"), STIRRUPS]
    member = BEAM | {"spans": metres(2, 3), "right_end": "free", "bars": bars}
    member |= {"loads": loads("10 kN/m", "10 kN/m"), "checked_elsewhere": ["Deep beam"]}
    assert any("only rest on support A" in x for x in run(member).questions)
    assert run(member | {"supports": [{"at": "all", "kind": "bearing"}]}).verdict == "fail"
    on_walls = run(member | {"supports": [{"at": "all", "kind": "wall"}]})
    assert on_walls.standing == "pass" and any("down" in x for x in on_walls.requirements)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"loads": loads("5 kN/m2", "5 kN/m2")}, "Give tributary_width"),
        ({"support_width": "1500 mm"}, "over a fifth of the span"),
        ({"unit_weight": "17 kN/m3"}, "lightweight"),
        ({"bars": [row("bottom", "4T25"), row("stirrups", "24T8@250 mm")]}, "24 legs"),
        ({"bars": [*BEAM["bars"], row("bottom", "2R12", 1, 5, depth="90 mm")]}, "plain"),
    ],
)
def test_doubts(change, words):
    result = run(BEAM | change)
    assert result.standing != "pass" and any(words in doubt for doubt in result.doubts)


def test_a_frame_typed_as_fixed_leaves_its_supports_to_be_checked():
    bars = [row("bottom", "4Ø20+1Ø16"), row("top", "2Ø20"), row("stirrups", "2Ø10@250 mm")]
    bars += [row("top", "3Ø25", *x) for x in ((0, 2.4), (4.8, 9.6), (12, 14.4))]
    forces = [point(*x, at) for at in (3.6, 10.8) for x in (("dead", "125 kN"), ("live", "178 kN"))]
    shape = {"b": "1800 mm", "b_w": "400 mm", "h": "700 mm", "tributary_width": "1.8 m"}
    frame = SECONDARY | shape | {"spans": metres(7.2, 7.2), "support_width": "600 mm"}
    frame |= {"bars": bars, "loads": forces, "w_f": "300 mm", "w_f_top": "400 mm"}
    fixed = run(frame | {"left_end": "fixed", "right_end": "fixed"})
    assert fixed.M_u_sagging.to(kN * m) == pytest.approx(454, abs=0.5)
    assert not_made(fixed) == ["Supports in bending"]
    columns = {"at": "all", "kind": "column", "breadth": "400 mm", "below": "3.5 m"}
    framed = run(frame | {"supports": [columns | {"above": "3.5 m"}]})
    assert framed.M_u_sagging.to(kN * m) == pytest.approx(498, abs=0.5)


def test_stacked_plates_are_doubted_and_props_are_not_advised_untried():
    stacked = run(SECONDARY)
    assert any("8 plates are stacked" in doubt for doubt in stacked.doubts)
    assert any("lowers phi" in warning for warning in stacked.warnings)
    narrowly = run(SECONDARY | {"w_f": "210 mm"})
    assert any("hangs on the moment while" in warning for warning in narrowly.warnings)


def test_a_clamp_starts_at_the_end_of_the_first_ply():
    result = run(THREE_SPANS | {"w_f": "120 mm"})
    cuts = result.tables["cutting_list"]
    clamps = [x for x in result.tables["layout"] if x["place"] == "clamp"]
    first_plies = [x for x in cuts if x["mark"].startswith("L") and x["ply"] == 1]
    assert max(x["ply"] for x in cuts if x["mark"].startswith("L")) > 1
    starts, ends = ({to_mm(x[key]) for x in clamps} for key in ("start", "end"))
    for ply in first_plies:
        start = to_mm(ply["start"])
        assert start in starts and start + to_mm(ply["length"]) in ends


def test_a_top_laminate_cannot_run_through_a_column():
    bars = [row("bottom", "4Ø20"), row("top", "4Ø20"), row("stirrups", "2Ø10@200 mm")]
    member = BEAM | CURED | as_wrap(CURED) | {"spans": metres(6, 6), "support_width": "500 mm"}
    member |= {"b": "400 mm", "bars": bars, "loads": loads("20 kN/m", "27 kN/m")}
    assert ["Does a column stand on support B" in x for x in run(member).questions] == [True]
    for above, standing in (("yes", "fail"), ("no", "pass")):
        supports = [{"at": "all", "kind": "column", "above": above}]
        assert run(member | {"supports": supports}).standing == standing


def test_what_stands_on_a_support_of_unsaid_kind_may_be_a_wall():
    wide = THREE_SPANS | {"bars": [*THREE_SPANS["bars"][:-1], row("stirrups", "2Ø10@150 mm")]}
    something = run(wide | {"supports": [{"at": "all", "above": "yes"}]})
    assert [x[:20] for x in something.questions] == ["Is support B a wall,", "Is support C a wall,"]
    unsaid = run(wide | {"supports": None})
    assert unsaid.standing == "pass"
    assert [x for x in unsaid.requirements if "No wall may stand across the member at B and C" in x]
    assert run(wide).requirements == ()


def test_where_no_bars_count_the_greatest_moment_is_reported():
    result = run(BEAM | {"bars": [row("bottom", "4Ø25", 1, 6), STIRRUPS]})
    (flexure,) = (x for x in result.checks if x.name == "Flexural strength")
    x, w = 1 + 0.5495, 1.2 * (20 + 24 * 0.3 * 0.6) + 1.6 * 19  # they count from d past their end
    assert flexure.demand.to(kN * m) == pytest.approx(w * x * (6 - x) / 2, rel=1e-4)


def test_a_failure_that_may_come_from_a_misread_size_says_so():
    bars = [row("bottom", "#8@150 mm"), *(x | {"bars": "#8@150 mm"} for x in OVER_SUPPORTS)]
    result = run(SLAB | {"bars": bars})
    assert (result.verdict, result.questions) == ("fail", ())
    assert [x for x in result.notes if "is #8 a bar of 8 mm" in x]


def test_plain_concrete_carries_the_hogging_beyond_a_slabs_top_bars():
    bars = [row("bottom", "Ø10@200 mm"), *OVER_SUPPORTS]
    result = run(SLAB | {"bars": bars, "loads": loads("1.2 kN/m2", "2.4 kN/m2")})
    assert result.standing == "pass" and result.tables["layout"] == []


def test_what_governs_is_never_a_length_that_the_design_rounded():
    result = run(THREE_SPANS)
    assert result.util_cut_off > result.governing.utilisation == pytest.approx(0.949, abs=0.001)


def test_a_member_with_no_wrap_is_not_warned_of_one_nor_sent_to_the_manual():
    said = " ".join(run(BEAM).to_dict()["warnings"] + run(SLAB).to_dict()["warnings"])
    assert "d_fv" not in said and "docs/" not in said


def test_an_edited_section_sheet_beside_the_member_is_used_and_named(tmp_path):
    copy = tmp_path / f"{NAME}.ipynb"
    copy.write_bytes(catalogue.find_workbook(NAME).read_bytes())
    flexure = "flexural_strengthening"
    edited_copy(flexure, tmp_path / f"{flexure}.ipynb", ("psi_f = 0.85", "psi_f = 0.40"))
    layout = run(THREE_SPANS).tables["layout"]
    result = frpbook.calculate(copy, **THREE_SPANS | {"layout": layout})
    assert result.util_flexure > 0.99
    assert any(flexure in x and "It differs" in x for x in result.to_dict()["warnings"])


def test_the_brief_memo_of_one_span_with_laminates_and_wraps_is_ten_sheets_at_most(tmp_path):
    (tmp_path / "beam.json").write_text(json.dumps(SECONDARY | {"w_f": "240 mm"}))
    memo = tmp_path / "memo.pdf"
    assert main(["run", NAME, str(tmp_path / "beam.json"), "--brief", "-o", str(memo)]) == 0
    assert len(pypdf.PdfReader(memo).pages) <= 10
