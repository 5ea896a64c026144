"""List the workbooks."""

import argparse

from frpbook.cli import options


def configure(parser: argparse.ArgumentParser) -> None:
    """It takes no options."""


def run(arguments: argparse.Namespace) -> int:
    from frpbook.cli import report

    print(report.listing())
    return options.DONE
