"""A search asks for the same thing many times."""

from collections.abc import Callable, Hashable
from typing import Any, TypeVar

Answer = TypeVar("Answer")


class Memory:
    """`once(key, work)` does the work the first time that it meets a key."""

    def __init__(self) -> None:
        self._answers: dict[Hashable, Any] = {}

    def __call__(self, key: Hashable, work: Callable[[], Answer]) -> Answer:
        if key not in self._answers:
            self._answers[key] = work()
        answer: Answer = self._answers[key]
        return answer
