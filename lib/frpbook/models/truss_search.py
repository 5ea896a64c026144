"""The stiffest truss of a span: exactly, by enumeration, and by the genetic algorithm.

A strut takes one of 16 angles, and none is flatter than the one before it. The last panel is the
first that reaches the load, and its angle is then fitted so that it ends there.
"""

import math
from typing import Any

import numpy as np

from frpbook.errors import InputError
from frpbook.models import genetic
from frpbook.models.truss import Span, Truss

BITS = 4
MOST_TRIED = 10_000_000  # panels: this holds the enumeration to a second or two
_BATCH = 2000
_SLACK = 1e-9
_FINER = 16  # angles at which a bar is sampled, for each one of the grid
_solved: dict[tuple[Any, ...], tuple[tuple[float, ...], bool, float]] = {}


def grid(span: Span) -> np.ndarray:
    """The angles that a gene can stand for, in radians."""
    return np.linspace(span.theta_min, span.theta_max, 1 << BITS)


def genes(span: Span) -> int:
    """The most panels that the span can hold."""
    return math.ceil(span.L / (1 / math.tan(span.theta_max) + span.c_a))


def _least_web(span: Span) -> np.ndarray:
    """For each angle of the grid, a floor on what a strut and a tie add, if no flatter."""
    c = 1 / np.tan(np.linspace(span.theta_max, span.theta_min, _FINER * ((1 << BITS) - 1) + 1))
    strut, tie = (
        np.minimum.accumulate(np.broadcast_to(part(c), c.shape))[::-_FINER]
        for part in (span.strut_flexibility, span.tie_flexibility)
    )
    return 0.999 * strut + tie  # a strut's least lies between two samples


def _least_to_come(
    span: Span, x: np.ndarray, c: np.ndarray, web: np.ndarray, steepest: float
) -> np.ndarray:
    """A floor on what the panels from `x` to the load add, if none has a cotangent above `c`."""
    rest, step = span.L - x, c + span.c_a

    def chord(shift: np.ndarray | float) -> np.ndarray:
        # A panel's mean chord force is at least the moment at its middle, moved by `shift`.
        start, end = x + shift, span.L + shift
        return rest * ((start * start + start * end + end * end) / 3 - step * step / 12)

    chords = chord((steepest - span.c_a) / 2) / span.EA_bottom + chord(-c / 2) / span.EA_top
    return np.ceil(rest / step - 1e-6) * web + span.z * chords


def _last_panel(span: Span, x: Any, c: Any) -> tuple[Any, Any]:
    """For a last panel at `x` with the grid's `c`: its fitted cotangent, and its tie's fall."""
    e = span.c_a * (x + c < span.L - _SLACK)
    return span.L - x - e, e


def optimum(span: Span) -> Truss:
    """The truss of least flexibility."""
    # Each run of a workbook defines its formulas anew, so they are known by their values.
    low, high = span.theta_min, span.theta_max
    samples = [1 / math.tan(low + n * (high - low) / 4) for n in range(5)]
    numbers = (x for x in vars(span).values() if not callable(x))
    key = (*numbers, *map(span.EA_strut, samples), *map(span.EA_tie, samples))
    if (found := _solved.get(key)) is None:
        if len(_solved) >= 1024:
            _solved.clear()
        best = _enumerate(span)
        found = _solved[key] = best.cotangents, best.type_B, best.flexibility
    return Truss(span, *found)


