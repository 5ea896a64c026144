"""The column sheet: a fibre model of its diagram, limiting cases, refusals and warnings."""

import math
import random

import numpy as np
import pytest
from calculator import audit
from support import assert_same_numbers, numbers, typeset

import frpbook
from frpbook import workbook

NAME = "column_jacket"
UNITS = {
    "mm": "b h D r_c d_prime t_f",
    "mm^2": "A_st",
    "MPa": "f_c f_y",
    "kN": "P_u",
    "kN*m": "M_u",
}
UNIT = {name: unit for unit, names in UNITS.items() for name in names.split()}
BETWEEN_C_AND_D = {"P_u": "1700 kN", "M_u": "330 kN*m"}


def calculate(**inputs):
    return frpbook.calculate(NAME, **inputs)


def random_column(rng):
    b, h = rng.uniform(250, 700), rng.uniform(300, 600)
    shape = rng.choice(["rectangular", "circular"])
    area = b * h if shape == "rectangular" else math.pi * h**2 / 4
    f_c, angle = rng.uniform(15, 65), rng.choice([0, 1, *[rng.random()] * 8]) * math.pi / 2
    return {
        **{"shape": shape, "b": b, "h": h, "D": h, "r_c": rng.uniform(13, 60), "f_c": f_c},
        **{"A_st": rng.uniform(0.005, 0.08) * area, "d_prime": rng.uniform(35, 100)},
        **{"n_bars_b": rng.randint(2, 6), "n_bars_h": rng.randint(2, 6)},
        **{"n_bars": rng.randint(4, 15), "transverse": rng.choice(["tied", "spiral"])},
        **{"f_y": rng.uniform(250, 555), "t_f": rng.uniform(0.2, 1.5), "n_plies": 3},
        "P_u": round(0.6 * f_c * area * math.cos(angle) / 1e3, 3),
        "M_u": round(0.12 * f_c * area * h * math.sin(angle) / 1e6, 3),
    }


def reach(points, P_u, M_u):
    """Demand over capacity, where the demand's ray crosses a line of (P, M) points."""
    points = np.asarray(points)
    side = points[:, 0] * M_u - points[:, 1] * P_u
    n = np.flatnonzero(side[:-1] * side[1:] <= 0)[0]
    P, M = points[n] + (points[n + 1] - points[n]) * side[n] / (side[n] - side[n + 1])
    return math.hypot(P_u, M_u) / math.hypot(P, M)


