"""Write a blank case file or schedule, to fill in with your own members."""

import argparse
import os
import shlex
import subprocess
from pathlib import Path

from frpbook.cli import options


def configure(parser: argparse.ArgumentParser) -> None:
    options.add_workbook(parser)
    parser.add_argument(
        "-o",
        "--output",
        metavar="FILE",
        required=True,
        help="a .toml case, or a .csv or .xlsx schedule",
    )


def run(arguments: argparse.Namespace) -> int:
    from frpbook import workbook
    from frpbook.batch import blank

    path = Path(arguments.output)
    words = ["run", arguments.workbook, str(path)]
    if path.suffix.lower() != ".toml":
        results = path.with_stem(f"{path.stem}_results") if path.name else path
        words = ["batch", *words[1:], "-o", str(results), "--strict"]
    join = subprocess.list2cmdline if os.name == "nt" else shlex.join  # cmd knows no ' quotes
    command = join(["frpbook", *words])
    blank.write(workbook.load(arguments.workbook), path, command)
    if path.suffix.lower() == ".csv":
        print(f"`frpbook describe {arguments.workbook}` explains each column.")
    print(f"Wrote {path}. Fill it in, then run:\n  {command}")
    return options.DONE
