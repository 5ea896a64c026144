"""The panel as a widget: it carries the browser's requests to a `Calculator`, and answers them."""

import hashlib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict
from pathlib import Path
from typing import Any

import anywidget
import ipywidgets as widgets
import traitlets

from frpbook.errors import InputError, PlainError
from frpbook.memo import DRAWING, DXF
from frpbook.memo.options import FORMATS, NOTEBOOK
from frpbook.panel import fields
from frpbook.panel.calculator import CASE, Calculator
from frpbook.panel.values import State
from frpbook.sheet.sheet import Sheet
from frpbook.workbook import Workbook, catalogue


def _asset(*names: str) -> str:
    return "\n".join(Path(__file__).with_name(x).read_text(encoding="utf-8") for x in names)


class _Face(anywidget.AnyWidget):
    _esm = _asset("form.js", "panel.js")
    _css = _asset("panel.css")
    about: Any = traitlets.Dict().tag(sync=True)


class Panel:
    """`source` gives the workbook afresh for each run; `above` is a worked sheet on the page."""

    def __init__(self, source: Callable[[], Workbook], above: Sheet | None = None) -> None:
        self.calculator = Calculator(source, above)
        values, path = self.calculator.values, self.calculator.book.path.resolve()
        self._formats = {x: name for x, name in FORMATS.items() if x != NOTEBOOK}
        if any(DRAWING in x.tags for x in self.calculator.book.sources):
            self._formats[DXF] = "DXF"
        self.face = _Face(
            about={
                "key": hashlib.sha256(f"{bool(above)} {path}".encode()).hexdigest()[:16],
                "groups": fields.groups(values.about),
                "opening": asdict(values.opening),
                "start": "The worked sheet above" if above else "The workbook's own example",
                "examples": [(x, catalogue.case_title(y)) for x, y in values.examples.items()],
                "formats": list(self._formats.items()),
                "common": list(values.about.common),
                "above": bool(above),
            }
        )
        self.face.on_msg(lambda _, request, files: self._heard(request, files))
        self.working = widgets.Output().add_class("frpbook-working")
        self.widget = widgets.VBox([self.face, self.working]).add_class("frpbook-whole")

    def _heard(self, request: Mapping[str, Any], files: Sequence[Any]) -> None:
        reply = self.reply(request, b"".join(map(bytes, files)))
        data = [reply.pop("data")] if "data" in reply else []
        self.face.send({key: request.get(key) for key in ("ticket", "action")} | reply, data)

    def reply(self, request: Mapping[str, Any], data: bytes = b"") -> dict[str, Any]:
        """The answer to any request. An error that escaped would leave the browser waiting."""
        try:
            return self._reply(State(**request["state"]), request, data)
        except Exception as error:
            return {"trouble": str(error) if isinstance(error, PlainError) else repr(error)}

    def _reply(self, state: State, request: Mapping[str, Any], data: bytes) -> dict[str, Any]:
        calculator, values = self.calculator, self.calculator.values
        action, name, said = request["action"], str(request.get("name", "")), {}
        if action == "figures":
            return {"figures": calculator.figures(state)}
        if action == "file":
            if name not in (CASE, *self._formats):
                raise InputError("That is not a format.")
            return {"name": values.about.name + name, "data": calculator.file(state, name)}
        if action == "working":
            self.working.outputs = calculator.working(state)
            return {}
        self.working.outputs = ()
        try:
            if action == "pick":
                state = values.picked(state, name)
            elif action == "load":
                state, said = values.loaded(state, name, data), {"note": f"Loaded {name}."}
            elif action == "upload":
                state = values.uploaded(state, request["field"], name, data)
                said = {"note": f"Loaded {name}. Check which of its columns are taken."}
        except InputError as error:
            said = {"trouble": f"{name} was not loaded, and no value changed. {error}"}
        answer = vars(calculator.answer(state))
        return said | {"state": vars(state), "answer": answer, "banner": calculator.banner()}

    def compare(self) -> None:
        """Say anew whether the worked sheet above shows the panel's values."""
        self.face.send({"banner": self.calculator.banner()})
