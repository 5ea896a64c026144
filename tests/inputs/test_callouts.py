"""Bars, concrete and data sheets as they are written in many countries."""

import math
import random
import re

import pytest
from members import BEAM, NAME, SLAB, row

import frpbook
from frpbook.units import mm
from frpbook.units.bars import in_words, parse_bars

FLEXURE, SHEAR = "flexural_strengthening", "shear_strengthening"
US_BARS = {3: 0.375, 4: 0.5, 5: 0.625, 6: 0.75, 7: 0.875, 8: 1, 9: 1.128, 11: 1.41}
SOFT_METRIC = {13: 12.7, 16: 15.9, 19: 19.1, 22: 22.2, 25: 25.4, 29: 28.7, 36: 35.8}
CANADIAN = {10: 11.3, 15: 16, 20: 19.5, 25: 25.2, 30: 29.9, 35: 35.7}
IN_EIGHTHS = {3: "3/8", 4: "1/2", 5: "5/8", 6: "3/4", 7: "7/8", 11: "1 3/8"}


def over(name, case, **changes):
    return frpbook.calculate(name, **frpbook.load_case(name, case) | changes)


def a_size(draw):
    """A size as some drawing has it, with `{n}` for any count; and its diameter in mm."""
    d, us = draw.choice([10, 12, 16, 20, 25, 32]), draw.choice(list(US_BARS))
    soft, canadian = draw.choice(list(SOFT_METRIC)), draw.choice(list(CANADIAN))
    eighths = draw.choice(list(IN_EIGHTHS))
    letter = draw.choice(["Ø", "ø", "φ", "⌀", "T", "H", "Y", "N", "-D", "HA", " Ø ", "R"])
    return draw.choice(
        [
            (f"{{n}}{letter}{d}", d),
            (f"{{n}}-{d}{draw.choice(['T', 'Y', ' mm dia', 'Ø'])}", d),
            (
                draw.choice(["{n}#", "{n} #", "({n}) #", "{n}-#", "{n} No. "]) + f"{us}",
                25.4 * US_BARS[us],
            ),
            (f"{{n}}#{soft}", SOFT_METRIC[soft]),
            (f"{{n}}-{canadian}M", CANADIAN[canadian]),
            (f'{{n}}Ø{IN_EIGHTHS[eighths]}"', 25.4 * US_BARS[eighths]),
        ]
    )


@pytest.mark.parametrize("seed", range(8))
def test_bars_in_any_national_form_read_back_as_the_same_bars(seed):
    draw = random.Random(seed)
    for _ in range(60):
        (form, diameter), count = a_size(draw), draw.randint(1, 9)
        text, spacing = form.format(n=count), draw.choice([0, 100, 150, 250])
        if spacing:
            joint = draw.choice(["@", " @ ", " c/", " at ", "/"])
            text += joint + draw.choice(
                [f"{spacing} mm", f"{spacing / 10:g} cm", f"{spacing}mm c/c"]
            )
        (group,) = parse_bars(text)
        assert (group.count, group.diameter.to(mm)) == (count, pytest.approx(diameter)), text
        assert (group.spacing.to(mm) if group.spacing else 0) == pytest.approx(spacing), text
        assert group.area.to(mm**2) == pytest.approx(math.pi * diameter**2 / 4, rel=0.03), text
        assert parse_bars(group.text) == (group,), text
        said = re.fullmatch(
            r"(\d) (?:plain )?bars? of ([\d.]+) mm(?: at (\d+) mm)?", in_words([group])
        )
        assert [float(x or 0) for x in said.groups()] == pytest.approx(
            [count, diameter, spacing], rel=1e-3
        )


@pytest.mark.parametrize(
    ("text", "area"),
    [
        ("4-25M", 2000),
        ("15M@300 mm", 667),
        ("4N20", 1257),
        ("3-D12", 339),
        ("4R20", 1257),
        ("4T20-01", 1257),
        ("(3) #4", 387),
        ("2#14", 2903),
        ("3-12T", 339),
        ("4Ø3/4", 1135),
        ('4Ø1 3/8"', 4026),
        ("4Ø1.375 in", 3832),
        ("5.65 cm2/m", 565),
    ],
)
def test_a_call_out_gives_what_its_area_gives(text, area):
    as_bars, as_area = (over(FLEXURE, "slab", A_s=x) for x in (text, f"{area} mm2"))
    assert as_bars.phi_M_n_0.to("kN*m") == pytest.approx(as_area.phi_M_n_0.to("kN*m"), rel=2e-3)


