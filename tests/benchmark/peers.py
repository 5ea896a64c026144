"""The work that frpbook is timed beside: the same GA in pygad, and a stock handcalcs notebook."""

import math

import nbformat
import numpy as np
import pygad

from frpbook.models import genetic, truss_search

BITS = truss_search.BITS


def _truss(span, cotangents, genes):
    """One individual's flexibility and constraint values, in plain Python."""
    x, total, chosen = 0.0, 0.0, []
    for gene in genes:
        c = cotangents[gene]
        if x + c + span.c_a >= span.L - 1e-9:
            break
        total += span.flexibility(x, c, span.c_a)
        x += c + span.c_a
        chosen.append(c)
    e = span.c_a * (x + c < span.L - 1e-9)
    fitted = span.L - x - e
    angles = [90 - math.degrees(math.atan(c)) for c in (*chosen, fitted, cotangents[-1])]
    total += span.flexibility(x, max(fitted, cotangents[-1]), e)
    return total, [a - b for a, b in zip(angles, angles[1:], strict=False)]  # noqa: RUF007


def pygad_runs(span, settings, batched):
    """The best flexibility of each run. `batched` lends pygad frpbook's vectorised objective."""
    count, weights = truss_search.genes(span), 1 << np.arange(BITS)[::-1]
    cotangents = (1 / np.tan(truss_search.grid(span))).tolist()
    evaluate, random = truss_search.objective(span), np.random.default_rng(0)

    def one(run, bits, _):
        total, values = _truss(span, cotangents, (bits.reshape(-1, BITS) @ weights).tolist())
        threshold = 0.01 / (1 + run.generations_completed)
        excess = sum(max(value - threshold, 0) for value in values)
        return 1 / (total * (1 + excess / (threshold * count)))

    def many(run, bits, _):
        population = (bits.reshape(len(bits), -1, BITS) @ weights).T.astype(np.uint8)
        return 1 / genetic.penalised(*evaluate(population), count, run.generations_completed)

    best = []
    for seed in range(settings.runs):
        run = pygad.GA(
            num_generations=settings.generations,
            sol_per_pop=settings.population,
            num_parents_mating=settings.population,
            num_genes=count * BITS,
            gene_type=int,
            initial_population=random.integers(2, size=(settings.population, count * BITS)),
            fitness_func=many if batched else one,
            fitness_batch_size=settings.population if batched else None,
            parent_selection_type="rws",
            crossover_type="single_point",
            crossover_probability=settings.p_crossover,
            mutation_type=lambda bits, _: bits ^ (random.random(bits.shape) < settings.p_mutation),
            keep_elitism=0,
            keep_parents=0,
            random_seed=seed,
            suppress_warnings=True,
        )
        run.run()
        best.append(1 / max(run.best_solutions_fitness))
    return best


def stock_notebook(path):
    """Sixty equations on forallpeople quantities, five to a `%%render` cell."""
    setup = "import forallpeople, handcalcs.render\n"
    setup += "forallpeople.environment('structural', top_level=True)"
    inputs = "b = 500 * mm\nd = 610 * mm\nA_s = 3201 * mm**2\nf_y = 420 * MPa\nf_c = 21 * MPa"
    cell = """%%render
T_{n} = A_s * f_y
a_{n} = T_{n} / (0.85 * f_c * b)
c_{n} = a_{n} / 0.85
epsilon_{n} = 0.003 * (d - c_{n}) / c_{n}
M_{n} = 0.9 * T_{n} * (d - a_{n} / 2)"""
    sources = [setup, inputs, *(cell.format(n=n) for n in range(12))]
    kernel = {"name": "python3", "language": "python", "display_name": "Python 3"}
    cells = [nbformat.v4.new_code_cell(source) for source in sources]
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": kernel}), path)
