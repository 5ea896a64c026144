"""The works as tables of text, for the memo and the drawings alike."""

from collections.abc import Sequence
from typing import NamedTuple

from frpbook.drawing.cutting import JACKET_MARK, Cut, cutting_list
from frpbook.drawing.measures import (
    INCH,
    area_text,
    counted,
    dimension_text,
    is_us,
    length_text,
    mass_text,
    size_text,
    units_sentence,
)
from frpbook.drawing.quantities import Bill, BillRow
from frpbook.drawing.setting_out import from_face, strip_pitch
from frpbook.drawing.works import JacketWorks, Laminate, Material, MemberWorks, Works, Wrap
from frpbook.symbols import Verbatim

PLACES = {"bottom": "soffit", "top": "top", "web": "web", "clamp": "clamp", "jacket": "jacket"}
_FORMS = {
    "u_wrap": ("U-wrap", "U-wraps"),
    "complete": ("complete wrap", "complete wraps"),
    "two_sides": ("pair of side strips", "pairs of side strips"),
}
NOTHING = "–"


class Table(NamedTuple):
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    caption: str


def plies_text(count: int) -> str:
    return counted(count, "ply", "plies")


def width_text(material: Material, width: float) -> str:
    return ("Ø" if material.kind == "bar" else "") + dimension_text(width)


def laminate_text(laminate: Laminate) -> str:
    """Such as '2 plates 100 mm wide, 1 ply'."""
    kind, size = laminate.material.kind, size_text(laminate.width)
    pieces = counted(laminate.count, "band" if kind == "fabric" else kind)
    words = f"{pieces} Ø{size}" if kind == "bar" else f"{pieces} {size} wide"
    if laminate.spacing:
        words += f" at {size_text(laminate.spacing)} centres"
    if laminate.groove:
        return f"{words}, in {'a groove' if laminate.count == 1 else 'grooves'}"
    return f"{words}, {plies_text(len(laminate.plies))}"


def wrap_text(wrap: Wrap) -> str:
    """Such as '6 U-wraps 100 mm wide at 240 mm centres, 1 ply'."""
    plies, (one, several) = plies_text(wrap.n_plies), _FORMS[wrap.form]
    width = size_text(max(end - start for start, end in wrap.strips))
    if len(wrap.strips) == 1:
        return f"1 {one} {width} wide, {plies}"
    if wrap.spacing is None:
        return f"Continuous {several} with no gaps, {plies}"
    pitch = strip_pitch(wrap)
    centres = f"{size_text(pitch or wrap.spacing)} centres{'' if pitch else ' or closer'}"
    return f"{len(wrap.strips)} {several} {width} wide at {centres}, {plies}"


def _layout(piece: Laminate | Wrap) -> str:
    if isinstance(piece, Wrap):
        return wrap_text(piece)
    words = laminate_text(piece)
    if piece.groove:
        words += f" {size_text(piece.groove.width)} wide and {size_text(piece.groove.depth)} deep"
    return words + ("; on both sides of the column" if piece.clear else "")


def layout_table(works: Works) -> Table:
    """What each mark is. Marks that are alike share a row."""
    header, caption = ["Mark", "Place", "Product", "Layout"], "What to bond"
    if isinstance(works, JacketWorks):
        hoops = f"Hoops with no gaps, {plies_text(works.n_plies)}"
        return Table(
            header, [[JACKET_MARK, "jacket", Verbatim(works.material.name), hoops]], caption
        )
    alike: dict[tuple[str, str, str], list[str]] = {}
    pieces: list[Laminate | Wrap] = [*works.laminates, *works.wraps]
    for piece in pieces:
        key = PLACES[piece.place], piece.material.name, _layout(piece)
        alike.setdefault(key, []).append(piece.mark)
    rows = [
        [", ".join(marks), place, Verbatim(name), words]
        for (place, name, words), marks in alike.items()
    ]
    return Table(header, rows, caption)


def _ends(cut: Cut, works: MemberWorks) -> list[str]:
    """Of a laminate's ply; or of a whole run of wraps."""
    start, end = cut.start, cut.start + cut.length
    if cut.ply is None:
        end = next(wrap.end for wrap in works.wraps if wrap.mark == cut.mark)
    return [from_face(works.member, start), from_face(works.member, end)]


def cutting_table(works: Works) -> Table:
    header = ["Mark", "Place", "Ply", "Pieces", "Width", "Length"]
    caption = f"Cutting list. {units_sentence()} The fibres run along the length"
    rows = []
    for cut in cutting_list(works):
        row = [cut.mark, PLACES[cut.place], str(cut.ply or "all"), str(cut.count)]
        row += [width_text(cut.material, cut.width), dimension_text(cut.length)]
        rows.append(row if isinstance(works, JacketWorks) else row + _ends(cut, works))
    if isinstance(works, JacketWorks):
        return Table(header, rows, caption)
    size, name = dimension_text(10 * INCH if is_us() else 250), works.member.supports[0].name
    caption += f". {name} + {size} is that far to the right of the right face of support {name}"
    caption += f", and {name} − {size} to the left of its left face"
    return Table([*header, "From", "To"], rows, caption)


def _bill_width(row: BillRow) -> str:
    return ("Ø" if row.material.kind == "bar" else "") + size_text(row.width)


def _order(row: BillRow) -> str:
    supplied = row.material.supplied_length
    if row.rolls is None or supplied is None:
        return length_text(row.to_order)
    noun = {"fabric": "roll", "bar": "length"}.get(row.material.kind, "coil")
    words = f"{counted(row.rolls, noun)} of {length_text(supplied)}"
    if row.material.kind == "fabric" and row.roll_width:
        words += f", {size_text(row.roll_width)} wide"
    return words


def bill_table(bill: Bill, costs: bool = True) -> Table:
    """A column that no row has a value for is left out."""
    columns: dict[str, list[str]] = {
        "Product": [Verbatim(row.material.name) for row in bill.rows],
        "Width": [_bill_width(row) for row in bill.rows],
        "Pieces": [str(row.pieces) for row in bill.rows],
        "Length": [length_text(row.length) for row in bill.rows],
        "Area": [area_text(row.area) if row.area else NOTHING for row in bill.rows],
        "Order": [_order(row) for row in bill.rows],
        "Resin": [NOTHING if row.resin is None else mass_text(row.resin) for row in bill.rows],
    }
    if costs:
        columns["Cost"] = [NOTHING if x.cost is None else f"{x.cost:.2f}" for x in bill.rows]
    columns = {name: cells for name, cells in columns.items() if set(cells) != {NOTHING}}
    rows = [list(row) for row in zip(*columns.values(), strict=True)]
    if costs and len(rows) > 1 and bill.cost is not None:
        rows.append(["Total", *[""] * (len(columns) - 2), f"{bill.cost:.2f}"])
    caption = "Quantities. Length and area are as cut; what to order allows for waste"
    return Table(list(columns), rows, caption)
