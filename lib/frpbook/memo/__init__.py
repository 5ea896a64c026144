"""An executed notebook as a design memo: PDF, HTML, Word, or the notebook itself."""

import datetime
import json
from collections.abc import Iterable
from importlib import import_module
from pathlib import Path

from frpbook import files
from frpbook.errors import InputError
from frpbook.memo.document import Document
from frpbook.memo.options import Options
from frpbook.sheet.result import Result
from frpbook.workbook import Workbook, catalogue, load, record
from frpbook.workbook.execute import execute

_WRITERS = {".pdf": "pdf", ".html": "webpage", ".docx": "word"}  # modules, loaded when needed
_NOTEBOOK = ".ipynb"


def _record(book: Workbook, result: Result, date: str) -> record.Record:
    path = catalogue.workbooks().get(result.workbook)
    edited = path is None or load(path).digest != book.digest
    return record.Record.of(result, book.digest, edited, date)


def render(
    book: Workbook,
    result: Result,
    suffixes: Iterable[str],
    options: Options | None = None,
) -> dict[str, bytes]:
    """Run the workbook once on the inputs of `result`, and give a memo for each file ending."""
    suffixes, options = set(suffixes), options or Options()
    date = options.date or datetime.date.today().isoformat()
    kept = _record(book, result, date)
    notebook = execute(book, kept.source, whole=_NOTEBOOK in suffixes)
    document = Document.of(book, notebook, kept, options)
    made = {
        suffix: import_module(f"frpbook.memo.{_WRITERS[suffix]}").render(document)
        for suffix in suffixes - {_NOTEBOOK}
    }
    if _NOTEBOOK in suffixes:
        notebook["metadata"][record.KEY] = kept.to_dict()
        made[_NOTEBOOK] = json.dumps(notebook, indent=1).encode()
    return made


def _is_output_notebook(path: Path) -> bool:
    """Whether frpbook wrote it, and nobody has edited it since."""
    try:
        book = load(path)
        return record.read(book.data, path.name).workbook_hash == book.digest
    except InputError:
        return False


def _require_usable(path: Path, sources: list[Path]) -> None:
    suffix = path.suffix.lower()
    if suffix not in record.SUFFIXES:
        endings = ", ".join(record.SUFFIXES)
        raise InputError(f"Cannot write {path}: an output's name must end in one of {endings}.")
    files.require_writable(path, sources)
    taken = path.exists() and path.stat().st_size > 0
    if suffix == _NOTEBOOK and taken and not _is_output_notebook(path):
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
        _require_usable(path, sources)
    made = render(book, result, (path.suffix.lower() for path in outputs), options)
    files.write_whole({path: made[path.suffix.lower()] for path in outputs})
