"""The three-moment analysis, against the textbook and against a frame program."""

import random

import numpy as np
import pytest

from frpbook.mechanics.continuous import Beam, Load, Response, peaks, stretches


@pytest.mark.parametrize(
    ("count", "left", "right", "moments", "reactions"),
    [
        (1, "pinned", "pinned", [0, 0], [1 / 2, 1 / 2]),
        (1, "fixed", "pinned", [-1 / 8, 0], [5 / 8, 3 / 8]),
        (1, "fixed", "fixed", [-1 / 12, -1 / 12], [1 / 2, 1 / 2]),
        (1, "free", "fixed", [0, -1 / 2], [0, 1]),
        (2, "pinned", "pinned", [0, -1 / 8, 0], [3 / 8, 10 / 8, 3 / 8]),
        (3, "pinned", "pinned", [0, -0.1, -0.1, 0], [0.4, 1.1, 1.1, 0.4]),
        (
            4,
            "pinned",
            "pinned",
            np.array([0, -3, -2, -3, 0]) / 28,
            np.array([11, 32, 26, 32, 11]) / 28,
        ),
    ],
)
def test_the_coefficients_of_equal_spans(count, left, right, moments, reactions):
    response = Response(Beam([1] * count, left, right), [Load(1, 0, count)])
    assert response.moments == pytest.approx(moments)
    assert response.reactions == pytest.approx(reactions)


@pytest.mark.parametrize(
    ("left", "right", "x", "share"),
    [
        ("pinned", "pinned", 0.5, 5 / 384),
        ("fixed", "fixed", 0.5, 1 / 384),
        ("fixed", "free", 1, 1 / 8),
        ("free", "fixed", 0, 1 / 8),
    ],
)
def test_the_textbook_deflections(left, right, x, share):
    assert Response(Beam([1], left, right), [Load(1, 0, 1)]).deflection(x) == pytest.approx(share)


@pytest.mark.parametrize("seed", range(25))
def test_a_random_member_agrees_with_pynite(seed):
    from Pynite import FEModel3D

    draw, beam = random.Random(seed), Beam([1], "free", "free")
    while not beam.is_stable:
        spans = [draw.uniform(2, 9) for _ in range(draw.randint(1, 8))]
        beam = Beam(spans, *draw.choices(["pinned", "fixed", "free"], k=2))
    places = [draw.uniform(0, beam.length) for _ in range(7)]
    loads = [Load(draw.uniform(1, 50), x, x) for x in places[:3]]
    loads += [Load(draw.uniform(1, 20), *sorted(places[n : n + 2])) for n in (3, 5)]
    ours = Response(beam, loads)

    model = FEModel3D()
    model.add_material("one", 1, 1, 0.2, 0)
    model.add_section("one", 1, 1, 1, 1)
    for node, x in enumerate(beam.nodes):
        model.add_node(f"N{node}", x, 0, 0)
        held = node in beam.supports
        fixed = node in (0, len(spans)) and beam.is_restrained(node)
        model.def_support(f"N{node}", True, held, True, True, True, fixed)
    model.add_member("M", "N0", f"N{len(spans)}", "one", "one")
    for size, start, end in loads:
        if start == end:
            model.add_member_pt_load("M", "Fy", -size, start)
        else:
            model.add_member_dist_load("M", "Fy", -size, -size, start, end)
    model.analyze_linear()

    theirs, x = model.members["M"], [draw.uniform(0, beam.length) for _ in range(12)]
    reactions = [node.RxnFY["Combo 1"] for node in model.nodes.values()]
    assert ours.reactions == pytest.approx(reactions, abs=1e-6)
    assert ours.moment(x) == pytest.approx([-theirs.moment("Mz", y) for y in x], abs=1e-6)
    assert ours.shear(x) == pytest.approx([theirs.shear("Fy", y) for y in x], abs=1e-6)
    assert ours.deflection(x) == pytest.approx([-theirs.deflection("dy", y) for y in x], abs=1e-5)


def test_stretches_and_peaks():
    x, y = np.arange(6.0), np.array([1.0, -1, -1, 3, 1, 2])
    assert stretches(x, y) == [(0, 0.5), (2.25, 5)]
    assert peaks(x, y).tolist() == [0, 3, 5]
