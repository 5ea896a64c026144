"""Keeps the committed workbooks tidy.

    python tools/notebooks.py check [NOTEBOOK...]     ruff's lint and format, %%calc cells too
    python tools/notebooks.py refresh [NOTEBOOK...]   format, run, fold, and store the outputs

Ruff skips a cell that opens with a magic it does not know, so it is given a copy in which
`%%calc` and `%%render` are comments.
"""

import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import nbformat
import papermill

from frpbook.page.page import KEY
from frpbook.workbook import load
from frpbook.workbook.execute import execute

ROOT = Path(__file__).resolve().parent.parent
SHIPPED = sorted([*ROOT.glob("workbooks/*.ipynb"), *ROOT.glob("workbooks/*/*.ipynb")])
OPEN = {"parameters", "open", "answer"}  # the tags of the cells that are not folded
MAGIC, DISGUISED = ("%%calc", "%%render"), ("# %%calc", "# %%render")
METADATA = {
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python"},
}


def _swap(notebook: Any, old: tuple[str, ...], new: tuple[str, ...]) -> Any:
    for cell in notebook.cells:
        for before, after in zip(old, new, strict=True):
            if cell.cell_type == "code" and cell.source.startswith(before):
                cell.source = after + cell.source.removeprefix(before)
    return notebook


def _ruff(path: Path, *commands: list[str]) -> tuple[int, Any]:
    """Run ruff on a disguised copy; give its worst exit status, and the copy as ruff left it."""
    rules = ["--config", str(ROOT / "pyproject.toml"), "--no-cache", "--quiet"]
    ignored = ["E402", "ANN"]
    if "%%render" in path.read_text("utf-8"):  # its imports register magics and built-in units
        ignored += ["F401", "F821"]
    rules += ["--config", f'lint.per-file-ignores={{"*.ipynb"={ignored}}}']
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder, path.name)
        nbformat.write(_swap(nbformat.read(path, 4), MAGIC, DISGUISED), copy)
        runs = [[sys.executable, "-m", "ruff", *command, *rules, str(copy)] for command in commands]
        status = max(subprocess.run(run, cwd=ROOT, check=False).returncode for run in runs)
        return status, _swap(nbformat.read(copy, 4), DISGUISED, MAGIC)


def check(path: Path) -> int:
    return _ruff(path, ["check"], ["format", "--diff"])[0]


def _run_plainly(notebook: Any) -> Any:
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder, "copy.ipynb")
        nbformat.write(notebook, copy)
        return papermill.execute_notebook(copy, None, progress_bar=False, cwd=folder)


def refresh(path: Path) -> int:
    _, notebook = _ruff(path, ["check", "--select", "I", "--fix"], ["format"])
    nbformat.write(notebook, path)
    has_code = any(cell.cell_type == "code" for cell in notebook.cells)
    if any("parameters" in cell.metadata.get("tags", ()) for cell in notebook.cells):
        executed = execute(load(path), {})
    else:  # the front page, or a story that is no workbook
        executed = _run_plainly(notebook) if has_code else notebook
    for cell, run in zip(notebook.cells, executed["cells"], strict=True):
        if cell.cell_type == "code":
            # A widget's state is not stored, so its output would only show as broken.
            cell.outputs = [] if "widget" in cell.metadata.get("tags", ()) else run.outputs
            cell.metadata.pop("jupyter", None)
            if path.parent.name != "examples" and OPEN.isdisjoint(cell.metadata.get("tags", ())):
                cell.metadata["jupyter"] = {"source_hidden": True}
            cell.execution_count = run.execution_count
            for output in cell.outputs:
                output.get("metadata", {}).pop(KEY, None)  # only a memo needs it
    notebook.metadata = nbformat.from_dict(METADATA)
    nbformat.write(notebook, path)
    return check(path)


if __name__ == "__main__":
    actions = {"check": check, "refresh": refresh}
    if len(sys.argv) < 2 or sys.argv[1] not in actions:
        sys.exit(__doc__)
    paths = [Path(name) for name in sys.argv[2:]] or SHIPPED
    statuses = [actions[sys.argv[1]](path) for path in paths]
    sys.exit(max(statuses))
