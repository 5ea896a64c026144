"""The twelve models beside the tests, in kN for a plate's end and kN·m for a crack."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from frpbook.data.debonding import BeamTest, tests
from frpbook.errors import WorkbookError
from frpbook.models.debonding.predictions import DEFAULTS, Options, predict, result_name


class Model(NamedTuple):
    """A model's name in words, and the failure modes that it claims to predict."""

    title: str
    modes: tuple[str, ...]


_BOTH = ("PEID", "PECCS")
MODELS = {
    "PED-1": Model("Ziraba I", ("PEID",)),
    "PED-2": Model("Ziraba II", ("PECCS",)),
    "PED-3": Model("Varastehpour–Hamelin", _BOTH),
    "PED-4": Model("Tumialan", ("PECCS",)),
    "PED-5": Model("fib 14, anchorage", _BOTH),
    "PED-6": Model("ACI 440.2R, end shear", _BOTH),
    "ICD-1": Model("fib 14, mean bond", ("ICD",)),
    "ICD-2": Model("fib 14, stress increment", ("ICD",)),
    "ICD-3": Model("Said–Wu", ("ICD",)),
    "ICD-4": Model("ACI 440.2R, strain", ("ICD",)),
    "ICD-5": Model("JSCE", ("ICD",)),
    "ICD-6": Model("López González", ("ICD",)),
}
GROUPS = ["PEID", "PECCS", "PEID+PECCS", "ICD"]


class Comparison(NamedTuple):
    """Tests, what each measured, and each model's predictions, in `unit`."""

    tests: tuple[BeamTest, ...]
    observed: np.ndarray
    predicted: Mapping[str, np.ndarray]
    unit: str

    def pairs(self, model: str) -> tuple[np.ndarray, np.ndarray]:
        """Observed and predicted, without the tests for which `model` predicts nothing."""
        kept = self.predicted[model] > 0
        return self.observed[kept], self.predicted[model][kept]


def _column(model: str, own: tuple[BeamTest, ...], options: Options, sheet: Any) -> np.ndarray:
    column: list[float] = []
    try:
        for (value,) in predict([result_name(model)], (x.beam for x in own), options, sheet):
            column.append(float(value))
    except (ArithmeticError, TypeError, ValueError, NameError) as error:
        raise WorkbookError(
            f"{model} fails on the test {own[len(column)].id}: {error}. Check its steps."
        ) from error
    return np.array(column)


def compare(
    group: str,
    dataset: str = "screened",
    options: Options = DEFAULTS,
    sheet: Any = None,
    models: Mapping[str, Model] = MODELS,
) -> Comparison:
    """The tests of one of `GROUPS`, with each of the `models` that covers all its failure modes.

    The predictions are by the steps of `sheet`, or else of the shipped workbook.
    """
    if group not in GROUPS:
        raise ValueError(f"There is no group {group!r}. Choose from {', '.join(GROUPS)}.")
    modes = set(group.split("+"))
    own = tuple(test for test in tests(dataset) if test.mode in modes)
    unit, size = ("kN*m", 1e6) if group == "ICD" else ("kN", 1e3)
    predicted = {
        name: _column(name, own, options, sheet) / size
        for name, model in models.items()
        if modes <= set(model.modes)
    }
    observed = np.array([test.M_u if group == "ICD" else test.V_u for test in own]) / size
    return Comparison(own, observed, predicted, unit)


def on_own_modes(
    dataset: str = "screened",
    options: Options = DEFAULTS,
    sheet: Any = None,
    models: Mapping[str, Model] = MODELS,
) -> dict[str, Comparison]:
    """For each model, the comparison over all the failure modes that it claims."""
    return {
        name: compare("+".join(model.modes), dataset, options, sheet, {name: model})
        for name, model in models.items()
    }
