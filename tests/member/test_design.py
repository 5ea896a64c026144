"""The search for a layout, with typed FRP."""

import math
from dataclasses import replace

import pytest
from members import BEAM, loads, metres, model_of, point, row

from frpbook.member.checks import Assessment
from frpbook.member.design import design, needs

BARS = [row("bottom", "3Ø20"), row("top", "2Ø12"), row("stirrups", "2Ø10@200 mm")]
WEAK = BEAM | {"bars": BARS, "loads": loads("12 kN/m", "18 kN/m")}


def of_place(model, place):
    return [piece for piece in design(model).layout if piece.place == place]


def test_the_need_is_where_the_moment_passes_the_bare_strength():
    model = model_of(WEAK)
    (need,) = needs(model, "bottom", model.member.bays[0])
    w_u, strength = (
        1.2 * (12 + 24 * 0.18) + 1.6 * 18,
        model.sections.bare_at("bottom", 3000).phi_M_n_0,
    )
    half = math.sqrt(3000**2 - 2 * strength / w_u)
    assert need == pytest.approx((3000 - half, 3000 + half), abs=0.1)


def test_a_member_that_is_strong_enough_gets_nothing():
    assert design(model_of(WEAK | {"loads": loads("12 kN/m", "5 kN/m")})).layout == ()


def test_two_needs_whose_laminates_would_meet_share_one():
    damage = [
        {"place": "bottom", "start": f"{x} m", "end": f"{x + 0.5} m", "loss": 0.25}
        for x in (2, 3.5)
    ]
    model = model_of(WEAK | {"damage": damage, "loads": loads("12 kN/m", "12 kN/m")})
    assert len(needs(model, "bottom", model.member.bays[0])) == 2
    assert len(of_place(model, "bottom")) == 1


def test_a_wrap_takes_the_widest_spacing_that_passes_and_runs_d_past_its_need():
    bars = [row("bottom", "4Ø25"), row("stirrups", "2Ø6@250 mm")]
    heavy = loads("12 kN/m", "5 kN/m", point("live", "75 kN", 1.2))
    model = model_of(BEAM | {"bars": bars, "loads": heavy})
    (wrap,), (need,) = of_place(model, "web"), needs(model, "web", model.member.bays[0])
    assert wrap.extent.start == 150 and 0 <= wrap.extent.end - need.end - 551.5 <= 11
    assert wrap.s_f % 25 == 0 and Assessment(model, [wrap]).passes
    assert not Assessment(model, [replace(wrap, s_f=wrap.s_f + 25)]).passes


def test_no_frp_is_laid_where_no_bars_count():
    model = model_of(WEAK | {"spans": metres(6, 6), "bars": BARS[::2]})
    assert of_place(model, "top") == []
    assert "flexure" in [x.check for x in Assessment(model, design(model).layout).failures]
