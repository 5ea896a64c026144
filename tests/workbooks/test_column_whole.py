"""The column's slenderness, least axial load and shear, with one jacket for all."""

import math

import pytest
from calculator import audit
from support import numbers, typeset

import frpbook
from frpbook import workbook

NAME = "column_jacket"
SQUARE = frpbook.load_case(NAME, "square_column")
SPIRAL = frpbook.load_case(NAME, "circular_spiral")
SLENDER = SQUARE | {
    **{"b": "400 mm", "h": "400 mm", "l_u": "4.5 m", "end_moment_ratio": 0},
    **{"P_u": "2000 kN", "P_DL": "1000 kN", "P_LL": "500 kN", "M_u": "120 kN*m"},
}
LIGHTLY_LOADED = SQUARE | {"P_u": "1000 kN", "P_DL": "200 kN", "P_LL": "475 kN", "M_u": "330 kN*m"}
OTHER_AXIS = "Slenderness about the other axis"


def calculate(case=SQUARE, **changes):
    return workbook.load(NAME).run(case | changes, without=["search"]).result


def statuses(result):
    return {check.name: check.status for check in result.checks}


def buckling_load(I_g, beta, l_u, f_c=28):
    """In kN, from mm and MPa."""
    return math.pi**2 * 0.4 * 4700 * math.sqrt(f_c) * I_g / (1 + beta) / l_u**2 / 1e3


def test_the_magnifier_by_hand():
    found = numbers(calculate(SLENDER))
    P_c = buckling_load(400**4 / 12, beta=1.2 * 1000 / 2000, l_u=4500)
    delta = 0.6 / (1 - 2000 / (0.75 * P_c))
    assert (round(P_c), round(delta, 3), round(120 * delta, 1)) == (6465, 1.021, 122.6)
    assert [found[x] for x in ("P_c", "delta_ns", "M_c")] == pytest.approx(
        [P_c, delta, 120 * delta]
    )


def test_the_section_is_checked_for_the_magnified_moment():
    slender = calculate(SLENDER)
    by_hand = calculate(SLENDER, l_u=None, end_moment_ratio=None, M_u=slender.M_c)
    for name in ("util_strength", "util_limit", "ratio_existing"):
        assert slender[name] == pytest.approx(by_hand[name])


def test_a_slender_circle_with_no_moment_takes_the_least_moment():
    loads = {"P_u": "2000 kN", "P_DL": "1000 kN", "P_LL": "500 kN", "M_u": "0 kN*m"}
    found = numbers(calculate(SPIRAL | loads, D="600 mm", f_c="28 MPa", l_u="5.4 m"))
    delta = 1 / (1 - 2000 / (0.75 * buckling_load(math.pi * 600**4 / 64, 0.6, 5400)))
    assert found["M_c"] == pytest.approx(delta * 2000 * (0.015 + 0.03 * 0.6))


@pytest.mark.parametrize(
    "changes", [{"sustained_live": True}, {"P_DL": None}, {"P_DL": "1430 kN", "P_LL": "0 kN"}]
)
def test_a_load_that_is_all_sustained_halves_the_stiffness(changes):
    found = numbers(calculate(SLENDER | changes))
    assert found["P_c"] == pytest.approx(buckling_load(400**4 / 12, 1, 4500))


@pytest.mark.parametrize(("ratio", "height"), [(1, 2640), (0, 4080), (-0.5, 4800), (-1, 4800)])
def test_slenderness_is_ignored_up_to_its_limit(ratio, height):
    stocky, slender = (
        calculate(SLENDER, end_moment_ratio=ratio, l_u=f"{height + x} mm") for x in (-1, 1)
    )
    assert (stocky.delta_ns, "P_c" in stocky, "P_c" in slender) == (1, False, True)


