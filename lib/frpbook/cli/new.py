"""Write a blank file to fill in: a member, a schedule of members, a product or a job."""

import argparse
import os
import shlex
import subprocess
from pathlib import Path

from frpbook import files
from frpbook.cli import options
from frpbook.errors import InputError


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "workbook",
        metavar="WHAT",
        help="a workbook's name or path, for its inputs; or the word product, or job",
    )
    add(
        "-o",
        "--output",
        metavar="FILE",
        required=True,
        help="for a workbook, a .toml case or a .csv or .xlsx schedule; for a product or a job, "
        "a .toml, .yaml or .json file",
    )


def _command(*words: str) -> str:
    join = subprocess.list2cmdline if os.name == "nt" else shlex.join  # cmd knows no ' quotes
    return join(["frpbook", *words])


def _data_suffix(path: Path) -> str:
    """The ending of a product's or a job's file, which must be free to write."""
    from frpbook.batch.blank import require_new
    from frpbook.inputs.datafile import SUFFIXES

    if path.suffix.lower() not in SUFFIXES:
        raise InputError(f"Cannot write {path}: its name must end in .toml, .yaml or .json.")
    require_new(path)
    return path.suffix.lower()


def _write_product(path: Path) -> str:
    from frpbook.products.blank import blank_product

    text = blank_product(path.name, _data_suffix(path))
    files.write_whole({path: text.encode("utf-8", "replace")})
    return _command("describe", str(path))


def _write_job(path: Path) -> str:
    from frpbook.jobs.blank import blank_job

    files.write_whole({path: blank_job(_data_suffix(path)).encode()})
    return _command("job", str(path))


def _write_inputs(name: str, path: Path) -> str:
    from frpbook import workbook
    from frpbook.batch import blank

    if path.suffix.lower() == ".toml":
        command = _command("run", name, str(path))
    else:
        results = path.with_stem(f"{path.stem}_results") if path.name else path
        command = _command("batch", name, str(path), "-o", str(results), "--strict")
    blank.write(workbook.load(name), path, command)
    if path.suffix.lower() == ".csv":
        print(f"`frpbook describe {name}` explains each column.")
    return command


def run(arguments: argparse.Namespace) -> int:
    path, what = Path(arguments.output), arguments.workbook
    if what.lower() == "product":
        command = _write_product(path)
    elif what.lower() == "job":
        command = _write_job(path)
    else:
        command = _write_inputs(what, path)
    print(f"Wrote {path}. Fill it in, then run:\n  {command}")
    return options.DONE
