"""What goes to site: the works, their cutting list and bill, and their drawings.

It knows no design code. A workbook fills in the records of `works`; `output` makes the files.
"""

from frpbook.drawing.cutting import Cut, cutting_list
from frpbook.drawing.issue import Drawing, TitleBlock
from frpbook.drawing.quantities import Bill, bill_of, cost_of, merged_bill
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
    "cost_of",
    "cutting_list",
    "merged_bill",
]
