"""Output in a code page that lacks our signs, as when Windows redirects it to a file."""

import io
import re
import sys
import unicodedata
from typing import Any

_RAISED = "⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹"
_LOWERED = str.maketrans(_RAISED, "-+0123456789")
_PIECE = re.compile(rf"[{_RAISED}]+|[^\0-\x7f]")
_SIGNS = {"≤": "<=", "≥": ">=", "≈": "~", "≠": "!=", "→": "->", "√": "sqrt", "∞": "inf"}
_SIGNS |= {"·": "*", "×": "x", "°": " deg", "‰": " per mille", "±": "+/-", "Ø": "dia ", "⌀": "dia "}
_SIGNS |= {"μ": "u", "µ": "u"} | dict.fromkeys("−–—", "-") | dict.fromkeys("′‘’", "'")
_SIGNS |= dict.fromkeys("″“”", '"')


def _spelt(piece: str) -> str:
    if piece[0] in _RAISED:
        return "^" + piece.translate(_LOWERED)
    words = unicodedata.name(piece, "").split()
    if piece not in _SIGNS and words[:1] == ["GREEK"] and len(words) == 4:
        return words[3].lower().replace("lamda", "lambda")
    bare = unicodedata.normalize("NFKD", piece).encode("ascii", "ignore").decode()
    return _SIGNS.get(piece, bare or "?")


class _Narrow:
    """A stream that spells out what its encoding lacks: 10⁻¹⁴ as 10^-14."""

    def __init__(self, stream: io.TextIOWrapper) -> None:
        self._stream = stream

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def _fitted(self, match: re.Match[str]) -> str:
        try:
            match[0].encode(self._stream.encoding)
        except UnicodeEncodeError:
            return _spelt(match[0])
        return match[0]

    def write(self, text: str) -> int:
        self._stream.write(_PIECE.sub(self._fitted, text))
        return len(text)


def forgive() -> None:
    """Let standard output and standard error take any text."""
    for name in ("stdout", "stderr"):
        if isinstance(stream := getattr(sys, name), io.TextIOWrapper):
            stream.reconfigure(errors="replace")
            if not stream.encoding.lower().startswith("utf"):
                setattr(sys, name, _Narrow(stream))
