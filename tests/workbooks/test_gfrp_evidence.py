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
from frpbook.workbook import databases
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
