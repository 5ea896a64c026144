"""The confinement sheet: its scores, its limiting cases, its refusals and what it says."""

import csv
import math
import random

import numpy as np
import pytest
from calculator import audit
from support import REFERENCE, assert_same_numbers, numbers, typeset

import frpbook
from frpbook import workbook
from frpbook.data import confinement
from frpbook.errors import WorkbookError
from frpbook.models.confinement import MODELS, Model, fuzzy, section, specimens

NAME = "confinement_models"
TIED = frpbook.load_case(NAME, "tied_rectangle")
SCORES = list(csv.DictReader((REFERENCE / "confinement_scores.csv").read_text().splitlines()))


def calculate(**inputs):
    return frpbook.calculate(NAME, **inputs)


@pytest.mark.parametrize("row", SCORES, ids=lambda row: f"{row['model']}-{row['subset']}")
def test_the_scores_are_recomputed(row):
    model = MODELS[row["model"].removesuffix("_cv")]
    if row["model"] == "fuzzy":  # on the tests that it was fitted to
        model = Model(model.name, model.strength, model.limits)
    square = specimens()["square"]
    subsets = {"square": square, "rectangular": ~square, "in_range": model.in_range(specimens())}
    among = subsets.get(row["subset"], slice(None))
    x = model.score(among)
    lowest = np.nanmin((specimens()["f_cc"] / model.predicted)[among])
    wanted = [float(value) for value in list(row.values())[2:]]
    got = [x.n, x.mean, x.cov, 100 * x.mape, lowest, 100 * x.over_predicted]
    assert got == pytest.approx(wanted, abs=5.1e-5)


@pytest.mark.parametrize("row", range(0, 100, 3))
def test_the_sheet_gives_a_specimen_the_strengths_that_are_scored(row):
    units = {"b": "mm", "h": "mm", "r_c": "mm", "t_f": "mm", "n_plies": ""}
    units |= dict.fromkeys(["E_f", "f_fu", "f_co"], "MPa")
    got = numbers(calculate(**{x: f"{specimens()[x][row]} {unit}" for x, unit in units.items()}))
    for key, model in MODELS.items():
        scored = pytest.approx(model.predict(specimens())[row], nan_ok=True)
        assert got.get(f"f_cc_{key}", math.nan) == scored
        assert got[f"in_range_{key}"] == np.broadcast_to(model.in_range(specimens()), 100)[row]


def test_the_database_is_whole():
    every, scored = confinement.tests(scored_only=False), confinement.tests()
    assert (len(every["id"]), len(scored["id"]), len(set(scored["series"]))) == (118, 100, 7)
    assert every["f_cc_MPa"] == pytest.approx(every["f_co_MPa"] * every["strength_ratio"])
    assert all(source.split()[0].rstrip(",") in confinement.CREDIT for source in every["source"])


def test_the_fuzzy_rules():
    rules = fuzzy.fitted()
    wanted = [1.4485, 2.3596, -0.7847, 0.8531, 0.1292, 3.0649, 1.4902, 2.1724, 0.2834]
    assert [rules.Y_0, *rules.Y] == pytest.approx(wanted, abs=5e-5)


@pytest.mark.parametrize("sets", [1, 2, 3, 5])
def test_the_fuzzy_weights_add_up_to_one(sets):
    fired = fuzzy.weights(*np.random.default_rng(0).random((3, 50)), sets=sets)
    assert fired.shape == (50, sets**3) and fired.min() >= 0
    assert fired.sum(axis=1) == pytest.approx(1)


def test_a_plain_function_with_branches_is_scored_like_any_model():
    def strength(f_co, f_lu):
        return f_co + 0.93 * f_lu if f_lu > 0 else math.sqrt(f_co)

    assert Model("Mine", strength).score() == MODELS["kumutha"].score()


def test_one_line_of_registration_gives_a_model_its_results(monkeypatch):
    monkeypatch.setitem(MODELS, "mine", Model("Mine", lambda f_co: 1.2 * f_co, square_only=True))
    square, oblong = calculate(), calculate(h="300 mm")
    assert (square.f_cc_mine.to("MPa"), square.in_range_mine) == (pytest.approx(30), 1)
    assert "f_cc_mine" not in oblong and oblong.in_range_mine == 0


