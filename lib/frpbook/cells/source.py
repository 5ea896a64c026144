"""The source of a notebook cell: its compiled code, its names and its comments."""

import ast
import dis
import io
import linecache
import re
import tokenize
import zlib
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from types import CodeType
from typing import Any, NamedTuple

from frpbook.cells import error_messages, grammar, trees, vocabulary
from frpbook.errors import InputError, WorkbookError, nearest
from frpbook.formula import BACKING
from frpbook.units.parsing import parse_unit

MAGIC = grammar.MAGIC
RENDER = ("%%render", "%%tex")  # the magics of handcalcs
_HEAD = re.compile(r"((?:[ \t]*(?:#.*)?\n)*)[ \t]*(%%\w+)(.*)\n?")
_BACKINGS = {name: name for name in BACKING} | {"not checked": "unchecked"}


class Caption(NamedTuple):
    """What a comment says of a step: `# words [source; backing]`."""

    words: str = ""
    source: str = ""
    backing: str = ""


def _is_unit(text: str) -> bool:
    try:
        return text == "-" or bool(parse_unit(text))
    except InputError:
        return False


@lru_cache(maxsize=2048)
def _caption(comment: str) -> Caption:
    match = re.fullmatch(r"(.*?)\s*\[([^\[\]]*)\]\.?", comment)
    if not match or _is_unit(match[2].strip()):
        return Caption(comment)
    last = re.split("[;,]", match[2])[-1]
    word = last.strip().lower()
    # A slip of the pen may add a caution, but never a claim.
    backing = _BACKINGS.get(word) or nearest(word, ["unchecked"], 0.9) or ""
    cited = match[2].removesuffix(last)[:-1] if backing else match[2]
    return Caption(match[1], "; ".join(part.strip() for part in cited.split(";")), backing)


def _is_code(words: str) -> bool:
    """Whether a comment is a line that was commented out."""
    if re.fullmatch(r"(el)?if .*[<>=].*:|else:", words):
        return True
    if not re.match(r"\w+ *=|sheet\.\w+\(|raise ", words) or re.search(r" \[.*\]$", words):
        return False
    try:
        return bool(ast.parse(words))
    except SyntaxError:
        return False


@lru_cache(maxsize=1024)
def captions(source: str) -> Mapping[int, Caption]:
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
            elif not _is_code(words):
                above.append(words)
        elif above and token.type not in layout:
            found[line], above = _caption(" ".join(above)), []
    return found


@dataclass(frozen=True)
class Cell:
    """Python source, and whether it is a calculation cell, which is typeset.

    `render` has the options of a calculation cell that is written for handcalcs.
    """

    source: str
    is_calc: bool
    render: str | None = None

    def __hash__(self) -> int:
        return hash(self.source)

    @cached_property
    def tree(self) -> ast.Module:
        try:
            tree = ast.parse(self.source)
        except SyntaxError as error:
            raise WorkbookError(error_messages.syntax(error)) from None
        if self.is_calc:
            if self.render is None:
                grammar.refuse_unprintable(tree, self.source)
            grammar.prepare(tree, self.source)
        return tree

    @cached_property
    def filename(self) -> str:
        """Under this name `inspect` finds the source, to print a formula that the cell defines."""
        name = f"<cell {zlib.crc32(self.source.encode(errors='replace')):x}>"
        linecache.cache[name] = len(self.source), None, f"{self.source}\n".splitlines(True), name
        return name

    @cached_property
    def code(self) -> CodeType:
        tree = vocabulary.guarded(self.tree) if self.is_calc else self.tree
        return compile(tree, self.filename, "exec")

    @cached_property
    def reads(self) -> frozenset[str]:
        return frozenset(trees.names(self.tree))

    @cached_property
    def assigns(self) -> tuple[str, ...]:
        """The global names that the cell may bind."""
        if self.is_calc and self.render is None and ":=" not in self.source:  # `name = ...` alone
            lines: list[Any] = [x for x in trees.walk(self.tree) if type(x) is ast.Assign]
            return tuple(dict.fromkeys(x.targets[0].id for x in sorted(lines, key=trees.place)))
        stores = ("STORE_NAME", "STORE_GLOBAL")
        steps = dis.get_instructions(self.code)
        return tuple(dict.fromkeys(step.argval for step in steps if step.opname in stores))

    @cached_property
    def checkers(self) -> frozenset[str]:
        """The names whose `check` the cell calls: `sheet`, in `sheet.check(...)`."""
        called = (x.func for x in trees.walk(self.tree) if type(x) is ast.Call)
        methods = (x for x in called if type(x) is ast.Attribute and x.attr == "check")
        return frozenset(name for x in methods for name in trees.names(x.value))

    @cached_property
    def like_variables(self) -> frozenset[str]:
        return grammar.like_variables(self.tree)

    @cached_property
    def derived(self) -> dict[str, set[str]]:
        """Each name that is worked out from others, with those names."""
        found: dict[str, set[str]] = {}
        for statement in self.tree.body:
            if read := trees.names(statement):
                read = read.union(*(found.get(name, ()) for name in read))
                found |= {x.id: read for x in trees.stores(statement)}
        return found


def split_magic(text: str) -> tuple[str, str, str]:
    """A cell's magic, its options and its code. Comments above the magic stay with the code."""
    head = _HEAD.match(text)
    if not head:
        return "", "", text
    return head[2], head[3].partition("#")[0].strip(), head[1].lstrip() + text[head.end() :]


@lru_cache(maxsize=2048)
def cell(text: str) -> Cell:
    """Read a cell as it is typed in Jupyter. Line magics and shell commands are left out."""
    magic, options, text = split_magic(text)
    if magic == MAGIC:
        if options:
            raise WorkbookError(f"{MAGIC} takes no options; remove `{options}`.")
        return Cell(text, is_calc=True)
    if magic in RENDER:
        if "sympy" in options.lower():
            raise WorkbookError(f"A workbook cannot use {magic} sympy. Write the equation out.")
        return Cell(text, is_calc=True, render=options)
    if magic and not magic.startswith(("%%time", "%%capture")):
        raise WorkbookError(f"A workbook cannot use {magic}. Use {MAGIC}, %%render or Python.")
    try:
        ast.parse(text)
    except SyntaxError:
        text = re.sub(r"(?m)^([ \t]*)[%!].*$", r"\1pass", text)
    return Cell(text, is_calc=False)
