"""The steps compiled for floats give what the sheet gives."""

import random

import pytest
from edits import edited

import frpbook
from frpbook.sheet import Choice, Count, Flag, Measure
from frpbook.units import Quantity, magnitude, mm
from frpbook.workbook import catalogue, load

FLEXURE, SHEAR = "flexural_strengthening", "shear_strengthening"
CASES = [(name, case) for name in (FLEXURE, SHEAR) for case in catalogue.cases(name)]


def sheet_of(name, given=None):
    return load(name).run(given or {}, without=["search"])


def varied(about, values, draw):
    """A few inputs, changed enough to reach other branches and refusals."""
    own = {name: x for group in about.groups.values() for name, x in group.items()}
    changes = {}
    for name in draw.sample(sorted(own), 6):
        kind = own[name]
        if isinstance(kind, Measure) and isinstance(values[name], Quantity):
            changes[name] = values[name] * draw.uniform(0.5, 1.6)
        elif isinstance(kind, Choice):
            changes[name] = draw.choice(kind.options)
        elif isinstance(kind, Count | Flag):
            changes[name] = draw.randint(1, 8) if isinstance(kind, Count) else draw.random() < 0.5
    return changes


@pytest.mark.parametrize(("name", "case"), CASES)
def test_results_checks_doubts_and_refusals_are_those_of_the_sheet(name, case):
    given, draw = frpbook.load_case(name, case), random.Random(case)
    sheet = sheet_of(name, given)
    quick, values = sheet.quick(), sheet.description.read(sheet.result.inputs)[0]
    for _ in range(25):
        changes = varied(sheet.description, values, draw)
        floats = {name: magnitude(x) for name, x in changes.items()}
        try:
            result = sheet_of(name, given | changes).result
        except frpbook.InputError as error:
            with pytest.raises(frpbook.InputError) as refusal:
                quick(**floats)
            assert str(refusal.value).split()[0] == str(error).split()[0]
            continue
        trial = quick(**floats)
        theirs = {x: magnitude(result[x]) for x in result if x != "ok" and x[:5] != "n_min"}
        assert trial.values == pytest.approx(theirs, rel=1e-8, abs=1e-9), changes
        checks = [(x.name, x.status, pytest.approx(x.utilisation)) for x in result.checks]
        assert [(x.name, x.status, x.utilisation) for x in trial.checks.values()] == checks
        assert (trial.verdict, trial.doubted) == (result.verdict, bool(result.doubts))


def test_only_the_steps_that_are_wanted_are_run():
    trial = sheet_of(FLEXURE).quick("A_f")(n_plies=3, w_f=100, t_f="1 mm")
    assert (trial.values, trial.verdict) == ({"A_f": pytest.approx(300)}, "none")
    with pytest.raises(AttributeError, match="phi_M_n was not asked for"):
        _ = trial.phi_M_n


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"M_LL": -1e6}, "M_LL .* negative"),
        ({"b": float("nan")}, "^b "),
        ({"n_plies": 0}, "n_plies .* out of range"),
        ({"plies": 2}, "plies is not an input"),
        ({"d": 9000.0, "h": 8000.0}, "^d = .* mm"),
    ],
)
def test_changed_inputs_are_validated(changes, words):
    with pytest.raises(frpbook.InputError, match=words):
        sheet_of(FLEXURE).quick()(**changes)


def test_the_noise_of_a_conversion_decides_no_comparison():
    quick = sheet_of(FLEXURE).quick()
    assert quick(b=304.8, b_w=304.8, w_f=304.8 * (1 + 1e-15)).phi_M_n > 0


def test_a_step_that_needs_its_units_still_runs(tmp_path):
    copy = edited(SHEAR, tmp_path, ("phi_V_n = phi *", "phi_V_n = d.value / d.to('m') * phi *"))
    shipped = sheet_of(SHEAR).quick()(d=900).phi_V_n
    assert sheet_of(copy).quick()(d=900 * mm).phi_V_n == pytest.approx(shipped)


def test_steps_that_floats_would_get_wrong_are_refused(tmp_path):
    edit = ("phi_V_n = phi *", "phi_V_n = (1 + isinstance(d, float)) * phi *")
    with pytest.raises(frpbook.WorkbookError, match="does not give the same phi_V_n"):
        sheet_of(edited(SHEAR, tmp_path, edit)).quick()
