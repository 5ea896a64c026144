"""How much of each bar counts along a member."""

import math

import numpy as np
import pytest
from members import BEAM, metres, model_of, row

BAR_20, BAR_25 = math.pi * 100, math.pi * 156.25
L_D_20 = 420 * 20 / (2.1 * 5)  # 800 mm
STIRRUPS = row("stirrups", "2Ø8@250 mm")


def steel(*rows, **changes):
    return model_of(BEAM | {"spans": ["9 m"], "bars": [*rows, STIRRUPS]} | changes).steel


def areas(steel, face, *places):
    return [steel.layers[face][n].area for n in steel.segment_of(np.array(places, float))]


@pytest.mark.parametrize(
    ("bars", "changes", "l_d"),
    [
        (row("bottom", "2Ø20"), {}, L_D_20),
        (row("top", "2Ø20"), {}, 1.3 * L_D_20),
        (row("top", "2Ø20"), {"h": "350 mm"}, L_D_20),  # under 300 mm of concrete below it
        (row("bottom", "2Ø25"), {}, 420 * 25 / (1.7 * 5)),
        (row("bottom", "2Ø25", depth="35 mm"), {}, 420 * 25 / (1.1 * 5)),
        (row("bottom", "2Ø6"), {}, 300),
        (row("bottom", "2Ø20"), {"f_c": "80 MPa"}, 420 * 20 / (2.1 * 8.3)),
        (row("bottom", "2R20"), {}, 2 * L_D_20),
        (row("bottom", "2Ø20"), {"bar_anchorage": 30}, 600),
    ],
)
def test_the_development_length(bars, changes, l_d):
    assert steel(bars, **changes).bars[0].l_d == pytest.approx(l_d)


def test_a_cut_bar_counts_for_nothing_within_d_and_then_by_tenths():
    found = areas(steel(row("bottom", "1Ø20", 1, 8)), "bottom", 1545, 1555, 1639, 1641, 1801, 7300)
    assert found == pytest.approx([x * BAR_20 for x in (0, 0.6, 0.7, 0.8, 1, 0.8)])


@pytest.mark.parametrize("bars", ["3Ø12", "3Ø16", "3Ø22", "3Ø25", "3Ø32", "3#7"])
def test_a_bar_that_is_anchored_at_both_ends_counts_in_full_everywhere(bars):
    found = steel(row("bottom", bars), f_c="23.7 MPa")
    assert areas(found, "bottom", 1, 4500, 8999) == pytest.approx([found.bars[0].group.area] * 3)


def test_with_no_anchorage_a_bar_counts_to_its_very_end():
    found = steel(row("bottom", "1Ø20", 1, 8), bar_anchorage=0)
    assert areas(found, "bottom", 999, 1001) == pytest.approx([0, BAR_20])


@pytest.mark.parametrize(("overlap", "is_lap"), [(1.04, True), (1.03, False)])
def test_a_lap_of_1_3_l_d_counts_as_one_bar(overlap, is_lap):
    found = steel(row("bottom", "1Ø20", 0, 4 + overlap), row("bottom", "1Ø20", 4, 9))
    least = min(areas(found, "bottom", *range(3000, 6000, 10)))
    assert least == pytest.approx(BAR_20 if is_lap else 0)


def test_of_overlapping_losses_the_greatest_counts_and_damage_cuts_no_bar():
    damage = [
        {"place": "bottom", "start": "2 m", "end": "5 m", "loss": 0.3},
        {"place": "bottom", "start": "4 m", "end": "6 m", "loss": 0.05},
    ]
    found = steel(row("bottom", "1Ø25", loss=0.1), damage=damage)
    left = [x * BAR_25 for x in (0.9, 0.7, 0.7, 0.9)]
    assert areas(found, "bottom", 1990, 2010, 4500, 5010) == pytest.approx(left)


@pytest.mark.parametrize(
    ("place", "start", "changes", "anchored"),
    [
        ("bottom", 0.05, {}, True),
        ("bottom", 0.06, {}, False),
        ("bottom", 0.1, {"support_width": "500 mm"}, True),
        ("top", 0.05, {"left_end": "fixed", "support_width": "500 mm"}, True),
        ("top", 0.1, {"left_end": "fixed", "support_width": "500 mm"}, False),
        ("top", 0.15, {"left_end": "free", "spans": metres(2, 7)}, True),
        ("top", 0.16, {"left_end": "free", "spans": metres(2, 7)}, False),
    ],
)
def test_which_ends_are_anchored(place, start, changes, anchored):
    assert steel(row(place, "2Ø20", start), **changes).bars[0].cut_start != anchored


def test_stirrups_count_for_one_spacing_beyond_their_row():
    found = steel(row("bottom", "2Ø20"), row("stirrups", "2Ø10@100 mm", 0, 1))
    near, beyond = (found.stirrups[n] for n in found.segment_of(np.array([1090.0, 1110.0])))
    assert ({x.spacing for x in near}, {x.spacing for x in beyond}) == ({100, 250}, {250})
