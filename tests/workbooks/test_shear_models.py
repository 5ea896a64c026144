"""The shear database and its sheet, against the paper's tables and the sheet for one beam."""

import csv

import numpy as np
import pytest
from edits import edited
from support import REFERENCE, numbers

import frpbook
from frpbook import workbook
from frpbook.data import columns, shear
from frpbook.models.scores import score
from frpbook.units import MPa, mm, rad

NAME = "shear_models"
PAIRS = ["fib_ehe", "fib_ec2", "cnr_ec2", "tr55_ec2", "tr55_bs", "aci_aci"]


def reference(name):
    with (REFERENCE / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def test_the_printed_tables_are_those_of_the_reference():
    scores = reference("shear_tables_2_3")
    assert shear.printed_scores() == {(x["subset"], x["name"]): float(x["printed"]) for x in scores}
    rows, ours = reference("shear_appendix_b"), columns("shear_printed_tests")
    assert ours["id"].tolist() == [x.id for x in shear.beams()] == [row["id"] for row in rows]
    for name in (name for name in rows[0] if name.endswith(("_printed", "_printed_kN"))):
        assert ours[name.replace("_printed", "")].tolist() == [float(row[name]) for row in rows]


@pytest.mark.parametrize("formulas", ["published", "corrected"])
def test_appendix_b_test_by_test(formulas):
    predicted = workbook.load(NAME).run({"formulas": formulas}).variable("predicted")
    rows = reference("shear_appendix_b")
    for pair, table in predicted.items():
        guide = pair.split("_")[0]
        for column, ours in {
            f"V_f_{guide}_{formulas}_kN": table["V_f"] / 1000,
            f"V_model_{guide}_{formulas}_kN": table["V_tie"] / 1000,
            f"ratio_code_{pair}_{formulas}": table["V_exp"] / table["code"],
            f"ratio_model_{pair}_{formulas}": table["V_exp"] / table["model"],
        }.items():
            assert ours == pytest.approx([float(row[column]) for row in rows], abs=6e-4), column


def as_inputs(x):
    lengths = ("b", "h", "d", "a", "t_f", "w_f", "s_f", "d_f", "r_c")
    return (
        {name: getattr(x, name) * mm for name in lengths}
        | {name: getattr(x, name) * MPa for name in ("f_cm", "f_yw", "E_f")}
        | {name: getattr(x, name) for name in ("scheme", "fibre", "epsilon_fu")}
        | {"A_s": x.A_s * mm**2, "alpha_f": x.alpha_f * rad}
        | {"A_sw": 100 * x.a_sw * mm**2, "s_w": 100 * mm}
    )


@pytest.mark.parametrize("gamma_c", [1, 3])  # at 3, struts crush and the search is made twice
def test_the_scores_are_those_of_the_sheet_for_one_beam(gamma_c):
    scores = frpbook.calculate(NAME, gamma_c=gamma_c)
    sheet = workbook.load("shear_strut_tie").run({"gamma_c": gamma_c})
    observed = [x.V_exp for x in shear.beams()]
    for pair in PAIRS:
        guide, code = pair.split("_")
        results = [sheet.rerun(**as_inputs(x), guide=guide, code=code) for x in shear.beams()]
        for kind, name in [("code", "V_code"), ("model", "V_Rd")]:
            ours = score(observed, [x[name].to("N") for x in results])
            theirs = [scores[f"{statistic}_{kind}_{pair}"] for statistic in ("mean", "sd")]
            assert [ours.mean, ours.std] == pytest.approx(theirs, rel=1e-9)


def test_the_copy_of_the_sheet_for_one_beam_that_lies_beside_it_is_the_one_scored(tmp_path):
    mine, shipped = edited(NAME, tmp_path), frpbook.calculate(NAME)
    edited("shear_strut_tie", tmp_path)
    assert frpbook.calculate(mine) == shipped and not frpbook.calculate(mine).warnings
    edited("shear_strut_tie", tmp_path, ("V_f_aci = frp", "V_f_aci = 0.5 * frp"))
    result = frpbook.calculate(mine)
    assert {x for x in result if x[:4] == "mean" and result[x] != shipped[x]} == {
        "mean_code_aci_aci"
    }
    assert "beside this notebook" in result.warnings[0]
    assert frpbook.calculate(NAME) == shipped


def test_an_error_of_the_paper_is_not_dropped_when_its_step_is_renamed(tmp_path):
    edited("shear_strut_tie", tmp_path, ("epsilon_r", "epsilon_torn"))
    with pytest.raises(frpbook.WorkbookError, match="No step sets epsilon_r"):
        frpbook.calculate(edited(NAME, tmp_path), formulas="published")


def test_the_best_of_20_runs_reaches_every_optimum():
    result = numbers(frpbook.calculate(NAME, ga_study=True))
    assert result["n_solved"] == result["n_searches"] == 172
    assert 0.9 < result["share_optimal"] < 0.97


def test_the_study_is_made_only_on_request():
    assert "share_optimal" not in frpbook.calculate(NAME)


def test_warnings():
    assert not frpbook.calculate(NAME).warnings
    assert "unsafe" in frpbook.calculate(NAME, formulas="published").warnings[0]
    assert "below the fitted" in frpbook.calculate(NAME, theta_min="30 deg").warnings[0]


@pytest.mark.parametrize(("low", "high"), [(50, 40), (20, 21)])
def test_limits_that_leave_no_truss_are_refused(low, high):
    with pytest.raises(frpbook.InputError, match=r"^theta_min"):
        frpbook.calculate(NAME, theta_min=f"{low} deg", theta_max=f"{high} deg")


@pytest.mark.parametrize(("low", "high"), [(10, 85), (45, 60)])
def test_other_limits_give_finite_scores(low, high):
    result = frpbook.calculate(NAME, theta_min=f"{low} deg", theta_max=f"{high} deg", subset="W")
    assert np.isfinite(list(numbers(result).values())).all()
