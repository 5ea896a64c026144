"""Slabs, actions given directly and bars typed as drawn: by hand, and against a uniform load."""

import math

import pytest
from calculator import audit
from support import numbers, typeset
from test_gfrp_beams import ACI, EDITIONS, EHE, run

import frpbook
from frpbook import workbook

SPAN = ("L", "w_c", "w_D", "w_L", "l_a", "span_ratio")
ELSEWHERE = ["Deflection", "Anchorage"]
FIVE = {ACI: {"n_bars": 5, "s_bar": "60 mm"}, EHE: {"n_bars": 5}}
BOTH = pytest.mark.parametrize("name", [EHE, ACI])


def quickly(name, case, *left_out, **changes):
    inputs = {x: value for x, value in frpbook.load_case(name, case).items() if x not in left_out}
    return workbook.load(name).run(inputs | changes, without=["search"]).result


def test_a_slab_by_hand():
    result = run(ACI, "slab", strict=True)
    A_f, w_u = 8 * math.pi * 36, 1.2 * (5 + 2) + 1.6 * 5
    rho = A_f / 165000
    rho_n = rho * 60000 / (4700 * 30**0.5)
    k = (2 * rho_n + rho_n**2) ** 0.5 - rho_n
    f_f = (180**2 / 4 + 0.85 * (0.85 - 0.05 * 2 / 7) * 30 * 180 / rho) ** 0.5 - 90
    rho_ts = 0.0018 * 414 / 800 * 200 / 60
    by_hand = {
        "A_f": A_f,
        "M_u": w_u * 3.6**2 / 8,
        "M_n": A_f * f_f * 165 * (1 - rho * f_f / 1.7 / 30) / 1e6,
        "util_shear": w_u * (1.8 - 0.165) / (0.75 * 0.4 * 30**0.5 * k * 165),
        "A_f_min": 2.3 * 165000 / 800,
        "A_ts": rho_ts * 200000,
        "s_ts": math.pi * 36 / (rho_ts * 200),
    }
    assert {x: numbers(result)[x] for x in by_hand} == pytest.approx(by_hand)
    assert (result.standing, result.warnings) == ("pass", ())
    assert "12 mm GFRP bars at 125 mm centres" in result.provide[0]
    assert "shrinkage and temperature: the same bars at 182.1 mm" in result.provide[1]


@pytest.mark.parametrize("edition", EDITIONS)
def test_a_slab_is_a_beam_without_stirrups_that_is_spared_them(edition):
    slab = quickly(ACI, "slab", edition=edition)
    beam = quickly(ACI, "slab", edition=edition, member_type="beam", n_bars=8, stirrup="none")
    x, y = numbers(slab), numbers(beam)
    assert y.keys() - x.keys() >= {"util_stirrups", "V_lim"}
    assert beam.util_stirrups > 1
    shared = x.keys() & y.keys() - {"ok", "util_fit"}
    assert {key: x[key] for key in shared} == pytest.approx({key: y[key] for key in shared})


def test_a_slab_does_not_depend_on_the_width_of_its_strip():
    def strip(b):
        loads = {"w_D": f"{2 * b} kN/m", "w_L": f"{5 * b} kN/m"}
        result = quickly(ACI, "slab", b=f"{b} m", edition="440.1R-03", **loads)
        return [x.utilisation for x in result.checks]

    assert strip(0.1) == pytest.approx(strip(1)) == strip(0.3048)


def test_the_bars_across_a_slab_are_those_of_nanni():
    book = {"b": "12 in", "h": "8 in", "d": "7 in", "E_f": "5700 ksi", "f_fu_star": "100 ksi"}
    slab = quickly(ACI, "slab", edition="440.1R-06", **book)
    assert slab.A_ts.to("in^2") == pytest.approx(0.346, abs=0.0005)
    stiff = quickly(ACI, "slab", E_f="140 GPa", f_fu_star="2000 MPa")
    assert (stiff.rho_ts, stiff.s_ts.to("mm")) == (0.0014, pytest.approx(300))


