"""Moment against curvature, checked by adding up thin strips of the section."""

import random

import numpy as np
import pytest

import frpbook
from frpbook import workbook
from frpbook.errors import WorkbookError
from frpbook.mechanics import rectangle
from frpbook.mechanics.curvature import Bending
from frpbook.mechanics.materials import FRP, Parabola, ParabolaRectangle, Steel
from frpbook.mechanics.section import Layer, Section
from frpbook.units import MPa, kN, m, mm


def random_section(seed):
    """A rectangle or a T, with steel, FRP or both. Gives it, its law and its strain limits."""
    draw = random.Random(seed)
    b_w, h = draw.uniform(150, 600), draw.uniform(200, 1200)
    steel = Steel(200000, draw.uniform(250, 600))
    layers = {"top": Layer(draw.choice([0, 0.005]) * b_w * h, 0.1 * h, steel)}
    limits = {}
    if seed % 3 != 0:
        layers["steel"] = Layer(b_w * h * 10 ** draw.uniform(-3, -1.3), 0.88 * h, steel)
        limits["steel"] = draw.choice([0.01, 0.05])
    if seed % 3 != 1:
        bonded = draw.choice([0, 0.001]) if "steel" in layers else 0
        area = b_w * h * 10 ** draw.uniform(-3.3, -1.7)
        layers["frp"] = Layer(area, 0.95 * h, FRP(draw.uniform(4e4, 2e5)), bonded)
        limits["frp"] = draw.uniform(0.004, 0.02)
    section = Section(b_w * draw.choice([1, 3]), b_w, 0.12 * h, **layers)
    law = draw.choice([Parabola, ParabolaRectangle])(draw.uniform(20, 60), 0.002)
    return section, law, limits


def by_strips(section, law, point):
    """Compression, tension and moment at a point, from the stress in each strip."""
    flange = min(section.h_f, point.c)
    push = moment = 0
    for top, bottom, width in ((0, flange, section.b), (flange, point.c, section.b_w)):
        y = top + (bottom - top) * (np.arange(2000) + 0.5) / 2000
        r = point.curvature * (point.c - y) / law.peak_strain
        r = np.minimum(r, 1) if isinstance(law, ParabolaRectangle) else r
        force = law.peak * (2 * r - r**2) * width * (bottom - top) / 2000
        push, moment = push + force.sum(), moment - force @ y
    pull = 0
    for x in section.layers.values():
        force = x.area * x.material.stress(point.curvature * (x.depth - point.c) - x.initial_strain)
        pull, moment = pull + force, moment + force * x.depth
    return push, pull, moment


@pytest.mark.parametrize("seed", range(60))
def test_every_point_balances_and_the_last_is_at_a_limit(seed):
    section, law, limits = random_section(seed)
    bending = Bending(section, law, 0.0035, **limits)
    curve = bending.curve(12)
    assert len(curve) == 12 and curve[-1] == bending.ultimate
    for point in curve:
        push, pull, moment = by_strips(section, law, point)
        assert (pull, point.moment) == pytest.approx((push, moment), rel=1e-5)
    last = curve[-1]
    used = {"concrete": last.epsilon_c / 0.0035}
    for name, limit in limits.items():
        layer = section.layers[name]
        used[name] = (last.curvature * (layer.depth - last.c) - layer.initial_strain) / limit
    assert used[bending.governs] == pytest.approx(1) == max(used.values())
    for share in (1e-9, 0.3, 0.9, 1):
        assert bending.at_moment(share * last.moment).moment == pytest.approx(share * last.moment)
    assert bending.at_moment(0) is bending.at_moment(1.001 * last.moment) is None


def test_quantities_in_give_quantities_out():
    # 1000 mm² yields at 500 kN; the block of the parabola-rectangle is 17/21 full, at 99/238.
    section = Section(300 * mm, bars=Layer(1000 * mm**2, 500 * mm, Steel(2e5 * MPa, 500 * MPa)))
    bending = Bending(section, ParabolaRectangle(30 * MPa, 0.002), 0.0035)
    c = 500e3 / (17 / 21 * 30 * 300)
    assert bending.ultimate.moment.to("kN*m") == pytest.approx(0.5 * (500 - 99 / 238 * c))
    assert bending.ultimate.curvature.to("1/m") == pytest.approx(3.5 / c)
    assert bending.at_moment(100 * kN * m).moment.to("kN*m") == pytest.approx(100)


def test_a_section_without_reinforcement_is_refused():
    with pytest.raises(WorkbookError, match="no reinforcement"):
        Bending(Section(300), ParabolaRectangle(30, 0.002), 0.0035)


def test_a_beam_whose_bars_rupture_can_be_followed_to_its_very_failure():
    case = frpbook.load_case("gfrp_beam_ehe", "floor_beam") | {"eta_env": 3.5}
    assert workbook.load("gfrp_beam_ehe").run(case, also=["panel"]).page.figures


def test_the_closed_form_of_the_cracked_axis_agrees_with_the_solver():
    section = Section(200, bars=Layer(226, 213, FRP(6e4)), top=Layer(57, 34, Steel(2e5, 400)))
    closed = rectangle.cracked_axis(200, 213, 2, 226, 2e5 / 3e4, 57, 34)
    assert closed == pytest.approx(section.cracked_axis(3e4))
