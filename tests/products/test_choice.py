"""The member's search over products: seeded properties, and the members that prompted it."""

import random
from collections import Counter
from functools import cache
from itertools import product as every

import pytest
from members import NAME, loads, metres, model_of, row, run
from sold import A_BEAM, A_SECONDARY, A_SLAB, CURED, FABRIC, PLATE, STRIP, with_products
from support import numbers

import frpbook
from frpbook.member.checks import Assessment
from frpbook.member.clamps import clamps_for
from frpbook.member.design import needs
from frpbook.member.ends import cut_to_length
from frpbook.member.layout import layout_rows
from frpbook.member.pieces import Piece, in_order
from frpbook.units import mm
from frpbook.units.parsing import parse_quantity

SEEDS = range(10)
EDGE_AND_GAP = {"plate": (25, 10), "fabric": (15, 0)}


def size(text, unit=mm):
    return round(parse_quantity(text).value.to(unit), 6)


def laminates_of(result):
    return [x for x in result.tables["layout"] if x["place"] in ("bottom", "top")]


@cache
def member(seed, most_spans=2):
    """The first of a seeded series that needs laminates, and passes with them."""
    draw = random.Random(seed)
    while True:
        spans = [draw.choice([5, 5.5, 6, 6.5]) for _ in range(draw.randint(1, most_spans))]
        bars = [row("bottom", "3Ø20"), row("top", "4Ø20"), row("stirrups", "2Ø8@225 mm")]
        shape = {"b": "1000 mm", "b_w": f"{draw.choice([250, 300, 380])} mm", "h_f": "120 mm"}
        live = f"{draw.uniform(15, 36):.1f} kN/m"
        inputs = A_BEAM | shape | {"spans": metres(*spans), "bars": bars}
        priced = [
            x | {"price": round(x["price"] * draw.uniform(0.4, 2.5))}
            for x in (PLATE, FABRIC, CURED, STRIP)
        ]
        inputs = with_products(inputs | {"loads": loads("14 kN/m", live)}, priced, priced[1:3])
        result = run(inputs)
        if result.standing == "pass" and laminates_of(result):
            return inputs, result


@pytest.mark.parametrize("seed", SEEDS)
def test_every_piece_is_sold_and_fits_with_its_edge_distances(seed):
    inputs, result = member(seed)
    for piece in laminates_of(result):
        (sold,) = (x for x in inputs["laminates"] if x["name"] == piece["product"])
        count, widths = piece["count"], [*map(size, sold["widths"])]
        each = size(piece["w_f"]) / count
        if sold["kind"] == "fabric":
            assert (each % 50 == 0 or each in widths) and each <= max(widths)
        else:
            assert each in widths
        assert piece["n_plies"] <= {"plate": 2, "fabric": 5, "strip": 1}[sold["kind"]]
        if sold["kind"] == "strip":
            depth = 1.5 * each
            each, edge, gap = 3 * size(sold["thickness"]), 4 * depth, 2 * depth
            assert depth <= size(inputs["cover"]) - 5 and piece["place"] == "bottom"
        else:
            edge, gap = EDGE_AND_GAP[sold["kind"]]
        face = size(inputs["b_w"]) if piece["place"] == "bottom" else result.b_e.to(mm)
        assert count * each + (count - 1) * gap + 2 * edge <= face


def test_the_seeded_members_choose_several_products():
    chosen = {x["product"] for seed in SEEDS for x in laminates_of(member(seed)[1])}
    assert len(chosen) >= 3


@pytest.mark.parametrize("seed", SEEDS)
def test_a_chosen_layout_passes_when_it_is_given_back(seed):
    inputs, result = member(seed)
    again = run(inputs | {"layout": result.tables["layout"]})
    assert again.standing == "pass" and again.tables["bill"] == result.tables["bill"]
    assert numbers(again) == pytest.approx(numbers(result), rel=1e-6)


@pytest.mark.parametrize("seed", SEEDS)
def test_raising_a_products_price_never_makes_it_the_choice(seed):
    inputs, result = member(seed)
    before = {(x["place"], x["product"]) for x in laminates_of(result)}
    for name in ("Plate P", "Strip S", "Cured C"):
        dearer = {
            key: [x | {"price": 1.7 * x["price"]} if x["name"] == name else x for x in inputs[key]]
            for key in ("laminates", "wraps")
        }
        after = run(inputs | dearer)
        assert {(x["place"], name) for x in laminates_of(after) if x["product"] == name} <= before
        assert after.cost >= result.cost - 1e-6


@pytest.mark.parametrize("seed", SEEDS)
def test_the_bill_equals_the_cutting_list(seed):
    inputs, result = member(seed)
    prices = {x["name"]: x for x in inputs["laminates"]}
    pieces, lengths, cost = Counter(), Counter(), 0
    for cut in result.tables["cutting_list"]:
        key, sold = (cut["product"], size(cut["width"])), prices[cut["product"]]
        run_of = cut["count"] * size(cut["length"], "m")
        pieces[key] += cut["count"]
        lengths[key] += run_of
        measure = run_of if sold["kind"] == "strip" else run_of * key[1] / 1000
        cost += measure * sold["price"] + run_of * sold["fixing_price"]
    bill = {(x["product"], size(x["width"])): x for x in result.tables["bill"]}
    assert {key: x["pieces"] for key, x in bill.items()} == pieces
    assert {key: size(x["length"], "m") for key, x in bill.items()} == pytest.approx(lengths)
    assert result.cost == pytest.approx(cost) == sum(x["cost"] for x in bill.values())
    assert all(size(x["to_order"]) > 0 for x in bill.values())


