"""A binary genetic algorithm that minimises under constraints. All its runs advance together.

Roulette selection, one-point crossover, mutation of single bits, no elitism, and the adaptive
penalty of Gen and Cheng (1996). A population is an array with a row for each gene and a column
for each individual; the runs lie side by side in it, and never mix.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

# Takes a population, which it may repair in place. Gives each individual's objective, which must
# be positive, and arrays of constraint values, each met if not above 0.
Evaluate = Callable[[np.ndarray], tuple[np.ndarray, Sequence[np.ndarray]]]

_THRESHOLD = 0.01  # the violation that goes unpunished in the first generation
_MET = 1e-8  # a violation this small is rounding


@dataclass(frozen=True)
class Settings:
    """The defaults are those of Perera et al. (2009)."""

    population: int = 100
    generations: int = 50  # bred after the random first one
    p_crossover: float = 0.6  # for each pair
    p_mutation: float = 0.03  # for each bit
    runs: int = 20
    random_state: int = 0


@dataclass(frozen=True)
class Evolution:
    """What each run met. An objective is infinite where no individual was admissible."""

    leaders: np.ndarray  # [generation, run]: the least objective among admissible individuals
    chromosomes: np.ndarray  # [run, gene]: the best admissible individual ever met

    @property
    def best(self) -> np.ndarray:
        """Each run's least objective."""
        return self.leaders.min(axis=0)

    def reached(self, optimum: float) -> np.ndarray:
        """[generation, run]: whether the run had met `optimum` by then."""
        return np.logical_or.accumulate(self.leaders <= optimum * (1 + 1e-9))


def penalised(
    objective: np.ndarray, values: Sequence[np.ndarray], constraints: int, generation: int
) -> np.ndarray:
    """The objective times Gen and Cheng's penalty, which hardens with each generation."""
    threshold = _THRESHOLD / (1 + generation)
    excess = np.zeros_like(objective)
    for value in values:
        excess += np.maximum(value - threshold, 0)
    return objective * (1 + excess / (threshold * max(1, constraints)))


def roulette(fitness: np.ndarray, random: np.random.Generator) -> np.ndarray:
    """For `fitness[run, individual]`, as many flat indices, each drawn within its own run."""
    runs, size = fitness.shape
    start = np.arange(runs)[:, None]
    # Run r's wheel covers r to r + 1, so that one search serves every run.
    wheels = fitness.cumsum(axis=1)
    wheels = wheels / wheels[:, -1:] + start
    spins = random.random(fitness.shape) + start
    drawn = wheels.ravel().searchsorted(spins, side="right")
    return np.minimum(drawn, start * size + size - 1)


def cross(parents: np.ndarray, bits: int, chance: float, random: np.random.Generator) -> None:
    """Swap tails between the two halves of each run of `parents[gene, run, individual]`."""
    genes, runs, size = parents.shape
    pairs, length = size // 2, genes * bits
    if length < 2:
        return
    cuts = random.integers(1, length, (runs, pairs))
    cuts[random.random((runs, pairs)) >= chance] = length
    # tails[gene, cut] marks the bits of that gene which lie after the cut.
    after = bits * np.arange(1, genes + 1)[:, None] - np.arange(length + 1)
    tails = ((1 << np.minimum(np.maximum(after, 0), bits)) - 1).astype(parents.dtype)
    first, second = parents[..., :pairs], parents[..., pairs : 2 * pairs]
    swapped = (first ^ second) & tails.take(cuts, axis=1)
    first ^= swapped
    second ^= swapped


def mutate(population: np.ndarray, bits: int, chance: float, random: np.random.Generator) -> None:
    """Flip each bit with `chance`. Drawing the gaps between flips spares a draw for every bit."""
    if not chance:
        return
    total = population.size * bits
    rate = -math.log1p(-chance) if chance < 1 else math.inf
    flips = np.zeros(total, np.uint8)
    at = -1
    while at < total:
        expected = (total - at) * chance
        waits = random.standard_exponential(int(expected + 4 * expected**0.5) + 1)
        gaps = (np.minimum(waits, rate * (total + 1)) / rate).astype(np.intp) + 1
        places = at + gaps.cumsum()
        flips[places[: places.searchsorted(total)]] = 1
        at = places[-1]
    for bit, plane in enumerate(flips.reshape(bits, *population.shape)):
        population ^= plane * population.dtype.type(1 << bit)


def evolve(
    evaluate: Evaluate, genes: int, bits: int, settings: Settings, constraints: int = 0
) -> Evolution:
    """Minimise over chromosomes of `genes` whole numbers, each of `bits` bits.

    The penalty is a mean over `constraints`; `evaluate` may leave out those that all meet.
    """
    random = np.random.default_rng(settings.random_state)
    runs, size = settings.runs, settings.population
    population = random.integers(1 << bits, size=(genes, runs * size))
    population = population.astype(np.min_scalar_type((1 << bits) - 1))
    leaders = np.empty((settings.generations + 1, runs))
    best, chromosomes = np.full(runs, np.inf), np.zeros((genes, runs), population.dtype)
    offsets = size * np.arange(runs)
    for generation in range(settings.generations + 1):
        objective, values = evaluate(population)
        admissible = np.ones(runs * size, bool)
        for value in values:
            admissible &= value <= _MET
        candidates = np.where(admissible, objective, np.inf)
        leader = candidates.reshape(runs, size).argmin(axis=1) + offsets
        leaders[generation] = candidates[leader]
        better = leaders[generation] < best
        best[better] = leaders[generation, better]
        chromosomes[:, better] = population[:, leader[better]]
        if generation < settings.generations:
            fitness = 1 / penalised(objective, values, constraints, generation)
            parents = population.take(roulette(fitness.reshape(runs, size), random), axis=1)
            cross(parents, bits, settings.p_crossover, random)
            mutate(parents, bits, settings.p_mutation, random)
            population = parents.reshape(genes, -1)
    return Evolution(leaders, chromosomes.T)
