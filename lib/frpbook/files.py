"""Reading users' files, and writing outputs whole or not at all."""

import codecs
import os
import secrets
from collections.abc import Mapping
from pathlib import Path

from frpbook.errors import InputError

MEGABYTE = 1_000_000
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: Path, limit: int) -> bytes:
    try:
        if (size := path.stat().st_size) > limit:
            raise InputError(
                f"{path} is {size / MEGABYTE:.1f} MB, and the limit for such a file is "
                f"{limit / MEGABYTE:g} MB. Check that it is the right file, or split it."
            )
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None


def decode(data: bytes, name: str) -> str:
    """Text saved as UTF-8, UTF-16 or Windows-1252, with any mark and any line ends."""
    encodings = [encoding for mark, encoding in _MARKS if data.startswith(mark)][:1]
    if not encodings and b"\0" in data[:200]:
        encodings = ["utf-16-be" if data[0] == 0 else "utf-16-le"]
    for encoding in encodings or ["utf-8-sig", "cp1252"]:
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return text.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff").rstrip("\x1a")
    raise InputError(f"{name} is not a text file. Save it as UTF-8 text.")


def require_writable(path: Path, inputs: list[Path]) -> None:
    """Refuse, before any work is done, an output that cannot or must not be written."""
    try:
        if path.is_dir():
            raise InputError(f"{path} is a folder. Give the name of a file.")
        if not path.parent.is_dir():
            raise InputError(f"The folder {path.parent} does not exist. Create it first.")
        if path.exists() and any(path.samefile(source) for source in inputs):
            raise InputError(f"{path} is an input of this run. Give the output another name.")
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror}.") from None
    if not os.access(path.parent, os.W_OK) or (path.exists() and not os.access(path, os.W_OK)):
        raise InputError(f"Cannot write {path}: permission denied. Choose another place.")


def write_whole(contents: Mapping[Path, bytes]) -> None:
    """Write every file beside its target first, and only then move them into place."""
    drafts: dict[Path, Path] = {}
    try:
        for path, data in contents.items():
            drafts[path] = path.with_name(f".frpbook-{secrets.token_hex(6)}.part")
            drafts[path].write_bytes(data)
        for path, draft in drafts.items():
            draft.replace(path)
    except OSError as error:
        raise OSError(f"Cannot write {path}: {error.strerror}.") from None
    finally:
        for draft in drafts.values():
            draft.unlink(missing_ok=True)
