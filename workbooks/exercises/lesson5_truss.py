"""Answers to the exercises of lesson 5."""

import frpbook
from frpbook import files, workbook
from frpbook.maths import cot, sin
from frpbook.units import Quantity, deg
from frpbook.workbook.exercises import Answer

_LESSON = files.SHIPPED / "lessons" / "lesson5_truss.ipynb"


def flat_crack() -> Answer:
    V_45, theta = frpbook.calculate("shear_strut_tie").V_f_fib, 35 * deg
    return Answer(
        V_45 * cot(theta),
        "The crack is 1.43 times as long along the beam, and cuts that many more strips.",
        slips={
            "You took the tangent. A flatter crack cuts more strips, not fewer.": V_45 / cot(theta),
            "Measure the crack along the beam, not along its slope.": V_45 / sin(theta),
        },
    )


def child_g() -> Answer:
    def angle(gene: int) -> Quantity:
        return (35 + 2.2 * gene) * deg

    b, c, third_bit = 0b1100, 0b0000, 0b0010  # the first genes of B and C
    return Answer(
        angle(c ^ third_bit),
        "The spins choose C and then B. G takes the head of C, 0000 00, and the tail of B, 01; "
        "the mutation makes it 0010 0001. Here the accident helped. More often it does harm.",
        slips={
            "That is before the mutation.": angle(c),
            "G has the head of the first parent drawn, not of the second.": angle(b ^ third_bit),
            "Count the bits from the left.": angle(c ^ 0b0100),
        },
    )


def slice_of_e() -> Answer:
    lesson = workbook.load(_LESSON).run({}, also=["study"], without=["open", "answer"])
    e, f = map(lesson.variable("sag"), ["0011 0101", "1100 1110"])
    return Answer(
        f / (e + f),
        "The stiffer truss gets the larger slice, but not all of the wheel. Selection is gentle, "
        "which keeps variety in the population.",
        slips={"A slice goes with 1 ÷ deflection, not with the deflection.": e / (e + f)},
    )
