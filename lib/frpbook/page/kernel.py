"""Joins a sheet to a running Jupyter kernel: the `%%calc` magic, and the journal's hooks."""

import ast
import os
from typing import Any

from frpbook import collector
from frpbook.cells import error_messages
from frpbook.cells.journal import NAME, Journal, Show
from frpbook.cells.source import MAGIC, RENDER, Cell, cell, split_magic
from frpbook.errors import WorkbookError
from frpbook.page.page import KEY

FOR_MEMO = "FRPBOOK_FOR_MEMO"  # in the environment of a kernel whose outputs make a memo
WATCHERS: list[Show] = []  # see each output, with its blocks
_HANDCALCS = "frpbook_render"  # takes the place of the stock magic, which swallows errors


def _magic_first(lines: list[str]) -> list[str]:
    magic, options, code = split_magic("".join(lines))
    if magic not in (MAGIC, *RENDER):
        return lines
    head = f"{MAGIC} {options}" if magic == MAGIC else f"%%{_HANDCALCS} {magic} {options}"
    return [f"{head}\n", *(code.splitlines(True) or ["\n"])]


class _NoExit(ast.NodeTransformer):
    """papermill takes an exit for success."""

    def _stop(self, node: ast.stmt) -> ast.stmt:
        source = f"raise __import__('frpbook').WorkbookError({error_messages.STOPPED!r})"
        stop = ast.parse(source).body[0]
        for part in ast.walk(stop):
            ast.copy_location(part, node)
        return stop

    def visit_Expr(self, node: ast.Expr) -> ast.stmt:
        called = ast.unparse(node.value.func) if isinstance(node.value, ast.Call) else ""
        return self._stop(node) if called in ("sys.exit", "exit", "quit") else node

    def visit_Raise(self, node: ast.Raise) -> ast.stmt:
        return self._stop(node) if ast.unparse(node).startswith("raise SystemExit") else node


def _publish(data: dict[str, str], metadata: dict[str, Any]) -> None:
    from IPython.display import publish_display_data

    for watcher in WATCHERS:
        watcher(data, metadata)
    if FOR_MEMO not in os.environ:  # blocks would double the time of each save of the notebook
        own = {name: x for name, x in metadata[KEY].items() if name in ("inputs", "result")}
        metadata = {x: y for x, y in (metadata | {KEY: own}).items() if y}
    publish_display_data(data, metadata)  # type: ignore[no-untyped-call]


def attach(namespace: dict[str, Any]) -> Journal:
    """The journal of this namespace, made and hooked to IPython on first use."""
    if NAME in namespace:
        known: Journal = namespace[NAME]
        return known
    from IPython.core.getipython import get_ipython

    shell: Any = get_ipython()  # type: ignore[no-untyped-call]
    if shell is None:
        raise WorkbookError("A Sheet lives in a notebook. From Python, use frpbook.calculate.")
    journal = namespace[NAME] = Journal(_publish)
    collector.relax()
    running: list[Any] = []  # the sheet as each cell found it; a magic may run a cell in a cell

    def calc(options: str, source: str) -> None:
        """Run the cell and typeset each step: symbols, numbers, result."""
        journal.sheet.run(cell(f"{MAGIC} {options}\n{source}"))

    def render(head: str, source: str) -> None:
        journal.sheet.run(cell(f"{head}\n{source}"))

    def before(info: Any) -> None:
        if info.cell_id:
            journal.starting(info.cell_id)
        running.append(journal.sheet.checkpoint())

    def after(outcome: Any) -> None:
        if outcome is None or outcome.info is None:
            return
        start = running.pop() if running else journal.sheet.checkpoint()
        key, text = outcome.info.cell_id or object(), outcome.info.raw_cell
        try:
            typed = cell(text)
            _ = typed.code
        except (WorkbookError, SyntaxError):  # IPython's own syntax, or an error that it has shown
            typed = Cell("", is_calc=split_magic(text)[0] in (MAGIC, *RENDER))
        if outcome.success:
            entry = journal.ran(key, typed, namespace)
            entry.undo, entry.judged = start.undo, start.has_judged()
        else:
            start.undo()
            error = outcome.error_before_exec or outcome.error_in_exec
            journal.failed(key, typed, error_messages.cause(error, namespace))
        journal.typed[key] = text
        if journal.on_run:
            journal.on_run()

    shell.register_magic_function(calc, "cell", MAGIC.lstrip("%"))
    shell.register_magic_function(render, "cell", _HANDCALCS)
    shell.input_transformers_cleanup.append(_magic_first)
    shell.ast_transformers.append(_NoExit())
    shell.events.register("pre_run_cell", before)
    shell.events.register("post_run_cell", after)
    return journal
