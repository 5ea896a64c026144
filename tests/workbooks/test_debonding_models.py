"""The debonding sheet: its scores, its estimates, and each refusal and warning."""

import math
import random
import sys

import pytest
from calculator import audit
from edits import edited
from support import numbers, typeset

import frpbook
from frpbook.data import debonding as database
from frpbook.models.debonding.predictions import Options, crack_moments, plate_end_shears
from frpbook.workbook import load

NAME = "debonding_models"
CONSTANTS = {"alpha_fib": 1.0, "k_c": 0.67, "gamma_c": 1.2, "k_cr": 1.4}


def as_inputs(beam):
    units = {"A": "mm^2", "f": "MPa", "E": "MPa", "G": "MPa", "n": "", "e": ""}
    given = {name: f"{x!r} {units.get(name[0], 'mm')}" for name, x in beam._asdict().items()}
    given["t_f"] = given.pop("t_p")
    return given


def warnings(**inputs):
    return " ".join(frpbook.calculate(NAME, **inputs).warnings)


@pytest.mark.parametrize("reading", ["original", "thesis"])
def test_a_test_is_scored_as_the_sheet_works_it(reading):
    options = Options(reading, C_coh=2.68, G_f=0.7, l_jsce=160, **CONSTANTS)
    given = {"reading": reading, "C_coh": "2.68 MPa", "G_f": "0.7 N/mm", "l_jsce": "160 mm"}
    # Three tests are printed with a plate wider than the beam, which the sheet refuses.
    tests = [test for test in database.tests("printed") if test.beam.w_f <= test.beam.b]
    assert len(tests) == 201
    for test in tests[::5]:
        x = numbers(frpbook.calculate(NAME, **as_inputs(test.beam), **given, **CONSTANTS))
        sheet = {f"PED-{n}": x[f"V_ped{n}"] * 1e3 for n in range(1, 7)}
        sheet |= {f"ICD-{n}": x[f"M_icd{n}"] * 1e6 for n in range(1, 7)}
        library = plate_end_shears(test.beam, options) | crack_moments(test.beam, options)
        assert sheet == pytest.approx(library, rel=1e-7), test.id


DOUBLED = ('record("PED-3")', 'V_ped3 = 2 * V_ped3\nrecord("PED-3")')


@pytest.mark.parametrize(
    ("edit", "moved"),
    [
        (DOUBLED, {"ped3"}),
        (("t_p = n_plies * t_f", "t_p = n_plies * t_f + 0.1 * mm"), None),
        (("curve.at(strain)", "curve.at(0.9 * strain)"), {"ped5", "icd2", "icd4"}),
    ],
)
def test_an_edited_step_moves_the_scores_that_depend_on_it(tmp_path, edit, moved):
    before, after = frpbook.calculate(NAME), frpbook.calculate(edited(NAME, tmp_path, edit))
    keys = {f"{kind}{n}" for kind in ("ped", "icd") for n in range(1, 7)}
    differ = {key for key in keys if after[f"eta_mean_{key}"] != before[f"eta_mean_{key}"]}
    assert differ == (moved or keys - {"ped6", "icd1", "icd6"})
    assert frpbook.calculate(NAME) == before


def test_an_unsaved_edit_moves_the_record_under_its_cell():
    from IPython.core.interactiveshell import InteractiveShell
    from IPython.utils.capture import capture_output

    main, shell = sys.modules["__main__"], InteractiveShell.instance()
    cells = [x for x in load(NAME).sources if x.is_code and x.tags <= {"parameters"}]
    (step,) = (x for x in cells if DOUBLED[0] in x.text)

    def run(source, text):
        with capture_output() as shown:
            shell.run_cell(text, cell_id=str(source.number)).raise_error()
        return " ".join(x.data.get("text/markdown", "") for x in shown.outputs)

    try:
        before = {x.number: run(x, x.text) for x in cells if x.number <= step.number + 2}
        assert "mean of 0.52" in before[step.number]
        assert "mean of 0.26" in run(step, step.text.replace(*DOUBLED))
    finally:
        InteractiveShell.clear_instance()
        sys.modules["__main__"] = main


def test_a_model_added_in_the_notebook_is_scored(tmp_path):
    named = ("{**scoring.MODELS}", '{**scoring.MODELS, "ICD-7": scoring.Model("Mine", ("ICD",))}')
    worked = ('record("ICD-6")', 'record("ICD-6")\nM_icd7 = M_icd6 / 2\nrecord("ICD-7")')
    result = frpbook.calculate(edited(NAME, tmp_path, named, worked))
    assert result.eta_mean_icd7 == pytest.approx(2 * result.eta_mean_icd6)


