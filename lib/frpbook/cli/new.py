"""Write a blank case file or schedule, to fill in with your own members."""

import argparse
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
    command = blank.write(workbook.load(arguments.workbook), path)
    results = " -o results" + path.suffix if command == "batch" else ""
    print(f"Wrote {path}. Fill it in, then: frpbook {command} {arguments.workbook} {path}{results}")
    return options.DONE
