"""Beams and webs that must not pass, and what holds for any member of the two sheets."""

import json
import random
from itertools import pairwise

import pytest
from support import ROOT, numbers

import frpbook
from frpbook import workbook
from frpbook.cli import main
from frpbook.sheet import Choice, Count, Flag
from frpbook.workbook import catalogue

FLEX, SHEAR = "flexural_strengthening", "shear_strengthening"


def typed(text):
    return dict(word.split("=") for word in text.split())


PLATE = typed(
    "system=bonded fibre=carbon exposure=interior f_fu_star=2800MPa epsilon_fu_star=0.017 "
    "E_f=165GPa t_f=1.2mm n_plies=1 sustained_live=false"
)
OPEN_ENDS = PLATE | typed(
    "b=1750mm b_w=300mm h_f=150mm h=600mm d=550mm A_s=942mm2 f_c=25MPa f_y=420MPa w_f=200mm "
    "M_DL=84kNm M_LL=94kNm"
)
TEE = OPEN_ENDS | typed("l_provided=300mm V_u_end=80kN")
SLAB = PLATE | typed(
    "b=1000mm h=180mm d=150mm A_s=565mm2 f_c=25MPa f_y=500MPa w_f=100mm M_DL=15.2kNm "
    "M_LL=15.2kNm l_provided=300mm V_u_end=40kN"
)
WEB = typed(
    "shape=rectangular b_w=300mm d=550mm f_c=25MPa A_v=101mm2 s=250mm f_yt=420MPa A_s=1571mm2 "
    "scheme=u_wrap layout=strips fibre=carbon exposure=interior f_fu_star=3500MPa "
    "epsilon_fu_star=0.0156 E_f=225GPa t_f=0.167mm n_plies=2 w_f=200mm s_f=250mm d_fv=400mm "
    "alpha=90deg V_u=237kN V_DL=93kN V_LL=77kN sustained_live=false"
)
NSM = frpbook.load_case(FLEX, "nsm_bars")
COLUMN = frpbook.load_case(SHEAR, "circular_column")
SHEET = frpbook.load_case(SHEAR, "case_study_sheet")


def run(name, member, changes=""):
    """With no search for the least count, which is most of the time."""
    return workbook.load(name).run([member, typed(changes)], without=["search"]).result


def failing(result):
    return [check.name for check in result.checks if check.status == "fail"]


@pytest.mark.parametrize(
    ("name", "member"), [(FLEX, TEE), (FLEX, SLAB), (FLEX, NSM), (SHEAR, WEB), (SHEAR, SHEET)]
)
def test_the_members_below_start_as_passes(name, member):
    assert run(name, member, "strict=true").standing == "pass"


@pytest.mark.parametrize("name", [FLEX, SHEAR])
def test_a_shipped_case_that_passes_is_complete(name):
    for case, path in catalogue.cases(name).items():
        result = run(name, frpbook.load_case(name, case), "strict=true")
        assert result.standing == ("pass" if "passes" in catalogue.case_title(path) else "fail")


def test_the_shipped_schedule_is_complete(tmp_path):
    out = tmp_path / "out.csv"
    main(["batch", FLEX, str(ROOT / "workbooks" / "schedules" / "beams.csv"), "-o", str(out)])
    assert "incomplete" not in out.read_text("utf-8").lower()


def test_the_examples_strengths_do_not_stand_in_for_a_users_web():
    own = (
        "b_w=300mm d=450mm d_fv=350mm f_c=25MPa A_v=57mm2 s=250mm f_yt=250MPa w_f=100mm "
        "s_f=110mm V_u=400kN V_DL=130kN V_LL=150kN"
    )
    result = run(SHEAR, {}, own)
    assert (result.standing, round(result.phi_V_n.to("kN"), 1)) == ("fail", 154.0)
    old = run(SHEAR, {}, f"{own} V_c_given=239kN V_s_given=548kN confirmed=all")
    assert (old.verdict, old.standing, len(old.doubts)) == ("pass", "incomplete", 2)


def test_stirrups_that_a_crack_can_miss_carry_nothing():
    result = run(SHEAR, WEB, "A_v=226mm2 s=600mm")
    assert (result.standing, result.V_s.to("kN")) == ("fail", 0)
    assert result.phi_V_n.to("kN") == pytest.approx(145.8, abs=0.05)
    assert any("d/2" in x for x in run(SHEAR, WEB, "A_v=226mm2 s=550mm").notes)


def test_the_spacing_is_halved_by_the_shear_required_and_not_by_that_provided():
    assert run(SHEAR, WEB, "n_plies=5").s_max_318.to("mm") == pytest.approx(275)
    assert run(SHEAR, WEB, "V_u=320kN").s_max_318.to("mm") == pytest.approx(137.5)


