"""What the tests share: reference cases, scratch workbooks, typeset pages and the command."""

import json
import subprocess
import sys
from pathlib import Path
from unittest import mock

import pytest

from frpbook import workbook
from frpbook.page import page
from frpbook.page.page import KEY, png
from frpbook.workbook import catalogue

ROOT = Path(__file__).resolve().parent.parent
REFERENCE = ROOT / "tests" / "reference"
WORKBOOKS = list(catalogue.workbooks())
SHIPPED_CASES = [(name, case) for name in WORKBOOKS for case in catalogue.cases(name)]


def reference_cases(name):
    return json.loads((REFERENCE / f"{name}.json").read_text(encoding="utf-8"))["cases"]


def reference_inputs(name, case_id):
    return next(case["inputs"] for case in reference_cases(name) if case["id"] == case_id)


def numbers(result):
    """A result's values as plain numbers, in the units of the reference files."""
    return {name: entry["value"] for name, entry in result.to_dict()["results"].items()}


def assert_same_numbers(first, second, rel=1e-9):
    assert numbers(first) == pytest.approx(numbers(second), rel=rel, abs=1e-12)


def command(*words, cwd=None, env=None):
    """Run `frpbook` as a user would, in a process of its own."""
    line = [sys.executable, "-m", "frpbook", *map(str, words)]
    return subprocess.run(
        line, cwd=cwd, env=env, capture_output=True, encoding="utf-8", check=False
    )


def sketch(figure):
    """A small PNG, with no layout: that doubles the time, and the tests of memos run it."""
    figure.set_layout_engine("none")
    return png(figure, dpi=20)


def typeset(name, inputs=None, also=()):
    """Run a workbook in this process with typesetting on. Gives its sheet and its blocks."""
    blocks = []

    def show(data, metadata):
        blocks.extend(metadata[KEY].get("blocks", ()))

    with mock.patch.object(page, "png", sketch):
        return workbook.load(name).run(inputs or {}, also, show), blocks


def edited_copy(name, path, *changes):
    """Save a shipped workbook at `path`, with each (old, new) text replaced in its cells."""
    notebook = json.loads(catalogue.find_workbook(name).read_bytes())
    for old, new in changes:
        cells = [cell for cell in notebook["cells"] if old in "".join(cell["source"])]
        assert cells, f"no cell holds {old!r}"
        for cell in cells:
            cell["source"] = "".join(cell["source"]).replace(old, new)
    path.write_text(json.dumps(notebook), encoding="utf-8")
    return path


SCRATCH_SETUP = """
from frpbook.codes import aci318, aci440_2r
from frpbook.formula import Length, formula
from frpbook.maths import *
from frpbook.sheet import *
from frpbook.units import MPa, deg, kN, m, mm
sheet = Sheet(globals(), "scratch")
sheet.inputs("Sizes", a=Measure("A length", "mm", 1, 1e4), n=Count("A count", 1, 9))
sheet.results("mm", y="The answer")
"""


def scratch_workbook(path, *sources):
    """A small workbook with inputs `a` and `n` and the result `y`, then these code cells."""
    cells = [(SCRATCH_SETUP, []), ('a = "300 mm"\nn = 2', ["parameters"]), ("sheet.read()", [])]
    return notebook_of(path, *cells, *((source, []) for source in sources))


def own_workbook(path, setup, parameters, *sources):
    """A user's own workbook, from its set-up, its parameters and its later cells."""
    setup = f"from frpbook.sheet import *\nfrom frpbook.units import *\n{setup}"
    cells = [(setup, []), (parameters, ["parameters"]), ("sheet.read()", [])]
    return notebook_of(path, *cells, *((source, []) for source in sources))


ROWS_SETUP = """
sheet = Sheet(globals(), "rows")
columns = {
    "kind": Choice("Kind", ["dead", "live"]),
    "load": Measure("Load", "kN", 0, 1e4),
    "start": Measure("Place", "m", 0, 99, none="anywhere"),
}
sheet.inputs(
    "Beam", loads=Rows("Loads", columns), spans=Several("Spans", Measure("Span", "m", 1, 30))
)
sheet.results("kN", P="Total load")
sheet.results("m", L="Length")
"""


def rows_workbook(path):
    return own_workbook(
        path,
        ROWS_SETUP,
        'loads = [{"kind": "dead", "load": "10 kN"}, {"kind": "live", "load": "20 kN"}]\n'
        'spans = ["6 m", "7 m"]',
        "P, L = sum(row.load for row in loads), sum(spans)\n"
        'sheet.tabulate("loads", [row | {"load": 2 * row.load} for row in loads])\n'
        'sheet.tabulate("shares", [{"load": x.load, "share": x.load / P} for x in loads])',
        '%%calc\nsheet.check("Load", P, 5000 * kN)',
        'sheet.summary("P")',
    )


def notebook_of(path, *cells):
    """Save code cells, each a source and its tags."""
    notebook = {
        "cells": [
            {"cell_type": "code", "id": f"cell-{n}", "source": source, "metadata": {"tags": tags}}
            for n, (source, tags) in enumerate(cells)
        ],
        "metadata": {},
        "nbformat": 4,
        "nbformat_minor": 5,
    }
    path.write_text(json.dumps(notebook), encoding="utf-8")
    return path
