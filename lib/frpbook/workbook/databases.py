"""The four test databases, each with its models' predictions, ready to be assessed."""

from collections.abc import Sequence
from functools import cache

import numpy as np

from frpbook.data import confinement, debonding, frp_bar_shear, shear
from frpbook.models import confinement as confinement_models
from frpbook.models.debonding import scoring
from frpbook.sheet import bar_tests
from frpbook.tablefile.measurements import Measurements, choose
from frpbook.workbook.notebook import load as load_workbook
from frpbook.workbook.quick import worked

DEBONDING = {
    "debonding_icd": "ICD",
    "debonding_peid": "PEID",
    "debonding_peccs": "PECCS",
    "debonding_plate_end": "PEID+PECCS",
}
NAMES = ["confinement", "confinement_square", "shear", *DEBONDING, "frp_bar_shear"]
_EDITIONS = ("440.1R-15", "440.11-22", "440.1R-06", "440.1R-03")


def _confinement(square: bool) -> Measurements:
    tests = confinement_models.specimens()
    own = tests["square"] if square else slice(None)
    predicted = {name: x.predicted[own] for name, x in confinement_models.MODELS.items()}
    origin = f"The strength of {'square' if square else 'square and rectangular'} wrapped columns"
    note = (
        "The models are those of confinement_models, on every test, in their range or not. The "
        "fuzzy model is experimental. It is refitted without each series in turn, but its form "
        "was chosen on these tests, which flatters it."
    )
    return Measurements(tests["f_cc"][own], predicted, "MPa", origin, (confinement.CREDIT, note))


@cache
def _shear() -> Measurements:
    sheet = load_workbook("shear_models").run({})  # its cells hold the procedure
    pairs = sheet.variable("predicted")
    predicted = {
        f"{kind}_{pair}": columns[kind] / 1000
        for pair, columns in pairs.items()
        for kind in sheet.variable("KINDS")
    }
    observed = next(iter(pairs.values()))["V_exp"] / 1000
    note = (
        "The models are those of shear_models, with its defaults, named by their guide and code. "
        "A name that opens with code has no truss, and one that opens with model has the "
        "reconstructed truss, whose flattest strut is a fitted limit."
    )
    origin = "The shear strength of beams with FRP"
    return Measurements(observed, predicted, "kN", origin, (shear.CREDIT, note))


@cache
def _bar_shear() -> Measurements:
    sheet, tests, predicted = worked("gfrp_beam_aci"), frp_bar_shear.tests(), {}
    for edition in _EDITIONS:
        found = {x.test: x.V_n for x in bar_tests.predict(sheet, tests, edition=edition)[0]}
        predicted[edition] = np.array([found.get(test, np.nan) for test in tests]) / 1000
    accepted = ~np.all(np.isnan([*predicted.values()]), axis=0)
    observed = np.array([test.V_exp for test in tests])[accepted] / 1000
    note = (
        "The models are the nominal strengths of gfrp_beam_aci, named by their edition of ACI 440, "
        f"on the {accepted.sum()} unflagged tests with a/d of at least {frp_bar_shear.SLENDER} "
        "that it accepts. 440.11-22 refuses the weakest concrete, so name it in predicted_columns "
        "to have it assessed."
    )
    origin = "The shear strength of beams with FRP bars and no stirrups"
    predicted = {edition: x[accepted] for edition, x in predicted.items()}
    return Measurements(observed, predicted, "kN", origin, (frp_bar_shear.CREDIT, note))


def _debonding(group: str, screened: bool) -> Measurements:
    found = scoring.compare(group, "screened" if screened else "printed")
    modes = " or ".join(debonding.MODES[mode] for mode in group.split("+"))
    titles = "; ".join(f"{name} is {scoring.MODELS[name].title}" for name in found.predicted)
    notes = [
        f"{debonding.CREDIT}.",
        f"The models are those of debonding_models, with its default constants: {titles}.",
    ]
    if screened:
        notes += [
            "Suspect tests are screened out, partly by their loads, which flatters the scores. "
            "Set screened to false to see them all."
        ]
    origin = f"The {'moment' if group == 'ICD' else 'shear'} in beams at {modes}"
    return Measurements(found.observed, found.predicted, found.unit, origin, tuple(notes))


def load(name: str, models: Sequence[str] | None = None, screened: bool = True) -> Measurements:
    """One of `NAMES`, on the tests that all its `models` predict.

    Without `models`, it takes those that are defined for every test.
    """
    if name in DEBONDING:
        data = _debonding(DEBONDING[name], screened)
    elif name == "frp_bar_shear":
        data = _bar_shear()
    else:
        data = _shear() if name == "shear" else _confinement(name == "confinement_square")
    known = list(data.predicted)
    chosen = [choose("predicted_columns", x, known, f"model of {name}") for x in models or ()]
    chosen = chosen or [x for x in known if not np.isnan(data.predicted[x]).any()]
    kept = np.all([data.predicted[model] > 0 for model in chosen], axis=0)
    notes = data.notes
    if not kept.all():
        notes += (f"Tests left out because a model predicts nothing for them: {np.sum(~kept)}.",)
    predicted = {model: data.predicted[model][kept] for model in chosen}
    return data._replace(observed=data.observed[kept], predicted=predicted, notes=notes)
