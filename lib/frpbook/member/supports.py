"""Reads the rows of `supports`."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import Any

from frpbook.errors import InputError
from frpbook.inputs.kinds import Measure
from frpbook.member.records import Support
from frpbook.units import magnitude

LETTERS = "ABCDEFGHI"


@dataclass(frozen=True)
class StoreyAbove(Measure):
    """A storey's height; "yes", for something that takes room and restrains nothing; or "no"."""

    words = ("yes", "no")

    def _read(self, given: Any) -> tuple[Any, Any]:
        word = str(given).strip().casefold()  # YAML reads a bare yes as true
        word = {"true": "yes", "false": "no", "0": "no"}.get(word, word)
        return (word, word) if word in self.words else super()._read(given)

    def wanted(self) -> str:
        return f"yes, no, or a height of {super().wanted()}"

    def shown(self, value: Any, stored: Any) -> str:
        return str(value) if isinstance(value, str) else super().shown(value, stored)


def _cells_by_letter(rows: Sequence[Mapping[str, Any]], letters: str) -> dict[str, dict[str, Any]]:
    """A lettered row overrides the row for all, cell by cell."""
    given: dict[str, dict[str, Any]] = {}
    for number, row in enumerate(rows, 1):
        where, name = f"supports, row {number}", row["at"]
        if name != "all" and name not in letters:
            raise InputError(
                f"{where}: the member has no support {name}. Give at = all, or one of "
                f"{', '.join(letters)}: they run from the left, and a free end has no letter."
            )
        cells = {column: cell for column, cell in row.items() if cell is not None}
        earlier = given.setdefault(name, {})
        for column in (x for x in cells if x in earlier and earlier[x] != cells[x]):
            raise InputError(
                f"{where}: an earlier row gives another {column} for {name}. Keep one of the two."
            )
        earlier |= cells
    return {letter: given.get("all", {}) | given.get(letter, {}) for letter in letters}


def _support(name: str, node: int, x: float, cells: Mapping[str, Any], inputs: Any) -> Support:
    is_slab = inputs["member_type"] == "slab"
    width = magnitude(cells.get("width", inputs["support_width"]))
    below, said_above = magnitude(cells.get("below", 0.0)), cells.get("above")
    above = 0.0 if isinstance(said_above, str | None) else magnitude(said_above)
    kind = cells.get("kind") or (("wall" if is_slab else "column") if below or above else "")
    if kind == "column" and is_slab:
        raise InputError(
            f"supports: {name} is a column under a slab, which is two-way action and beyond this "
            "sheet. Give kind = wall, girder or bearing; or, for a band beam, member_type = beam."
        )
    if (below or above) and not width:
        raise InputError(
            f"supports: {name} has a storey height and no width. Give its width along the "
            "member, or support_width."
        )
    standing = None if said_above is None else "nothing"
    if above or (isinstance(said_above, str) and said_above == "yes"):
        standing = "wall" if is_slab or kind == "wall" else "column"
    breadth = magnitude(cells.get("breadth"))
    web = magnitude(inputs["b_w"] or inputs["b"])
    across = breadth or (width if above else max(web, width))
    return Support(name, node, x, width, kind, breadth or width, below, above, standing, across)


def read_supports(inputs: Mapping[str, Any]) -> tuple[Support, ...]:
    ends = inputs["left_end"], inputs["right_end"]
    places = [0.0, *accumulate(map(magnitude, inputs["spans"]))]
    nodes = range(ends[0] == "free", len(places) - (ends[1] == "free"))
    letters = LETTERS[: len(nodes)]
    cells = _cells_by_letter(inputs["supports"] or (), letters)
    supports = tuple(
        _support(letter, node, places[node], cells[letter], inputs)
        for letter, node in zip(letters, nodes, strict=True)
    )
    fixed = {0: ends[0] == "fixed", len(places) - 1: ends[1] == "fixed"}
    for support in (x for x in supports if x.kind == "bearing" and fixed.get(x.node)):
        raise InputError(
            f"supports: {support.name} is a bearing, which cannot fix the member's end. Make that "
            "end pinned, or give another kind."
        )
    if len(supports) < 2 and not any(fixed.get(x.node) or x.columns for x in supports):
        raise InputError(
            f"With left_end = {ends[0]} and right_end = {ends[1]}, these spans are a mechanism. "
            "Give the member two supports, or make one end fixed."
        )
    return supports
