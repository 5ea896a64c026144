"""Both sheets for beams with GFRP bars: physics over the input range, rules and messages."""

import math
import random

import pytest
from support import numbers

import frpbook
from frpbook import workbook
from frpbook.sheet import bar_search as bars
from frpbook.units import mm

EHE, ACI = "gfrp_beam_ehe", "gfrp_beam_aci"
EDITIONS = ["440.1R-03", "440.1R-06", "440.1R-15", "440.11-22"]


def run(name, case="beam_1", **changes):
    return frpbook.calculate(name, **frpbook.load_case(name, case) | changes)


def random_beam(name, seed):
    """Inputs for a beam under either loading, and the plain numbers among them."""
    draw = random.Random(seed)

    def spread(low, high):
        return math.exp(draw.uniform(math.log(low), math.log(high)))

    b, h, n_bars = spread(150, 900), spread(150, 1200), draw.randint(4, 12)
    d, L = min(h * draw.uniform(0.7, 0.95), h - 20), h * draw.uniform(4, 16)
    x = {"b": b, "h": h, "d": d, "L": L, "a": L * draw.uniform(0.1, 0.5), "d_2": 0.12 * d}
    x |= {"A_bar": min(3400, max(3, b * d * spread(5e-4, 0.04) / n_bars)), "E_f": spread(3e4, 9e4)}
    x |= {"A_s": draw.choice([0, 0.001 * b * d]), "A_v": 1.2 * b, "s_v": 0.4 * d, "l_a": 900}
    x |= {"Q": spread(1, 500), "w_D": b * h * spread(1e-5, 3e-4), "w_L": draw.choice([0, 5])}
    plain = {"n_bars": n_bars, "loading": ["four_point", "uniform"][seed % 2]}
    if name == EHE:
        x |= {"f_ck": draw.uniform(20, 50), "f_fk": spread(500, 1600), "M_target": spread(1, 900)}
        plain |= {"eta_env": draw.uniform(1, 2)}
    else:
        x |= {"f_c": draw.uniform(21, 69), "f_fu_star": spread(500, 1600), "s_bar": b / n_bars}
        plain |= {"edition": draw.choice(EDITIONS), "stirrup": draw.choice(["gfrp", "none"])}
        plain |= {"exposure": draw.choice(["interior", "exterior"]), "basis": "code"}
        if seed % 4 == 0:
            plain |= {"basis": "chapter", "edition": draw.choice(EDITIONS[:2])}
        else:
            x["A_s"] = 0
    units = workbook.load(name).describe()[0].units
    return {key: f"{value!r} {units[key]}" for key, value in x.items()} | plain, x


def top_force(x, top, axis, f_y):
    return x["A_s"] * max(-f_y, min(f_y, 200000 * top * (axis - x["d_2"]) / axis))


def parabola_force(peak, r, b, axis):
    return peak * b * axis * (r - r * r / 3 if r <= 1 else 1 - 1 / (3 * r))


@pytest.mark.parametrize("seed", range(80))
def test_ehe_fails_in_equilibrium_at_one_limit_and_within_the_other(seed):
    inputs, x = random_beam(EHE, seed)
    result = frpbook.calculate(EHE, **inputs)
    x |= numbers(result)
    assert all(check.utilisation is not None for check in result.checks)
    used = (x["epsilon_f"] / x["epsilon_fu"], x["epsilon_c"] / 0.0035)
    assert used[x["crushing"]] == pytest.approx(1) == max(used)
    push = parabola_force(x["f_cd"], x["epsilon_c"] / 0.002, x["b"], x["x_u"])
    push = 0.8 * x["f_cd"] * x["b"] * x["x_u"] if x["crushing"] else push
    push += top_force(x, x["epsilon_c"], x["x_u"], x["f_yd"])
    assert push == pytest.approx(x["A_f"] * x["E_f"] * x["epsilon_f"])
    assert x["M_u"] < x["M_u_k"]
    if "x_a" in x:
        push = parabola_force(x["f_ck"], x["epsilon_c_a"] / 0.002, x["b"], x["x_a"])
        push += top_force(x, x["epsilon_c_a"], x["x_a"], 400)
        assert push == pytest.approx(x["A_f"] * x["E_f"] * x["epsilon_f_a"])
    if 150 < x.get("A_f_req", 0) < 100000:
        sized = numbers(frpbook.calculate(EHE, **inputs | with_area(x["A_f_req"] * (1 + 1e-9))))
        assert sized["M_u"] == pytest.approx(x["M_d"], rel=0.01 if at_balance(x) else 1e-6)


