"""Every accepted spelling gives its value whole, and is stored so that it reads back the same."""

import unicodedata
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from frpbook import InputError, tablefile
from frpbook.sheet import Flag, Measure, Rows, Several
from frpbook.units.parsing import parse_quantity

INCH, KGF, LBF = 25.4, 9.80665, 4.4482216152605
# Each size is worked out here, in the unit of the key, and not taken from the parser's table.
SIZES = {
    "mm": {"mm": 1, "µm": 1e-3, "um": 1e-3, "cm": 10, "dm": 100, "m": 1e3, "metres": 1e3}
    | dict.fromkeys(["in", "in.", '"', "''", "″", "”", "inches", "pulg"], INCH)
    | dict.fromkeys(["ft", "'", "’", "feet"], 12 * INCH),
    "mm^2": {"mm2": 1, "mm²": 1, "sq mm": 1, "sqmm": 1, "cm**2": 100, "sq ft": 144 * INCH**2}
    | dict.fromkeys(["sq in", "sq. in.", "in.²", "in.2", "square inches"], INCH**2),
    "N": {"N": 1, "daN": 10, "kN": 1e3, "KN": 1e3, "kp": KGF, "kips": 1e3 * LBF, "lbs": LBF}
    | dict.fromkeys(["t", "tn", "Tn", "tf", "tonf", "tonnes"], 1e3 * KGF),
    "N*m": {"daN·m": 10, "mdaN": 10, "kgm": KGF, "kg-cm": KGF / 100, "in.-kip": LBF * INCH}
    | dict.fromkeys(["kN·m", "kN.m", "KN-m", "kN m", "kN x m", "mkN", "m·kN"], 1e3)
    | dict.fromkeys(["tn·m", "Tn.m", "Tm", "mT", "Tonf-m", "t-m"], 1e3 * KGF)
    | dict.fromkeys(["kip-ft", "k-ft", "ft.-kips"], 12 * INCH * LBF),
    "MPa": {"N/mm²": 1, "daN/cm2": 0.1, "ksc": KGF / 100, "N/sq mm": 1, "Tn/m2": KGF / 1e3}
    | dict.fromkeys(["psi", "lb/sq in", "lb per sq. in.", "lbf/in.^2"], LBF / INCH**2),
}
UNITS = [(base, unit, size) for base, units in SIZES.items() for unit, size in units.items()]


def reads_back(text, base, expected):
    """As an input, as its stored form, in a list, in a row, and in a table's cell."""
    kind = Measure("x", base, -1e15, 1e15)
    value, stored = kind.read("x", text)
    assert value.to(base) == pytest.approx(expected, rel=1e-12)
    again, restored = kind.read("x", stored)
    assert (again.value, restored) == (value.value, stored)
    assert Several("x", kind).read("x", f"{text}; {text}")[1] == [stored, stored]
    assert Rows("x", {"a": kind}).read("x", [{"a": text}])[1] == [{"a": stored}]
    table = tablefile.parse_table(f"id\tx\nB1\t{text}\n".encode(), "t.tsv", numeric=["x"])
    [row] = table
    assert kind.read("x", " ".join(table.quantity(row, table.column("x"))))[0] == value


@st.composite
def decimals(draw):
    """A number's spelling, and its value. Three decimals are left out, as they may be refused."""
    whole, places = draw(st.integers(0, 10**8)), draw(st.sampled_from([1, 2, 4, 6]))
    part = f"{draw(st.integers(0, 10**places - 1)):0{places}}"
    group, mark = draw(
        st.sampled_from([*zip(["", "", " ", "\xa0", "'", ",", "."], ".,,...,", strict=True)])
    )
    sign = draw(st.sampled_from(["", "+", "-", "−"]))
    value = float(f"{whole}.{part}") * (-1 if sign in ("-", "−") else 1)
    return f"{sign}{f'{whole:,}'.replace(',', group)}{mark}{part}", value


@st.composite
def inches(draw):
    whole = draw(st.integers(0, 11))
    part = Fraction(draw(st.integers(0, 15)), 16) if draw(st.booleans()) else Fraction(1, 2)
    glyphs = {unicodedata.numeric(x): x for x in "⅛¼⅜½⅝¾⅞"}
    forms = [f"{whole} {part}", f"{whole}-{part}"] if whole else [str(part)]
    forms += [f"{whole or ''}{gap}{glyphs[part]}" for gap in ("", " ") if part in glyphs]
    return draw(st.sampled_from(forms)) if part else str(whole), float(whole + part)


