"""Joins a sheet to a running Jupyter kernel: the `%%calc` magic, and the journal's hooks."""

import ast
import os
from functools import partial
from types import TracebackType
from typing import Any

from frpbook import collector
from frpbook.cells import error_messages
from frpbook.cells.journal import NAME, Journal, Show
from frpbook.cells.source import MAGIC, RENDER, Cell, cell, split_magic
from frpbook.errors import WorkbookError
from frpbook.page.page import KEY
from frpbook.page.verdicts import Verdicts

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
        match node.exc:
            case ast.Name("SystemExit") | ast.Call(ast.Name("SystemExit")):
                return self._stop(node)
        return node


def _publish(verdicts: Verdicts, data: dict[str, str], metadata: dict[str, Any]) -> None:
    from IPython.display import publish_display_data

    for watcher in WATCHERS:
        watcher(data, metadata)
    transient = None
    if FOR_MEMO not in os.environ:
        transient = verdicts.watch(metadata[KEY])
        # The blocks would double the time of each save of the notebook.
        own = {name: x for name, x in metadata[KEY].items() if name in ("inputs", "result")}
        metadata = {x: y for x, y in (metadata | {KEY: own}).items() if y}
    publish_display_data(data, metadata, transient=transient)  # type: ignore[no-untyped-call]


def _show_slip(
    shell: Any, kind: type, error: Exception, trace: TracebackType | None, **options: Any
) -> None:
    """Show a slip in a cell's own lines, such as `answer = 137 mm`, as one sentence."""
    below_cell = trace and trace.tb_next and trace.tb_next.tb_next
    if isinstance(error, NameError) and below_cell:  # in a function, so its place is wanted
        shell.showtraceback((kind, error, trace), **options)
    else:
        words = error_messages.cause(error, shell.user_ns)
        shell.showtraceback((WorkbookError, WorkbookError(words), trace))


def attach(namespace: dict[str, Any]) -> Journal:
    """The journal of this namespace, made and hooked to IPython on first use."""
    if NAME in namespace:
        known: Journal = namespace[NAME]
        return known
    from IPython.core.getipython import get_ipython

    shell: Any = get_ipython()  # type: ignore[no-untyped-call]
    if shell is None:
        raise WorkbookError("A Sheet lives in a notebook. From Python, use frpbook.calculate.")
    journal = namespace[NAME] = Journal()
    verdicts = Verdicts(journal)
    journal.show = partial(_publish, verdicts)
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
            checks = any(namespace.get(name) is journal.sheet for name in typed.checkers)
            journal.failed(key, error_messages.cause(error, namespace), typed.is_calc or checks)
        journal.typed[key] = text
        verdicts.withdraw_stale()
        if journal.on_run:
            journal.on_run()

    shell.register_magic_function(calc, "cell", MAGIC.lstrip("%"))
    shell.register_magic_function(render, "cell", _HANDCALCS)
    shell.input_transformers_cleanup.append(_magic_first)
    shell.ast_transformers.append(_NoExit())
    if FOR_MEMO not in os.environ:
        shell.set_custom_exc((SyntaxError, NameError), _show_slip)
    shell.events.register("pre_run_cell", before)
    shell.events.register("post_run_cell", after)
    return journal
