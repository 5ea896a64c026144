"""A layout as it goes to site: the records from which the drawings and the bill are made."""

from collections.abc import Sequence
from math import ceil

import numpy as np

from frpbook import drawing
from frpbook.member.ends import plies_of
from frpbook.member.model import Model
from frpbook.member.pieces import Piece, marks_of
from frpbook.member.placing import clearances, spread_of
from frpbook.member.records import HAIR, Extent, Member


def existing(member: Member) -> drawing.Existing:
    shape = member.shape
    supports = [
        drawing.Support(
            support.name,
            support.x,
            support.width,
            support.kind,
            support.standing_breadth or support.breadth,
            support.standing if support.standing in ("column", "wall") else "",
            member.end_at(support.node) == "fixed",
        )
        for support in member.supports
    ]
    bars = [
        drawing.Bars(x.place, x.text, *x.extent, x.diameter, x.count, x.spacing, x.depth or None)
        for x in member.bars
    ]
    damage = [drawing.Damage(row.place, *row.extent, row.loss) for row in member.damage]
    loads = [
        drawing.ServiceLoad(kind, x.size, x.start, x.end, x.size_end if x.gradient else None)
        for kind, rows in (("dead", member.dead), ("live", member.live))
        for x in rows
        if x.force
    ]
    section = drawing.Section(shape.b, shape.b_w, shape.h, shape.h_f, shape.cover, shape.b_e)
    kind = "slab" if member.is_slab else "beam"
    return drawing.Existing(kind, member.spans, supports, section, bars, damage, loads)


def _column_to_pass(model: Model, piece: Piece, first_ply: Extent) -> float:
    """Its breadth. Where it was not said whether one stands, room is left for one if it can be."""
    member, breadths = model.member, [0.0]
    for support in member.crossed(first_ply):
        if support.standing == "column":
            breadths.append(support.standing_breadth)
        elif support.standing is None and support.width and not (piece.count or 0) % 2:
            room = clearances(model, piece.product, piece.one_width)
            needed = 2 * room.width_of(piece.count // 2) if piece.count else piece.w_f or 0
            if needed <= member.shape.b_e - support.standing_breadth + HAIR:
                breadths.append(support.standing_breadth)
    return max(breadths)


def laminate(model: Model, piece: Piece, layout: Sequence[Piece], mark: str) -> drawing.Laminate:
    plies, product = plies_of(model, piece, layout), piece.product
    width, count, spacing, clear = piece.one_width, piece.count or 1, None, 0.0
    if model.member.is_slab:
        width, _, count, spacing = spread_of(model, piece)
    elif piece.place == "top":
        clear = _column_to_pass(model, piece, plies[0])
        if clear and piece.count is None:
            width, count = width / 2, 2
    groove = product.groove(width) if product.is_grooved else None
    _, edge, gap = clearances(model, product, width)
    return drawing.Laminate(
        mark, piece.place, product, plies, width, count, spacing, clear, groove, edge, gap
    )


def strips_of(member: Member, piece: Piece) -> list[tuple[float, float]]:
    """In each span that it covers: one at each end, and the rest evenly between."""
    strips = []
    for bay in (bay for bay in member.bays if bay.overlap(piece.extent) > 0):
        low, high = max(bay.start, piece.extent.start), min(bay.end, piece.extent.end)
        width = min(piece.one_width, high - low)
        count = ceil((high - low - width) / (piece.s_f or width) - 1e-9) + 1
        strips += [(x, x + width) for x in np.linspace(low, high - width, count).tolist()]
    return strips


def wrap(model: Model, piece: Piece, mark: str) -> drawing.Wrap:
    if piece.place == "clamp":
        return drawing.Wrap(mark, "clamp", piece.product, [piece.extent], piece.n_plies)
    return drawing.Wrap(
        mark,
        "web",
        piece.product,
        strips_of(model.member, piece),
        piece.n_plies,
        model.member.stock.scheme,
        piece.s_f if piece.has_gaps else None,
        # With typed numbers the maker is not known, so the notes ask for the maker's lap.
        lap=0 if piece.product.is_typed else drawing.Wrap.lap,
    )


def cuts_of(model: Model, pieces: Sequence[Piece]) -> list[drawing.Cut]:
    """As in the cutting list, for a search to compare costs by."""
    shape = model.member.shape
    section = drawing.Section(shape.b, shape.b_w, shape.h, shape.h_f)
    cuts: list[drawing.Cut] = []
    for piece in pieces:
        if piece.is_laminate:
            cuts += drawing.cutting.laminate_cuts(laminate(model, piece, pieces, ""))
        else:
            cuts += drawing.cutting.wrap_cuts(wrap(model, piece, ""), section)
    return cuts


def works_of(
    model: Model, layout: Sequence[Piece], calculation_only: Sequence[str] = ()
) -> drawing.MemberWorks:
    """`calculation_only` are the topics of the warnings that the site has no use for."""
    member, marks = model.member, marks_of(layout)
    wraps = (wrap(model, piece, mark) for piece, mark in marks.items() if not piece.is_laminate)
    return drawing.MemberWorks(
        existing(member),
        [
            laminate(model, piece, layout, mark)
            for piece, mark in marks.items()
            if piece.is_laminate
        ],
        [one for one in wraps if one.strips],
        member.install_share,
        member.stock.slab_width,
        member.stock.waste,
        calculation_only=calculation_only,
    )
