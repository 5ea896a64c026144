"""A job as its file describes it: the members, and which of them carries which."""

from dataclasses import dataclass, field
from enum import Enum
from pathlib import Path
from typing import Any

from frpbook.inputs.description import Description
from frpbook.units import Quantity
from frpbook.workbook import Workbook

LOADS = "loads"  # the input of a beam or slab that takes `from` rows
CARRIES = "carries"  # the same for a column. It is the job's key, and no input of the workbook
COLUMN_LOADS = ("P_DL", "P_LL", "P_u")


class Role(Enum):
    SLAB = "slab"
    BEAM = "beam"
    COLUMN = "column"
    OTHER = "member"  # such as a section: it neither takes loads nor passes them on


@dataclass(frozen=True)
class Link:
    """One `from` row: `carrier` takes what `source` brings to one of its supports."""

    source: str
    carrier: str
    where: str  # the row, for a message: "loads, row 2"
    support: str = ""  # a column has only its foot
    start: Quantity | None = None
    end: Quantity | None = None
    factor: float = 1
    confirmed: bool = False  # the engineer answers for the doubts that no input can settle

    @property
    def label(self) -> str:
        return f"{self.source}, support {self.support}" if self.support else self.source


@dataclass
class Layers:
    """A member's inputs by where they were given. Each layer overrides the one before."""

    shared: dict[str, Any] = field(default_factory=dict)
    case: dict[str, Any] = field(default_factory=dict)
    own: dict[str, Any] = field(default_factory=dict)

    def in_order(self) -> list[dict[str, Any]]:
        return [self.shared, self.case, self.own]

    @property
    def merged(self) -> dict[str, Any]:
        return self.shared | self.case | self.own

    @property
    def only_shared(self) -> set[str]:
        return self.shared.keys() - self.case.keys() - self.own.keys()

    def changed(self, changes: dict[str, Any]) -> "Layers":
        """A copy in which each change stands where its input was last given."""
        layers = Layers(dict(self.shared), dict(self.case), dict(self.own))
        for name, value in changes.items():
            holders = [layer for layer in layers.in_order() if name in layer]
            (holders[-1] if holders else layers.own)[name] = value
        return layers

    def without_shared(self, names: set[str]) -> "Layers":
        shared = {name: value for name, value in self.shared.items() if name not in names}
        return Layers(shared, self.case, self.own)


@dataclass
class Member:
    """`values` are its inputs before any load comes down to it. With `errors`, there are none."""

    name: str
    book: Workbook
    about: Description
    count: int = 1
    layers: Layers = field(default_factory=Layers)
    rows: list[dict[str, Any]] = field(default_factory=list)  # its loads that are no `from` row
    links: list[Link] = field(default_factory=list)
    gathers: bool = False  # it is a column with `carries`
    named_loads: list[str] = field(default_factory=list)
    values: dict[str, Any] = field(default_factory=dict)
    stored: dict[str, Any] = field(default_factory=dict)
    filled: list[str] = field(default_factory=list)  # the inputs that its products stand for
    left_out: list[str] = field(default_factory=list)  # member data that nobody gave
    errors: list[str] = field(default_factory=list)

    @property
    def role(self) -> Role:
        """By its inputs, so that a user's own workbook can be on the path too."""
        if all(name in self.about.inputs for name in (*COLUMN_LOADS, "M_u")):
            return Role.COLUMN
        if LOADS not in self.about.inputs:
            return Role.OTHER
        return Role.SLAB if self.values.get("member_type") == "slab" else Role.BEAM

    @property
    def missing(self) -> list[str]:
        """What it lacks, and the path of the loads will not bring."""
        brought = {LOADS, *COLUMN_LOADS, "M_u", "tributary_width"} if self.is_loaded else set()
        return [name for name in self.left_out if name not in brought]

    @property
    def is_loaded(self) -> bool:
        """Whether the job works out its loads."""
        return bool(self.links or self.gathers)

    def is_given(self, name: str) -> bool:
        return name in self.layers.merged and self.values.get(name) is not None


@dataclass
class Plan:
    """`source` is the job file with its cases and products inside it, for a report to carry."""

    titles: dict[str, str]  # project, revision, author, checker and unit_system
    loads: dict[str, list[dict[str, Any]]]
    members: dict[str, Member]
    source: dict[str, Any]
    files: list[Path]  # those read, which no output may replace

    @property
    def links(self) -> list[Link]:
        return [link for member in self.members.values() for link in member.links]

    def takers(self, source: str) -> list[Link]:
        return [link for link in self.links if link.source == source]

    def beam_links(self, column: str) -> list[Link]:
        """The beams that a column carries."""
        links = self.members[column].links
        return [link for link in links if self.members[link.source].role is Role.BEAM]

    def links_at_foot(self, column: str) -> list[Link]:
        """The beams that frame into the foot of a column: those that the one below it carries."""
        if self.members[column].role is not Role.COLUMN:
            return []
        below = sorted({link.carrier for link in self.takers(column)})
        return [link for carrier in below for link in self.beam_links(carrier)]

    def needs(self, name: str) -> list[str]:
        """The members that must be computed before this one."""
        links = [*self.members[name].links, *self.links_at_foot(name)]
        return sorted({link.source for link in links})
