"""Made-up works of each kind, which need no workbook."""

from dataclasses import replace
from itertools import accumulate

from frpbook.drawing import (
    Bars,
    Damage,
    Existing,
    Groove,
    JacketWorks,
    Laminate,
    Material,
    MemberWorks,
    Section,
    ServiceLoad,
    Support,
    Wrap,
)

PLATE = Material(
    *("Plate 165", "plate", "carbon", 1.2, 165_000, 2700, 0.016, (50, 80, 100, 120), "laminate"),
    supplied_length=50_000,
    resin=6.5,
    price=300,
    fixing_price=10,
)
FABRIC = Material(
    *("Fabric 230", "fabric", "carbon", 0.166, 230_000, 3800, 0.015, (300, 600), "fibre"),
    supplied_length=50_000,
    resin=1,
    price=60,
)
ROD = Material("Rod 124", "bar", "carbon", 0, 124_000, 2070, 0.016, (6, 10), resin=0.3, price=9)
STRIP = Material("Strip 160", "strip", "carbon", 2.5, 160_000, 2800, 0.017, (15, 20))


def existing(spans, section, member_type="beam", free_end=False, **support):
    nodes = [0, *accumulate(spans)]
    length, held = nodes[-1], nodes[:-1] if free_end else nodes
    supports = [Support(name, x, **support) for name, x in zip("ABCDEFGHI", held, strict=False)]
    if member_type == "slab":
        bars = [Bars("bottom", "Ø10@200 mm", 0, length, 10, None, 200, 25)]
        over = [("Ø12@200 mm", 12, None, 200, 26)]
    else:
        bars = [
            Bars("bottom", "3Ø20", 0, length, 20, 3, None, 53),
            Bars("top", "2Ø16", 0, length, 16, 2, None, 51),
            Bars("stirrups", "2Ø8@200 mm", 0, length, 8, 2, 200),
        ]
        over = [("3Ø20", 20, 3, None, 53)]
    for x in nodes[1:-1]:
        bars += [Bars("top", text, x - 1500, x + 1500, *sizes) for text, *sizes in over]
    loads = [ServiceLoad("dead", 18, 0, length), ServiceLoad("live", 22.5, 0, length)]
    return Existing(member_type, spans, supports, section, bars, (), loads)


def stepped(start, end, count):
    return [(start + 150 * n, end - 150 * n) for n in range(count)]


def strips(start, count, pitch=240):
    return [(start + n * pitch, start + n * pitch + 100) for n in range(count)]


def frame(spans=(6000, 7000, 6000), free_end=False):
    """Plates below, fabric beside the columns, strips and clamps."""
    section = Section(1500, 300, 600, 120, 35)
    column = {"width": 400, "kind": "column", "breadth": 400, "above": "column"}
    member = existing(spans, section, free_end=free_end, **column)
    laminates, wraps = [], []
    for n, (left, right) in enumerate(member.bays[: -1 if free_end else None], 1):
        plies = stepped(left + 50, right - 700, 1 + n % 2)
        laminates.append(Laminate(f"B{n}", "bottom", PLATE, plies, 100, 2, edge=25, gap=10))
        wraps.append(Wrap(f"W{n}", "web", FABRIC, strips(right - 1300, 6), 1, spacing=250))
        wraps.append(Wrap(f"C{n}", "clamp", FABRIC, [(left + 50, left + 520)], 2))
    for n, support in enumerate(member.supports[1 : None if free_end else -1], 1):
        plies = stepped(support.x - 1900, support.x + 1700, 3)
        laminates.append(Laminate(f"T{n}", "top", FABRIC, plies, 250, 2, clear=400, edge=15))
    loads = [
        *member.loads,
        ServiceLoad("dead", 0, 1000, 5000, 12),
        ServiceLoad("dead", 45e3, 3000, 3000),
        ServiceLoad("live", 60e3, 3000, 3000),
    ]
    member = replace(member, loads=loads, damage=[Damage("bottom", 2000, 3500, 0.2)])
    return MemberWorks(member, laminates, wraps)


def beam():
    """One span on knife edges, with complete wraps."""
    member = existing([6000], Section(300, 300, 500, 0, 35))
    laminate = Laminate("B1", "bottom", FABRIC, stepped(300, 5700, 3), 250, edge=15)
    wraps = [
        Wrap("W1", "web", FABRIC, strips(0, 5), 2, "complete", 250),
        Wrap("W2", "web", FABRIC, strips(4900, 11, 100), 1, "complete"),
    ]
    return MemberWorks(member, [laminate], wraps, install_share=0.5)


def slab():
    member = existing([4000, 4000], Section(1000, 1000, 160, 0, 20), "slab", width=250, kind="wall")
    laminates = [
        Laminate("B1", "bottom", PLATE, [(300, 3300)], 50, 16, 450),
        Laminate("B2", "bottom", PLATE, [(4700, 7700)], 50, 12, 600),
        Laminate("T1", "top", PLATE, [(2700, 5300)], 80, 18, 400),
    ]
    return MemberWorks(member, laminates, slab_width=7200)


def grooves():
    member = existing([5000, 5000], Section(1200, 350, 550, 150, 35), width=300, kind="girder")
    rods = {"groove": Groove(15, 15), "edge": 60, "gap": 30}
    slots = {"groove": Groove(7.5, 22.5), "edge": 90, "gap": 45}
    laminates = [
        Laminate("B1", "bottom", ROD, [(150, 4400)], 10, 4, **rods),
        Laminate("T1", "top", STRIP, [(3400, 6600)], 15, 6, **slots),
    ]
    return MemberWorks(member, laminates)


def column(shape="rectangular", height=3200):
    corners = [(x, y) for x in (-140, 0, 140) for y in (-190, 190)]
    ring = [(140, 0), (70, 121), (-70, 121), (-140, 0), (-70, -121), (70, -121)]
    h, bars = (400, ring) if shape == "circular" else (500, corners)
    return JacketWorks(shape, 400, h, FABRIC, 4, height, 30, 150, bars, 25, "6Ø25")


ALL = {
    "beam": beam(),
    "frame": frame(),
    "eight_spans": frame((6000, 7000, 6500, 6800, 6400, 7000, 6600, 5900)),
    "cantilever": frame((6500, 2200), free_end=True),
    "slab": slab(),
    "grooves": grooves(),
    "column": column(),
    "round_column": column("circular", None),
    "no_frp": MemberWorks(beam().member),
}
