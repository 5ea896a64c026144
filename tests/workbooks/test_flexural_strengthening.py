"""The flexure sheet: physics over the whole input range, and each branch's message."""

import math
import random

import pytest
from support import numbers, typeset

import frpbook

NAME = "flexural_strengthening"
PER_US = {"mm": ("in", 25.4), "mm^2": ("in^2", 645.16), "MPa": ("ksi", 6.894757293168361)}
PER_US["kN*m"] = ("kip*ft", 1.3558179483314004)


def random_beam(seed):
    """Inputs as (number, SI unit), from slabs to deep T-beams, lightly to heavily reinforced."""
    draw = random.Random(seed)

    def spread(low, high):
        return math.exp(draw.uniform(math.log(low), math.log(high)))

    b_w, h = spread(100, 3000), spread(100, 3000)
    d = h * draw.uniform(0.6, 0.95)
    A_s = min(max(21, b_w * d * spread(0.001, 0.08)), 190000)
    sizes = {"b_w": b_w, "b": b_w * draw.choice([1, draw.uniform(1, 3.3)]), "h": h, "d": d}
    sizes |= {"h_f": max(11, d * draw.uniform(0.05, 0.6)), "d_prime": d * draw.uniform(0.1, 0.4)}
    sizes |= {"t_f": spread(0.05, 10), "w_f": b_w * draw.uniform(0.11, 1), "d_f": h}
    areas = {"A_s": A_s, "A_s_prime": A_s * draw.choice([0, draw.uniform(0.5, 1)])}
    stresses = {"f_c": spread(17, 120), "f_y": draw.uniform(151, 555), "E_f": spread(5e3, 7e5)}
    moments = {"M_DL": min(A_s * d * draw.uniform(0, 300) / 1e6, 1e5), "M_LL": 10}
    groups = {"mm": sizes, "mm^2": areas, "MPa": stresses, "kN*m": moments}
    plain = {"system": draw.choice(["bonded", "nsm"]), "epsilon_fu_star": spread(0.002, 0.06)}
    plain |= {"n_plies": draw.randint(1, 12), "n_bars": draw.randint(1, 12)}
    return {name: (x, unit) for unit, group in groups.items() for name, x in group.items()}, plain


@pytest.mark.parametrize("seed", range(80))
def test_the_state_at_failure_is_in_equilibrium_within_the_limits_in_si_and_us(seed):
    measures, plain = random_beam(seed)
    si = {name: f"{x!r} {unit}" for name, (x, unit) in measures.items()}
    us = {
        name: f"{x / PER_US[unit][1]!r} {PER_US[unit][0]}" for name, (x, unit) in measures.items()
    }
    result = frpbook.calculate(NAME, **si, **plain)
    x = numbers(result) | {name: number for name, (number, _) in measures.items()}
    assert numbers(frpbook.calculate(NAME, **us, **plain)) == pytest.approx(numbers(result))
    assert all(check.utilisation is not None for check in result.checks if check.status == "fail")

    mode, c, top = x["failure_mode"], x["c"], x["epsilon_c"]
    assert top <= 0.003 * (1 + 1e-9) and x["epsilon_fe"] <= x["epsilon_fd"] * (1 + 1e-9)
    assert mode < 3 or top == pytest.approx(0.003)
    assert mode == 3 or x["epsilon_fe"] == pytest.approx(x["epsilon_fd"])

    def concrete(stress, depth):
        """Summed in thin slices, apart from the closed forms of the sheet."""
        force, flange = 0, min(x["h_f"], depth)
        for width, start, end in ((x["b"], 0, flange), (x["b_w"], flange, depth)):
            step = (end - start) / 400
            force += width * step * sum(stress(start + (n + 0.5) * step) for n in range(400))
        return force

    def parabola(y):
        r = top * (1 - y / c) / x["epsilon_c_prime"]
        return x["f_c"] * (2 * r - r * r)

    def steel(y):
        return max(-x["f_y"], min(x["f_y"], 200000 * top * (y - c) / c))

    pull = x["A_s"] * steel(x["d"]) + x["A_s_prime"] * steel(x["d_prime"]) + x["A_f"] * x["f_fe"]
    laws = [concrete(parabola, c), concrete(lambda y: 0.85 * x["f_c"], x["beta_1_0"] * c)]
    if mode == 4:
        assert min(laws) <= pull <= max(laws)
    else:
        assert pull == pytest.approx(laws[mode == 3], rel=1e-5)


def test_no_count_saves_the_case_study():
    result = frpbook.calculate(NAME)
    assert (result.verdict, result.n_min, result.n_min_strength) == ("fail", -1, -1)
    assert any("No number of plies" in x and "strengthening limit" in x for x in result.notes)


@pytest.mark.parametrize(("case", "count"), [("t_beam", "n_plies"), ("nsm_bars", "n_bars")])
def test_the_least_count_is_the_least(case, count):
    inputs = frpbook.load_case(NAME, case)
    least = frpbook.calculate(NAME, **inputs).n_min
    verdicts = [frpbook.calculate(NAME, **inputs | {count: n + 1}).verdict for n in range(least)]
    assert verdicts == ["fail"] * (least - 1) + ["pass"]


def test_a_skipped_check_is_never_passed():
    result = frpbook.calculate(NAME)
    assert {x.name: x.status for x in result.checks}["Development length"] == "not checked"
    assert "util_development" not in result


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"E_f": "230 GPa"}, "net fibre"),
        ({"A_s": "800 mm^2", "M_DL": "50 kN*m"}, "gain above 40 %"),
        ({"M_install": "900 kN*m"}, "steel yields under M_install"),
        ({"M_u_given": "500 kN*m"}, "less than the ACI 318 load factors"),
        ({"V_u_end": "200 kN"}, "Clamp each end"),
    ],
)
def test_warnings(inputs, words):
    assert not any(words in x for x in frpbook.calculate(NAME).to_dict()["warnings"])
    assert any(words in x for x in frpbook.calculate(NAME, **inputs).to_dict()["warnings"])


def evidence(inputs):
    """The sheet, the row that scores all the tests, and the sentences on the page."""
    sheet, blocks = typeset(NAME, inputs, also=["figure"])
    rows = [row for block in blocks for row in block.get("rows", ()) if isinstance(row, list)]
    scores = next([cell[0][1] for cell in row] for row in rows if row[0] == [("text", "All")])
    return sheet, scores, " ".join(x[1] for block in blocks for x in block.get("spans", ()))


@pytest.mark.parametrize(
    ("case", "words"), [("t_beam", "outside the tested range"), ("nsm_bars", "do not apply")]
)
def test_the_evidence_is_the_same_for_any_member_and_changes_no_result(case, words):
    inputs = frpbook.load_case(NAME, case) | {"fibre": "glass", "exposure": "aggressive"}
    sheet, scores, said = evidence(inputs)
    assert scores == ["All", "35", "1.05", "23%", "46%"]
    assert words in said and "Of 101 beams" in said
    assert sheet.result.to_dict() == frpbook.calculate(NAME, **inputs).to_dict()
