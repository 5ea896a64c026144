"""Compute a whole job, and write its report, drawings and bill."""

import argparse
import contextlib
import json
import os
import sys
from pathlib import Path
from typing import TYPE_CHECKING

from frpbook.cli import options

if TYPE_CHECKING:
    from frpbook.jobs.outcome import Outcome


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("job", metavar="FILE", help="a TOML, YAML or JSON job, its report, or a shipped job's name")
    add("-o", "--output", metavar="REPORT", help="write a .pdf, .docx or .html", **options.REPEATED)
    add("--against", metavar="OLD", help="say what changed since this job file or report")
    add("--json", action="store_true", help="print the results as JSON")
    add("--check", action="store_true", help="exit with 1 unless the job's standing is pass")
    options.add_memos(parser)
    options.add_site(parser)


def standing(job: "Outcome") -> str:
    from frpbook.cli import report
    from frpbook.jobs import overview

    faults = job.faults  # these go to standard error
    reasons = [report.paragraph(f"- {reason}") for reason in job.reasons if reason not in faults]
    return "\n".join([f"{job.standing.upper()}. {overview.verdict_sentence(job)}", *reasons])


def outcome(job: "Outcome") -> str:
    """The members, any changes, and the standing."""
    from frpbook import display
    from frpbook.cli import report
    from frpbook.jobs import overview

    with display.shown_in(job.plan.titles["unit_system"]):
        parts = [report.columns([overview.MEMBER_HEADER, *overview.member_rows(job)])]
        changes = overview.change_rows(job)
    if job.cost is not None:
        parts.append(f"Cost: {job.cost:.2f}")
    if job.changes is not None:
        changed = [f"- {name}: {what}: {old} -> {new}" for name, what, old, new in changes]
        parts.append("\n".join(["Changes:", *map(report.paragraph, changed or ["- none"])]))
    if built := overview.built_rows(job):
        parts.append(f"The earlier FRP under the new loads:\n{report.columns(built)}")
    return "\n\n".join([*parts, standing(job)])


def run(arguments: argparse.Namespace) -> int:
    # Before numpy loads: with a thread of its own, the workers could not be forked.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    from frpbook import jobs
    from frpbook.batch import progress
    from frpbook.jobs import jobfile
    from frpbook.jobs.outputs import require_outputs

    paths = [list(map(Path, x)) for x in (arguments.output, arguments.drawings, arguments.bill)]
    how = options.memo_options(arguments)
    with contextlib.redirect_stdout(sys.stderr):  # a user's own print() must not spoil the JSON
        file = jobfile.load(arguments.job)
        old = jobfile.load(arguments.against) if arguments.against else None
        require_outputs(paths[0], paths[1], paths[2], [file.path, *([old.path] if old else [])])
        job = jobs.computed(file, progress)
        if old:
            job.against = jobs.earlier(old, progress)
        if any(paths):
            job.write(paths[0], paths[1], paths[2], how, may_spawn=True)
    if arguments.json:
        print(json.dumps(job.to_dict(), indent=2, allow_nan=False))
    elif any(paths):
        print(f"Wrote {', '.join(str(path) for some in paths for path in some)}.\n{standing(job)}")
    else:
        print(outcome(job))
    if job.errors:
        print(f"frpbook: mend these in {arguments.job}:", *job.faults, sep="\n- ", file=sys.stderr)
        return options.BAD_INPUT
    return options.FAILED_CHECK if arguments.check and job.standing != "pass" else options.DONE
