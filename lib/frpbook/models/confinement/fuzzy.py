"""A fuzzy model: rules give the k_1 of Richart's equation, and are fitted to the tests."""

from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from frpbook.formula import Length, Stress, formula
from frpbook.maths import maximum, minimum
from frpbook.models.confinement.columns import specimens

SETS, RIDGE = 2, 0.01


@formula("u_r")
def corner_input(r_c: Length, b: Length) -> float:
    """Roundness of the corners, from 0 to 1."""
    return minimum(1, 2 * r_c / (0.8 * b))


@formula("u_h")
def aspect_input(b: Length, h: Length) -> float:
    """Elongation of the section, from 0 to 1."""
    return minimum(1, h / b - 1)


@formula("u_f", empirical=True)
def strength_input(f_co: Stress) -> float:
    """Strength of the concrete, from 0 to 1."""
    return maximum(0, minimum(1, (f_co - 10) / 45))


@formula("f_cc", backing="project")
def confined_strength(f_co: Stress, k_1: float, f_e: Stress) -> Stress:
    """Strength by the fuzzy model."""
    return f_co + maximum(0, k_1) * f_e


def weights(*inputs: Any, sets: int = SETS) -> np.ndarray:
    """How strongly each rule fires, on the last axis; they add up to 1.

    Each input has `sets` triangles from low to high, and the last input varies fastest.
    """
    fired = np.ones(1)
    for u in inputs:
        member = np.maximum(0, 1 - abs(np.asarray(u)[..., None] * (sets - 1) - np.arange(sets)))
        pairs = fired[..., :, None] * member[..., None, :]
        fired = pairs.reshape(*pairs.shape[:-2], -1)
    return fired


def _fired(r_c: Any, b: Any, h: Any, f_co: Any, sets: int) -> np.ndarray:
    return weights(corner_input(r_c, b), aspect_input(b, h), strength_input(f_co), sets=sets)


def _fired_by_tests(sets: int) -> np.ndarray:
    tests = specimens()
    return _fired(tests["r_c"], tests["b"], tests["h"], tests["f_co"], sets)


@dataclass(frozen=True)
class Rules:
    """`Y` is each rule's k_1, and `support` how many tests' worth of weight it rests on."""

    Y_0: float
    Y: np.ndarray
    support: np.ndarray


def fit(among: Any = slice(None), sets: int = SETS, ridge: float = RIDGE) -> Rules:
    """Least squares on the relative error, with each rule drawn towards the best constant, Y_0."""
    f_co, f_cc, f_e = (specimens()[name][among] for name in ("f_co", "f_cc", "f_e"))
    W = _fired_by_tests(sets)[among]
    g, z = f_e / f_cc, 1 - f_co / f_cc
    G = W * g[:, None]
    Y_0 = float(g @ z / (g @ g))
    departure = np.linalg.solve(G.T @ G + ridge * np.eye(G.shape[1]), G.T @ (z - Y_0 * g))
    return Rules(Y_0, Y_0 + departure, W.sum(axis=0))


@cache
def fitted() -> Rules:
    """The rules from all the tests."""
    return fit()


def strength(f_co: float, f_e: float, r_c: float, b: float, h: float) -> float:
    return confined_strength(f_co, _fired(r_c, b, h, f_co, SETS) @ fitted().Y, f_e)


def left_out(sets: int = SETS, ridge: float = RIDGE) -> np.ndarray:
    """Each test's strength, by rules that were fitted without any test of its series."""
    series, W = specimens()["series"], _fired_by_tests(sets)
    k_1 = np.empty(len(series))
    for name in set(series):
        own = series == name
        k_1[own] = W[own] @ fit(~own, sets, ridge).Y
    return confined_strength(specimens()["f_co"], k_1, specimens()["f_e"])
