"""Recomputes the job that a report carries."""

from pathlib import Path

from frpbook import __version__
from frpbook.errors import InputError, quoted
from frpbook.jobs import reading, run
from frpbook.jobs.outcome import Outcome
from frpbook.jobs.record import JobRecord
from frpbook.memo.verify import differences, same_rows
from frpbook.workbook import catalogue, record


def _require_installed(issued: JobRecord) -> None:
    """Verifying never runs a notebook that a stranger's file names."""
    members = issued.job.get("members")
    for given in members.values() if isinstance(members, dict) else ():
        workbook = given.get("workbook") if isinstance(given, dict) else None
        if not isinstance(workbook, str) or workbook not in catalogue.workbooks():
            raise InputError(
                f"The report has a member from {quoted(workbook)}, which is not an installed "
                "workbook. To recompute it, put that notebook beside it, and use `frpbook job`."
            )


def verify(issued: JobRecord, path: Path) -> tuple[Outcome, list[str], list[str]]:
    """The recomputed job, remarks on what made the report, and the differences."""
    _require_installed(issued)
    plan = reading.read(issued.job, path)
    job = Outcome(
        plan, {x.member.name: x for x in run.compute(plan, may_spawn=True)}, issued.against
    )
    now, remarks, found = job.record(issued.date), [], []
    if issued.version != __version__:
        remarks.append(f"The report was made by frpbook {issued.version}; this is {__version__}.")
    for name in now.members | issued.members:
        stored, result = issued.members.get(name, {"error": ""}), job.members.get(name)
        if "error" not in stored and result is not None:
            kept = record.from_stored(stored, str(path))
            found += [f"{name}: {x}" for x in differences(kept, result.to_dict())]
        elif "error" not in stored:
            found.append(f"{name}: it cannot be recomputed. {job.errors.get(name, '')}".strip())
        elif result is not None:
            found.append(f"{name}: the report has no result for it, and now it has one.")
    if issued.standing != job.standing and (found or issued.version == __version__):
        found.insert(0, f"Standing: the report has {issued.standing}; recomputed, {job.standing}.")
    if not same_rows(issued.bill, now.bill):
        found.append("The report's bill is not the one recomputed.")
    if issued.version == __version__ and not same_rows(issued.changes or [], now.changes or []):
        found.append("The report's changes are not those recomputed.")
    return job, remarks, found
