"""The studies that go beyond the publications: each figure as its page computes it."""

import math
from functools import cache

import numpy as np
import pytest
from scipy import stats

import frpbook
from frpbook import workbook
from frpbook.models import reliability
from frpbook.models.confinement import fuzzy, specimens
from frpbook.models.scores import refitted


@cache
def studied(name):
    also = ["study"] if name == "debonding_models" else ["figure", "study"]
    return workbook.load(name).run({}, also).variable


def test_the_flat_limit_is_unsafe_on_average_and_scatters_least():
    flat, six = map(studied("debonding_models"), ("flat", "six"))
    x = flat["A flat 0.0065"]
    assert (x.n, x.mean, x.cov) == pytest.approx((50, 0.96, 0.16), abs=0.005)
    assert x.cov < min(model.cov for model in six.values())
    assert x.mean > flat["A flat 0.0085"].mean > flat["None: perfect bond"].mean


def test_the_aci_limit_is_unsafe_on_the_three_large_beams():
    small, large = studied("debonding_models")("by_size")["ICD-4"].values()
    assert (small.n, large.n) == (47, 3)
    assert (small.mean, large.mean) == pytest.approx((1.09, 0.88), abs=0.005)


def test_a_deleted_residual_is_that_of_a_fit_without_its_group():
    y, p = np.array([20, 35, 50, 90.0]), np.array([22, 30, 58, 70.0])
    for groups in (np.arange(4), np.array(["a", "b", "a", "c"])):
        one_by_one = [p[n] * stats.gmean((y / p)[groups != x]) for n, x in enumerate(groups)]
        assert refitted(y, p, groups) == pytest.approx(one_by_one)
    assert stats.gmean(y / refitted(y, p, None)) == pytest.approx(1)
    for _, fitted, by_test, by_series in studied("debonding_models")("deleted").values():
        assert fitted < by_test < by_series


def test_only_the_stress_models_feel_the_adhesive():
    swept = studied("debonding_models")("swept")
    assert list(swept) == ["PED-1", "PED-2", "PED-3", "PED-4"]
    usual = frpbook.calculate("debonding_models")
    soft = frpbook.calculate("debonding_models", E_a="940 MPa", G_a=f"{4923 * 940 / 12800} MPa")
    assert swept["PED-1"][0] == pytest.approx(soft.V_ped1 / usual.V_ped1)


def test_both_workbooks_give_the_six_factors_for_scatter():
    one_beam = frpbook.calculate("debonding_models")
    factors = [one_beam[f"k_R_icd{n}"] for n in range(1, 7)]
    assert factors == pytest.approx([0.36, 0.68, 0.48, 0.55, 0.45, 0.31], abs=0.005)
    for beta in (3.8, 2):
        ours = frpbook.calculate("debonding_models", beta=beta)
        x = frpbook.calculate("model_assessment", database="debonding_icd", beta=beta, n_sim=1)
        assert (x.k_R, x.k_R_n) == pytest.approx((ours.k_R_icd4, ours.k_R_n_icd4))
    assert ours.k_R_icd4 > one_beam.k_R_icd4 > one_beam.k_R_n_icd4


def test_the_factor_by_hand_and_what_three_tests_do_to_it():
    tests = [100 * math.exp(x) for x in (0, 0.1, 0.2)]  # ln eta has mean 0.1 and deviation 0.1
    x = frpbook.calculate("model_assessment", observed=tests, predicted={"A": [100] * 3})
    assert x.k_R == pytest.approx(math.exp(0.1 - 0.304))
    assert x.k_R_n == pytest.approx(math.exp(0.1 - 2.0523 * math.sqrt(4 / 3)), rel=1e-4)
    assert any("3 tests say little" in note for note in x.notes)


@pytest.mark.parametrize("n", [3, 4, 5, 6, 59, 50000])
def test_students_t_is_scipys(n):
    for z in (0.8, 3.04, 4.8):
        assert reliability.student(z, n) == pytest.approx(stats.t.isf(stats.norm.sf(z), n - 1))


def test_the_nested_score_of_the_fuzzy_model():
    page = studied("confinement_models")
    assert len(page("family")) == 57
    assert page("nested").mape == pytest.approx(0.112, abs=5e-4)
    assert (page("gain_low"), page("gain_high")) == pytest.approx((-0.1, 4.6), abs=0.05)
    assert fuzzy.nested([fuzzy.Variant()])[0] == pytest.approx(fuzzy.left_out())


def test_a_series_has_no_say_in_its_own_nested_prediction(monkeypatch):
    family = studied("confinement_models")("family")[::4]
    own, (before, chosen) = specimens()["series"] == "rochette", fuzzy.nested(family)
    tests = {name: specimens()[name] for name in ("series", "f_co", "f_e", "f_cc")}
    tests["f_cc"] = np.where(own, 3, 1) * tests["f_cc"]
    monkeypatch.setattr(fuzzy, "specimens", lambda: tests)
    after, again = fuzzy.nested(family)
    assert after[own] == pytest.approx(before[own]) and again["rochette"] == chosen["rochette"]
    assert after[~own] != pytest.approx(before[~own])


def test_why_the_truss_is_not_reproduced():
    page = studied("shear_models")
    assert (len(page("groups")), page("n_noisy")) == (16, 14)
    assert (page("implied")[:, page("short")].size, page("n_beyond")) == (24, 21)
    assert (page("c_short"), page("c_long")) == pytest.approx((1.41, 1.07), abs=0.005)
    assert (page("n_constant"), page("n_truss")) == (90, 56)
    assert page("within_5")(page("V_0") + 1.074 * (page("V_1") - page("V_0"))) == 96
