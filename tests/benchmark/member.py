"""A whole member: beside a frame program, at its largest, and with products."""

import json

import numpy as np
from tests.benchmark import measure
from tests.benchmark.measure import FRPBOOK
from tests.benchmark.report import aim, duration, head, outcome, row
from tests.frame_peer import Beam

import frpbook
from frpbook.mechanics.frame import Load
from frpbook.products import catalogue
from frpbook.sheet import quick

NAME = "member_strengthening"
PRICES = {"carbon_plate_165": 300, "carbon_plate_205": 420, "carbon_strip_160": 12}
PRICES |= {"carbon_fabric_230": 60, "carbon_fabric_82": 110}


def design(inputs):
    quick._memory.cache_clear()  # or no section would be worked a second time
    assert frpbook.calculate(NAME, **inputs).verdict == "pass"


def analyse_with_pynite():
    """The eight patterns of load on three spans, with their moments, shears and deflections."""
    beam = Beam((6000.0, 7000.0, 6000.0), ([], [], [], []))
    cases = {f"live {n}": [Load(beam.nodes[n], beam.nodes[n + 1], 30, 30)] for n in range(3)}
    patterns = {
        f"pattern {number}": {"dead": 1.2} | {f"live {n}": 1.6 for n in range(3) if number >> n & 1}
        for number in range(8)
    }
    model = beam.solved(cases | {"dead": [Load(0, 19000, 21, 21)]}, patterns)
    for span in model.members.values():
        for pattern in patterns:
            span.moment_array("Mz", 101, pattern)
            span.shear_array("Fy", 101, pattern)
            span.deflection_array("dy", 101, pattern)


def in_turn(*functions):
    """Their best times, taken alternately, so that a busy moment slows them all."""
    return np.min([[measure.call(x, 1) for x in functions] for _ in range(5)], axis=0)


def crowded(described):
    """200 rows each of bars and of loads, no two of which start or end together."""
    bars = [
        {"place": ("bottom", "top")[n % 2], "bars": "1Ø6"}
        | {"start": f"{0.3 + 0.081 * n:.3f} m", "end": f"{2.9 + 0.081 * n:.3f} m"}
        for n in range(200 - len(described["bars"]))
    ]
    loads = [
        {"kind": ("dead", "live")[n % 2], "load": "1.5 kN", "start": f"{0.31 + 0.093 * n:.3f} m"}
        for n in range(200 - len(described["loads"]))
    ]
    return described | {"bars": described["bars"] + bars, "loads": described["loads"] + loads}


def member(folder):
    described = frpbook.load_case(NAME, "three_spans")
    unsaid = described | {"supports": None}
    three, asked, peer = in_turn(
        lambda: design(described), lambda: design(unsaid), analyse_with_pynite
    )
    head("Work, warm", "Time", "Aim")
    row("PyNiteFEA analyses three spans under eight patterns", duration(peer), "none")
    aim("Three spans designed, fully described", three, peer)
    aim("The same, with the supports left unsaid", asked, 2 * min(three, peer))

    bars = [{"place": "bottom", "bars": "3Ø20"}, {"place": "top", "bars": "2Ø16+3Ø20"}]
    bars.append({"place": "stirrups", "bars": "2Ø8@200 mm"})
    spans = [f"{span} m" for span in (6, 7, 6.5, 6.8, 6.4, 7, 6.6, 5.9)]
    eight = described | {"spans": spans, "bars": bars}
    aim("Eight spans", measure.call(lambda: design(eight), 3), 4 * three)
    largest = measure.call(lambda: frpbook.calculate(NAME, **crowded(described)), 1)
    aim("200 rows each of bars and loads", largest, 16)

    priced = [dict(catalogue.named(name).table, price=price) for name, price in PRICES.items()]
    products = frpbook.load_case(NAME, "products") | {"laminates": priced[:4], "wraps": priced[3:]}
    aim("Four laminates and two wraps to choose from", measure.call(lambda: design(products), 3), 1)

    (folder / "products.json").write_text(json.dumps(products), "utf-8")
    head("Whole command", "Cost", "Aim")
    cost = measure.command([*FRPBOOK, "run", NAME, "products.json", "--drawings", "d.pdf"], folder)
    used = f"{duration(cost.seconds)}, {cost.megabytes:.0f} MB"
    row("The drawings of that member", used, f"3 s, {outcome(cost.seconds <= 3)}")
    cost = measure.command([*FRPBOOK, "run", NAME, "three_spans", "-o", "memo.pdf"], folder, 1)
    used = f"{duration(cost.seconds)}, {cost.megabytes:.0f} MB"
    row("The full PDF memo of three spans", used, f"400 MB, {outcome(cost.megabytes <= 400)}")
