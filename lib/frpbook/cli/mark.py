"""Mark a class's answers, with credit for steps that follow from an earlier slip."""

import argparse
import contextlib
import sys
from pathlib import Path

from frpbook.cli import options
from frpbook.errors import InputError


def configure(parser: argparse.ArgumentParser) -> None:
    parser.epilog = (
        "A row that cannot be marked is kept with its reason, the rest are marked, and the exit "
        "status is 2."
    )
    options.add_workbook(parser)
    add = parser.add_argument
    add("schedule", metavar="SCHEDULE", help="the problems, with each student's name as `member`")
    add("answers", metavar="ANSWERS", help="a row for each student, a column for each result")
    add("-o", "--output", metavar="MARKS", required=True, help="write a .csv, .tsv or .xlsx")
    options.add_inputs(parser, "an input for every problem")
    add("--tolerance", metavar="PERCENT", type=float, default=1.0, help="default: 1")
    add("--sheet", metavar="NAME", help="the sheet of ANSWERS, if it has several tables")
    add("--decimal", choices=["point", "comma"], help="the decimal mark of ANSWERS, if unclear")


def run(arguments: argparse.Namespace) -> int:
    from frpbook import marking, workbook

    if not 0 < arguments.tolerance <= 25:
        raise InputError(f"--tolerance {arguments.tolerance:g} must be above 0, and at most 25.")
    book = workbook.load(arguments.workbook)
    with contextlib.redirect_stdout(sys.stderr):
        marked = marking.run(
            book,
            arguments.schedule,
            arguments.answers,
            Path(arguments.output),
            common=options.overrides(arguments),
            tolerance=arguments.tolerance / 100,
            sheet=arguments.sheet,
            decimal={"point": ".", "comma": ","}.get(arguments.decimal),
        )
    print(f"{marked}\nThe marks are in {arguments.output}.")
    return options.BAD_INPUT if any(x.error for x in marked.scripts) else options.DONE