def offered(name, case, key, text, **more):
    with pytest.raises(frpbook.InputError) as refusal:
        over(name, case, **{key: text}, **more)
    offers = re.search(r"; write (.*?)\. Give", str(refusal.value))
    assert offers, str(refusal.value)
    return [re.split(r" (?:if|for|to|in mm)\b", x)[0] for x in offers[1].split(", or ")]


@pytest.mark.parametrize("units", ["SI", "US"])
@pytest.mark.parametrize("seed", range(4))
def test_every_spelling_that_a_refusal_offers_is_accepted_and_the_first_was_meant(seed, units):
    draw = random.Random(seed)
    for _ in range(2):
        d, us, n = draw.choice([12, 20]), draw.choice([4, 5]), draw.randint(2, 4)
        s, inches = draw.choice([150, 200, 250]), draw.choice([6, 8, 12])
        for name, key, text, meant in [
            (FLEXURE, "A_s", f"Ø{d}c/{s // 10}", (None, d, s)),
            (FLEXURE, "A_s", f"T{d}-{s}", (None, d, s)),
            (FLEXURE, "A_s", f"#{us}@{inches}", (None, us * 25.4 / 8, inches * 25.4)),
            (FLEXURE, "A_s", f"{n}#{d}", (n, d, None)),
            (FLEXURE, "A_s", f"#{d}@{s}", (None, d, s)),
            (FLEXURE, "A_s", f"{n}Ø0.75", (n, 19.05, None)),
            (FLEXURE, "A_s", f"Ø{d}@{s / 1000} mm", (None, d, s)),
            (SHEAR, "A_v", f"24T8-{s}", (2, 8, s)),
            (SHEAR, "A_v", f"2#3@{inches}", (2, 9.525, inches * 25.4)),
        ]:
            case, more = ("slab", {}) if name == FLEXURE else ("case_study_sheet", {"s": None})
            offers = offered(name, case, key, text, unit_system=units, **more)
            for offer in offers:
                assert over(name, case, **{key: offer}, **more).verdict in ("pass", "fail")
            (first,) = parse_bars(offers[0])
            found = first.count, first.diameter.to(mm), first.spacing and first.spacing.to(mm)
            assert found == pytest.approx(meant), (text, offers)


@pytest.mark.parametrize(
    ("name", "inputs"),
    [
        (FLEXURE, frpbook.load_case(FLEXURE, "slab") | {"A_s": "#10@200 mm"}),
        (FLEXURE, frpbook.load_case(FLEXURE, "t_beam") | {"A_s": "3#10"}),
        (FLEXURE, frpbook.load_case(FLEXURE, "t_beam") | {"A_s": "2#14"}),
        (SHEAR, frpbook.load_case(SHEAR, "case_study_sheet") | {"A_v": "2#10@200 mm", "s": None}),
        (
            NAME,
            SLAB
            | {"spans": ["4.5 m"], "h": "200 mm", "sustained_live": False}
            | {"bars": [row("bottom", "No. 10@200 mm")]},
        ),
    ],
)
def test_a_size_that_may_be_in_millimetres_is_a_question_that_confirming_cannot_settle(
    name, inputs
):
    result = frpbook.calculate(name, **inputs | {"confirmed": "all"})
    assert (result.verdict, result.standing) == ("pass", "incomplete")
    (answers,) = result.answers.values()
    after = [frpbook.calculate(name, **result.inputs | dict(x)) for x in answers.values()]
    assert (after[0].standing, after[-1].standing) == ("fail", "pass")


@pytest.mark.parametrize(
    ("name", "case", "changes"),
    [
        (FLEXURE, "t_beam", {"A_s": "5#8"}),
        (FLEXURE, "t_beam", {"t_f": "0.33 mm", "n_plies": 1}),
        (FLEXURE, "slab", {"A_s": "#4@15 cm"}),
        (SHEAR, "case_study_sheet", {"A_v": "4#3@10 cm", "s": None}),
        (SHEAR, "case_study_sheet", {"A_v": "6Ø10@200 mm", "s": None, "b_w": "600 mm"}),
    ],
)
def test_ordinary_input_is_left_alone(name, case, changes):
    result = over(name, case, **changes)
    assert (result.standing, result.reasons) == ("pass", ())


