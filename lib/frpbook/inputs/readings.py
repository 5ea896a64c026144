"""Another way to read the inputs: what the user did not say, and the question that settles it."""

import copy
import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

Changes = Mapping[str, Any]


@dataclass(frozen=True)
class Reading:
    """For example, `Reading("Is it outdoors?", {"exposure": "exterior"})`.

    `changes` are the inputs under this reading, as a user would type them. A value may be a
    function that edits the input's stored value, so that two readings can change one table.

    `answers` has the changes that settle the question, by the label of each answer. `remedy` is
    the sentence that says what to type; left out, it is made from the answers. If no input can
    answer, `confirm` is the input that the engineer names in `confirmed`. With `together` false,
    this reading is left out when all are tried at once.
    """

    question: str
    changes: Changes
    answers: Mapping[str, Changes] = field(default_factory=dict)
    remedy: str = ""
    confirm: str = ""
    together: bool = True


def applied(changes: Changes, stored: Mapping[str, Any]) -> dict[str, Any]:
    """The new value of each changed input, starting from the `stored` inputs."""
    return {
        name: change(copy.deepcopy(stored[name])) if callable(change) else change
        for name, change in changes.items()
    }


def as_toml(stored: Any) -> str:
    """A stored value as it is written in a case file."""
    if stored is None:
        return '"none"'
    if isinstance(stored, Mapping):
        cells = ", ".join(f"{name} = {as_toml(value)}" for name, value in stored.items())
        return f"{{ {cells} }}"
    if isinstance(stored, list | tuple):
        return f"[{', '.join(map(as_toml, stored))}]"
    return json.dumps(stored, ensure_ascii=False)
