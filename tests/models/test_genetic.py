"""The genetic algorithm's operators, and its search on a problem of its own."""

import numpy as np
import pytest

from frpbook.models import genetic


def random():
    return np.random.default_rng(1)


def test_roulette_draws_in_proportion_to_fitness_and_within_each_run():
    fitness = np.tile([[1.0, 3.0], [9e-6, 1e-6]], 20000)
    drawn = genetic.roulette(fitness, random())
    assert (drawn // fitness.shape[1] == [[0], [1]]).all()
    assert (drawn % 2).mean(axis=1) == pytest.approx([0.75, 0.1], abs=0.01)


def test_crossover_swaps_the_tails_after_one_bit():
    parents = np.zeros((3, 1, 20001), np.uint8)
    parents[..., 10000:] = 15
    genetic.cross(parents, 4, 0.6, random())
    words = (parents[:, 0].T * [256, 16, 1]).sum(axis=1)
    first, second = words[:10000], words[10000:20000]
    assert (first + second == 4095).all() and words[-1] == 4095  # the odd one out is untouched
    assert set(first) == {2**n - 1 for n in range(12)}
    assert (first > 0).mean() == pytest.approx(0.6, abs=0.02)


@pytest.mark.parametrize("chance", [0, 1e-300, 0.03, 0.5, 1])
def test_mutation_flips_every_bit_with_its_chance(chance):
    population, source, flips = np.zeros((2, 5), np.uint8), random(), 0
    for _ in range(4000):
        before = population.copy()
        genetic.mutate(population, 4, chance, source)
        flips += np.unpackbits((before ^ population)[..., None], axis=-1).astype(int)
    assert not flips[..., :4].any()
    assert flips[..., 4:] / 4000 == pytest.approx(chance, abs=4 * (chance / 4000) ** 0.5)
    assert flips[..., 4:].mean() / 4000 == pytest.approx(chance, rel=0.05)


def test_the_penalty_by_hand():
    # In generation 1 the threshold is 0.005; 1.005 exceeds it 200 times, in one of 4 constraints.
    values = [np.array([1.005, 0.004, -3])]
    assert genetic.penalised(np.full(3, 2.0), values, 4, 1) == pytest.approx([102, 2, 2])


def bowl(population):
    """Least at (200, 300), or at (250, 250) when the first may not be below the second."""
    x, y = population.astype(float)
    return 1 + (x - 200) ** 2 + (y - 300) ** 2, [y - x]


def test_it_finds_a_constrained_minimum_and_never_reports_better():
    evolution = genetic.evolve(bowl, 2, 9, genetic.Settings(), constraints=1)
    assert evolution.best.min() == 5001
    assert evolution.chromosomes[evolution.best.argmin()].tolist() == [250, 250]
    assert bowl(evolution.chromosomes.T)[0].tolist() == evolution.best.tolist()


def test_one_state_gives_one_answer():
    one, same, other = (
        genetic.evolve(bowl, 2, 9, genetic.Settings(generations=5, random_state=n), 1).leaders
        for n in (7, 7, 8)
    )
    assert np.array_equal(one, same) and not np.array_equal(one, other)
