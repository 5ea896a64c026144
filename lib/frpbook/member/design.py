"""The search for a layout: the least FRP, or the cheapest of the products."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from math import floor, inf
from typing import NamedTuple

from frpbook.drawing import cost_of
from frpbook.member.checks import check_redistribution
from frpbook.member.clamps import MOST_PLIES, check_ends, clamps_for
from frpbook.member.ends import cut_to_length, rounded
from frpbook.member.laminates import check_laminate, counted_length
from frpbook.member.model import Model
from frpbook.member.pieces import Finding, Piece, governing, in_order
from frpbook.member.placing import SPACING_STEP, check_placing, sizes_of
from frpbook.member.records import HAIR, LEFT, RIGHT, Extent
from frpbook.member.works import cuts_of
from frpbook.products import Product

_BEYOND_HELP = ("limit", "shear_limit")  # the member must meet these without its FRP


class Rank(NamedTuple):
    """The least is the best."""

    amount: float  # the cost; or, with no prices, the volume of FRP
    layers: int
    pieces: int


def rank_of(model: Model, pieces: Sequence[Piece], by_price: bool) -> Rank:
    cuts = cuts_of(model, pieces)
    if by_price:
        amount = cost_of(cut for cut in cuts if cut.material.price is not None) or 0
    else:  # clamps are of another product, so they do not enter
        own = (cut for cut in cuts if cut.place != "clamp")
        amount = sum(x.total_length * x.width * (x.material.thickness or x.width) for x in own)
    layers = max((piece.n_plies for piece in pieces if piece.place != "clamp"), default=0)
    return Rank(round(amount, 6), layers, sum(cut.count for cut in cuts))


@dataclass(frozen=True)
class Option:
    """One product in one place, with any clamps."""

    place: str
    product: Product
    pieces: tuple[Piece, ...]
    fault: Finding | None = None  # why it does not pass

    def cost(self, model: Model) -> float | None:
        return cost_of(cuts_of(model, self.pieces))

    def why_it_fails(self, model: Model) -> Finding | None:
        """Its own fault; or else a limit that the bare member breaks under it."""
        if self.fault:
            return self.fault
        findings: list[Finding] = []
        for piece in self.pieces:
            if piece.is_laminate:
                findings += check_laminate(model, model.survey(), piece)
            elif piece.place == "web":
                findings += model.shearing().check_wrap(piece)
        return governing(x for x in findings if x.check in _BEYOND_HELP and not x.passes)


class Trial(NamedTuple):
    piece: Piece
    clamps: Sequence[Piece] = ()
    fault: Finding | None = None
    is_strong_enough: bool = True  # so that any fault is one of detailing

    @property
    def nearness(self) -> tuple[bool, bool, float]:
        """Of trials that all fail, the least is shown."""
        fault = self.fault
        is_spacing = fault is not None and fault.check == "spacing"
        return not self.is_strong_enough, is_spacing, round(fault.utilisation, 6) if fault else 0


def _first_fault(findings: Iterable[Finding]) -> Finding | None:
    return next((x for x in findings if not x.passes and x.check not in _BEYOND_HELP), None)


@dataclass(frozen=True)
class _Search:
    """For one product in one place. `wrap` is the fabric of any clamps."""

    model: Model
    place: str
    product: Product
    wrap: Product
    by_price: bool

    @property
    def _layers(self) -> range:
        most = 1 if self.product.is_grooved else self.product.most_layers or MOST_PLIES
        return range(1, min(most, MOST_PLIES) + 1)

    @property
    def _width_moves_ends(self) -> bool:
        """A bar's size sets its development length, and a laminate's width its clamps."""
        can_be_clamped = self.place == "bottom" and not self.model.member.is_slab
        return self.product.is_grooved or can_be_clamped

    def option(self) -> Option:
        """Pieces that would nearly meet are joined, and sized again."""
        model, trials = self.model, []
        least = self._least_wrap if self.place == "web" else self._least_laminate
        for room in model.member.rooms(self.place):
            laid: list[tuple[Trial, Extent]] = []
            for need in needs(model, self.place, room):
                trial = least(need, room)
                gap = model.code.ends.least_gap
                while laid and trial.piece.extent.start - laid[-1][0].piece.extent.end < gap:
                    need = Extent(laid.pop()[1].start, need.end)
                    trial = least(need, room)
                laid.append((trial, need))
            trials += [trial for trial, _ in laid]
        pieces = [trial.piece for trial in trials]
        if self.place == "bottom":  # again, as neighbours may have shortened their first plies
            pieces += [x for y in pieces for x in clamps_for(model, y, self.wrap, pieces)]
        fault = governing(trial.fault for trial in trials if trial.fault)
        return Option(self.place, self.product, tuple(pieces), fault)

    def _least_laminate(self, need: Extent, room: Extent) -> Trial:
        model, product = self.model, self.product
        sizes = sizes_of(model, self.place, product, need)
        pieces = (
            cut_to_length(model, Piece(self.place, need, layers, product, *size), room)
            for layers in self._layers
            for size in sizes
        )
        if product.is_typed:
            tried = []
            for piece in pieces:
                fault = _first_fault(check_laminate(model, model.survey(), piece))
                tried.append(Trial(piece, (), fault, fault is None))
                if fault is None:
                    break
            least = min(tried, key=lambda trial: trial.nearness)
            return least if least.fault else self._detailed(least.piece, need)
        ranked = [(rank_of(model, [piece], self.by_price), piece) for piece in pieces]
        return self._cheapest(sorted(ranked, key=lambda pair: pair[0]), need)

    def _cheapest(self, ranked: list[tuple[Rank, Piece]], need: Extent) -> Trial:
        """Clamps only add to a rank, so the search ends at the first laminate that costs more."""
        model, tried = self.model, []
        best: tuple[Rank, Trial] | None = None
        fitting = [pair for pair in ranked if not _first_fault(check_placing(model, pair[1]))]
        ill_anchored: set[int] = set()  # counts of layers whose ends fail, whatever the width
        for alone, piece in fitting or ranked[:1]:
            if best and alone >= best[0]:
                break
            if piece.n_plies in ill_anchored:
                continue
            fault = _first_fault(check_placing(model, piece)) if not fitting else None
            fault = fault or _first_fault(check_laminate(model, model.survey(), piece))
            trial = Trial(piece, (), fault, False) if fault else self._detailed(piece, need)
            tried.append(trial)
            if trial.fault and trial.fault.check == "cut_off" and not self._width_moves_ends:
                ill_anchored.add(piece.n_plies)
            if trial.fault is None:
                rank = rank_of(model, [piece, *trial.clamps], self.by_price)
                best = (rank, trial) if best is None or rank < best[0] else best
        return best[1] if best else min(tried, key=lambda trial: trial.nearness)

    def _detailed(self, piece: Piece, need: Extent) -> Trial:
        """A laminate that is strong enough, with its clamps, and any other fault that it has."""
        model = self.model
        clamps = clamps_for(model, piece, self.wrap, [piece]) if self.place == "bottom" else []
        turning = (
            check_redistribution(model, model.survey(), [piece]) if self.place == "top" else ()
        )
        fault = (
            _first_fault(check_placing(model, piece))
            or _first_fault(check_ends(model, piece, [piece, *clamps]))
            or _first_fault(finding for finding in turning if finding.piece)
            or _first_fault(_uncovered(model, piece, need))
        )
        return Trial(piece, clamps, fault)

    def _wraps(self, extent: Extent, layers: int) -> Iterator[Piece]:
        """The widest spacing first; the last is a continuous sheet."""
        width, h = self.model.member.stock.w_wrap, self.model.member.shape.h
        widest = SPACING_STEP * floor((width + h) / SPACING_STEP)
        for spacing in range(widest, floor(width + HAIR), -SPACING_STEP):
            yield Piece("web", extent, layers, self.product, width, float(spacing))
        yield Piece("web", extent, layers, self.product, width, width)

    def _least_wrap(self, need: Extent, room: Extent) -> Trial:
        """It runs d past the last section that needs it."""
        model, shearing = self.model, self.model.shearing()
        start, end = (
            rounded(model.member, x + way * shearing.survey.web_at(x - way * HAIR).d, way, room)
            for x, way in zip(need, (LEFT, RIGHT), strict=True)
        )
        tried, passing = [], []
        may_close_gaps = not (self.product.is_typed or model.member.wraps_pierce_slab)
        for layers in self._layers:
            too_wide = inf
            for piece in self._wraps(Extent(start, end), layers):
                if piece.has_gaps and (piece.s_f or 0) > too_wide + HAIR:
                    continue
                fault = _first_fault(shearing.check_wrap(piece))
                if fault is None:
                    passing.append(Trial(piece))
                    if piece.has_gaps and may_close_gaps:
                        # Whole rolls side by side may cost less to fix than many strips.
                        sheet = replace(piece, s_f=piece.w_f)
                        if _first_fault(shearing.check_wrap(sheet)) is None:
                            passing.append(Trial(sheet))
                    break
                tried.append(Trial(piece, (), fault, False))
                too_wide = fault.limit if fault.check == "spacing" else too_wide
            if passing and self.product.is_typed:
                return passing[0]
        if model.member.wraps_pierce_slab:  # a sheet with no gaps would cut the slab off
            passing = [trial for trial in passing if trial.piece.has_gaps] or passing
        if passing:
            return min(passing, key=lambda trial: rank_of(model, [trial.piece], self.by_price))
        return min(tried, key=lambda trial: trial.nearness)


def _uncovered(model: Model, piece: Piece, need: Extent) -> Iterator[Finding]:
    """A need that lies within l_df of an end, because a face cuts the laminate short."""
    survey, counted = model.survey(), counted_length(model, piece)
    bending = survey.bending[piece.place]
    for way in (LEFT, RIGHT):
        if way * (need.edge(way) - counted.edge(way)) > 0:
            number = survey.nearest(need.edge(way))
            demand = max(bending.demand[number], bending.strength[number] * (1 + 1e-6))
            x = float(survey.x[number])
            yield Finding("flexure", piece.place, x, float(demand), float(bending.strength[number]))


def needs(model: Model, place: str, room: Extent) -> list[Extent]:
    """The stretches that are too weak, and that have bars: no FRP can stand in for those."""
    survey = model.survey()
    if place == "web":
        weak, bare = model.shearing().weak(room), survey.web_strength
    else:
        weak, bare = survey.weak(place, room), survey.bending[place].bare
    return [need for need in weak if bare[survey.within(need)].any()]


class Design(NamedTuple):
    layout: tuple[Piece, ...]
    options: list[Option]  # each product in each place that needs FRP
    chosen: list[Option]


def _best(model: Model, choices: Sequence[Sequence[Option]], by_price: bool) -> Sequence[Option]:
    """The cheapest that passes; with no prices, the first. If none passes, the nearest to it."""
    passing = [choice for choice in choices if not any(option.fault for option in choice)]
    if not passing:
        return min(
            choices,
            key=lambda choice: sorted(
                (x.fault.utilisation for x in choice if x.fault), reverse=True
            ),
        )
    if not by_price or len(passing) == 1:
        return passing[0]
    return min(passing, key=lambda y: rank_of(model, [x for z in y for x in z.pieces], by_price))


def design(model: Model) -> Design:
    """The soffit takes one product throughout, the top one, and the wraps and clamps one."""
    stock = model.member.stock
    laminates_priced = all(product.price is not None for product in stock.laminates)
    wraps_priced = all(product.price is not None for product in stock.wraps)

    def laminates(place: str, wrap: Product) -> list[Option]:
        return [_Search(model, place, x, wrap, laminates_priced).option() for x in stock.laminates]

    def best_laminate(options: list[Option]) -> Option:
        return _best(model, [[option] for option in options], laminates_priced)[0]

    tops = laminates("top", stock.wraps[0])
    soffits, webs, pairs = {}, [], []
    for wrap in stock.wraps[:1] if model.member.is_slab else stock.wraps:
        soffits[wrap.name] = laminates("bottom", wrap)
        web = Option("web", wrap, ())
        if not model.member.is_slab:
            web = _Search(model, "web", wrap, wrap, wraps_priced).option()
        webs.append(web)
        pairs.append([best_laminate(soffits[wrap.name]), web])
    soffit, web = _best(model, pairs, wraps_priced)
    chosen = [soffit, best_laminate(tops), web]
    options = [x for x in (*soffits[web.product.name], *tops, *webs) if x.pieces]
    return Design(in_order(x for option in chosen for x in option.pieces), options, chosen)
