"""The path of the loads: what each member takes from those above, and where that is in doubt."""

from collections.abc import Mapping
from typing import Any

from frpbook.codes.aci318_loads import least_reaction
from frpbook.jobs import beams, columns, supports
from frpbook.jobs.loading import NOTHING, Loading, Transfer
from frpbook.jobs.plan import Member, Plan, Role
from frpbook.member.unmade import SUPPORTS_IN_BENDING
from frpbook.sheet.result import Result
from frpbook.symbols import listed


def _doubt_transfer(loading: Loading, transfer: Transfer, source: Member, carrier: Member) -> None:
    link, reaction = transfer.link, transfer.reaction
    if least_reaction(reaction.dead, reaction.live_min) < NOTHING:
        loading.doubt_unless_confirmed(
            link,
            f"{source.name} can lift off its support {link.support}, and so pull {carrier.name} "
            "up. A job carries only downward loads. Change the loads or the spans so that it "
            "bears there.",
        )
    support = supports.of(source).get(link.support)
    if support and support.fixed:
        loading.doubt_unless_confirmed(
            link,
            f"Support {link.support} of {source.name} is a fixed end, and its moment is not "
            f'carried into {carrier.name}. Make that end "pinned", or give its column\'s heights '
            "in `supports`.",
        )
    is_lost = source.values.get("sustained_live") and not carrier.values.get("sustained_live")
    if is_lost and transfer.live > transfer.live * 0:
        loading.doubts.append(
            f"The live load from {source.name} is sustained, but {carrier.name} does not take it "
            f"so. Give {carrier.name} sustained_live = true."
        )


def _girders(member: Member, plan: Plan) -> dict[str, Any]:
    """A beam that another member carries frames into it, unless its `kind` is said."""
    said = supports.of(member)
    carried = (
        x for x in plan.takers(member.name) if plan.members[x.carrier].role is not Role.COLUMN
    )
    unsaid = sorted({x.support for x in carried if x.support in said and not said[x.support].kind})
    if member.role is not Role.BEAM or not unsaid or "supports" not in member.about.inputs:
        return {}
    rows = [dict(row) for row in member.stored["supports"] or ()]
    for letter in unsaid:
        row = next((x for x in rows if str(x["at"]).upper() == letter), None)
        if row is None:
            rows.append({"at": letter, "kind": "girder"})
        else:
            row["kind"] = "girder"
    return {"supports": rows}


def _missing_columns(beam: Member, plan: Plan) -> list[str]:
    """The restraints of a beam that are no members of the job."""
    missing = []
    for letter, seat in supports.of(beam).items():
        carriers = {x.carrier for x in plan.takers(beam.name) if x.support == letter}
        under = [plan.members[x] for x in carriers if plan.members[x].role is Role.COLUMN]
        sources = (plan.members[link.source] for column in under for link in column.links)
        if seat.fixed:
            missing.append(f"the fixed end at {letter}")
        if seat.below and not under:
            missing.append(f"the column under {letter}")
        if seat.above and not any(source.role is Role.COLUMN for source in sources):
            missing.append(f"the column above {letter}")
    return missing


def _hand_over_moments(loading: Loading, beam: Member, plan: Plan) -> None:
    """If every column that restrains a beam is in the job, their own sheets check the moments."""
    if not any(seat.below or seat.above or seat.fixed for seat in supports.of(beam).values()):
        return
    if missing := _missing_columns(beam, plan):
        loading.unmade[SUPPORTS_IN_BENDING] = (
            f"To have the job check {beam.name}'s supports in bending, add {listed(missing)} to "
            "it as members, each with its `carries`. A fixed end needs its storey heights first."
        )
        return
    named = list(beam.stored.get("checked_elsewhere") or ())
    loading.changes["checked_elsewhere"] = list(dict.fromkeys([*named, SUPPORTS_IN_BENDING]))
    loading.made[SUPPORTS_IN_BENDING] = (
        f"Every column that restrains {beam.name} is a member of this job, and is checked for its "
        "moment on its own sheets."
    )


def loading_of(member: Member, plan: Plan, results: Mapping[str, Result]) -> Loading:
    """`results` are those of the members that this one needs."""
    loading = Loading(_girders(member, plan))
    if member.role is Role.COLUMN:
        columns.take(loading, member, plan, results)
    elif member.links:
        beams.take(loading, member, plan, results)
    if member.role is not Role.COLUMN:
        _hand_over_moments(loading, member, plan)
    for transfer in loading.transfers:
        _doubt_transfer(loading, transfer, plan.members[transfer.link.source], member)
    return loading
