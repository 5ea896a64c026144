"""The truss: its statics, its exact optimum against brute force, and the search for it."""

import math
import random
from collections import defaultdict
from dataclasses import replace

import numpy as np
import pytest

from frpbook import InputError
from frpbook.models import genetic, truss_search
from frpbook.models.truss import Span, Truss


def spans(count):
    draw = random.Random(5)
    for _ in range(count):
        c_f = draw.choice([0, draw.uniform(0, 1.7)])
        yield Span(
            L=draw.uniform(0.6, 3.4),
            z=300,
            c_a=c_f * draw.random(),
            c_f=c_f,
            theta_min=math.radians(draw.uniform(22, 42)),
            theta_max=math.radians(draw.uniform(50, 68)),
            k_c=10 ** draw.uniform(6, 7),
            k_s=draw.choice([0, 10 ** draw.uniform(4, 6.5)]),
            k_f=10 ** draw.uniform(3, 5.5),
            EA_bottom=10 ** draw.uniform(7, 9),
            EA_top=10 ** draw.uniform(8, 9),
        )


def every_truss(span, chosen=(), first=0):
    cotangents = [1 / math.tan(angle) for angle in truss_search.grid(span)]
    left = span.L - sum(chosen) - len(chosen) * span.c_a
    for j, c in list(enumerate(cotangents))[first:]:
        if c + span.c_a < left:
            yield from every_truss(span, (*chosen, c), j)
        elif (last := left if c >= left else left - span.c_a) >= cotangents[-1]:
            yield Truss(span, (*chosen, last), c < left, math.nan)


def test_the_optimum_is_the_least_of_every_truss_summed_bar_by_bar():
    types = set()
    for span in spans(60):
        totals = [sum(bar.flexibility for bar in x.members()) for x in set(every_truss(span))]
        if totals:
            best = truss_search.optimum(span)
            assert best.flexibility == pytest.approx(min(totals), rel=1e-9)
            types.add(best.type_B)
        else:
            with pytest.raises(InputError, match="no truss"):
                truss_search.optimum(span)
    assert types == {False, True}


@pytest.mark.parametrize(
    "edit",
    [
        {"strut": lambda k_c, z, c, c_a: 0.01 * k_c * z},
        {"strut": lambda k_c, z, c, c_a: 0.01 * k_c * z / c**3},
        {"tie": lambda k_s, k_f, z, c, c_f: z * (k_s + k_f) / c},
    ],
)
def test_the_optimum_is_exact_for_other_stiffnesses(edit):
    for best in optima(15):
        span = replace(best.span, **edit)
        least = min(sum(bar.flexibility for bar in x.members()) for x in set(every_truss(span)))
        assert truss_search.optimum(span).flexibility == pytest.approx(least, rel=1e-9)


def optima(count):
    for span in spans(count):
        if next(every_truss(span), None):
            yield truss_search.optimum(span)


def test_every_joint_is_in_equilibrium():
    for best in optima(60):
        z, L = best.span.z, best.span.L
        pulls = defaultdict(lambda: np.zeros(2))
        for bar in best.members():
            if bar.kind == "tie" and bar.panel == len(best.cotangents) and not best.type_B:
                continue  # smeared, and no bar of the truss
            along = np.subtract(bar.end, bar.start)
            assert np.hypot(*along) == pytest.approx(bar.length)
            pulls[tuple(np.round(bar.start, 5))] += bar.force * along / bar.length
            pulls[tuple(np.round(bar.end, 5))] -= bar.force * along / bar.length
        # The support, the load, and the moment from the rest of the beam.
        top, bottom = (tuple(np.round((L * z, y), 5)) for y in (z, 0))
        pulls[0, 0] += (0, 1)
        pulls[bottom if best.type_B else top] += (0, -1)
        pulls[top] += (-L, 0)
        pulls[bottom] += (L, 0)
        assert np.array(list(pulls.values())) == pytest.approx(0, abs=1e-9)


def test_the_search_returns_admissible_trusses_and_never_beats_the_optimum():
    for best in optima(40):
        evolution = truss_search.evolve(best.span, genetic.Settings(generations=10, runs=4))
        assert evolution.best.min() >= best.flexibility * (1 - 1e-12)
        for chromosome, reported in zip(evolution.chromosomes, evolution.best, strict=True):
            bred = truss_search.decode(best.span, chromosome)
            assert sum(bar.flexibility for bar in bred.members()) == pytest.approx(reported)
            assert bred.angles == sorted(bred.angles) and bred.angles[-1] <= best.span.theta_max
            assert len(set(chromosome[len(bred.cotangents) - 1 :])) == 1
