"""Long schedules of beams, through `frpbook batch`."""

import csv
import itertools

from tests.benchmark import measure
from tests.benchmark.measure import FLEXURE, FRPBOOK
from tests.benchmark.report import duration, head, outcome, row

from frpbook import files


def batch_command(folder, count):
    """The command for `count` rows of the shipped schedule, no two of them alike."""
    source = files.SHIPPED / "schedules" / "beams.csv"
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
    head("`batch` of flexure", "Time", "Peak memory", "Target")
    costs = {}
    for count in (1000, 10000):
        costs[count] = cost = measure.command(batch_command(folder, count), folder, 1)
        times, growth = (x / y for x, y in zip(cost, costs[1000], strict=True))
        target = f"60 s, {outcome(cost.seconds <= 60)}"
        if count > 1000:
            flat = outcome(times <= 11 and growth < 1.1)
            target = f"11 times the time and flat memory: {times:.1f} and {growth:.2f}, {flat}"
        row(f"{count:,} rows", duration(cost.seconds), f"{cost.megabytes:.0f} MB", target)
    cost = measure.command([*batch_command(folder, 1000), "--no-search"], folder)
    row("1,000 rows, `--no-search`", duration(cost.seconds), f"{cost.megabytes:.0f} MB", "none")
