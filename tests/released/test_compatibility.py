"""What was released keeps working. The files in `stored/` are never edited, only added to."""

import json

import pytest
from support import ROOT

import frpbook
from frpbook import workbook
from frpbook.cli import main

STORED = ROOT / "tests" / "stored"
NAMES = [
    pytest.param(name, released, id=f"{path.stem}-{name}")
    for path in sorted(STORED.glob("names-*.json"))
    for name, released in json.loads(path.read_bytes()).items()
]


@pytest.mark.parametrize(("name", "released"), NAMES)
def test_released_inputs_options_results_and_imports_remain(name, released):
    about, _ = workbook.load(name).describe()
    for key, options in released["inputs"].items():
        assert set(options) <= set(getattr(about.inputs[key], "options", ()))
    assert released["results"].items() <= {key: x[0] for key, x in about.results.items()}.items()
    assert all(frpbook.load_case(name, case) for case in released["cases"])
    exec("\n".join(released["imports"]), {})


@pytest.mark.parametrize("path", sorted(STORED.glob("memo-*")), ids=lambda path: path.name)
def test_a_released_memo_still_verifies(path):
    assert main(["verify", str(path)]) == 0
