"""Whether a laminate fits the concrete, and the sizes of a product that could."""

from collections.abc import Iterator, Sequence
from math import ceil, floor, inf
from typing import NamedTuple

from frpbook.member.ends import plies_of
from frpbook.member.model import Model
from frpbook.member.pieces import Finding, Piece
from frpbook.member.records import HAIR, Extent, Support
from frpbook.products import Product

SPACING_STEP = 25  # mm
_MOST_GROOVES = 50  # that the flexure sheet takes


class Clearances(NamedTuple):
    taken: float  # of the surface, by one band, plate or groove
    edge: float
    gap: float

    def width_of(self, count: int) -> float:
        """What so many need, side by side."""
        return count * self.taken + (count - 1) * self.gap + 2 * self.edge


def clearances(model: Model, product: Product, size: float) -> Clearances:
    """Typed numbers have none: their width is the engineer's own."""
    rules = model.code.placing
    if product.is_typed:
        return Clearances(size, 0, 0)
    if not product.is_grooved:
        return Clearances(size, rules.edge[product.kind], rules.gap[product.kind])
    groove = product.groove(size)
    return Clearances(
        groove.width, rules.groove_edge * groove.depth, rules.groove_gap * groove.depth
    )


def deepest_groove(model: Model, place: str) -> float | None:
    """None on top of a flanged beam, until the cover to its slab's bars is given."""
    shape, covers = model.member.shape, [model.member.shape.cover]
    if place == "top" and shape.is_flanged:
        if shape.slab_cover is None:
            return None
        covers.append(shape.slab_cover)
    covers += [x.depth - x.diameter / 2 for x in model.member.bars if x.place == place]
    return min(covers) - model.code.placing.over_bars


def widest_spacing(model: Model, extent: Extent) -> float:
    """Of plates or bands on a slab. A cantilever counts as a span of twice its length."""
    member, rule = model.member, model.code.placing.slab_spacing
    spans = [
        length * (2 if member.is_cantilever(span) else 1)
        for span, length in enumerate(member.spans)
        if member.bays[span].overlap(extent) > 0
    ]
    return rule(member.shape.h, min(spans or member.spans))


class Spread(NamedTuple):
    """A laminate across a slab."""

    width: float  # of one band or plate
    spacing: float  # as it is checked
    number: int  # over the floor that is to be done; or else over the strip
    laid_at: float  # a little closer, if that keeps the outermost ones inside that floor


def spread_of(model: Model, piece: Piece) -> Spread:
    member = model.member
    strip, floor_width = member.shape.b, member.stock.slab_width
    if piece.s_f:
        width, spacing = piece.one_width, piece.s_f
    else:
        bands = piece.count or ceil(strip / widest_spacing(model, piece.extent) - 1e-9)
        width, spacing = (piece.w_f or 0) / bands, strip / bands
    count, laid_at = ceil((floor_width or strip) / spacing - 1e-9), spacing
    if floor_width and count > 1:
        room = clearances(model, piece.product, width)
        laid_at = min(spacing, (floor_width - room.taken - 2 * room.edge) / (count - 1))
    return Spread(width, spacing, count, laid_at)


def obstacles(model: Model, piece: Piece, layout: Sequence[Piece]) -> list[Support]:
    """The supports under a top laminate on which something is known to stand."""
    if piece.place != "top":
        return []
    crossed = model.member.crossed(plies_of(model, piece, layout)[0])
    return [support for support in crossed if support.standing in ("column", "wall")]


def _check_on_slab(model: Model, piece: Piece) -> Iterator[Finding]:
    place, x, spread = piece.place, piece.extent.start, spread_of(model, piece)
    room = clearances(model, piece.product, spread.width)
    if piece.s_f or piece.count:
        widest = widest_spacing(model, piece.extent)
        yield Finding("slab_spacing", place, x, spread.spacing, widest, piece)
    if not piece.product.is_typed:
        yield Finding("room", place, x, room.taken + room.gap, spread.laid_at, piece)
        if floor_width := model.member.stock.slab_width:
            yield Finding("room", place, x, room.width_of(spread.number), floor_width, piece)


def check_placing(model: Model, piece: Piece, layout: Sequence[Piece] = ()) -> Iterator[Finding]:
    member, place, (start, end) = model.member, piece.place, piece.extent
    bay = member.room_of(place, piece.extent)
    if place == "bottom" and (start < bay.start or end > bay.end):
        face = bay.end if end > bay.end else bay.start
        yield Finding("fit", place, face, end - start, bay.overlap(piece.extent), piece)
    if piece.product.is_grooved:
        depth = piece.product.groove(piece.one_width).depth
        yield Finding("groove", place, start, depth, deepest_groove(model, place) or 0, piece)

    width, count = member.shape.width_of(place), piece.count or 1
    if member.is_slab:
        yield from _check_on_slab(model, piece)
    elif not piece.product.is_typed:
        needed = clearances(model, piece.product, piece.one_width).width_of(count)
        yield Finding("room", place, start, needed, width, piece)
    for support in obstacles(model, piece, layout):
        needed, beside = piece.w_f or 0, width - support.standing_breadth
        if support.standing == "wall" or (piece.count and count % 2):  # half go on each side
            beside = 0
        elif not piece.product.is_typed:
            needed = 2 * clearances(model, piece.product, piece.one_width).width_of(count // 2)
        yield Finding("room", place, support.x, needed, max(0, beside), piece, support)


class Size(NamedTuple):
    """The fields of a `Piece` that say how wide it is."""

    w_f: float
    s_f: float | None = None
    side_by_side: int | None = None


def sold_widths(model: Model, product: Product) -> list[float]:
    """Fabric is slit from its rolls."""
    if product.kind != "fabric":
        return sorted(product.widths)
    step = model.code.placing.slit_step
    slit = (step * n for n in range(1, floor(max(product.widths) / step + 1e-9) + 1))
    return sorted({*slit, *product.widths})


def sizes_of(model: Model, place: str, product: Product, need: Extent) -> list[Size]:
    """Those to try. If none fits, the smallest, so that checking it says why."""
    member, stock = model.member, model.member.stock
    if product.is_typed:
        return [Size(stock.w_f if place == "bottom" else stock.w_f_top)]
    deepest = (deepest_groove(model, place) or 0) if product.is_grooved else inf
    widths = sold_widths(model, product)
    usable = [x for x in widths if deepest == inf or product.groove(x).depth <= deepest + HAIR]
    sizes: dict[tuple[float, ...], Size] = {}
    for width in usable:
        room = clearances(model, product, width)
        if member.is_slab:
            first = ceil(max(room.taken + room.gap, 2 * SPACING_STEP) / SPACING_STEP - 1e-9)
            for n in range(first, floor(widest_spacing(model, need) / SPACING_STEP + 1e-9) + 1):
                sizes[width, n] = Size(width, float(n * SPACING_STEP))
            continue
        count = 1
        while (
            room.width_of(count) <= member.shape.width_of(place) + HAIR and count <= _MOST_GROOVES
        ):
            # Of bands that add up to one width, the fewest serve; a column needs an even count.
            total = round(count * width, 6)
            key = (total, count % 2) if product.kind == "fabric" else (total, count)
            sizes[key] = Size(total, None, count)
            count += 1
    smallest = Size(widths[0], member.shape.b) if member.is_slab else Size(widths[0], None, 1)
    return list(sizes.values()) or [smallest]