DRY_FIBRE = {"E_f": "34 msi", "epsilon_fu_star": "1.5 %", "t_f": "0.015 in"}
DEEP_STRIP = {"A_bar": "120 mm2", "u_bar": "86 mm"}
AS_DEEP_AS_A_BEAM = {"b": "250 mm", "h": "600 mm", "d": "550 mm", "s_bar": "62.5 mm"}


@pytest.mark.parametrize(
    ("name", "case", "changes", "words"),
    [
        (FLEXURE, "t_beam", DRY_FIBRE | {"f_fu_star": "550 ksi"}, "bare fibre"),
        (SHEAR, "case_study_sheet", DRY_FIBRE | {"f_fu_star": "550 ksi"}, "bare fibre"),
        ("column_jacket", "square_column", DRY_FIBRE, "bare fibre"),
        (FLEXURE, "t_beam", {"t_f": "0.3 mm", "areal_weight": "230 g/m2"}, "230 g/m"),
        (SHEAR, "case_study_sheet", {"t_f": "1.2 mm", "E_f": "165 GPa"}, "plate"),
        (FLEXURE, "nsm_bars", DEEP_STRIP, "would cut the stirrups"),
        (SHEAR, "case_study_sheet", {"A_v": "24T6@250 mm", "s": None}, "24 legs"),
        ("gfrp_beam_aci", "slab", AS_DEEP_AS_A_BEAM, "has the shape of a beam"),
    ],
)
def test_what_cannot_be_true_is_doubted(name, case, changes, words):
    result = over(name, case, **changes)
    assert result.standing != "pass" and any(words in doubt for doubt in result.doubts)


def test_the_weight_of_a_heavy_fabric_clears_the_doubt():
    heavy = over(FLEXURE, "t_beam", t_f="0.5 mm", n_plies=1, areal_weight="900 g/m2")
    assert heavy.doubts == ()


def test_a_strength_for_each_unit_of_width_is_divided_by_the_ply():
    glass = {"E_f": "30 kN/mm2", "t_f": "1.3 mm"}
    per_width, stress = (
        over(FLEXURE, "t_beam", f_fu_star=x, **glass) for x in ("520 kN/m", "400 MPa")
    )
    assert per_width.f_fu.to("MPa") == pytest.approx(stress.f_fu.to("MPa"))


@pytest.mark.parametrize(
    ("name", "case"),
    [
        (FLEXURE, "t_beam"),
        (SHEAR, "case_study_sheet"),
        ("column_jacket", "square_column"),
        (NAME, "three_spans"),
        ("gfrp_beam_aci", "floor_beam"),
    ],
)
def test_concrete_is_given_by_its_cylinders(name, case):
    by_class, by_stress = (over(name, case, f_c=x) for x in ("C28/35", "28 MPa"))
    assert by_class.to_dict()["results"] == by_stress.to_dict()["results"]
    with pytest.raises(frpbook.InputError, match=r"cube strength.*write 28 MPa"):
        over(name, case, f_c="M35")


@pytest.mark.parametrize(
    ("name", "case"), [("gfrp_beam_aci", "us_floor_beam"), ("gfrp_beam_ehe", "us_floor_beam")]
)
def test_a_gfrp_bar_may_be_given_by_its_size(name, case):
    by_size = over(name, case, d_b="#7", A_bar="#7")
    assert by_size.checks == over(name, case, d_b="0.875 in", A_bar="0.6 in2").checks


def test_advice_on_a_us_member_is_in_us_units():
    with pytest.raises(frpbook.InputError, match=r'"4000 psi".* to 17\.4 ksi'):
        over(FLEXURE, "us_laminates", f_c="4000")


def test_a_member_refuses_an_area_per_metre():
    with pytest.raises(frpbook.InputError, match=r"row 1.*diameter"):
        frpbook.calculate(NAME, **BEAM | {"bars": [row("bottom", "5.65 cm2/m")]})


def test_factored_moments_alone_check_the_strength_and_leave_the_rest_not_made():
    alone = {"M_DL": None, "M_LL": None, "M_u_given": "556 kN*m", "M_install": "170 kN*m"}
    result, whole = over(FLEXURE, "t_beam", **alone), over(FLEXURE, "t_beam")
    assert result.util_strength == pytest.approx(whole.util_strength)
    unmade = [check.name for check in result.checks if check.status == "not checked"]
    assert result.standing == "incomplete" and "Strengthening limit" in unmade
