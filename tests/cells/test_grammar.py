"""Any calculation cell is refused, or printed so that a calculator gets what Python got."""

import math
import random

import numpy as np
import pytest
from calculator import audit, evaluate
from support import own_workbook, typeset

import frpbook
from frpbook.units import magnitude

SETUP = """
import math
import numpy as np
sheet = Sheet(globals(), "any")
sheet.inputs("All", a=Measure("", "mm", 1, 1e4), L=Measure("", "m", 1, 99), k=Number("", -9, 9))
"""
INPUTS = 'a = "317.3 mm"\nL = "2.45 m"\nk = -1.37'
# Each form, with N for a pure number, D for a length, S for a stress and C for a comparison.
FORMS = {
    "N": "N + N|N - N|N * N|N / N|(N)|-N|(N) ** 2|N ** -1|abs(N) ** 0.37|D / (D)|S / (S)"
    "|sqrt(abs(N))|math.exp(tanh(N))|log(1 + abs(N))|np.log10(2 + abs(N))|ceil(N)|math.floor(N)"
    "|sin((N) * deg)|cos(tanh(N))|atan(N)|np.arcsin(tanh(N) / 2)|acos(1 / (2 + abs(N)))"
    "|min(N, N)|max([N, N, N])|sum([N, N])|pow(N, 2)|(N if C else N)|N + D",
    "D": "D + D|D - D|(N) * (D)|(D) / (N)|-(D)|min(D, D, D)|max(D, 0.0)|sum((D, D))|abs(D)"
    "|math.sqrt((D) ** 2 + (D) ** 2)|(D) * (S) / (S)|3 * kN * m / ((S) * (D) * a)",
    "S": "S + S|(N) * (S)|12 * kN / ((D) * (D))|np.minimum(S, S)|sqrt(abs(S) / MPa) * MPa",
    "C": "N < N|D <= D|S >= S|N > N|D < D <= D|C and C|C or C|not C|N != N",
}
LEAVES = {
    "N": ["k", "2", "0.85", "1.5e-2", "pi", "math.pi", "7"],
    "D": ["a", "L", "40 * mm", "3 * cm", "1.5 * inch", "0.2 * m", "2 * ft"],
    "S": ["25 * N / mm**2", "3 * ksi", "0.2 * GPa", "900 * kPa"],
    "C": ["k < 0", "a > L"],
}
# The same names on plain floats, in N and mm.
PLAIN = {
    name: getattr(math, name)
    for name in ["sqrt", "log", "sin", "cos", "atan", "acos", "tanh", "pi"]
}
PLAIN |= {"math": math, "np": np, "ceil": math.ceil, "a": 317.3, "L": 2450, "k": -1.37}
PLAIN |= {"mm": 1, "cm": 10, "m": 1e3, "inch": 25.4, "ft": 304.8, "N": 1, "kN": 1e3, "MPa": 1}
PLAIN |= {"kPa": 1e-3, "GPa": 1e3, "ksi": 6.894757293168361, "deg": math.pi / 180}


def grown(kind, depth, chance):
    if not depth or chance.random() < 0.15:
        return chance.choice(LEAVES[kind])
    form = chance.choice(FORMS[kind].split("|")).replace("kN", "\0")
    parts = (grown(x, depth - 1, chance) if x in FORMS else x for x in form)
    return "".join(parts).replace("\0", "kN")


@pytest.mark.parametrize("seed", range(4))
def test_a_cell_is_refused_or_printed_truly(tmp_path, seed):
    chance, printed = random.Random(seed), 0
    for _ in range(60):
        kind = chance.choice("NDS")
        value, test = grown(kind, chance.randint(1, 4), chance), grown("C", 2, chance)
        if chance.random() < 0.2:
            value += f" if {grown('C', 1, chance)} else {grown(kind, 2, chance)}"
        judged = chance.choice(['sheet.check("C", {})', "{}", 'c = {}\nsheet.check("C", c)'])
        cell = f'%%calc\nsheet.check("Sound", 0.5)\n{judged.format(test)}\nx = {value}'
        path = own_workbook(tmp_path / "x.ipynb", SETUP, INPUTS, cell)
        inputs = {"unit_system": chance.choice(["SI", "US"])}
        try:
            silent = frpbook.calculate(path, **inputs)
        except frpbook.WorkbookError:
            with pytest.raises(frpbook.WorkbookError):
                typeset(path, inputs)
            continue
        sheet, blocks = typeset(path, inputs)
        assert sheet.result.to_dict() == silent.to_dict(), cell
        assert eval(test, dict(PLAIN)) or silent.standing != "pass", cell
        _, false, skipped = audit(blocks)
        assert not false and not any("unreadable" in x for x in skipped), cell
        expected = eval(value, dict(PLAIN))
        assert magnitude(sheet.variable("x")) == pytest.approx(expected, abs=1e-9), cell
        result = blocks[-1]["lines"][-1]["stages"][-1][0]
        assert evaluate(result) == pytest.approx(expected, rel=6e-4, abs=1e-9), cell
        printed += 1
    assert printed > 35
