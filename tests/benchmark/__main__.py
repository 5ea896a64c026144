"""Prints the tables of docs/performance.md. Name parts, or workbooks, to run only those."""

import csv
import dataclasses
import itertools
import os
import platform
import sys
import tempfile
from pathlib import Path

import numpy as np
import psutil
from tests.benchmark import measure, peers, release
from tests.benchmark import sizes as formats
from tests.browser import chromium as browser
from tests.peer import Beam

import frpbook
from frpbook import workbook
from frpbook.data.debonding import tests as debonding_tests
from frpbook.models import confinement, genetic, truss_search
from frpbook.models.debonding import predictions
from frpbook.panel.calculator import Calculator
from frpbook.sheet import quick
from frpbook.workbook import catalogue

FLEXURE = "flexural_strengthening"
FRPBOOK = (sys.executable, "-m", "frpbook")
PAPERMILL = (sys.executable, "-m", "papermill")
RESCORED = ("debonding_models", "shear_models")  # they score their tests by their own cells
NAMED = [name for name in catalogue.workbooks() if name in sys.argv]


def row(*cells):
    print(f"| {' | '.join(cells)} |", flush=True)


def head(*cells):
    print()
    row(*cells)
    row(*["---"] * len(cells))


def duration(seconds):
    scale, unit = next(x for x in ((1, "s"), (1e-3, "ms"), (0, "µs")) if seconds >= x[0])
    return f"{seconds / (scale or 1e-6):.3g} {unit}"


def outcome(met):
    return "met" if met else "**missed**"


def ratio(work, ours, peer, theirs, target=None):
    times = theirs / ours
    judged = f"{target}, {outcome(times >= target)}" if target else "none"
    row(work, duration(ours), peer, duration(theirs), f"{times:.{0 if times > 10 else 2}f}", judged)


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


def against(work, ours, theirs, folder, target, repeat=1):
    cost, before = release.beside(ours, theirs, folder, repeat)
    share = cost.seconds / before
    times = f"{duration(cost.seconds)}, {cost.megabytes:.0f} MB", duration(before)
    row(work, *times, f"{share:.2f}", f"{target}, {outcome(share <= target)}")


def released(folder):
    """The workbooks to time, each with its path and that of its released notebook."""
    home = release.unpacked(folder)[0] / "workbooks"
    for name, path in catalogue.workbooks().items():
        if (home / path.name).exists() and (name in NAMED or not NAMED):
            yield name, path, home / path.name


def memos(folder):
    head("PDF memo, whole command", "frpbook", "First release", "Share of it", "At most")
    for name, *_ in released(folder):
        line = [*FRPBOOK, "run", name, "-o", "memo.pdf"]
        target = 0.5 if name == FLEXURE else 1 if name in RESCORED else 0.7
        against(f"`{name}`", line, line, folder, target, 5)


def notebooks(folder):
    head("Whole notebook, by papermill", "frpbook", "First release", "Share of it", "At most")
    for name, *paths in released(folder):
        lines = ([*PAPERMILL, path, "out.ipynb"] for path in paths)
        against(f"`{name}`", *lines, folder, 1.5 if name in RESCORED else 1, 4)