def test_the_strength_limits_the_strain_of_a_stiff_fibre():
    stiff = "f_fu_star=2650MPa epsilon_fu_star=0.015 E_f=640GPa t_f=0.19mm w_f=300mm"
    result = run(FLEX, TEE, stiff)
    assert (result.standing, round(result.phi_M_n.to("kN*m"), 1)) == ("fail", 224.6)


def test_a_factored_moment_alone_leaves_the_service_moments_assumed():
    member = {name: x for name, x in TEE.items() if name not in ("M_DL", "M_LL")}
    assert run(FLEX, member, "M_u_given=250kNm").assumed == ["M_DL", "M_LL"]


def test_unchecked_ends_are_one_step_from_a_pass():
    assert run(FLEX, OPEN_ENDS).standing == "incomplete"
    assert run(FLEX, OPEN_ENDS | {"checked_elsewhere": "development, U-wraps"}).standing == "pass"


@pytest.mark.parametrize(
    ("changes", "check"),
    [("d_f=630mm", "depth"), ("d_f=597mm", "depth"), ("n_bars=40", "width")],
)
def test_nsm_bars_that_cannot_be_built_fail(changes, check):
    result = run(FLEX, NSM, changes)
    assert f"NSM bars within the {check}" in failing(result)
    json.dumps(result.to_dict(), allow_nan=False)


@pytest.mark.parametrize(
    ("name", "member", "changes", "words"),
    [
        (FLEX, TEE, "M_u_given=200kNm", "less than the ACI 318 load factors"),
        (FLEX, TEE, "M_u_given=240kNm M_DL=8.4kNm M_LL=9.4kNm", "far more"),
        (FLEX, TEE, "M_install=120kNm M_LL=20kNm", "whole service moment"),
        (FLEX, TEE, "d_f=630mm", "clear of the soffit"),
        (FLEX, TEE, "fibre=glass M_LL=20kNm", "stiffer than any glass"),
        (FLEX, TEE, "d=595mm", "no cover"),
        (FLEX, TEE, "V_u_end=0kN", "so there is shear"),
        (FLEX, TEE, "E_f=230GPa f_fu_star=3800MPa M_LL=60kNm", "bare fibre"),
        (SHEAR, WEB, "t_f=1mm", "bare fibre"),
        (FLEX, SLAB, "V_u_end=90kN", "no sides for a U-wrap"),
        (FLEX, NSM, "A_bar=157mm2 l_provided=2m", "one bar or strip"),
        (SHEAR, WEB, "V_u=170kN n_plies=1 w_f=100mm s_f=230mm", "less than the ACI 318"),
        (SHEAR, WEB, "V_u=100kN V_LL=none", "less than the ACI 318"),
        (SHEAR, WEB, "V_DL=0kN V_LL=0kN", "far more"),
        (SHEAR, WEB, "V_c_given=160kN", "V_c_given"),
        (SHEAR, WEB, "V_s_given=120kN", "V_s_given"),
        (SHEAR, WEB, "b_w=2000mm", "a slab or a band"),
        (SHEAR, COLUMN, "d=540mm", "0.8 of the diameter"),
    ],
)
def test_a_contradiction_is_a_doubt(name, member, changes, words):
    result = run(name, member, changes)
    assert (result.verdict, result.standing) == ("pass", "incomplete")
    assert any(words in doubt for doubt in result.doubts)


@pytest.mark.parametrize(
    ("name", "member", "changes", "words"),
    [
        (FLEX, TEE, "f_c=15MPa", "cannot take it. It can take"),
        (FLEX, TEE, "f_y=600MPa", "lower entry would overstate"),
        (SHEAR, WEB, "f_c=15MPa", "can take a complete wrap"),
        (SHEAR, WEB, "f_c=7MPa scheme=complete", "cannot take it"),
    ],
)
def test_a_material_beyond_the_method_is_not_asked_for_another_value(name, member, changes, words):
    with pytest.raises(frpbook.InputError, match=words) as refusal:
        run(name, member, changes)
    assert "Give" not in str(refusal.value)


def test_a_verdict_that_hangs_on_propping_says_so():
    loaded, propped = run(FLEX, TEE), run(FLEX, TEE, "M_install=0kNm")
    assert [round(x.phi_M_n.to("kN*m")) for x in (loaded, propped)] == [271, 249]
    assert all(any("hangs on M_install" in x for x in r.warnings) for r in (loaded, propped))
    assert any("Do not prop" in x for x in loaded.provide)
    assert not run(FLEX, NSM).warnings


def test_the_sheet_says_when_more_plies_are_worse():
    said = [
        any("More FRP is worse" in x for x in frpbook.calculate(FLEX, n_plies=n).warnings)
        for n in (4, 5)
    ]
    assert said == [False, True]


def test_the_cost_of_the_later_phi_is_given():
    assert any("0.830" in x and "4.2% less" in x for x in run(FLEX, SLAB).warnings)


