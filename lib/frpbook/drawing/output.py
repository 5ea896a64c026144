"""The files for the site, each made as its name's ending says."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from frpbook.drawing.issue import Drawing, TitleBlock
from frpbook.errors import InputError

if TYPE_CHECKING:
    from frpbook.drawing.sheets import DrawingSet

DRAWINGS, BILLS = (".pdf", ".dxf"), (".xlsx", ".csv")


def require_ending(path: Path, endings: Sequence[str], what: str) -> None:
    if path.suffix.lower() not in endings:
        raise InputError(
            f"Cannot write {path}: the name of {what} must end in {' or '.join(endings)}."
        )


@dataclass(frozen=True)
class Issue:
    """One member's drawing; or, with a `title`, a job's, under that title and `stamp`."""

    drawings: Sequence[Drawing]
    date: str | None = None  # today
    title: TitleBlock | None = None
    stamp: str = ""

    @cached_property
    def sheets(self) -> "DrawingSet":
        from frpbook.drawing.sheets import drawing_set

        date = self.date or datetime.date.today().isoformat()
        return drawing_set(self.drawings, date, self.title, self.stamp)

    def file(self, suffix: str) -> bytes:
        """The drawings for an ending in DRAWINGS, and the bill for one in BILLS."""
        suffix = suffix.lower()
        if suffix in DRAWINGS:
            made: bytes = import_module(f"frpbook.drawing{suffix}").render(self.sheets)
            return made
        from frpbook.drawing import spreadsheet

        tables = spreadsheet.tables(self.drawings, self.stamp if self.title else None)
        return spreadsheet.as_xlsx(tables) if suffix == ".xlsx" else spreadsheet.as_text(tables)
