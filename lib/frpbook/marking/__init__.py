"""`frpbook mark`: a class's answers, against the workbook run on each student's own problem."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from frpbook import files
from frpbook.batch.job import blank_error
from frpbook.batch.reading import Reading
from frpbook.batch.results import require_format
from frpbook.batch.schedule import Member, Schedule, read_table
from frpbook.errors import InputError, PlainError, quoted
from frpbook.marking import marks
from frpbook.marking.answers import Answers, key
from frpbook.marking.marks import Script
from frpbook.marking.steps import UNREADABLE, WRONG, Given, Problem, Step
from frpbook.workbook import Workbook


class Marked(NamedTuple):
    scripts: list[Script]
    notes: list[str]

    def __str__(self) -> str:
        done = [x for x in self.scripts if x.steps]
        firsts = (next((s.name for s in x.steps if s.status == WRONG), "") for x in done)
        tally = ", ".join(f"{x} ({n})" for x, n in Counter(filter(None, firsts)).most_common())
        lines = [*self.notes, f"Marked {len(done)} of {len(self.scripts)}."]
        lines += [f"First wrong steps: {tally}."] * bool(tally)
        for x in self.scripts:
            unread = (step.remark for step in x.steps if step.status == UNREADABLE)
            if said := " ".join(filter(None, [x.error, *x.remarks, *unread])):
                lines.append(f"{quoted(x.student)}: {said}")
        return "\n".join(lines)


def _steps(
    book: Workbook, own: list[Member], given: dict[str, Given], tolerance: float
) -> list[Step]:
    if not own:
        raise InputError("the schedule has no such name. Spell it as the schedule does.")
    member, *namesakes = own
    if namesakes:
        rows = ", ".join(str(x.row) for x in own)
        raise InputError(f"rows {rows} of the schedule have this name. Give each its own.")
    try:
        if member.error:
            raise InputError(member.error)
        problem = Problem(book, [member.inputs, member.options], list(given), tolerance)
        if used := {x: y for x, y in member.needed.items() if x in problem.result.assumed}:
            raise InputError(blank_error(used))
    except PlainError as error:
        raise InputError(f"row {member.row} of the schedule has no key. {error}") from None
    return problem.mark(given)


def run(
    book: Workbook,
    schedule: str,
    answers: str,
    output: Path,
    *,
    common: Mapping[str, Any],
    tolerance: float,
    sheet: str | None = None,
    decimal: str | None = None,
) -> Marked:
    """Mark the file `answers`, and write the marks at `output`.

    `tolerance` is a share of the right value. `sheet` and `decimal` are for the answers.
    """
    require_format(output)
    files.require_writable(output, [book.path, Path(schedule), Path(answers)])
    about, defaults = book.describe()
    reading = Reading.of(about, (), (), ())
    table = read_table(schedule, about, None, None, reading)
    problems, members = Schedule(table, about, defaults, common, reading), defaultdict(list)
    for member in problems:
        if member.name:
            members[key(member.name)].append(member)
    if not members:
        raise InputError(f"{schedule} names no student. Give it a column headed `member`.")
    handed_in = Answers(answers, about, members.keys(), sheet, decimal)
    rows = list(handed_in)
    times, scripts = Counter(key(name) for name, *_ in rows), []
    for name, row, given in rows:
        scripts.append(script := Script(name))
        if name and times[key(name)] > 1:
            script.remarks.append(f"This is row {row.number}, and another row has the same name.")
        try:
            if row.fault or not name:
                raise InputError(f"row {row.number}: {row.fault or 'it has no name.'}")
            script.steps = _steps(book, members.get(key(name), []), given, tolerance)
        except InputError as error:
            script.error = f"Not marked: {error}"
    absent = (x for name, own in members.items() if name not in times for x in own)
    scripts += [Script(x.name, remarks=["No answers were handed in."]) for x in absent]
    order = next(([x.name for x in s.steps] for s in scripts if s.steps), [*handed_in.columns])
    marks.write(output, order, scripts)
    return Marked(scripts, [*table.notes, *handed_in.notes])
