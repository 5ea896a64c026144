"""The works as they are issued: with a title block, a standing and the conditions of it."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Protocol

from frpbook.drawing.works import Works

TAG = "drawing"  # the cell with this tag sets the variable of this name


class Outcome(Protocol):
    """What a drawing takes from a workbook's result."""

    @property
    def inputs(self) -> Mapping[str, Any]: ...
    @property
    def standing(self) -> str: ...
    @property
    def reasons(self) -> Sequence[str]: ...
    @property
    def requirements(self) -> Sequence[str]: ...
    @property
    def warnings(self) -> Sequence[str]: ...
    @property
    def checks(self) -> Sequence[Any]: ...


@dataclass(frozen=True)
class TitleBlock:
    project: str = ""
    member: str = ""
    revision: str = ""
    author: str = ""
    checker: str = ""


@dataclass(frozen=True)
class Drawing:
    """One member's works. `count` members are alike, which multiplies the bill."""

    works: Works
    title: TitleBlock = field(default_factory=TitleBlock)
    standing: str = "incomplete"  # anything but "pass" is stamped NOT FOR CONSTRUCTION
    reasons: Sequence[str] = ()  # why it is no pass
    requirements: Sequence[str] = ()
    warnings: Sequence[str] = ()
    units: str = "SI"  # or "US"
    count: int = 1

    @classmethod
    def of(cls, works: Works, result: Outcome, leave_out: Collection[str] = ()) -> "Drawing":
        """`leave_out` has the topics of the warnings that bear only on the calculation."""
        topics: Mapping[str, str] = getattr(result, "topics", {})
        given = {name: str(result.inputs.get(name) or "") for name in vars(TitleBlock())}
        failing = [check.name for check in result.checks if check.status == "fail"]
        reasons = [f"These checks fail: {'; '.join(failing)}."] if failing else []
        return cls(
            works,
            TitleBlock(**given),
            result.standing,
            (*reasons, *result.reasons),
            tuple(result.requirements),
            tuple(text for text in result.warnings if topics.get(text) not in leave_out),
            result.inputs.get("unit_system", "SI"),
        )

    def named(self, member: str, count: int = 1) -> "Drawing":
        """As a member of a job."""
        return replace(self, title=replace(self.title, member=member), count=count)

    @property
    def stamp(self) -> str:
        return "" if self.standing == "pass" else f"NOT FOR CONSTRUCTION: {self.standing.upper()}"
