"""Whether a laminate fits the concrete, and the sizes of a product that are tried."""

import pytest
from members import metres, model_of
from sold import A_BEAM, A_SLAB, FABRIC, PLATE, STRIP, with_products

from frpbook.member.pieces import Piece
from frpbook.member.placing import (
    check_placing,
    clearances,
    deepest_groove,
    sizes_of,
    spread_of,
    widest_spacing,
)
from frpbook.member.records import Extent

MIDDLE = Extent(1000, 3000)
COLUMNS = [{"at": "all", "kind": "column", "breadth": "400 mm", "above": "yes"}]
FLANGED = A_BEAM | {"spans": metres(6, 6), "b": "700 mm", "b_w": "300 mm", "h_f": "120 mm"}


def offered(member, product):
    model = model_of(with_products(member, [product]) | {"layout": []})
    return model, model.member.stock.laminates[0]


def test_what_pieces_side_by_side_need():
    for product, size, needed in [
        (PLATE, 80, 2 * 80 + 10 + 2 * 25),
        (FABRIC, 100, 2 * 100 + 2 * 15),
        (STRIP, 10, 2 * 7.5 + 2 * 15 + 2 * 4 * 15),
    ]:
        assert clearances(*offered(A_BEAM, product), size).width_of(2) == needed


def test_every_count_of_a_sold_plate_that_fits_is_tried():
    model, plate = offered(A_BEAM, PLATE)
    tried = {
        (x.side_by_side, x.w_f / x.side_by_side) for x in sizes_of(model, "bottom", plate, MIDDLE)
    }
    most = {50: 4, 80: 2, 100: 2, 120: 2, 150: 1}  # on a soffit of 300 mm
    assert tried == {(count, size) for size in most for count in range(1, most[size] + 1)}


def test_a_groove_stops_short_of_the_stirrups_and_of_a_slabs_bars():
    model, strip = offered(FLANGED | {"cover": "25 mm"}, STRIP)
    assert (deepest_groove(model, "bottom"), deepest_groove(model, "top")) == (20, None)
    assert {x.w_f / x.side_by_side for x in sizes_of(model, "bottom", strip, MIDDLE)} == {10}
    assert deepest_groove(offered(FLANGED | {"slab_cover": "20 mm"}, STRIP)[0], "top") == 15


@pytest.mark.parametrize(
    ("count", "size", "fits"), [(2, 100, True), (2, 120, False), (1, 50, False)]
)
def test_half_the_plates_pass_each_side_of_a_column(count, size, fits):
    model, plate = offered(FLANGED | {"supports": COLUMNS}, PLATE)
    piece = Piece("top", Extent(4000, 8000), 1, plate, count * size, None, count)
    assert all(x.passes for x in check_placing(model, piece)) == fits


def test_a_laminate_on_the_soffit_cannot_pass_a_support():
    model, plate = offered(FLANGED, PLATE)
    piece = Piece("bottom", Extent(4000, 8000), 1, plate, 100, None, 1)
    assert [x.check for x in check_placing(model, piece) if not x.passes] == ["fit"]


def test_plates_on_a_slab_are_counted_over_the_floor_and_kept_inside_it():
    model, plate = offered(A_SLAB | {"slab_width": "1.5 m"}, PLATE)
    assert widest_spacing(model, MIDDLE) == min(5 * 150, 3600 / 5)
    assert spread_of(model, Piece("bottom", MIDDLE, 1, plate, 80, 500)) == (80, 500, 3, 500)
    closer = spread_of(model, Piece("bottom", MIDDLE, 1, plate, 80, 700))
    assert (closer.number, closer.laid_at) == (3, (1500 - 80 - 2 * 25) / 2)
