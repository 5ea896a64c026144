"""The section solver against structuralcodes, on random sections with the same material laws."""

import random

import pytest
from peer import CRUSHING, Beam

from frpbook.mechanics.section import Pivot


def random_beam(seed):
    draw = random.Random(seed).uniform
    b_w, h = draw(150, 700), draw(250, 1200)
    return Beam(
        b=b_w * (draw(1.5, 4) if seed % 2 else 1),
        b_w=b_w,
        h_f=h * draw(0.06, 0.3),
        h=h,
        f_c=draw(17, 70),
        f_y=draw(280, 550),
        A_s=b_w * h * 10 ** draw(-2.7, -1.2),
        A_top=b_w * h * draw(0.0002, 0.006),
        A_f=b_w * h * draw(0.0002, 0.005),
        E_f=draw(40e3, 250e3),
        epsilon_f=draw(0.004, 0.025),
    )


BEAMS = [random_beam(seed) for seed in range(40)]


def test_the_sections_fail_in_both_ways():
    modes = [beam.ours().governs for beam in BEAMS]
    assert min(modes.count("concrete"), modes.count("frp")) >= 10


@pytest.mark.parametrize("beam", BEAMS)
def test_the_ultimate_moment_agrees(beam):
    theirs, ours = beam.theirs().calculate_bending_strength(), beam.ours()
    assert ours.ultimate.moment == pytest.approx(abs(theirs.m_y), rel=1e-3)
    assert ours.ultimate.curvature == pytest.approx(abs(theirs.chi_y), rel=1e-3)

    # The same again by the route that the design workbooks take.
    d_f = beam.depths()[-1]
    c_bal = d_f * CRUSHING / (CRUSHING + beam.epsilon_f)
    section, law = beam.section(), beam.concrete()
    state = section.equilibrium(law, Pivot(d_f, beam.epsilon_f), (0, c_bal))
    state = state or section.equilibrium(law, Pivot(0, -CRUSHING), (c_bal, d_f))
    assert sum(state.moment.values()) == pytest.approx(abs(theirs.m_y), rel=1e-3)


@pytest.mark.parametrize("beam", BEAMS[:8])
def test_moment_against_curvature_agrees(beam):
    points = beam.ours().curve(6)[:-1]
    theirs = beam.theirs().calculate_moment_curvature(chi=[-x.curvature for x in points])
    assert [x.moment for x in points] == pytest.approx(list(abs(theirs.m_y)), rel=1e-3)
