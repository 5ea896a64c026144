"""A fuzzy model: rules give the k_1 of Richart's equation, and are fitted to the tests."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from frpbook.formula import Length, Stress, formula
from frpbook.maths import maximum, minimum
from frpbook.models.confinement.columns import specimens

SETS, RIDGE = 2, 0.01
INPUTS = ("corners", "sides", "concrete")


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


def _fired(
    r_c: Any, b: Any, h: Any, f_co: Any, sets: int, inputs: tuple[str, ...] = INPUTS
) -> np.ndarray:
    scaled = corner_input(r_c, b), aspect_input(b, h), strength_input(f_co)
    return weights(*(scaled[INPUTS.index(name)] for name in inputs), sets=sets)


@cache
def _fired_by_tests(sets: int, inputs: tuple[str, ...]) -> np.ndarray:
    tests = specimens()
    return _fired(tests["r_c"], tests["b"], tests["h"], tests["f_co"], sets, inputs)


class Variant(NamedTuple):
    """A form of the model: its sets for each input, its penalty, and which of `INPUTS` it takes."""

    sets: int = SETS
    ridge: float = RIDGE
    inputs: tuple[str, ...] = INPUTS


@dataclass(frozen=True)
class Rules:
    """`Y` is each rule's k_1, and `support` how many tests' worth of weight it rests on."""

    Y_0: float
    Y: np.ndarray
    support: np.ndarray


def fit(
    among: Any = slice(None),
    sets: int = SETS,
    ridge: float = RIDGE,
    inputs: tuple[str, ...] = INPUTS,
) -> Rules:
    """Least squares on the relative error, with each rule drawn towards the best constant, Y_0."""
    f_co, f_cc, f_e = (specimens()[name][among] for name in ("f_co", "f_cc", "f_e"))
    W = _fired_by_tests(sets, inputs)[among]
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


def _by_rules_from(among: np.ndarray, x: Variant) -> np.ndarray:
    k_1 = _fired_by_tests(x.sets, x.inputs) @ fit(among, *x).Y
    return confined_strength(specimens()["f_co"], k_1, specimens()["f_e"])


def _left_out(x: Variant, among: np.ndarray) -> np.ndarray:
    """For the tests `among`, each by rules fitted to the other series among them."""
    series = specimens()["series"]
    f_cc = np.full(len(series), np.nan)
    for name in set(series[among]):
        own = series == name
        f_cc[own] = _by_rules_from(among & ~own, x)[own]
    return f_cc


def left_out(sets: int = SETS, ridge: float = RIDGE) -> np.ndarray:
    """Each test's strength, by rules that were fitted without any test of its series."""
    return _left_out(Variant(sets, ridge), np.ones(len(specimens()["series"]), bool))


def nested(family: Sequence[Variant]) -> tuple[np.ndarray, dict[str, Variant]]:
    """Each test's strength by a variant chosen and fitted without its series, and those variants.

    The choice is the least mean absolute error on the other series, each left out in turn.
    """
    series, tested = specimens()["series"], specimens()["f_cc"]
    f_cc, chosen = np.empty(len(series)), {}
    for name in sorted(set(series.tolist())):
        own = series == name
        errors = [np.mean(abs(_left_out(x, ~own) / tested - 1)[~own]) for x in family]
        chosen[name] = family[int(np.argmin(errors))]
        f_cc[own] = _by_rules_from(~own, chosen[name])[own]
    return f_cc, chosen
