"""The parts of a job's report that speak of the whole: its first sheet, loads, bill and changes."""

import textwrap
from collections.abc import Callable
from typing import Any

from frpbook import display
from frpbook.drawing import JacketWorks, bill_of, bill_table
from frpbook.drawing.measures import counted
from frpbook.drawing.tables import PLACES, laminate_text, plies_text
from frpbook.jobs import wording
from frpbook.jobs.outcome import Outcome
from frpbook.page.blocks import Block
from frpbook.page.page import KEY, Page, Status
from frpbook.products import Product, words
from frpbook.sheet.result import Result
from frpbook.symbols import Verbatim, listed

_SOUND = ("pass", "none")
_MOST_REASONS = 8  # on the first sheet; each member's own sheets have them all


def blocks_of(write: Callable[[Page], None], system: str, symbols: Any = None) -> list[Any]:
    """What a function puts on a page."""
    blocks: list[Block] = []
    with display.shown_in(system):
        write(Page(symbols or {}, lambda _, metadata: blocks.extend(metadata[KEY]["blocks"])))
    return blocks


def to_build(result: Result) -> str:
    """In a line."""
    works = result.works
    if works is None:
        return textwrap.shorten(result.provide[0], 160) if result.provide else ""
    if isinstance(works, JacketWorks):
        return f"A jacket of {plies_text(works.n_plies)}" if works.n_plies else "No FRP"
    parts = [f"{PLACES[x.place]}: {laminate_text(x)}" for x in works.laminates]
    strips = sum(len(wrap.strips) for wrap in works.wraps if wrap.place == "web")
    clamps = sum(wrap.place == "clamp" for wrap in works.wraps)
    parts += [counted(n, noun) for n, noun in ((strips, "shear strip"), (clamps, "clamp")) if n]
    text = "; ".join(dict.fromkeys(parts)) or "no FRP"
    return text[0].upper() + text[1:]


def _standing_cell(standing: str) -> str:
    """A research workbook makes no check, and so has no verdict to colour."""
    return Status(standing) if standing in ("pass", "fail", "incomplete") else standing


def member_rows(job: Outcome) -> list[list[Any]]:
    rows = []
    for name, computed in job.computed.items():
        result = job.members.get(name)
        row = [Verbatim(name), computed.member.count, _standing_cell(computed.standing)]
        if result is None:
            rows.append([*row, None, None, "Not computed"])
            continue
        check = result.governing
        utilisation = check and display.utilisation_text(check.utilisation or 0)
        rows.append([*row, check and check.name, utilisation, Verbatim(to_build(result))])
    return rows


MEMBER_HEADER = ["Member", "Count", "Standing", "Governing check", "Utilisation", "To build"]


def verdict_sentence(job: Outcome) -> str:
    standings = [computed.standing for computed in job.computed.values()]
    failing, open_ = standings.count("fail"), standings.count("incomplete")
    if not (failing or open_) and (unchecked := standings.count("none")):
        return f"No check fails. Of {counted(len(standings), 'member')}, {unchecked} made none."
    if not (failing or open_):
        return f"All {len(standings)} members pass." if standings[1:] else "Its one member passes."
    parts = [f"{failing} {'fails' if failing == 1 else 'fail'}"] if failing else []
    parts += [f"{open_} {'is' if open_ == 1 else 'are'} not yet settled"] if open_ else []
    return f"Of {counted(len(standings), 'member')}, {listed(parts)}."


def first_sheet(job: Outcome) -> list[Any]:
    def write(page: Page) -> None:
        spans = page.spans(verdict_sentence(job))
        if job.standing != "none":
            page.add({"kind": "verdict", "status": job.standing, "spans": spans})
        reasons = job.reasons
        for reason in reasons[:_MOST_REASONS]:
            page.text(reason, "reason")
        if more := reasons[_MOST_REASONS:]:
            page.text(f"And {len(more)} more, on the members' own sheets.", "reason")
        page.table(MEMBER_HEADER, member_rows(job))
        if job.cost is not None:
            page.text(f"The FRP costs {job.cost:.2f} as cut and fixed, at the products' prices.")
        _write_unbilled(job, page)
        if asking := [name for name, result in job.members.items() if result.requirements]:
            page.text(
                Verbatim(f"Meet the conditions that are stated for {listed(asking)}, further on."),
                "requirement",
            )
        built = [x for x in job.changes or () if x.kind == "built" and x.new not in _SOUND]
        if built:
            names = listed([change.member for change in built])
            page.text(
                Verbatim(
                    f"If the earlier revision is already built, it does not pass for {names}."
                ),
                "warning",
            )

    return blocks_of(write, job.plan.titles["unit_system"])


