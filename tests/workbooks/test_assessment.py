"""The statistics of model assessment: their identities, their edges, and their sheet."""

import math

import numpy as np
import pytest
from calculator import audit
from hypothesis import given, settings
from hypothesis import strategies as st
from support import numbers, reference_cases, typeset

import frpbook
from frpbook import InputError, workbook
from frpbook.models import robustness
from frpbook.models.assessment import statistics
from frpbook.models.scores import score
from frpbook.page.page import png
from frpbook.workbook import databases

NAME = "model_assessment"
SIX = frpbook.load_case(NAME, "six_points")
TESTS = SIX["observed"]


def assess(**changes):
    return frpbook.calculate(NAME, **SIX | {"n_sim": 50} | changes)


value = st.floats(0.01, 1e4) | st.integers(1, 4).map(float)
pairs = st.lists(st.tuples(value, value), min_size=3, max_size=12)


@settings(max_examples=300, derandomize=True, deadline=None)
@given(pairs)
def test_the_three_parts_make_up_the_mean_squared_error(rows):
    y, p = np.array(rows).T
    found = statistics(y, p)
    parts = found["RPM"] ** 2 + found["RPVD"] ** 2 + found["RPCI"] ** 2
    assert parts == pytest.approx(np.mean((y - p) ** 2), rel=1e-9, abs=1e-12 * y.max() ** 2)
    assert 0 <= found["FSA"] <= min(found["FA"], found["FS"]) <= 100
    assert not abs(found["r"]) > 1


@pytest.mark.parametrize("slope", [-2, 0.3, 1.5])
def test_the_regressions_agree_with_linear_algebra(slope):
    generator = np.random.default_rng(1)
    p = generator.uniform(10, 40, 50)
    y = 100 + slope * p + generator.normal(0, 3, 50)
    found = statistics(y, p)
    across, up = np.linalg.eigh(np.cov(p, y))[1][:, -1]
    assert found["tan_theta"] == pytest.approx(up / across)
    assert y.mean() + up / across * (found["y_cross"] - p.mean()) == pytest.approx(found["y_cross"])
    assert found["FNE"] == pytest.approx(np.polyfit(p, np.log(y / p), 1)[0])
    assert found["r"] == pytest.approx(np.corrcoef(y, p)[0, 1])


@pytest.mark.parametrize("case", reference_cases(NAME)[::5], ids=lambda case: case["id"])
def test_the_sheet_and_the_library_give_the_same_numbers(case):
    inputs = case["inputs"]
    y, p = inputs["observed"], inputs["predicted"][inputs["model"]]
    found, sheet = statistics(y, p), numbers(frpbook.calculate(NAME, **inputs))
    assert {name: sheet[name] for name in found} == pytest.approx(found, rel=1e-13)
    scored = score(y, p)
    assert (scored.n, scored.mean, scored.std) == (found["n"], found["eta_mean"], found["eta_std"])
    assert 100 * scored.cov == pytest.approx(found["eta_cov"], rel=1e-15)


def test_a_prediction_of_nan_leaves_its_test_out():
    assert statistics([1, 9, 2, 4], [2, math.nan, 1, 7]) == statistics([1, 2, 4], [2, 1, 7])
    assert score([1, 9], [2, math.nan]).over_predicted == 1


@pytest.mark.parametrize(
    "arguments",
    [([1, 2, 3], [1, 2]), ([1, 2], [1, 2]), ([1, 2, 3], [1, 0, 3]), (TESTS, TESTS, 0.5, 0.8)],
)
def test_the_library_refuses_what_cannot_be_scored(arguments):
    with pytest.raises(InputError):
        statistics(*arguments)


def test_a_ratio_on_a_limit_is_counted_as_by_hand():
    assert 1.08 / 1.2 > 0.9
    found = statistics([1.08, 1, 4, 4.1], [1.2, 2, 2, 2])
    assert (found["FA"], found["FS"], found["FSA"]) == (75, 50, 25)


