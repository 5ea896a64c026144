"""A PASS for a beam with GFRP bars is the user's own beam's, and one that can be built."""

import random

import pytest
from support import numbers, typeset
from test_gfrp_beams import ACI, EDITIONS, EHE, random_beam, run

import frpbook
from frpbook import display, workbook
from frpbook.display import at_least, at_most
from frpbook.units import MPa, mm

BOTH = pytest.mark.parametrize("name", [EHE, ACI])
SETTINGS = {"edition", "w_c", "E_s", "span_ratio", "r_b_ratio", "w_lim", "k_creep"}
SETTINGS |= {"gamma_c", "gamma_f", "gamma_s", "project", "member"}


def floor(name, **changes):
    return run(name, "floor_beam", **changes)


def without(name, *left_out):
    case = frpbook.load_case(name, "floor_beam")
    return {key: x for key, x in case.items() if key not in left_out}


def check(result, name):
    return next(x for x in result.checks if x.name == name)


@BOTH
@pytest.mark.parametrize("case", ["floor_beam", "us_floor_beam"])
def test_a_shipped_beam_passes_outright_and_says_what_to_build(name, case):
    result = run(name, case, strict=True)
    assert (result.standing, result.reasons) == ("pass", ())
    assert "One layer of 4 ×" in result.provide[0]
    assert "stirrups at" in result.provide[1]
    assert all(x.demand is not None and x.limit is not None for x in result.checks)


@BOTH
def test_settings_and_inputs_that_play_no_part_may_be_left_out(name):
    idle = {"f_y", "A_s"} if name == ACI else set()
    result = frpbook.calculate(name, **without(name, *SETTINGS - {"edition"}, *idle))
    assert (result.standing, result.warnings) == ("pass", ())
    assert frpbook.calculate(name, **without(name, "psi_2") | {"w_L": "0 kN/m"}).standing == "pass"


def test_a_yield_stress_beside_gfrp_stirrups_is_no_slip():
    assert frpbook.calculate(ACI, **without(ACI, "A_s")).standing == "pass"


@pytest.mark.parametrize(
    ("name", "left_out", "assumed"),
    [(EHE, "eta_env", ["eta_env"]), (EHE, "A_s", ["A_s", "d_2"]), (ACI, "k_b", ["k_b"])],
)
def test_a_default_that_flatters_is_assumed(name, left_out, assumed):
    result = frpbook.calculate(name, **without(name, left_out))
    assert (result.standing, list(result.assumed)) == ("incomplete", assumed)


def test_a_beam_that_passes_only_on_the_laboratory_divisor():
    beam = without(EHE, "eta_env", "A_s", "w_c") | {"L": "4 m", "w_D": "28 kN/m", "w_L": "2 kN/m"}
    beam |= {"f_fk": "600 MPa", "l_a": "700 mm"}
    assert frpbook.calculate(EHE, **beam).standing == "incomplete"
    aged = frpbook.calculate(EHE, **beam, eta_env=1.43)
    assert (aged.standing, aged.util_creep) == ("fail", pytest.approx(1.34, abs=0.005))


def test_an_input_that_a_forgotten_switch_shuts_out_is_named():
    stirrups = frpbook.calculate(ACI, **without(ACI, "stirrup") | {"E_fv": "45 GPa"})
    assert (stirrups.standing, list(stirrups.unused)) == ("incomplete", ["E_fv"])
    assert "stirrup is steel" in stirrups.reasons[-1]
    for name in (EHE, ACI):
        loads = frpbook.calculate(name, L="6 m", w_D="20 kN/m", w_L="50 kN/m")
        assert list(loads.unused) == ["w_D", "w_L"]
        assert "loading is four_point" in loads.reasons[-1]


BRANCHES = [
    (EHE, "beam_1", {}),
    (EHE, "floor_beam", {}),
    (EHE, "floor_beam", {"A_s": "226 mm^2", "w_L": "0 kN/m"}),
    (ACI, "beam_1", {"stirrup": "none"}),
    (ACI, "floor_beam", {"stirrup": "steel", "f_y": "400 MPa"}),
    (ACI, "floor_beam", {"edition": "440.1R-03", "stirrup": "none"}),
    (ACI, "floor_beam", {"edition": "440.11-22", "f_fuv_star": "600 MPa"}),
]


