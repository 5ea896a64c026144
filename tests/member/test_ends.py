"""How far a laminate runs, its plies, and the clamps over its ends."""

import math
from dataclasses import replace

import pytest
from members import BEAM, loads, metres, model_of, row

from frpbook.member.clamps import check_ends, clamps_for, sizing
from frpbook.member.design import needs
from frpbook.member.ends import crossed_on_top, cut_to_length, plies_of, reach_of, rounded
from frpbook.member.pieces import Piece
from frpbook.member.records import LEFT, RIGHT, Extent

BARS = [row("bottom", "3Ø20"), row("top", "3Ø20"), row("stirrups", "2Ø10@200 mm")]
WEAK = BEAM | {"bars": BARS, "loads": loads("12 kN/m", "18 kN/m")}
W_U = 1.2 * (12 + 24 * 0.3 * 0.6) + 1.6 * 18  # N/mm
M_CR = 0.62 * 5 * 300 * 600**2 / 6


@pytest.fixture(scope="module")
def model():
    return model_of(WEAK)


def laminate(model, start, end, plies=1, place="bottom"):
    return Piece(place, Extent(start, end), plies, model.member.stock.laminates[0], 300.0)


def test_an_end_runs_l_df_past_the_cracking_moment(model):
    reach = reach_of(model, laminate(model, 2000, 4000), RIGHT)
    to_cracking = math.sqrt(3000**2 - 2 * M_CR / W_U)
    assert reach.peak == pytest.approx(3000, abs=6)
    assert reach.position(RIGHT) == pytest.approx(3000 + to_cracking + reach.l_df, abs=0.1)
    assert reach.l_df == pytest.approx(math.sqrt(230000 * 0.165 / 5))
    assert reach.to_contraflexure is None


def test_a_laminate_that_is_never_stretched_has_no_rule_for_its_ends(model):
    assert reach_of(model, laminate(model, 2000, 4000, place="top"), LEFT) is None


def test_ends_are_rounded_outwards_from_the_nearest_face_and_stay_in_the_span(model):
    (bay,) = model.member.bays
    assert rounded(model.member, 283, LEFT, bay) == 280
    assert rounded(model.member, 5717, RIGHT, bay) == 5720
    assert rounded(model.member, 100, LEFT, bay) == 150


def test_each_ply_beneath_is_longer_until_a_face_or_a_neighbour_stops_it(model):
    piece = laminate(model, 400, 2900, plies=3)
    assert plies_of(model, piece) == [(150, 3200), (250, 3050), (400, 2900)]
    assert plies_of(model, piece, [piece, laminate(model, 3100, 5000)])[0] == (150, 3000)


def test_an_end_in_high_shear_fails_until_a_clamp_covers_its_first_ply(model):
    (bay,), wrap = model.member.bays, model.member.stock.wraps[0]
    piece = cut_to_length(model, laminate(model, *needs(model, "bottom", bay)[0], plies=2), bay)
    assert not any(x.passes for x in check_ends(model, piece, [piece]))

    left, right = clamps_for(model, piece, wrap, [piece])
    assert (left.extent.start, right.extent.end) == plies_of(model, piece)[0]
    w_anchor = sizing(model, piece, wrap, left.n_plies).w_anchor
    assert 0 <= left.extent.end - piece.extent.start - w_anchor < 10
    assert all(x.passes for x in check_ends(model, piece, [piece, left, right]))

    moved = replace(left, extent=Extent(piece.extent.start, left.extent.end))
    failing = [x.check for x in check_ends(model, piece, [piece, moved, right]) if not x.passes]
    assert failing == ["first_ply"]


def test_two_clamps_that_would_overlap_take_more_plies():
    model = model_of(WEAK | {"t_wrap": "0.03 mm"})
    (bay,), wrap = model.member.bays, model.member.stock.wraps[0]
    piece = cut_to_length(model, laminate(model, 2000, 4000, plies=3), bay)
    left, right = clamps_for(model, piece, wrap, [piece])
    assert left.n_plies > 1 and left.extent.end <= right.extent.start
    assert 2 * sizing(model, piece, wrap, left.n_plies - 1).w_anchor > piece.extent.length


def test_a_top_laminate_runs_past_contraflexure_and_on_to_a_low_shear():
    model = model_of(WEAK | {"spans": metres(6, 6)})
    (room,) = model.member.rooms("top")
    piece = cut_to_length(model, laminate(model, 5800, 6200, place="top"), room)
    reach = reach_of(model, piece, LEFT)
    assert piece.extent.start <= reach.peak - reach.to_contraflexure - reach.section.d / 2
    assert all(x.passes for x in check_ends(model, piece, [piece]))
    assert [support.name for support in crossed_on_top(model, [piece])] == ["B"]
