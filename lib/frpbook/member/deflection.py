"""The deflection of each span. FRP is not counted in the stiffness."""

from statistics import fmean
from typing import NamedTuple

import numpy as np

from frpbook.mechanics.frame import FREE, Floats
from frpbook.member.model import Model
from frpbook.member.records import HAIR, SENSE

_POINTS = 201  # along a span


class Cracked(NamedTuple):
    """A section that enters a span's stiffness."""

    face: str
    x: float
    M_a: float
    M_cr: float
    I_g: float
    I_cr: float
    I_e: float


class Stiffness(NamedTuple):
    sections: list[Cracked]
    I_e: float


class Sag(NamedTuple):
    """One point under one load. Its deflections are those with the gross stiffness."""

    x: float
    M_l: float  # at the span's ends
    M_r: float
    simple: float  # of the span under its own loads, were it simply supported
    own: float  # with its end moments; for a cantilever, with its root held
    turned: float  # of a cantilever, as its root turns
    stiffness: Stiffness
    I_behind: float  # of the span that lets the root turn
    delta: float


class Deflection(NamedTuple):
    span: int
    loaded: list[int]  # the spans whose live load pushes this one down
    dead: Sag
    total: Sag  # under dead and live load
    live: Sag  # under the live load alone, with the stiffness of `total`
    rho_prime: float
    creep_factor: float

    @property
    def delta_L(self) -> float:
        """Without the second term, the dead load's lift of a tip would hide the live load's sag."""
        return max(0.0, self.total.delta - self.dead.delta, self.live.delta)

    @property
    def is_known(self) -> bool:
        """It is not if the span is cracked where no bars count."""
        return bool(self.total.stiffness.I_e and self.total.I_behind and self.dead.stiffness.I_e)


class _Span:
    def __init__(self, model: Model, span: int) -> None:
        self.model, self.span, self.frame = model, span, model.analysis.frame
        self.x = np.linspace(self.frame.nodes[span], self.frame.nodes[span + 1], _POINTS)
        inside = np.clip(self.x, self.x[0] + HAIR, self.x[-1] - HAIR)
        self.moments = model.analysis.elastic.moment(inside)
        self.moments[:, [0, -1]] = model.analysis.elastic.end_moments[:, span]
        self._inside = inside

    def stiffness(self, weights: Floats) -> Stiffness:
        """The mean of the sagging I_e and of the mean of the hogging ones."""
        moments, sections = weights @ self.moments, self.model.sections
        points = [] if self.frame.is_cantilever(self.span) else [("bottom", int(moments.argmax()))]
        for point, node in ((0, self.span), (_POINTS - 1, self.span + 1)):
            if self.frame.is_restrained(node):
                points.append(("top", point))
        cracked = []
        for face, point in points:
            M_a, gross = max(0.0, SENSE[face] * float(moments[point])), sections.gross[face]
            I_cr = sections.bare_at(face, float(self._inside[point])).I_cr
            I_e = self.model.code.spans.effective_inertia(M_a, gross.M_cr, gross.I_g, I_cr)
            cracked.append(Cracked(face, float(self.x[point]), M_a, *gross[:2], I_cr, I_e))
        faces = dict.fromkeys(section.face for section in cracked)
        means = [fmean(x.I_e for x in cracked if x.face == face) for face in faces]
        return Stiffness(cracked, fmean(means))


def deflection_of(model: Model, span: int) -> Deflection:
    frame, gross = model.analysis.frame, model.sections.gross["bottom"]
    here, is_cantilever = _Span(model, span), frame.is_cantilever(span)
    tip_is_left = frame.restraints[span] is FREE
    bent = model.analysis.deflection(span, here.x)
    whole = bent.own + bent.turned
    probe = (0 if tip_is_left else _POINTS - 1) if is_cantilever else _POINTS // 2

    dead = np.eye(len(whole))[0]
    live = model.member.live_share * (whole[:, probe] > 0) * (1 - dead)
    back = span + 1 if tip_is_left else span - 1
    has_back = is_cantilever and 0 <= back < len(frame.spans) and not frame.is_cantilever(back)
    behind = _Span(model, back) if has_back else None

    def sag(weights: Floats, cracked_by: Floats, point: int) -> Sag:
        stiffness = here.stiffness(cracked_by)
        I_behind = behind.stiffness(cracked_by).I_e if behind else gross.I_g
        simple, own, turned = (float(weights @ x[:, point]) / (gross.E_c * gross.I_g) for x in bent)
        delta = gross.I_g * (own / (stiffness.I_e or np.inf) + turned / (I_behind or np.inf))
        M_l, M_r = (weights @ here.moments[:, [0, -1]]).tolist()
        return Sag(float(here.x[point]), M_l, M_r, simple, own, turned, stiffness, I_behind, delta)

    def deepest(weights: Floats) -> int:
        """A span that only rises is followed where it rises most."""
        curve = weights @ whole
        if is_cantilever:
            return probe
        return int((curve if curve.max() > 1e-9 * abs(curve).max() else -curve).argmax())

    point = deepest(dead + live)
    rho_prime = _compression_ratio(model, span, tip_is_left)
    return Deflection(
        span,
        (np.flatnonzero(live) - 1).tolist(),
        sag(dead, dead, point),
        sag(dead + live, dead + live, point),
        sag(live, dead + live, deepest(live)),
        rho_prime,
        model.code.spans.creep_factor(rho_prime),
    )


def _compression_ratio(model: Model, span: int, tip_is_left: bool) -> float:
    """At mid-span, or at a cantilever's root."""
    member = model.member
    low, high = member.nodes[span : span + 2]
    if member.is_cantilever(span):
        section = model.sections.bare_at("top", high - HAIR if tip_is_left else low + HAIR)
        width = member.shape.b_w
    else:
        section, width = model.sections.bare_at("bottom", (low + high) / 2), member.shape.b_e
    return float(section.inputs["A_s_prime"] / (width * section.d)) if section.d else 0.0


def deflections(model: Model) -> list[Deflection]:
    spans = range(len(model.member.spans))
    return model.survey().once(("deflections",), lambda: [deflection_of(model, n) for n in spans])
