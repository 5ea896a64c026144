"""Write every lesson and workbook as linked pages with no code."""

import argparse
from pathlib import Path

from frpbook.cli import options


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", metavar="DIR", help="the folder of the site")


def run(arguments: argparse.Namespace) -> int:
    from frpbook.memo import site

    folder = Path(arguments.folder)
    print(f"Wrote {len(site.write(folder))} pages. Open {folder / 'index.html'}.")
    return options.DONE
