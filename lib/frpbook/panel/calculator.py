"""What the panel computes. Each request brings the whole `State`, and no browser is needed."""

import base64
import io
import json
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

from PIL import ImageOps

from frpbook import display, memo
from frpbook.errors import InputError, PlainError, WorkbookError, quoted
from frpbook.inputs.description import MARKS
from frpbook.inputs.kinds import Measure
from frpbook.page.page import KEY, picture
from frpbook.panel import answer, columns, fields
from frpbook.panel.values import Reading, State, Values
from frpbook.panel.words import sentence
from frpbook.sheet.origins import with_marks
from frpbook.sheet.result import Result
from frpbook.sheet.sheet import Sheet
from frpbook.symbols import Verbatim
from frpbook.workbook import Workbook

CASE = ".json"
_DPI = 150
_FRONT = "front=True"


def _source(result: Result) -> dict[str, Any]:
    return with_marks(result.inputs, result.defaults)


def _with_drawing(book: Workbook) -> tuple[Workbook, int]:
    """The workbook with its front figure's cell among the panel's, and that figure's place."""
    cells = [x for x in book.sources if x.is_code and x.tags & {"figure", "panel"}]
    front = next((x for x in cells if _FRONT in x.text), None)
    if front is None:
        return book, 0
    before = "".join(x.text for x in cells if "panel" in x.tags and x.number < front.number)
    place = (before + front.text.partition(_FRONT)[0]).count("sheet.figure(") - 1
    sources = (replace(x, tags=x.tags | {"panel"}) if x is front else x for x in book.sources)
    return replace(book, sources=tuple(sources)), max(place, 0)


def _picture(figure: Any) -> str:
    """Without the blank that a drawing has on either side, to fill a memo's width."""
    whole, trimmed = picture(figure, _DPI), io.BytesIO()
    whole.crop(ImageOps.invert(whole).getbbox()).save(trimmed, "PNG", compress_level=1)
    return f"data:image/png;base64,{base64.b64encode(trimmed.getvalue()).decode()}"


@dataclass
class Answer:
    """All that the browser shows for one state. `outcome`, `details` and `errors` are HTML."""

    given: dict[str, Any]
    texts: dict[str, Any]
    hidden: list[str]
    options: dict[str, Any]
    errors: dict[str, str] = field(default_factory=dict)
    assumed: list[str] = field(default_factory=list)
    outcome: str = ""
    details: str = ""
    drawing: str = ""


@dataclass(frozen=True)
class _Run:
    state: State
    book: Workbook
    sheet: Sheet
    result: Result
    figures: list[Any]  # the drawing first


