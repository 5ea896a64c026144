"""The debonding database, its scores, and the non-linear section behind three of the models."""

import csv
import math
from collections import Counter
from functools import cache

import numpy as np
import pytest
from scipy.integrate import quad
from support import REFERENCE

from frpbook.data import debonding as database
from frpbook.mechanics.hyperbola import Hyperbola
from frpbook.mechanics.loading import moment
from frpbook.models.assessment import statistics
from frpbook.models.debonding import sections
from frpbook.models.debonding.predictions import DEFAULTS, THESIS, crack_moments, predict
from frpbook.models.debonding.scoring import compare

with (REFERENCE / "debonding_printed_scores.csv").open(encoding="utf-8") as file:
    SCORES = list(csv.DictReader(file))
COLUMNS = {
    "computed": ("chapter5", THESIS),
    "thesis_on_printed": ("printed", THESIS),
    "original_on_printed": ("printed", DEFAULTS),
    "original_on_screened": ("screened", DEFAULTS),
}


@cache
def scored(column, group, model):
    return statistics(*compare(group, *COLUMNS[column]).pairs(model))


@pytest.mark.parametrize("column", COLUMNS)
def test_the_366_statistics_of_chapter_5(column):
    missed = []
    for row in SCORES:
        found, name = scored(column, row["group"], row["model"]), row["statistic"]
        one_beam = {"abs": 100.01 / found["n"]}
        within = one_beam if name in ("FA", "FS", "FSA") else {"rel": 0.005}
        if found[name] != pytest.approx(float(row[column]), **within):
            missed.append((row["table"], row["model"], name, found[name], row[column]))
    assert (len(SCORES), missed) == (366, [])


def test_the_printed_statistics_that_the_workbook_shows_are_the_reference_ones():
    shipped = database.printed_statistics()
    wanted = [{key: row[key] for key in shipped[0]} for row in SCORES]
    assert shipped == [row | {"printed": float(row["printed"])} for row in wanted]


def test_the_datasets():
    modes = {name: Counter(x.mode for x in database.tests(name)) for name in database.DATASETS}
    assert modes["printed"] == modes["chapter5"] == {"PECCS": 91, "PEID": 54, "ICD": 59}
    assert modes["screened"] == {"PECCS": 60, "PEID": 44, "ICD": 50}
    assert len(database.sources()) == 30
    kept = [x for x in database.tests("printed") if not any(database.FLAGS[f][0] for f in x.flags)]
    assert tuple(kept) == database.tests("screened")


@pytest.mark.parametrize(("name", "span"), database.TESTED_RANGE.items())
def test_the_tested_range_just_holds_the_screened_tests(name, span):
    values = [getattr(x.beam, name) for x in database.tests("screened")]
    assert span[0] <= min(values) and max(values) <= span[1]
    assert span == pytest.approx((min(values), max(values)), rel=0.025)


def test_an_unknown_dataset_or_group_is_refused():
    with pytest.raises(ValueError, match="screened, printed, chapter5"):
        compare("ICD", "all")
    with pytest.raises(ValueError, match="PEID, PECCS"):
        compare("PED")


@pytest.mark.parametrize("k", [1.31, 1.98, 1.9999, 2, 2.0001, 2.02, 3.07])
@pytest.mark.parametrize("u", [1e-5, 0.3, 0.99, 1.01])
def test_the_closed_forms_are_the_integrals_of_the_law_even_where_k_is_2(k, u):
    def stress(t):
        return (k * u * t - (u * t) ** 2) / (1 + (k - 2) * u * t)

    mean = quad(stress, 0, 1)[0]
    depth = quad(lambda t: stress(t) * (1 - t), 0, 1)[0] / mean
    assert Hyperbola(30, 0.002, k).resultant(0.002 * u) == pytest.approx((30 * mean, depth), 1e-7)


