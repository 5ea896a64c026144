"""The path of the loads: seeded properties, the shipped job by hand, and what is doubted."""

import copy
import math
import random

import pytest
from calculator import audit
from floors import beam, column, floor, saved
from support import typeset

import frpbook
from frpbook.units.parsing import parse_quantity

SEEDS = range(4)


def size(text, unit="kN"):
    return parse_quantity(text).value.to(unit)


def seeded(seed):
    draw = random.Random(seed)
    spans = [round(draw.uniform(2, 3), 2) for _ in range(draw.randint(1, 3))]
    sizes = spans, round(draw.uniform(4, 6), 2), round(draw.uniform(0.5, 2.5), 2)
    return sizes, floor(*sizes, live=round(draw.uniform(2, 7), 1))


@pytest.fixture(scope="module")
def shipped():
    return frpbook.job("mill_street_b")


@pytest.mark.parametrize("seed", SEEDS)
def test_the_dead_load_that_reaches_the_ground_is_the_dead_load_put_in(seed, tmp_path):
    (spans, length, finishes), plan = seeded(seed)
    job = frpbook.job(saved(tmp_path, plan))
    slab = sum(spans) * length * (finishes + 24 * 0.13)
    beams = (len(spans) + 1) * length * 24 * 0.3 * 0.47
    girder = (sum(spans) + 1) * 24 * (0.3 * 0.62 + 0.13 * 1)
    columns = (len(spans) + 4) * 24 * 0.4 * 0.4 * 3
    lowest = [name for name in job.members if name.startswith("C") or name in ("G1", "G3")]
    reached = sum(size(job.members[name].inputs["P_DL"]) for name in lowest)
    assert reached == pytest.approx(slab + beams + girder + columns + 100, rel=1e-6)
    assert [x.member for x in job.supports if not x.taken] == lowest


@pytest.mark.parametrize("seed", SEEDS)
def test_each_resolved_case_runs_alone_to_the_same_results(seed, tmp_path):
    for result in frpbook.job(saved(tmp_path, seeded(seed)[1])).members.values():
        alone, in_job = (
            frpbook.calculate(result.workbook, **result.inputs).to_dict(),
            result.to_dict(),
        )
        assert [alone[x] for x in ("results", "tables", "verdict")] == [
            in_job[x] for x in ("results", "tables", "verdict")
        ]


@pytest.mark.parametrize("seed", SEEDS)
def test_the_order_of_the_members_changes_nothing(seed, tmp_path):
    plan = seeded(seed)[1]
    members = random.Random(seed).sample(list(plan["members"].items()), len(plan["members"]))
    first = frpbook.job(saved(tmp_path, plan)).to_dict()
    assert frpbook.job(saved(tmp_path, plan | {"members": dict(members)})).to_dict() == first


def test_both_shipped_revisions_get_a_clean_pass(shipped):
    for job in (shipped, frpbook.job("mill_street_a")):
        assert (job.standing, job.reasons) == ("pass", [])


def test_the_shipped_reactions_by_hand(shipped):
    def reaction(member, support):
        (row,) = (x for x in shipped.members[member].tables["reactions"] if x["support"] == support)
        return size(row["dead"]), size(row["live_max"])

    slab = 1.1 * (1.2 + 24 * 0.13) * 2.6, 1.2 * 7.5 * 2.6  # three equal spans
    secondary = (slab[0] + 24 * 0.25 * 0.47) * 3, slab[1] * 3
    own_weight = 24 * (0.4 * 0.67 + 1.9 * 0.13)
    main = 2 * secondary[0] + own_weight * 3.9, 2 * secondary[1]
    assert reaction("S1", "B") == pytest.approx(slab)
    assert reaction("SB1", "B") == pytest.approx(secondary)
    assert reaction("MB1", "A") == pytest.approx(main)

    P_DL = main[0] + 1150 + 300 + 24 * 0.45 * 0.4 * (2.8 + 4.3)
    inputs = shipped.members["C1"].inputs
    assert size(inputs["P_DL"]) == pytest.approx(P_DL)
    assert size(inputs["P_u"]) == pytest.approx(1.2 * P_DL + 1.6 * (main[1] + 330))


def test_the_shipped_columns_moment_and_its_magnifier_by_hand(shipped):
    # The main beam is a T of 1900 by 130 on a web of 400 by 670.
    areas, centres = (1900 * 130, 400 * 670), (65, 465)
    centre = sum(A * y for A, y in zip(areas, centres, strict=True)) / sum(areas)
    I_g = (1900 * 130**3 + 400 * 670**3) / 12
    I_g += sum(A * (y - centre) ** 2 for A, y in zip(areas, centres, strict=True))
    I_c, P, w = 450 * 400**3 / 12, 1.2 * 91.0512 + 1.6 * 140.4, 1.2 * 12.36
    fixed = 2 * P * 7.8 / 9 + w * 7.8**2 / 12
    below, above = 4 * I_c / 5100, 4 * I_c / 3600
    M_u = fixed * below / (below + above + 2 * I_g / 7800)

    result = shipped.members["C1"]
    P_u, EI = size(result.inputs["P_u"], "N"), 0.4 * 4700 * math.sqrt(28) * I_c / 2
    delta = 0.6 / (1 - P_u / (0.75 * math.pi**2 * EI / 4300**2))
    assert size(result.inputs["M_u"], "kN*m") == pytest.approx(M_u)
    assert (result.delta_ns, result.M_c.to("kN*m")) == pytest.approx((delta, delta * M_u))


