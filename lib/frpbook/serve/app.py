"""`frpbook app`: the workbooks as calculators, served by Voila with the code hidden."""

import json
import shutil
import tempfile
from pathlib import Path
from typing import Any

from frpbook import workbook
from frpbook.serve import lab
from frpbook.workbook import catalogue

_INDEX = "index.ipynb"
_FOR_LAB = "study"  # the tag of the index's cells that need JupyterLab


def _notebook(title: str, cells: list[dict[str, Any]]) -> str:
    kernel = {"display_name": "Python 3", "language": "python", "name": "python3"}
    metadata = {"title": title, "kernelspec": kernel, "language_info": {"name": "python"}}
    cells = [{"id": f"cell-{n}", "metadata": {}} | cell for n, cell in enumerate(cells)]
    return json.dumps({"cells": cells, "metadata": metadata, "nbformat": 4, "nbformat_minor": 5})


def write_pages(folder: Path) -> None:
    """The index, and a page for each workbook with its opening words and its panel.

    A page has no worked sheet of its own, which would show other values than the panel's.
    """
    shutil.copytree(catalogue.FOLDER / "pictures", folder / "pictures", dirs_exist_ok=True)
    index = json.loads((catalogue.FOLDER / _INDEX).read_bytes())["cells"]
    kept = [cell for cell in index if _FOR_LAB not in cell["metadata"].get("tags", ())]
    (folder / _INDEX).write_text(_notebook("frpbook", kept), encoding="utf-8")
    for name in catalogue.workbooks():
        book = workbook.load(name)
        opening = f"[All the calculators]({_INDEX})\n\n{book.sources[0].text}"
        code = f"from frpbook.panel import panel\n\npanel({name!r})"
        cells: list[dict[str, Any]] = [
            {"cell_type": "markdown", "source": opening},
            {"cell_type": "code", "source": code, "outputs": [], "execution_count": None},
        ]
        (folder / f"{name}.ipynb").write_text(_notebook(book.title, cells), encoding="utf-8")


def open_app(port: int | None, browser: bool) -> int:
    options = [] if port is None else [f"--port={port}", "--Voila.port_retries=0"]
    options += [] if browser else ["--no-browser"]
    with tempfile.TemporaryDirectory(prefix="frpbook-") as folder:
        write_pages(Path(folder))
        return 3 if lab.serve(__name__, options, Path(folder)) else 0


def _serve() -> None:
    from tornado.web import RedirectHandler
    from traitlets.config import Config
    from voila.app import Voila
    from voila.tornado.handler import TornadoVoilaHandler

    class Page(TornadoVoilaHandler):  # type: ignore[misc]
        async def get(self, path: str | None = None) -> None:
            _ = self.xsrf_token  # sets the cookie without which a page cannot stop its kernel
            await super().get(path)

    class App(Voila):  # type: ignore[misc]
        def init_handlers(self) -> list[Any]:
            home = ("/", RedirectHandler, {"url": f"/voila/render/{_INDEX}", "permanent": False})
            own = {TornadoVoilaHandler: Page}
            others = super().init_handlers()
            return [home, *((url, own.get(kind, kind), *rest) for url, kind, *rest in others)]

    # A closed tab does not always say so, and its kernel would hold memory for ever.
    culling = Config({"MappingKernelManager": {"cull_idle_timeout": 3600}})
    App.launch_instance(ip="127.0.0.1", config=culling)


if __name__ == "__main__":
    _serve()
