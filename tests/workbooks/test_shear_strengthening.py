"""The shear sheet: limiting cases, refusals and warnings."""

import pytest
from support import typeset

import frpbook

NAME = "shear_strengthening"


def V_f(**inputs):
    return frpbook.calculate(NAME, **inputs).V_f.to("kN")


def test_the_schemes_rank_as_their_anchorage_does():
    assert V_f(scheme="two_sides") < V_f(scheme="u_wrap") < V_f(scheme="complete")


def test_a_sheet_is_strips_that_touch():
    assert V_f(layout="continuous") == pytest.approx(V_f(w_f="305 mm"))
    assert V_f(layout="continuous", alpha="45 deg") == pytest.approx(V_f(layout="continuous"))


def test_frp_beyond_the_cap_adds_nothing():
    four, nine = (frpbook.calculate(NAME, scheme="complete", n_plies=n) for n in (4, 9))
    assert four.phi_V_n == nine.phi_V_n and four.V_f < nine.V_f
    assert any("exceed the cap" in x for x in nine.warnings)


def test_frp_too_shallow_to_anchor_carries_nothing():
    result = frpbook.calculate(NAME, scheme="two_sides", d_fv="100 mm")
    assert result.phi_V_n == result.phi_V_n_0
    assert any("too shallow" in x for x in result.warnings)


def test_the_edition_decides_the_spacing_rule():
    old = frpbook.calculate(NAME, edition=2008)
    assert (frpbook.calculate(NAME).verdict, old.verdict) == ("fail", "pass")
    assert any("ACI 318 limit" in x for x in old.warnings)


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"shape": "circular"}, "Give scheme = complete"),
        ({"f_c": "15 MPa"}, "too weak"),
        ({"d_fv": "700 mm"}, "more than the effective depth"),
        ({"alpha": "45 deg"}, "overlap"),
        ({"alpha": "30 deg"}, "45 to 90 deg"),
    ],
)
def test_refusals(inputs, words):
    with pytest.raises(frpbook.InputError, match=words):
        frpbook.calculate(NAME, **inputs)


def table_after(heading, **inputs):
    """The rows of the table whose first column has this heading, as text."""
    tables = (x for x in typeset(NAME, inputs, also=["figure"])[1] if x["kind"] == "table")
    rows = next((x["rows"] for x in tables if x["header"][0][0][1] == heading), [])
    return [["".join(text for _, text in cell) for cell in row] for row in rows]


def test_the_scores_on_tests_do_not_depend_on_the_member():
    scores = table_after("Tests")
    assert [row[:2] for row in scores] == [["All", "31"], ["Complete wrap", "22"], ["U-wrap", "9"]]
    assert scores == table_after("Tests", **frpbook.load_case(NAME, "circular_column"))


def test_the_tested_range_is_for_the_members_own_scheme():
    assert table_after("Property")[0] == [
        "Width of the web",
        "500 mm",
        "60 mm",
        "200 mm",
        "outside",
    ]
    assert table_after("Property", scheme="complete")[0][-1] == "within"
    assert not table_after("Property", scheme="two_sides")
