"""`frpbook lab`: a user's own copies of the workbooks, open in JupyterLab."""

import contextlib
import json
import os
import signal
import subprocess
import sys
import tempfile
from pathlib import Path

from frpbook import files
from frpbook.errors import InputError
from frpbook.workbook import catalogue
from frpbook.workbook.execute import KERNEL


def copy_workbooks(folder: Path) -> tuple[list[Path], list[Path]]:
    """Copy what `folder` lacks. Gives the files copied, and those left as they were."""
    copied, kept = [], []
    for source in sorted(catalogue.FOLDER.rglob("*")):
        relative = source.relative_to(catalogue.FOLDER)
        if not source.is_file() or any(part.startswith((".", "__")) for part in relative.parts):
            continue
        target = folder / relative
        if os.path.lexists(target):
            kept.append(target)
            continue
        try:
            target.parent.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise InputError(f"Cannot make {target.parent}: {error.strerror}.") from None
        files.write_whole({target: source.read_bytes()})
        copied.append(target)
    return copied, kept


def serve(module: str, arguments: list[str], folder: Path) -> int:
    """Run a Jupyter server in `folder`, with this interpreter as its `python3` kernel."""
    with tempfile.TemporaryDirectory(prefix="frpbook-") as scratch:
        spec = Path(scratch, "kernels", "python3", "kernel.json")
        spec.parent.mkdir(parents=True)
        spec.write_text(json.dumps(KERNEL), encoding="utf-8")
        search = os.pathsep.join(filter(None, [scratch, os.environ.get("JUPYTER_PATH")]))
        command = [sys.executable, "-P", "-m", module, *arguments]
        with subprocess.Popen(
            command, cwd=folder, env=os.environ | {"JUPYTER_PATH": search}
        ) as run:
            signal.signal(signal.SIGTERM, lambda *_: run.terminate())
            while True:
                # Ctrl-C reaches the server too, which asks before it stops its kernels.
                with contextlib.suppress(KeyboardInterrupt):
                    return run.wait()


def open_lab(folder: Path, options: list[str] | None) -> int:
    """Copy the workbooks, and then start JupyterLab with `options`, unless they are None."""
    copied, kept = copy_workbooks(folder)
    print(f"{folder}: {len(copied)} files copied; {len(kept)} were there and are untouched.")
    sys.stdout.flush()
    if options is None:
        return 0
    index = "--LabApp.default_url=/lab/tree/index.ipynb"
    return 3 if serve("jupyterlab", [index, *options], folder) else 0
