"""The record that every memo carries: its inputs, its results, and what made it."""

import base64
import hashlib
import io
import json
import re
import zipfile
from dataclasses import asdict, dataclass, fields
from pathlib import Path
from typing import Any

from frpbook import files
from frpbook.cells import example
from frpbook.errors import InputError
from frpbook.sheet.origins import with_marks
from frpbook.sheet.result import Result

FORMAT = 2  # raise it only with a migration in `_current`, and a stored memo among the tests
KEY = "frpbook"  # in a notebook's metadata
ATTACHMENT = "frpbook.json"  # in a PDF
NAMESPACE = "urn:frpbook:record"  # of the custom XML part in a Word file
SCRIPT = '<script type="application/json" id="frpbook-record">'  # in HTML
JOB = "job"  # the key that only the record of a job's report has
LIMIT = 100 * files.MEGABYTE
_ATTACHED = re.compile(r"frpbook[^/]*\.json")


@dataclass(frozen=True)
class Record:
    """`defaults` names the inputs that nobody gave. From there on, all is as in `to_dict()`.

    A record of format 1 has no `standing`, which is then empty.
    """

    workbook: str
    version: str
    workbook_hash: str
    edited: bool
    date: str
    defaults: list[str]
    inputs: dict[str, Any]
    results: dict[str, Any]
    checks: list[dict[str, Any]]
    verdict: str
    warnings: list[str]
    standing: str
    assumed: list[str]
    unused: list[str]
    reasons: list[str]
    provide: list[str]
    tables: dict[str, list[dict[str, Any]]]

    @classmethod
    def of(cls, result: Result, workbook_hash: str, edited: bool, date: str) -> "Record":
        own = {"workbook_hash": workbook_hash, "edited": edited, "date": date}
        known: dict[str, Any] = result.to_dict() | own | {"defaults": result.defaults}
        return cls(**{field.name: known[field.name] for field in fields(cls)})

    @property
    def source(self) -> dict[str, Any]:
        """The inputs, marked so that those left out stay so when they are read back."""
        return with_marks(self.inputs, self.defaults)

    def to_dict(self) -> dict[str, Any]:
        return {"format": FORMAT} | asdict(self)

    def to_json(self) -> str:
        return as_json(self.to_dict())


def as_json(stored: dict[str, Any]) -> str:
    """ASCII with no `<`, so that nothing in it can close the element that holds it."""
    return json.dumps(stored, allow_nan=False).replace("<", r"\u003c")


def mark_of(stored: dict[str, Any]) -> str:
    """A short name for a record, which each sheet of its PDF carries."""
    return hashlib.sha256(json.dumps(stored, sort_keys=True).encode()).hexdigest()[:12]


def _from_pdf(data: bytes) -> list[Any]:
    """Several memos may have been merged, and their attachments renamed."""
    import logging

    import pypdf

    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    try:
        attached = pypdf.PdfReader(io.BytesIO(data)).attachment_list
        ours = [x.content for x in attached if _ATTACHED.search(x.name)]
        return [json.loads(content) for content in dict.fromkeys(ours)]
    except pypdf.errors.FileNotDecryptedError:
        raise PermissionError("needs a password to open. Give a copy that needs none") from None
    except pypdf.errors.DependencyError:
        raise PermissionError("is encrypted. To read it, install pypdf[crypto]") from None


def _from_html(data: bytes) -> list[Any]:
    # The record is ASCII, so nothing else on the page need decode.
    page = data.decode("latin-1") if SCRIPT.encode() in data else files.decode(data, "The memo")
    return [json.loads(part.partition("</script>")[0]) for part in page.split(SCRIPT)[1:]]


def _from_word(data: bytes) -> list[Any]:
    records = []
    with zipfile.ZipFile(io.BytesIO(data)) as package:
        # Word renumbers these parts when it saves, so the record is known by its namespace.
        for part in package.infolist():
            if re.fullmatch(r"customXml/item\d+\.xml", part.filename) and part.file_size < LIMIT:
                text = files.decode(package.read(part), "The memo")
                if found := re.search(rf'{NAMESPACE}"[^>]*>([^<]*)<', text):
                    records.append(json.loads(base64.b64decode(found[1])))
    return records


