"""Show a workbook's inputs, results and cases."""

import argparse

from frpbook.cli import options


def configure(parser: argparse.ArgumentParser) -> None:
    options.add_workbook(parser)


def run(arguments: argparse.Namespace) -> int:
    from frpbook import workbook
    from frpbook.cli import report

    print(report.description(workbook.load(arguments.workbook)))
    return options.DONE