def stepped_curve(x):
    """Plate strains and moments by stepping the top strain, with none of the solver's code."""
    peak, d_f = sections.peak_strain(x.f_cm), x.h + x.t_a + x.t_p / 2
    k = sections.shape_factor(x.f_cm, peak)
    top = np.linspace(0, 1, 2001)[1:] ** 2 * sections.crushing_strain(x.f_cm)
    t, weights = np.polynomial.legendre.leggauss(10)
    u = np.outer(top / peak, (t + 1) / 2)
    stress = x.f_cm * (k * u - u * u) / (1 + (k - 2) * u) * weights / 2
    mean, lever = stress.sum(1), (stress * (1 - t) / 2).sum(1) / stress.sum(1)
    low, high = 0 * top, d_f + 0 * top
    for _ in range(40):
        c = (low + high) / 2
        pulls = [
            (x.A_s * np.clip(x.E_s * top * (x.d - c) / c, -x.f_y, x.f_y), x.d),
            (x.A_s2 * np.clip(x.E_s * top * (x.d_2 - c) / c, -x.f_y, x.f_y), x.d_2),
            (x.w_f * x.t_p * x.E_f * top * (d_f - c) / c, d_f),
        ]
        deep = mean * x.b * c > sum(force for force, _ in pulls)
        low, high = np.where(deep, low, c), np.where(deep, c, high)
    M, strain = sum(force * (y - lever * c) for force, y in pulls), top * (d_f - c) / c
    whole = np.logical_and.accumulate((strain <= x.epsilon_fu) & (top * (x.d - c) / c <= 0.0225))
    last = int(np.argmax(M[whole])) + 1
    return np.r_[0, strain[:last]], np.r_[0, M[:last]]


def stepped_increment_moment(x, strains, moments):
    """ICD-2 as it is defined: the first moment at which the increment reaches its limit."""
    A_f, g = x.w_f * x.t_p, math.sqrt((x.f_cm - 8) * x.f_ctm)
    z = 0.85 * (x.h * x.E_f * A_f + x.d * x.E_s * x.A_s) / (x.E_f * A_f + x.E_s * x.A_s)
    bond = 0.44 * x.w_f + 1.85 * math.sqrt(4 * math.pi * x.n_bars * x.A_s)
    s_m = 2 * (2 * 1.3 * x.b * x.h**2 / 6) / (z * bond)
    S, r = 0.23 * math.sqrt(x.E_f * g / x.t_p), min(1, s_m / (1.44 * math.sqrt(x.E_f * x.t_p / g)))
    B, A = 0.185 * x.E_f / s_m - 0.285 * g * s_m / (4 * x.t_p), r * (2 - r) * S
    s = x.E_f * np.interp(moments * max(1 - s_m / x.L_c, 0), moments, strains)
    limit = np.where(s < B, A - (A - (math.hypot(S, B) - B)) * s / B, np.hypot(S, s) - s) / 1.5
    failed = x.E_f * strains - s >= limit
    return moments[np.argmax(failed)] if failed.any() else moments[-1]


def varied_beams():
    """Every seventh test, with variants that reach each end of the curve and branch of ICD-2."""
    changes = [
        {},
        {"epsilon_fu": 0.002},
        {"A_s": 20, "w_f": 5, "E_f": 5000, "epsilon_fu": 0.06},
        {"A_s": 900, "A_s2": 0, "f_cm": 15},
        {"L_c": 100},
        {"A_s": 1500, "n_bars": 30, "f_cm": 97},
    ]
    return [x.beam._replace(**change) for x in database.tests("printed")[::7] for change in changes]


def test_the_curve_and_the_increment_model_agree_with_plain_stepping():
    endings = set()
    for beam in varied_beams():
        strains, moments = stepped_curve(beam)
        ((curve,),) = predict(["curve"], [beam])
        endings.add(curve.ending)
        assert moment(curve.end) == pytest.approx(moments[-1], rel=0.005), beam
        for n in (len(strains) // 3, 2 * len(strains) // 3):
            assert curve.moment_at(strains[n]) == pytest.approx(moments[n], rel=1e-6), beam
        assert curve.moment_at(1.0) == moment(curve.end) and curve.moment_at(0.0) == 0
        stepped = stepped_increment_moment(beam, strains, moments)
        assert crack_moments(beam)["ICD-2"] == pytest.approx(stepped, rel=0.01), beam
    assert endings == {"concrete", "steel", "frp", "peak"}
