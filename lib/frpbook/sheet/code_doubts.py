"""Doubts about what a verdict does not show: altered values, and comparisons that lead nowhere."""

import ast
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from frpbook.cells import edits, trees
from frpbook.cells.branches import Trace
from frpbook.cells.error_messages import quoted_statement
from frpbook.cells.journal import Journal
from frpbook.display import is_number, is_truth
from frpbook.inputs.description import Description
from frpbook.symbols import Verbatim


def altered(journal: Journal, about: Description) -> Iterator[str]:
    """An ordinary cell changed a value that a step had shown, and that still matters."""
    for number, entry in enumerate(journal.entries):
        for name in entry.changed:
            later = (x.cell for x in journal.entries[number + 1 :] if x.cell.is_calc)
            next_use = next((x for x in later if name in x.reads or name in x.assigns), None)
            matters = name in next_use.reads if next_use else name in about.results
            if matters and is_number(journal.shown.get(name)):
                stores = (x.lineno for x in trees.stores(entry.cell.tree) if x.id == name)
                statement = quoted_statement(entry.cell.source, min(stores, default=1))
                yield Verbatim(
                    f"The ordinary cell with {statement} changes {name} after a step has shown "
                    "it. Make that a %%calc cell, or use another name."
                )


def idle(
    journal: Journal, about: Description, traces: Sequence[Trace], values: Mapping[str, Any]
) -> Iterator[str]:
    """A comparison came out false, and nothing made use of it."""
    false = [
        (name, node, line)
        for trace in traces
        for name, node, line in trace.compared
        if is_truth(values.get(name)) and not values[name]
    ]
    steps = [x.cell for x in journal.entries if x.cell.is_calc] if false else []
    for name, node, line in false:
        if (name in about.results and name != "ok") or any(name in x.reads for x in steps):
            continue
        homes = (x for x in steps if name in x.assigns)
        users = any(edits.is_users(about.name, x, line) for x in homes)
        if users and name not in journal.read_by_plain_cells(about.results):
            yield Verbatim(
                f"`{name} = {ast.unparse(node)}` is false, and no step uses it. To check it, write "
                f'sheet.check("Its name", {name}); if it is no check, call it _{name}.'
            )
