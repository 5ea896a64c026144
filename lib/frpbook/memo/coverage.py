"""Which pages of a PDF belong to which record, when several files have been merged into one."""

import io
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import Any

from frpbook.memo.document import running_head
from frpbook.workbook import record

_LINK = re.compile(rf"{record.NAMESPACE}:(\w+):\d+")
# Sheets from 0.1 and 0.2 have no link to their record, and are known by their head and foot.
_OLD_FOOT = re.compile(r"frpbook\d+\.\d+\.\d+·.*·\d{4}-\d\d-\d\d")
_OLD_HEAD = re.compile(r"Sheet(\d+)of\d")


@dataclass
class Coverage:
    """Page numbers, from 1."""

    pages: dict[str, list[int]] = field(default_factory=dict)  # by the mark of their record
    lost: list[int] = field(default_factory=list)  # of a memo whose record is not in the file
    foreign: list[int] = field(default_factory=list)  # not from frpbook


def _linked_mark(page: Any) -> str:
    for annotation in page.annotations or ():
        action = annotation.get_object().get("/A")
        if action and (found := _LINK.fullmatch(str(action.get_object().get("/URI", "")))):
            return found[1]
    return ""


def _squeezed(text: str) -> str:
    return re.sub(r"[\s\u200b]", "", text)


def _heads_old_sheet(stored: Mapping[str, Any], text: str) -> bool:
    """Whether a page's `text` has the running head and the foot of this record's memo."""
    if record.JOB in stored:
        return False
    titles = stored["inputs"]
    names = [str(titles.get(name, "")) for name in ("project", "member")]
    head = running_head(names, "", str(titles.get("revision", "")))
    parts = [f"{head}Sheet", f"frpbook {stored['version']} · {stored['workbook'][:59]}"]
    return all(_squeezed(part) in text for part in [*parts, stored["date"]])


def of_pdf(data: bytes, records: Sequence[Mapping[str, Any]]) -> Coverage:
    import pypdf

    by_mark = {record.mark_of(dict(stored)): stored for stored in records}
    found = Coverage({mark: [] for mark in by_mark})
    pages = pypdf.PdfReader(io.BytesIO(data)).pages
    links = [_linked_mark(page) for page in pages]
    unlinked = [mark for mark in by_mark if mark not in links]
    last_sheet: dict[str, int] = {}
    for number, (page, mark) in enumerate(zip(pages, links, strict=True), 1):
        if mark:
            found.pages.get(mark, found.lost).append(number)
            continue
        text = _squeezed(page.extract_text())
        head = _OLD_HEAD.search(text)
        if not (head and _OLD_FOOT.search(text)):
            found.foreign.append(number)
            continue
        # A record has one run of sheets: a second "Sheet 1" starts another memo.
        sheet = int(head[1])
        open_runs = (x for x in unlinked if last_sheet.get(x, 0) < sheet)
        owners = [x for x in open_runs if _heads_old_sheet(by_mark[x], text)]
        if owners:
            owner = max(owners, key=lambda x: last_sheet.get(x, 0))
            last_sheet[owner] = sheet
            found.pages[owner].append(number)
        else:
            found.lost.append(number)
    return found


def page_list(numbers: Sequence[int]) -> str:
    """'page 3', or 'pages 1 to 4, 9'."""
    runs = []
    for _, pairs in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0]):
        first, *rest = (number for _, number in pairs)
        runs.append(f"{first} to {rest[-1]}" if rest else str(first))
    return f"{'page' if len(numbers) == 1 else 'pages'} {', '.join(runs)}"
