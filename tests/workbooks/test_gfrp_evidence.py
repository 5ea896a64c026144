"""The shear tests of beams with FRP bars, through the steps of `gfrp_beam_aci`."""

from collections import Counter
from pathlib import Path

import pytest
from support import typeset

import frpbook
from frpbook import data, workbook
from frpbook.data import frp_bar_shear
from frpbook.models.scores import score
from frpbook.sheet import bar_tests
from frpbook.workbook import catalogue, databases
from frpbook.workbook.quick import worked

ACI = "gfrp_beam_aci"


def predicted(edition, **which):
    return bar_tests.predict(worked(ACI), frp_bar_shear.tests(**which), edition=edition)[0]


def test_the_database_is_whole_and_has_its_licence():
    statuses = Counter(data.columns("frp_bar_shear")["status"])
    assert statuses == {"ok": 422, "repeat": 270, "doubtful": 25, "circular": 11}
    assert "MIT License" in Path(frp_bar_shear.__file__).with_suffix(".LICENSE.txt").read_text()


@pytest.mark.parametrize(
    ("edition", "n", "mean", "cov", "unsafe"),
    [
        ("440.1R-03", 264, 4.10, 0.53, 0),
        ("440.1R-06", 264, 1.87, 0.31, 0),
        ("440.1R-15", 264, 1.86, 0.31, 0),
        ("440.11-22", 260, 1.72, 0.32, 3),
    ],
)
def test_the_scores_are_those_of_the_manual(edition, n, mean, cov, unsafe):
    table = databases.load("frp_bar_shear", [edition])
    found = score(table.observed, table.predicted[edition])
    assert (found.n, round(found.mean, 2), round(found.cov, 2)) == (n, mean, cov)
    assert sum(x.unsafe for x in predicted(edition)) == unsafe


def test_only_flagged_rows_fall_below_the_design_strength_of_2015():
    assert [x.test.row for x in predicted("440.1R-15", flagged=True) if x.unsafe] == [
        61,
        81,
        82,
        318,
    ]


def test_a_test_by_hand():
    first = predicted("440.1R-15")[0]
    rho_n = 0.007 * 137000 / (4700 * 44.6**0.5)
    V_c = 0.4 * 44.6**0.5 * 200 * 325 * ((2 * rho_n + rho_n**2) ** 0.5 - rho_n)
    assert (first.test.row, first.ratio) == (2, pytest.approx(98000 / V_c))


@pytest.mark.parametrize("case", ["slab", "support_section"])
def test_the_record_does_not_depend_on_the_member(case):
    sheet = workbook.load(ACI).run(frpbook.load_case(ACI, case), without=["search"])
    found, _ = bar_tests.predict(sheet, frp_bar_shear.tests())
    assert [x.V_n for x in found] == pytest.approx([x.V_n for x in predicted("440.1R-15")])


def test_the_record_is_on_the_full_page_alone():
    case = frpbook.load_case(ACI, "floor_beam") | {"edition": "440.11-22"}
    page = str(typeset(ACI, case, also=["figure"])[1])
    assert all(words in page for words in ("1.72", "0.21% or less", "model-labelled", "most like"))
    cells = [
        x
        for x in workbook.load(ACI).path.read_text("utf-8").split('"cell_type"')
        if "bar_tests" in x
    ]
    assert cells and all('"background"' in x and '"figure"' in x for x in cells)


def warned(name, case, words, **changes):
    result = frpbook.calculate(name, **frpbook.load_case(name, case) | changes)
    return any(words in warning for warning in result.warnings)


@pytest.mark.parametrize(("w_L", "wanted"), [("6 kN/m", False), ("6.5 kN/m", True)])
def test_a_slab_just_above_cracking_is_warned_of_its_deflection(w_L, wanted):
    assert warned("gfrp_beam_aci", "slab", "times the cracking moment", w_L=w_L) == wanted


def test_no_shipped_case_is_warned_of_that():
    name = "gfrp_beam_aci"
    assert not any(warned(name, x, "times the cracking moment") for x in catalogue.cases(name))


@pytest.mark.parametrize(("edition", "wanted"), [("440.11-22", True), ("440.1R-15", False)])
def test_a_slab_with_less_than_koreas_least_bars_is_warned(edition, wanted):
    strong = {"edition": edition, "f_fu_star": "1500 MPa"}
    assert warned("gfrp_beam_aci", "slab", "KDS 14 20 68 asks", **strong) == wanted


@pytest.mark.parametrize("share", [0.75, 0.85])
def test_a_thin_margin_in_crushing_asks_for_a_characteristic_strength(share):
    name, case = "gfrp_beam_ehe", "support_section"
    heavy = frpbook.load_case(name, case) | {"f_ck": "25 MPa"}
    unit = frpbook.calculate(name, **heavy)
    M_d = share * unit.M_u.to("kN*m")
    moments = {"M_DL": f"{M_d / 2 / 1.35} kN*m", "M_LL": f"{M_d / 2 / 1.5} kN*m"}
    assert warned(name, case, "characteristic strength", f_ck="25 MPa", **moments) == (share > 0.8)
