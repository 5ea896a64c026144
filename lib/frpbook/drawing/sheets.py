"""A numbered set of sheets, each with its border and title block."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from math import ceil
from typing import NamedTuple

from frpbook import __version__, display
from frpbook.drawing.draft import Box, Draft
from frpbook.drawing.issue import Drawing, TitleBlock
from frpbook.drawing.lettering import LINE, wrapped
from frpbook.drawing.measures import scale_text, units_sentence
from frpbook.drawing.notes import general_notes, own_notes
from frpbook.drawing.quantities import bill_of, merged_bill
from frpbook.drawing.tables import Table, bill_table, cutting_table, layout_table
from frpbook.drawing.text_blocks import note_blocks, table_blocks
from frpbook.drawing.views import scale_for, titled, views_of
from frpbook.drawing.works import JacketWorks

PAPERS = {"SI": (420.0, 297.0, "A3"), "US": (431.8, 279.4, "11 × 17 in")}
_MARGIN, _TITLE_HEIGHT, _GAP, _SLOTS = 8.0, 22.0, 6.0, 48


class Block(NamedTuple):
    draft: Draft
    scale: float = 0  # of a view; 0 for a table or notes


@dataclass
class Sheet:
    """Everything on it is in mm on paper, from its lower left corner."""

    paper: Box
    title: TitleBlock
    stamp: str
    blocks: list[Block] = field(default_factory=list)

    def whole(self) -> Draft:
        draft = Draft()
        for block in self.blocks:
            draft.add(block.draft)
        return draft


class DrawingSet(NamedTuple):
    sheets: list[Sheet]
    scale: float  # of the elevations and plans
    units: str


class _Layout:
    """Puts each block on the first sheet with room, and as high as it will go."""

    def __init__(self, paper: Box) -> None:
        self.paper, inset = paper, _MARGIN + _GAP
        self.room = Box(inset, paper.right - inset, inset + _TITLE_HEIGHT, paper.high - inset)
        self.slot = (self.room.width + _GAP) / _SLOTS
        self.column = self.slot * _SLOTS / 3 - _GAP  # the width of tables and notes

    def _place(self, box: Box, levels: list[float]) -> tuple[float, float] | None:
        """`levels` has the height down to which each slot of a sheet is filled."""
        taken = min(_SLOTS, ceil((box.width + _GAP) / self.slot - 0.1))
        tops = [min(levels[n : n + taken]) for n in range(_SLOTS - taken + 1)]
        top = max(tops)
        if top - box.height < self.room.low and min(levels) < self.room.high:
            return None
        first = tops.index(top)
        levels[first : first + taken] = [top - box.height - _GAP] * taken
        return self.room.left + first * self.slot - box.left, top - box.high

    def sheets(self, blocks: Sequence[Block], title: TitleBlock, stamp: str) -> list[Sheet]:
        """Text never goes back to an earlier sheet, so that it reads in order."""
        sheets: list[Sheet] = []
        levels: list[list[float]] = []
        for_text = 0
        for block in blocks:
            box, number = block.draft.bounds(), 0 if block.scale else for_text
            while True:
                if number == len(sheets):
                    sheets.append(Sheet(self.paper, title, stamp))
                    levels.append([self.room.high] * _SLOTS)
                if shift := self._place(box, levels[number]):
                    break
                number += 1
            placed = Draft()
            placed.add(block.draft, *shift)
            sheets[number].blocks.append(Block(placed, block.scale))
            for_text = for_text if block.scale else number
        return sheets


def _cell(draft: Draft, box: Box, label: str, text: str) -> None:
    """The lettering shrinks until the text fits."""
    draft.box("FRAME", *box)
    draft.write(label, (box.left + 1.2, box.high - 1.9), "left", size=0.75)
    for size in (1.4, 1.1, 0.9, 0.7, 0.55, 0.4):
        lines = wrapped(text, box.width - 2.4, size, bold=True)
        if len(lines) * LINE * size <= box.height - 3.6:
            break
    for number, line in enumerate(lines):
        y = box.high - 3.6 - LINE * size * (number + 0.5)
        draft.write(line, (box.left + 1.2, y), "left", size=size, bold=True)


def _frame(sheet: Sheet, number: str, date: str, paper_name: str) -> Draft:
    draft, title = Draft(), sheet.title
    right, low = sheet.paper.right - _MARGIN, _MARGIN
    middle, high = low + _TITLE_HEIGHT / 2, low + _TITLE_HEIGHT
    draft.box("FRAME", _MARGIN, right, low, sheet.paper.high - _MARGIN)
    scales = sorted({block.scale for block in sheet.blocks if block.scale}, reverse=True)
    scale = "As shown" if len(scales) > 1 else scale_text(scales[0]) if scales else "None"
    columns = [
        (110, ("Project", title.project), ("Member", title.member)),
        (50, ("Author", title.author), ("Checker", title.checker)),
        (32, ("Revision", title.revision), ("Date", date)),
        (46, (f"Scale, on {paper_name}", scale), ("Sheet", number)),
    ]
    x = right - sum(width for width, *_ in columns)
    draft.box("FRAME", _MARGIN, x, low, high)
    draft.write("Strengthening with FRP", (_MARGIN + 3, high - 4.5), "left", size=1.5, bold=True)
    words = f"{units_sentence()} Do not scale from the drawing. Made by frpbook {__version__}."
    draft.write(words, (_MARGIN + 3, low + 2.8), "left")
    draft.write(sheet.stamp, (_MARGIN + 3, middle - 0.6), "left", "STATUS", 2, bold=True)
    for width, upper, lower in columns:
        _cell(draft, Box(x, x + width, middle, high), *upper)
        _cell(draft, Box(x, x + width, low, middle), *lower)
        x += width
    return draft


def _has_frp(drawing: Drawing) -> bool:
    works = drawing.works
    return bool(works.n_plies if isinstance(works, JacketWorks) else works.laminates or works.wraps)


def _blocks(drawing: Drawing, scale: float, layout: _Layout, alone: bool) -> Iterator[Block]:
    works, width = drawing.works, layout.column
    for view in views_of(works, scale, layout.room.width):
        yield Block(titled(view), view.scale)
    tables: list[Table] = []
    notes = [*drawing.requirements, *drawing.warnings, *own_notes(works)]
    if _has_frp(drawing):
        tables += [layout_table(works), cutting_table(works)]
        tables += [bill_table(bill_of(works, drawing.count), costs=False)] if alone else []
        notes += general_notes([works]) if alone else ["The general notes are on sheet 1."]
    else:
        notes.insert(0, "No FRP is laid out." if drawing.stamp else "No FRP is needed.")
    if drawing.count > 1:
        notes.insert(0, f"There are {drawing.count} of this member. The cutting list is for one.")
    reasons = drawing.reasons if drawing.stamp else ()
    yield from map(Block, note_blocks("Why this is not for construction", reasons, width, "STATUS"))
    for table in tables:
        yield from map(Block, table_blocks(table, width))
    yield from map(Block, note_blocks("Notes", notes, width))


def _first_blocks(
    drawings: Sequence[Drawing], starts: Sequence[int], width: float
) -> Iterator[Block]:
    """The general notes, the list of sheets, and the quantities for all the members."""
    notes = general_notes([drawing.works for drawing in drawings if _has_frp(drawing)])
    yield from map(Block, note_blocks("General notes", notes, width))
    rows = [
        [str(start), drawing.title.member, str(drawing.count), drawing.stamp or "For construction"]
        for drawing, start in zip(drawings, starts, strict=True)
    ]
    yield from map(
        Block, table_blocks(Table(["Sheet", "Member", "Count", "Status"], rows, "Sheets"), width)
    )
    bill = merged_bill((drawing.works, drawing.count) for drawing in drawings)
    yield from map(Block, table_blocks(bill_table(bill, costs=False), width) if bill.rows else ())


def drawing_set(
    drawings: Sequence[Drawing], date: str, title: TitleBlock | None = None, stamp: str = ""
) -> DrawingSet:
    """With a `title`, it is a job's: a first sheet under that title and `stamp` serves them all."""
    units = drawings[0].units
    width, height, paper_name = PAPERS[units]
    layout = _Layout(Box(0, width, 0, height))
    with display.shown_in(units):
        scale = scale_for([drawing.works for drawing in drawings], layout.room.width)
        groups = [
            layout.sheets([*_blocks(x, scale, layout, title is None)], x.title, x.stamp)
            for x in drawings
        ]
        first: list[Sheet] = []
        if title is not None:
            title = replace(title, member="General notes")
            for _ in range(2):  # the second time, it is known how many sheets these take
                starts = [1 + len(first) + sum(map(len, groups[:n])) for n in range(len(groups))]
                first = layout.sheets(
                    [*_first_blocks(drawings, starts, layout.column)], title, stamp
                )
        sheets = [*first, *(sheet for group in groups for sheet in group)]
        for number, sheet in enumerate(sheets, 1):
            sheet.blocks.append(
                Block(_frame(sheet, f"{number} of {len(sheets)}", date, paper_name))
            )
    return DrawingSet(sheets, scale, units)
