"""Quantities: what may be typed, how it is printed, and the slips that are refused."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from frpbook import InputError, display
from frpbook.codes import aci318, aci440_2r
from frpbook.errors import UnitError
from frpbook.maths import sin, sqrt
from frpbook.units import MPa, deg, inch, kN, m, mm
from frpbook.units.parsing import parse_quantity


@pytest.mark.parametrize(
    ("text", "number", "unit"),
    [
        ("500 mm", 500, "mm"),
        ("0.5m", 500, "mm"),
        ("21 N/mm2", 21, "MPa"),
        ("21 N/mm²", 21, "MPa"),
        ("210 kgf/cm2", 20.593965, "MPa"),
        ("4 ksi", 27.579029, "MPa"),
        ("12 in", 304.8, "mm"),
        ("270 kN·m", 270, "kN*m"),
        ("270 kNm", 270, "kN*m"),
        ("72 kip-ft", 97.618892, "kN*m"),
        ("45°", 45, "deg"),
        ("2.3e5 MPa", 230, "GPa"),
        ("0,165 mm", 0.165, "mm"),
        ("37 000 mpa", 37, "GPa"),
        ("1,234.5 kN", 1234.5, "kN"),
        ("1.234,5 kN", 1234.5, "kN"),
        ("\u00a032.01 cm^2 ", 3201, "mm^2"),
    ],
)
def test_quantities_as_engineers_type_them(text, number, unit):
    assert parse_quantity(text).value.to(unit) == pytest.approx(number, rel=1e-7)


def test_a_percentage_is_a_pure_number():
    assert parse_quantity("1.5 %").value == pytest.approx(0.015)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("37,000 MPa", "ambiguous: write 37000 or 37"),
        ("2*250 mm", "arithmetic is not evaluated"),
        ("__import__('os')", "not a number"),
        ("nan mm", "not a number"),
        ("1e999 mm", "not a finite number"),
        ("21 mPa", "write MPa"),
        ("5 furlongs", "not a known unit"),
        ("", "not a number"),
    ],
)
def test_what_is_not_one_clear_quantity_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_quantity(text)


PIECES = [*'0123456789.,eE+- */^²%°x"', "mm", "kN", "m", "MPa", "in", "10^", "999", "rad"]


@given(st.text(max_size=30) | st.lists(st.sampled_from(PIECES), max_size=12).map("".join))
def test_any_text_gives_a_value_that_reads_back_or_an_input_error(text):
    try:
        value, spelling = parse_quantity(text)
    except InputError:
        return
    assert math.isfinite(getattr(value, "value", value))
    assert parse_quantity(spelling).value == value


@pytest.mark.parametrize("number", [900, 1200])
def test_an_empirical_formula_is_the_same_on_both_sides_of_1000(number):
    assert aci318.concrete_modulus(number * MPa).to("MPa") == pytest.approx(4700 * number**0.5)
    strain = aci440_2r.debonding_strain(21 * MPa, 1, number * MPa, number * mm)
    assert strain == pytest.approx(0.41 * (21 / number**2) ** 0.5)


@pytest.mark.parametrize(
    "slip",
    [
        lambda: float(1001 * mm),
        lambda: math.sqrt(1200 * MPa),
        lambda: sqrt(1200 * MPa),
        lambda: 5 * kN + 3,
        lambda: 30 * MPa > 1000,
        lambda: min(5 * kN, 3 * mm),
        lambda: sin(45 * mm),
        lambda: aci318.concrete_modulus(21 * mm),
        lambda: aci318.concrete_shear(21 * MPa, 500, 610 * mm),
    ],
)
def test_a_slip_of_dimension_is_an_error(slip):
    with pytest.raises(UnitError):
        slip()


def test_a_formula_runs_on_arrays():
    assert aci318.concrete_modulus(np.array([25.0, 36.0])) == pytest.approx([23500, 28200])


def test_conversion_noise_decides_no_comparison():
    assert 12 * inch == 304.8 * mm and not 12 * inch < 304.8 * mm


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (0.1 * mm, "0.1 mm"),
        (1200 * kN * m, "1200 kN·m"),
        (2576739027.715 * mm**4, "2.577×10⁹ mm⁴"),
        (0.00024, "0.00024"),
        (45 * deg, "45°"),
    ],
)
def test_values_print_in_fixed_units_and_significant_figures(value, text):
    assert display.as_text(value) == text


def test_a_failing_utilisation_never_prints_as_one():
    assert display.utilisation_text(1.00004) == "1.00004"
