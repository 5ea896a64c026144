"""What the path of the loads does to one member's case, with the working that shows it."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from frpbook import display
from frpbook.drawing import MemberWorks
from frpbook.errors import InputError
from frpbook.jobs.plan import Link
from frpbook.member.words import at
from frpbook.page.blocks import Step, line
from frpbook.sheet.result import Result
from frpbook.symbols import Verbatim, listed
from frpbook.units import Quantity, kN
from frpbook.units.parsing import parse_quantity, parse_unit

NOTHING: Quantity = 0 * kN
_IN_US_UNITS = {"kN": "kip", "kN/m": "kip/ft", "kN*m": "kip*ft", "m": "ft"}
_OPERAND_DIGITS = 5  # so that a calculator gives the result to its four


class Reaction(NamedTuple):
    """What one support takes. The forces are not factored, and the moments are."""

    dead: Quantity
    live_max: Quantity
    live_min: Quantity = NOTHING
    M_below: Quantity | None = None
    M_above: Quantity | None = None


class Transfer(NamedTuple):
    """A reaction, and the dead and live loads that it becomes."""

    link: Link
    reaction: Reaction
    dead: Quantity
    live: Quantity


class Junction(NamedTuple):
    """A beam that frames into the side of its carrier, in mm along that."""

    beam: str
    centre: float
    width: float


def reactions(result: Result) -> dict[str, Reaction]:
    """By support. A column has one, its foot, whose name is empty."""
    if "reactions" not in result.tables:
        loads = [result.inputs.get(name) for name in ("P_DL", "P_LL")]
        if None in loads:
            return {}
        return {"": Reaction(*(parse_quantity(str(load)).value for load in loads))}
    return {
        str(row["support"]): Reaction(
            **{key: parse_quantity(row[key]).value for key in Reaction._fields if row.get(key)}
        )
        for row in result.tables["reactions"]
    }


def reaction_for(link: Link, results: Mapping[str, Result]) -> Reaction:
    known = reactions(results[link.source])
    if link.support in known:
        return known[link.support]
    if not link.support:
        lack = "has no service loads to pass down. Give it P_DL and P_LL, or `carries`"
    elif known:
        lack = f"has no support {link.support}. Its supports are {listed(list(known))}"
    else:
        lack = "gives no table `reactions`, with the columns support, dead and live_max. Add one"
    raise InputError(f"{link.where}: {link.source} {lack}.")


def typed(value: Quantity, unit: str) -> str:
    """A value as it goes into a case, in `unit` or its US fellow."""
    if display.unit_system() == "US":
        unit = _IN_US_UNITS[unit]
    number = f"{value.value / parse_unit(unit).value:.8g}"
    # Beside a decimal comma, 12.345 would be refused: its point might group thousands.
    return f"{number}0 {unit}" if re.search(r"\.\d{3}$", number) else f"{number} {unit}"


def operand(value: Any) -> str:
    return display.as_latex(value, _OPERAND_DIGITS)


@dataclass
class Loading:
    """`changes` go into the member's case. The messages are added to its result."""

    changes: dict[str, Any] = field(default_factory=dict)
    transfers: list[Transfer] = field(default_factory=list)
    steps: list[Step] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    requirements: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    # What to say of a check that the member cannot make, if other members make it, and if not
    made: dict[str, str] = field(default_factory=dict)
    unmade: dict[str, str] = field(default_factory=dict)
    junctions: list[Junction] = field(default_factory=list)

    def step(
        self, caption: str, name: str, *stages: list[str], value: Any, source: str = ""
    ) -> None:
        """One line of working. Each stage is its LaTeX terms: symbols first, and then numbers."""
        written = line(name, *stages, [display.as_latex(value)])
        words = [("text", caption)]
        self.steps.append(
            Step(kind="step", caption=words, source=source, caution=False, lines=[written])
        )

    def doubt_unless_confirmed(self, link: Link, message: str) -> None:
        """For what a job cannot follow, and no input can settle."""
        if link.confirmed:
            self.notes.append(f"The engineer's own, by confirming its `from` row: {message}")
        else:
            self.doubts.append(
                f"{message} Or, if you answer for it yourself, add confirmed = true to "
                f"{link.carrier}'s {link.where}."
            )

    def _wraps_in_the_way(self, result: Result) -> list[str]:
        """The member's own sheet does not know what meets its sides."""
        wraps = result.works.wraps if isinstance(result.works, MemberWorks) else ()
        meetings = [
            f"{wrap.mark} meets {junction.beam} at {at(junction.centre)}"
            for junction in self.junctions
            for wrap in wraps
            if wrap.start - junction.width / 2 < junction.centre < wrap.end + junction.width / 2
        ]
        if not meetings:
            return []
        return [
            f"No wrap can be bonded where a beam frames in: {listed(meetings)}. Lay all that the "
            "beam displaces hard against its two sides."
        ]

    def added_to(self, result: Result) -> Result:
        def after(own: tuple[str, ...], more: list[str]) -> tuple[str, ...]:
            return (*own, *map(Verbatim, dict.fromkeys(more)))  # they hold users' names

        lacking = [check for check in result.checks if check.status == "not checked"]
        handed = [self.made[x.name] for x in lacking if x.name in self.made]
        left = [self.unmade[x.name] for x in lacking if x.name in self.unmade and not x.elsewhere]
        with display.shown_in(result.inputs.get("unit_system", "SI")):
            requirements = self.requirements + self._wraps_in_the_way(result)
        return replace(
            result,
            doubts=after(result.doubts, self.doubts),
            reasons=after(result.reasons, self.doubts + left),
            requirements=after(result.requirements, requirements),
            warnings=after(result.warnings, self.warnings),
            notes=after(result.notes, self.notes + handed),
        )
