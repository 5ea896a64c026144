"""The works as they are issued: with a title block, a standing and the conditions of it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Protocol

from frpbook.drawing.works import Works
from frpbook.errors import InputError

TAG = "works"  # of the cell that calls `sheet.specify`


class Outcome(Protocol):
    """What a drawing takes from a workbook's result."""

    @property
    def workbook(self) -> str: ...
    @property
    def works(self) -> Works | None: ...
    @property
    def topics(self) -> Mapping[str, str]: ...
    @property
    def inputs(self) -> Mapping[str, Any]: ...
    @property
    def is_example(self) -> bool: ...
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
    def of(cls, result: Outcome) -> "Drawing":
        works = result.works
        if works is None:
            raise InputError(
                f"{result.workbook} has no drawings or bill. The shipped member_strengthening and "
                "column_jacket have them; for a copy from before 0.3.0, give its inputs to those."
            )
        given = {name: str(result.inputs.get(name) or "") for name in vars(TitleBlock())}
        failing = [check.name for check in result.checks if check.status == "fail"]
        reasons = [f"These checks fail: {'; '.join(failing)}."] if failing else []
        left_out = works.calculation_only
        return cls(
            works,
            TitleBlock(**given),
            "example" if result.is_example and result.standing == "pass" else result.standing,
            (*reasons, *result.reasons),
            tuple(result.requirements),
            tuple(text for text in result.warnings if result.topics.get(text) not in left_out),
            result.inputs.get("unit_system", "SI"),
        )

    def named(self, member: str, count: int = 1) -> "Drawing":
        """As a member of a job."""
        return replace(self, title=replace(self.title, member=member), count=count)

    def in_job(self, standing: str) -> "Drawing":
        """A member that passes is not to be built while those that carry it are in question."""
        if self.standing != "pass" or standing == "pass":
            return self
        reason = "This member passes, but not every member of its job does."
        return replace(self, standing=standing, reasons=(reason,))

    @property
    def stamp(self) -> str:
        return "" if self.standing == "pass" else f"NOT FOR CONSTRUCTION: {self.standing.upper()}"
