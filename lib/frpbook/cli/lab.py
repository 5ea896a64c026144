"""Copy the workbooks to a folder, never overwriting, and open JupyterLab there."""

import argparse
from pathlib import Path


def configure(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "Other options, such as --port=8890 or --no-browser, go to JupyterLab."
    parser.add_argument("folder", metavar="DIR", nargs="?", default="frpbook-workbooks")
    parser.add_argument("--copy-only", action="store_true", help="do not open JupyterLab")


def run(arguments: argparse.Namespace) -> int:
    from frpbook.serve import lab

    return lab.open_lab(Path(arguments.folder), None if arguments.copy_only else arguments.jupyter)
