"""Users' copies of the released workbooks still run on this library, and give what they gave."""

import json

import pytest
from support import ROOT, WORKBOOKS, numbers, typeset

import frpbook
from frpbook import workbook

STORED = ROOT / "tests" / "stored"
RESULTS = {
    f"{path.parent.name}/{key}": released
    for path in sorted(STORED.glob("*/results.json"))
    for key, released in json.loads(path.read_bytes()).items()
}
# A copy runs the installed formulas and section sheets, so a correction to those reaches it. By
# release and workbook, these are the results so changed. docs/compatibility.md lists each.
CORRECTED = {}
SHIPPED = {workbook.load(name).digest for name in WORKBOOKS}  # their own tests run these
CHANGED = [x for x in sorted(STORED.glob("*/*.ipynb")) if workbook.load(x).digest not in SHIPPED]


@pytest.mark.parametrize("key", RESULTS)
def test_a_stored_case_gives_its_results_in_a_copy_and_its_verdict_in_the_shipped_workbook(key):
    (release, name, title), released = key.split("/"), RESULTS[key]
    case = frpbook.load_case(name, STORED / release / "cases" / name / f"{title}.toml")
    copy = frpbook.calculate(STORED / release / f"{name}.ipynb", **case)
    corrected = CORRECTED.get((release, name), ())
    now, then = (
        {x: y[x] for x in y if x not in corrected} for y in (numbers(copy), released["results"])
    )
    assert now == pytest.approx(then, rel=1e-6, abs=1e-9)
    assert copy.standing == released.get("standing", copy.standing)
    shipped = frpbook.calculate(name, **case)
    assert copy.verdict == shipped.verdict == released["verdict"]
    assert released["results"].keys() <= shipped.keys()


def test_each_correction_that_reaches_a_copy_is_in_the_manual():
    manual = (ROOT / "docs" / "compatibility.md").read_text(encoding="utf-8")
    assert [x for names in CORRECTED.values() for x in names if f"`{x}`" not in manual] == []


@pytest.mark.parametrize("path", CHANGED, ids=lambda path: f"{path.parent.name}-{path.stem}")
def test_every_cell_of_a_copy_runs(path):
    _, blocks = typeset(path, also=["figure", "study"])
    assert any(block["kind"] == "step" for block in blocks)