@pytest.mark.parametrize(("name", "case", "changes"), BRANCHES)
def test_member_data_are_assumed_if_and_only_if_they_can_move_something(name, case, changes):
    book = workbook.load(name)
    sheet = book.run(frpbook.load_case(name, case) | changes)
    base, about = sheet.result, book.describe()[0]
    sizes = {x: sheet.variable(x) for x, kind in about.inputs.items() if hasattr(kind, "low")}
    # A zero or a null is a switch, and not a size that can be scaled.
    sizes = {x: size for x, size in sizes.items() if size and base.inputs[x] and x not in SETTINGS}
    if base.inputs.get("edition") == "440.1R-03":
        sizes.pop("k_b", None)  # its default is that edition's own
    same = sheet.rerun()
    moving = set()
    for key, size in sizes.items():
        moved = sheet.rerun(**{key: size + 1 if key in ("n_bars", "eta_env") else size * 0.98})
        if (numbers(moved), moved.provide) != (numbers(same), same.provide):
            moving.add(key)
    assumed = set(book.run(base.inputs | {"assumed": list(sizes)}).result.assumed)
    assert moving <= assumed
    # These matter at another value: the stirrup's lesser limit, and the spacing's own doubt.
    assert assumed - moving <= {"E_fv", "f_fuv_star", "s_bar"}


def test_the_live_load_adds_more_than_its_share_of_the_deflection():
    x = numbers(floor(ACI))
    assert x["delta_L"] == pytest.approx(5.87, abs=0.005)
    assert x["delta_D"] == pytest.approx(numbers(floor(ACI, w_L="0 kN/m"))["delta"])
    old = floor(ACI, edition="440.1R-06", L="6.8 m", w_D="4 kN/m")
    assert old.delta_L / old.delta == pytest.approx(8 / 16.125)
    assert any("only the live load's share" in doubt for doubt in old.doubts)


@BOTH
@pytest.mark.parametrize(
    ("changes", "failing", "by_hand"),
    [
        ({"d": "539 mm"}, "Cover to the bars", 20 / 1),
        ({"n_bars": 20}, "Width for the bars", 41 * 20 / 300),
        ({"n_bars": 8}, "Width for the bars", 17 * 20 / 300),
    ],
)
def test_a_beam_that_cannot_be_built_fails(name, changes, failing, by_hand):
    result = floor(name, **changes)
    assert result.standing == "fail"
    assert check(result, failing).utilisation == pytest.approx(by_hand)


@BOTH
def test_a_beam_that_is_only_tight_passes_with_a_warning(name):
    tight = floor(name, d="520 mm", n_bars=7, **({"s_bar": "40 mm"} if name == ACI else {}))
    assert tight.standing == "pass"
    assert [warning.split()[1] for warning in tight.warnings] == ["clear", "gap"]


@pytest.mark.parametrize(("name", "share"), [(EHE, "V_su"), (ACI, "V_f")])
def test_stirrups_that_a_crack_can_miss_carry_nothing(name, share):
    heavy = {"A_v": "600 mm^2"}
    assert numbers(floor(name, s_v="490 mm", **heavy))[share] > 100
    missed = floor(name, s_v="491 mm", **heavy)
    assert (numbers(missed)[share], missed.standing) == (0, "fail")
    x = numbers(run(name, s_v="300 mm"))
    assert x["V_u_k" if name == EHE else "V_n"] == pytest.approx(
        1.5 * x["V_cu"] if name == EHE else x["V_c"]
    )


BARE = {"b": "900 mm", "w_D": "8 kN/m", "n_bars": 5, "s_bar": "45 mm", "A_v": "400 mm^2"}
DOUBTED = [
    ("round bar", {"A_bar": "1256 mm^2"}),
    ("glass fibre", {"E_f": "200 GPa"}),
    ("lightweight", {"w_c": "18 kN/m^3"}),
    ("groups thousands", {"w_L": "1.200 kgf/m"}),
]


