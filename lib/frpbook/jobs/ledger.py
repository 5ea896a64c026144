"""Every support of a job, with its reactions and how often they are taken further down."""

from collections.abc import Iterable
from typing import NamedTuple

from frpbook.jobs.loading import reactions
from frpbook.jobs.plan import Plan, Role
from frpbook.jobs.run import Computed
from frpbook.units import Quantity


class Entry(NamedTuple):
    member: str
    support: str  # its letter; or nothing, for the foot of a column
    dead: Quantity  # of one; for a slab, on each unit of its width
    live: Quantity
    alike: int  # how many there are
    taken: float  # how many times, allowing for each carrier's own count and factor
    carriers: list[str]


def entries(plan: Plan, members: Iterable[Computed]) -> list[Entry]:
    found = []
    for computed in members:
        member = computed.member
        if computed.alone is None or member.role is Role.OTHER:
            continue
        strip = member.values["b"] if member.role is Role.SLAB else 1
        takers = plan.takers(member.name)
        for support, reaction in reactions(computed.alone).items():
            links = [link for link in takers if link.support == support]
            taken = sum(link.factor * plan.members[link.carrier].count for link in links)
            carriers = sorted({link.carrier for link in links})
            loads = reaction.dead / strip, reaction.live_max / strip
            found.append(Entry(member.name, support, *loads, member.count, taken, carriers))
    return found
