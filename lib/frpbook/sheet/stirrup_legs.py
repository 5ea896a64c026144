"""The doubt on a stirrup with more legs than its web has room for."""

from collections.abc import Sequence
from typing import Any

from frpbook.inputs.callouts import MOST_USUAL_LEGS, with_two_legs
from frpbook.sheet.findings import Findings
from frpbook.symbols import Verbatim
from frpbook.units import Quantity, magnitude, mm, with_unit
from frpbook.units.bars import Group

TOPIC = "many_legs"
_USUAL_GAP = 100  # mm between legs, at the closest


def doubt_many_legs(
    sheet: Findings, name: str, stirrups: Any, b_w: Quantity, where: str = ""
) -> None:
    """Doubt more than 4 legs, or 1 + b_w / 100 mm: on UK drawings, 24T6 counts the links.

    `stirrups` is the value of the input `name`, or of its cell at `where`. An area has no legs.
    """
    groups: Sequence[Group] = getattr(stirrups, "groups", ())
    legs = sum(group.count or 1 for group in groups)
    width = magnitude(b_w, mm)
    if legs <= max(MOST_USUAL_LEGS, 1 + width / _USUAL_GAP + 1e-9):
        return
    message = (
        f"{where or name} gives each stirrup {legs} legs, across a width of "
        f"{with_unit(width, mm)}. Some drawings count the links along the member instead. Give "
        f"the legs of one stirrup, such as {with_two_legs(groups[0])}."
    )
    sheet.doubt(Verbatim(message), topic=TOPIC, confirm=name)
