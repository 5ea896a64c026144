"""A live panel for a workbook, made from the descriptions of its inputs."""

from functools import partial

from frpbook import workbook
from frpbook.errors import WorkbookError
from frpbook.panel.source import as_run
from frpbook.panel.view import Panel
from frpbook.sheet.sheet import Sheet

__all__ = ["panel"]


def panel(source: Sheet | str) -> None:
    """Show the panel of a notebook's own sheet, or of a workbook given by name or path."""
    from IPython.display import display

    try:
        if isinstance(source, Sheet):
            shown = Panel(partial(as_run, source), source)
            source.journal.on_run = shown.compare
        else:
            shown = Panel(partial(workbook.load, source))
    except WorkbookError as error:  # the sheet above is whole without its panel
        print(f"No panel: {error}")
    else:
        display(shown.widget)  # type: ignore[no-untyped-call]