def test_an_edit_that_fails_on_a_test_names_it(tmp_path):
    edit = (DOUBLED[0], f"V_ped3 = V_ped3 * ped.sqrt(b / (150 * mm) - 0.9)\n{DOUBLED[0]}")
    with pytest.raises(frpbook.WorkbookError, match=r"PED-3 fails on the test \w+"):
        frpbook.calculate(edited(NAME, tmp_path, edit))


def test_plies_count_as_one_plate_of_their_whole_thickness():
    plies = numbers(frpbook.calculate(NAME, t_f="0.4 mm", n_plies=3))
    assert plies == pytest.approx(numbers(frpbook.calculate(NAME)))


def random_beam(seed):
    """From model beams to girders, well past anything sensible."""
    draw = random.Random(seed)

    def spread(low, high):
        return math.exp(draw.uniform(math.log(low), math.log(high)))

    b, h = spread(30, 10000), spread(50, 5000)
    d = h * draw.uniform(0.4, 0.99)
    A_s = min(max(10, b * h * spread(1e-4, 0.12)), 2e5)
    lengths = {"b": b, "h": h, "d": d, "d_2": min(2500, d * draw.choice([0, draw.random()]))}
    lengths |= {"w_f": spread(2, b), "t_f": spread(0.02, 30), "t_a": spread(0.01, 20)}
    lengths |= {"a_end": draw.choice([0, spread(1, 3e4)]), "L_c": spread(50, 3e4)}
    areas = {
        "A_s": A_s,
        "A_s2": A_s * draw.choice([0, draw.random()]),
        "A_sw": draw.choice([0, 90]),
    }
    stresses = {"f_cm": draw.uniform(12, 98), "f_ctm": spread(0.3, 12), "E_c": spread(5e3, 7e4)}
    stresses |= {"f_y": spread(150, 1200), "E_f": spread(3e3, 8e5), "E_a": spread(1, 5e4)}
    stresses |= {"G_a": spread(0.3, 2.5e4)}
    groups = {"mm": lengths, "mm^2": areas, "MPa": stresses}
    inputs = {name: f"{x!r} {unit}" for unit, group in groups.items() for name, x in group.items()}
    inputs |= {"n_plies": round(spread(1, 50)), "n_bars": round(spread(1, 200))}
    inputs |= {"epsilon_fu": spread(0.001, 0.25)}
    return inputs | {"reading": draw.choice(["original", "thesis"])}


@pytest.mark.parametrize("seed", range(100))
def test_any_beam_balances_and_the_models_that_follow_the_section_stay_within_it(seed):
    inputs = random_beam(seed)
    result = frpbook.calculate(NAME, **inputs)
    assert (result.verdict, result.checks) == ("none", ())  # a failed proof would be a check
    x = numbers(result)
    M_ped5 = x["V_ped5"] * float(inputs["L_c"].split()[0]) / 1000
    assert max(M_ped5, x["M_icd2"], x["M_icd4"]) <= x["M_flex"] * (1 + 1e-9)
    assert all(x[f"M_icd{n}"] > 0 and x[f"V_ped{n}"] >= 0 for n in range(1, 7))


@pytest.mark.parametrize(
    "inputs",
    [
        {"f_cm": "36.15 MPa"},  # k is 2
        {"A_s2": "0 mm^2", "a_end": "1000 mm"},
        {"L_c": "150 mm", "a_end": "0 mm"},
        {"epsilon_fu": 0.001},
        {"A_s": "3000 mm^2", "f_cm": "15 MPa"},
    ],
)
def test_the_rare_branches_print_true_lines(inputs):
    sheet, blocks = typeset(NAME, inputs)
    assert audit(blocks)[1] == []
    assert sheet.result.verdict == "none"


FIBRES = {"E_f": None, "V_fibre": 0.4, "E_fibre": "230 GPa", "E_matrix": "3 GPa"}


