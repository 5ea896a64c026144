"""One section, built both for frpbook and for the structuralcodes package."""

import math
from dataclasses import dataclass

from shapely import Polygon
from structuralcodes.geometry import SurfaceGeometry, add_reinforcement
from structuralcodes.materials import constitutive_laws as laws
from structuralcodes.materials.basic import GenericMaterial
from structuralcodes.sections import BeamSection

from frpbook.mechanics.curvature import Bending
from frpbook.mechanics.materials import FRP, ParabolaRectangle, Steel
from frpbook.mechanics.section import Layer, Section

PEAK, CRUSHING, E_S = 0.002, 0.0035, 200000


@dataclass
class Beam:
    """In N, mm and MPa, with steel at the top and bottom, and FRP below it."""

    b: float = 300
    b_w: float = 300
    h_f: float = 100
    h: float = 600
    f_c: float = 30
    f_y: float = 500
    A_s: float = 1200
    A_top: float = 300
    A_f: float = 150
    E_f: float = 165000
    epsilon_f: float = 0.008

    def depths(self):
        return 0.1 * self.h, 0.88 * self.h, 0.98 * self.h

    def section(self):
        steel, (top, bottom, frp) = Steel(E_S, self.f_y), self.depths()
        layers = {"top": Layer(self.A_top, top, steel), "steel": Layer(self.A_s, bottom, steel)}
        layers["frp"] = Layer(self.A_f, frp, FRP(self.E_f))
        return Section(self.b, self.b_w, self.h_f, **layers)

    def concrete(self):
        return ParabolaRectangle(self.f_c, PEAK)

    def ours(self):
        return Bending(self.section(), self.concrete(), CRUSHING, frp=self.epsilon_f)

    def theirs(self, integrator="marin"):
        def material(law):
            return GenericMaterial(density=1, constitutive_law=law)

        side = [(self.b / 2, 0), (self.b / 2, -self.h_f), (self.b_w / 2, -self.h_f)]
        side = [*(side if self.b != self.b_w else side[:1]), (self.b_w / 2, -self.h)]
        outline = Polygon([*((-x, y) for x, y in side), *reversed(side)])
        concrete = material(laws.ParabolaRectangle(self.f_c, -PEAK, -CRUSHING))
        steel = material(laws.ElasticPlastic(E_S, self.f_y, eps_su=1.0))
        frp = material(laws.Elastic(self.E_f, eps_u=self.epsilon_f))
        geometry = SurfaceGeometry(outline, concrete, concrete=True)
        areas = (self.A_top, self.A_s, self.A_f)
        for area, depth, kind in zip(areas, self.depths(), (steel, steel, frp), strict=True):
            geometry = add_reinforcement(geometry, (0, -depth), math.sqrt(4 * area / math.pi), kind)
        return BeamSection(geometry, integrator=integrator).section_calculator
