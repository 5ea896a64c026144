"""The `frpbook` command. Heavy imports wait until a command needs them."""

import argparse
import contextlib
import io
import json
import os
import signal
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from frpbook import __version__
from frpbook.errors import InputError, PlainError, quoted

DONE, FAILED_CHECK, BAD_INPUT, BROKEN, INTERRUPTED = 0, 1, 2, 3, 130
_WORKBOOK = "a workbook's name, or the path of your edited copy"


def _list(_: argparse.Namespace) -> int:
    from frpbook.cli import report

    print(report.listing())
    return DONE


def _describe(arguments: argparse.Namespace) -> int:
    from frpbook import workbook
    from frpbook.cli import report

    print(report.description(workbook.load(arguments.workbook)))
    return DONE


def _overrides(pairs: list[str]) -> dict[str, Any]:
    inputs = {}
    for pair in pairs:
        name, equals, value = pair.partition("=")
        if not equals or not name.strip():
            raise InputError(f'-p {quoted(pair)} is not NAME=VALUE. Write it as -p "b=500 mm".')
        inputs[name.strip()] = value
    return inputs


def _memo_options(arguments: argparse.Namespace) -> Any:
    from frpbook.memo.options import Options, read_logo

    logo = read_logo(Path(arguments.logo)) if arguments.logo else None
    return Options(arguments.paper, arguments.date, logo)


def _defaults_of(case: Path) -> list[str]:
    """The inputs that a memo marked as defaults; they stay so in a memo made from it."""
    from frpbook.workbook import record

    return record.load(case).defaults if case.suffix.lower() in record.SUFFIXES else []


def _run(arguments: argparse.Namespace) -> int:
    from frpbook import workbook
    from frpbook.cli import report
    from frpbook.workbook import casefile, catalogue

    book = workbook.load(arguments.workbook)
    outputs = [Path(name) for name in arguments.output]
    sources, inputs = [book.path], _overrides(arguments.parameter)
    given = set(inputs)
    with contextlib.redirect_stdout(sys.stderr):  # a user's own print() must not spoil the JSON
        if arguments.case:
            about = book.describe()[0]
            sources.append(catalogue.find_case(about.name, arguments.case))
            case = casefile.read_case(sources[-1], about)
            inputs, given = case | inputs, given | (case.keys() - _defaults_of(sources[-1]))
        sheet = book.run(inputs)
        result = sheet.result
        if outputs:
            from frpbook import memo

            memo.write(book, result, outputs, sources, given, _memo_options(arguments))
    if arguments.json:
        print(json.dumps(result.to_dict(), indent=2, allow_nan=False))
    elif outputs:
        verdict = "" if result.verdict == "none" else f" Verdict: {result.verdict.upper()}."
        print(f"Wrote {', '.join(map(str, outputs))}.{verdict}")
    else:
        print(report.outcome(book, sheet))
    return FAILED_CHECK if arguments.check and result.verdict == "fail" else DONE


def _batch(arguments: argparse.Namespace) -> int:
    from frpbook import batch, workbook

    if arguments.format and not arguments.memos:
        raise InputError("--format is the format of the memos. Give --memos DIR as well.")
    book = workbook.load(arguments.workbook)
    with contextlib.redirect_stdout(sys.stderr):
        summary = batch.run(
            book,
            arguments.table,
            Path(arguments.output),
            common=_overrides(arguments.parameter),
            memos=Path(arguments.memos) if arguments.memos else None,
            formats=arguments.format or ["pdf"],
            options=_memo_options(arguments) if arguments.memos else None,
            sheet=arguments.sheet,
            decimal={"point": ".", "comma": ","}.get(arguments.decimal),
            jobs=arguments.jobs,
        )
    print(summary)
    if summary.errors:
        return BROKEN if summary.broken else BAD_INPUT
    return FAILED_CHECK if arguments.check and summary.verdicts["fail"] else DONE


def _verify(arguments: argparse.Namespace) -> int:
    from frpbook.cli import report
    from frpbook.memo import verify
    from frpbook.workbook import record

    kept = record.load(Path(arguments.memo))
    sheet, remarks, differences = verify.verify(kept)
    print(report.verification(kept.workbook, sheet, remarks, differences))
    return FAILED_CHECK if differences else DONE


def _app(arguments: argparse.Namespace) -> int:
    from frpbook.cli import app

    if arguments.port is not None and not 0 < arguments.port < 65536:
        raise InputError(f"--port {arguments.port} is not a port. Give 1 to 65535.")
    return app.open_app(arguments.port, not arguments.no_browser)


