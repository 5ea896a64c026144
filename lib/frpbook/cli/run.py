"""Compute a workbook, and write its memo."""

import argparse
import contextlib
import json
import sys
from pathlib import Path

from frpbook.cli import options
from frpbook.memo.options import ENDINGS


def configure(parser: argparse.ArgumentParser) -> None:
    options.add_workbook(parser)
    add = parser.add_argument
    add(
        "cases",
        metavar="CASE",
        nargs="*",
        help="a shipped case, a TOML, YAML or JSON file, or a memo; later over earlier",
    )
    options.add_inputs(parser, 'an input: -p "b=500 mm"')
    add(
        "-o",
        "--output",
        metavar="FILE",
        help=f"write a {ENDINGS}; or the drawings, as a .dxf",
        **options.REPEATED,
    )
    add("--json", action="store_true", help="print the results as JSON")
    add("--check", action="store_true", help="exit with 1 if a check fails")
    options.add_memos(parser)
    options.add_site(parser)


def run(arguments: argparse.Namespace) -> int:
    from frpbook import workbook
    from frpbook.cli import report
    from frpbook.workbook import casefile, catalogue

    book = workbook.load(arguments.workbook)
    outputs = [Path(name) for name in arguments.output]
    overrides, for_site = options.overrides(arguments), options.site_paths(arguments)
    with contextlib.redirect_stdout(sys.stderr):  # a user's own print() must not spoil the JSON
        about = book.describe()[0]
        paths = [catalogue.find_case(about.name, case) for case in arguments.cases]
        sheet = book.run([*(casefile.read_case(path, about) for path in paths), overrides])
        result = sheet.result
        for remark in result.replaced:
            print(f"frpbook: {remark}")
        if outputs or for_site:
            from frpbook import memo

            sources, how = [book.path, *paths], options.memo_options(arguments)
            memo.write(book, result, outputs, sources, how, for_site)
    if arguments.json:
        print(json.dumps(result.to_dict(), indent=2, allow_nan=False))
    elif written := ", ".join(map(str, outputs + for_site)):
        verdict = "" if result.verdict == "none" else f" Verdict: {result.standing.upper()}."
        print(f"Wrote {written}.{verdict}", *report.reasons(result), sep="\n")
    else:
        print(report.outcome(book, sheet))
    failed = result.standing != "pass" if sheet.strict else result.verdict == "fail"
    return options.FAILED_CHECK if arguments.check and failed else options.DONE
