"""The root finder, against scipy's."""

import math
import random

import pytest
from scipy.optimize import brentq

from frpbook.mechanics.section import find_root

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