DEGENERATE = {
    "constant predictions": ([1, 2, 4], [0.1] * 3, {"r", "tan_theta", "y_cross", "FNE"}),
    "constant tests": ([0.1] * 3, [1, 2, 4], {"r"}),
    "both constant": ([0.7] * 7, [0.1] * 7, {"r", "tan_theta", "y_cross", "FNE"}),
    "perfect": ([0.1, 0.2, 0.7], [0.1, 0.2, 0.7], {"y_cross"}),
    "shifted": ([0.1, 0.2, 0.7], [10.4, 10.5, 11.0], {"y_cross"}),
    "proportional": ([0.1, 0.2, 0.7], [0.3, 0.6, 2.1], set()),
    "reversed": ([1, 2, 3], [3, 2, 1], set()),
    "uncorrelated, upright": ([1, 9, 1], [0.1, 0.2, 0.3], {"tan_theta", "y_cross"}),
    "uncorrelated, level": ([0.1, 0.2, 0.3], [1, 9, 1], set()),
}


@pytest.mark.parametrize(("y", "p", "undefined"), DEGENERATE.values(), ids=DEGENERATE)
def test_a_degenerate_statistic_is_undefined_and_the_sheet_says_so(y, p, undefined):
    sheet, blocks = typeset(NAME, {"observed": y, "predicted": {"A": p}}, also=["panel"])
    assert sheet.description.results.keys() - sheet.result.keys() == undefined | {"R_robust"}
    assert {name for name, x in statistics(y, p).items() if math.isnan(x)} == undefined
    assert str(blocks).count(r"\\text{undefined}") == len(undefined)
    assert audit(blocks)[1] == []
    assert sheet.result.verdict == "none"


def test_exact_zeros_stay_exact():
    assert statistics(*DEGENERATE["uncorrelated, level"][:2])["tan_theta"] == 0
    found = statistics(*DEGENERATE["proportional"][:2])
    assert [found[name] for name in ("RPCI", "eta_std", "FNE", "y_cross")] == [0] * 4


@pytest.mark.parametrize("batch", [7, 10**6])
def test_the_simulation_equals_forming_every_block(batch, monkeypatch):
    monkeypatch.setattr(robustness, "_BATCH", batch)
    y, models = np.array(TESTS), {x: np.array(p) for x, p in SIX["predicted"].items()}
    models["copy"] = 2 * models["A"]
    ln_p, k = np.log(list(models.values())), np.array([2, 3, 2, 2])

    def probabilities(ln_y, keep):
        BIC = (6 * np.log((ln_y - ln_p).var(axis=1)) + k * np.log(6))[keep]
        weights = np.zeros(4)
        weights[keep] = np.exp(-(BIC - BIC.min()) / 2)
        return weights / weights.sum()

    z, recovered, robust = np.random.default_rng(5).standard_normal((40, 6)), [], 0
    for i, errors in enumerate(np.log(y) - ln_p):
        blocks = ln_p[i] + errors.mean() + errors.std() * z
        recovered.append(np.mean([probabilities(x, slice(None))[i] for x in blocks]))
        robust += np.mean([probabilities(x, np.arange(4) != i) for x in blocks], axis=0) / 3
    found = robustness.rank(y, models, {"B": 1}, 40, 5).values()
    assert [x.P_post for x in found] == pytest.approx(probabilities(np.log(y), slice(None)))
    assert [x.P_recover for x in found] == pytest.approx(recovered)
    assert [x.R_robust for x in found] == pytest.approx(robust)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"model": "B"}, "screen of over 90 %"),
        ({"n_params": {"A": 4}}, "proves nothing"),
        ({"observed": [1000 * x for x in TESTS]}, "same unit"),
        ({"predicted": {"A": TESTS}}, "not the same column"),
        ({"model": "ICD-4"}, "those of the first, A"),
    ],
)
def test_warnings(change, words):
    assert words in " ".join(assess(**change).warnings)


