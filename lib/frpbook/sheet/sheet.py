"""The sheet: the one object that a workbook talks to."""

from __future__ import annotations

import copy
import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from frpbook import display
from frpbook.cells import branches, error_messages, implicit_imports
from frpbook.cells.grammar import SHEET
from frpbook.cells.journal import NAME, RUN_ALL, Journal
from frpbook.cells.source import MAGIC, Cell
from frpbook.cells.vocabulary import CONVERTER, converted
from frpbook.errors import InputError, WorkbookError, suggestion
from frpbook.inputs.description import MARKS, Description
from frpbook.inputs.kinds import Input
from frpbook.inputs.readings import Reading
from frpbook.page import kernel
from frpbook.page.page import Page
from frpbook.page.typeset.expression import Scope
from frpbook.page.typeset.steps import Steps
from frpbook.sheet import code_doubts, input_usage, origins, tables, tiny_loads
from frpbook.sheet.assembly import assemble
from frpbook.sheet.findings import Findings
from frpbook.sheet.questions import Asked, Questioner, Recheck, with_untried
from frpbook.sheet.quick import Quick
from frpbook.sheet.result import Check, Result
from frpbook.sheet.search import Search


class _Repeat(NamedTuple):
    """The calculation repeated with no change, which proves that its cells can be repeated."""

    cells: list[Cell]
    usage: input_usage.Usage


