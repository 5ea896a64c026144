"""The `frpbook` command. Heavy imports wait until a command needs them."""

import argparse
import contextlib
import os
import signal
import sys
from collections.abc import Sequence

from frpbook import __version__, collector
from frpbook.cli import (
    app,
    batch,
    describe,
    job,
    lab,
    listing,
    mark,
    new,
    run,
    site,
    streams,
    verify,
)
from frpbook.cli.options import BAD_INPUT, BROKEN, DONE, INTERRUPTED
from frpbook.errors import InputError, PlainError, quoted

COMMANDS = {
    "list": listing,
    "describe": describe,
    "new": new,
    "run": run,
    "job": job,
    "batch": batch,
    "mark": mark,
    "verify": verify,
    "app": app,
    "lab": lab,
    "site": site,
}


def _parser() -> tuple[argparse.ArgumentParser, dict[str, argparse.ArgumentParser]]:
    parser = argparse.ArgumentParser(
        prog="frpbook",
        description="Calculation workbooks for concrete with fibre-reinforced polymer (FRP).",
        epilog="Exit status: 0 computed; 1 a check failed (with --check) or verify found a "
        "difference; 2 bad input; 3 anything else.",
    )
    parser.add_argument("--version", action="version", version=f"frpbook {__version__}")
    commands = parser.add_subparsers(metavar="COMMAND", required=True)
    for name, module in COMMANDS.items():
        purpose = str(module.__doc__)
        sub = commands.add_parser(name, help=purpose, description=purpose, allow_abbrev=False)
        sub.set_defaults(action=module.run)
        module.configure(sub)
    return parser, commands.choices


def _parse(words: list[str]) -> argparse.Namespace:
    parser, commands = _parser()
    if not words or words[0] not in commands:
        return parser.parse_args(words)
    command = commands[words[0]]
    arguments, rest = command.parse_known_intermixed_args(words[1:])
    if words[0] == "lab":
        arguments.jupyter = rest
    elif rest:
        raise InputError(
            f"Did not expect {quoted(' '.join(rest))}. Quote a value that has a space, as in "
            f'-p "b=500 mm". `frpbook {words[0]} --help` lists the options.'
        )
    return arguments


def main(words: Sequence[str] | None = None) -> int:
    streams.forgive()
    if words is None:  # being told to stop tidies up as Ctrl-C does
        for stop in signal.Signals:
            ignored = stop.name == "SIGHUP" and signal.getsignal(stop) == signal.SIG_IGN  # nohup
            if stop.name in ("SIGTERM", "SIGHUP", "SIGBREAK") and not ignored:
                signal.signal(stop, signal.default_int_handler)
        collector.relax()
        collector.keep_interrupts()
    try:
        arguments = _parse(list(sys.argv[1:] if words is None else words))
        status: int = arguments.action(arguments)
        sys.stdout.flush()
    except KeyboardInterrupt:
        with contextlib.suppress(OSError):  # the terminal may be gone
            print("frpbook: interrupted.", file=sys.stderr)
        return INTERRUPTED
    except BrokenPipeError:  # as in `frpbook describe ... | head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return DONE
    except Exception as error:
        if os.environ.get("FRPBOOK_DEBUG"):
            raise
        plain = isinstance(error, PlainError | OSError)
        print(f"frpbook: {error if plain else repr(error)}", file=sys.stderr)
        return BAD_INPUT if isinstance(error, InputError) else BROKEN
    return status
