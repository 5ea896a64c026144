"""The errors that frpbook raises on purpose, and help in wording them."""

import difflib
import re
from collections.abc import Collection, Iterable


class PlainError(Exception):
    """An error whose message says it all, so Jupyter shows it without a traceback."""

    def _render_traceback_(self) -> list[str]:
        return [f"{type(self).__name__}: {self}"]


class InputError(PlainError, ValueError):
    """A bad input. The message names the input and the remedy."""

    def input_among(self, inputs: Collection[str]) -> str | None:
        """The first of `inputs` that the message quotes with a value, as in `f_c = 11 MPa`."""
        named: list[str] = re.findall(r"(\w+) = ", str(self))
        return next((name for name in named if name in inputs), None)


class WorkbookError(PlainError):
    """A workbook that cannot be computed, or cannot be shown truthfully."""


class UnitError(PlainError, TypeError):
    """Arithmetic that mixes dimensions, or a quantity with a bare number."""


def nearest(word: str, known: Iterable[str], cutoff: float = 0.6) -> str | None:
    """The known name that `word` most likely stands for."""

    def bare(name: str) -> str:
        return "".join(filter(str.isalnum, name.casefold()))

    names = list(known)
    for name in names:
        if bare(name) == bare(word):
            return name
    by_bare = {bare(name): name for name in reversed(names)}
    close = difflib.get_close_matches(bare(word)[:80], by_bare, n=1, cutoff=cutoff)
    return by_bare[close[0]] if close else None


def suggestion(word: str, known: Iterable[str]) -> str:
    """' Did you mean ...?' when a known name is close, else nothing."""
    name = nearest(word, known)
    return f" Did you mean {name}?" if name else ""


def quoted(value: object) -> str:
    """A user's value, short and on one line, for a message."""
    try:
        text = repr(value) if isinstance(value, str) else str(value)
    except ValueError:  # an integer too long for Python to print
        return "a huge number"
    return text if len(text) <= 60 else text[:57] + "..."
