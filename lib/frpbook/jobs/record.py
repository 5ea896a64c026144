"""What a job's report carries: the whole job, and what it came to."""

from dataclasses import asdict, dataclass, fields
from typing import Any

from frpbook.errors import InputError
from frpbook.workbook import record

Members = dict[str, dict[str, Any]]  # each as a memo's record is stored; or with an `error` alone


@dataclass(frozen=True)
class JobRecord:
    """`against` has the members of the earlier revision that `changes` compares it with."""

    job: dict[str, Any]
    version: str
    date: str
    standing: str
    members: Members
    bill: list[dict[str, Any]]
    against: Members | None = None
    changes: list[dict[str, Any]] | None = None

    def to_json(self) -> str:
        return record.as_json({"format": record.FORMAT} | asdict(self))

    @classmethod
    def from_stored(cls, stored: dict[str, Any], name: str) -> "JobRecord":
        if record.JOB not in stored:
            raise InputError(
                f"{name} is the memo of one member, and not a job. Give it to `frpbook run`, or "
                "name it as the `case` of a member."
            )
        if type(stored.get("format")) is int and stored["format"] > record.FORMAT:
            raise InputError(f"{name} was written by a later frpbook. Upgrade frpbook to read it.")
        damaged = InputError(f"The record in {name} is damaged. Give an unaltered copy.")
        try:
            made = cls(**{field.name: stored[field.name] for field in fields(cls)})
            for member in (*made.members.values(), *(made.against or {}).values()):
                if "error" not in member:
                    record.from_stored(member, name)
        except (KeyError, TypeError, AttributeError):
            raise damaged from None
        shapes = (made.job, dict), (made.bill, list), (made.changes or [], list)
        texts = made.version, made.date, made.standing
        if not all(isinstance(x, shape) for x, shape in (*shapes, *((x, str) for x in texts))):
            raise damaged
        return made