def by_fibres(x, law):
    """The diagram again, from thin strips and single bars. `law` gives the confined curve."""
    h, f_c, f_y, inset = x["h"], x["f_c"], x["f_y"], x["d_prime"]
    edges = np.linspace(0, h, 4001)
    y = (edges[1:] + edges[:-1]) / 2
    if x["shape"] == "circular":
        strip = 2 * np.sqrt(y * (h - y)) * h / len(y)
        bars = h / 2 + (h / 2 - inset) * np.cos(np.arange(x["n_bars"]) * 2 * np.pi / x["n_bars"])
    else:
        strip = np.full(len(y), x["b"] * h / len(y))
        side = np.linspace(inset, h - inset, x["n_bars_h"])
        bars = np.r_[side, side, np.repeat([inset, h - inset], x["n_bars_b"] - 2)]
    A_b, d, e_y, E_c = x["A_st"] / len(bars), h - inset, f_y / 2e5, 4700 * f_c**0.5
    phi_c = 0.75 if x["transverse"] == "spiral" else 0.65

    def point(top, E_2, c):
        e = np.maximum(0, top * (c - y) / c)
        curved = E_c * e - (E_c - E_2) ** 2 * e**2 / (4 * f_c)
        concrete = strip * np.where(e <= 2 * f_c / (E_c - E_2), curved, f_c + E_2 * e)
        steel = A_b * np.clip(2e5 * top * (c - bars) / c, -f_y, f_y)
        moment = concrete @ (h / 2 - y) + steel @ (h / 2 - bars)
        return phi_c * np.array([(concrete.sum() + steel.sum()) / 1e3, moment / 1e6])

    c = h * np.geomspace(1e-3, 100, 6000)[:, None]
    a = np.minimum(h, np.clip(0.85 - 0.05 * (f_c - 28) / 7, 0.65, 0.85) * c)
    lost = 0.85 * f_c * np.clip((a - bars) / math.sqrt(4 * A_b / np.pi) + 0.5, 0, 1)
    steel = A_b * (np.clip(600 * (c - bars) / c, -f_y, f_y) - lost)
    area, first = (
        np.interp(a[:, 0], edges, np.r_[0, np.cumsum(strip * z)]) for z in (1, h / 2 - y)
    )
    phi = np.interp(0.003 * (d - c[:, 0]) / c[:, 0], [e_y, 0.005], [phi_c, 0.9])
    P, M = 0.85 * f_c * area + steel.sum(axis=1), 0.85 * f_c * first + steel @ (h / 2 - bars)
    bare = np.column_stack([phi * P / 1e3, phi * M / 1e6])

    top, E_2, demand = law["epsilon_ccu_BC"], law["E_2_BC"], (x["P_u"], x["M_u"])
    at = {"B": point(top, E_2, d), "C": point(top, E_2, d * top / (top + e_y))}
    at |= {"B_0": point(0.003, 0, d), "C_0": point(0.003, 0, d * 0.003 / (0.003 + e_y))}
    existing = max(x["P_u"] / law["phi_P_n_0"], reach(bare, *demand) if x["M_u"] else 0)
    used = existing if x["M_u"] else x["P_u"] / law["phi_P_n"]
    if x["M_u"] and E_2 and x["P_u"] * at["C_0"][1] > x["M_u"] * at["C_0"][0]:
        line = [(law["phi_P_n"], 0), at["B"], at["C"], at["C_0"] / reach(bare, *at["C_0"])]
        used = min(existing, max(x["P_u"] / law["phi_P_n"], reach(line, *demand)))
    found = {f"phi_{F}_n_{name}": v for name in at for F, v in zip("PM", at[name], strict=True)}
    return found | {"ratio_existing": existing, "util_strength": used}


@pytest.mark.parametrize("seed", range(40))
def test_the_diagram_agrees_with_a_fibre_model(seed):
    column = random_column(random.Random(seed))
    typed = {k: f"{v} {UNIT[k]}" if k in UNIT else v for k, v in column.items()}
    sheet = workbook.load(NAME).run(typed)
    got, *lighter = (numbers(sheet.rerun(n_plies=n)) for n in (3, 2, 1))
    wanted = by_fibres(column, got)
    wanted["util_strength"] = min(wanted["util_strength"], *(x["util_strength"] for x in lighter))
    assert {name: got[name] for name in wanted} == pytest.approx(wanted, rel=3e-4)


@pytest.mark.parametrize("seed", range(40))
def test_any_column_in_range_gives_finite_results_or_a_refusal(seed):
    rng = random.Random(seed)
    about = workbook.load(NAME).describe()[0].inputs
    inputs = {"shape": rng.choice(about["shape"].options)}
    for name in rng.sample([name for name, x in about.items() if hasattr(x, "high")], 6):
        inputs[name] = f"{rng.choice([about[name].low, about[name].high])} "
        inputs[name] += getattr(about[name], "unit", "")
    try:
        result = calculate(**inputs)
    except frpbook.InputError as error:
        assert str(error).split()[0] in about
    else:
        assert all(map(math.isfinite, numbers(result).values()))
        assert not any("sides differ" in warning for warning in result.warnings)


@pytest.mark.parametrize(
    "inputs",
    [
        BETWEEN_C_AND_D,
        BETWEEN_C_AND_D | {"n_plies": 12},
        {"shape": "circular", "n_bars": 7, "P_u": "3000 kN", "M_u": "560 kN*m"},
        {"P_u": "0 kN"},
        {"M_u": "1 kN*m"},
        {"r_c": "0 mm"},
        {"A_st": "0 mm^2", "M_u": "0 kN*m"},
    ],
)
def test_the_rarer_branches_print_true_lines_and_draw(inputs):
    assert audit(typeset(NAME, inputs)[1])[1] == []
    assert workbook.load(NAME).run(inputs, also=["panel"]).page.figures


