"""Within its ranges, a design workbook gives finite results or an InputError, and nothing else."""

import json
import math
import random

import pytest
from calculator import audit
from support import typeset

import frpbook
from frpbook import workbook
from frpbook.sheet import Choice, Count, Flag, Measure, Number
from frpbook.workbook import catalogue

DESIGN = [
    "flexural_strengthening",
    "shear_strengthening",
    "column_jacket",
    "gfrp_beam_aci",
    "gfrp_beam_ehe",
]


def any_value(draw, described):
    if described.none and draw.random() < 0.3:
        return None
    match described:
        case Choice():
            return draw.choice(described.options)
        case Flag():
            return draw.random() < 0.5
        case Count(low=low, high=high):
            return draw.choice([low, high, draw.randint(low, high)])
        case Measure(low=low, high=high) | Number(low=low, high=high):
            spread = math.exp(draw.uniform(math.log(max(low, high / 1e5)), math.log(high)))
            least = 0 if getattr(described, "zero", False) else low
            number = draw.choice([least, low, high, *[min(max(spread, low), high)] * 4])
            return f"{number!r} {getattr(described, 'unit', '')}"
    return ""


def random_inputs(name, seed):
    """A shipped case with some of its inputs, or all of them, drawn from their whole ranges."""
    draw, inputs = random.Random(seed), workbook.load(name).describe()[0].inputs
    case = frpbook.load_case(name, draw.choice(list(catalogue.cases(name))))
    changed = draw.sample(list(inputs), draw.choice([2, 4, 6, 9, 14, len(inputs)]))
    return case | {key: any_value(draw, inputs[key]) for key in changed}


@pytest.mark.parametrize("name", DESIGN)
def test_any_input_in_range_gives_a_true_sheet_or_a_refusal(name):
    computed = 0
    for seed in range(250):
        inputs = random_inputs(name, seed)
        try:
            result = frpbook.calculate(name, **inputs)
        except frpbook.InputError:
            continue
        json.dumps(result.to_dict(), allow_nan=False)
        assert not [x for x in result.warnings if "the sides differ" in x], inputs
        computed += 1
        if computed % 10 == 0:
            assert audit(typeset(name, inputs)[1])[1] == [], inputs
    assert computed >= 60
