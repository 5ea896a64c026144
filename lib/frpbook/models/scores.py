"""How well predictions meet tests. Every workbook scores through here."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike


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
    y, p = np.asarray(observed, float), np.asarray(predicted, float)
    y, p = y[~np.isnan(p)], p[~np.isnan(p)]
    if not y.size:
        return Score(0, *[math.nan] * 5)
    eta = y / p
    mean = float(eta.mean())
    std = float(eta.std(ddof=1)) if y.size > 1 else math.nan
    return Score(
        y.size, mean, std, std / mean, float(np.mean(eta < 1)), float(np.mean(abs(p / y - 1)))
    )
