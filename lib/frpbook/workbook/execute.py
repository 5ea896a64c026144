"""Runs a workbook for its outputs: in this process, or in a fresh kernel with papermill."""

import json
import logging
import os
import sys
import tempfile
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path
from typing import Any

from frpbook.cells.error_messages import STOPPED
from frpbook.errors import InputError, WorkbookError
from frpbook.page.kernel import FOR_MEMO
from frpbook.page.page import KEY
from frpbook.workbook.notebook import Workbook
from frpbook.workbook.quick import FOLDER

NOT_IN_MEMO = frozenset({"study", "widget"})  # cell tags
Output = tuple[dict[str, Any], dict[str, Any]]  # data and metadata, as Jupyter has them
_SOCKET_FOLDER = 85  # bytes; the path of a socket may not pass about 100
_STARTS = 3  # tries at starting a kernel
KERNEL = {
    "argv": [sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"],
    "display_name": "Python 3 (frpbook)",
    "language": "python",
}


def _import_papermill() -> Any:
    # jsonschema spends over a second on this optional checker of web addresses. Notebooks use none.
    checker = "rfc3987_syntax"
    hidden = sys.modules.setdefault(checker, None) is None  # type: ignore[arg-type]
    try:
        return import_module("papermill")
    finally:
        if hidden:
            del sys.modules[checker]


@contextmanager
def _kernel(scratch: Path, beside: Path) -> Iterator[Any]:
    """The manager of a starting kernel on this interpreter, whichever others the user has."""
    from jupyter_client.kernelspec import KernelSpec
    from jupyter_client.manager import AsyncKernelManager
    from jupyter_core.utils import run_sync

    clients = []

    class OwnKernel(AsyncKernelManager):
        def client(self, **options: Any) -> Any:
            clients.append(super().client(**options))
            return clients[-1]

        @property
        def kernel_spec(self) -> KernelSpec:
            # Neither the user's start-up scripts, history nor matplotlibrc take part in a memo.
            own = {"IPYTHONDIR": str(scratch / "ipython"), "PYTHONSAFEPATH": "1"}
            own |= {FOLDER: str(beside), FOR_MEMO: "1"}
            options = ["--HistoryManager.enabled=False", "--log-level=ERROR"]
            options += ["--IPKernelApp.exec_lines=__import__('matplotlib').rcdefaults()"]
            return KernelSpec(**KERNEL | {"argv": [*KERNEL["argv"], *options], "env": own})

    # Kernels that start together can race for a TCP port, but never for a socket file.
    local = os.name == "posix" and len(os.fsencode(scratch)) < _SOCKET_FOLDER
    sockets = {"transport": "ipc", "ip": str(scratch / "kernel")} if local else {}
    manager = OwnKernel(connection_file=str(scratch / "kernel.json"), **sockets)
    try:
        run_sync(manager.start_kernel)()
        yield manager
    finally:
        for client in clients:
            client.stop_channels()
        if manager.has_kernel:
            run_sync(manager.shutdown_kernel)(now=True)


def outputs_here(
    workbook: Workbook, inputs: Mapping[str, Any], without: frozenset[str]
) -> list[Output]:
    """The prose and the sheet's outputs, with no kernel. A cell's own output is not caught."""
    import matplotlib

    shown: list[Output] = []
    with matplotlib.rc_context(), warnings.catch_warnings(action="ignore"):
        matplotlib.rcdefaults()  # and not the user's own style
        workbook.run(inputs, ["figure"], lambda *output: shown.append(output), without)
    return shown


def outputs_of(notebook: dict[str, Any], without: frozenset[str]) -> Iterator[Output]:
    """The prose and the outputs of an executed notebook."""
    for cell in notebook["cells"]:
        if without.isdisjoint(cell["metadata"].get("tags", ())):
            if cell["cell_type"] == "markdown":
                yield {"text/markdown": cell["source"]}, {KEY: {}}
            for output in cell.get("outputs", ()):
                printed = {"text/plain": output["text"]} if output.get("name") == "stdout" else {}
                yield output.get("data", printed), output.get("metadata", {})


def _failure(workbook: Workbook, source: str, kind: str, words: str) -> Exception:
    """A kernel's error, worded as a run in this process words it."""
    if kind == "InputError":
        return InputError(words)
    cell = next((f", cell {x.number}" for x in workbook.sources if x.text == source), "")
    cause = words if kind in ("WorkbookError", "UnitError") else f"{kind}: {words}"
    if not words and kind == "CellExecutionError":
        cause = f"IPython cannot run `{source.strip().splitlines()[0]}`. Check its % commands."
    return WorkbookError(f"{workbook.path.name}{cell}: {cause}")


def execute(workbook: Workbook, inputs: Mapping[str, Any], whole: bool = True) -> dict[str, Any]:
    """The executed notebook. Unless `whole`, the cells that no memo shows are dropped."""
    notebook = json.loads(workbook.data)
    dropped = frozenset({"injected-parameters"}) | (frozenset() if whole else NOT_IN_MEMO)
    notebook["cells"] = [
        cell
        for cell in notebook["cells"]
        if not dropped.intersection(cell["metadata"].get("tags", ()))
    ]
    for cell in notebook["cells"]:
        cell["source"] = "".join(cell["source"])
        if cell["cell_type"] == "code":
            cell.update(outputs=[], execution_count=None)
    for chatty in ("papermill", "blib2to3", "asyncio"):
        logging.getLogger(chatty).setLevel(logging.CRITICAL)
    for _ in range(_STARTS - 1):
        try:
            return _executed(workbook, notebook, inputs)
        except RuntimeError as error:  # another process took its TCP port, as Windows allows
            if "died before replying" not in str(error):
                raise
    return _executed(workbook, notebook, inputs)


def _executed(
    workbook: Workbook, notebook: dict[str, Any], inputs: Mapping[str, Any]
) -> dict[str, Any]:
    with (
        warnings.catch_warnings(action="ignore"),
        tempfile.TemporaryDirectory(prefix="frpbook-") as folder,
        _kernel(Path(folder), workbook.path.parent.resolve()) as manager,
    ):
        papermill = _import_papermill()  # while the kernel starts
        try:
            executed = papermill.execute_notebook(
                import_module("nbformat").from_dict(notebook),
                None,
                parameters=dict(inputs),
                kernel_name="python3",
                language="python",
                progress_bar=False,
                request_save_on_cell_execute=False,
                km=manager,
            )
        except papermill.PapermillExecutionError as error:
            raise _failure(workbook, error.source, error.ename, error.evalue) from None
        except import_module("nbclient.exceptions").DeadKernelError:
            raise WorkbookError(
                f"{workbook.path.name}: Python stopped in the middle of a cell, perhaps for lack "
                "of memory. Run the notebook in JupyterLab to see which."
            ) from None
    for cell in executed["cells"]:  # papermill takes an exit for success
        if any(x.get("ename") == "SystemExit" for x in cell.get("outputs", ())):
            raise _failure(workbook, cell["source"], "WorkbookError", STOPPED)
    return dict(executed)