def test_a_count_that_contradicts_a_slabs_spacing_withholds_the_pass():
    assert quickly(ACI, "slab", n_bars=8).standing == "pass"
    fewer = quickly(ACI, "slab", n_bars=5)
    assert fewer.standing == "incomplete"
    assert "give s_bar = 200 mm" in fewer.doubts[0]


def test_the_searches_of_a_slab_give_what_passes():
    found = run(ACI, "slab")
    bars = {"d_b": "8 mm", "A_bar": "50 mm^2", "f_fu_star": "1500 MPa", "d": "167 mm"}
    assert found.d_b_lightest.to("mm") == pytest.approx(8)
    spacing = found.s_lightest.to("mm")
    verdicts = [quickly(ACI, "slab", **bars, s_bar=f"{spacing + x} mm").verdict for x in (0, 25)]
    assert verdicts == ["pass", "fail"]
    assert quickly(ACI, "slab", A_bar=found.A_f_req / 8).util_flexure == pytest.approx(1)


def test_bars_are_typed_as_drawn():
    drawn = run(ACI, "slab", A_bar="Ø12@125 mm")
    assert numbers(drawn) == numbers(run(ACI, "slab"))
    assert numbers(quickly(ACI, "slab", "s_bar", A_bar="Ø12@100 mm"))["A_f"] == pytest.approx(
        1131, 1e-3
    )
    with pytest.raises(frpbook.InputError, match="one bar"):
        run(ACI, "slab", A_bar="4Ø12")
    beam = quickly(EHE, "floor_beam", "s_v", A_v="2Ø8@160 mm", A_s="2Ø12", d_2="45 mm")
    assert beam.standing == "pass"
    assert numbers(beam)["A_st"] == pytest.approx(2 * math.pi * 16 / 0.16)
    assert beam.rho_s == pytest.approx(2 * math.pi * 36 / (300 * 490))


@pytest.mark.parametrize(("name", "edition"), [(EHE, None), *((ACI, x) for x in EDITIONS)])
def test_the_actions_of_a_uniform_load_give_its_results(name, edition):
    changes = {"edition": edition} if edition else {}
    g, reach = 12 + 25 * 0.3 * 0.55, 2.5 - 0.49 * (name == ACI)
    actions = {"M_DL": f"{g * 25 / 8} kN*m", "M_LL": "25 kN*m"}
    actions |= {"V_DL": f"{g * reach} kN", "V_LL": f"{8 * reach} kN"}
    result = quickly(name, "floor_beam", *SPAN, loading="actions", **actions, **changes)
    x, y = numbers(result), numbers(quickly(name, "floor_beam", **changes))
    # On a span, EHE checks the stirrups one depth from the support.
    shared = x.keys() - ({"V_d2", "A_st_req", "A_v_req", "util_shear"} if name == EHE else set())
    assert {key: x[key] for key in shared} == pytest.approx({key: y[key] for key in shared})
    assert {key for key in y.keys() - x.keys() if key.startswith("util")} == {
        "util_anchorage",
        "util_deflection",
    }
    assert not [key for key in x if key.startswith("delta")]


def test_actions_are_factored_as_the_edition_does():
    x = numbers(quickly(ACI, "support_section", M_LL="5 kN*m"))
    assert (x["M_u"], x["V_u"], x["M_sus"]) == pytest.approx((1.4 * 80, 1.2 * 55 + 1.6 * 28, 81))
    x = numbers(quickly(EHE, "support_section"))
    V_d = 1.35 * 55 + 1.5 * 28
    assert (x["M_d"], x["V_d"], x["V_d2"]) == pytest.approx((1.35 * 65 + 1.5 * 35, V_d, V_d))
    assert x["util_shear"] == pytest.approx(V_d / (x["V_cu"] + x["V_su"]))


@BOTH
def test_what_needs_the_span_is_left_to_the_engineer(name):
    result = quickly(name, "support_section", **FIVE[name], strict=True)
    assert (result.verdict, result.standing) == ("pass", "incomplete")
    assert {x.name for x in result.checks if x.status == "not checked"} == set(ELSEWHERE)
    for named, standing in ((ELSEWHERE[:1], "incomplete"), (ELSEWHERE, "pass")):
        again = quickly(name, "support_section", **FIVE[name], checked_elsewhere=named)
        assert again.standing == standing


