"""Laws that need no method, for the five sheets that design one section or one span."""

import random
from functools import cache

import pytest
from support import numbers

import frpbook
from frpbook import workbook
from frpbook.inputs.kinds import Measure, is_load, is_none
from frpbook.units.parsing import parse_unit

# A sound case of each, its sizes, and its loads.
SOUND = {
    "flexural_strengthening": ("t_beam", ("b",), ("M_DL", "M_LL")),
    "shear_strengthening": ("complete_wrap", ("b_w",), ("V_u", "V_DL", "V_LL")),
    "column_jacket": ("square_column", ("f_c",), ("P_u", "M_u", "P_DL", "P_LL")),
    "gfrp_beam_aci": ("floor_beam", ("f_c",), ("w_D", "w_L")),
    "gfrp_beam_ehe": ("floor_beam", ("f_ck",), ("w_D", "w_L")),
}
US = {"mm": "in", "m": "ft", "mm^2": "in^2", "MPa": "psi", "kN": "kip", "kN*m": "kip*ft"}
US |= {"kN/m": "kip/ft", "kN/m^3": "pcf", "deg": "deg"}
MEMBERS = [(name, seed) for name in SOUND for seed in range(5)]


def run(name, inputs):
    return workbook.load(name).run(inputs, without=["search"]).result


def scaled(inputs, names, factor):
    parts = {name: inputs[name].split() for name in names}
    return inputs | {
        x: f"{float(number) * factor:.6g} {unit}" for x, (number, unit) in parts.items()
    }


@cache
def sound(name, seed):
    draw, (case, sizes, loads) = random.Random(seed), SOUND[name]
    inputs = scaled(frpbook.load_case(name, case), sizes, draw.uniform(1, 1.08))
    inputs = scaled(inputs, loads, draw.uniform(0.8, 1))
    return inputs, run(name, inputs)


@pytest.mark.parametrize(("name", "seed"), MEMBERS)
def test_a_sound_member_is_left_alone(name, seed):
    result = sound(name, seed)[1]
    assert (result.standing, result.questions) == ("pass", ()) and len(result.warnings) <= 2


@pytest.mark.parametrize(("name", "seed"), MEMBERS)
def test_typed_in_us_units_and_with_areas_for_bars_it_is_the_same(name, seed):
    inputs, result = sound(name, seed)
    sheet, retyped = workbook.load(name).run(inputs, without=["search"]), {}
    for key, kind in sheet.description.inputs.items():
        value = sheet.input_values.get(key)
        if isinstance(kind, Measure) and value and not is_none(inputs.get(key)):
            retyped[key] = f"{value.to(US[kind.unit]):.12g} {US[kind.unit]}"
    again = run(name, inputs | retyped | {"unit_system": "US"})
    assert len(retyped) > 8 and again.standing == "pass"
    assert numbers(again) == pytest.approx(numbers(result), rel=1e-6, abs=1e-9)


@pytest.mark.parametrize(("name", "seed"), MEMBERS)
def test_once_it_fails_no_greater_load_passes(name, seed):
    inputs, kinds = sound(name, seed)[0], workbook.load(name).describe()[0].inputs
    loads = SOUND[name][2]
    assert all(is_load(parse_unit(kinds[x].unit)) for x in loads)
    fails = [run(name, scaled(inputs, loads, x)).verdict == "fail" for x in (1, 1.2, 1.5, 2, 3)]
    assert fails == sorted(fails) and (fails[0], fails[-1]) == (False, True)
