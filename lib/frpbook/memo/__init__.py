"""An executed notebook as a design memo."""

import json
from pathlib import Path

from frpbook import files
from frpbook.errors import InputError
from frpbook.execute import execute
from frpbook.memo import pdf
from frpbook.memo.document import Document
from frpbook.sheet.result import Result
from frpbook.workbook import Workbook

_FORMATS = {".pdf": pdf.render}
_NOTEBOOK = ".ipynb"


def _is_output_notebook(path: Path) -> bool:
    """Whether papermill wrote it, and nobody has run a cell in it since."""
    try:
        cells = json.loads(path.read_bytes())["cells"]
        code = [cell for cell in cells if cell["cell_type"] == "code"]
        counts = [cell["execution_count"] for cell in code if "".join(cell["source"]).strip()]
        untouched = counts == list(range(1, len(counts) + 1))
        return bool(code) and untouched and all("papermill" in cell["metadata"] for cell in cells)
    except (OSError, ValueError, KeyError, TypeError):
        return False


def _require_usable(path: Path, sources: list[Path]) -> None:
    suffix = path.suffix.lower()
    if suffix not in (*_FORMATS, _NOTEBOOK):
        endings = ", ".join([*_FORMATS, _NOTEBOOK])
        raise InputError(f"Cannot write {path}: an output's name must end in one of {endings}.")
    files.require_writable(path, sources)
    taken = path.exists() and path.stat().st_size > 0
    if suffix == _NOTEBOOK and taken and not _is_output_notebook(path):
        raise InputError(f"{path} may hold someone's work. Give the output another name.")


def write(workbook: Workbook, result: Result, outputs: list[Path], sources: list[Path]) -> None:
    """Run the workbook once on the inputs of `result`, and write each output by its ending."""
    for path in outputs:
        _require_usable(path, sources)
    suffixes = {path.suffix.lower() for path in outputs}
    notebook = execute(workbook, result.inputs, whole=_NOTEBOOK in suffixes)
    made = {_NOTEBOOK: json.dumps(notebook, indent=1).encode()}
    if suffixes - {_NOTEBOOK}:
        document = Document.of(workbook, notebook, result)
        made |= {suffix: _FORMATS[suffix](document) for suffix in suffixes - {_NOTEBOOK}}
    files.write_whole({path: made[path.suffix.lower()] for path in outputs})