class Sheet(Findings):
    """A workbook's inputs, steps, checks and verdict.

    `symbols` gives LaTeX for names that are not spelt as they print. `optional` names values,
    such as the area of compression steel, whose terms are left out of print when they are zero.
    """

    def __init__(
        self,
        namespace: dict[str, Any],
        name: str,
        *,
        symbols: Mapping[str, str] | None = None,
        optional: Iterable[str] = (),
    ) -> None:
        self.description = Description(name, dict(symbols or {}), frozenset(optional))
        self._join(namespace, kernel.attach(namespace))

    def _join(self, namespace: dict[str, Any], journal: Journal) -> None:
        self._namespace, self._journal = namespace, journal
        namespace.update({SHEET: self, CONVERTER: converted})
        namespace.setdefault(implicit_imports.IMPORTING_CELLS, set())
        self.page = Page(self.description.symbols, journal.show)
        journal.open(self)
        self._clear()

    def _clear(self) -> None:
        super()._clear()
        self._headline: tuple[str, ...] = ()
        self._demands: tuple[str, ...] = ()
        self._repeat: _Repeat | None = None
        self._asked: tuple[list[object], Asked] | None = None  # with what it was asked of
        self._under_way: list[Cell] = []  # cells that are running, and not yet in the journal

    # Describing the workbook

    def inputs(self, group: str, /, **inputs: Input) -> None:
        """Describe a group of inputs. Their defaults go in the `parameters` cell."""
        self.description.add(group, inputs)

    def results(self, unit: str, /, **meanings: str) -> None:
        """Name the results that are reported in `unit` ('' for pure numbers)."""
        self.description.results |= {name: (unit, text) for name, text in meanings.items()}

    def offers(self, *names: str) -> None:
        """Name the variables, besides the results, that other workbooks may read.

        Users' copies of those workbooks read them too, so a name once offered must stay.
        """
        self.description.offered.update(names)

    # Running it

    def read(self) -> None:
        """Validate the inputs, turn them into quantities, and show them."""
        defaults, overrides = self._journal.sources()
        inputs = self.description.inputs
        for name in (x for x in defaults if x not in inputs and x not in MARKS):
            raise InputError(
                f"{name} is not an input of {self.description.name}.{suggestion(name, inputs)} "
                "Describe it with sheet.inputs(...) in the set-up cell, or set it below "
                "sheet.read()."
            )
        if folder := self._journal.folder:
            defaults = self.description.beside(defaults, folder)
        self._origins = origins.read(self.description, defaults, overrides)
        self._stored = self._origins.stored
        self._confirmed = self._origins.settings["confirmed"]
        for name in self.description.pass_settings:  # a workbook may look every input up
            self._namespace.setdefault(name, self._origins.settings[name])
        self._begin(self._origins.values)
        if not self.page.silent:
            tables.inputs(self.page, self.description, self._values, self._origins)
            tables.rows_given(self.page, self.description, self._values, self._stored)

    def _begin(self, values: dict[str, Any]) -> None:
        for name in self.description.results:  # left over from a run with other inputs
            self._namespace.pop(name, None)
        self._journal.mark_read(self._namespace)
        self._namespace.update(values)
        self._start, self._values, self._current = dict(self._namespace), values, dict(values)
        self._clear()
        display.use_system(values["unit_system"])

    def _require_inputs_unchanged(self) -> None:
        self._journal.require_read()
        for name, value in self._current.items():
            if self._namespace.get(name) is not value:
                raise WorkbookError(
                    f"{name} was changed after the inputs were read, so the sheet would not "
                    f"show it. Change it in the parameters cell, or in a {MAGIC} cell. {RUN_ALL}"
                )

    def run(self, cell: Cell) -> None:
        """Run a calculation cell, typesetting it unless the page is silent."""
        namespace, about, journal = self._namespace, self.description, self._journal
        if cell.render is not None and not journal.is_read:  # it gives the inputs' defaults
            with implicit_imports.ImplicitImports(cell, namespace):
                return exec(cell.code, namespace)
        sets_inputs = not journal.is_read or not self._current.keys().isdisjoint(cell.assigns)
        if sets_inputs or not (self.page.silent and journal.entries[-1].cell.is_calc):
            self._require_inputs_unchanged()  # else no ordinary cell has run since the last look
        lent, steps = implicit_imports.ImplicitImports(cell, namespace, about.results), None
        self._under_way = [cell]
        try:
            with lent:
                if self.page.silent:
                    outcomes = branches.execute(cell, namespace)
                else:
                    steps = Steps(
                        self, Scope(namespace, about.symbols, about.units, about.optional)
                    )
                    with self.page.together():
                        steps.run(cell)
                    outcomes = steps.outcomes
        except InputError as error:
            raise self._with_origins(error) from None
        except (Exception, SystemExit) as error:
            line = steps.line if steps else error_messages.line_of(error, cell.filename)
            words = error_messages.explained(error, cell.source, line, namespace)
            follows = isinstance(error, NameError) and journal.first_error
            raise WorkbookError(follows or words) from error
        finally:
            self._under_way = []
        self._found.traces.append(trace := branches.trace(cell, outcomes))
        journal.borrowed.update(lent.borrowed)
        for name, _ in trace.assigned:
            journal.shown[name] = namespace.get(name)
        if sets_inputs:
            self._current = {name: namespace[name] for name in self._current}

    def _with_origins(self, error: InputError) -> InputError:
        """Inputs often clash only because one of them is still the example's."""
        known, words = self._origins, set(re.findall(r"\w+", str(error)))
        names = [x for x in known.examples if known.kinds[x].applies(known.values)]
        names = [x for x in names if known.settings["strict"] or x in words]
        return (
            InputError(f"{error} {input_usage.assumed_sentence(names, known)}") if names else error
        )

    def rerun(self, **changes: Any) -> Result:
        """Repeat the steps above, silently and as they stand, with some inputs changed."""
        result = self._repeated(changes, asking=True)
        # What is assumed of this member is assumed of its variants too.
        usage = self._proven_repeat().usage
        assumed = [name for name in usage.assumed if name not in changes]
        unused = [name for name in usage.unused if name not in changes]
        altered = tuple(code_doubts.altered(self._journal, self.description))
        reasons = (*(usage.reasons if assumed or unused else ()), *result.reasons, *altered)
        doubts = (*result.doubts, *altered)
        return replace(result, assumed=assumed, unused=unused, reasons=reasons, doubts=doubts)

    def _proven_repeat(self) -> _Repeat:
        cells = self._journal.calculation()
        if self._repeat is None or self._repeat.cells != cells:
            self._verify(self._run_twin(cells, {}, asking=False))
            self._repeat = _Repeat(cells, self._usage())
        return self._repeat

    def _repeated(self, changes: Mapping[str, Any], asking: bool) -> Result:
        return self._run_twin(self._proven_repeat().cells, changes, asking)

    def _run_twin(self, cells: list[Cell], changes: Mapping[str, Any], asking: bool) -> Result:
        """Run `cells` on a silent copy of the sheet. If `asking`, try its other readings too."""

        def recheck(more: Mapping[str, Any]) -> Iterable[Check]:
            return self._run_twin(cells, {**changes, **more}, asking=False).checks

        with display.shown_in(display.unit_system()):
            twin = self._twin(*self.description.read(changes, self._values))
            for cell in cells:
                implicit_imports.execute(cell, twin._namespace)
            result = twin._result()
            if asking:
                result = twin._with_questions(result, recheck)
        twin._discard()
        return result

    def _readings_of_text(self) -> list[Reading]:
        """Those of what was typed, such as a bar's call-out."""
        readings: list[Reading] = []
        for name, kind in self.description.inputs.items():
            own = getattr(kind, "other_readings", None)
            if own and self._values.get(name) is not None and kind.applies(self._values):
                readings += own(name, self._stored[name], self._stored)
        return readings

    def _with_questions(self, result: Result, recheck: Recheck) -> Result:
        """A result in which no check fails, after trying the other readings of its inputs."""
        if result.verdict == "fail":
            return with_untried(result, self._readings_of_text())
        readings = [*self._found.readings, *self._readings_of_text()]
        if result.verdict != "pass" or not readings:
            return result
        if function := self._recheck:

            def recheck(changes: Mapping[str, Any]) -> Iterable[Check]:
                return function(self._current | self.description.read(changes, self._values)[0])

        # Running a cell again makes its checks anew, so the same objects mean the same design.
        design: list[object] = [*self.checks.values(), *self._found.readings]
        if self._asked is None or list(map(id, self._asked[0])) != list(map(id, design)):
            unsettled = [x for x in readings if x.confirm not in self._confirmed]
            questioner = Questioner(self.description, self._stored, result.checks, recheck)
            with display.shown_in(self._values["unit_system"]):
                self._asked = design, questioner.ask(unsettled)
        settled = [x for x in readings if x.confirm in self._confirmed]
        return self._asked[1].added_to(result, settled)

    def _twin(self, values: dict[str, Any], stored: dict[str, Any]) -> Sheet:
        """A silent sheet that has read these inputs over its own."""
        twin, journal = copy.copy(self), Journal()
        namespace = {name: twin if x is self else x for name, x in self._start.items()}
        namespace[NAME] = journal
        twin._join(namespace, journal)
        twin._stored = self._stored | stored
        twin._begin(self._values | values)
        twin._under_way = self._journal.steps()
        return twin

    def _discard(self) -> None:
        """Free a finished run now. Left to the collector, its circles slow the next by a tenth."""
        self._namespace.clear()
        self._start.clear()
        self._journal.sheet = None

    def _verify(self, again: Result) -> None:
        now = self._result()
        differing = [name for name in again if name in now and again[name] != now[name]]
        differing += [check.name for check in now.checks if check not in again.checks]
        if differing:
            raise WorkbookError(
                f"Repeating the steps does not give the same {differing[0]}. Keep every step "
                f"and check in a {MAGIC} cell. {RUN_ALL}"
            )

    def quick(
        self, *wanted: str, checks: bool = False, amendments: str = "", verify: bool = True
    ) -> Quick:
        """The steps so far that lead to `wanted`, compiled for floats in N, mm and MPa.

        With `checks`, the checks, doubts and refusals are run too. With nothing `wanted`, so are
        all the results of calculation cells. `amendments` are lines `name = ...`, each of which
        overrules the steps that set its name. `verify` first holds one run equal to the sheet.
        """
        about, cells = self.description, [*self._journal.steps(), *self._under_way]
        if not wanted:
            names = {name for cell in cells if cell.is_calc for name in cell.assigns}
            wanted, checks = tuple(x for x in about.results if x in names), True
        steps = Quick(about, cells, self._start, wanted, checks)
        if verify:
            steps.verify(self._namespace, self.checks if checks else {})
        return Quick(about, cells, self._start, wanted, checks, amendments) if amendments else steps

    def search(self, name: str, counts: Iterable[int], noun: str) -> Search:
        """Try every count of input `name`, such as the plies; `noun` is its plural."""
        return Search(self, name, noun, {n: self.rerun(**{name: n}) for n in counts})

    def _result(self) -> Result:
        """The results and checks, with no word of where the inputs came from."""
        elsewhere = self._origins.settings["checked_elsewhere"]
        return assemble(self.description, self._found, self._namespace, self._stored, elsewhere)

    def _usage(self) -> input_usage.Usage:
        plain = self._journal.read_by_plain_cells(self.description.results)
        return input_usage.Usage(self._origins, list(self._found.traces), plain)

    @property
    def result(self) -> Result:
        """The results so far, with their standing. It refuses if any step is stale."""
        self._require_inputs_unchanged()
        known, found = self._origins, self._found
        usage = self._usage()
        reasons = usage.reasons
        if reasons and known.settings["strict"]:
            raise InputError(f"strict is on. {' '.join(reasons)}")
        result = self._with_questions(
            self._result(), lambda changes: self._repeated(changes, asking=False).checks
        )
        capacities = [*found.capacities, *(check.limit for check in result.checks)]
        tiny = tiny_loads.find(usage, capacities)
        doubts = [
            *tiny.doubts,
            *code_doubts.altered(self._journal, self.description),
            *code_doubts.idle(self._journal, self.description, found.traces, self._namespace),
        ]
        return replace(
            result,
            inputs=result.inputs | (known.marks(usage.unused) if reasons else {}),
            assumed=usage.assumed,
            unused=list(usage.unused),
            defaults=known.left_out,
            doubts=(*result.doubts, *doubts),
            reasons=(*reasons, *result.reasons, *doubts),
            notes=(*result.notes, *tiny.confirmed),
            topics=result.topics | dict.fromkeys(tiny.doubts, tiny_loads.TOPIC),
            replaced=known.replaced,
            is_example=known.is_example and not known.confirmed,
            basis=tuple(self._basis),
        )

    def is_given(self, name: str) -> bool:
        """Whether anybody gave an input, so that no warning speaks of the example's value."""
        return name not in self._origins.left_out

    def variable(self, name: str) -> Any:
        """A value of the working that is not a result, such as a table of predictions."""
        return self._namespace[name]

    @property
    def input_values(self) -> dict[str, Any]:
        """Every input by name, as it was read or as a step has since set it."""
        return dict(self._current)

    @property
    def strict(self) -> bool:
        return bool(self._origins.settings["strict"])

    @property
    def journal(self) -> Journal:
        return self._journal

    @property
    def headline(self) -> tuple[str, ...]:
        """The names of the main results."""
        return self._headline

    @property
    def demands(self) -> list[tuple[str, Any]]:
        """The name and value of each load that the first sheet states."""
        values = ((name, self._namespace.get(name)) for name in self._demands)
        return [(name, value) for name, value in values if value is not None]

    def summary(self, *headline: str, demands: Iterable[str] = ()) -> None:
        """Show the standing, what to build, the checks, the `headline` results and every message.

        `demands` names the inputs or results that are the member's loads.
        """
        self._headline, self._demands = headline, tuple(demands)
        self._require_inputs_unchanged()
        if self.page.silent and not self.strict:  # only its errors are wanted
            self.description.collect(self._namespace)
            return
        result = self.result
        if not self.page.silent:
            with self.page.together(result=result.to_dict(), basis=self._basis):
                tables.summary(self.page, self.description, result, headline, self.demands)

    def rules(self) -> None:
        """Show the rules used above that are unchecked, or are this workbook's own."""
        with self.page.together(rules=True):
            tables.rules(self.page, self._rules)