def test_the_defaults_are_the_reference_case_and_raise_no_warning():
    case = next(case for case in reference_cases(NAME) if case["id"] == "ICD_icd4")
    result = frpbook.calculate(NAME)
    assert {name: result.inputs[name] for name in case["inputs"]} == case["inputs"]
    assert not result.warnings
    assert "for study only" in result.notes[0]


@pytest.mark.parametrize("name", databases.NAMES)
def test_a_database_needs_nothing_but_its_name(name):
    data, result = databases.load(name), frpbook.calculate(NAME, database=name, n_sim=20)
    model = "ICD-4" if name == "debonding_icd" else next(iter(data.predicted))
    assert result.eta_mean == score(data.observed, data.predicted[model]).mean
    assert result.to_dict()["results"]["RPM"]["unit"] == data.unit


@pytest.mark.parametrize(
    ("inputs", "other", "its_name", "n"),
    [
        ({"database": "shear", "model": "model_cnr_ec2"}, "shear_models", "mean_model_cnr_ec2", 43),
        ({"database": "debonding_icd"}, "debonding_models", "eta_mean_icd4", 50),
    ],
)
def test_a_database_scores_as_in_its_own_workbook(inputs, other, its_name, n):
    result = frpbook.calculate(NAME, **inputs, n_sim=20)
    assert (result.n, result.eta_mean) == (n, pytest.approx(frpbook.calculate(other)[its_name]))


@pytest.mark.parametrize(
    ("inputs", "n", "mean"),
    [
        ({"database": "confinement", "model": "ilki"}, 100, 1.075),
        ({"database": "confinement", "predicted_columns": "wu_wang, ilki"}, 73, 1.059),
        ({"database": "confinement_square", "model": "wu_wang"}, 73, 1.059),
    ],
)
def test_models_of_square_columns_are_scored_on_square_columns(inputs, n, mean):
    result = frpbook.calculate(NAME, **inputs, n_sim=20)
    assert (result.n, round(result.eta_mean, 3)) == (n, mean)


def test_suspect_tests_can_be_kept_and_models_chosen():
    inputs = {"database": "debonding_plate_end", "screened": False, "n_sim": 20}
    assert frpbook.calculate(NAME, **inputs).n == 144  # PED-5 predicts nothing for one
    assert frpbook.calculate(NAME, **inputs, predicted_columns="ped-3, PED-6").n == 145


@pytest.mark.filterwarnings("error:Glyph")
def test_names_stay_text_on_the_page_and_in_the_figures():
    names = [r"$\frac{$ M_u", "_low <b>", "梁", "a very long name of a model, " * 5 + "end"]
    predicted = {name: [x * 1.1**n + n + 1 for x in TESTS] for n, name in enumerate(names)}
    inputs = SIX | {"predicted": predicted, "model": names[0], "n_sim": 5}
    figures = workbook.load(NAME).run(inputs, also=["figure"]).page.figures
    assert all(png(figure, dpi=20) for figure in figures)
    assert [x.get_text() for x in figures[2].axes[0].get_yticklabels()][1:3] == [
        names[1],
        "Model 3",
    ]
    page = str(typeset(NAME, inputs)[1])
    assert "('math', 'M_{u}')" not in page and page.count("M_u") >= 6


def test_any_tests_give_finite_results_and_true_lines():
    generator = np.random.default_rng(0)
    for _ in range(40):
        n, size = generator.integers(3, 30), 10.0 ** generator.integers(-8, 11)
        y = size * generator.lognormal(0, generator.choice([0.01, 1]), n)
        scatter = generator.choice([0, 1e-4, 0.2, 1], generator.integers(1, 5))
        predicted = {f"M{j}": y * generator.lognormal(j, s, n) for j, s in enumerate(scatter)}
        inputs = {"observed": y, "predicted": predicted, "model": generator.choice(list(predicted))}
        sheet, blocks = typeset(NAME, inputs | {"n_sim": 10})
        assert all(map(math.isfinite, numbers(sheet.result).values()))
        assert sheet.result.verdict == "none"
        assert audit(blocks)[1] == []
