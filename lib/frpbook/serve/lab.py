"""`frpbook lab`: a user's own copies of the workbooks, open in JupyterLab."""

import contextlib
import json
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Mapping
from pathlib import Path

from jupyter_core.paths import jupyter_data_dir

from frpbook import files
from frpbook.errors import InputError
from frpbook.serve import stopping
from frpbook.workbook import catalogue
from frpbook.workbook.execute import KERNEL

KERNELS, MOST_KERNELS = "FRPBOOK_KERNELS", 12  # the variable that caps open pages, and its default
EXTENSION = Path(__file__).with_name("labextension")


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


def enable_guard(config: Path) -> None:
    """Have any Jupyter server that reads the folder `config` load `frpbook.serve.guard`."""
    path = config / "jupyter_server_config.d" / "frpbook.json"
    path.parent.mkdir(parents=True, exist_ok=True)
    enabled = {"ServerApp": {"jpserver_extensions": {"frpbook.serve.guard": True}}}
    path.write_text(json.dumps(enabled), encoding="utf-8")


def serve(module: str, arguments: list[str], folder: Path, settings: Mapping[str, str] = {}) -> int:
    """Run a Jupyter server in `folder`, with this interpreter as its `python3` kernel."""
    with tempfile.TemporaryDirectory(prefix="frpbook-", ignore_cleanup_errors=True) as scratch:
        spec = Path(scratch, "kernels", "python3", "kernel.json")
        spec.parent.mkdir(parents=True)
        spec.write_text(json.dumps(KERNEL), encoding="utf-8")
        enable_guard(Path(scratch))
        with contextlib.suppress(OSError):  # nbformat 5.10.0 keeps its signatures there unmade
            Path(jupyter_data_dir()).mkdir(parents=True, exist_ok=True)
        # The wheel installs it too, but a checkout that is only on the path does not.
        shutil.copytree(EXTENSION, Path(scratch, "labextensions", "frpbook"))
        search = {
            name: os.pathsep.join(filter(None, [scratch, os.environ.get(name)]))
            for name in ("JUPYTER_PATH", "JUPYTER_CONFIG_PATH")
        }
        command = [sys.executable, "-P", "-m", module, *arguments]
        with subprocess.Popen(command, cwd=folder, env={**os.environ, **search, **settings}) as run:
            return stopping.wait_for(run)


def open_lab(folder: Path, options: list[str] | None) -> int:
    """Copy the workbooks, and then start JupyterLab with `options`, unless they are None."""
    copied, kept = copy_workbooks(folder)
    print(f"{folder}: {len(copied)} files copied; {len(kept)} were there and are untouched.")
    sys.stdout.flush()
    if options is None:
        return 0
    index = "--LabApp.default_url=/lab/tree/index.ipynb"
    return 3 if serve(__name__, [index, *options], folder) else 0


def _serve() -> None:
    from jupyterlab.labapp import main

    main()  # type: ignore[no-untyped-call]
    stopping.end_requests()


if __name__ == "__main__":
    _serve()
