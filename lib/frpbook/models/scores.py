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


def refitted(observed: ArrayLike, predicted: ArrayLike, groups: ArrayLike | None) -> np.ndarray:
    """The predictions times the one factor that makes the mean of ln(test / predicted) zero.

    Each test's factor is fitted without the tests of its own group. With no `groups`, it is
    fitted to them all.
    """
    p = np.asarray(predicted, float)
    logs = np.log(np.asarray(observed, float) / p)
    if groups is None:
        return p * np.exp(logs.mean())
    _, own = np.unique(np.asarray(groups), return_inverse=True)
    others = (logs.sum() - np.bincount(own, logs)) / (p.size - np.bincount(own))
    return p * np.exp(others[own])
