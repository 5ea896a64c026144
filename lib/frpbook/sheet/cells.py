"""The source of a notebook cell: its compiled code, its names and its comments."""

import ast
import dis
import io
import re
import tokenize
from dataclasses import dataclass
from functools import cached_property, lru_cache
from types import CodeType
from typing import NamedTuple

from frpbook.errors import WorkbookError
from frpbook.formula import BACKING

MAGIC = "%%calc"
_STATEMENTS = (ast.Assign, ast.If, ast.Raise, ast.Expr, ast.Pass)
_UNPRINTABLE = (ast.FloorDiv, ast.Mod, ast.BitXor, ast.MatMult, ast.NamedExpr)


class Caption(NamedTuple):
    """What a comment says of a step: `# words [source; backing]`."""

    words: str = ""
    source: str = ""
    backing: str = ""


def _caption(comment: str) -> Caption:
    match = re.fullmatch(r"(.*?)\s*\[([^\[\]]*)\]", comment)
    if not match:
        return Caption(comment)
    cited = [part.strip() for part in match[2].split(";")]
    backing = cited.pop() if cited[-1] in BACKING else ""
    return Caption(match[1], "; ".join(cited), backing)


def captions(source: str) -> dict[int, Caption]:
    """The comment above or beside each line of code, by line number."""
    found: dict[int, Caption] = {}
    above: list[str] = []
    layout = (tokenize.NL, tokenize.NEWLINE, tokenize.INDENT, tokenize.DEDENT)
    for token in tokenize.generate_tokens(io.StringIO(source).readline):
        line, column = token.start
        if token.type == tokenize.COMMENT:
            words = token.string.lstrip("# ").rstrip()
            if token.line[:column].strip():
                found.setdefault(line, _caption(words))
            else:
                above.append(words)
        elif above and token.type not in layout:
            found[line], above = _caption(" ".join(above)), []
    return found


def _refuse_unprintable(tree: ast.Module, source: str) -> None:
    lines = source.splitlines()
    for statement in (node for node in ast.walk(tree) if isinstance(node, ast.stmt)):
        remedy = ""
        if isinstance(statement, ast.AugAssign):
            remedy = "Write it out in full, as in `b = a + 1`."
        elif not isinstance(statement, _STATEMENTS):
            remedy = "Loops, imports and definitions go in an ordinary cell."
        elif isinstance(statement, ast.Assign):
            value = statement.value
            if len(statement.targets) > 1 or not isinstance(statement.targets[0], ast.Name):
                remedy = "Assign one name on each line."
            elif any(isinstance(node, _UNPRINTABLE) for node in ast.walk(value)):
                remedy = "Use + - * / and ** (a power is **, not ^)."
            elif any(
                isinstance(child, ast.IfExp) and not isinstance(node, ast.IfExp | ast.JoinedStr)
                for node in ast.walk(value)
                for child in ast.iter_child_nodes(node)
            ):
                remedy = "Give the `if ... else` a line and a name of its own."
        if remedy:
            line = lines[statement.lineno - 1].strip()
            raise WorkbookError(f"A {MAGIC} cell cannot typeset `{line}`. {remedy}")


@dataclass(frozen=True)
class Cell:
    """Python source, and whether it is a calculation cell, which is typeset."""

    source: str
    is_calc: bool

    @cached_property
    def tree(self) -> ast.Module:
        try:
            tree = ast.parse(self.source)
        except SyntaxError as error:
            line = (error.text or "").strip()
            raise WorkbookError(f"`{line}` is not valid Python: {error.msg}.") from None
        if self.is_calc:
            _refuse_unprintable(tree, self.source)
        return tree

    @cached_property
    def code(self) -> CodeType:
        return compile(self.tree, "<cell>", "exec")

    @cached_property
    def reads(self) -> frozenset[str]:
        names = (node for node in ast.walk(self.tree) if isinstance(node, ast.Name))
        return frozenset(node.id for node in names if isinstance(node.ctx, ast.Load))

    @cached_property
    def assigns(self) -> tuple[str, ...]:
        """The global names that the cell may bind."""
        stores = ("STORE_NAME", "STORE_GLOBAL")
        steps = dis.get_instructions(self.code)
        return tuple(dict.fromkeys(step.argval for step in steps if step.opname in stores))


@lru_cache(maxsize=2048)
def cell(text: str) -> Cell:
    """Read a cell as it is typed in Jupyter. Line magics and shell commands are left out."""
    first, _, rest = text.lstrip().partition("\n")
    if first.strip() == MAGIC:
        return Cell(rest, is_calc=True)
    if first.startswith(("%%time", "%%capture")):
        text = rest
    elif first.startswith("%%"):
        raise WorkbookError(f"A workbook cannot use {first.split()[0]}. Use {MAGIC} or Python.")
    try:
        ast.parse(text)
    except SyntaxError:
        text = re.sub(r"(?m)^([ \t]*)[%!].*$", r"\1pass", text)
    return Cell(text, is_calc=False)
