"""The solvers and a memo, side by side with other tools."""

import numpy as np
from tests.benchmark import measure, peers
from tests.benchmark.measure import FLEXURE, FRPBOOK, PAPERMILL
from tests.benchmark.report import head, ratio
from tests.peer import Beam

import frpbook
from frpbook import workbook
from frpbook.models import genetic, truss_search


def ratios(folder):
    head("Work", "frpbook", "Beside", "Its time", "Times faster", "Target")
    beam = Beam()
    built = {name: beam.theirs(name) for name in ("marin", "fiber")}  # building is not timed
    times = {name: measure.call(x.calculate_bending_strength) for name, x in built.items()}
    best = min(times, key=times.get)
    ours = measure.call(lambda: beam.ours().ultimate)
    ratio("Ultimate moment of a rectangle", ours, f"structuralcodes, {best}", times[best], 20)

    steps = [-point.curvature for point in beam.ours().curve(51)[:-1]]
    times = {
        name: measure.call(lambda x=x: x.calculate_moment_curvature(chi=steps), 2) / len(steps)
        for name, x in built.items()
    }
    best = min(times, key=times.get)
    ours = measure.call(lambda: beam.ours().curve(50)) / 50
    ratio("Moment-curvature, a point", ours, f"structuralcodes, {best}", times[best], 50)

    span, settings = workbook.load("shear_strut_tie").run({}).variable("span"), genetic.Settings()
    ours = measure.call(lambda: truss_search.evolve(span, settings))
    found = peers.pygad_runs(span, settings, batched=False)
    assert np.isclose(min(found), truss_search.optimum(span).flexibility, 1e-3, 0), (
        "another problem"
    )
    theirs = measure.call(lambda: peers.pygad_runs(span, settings, batched=False), 1)
    ratio("20 GA runs on one beam", ours, "pygad", theirs, 80)
    theirs = measure.call(lambda: peers.pygad_runs(span, settings, batched=True), 1)
    ratio("The same", ours, "pygad, lent our vectorised objective", theirs)

    peers.stock_notebook(folder / "stock.ipynb")
    stock = measure.command([*PAPERMILL, "stock.ipynb", "out.ipynb"], folder, 3).seconds
    ours = measure.call(lambda: frpbook.calculate(FLEXURE))
    ratio("Warm `calculate` of flexure", ours, "papermill, 60 `%%render` lines", stock, 100)
    ours = measure.command([*FRPBOOK, "run", FLEXURE, "-o", "memo.pdf"], folder, 3).seconds
    ratio("Flexure PDF memo, whole command", ours, "the same, which makes no PDF", stock, 1)