def schedule(folder, count):
    """The command for `count` rows of the released schedule, no two of them alike."""
    source = release.unpacked(folder)[0] / "workbooks" / "schedules" / "beams.csv"
    rows = list(csv.DictReader(source.read_text("utf-8").splitlines()))
    with (folder / "beams.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, rows[0])
        writer.writeheader()
        for n, beam in zip(range(count), itertools.cycle(rows)):
            varied = ("A_s [mm2]", "f_c [MPa]", "M_DL [kN*m]", "M_LL [kN*m]")
            writer.writerow(
                beam | {x: f"{float(beam[x]) * (1 + n / count / 10):.5f}" for x in varied}
            )
    return [*FRPBOOK, "batch", FLEXURE, "beams.csv", "-o", "results.csv"]


def batch(folder):
    head("1,000 flexure rows", "frpbook", "First release's `batch`", "Share of it", "At most")
    line = schedule(folder, 1000)
    against("`batch --no-search`", [*line, "--no-search"], line, folder, 0.25, 5)


def scaling(folder):
    head("`batch` of flexure", "Time", "Peak memory", "Target")
    costs = {}
    for count in (1000, 10000):
        costs[count] = cost = measure.command(schedule(folder, count), folder, 1)
        times, growth = (x / y for x, y in zip(cost, costs[1000], strict=True))
        target = f"60 s, {outcome(cost.seconds <= 60)}"
        if count > 1000:
            flat = outcome(times <= 11 and growth < 1.1)
            target = f"11 times the time and flat memory: {times:.1f} and {growth:.2f}, {flat}"
        row(f"{count:,} rows", duration(cost.seconds), f"{cost.megabytes:.0f} MB", target)


def sizes(_):
    head("Reading a file", "Size", "Time", "A tenth of it", "At most 12 times", "Past the limit")
    for ending, make, most, past in formats.FORMATS:
        files = make(most), make(most // 10), make(past)
        formats.read(make(10), ending)  # imports
        # The tenth is read ten times, around the whole, so that both meet the same load.
        runs = [measure.cpu(formats.read, files[n], ending) for n in (*[1] * 5, 0, *[1] * 5, 2)]
        assert [taken for _, taken in runs] == [True] * 11 + [False]
        *tenths, refusal = (seconds for seconds, _ in runs)
        whole, tenth = tenths.pop(5), sum(tenths) / 10
        growth = f"{whole / tenth:.1f}, {outcome(whole <= 12 * tenth)}"
        size, refused = f"{len(files[0]) / 1e6:.1f} MB", f"refused in {duration(refusal)}"
        row(ending.upper(), size, duration(whole), duration(tenth), growth, refused)


def calls(_):
    head("Workbook", "Warm `calculate`")
    for name in NAMED or catalogue.workbooks():
        row(f"`{name}`", duration(measure.call(lambda name=name: frpbook.calculate(name), 3)))


def member(folder):
    head("`member_strengthening`", "Cost", "At most")

    def design(**inputs):
        quick._memory.cache_clear()  # or no section would be worked a second time
        assert frpbook.calculate("member_strengthening", **inputs).verdict == "pass"

    three = measure.call(design, 3)
    row("Three spans designed, warm", duration(three), f"1 s, {outcome(three <= 1)}")
    bars = [{"place": "bottom", "bars": "3Ø20"}, {"place": "top", "bars": "2Ø16+3Ø20"}]
    bars.append({"place": "stirrups", "bars": "2Ø8@200 mm"})
    spans = [f"{span} m" for span in (6, 7, 6.5, 6.8, 6.4, 7, 6.6, 5.9)]
    eight = measure.call(lambda: design(spans=spans, bars=bars), 3)
    row(
        "Eight spans",
        duration(eight),
        f"4 times that: {eight / three:.1f}, {outcome(eight <= 4 * three)}",
    )
    cost = measure.command([*FRPBOOK, "run", "member_strengthening", "-o", "memo.pdf"], folder, 1)
    used = f"{duration(cost.seconds)}, {cost.megabytes:.0f} MB"
    row("PDF memo, whole command", used, f"400 MB, {outcome(cost.megabytes <= 400)}")


def panel(folder):
    head("A flexure memo from the panel", "Peak memory of the server and its kernel", "At most")
    with browser.server(folder, "app") as (address, process), browser.chromium() as chromium:
        page = chromium.new_page()
        page.set_default_timeout(120_000)
        page.goto(f"{address}/voila/render/{FLEXURE}.ipynb")

        def make():
            page.get_by_role("button", name="Make the memo").click()
            page.get_by_role("link", name="Download it again").wait_for()

        used = measure.peak(psutil.Process(process.pid), make)
    row("PDF", f"{used:.0f} MB", f"450 MB, {outcome(used <= 450)}")


def others(folder):
    head("Work", "Time", "Aim")

    def aim(work, seconds, most):
        row(work, duration(seconds), f"{duration(most)}, {outcome(seconds <= most)}")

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

    panels = {x: Calculator(lambda x=x: workbook.load(x)) for x in catalogue.workbooks()}
    redraws = {
        name: measure.call(lambda x=x: x.answer(x.values.opening), 2)
        for name, x in panels.items()
        if name != "member_strengthening"  # which runs the section sheets many times
    }
    slowest = max(redraws, key=redraws.get)
    aim(f"Redrawing the slowest panel, `{slowest}`, in its kernel", redraws[slowest], 0.5)

    with browser.server(folder, "app") as (address, process), browser.chromium() as chromium:
        page = chromium.new_page()
        page.goto(f"{address}/voila/render/{FLEXURE}.ipynb")
        field, plies = page.get_by_label("(n_plies)"), itertools.cycle("42")

        page.wait_for_selector(".frpbook-panel.ready")

        def change():
            field.fill(next(plies))
            field.press("Enter")
            page.wait_for_function("!document.querySelector('.frpbook-panel.stale')")

        seconds, used = measure.call(change, 3), measure.megabytes(psutil.Process(process.pid))
        aim(f"From a key to the new figure, in the app's {used:.0f} MB", seconds, 0.5)


if __name__ == "__main__":
    every = (ratios, calls, memos, notebooks, batch, scaling, sizes, member, panel, others)
    parts = {part.__name__: part for part in every}
    asked = [word for word in sys.argv[1:] if word not in NAMED]
    if not parts.keys() >= set(asked):
        sys.exit(f"Name workbooks, or any of these parts: {', '.join(parts)}.")
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}")
    with tempfile.TemporaryDirectory() as scratch:
        for chosen in asked or parts:
            parts[chosen](Path(scratch))