def test_the_closing_line_is_listed_as_our_own_rule_only_when_it_is_used():
    assert "from C to D" in str(typeset(NAME, BETWEEN_C_AND_D)[1])
    assert "from C to D" not in str(typeset(NAME)[1])


def test_a_small_moment_is_almost_none():
    small, none = (calculate(M_u=f"{x} kN*m") for x in (1e-6, 0))
    assert small.util_strength == pytest.approx(none.util_strength)
    assert small.ratio_existing == pytest.approx(none.ratio_existing)


def test_turning_the_section_changes_nothing_in_pure_compression():
    one, other = (calculate(b=f"{b} mm", h=f"{h} mm") for b, h in ((350, 600), (600, 350)))
    assert (one.f_cc, one.phi_P_n) == (other.f_cc, other.phi_P_n)


def test_the_units_typed_change_nothing():
    assert_same_numbers(calculate(b="18 in"), calculate(b="457.2 mm"))


@pytest.mark.parametrize(
    "inputs",
    [
        {"b": "36 in", "h": "36 in"},
        {"r_c": "12 mm"},
        {"r_c": "0 mm"},
        {"f_c": "71 MPa"},
        {"b": "220 mm"},
    ],
)
def test_a_column_out_of_range_fails_and_gets_no_credit(inputs):
    result = calculate(n_plies=12, **inputs)
    assert (result.verdict, result.n_min) == ("fail", -1)
    assert result.phi_P_n == result.phi_P_n_0
    assert result.util_strength == pytest.approx(result.ratio_existing)
    assert any("outside the range" in warning for warning in result.warnings)


def test_a_column_on_the_limits_is_in_range():
    assert calculate(b="450 mm", h="900 mm", r_c="0.5 in", f_c="70 MPa", n_plies=14).ok == 1


def test_without_service_loads_three_checks_are_not_made():
    result = calculate(P_LL=None)
    assert [check.status for check in result.checks].count("not checked") == 3
    assert not {"P_limit", "f_cs", "util_limit"} & result.keys()


def test_sustained_live_load_counts_in_full():
    assert calculate(sustained_live=True).P_limit.to("kN") == pytest.approx(1.1 * 1400 + 950)


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"n_plies": 2}, "too light"),
        ({"P_u": "600 kN"}, "not above the balanced line"),
        ({"P_LL": "300 kN"}, "whole service loads"),
        ({"d_prime": "30 mm"}, "to their centres"),
        ({"f_c": "15 MPa"}, "confirm by cores"),
        ({"A_st": "1600 mm^2"}, "asks a column for 1 %"),
        ({"r_c": "80 mm"}, "not deducted"),
        ({"P_u": "900 kN", "M_u": "300 kN*m", "f_y": "550 MPa"}, "ACI 318-19"),
        ({"d_prime": "10 mm"}, "stand out of the concrete"),
    ],
)
def test_warnings(inputs, words):
    assert any(words in warning for warning in calculate(**inputs).warnings)
    assert not calculate().warnings


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"P_u": "0 kN", "M_u": "0 kN*m"}, "both 0"),
        ({"P_u": "-5 kN"}, "negative"),
        ({"A_st": "16300 mm^2"}, "over 8 %"),
        ({"A_st": "0 mm^2"}, "plain concrete"),
        ({"f_y": "600 MPa"}, "555"),
        ({"r_c": "230 mm"}, "half the shorter side"),
        ({"d_prime": "225 mm"}, "middle of the section"),
        ({"n_bars_b": 1}, "from 2"),
        ({"shape": "circular", "n_bars": 3}, "from 4"),
    ],
)
def test_refusals(inputs, words):
    with pytest.raises(frpbook.InputError, match=words):
        calculate(**inputs)


def test_all_the_tests_go_through_the_sheet_and_change_no_result():
    sheet, blocks = typeset(NAME, {"exposure": "aggressive", "shape": "circular"}, also=["figure"])
    scores = next(
        x for x in blocks if x["kind"] == "table" and "Over-predicted" in str(x["header"])
    )
    assert [cell[0][1] for cell in scores["rows"][0][:3]] == ["All", "100", "1.28"]
    assert sheet.result.to_dict() == calculate(exposure="aggressive", shape="circular").to_dict()
