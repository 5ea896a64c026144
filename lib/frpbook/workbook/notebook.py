"""Runs a notebook's own cells in this process, with typesetting off."""

import ast
import hashlib
import json
import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any

from frpbook import display, files
from frpbook.cells import error_messages
from frpbook.cells.journal import NAME, Journal, Show
from frpbook.cells.source import cell
from frpbook.errors import InputError, WorkbookError, quoted
from frpbook.inputs.description import COMMON_DEFAULTS, MARKS, Description
from frpbook.page.page import KEY
from frpbook.sheet.result import Result
from frpbook.sheet.sheet import Sheet
from frpbook.workbook import catalogue, third_party

Sources = Mapping[str, Any] | Sequence[Mapping[str, Any]]
LIMIT = 100 * files.MEGABYTE
NOT_CALCULATED = frozenset({"figure", "study", "widget"})  # cell tags
_TAGGING = "In JupyterLab, select the cell of inputs, and add it under the cogs at the top right."
PARAMETERS = frozenset({"parameters", "injected-parameters"})


@dataclass(frozen=True)
class Source:
    number: int
    text: str
    tags: frozenset[str]
    is_code: bool

    @property
    def is_inputs(self) -> bool:
        """Whether this is a parameters cell that only gives names their literal values."""
        if not (self.is_code and self.tags & PARAMETERS):
            return False
        try:
            for statement in ast.parse(self.text).body:
                match statement:
                    case ast.Assign([ast.Name()], value):
                        ast.literal_eval(value)
                    case _:
                        return False
        except (SyntaxError, ValueError, TypeError):
            return False
        return True