def write_loads(job: Outcome, page: Page) -> None:
    plan, rows = job.plan, []
    for name, loads in plan.loads.items():
        users = [member.name for member in plan.members.values() if name in member.named_loads]
        for load in loads:
            size = wording.spelt(load["load"])
            cells = name, str(load["kind"]), size, ", ".join(users) or "no member"
            rows.append(list(map(Verbatim, cells)))
    if rows:
        page.table(["Name", "Kind", "Load", "On"], rows, "The named loads")
    page.text(
        "Each reaction is carried down at its greatest. Patterns of live load are not, so the "
        "live loads below may add up to more than is on the floor at any one time."
    )


def write_supports(job: Outcome, page: Page) -> None:
    rows = [
        [
            Verbatim(entry.member),
            entry.support or "foot",
            entry.dead,
            entry.live,
            entry.alike,
            f"{entry.taken:g}",
            Verbatim(", ".join(entry.carriers)) if entry.carriers else None,
        ]
        for entry in job.supports
    ]
    if rows:
        header = ["Member", "Support", "Dead", "Live", "Count", "Taken", "By"]
        page.table(header, rows, "Every support, with its reactions. They are not factored")
        page.text(
            "A support that is taken less often than it is counted is the engineer's to follow to "
            "the ground. The foundations are not checked."
        )


def path_figures(job: Outcome, whole: bool = False) -> list[Any]:
    """One for each few connected members, unless the `whole` job is wanted in one."""
    from frpbook.figures.load_path import Node, load_path

    nodes = [
        Node(name, computed.member.role.value, computed.member.count, computed.standing)
        for name, computed in job.computed.items()
    ]
    links = [(link.source, link.carrier, link.support) for link in job.plan.links]
    return load_path(nodes, links, whole)


def write_products(job: Outcome, page: Page) -> None:
    used = (row.material for row in job.bill.rows)
    if sold := [x for x in dict.fromkeys(used) if isinstance(x, Product) and not x.is_typed]:
        for start in range(0, len(sold), 3):
            header, *rows = words.table(sold[start : start + 3])
            page.table(header, rows)
    else:
        page.text("No product is ordered by name. Any FRP is specified with its member.")


def _write_unbilled(job: Outcome, page: Page) -> None:
    if names := [name for name, x in job.members.items() if x.provide and x.works is None]:
        words = f"The bill and the drawings leave out {listed(names)}, for lack of quantities."
        page.text(Verbatim(words), "warning")


def write_bill(job: Outcome, page: Page) -> None:
    _write_unbilled(job, page)
    if not job.bill.rows:
        page.text("The bill is empty.")
        return
    if job.standing != "pass":
        page.text("These quantities are as checked. The job is not yet a pass.", "warning")
    header, rows, caption = bill_table(job.bill)
    page.table(header, rows, f"By product, for all members together. {caption.partition('. ')[2]}")
    each: list[Any] = []
    for drawing in job.drawings:
        table = bill_table(bill_of(drawing.works, drawing.count))
        times = f", {drawing.count} alike" if drawing.count > 1 else ""
        each += [f"{drawing.title.member}{times}"] if table.rows else []
        cells = (dict(zip(table.header, row, strict=True)) for row in table.rows)
        each += [[row.get(name) for name in header if name != "Order"] for row in cells]
    page.table([name for name in header if name != "Order"], each, "By member")


def change_rows(job: Outcome) -> list[list[Any]]:
    return [
        [Verbatim(x.member), wording.subject(x), *wording.sides(x)]
        for x in job.changes or ()
        if x.kind != "built"
    ]


def built_rows(job: Outcome) -> list[list[Any]]:
    built = (change for change in job.changes or () if change.kind == "built")
    return [[Verbatim(x.member), _standing_cell(x.new), Verbatim(x.name)] for x in built]


def write_built(job: Outcome, page: Page) -> None:
    if rows := built_rows(job):
        caption = "The earlier FRP under the new loads, in case it is already built"
        page.table(["Member", "Standing", "Why"], rows, caption)


def write_changes(job: Outcome, page: Page) -> None:
    write_built(job, page)
    if rows := change_rows(job):
        page.table(["Member", "What", "Before", "Now"], rows, "All that differs")
    else:
        page.text("No input, standing, layout or quantity differs.")


PARTS = {
    "loads": write_loads,
    "supports": write_supports,
    "products": write_products,
    "bill": write_bill,
    "changes": write_changes,
    "built": write_built,
}
