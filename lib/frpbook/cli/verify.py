"""Recompute a memo, and list any difference."""

import argparse
from pathlib import Path

from frpbook.cli import options
from frpbook.memo.options import ENDINGS


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("memo", metavar="MEMO", help=f"a {ENDINGS} memo")


def run(arguments: argparse.Namespace) -> int:
    from frpbook.cli import report
    from frpbook.memo import verify
    from frpbook.workbook import record

    kept = record.load(Path(arguments.memo))
    sheet, remarks, differences = verify.verify(kept)
    print(report.verification(kept.workbook, sheet, remarks, differences))
    return options.FAILED_CHECK if differences else options.DONE
