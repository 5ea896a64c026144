"""Answers to the exercises of `shear_strut_tie`."""

from typing import Any

import frpbook
from frpbook.workbook.exercises import Answer


def _beam(**change: Any) -> frpbook.Result:
    return frpbook.calculate("shear_strut_tie", **change)


def twice_the_plies() -> Answer:
    one, two = _beam(), _beam(n_plies=2)
    return Answer(
        two.V_tie,
        f"That is only {two.V_tie / one.V_tie:.2f} times as much, as the stiffer jacket peels at "
        f"{two.epsilon_fib:.4f} in place of {one.epsilon_fib:.4f}. The concrete's share is "
        f"unchanged, so V_Rd gains only {two.V_Rd / one.V_Rd - 1:.0%}.",
        slips={
            "You kept the strain of one ply. A stiffer jacket peels sooner.": 2 * one.V_tie,
            "That is V_Rd, which has the concrete's share too.": two.V_Rd,
        },
    )


def twenty_millimetres() -> Answer:
    short, long = _beam(a="940 mm"), _beam(a="960 mm")
    return Answer(
        short.V_Rd - long.V_Rd,
        f"At 940 mm the steeper of {short.n_struts} struts is at {short.theta_N}. At 960 mm they "
        f"would be under 35°, so the truss takes {long.n_struts}, the last at {long.theta_N}, and "
        "its tie gathers less FRP. A real beam has no such step: it is the mark of a model with "
        "whole panels.",
        slips={"That is the new strength. Give the fall.": long.V_Rd},
    )


def weaker_struts() -> Answer:
    x = _beam()
    return Answer(
        x.V_strut * 0.4 / 0.6,
        f"It is still far above V_tie + V_c = {x.V_tie + x.V_c}, so V_Rd does not move. With so "
        "little FRP, the ties fail long before the web crushes.",
        slips={
            "That is with 0.6. Run all the cells after the edit.": x.V_strut,
            "The 0.4 takes the place of the 0.6, and does not multiply it.": 0.4 * x.V_strut,
        },
    )


def breeding() -> Answer:
    usual, none, random = (_beam(p_mutation=p).share_optimal for p in (0.03, 0, 0.5))
    return Answer(
        none,
        "With no mutation, the population soon loses the bits that it needs. The paper's 0.03 "
        f"gives {usual:.0%}, and wholly random children {random:.0%}: this optimum hangs on two "
        "genes, or 256 pairs, and a run tries some 5000 trusses. So small a problem needs no "
        "breeding, and enumeration is certain.",
        slips={"That is with the paper's mutation. Run all the cells again.": usual},
    )


def find_the_mistake() -> Answer:
    x, epsilon_fu = _beam(), 0.0174
    return Answer(
        0.64 * (35 / (228000 * 0.165)) ** 0.5,
        "The bond would outlast the fibres. Debonding is a failure of the concrete in tension, so "
        f"the root takes f_ctm, and gives {x.epsilon_tr55:.4f}. The paper's own results use f_ctm; "
        "the misprint is unsafe for whoever copies it.",
        slips={
            "That is the right formula, with f_ctm. Work the printed one.": x.epsilon_tr55,
            "That is the cap of half the rupture strain. Leave it out.": epsilon_fu / 2,
        },
        tolerance=0.03,
    )
