"""The frame's moments, shears, reactions and deflections: by hand, and by PyNiteFEA."""

import random

import numpy as np
import pytest
from frame_peer import Beam, random_beam
from members import BEAM, loads, metres, model_of, row, run

from frpbook.mechanics.frame import FIXED, FREE, PINNED, Frame, Load
from frpbook.member.analysis import Analysis
from frpbook.units.parsing import parse_quantity

UNIFORM = (Load(0, 12000, 10, 10),)


@pytest.mark.parametrize("seed", range(25))
def test_seeded_frames_with_varying_loads_agree_with_pynite(seed):
    beam = random_beam(random.Random(seed))
    peer = beam.solved({"dead": beam.loads})
    analysis = Analysis(beam.frame(), beam.loads, (), 0)
    nodes, size = beam.nodes, sum(load.force for load in beam.loads)
    for span, length in enumerate(beam.spans):
        along = length * np.array([0.013, 0.29, 0.51, 0.77, 0.991])
        x, theirs = nodes[span] + along, peer.members[f"span {span}"]
        bent = analysis.deflection(span, x)
        for ours, others, scale in [
            (analysis.elastic.moment(x), [-theirs.moment("Mz", u, "dead") for u in along], 1e3),
            (analysis.elastic.shear(x), [theirs.shear("Fy", u, "dead") for u in along], 1),
            (
                (bent.own + bent.turned) / (Beam.E * beam.I_g),
                [-theirs.deflection("dy", u, "dead") for u in along],
                1e-5,
            ),
        ]:
            assert ours[0] == pytest.approx(others, rel=1e-5, abs=1e-6 * size * scale)
    reactions = [peer.nodes[f"node {n}"].RxnFY["dead"] for n in range(len(nodes))]
    assert analysis.elastic.reactions()[0] == pytest.approx(reactions, abs=1e-6 * size)


def test_each_span_has_a_case_of_live_load_and_they_add_up():
    frame, x = Frame((6000, 6000), (PINNED,) * 3), np.array([3000.0, 6000.0])
    dead, left, right = Analysis(frame, UNIFORM, UNIFORM, 0).elastic.moment(x)
    assert left + right == pytest.approx(dead)
    assert (dead[1], left[1]) == pytest.approx((-10 * 6000**2 / 8, -10 * 6000**2 / 16))


def test_redistribution_lowers_support_moments_and_keeps_the_statics():
    frame, x = Frame((6000, 6000), (FIXED, PINNED, PINNED)), np.array([0.0, 3000.0, 6000.0])
    elastic, lowered = Analysis(frame, UNIFORM, (), 0.2).versions
    before, after = elastic.moment(x)[0], lowered.moment(x)[0]
    assert after[[0, 2]] == pytest.approx(0.8 * before[[0, 2]])
    assert after[1] - (after[0] + after[2]) / 2 == pytest.approx(10 * 6000**2 / 8)
    assert lowered.reactions()[0].sum() == pytest.approx(10 * 12000)


def test_a_cantilevers_moment_and_the_one_that_balances_it_are_never_lowered():
    frame = Frame((5000, 5000, 2000), (PINNED, PINNED, PINNED, FREE))
    assert Analysis(frame, UNIFORM, (), 0.2).lowered.tolist() == [[0, 1], [1, 0], [0, 0]]


def test_columns_share_a_joints_moment_by_their_stiffness():
    columns = {"at": "all", "kind": "column", "breadth": "400 mm", "below": "3 m", "above": "4 m"}
    bars = [*BEAM["bars"], row("top", "3Ø20")]
    inputs = BEAM | {"supports": [columns], "bars": bars, "unit_weight": "0 kN/m3"}
    inputs |= {"support_width": "400 mm", "loads": loads("10 kN/m", "20 kN/m")}
    I_g, I_c = 300 * 600**3 / 12, 400**4 / 12
    k = 4 * I_c / 3000 + 4 * I_c / 4000
    joint = 44 * 6**2 / 12 * k / (k + 2 * I_g / 6000)  # by symmetry, the beam resists with 2 EI/L
    found = {
        x: parse_quantity(y).value
        for x, y in run(inputs).tables["reactions"][0].items()
        if x != "support"
    }
    assert found["M_below"].to("kN*m") == pytest.approx(joint * 4 / 7, rel=1e-4)
    assert found["M_above"].to("kN*m") == pytest.approx(joint * 3 / 7, rel=1e-4)
    assert (found["dead"].to("kN"), found["live_max"].to("kN")) == pytest.approx((30, 60))


def test_the_envelope_takes_only_the_live_loads_that_add():
    inputs = BEAM | {"spans": metres(6, 6), "unit_weight": "0 kN/m3"}
    inputs |= {"loads": loads("10 kN/m", "20 kN/m"), "bars": [*BEAM["bars"], row("top", "4Ø25")]}
    moments = model_of(inputs).demands.moments(np.array([3000.0]))
    D, L = 10 * 6000**2 / 16, 20 * 6000**2 * (1 / 8 - 1 / 32)
    assert moments["bottom"].factored[0] == pytest.approx(1.2 * D + 1.6 * L)
    assert moments["top"].elastic.L[0] == pytest.approx(20 * 6000**2 / 32)