def test_a_column_that_is_too_slender_fails_whatever_its_jacket():
    magnified = frpbook.calculate(NAME, **SLENDER | {"end_moment_ratio": 1})
    assert (statuses(magnified)["Moment magnifier"], magnified.n_min) == ("fail", -1)
    buckled = frpbook.calculate(NAME, **SLENDER | {"l_u": "7.5 m"})
    assert (statuses(buckled)["Buckling"], buckled.n_min) == ("fail", -1)
    assert not {"M_c", "delta_ns", "util_strength", "util_limit"} & buckled.keys()


def test_the_other_axis_is_left_to_the_engineer_when_it_is_slender():
    assert statuses(calculate(SLENDER))[OTHER_AXIS] == "not checked"
    assert calculate(SLENDER, checked_elsewhere=[OTHER_AXIS]).standing == "pass"
    assert OTHER_AXIS not in statuses(calculate(SLENDER, b="450 mm"))


def test_the_end_moments_are_asked_about_only_when_they_matter():
    assert calculate(l_u="3 m").standing == "pass"
    tall = calculate(l_u="4.5 m")
    (question,) = tall.questions
    assert (tall.verdict, tall.standing) == ("pass", "incomplete")
    answered = [calculate(l_u="4.5 m", **x).standing for x in tall.answers[question].values()]
    assert answered == ["fail", "pass", "pass"]


def test_the_least_load_is_asked_about_when_compression_helps():
    result = calculate(LIGHTLY_LOADED)
    (question,) = result.questions
    assert "240 kN" in question
    answered = [calculate(LIGHTLY_LOADED | x).standing for x in result.answers[question].values()]
    assert answered == ["fail", "pass"]


@pytest.mark.parametrize("case", [SQUARE | {"M_u": "290 kN*m"}, SPIRAL | {"M_u": "400 kN*m"}])
@pytest.mark.parametrize("load", [0, 600, 1500, 2100, 2600, 3100])
def test_the_least_load_is_checked_as_it_would_be_alone_and_changes_nothing_else(case, load):
    greatest, both = calculate(case), calculate(case, P_u_min=f"{load} kN")
    alone = calculate(case, P_u=f"{load} kN", P_DL=None)
    made = {check.name: check.utilisation for check in both.checks}
    assert made["Strength with the least axial load"] == pytest.approx(alone.util_strength)
    assert both.util_strength == pytest.approx(max(greatest.util_strength, alone.util_strength))
    same = numbers(greatest).keys() - {"util_strength", "ok"}
    assert {x: numbers(both)[x] for x in same} == {x: numbers(greatest)[x] for x in same}


def test_shear_by_hand():
    found = numbers(calculate(V_u="150 kN", A_v="2Ø10@150 mm", f_yt="280 MPa", n_plies=1))
    d = 450 - 60
    V_c = 0.17 * math.sqrt(28) * 450 * d
    V_s = 2 * math.pi * 10**2 / 4 * 280 * d / 150
    V_f = 2 * 0.33 * 227530 * 0.004 * d
    assert found["phi_V_n_0"] == pytest.approx(0.75 * (V_c + V_s) / 1e3)
    assert found["phi_V_n"] == pytest.approx(0.75 * (V_c + V_s + 0.95 * V_f) / 1e3)


def test_a_circle_takes_four_fifths_of_its_diameter_in_shear():
    ties = {"V_u": "200 kN", "A_v": "2Ø10@150 mm", "f_yt": "420 MPa", "n_plies": 1}
    found = numbers(calculate(SPIRAL | ties, D="600 mm", t_f="0.33 mm", E_f="227530 MPa"))
    V_f = math.pi / 2 * 0.33 * 227530 * 0.004 * 480
    assert found["phi_V_n"] - found["phi_V_n_0"] == pytest.approx(0.75 * 0.95 * V_f / 1e3)