@dataclass(frozen=True)
class Workbook:
    """A notebook file: `data` is its bytes, and `sources` its cells."""

    path: Path
    data: bytes
    title: str
    sources: tuple[Source, ...]
    inputs_end: int  # the number of the last cell that holds parameters

    @cached_property
    def digest(self) -> str:
        """A hash of the words and code. Outputs and the inputs' values are no part of it."""
        cells = [
            [source.is_code, sorted(source.tags & NOT_CALCULATED), source.text.strip()]
            for source in self.sources
            if source.text.strip() and not source.is_inputs
        ]
        return "sha256:" + hashlib.sha256(json.dumps(cells).encode()).hexdigest()

    @cached_property
    def searched(self) -> frozenset[str]:
        """The names that only a search sets, such as n_min."""
        cells = (cell(x.text) for x in self.sources if x.is_code and "search" in x.tags)
        return frozenset(name for typed in cells for name in typed.assigns)

    @cached_property
    def _code(self) -> list[Source]:
        return [x for x in self.sources if x.is_code or x.number == self.inputs_end]

    def until(self, stop: str) -> "Workbook":
        """The cells above the first that has the tag `stop`, or whose heading starts with it."""
        if not stop:
            return self
        for source in self.sources:
            if stop in source.tags or source.text.startswith(f"## {stop}"):
                return replace(self, sources=self.sources[: source.number - 1])
        raise WorkbookError(
            f"{self.path.name} has no cell with the tag or the heading {quoted(stop)}, so it "
            "cannot stop there. Give that tag to the first cell that is to be left out."
        )

    def _execute(self, source: Source, namespace: dict[str, Any], journal: Journal) -> None:
        typed = None
        try:
            typed = cell(source.text)
            if typed.is_calc and journal.sheet is not None:
                journal.sheet.run(typed)
            elif typed.is_calc and typed.render is None:
                raise WorkbookError("A %%calc cell comes before the Sheet is made.")
            elif third_party.may_load_units(typed):
                with third_party.units_kept_in(namespace):
                    exec(typed.code, namespace)
            else:
                exec(typed.source if typed.is_calc else typed.code, namespace)
            journal.ran(source.number, typed, namespace)
        except InputError:
            raise
        except (Exception, SystemExit) as error:
            cause = error_messages.cause(error, namespace)
            if typed and not typed.is_calc:
                line = error_messages.line_of(error, typed.filename)
                cause = error_messages.explained(error, typed.source, line, namespace)
            raise WorkbookError(f"{self.path.name}, cell {source.number}: {cause}") from error

    def _run(
        self,
        inputs: Sources | None,
        also: frozenset[str],
        show: Show | None,
        without: frozenset[str] = frozenset(),
    ) -> Journal:
        """Run every calculated cell; without `inputs`, stop after the parameters."""
        journal = Journal(show, folder=self.path.parent)
        namespace = {"__name__": "__main__", NAME: journal, "display": lambda *_, **__: None}
        namespace["__builtins__"] = third_party.clean_builtins()
        with display.shown_in("SI"):
            for source in self.sources if show else self._code:
                wanted = not source.tags & NOT_CALCULATED or source.tags & also
                if wanted and not source.tags & without:
                    if source.is_code:
                        self._execute(source, namespace, journal)
                    elif show:
                        show({"text/markdown": source.text}, {KEY: {}})
                elif wanted and source.is_code and source.tags & without == {"background"}:
                    with journal.sheet.page.muted():  # later cells may need its names
                        self._execute(source, namespace, journal)
                if source.number == self.inputs_end:
                    if journal.sheet is None:
                        raise InputError(f"{self.path} is not a workbook: it makes no Sheet.")
                    if inputs is None:
                        break
                    for given in [inputs] if isinstance(inputs, Mapping) else inputs:
                        journal.sheet.description.refuse_unknown(given)
                        journal.inject(dict(given))
        return journal

    def run(
        self,
        inputs: Sources,
        also: Iterable[str] = (),
        show: Show | None = None,
        without: Iterable[str] = (),
    ) -> Sheet:
        """The sheet after a run, which is silent unless there is a `show` for its outputs.

        `inputs` is one source of inputs, or a list of them, later over earlier. Cells with a
        tag in `also` are run as well, and those with a tag in `without` are not; but
        `background` is then run unseen.
        """
        sheet: Sheet = self._run(inputs, frozenset(also), show, frozenset(without)).sheet
        return sheet

    def describe(self) -> tuple[Description, dict[str, Any]]:
        """The inputs and results, and the inputs' defaults as the notebook spells them."""
        journal = self._run(None, frozenset(), None)
        about, (defaults, overrides) = journal.sheet.description, journal.sources()
        given = {n: x for cell in (COMMON_DEFAULTS, defaults, *overrides) for n, x in cell.items()}
        return about, {
            name: x for name, x in given.items() if name in about.inputs or name not in MARKS
        }


@lru_cache(maxsize=16)
def parse(path: Path, data: bytes) -> Workbook:
    try:
        sources = tuple(
            Source(
                number,
                "".join(entry["source"]),
                frozenset(entry.get("metadata", {}).get("tags", ())),
                entry["cell_type"] == "code",
            )
            for number, entry in enumerate(json.loads(data)["cells"], 1)
        )
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
        raise InputError(f"{path} is not a notebook. Give a workbook's name or .ipynb.") from None
    holders = [source.number for source in sources if source.tags & PARAMETERS]
    if not holders:
        raise InputError(f"{path} is not a workbook: no cell has the tag `parameters`. {_TAGGING}")
    prose = (source.text for source in sources if not source.is_code)
    headings = (
        line[2:].strip() for text in prose for line in text.splitlines() if line[:2] == "# "
    )
    return Workbook(path, data, next(headings, path.stem), sources, holders[-1])


def load(workbook: str | os.PathLike[str]) -> Workbook:
    """A workbook by name or path. It is compiled once, and again whenever its file changes."""
    path = catalogue.find_workbook(workbook)
    return parse(path, files.read_bytes(path, LIMIT))


def calculate(workbook: str | os.PathLike[str], /, **inputs: Any) -> Result:
    """Compute a workbook, given by name or as the path of an edited copy.

    Inputs left out take the workbook's defaults. Bad input raises `InputError`; a design
    that fails is a result like any other.
    """
    return load(workbook).run(inputs).result