@pytest.mark.parametrize("seed", range(5))
def test_brute_force_finds_no_cheaper_laminate_for_one_span(seed):
    """Every width, count and number of layers is cut to length, clamped, and checked in full."""
    inputs, result = member(seed, most_spans=1)
    model, passing = model_of(inputs), []
    (room,), stock = model.member.bays, model.member.stock
    weak = needs(model, "bottom", room)
    need = weak[0]._replace(end=weak[-1].end)
    webs = [x for x in result.tables["layout"] if x["place"] == "web"]
    wraps = [x for x in stock.wraps if not webs or x.name == webs[0]["product"]]
    for sold, wrap in every(stock.laminates, wraps):
        widths = range(50, 400, 50) if sold.kind == "fabric" else sold.widths
        counts = range(1, 3 if sold.kind == "fabric" else 7)
        for each, count, layers in every(widths, counts, range(1, sold.most_layers + 1)):
            if each * count > model.member.shape.b_w:
                continue
            piece = Piece("bottom", need, layers, sold, float(each * count), None, count)
            piece = cut_to_length(model, piece, room)
            layout = in_order([piece, *clamps_for(model, piece, wrap, [piece])])
            if not [x for x in Assessment(model, layout).failures if x.place != "web"]:
                passing.append(layout_rows(layout))
    results = [run(inputs | {"layout": [*rows, *webs]}) for rows in passing]
    costs = [x.cost for x in results if x.standing == "pass"]
    assert len(costs) > 3 and min(costs) == pytest.approx(result.cost)


def test_plates_that_do_not_fit_the_web_fail_and_a_wider_web_takes_them_side_by_side():
    narrow = frpbook.calculate(NAME, **with_products(A_SECONDARY, [PLATE], [CURED]))
    (option,) = (x for x in narrow.tables["options"] if x["place"] == "bottom")
    assert narrow.verdict == "fail" and "lexural strength" in option["fails"]
    assert any("no size that is sold" in note for note in narrow.notes)
    wide = run(with_products(A_SECONDARY | {"b_w": "350 mm"}, [PLATE], [CURED]))
    (piece,) = laminates_of(wide)
    assert wide.standing == "pass" and piece["n_plies"] == 1 and piece["count"] > 1


def test_no_option_has_a_cost_where_the_bare_member_breaks_its_limit():
    corroded = A_BEAM | {"damage": [{"place": "bottom", "loss": 0.55}]}
    result = run(with_products(corroded, [PLATE, FABRIC]))
    soffits = [x for x in result.tables["options"] if x["place"] == "bottom"]
    assert result.util_limit > 1 and len(soffits) == 2
    assert all(x["cost"] is None and x["fails"] for x in soffits)


def test_grooves_on_top_of_a_flange_fail_until_the_slabs_cover_is_given():
    bars = [row("bottom", "4Ø20"), row("top", "3Ø20"), row("stirrups", "2Ø10@150 mm")]
    shape = {"spans": metres(6, 6), "b": "1200 mm", "b_w": "300 mm", "h_f": "120 mm", "bars": bars}
    inputs = with_products(A_BEAM | shape | {"loads": loads("17 kN/m", "22 kN/m")}, [STRIP])
    designed = run(inputs)
    for result in (designed, run(inputs | {"layout": designed.tables["layout"]})):
        assert result.verdict == "fail" and any("Give slab_cover" in x for x in result.notes)
    assert run(inputs | {"slab_cover": "30 mm"}).verdict == "pass"


def test_a_complete_wrap_through_a_slab_is_in_strips_and_is_doubted_without_gaps():
    inputs = with_products(A_SECONDARY | {"b_w": "350 mm", "scheme": "complete"}, [PLATE])
    inputs["bars"] = [*inputs["bars"][:2], row("stirrups", "2Ø6@150 mm")]
    designed = run(inputs)
    layout = designed.tables["layout"]
    webs = [x for x in layout if x["place"] == "web"]
    assert (
        designed.standing == "pass" and all(size(x["s_f"]) > size(x["w_f"]) for x in webs) and webs
    )
    closed = run(inputs | {"layout": [x | {"s_f": x["w_f"]} if x in webs else x for x in layout]})
    assert closed.standing == "incomplete" and "cut the slab off" in closed.doubts[0]


def test_a_slab_gets_plates_at_a_spacing_and_their_count_over_the_floor():
    result = run(with_products(A_SLAB | {"slab_width": "9 m"}, [PLATE]))
    assert result.standing == "pass" and laminates_of(result)
    for piece, cut in zip(laminates_of(result), result.tables["cutting_list"], strict=True):
        spacing = size(piece["s_f"])
        assert spacing % 25 == 0 and spacing <= min(5 * 150, 3600 / 5)
        assert 9000 / spacing <= cut["count"] <= 9000 / spacing + 2


def test_with_a_price_missing_the_first_listed_that_passes_is_taken():
    inputs, _ = member(0)
    unpriced = [{x: y for x, y in CURED.items() if "price" not in x}, *inputs["laminates"][:2]]
    result = run(inputs | {"laminates": unpriced, "wraps": [FABRIC]})
    assert {x["product"] for x in laminates_of(result)} == {"Cured C"} and "cost" not in result
