"""Lets a notebook that is written for handcalcs or forallpeople run in this process."""

import ast
import builtins
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from types import SimpleNamespace
from typing import Any

import forallpeople
from forallpeople import Physical

from frpbook.cells import trees, vocabulary
from frpbook.cells.source import Cell

_LOADING = threading.RLock()


def _import(name: str, *where: Any, **options: Any) -> Any:
    # handcalcs.render only registers magics, and refuses to load without a kernel.
    wanted = where[2] if len(where) > 2 else ()
    if name == "handcalcs.render" or (name == "handcalcs" and "render" in (wanted or ())):
        package = builtins.__import__("handcalcs")
        return SimpleNamespace(**{"render": None} | vars(package))
    return builtins.__import__(name, *where, **options)


def _units(names: dict[str, Any]) -> dict[str, Any]:
    return {name: x for name, x in names.items() if type(x) is Physical}


def clean_builtins() -> dict[str, Any]:
    """The built-in names for one run, free of any units that its host has put among them."""
    names = vars(builtins) | {"__import__": _import}
    if "kg" in names:
        return {name: x for name, x in names.items() if type(x) is not Physical}
    return names


@lru_cache(maxsize=1024)
def may_load_units(cell: Cell) -> bool:
    """Whether a cell imports forallpeople, or calls its `environment`."""
    for node in trees.walk(cell.tree):
        match node:
            case ast.alias("forallpeople") | ast.ImportFrom("forallpeople"):
                return True
            case ast.Call(ast.Name("environment") | ast.Attribute(attr="environment")):
                return True
    return False


@contextmanager
def units_kept_in(namespace: dict[str, Any]) -> Iterator[None]:
    """`forallpeople.environment(top_level=True)` gives its units to this run alone."""
    shared = vars(builtins)
    with _LOADING:
        before = _units(shared)
        forallpeople.environment.push_module = None  # or it deletes the units of the last call
        try:
            yield
        finally:
            if forallpeople.environment.push_module is builtins:
                namespace["__builtins__"].update(added := _units(shared))
                vocabulary.TOP_LEVEL.update(added)
                for name in added:
                    del shared[name]
                shared.update(before)
                forallpeople.environment.push_module = None
