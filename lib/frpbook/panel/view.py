"""The panel: a form beside the verdict, the key figure and the downloads of its values."""

import base64
import json
from collections.abc import Callable, Mapping
from html import escape
from pathlib import Path
from typing import Any

import ipywidgets as widgets

from frpbook import display
from frpbook.errors import InputError, PlainError, WorkbookError, quoted
from frpbook.memo.options import FORMATS, NOTEBOOK
from frpbook.panel.form import Form, take_upload
from frpbook.sheet import tables
from frpbook.sheet.description import MARKS
from frpbook.sheet.origins import with_marks
from frpbook.sheet.page import KEY, Page, png
from frpbook.sheet.result import Result
from frpbook.sheet.sheet import Sheet
from frpbook.workbook import Workbook, casefile, catalogue

_FORMATS = {name: suffix for suffix, name in FORMATS.items() if suffix != NOTEBOOK}
_DPI = 110
_LEADING = 3  # main results shown large


def _link(name: str, data: bytes, words: str) -> str:
    address = f"data:application/octet-stream;base64,{base64.b64encode(data).decode()}"
    return f'<a class="frpbook-link" download="{escape(name)}" href="{address}">{words}</a>'


def _source(result: Result) -> dict[str, Any]:
    return with_marks(result.inputs, result.defaults)


def _box(words: str, tone: str) -> str:
    return f'<div class="frpbook-{tone} mathjax_ignore tex2jax_ignore">{escape(words)}</div>'


def _summary(sheet: Sheet) -> tuple[str, str]:
    """What goes above the figure, down to the first table, and what goes below it."""
    about, result = sheet.description, sheet.result
    tiles = (
        f"<div><big>{escape(display.as_text(result[name], 3, about.results[name][0]))}</big>"
        f"<small>{escape(about.meaning(name))}</small></div>"
        for name in [name for name in sheet.headline if name in result][:_LEADING]
    )
    parts = [f'<div class="frpbook-tiles">{"".join(tiles)}</div>']
    page = Page(about.symbols, lambda data, _: parts.append(data["text/markdown"]))
    tables.summary(page, about, result, sheet.headline, sheet.demands)
    cut = next((n for n, part in enumerate(parts, 1) if "<table" in part), len(parts))
    return "\n".join(parts[:cut]), "\n".join(parts[cut:])