def with_area(area):
    return {"n_bars": 40, "A_bar": f"{area / 40!r} mm^2"}


def at_balance(x):
    return x["A_f_req"] == x["A_fb"]


@pytest.mark.parametrize("seed", range(80))
def test_aci_fails_in_equilibrium_or_short_of_it_on_the_safe_side(seed):
    inputs, x = random_beam(ACI, seed)
    result = frpbook.calculate(ACI, **inputs)
    x |= numbers(result)
    assert all(check.utilisation is not None for check in result.checks)
    push = 0.85 * x["f_c"] * x["b"] * x["a_block"] + top_force(x, 0.003, x["c"], 400)
    if x["crushing"]:
        assert push == pytest.approx(x["A_f"] * x["f_f"])
        assert x["f_f"] < x["f_fu"]
    else:
        assert push >= x["A_f"] * x["f_fu"]
        assert x["f_f"] == pytest.approx(x["f_fu"])
    assert x["I_e"] <= x["I_g"]
    if x.get("A_f_req", 0) > 150:
        for share, enough in ((1.0001, True), (0.9999, False)):
            sized = frpbook.calculate(ACI, **inputs | with_area(share * x["A_f_req"]))
            assert (sized.util_flexure <= 1) == enough


@pytest.mark.parametrize("seed", range(0, 40, 2))
@pytest.mark.parametrize("name", [EHE, ACI])
def test_the_mode_changes_at_the_balanced_ratio_where_the_bars_are_at_their_limit(name, seed):
    inputs, x = random_beam(name, seed)
    inputs |= {"n_bars": 10}
    area = frpbook.calculate(name, **inputs).rho_fb * x["b"] * x["d"] / 10
    under, over = (
        frpbook.calculate(name, **inputs | {"A_bar": f"{area * share!r} mm^2"})
        for share in (1 - 1e-7, 1 + 1e-7)
    )
    assert (under.crushing, over.crushing) == (0, 1)
    assert over.epsilon_f == pytest.approx(under.epsilon_f, rel=1e-5)
    if name == EHE:
        assert under.M_u / over.M_u == pytest.approx(1, abs=0.01)
    elif not x["A_s"]:
        assert under.M_n / over.M_n == pytest.approx(0.8 if "03" in inputs["edition"] else 1)


def test_a_moment_in_the_step_between_the_two_laws_needs_the_balanced_area():
    plain = {"A_s": "0 mm^2", "n_bars": 1}
    A_fb = run(EHE, **plain).A_fb
    under, over = (run(EHE, **plain, A_bar=A_fb * share).M_u for share in (1 - 1e-9, 1 + 1e-9))
    assert under < over
    assert run(EHE, **plain, M_target=(under + over) / 2).A_f_req == A_fb


@pytest.mark.parametrize("seed", range(1, 24, 2))
@pytest.mark.parametrize("name", [EHE, ACI])
def test_the_lightest_bars_are_those_that_trying_every_layer_finds(name, seed):
    inputs, x = random_beam(name, seed)
    sheet = workbook.load(name).run(inputs)
    cover, passing = (x["h"] - x["d"] - 6) * mm, []
    for bar in bars.CATALOGUE:
        for layout in bars.layouts(bar, x["b"] * mm, x["h"] * mm, cover):
            assert layout.s_bar - bar.d_b >= max(bar.d_b, 25 * mm)
            assert (layout.n_bars - 1) * layout.s_bar + bar.d_b + 2 * cover <= x["b"] * mm
            own = {"f_fu_star": bar.strength, "s_bar": layout.s_bar}
            own = own if name == ACI else {"f_fk": bar.strength}
            if sheet.rerun(**layout.inputs(), **own).verdict == "pass":
                passing.append((layout.area, layout.n_bars, bar.d_b))
    found = sheet.result.get("n_lightest"), sheet.result.get("d_b_lightest")
    assert found == min(passing, default=(None, None, None))[1:]


FLOOR = {"case": "floor_beam"}
CODE_22 = FLOOR | {"edition": "440.11-22"}


