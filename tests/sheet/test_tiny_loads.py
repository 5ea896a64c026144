"""A load that is next to nothing was probably typed in the wrong unit."""

import pytest

import frpbook

LOADS = [
    ("flexural_strengthening", "case_study", "M_LL", "95 Nm"),
    ("flexural_strengthening", "case_study", "M_LL", "0.095 kN*m"),
    ("flexural_strengthening", "us_laminates", "M_LL", "130 lbf*ft"),
    ("shear_strengthening", "complete_wrap", "V_LL", "150 N"),
    ("column_jacket", "square_column", "P_u", "2000 N"),
    ("gfrp_beam_aci", "floor_beam", "w_L", "6 N/m"),
]


def doubts_of(name, case, **changes):
    result = frpbook.calculate(name, **frpbook.load_case(name, case) | changes)
    return [x for x in result.doubts if result.topics.get(x) == "tiny_load"]


@pytest.mark.parametrize(("name", "case", "load", "typed"), LOADS)
def test_it_is_doubted_however_it_is_spelt_until_it_is_confirmed(name, case, load, typed):
    (doubt,) = doubts_of(name, case, **{load: typed})
    assert doubt.startswith(f"{load} = ")
    assert doubts_of(name, case, **{load: typed}, confirmed="all")
    assert not doubts_of(name, case, **{load: typed}, confirmed=load)


@pytest.mark.parametrize("typed", ["0 kN*m", "5 kN*m"])
def test_no_load_and_a_light_load_are_left_alone(typed):
    assert not doubts_of("flexural_strengthening", "case_study", M_LL=typed)


@pytest.mark.parametrize("typed", ["3 N/m^2", "12 N/m", "40 N"])
def test_each_row_of_a_members_loads_is_looked_at(typed):
    case = frpbook.load_case("member_strengthening", "three_spans")
    row = {"kind": "live", "load": typed} | ({"start": "2 m"} if typed == "40 N" else {})
    assert doubts_of("member_strengthening", "three_spans", loads=[*case["loads"], row])
