"""Joins a sheet to a running Jupyter kernel: the `%%calc` magic, and the journal's hooks."""

from typing import Any

from frpbook.errors import WorkbookError
from frpbook.sheet.cells import MAGIC, Cell, cell
from frpbook.sheet.journal import NAME, Journal


def attach(namespace: dict[str, Any]) -> Journal:
    """The journal of this namespace, made and hooked to IPython on first use."""
    if NAME in namespace:
        known: Journal = namespace[NAME]
        return known
    from IPython.core.getipython import get_ipython
    from IPython.display import publish_display_data

    shell: Any = get_ipython()  # type: ignore[no-untyped-call]
    if shell is None:
        raise WorkbookError("A Sheet lives in a notebook. From Python, use frpbook.calculate.")
    journal = namespace[NAME] = Journal(publish_display_data)

    def calc(options: str, source: str) -> None:
        """Run the cell and typeset each step: symbols, numbers, result."""
        if options.strip():
            raise WorkbookError(f"{MAGIC} takes no options; remove `{options.strip()}`.")
        journal.sheet.run(Cell(source, is_calc=True))

    def before(info: Any) -> None:
        if info.cell_id:
            journal.starting(info.cell_id)

    def after(outcome: Any) -> None:
        if outcome is None or outcome.info is None:
            return
        key, text = outcome.info.cell_id or object(), outcome.info.raw_cell
        try:
            typed = cell(text)
            _ = typed.code
        except (WorkbookError, SyntaxError):  # IPython's own syntax, or an error that it has shown
            typed = Cell("", is_calc=text.lstrip().startswith(MAGIC))
        if outcome.success:
            journal.ran(key, typed, namespace)
        else:
            journal.failed(key, typed)
        journal.typed[key] = text
        if journal.on_run:
            journal.on_run()

    shell.register_magic_function(calc, "cell", MAGIC.lstrip("%"))
    shell.events.register("pre_run_cell", before)
    shell.events.register("post_run_cell", after)
    return journal