def _from_notebook(data: bytes) -> list[Any]:
    return [json.loads(data)["metadata"][KEY]]


_READERS = {".pdf": _from_pdf, ".html": _from_html, ".docx": _from_word, ".ipynb": _from_notebook}
SUFFIXES = tuple(_READERS)


def _current(stored: dict[str, Any], name: str) -> Record:
    if type(stored["format"]) is int and stored["format"] > FORMAT:
        raise InputError(f"{name} was written by a later frpbook. Upgrade frpbook to read it.")
    if stored["format"] == 1:
        added: dict[str, Any] = {key: [] for key in ("assumed", "unused", "reasons", "provide")}
        stored = stored | added | {"standing": "", "tables": {}}
        if not example.shipped(stored["workbook"]):  # all of a user's own defaults are given
            stored["defaults"] = []
    record = Record(**{field.name: stored[field.name] for field in fields(Record)})
    shapes = [(stored["format"], int), (record.edited, bool)]
    shapes += [(x, dict) for x in (record.inputs, record.results, record.tables)]
    words = [record.defaults, record.warnings, record.assumed, record.unused]
    words += [record.reasons, record.provide]
    shapes += [(x, list) for x in (record.checks, *words)]
    texts = [record.workbook, record.version, record.workbook_hash, record.date, record.verdict]
    texts += [record.standing, *(text for group in words for text in group)]
    texts += [x["unit"] for x in record.results.values()]
    texts += [check[key] for check in record.checks for key in ("name", "status")]
    numbers = [entry["value"] for entry in record.results.values()]
    numbers += [check["utilisation"] for check in record.checks if check["utilisation"] is not None]
    if not all(isinstance(x, shape) for x, shape in [*shapes, *((x, str) for x in texts)]):
        raise TypeError
    if not all(isinstance(x, int | float) and abs(x) < 1e308 for x in numbers):
        raise TypeError
    return record


def all_stored(data: bytes, name: str) -> list[dict[str, Any]]:
    """Every record in the contents of the memo `name`. Nothing in the memo is run."""
    suffix = Path(name).suffix.lower()
    if suffix not in _READERS:
        raise InputError(f"{name} is not a memo. Give a file ending in {', '.join(SUFFIXES)}.")
    try:
        stored = _READERS[suffix](data)
    except PermissionError as error:
        raise InputError(f"{name} {error}.") from None
    except Exception:  # each reader has its own many ways to refuse a foreign file
        stored = []
    if not stored or not all(isinstance(x, dict) for x in stored):
        raise InputError(
            f"{name} holds no frpbook record. Give the file that frpbook wrote: printing or "
            "converting a memo drops its record."
        )
    return list({mark_of(x): x for x in stored}.values())


def only_stored(data: bytes, name: str) -> dict[str, Any]:
    """The record of a file that is to give the inputs of a run."""
    first, *others = all_stored(data, name)
    if others:
        raise InputError(
            f"{name} holds {len(others) + 1} memos, so it is not clear whose inputs to take. "
            "Give the one memo that frpbook wrote."
        )
    return first


def from_stored(stored: dict[str, Any], name: str) -> Record:
    """The record of one member, brought up to the present format."""
    if JOB in stored:
        raise InputError(f"{name} is the report of a whole job. Give it to `frpbook job`.")
    try:
        return _current(stored, name)
    except (KeyError, TypeError, AttributeError):
        raise InputError(f"The record in {name} is damaged. Give an unaltered copy.") from None


def read(data: bytes, name: str) -> Record:
    return from_stored(only_stored(data, name), name)


def load(path: Path) -> Record:
    return read(files.read_bytes(path, LIMIT), str(path))
