"""A job as its user has it: shown in a notebook, and written to files."""

import datetime
import os
from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from frpbook import files
from frpbook.drawing import TitleBlock
from frpbook.drawing.output import BILLS, DRAWINGS, Issue, require_ending
from frpbook.errors import InputError, quoted
from frpbook.jobs import overview
from frpbook.jobs.outcome import Outcome
from frpbook.memo.options import Options
from frpbook.page.blocks import block_html
from frpbook.page.page import png

REPORTS = (".pdf", ".docx", ".html")
Paths = str | os.PathLike[str] | Iterable[str | os.PathLike[str]]


def _paths(given: Paths) -> list[Path]:
    return [Path(given)] if isinstance(given, str | os.PathLike) else list(map(Path, given))


@dataclass(frozen=True, repr=False)
class Shown:
    """What a notebook displays."""

    markdown: str | None = None
    picture: bytes | None = None

    def _repr_markdown_(self) -> str | None:
        return self.markdown

    def _repr_png_(self) -> bytes | None:
        return self.picture

    def __repr__(self) -> str:
        return "<A part of a job's report>"


class Job(Outcome):
    """What `frpbook.job` gives."""

    def write(
        self,
        report: Paths = (),
        drawings: Paths = (),
        bill: Paths = (),
        options: Options | None = None,
        may_spawn: bool = False,
    ) -> None:
        """Write each file by its name's ending. All are written, or none is."""

        options = options or Options()
        date = options.date or datetime.date.today().isoformat()
        reports, for_site = _paths(report), _paths(drawings) + _paths(bill)
        require_outputs(reports, _paths(drawings), _paths(bill), self.sources)
        if for_site and not self.drawings:
            raise InputError(
                "No member of this job has drawings or a bill. Those of member_strengthening and "
                "column_jacket do, once they can be computed."
            )
        stamp = "" if self.standing == "pass" else f"NOT FOR CONSTRUCTION: {self.standing.upper()}"
        titles = {key: x for key, x in self.plan.titles.items() if key != "unit_system"}
        issue = Issue(self.drawings, date, TitleBlock(**titles), stamp)
        contents = {path: issue.file(path.suffix) for path in for_site}
        if reports:
            from frpbook.jobs.report import render  # slow to load, and not always wanted

            made = render(self, {path.suffix.lower() for path in reports}, date, options, may_spawn)
            contents |= {path: made[path.suffix.lower()] for path in reports}
        files.write_whole(contents)

    def load_path(self) -> Shown:
        """The figure of the path of the loads, for a notebook."""
        return Shown(picture=png(overview.path_figures(self, whole=True)[0]))

    def show(self, part: str) -> Shown:
        """A part of the report, for a notebook: "loads", "supports", "products", "bill", or, after
        a comparison, "changes" or "built".
        """
        if part not in overview.PARTS:
            raise InputError(f"A job has no part {quoted(part)}. Give {', '.join(overview.PARTS)}.")
        write = partial(overview.PARTS[part], self)
        blocks = overview.blocks_of(write, self.plan.titles["unit_system"])
        return Shown(markdown="\n\n".join(map(block_html, blocks)))

    def __repr__(self) -> str:
        return f"<Job of {len(self.computed)} members, standing {self.standing}>"

    def _repr_markdown_(self) -> str:
        """The first sheet."""
        return "\n\n".join(map(block_html, overview.first_sheet(self)))


def require_outputs(
    reports: list[Path], drawings: list[Path], bills: list[Path], sources: list[Path]
) -> None:
    kinds = (
        (reports, REPORTS, "a report"),
        (drawings, DRAWINGS, "the drawings"),
        (bills, BILLS, "the bill"),
    )
    for paths, endings, what in kinds:
        for path in paths:
            require_ending(path, endings, what)
            files.require_writable(path, sources)
    for path in (x for x in drawings if x.resolve() in {report.resolve() for report in reports}):
        raise InputError(
            f"{path} is given for the report and the drawings. Give each its own name."
        )
