"""A factor on a model's prediction that covers its scatter on tests, at a reliability index.

López González (2012) names a target index and no formula. This rule is frpbook's own, after
EN 1990 as recalled, for a lognormal ratio of test to prediction. It is no code's factor.
"""

import math
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from frpbook.formula import formula
from frpbook.maths import exp, sqrt
from frpbook.mechanics.section import find_root
from frpbook.models.assessment import Pairs, mean, sample_deviation

_SOURCE = "After EN 1990, as recalled"


@formula("z_R", _SOURCE, "project")
def distance(beta: float) -> float:
    """Standard deviations below the mean: the resistance's share of the index."""
    return 0.8 * beta


@lru_cache(maxsize=256)
def student(z: float, n: int) -> float:
    """Student's t for n tests that is as rare as the normal `z`. Importing scipy costs more."""
    odd = (n - 1) % 2
    powers = np.arange(odd, n - 2, 2)
    weights = np.cumprod(np.append(1.0, (powers[1:] - 1) / powers[1:]))[: powers.size]

    def gap(angle: float) -> float:
        series = math.sin(angle) * float(weights @ math.cos(angle) ** powers)
        return (2 / math.pi * (angle + series) if odd else series) - math.erf(z / math.sqrt(2))

    return math.sqrt(n - 1) * math.tan(find_root(gap, 0.0, math.pi / 2))


@formula("z_n", _SOURCE, "project")
def distance_for_few(t_n: float, n: int) -> float:
    """That distance, when the mean and the scatter are known only from n tests."""
    return t_n * sqrt(1 + 1 / n)


@formula("k_R", _SOURCE, "project")
def factor(mu_ln: float, z: float, s_ln: float) -> float:
    """Factor on the prediction, for the model's scatter alone."""
    return exp(mu_ln - z * s_ln)


def factors(
    observed: ArrayLike, predicted: ArrayLike, beta: float, n: int | None = None
) -> tuple[float, float]:
    """The factor if the scatter were known, and if it came from `n` tests: by default, these."""
    x = Pairs(observed, predicted)
    mu_ln, s_ln, z, n = mean(x.sum_ln, x.n), sample_deviation(x.S_ln, x.n), distance(beta), n or x.n
    return factor(mu_ln, z, s_ln), factor(mu_ln, distance_for_few(student(z, n), n), s_ln)
