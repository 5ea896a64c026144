"""Recompute a memo or a job's report, and list any difference."""

import argparse
import textwrap
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from frpbook import files
from frpbook.cli import options
from frpbook.errors import InputError
from frpbook.memo.options import ENDINGS

if TYPE_CHECKING:
    from frpbook.memo.coverage import Coverage

_WIDTH = 100


class _Checked(NamedTuple):
    name: str
    printed: str
    agrees: bool


def configure(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "If several PDFs were merged into one, each of their records is checked."
    parser.add_argument("memo", metavar="MEMO", help=f"a {ENDINGS} file that frpbook wrote")


def _check_job(stored: dict[str, Any], file: str, alone: bool) -> _Checked:
    from frpbook.cli import job, report
    from frpbook.jobs import verify
    from frpbook.jobs.record import JobRecord

    issued = JobRecord.from_stored(stored, file)
    revision = issued.job.get("revision")
    parts = [str(issued.job.get("project") or ""), f"revision {revision}" if revision else ""]
    name = ", ".join(filter(None, [*parts, "a job", issued.date]))
    try:
        made, remarks, differences = verify.verify(issued, Path(file))
    except InputError as error:
        if alone:
            raise
        return _Checked(name, textwrap.fill(f"NOT VERIFIED. {error}", _WIDTH), agrees=False)
    printed = f"{job.outcome(made)}\n\n{report.verification('', None, remarks, differences)}"
    return _Checked(name, printed, agrees=not differences)


def _check(stored: dict[str, Any], file: str, alone: bool) -> _Checked:
    from frpbook.cli import report
    from frpbook.memo import verify
    from frpbook.workbook import record

    if record.JOB in stored:
        return _check_job(stored, file, alone)
    kept = record.from_stored(stored, file)
    titles = [str(kept.inputs.get(key) or "") for key in ("project", "member")]
    revision = kept.inputs.get("revision")
    parts = [*titles, f"revision {revision}" if revision else "", kept.workbook, kept.date]
    name = ", ".join(filter(None, parts))
    try:
        sheet, remarks, differences = verify.verify(kept)
    except InputError as error:
        if alone:
            raise
        return _Checked(name, textwrap.fill(f"NOT VERIFIED. {error}", _WIDTH), agrees=False)
    printed = report.verification(kept.workbook, sheet, remarks, differences)
    return _Checked(name, printed, agrees=not differences)


def _uncovered(coverage: "Coverage") -> list[str]:
    from frpbook.memo.coverage import page_list

    lines = []
    if coverage.lost:
        lines.append(
            f"NOT VERIFIED: no record covers {page_list(coverage.lost)}. Those sheets are from a "
            "memo whose record was lost in merging or printing. Verify the file that frpbook wrote."
        )
    if coverage.foreign:
        lines.append(
            f"No record covers {page_list(coverage.foreign)}, which frpbook did not write. "
            "Nothing there was checked."
        )
    return lines


def run(arguments: argparse.Namespace) -> int:
    from frpbook.memo import coverage
    from frpbook.workbook import record

    path = Path(arguments.memo)
    data = files.read_bytes(path, record.LIMIT)
    records = {record.mark_of(x): x for x in record.all_stored(data, str(path))}
    checked = {mark: _check(x, str(path), len(records) == 1) for mark, x in records.items()}
    covered = coverage.Coverage()
    if path.suffix.lower() == ".pdf":
        covered = coverage.of_pdf(data, list(records.values()))

    closing = _uncovered(covered)
    merged = len(records) > 1 or bool(closing)
    in_order = sorted(checked, key=lambda mark: covered.pages.get(mark) or [])
    for number, mark in enumerate(in_order, 1):
        lead = f"Record {number} of {len(records)}" if merged else "Record"
        pages = covered.pages.get(mark)
        where = ""
        if merged and pages is not None:
            where = f" ({coverage.page_list(pages) if pages else 'none of its sheets is here'})"
        print(f"{lead}: {checked[mark].name}{where}", checked[mark].printed, sep="\n\n")
        if merged:
            print()
    differing = [x.name for x in checked.values() if not x.agrees]
    if len(records) > 1 and differing:
        closing.append(f"NOT VERIFIED: {'; '.join(differing)}.")
    elif len(records) > 1:
        closing.insert(0, f"All {len(records)} records give their recorded results.")
    for line in closing:
        print(textwrap.fill(line, _WIDTH))
    return options.FAILED_CHECK if differing or covered.lost else options.DONE
