"""The column sheet passes only a column that an engineer would sign for."""

import math
import random
from itertools import pairwise

import pytest
from calculator import audit
from support import numbers, typeset

import frpbook
from frpbook import workbook

NAME = "column_jacket"
SQUARE = frpbook.load_case(NAME, "square_column")
SPIRAL = frpbook.load_case(NAME, "circular_spiral")
ROUND = SPIRAL | {
    **{"transverse": "tied", "D": "500 mm", "A_st": "2513 mm2", "n_bars": 8, "d_prime": "50 mm"},
    **{"f_c": "25 MPa", "n_plies": 6, "P_DL": "1800 kN", "P_LL": "400 kN"},
    **{"P_u": "2800 kN", "M_u": "230 kNm"},
}
NEAR_BALANCE = ROUND | {"P_u": "2150 kN", "M_u": "247 kNm", "P_DL": None}
SERVICE = ["Strengthening limit", "Concrete stress in service", "Steel stress in service"]


def calculate(case=SQUARE, **changes):
    return frpbook.calculate(NAME, **case | changes)


def check(result, name):
    return next(x for x in result.checks if x.name == name)


def random_column(rng):
    """A column whose load is near its strength, at any eccentricity."""
    h, f_c, circular = rng.uniform(300, 700), rng.uniform(15, 50), rng.random() < 0.5
    b = h * rng.uniform(0.7, 1.25)
    area = math.pi * h**2 / 4 if circular else b * h
    P_u = rng.uniform(0.2, 0.7) * f_c * area / 1e3
    loads = {"P_u": P_u, "M_u": P_u * h / 1e3 * rng.uniform(0, 0.6), "P_DL": P_u / 2}
    return SQUARE | {
        "shape": "circular" if circular else "rectangular",
        **{"b": f"{b} mm", "h": f"{h} mm", "D": f"{h} mm", "f_c": f"{f_c} MPa"},
        **{"A_st": f"{rng.uniform(0.008, 0.05) * area} mm^2", "n_bars_h": rng.randint(2, 5)},
        **{"f_y": f"{rng.uniform(250, 555)} MPa", "t_f": f"{rng.uniform(0.15, 0.7)} mm"},
        **{x: f"{load} {'kN*m' if x == 'M_u' else 'kN'}" for x, load in loads.items()},
        "P_LL": f"{P_u / 4} kN",
    }


@pytest.mark.parametrize(
    "case", ["square_column", "circular_spiral", "oblong_weak_axis", "us_square_column"]
)
def test_a_shipped_pass_is_complete(case):
    assert calculate(frpbook.load_case(NAME, case), strict=True).standing == "pass"


def test_the_limit_is_taken_at_the_factored_eccentricity():
    result = calculate(ROUND)
    assert result.standing == "fail"
    assert result.util_limit == pytest.approx(1.0805, abs=1e-4)
    assert result.util_limit == pytest.approx(result.ratio_existing * 2280 / 2800)
    assert calculate(ROUND, M_u="0 kN*m").util_limit == pytest.approx(0.847, abs=1e-3)


def test_an_overstated_load_does_not_pass_the_limit_in_silence():
    result = calculate(ROUND, P_u="3400 kN")
    assert result.util_limit < 1
    assert any("would be at 1.08" in doubt for doubt in result.doubts)
    assert not calculate(ROUND, P_u="3400 kN", confirmed=["P_u"]).doubts


def test_four_plies_are_as_good_as_two():
    two, four = (calculate(NEAR_BALANCE, n_plies=n) for n in (2, 4))
    assert two.util_strength == pytest.approx(0.979, abs=5e-4)
    assert four.util_strength == pytest.approx(two.util_strength)
    assert any("that for 2" in note for note in four.notes)
    assert audit(typeset(NAME, NEAR_BALANCE | {"n_plies": 4})[1])[1] == []


@pytest.mark.parametrize("seed", range(12))
def test_more_plies_never_weaken_a_column(seed):
    sheet = workbook.load(NAME).run(random_column(random.Random(seed)))
    trials = [sheet.rerun(n_plies=n) for n in range(1, 13)]
    for fewer, more in pairwise(trials):
        assert more.util_strength <= fewer.util_strength + 1e-9
        assert more.ok >= fewer.ok


