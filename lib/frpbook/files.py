"""Reading users' files, and writing outputs whole or not at all."""

import codecs
import errno
import os
import re
import shutil
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from itertools import count
from pathlib import Path

from frpbook.errors import InputError

MEGABYTE = 1_000_000
_PACKAGE = Path(__file__).resolve().parent
# The workbooks: inside the package when installed from a wheel; beside `lib` in a checkout.
SHIPPED = (_PACKAGE if (_PACKAGE / "workbooks").is_dir() else _PACKAGE.parents[1]) / "workbooks"
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Accents, Greek letters, signs and dashes in UTF-8: byte pairs that Western text hardly has.
_UTF8 = re.compile(rb"[\xc2\xc3\xc5\xce\xcf][\x80-\xbf]|\xe2[\x80-\x89][\x80-\xbf]")
# What other encodings look like as Windows-1252: a byte that it lacks, a run of accents and
# signs (Cyrillic, Greek, Chinese), or a sign inside a word (Polish, DOS, Japanese).
_FOREIGN = re.compile(
    r"\ufffd|[^\0-\x7f\xa0‘’“”„«»–—…•·×¿¡]{3}|[À-ÖØ-ÿ]{2}[^\0-\x7f]{2}"
    r"|(?<=[A-Za-z])[¤¢¥¦¨¬¯¸¹³¿¡£‡†ƒ‚ˆ˜](?=[a-z])|ƒ.ƒ"
)


def require_within(size: int, limit: int, name: str) -> None:
    if size > limit:
        raise InputError(
            f"{name} is too large: the limit for such a file is {limit / MEGABYTE:g} MB. "
            "Check that it is the right file, or split it."
        )


def read_bytes(path: Path, limit: int) -> bytes:
    try:
        require_within(path.stat().st_size, limit, str(path))
        with path.open("rb") as file:  # a pipe has no size, and may have no end
            data = file.read() if path.is_file() else file.read(limit + 1)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None
    require_within(len(data), limit, str(path))
    return data


def _western(data: bytes, name: str, stray: int) -> str:
    """Text that is not UTF-8 from byte `stray` on, unless it is plainly not Windows-1252."""

    def line(place: int) -> int:
        return len(data[: place + 1].splitlines())

    text = data.decode("cp1252", "replace")
    foreign, mixed = _FOREIGN.search(text), _UTF8.findall(data)
    if data.startswith(codecs.BOM_UTF8) or (
        mixed and (not foreign or len(mixed) >= data.decode(errors="replace").count("\ufffd"))
    ):
        raise InputError(
            f"{name} is UTF-8 text, but line {line(stray)} has a character in another encoding. "
            "Type that line again, and save the file as UTF-8."
        )
    if foreign:
        raise InputError(
            f"{name} is in an encoding that cannot be told from its contents: line "
            f"{line(foreign.start())} is neither UTF-8 nor Western European (Windows-1252). "
            'Save the file as UTF-8, which Excel calls "CSV UTF-8".'
        )
    return text


def decode(data: bytes, name: str) -> str:
    """Text saved as UTF-8, UTF-16 or Windows-1252, with any mark and any line ends."""
    not_text = InputError(f"{name} is not a text file, or is cut short. Save it as UTF-8 text.")
    encoding = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), "utf-8")
    if encoding == "utf-8" and b"\0" in data[:200]:
        big = data[:200:2].count(0) > data[1:200:2].count(0)
        encoding = "utf-16-be" if big else "utf-16-le"
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        if encoding != "utf-8" or b"\0" in data:
            raise not_text from None
        text = _western(data, name, error.start)
    if "\0" in text:
        raise not_text
    return re.sub(r"\r\r?\n|\r", "\n", text).lstrip("\ufeff").rstrip("\x1a")


def _target(path: Path) -> Path:
    """The file that is written: a symbolic link stays, and what it leads to is replaced."""
    return Path(os.path.realpath(path)) if path.is_symlink() else path


def require_writable(path: Path, inputs: list[Path]) -> None:
    """Refuse, before any work is done, an output that cannot or must not be written."""
    try:
        folder = _target(path).parent
        if path.is_dir():
            raise InputError(f"{path} is a folder. Give the name of a file.")
        if path.exists() and not path.is_file():
            raise InputError(f"{path} is a device or a pipe. Give the name of a file.")
        if not folder.is_dir():
            raise InputError(f"The folder {folder} does not exist. Create it first.")
        if path.exists() and any(path.samefile(source) for source in inputs):
            raise InputError(f"{path} is an input of this run. Give the output another name.")
        if not os.access(folder, os.W_OK) or (path.exists() and not os.access(path, os.W_OK)):
            raise InputError(f"Cannot write {path}: permission denied. Choose another place.")
        # Windows tells of a folder's rights, and of a lock, only to one who tries.
        probe = _draft(_target(path))
        probe.touch()
        probe.unlink()
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror}.") from None
    try:
        with suppress(FileNotFoundError):
            path.open("r+b").close()
    except OSError:
        raise InputError(
            f"Cannot write {path}: another program, such as Excel or Acrobat, has it open. "
            "Close it there, or give the output another name."
        ) from None


class KeptElsewhere(OSError):
    """Finished work could not take its name, and is whole at `kept`."""

    def __init__(self, cause: str, kept: Path, others: str = "") -> None:
        super().__init__(f"{cause} Wrote {kept} instead. {others}".strip())
        self.cause, self.kept = cause, kept


def _draft(target: Path) -> Path:
    return target.with_name(f".frpbook-{os.urandom(6).hex()}.part")


def remove_drafts(folder: Path) -> None:
    """Those that a killed run left. Only for a folder that one run at a time writes to."""
    for draft in folder.glob(".frpbook-*.part"):
        with suppress(OSError):
            draft.unlink()


def _place(draft: Path, path: Path) -> None:
    target = _target(path)
    with suppress(OSError):  # there may be no such file, or no modes on this disk
        shutil.copymode(target, draft)
    try:
        draft.replace(target)
    except OSError as error:
        names = (target.with_stem(f"{target.stem} ({number})") for number in count(2))
        kept = draft.rename(next(name for name in names if not os.path.lexists(name)))
        cause = "another program has it open" if error.errno == errno.EACCES else error.strerror
        raise KeptElsewhere(f"Cannot replace {path}: {cause}.", kept) from None


@contextmanager
def _drafting(path: Path) -> Iterator[Path]:
    draft = _draft(_target(path))
    try:
        if path.exists():  # which may be private
            draft.touch(0o600)
        yield draft
    except OSError as error:
        if error.strerror is None:  # already worded, for another draft
            raise
        raise OSError(f"Cannot write {path}: {error.strerror}.") from None
    finally:
        draft.unlink(missing_ok=True)


@contextmanager
def drafted(path: Path) -> Iterator[Path]:
    """A file to write beside `path`, which takes its place only if the block succeeds."""
    with _drafting(path) as draft:
        yield draft
        _place(draft, path)


def write_whole(contents: Mapping[Path, bytes]) -> None:
    """Write every file beside its target first, and only then move them into place."""
    with ExitStack() as stack:
        drafts, diverted = {}, []
        for path, data in contents.items():
            drafts[path] = stack.enter_context(_drafting(path))
            drafts[path].write_bytes(data)
        for path, draft in drafts.items():
            try:
                _place(draft, path)
            except KeptElsewhere as error:  # one locked file must not cost the others
                diverted.append(error)
    if diverted:
        first, *others = diverted
        raise KeptElsewhere(first.cause, first.kept, " ".join(map(str, others)))