@pytest.mark.parametrize(
    ("name", "changes", "result", "by_hand"),
    [
        (EHE, {"h": "800 mm", "d": "740 mm", "L": "4 m"}, "f_ctm_fl", 0.3 * 30 ** (2 / 3)),
        # Both caps: 0.1 × 2 × (100 × 0.02 × 30)^(1/3) × 200 × 150
        (EHE, {"d": "150 mm", "n_bars": 9}, "V_cu", 6 * 60 ** (1 / 3)),
        (EHE, {"d_b": "40 mm"}, "tau_bd", 2.25 * 0.92 * 0.7 * 0.3 * 30 ** (2 / 3) / 1.5),
        (EHE, {"a": "400 mm"}, "s_v_max", 0.6 * 213),
        (EHE, {"a": "150 mm"}, "s_v_max", 0.3 * 213),
        (EHE, {"A_v": "900 mm^2"}, "V_u_k", 0.6 * 30 * 200 * 213 / 2000),
        (EHE, {"d_2": "120 mm"}, "sigma_s", -400 / 1.15),
        (EHE, {"d_2": "10 mm"}, "sigma_s", 400 / 1.15),
        (EHE, {"n_bars": 12}, "beta_d_06", 1),
        (EHE, {"b": "500 mm"}, "s", 180),
        (EHE, FLOOR | {"w_c": "0 kN/m^3", "w_D": "0 kN/m", "w_L": "30 kN/m", "psi_2": 0}, "w_k", 0),
        (ACI, {"f_y": "500 MPa"}, "f_fv", 420),
        (ACI, {"h": "235 mm"}, "l_d", (2 - 16 / 24) * 12 * 1350 / 18.5),
        (ACI, {"n_bars": 15}, "V_c", 30**0.5 * 200 * 213 / 6000),
        (ACI, {"edition": "440.1R-06", "n_bars": 60}, "l_d", 240),
        (ACI, CODE_22 | {"n_bars": 200, "d_b": "10 mm"}, "l_d", 300),
        (ACI, FLOOR | {"exposure": "exterior"}, "C_E", 0.7),
        (ACI, FLOOR | {"w_L": "0 kN/m"}, "w_u", 1.4 * 16.125),
        (ACI, FLOOR | {"w_L": "120 kN/m"}, "s_v_max", 490 / 4),
        (ACI, FLOOR | {"r_b_ratio": 20}, "f_fb", 0.8 * 700),
        (ACI, FLOOR | {"f_fuv_star": "400 MPa"}, "f_fv", 0.45 * 0.8 * 400),
        (ACI, CODE_22 | {"A_v": "5000 mm^2"}, "V_n", 0.2 * 30 * 300 * 490 / 1000),
        (ACI, CODE_22 | {"A_v": "50 mm^2"}, "lambda_s", (2 / 2.96) ** 0.5),
        (ACI, CODE_22, "k_b", 1.2),
    ],
)
def test_each_cap_and_branch_by_hand(name, changes, result, by_hand):
    assert numbers(run(name, **changes))[result] == pytest.approx(by_hand)


def test_the_web_caps_the_stirrups_and_a_large_live_load_governs_deflection():
    x = numbers(run(ACI, **FLOOR, A_v="5000 mm^2", w_D="0 kN/m", w_L="40 kN/m", psi_2=0))
    assert x["V_n"] - x["V_c"] == pytest.approx(0.66 * 30**0.5 * 300 * 490 / 1000)
    assert x["util_deflection"] == pytest.approx(360 * x["delta_L"] / 5000)


REFUSED = [
    ("b", {"b": "0 mm"}),
    ("Q", {"Q": "-1 kN"}),
    ("E_f", {"E_f": "60 MPa"}),
    ("d", {"d": "244 mm"}),
    ("d_2", {"d_2": "213 mm"}),
    ("L", {"L": "999 mm", "a": "300 mm"}),
    ("a", {"a": "1251 mm"}),
    ("L_a", {"L_a": "1250 mm"}),
    ("psi_2", {"psi_2": 1.01}),
    ("A_v", {"A_v": "0 mm^2"}),
    ("The beam has no load", FLOOR | {"w_c": "0 kN/m^3", "w_D": "0 kN/m", "w_L": "0 kN/m"}),
]


