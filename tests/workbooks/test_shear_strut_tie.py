"""The strut-and-tie sheet: branches by hand, refusals, warnings, and any input in range."""

import json
import math
import random

import pytest
from calculator import audit
from edits import edited
from support import numbers, typeset

import frpbook
from frpbook import workbook
from frpbook.sheet import Choice, Count, Measure, Number

NAME = "shear_strut_tie"


def run(**inputs):
    return frpbook.calculate(NAME, **{"runs": 1, "generations": 1} | inputs)


@pytest.mark.parametrize(
    ("inputs", "V_code"),
    [
        # The web is 150 x 371 mm, z = 333.9 mm, and EC2's W = 0.516 x 35 x 150 z = 904.5 kN.
        ({"code": "ec2", "A_sw": "2000 mm^2"}, 452.27),  # W / 2
        # The root of (233.73 c + 48.44) (c + 1 / c) = 904.5 is c = 1.5539.
        ({"code": "ec2", "A_sw": "400 mm^2"}, 411.63),
        ({"code": "ehe", "A_sw": "2000 mm^2"}, 584.33),  # 0.5 x 0.6 x 35 b d
        ({"code": "ehe", "A_sw": "5000 mm^2", "f_cm": "70 MPa"}, 1071.26),  # nu = 0.55
        ({"code": "bs", "A_sw": "2000 mm^2"}, 263.38),  # 0.8 sqrt(35) b d
        ({"code": "aci", "A_sw": "2000 mm^2"}, 272.16),  # (1 / 6 + 0.66) sqrt(35) b d
    ],
)
def test_each_code_stops_where_the_web_crushes(inputs, V_code):
    assert numbers(run(**inputs))["V_code"] == pytest.approx(V_code, rel=1e-4)


def test_stirrups_too_heavy_to_yield_leave_the_strut_its_own_strength():
    result = numbers(run(A_sw="2000 mm^2", alpha_f="45 deg"))
    angles = [math.radians(result[name]) for name in ("theta_1", "theta_N")]
    least = min(0.6 * 35 * 150 * 333.9 * math.sin(2 * angle) / 2000 for angle in angles)
    assert (result["strut_governs"], result["alpha"]) == (1, 90)
    assert result["V_Rd"] == pytest.approx(least)


def test_frp_too_shallow_to_anchor_leaves_the_concrete_alone():
    result = run(guide="aci", d_f="40 mm", alpha_f="45 deg")
    assert result.V_Rd == result.V_code == result.V_c
    assert any("too shallow" in x for x in result.warnings)


def test_the_genetic_algorithm_changes_no_strength():
    usual, poor = numbers(frpbook.calculate(NAME)), numbers(run(population=2, random_state=3))
    assert usual["delta_100_ga"] == pytest.approx(usual["delta_100"])
    assert {name for name in usual if usual[name] != poor.get(name)} == {
        "delta_100_ga",
        "share_optimal",
    }


def test_the_papers_limits_are_reported_beside_the_fitted_one():
    assert run().V_Rd_paper == run(theta_min="26 deg").V_Rd > run().V_Rd


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"f_cm": "8 MPa"}, "^f_cm .* more than 8 MPa"),
        ({"d": "410 mm"}, "^d .* overall depth"),
        ({"d_f": "380 mm"}, "^d_f .* effective depth"),
        ({"w_f": "130 mm"}, "^w_f .* overlap"),
        ({"alpha_f": "0 deg"}, "^alpha_f"),
        ({"alpha_f": "91 deg"}, "^alpha_f"),
        ({"A_s": "0 mm^2"}, "^A_s"),
        ({"a": "100 mm"}, "^a admits no truss"),
        ({"a": "3800 mm"}, "^a .* at most 10 d"),
        ({"theta_min": "50 deg", "theta_max": "50 deg"}, "^theta_min"),
        ({"population": 1000, "generations": 1000, "runs": 5}, "^population"),
        (
            {"a": "3700 mm", "theta_min": "60 deg", "A_sw": "1000 mm^2", "A_s": "300 mm^2"},
            "^a .* too many trusses",
        ),
    ],
)
def test_refusals(inputs, words):
    with pytest.raises(frpbook.InputError, match=words):
        run(**inputs)


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"a": "800 mm"}, "a/d is 2.156"),
        ({"a": "1220 mm"}, "doubts"),
        ({"b": "700 mm", "A_s": "5000 mm^2"}, "b is 700 mm"),
        ({"d": "520 mm", "h": "560 mm", "a": "1500 mm"}, "d is 520 mm"),
        ({"f_cm": "50 MPa"}, "is 50 MPa"),
        ({"A_s": "500 mm^2"}, "tension steel"),
        ({"alpha_f": "40 deg"}, "is 40°"),
        ({"theta_min": "34 deg"}, "below the fitted"),
        ({"s_f": "150 mm"}, "pass between"),
        ({"w_f": "125 mm", "alpha_f": "45 deg"}, "overlap"),
        ({"guide": "tr55"}, "1.36 times the 0.004"),
        ({"fibre": "aramid"}, "not to aramid"),
        ({"fibre": "glass", "scheme": "W"}, "not to glass"),
    ],
)
def test_warnings(inputs, words):
    (warning,) = run(**inputs).warnings
    assert words in warning


