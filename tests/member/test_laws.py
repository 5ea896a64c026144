"""Laws that need no method: seeded members, typed another way, made worse, and left alone."""

import random
from functools import cache
from itertools import combinations

import numpy as np
import pytest
from members import BEAM, failed, loads, metres, model_of, point, row, run
from support import numbers

from frpbook.units import mm
from frpbook.units.parsing import parse_quantity

SEEDS = range(10)
STRENGTH = {"Flexural strength", "Shear strength"}


def to_mm(text):
    return round(parse_quantity(text).value.to(mm), 6)


@cache
def ordinary(seed):
    """A floor beam of usual proportions, fully described, whose live load has risen."""
    draw = random.Random(seed)
    span, count = draw.choice([5, 5.5, 6, 6.5]), draw.randint(1, 3)
    spans = [round(span * draw.uniform(0.9, 1.1), 2) for _ in range(count)]
    bars = [row("bottom", "3Ø20" if count > 1 else "4Ø20"), row("top", "4Ø20")]
    bars.append(row("stirrups", draw.choice(["2Ø8@200 mm", "2Ø10@200 mm"])))
    shape = {"b": "1200 mm", "b_w": "300 mm", "h_f": "120 mm", "f_c": "30 MPa", "w_f_top": "600 mm"}
    member = BEAM | shape | {"spans": metres(*spans), "support_width": "400 mm", "bars": bars}
    member |= {"supports": [{"at": "all", "kind": "column", "above": "yes"}], "strict": True}
    live = round(26 * (6 / max(spans)) ** 2 * draw.uniform(0.85, 1.1), 2)
    member["loads"] = loads("17 kN/m", f"{live} kN/m")
    return member, live, sum(spans), run(member)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_sound_member_is_left_alone(seed):
    result = ordinary(seed)[-1]
    assert (result.standing, result.questions) == ("pass", ())
    assert len(result.warnings) <= 2


def test_most_of_those_members_do_need_frp():
    assert sum(bool(ordinary(seed)[-1].tables["layout"]) for seed in SEEDS) >= 7


@pytest.mark.parametrize("seed", SEEDS)
def test_one_row_of_load_and_two_that_abut_are_the_same(seed):
    member, _, length, whole = ordinary(seed)
    dead, live = member["loads"]
    at = f"{random.Random(seed).choice([0.4, length / 3, length - 0.5]):.2f} m"
    split = run(member | {"loads": [dead, live | {"end": at}, live | {"start": at}]})
    assert numbers(split) == pytest.approx(numbers(whole), rel=1e-4)
    assert split.tables["layout"] == whole.tables["layout"]


@pytest.mark.parametrize("seed", SEEDS)
def test_a_point_load_and_a_very_short_patch_are_the_same(seed):
    member, _, length, _ = ordinary(seed)
    at = random.Random(seed).choice([0.5, 1.3, 2.6, round(length - 0.55, 2)])
    patch = {"kind": "live", "load": "4000 kN/m"}
    patch |= {"start": f"{at - 0.005:.3f} m", "end": f"{at + 0.005:.3f} m"}
    first, second = (
        run(member | {"loads": [*member["loads"], x]}) for x in (point("live", "40 kN", at), patch)
    )
    assert first.standing == second.standing
    for name in ("M_u_sagging", "V_u", "ratio_flexure_0", "ratio_shear_0", "delta_L"):
        assert numbers(second)[name] == pytest.approx(numbers(first)[name], rel=2e-3)


@pytest.mark.parametrize("seed", SEEDS)
def test_with_the_layout_fixed_more_live_load_never_helps(seed):
    member, live, _, designed = ordinary(seed)
    given = member | {"layout": designed.tables["layout"], "strict": False}
    results = [
        run(given | {"loads": loads("17 kN/m", f"{live * x:.3f} kN/m")})
        for x in (1, 1.1, 1.25, 1.5, 2.5)
    ]
    fails = [bool(STRENGTH & set(failed(result))) for result in results]
    assert fails == sorted(fails) and (fails[0], fails[-1]) == (False, True)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_member_that_fails_gets_no_pass_by_saying_less(seed):
    member, _, _, designed = ordinary(seed)
    given = member | {"layout": designed.tables["layout"], "strict": False}
    bars = [*member["bars"][:2], row("stirrups", "2Ø6@250 mm")]
    for changes, said in [
        ({"bars": bars}, {"kind": "girder", "above": "no"}),
        ({"b": "700 mm"}, {"kind": "column", "above": "yes"}),
        ({}, {"kind": "wall", "above": "yes"}),
    ]:
        if run(given | changes | {"supports": [{"at": "all"} | said]}).verdict == "fail":
            for left_out in ["kind", "above"][: 1 + (said["above"] == "yes")]:
                less = {"at": "all"} | {x: y for x, y in said.items() if x != left_out}
                assert run(given | changes | {"supports": [less]}).standing != "pass", less


@pytest.mark.parametrize("seed", SEEDS)
def test_shorter_bars_corrosion_and_weaker_concrete_mend_no_failure_of_strength(seed):
    member, live, length, designed = ordinary(seed)
    given = member | {"layout": designed.tables["layout"], "strict": False}
    heavier = (given | {"loads": loads("17 kN/m", f"{live * x:.3f} kN/m")} for x in (1.1, 1.3, 2.5))
    failing = next(x for x in heavier if STRENGTH & set(failed(run(x))))
    bottom, *others = member["bars"]
    for worse in [
        {"bars": [bottom | {"start": "0.4 m", "end": f"{length - 0.4:.2f} m"}, *others]},
        {"damage": [{"place": x["place"], "loss": 0.15} for x in member["bars"]]},
        {"f_c": "24 MPa"},
    ]:
        assert STRENGTH & set(failed(run(failing | worse))), worse


@pytest.mark.parametrize("seed", SEEDS)
def test_statics_and_physics_hold(seed):
    member, _, length, result = ordinary(seed)
    dead = sum(parse_quantity(x["dead"]).value.to("kN") for x in result.tables["reactions"])
    assert dead == pytest.approx(length * (17 + 24 * (0.3 * 0.48 + 0.12 * 1.2)), rel=1e-4)

    model = model_of(member)
    EI = 4700 * 30**0.5 * model.sections.gross["bottom"].I_g
    middles = [np.array([sum(bay) / 2]) for bay in model.member.bays]
    uncracked = max(model.analysis.deflection(n, x).own[n + 1, 0] for n, x in enumerate(middles))
    assert result.delta_L.to(mm) >= uncracked / EI

    pieces = [(x["place"], to_mm(x["start"]), to_mm(x["end"])) for x in result.tables["layout"]]
    for place, start, end in pieces:
        assert any(room.start <= start < end <= room.end for room in model.member.rooms(place))
    for one, other in combinations(pieces, 2):
        assert one[0] != other[0] or one[2] <= other[1] or other[2] <= one[1]
