"""Serve the workbooks as calculators, on this computer only."""

import argparse

from frpbook.errors import InputError


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("own", metavar="WORKBOOK", nargs="*", help="your own workbooks, to head the index")
    add("--port", metavar="N", type=int, help="default: 8866, or the next free one")
    add("--no-browser", action="store_true", help="do not open a browser")
    add("--token", metavar="TEXT", help="ask for this before any page; or set FRPBOOK_TOKEN")
    add("--kernels", metavar="N", type=int, help="the most pages open at once; default: 12")


def run(arguments: argparse.Namespace) -> int:
    from frpbook.serve import app

    port, token, kernels = arguments.port, arguments.token, arguments.kernels
    if port is not None and not 0 < port < 65536:
        raise InputError(f"--port {port} is not a port. Give 1 to 65535.")
    if token is not None and not token.strip():
        raise InputError("--token is empty, and would let anyone in. Give some text.")
    if kernels is not None and kernels < 1:
        raise InputError(f"--kernels {kernels} would open no page. Give 1 or more.")
    return app.open_app(port, not arguments.no_browser, arguments.own, token, kernels)
