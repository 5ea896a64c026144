"""Runs a workbook top to bottom in a fresh kernel, with papermill."""

import json
import logging
import os
import sys
import tempfile
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from frpbook.errors import WorkbookError
from frpbook.workbook import Workbook

NOT_IN_MEMO = frozenset({"study", "widget"})  # cell tags
_SOCKET_FOLDER = 85  # bytes; the path of a socket may not pass about 100
KERNEL = {
    "argv": [sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"],
    "display_name": "Python 3 (frpbook)",
    "language": "python",
}


@contextmanager
def _manager(scratch: Path) -> Iterator[Any]:
    """A kernel manager for this interpreter, whichever kernels the user has installed."""
    from jupyter_client.kernelspec import KernelSpec
    from jupyter_client.manager import AsyncKernelManager

    made: list[Any] = []

    class OwnKernel(AsyncKernelManager):
        def __init__(self, **options: Any) -> None:
            # Kernels that start together can race for a TCP port, but never for a socket file.
            local = os.name == "posix" and len(os.fsencode(scratch)) < _SOCKET_FOLDER
            sockets = {"transport": "ipc", "ip": str(scratch / "kernel")} if local else {}
            super().__init__(**options | sockets)
            made.append(self)

        @property
        def kernel_spec(self) -> KernelSpec:
            # Neither the user's start-up scripts nor their history take part in a memo.
            own = {"IPYTHONDIR": str(scratch / "ipython"), "PYTHONSAFEPATH": "1"}
            quiet = ["--HistoryManager.enabled=False", "--log-level=ERROR"]
            return KernelSpec(**KERNEL | {"argv": [*KERNEL["argv"], *quiet], "env": own})

    try:
        yield OwnKernel
    finally:  # papermill stops the kernel, unless Ctrl-C came while it was starting
        for manager in made:
            if process := getattr(manager.provisioner, "process", None):
                process.kill()
                process.wait()


def execute(workbook: Workbook, inputs: Mapping[str, Any], whole: bool = True) -> dict[str, Any]:
    """The executed notebook. Unless `whole`, the cells that no memo shows are dropped."""
    import nbformat
    import papermill

    notebook: Any = nbformat.from_dict(json.loads(workbook.data))  # type: ignore[no-untyped-call]
    dropped = frozenset({"injected-parameters"}) | (frozenset() if whole else NOT_IN_MEMO)
    notebook.cells = [
        cell for cell in notebook.cells if not dropped.intersection(cell.metadata.get("tags", ()))
    ]
    for cell in notebook.cells:
        cell.source = "".join(cell.source)
        if cell.cell_type == "code":
            cell.outputs, cell.execution_count = [], None
    logging.getLogger("papermill").setLevel(logging.CRITICAL)
    logging.getLogger("blib2to3").setLevel(logging.CRITICAL)
    logging.getLogger("asyncio").setLevel(logging.CRITICAL)  # of the kernel that Ctrl-C stopped
    with (
        tempfile.TemporaryDirectory(prefix="frpbook-") as folder,
        _manager(Path(folder)) as manager,
        warnings.catch_warnings(),
    ):
        warnings.simplefilter("ignore")
        try:
            executed = papermill.execute_notebook(
                notebook,
                None,
                parameters=dict(inputs),
                kernel_name="python3",
                language="python",
                progress_bar=False,
                request_save_on_cell_execute=False,
                cwd=os.getcwd(),
                kernel_manager_class=manager,
                shutdown_kernel="immediate",
            )
        except papermill.PapermillExecutionError as error:
            raise WorkbookError(f"{workbook.path.name}: {error.ename}: {error.evalue}") from None
    return dict(executed)
