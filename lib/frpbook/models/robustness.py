"""Which of several models has the right shape: BIC, and blocks of simulated tests.

López González (2012) only sketches the idea. This version of it is frpbook's own.
"""

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from frpbook.formula import formula
from frpbook.maths import exp, log, maximum
from frpbook.models.assessment import Pairs, deviation, deviations

_BATCH = 1_000_000  # random numbers held at a time


@formula("k", backing="project")
def coefficient_count(n_fitted: int) -> int:
    """Coefficients fitted to these tests, with the bias and the scatter."""
    return 2 + n_fitted


@formula("BIC", "Schwarz's criterion", "project")
def information_criterion(n: int, sigma_ln: float, k: int) -> float:
    """Bayesian information criterion; lower is better."""
    return n * log(maximum(sigma_ln**2, 1e-12)) + k * log(n)


@formula("w")
def weight(BIC: float, BIC_min: float) -> float:
    """Weight of this model beside the best one."""
    return exp(-(BIC - BIC_min) / 2)


@formula("P_post", backing="project")
def posterior(w: float, sum_w: float) -> float:
    """Posterior probability, from equal priors."""
    return w / sum_w


class Standing(NamedTuple):
    """One model among its rivals. `R_robust` is NaN with fewer than three models."""

    BIC: float
    w: float
    P_post: float
    P_recover: float
    R_robust: float


def _weights(criteria: np.ndarray) -> np.ndarray:
    return weight(criteria, criteria.min(axis=-1, keepdims=True))


def _posteriors(criteria: np.ndarray) -> np.ndarray:
    weights = _weights(criteria)
    return posterior(weights, weights.sum(axis=-1, keepdims=True))


def _noise(shapes: np.ndarray, n_sim: int, random_state: int) -> tuple[np.ndarray, np.ndarray]:
    """Each block's sum of squared deviations, and its sum of products with each shape."""
    n = shapes.shape[1]
    generator, rows = np.random.default_rng(random_state), max(1, _BATCH // n)
    squares, products = [], []
    for start in range(0, n_sim, rows):
        z = generator.standard_normal((min(rows, n_sim - start), n))
        z -= z.mean(axis=1, keepdims=True)
        squares.append(np.einsum("ij,ij->i", z, z))
        products.append(z @ shapes.T)
    return np.concatenate(squares), np.concatenate(products)


def rank(
    observed: np.ndarray,
    predicted: Mapping[str, np.ndarray],
    n_params: Mapping[str, int],
    n_sim: int,
    random_state: int,
) -> dict[str, Standing]:
    """Each model's standing on the tests, and on `n_sim` blocks simulated from each model.

    A block from the pattern i is ln y = ln p_i + mu_i + sigma_i z. The scatter of ln(y / p_j)
    then follows from sums over z that every i and j share, so no block is ever formed.
    """
    n, count = len(observed), len(predicted)
    sigma = np.array([deviation(Pairs(observed, p).S_ln, n) for p in predicted.values()])
    k = np.array([coefficient_count(n_params.get(name, 0)) for name in predicted])
    criteria = information_criterion(n, sigma, k)

    shapes = np.array([deviations(np.log(p)) for p in predicted.values()])
    squares, products = _noise(shapes, n_sim, random_state)
    recovered, as_rival = np.zeros(count), np.zeros(count)
    for i in range(count):
        S_ln = (
            np.sum((shapes[i] - shapes) ** 2, axis=1)
            + 2 * sigma[i] * (products[:, [i]] - products)
            + sigma[i] ** 2 * squares[:, None]
        )
        simulated = information_criterion(n, deviation(np.maximum(S_ln, 0), n), k)
        recovered[i] = _posteriors(simulated)[:, i].mean()
        if count >= 3:
            rivals = np.arange(count) != i
            as_rival[rivals] += _posteriors(simulated[:, rivals]).mean(axis=0)
    robust = as_rival / (count - 1) if count >= 3 else np.full(count, math.nan)
    rows = zip(criteria, _weights(criteria), _posteriors(criteria), recovered, robust, strict=True)
    return {name: Standing(*map(float, row)) for name, row in zip(predicted, rows, strict=True)}