@pytest.mark.parametrize(
    ("missing", "by_hand"),
    [
        ({"f_cm": None, "f_cube": "40 MPa"}, {"f_cm": "36 MPa"}),
        ({"f_cm": None, "f_cube": "60 MPa"}, {"f_cm": "57 MPa"}),
        ({"f_cm": None, "f_cube": "80 MPa"}, {"f_cm": "80 MPa"}),
        ({"f_ctm": None, "f_cm": "35 MPa"}, {"f_ctm": "2.7 MPa", "f_cm": "35 MPa"}),
        ({"f_ctm": None, "f_cm": "72 MPa"}, {"f_ctm": "4.64 MPa", "f_cm": "72 MPa"}),
        ({"E_c": None, "f_cm": "27 MPa"}, {"E_c": "25500 MPa", "f_cm": "27 MPa"}),
        ({"E_s": None}, {"E_s": "200 GPa"}),
        ({"f_yw": None, "f_y": "400 MPa"}, {"f_yw": "400 MPa", "f_y": "400 MPa"}),
        ({"d": None, "d_2": None}, {"d": "256.412 mm", "d_2": "43.588 mm"}),
        (FIBRES, {"E_f": "93.8 GPa"}),
        (
            FIBRES | {"epsilon_fu": None, "f_fibre": "1000 MPa", "f_matrix": "115 MPa"},
            {"E_f": "93.8 GPa", "epsilon_fu": 0.005},
        ),
        ({"epsilon_fu": None, "w_f": "5 mm"}, {"epsilon_fu": 0.015, "w_f": "5 mm"}),
        ({"t_a": None}, {"t_a": "2 mm"}),
        ({"t_a": None, "process": "wet_layup"}, {"t_a": "0.42 mm"}),
        ({"E_a": None, "G_a": None}, {"E_a": "8500 MPa", "G_a": "3269.23 MPa"}),
    ],
)
def test_a_missing_value_is_estimated_and_named_as_an_estimate(missing, by_hand):
    result, given = frpbook.calculate(NAME, **missing), frpbook.calculate(NAME, **by_hand)
    assert numbers(result) == pytest.approx(numbers(given), rel=1e-4)
    (said,) = (x for x in result.warnings if "estimates, not measurements" in x)
    assert all(name in said for name, value in missing.items() if value is None)
    assert "estimate" not in " ".join(given.warnings)


@pytest.mark.parametrize(
    ("inputs", "name"),
    [
        ({"f_cm": "11.9 MPa"}, "f_cm"),
        ({"f_cm": "98.1 MPa"}, "f_cm"),
        ({"f_cm": None}, "f_cm"),
        ({"d": "300 mm"}, "d"),
        ({"d": None, "A_sw": "9000 mm^2", "h": "150 mm"}, "d"),
        ({"d_2": "256 mm"}, "d_2"),
        ({"d_2": "-1 mm"}, "d_2"),
        ({"w_f": "151 mm"}, "w_f"),
        ({"w_f": "0 mm"}, "w_f"),
        ({"a_end": "-1 mm"}, "a_end"),
        ({"t_a": "0 mm"}, "t_a"),
        ({"A_s": "339 cm^2"}, "A_s"),
        ({"s_w": "0 mm"}, "s_w"),
        ({"E_f": None, "V_fibre": 0.5}, "E_f"),
        ({"l_jsce": "100 mm"}, "l_jsce"),
    ],
)
def test_refusals(inputs, name):
    with pytest.raises(frpbook.InputError, match=f"^{name} "):
        frpbook.calculate(NAME, **inputs)


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"h": "600 mm"}, "outside the screened tests: h = 600"),
        ({"E_a": "12.8 MPa"}, "outside the screened tests: E_a"),
        ({"n_plies": 8}, "outside the screened tests: t_p"),
        ({"w_f": "150 mm", "L_c": "2000 mm"}, "ICD-1"),
        ({"a_end": "900 mm"}, "beyond the limit of PED-1"),
        ({"a_end": "24 mm"}, "PED-1 and PED-4 can rise"),
        ({"a_end": "0 mm"}, "is above 1, so PED-2"),
        ({"a_end": "1000 mm"}, "does not enter the shear span"),
        ({"reading": "thesis"}, "not for design"),
        ({"dataset": "chapter5"}, "not test data"),
        ({"E_a": "3000 MPa"}, "too high for E_a"),
        ({"f_cube": "40 MPa"}, "f_cube is not used"),
        ({"V_fibre": 0.5}, "V_fibre is not used"),
    ],
)
def test_warnings(inputs, words):
    assert words not in warnings()
    assert words in warnings(**inputs)


def test_the_unsafe_models_are_named_and_no_result_is_capped():
    result = frpbook.calculate(NAME)
    assert result.V_ped3.to("kN") > result.M_flex.to("kN*m")  # the shear span is 1 m
    for words in ("By PED-3, PED-4, debonding", "PED-3 (0.52), ICD-3 (0.90)", "PED-1 (71"):
        assert words in " ".join(result.warnings)
    assert "not a design check" in result.notes[0]
