"""Compute a workbook for each row of a schedule."""

import argparse
import contextlib
import sys
from pathlib import Path

from frpbook.cli import options
from frpbook.errors import InputError
from frpbook.memo.options import FORMATS


def configure(parser: argparse.ArgumentParser) -> None:
    parser.epilog = (
        "A bad row is kept with its error, the rest are computed, and the exit status is 2."
    )
    options.add_workbook(parser)
    add = parser.add_argument
    add("table", metavar="TABLE", help="a CSV, TSV or XLSX file, with one member a row")
    add("-o", "--output", metavar="RESULTS", required=True, help="write a .csv, .tsv or .xlsx")
    options.add_inputs(parser, "an input for every row")
    add("--memos", metavar="DIR", help="write a memo for each member in this folder")
    formats = [suffix[1:] for suffix in FORMATS]
    add(
        "--format",
        choices=formats,
        help="of the memos (default: pdf); repeatable",
        **options.REPEATED,
    )
    add("--sheet", metavar="NAME", help="the sheet of an XLSX file that has several tables")
    add("--decimal", choices=["point", "comma"], help="the decimal mark, if the table is unclear")
    for option, metavar, purpose in [
        (
            "--map",
            "HEADING=INPUT",
            'read a column as an input, as in "V2=V_u"; or build bars from columns, as in '
            '"{n1}Ø{d1}+{n2}Ø{d2}=A_s"',
        ),
        ("--absolute", "INPUT", "take this force or moment by its size, whatever its sign"),
        ("--negate", "INPUT", "reverse its sign, as where compression is negative"),
    ]:
        add(option, metavar=metavar, help=f"{purpose}; repeatable", **options.REPEATED)
    add("--jobs", metavar="N", type=int, help="how many processes (default: one for each core)")
    add("--no-search", action="store_true", help="faster: skip the searches, such as for n_min")
    add("--check", action="store_true", help="exit with 1 if a member fails a check")
    options.add_memos(parser)


def run(arguments: argparse.Namespace) -> int:
    from frpbook import batch, workbook

    if arguments.format and not arguments.memos:
        raise InputError("--format is the format of the memos. Give --memos DIR as well.")
    book = workbook.load(arguments.workbook)
    with contextlib.redirect_stdout(sys.stderr):
        summary = batch.run(
            book,
            arguments.table,
            Path(arguments.output),
            common=options.overrides(arguments),
            memos=Path(arguments.memos) if arguments.memos else None,
            formats=arguments.format or ["pdf"],
            options=options.memo_options(arguments) if arguments.memos else None,
            sheet=arguments.sheet,
            decimal={"point": ".", "comma": ","}.get(arguments.decimal),
            jobs=arguments.jobs,
            search=not arguments.no_search,
            mapped=arguments.map,
            absolute=arguments.absolute,
            negate=arguments.negate,
        )
    print(summary)
    if summary.diverted:
        return options.BROKEN
    if summary.errors:
        return options.BROKEN if summary.broken else options.BAD_INPUT
    return options.FAILED_CHECK if arguments.check and not summary.accepted else options.DONE
