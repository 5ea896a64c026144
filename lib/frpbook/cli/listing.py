"""List the workbooks and the generic products."""

import argparse

from frpbook.cli import options


def configure(parser: argparse.ArgumentParser) -> None:
    """It takes no options."""


def run(arguments: argparse.Namespace) -> int:
    from frpbook.cli import report
    from frpbook.products import catalogue

    print(report.listing())
    print("\nGeneric products, for learning and first sizing")
    print(report.columns([[name, catalogue.title(name)] for name in catalogue.shipped()]))
    return options.DONE
