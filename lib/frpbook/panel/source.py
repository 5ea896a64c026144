"""Finds the notebook that a kernel is running, so that its panel computes the same cells."""

import json
import os
from pathlib import Path
from typing import Any

from frpbook import files
from frpbook.cells.journal import RUN_ALL, Journal
from frpbook.cells.source import split_magic
from frpbook.errors import InputError, WorkbookError
from frpbook.sheet.sheet import Sheet
from frpbook.workbook import catalogue
from frpbook.workbook.notebook import LIMIT, NOT_CALCULATED, PARAMETERS, Workbook, parse


def _with_edits(path: Path, journal: Journal) -> Workbook:
    """The saved notebook, with each cell as it was last run, saved or not."""
    notebook = json.loads(files.read_bytes(path, LIMIT))
    for cell in notebook["cells"]:
        if cell["cell_type"] == "code":
            cell.update(source=journal.typed.get(cell.get("id"), cell["source"]), outputs=[])
    _add_unsaved(notebook["cells"], journal)
    return parse(path, json.dumps(notebook).encode())


def _add_unsaved(cells: list[dict[str, Any]], journal: Journal) -> None:
    """Put each new step, and each new cell that a step needs, after the cell that ran before it."""
    needed = {name for x in journal.entries if x.is_step for name in x.cell.reads}
    at = None
    for entry in journal.entries:
        ids = [cell.get("id") for cell in cells]
        if entry.key in ids:
            at = max(at or 0, ids.index(entry.key))
        elif at is not None and (entry.is_step or needed.intersection(entry.cell.assigns)):
            at += 1
            cells.insert(at, {"cell_type": "code", "source": journal.typed[entry.key]})


def _matches(book: Workbook, journal: Journal) -> bool:
    code = [source for source in book.sources if source.is_code and source.text.strip()]
    ran = {text.strip() for text in journal.typed.values()}
    needed = (x.text.strip() for x in code if not x.tags & (NOT_CALCULATED | PARAMETERS))
    steps = (x.cell.source.split() for x in journal.entries if x.cell.is_calc)
    saved = [split_magic(source.text)[2].split() for source in code]
    return ran.issuperset(needed) and all(step in saved for step in steps)


def as_run(sheet: Sheet) -> Workbook:
    session = Path(os.environ.get("JPY_SESSION_NAME", ""))
    shipped = catalogue.workbooks().get(sheet.description.name)
    nearby = sorted(Path().glob("*.ipynb"), key=lambda x: x.stem != sheet.description.name)
    for path in filter(None, [session, Path(session.name), *nearby, shipped]):
        try:
            if _matches(book := _with_edits(path, sheet.journal), sheet.journal):
                return book
        except (InputError, ValueError, KeyError, TypeError):
            continue  # not there, or not a workbook
    raise WorkbookError(f"the saved notebook lacks cells that ran. Save it, and run it. {RUN_ALL}")
