"""The deflection of a span, against the handbook's formulas."""

import pytest
from members import BEAM, loads, metres, model_of, point, row

from frpbook.member.deflection import deflections

E_C, I_G = 4700 * 5, 300 * 600**3 / 12
BARS = [row("bottom", "4Ø25"), row("top", "2Ø16"), row("stirrups", "2Ø8@250 mm")]
WEIGHTLESS = BEAM | {"bars": BARS, "unit_weight": "0 kN/m3"}


def spans_of(**changes):
    return deflections(model_of(WEIGHTLESS | changes))


def test_an_uncracked_simple_span():
    (span,) = spans_of(loads=loads("2 kN/m", "3 kN/m"))
    assert span.delta_L == pytest.approx(5 * 3 * 6000**4 / (384 * E_C * I_G))
    assert span.creep_factor == pytest.approx(2 / (1 + 50 * 402.1 / (300 * 549.5)), rel=1e-4)


def test_a_cracked_span_takes_the_stiffness_of_each_load():
    (span,) = spans_of(loads=loads("12 kN/m", "20 kN/m"))
    M_cr, I_cr = 0.62 * 5 * 300 * 600**2 / 6, span.total.stiffness.sections[0].I_cr

    def sag(w):
        I_e = I_cr / (1 - (2 * M_cr / 3 / (w * 6000**2 / 8)) ** 2 * (1 - I_cr / I_G))
        return 5 * w * 6000**4 / (384 * E_C * I_e)

    assert span.delta_L == pytest.approx(sag(32) - sag(12))


def test_a_tip_also_moves_as_its_root_turns():
    tip_load = [point("live", "10 kN", 8)]
    _, cantilever = spans_of(spans=metres(6, 2), right_end="free", loads=tip_load)
    own, turned = (1e4 * 2000**2 * length / (3 * E_C * I_G) for length in (2000, 6000))
    assert (cantilever.live.own, cantilever.live.turned) == pytest.approx((own, turned))
    assert cantilever.delta_L == pytest.approx(own + turned)


def test_only_the_live_loads_that_push_a_span_down_are_taken():
    assert [x.loaded for x in spans_of(spans=metres(6, 6, 6))] == [[0, 2], [1], [0, 2]]


def test_a_span_that_cracks_where_it_has_no_bars_has_no_known_deflection():
    (span,) = spans_of(bars=BARS[::2], spans=metres(2), left_end="fixed", right_end="free")
    assert not span.is_known
