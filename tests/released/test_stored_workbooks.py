"""Users' copies of the released workbooks still run on this library, and give what they gave."""

import json

import pytest
from support import ROOT, numbers, typeset

import frpbook

RELEASE = ROOT / "tests" / "stored" / "0.1.0"
RESULTS = json.loads((RELEASE / "results.json").read_bytes())


def stored_case(key):
    name = key.partition("/")[0]
    return name, frpbook.load_case(name, RELEASE / "cases" / f"{key}.toml")


@pytest.mark.parametrize("key", RESULTS)
def test_a_copy_gives_its_released_results(key):
    name, case = stored_case(key)
    result = frpbook.calculate(RELEASE / f"{name}.ipynb", **case)
    assert result.verdict == RESULTS[key]["verdict"]
    assert numbers(result) == pytest.approx(RESULTS[key]["results"], rel=1e-6, abs=1e-9)


@pytest.mark.parametrize("key", RESULTS)
def test_a_stored_case_keeps_its_verdict_in_the_shipped_workbook(key):
    name, case = stored_case(key)
    result = frpbook.calculate(name, **case)
    assert result.verdict == RESULTS[key]["verdict"]
    assert RESULTS[key]["results"].keys() <= result.keys()


@pytest.mark.parametrize("path", sorted(RELEASE.glob("*.ipynb")), ids=lambda path: path.stem)
def test_every_cell_of_a_copy_runs(path):
    _, blocks = typeset(path, also=["figure", "study"])
    assert any(block["kind"] == "step" for block in blocks)
