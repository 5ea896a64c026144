"""List the workbooks, the generic products and the example jobs."""

import argparse

from frpbook import files
from frpbook.cli import options


def configure(parser: argparse.ArgumentParser) -> None:
    """It takes no options."""


def run(arguments: argparse.Namespace) -> int:
    from frpbook.cli import report
    from frpbook.products import catalogue
    from frpbook.workbook.catalogue import case_title

    print(report.listing())
    jobs = sorted((files.SHIPPED / "jobs").glob("*.toml"))
    print("\nExample jobs, for `frpbook job`")
    print(report.columns([[path.stem, case_title(path)] for path in jobs]))
    print("\nGeneric products, for learning and first sizing")
    print(report.columns([[name, catalogue.title(name)] for name in catalogue.shipped()]))
    return options.DONE
