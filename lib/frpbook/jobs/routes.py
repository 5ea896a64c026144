"""The ways that a load may go from one member to another, and the order that they set."""

import re
from collections.abc import Iterator, Mapping
from graphlib import CycleError, TopologicalSorter

from frpbook.errors import quoted, suggestion
from frpbook.jobs import supports
from frpbook.jobs.plan import Link, Member, Plan, Role
from frpbook.symbols import listed


def _support_faults(link: Link, source: Member) -> Iterator[str]:
    letters = list(supports.of(source))
    choices = f"Its supports are {listed(letters)}, from the left." if letters else ""
    if source.role is Role.COLUMN:
        if link.support:
            yield f"{source.name} is a column, which has only its foot. Remove `support`."
    elif not link.support:
        yield f'say which support of {source.name} it is, as support = "A". {choices}'.strip()
    elif letters and link.support not in letters:
        yield f"{source.name} has no support {quoted(link.support)}. {choices}"


def _placing_faults(link: Link, source: Member, carrier: Member) -> Iterator[str]:
    if carrier.role is Role.COLUMN:
        if source.role is Role.SLAB:
            yield (
                f"{source.name} is a strip of one-way slab, which no column carries directly. "
                "Take it to a beam, and the beam to the column."
            )
        if link.start is not None or link.end is not None:
            yield "a load on a column has no `start` or `end`. Remove them."
    elif source.role is Role.COLUMN:
        yield (
            f"{source.name} is a column, and a job does not carry one on a beam or a slab. Give "
            'its loads as rows, such as { kind = "dead", load = "300 kN", start = "3 m" }.'
        )
    elif source.role is Role.BEAM and source.values:  # else it may yet turn out to be a slab
        if link.start is None:
            yield f'say where {source.name} sits on {carrier.name}, as start = "3 m".'
        if link.end is not None:
            yield f"{source.name} is a beam, so its load is a point load at `start`. Remove `end`."
    if link.start is not None and link.end is not None and link.end <= link.start:
        yield f"end = {link.end} is not past start = {link.start}. Measure both from the left."
    length = supports.length_of(carrier)
    for key, place in (("start", link.start), ("end", link.end)):
        if length is not None and place is not None and place > length * (1 + 1e-9):
            yield f"{key} = {place} is off the member, which is {length} long. Give a place on it."


def _link_faults(link: Link, members: Mapping[str, Member], names: list[str]) -> Iterator[str]:
    if link.source not in names:
        yield (
            f"the job has no member {quoted(link.source)}.{suggestion(link.source, names)} "
            "Give the name of one of its [members]."
        )
    elif source := members.get(link.source):  # else its own fault is already listed
        if source.role is Role.OTHER:
            yield (
                f"{source.name} is a {source.about.name}, which has no reactions to pass on. "
                'Give its load as a row, such as { kind = "dead", load = "30 kN" }.'
            )
            return
        yield from _support_faults(link, source)
        yield from _placing_faults(link, source, members[link.carrier])


def _circles(members: Mapping[str, Member]) -> Iterator[str]:
    sources = {name: {link.source for link in members[name].links} for name in sorted(members)}
    while True:
        try:
            TopologicalSorter({name: sorted(x) for name, x in sources.items()}).prepare()
        except CycleError as error:
            circle = error.args[1]
            yield (
                f"The loads go round in a circle: {' to '.join(circle)}. A load must end at the "
                "ground: remove one of those `from` rows."
            )
            sources[circle[1]].discard(circle[0])
        else:
            return


def faults(members: Mapping[str, Member], names: list[str]) -> list[str]:
    """`names` also has the members that could not be read."""
    found = [
        f"{member.name}: {link.where}: {fault}"
        for member in members.values()
        for link in member.links
        for fault in _link_faults(link, members, names)
    ]
    return [*found, *_circles(members)]


def natural(name: str) -> tuple[list[str], str]:
    """A key that sorts B2 before B10."""
    return [part.zfill(12) if part.isdigit() else part for part in re.split(r"(\d+)", name)], name


def stages(plan: Plan) -> list[list[str]]:
    """The members from the top down. Those of one stage need nothing of each other."""
    sorter = TopologicalSorter({name: plan.needs(name) for name in plan.members})
    sorter.prepare()
    found = []
    while ready := sorter.get_ready():
        found.append(sorted(ready, key=natural))
        sorter.done(*ready)
    return found