@given(decimals(), st.sampled_from(UNITS), st.sampled_from(["", " ", "\xa0"]))
def test_a_decimal_in_any_spelling_reads_back(number, unit, gap):
    (text, value), (base, name, size) = number, unit
    reads_back(text + gap + name, base, value * size)


@pytest.mark.parametrize("base", SIZES)
def test_every_unit_has_its_size(base):
    for name, size in SIZES[base].items():
        reads_back(f"27 {name}", base, 27 * size)


@given(
    st.sampled_from(["", "-"]),
    st.none() | st.integers(0, 200),
    st.sampled_from(["'-", "'", "' ", "' - ", "′-", "’", " ft ", "ft-", " feet ", " FT. "]),
    inches(),
    st.sampled_from(['"', "''", "″", "”", " in", "in.", " inches"]),
)
def test_feet_inches_and_fractions_read_back(sign, feet, foot, inch, mark):
    text = f"{sign}{'' if feet is None else f'{feet}{foot}'}{inch[0].strip()}{mark}"
    reads_back(text, "mm", (12 * (feet or 0) + inch[1]) * INCH * (-1 if sign else 1))


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("12'-6\"", 150),
        ("1 ft 6 in", 18),
        ("18''", 18),
        ("1 1/2 in", 1.5),
        ("12½ in", 12.5),
        ("1¹⁄₂ in", 1.5),
        ("2'-3 1/2\"", 27.5),
        ("12'1", 145),
        ("5'10", 70),
        ("11/16 in", 0.6875),
    ],
)
def test_lengths_from_a_drawing(text, number):
    assert parse_quantity(text).value.to("in") == pytest.approx(number, rel=1e-12)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("10 ton", "write tf for the metric tonne .* US ton"),
        ("10 Ton-m", "write tf for the metric tonne"),
        ("40 mil", "write mm for millimetres, or in"),
        ("11/2 in", "write 1 1/2 or 5.5"),
        ("150/200 kN", "must be one number"),
        ("12/16 mm", "must be one number"),
        ("1 3/2 in", "must be one number"),
        ("1/0 in", "must be one number"),
        ("1.5 1/2 in", "must be one number"),
        ("10-12 in", "must be one number"),
        ("1'-14\"", "under 12"),
        ("1.5'-6\"", "with whole feet"),
        ("12'-6\" 3", "write feet and inches"),
        ("12'-6 mm", "write feet and inches"),
        ("1 ft 6", "not a known unit"),
        ("1 m 20 cm", "not a known unit"),
        ("1m1", "not a known unit"),
    ],
)
def test_nothing_is_read_in_part_or_by_a_guess(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_quantity(text)


def test_yes_and_no_in_a_spreadsheets_language():
    words = ["sí", "SI\u0301", "VERDADERO", "WAHR", "Oui", "FALSO", "falsch", "Não"]
    assert [Flag("x").read("x", word)[0] for word in words] == [True] * 5 + [False] * 3


@pytest.mark.parametrize(
    ("kind", "text", "hint"),
    [
        (Measure("x", "mm^2", 10, 1e5), "3.201 mm2", "Did you mean 3201 mm2"),
        (Measure("x", "MPa", 1e4, 7e5), "33.000 ksi", "Did you mean 33000 ksi"),
        (Measure("x", "kN", 0, 1e5), "-400 kN", "write its size, 400 kN"),
        (Measure("x", "kN*m", 0, 1e5), "-90 kNm", "size, 90 kNm.*hogging"),
    ],
)
def test_a_refusal_says_what_to_give(kind, text, hint):
    with pytest.raises(InputError, match=hint):
        kind.read("x", text)


def test_a_fraction_never_gains_the_doubt_of_a_grouped_load():
    load = Measure("x", "kN", 0, 1e5)
    assert [load.read("x", x)[1] for x in ("1 1/8 Tn", "1.125 Tn")] == ["1.1250 Tn", "1.125 Tn"]