@pytest.mark.parametrize("name", ["S1", "SB2", "MB1", "C1", "C3"])
def test_the_shipped_jobs_printed_lines_pass_the_calculator(shipped, name):
    result = shipped.members[name]
    redone, false, _ = audit(typeset(result.workbook, result.inputs)[1])
    assert redone > 10 and false == []


def changed(tmp_path, **members):
    plan = floor()
    for name, change in members.items():
        plan["members"][name] = plan["members"].get(name, {}) | change
    return frpbook.job(saved(tmp_path, plan))


def test_a_beam_that_bears_on_a_beam_stands_on_a_girder_that_must_hang_it(tmp_path):
    job = changed(tmp_path)
    assert {"at": "B", "kind": "girder"}.items() <= job.members["BA"].inputs["supports"][-1].items()
    assert any("hanger" in x for x in job.members["G"].requirements)


def test_wraps_that_meet_a_beam_are_to_be_laid_beside_it(tmp_path, shipped):
    assert not [x for x in shipped.members["MB1"].requirements if "No wrap" in x]
    plan = copy.deepcopy(shipped.plan.source)
    plan["members"]["MB1"]["bars"][2]["bars"] = "2Ø10@250 mm"
    requirements = frpbook.job(saved(tmp_path, plan)).members["MB1"].requirements
    assert [x for x in requirements if "W1 meets SB1 at 2.600 m" in x]


@pytest.mark.parametrize(
    ("members", "words"),
    [
        ({"BA": {"supports": [{"at": "B", "kind": "wall"}]}}, "wall"),
        ({"BA": {"right_end": "fixed"}}, "fixed"),
        ({"S": {"sustained_live": True, "long_term_limit": 0}}, "sustained"),
        ({"G1": {"b": "600 mm", "h": "600 mm"}}, "600 mm"),
        ({"G3": {"carries": [{"from": "G2"}, {"kind": "dead", "load": "900 N"}]}}, "its unit"),
        ({"S": {"spans": ["4 m", "1 m"]}}, "can lift off"),
    ],
)
def test_a_path_that_does_not_add_up_withholds_the_pass(tmp_path, members, words):
    job = changed(tmp_path, **members)
    assert job.standing != "pass" and any(words in reason for reason in job.reasons)


def test_a_frames_supports_are_checked_only_when_every_column_is_a_member(tmp_path, shipped):
    plan = copy.deepcopy(shipped.plan.source)
    del plan["members"]["C4"]
    plan["members"]["C2"]["carries"].pop(1)
    job = frpbook.job(saved(tmp_path, plan))
    (reason,) = (x for x in job.reasons if "Supports in bending" in x)
    assert job.standing == "incomplete" and reason.startswith("MB1") and "B" in reason


def test_an_error_stops_only_the_members_below_it(tmp_path):
    job = changed(
        tmp_path, BA={"w_wrap": "150 mm", "cover": "140 mm", "h": "250 mm", "h_f": "260 mm"}
    )
    assert set(job.errors) == {"BA", "CA", "G", "G1", "G2", "G3"}
    assert set(job.members) == {"S", "BB", "BC", "CB", "CC"} and job.standing != "pass"


def test_members_that_wait_already_say_what_they_lack(tmp_path):
    plan = floor()
    members = plan["members"]
    members["S"]["h"] = "130"
    del members["BA"]["cover"], members["G1"]["d_prime"]
    faults = frpbook.job(saved(tmp_path, plan)).faults
    assert [x.split(":")[0] for x in faults] == ["S", "BA", "G1"]
    assert "cover" in faults[1] and "d_prime" in faults[2]


def test_a_bad_shared_value_is_named_once(tmp_path):
    plan = floor()
    plan["shared"]["exposure"] = "indoors"
    (fault,) = frpbook.job(saved(tmp_path, plan)).faults
    assert "[shared] exposure" in fault and all(name in fault for name in plan["members"])


def test_a_girder_with_no_floor_of_its_own_needs_no_tributary_width(tmp_path):
    plan = floor()
    said = frpbook.job(saved(tmp_path, plan)).members["G"]
    del plan["members"]["G"]["tributary_width"]
    assert dict(frpbook.job(saved(tmp_path, plan)).members["G"]) == dict(said)


def test_count_multiplies_the_bill(tmp_path):
    loads = [{"kind": "dead", "load": "20 kN/m"}, {"kind": "live", "load": "30 kN/m"}]
    plan = {"shared": floor()["shared"]}
    once, thrice = (
        frpbook.job(
            saved(
                tmp_path,
                plan | {"members": {"B": beam([6], loads, tributary_width=None, count=count)}},
            )
        )
        for count in (1, 3)
    )
    assert [3 * x.pieces for x in once.bill.rows] == [x.pieces for x in thrice.bill.rows] != []


def test_every_fault_of_a_file_is_named_at_once(tmp_path):
    plan = floor()
    plan["shared"]["f_ck"] = "25 MPa"
    members = plan["members"]
    members["S"]["loads"] = ["finishes", "ofice"]
    members["BA"]["loads"] = [{"from": "S9", "support": "A"}]
    members["BB"]["loads"] = [{"from": "S", "support": "F"}]
    members["BC"]["h"] = "600"
    members["X"], members["Y"] = column({"from": "Y"}), column({"from": "X"})
    with pytest.raises(frpbook.InputError) as refusal:
        frpbook.job(saved(tmp_path, plan))
    lines = str(refusal.value).splitlines()
    for words in [
        ("f_ck",),
        ("S", "ofice", "office"),
        ("BA", "S9"),
        ("BB", "F"),
        ("BC", "h", "600 mm"),
        ("X", "Y", "circle"),
    ]:
        assert any(all(word in line for word in words) for line in lines), (words, lines)
