"""What the commands share: exit statuses, and the options for inputs and memos."""

import argparse
from pathlib import Path
from typing import Any

from frpbook.errors import InputError, quoted
from frpbook.memo.options import PAPERS, Options, read_logo

DONE, FAILED_CHECK, BAD_INPUT, BROKEN, INTERRUPTED = 0, 1, 2, 3, 130
REPEATED: dict[str, Any] = {"action": "append", "default": []}


def add_workbook(parser: argparse.ArgumentParser) -> None:
    purpose = "a workbook's name, or the path of your own or an edited copy"
    parser.add_argument("workbook", metavar="WORKBOOK", help=purpose)


def add_inputs(parser: argparse.ArgumentParser, purpose: str) -> None:
    add = parser.add_argument
    add("-p", "--parameter", metavar="NAME=VALUE", help=purpose, **REPEATED)
    add(
        "--strict",
        action="store_true",
        help="refuse assumed or unused inputs; --check then asks for a standing of pass",
    )


def add_memos(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("memos").add_argument
    add("--brief", action="store_true", help="for a client: no searches, tests or background")
    add("--paper", type=str.lower, choices=list(PAPERS), help="default: by unit_system")
    add("--date", metavar="YYYY-MM-DD", help="default: today")
    add("--logo", metavar="FILE", help="a PNG or JPEG for the first page")


def add_site(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("for the site").add_argument
    add("--drawings", metavar="FILE", help="write the drawings, as .pdf or .dxf", **REPEATED)
    add("--bill", metavar="FILE", help="write the quantities, as .xlsx or .csv", **REPEATED)


def site_paths(arguments: argparse.Namespace) -> list[Path]:
    """The files of the drawings and the bill. None of them may be a memo's too."""
    if not (arguments.drawings or arguments.bill):
        return []
    from frpbook.drawing.output import BILLS, DRAWINGS, require_ending

    paths, memos = [], [Path(name).resolve() for name in arguments.output]
    kinds = (arguments.drawings, DRAWINGS, "the drawings"), (arguments.bill, BILLS, "the bill")
    for names, endings, what in kinds:
        for path in map(Path, names):
            require_ending(path, endings, what)
            if path.resolve() in memos:
                raise InputError(f"{path} is given for -o and for {what}. Give each its own name.")
            paths.append(path)
    return paths


def overrides(arguments: argparse.Namespace) -> dict[str, Any]:
    inputs: dict[str, Any] = {}
    for pair in arguments.parameter:
        name, equals, value = pair.partition("=")
        if not equals or not name.strip():
            raise InputError(f'-p {quoted(pair)} is not NAME=VALUE. Write it as -p "b=500 mm".')
        inputs[name.strip()] = value
    return inputs | ({"strict": True} if arguments.strict else {})


def memo_options(arguments: argparse.Namespace) -> Options:
    logo = read_logo(Path(arguments.logo)) if arguments.logo else None
    return Options(arguments.paper, arguments.date, logo, arguments.brief)