def test_a_beam_like_the_tests_has_no_warning():
    assert run().warnings == run(fibre="aramid", scheme="W").warnings == ()


@pytest.mark.parametrize(
    ("old", "new", "moved"),
    [
        ("return T_f * cos(alpha_f) /", "return 0.5 * T_f * cos(alpha_f) /", "alpha"),
        ("return z * (T_f * (", "return 0.9 * z * (T_f * (", "V_tie"),
        ("0.6 * f_cd * b", "0.1 * f_cd * b", "V_Rd"),
        ("return k_c * z", "return 0.001 * k_c * z", "theta_N"),
        ("return z * (k_s * c", "return 100 * z * (k_s * c", "delta_100"),
    ],
)
def test_an_edit_to_the_truss_reaches_its_lines_its_searches_and_the_scores(
    old, new, moved, tmp_path
):
    inputs = {"alpha_f": "60 deg", "A_sw": "20 mm^2"}
    sheet, blocks = typeset(edited(NAME, tmp_path, (old, new)), inputs)
    mine = numbers(sheet.result)
    assert mine[moved] != pytest.approx(numbers(run(**inputs))[moved], rel=1e-3)
    assert mine["delta_100_ga"] == pytest.approx(mine["delta_100"])
    assert audit(blocks)[1] == [] and not sheet.result.checks
    scores = frpbook.calculate(edited("shear_models", tmp_path), subset="U")
    shipped = frpbook.calculate("shear_models", subset="U")
    assert scores.mean_model_fib_ehe != shipped.mean_model_fib_ehe
    assert scores.mean_code_fib_ehe == shipped.mean_code_fib_ehe


def any_inputs(draw):
    """Each input is its default, or anywhere in its range; sizes are then made to fit."""
    inputs = {}
    for name, kind in workbook.load(NAME).describe()[0].inputs.items():
        if isinstance(kind, Choice):
            inputs[name] = draw.choice(kind.options)
        elif isinstance(kind, Measure | Number | Count) and draw.random() < 0.4:
            between = kind.low + (kind.high - kind.low) * draw.random() ** 4
            x = type(kind.low)(draw.choice([kind.low, kind.high, between, between]))
            inputs[name] = f"{x} {kind.unit}" if isinstance(kind, Measure) else x
    d, s_f = draw.uniform(100, 3000), draw.uniform(10, 900)
    sizes = {"d": d, "h": 1.1 * d, "a": d * draw.uniform(0.4, 5), "d_f": d * draw.uniform(0.1, 1)}
    sizes |= {"s_f": s_f, "w_f": s_f * draw.uniform(0.1, 1)}
    small = {"population": draw.randint(2, 9), "generations": 2, "runs": 2}
    return inputs | {name: f"{x} mm" for name, x in sizes.items()} | small


def test_any_input_in_range_gives_true_lines_or_a_refusal():
    draw, computed = random.Random(2009), 0
    for _ in range(40):
        try:
            sheet, blocks = typeset(NAME, any_inputs(draw))
        except frpbook.InputError:
            continue
        json.dumps(sheet.result.to_dict(), allow_nan=False)
        assert min(numbers(sheet.result).values()) >= 0
        assert audit(blocks)[1] == []
        computed += 1
    assert computed > 12
