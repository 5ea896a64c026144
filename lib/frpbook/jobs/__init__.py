"""A job: many members, the path of the loads between them, and one report.

It holds no rule of a member. It resolves each to an ordinary case, and runs its workbook.

    jobfile, reading, rows, routes    the file becomes a `Plan`
    path, beams, columns, loading     what each member takes from those above it
    run                               the members, from the top down
    outcome, ledger, changes          what it came to
    overview, wording, report         its report
    record, verify                    what the report carries, and recomputing that
    outputs                           the `Job`, which shows and writes all that
"""

import os
from collections.abc import Callable, Iterable

from frpbook.jobs import jobfile, reading, run
from frpbook.jobs.outputs import Job
from frpbook.jobs.record import Members
from frpbook.jobs.run import Computed

__all__ = ["Job", "job"]
Progress = Callable[[Iterable[Computed], int], Iterable[Computed]]


def computed(file: jobfile.JobFile, progress: Progress | None = None) -> Job:
    """Only the command line has a `progress` bar, and may start new interpreters."""
    plan = reading.read(file.data, file.path)
    members: Iterable[Computed] = run.compute(plan, may_spawn=progress is not None)
    if progress:
        members = progress(members, len(plan.members))
    return Job(plan, {x.member.name: x for x in members}, sources=list(plan.files))


def earlier(file: jobfile.JobFile, progress: Progress | None = None) -> Members:
    """A report says what was issued, whatever this release would design."""
    return file.issued.members if file.issued else computed(file, progress).stored_members()


def job(path: str | os.PathLike[str], against: str | os.PathLike[str] | None = None) -> Job:
    """Compute a job, given by its file, by its report, or by the name of a shipped one.

    `against` is an earlier revision to compare it with. A file that cannot be read raises
    `InputError`; a member that fails, or that cannot be computed, is part of the result.
    """
    old = None if against is None else jobfile.load(against)
    made = computed(jobfile.load(path))
    if old:
        made.against, made.sources = earlier(old), [*made.sources, old.path]
    return made
