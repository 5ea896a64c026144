"""The root finder, against scipy's; and the scan for the first root, against a full one."""

import math
import random

import pytest
from scipy.optimize import brentq

from frpbook.mechanics.materials import FRP, Parabola, Steel
from frpbook.mechanics.section import Layer, Pivot, Section, find_root

SHAPES = [
    lambda x, size: x + 0.04 * math.sin(9 * size * x),  # several roots
    lambda x, size: math.copysign(size, x),
    lambda x, size: min(max(size * x, -0.1), 0.3),
    lambda x, size: x**3 + x / size**3,
]


@pytest.mark.parametrize("shape", SHAPES)
def test_it_finds_the_root_that_scipy_finds(shape):
    chance = random.Random(1)
    for _ in range(200):
        at, size = chance.uniform(0.05, 0.95), chance.uniform(1, 30)

        def function(x, at=at, size=size):
            return shape(x - at, size)

        wanted = brentq(function, 0, 1, xtol=1e-14, rtol=1e-14)
        assert find_root(function, 0, 1) == pytest.approx(wanted, abs=1e-13)


@pytest.mark.parametrize(
    "function", [lambda x: x + 1, lambda x: math.nan if 0 < x < 1 else x - 0.5]
)
def test_it_refuses_a_span_with_no_root(function):
    with pytest.raises(ValueError):
        find_root(function, 0, 1)


class Unbounded(Parabola):
    """The solver knows no bound for a law of another type, so it tries every step."""


def test_skipping_steps_of_the_scan_changes_no_neutral_axis():
    chance, found = random.Random(2), 0

    def spread(low, high):
        return math.exp(chance.uniform(math.log(low), math.log(high)))

    for _ in range(1500):
        h, b, steel = spread(100, 2000), spread(100, 3000), Steel(200e3, spread(200, 550))
        d_f, b_w = h * chance.uniform(0.7, 1), b * chance.choice([1, spread(0.05, 1)])
        section = Section(
            b,
            b_w,
            h * spread(0.03, 0.5),
            steel=Layer(b_w * h * spread(0.001, 0.08), h * chance.uniform(0.6, 0.95), steel),
            top=Layer(b_w * h * spread(1e-5, 0.04), h * spread(0.02, 0.4), steel),
            frp=Layer(b_w * spread(0.05, 8), d_f, FRP(spread(2e4, 6e5)), spread(1e-6, 0.002)),
        )
        law, pivot = (spread(17, 100), spread(0.001, 0.0035)), Pivot(d_f, spread(0.002, 0.015))
        between = 0, d_f * 0.003 / (0.003 + pivot.strain)
        state = section.equilibrium(Parabola(*law), pivot, between, steps=200)
        assert state == section.equilibrium(Unbounded(*law), pivot, between, steps=200)
        found += state is not None
    assert 300 < found < 1200