@pytest.mark.parametrize(("system", "width"), [("SI", "670 mm"), ("US", "27 in")])
def test_what_to_build_is_rounded_up_in_the_units_shown(system, width):
    result = run(FLEX, frpbook.load_case(FLEX, "t_beam"), f"unit_system={system}")
    assert 661 < result.w_anchor.to("mm") <= 670
    assert any(f"U-wrap {width} wide" in x for x in result.provide)
    assert any("corrosion and cracks" in x for x in result.provide)


def others(kind, value):
    """Values near one input's own."""
    if isinstance(kind, Choice):
        return [x for x in kind.options if x != value]
    if isinstance(kind, Flag | Count):
        return [not value] if isinstance(kind, Flag) else [value + 1]
    return [value * 0.7, value * 1.02, value * 0.1] if value else []


@pytest.mark.parametrize(
    ("name", "member", "changes"),
    [
        (FLEX, frpbook.load_case(FLEX, "t_beam"), ""),
        (FLEX, SLAB, "M_LL=0kNm"),
        (FLEX, NSM, ""),
        (SHEAR, WEB, "scheme=two_sides"),
        (SHEAR, WEB, "A_v=0mm2 V_DL=none"),
        (SHEAR, SHEET, "V_c_given=200kN V_s_given=300kN"),
    ],
)
def test_an_input_is_assumed_exactly_when_it_can_move_a_result(name, member, changes):
    book, given = workbook.load(name), member | typed(changes)
    sheet = book.run(given, without=["search"])
    base, start = numbers(sheet.rerun()), sheet.result.inputs
    about, _ = book.describe()
    values = about.read({x: start[x] for x in about.inputs})[0]
    members = [x for x, kind in about.inputs.items() if x not in about.common]
    members = [x for x in members if not about.inputs[x].is_setting(values)]
    marked = {x: start[x] for x in about.inputs} | {"assumed": members[1:]}
    assumed = [members[0], *run(name, marked).assumed]

    def moves(key):
        for value in others(about.inputs[key], values[key]):
            try:
                moved = numbers(sheet.rerun(**{key: value}))
            except frpbook.InputError:
                if isinstance(about.inputs[key], Choice):
                    return True
                continue
            if key == "s_f":  # a continuous sheet's A_fv is that of any length s_f
                moved["A_fv"] = base["A_fv"]
            if moved != pytest.approx(base):
                return True
        return False

    tried = [x for x in members if others(about.inputs[x], values[x])]
    assert [x for x in tried if moves(x)] == [x for x in tried if x in assumed]


def any_frp(draw):
    fibre, low, high = draw.choice([("carbon", 30, 700), ("glass", 10, 90), ("aramid", 20, 130)])
    return {
        "fibre": fibre,
        "exposure": draw.choice(["interior", "exterior", "aggressive"]),
        "E_f": f"{draw.uniform(low, high)} GPa",
        "f_fu_star": f"{draw.uniform(200, 4500)} MPa",
        "epsilon_fu_star": draw.uniform(0.003, 0.03),
        "t_f": f"{draw.choice([0.1, 0.17, 0.5, 1.2])} mm",
        "f_c": f"{draw.uniform(17, 70)} MPa",
    }


@pytest.mark.parametrize("seed", range(15))
def test_a_beams_frp_stays_within_its_strength_and_live_load_never_helps(seed):
    draw = random.Random(seed)
    member = draw.choice([TEE, SLAB, NSM]) | any_frp(draw) | {"V_u_end": None}
    sheet = workbook.load(FLEX).run(member, without=["search"])
    assert sheet.result.f_fe <= sheet.result.f_fu
    loads = sorted(draw.uniform(0, 200) for _ in range(5))
    worst = [sheet.rerun(M_LL=f"{x} kN*m").governing.utilisation for x in loads]
    assert worst == sorted(worst)


@pytest.mark.parametrize("seed", range(25))
def test_a_web_gains_from_every_ply_and_never_from_live_load(seed):
    draw = random.Random(seed)
    member = WEB | any_frp(draw) | {"scheme": draw.choice(["complete", "u_wrap", "two_sides"])}
    member |= {"d_fv": f"{draw.uniform(80, 550)} mm", "s": f"{draw.uniform(60, 400)} mm"}
    member |= {"edition": draw.choice(["2008", "2017"]), "V_u": f"{draw.uniform(235, 350)} kN"}
    sheet = workbook.load(SHEAR).run(member, without=["search"])
    trials = [sheet.rerun(n_plies=n) for n in range(1, 9)]
    assert all(x.f_fe <= x.f_fu for x in trials)
    for fewer, more in pairwise(trials):
        assert more.phi_V_n >= fewer.phi_V_n and set(failing(more)) <= set(failing(fewer))
    loads = [{"V_LL": f"{x} kN", "V_u": f"{112 + 1.6 * x} kN"} for x in (20, 80, 140, 200)]
    worst = [sheet.rerun(**x).governing.utilisation for x in loads]
    assert worst == sorted(worst)
