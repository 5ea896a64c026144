"""A workbook's run as a design memo: PDF, HTML, Word, or the notebook itself.

The command's help reads `options`, so the heavy imports wait until a memo is made.
"""

from __future__ import annotations

import datetime
import json
from collections.abc import Iterable
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any

from frpbook import files
from frpbook.errors import InputError
from frpbook.memo.options import ENDINGS, FORMATS, NOTEBOOK, Options

if TYPE_CHECKING:
    from frpbook.sheet.result import Result
    from frpbook.workbook import Workbook
    from frpbook.workbook.execute import Output
    from frpbook.workbook.record import Record

DXF = ".dxf"
DRAWING = "drawing"  # in an early copy of the member, the cell with this tag sets this variable


def _has_own_drawing(book: Workbook) -> bool:
    return any(DRAWING in source.tags for source in book.sources)


def site_files(result: Result, paths: Iterable[Path], date: str | None = None) -> dict[Path, bytes]:
    """The drawings and the bill, each by its name's ending."""
    from frpbook.drawing import Drawing
    from frpbook.drawing.output import Issue

    issue = Issue([Drawing.of(result)], date)
    return {path: issue.file(path.suffix) for path in paths}


def is_edited(book: Workbook, result: Result) -> bool:
    """Whether it is a user's own workbook, or differs from the shipped one of its name."""
    from frpbook.workbook import catalogue, load

    shipped = catalogue.workbooks().get(result.workbook)
    return shipped is None or load(shipped).digest != book.digest


def outputs_of(
    book: Workbook, kept: Record, options: Options, notebook: dict[str, Any] | None = None
) -> list[Output]:
    """What the workbook shows for a record's inputs. `notebook` is a run that is already made."""
    from frpbook.memo.document import left_out
    from frpbook.workbook import execute

    if not kept.edited:
        return execute.outputs_here(book, kept.source, left_out(options))
    notebook = notebook or execute.execute(book, kept.source, whole=False)  # it may use IPython
    return list(execute.outputs_of(notebook, left_out(options)))


def render(
    book: Workbook,
    result: Result,
    suffixes: Iterable[str],
    options: Options | None = None,
) -> dict[str, bytes]:
    """Run the workbook on the inputs of `result`, and give a memo for each file ending."""
    from frpbook.memo.document import Document
    from frpbook.workbook import execute, record

    suffixes, options = set(suffixes), options or Options()
    date = options.date or datetime.date.today().isoformat()
    kept = record.Record.of(result, book.digest, is_edited(book, result), date)
    made, notebook = {}, None
    if NOTEBOOK in suffixes:
        notebook = execute.execute(book, kept.source)
        notebook["metadata"][record.KEY] = kept.to_dict()
        made[NOTEBOOK] = json.dumps(notebook, indent=1).encode()
    if DXF in suffixes and not _has_own_drawing(book):
        [made[DXF]] = site_files(result, [Path(f"drawing{DXF}")], date).values()
    elif DXF in suffixes:
        drawing = book.run(kept.source, [DRAWING], without=["search"]).variable(DRAWING)
        made[DXF] = import_module(f"{__name__}.dxf").render(drawing)
    if pages := suffixes - {NOTEBOOK, DXF}:
        document = Document.of(book, outputs_of(book, kept, options, notebook), kept, options)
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


def _require_usable(book: Workbook, result: Result, path: Path, sources: list[Path]) -> None:
    suffix = path.suffix.lower()
    if suffix == DXF and result.works is None and not _has_own_drawing(book):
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
    for_site: Iterable[Path] = (),
) -> None:
    """Write a memo to each of `outputs` by its ending, and never over one of `sources`.

    `for_site` are the files of the drawings and the bill. All are written, or none is.
    """
    for path in outputs:
        _require_usable(book, result, path, sources)
    site = list(for_site)
    for path in site:
        files.require_writable(path, sources)
    contents = site_files(result, site, options.date if options else None) if site else {}
    if outputs:
        made = render(book, result, (path.suffix.lower() for path in outputs), options)
        contents |= {path: made[path.suffix.lower()] for path in outputs}
    files.write_whole(contents)
