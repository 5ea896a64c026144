"""What a beam's inputs say of its supports, for the members that carry it."""

from typing import Any, NamedTuple

from frpbook.errors import InputError
from frpbook.jobs.plan import Member
from frpbook.member.supports import read_supports
from frpbook.units import Quantity, mm

_NEEDED = {"spans", "left_end", "right_end", "support_width", "member_type", "b", "b_w"}


class Seat(NamedTuple):
    """A size that was not given, or that restrains nothing, is None."""

    kind: str
    width: Quantity | None
    breadth: Quantity | None  # only of a column that restrains the beam, or if it was given
    below: Quantity | None
    above: Quantity | None
    fixed: bool


def of(member: Member) -> dict[str, Seat]:
    """By letter. None are known for a user's own workbook, or until a bad input is mended."""
    values: dict[str, Any] = {"supports": None} | member.values
    if not values.keys() >= _NEEDED:
        return {}
    try:
        supports = read_supports(values)
    except InputError:  # running the member will say why
        return {}
    ends = {0: values["left_end"], len(values["spans"]): values["right_end"]}
    seats = {}
    for support in supports:
        heights = {side: getattr(support, side) * mm for side in support.columns}
        has_breadth = heights or support.breadth != support.width
        seats[support.name] = Seat(
            support.kind,
            support.width * mm if support.width else None,
            support.breadth * mm if has_breadth else None,
            heights.get("below"),
            heights.get("above"),
            ends.get(support.node) == "fixed" and not heights,
        )
    return seats


def length_of(member: Member) -> Quantity | None:
    spans: tuple[Quantity, ...] | None = member.values.get("spans")
    return sum(spans[1:], spans[0]) if isinstance(spans, tuple) and spans else None