class Panel:
    """`source` gives the workbook afresh for each run; `above` is a worked sheet on the page."""

    def __init__(self, source: Callable[[], Workbook], above: Sheet | None = None) -> None:
        self._source, self._above = source, above
        self._book = source()
        self._about, defaults = self._book.describe()
        self._defaults = self._about.read(defaults)[1]
        self._loaded: dict[str, Any] = {}  # the case that the form started from
        self._touched: set[str] = set()  # the fields edited or confirmed since
        self._sheet: Sheet | None = None  # of the form's values, if they are good

        self.form = Form(self._about, self._edited)
        shipped = catalogue.cases(self._about.name).values()
        choices = [("Pick one to start from", ""), *((catalogue.case_title(x), x) for x in shipped)]
        self.cases = widgets.Dropdown(options=choices, description="Example")
        self.cases.observe(self._pick, "value")
        self.upload = widgets.FileUpload(description="Load a case file or memo")
        take_upload(self.upload, self.load)
        self.format = widgets.Dropdown(options=_FORMATS, description="Memo as")
        self.make = widgets.Button(description="Make the memo", button_style="primary")
        self.make.on_click(lambda _: self.make_memo())
        self.work = widgets.Button(description="Show the working")
        self.work.on_click(lambda _: self.show_working())
        self.loaded, self.banner, self.figure = widgets.HTML(), widgets.HTML(), widgets.HTML()
        self.case_link, self.memo_link = widgets.HTML(), widgets.HTML()
        self.outcome, self.details = widgets.HTMLMath(), widgets.HTMLMath()
        self.working = widgets.Output()

        def row(*parts: Any) -> Any:
            return widgets.HBox(parts).add_class("frpbook-row")

        actions = row(self.format, self.make, self.memo_link, self.work, self.case_link)
        answer = widgets.VBox([self.banner, actions, self.outcome, self.figure, self.details])
        style = Path(__file__).with_name("panel.css").read_text(encoding="utf-8")
        self.widget = widgets.VBox(
            [
                row(
                    self.cases.add_class("frpbook-cases"),
                    self.upload,
                    widgets.HTML(f"<style>{style}</style>"),
                ),
                self.loaded,
                row(self.form.widget, answer.add_class("frpbook-answer")),
                self.working,
            ]
        ).add_class("frpbook-panel")
        if above:
            self._loaded = _source(above.result)
        self.form.set(self._defaults | self._loaded)
        self.refresh()

    def _edited(self, name: str) -> None:
        self._touched.add(name)
        self.cases.value = ""  # the values are no longer the example's
        self.refresh()

    def _pick(self, _: Any) -> None:
        if path := self.cases.value:
            self._fill(lambda: casefile.read_case(path), path.name)

    def load(self, name: str, data: bytes) -> None:
        """Fill the form from a case file or a memo."""
        self.cases.value = ""
        self._fill(
            lambda: casefile.respelt(casefile.parse_case(data, name), self._about, name), name
        )

    def _fill(self, read: Callable[[], Mapping[str, Any]], name: str) -> None:
        try:
            case = read()
            self._about.refuse_mixed_decimals(case)
            stored = self._about.read(case)[1]
        except InputError as error:
            self.loaded.value = _box(f"{name} was not loaded, and no value changed. {error}", "bad")
            return
        self._loaded, self._touched = {**case, **stored}, set()
        self.form.set(self._defaults | stored)
        self.refresh()
        self.loaded.value = _box(f"Loaded {name}.", "note")

    def refresh(self) -> None:
        """Recompute. All that belonged to the values before goes first."""
        self._sheet, self.working.outputs = None, ()
        self.loaded.value = self.case_link.value = self.memo_link.value = ""
        self.make.disabled = self.work.disabled = True
        self.widget.add_class("frpbook-busy")
        try:
            inputs = self.form.read()
            try:
                self._book = self._source()
                edits = {name: inputs[name] for name in self._touched}
                sheet = self._book.run([self._loaded, edits], also=["panel"])
                self.form.mark(sheet.result.assumed, sheet.result.unused)
            except InputError as error:
                self.form.blame(error)
                raise
            self._show(sheet)
        except Exception as error:  # a callback's error would vanish, and leave the old verdict
            cause = error if isinstance(error, PlainError) else repr(error)
            self.outcome.value = _box(f"No result. {cause}", "bad")
            self.figure.value = self.details.value = ""
        finally:
            self.widget.remove_class("frpbook-busy")
        self.compare()

    def _show(self, sheet: Sheet) -> None:
        inputs = sheet.result.inputs
        with display.shown_in(inputs["unit_system"]):
            self.outcome.value, self.details.value = _summary(sheet)
            pictures = (base64.b64encode(png(x, _DPI)).decode() for x in sheet.page.figures)
            self.figure.value = "".join(
                f'<img alt="The key figure" src="data:image/png;base64,{x}">' for x in pictures
            )
        case = json.dumps(_source(sheet.result), indent=2, ensure_ascii=False).encode()
        self.case_link.value = _link(f"{self._about.name}.json", case, "Download the case file")
        self._sheet = sheet
        self.make.disabled = self.work.disabled = False

    def compare(self) -> None:
        """Say whether the worked sheet above shows the panel's values."""
        if not self._above or not self._sheet:
            self.banner.value = ""
            return
        mine = self._sheet.result
        try:
            above = self._above.result
        except WorkbookError:
            words = "The worked sheet above is being changed. Run all cells to renew this panel."
            self.banner.value = _box(words, "differs")
            return
        changes = [
            f"{name} is {quoted(value)} here and {quoted(above.inputs.get(name))} above"
            for name, value in mine.inputs.items()
            if value != above.inputs.get(name) and name not in MARKS
        ]
        if not changes and mine.to_dict()["results"] != above.to_dict()["results"]:
            changes = ["its steps have been edited since; run all cells"]
        if not changes and mine.standing != above.standing:
            changes = [f"it is {mine.standing} here, and {above.standing} above"]
        if not changes:
            self.banner.value = _box("These are the values of the worked sheet above.", "note")
            return
        more = f"; and {len(changes) - 4} more" if len(changes) > 4 else ""
        words = f"This is NOT the worked sheet above: {'; '.join(changes[:4])}{more}."
        self.banner.value = _box(
            f"{words} The memo and working below use the panel's values.", "differs"
        )

    def make_memo(self) -> None:
        from frpbook import memo

        if not self._sheet:
            return
        result, suffix = self._sheet.result, self.format.value
        self.memo_link.value = _box("Writing the memo; it takes some seconds.", "note")
        try:
            data = memo.render(self._book, result, [suffix])[suffix]
            name = f"{self._about.name}{suffix}"
            self.memo_link.value = _link(name, data, "Download the memo")
        except Exception as error:
            self.memo_link.value = _box(f"No memo. {error}", "bad")

    def show_working(self) -> None:
        """Typeset every step for the panel's values, under the panel."""
        if not self._sheet:
            return
        outputs = []

        def show(data: dict[str, str], metadata: dict[str, Any]) -> None:
            kept = {key: value for key, value in metadata.items() if key != KEY}
            outputs.append({"output_type": "display_data", "data": data, "metadata": kept})

        show({"text/markdown": "---\n**The working for the panel's values**"}, {})
        try:
            self._book.run(_source(self._sheet.result), also=["figure"], show=show)
        except PlainError as error:
            show({"text/plain": str(error)}, {})
        self.working.outputs = tuple(outputs)
        self.loaded.value = _box("The working is shown below the panel.", "note")
