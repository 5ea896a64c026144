"""The bill as a spreadsheet. Numbers stay numbers, with their unit in the heading."""

import io
from collections.abc import Sequence
from typing import Any

from frpbook.drawing.cutting import cutting_list
from frpbook.drawing.issue import Drawing
from frpbook.drawing.measures import FOOT, INCH, POUND
from frpbook.drawing.quantities import Bill, bill_of, merged_bill
from frpbook.drawing.tables import PLACES
from frpbook.tablefile.writing import as_csv, xlsx_cell

Rows = list[list[Any]]
ALL = "All members"
_UNITS = {
    "SI": {"size": ("mm", 1), "length": ("m", 1e3), "area": ("m2", 1e6), "mass": ("kg", 1)},
    "US": {
        "size": ("in", INCH),
        "length": ("ft", FOOT),
        "area": ("ft2", FOOT**2),
        "mass": ("lb", POUND),
    },
}


class _Units:
    def __init__(self, system: str) -> None:
        self._units = _UNITS[system]

    def heading(self, name: str, kind: str) -> str:
        return f"{name} [{self._units[kind][0]}]"

    def number(self, value: float | None, kind: str) -> float | None:
        return None if value is None else round(value / self._units[kind][1], 4)


def _bill_header(units: _Units) -> list[str]:
    name = units.heading
    return [
        *("Member", "Product", name("Width", "size"), "Pieces", name("Length", "length")),
        *(name("Area", "area"), "Rolls or coils", name("Roll width", "size")),
        *(name("To order", "length"), name("Resin", "mass"), "Cost", "Status"),
    ]


def _bill_rows(member: str, bill: Bill, status: str, units: _Units) -> Rows:
    number = units.number
    rows: Rows = [
        [
            *(member, row.material.name, number(row.width, "size"), row.pieces),
            *(number(row.length, "length"), number(row.area, "area"), row.rolls),
            *(number(row.roll_width, "size"), number(row.to_order, "length")),
            *(number(row.resin, "mass"), None if row.cost is None else round(row.cost, 2), status),
        ]
        for row in bill.rows
    ]
    if bill.rows and bill.cost is not None:
        rows.append([member, "Total", *[None] * 8, round(bill.cost, 2), status])
    return rows


def _cutting_rows(drawings: Sequence[Drawing], units: _Units) -> Rows:
    sizes = [units.heading(name, "size") for name in ("Width", "Length", "Start")]
    rows: Rows = [["Member", "Mark", "Place", "Product", "Ply", "Pieces", *sizes]]
    for drawing in drawings:
        for cut in cutting_list(drawing.works):
            row = [drawing.title.member, cut.mark, PLACES[cut.place], cut.material.name]
            numbers = (units.number(x, "size") for x in (cut.width, cut.length, cut.start))
            rows.append([*row, cut.ply or "all", cut.count * drawing.count, *numbers])
    return rows


def tables(drawings: Sequence[Drawing], job_stamp: str | None = None) -> dict[str, Rows]:
    """By the name of each sheet. With a `job_stamp`, the bill is for all members together."""
    units = _Units(drawings[0].units)
    header = _bill_header(units)
    each = [
        row
        for x in drawings
        for row in _bill_rows(x.title.member, bill_of(x.works, x.count), x.stamp or "PASS", units)
    ]
    sheets = {"Bill": [header, *each]}
    if job_stamp is not None:
        whole = merged_bill((drawing.works, drawing.count) for drawing in drawings)
        together = _bill_rows(ALL, whole, job_stamp or "PASS", units)
        sheets = {"Bill": [header, *together], "By member": [header, *each]}
    return sheets | {"Cutting list": _cutting_rows(drawings, units)}


def as_text(sheets: dict[str, Rows]) -> bytes:
    """One table: the bill, and under it any rows by member."""
    return as_csv([*sheets["Bill"], *sheets.get("By member", [])[1:]])


def as_xlsx(sheets: dict[str, Rows]) -> bytes:
    from openpyxl import Workbook
    from openpyxl.utils import get_column_letter

    book, written = Workbook(write_only=True), io.BytesIO()
    for name, (header, *rows) in sheets.items():
        sheet = book.create_sheet(name)
        sheet.freeze_panes = "A2"
        for number, cells in enumerate(zip(header, *rows, strict=True), 1):
            longest = max(len(str(cell or "")) for cell in cells)
            sheet.column_dimensions[get_column_letter(number)].width = min(50, longest + 3)
        sheet.append([xlsx_cell(sheet, text, bold=True) for text in header])
        for row in rows:
            sheet.append([xlsx_cell(sheet, cell) for cell in row])
    book.save(written)
    return written.getvalue()
