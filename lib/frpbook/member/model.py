"""A member under a design code. Variants of one member share all the work that they can."""

from collections.abc import Callable, Hashable
from dataclasses import replace
from functools import cached_property
from typing import Any, TypeVar

from frpbook.member.analysis import Analysis, frame_of
from frpbook.member.bars import Reinforcement, developed_bars
from frpbook.member.envelopes import Demands
from frpbook.member.memory import Memory
from frpbook.member.records import Member
from frpbook.member.rules import Code
from frpbook.member.sections import Materials, Sections
from frpbook.member.shear import Shearing
from frpbook.member.survey import Ground, Stations, Survey, plain_zones

Stage = TypeVar("Stage")


class Model:
    def __init__(self, member: Member, code: Code, memory: Memory | None = None) -> None:
        self.member, self.code, self._once = member, code, memory or Memory()

    def of(self, member: Member) -> "Model":
        return Model(member, self.code, self._once)

    def changed(self, **changes: Any) -> "Model":
        """With some fields of the member changed."""
        return self.of(replace(self.member, **changes))

    def _stage(self, make: Callable[..., Stage], *parts: Hashable) -> Stage:
        return self._once((make, *parts), lambda: make(*parts))

    @cached_property
    def steel(self) -> Reinforcement:
        member, rules = self.member, self.code.bars
        stirrups = tuple(group for group in member.bars if group.place == "stirrups")
        bars = developed_bars(member, rules)
        return self._stage(Reinforcement, bars, stirrups, member.damage, member.length, rules)

    @cached_property
    def sections(self) -> Sections:
        member = self.member
        materials = Materials(member.f_c, member.f_y, member.f_y_fire_share, member.stock.scheme)
        return self._stage(Sections, member.shape, materials, self.steel, self.code)

    @cached_property
    def analysis(self) -> Analysis:
        member = self.member
        frame = frame_of(member, self.sections.gross["bottom"].I_g)
        return self._stage(Analysis, frame, member.dead, member.live, member.redistribution)

    @cached_property
    def demands(self) -> Demands:
        share, sustained = self.member.live_share, self.member.sustained_live
        return self._stage(Demands, self.analysis, self.code.loads, share, sustained)

    @cached_property
    def _stations(self) -> Stations:
        member, demands, sections = self.member, self.demands, self.sections

        def make() -> Stations:
            zones = plain_zones(member.faces, demands, sections)
            plain = self.code.spans.plain_strength(member.f_c, member.shape.b_w, member.shape.h)
            return Stations(Ground(member.bays, demands, sections, zones, plain))

        return self._once((Stations, member.bays, demands, sections), make)

    def survey(self, more: tuple[float, ...] = ()) -> Survey:
        """`more` are sections to check besides the usual ones, such as the ends of the FRP."""
        return self._stage(Survey, self._stations, more)

    def shearing(self, more: tuple[float, ...] = ()) -> Shearing:
        survey = self.survey(more)
        girders = tuple(support.kind == "girder" for support in self.member.supports)
        return survey.once((Shearing, girders), lambda: Shearing(self.member, survey))
