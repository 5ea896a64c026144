"""What goes to site: the works, their cutting list and bill, and their drawings.

It knows no design code. A workbook fills in the records of `works`; `output` makes the files.
"""

from frpbook.drawing.cutting import Cut, cutting_list
from frpbook.drawing.issue import TAG, Drawing, TitleBlock
from frpbook.drawing.notes import site_notes
from frpbook.drawing.quantities import Bill, bill_of, cost_of, merged_bill
from frpbook.drawing.sketch import member_svg
from frpbook.drawing.tables import bill_table, cutting_table
from frpbook.drawing.works import (
    Bars,
    Damage,
    Existing,
    Groove,
    JacketWorks,
    Laminate,
    Material,
    MemberWorks,
    Section,
    ServiceLoad,
    Support,
    Works,
    Wrap,
)

__all__ = [
    "TAG",
    "Bars",
    "Bill",
    "Cut",
    "Damage",
    "Drawing",
    "Existing",
    "Groove",
    "JacketWorks",
    "Laminate",
    "Material",
    "MemberWorks",
    "Section",
    "ServiceLoad",
    "Support",
    "TitleBlock",
    "Works",
    "Wrap",
    "bill_of",
    "bill_table",
    "cost_of",
    "cutting_list",
    "cutting_table",
    "member_svg",
    "merged_bill",
    "site_notes",
]
