"""`frpbook batch`: a workbook computed for each row of a schedule."""

import os
import sys
import tempfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import closing
from pathlib import Path
from typing import Any

from frpbook import files, tablefile
from frpbook.batch import pool
from frpbook.batch.job import Job, Task
from frpbook.batch.names import MemoNames
from frpbook.batch.reading import Reading
from frpbook.batch.results import Results, require_format
from frpbook.batch.schedule import Member, Schedule, read_table
from frpbook.batch.summary import Summary
from frpbook.errors import InputError
from frpbook.memo.options import Options
from frpbook.workbook import Workbook


def _make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"Cannot make the folder {folder}: {error.strerror}.") from None
    if not os.access(folder, os.W_OK):
        raise InputError(f"Cannot write in {folder}: permission denied. Choose another place.")


def _tasks(schedule: Schedule, names: MemoNames | None) -> Iterator[tuple[Member, Task]]:
    for member in schedule:
        paths = names.take(member.name, member.row) if names else []
        sources = [member.inputs, member.options]
        yield member, Task(sources, member.needed, list(member.blanks), paths, member.error)


def progress(outcomes: Iterable[Any], count: int) -> Iterable[Any]:
    if not sys.stderr.isatty():
        return outcomes
    from tqdm import tqdm

    tqdm.monitor_interval = 0  # with its thread running, the workers could not be forked
    return tqdm(outcomes, total=count, unit=" members", file=sys.stderr, leave=False)


def _keep(results: Results, summary: Summary) -> None:
    """Write the results: if not where they were asked for, then anywhere."""
    try:
        results.write(summary.output, summary.record())
    except files.KeptElsewhere as error:
        summary.diverted, summary.output = error.cause, error.kept
    except OSError as error:  # the disk is full, or has gone
        folder = Path(tempfile.mkdtemp(prefix="frpbook-results-"))
        try:
            results.write(folder / summary.output.name, summary.record())
        except OSError:
            folder.rmdir()
            raise error from None
        summary.diverted, summary.output = str(error), folder / summary.output.name


def run(
    book: Workbook,
    table: str,
    output: Path,
    *,
    common: Mapping[str, Any],
    memos: Path | None,
    formats: Sequence[str],
    options: Options | None,
    sheet: str | None,
    decimal: str | None,
    jobs: int | None,
    search: bool = True,
    mapped: Sequence[str] = (),
    absolute: Sequence[str] = (),
    negate: Sequence[str] = (),
) -> Summary:
    """Compute each row of the file `table`, and write the results table at `output`.

    What is wrong with the whole schedule is an `InputError`, raised before any row is computed.
    """
    if jobs is not None and jobs < 1:
        raise InputError(f"--jobs {jobs} would compute nothing. Give 1 or more.")
    require_format(output)
    description, defaults = book.describe()
    reading = Reading.of(description, mapped, absolute, negate)
    rows = read_table(table, description, sheet, decimal, reading)
    schedule = Schedule(rows, description, defaults, common, reading)
    sources = [book.path, Path(table)]
    if memos:
        _make_folder(memos)
    files.require_writable(output, sources)

    names = MemoNames(memos, formats) if memos else None
    summary = Summary(book, schedule, output)
    without = frozenset(() if search else ["search"])
    left_out = frozenset() if search else book.searched
    job, processes = Job(book, sources, options, without), min(jobs or pool.cores(), len(rows))
    with (
        pool.stoppable(),
        closing(Results(schedule.headings, description, memos is not None, left_out)) as results,
    ):
        tasks = _tasks(schedule, names)
        with closing(pool.compute(job, tasks, len(rows), processes, bool(memos))) as outcomes:
            for member, outcome in progress(outcomes, len(rows)):
                results.add(member, outcome)
                summary.add(member, outcome)
        if names and (others := names.others(summary.memos)):
            summary.notes.append(
                f"{memos} also holds files that this run did not write, which may be out of "
                f"date: {tablefile.listed(others)}."
            )
        _keep(results, summary)
    return summary
