"""How well predictions meet tests. Every workbook scores through here."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from frpbook.models import assessment


@dataclass(frozen=True)
class Score:
    """Statistics of the ratio test / predicted. Shares are fractions; NaN means undefined."""

    n: int
    mean: float
    std: float  # divided by n - 1
    cov: float
    over_predicted: float  # share of the tests with a ratio below 1
    mape: float  # mean of |predicted - test| / test


def score(observed: ArrayLike, predicted: ArrayLike) -> Score:
    """Score the tests for which there is a prediction; one of NaN leaves its test out."""
    x = assessment.Pairs(observed, predicted)
    if not x.n:
        return Score(0, *[math.nan] * 5)
    mean = assessment.mean(x.sum_eta, x.n)
    std = assessment.sample_deviation(x.S_eta, x.n) if x.n > 1 else math.nan
    cov = assessment.variation(std, mean) / 100
    return Score(x.n, mean, std, cov, x.below(1) / x.n, float(np.mean(abs(x.e / x.y))))
