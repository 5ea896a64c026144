"""An error in a cell as one line: the statement, the cause and the nearest right spelling."""

import ast
import re
from collections.abc import Mapping
from types import ModuleType
from typing import Any

from frpbook.cells.vocabulary import KNOWN, UNITS
from frpbook.errors import PlainError, nearest, suggestion

STOPPED = "A workbook cannot stop half way. To refuse its inputs, raise InputError(...)."
_OF_IPYTHON = {"In", "Out", "exit", "quit", "open", "get_ipython", "display"}


def syntax(error: SyntaxError) -> str:
    line = (error.text or "").strip()
    code = line.partition("#")[0]
    if comma := re.search(r"(?<![\w.])(\d+),(0\d+)", code):
        return f"`{line}` is not valid Python. For one number, write {comma[1]}.{comma[2]}."
    if typed := re.search(r"(?<![\w.])(\d[\d.]*) *([A-Za-z%°][\w/*^·]*)\s*($|[-+*/,)])", code):
        number, unit = typed[1], typed[2]
        remedy = f'Write "{number} {unit}", with the quotation marks.'
        if unit[0].isalpha():
            remedy += f" In a %%calc cell, write {number} * {unit.replace('^', '**')}."
        return f"`{line}` is not valid Python. {remedy}"
    return f"`{line}` is not valid Python: {error.msg}."


def cause(error: BaseException, namespace: Mapping[str, Any]) -> str:
    if isinstance(error, SystemExit):
        return STOPPED
    if isinstance(error, SyntaxError):
        return syntax(error)
    if isinstance(error, PlainError):
        return str(error)
    if isinstance(error, NameError) and (name := error.name):
        if name in KNOWN:
            module = "units" if name in UNITS else "maths"
            return (
                f"{name} is not defined. Set it first; or, if you mean frpbook's own, put "
                f"`from frpbook.{module} import {name}` in the set-up cell."
            )
        if name in ("math", "np"):
            return f"{name} is not defined. Import it in the set-up cell."
        names = [x for x in namespace if x[0] != "_" and x not in _OF_IPYTHON]
        close = nearest(name, [*names, *KNOWN])
        return f"{name} is not defined. " + (f"Did you mean {close}?" if close else "Set it first.")
    hint = ""
    if isinstance(error, AttributeError) and isinstance(error.obj, ModuleType) and error.name:
        hint = suggestion(error.name, [x for x in vars(error.obj) if x[0] != "_"])
    if "object is not callable" in str(error):
        hint = " A product needs its *, as in 2 * (a + b)."
    return f"{type(error).__name__}: {' '.join(str(error).split())}{'.' * bool(hint)}{hint}"


def line_of(error: BaseException, filename: str) -> int:
    """The line of the cell that was running, or 0."""
    trace = error.__traceback__
    while trace and trace.tb_frame.f_code.co_filename != filename:
        trace = trace.tb_next
    return trace.tb_lineno if trace else 0


def quoted_statement(source: str, line: int) -> str:
    """The first line of the statement that holds `line`."""
    statements = (x for x in ast.walk(ast.parse(source)) if isinstance(x, ast.stmt))
    start = max((x.lineno for x in statements if x.lineno <= line), default=line)
    text = source.splitlines()[start - 1].strip()
    return f"`{text if len(text) <= 100 else text[:97] + '...'}`"


def explained(error: BaseException, source: str, line: int, namespace: Mapping[str, Any]) -> str:
    words = cause(error, namespace)
    return f"{quoted_statement(source, line)}: {words}" if line and words[:1] != "`" else words
