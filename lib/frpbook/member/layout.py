"""The rows of `layout`: reads a given one, and writes one that can be given back."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from frpbook.errors import InputError, quoted
from frpbook.member.design import needs
from frpbook.member.model import Model
from frpbook.member.pieces import Piece, in_order
from frpbook.member.placing import sold_widths
from frpbook.member.reading import extent_of
from frpbook.member.records import FACES, HAIR, Member
from frpbook.products import Product, catalogue
from frpbook.units import magnitude, mm

_SAME_WIDTH = 0.6  # mm: what rounding to another unit may change


def _require_face(member: Member, name: str, place: str, width: float) -> None:
    shape = member.shape
    face, most = ("b_w", shape.b_w) if place == "bottom" or not shape.h_f else ("b", shape.b)
    if width > most + HAIR:
        raise InputError(
            f"{name} = {width * mm} is wider than the {place} face. Give at most {face} = "
            f"{most * mm}."
        )


def require_widths(model: Model) -> None:
    """Refuse a typed laminate that is needed, and is wider than the concrete."""
    member, stock = model.member, model.member.stock
    for name, place, width in (("w_f", "bottom", stock.w_f), ("w_f_top", "top", stock.w_f_top)):
        is_needed = any(needs(model, place, room) for room in member.rooms(place))
        if stock.laminates[0].is_typed and is_needed:
            _require_face(member, name, place, width)


def _product(member: Member, row: Any, where: str) -> Product:
    is_laminate = row.place in FACES
    name, products = (
        ("laminates", member.stock.laminates) if is_laminate else ("wraps", member.stock.wraps)
    )
    names = "; ".join(product.name for product in products)
    if not row.product:
        if len(products) > 1:
            raise InputError(
                f"{where}: say which of the {name} it is. Give product, from: {names}."
            )
        return products[0]
    shipped = catalogue.named(row.product)
    for product in (product for product in products if not product.is_typed):
        if product == shipped or product.name.casefold() == row.product.casefold():
            return product
    choice = "" if products[0].is_typed else f", or give one of: {names}"
    raise InputError(f"{where}: product = {quoted(row.product)} is not in {name}. Add it{choice}.")


def is_sold(model: Model, piece: Piece) -> bool:
    """Fabric can be slit to any width, and laid edge to edge."""
    product = piece.product
    if product.is_typed or product.kind == "fabric":
        return True
    return any(abs(size - piece.one_width) <= _SAME_WIDTH for size in product.widths)


def _count(model: Model, product: Product, w_f: float, where: str) -> int | None:
    """The fewest plates, bars or strips of one size that make up a total width."""
    if product.is_typed or product.kind == "fabric":
        return None
    for size in reversed(sold_widths(model, product)):
        count = max(1, round(w_f / size))
        if abs(w_f / count - size) <= _SAME_WIDTH:
            return count
    sizes = ", ".join(str(size * mm) for size in product.widths)
    raise InputError(
        f"{where}: w_f = {w_f * mm} cannot be made of one size of {product.name}, which is sold "
        f"as {sizes}. Give count, and w_f as that many times a size."
    )


def _check_cells(member: Member, row: Any, where: str) -> None:
    place = row.place
    if member.is_slab and place not in FACES:
        raise InputError(f"{where}: a slab has no sides for a {place}. Remove this row.")
    required = {"w_f": place != "clamp"}
    if not member.is_slab:  # there, s_f makes w_f the width of one plate
        required["s_f"] = place == "web"
    if place not in FACES or row.s_f:
        required["count"] = False
    for name, is_required in required.items():
        if is_required == (row[name] is None):
            advice = "give" if is_required else "leave out"
            beside = " and a spacing s_f" if name == "count" and place in FACES else ""
            raise InputError(f"{where}: for place = {place}{beside}, {advice} {name}.")
    if row.s_f and row.s_f < row.w_f:
        raise InputError(
            f"{where}: the strips overlap. Give s_f of at least w_f, which is a continuous sheet."
        )


def _piece(model: Model, row: Any, where: str) -> Piece:
    member = model.member
    _check_cells(member, row, where)
    product, count = _product(member, row, where), row["count"]
    w_f, s_f = (size and round(magnitude(size), 6) for size in (row.w_f, row.s_f))
    if row.place in FACES and not s_f:
        _require_face(member, f"{where}: w_f", row.place, w_f)
        count = count or _count(model, product, w_f, where)
    if product.is_grooved and row.n_plies > 1:
        raise InputError(
            f"{where}: a groove holds one layer. Give n_plies = 1, and a larger count."
        )
    return Piece(row.place, extent_of(member, row, where), row.n_plies, product, w_f, s_f, count)


def read_layout(model: Model, rows: Sequence[Any]) -> tuple[Piece, ...]:
    pieces = [_piece(model, row, f"layout, row {n}") for n, row in enumerate(rows, 1)]
    numbered = sorted(enumerate(pieces, 1), key=lambda pair: (pair[1].place, pair[1].extent))
    for (first, one), (second, other) in pairwise(numbered):
        if one.place == other.place and one.extent.overlap(other.extent) > HAIR:
            raise InputError(
                f"layout, rows {first} and {second}: these {one.place} pieces overlap. Give one "
                "row with more plies, or move an end."
            )
    return in_order(pieces)


def layout_rows(layout: Sequence[Piece]) -> list[dict[str, Any]]:
    return [
        {
            "place": piece.place,
            "start": piece.extent.start * mm,
            "end": piece.extent.end * mm,
            "n_plies": piece.n_plies,
            "w_f": piece.w_f and piece.w_f * mm,
            "s_f": piece.s_f and piece.s_f * mm,
            "product": None if piece.product.is_typed else piece.product.name,
            "count": piece.count,
        }
        for piece in layout
    ]
