"""One beam or braced frame, built both for frpbook and for PyNiteFEA. Floats in N and mm."""

from dataclasses import dataclass
from itertools import accumulate
from typing import ClassVar

from Pynite import FEModel3D

from frpbook.mechanics.frame import FIXED, FREE, Frame, Load


@dataclass
class Beam:
    """Each of `supports` is "free", "fixed", or its columns' (I_c, height); upward is positive."""

    spans: tuple
    supports: tuple
    loads: tuple = ()
    I_g: float = 8e9
    E: ClassVar[float] = 25000

    @property
    def nodes(self):
        return [0.0, *accumulate(self.spans)]

    def frame(self):
        def restraint(support):
            if isinstance(support, str):
                return {"free": FREE, "fixed": FIXED}[support]
            return sum(4 * I_c / abs(height) for I_c, height in support) / self.I_g

        return Frame(self.spans, tuple(map(restraint, self.supports)))

    def solved(self, cases, combinations=None):
        """PyNite's model, with the columns as members of their own."""
        model = FEModel3D()
        model.add_material("concrete", self.E, self.E / 2.4, 0.2, 0)
        model.add_section("beam", 2e5, self.I_g, self.I_g, self.I_g)
        for n, (x, support) in enumerate(zip(self.nodes, self.supports, strict=True)):
            model.add_node(f"node {n}", x, 0, 0)
            model.def_support(
                f"node {n}", True, support != "free", True, True, True, support == "fixed"
            )
            for I_c, height in () if isinstance(support, str) else support:
                name = f"column {n} {height}"
                model.add_node(name, x, height, 0)
                model.def_support(name, *[True] * 6)
                model.add_section(name, 2e5, I_c, I_c, I_c)
                model.add_member(name, f"node {n}", name, "concrete", name)
        for n in range(len(self.spans)):
            model.add_member(f"span {n}", f"node {n}", f"node {n + 1}", "concrete", "beam")
        for case, loads in cases.items():
            for load in loads:
                self._add(model, case, load)
        for name, factors in (combinations or {case: {case: 1} for case in cases}).items():
            model.add_load_combo(name, factors)
        model.analyze_linear(check_stability=False)
        return model

    def _add(self, model, case, load):
        for n, low in enumerate(self.nodes[:-1]):
            start, end = max(load.start, low), min(load.end, self.nodes[n + 1])
            if load.is_point and start == end:
                model.add_member_pt_load(f"span {n}", "Fy", -load.size, start - low, case)
                return
            if start < end:
                sizes = -load.at(start), -load.at(end)
                model.add_member_dist_load(f"span {n}", "Fy", *sizes, start - low, end - low, case)


def random_beam(draw):
    spans = [float(draw.randrange(3000, 9000, 50)) for _ in range(draw.randint(1, 5))]

    def columns():
        heights = draw.choice([[], [], [-3500], [-3000, 4200]])
        return [(draw.uniform(5e8, 8e9), height) for height in heights]

    supports = [columns() for _ in range(len(spans) + 1)]
    for place in (0, len(spans)):
        end = draw.choice(["as it is", "fixed", "cantilever"])
        if end == "fixed":
            supports[0 if place == 0 else -1] = "fixed"
        elif end == "cantilever":
            spans.insert(len(spans) if place else 0, float(draw.randrange(800, 2500, 50)))
            supports.insert(len(supports) if place else 0, "free")
    length = sum(spans)
    loads = [Load(0, length, 8, 8)]
    for _ in range(3):
        start, end = sorted(draw.uniform(0, length) for _ in "ab")
        loads.append(Load(start, end, draw.uniform(0, 40), draw.uniform(0, 40)))
        at, force = draw.uniform(0, length), draw.uniform(1e4, 1e5)
        loads.append(Load(at, at, force, force))
    return Beam(tuple(spans), tuple(supports), tuple(loads))
