"""Finds a job, and reads its file or its report as plain data."""

import os
from pathlib import Path
from typing import Any, NamedTuple

from frpbook import files
from frpbook.errors import InputError, quoted, suggestion
from frpbook.inputs import datafile
from frpbook.jobs.record import JobRecord
from frpbook.workbook import record

FOLDER = files.SHIPPED / "jobs"


class JobFile(NamedTuple):
    path: Path
    data: dict[str, Any]
    issued: JobRecord | None  # what the file says that the job came to, if it is a report


def shipped() -> dict[str, Path]:
    return {path.stem: path for path in sorted(FOLDER.glob("*.toml"))}


def find(job: str | os.PathLike[str]) -> Path:
    """A file by its path, or a shipped job by its name."""
    text, known = os.fspath(job), shipped()
    if os.path.isfile(text):
        return Path(text)
    name = text.strip().lower().replace("-", "_")
    if name in known:
        return known[name]
    raise InputError(
        f"{quoted(text)} is neither a file nor a shipped job.{suggestion(text, known)} The shipped "
        f"jobs are: {', '.join(known)}. `frpbook new job -o job.toml` starts one of your own."
    )


def load(job: str | os.PathLike[str]) -> JobFile:
    path = find(job)
    suffix = datafile.suffix_of(path.name)
    if suffix in record.SUFFIXES:
        stored = record.only_stored(files.read_bytes(path, record.LIMIT), str(path))
        issued = JobRecord.from_stored(stored, str(path))
        return JobFile(path, issued.job, issued)
    if suffix not in datafile.SUFFIXES:
        raise InputError(
            f"{path} is not a job file. Give a .toml, .yaml or .json file, or a job's report. "
            "For a table of members, use `frpbook batch`."
        )
    content, example = files.read_bytes(path, datafile.LIMIT), ("project", "Mill Street")
    data = datafile.parse(content, str(path), noun="key", example=example)
    return JobFile(path, data, None)