def test_the_least_jacket_serves_shear_too():
    """A round column, whose confinement needs fewer plies than its shear."""
    case = SPIRAL | {"t_f": "0.165 mm", "f_c": "21 MPa", "M_u": "0 kN*m"}
    case |= {"P_u": "2000 kN", "P_DL": "1000 kN", "P_LL": "500 kN"}
    sheared = case | {"V_u": "500 kN"}
    least = frpbook.calculate(NAME, **sheared).n_min
    assert least > frpbook.calculate(NAME, **case).n_min
    assert statuses(calculate(sheared, n_plies=least - 1))["Shear strength"] == "fail"


def test_a_column_that_needs_its_jacket_for_most_of_its_shear_is_not_passed_outright():
    ties = {"A_v": "2Ø8@180 mm", "f_yt": "420 MPa"}
    assert calculate(V_u="200 kN", **ties).standing == "pass"
    result = calculate(V_u="400 kN", **ties)
    assert (result.verdict, statuses(result)["Shear without the jacket"]) == ("pass", "not checked")


def test_ties_of_unknown_steel_are_asked_about_when_they_matter():
    ties = {"A_v": "2Ø10@150 mm"}
    assert calculate(V_u="200 kN", **ties).standing == "pass"
    (question,) = calculate(V_u="330 kN", **ties).questions
    assert "mild steel" in question


def test_a_count_of_links_is_not_taken_for_legs():
    tied = SQUARE | {"V_u": "200 kN", "f_yt": "420 MPa"}
    assert calculate(tied, A_v="4T6@150 mm").standing == "pass"
    doubted = calculate(tied, A_v="24T6@150 mm")
    assert doubted.standing == "incomplete" and "24 legs" in doubted.doubts[0]


def test_ties_over_half_a_depth_apart_are_asked_about_as_the_shear_sheet_does():
    bare = SQUARE | {"jacket": False, "P_u": "2400 kN", "P_LL": "450 kN", "M_u": "60 kN*m"}
    bare |= {"A_v": "2Ø10@250 mm", "f_yt": "420 MPa"}
    V_c, V_s = 0.17 * math.sqrt(28) * 450 * 390 / 1e3, 2 * math.pi * 25 * 420 * 390 / 250 / 1e3
    assert calculate(bare, V_u="100 kN").standing == "pass"
    hanging = bare | {"V_u": f"{0.75 * (V_c + 0.9 * V_s)} kN"}
    (question,) = calculate(hanging).questions
    assert "half their share" in question and "shear strength fails" in question
    assert calculate(hanging, confirmed=["s"]).reasons == ()


def test_left_out_shear_and_height_are_stated_and_withhold_no_pass():
    result = calculate(strict=True)
    assert result.standing == "pass"
    assert [any(name in note for note in result.notes) for name in ("V_u", "l_u")] == [True, True]
    assert not {"M_c", "delta_ns", "phi_V_n"} & result.keys()


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"P_u_min": "3300 kN"}, "more than P_u"),
        ({"V_u": "100 kN", "A_v": "100 mm^2"}, "no spacing"),
        ({"l_u": "3200 m"}, "l_u"),
        ({"l_u": "5 m", "A_st": "0 mm^2", "M_u": "0 kN*m"}, "plain concrete"),
    ],
)
def test_bad_input_is_refused_by_name(changes, words):
    with pytest.raises(frpbook.InputError, match=words):
        calculate(**changes)


@pytest.mark.parametrize(
    "case",
    [
        SLENDER | {"V_u": "90 kN", "A_v": "2Ø8@150 mm", "P_u_min": "1200 kN", "unit_system": "US"},
        SLENDER | {"l_u": "8 m", "M_u": "0 kN*m", "P_u_min": "1200 kN"},
        SPIRAL | {"l_u": "5.5 m", "V_u": "90 kN", "P_u_min": "2000 kN", "M_u": "350 kN*m"},
    ],
)
def test_the_printed_lines_are_true(case):
    assert audit(typeset(NAME, case, also=["front", "panel"])[1])[1] == []