@pytest.mark.parametrize("seed", range(6))
def test_more_load_never_lowers_the_governing_utilisation(seed):
    """P_u alone is left out: below the balanced point, compression truly helps."""
    sheet = workbook.load(NAME).run(random_column(random.Random(seed)))
    for names in (["P_u", "M_u", "P_DL", "P_LL"], ["M_u"], ["P_DL"], ["P_LL"]):
        trials = [
            sheet.rerun(**{x: factor * sheet.variable(x) for x in names})
            for factor in (0.5, 0.9, 1, 1.1, 1.6)
        ]
        for less, more in pairwise(trials):
            assert more.governing.utilisation >= less.governing.utilisation - 1e-9
            assert more.util_strength >= less.util_strength - 1e-9
            assert more.util_limit >= less.util_limit - 1e-9


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"P_u": "3000 kN"}, "give 3200 kN"),
        ({"P_DL": "400 kN", "P_LL": "300 kN"}, "over twice"),
        ({"r_c": "225 mm"}, "no rectangle"),
        ({"r_c": "110 mm", "d_prime": "40 mm"}, "cut into the corner bars"),
        ({"r_c": "110 mm", "M_u": "290 kN*m"}, "less than that to spare"),
        ({"transverse": "spiral"}, "round core"),
        (SPIRAL | {"n_bars": 5}, "at least six bars"),
        ({"t_f": "1.02 mm"}, "cured laminate"),
        ({"E_f": "640 GPa"}, "no fibre has"),
        ({"A_st": "0 mm^2", "M_u": "0 kN*m", "f_c": "40 MPa"}, "plain concrete"),
        ({"M_u": "1.200 kN*m"}, "groups thousands"),
    ],
)
def test_a_doubt_says_why(changes, words):
    result = calculate(**changes)
    assert (result.verdict, result.standing) == ("pass", "incomplete")
    assert [words in doubt for doubt in result.doubts] == [True]


@pytest.mark.parametrize(
    ("case", "changes", "name"),
    [
        (SQUARE, {"d_prime": "10 mm"}, "Depth to the bars' centres"),
        (SQUARE, {"n_bars_b": 40}, "Room for the bars"),
        (SQUARE, {"n_bars_h": 40}, "Room for the bars"),
        (SQUARE, {"d_prime": "210 mm"}, "Room for the bars"),
        (SPIRAL, {"n_bars": 100, "A_st": "12000 mm^2"}, "Room for the bars"),
    ],
)
def test_bars_that_cannot_be_built_fail(case, changes, name):
    assert check(calculate(case, **changes), name).status == "fail"


def test_a_diameter_without_its_shape_is_named():
    assert frpbook.calculate(NAME, D="350 mm", P_u="3200 kN").unused == ["D"]
    result = workbook.load(NAME).run([SQUARE, {"D": "350 mm"}]).result
    assert (result.standing, result.unused) == ("incomplete", ["D"])


@pytest.mark.parametrize(
    "case",
    [SQUARE | {"M_u": "0 kN*m", "P_LL": "0 kN"}, SPIRAL, SQUARE | {"P_DL": None}],
)
def test_an_input_is_assumed_exactly_when_it_can_move_a_result(case):
    book = workbook.load(NAME)
    about, sheet = book.describe()[0], book.run(case)
    other = {"fibre": "glass", "exposure": "exterior", "sustained_live": True}
    other |= {"shape": "circular", "transverse": "spiral"}
    settings = {name for name, kind in about.inputs.items() if kind.setting}
    for name in about.inputs.keys() - {*about.common, *settings}:
        without = {x: value for x, value in case.items() if x != name}
        left = book.run(without)
        now = left.variable(name)
        changed = other.get(name) or (now + 1 if isinstance(now, int) else 0.9 * now)
        moved = numbers(left.rerun(**{name: changed})) != numbers(left.rerun())
        assert (name in left.result.assumed) == moved, name
    assert not sheet.result.assumed


def test_service_checks_may_be_the_engineers_own():
    assert calculate(P_DL=None).standing == "incomplete"
    assert calculate(P_DL=None, checked_elsewhere=SERVICE).standing == "pass"


@pytest.mark.parametrize(
    ("changes", "words"),
    [({"f_c": "4 MPa"}, "concrete or steel"), ({"f_y": "600 MPa"}, "do not enter less")],
)
def test_a_refusal_invites_no_false_entry(changes, words):
    with pytest.raises(frpbook.InputError, match=words) as error:
        calculate(**changes)
    assert "Give" not in str(error.value)


def test_the_gain_from_dropping_the_085_is_stated_and_is_a_warning_if_the_pass_needs_it():
    assert any("would be 0.980 in place of 0.882" in note for note in calculate().notes)
    assert any("drop the 0.85" in x for x in calculate(M_u="220 kN*m").warnings)
    assert not any("0.85" in note for note in calculate(M_u="0 kN*m").notes)


def test_the_first_sheet_has_the_loads_and_what_to_build():
    sheet = workbook.load(NAME).run(SQUARE)
    assert [name for name, _ in sheet.demands] == ["P_u", "M_u", "P_DL", "P_LL"]
    words = " ".join(sheet.result.provide)
    assert all(x in words for x in ("3 plies", "0.33 mm", "25 mm", "corrosion and cracks"))
    assert all(check(sheet.result, x).least for x in ("Corner radius", "Least confinement"))
    assert "0.013 in" in calculate(unit_system="US").provide[0]  # 0.01299 in, rounded up
