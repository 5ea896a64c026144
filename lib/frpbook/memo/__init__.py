"""A workbook's run as a design memo: PDF, HTML, Word, or the notebook itself.

The command's help reads `options`, so the heavy imports wait until a memo is made.
"""

from __future__ import annotations

import datetime
import json
from collections.abc import Iterable
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from frpbook import files
from frpbook.errors import InputError
from frpbook.memo.options import ENDINGS, FORMATS, NOTEBOOK, Options

if TYPE_CHECKING:
    from frpbook.sheet.result import Result
    from frpbook.workbook import Workbook

DXF, DRAWING = ".dxf", "drawing"  # the cell with that tag sets the variable of that name


def render(
    book: Workbook,
    result: Result,
    suffixes: Iterable[str],
    options: Options | None = None,
) -> dict[str, bytes]:
    """Run the workbook on the inputs of `result`, and give a memo for each file ending."""
    from frpbook.memo.document import Document, left_out
    from frpbook.workbook import catalogue, execute, load, record

    suffixes, options = set(suffixes), options or Options()
    shipped = catalogue.workbooks().get(result.workbook)
    edited = shipped is None or load(shipped).digest != book.digest
    date = options.date or datetime.date.today().isoformat()
    kept, without = record.Record.of(result, book.digest, edited, date), left_out(options)
    made, notebook = {}, None
    if NOTEBOOK in suffixes:
        notebook = execute.execute(book, kept.source)
        notebook["metadata"][record.KEY] = kept.to_dict()
        made[NOTEBOOK] = json.dumps(notebook, indent=1).encode()
    if DXF in suffixes:
        drawing = book.run(kept.source, [DRAWING], without=["search"]).variable(DRAWING)
        made[DXF] = import_module(f"{__name__}.dxf").render(drawing)
    if pages := suffixes - {NOTEBOOK, DXF}:
        if edited:  # its cells may print, or use IPython
            notebook = notebook or execute.execute(book, kept.source, whole=False)
            outputs = list(execute.outputs_of(notebook, without))
        else:
            outputs = execute.outputs_here(book, kept.source, without)
        document = Document.of(book, outputs, kept, options)
        for suffix in pages:
            made[suffix] = import_module(f"{__name__}.{FORMATS[suffix].lower()}").render(document)
    return made


def _is_output_notebook(path: Path) -> bool:
    """Whether frpbook wrote it, and nobody has edited it since."""
    from frpbook.workbook import load, record

    try:
        book = load(path)
        return record.read(book.data, path.name).workbook_hash == book.digest
    except InputError:
        return False


def _require_usable(book: Workbook, path: Path, sources: list[Path]) -> None:
    suffix = path.suffix.lower()
    if suffix == DXF and not any(DRAWING in source.tags for source in book.sources):
        raise InputError(
            f"Cannot write {path}: {book.path.stem} has no drawing for a DXF file, as "
            f"member_strengthening has. Give an output whose name ends in {ENDINGS}."
        )
    if suffix not in (*FORMATS, DXF):
        raise InputError(f"Cannot write {path}: an output's name must end in {ENDINGS}.")
    files.require_writable(path, sources)
    taken = path.exists() and path.stat().st_size > 0
    if suffix == NOTEBOOK and taken and not _is_output_notebook(path):
        raise InputError(f"{path} may hold someone's work. Give the output another name.")


def write(
    book: Workbook,
    result: Result,
    outputs: list[Path],
    sources: list[Path],
    options: Options | None = None,
) -> None:
    """Write a memo to each of `outputs` by its ending, and never over one of `sources`."""
    for path in outputs:
        _require_usable(book, path, sources)
    made = render(book, result, (path.suffix.lower() for path in outputs), options)
    files.write_whole({path: made[path.suffix.lower()] for path in outputs})
