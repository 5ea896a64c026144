"""What the typesetter needs of the sheet that it writes for."""

from typing import Any, Protocol

from frpbook.inputs.description import Description
from frpbook.page.page import Page


class Checkpoint(Protocol):
    def has_judged(self) -> bool: ...

    def undo(self) -> None: ...


class Target(Protocol):
    description: Description
    page: Page

    @property
    def checks(self) -> dict[str, Any]: ...

    def checkpoint(self) -> Checkpoint: ...

    def check(self, name: str, demand: Any, limit: Any = 1) -> float: ...

    def prove(self, name: str, left: Any, right: Any) -> bool: ...

    def note(self, message: str) -> None: ...

    def rule(self, words: str, source: str, backing: str) -> None: ...
