"""The table of marks, as CSV, TSV or XLSX. Text in it is never a formula."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from frpbook import files
from frpbook.marking.steps import BLANK, FOLLOWS, NOT_ASKED, RIGHT, UNREADABLE, WRONG, Step
from frpbook.tablefile.writing import write_text, xlsx_cell

HEADINGS = ["member", "mark", "out of", "first wrong step", "given", "expected"]
_FILLS = {RIGHT: "C6EFCE", FOLLOWS: "DDEBF7", WRONG: "FFC7CE", UNREADABLE: "FFE699"}


@dataclass
class Script:
    """A student's marked steps, in the workbook's order. One with an `error` has none."""

    student: str
    steps: list[Step] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    error: str = ""

    def row(self, names: Sequence[str]) -> list[Any]:
        statuses = {x.name: x.status for x in self.steps}
        asked = [x for x in statuses.values() if x != NOT_ASKED]
        marks = [sum(x in (RIGHT, FOLLOWS) for x in asked), len(asked)] if self.steps else ["", ""]
        first = next((x for x in self.steps if x.status == WRONG), Step("", ""))
        blank = ", ".join(x.name for x in self.steps if x.status == BLANK)
        said = [self.error, *self.remarks, *(x.remark for x in self.steps)]
        remarks = " ".join(filter(None, [*said, blank and f"Left blank: {blank}."]))
        each = (statuses.get(name, "") for name in names)
        return [self.student, *marks, first.name, first.given, first.expected, *each, remarks]


def _write_xlsx(path: Path, rows: list[list[Any]]) -> None:
    from openpyxl import Workbook
    from openpyxl.utils import get_column_letter

    book = Workbook(write_only=True)
    sheet = book.create_sheet("Marks")
    sheet.freeze_panes = "B2"
    for place, column in enumerate(zip(*rows, strict=True), 1):
        width = min(80, 3 + max(len(str(x)) for x in column))
        sheet.column_dimensions[get_column_letter(place)].width = width
    sheet.append([xlsx_cell(sheet, heading, bold=True) for heading in rows[0]])
    for row in rows[1:]:
        fills = (_FILLS.get(x) if n >= len(HEADINGS) else None for n, x in enumerate(row))
        sheet.append([xlsx_cell(sheet, x, fill=fill) for x, fill in zip(row, fills, strict=True)])
    book.save(path)


def write(path: Path, names: Sequence[str], scripts: Sequence[Script]) -> None:
    rows = [[*HEADINGS, *names, "remarks"], *(x.row(names) for x in scripts)]
    with files.drafted(path) as draft:
        if path.suffix.lower() == ".xlsx":
            _write_xlsx(draft, rows)
        else:
            write_text(draft, "\t" if path.suffix.lower() == ".tsv" else ",", rows)
