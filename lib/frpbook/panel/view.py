"""The panel as a widget: it carries the browser's requests to a `Calculator`, and answers them."""

import hashlib
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict
from pathlib import Path
from typing import Any

import anywidget
import ipywidgets as widgets
import traitlets

from frpbook import drawing, memo
from frpbook.errors import InputError, WorkbookError
from frpbook.memo.options import FORMATS, NOTEBOOK
from frpbook.panel import cases, faults, form
from frpbook.panel.calculator import BRIEF, CASE, Calculator
from frpbook.panel.values import State
from frpbook.sheet.sheet import Sheet
from frpbook.workbook import Workbook, catalogue

_BROWSER = Path(__file__).with_name("browser")
_WIDTH = 1200  # CSS pixels, if the browser has not said


def _script() -> str:
    """The modules as one, since a widget has no address to import the others from."""
    paths = sorted(_BROWSER.glob("*.js"), key=lambda path: (path.stem == "panel", path.stem))
    whole = "\n".join(path.read_text(encoding="utf-8") for path in paths)
    return re.sub(r"(?m)^import .*\n|^export (?!default)", "", whole)


class _Face(anywidget.AnyWidget):
    _esm = _script()
    _css = "\n".join(path.read_text(encoding="utf-8") for path in sorted(_BROWSER.glob("*.css")))
    about: Any = traitlets.Dict().tag(sync=True)


def _site_files(book: Workbook) -> list[dict[str, Any]]:
    tags = {tag for source in book.sources for tag in source.tags}
    if drawing.TAG in tags:
        return [
            {"title": "Drawings", "formats": [("drawings.pdf", "PDF"), ("drawings.dxf", "DXF")]},
            {"title": "Bill", "formats": [("bill.xlsx", "XLSX"), ("bill.csv", "CSV")]},
        ]
    return [{"title": "Drawing", "formats": [(memo.DXF, "DXF")]}] if memo.DRAWING in tags else []


class Panel:
    """`source` gives the workbook afresh for each run; `above` is a worked sheet on the page."""

    def __init__(self, source: Callable[[], Workbook], above: Sheet | None = None) -> None:
        self.calculator = Calculator(source, above)
        values, book = self.calculator.values, self.calculator.book
        memos = [(x, name) for x, name in FORMATS.items() if x != NOTEBOOK]
        memos += [(f"{BRIEF}{x}", f"{name}, brief") for x, name in memos]
        site_files = _site_files(book)
        self._files = [key for key, _ in (*memos, *(x for y in site_files for x in y["formats"]))]
        start = "The worked sheet above" if above else "The workbook's own example"
        examples = [(name, catalogue.case_title(path)) for name, path in values.examples.items()]
        key = f"{bool(above)} {book.path.resolve()}"
        self.face = _Face(
            about={
                "key": hashlib.sha256(key.encode()).hexdigest()[:16],
                "name": values.about.name,
                "groups": form.groups(values.about),
                "opening": asdict(values.opening),
                "examples": [("", start), *examples],
                "memos": memos,
                "site_files": site_files,
                "common": list(values.about.common),
                "above": bool(above),
                "is_member": self.calculator.is_member,
            }
        )
        self.face.on_msg(lambda _, request, files: self._heard(request, files))
        self.working = widgets.Output().add_class("frpbook-working")
        self.widget = widgets.VBox([self.face, self.working]).add_class("frpbook-whole")

    def _heard(self, request: Mapping[str, Any], files: Sequence[Any]) -> None:
        reply = self.reply(request, b"".join(map(bytes, files)))
        data = [reply.pop("data")] if "data" in reply else []
        self.face.send({"ticket": request.get("ticket")} | reply, data)

    def reply(self, request: Mapping[str, Any], data: bytes = b"") -> dict[str, Any]:
        """The answer to any request. An error that escaped would leave the browser waiting."""
        try:
            return self._reply(State(**request["state"]), request, data)
        except Exception as error:
            return {"trouble": faults.in_words(error, is_shipped=True)}

    def _file(self, state: State, key: str) -> dict[str, Any]:
        name = self.calculator.values.about.name
        if key == CASE:
            return {"name": name + key, "data": self.calculator.case(state)}
        if key not in self._files:
            raise InputError("That is not a format.")
        ending = key if key.startswith(".") else f"_{key}"
        return {"name": name + ending, "data": self.calculator.file(state, key)}

    def _reply(self, state: State, request: Mapping[str, Any], data: bytes) -> dict[str, Any]:
        calculator, values = self.calculator, self.calculator.values
        action, name = request["action"], str(request.get("name", ""))
        width = float(request.get("width") or _WIDTH)
        if action == "sketch":
            return {"svg": calculator.sketch(state, width)}
        if action == "figures":
            return {"figures": calculator.figures(state)}
        if action == "file":
            return self._file(state, name)
        if action == "working":
            self.working.outputs = calculator.working(state)
            return {}
        self.working.outputs, reply = (), dict[str, Any]()
        if action == "pick":
            state = cases.picked(values, state, name)
        elif action == "load":
            state, reply = cases.loaded(values, state, name, data), {"note": f"Loaded {name}."}
        elif action == "upload":
            state = cases.uploaded(values, state, request["field"], name, data)
            reply = {"note": f"Loaded {name}. Check what was taken from it."}
        if action != "answer":  # the browser has its own state, which may be large
            reply["state"] = vars(state)
        return reply | {"answer": calculator.answer(state, width), "banner": calculator.banner()}

    def compare(self) -> None:
        """The notebook has run a cell: say whether the worked sheet above still stands."""
        try:
            self.calculator.require_standing()
        except WorkbookError as error:
            self.working.outputs = ()
            self.face.send({"withdrawn": str(error)})
        else:
            self.face.send({"banner": self.calculator.banner()})
