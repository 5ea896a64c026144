"""Symbols and sentences as plain HTML, which needs no typesetter and so is never late."""

import re
import unicodedata
from html import escape

from frpbook.inputs.description import Description
from frpbook.symbols import Verbatim, is_symbol, spans, symbol

_SIGNS = {"le": "≤", "leq": "≤", "ge": "≥", "geq": "≥", "times": "×", "cdot": "·", "circ": "°"}
_SIGNS |= {"approx": "≈", "pm": "±", "ell": "ℓ", "infty": "∞", "left": "", "right": ""}
_UPRIGHT = ("\\mathrm", "\\text", "\\operatorname")
_WRAPS = {"_": "<sub>{}</sub>", "^": "<sup>{}</sup>", "\\sqrt": "√({})", "\\bar": "{}\u0304"}
_WRAPS |= dict.fromkeys(_UPRIGHT, '<span class="upright">{}</span>')


def _command(name: str) -> str:
    letter = name.removeprefix("var").upper().replace("LAMBDA", "LAMDA")
    try:
        case = "CAPITAL" if name[0].isupper() else "SMALL"
        return unicodedata.lookup(f"GREEK {case} LETTER {letter}")
    except KeyError:
        return _SIGNS.get(name, " " if name in ",; " else escape(name))


def maths(latex: str) -> str:
    """The LaTeX of a symbol or of a short relation."""
    tokens = re.findall(r"\\[A-Za-z]+|\\.|.", latex)[::-1]

    def atom() -> str:
        token = tokens.pop() if tokens else ""
        if token == "{":
            inner = ""
            while tokens and tokens[-1] != "}":
                inner += atom()
            del tokens[-1:]
            return inner
        if token == "\\frac":
            return f"({atom()})/({atom()})"
        if token in _WRAPS:
            return _WRAPS[token].format(atom())
        return _command(token[1:]) if token[1:] else escape(token.replace("'", "′"))

    parts = []
    while tokens:
        parts.append(atom())
    return f"<var>{''.join(parts)}</var>"


def symbol_of(name: str, about: Description) -> str:
    """Nothing, for a name that is words."""
    return maths(symbol(name, about.symbols)) if is_symbol(name) or name in about.symbols else ""


def _prose(text: str) -> str:
    """Text in which no line breaks between a number and its unit."""
    return re.sub(r"(?<=\d) (?=mm|MPa|kN|ksi|kip)|(?<=[=≥≤]) (?=\d)", "\xa0", escape(text))


def sentence(text: str, about: Description) -> str:
    """An author's sentence with its maths. In any other, only the sheet's names become symbols."""
    if not isinstance(text, Verbatim):
        parts = spans(text, about.symbols)
        return "".join(maths(x) if kind == "math" else _prose(x) for kind, x in parts)
    names = {*about.inputs, *about.results}

    def named(word: re.Match[str]) -> str:
        return (word[0] in names and symbol_of(word[0], about)) or word[0]

    return re.sub(r"\b[A-Za-z]+_\w+", named, escape(text))