@pytest.mark.parametrize(
    ("name", "start", "changes"),
    [
        *((name, *refused) for name in (EHE, ACI) for refused in REFUSED),
        (EHE, "f_ck", {"f_ck": "19 MPa"}),
        (EHE, "f_ck", {"f_ck": "51 MPa"}),
        (EHE, "d_b", {"d_b": "41 mm"}),
        *((EHE, key, {key: 0.99}) for key in ("gamma_c", "gamma_f", "gamma_s", "eta_env")),
        (ACI, "f_c", {"f_c": "16 MPa"}),
        (ACI, "f_c", {"f_c": "70 MPa"}),
        (ACI, "f_c", CODE_22 | {"f_c": "20 MPa"}),
        (ACI, "r_b_ratio", FLOOR | {"r_b_ratio": 2.9}),
        (ACI, "A_s", {"A_s": "600 mm^2", "d_2": "100 mm"}),
        (ACI, "basis", {"edition": "440.1R-15"}),
        (ACI, "basis", FLOOR | {"edition": "440.1R-06", "basis": "chapter"}),
        (ACI, "exposure", FLOOR | {"exposure": "laboratory"}),
        (ACI, "stirrup", CODE_22 | {"stirrup": "steel"}),
    ],
)
def test_a_refusal_names_the_input_and_the_remedy(name, start, changes):
    with pytest.raises(frpbook.InputError, match=rf"^{start}\b.*([Gg]ive|use|Specify) "):
        run(name, **changes)


WARNED = [
    ("shear span is short", {"a": "530 mm"}),
    ("range of GFRP", {"E_f": "34 GPa"}),
    ("range of GFRP", {"E_f": "71 GPa"}),
    ("fail in shear", {"A_v": "10 mm^2"}),
    ("round bar", {"d_b": "10 mm"}),
    ("one layer", {"n_bars": 14}),
    ("before it reaches its service moment", {"Q": "200 kN"}),
    ("Self-weight alone", {"L": "20 m", "a": "6 m"}),
    ("as it cracks", {"n_bars": 1, "A_bar": "20 mm^2", "A_s": "0 mm^2"}),
    ("own weight alone", FLOOR | {"w_D": "0 kN/m", "w_L": "0 kN/m"}),
]


@pytest.mark.parametrize(
    ("name", "words", "changes"),
    [
        *((name, *warned) for name in (EHE, ACI) for warned in WARNED),
        (EHE, "too short", {"L_a": "190 mm"}),
        (EHE, "eta_env = 1", FLOOR | {"eta_env": 1}),
        (EHE, "not positive", {"A_s": "600 mm^2", "d_2": "100 mm"}),
        (ACI, "too short", {"a": "600 mm", "L_a": "0 mm"}),
        (ACI, "provisional", CODE_22),
        (ACI, "A_s is taken as 0", {"basis": "code"}),
        (ACI, "k_b = 1.2", {"edition": "440.1R-06"}),
        (ACI, "do not fit in b", {"s_bar": "200 mm"}),
        (ACI, "part of the width", {"s_bar": "50 mm"}),
    ],
)
def test_a_warning_is_given_only_when_it_applies(name, words, changes):
    sound = {"case": "beam_2", "L_a": "200 mm"}
    assert run(name, **sound).warnings == run(name, **FLOOR).warnings == ()
    assert any(words in warning for warning in run(name, **sound | changes).warnings)


@pytest.mark.parametrize(
    ("name", "changes", "words"),
    [
        (EHE, {}, "repealed"),
        (ACI, {}, "superseded"),
        (ACI, {"edition": "440.1R-06"}, "superseded"),
        (ACI, FLOOR, "is a guide"),
    ],
)
def test_the_standing_of_the_code_is_stated(name, changes, words):
    assert any(words in note for note in run(name, **changes).notes)


@pytest.mark.parametrize("name", [EHE, ACI])
def test_an_overloaded_beam_is_a_failing_result_and_a_test_has_no_verdict(name):
    crushed = run(name, **FLOOR, w_L="4000 kN/m")
    assert (crushed.verdict, crushed.ok) == ("fail", 0)
    assert crushed.util_flexure > 1
    assert not crushed.keys() & {"x_a", "epsilon_c_a", "A_f_req", "n_lightest", "M_p", "Q_cr"}
    tested = run(name, Q="500 kN")
    assert tested.verdict == "none"
    assert not [key for key in tested if key == "ok" or key.startswith("util_")]


@pytest.mark.parametrize("name", [EHE, ACI])
@pytest.mark.parametrize(
    "changes", [{"L": "20 m", "a": "6 m"}, {"w_c": "0 kN/m^3", "Q": "0 kN", "L_a": "0 mm"}]
)
def test_the_figures_and_studies_survive_a_beam_that_cannot_stand_or_has_no_load(name, changes):
    assert len(workbook.load(name).run(changes, also=["figure", "study"]).page.figures) >= 7
