"""`frpbook app`: the workbooks as calculators, served by Voila with the code hidden."""

import json
import os
import re
import shutil
import tempfile
from collections.abc import Sequence
from html import escape
from pathlib import Path
from typing import Any

from frpbook import workbook
from frpbook.serve import lab, stopping
from frpbook.workbook import Workbook, catalogue

TOKEN = "FRPBOOK_TOKEN"  # a variable, which other users cannot list as they can a command line
_INDEX = "index.ipynb"
_FOR_LAB = "study"  # the tag of the index's cells that need JupyterLab


def _notebook(title: str, cells: list[dict[str, Any]]) -> str:
    kernel = {"display_name": "Python 3", "language": "python", "name": "python3"}
    metadata = {"title": title, "kernelspec": kernel, "language_info": {"name": "python"}}
    cells = [{"id": f"cell-{n}", "metadata": {}} | cell for n, cell in enumerate(cells)]
    return json.dumps({"cells": cells, "metadata": metadata, "nbformat": 4, "nbformat_minor": 5})


def _page(book: Workbook, source: str) -> str:
    """A page has no worked sheet of its own, which would show other values than the panel's."""
    words = next((x.text for x in book.sources if not x.is_code), "")
    about = re.sub(r"(?m)^# .*", "", words, count=1).strip()
    head = (
        f'<div class="frpbook-head"><h1>{escape(book.title)}</h1>\n'
        f"<details><summary>About</summary>\n\n{about}\n\n</details>\n"
        f'<a href="{_INDEX}" aria-label="All the calculators">Index</a></div>'
    )
    code = f"from frpbook.panel import panel\n\npanel({source!r})"
    cells: list[dict[str, Any]] = [
        {"cell_type": "markdown", "source": head},
        {"cell_type": "code", "source": code, "outputs": [], "execution_count": None},
    ]
    return _notebook(book.title, cells)


def write_pages(folder: Path, own: Sequence[str] = ()) -> None:
    """The index, and a page for each shipped workbook and for each of the user's `own`."""
    shipped = catalogue.workbooks()
    pages = {name: _page(workbook.load(name), name) for name in shipped}
    links = []
    for book in {x.path: x for x in map(workbook.load, own)}.values():
        book.describe()  # a broken workbook is reported here, and not to a student
        name = re.sub(r"[^\w-]+", "_", book.path.stem)
        if book.path not in shipped.values():
            while name.lower() in map(str.lower, [*pages, "index"]):
                name = f"my_{name}"
            pages[name] = _page(book, str(book.path))
        links.append(f'<li><a href="{name}.ipynb">{escape(book.title)}</a></li>')
    shutil.copytree(catalogue.FOLDER / "pictures", folder / "pictures", dirs_exist_ok=True)
    index = json.loads((catalogue.FOLDER / _INDEX).read_bytes())["cells"]
    cells = [cell for cell in index if _FOR_LAB not in cell["metadata"].get("tags", ())]
    if links:
        first = f"## Your workbooks\n\n<ul>{''.join(links)}</ul>"
        cells.insert(0, {"cell_type": "markdown", "id": "own", "source": first})
    for name, text in (pages | {"index": _notebook("frpbook", cells)}).items():
        (folder / f"{name}.ipynb").write_text(text, encoding="utf-8")


def open_app(
    port: int | None,
    browser: bool,
    own: Sequence[str] = (),
    token: str | None = None,
    kernels: int | None = None,
) -> int:
    options = [] if port is None else [f"--port={port}", "--Voila.port_retries=0"]
    options += [] if browser else ["--no-browser"]
    settings = {name: str(x) for name, x in {TOKEN: token, lab.KERNELS: kernels}.items() if x}
    # The folder goes once the server has ended; Windows keeps it if a kernel lingers there.
    with tempfile.TemporaryDirectory(prefix="frpbook-", ignore_cleanup_errors=True) as folder:
        write_pages(Path(folder), own)
        return 3 if lab.serve(__name__, options, Path(folder), settings) else 0


def _serve() -> None:
    from tornado.web import RedirectHandler
    from traitlets.config import Config
    from voila.app import Voila
    from voila.static_file_handler import AllowListFileHandler
    from voila.tornado.handler import TornadoVoilaHandler

    from frpbook.serve import guard, login

    class App(Voila):  # type: ignore[misc]
        def init_handlers(self) -> list[Any]:
            home = {"url": f"/voila/render/{_INDEX}", "permanent": False}
            own = {TornadoVoilaHandler: guard.Page, AllowListFileHandler: guard.Files}
            others = super().init_handlers()
            return [
                (guard.ForeignHost(), guard.Refusal),
                ("/(?:voila/tree.*)?", RedirectHandler, home),
                ("/login", login.Login),
                *((url, own.get(kind, kind), *rest) for url, kind, *rest in others),
            ]

    # A closed tab does not always say so, and its kernel would hold memory for ever.
    culling = Config({"MappingKernelManager": {"cull_idle_timeout": 600, "cull_interval": 60}})
    App.launch_instance(ip="127.0.0.1", config=culling, token=os.environ.pop(TOKEN, ""))
    stopping.end_requests()


if __name__ == "__main__":
    _serve()
