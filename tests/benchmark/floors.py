"""Whole jobs of 20 and of 200 members, through `frpbook job`."""

import copy
import json
import tomllib

from tests.benchmark import measure
from tests.benchmark.measure import FRPBOOK
from tests.benchmark.report import duration, head, outcome, row

from frpbook.jobs import jobfile

OUTPUTS = ["--brief", "-o", "report.pdf", "--drawings", "drawings.pdf", "--bill", "bill.xlsx"]


def bays(folder, count):
    """The shipped floor, with two more beams, once for every ten members. No two are alike."""
    job = tomllib.loads(jobfile.shipped()["mill_street_b"].read_text("utf-8"))
    bay, members = job["members"], {}
    bay |= {"SB3": bay["SB1"], "SB4": bay["SB2"]}
    for number in range(count // len(bay)):
        job["loads"][f"archive {number}"] = {"kind": "live", "load": f"{7.5 - number / 50} kN/m2"}
        for name, member in bay.items():
            member = members[f"{name}-{number}"] = copy.deepcopy(member)
            rows = member.get("loads") or member["carries"]
            for place, load in enumerate(rows):
                if load == "archive":
                    rows[place] = f"archive {number}"
                elif "from" in load:
                    load["from"] += f"-{number}"
    del job["loads"]["archive"]
    (folder / "job.json").write_text(json.dumps(job | {"members": members}), "utf-8")
    return [*FRPBOOK, "job", "job.json"]


def jobs(folder):
    head("Whole command", "Cost", "Aim")
    for work, words, most in [
        ("computed", [], 3),
        ("with brief report, drawings, bill", OUTPUTS, 20),
    ]:
        small = measure.command([*bays(folder, 20), *words], folder)
        large = measure.command([*bays(folder, 200), *words], folder, 1)
        met = small.seconds <= most and small.megabytes <= 600
        aims = [
            f"{most} s and 600 MB, {outcome(met)}",
            f"{duration(10 * small.seconds)}, {outcome(large.seconds <= 10 * small.seconds)}",
        ]
        for count, cost, aim in zip((20, 200), (small, large), aims, strict=True):
            row(
                f"{count} members, {work}",
                f"{duration(cost.seconds)}, {cost.megabytes:.0f} MB",
                aim,
            )
