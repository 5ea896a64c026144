"""Serve the workbooks as calculators, on this computer only."""

import argparse

from frpbook.errors import InputError


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--port", metavar="N", type=int, help="default: 8866, or the next free one")
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")


def run(arguments: argparse.Namespace) -> int:
    from frpbook.serve import app

    if arguments.port is not None and not 0 < arguments.port < 65536:
        raise InputError(f"--port {arguments.port} is not a port. Give 1 to 65535.")
    return app.open_app(arguments.port, not arguments.no_browser)