@pytest.mark.parametrize(
    ("name", "words", "changes"),
    [
        *((name, *doubted) for name in (EHE, ACI) for doubted in DOUBTED),
        (ACI, "do not fit in b", {"n_bars": 6}),
        (ACI, "do not fit in b", {"s_bar": "90 mm"}),
        (ACI, "width bare", BARE),
        (ACI, "not of its fibres", {"f_fu_star": "3400 MPa"}),
        (EHE, "top half", {"A_s": "226 mm^2", "d_2": "480 mm"}),
        (EHE, "no cover", {"A_s": "3000 mm^2", "d_2": "5 mm"}),
    ],
)
def test_inputs_that_do_not_agree_withhold_the_pass(name, words, changes):
    result = floor(name, **changes)
    assert result.standing == "incomplete"
    assert any(words in doubt for doubt in result.doubts)


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        (EHE, {"f_ck": "15 MPa"}),
        (EHE, {"f_ck": "60 MPa"}),
        (EHE, {"d_b": "50 mm"}),
        (EHE, {"A_v": "0 mm^2"}),
        (ACI, {"f_c": "15 MPa"}),
        (ACI, {"f_c": "20 MPa", "edition": "440.11-22"}),
        (ACI, {"stirrup": "steel", "edition": "440.11-22"}),
        (ACI, {"r_b_ratio": 2}),
        (ACI, {"L": "2 m"}),
    ],
)
def test_a_member_out_of_scope_is_not_told_to_give_another_value(name, changes):
    with pytest.raises(frpbook.InputError) as refusal:
        floor(name, **changes)
    assert "Give " not in str(refusal.value)


@BOTH
def test_a_slender_beam_must_be_held_sideways(name):
    assert not floor(name, b="100 mm").requirements
    assert "sideways every 4500 mm" in floor(name, b="90 mm").requirements[0]


def test_top_steel_that_is_counted_needs_close_stirrups():
    assert all(any("42.3.1" in note for note in run(name).notes) for name in (EHE, ACI))
    top = {"A_s": "226 mm^2", "d_2": "45 mm"}
    assert "stirrups at 179.9 mm" in floor(EHE, **top).warnings[0]
    assert floor(EHE, **top, s_v="175 mm").warnings == ()


@BOTH
def test_a_us_page_offers_us_bars_and_states_its_factors(name):
    sheet, blocks = typeset(name, frpbook.load_case(name, "us_floor_beam"))
    assert any("bars of size #" in note for note in sheet.result.notes)
    assert "144 in²/ft²" in str(blocks)
    assert "0.6299" not in str(blocks)


def test_sizes_to_build_are_rounded_to_the_safe_side():
    with display.shown_in("SI"):
        assert (at_most(199.99 * mm), at_least(200.01 * mm)) == ("199.9 mm", "200.1 mm")
        assert (at_most(200 * mm), at_least(60000 * MPa)) == ("200 mm", "60000 MPa")
    with display.shown_in("US"):
        assert (at_most(200 * mm), at_least(200 * mm)) == ("7.874 in", "7.875 in")


@BOTH
@pytest.mark.parametrize("seed", range(100, 124))
def test_the_bars_never_pass_their_strength_at_failure(name, seed):
    inputs, given = random_beam(name, seed)
    x = numbers(frpbook.calculate(name, **inputs))
    strength = (
        given["f_fk"] / inputs["eta_env"] / 1.2 if name == EHE else given["f_fu_star"] * x["C_E"]
    )
    assert given["E_f"] * x["epsilon_f"] <= strength * (1 + 1e-9)


@BOTH
@pytest.mark.parametrize("seed", range(101, 125, 2))
def test_more_live_load_never_lowers_the_governing_utilisation(name, seed):
    inputs, _ = random_beam(name, seed)
    if name == ACI:
        inputs["edition"] = EDITIONS[seed // 2 % 4]
    sheet, draw = workbook.load(name).run(inputs), random.Random(seed)
    cracking = 8 * sheet.result.M_cr / sheet.variable("L") ** 2
    loads = sorted(cracking * draw.uniform(0, 3) for _ in range(8))
    trials = [sheet.rerun(w_D=cracking / 10, w_L=w_L) for w_L in loads]
    # The checks of cover and fit take no load, and would hide a fall in the others.
    fixed = ("Cover to the bars", "Width for the bars", "Minimum reinforcement")
    worst = [max(c.utilisation for c in t.checks if c.name not in fixed) for t in trials]
    assert worst == sorted(worst)
