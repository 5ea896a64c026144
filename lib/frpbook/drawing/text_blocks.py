"""Tables and notes, lettered for a drawing."""

from collections.abc import Iterator, Sequence
from itertools import accumulate

from frpbook.drawing.draft import Draft
from frpbook.drawing.lettering import LINE, width_of, wrapped
from frpbook.drawing.tables import Table

_PAD = 1.2  # mm, beside a cell's text
_TALLEST = 110.0  # mm: a longer table or list goes on in another block


def _heading(draft: Draft, text: str, width: float) -> float:
    """Its first sentence in bold, and the rest plainly. It gives the level below it."""
    title, _, rest = text.partition(". ")
    y = 0.0
    draft.write(title, (0, y), "left", size=1.25, bold=True)
    for line in wrapped(f"{rest}.", 0.92 * width) if rest else ():
        y -= LINE + 0.2
        draft.write(line, (0, y), "left")
    return y - LINE


def _widths(table: Table, room: float) -> list[float]:
    """Each column's own, but that the widest give way until the table fits."""
    columns = zip(table.header, *table.rows, strict=True)
    widths = [max(width_of(x[0], bold=True), *map(width_of, x)) + 2 * _PAD + 0.1 for x in columns]
    while sum(widths) > room:
        widths[widths.index(max(widths))] -= 1
    return widths


def table_blocks(table: Table, room: float) -> Iterator[Draft]:
    widths = _widths(table, room)
    lefts, rows = [0.0, *accumulate(widths)], list(table.rows)

    def add(draft: Draft, cells: Sequence[str], top: float, bold: bool = False) -> float:
        texts = [wrapped(x, w - 2 * _PAD, bold=bold) for x, w in zip(cells, widths, strict=True)]
        for left, lines in zip(lefts, texts, strict=False):
            for number, line in enumerate(lines):
                draft.write(line, (left + _PAD, top - 2.1 - LINE * number), "left", bold=bold)
        low = top - 0.7 - LINE * max(map(len, texts))
        draft.line("DIMENSIONS", (0, low), (lefts[-1], low))
        return low

    caption = table.caption
    while rows:
        draft = Draft()
        top = _heading(draft, caption, room) + 0.8
        y = add(draft, table.header, top, bold=True)
        while rows and (y > -_TALLEST or len(rows) < 3):
            y = add(draft, rows.pop(0), y)
        draft.line("DIMENSIONS", (0, top), (lefts[-1], top))
        for x in lefts:
            draft.line("DIMENSIONS", (x, top), (x, y))
        caption = f"{table.caption.partition('. ')[0]}, continued"
        yield draft


def note_blocks(
    title: str, notes: Sequence[str], room: float, layer: str = "NOTES"
) -> Iterator[Draft]:
    numbered, indent, heading = list(enumerate(notes, 1)), 6.0, title
    while numbered:
        draft = Draft()
        y = _heading(draft, heading, room) - 1
        while numbered and y > -_TALLEST:
            number, note = numbered.pop(0)
            draft.write(f"{number}.", (0, y), "left", layer)
            for line in wrapped(note, room - indent):
                draft.write(line, (indent, y), "left", layer)
                y -= LINE
            y -= 0.7
        heading = f"{title}, continued"
        yield draft
