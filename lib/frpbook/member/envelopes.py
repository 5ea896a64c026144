"""The worst that any pattern of live load can do at each section."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from frpbook.mechanics.frame import Floats
from frpbook.member.analysis import Analysis
from frpbook.member.records import SENSE
from frpbook.member.rules import Combinations


class Envelope(NamedTuple):
    """An effect in one sense. D has its sign, and L is the sum of the spans that add to it."""

    D: Floats
    L: Floats
    factored: Floats
    limit: Floats  # what must be carried with the FRP lost


class Moments(NamedTuple):
    """Those that stretch one face."""

    elastic: Envelope
    factored: Floats  # for strength, after any redistribution
    limit: Floats
    worse: Floats  # the greater factored moment, before or after it


class Demands:
    def __init__(
        self, analysis: Analysis, rules: Combinations, live_share: float, sustained: bool
    ) -> None:
        self.analysis, self.rules = analysis, rules
        self.live_share, self._sustained = live_share, sustained

    def envelope(self, cases: Floats, sense: int) -> Envelope:
        """`cases` has a row for the dead load, and one for the live load on each span."""
        D = sense * cases[0]
        L = self.live_share * np.maximum(0, sense * cases[1:]).sum(axis=0)
        return Envelope(D, L, self.rules.factored(D, L), self.rules.limit(D, L, self._sustained))

    def moments(self, x: Floats) -> dict[str, Moments]:
        versions = [effects.moment(x) for effects in self.analysis.versions]
        moments = {}
        for face, sense in SENSE.items():
            elastic = self.envelope(versions[0], sense)
            if len(versions) == 1:
                moments[face] = Moments(elastic, elastic.factored, elastic.limit, elastic.factored)
                continue
            lowered = self.envelope(versions[1], sense)
            factored, limit = lowered.factored, lowered.limit
            if face == "top":  # at no section does hogging fall by more than the share
                kept = 1 - self.analysis.redistribution
                factored = np.maximum(factored, kept * elastic.factored)
                limit = np.maximum(limit, kept * elastic.limit)
            moments[face] = Moments(
                elastic, factored, limit, np.maximum(factored, elastic.factored)
            )
        return moments

    def _worst(self, versions: list[Floats], senses: tuple[int, ...]) -> Envelope:
        """D and L are those of the greatest factored effect."""
        worst, *others = (self.envelope(cases, sense) for cases in versions for sense in senses)
        for other in others:
            kept = worst.factored >= other.factored
            worst = Envelope(
                np.where(kept, worst.D, other.D),
                np.where(kept, worst.L, other.L),
                np.maximum(worst.factored, other.factored),
                np.maximum(worst.limit, other.limit),
            )
        return worst

    def shears(self, x: Floats) -> Envelope:
        """As sizes."""
        return self._worst([effects.shear(x) for effects in self.analysis.versions], (1, -1))

    @cached_property
    def reactions(self) -> list[Floats]:
        """At each node: elastic, and then redistributed."""
        return [effects.reactions() for effects in self.analysis.versions]

    @cached_property
    def lifting(self) -> Envelope:
        """The pull on each node's support."""
        return self._worst(self.reactions, (-1,))

    @cached_property
    def joint_moments(self) -> Envelope:
        """The size of the moment that each node's support takes."""
        return self._worst([effects.joint_moments() for effects in self.analysis.versions], (1, -1))