def test_a_model_that_asks_for_an_unknown_name_is_told_the_known_ones():
    with pytest.raises(WorkbookError, match=r"fco\..*f_lu"):
        Model("Mine", lambda fco: fco).score()


@pytest.mark.parametrize("h", [150, 340, 600, 1500])
def test_the_confined_area_is_that_counted_on_a_grid(h):
    b, r = 150, 25
    x, y = np.meshgrid(*((np.arange(700) + 0.5) / 1400 * side for side in (h, b)))
    w_x, w_y, A_c = h - 2 * r, b - 2 * r, section.rounded_area(b, h, r)
    corner = np.hypot(np.maximum(0, x - w_x / 2), np.maximum(0, y - w_y / 2)) <= r
    core = corner & (y < b / 2 - w_x / 4 + x**2 / w_x) & (x < h / 2 - w_y / 4 + y**2 / w_y)
    counted = core.sum() / corner.sum()
    assert section.overlapping_effectiveness(w_x, w_y, b, A_c) == pytest.approx(counted, abs=2e-3)


@pytest.mark.parametrize(
    "key", ["mander", "maalej", "chaallal", "lam_teng_2003", "youssef", "lam_teng_2009"]
)
def test_a_curve_runs_from_zero_to_its_end_and_no_further(key):
    def at(strain):
        return calculate(**TIED | {"epsilon_c": strain})

    start = at(0)
    last = start[f"epsilon_cu_{key}"]
    assert not start[f"sigma_c_{key}"]
    end = start.f_cu_youssef if key == "youssef" else start[f"f_cc_{key}"]
    assert at(last)[f"sigma_c_{key}"].to("MPa") == pytest.approx(end.to("MPa"))
    beyond = at(1.001 * last)
    assert f"sigma_c_{key}" not in beyond
    assert any(f"{MODELS[key].name}: sigma_c is not defined" in x for x in beyond.notes)


def test_the_sides_may_be_given_either_way_round():
    turned = {"b": "450 mm", "h": "300 mm", "n_legs_b": 4, "n_legs_h": 2}
    assert_same_numbers(calculate(**TIED), calculate(**TIED | turned))


def test_maalejs_load_on_plain_concrete_is_its_strength_on_the_whole_section():
    got = numbers(calculate())
    area = 250**2 - (4 - math.pi) * 30**2
    assert got["N_max_maalej"] == pytest.approx(0.85 * area * got["f_cc_maalej"] / 1e3)
    assert got["N_maalej"] == pytest.approx(0.85 * area * got["sigma_c_maalej"] / 1e3)
    assert got["Delta_max_maalej"] == pytest.approx(500 * got["epsilon_cu_maalej"])


def test_maalejs_load_with_next_to_no_confinement_is_the_squash_load():
    weak = {"E_f": "1 GPa", "f_fu": "20 MPa", "t_f": "0.01 mm", "n_plies": 1, "r_c": "0 mm"}
    got = numbers(calculate(**TIED | weak | {"d_t": "1 mm", "s_t": "3000 mm"}))
    squash = 0.85 * 30 * (300 * 450 - 2513) + 400 * 2513
    assert got["N_max_maalej"] == pytest.approx(squash / 1e3, rel=1e-3)
    assert got["Delta_max_maalej"] == pytest.approx(0.002 * 500, rel=1e-2)


def test_maalejs_cover_is_lost_and_an_axial_jacket_adds_its_stiffness():
    hoops, axial = (
        numbers(calculate(**TIED | {"epsilon_c": 0.005, "E_fc": f"{x} GPa"})) for x in (0, 100)
    )
    core = 0.85 * (232 * 382 - 2513) * hoops["sigma_c_maalej"]
    assert hoops["N_maalej"] == pytest.approx((core + 400 * 2513) / 1e3)
    jacket = 1e5 * 0.005 * 0.66 * (2 * (240 + 390) + 2 * math.pi * 30)
    assert axial["N_maalej"] - hoops["N_maalej"] == pytest.approx(jacket / 1e3)


@pytest.mark.parametrize("cover", ["5 mm", "30 mm"])
def test_no_point_of_maalejs_curve_is_above_its_peak(cover):
    column = TIED | {"cover": cover}
    first = calculate(**column)
    strains = np.linspace(0, first.epsilon_cu_maalej, 25).tolist()
    loads = [calculate(**column | {"epsilon_c": x}).N_maalej / first.N_max_maalej for x in strains]
    assert loads[0] == 0 and 0.995 < max(loads) < 1 + 1e-9


