"""U-wraps over the ends of a laminate, and the check of each end with or without them."""

from collections.abc import Iterator, Sequence
from math import ceil, floor
from typing import Any, NamedTuple

from frpbook.member.ends import STEP, End, end_of, plies_of
from frpbook.member.laminates import most_stressed
from frpbook.member.model import Model
from frpbook.member.pieces import Finding, Piece
from frpbook.member.records import LEFT, RIGHT, Extent
from frpbook.products import Product

MOST_PLIES = 10  # that a search tries, unless a product allows fewer
_SLACK = 1.0  # mm: a clamp that comes this near to an end, or to the next clamp, reaches it
_NEAR = 25.0  # mm: one that comes this near to an end was meant for it


def sizing(model: Model, piece: Piece, wrap: Product, plies: int) -> Any:
    """A clamp for the greatest force along a laminate. None if there can be no clamp."""
    if model.member.is_slab or piece.place == "top":
        return None
    station = most_stressed(model, model.survey(), piece)
    return station and model.sections.clamp(station.section, piece, station.loading, wrap, plies)


def clamps_for(model: Model, piece: Piece, wrap: Product, layout: Sequence[Piece]) -> list[Piece]:
    """Each from the end of the first ply, with the fewest plies that keep the two apart."""
    ends = [end_of(model, piece, way) for way in (LEFT, RIGHT)]
    ways = [end.way for end in ends if end and end.needs_clamp]
    if not ways:
        return []
    first_ply, clamps = plies_of(model, piece, layout)[0], []
    step = STEP if wrap.is_typed else model.code.placing.slit_step
    room = piece.extent.length / 2 if len(ways) == 2 else piece.extent.length - 2 * _NEAR
    for way in ways:
        outer = first_ply.edge(way)
        stagger = abs(outer - piece.extent.edge(way))
        most, chosen = step * floor((stagger + room) / step), None
        for plies in range(1, (wrap.most_layers or MOST_PLIES) + 1):
            if found := sizing(model, piece, wrap, plies):
                chosen = plies, step * ceil((stagger + found.w_anchor) / step)
                if chosen[1] <= most:
                    break
        if chosen and most > stagger:
            inner = outer - way * min(chosen[1], most)
            clamps.append(Piece("clamp", Extent(*sorted((outer, inner))), chosen[0], wrap))
    return clamps


class Clamping(NamedTuple):
    """An end, and what holds it down."""

    end: End
    governed_by: str = ""  # "length", "shear" or "clamp"
    clamp: Piece | None = None  # the one over the end of the outermost ply
    sizing: Any = None  # of that clamp; or, if it lacks one, of a clamp of one ply
    provided: float = 0  # inward of the outermost ply's end
    bare: float = 0  # of the first ply, outside the clamp


def _row_of_clamps(clamps: Sequence[Piece], first: Piece, way: int) -> list[Piece]:
    """A clamp, and those that abut it one after another, going one way."""
    row = [first]
    for clamp in sorted(clamps, key=lambda clamp: way * clamp.extent.start):
        if clamp not in row and abs(clamp.extent.edge(-way) - row[-1].extent.edge(way)) <= _SLACK:
            row.append(clamp)
    return row


def clamping_of(model: Model, end: End, layout: Sequence[Piece]) -> Clamping:
    piece, way, x = end.piece, end.way, end.x
    if not end.needs_clamp:
        return Clamping(end)
    clamps = [clamp for clamp in layout if clamp.place == "clamp"]
    inward = Extent(*sorted((x, x - way * _NEAR)))
    over = max(clamps, key=lambda clamp: clamp.extent.overlap(inward), default=None)
    if over is None or over.extent.overlap(inward) < 0:
        return Clamping(end, sizing=sizing(model, piece, model.member.stock.wraps[0], 1))
    needed = sizing(model, piece, over.product, over.n_plies)
    if needed is None:
        return Clamping(end)

    row, far = _row_of_clamps(clamps, over, -way), piece.extent.edge(-way)
    other_end = end_of(model, piece, -way)
    if other_end and other_end.needs_clamp and way * (row[-1].extent.edge(-way) - far) <= _NEAR:
        far = (x + far) / 2  # clamps that run from end to end give each a half
    provided, useful = 0.0, Extent(*sorted((x, far)))
    for clamp in row:
        if own := sizing(model, piece, clamp.product, clamp.n_plies):
            provided += max(0, clamp.extent.overlap(useful)) * needed.w_anchor / own.w_anchor
    outer = _row_of_clamps(clamps, over, way)[-1].extent.edge(way)
    bare = way * (plies_of(model, piece, layout)[0].edge(way) - outer)
    return Clamping(end, "", over, needed, provided, bare if bare > _SLACK else 0)


def check_ends(model: Model, piece: Piece, layout: Sequence[Piece]) -> Iterator[Finding]:
    """A clamp excuses high shear; and, at a face, a lack of length."""
    for way in (LEFT, RIGHT):
        end = end_of(model, piece, way)
        if end is None:
            continue
        clamping, sides = clamping_of(model, end, layout), {}
        if not (clamping.provided and end.at_face):
            sides["length"] = end.required, end.provided
        if clamping.provided:
            sides["clamp"] = clamping.sizing.w_anchor, clamping.provided
        else:
            sides["shear"] = end.shear, end.shear_limit
        findings = (
            Finding(
                "cut_off", piece.place, end.x, *pair, piece, clamping._replace(governed_by=rule)
            )
            for rule, pair in sides.items()
        )
        yield max(findings, key=lambda finding: finding.utilisation)
        if clamping.provided:
            is_bare = float(clamping.bare > 0)
            yield Finding("first_ply", piece.place, end.x, is_bare, 0, piece, clamping)