class Calculator:
    """`source` gives the workbook afresh for each run; `above` is a worked sheet on the page."""

    def __init__(self, source: Callable[[], Workbook], above: Sheet | None = None) -> None:
        self._source, self._above, self.book = source, above, source()
        self.values = Values(self.book, _source(above.result) if above else None)
        self._last: _Run | None = None

    def _run(self, state: State, reading: Reading) -> _Run:
        book = self._source()
        drawn, place = _with_drawing(book)
        try:
            sheet = drawn.run(reading.sources, also=["panel"])
        except WorkbookError:  # a user's drawing may need another figure's cell
            sheet, place = book.run(reading.sources, also=["panel"]), 0
        figures = list(sheet.page.figures)
        figures.sort(key=lambda x: x not in sheet.page.figures[place : place + 1])
        self._last = _Run(state, book, sheet, sheet.result, figures)
        return self._last

    def _current(self, state: State) -> _Run:
        if not self._last or self._last.state != state:
            self.answer(state)
        if not self._last:
            raise InputError("There is no result for these values yet.")
        return self._last

    def answer(self, state: State) -> Answer:
        self._last, about = None, self.values.about
        reading = self.values.read(state)
        system = reading.stored["unit_system"] or "SI"
        with display.shown_in(system):
            texts = {x: fields.text(kind, reading.given[x]) for x, kind in about.inputs.items()}
        given = {x: v for x, v in reading.given.items() if not hasattr(about.inputs[x], "accept")}
        shown = Answer(given, texts, [], columns.options(reading.stored))
        errors, wanted = dict(reading.errors), list[str]()
        try:
            if errors:
                raise InputError(next(iter(errors.values())))
            run = self._run(state, reading)
            shown.assumed, wanted = run.result.assumed, run.result.unused
            untouched = bool(state.example) and not self.values.is_edited(state)
            is_example = untouched or self.values.whose(reading).is_example
            with display.shown_in(system):
                for name, kind in about.inputs.items():
                    used = run.result.inputs[name]
                    # Stirrups set their spacing, and its field must show what was computed with.
                    if isinstance(kind, Measure) and used != reading.stored[name]:
                        given[name], texts[name] = used, fields.text(kind, used)
                shown.outcome = answer.summary(run.sheet, run.result, is_example)
                shown.details = answer.details(run.sheet, run.result)
                shown.drawing = "".join(map(_picture, run.figures[:1]))
        except Exception as error:  # whatever it is, the verdict before must not stay
            self._last, cause = None, str(error) if isinstance(error, PlainError) else repr(error)
            if isinstance(error, InputError) and not errors:
                wanted, shown.assumed = self.values.blamed(error, reading)
                if wanted and not cause.startswith("strict is on"):
                    errors = {wanted[0]: cause.partition(" Assumed from the example")[0]}
            shown.outcome, shown.details = answer.refusal(cause, about, shown.assumed), ""
        shown.errors = {name: sentence(Verbatim(x), about) for name, x in errors.items()}
        shown.hidden = sorted(reading.idle - set(wanted))
        return shown

    def figures(self, state: State) -> list[str]:
        """Those besides the drawing. They are asked for later, so that they delay no answer."""
        run = self._current(state)
        with display.shown_in(run.result.inputs["unit_system"]):
            return [_picture(x) for x in run.figures[1:]]

    def file(self, state: State, suffix: str) -> bytes:
        """A memo, or the case file."""
        run = self._current(state)
        if suffix == CASE:
            return json.dumps(_source(run.result), indent=2, ensure_ascii=False).encode()
        return memo.render(run.book, run.result, [suffix])[suffix]

    def working(self, state: State) -> tuple[dict[str, Any], ...]:
        """Every step, typeset, as a notebook's outputs."""
        run, outputs = self._current(state), []

        def show(data: dict[str, str], metadata: dict[str, Any]) -> None:
            kept = {key: value for key, value in metadata.items() if key != KEY}
            outputs.append({"output_type": "display_data", "data": data, "metadata": kept})

        run.book.run(_source(run.result), also=["figure"], show=show)
        return tuple(outputs)

    def banner(self) -> tuple[str, str]:
        """Whether the worked sheet above shows the panel's values: a tone, and words."""
        if not self._above or not self._last:
            return "", ""
        mine = self._last.result
        try:
            above = self._above.result
        except PlainError:
            return (
                "differs",
                "The worked sheet above is being changed. Run all cells to renew this.",
            )
        changes = [
            f"{name} is {quoted(value)} here and {quoted(above.inputs.get(name))} above"
            for name, value in mine.inputs.items()
            if value != above.inputs.get(name) and name not in MARKS
        ]
        changes.sort(key=lambda x: x.split()[0] in self.values.about.common)
        if not changes and mine.to_dict()["results"] != above.to_dict()["results"]:
            changes = ["its steps have been edited since; run all cells"]
        if not changes and mine.standing != above.standing:
            changes = [f"it is {mine.standing} here, and {above.standing} above"]
        if not changes:
            return "", "These are the values of the worked sheet above."
        more = f"; and {len(changes) - 3} more" if len(changes) > 3 else ""
        words = f"This is NOT the worked sheet above: {'; '.join(changes[:3])}{more}."
        return "differs", f"{words} The memo and working use the panel's values."