@BOTH
@pytest.mark.parametrize("key", ["M_DL", "M_LL", "V_DL", "V_LL", "psi_2"])
def test_an_action_left_out_is_assumed(name, key):
    assert quickly(name, "support_section", key).assumed == [key]


@BOTH
def test_actions_play_no_part_under_another_loading(name):
    case = frpbook.load_case(name, "floor_beam")
    result = workbook.load(name).run([case, {"M_LL": "300 kN*m"}], without=["search"]).result
    assert (result.standing, result.unused) == ("incomplete", ["M_LL"])
    assert not quickly(name, "support_section", "psi_2", M_LL="0 kN*m").assumed


@BOTH
@pytest.mark.parametrize(
    ("changes", "remedy"),
    [
        ({"M_DL": "-80 kN*m"}, 'M_DL = .*moment = "hogging"'),
        ({"V_LL": "-20 kN"}, "V_LL = .*Leave out the sign"),
        ({"M_DL": "0 kN*m", "M_LL": "0 kN*m", "V_DL": "0 kN", "V_LL": "0 kN"}, "all 0"),
    ],
)
def test_signed_or_absent_actions_get_a_remedy(name, changes, remedy):
    with pytest.raises(frpbook.InputError, match=remedy):
        quickly(name, "support_section", **changes)


def test_top_bars_need_a_longer_anchorage():
    def both(name, **changes):
        senses = ("hogging", "sagging")
        return [numbers(quickly(name, "support_section", moment=x, **changes)) for x in senses]

    top, bottom = both(ACI)
    assert top["l_d"] == pytest.approx(
        20 * (1.5 * top["f_f"] / (0.083 * 30**0.5) - 340) / (13.6 + 37.5 / 20)
    )
    assert top | {"l_d": 0} == bottom | {"l_d": 0}
    top, bottom = both(ACI, edition="440.1R-03")
    assert top["l_d"] == pytest.approx(1.3 * bottom["l_d"])
    top, bottom = both(EHE)
    assert top["l_b"] == pytest.approx(1.4 * bottom["l_b"])


NO_MOMENT = {"M_DL": "0 kN*m", "M_LL": "0 kN*m"}
ON_A_SLAB = {"loading": "actions", "M_DL": "9 kN*m", "M_LL": "5 kN*m", "moment": "hogging"}


@pytest.mark.parametrize(
    ("name", "case", "changes"),
    [
        (ACI, "support_section", NO_MOMENT),
        (EHE, "support_section", NO_MOMENT),
        (ACI, "slab", ON_A_SLAB | {"A_bar": "Ø12@125 mm", "unit_system": "US"}),
    ],
)
def test_a_section_with_no_moment_or_no_shear_gives_a_true_page(name, case, changes):
    sheet, blocks = typeset(name, frpbook.load_case(name, case) | changes, also=["figure"])
    assert sheet.result.verdict == "pass"
    assert any("There is no" in warning for warning in sheet.result.warnings)
    assert audit(blocks)[1] == []


@pytest.mark.parametrize(
    ("case", "load", "share"), [("beam_1", 92.6, 0.65), ("beam_2", 73.5, 0.83)]
)
def test_the_chapters_beams_meet_their_own_aims(case, load, share):
    result = run(EHE, case, Q_rig="100 kN")
    assert result.r_rig == pytest.approx(load / 100, abs=0.0005)
    assert result.r_mode == pytest.approx(share, abs=0.005)
    assert result.warnings == run(EHE, case).warnings
    assert any("may not break" in x for x in run(EHE, case, Q_rig="70 kN").warnings)


def test_a_slab_is_drawn_with_the_bars_of_its_strip():
    sheet = workbook.load(ACI).run(
        frpbook.load_case(ACI, "slab"), ["figure"], without=["background", "search"]
    )
    assert len(sheet.page.figures[0].axes[0].patches) == 1 + 8


def test_a_load_on_an_area_gets_its_remedy():
    with pytest.raises(frpbook.InputError, match=r"w_L = .*times the width b"):
        quickly(ACI, "slab", w_L="5 kN/m^2")