def _enumerate(span: Span) -> Truss:
    """Depth first, dropping each branch that cannot win."""
    cotangents, web = 1 / np.tan(grid(span)), _least_web(span)
    best, tried = Truss(span, (), False, math.inf), 0
    # Batches of part-built trusses: their genes, lengths, flexibilities and least possible totals.
    stack = [(np.zeros((1, 0), np.uint8), np.zeros(1), np.zeros(1), np.zeros(1))]
    while stack:
        chosen, x, so_far, floor = stack.pop()
        allowed = chosen.max(axis=1, initial=0, keepdims=True) <= np.arange(cotangents.size)
        parent, gene = np.nonzero(allowed & (floor < best.flexibility)[:, None])
        tried += parent.size
        if tried > MOST_TRIED:
            raise InputError(
                "a is too long for struts as steep as these: there are too many trusses to "
                "compare. Give a shorter a, or a lower theta_min or theta_max."
            )
        x, so_far, c = x[parent], so_far[parent], cotangents[gene]
        whole = x + c + span.c_a < span.L - _SLACK

        fitted, e = _last_panel(span, x, c)
        done = np.flatnonzero(~whole & (fitted >= cotangents[-1] - _SLACK))
        totals = so_far[done] + span.flexibility(x[done], fitted[done], e[done])
        if totals.min(initial=math.inf) < best.flexibility:
            n = done[totals.argmin()]
            found = (*cotangents[chosen[parent[n]]].tolist(), float(fitted[n]))
            best = Truss(span, found, bool(e[n]), float(totals.min()))

        parent, gene, x, c = parent[whole], gene[whole], x[whole], c[whole]
        so_far = so_far[whole] + span.flexibility(x, c, span.c_a)
        x = x + c + span.c_a
        floor = so_far + _least_to_come(span, x, c, web[gene], cotangents[-1])
        alive = np.flatnonzero(floor < best.flexibility)
        alive = alive[np.argsort(-floor[alive])]  # the most promising end on top of the stack
        for start in range(0, alive.size, _BATCH):
            own = alive[start : start + _BATCH]
            longer = np.column_stack([chosen[parent[own]], gene[own].astype(np.uint8)])
            stack.append((longer, x[own], so_far[own], floor[own]))
    if not best.cotangents:
        raise InputError(
            "a admits no truss: no run of struts between theta_min and theta_max ends at the "
            "load. Give a longer a, a lower theta_min or a higher theta_max."
        )
    return best


def objective(span: Span) -> genetic.Evaluate:
    """The flexibility of a whole population, and its constraints in degrees.

    Genes after an individual's last panel are overwritten with that panel's gene.
    """
    degrees, cotangents = np.degrees(grid(span)), 1 / np.tan(grid(span))
    reach = span.L - _SLACK
    # A whole panel's flexibility is a quadratic in x, so three values give its coefficients.
    behind, here, ahead = (span.flexibility(x, cotangents, span.c_a) for x in (-1, 0, 1))
    columns = (cotangents + span.c_a, here, (ahead - behind) / 2, (ahead + behind) / 2 - here)
    # Entry 0 of each table is for an individual that has no further whole panel.
    steps, constant, linear, square = (np.append(0.0, column) for column in columns)
    angles, ceilings = np.append(0.0, degrees), np.append(np.inf, degrees)

    def evaluate(population: np.ndarray) -> tuple[np.ndarray, list[np.ndarray]]:
        size = population.shape[1]
        x, total, before = np.zeros((3, size))
        building, values = np.ones(size, bool), []
        for n, gene in enumerate(population):
            if n:
                gene[:] = population[n - 1] ^ ((gene ^ population[n - 1]) * building)
            j = gene.astype(np.intp) + 1
            building &= x + steps.take(j) < reach
            if not building.any():
                population[n + 1 :] = gene
                break
            j *= building
            total += constant.take(j) + x * (linear.take(j) + x * square.take(j))
            x += steps.take(j)
            if n:
                values.append(before - ceilings.take(j))
            before = before * ~building + angles.take(j)
        fitted, e = _last_panel(span, x, cotangents.take(population[-1]))
        last = 90 - np.degrees(np.arctan(fitted))
        total += span.flexibility(x, np.maximum(fitted, cotangents[-1]), e)
        return total, [*values, before - last, last - degrees[-1]]

    return evaluate


def evolve(span: Span, settings: genetic.Settings) -> genetic.Evolution:
    """Search by the genetic algorithm, with one gene and one constraint for each panel."""
    return genetic.evolve(objective(span), genes(span), BITS, settings, constraints=genes(span))


def decode(span: Span, chromosome: np.ndarray) -> Truss:
    """The truss that a chromosome stands for."""
    chosen: list[float] = []
    x, reach = 0.0, span.L - _SLACK
    for c in (1 / np.tan(grid(span)[chromosome])).tolist():
        if x + c + span.c_a >= reach:
            break
        chosen.append(c)
        x += c + span.c_a
    fitted, e = _last_panel(span, x, c)
    total, _ = objective(span)(chromosome[:, None].copy())
    return Truss(span, (*chosen, fitted), bool(e), float(total[0]))
