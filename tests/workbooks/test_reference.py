"""Every reference case, through `frpbook.calculate`."""

import pytest
from support import REFERENCE, reference_cases

import frpbook

CASES = [
    pytest.param(path.stem, case, id=f"{path.stem}-{case['id']}")
    for path in sorted(REFERENCE.glob("*.json"))
    for case in reference_cases(path.stem)
]


@pytest.mark.parametrize(("workbook", "case"), CASES)
def test_reference_case(workbook, case):
    results = frpbook.calculate(workbook, **case["inputs"]).to_dict()["results"]
    wanted = {
        entry["name"]: {
            "value": pytest.approx(
                entry["value"], rel=entry["rel_tol"], abs=0 if entry["value"] else 1e-9
            ),
            "unit": entry["unit"],
        }
        for entry in case["expected"]
    }
    assert {name: results.get(name) for name in wanted} == wanted
    assert not results.keys() & set(case.get("undefined", ()))