def test_the_spread_leaves_out_what_is_out_of_range():
    result = calculate()
    assert result.f_cc_greatest == result.f_cc_frangou < result.f_cc_richart
    wall = calculate(**frpbook.load_case(NAME, "wall"))
    assert wall.n_in_range == 0 and "f_cc_median" not in wall


def test_limits_hold_at_their_values_in_any_unit_but_icbos_radius_must_exceed_its_own():
    result = calculate(b="12 in", h="18 in", r_c="20 mm")
    assert (result.in_range_aci_2002, result.in_range_icbo) == (1, 0)
    inclined = calculate(theta="45 deg")
    assert (inclined.in_range_icbo, inclined.n_in_range) == (1, 1)


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({}, "Kumutha: f_lu/f_co = 0.5465, limit 0.24. Extrapolation; do not use for design."),
        ({}, "Harajli: Over-predicts 87 % of the tests; for comparison only."),
        ({}, "No ties: unconfined strength."),
        ({}, "experimental, not for design"),
        ({"h": "301 mm"}, "Only two tests are larger than 300 mm"),
        ({"h": "301 mm"}, "Wu and Wang: Not defined for a rectangular section."),
        ({"f_co": "60 MPa"}, "every model but Mander: f_co = 60 MPa, limit 55 MPa."),
        ({"theta": "10 deg"}, "every model but Mander and ICBO"),
        ({"t_f": "0.02 mm"}, "Lam and Teng 2003: Too little confinement: no strength gain."),
        ({"t_f": "0.02 mm"}, "Lam and Teng 2009: Too little confinement: no strength gain."),
        ({"t_f": "0.02 mm"}, "Youssef: the stress falls"),
        ({"n_plies": 20}, "Chaallal: epsilon_cu and sigma_c are not defined"),
        ({"epsilon_co": 0.001}, "Mander: sigma_c is not defined, as the curve needs"),
        ({"f_fu": "230 MPa"}, "unlikely rupture strain"),
    ],
)
def test_what_it_says(inputs, words):
    result = calculate(**inputs)
    assert any(words in message for message in (*result.warnings, *result.notes))


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"r_c": "126 mm"}, "half the short side"),
        ({"A_s": "5001 mm^2"}, "over 8 %"),
        ({"k_epsilon": 0}, "k_epsilon"),
        ({"theta": "91 deg"}, "0 to 90"),
        ({"n_plies": 1.5}, "whole number"),
        ({"epsilon_c": -0.001}, "epsilon_c"),
        ({"d_t": "8 mm", "n_legs_b": 1}, "2 or more"),
        ({"d_t": "8 mm", "s_t": "8 mm"}, "no gap"),
        ({"d_t": "8 mm", "d_b": "0 mm"}, "no bars"),
        ({"d_t": "8 mm", "n_legs_h": 12}, "do not fit"),
        ({"d_t": "8 mm", "cover": "90 mm", "A_s": "4000 mm^2"}, "fills the core"),
    ],
)
def test_refusals(inputs, words):
    with pytest.raises(frpbook.InputError, match=words):
        calculate(**inputs)


@pytest.mark.parametrize("seed", range(60))
def test_any_column_in_range_gives_finite_results_or_a_refusal(seed):
    rng = random.Random(seed)
    about = workbook.load(NAME).describe()[0].inputs
    inputs = dict(TIED) if seed % 2 else {}
    for name in rng.sample([name for name, x in about.items() if hasattr(x, "high")], 6):
        inputs[name] = f"{rng.choice([about[name].low, about[name].high])} "
        inputs[name] += getattr(about[name], "unit", "")
    try:
        assert all(0 <= x < math.inf for x in numbers(calculate(**inputs)).values())
    except frpbook.InputError as error:
        assert str(error).split()[0] in about


@pytest.mark.parametrize(
    "inputs", [{"r_c": "0 mm"}, {"r_c": "125 mm"}, {"n_plies": 60}, {"epsilon_c": 0}]
)
def test_the_rarer_branches_print_true_lines(inputs):
    assert audit(typeset(NAME, inputs)[1])[1] == []
