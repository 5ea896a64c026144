"""The three test databases, each with its models' predictions, ready to be assessed."""

from collections.abc import Sequence

import numpy as np

from frpbook.measurements import Measurements, choose

DEBONDING = {
    "debonding_icd": "ICD",
    "debonding_peid": "PEID",
    "debonding_peccs": "PECCS",
    "debonding_plate_end": "PEID+PECCS",
}
NAMES = [*DEBONDING]


def _debonding(group: str, screened: bool) -> Measurements:
    from frpbook.data import debonding
    from frpbook.models.debonding.scoring import MODELS, compare

    found = compare(group, "screened" if screened else "printed")
    modes = " or ".join(debonding.MODES[mode] for mode in group.split("+"))
    origin = f"The {'moment' if group == 'ICD' else 'shear'} at {modes}. {debonding.CREDIT}"
    titles = "; ".join(f"{name} is {MODELS[name].title}" for name in found.predicted)
    notes = [f"The models are those of debonding_models, with its default constants: {titles}."]
    if screened:
        notes += [
            "Suspect tests are screened out, partly by their loads, which flatters the scores. "
            "Set screened to false to see them all."
        ]
    return Measurements(found.observed, found.predicted, found.unit, origin, tuple(notes))


def load(name: str, models: Sequence[str] | None = None, screened: bool = True) -> Measurements:
    """One of `NAMES`, with all its models or those named, on the tests that they all predict."""
    data = _debonding(DEBONDING[name], screened)
    known = list(data.predicted)
    chosen = [choose("predicted_columns", x, known, f"model of {name}") for x in models or known]
    kept = np.all([data.predicted[model] > 0 for model in chosen], axis=0)
    notes = data.notes
    if not kept.all():
        notes += (f"Tests left out because a model predicts nothing for them: {np.sum(~kept)}.",)
    predicted = {model: data.predicted[model][kept] for model in chosen}
    return data._replace(observed=data.observed[kept], predicted=predicted, notes=notes)
