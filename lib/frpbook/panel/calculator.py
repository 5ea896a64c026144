"""What the panel computes. Each request brings the whole `State`, and no browser is needed."""

import contextlib
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from frpbook import display, memo
from frpbook.drawing import MemberWorks, member_svg
from frpbook.errors import InputError, WorkbookError
from frpbook.memo.options import Options
from frpbook.page.page import KEY
from frpbook.panel import answer, cases, columns, elevation, faults, fields, pictures
from frpbook.panel.values import Filled, State, Values
from frpbook.panel.words import sentence
from frpbook.panel.worked import CHANGED, WorkedSheet
from frpbook.sheet.origins import with_marks
from frpbook.sheet.result import Result
from frpbook.sheet.sheet import Sheet
from frpbook.symbols import Verbatim
from frpbook.workbook import Workbook, catalogue

CASE = ".json"
BRIEF = "brief"  # a file is asked for as .pdf, brief.pdf, drawings.pdf or bill.xlsx


def _source(result: Result) -> dict[str, Any]:
    return with_marks(result.inputs, result.defaults)


@dataclass(frozen=True)
class _Run:
    state: State
    book: Workbook
    sheet: Sheet
    result: Result
    figures: list[Any]  # the drawing first; but a member's is its elevation, which is not here


class Calculator:
    """`source` gives the workbook afresh for each run; `above` is a worked sheet on the page."""

    def __init__(self, source: Callable[[], Workbook], above: Sheet | None = None) -> None:
        self._source, self.book = source, source()
        self.values = Values(self.book, _source(above.result) if above else None)
        self.above = WorkedSheet(above) if above else None
        self.is_member = elevation.is_member(self.values.about)
        self._last: _Run | None = None

    def require_standing(self) -> None:
        """Nothing may come from steps that are no longer the notebook's."""
        if self.above and self.above.result() is None:
            self._last = None
            raise WorkbookError(CHANGED)

    def _run(self, state: State, form: Filled) -> _Run:
        book = self._source()
        drawn, place = (book, 0) if self.is_member else pictures.with_front_figure(book)
        try:
            sheet = drawn.run(form.sources, also=[pictures.TAG])
        except WorkbookError:  # a user's drawing may need another figure's cell
            sheet, place = book.run(form.sources, also=[pictures.TAG]), 0
        figures = list(sheet.page.figures)
        figures.sort(key=lambda x: x not in sheet.page.figures[place : place + 1])
        return _Run(state, book, sheet, sheet.result, figures)

    def _current(self, state: State) -> _Run:
        self.require_standing()
        if not self._last or self._last.state != state:
            self.answer(state)
        if not self._last:
            raise InputError("There is no result for these values yet.")
        return self._last

    def _is_shipped(self) -> bool:
        return self.book.path == catalogue.workbooks().get(self.values.about.name)

    def _applies(self, name: str, form: Filled) -> bool:
        try:
            return self.values.about.inputs[name].applies(form.values)
        except KeyError:  # the field that decides it is wrong
            return True

    def _fields(self, form: Filled, state: State, wanted: list[str]) -> dict[str, Any]:
        """What each field shows. `wanted` are those that must be in sight, used or not."""
        about, run = self.values.about, self._last
        kinds = about.inputs
        errors: dict[str, str] = {}
        row_errors: dict[str, list[dict[str, Any]]] = {}
        for fault in form.faults:
            message = sentence(Verbatim(fault.message), about)
            errors.setdefault(fault.name, message)
            if fault.row is not None:
                cell = {"row": fault.row, "columns": fault.columns, "message": message}
                row_errors.setdefault(fault.name, []).append(cell)
        idle = (x for x in kinds if x in form.by_product or not self._applies(x, form))
        assumed = run.result.assumed if run else self._assumed(form)
        designed = run.result.tables if run else {}
        return {
            "given": {
                x: value for x, value in form.given.items() if not fields.is_upload(kinds[x])
            },
            "texts": {x: fields.text(kinds[x], value) for x, value in form.given.items()},
            "hidden": [name for name in idle if name not in errors and name not in wanted],
            "options": columns.options(dict.fromkeys(kinds) | form.stored),
            "errors": errors,
            "row_errors": row_errors,
            "assumed": assumed,
            "assumed_rows": {x: rows for x, rows in form.example_rows.items() if x in assumed},
            "understood": {
                name: fields.understood(kinds[name], value, form.stored[name])
                for name, value in form.values.items()
                if value is not None and name not in form.by_product
            },
            "designed": {
                x: rows for x, rows in designed.items() if x in kinds and rows and not form.given[x]
            },
            "start": cases.for_draft(self.values, form, state),
        }

    def _assumed(self, form: Filled) -> list[str]:
        """With no result to say which of the example's values are used, all that may be."""
        is_strict = bool(form.values.get("strict"))
        if self.values.is_example(form) and not is_strict:
            return []
        return [name for name in form.examples if self._applies(name, form)]

    def _refusal(self, error: Exception, form: Filled) -> tuple[str, list[str]]:
        """The outcome, and the fields that it names. A fault is marked in the form."""
        about, words = self.values.about, faults.in_words(error, self._is_shipped())
        named, assumed = faults.named_in(words, about), self._assumed(form)
        if form.values.get("strict") and not form.faults:
            with contextlib.suppress(Exception):  # if it runs once it is not strict, that is why
                lenient = self._source().run([*form.sources, {"strict": False}]).result
                reasons = lenient.reasons[bool(lenient.assumed) :][: bool(lenient.unused)]
                words = " ".join(
                    ["Strict is on, so every value must be yours, and be used.", *reasons]
                )
                return answer.refusal(words, about, lenient.assumed), lenient.unused
        if isinstance(error, InputError) and not form.faults:
            form.faults += faults.of_workbook(words, about)
        field = form.faults[0].name if form.faults else ""
        return answer.refusal(words, about, [x for x in assumed if x in named], field), named

    def sketch(self, state: State, width: float) -> str:
        """A member's elevation: with its FRP if these values have a result, and else without."""
        if not self.is_member:
            return ""
        form, run = self.values.read(state), self._last
        with display.shown_in(form.stored.get("unit_system") or "SI"):
            if run and run.state == state and isinstance(run.result.works, MemberWorks):
                return member_svg(run.result.works, width)
            return elevation.from_fields(self.values.about, form, self.values.default_values, width)

    def answer(self, state: State, width: float = 1200) -> dict[str, Any]:
        """All that the browser shows. `outcome`, `details` and `elevation` are markup."""
        self.require_standing()
        self._last, form = None, self.values.read(state)
        shown: dict[str, Any] = {"details": "", "drawing": ""}
        with display.shown_in(form.stored.get("unit_system") or "SI"):
            try:
                if form.faults:
                    raise InputError(form.faults[0].message)
                run = self._run(state, form)
                shown["outcome"] = answer.summary(run.sheet, run.result, run.result.is_example)
                shown["details"] = answer.details(run.sheet, run.result)
                if not self.is_member:
                    shown["drawing"] = "".join(map(pictures.as_url, run.figures[:1]))
                self._last, wanted = run, run.result.unused
            except Exception as error:  # whatever it is, the verdict before must not stay
                shown["details"] = ""
                shown["outcome"], wanted = self._refusal(error, form)
            shown["fields"] = self._fields(form, state, wanted)
        return shown | {"has_result": bool(self._last), "elevation": self.sketch(state, width)}

    def figures(self, state: State) -> list[str]:
        """Those besides the drawing. They are asked for later, so that they delay no answer."""
        run = self._current(state)
        with display.shown_in(run.result.inputs["unit_system"]):
            return [pictures.as_url(x) for x in run.figures[0 if self.is_member else 1 :]]

    def case(self, state: State) -> bytes:
        """The case file, whether or not the values have a result."""
        try:
            result: Result | None = self._current(state).result
        except (InputError, WorkbookError):
            result = None
        return cases.saved(self.values, self.values.read(state), state, result)

    def file(self, state: State, key: str) -> bytes:
        """A memo, the drawings or the bill."""
        run, (kind, _, ending) = self._current(state), key.partition(".")
        if kind in ("", BRIEF):
            options = Options(brief=kind == BRIEF)
            return memo.render(run.book, run.result, [f".{ending}"], options)[f".{ending}"]
        return memo.site_files(run.result, [Path(key)])[Path(key)]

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
        return self.above.banner(self._last.result) if self.above and self._last else ("", "")
