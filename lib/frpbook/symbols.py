"""Python names as the symbols of a code book: `phi_M_n` is φMn, `A_s_prime` is A's."""

import re
from collections.abc import Mapping, Sequence
from functools import cache

_LETTERS = (
    "alpha beta gamma delta zeta eta theta kappa lambda mu nu xi pi rho sigma tau phi chi psi "
    "omega Gamma Delta Theta Lambda Sigma Phi Psi Omega"
)
_GREEK = {name: "\\" + name for name in _LETTERS.split()} | {
    "epsilon": r"\varepsilon",
    "lam": r"\lambda",
}
_MARKS = {"prime": "'", "star": "^{*}"}
_IN_PROSE = re.compile(r"\$([^$]+)\$|\b([A-Za-z]+(?:_[A-Za-z0-9]+)*)\b")

Span = tuple[str, str]  # ("text" or "math", its content)


class Verbatim(str):
    """A user's text: printed as it is, with no symbols or maths read into it."""


def _word(word: str, italic_up_to: int) -> str:
    if word in _GREEK:
        return _GREEK[word]
    return word if len(word) <= italic_up_to or word.isdigit() else rf"\mathrm{{{word}}}"


@cache
def _spelt(name: str) -> str:
    base, *rest = [word for word in name.split("_") if word] or ["x"]
    if base in ("phi", "Delta") and rest and len(rest[0]) == 1 and rest[0].isupper():
        return f"{_GREEK[base]} {_spelt('_'.join(rest))}"
    marks = "".join(_MARKS[word] for word in rest if word in _MARKS)
    subscript = ",".join(_word(word, 2) for word in rest if word not in _MARKS)
    return _word(base, 1) + marks + (f"_{{{subscript}}}" if subscript else "")


def symbol(name: str, overrides: Mapping[str, str]) -> str:
    return overrides.get(name) or _spelt(name)


def is_symbol(name: str) -> bool:
    """Whether a name reads as a symbol (`M_u`, `phi`) and not as words (`sustained_live`)."""
    base = name.partition("_")[0]
    return len(base) == 1 or base in _GREEK


def spans(text: str, overrides: Mapping[str, str]) -> list[Span]:
    """Split an author's sentence into text and maths: `$...$`, and names such as M_u."""
    if isinstance(text, Verbatim):
        return [("text", str(text))]
    found: list[Span] = []
    start = 0
    for match in _IN_PROSE.finditer(text):
        name = match[2]
        if name and not (is_symbol(name) and ("_" in name or name in _GREEK)):
            continue
        if name == "psi" and text[: match.start()].rstrip()[-1:].isdigit():
            continue  # after a number it is the unit
        found += [("text", text[start : match.start()])]
        found += [("math", symbol(name, overrides) if name else match[1])]
        start = match.end()
    return [span for span in [*found, ("text", text[start:])] if span[1]]


def listed(words: Sequence[str]) -> str:
    """'a, b and c'."""
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def lowered(name: str) -> str:
    """A check's name inside a sentence; 'FRP' keeps its capitals."""
    return name if name[1:2].isupper() else name[:1].lower() + name[1:]
