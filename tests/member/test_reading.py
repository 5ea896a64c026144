"""From the rows of the inputs to a member: its supports, its loads and a given layout."""

import pytest
from members import BEAM, SLAB, metres, model_of
from sold import A_BEAM, PLATE, with_products

import frpbook
from frpbook.member.layout import layout_rows, read_layout
from frpbook.units import mm


def supports(*rows, member=BEAM, **changes):
    return model_of(member | {"supports": list(rows)} | changes).member.supports


def test_a_lettered_row_overrides_the_row_for_all_cell_by_cell():
    framed = {"at": "all", "kind": "column", "width": "400 mm", "below": "3 m"}
    first, second = supports({"at": "B", "breadth": "600 mm", "above": "4 m"}, framed)
    assert (first.breadth, first.standing, list(first.columns)) == (400, None, ["below"])
    I_c = 600 * 400**3 / 12
    assert second.columns == pytest.approx({"below": I_c / 3000, "above": I_c / 4000})


def test_a_free_end_has_no_letter():
    found = supports(spans=metres(1.5, 6), left_end="free")
    assert [(x.name, x.x) for x in found] == [("A", 1500), ("B", 7500)]


@pytest.mark.parametrize(
    ("member", "cells", "kind", "standing"),
    [
        (BEAM, {"below": "3 m"}, "column", None),
        (SLAB, {"below": "3 m"}, "wall", None),
        (BEAM, {"kind": "girder", "above": "yes"}, "girder", "column"),
        (BEAM, {"kind": "wall", "above": "3 m"}, "wall", "wall"),
        (BEAM, {"above": 0}, "", "nothing"),
    ],
)
def test_what_a_support_is_and_what_stands_on_it(member, cells, kind, standing):
    support = supports({"at": "all"} | cells, member=member)[0]
    assert (support.kind, support.standing) == (kind, standing)


@pytest.mark.parametrize(
    ("member", "cells", "words"),
    [
        (SLAB, {"kind": "column"}, "column under a slab"),
        (BEAM | {"support_width": "0 mm"}, {"below": "3 m"}, "no width"),
        (BEAM | {"left_end": "fixed"}, {"kind": "bearing"}, "cannot fix"),
        (BEAM, {"at": "C"}, "no support C"),
    ],
)
def test_a_support_that_cannot_be_is_refused(member, cells, words):
    with pytest.raises(frpbook.InputError, match=words):
        supports({"at": "all"} | cells, member=member)


def test_the_unit_tells_an_area_load_a_line_load_and_a_point_load_apart():
    rows = [
        {"kind": "live", "load": "2 kN/m2"},
        {"kind": "live", "load": "0 kN/m", "load_end": "9 kN/m", "start": "1 m", "end": "4 m"},
        {"kind": "live", "load": "30 kN", "start": "2 m"},
    ]
    live = model_of(BEAM | {"loads": rows, "tributary_width": "3 m"}).member.live
    wanted = [(0, 6000, 6, 6), (1000, 4000, 0, 9), (2000, 2000, 30e3, 30e3)]
    assert [tuple(load) for load in live] == [pytest.approx(x) for x in wanted]


def test_a_given_width_is_made_of_the_fewest_plates_of_one_sold_size():
    def piece(w_f):
        given = {"place": "bottom", "start": "0.5 m", "end": "5.5 m", "n_plies": 1, "w_f": w_f}
        inputs = with_products(A_BEAM, [PLATE]) | {"layout": [given]}
        sheet = frpbook.workbook.load("member_strengthening").run(inputs)
        return layout_rows(read_layout(model_of(inputs), sheet.input_values["layout"]))[0]

    assert (piece("200 mm")["count"], piece("200 mm")["w_f"]) == (2, 200 * mm)
    with pytest.raises(frpbook.InputError, match="cannot be made of one size"):
        piece("210 mm")
