"""File names for memos, made from members' names, that are safe on every system."""

import os
import re
import unicodedata
from collections.abc import Collection, Sequence
from pathlib import Path

_RESERVED = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)", re.IGNORECASE)  # on Windows
_LONGEST = 120  # bytes


def _key(name: str) -> str:
    """Names with one key are one file on Windows and macOS."""
    return unicodedata.normalize("NFKC", name.upper().casefold())


def safe_stem(name: str) -> str:
    """Letters, digits, dots and hyphens are kept; any run of other characters becomes `_`."""
    name = unicodedata.normalize("NFKC", name)
    try:
        os.fsencode(name)
    except UnicodeEncodeError:  # a locale that is not UTF-8: Año becomes Ano
        name = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
    kept = (x if x in ".-" or unicodedata.category(x)[0] in "LMN" else " " for x in name)
    name = re.sub(r"\.+", ".", "_".join("".join(kept).split())).strip("._-")
    name = name.encode()[:_LONGEST].decode(errors="ignore").rstrip("._-")
    return f"_{name}" if _RESERVED.match(name) else name


class MemoNames:
    def __init__(self, folder: Path, formats: Sequence[str]) -> None:
        self._folder, self._suffixes = folder, [f".{x}" for x in dict.fromkeys(formats)]
        self._taken: set[str] = set()

    def take(self, member: str, row: int) -> list[Path]:
        """A path in each format. A name that is missing or taken gets the row's number."""
        stem = safe_stem(member) or f"row_{row}"
        while _key(stem) in self._taken:
            stem += f"_row_{row}"
        self._taken.add(_key(stem))
        return [self._folder / (stem + suffix) for suffix in self._suffixes]

    def others(self, written: Collection[str]) -> list[str]:
        """The folder's files in these formats that are not among the names `written`."""
        keys = set(map(_key, written))
        paths = (path for path in self._folder.iterdir() if path.suffix in self._suffixes)
        return sorted(path.name for path in paths if _key(path.name) not in keys)
