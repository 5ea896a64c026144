"""The research workbooks' studies, and the start of a command."""

import dataclasses

import numpy as np
from tests.benchmark import measure
from tests.benchmark.measure import FRPBOOK
from tests.benchmark.report import aim, head

from frpbook.data.debonding import tests as debonding_tests
from frpbook.models import confinement
from frpbook.models.debonding import predictions
from frpbook.sheet import quick


def others(folder):
    head("Work", "Time", "Aim")

    aim("`frpbook --help`", measure.command([*FRPBOOK, "--help"], folder, 5).seconds, 0.3)
    study = [*FRPBOOK, "run", "shear_models", "-p", "ga_study=true", "--json"]
    cost = measure.command(study, folder, 1)
    aim(f"The whole GA study, in {cost.megabytes:.0f} MB", cost.seconds, 15)

    observed = np.random.default_rng(0).uniform(50, 500, (10000, 1))
    table = observed * np.random.default_rng(1).lognormal(0, 0.2, (10000, 4))
    np.savetxt(folder / "tests.csv", table, "%.2f", ",", header="y,A,B,C", comments="")
    given = ("table=tests.csv", "observed_column=y", "predicted_columns=A,B,C", "unit=kN")
    line = [*FRPBOOK, "run", "model_assessment", "--json", *(f"-p{x}" for x in given)]
    cost = measure.command(line, folder, 1)
    aim(f"Assessing 10,000 tests, in {cost.megabytes:.0f} MB", cost.seconds, 5)

    def debonding():
        quick._memory.cache_clear()
        for test in debonding_tests("printed"):
            predictions.plate_end_shears(test.beam)
            predictions.crack_moments(test.beam)

    aim("Twelve debonding models on 204 beams", measure.call(debonding, 2), 1)
    models = confinement.MODELS.values()  # a copy of one has no cached predictions
    scoring = measure.call(lambda: [dataclasses.replace(x).score() for x in models])
    aim("Every confinement model on its tests", scoring, 0.05)
