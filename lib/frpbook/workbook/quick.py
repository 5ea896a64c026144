"""Finds the workbook whose steps another repeats many times, and works it once."""

import os
from functools import lru_cache
from pathlib import Path

from frpbook.errors import InputError
from frpbook.sheet.sheet import Sheet
from frpbook.workbook.notebook import Workbook, load

FOLDER = "FRPBOOK_FOLDER"  # tells a kernel that starts elsewhere where its notebook lies


def beside(sheet: Sheet, name: str) -> Workbook:
    """The copy of workbook `name` that lies by the sheet's notebook, or else the shipped one."""
    path = (sheet.journal.folder or Path(os.environ.get(FOLDER, ""))) / f"{name}.ipynb"
    return load(path if path.is_file() else name)


@lru_cache(maxsize=4)
def worked(workbook: Workbook | str, until: str = "") -> Sheet:
    """The sheet of a workbook, or of a shipped one's name, on its own defaults."""
    book = load(workbook) if isinstance(workbook, str) else workbook
    try:
        return book.until(until).run({}, without=["search"])
    except InputError as error:
        raise InputError(f"{book.path.name} does not run as it is saved: {error}") from None
