"""What was released keeps working. The files in `stored/` are never edited, only added to."""

import json

import pytest
from support import ROOT

import frpbook
from frpbook import workbook
from frpbook.cli import main
from frpbook.products import catalogue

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


MEMOS = sorted(STORED.glob("*/memos/*"))
CORRECTED = {  # the memos of 0.1.0 whose results were wrong, and the result that was
    "column_jacket-circular_spiral": "util_limit",
    "column_jacket-square_column": "util_limit",
    "gfrp_beam_aci-floor_beam": "delta_L",
}


@pytest.mark.parametrize("path", MEMOS, ids=lambda path: f"{path.parts[-3]}-{path.name}")
def test_a_right_memo_verifies_and_a_corrected_one_says_what_changed(path, capsys):
    if (path.parts[-3], path.stem) == ("0.2.0", "member_strengthening-two_span_slab"):
        assert main(["verify", str(path)]) == 1  # one plate in each metre was too far from the next
        differences = capsys.readouterr().out.partition("record differs:")[2].strip()
        assert differences == "- Table cutting_list: the memo's rows are not those recomputed."
        return
    wrong = path.parts[-3] == "0.1.0" and CORRECTED.get(path.stem)
    assert main(["verify", str(path)]) == (1 if wrong else 0)
    printed = capsys.readouterr().out
    assert not wrong or f"- {wrong}: the memo has" in printed


@pytest.mark.parametrize("path", sorted(STORED.glob("*/jobs/*")), ids=lambda path: path.name)
def test_a_stored_job_still_passes(path):
    assert frpbook.job(path).standing == "pass"


@pytest.mark.parametrize(
    "path", sorted(STORED.glob("*/products/*.json")), ids=lambda x: x.parts[-3]
)
def test_released_products_keep_their_names_and_their_tables_still_read(path):
    for name, table in json.loads(path.read_bytes()).items():
        assert catalogue.load_product(table).name == catalogue.load_product(name).name


def test_a_new_check_that_passes_is_a_remark(capsys):
    assert main(["verify", str(STORED / "0.1.0/memos/gfrp_beam_ehe-floor_beam.docx")]) == 0
    assert (
        "“Cover to the bars” is new since the memo was made; it passes" in capsys.readouterr().out
    )


def test_a_stored_notebook_memo_is_still_a_workbook_and_a_case():
    path = STORED / "0.1.0/memos/shear_strengthening-complete_wrap.ipynb"
    as_case = frpbook.load_case("shear_strengthening", path)
    assert frpbook.calculate(path).phi_V_n == frpbook.calculate(path, **as_case).phi_V_n
    assert frpbook.calculate("shear_strengthening", **as_case).verdict == "pass"
