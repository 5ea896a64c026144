"""Stored values and changes, as a job's report words them."""

import pytest

from frpbook.display import shown_in
from frpbook.jobs.changes import Change
from frpbook.jobs.wording import sides, spelt, subject

PLATES = {"place": "bottom", "start": "0.21 m", "end": "7.59 m", "n_plies": 1, "w_f": "160 mm"}
PLATES |= {"product": "P", "count": 2}
CLAMP = {"place": "clamp", "start": "0.21 m", "end": "0.76 m", "n_plies": 2}


@pytest.mark.parametrize(
    ("stored", "words"),
    [
        ("2696.5526 kN", "2696.6 kN"),
        ("7.5 kN/m2", "7.5 kN/m²"),
        (240.0, "240"),
        ({"kind": "live", "load": "140.4 kN", "start": "2.6 m"}, "live 140.4 kN at 2.6 m"),
        ({"kind": "live", "load": "5 kN/m", "start": "2.6 m"}, "live 5 kN/m from 2.6 m"),
        ({"place": "top", "bars": "2Ø12", "end": "3 m"}, "top 2Ø12 up to 3 m"),
        (
            {"place": "bottom", "start": "1 m", "end": "2 m", "loss": 0.1},
            "bottom from 1 m to 2 m, loss 0.1",
        ),
        ([{"name": "P", "price": 3}, {"name": "Q"}], "P; Q"),
    ],
)
def test_a_stored_value_in_words(stored, words):
    assert spelt(stored) == words


@pytest.mark.parametrize(
    ("kind", "old", "new", "before", "now"),
    [
        ("input", "100.00001 kN", "100.00002 kN", "100.00001 kN", "100.00002 kN"),
        (
            "input",
            [{"name": "P", "price": 3}],
            [{"name": "P", "price": 4}],
            "price = 3",
            "price = 4",
        ),
        ("quantity", "91680 mm", None, "91.68 m", "none"),
        ("layout", [], [CLAMP], "no FRP", "Clamp from 0.210 m to 0.760 m: 2 plies."),
        (
            "layout",
            [CLAMP, PLATES],
            [CLAMP],
            "Soffit from 0.210 m to 7.590 m: 1 ply, 2 side by side, each 80 mm wide, of P.",
            "no other FRP",
        ),
    ],
)
def test_a_change_shows_only_what_differs(kind, old, new, before, now):
    with shown_in("SI"):
        assert list(sides(Change("B1", kind, "", old, new))) == [before, now]


@pytest.mark.parametrize(("system", "width"), [("SI", "102 mm"), ("US", '4"')])
def test_a_quantity_is_named_by_its_width_in_the_units_of_the_job(system, width):
    change = Change("B1", "quantity", "Plate of 1.2 mm, 101.6 mm wide", None, "3000 mm")
    with shown_in(system):
        assert subject(change) == f"Plate of 1.2 mm, {width} wide"