def _lab(arguments: argparse.Namespace) -> int:
    from frpbook.cli import lab

    return lab.open_lab(Path(arguments.folder), None if arguments.copy_only else arguments.jupyter)


def _parser() -> tuple[argparse.ArgumentParser, dict[str, argparse.ArgumentParser]]:
    parser = argparse.ArgumentParser(
        prog="frpbook",
        description="Calculation workbooks for concrete with fibre-reinforced polymer (FRP).",
        epilog="Exit status: 0 computed; 1 a check failed (with --check) or verify found a "
        "difference; 2 bad input; 3 anything else.",
    )
    parser.add_argument("--version", action="version", version=f"frpbook {__version__}")
    commands = parser.add_subparsers(metavar="COMMAND", required=True)

    def command(name: str, action: Any, purpose: str, **more: str) -> argparse.ArgumentParser:
        sub = commands.add_parser(name, help=purpose, description=purpose, allow_abbrev=False)
        sub.epilog = more.get("epilog")
        sub.set_defaults(action=action)
        return sub

    command("list", _list, "list the workbooks")

    describe = command("describe", _describe, "show a workbook's inputs, results and cases")
    describe.add_argument("workbook", metavar="WORKBOOK", help=_WORKBOOK)

    run = command("run", _run, "compute a workbook, and write its memo")
    add = run.add_argument
    add("workbook", metavar="WORKBOOK", help=_WORKBOOK)
    add(
        "case",
        metavar="CASE",
        nargs="?",
        help="a shipped case, a TOML, YAML or JSON file, or a memo",
    )
    repeated: dict[str, Any] = {"action": "append", "default": []}
    add("-p", "--parameter", metavar="NAME=VALUE", help='an input: -p "b=500 mm"', **repeated)
    add("-o", "--output", metavar="FILE", help="write a .pdf, .html, .docx or .ipynb", **repeated)
    add("--json", action="store_true", help="print the results as JSON")
    add("--check", action="store_true", help="exit with 1 if a check fails")

    batch = command(
        "batch",
        _batch,
        "compute a workbook for each row of a schedule",
        epilog="A bad row is kept with its error, the rest are computed, and the exit status is 2.",
    )
    add = batch.add_argument
    add("workbook", metavar="WORKBOOK", help=_WORKBOOK)
    add("table", metavar="TABLE", help="a CSV, TSV or XLSX file, with one member a row")
    add("-o", "--output", metavar="RESULTS", required=True, help="write a .csv, .tsv or .xlsx")
    add("-p", "--parameter", metavar="NAME=VALUE", help="an input for every row", **repeated)
    add("--memos", metavar="DIR", help="write a memo for each member in this folder")
    formats = ["pdf", "html", "docx", "ipynb"]
    add("--format", choices=formats, help="of the memos (default: pdf); repeatable", **repeated)
    add("--sheet", metavar="NAME", help="the sheet of an XLSX file that has several tables")
    add("--decimal", choices=["point", "comma"], help="the decimal mark, if the table is unclear")
    add("--jobs", metavar="N", type=int, help="how many processes (default: one for each core)")
    add("--check", action="store_true", help="exit with 1 if a member fails a check")

    for writer in (run, batch):
        add = writer.add_argument_group("memos").add_argument
        add("--paper", type=str.lower, choices=["a4", "letter"], help="default: by unit_system")
        add("--date", metavar="YYYY-MM-DD", help="default: today")
        add("--logo", metavar="FILE", help="a PNG or JPEG for the first page")

    verify = command("verify", _verify, "recompute a memo, and list any difference")
    verify.add_argument("memo", metavar="MEMO", help="a .pdf, .html, .docx or .ipynb memo")

    app = command("app", _app, "serve the workbooks as calculators, on this computer only")
    app.add_argument("--port", metavar="N", type=int, help="default: 8866, or the next free one")
    app.add_argument("--no-browser", action="store_true", help="do not open a browser")

    lab = command(
        "lab",
        _lab,
        "copy the workbooks to a folder, never overwriting, and open JupyterLab there",
        epilog="Other options, such as --port=8890 or --no-browser, go to JupyterLab.",
    )
    lab.add_argument("folder", metavar="DIR", nargs="?", default="frpbook-workbooks")
    lab.add_argument("--copy-only", action="store_true", help="do not open JupyterLab")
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
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a narrow locale must not crash on kN·m
            stream.reconfigure(errors="replace")
    if words is None:  # being told to stop tidies up as Ctrl-C does
        signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        arguments = _parse(list(sys.argv[1:] if words is None else words))
        status: int = arguments.action(arguments)
        sys.stdout.flush()
    except KeyboardInterrupt:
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
