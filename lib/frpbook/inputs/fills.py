"""An input that stands for others, as a product stands for its modulus and its thickness."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from frpbook.errors import InputError
from frpbook.inputs.kinds import Input, spelt
from frpbook.units import Quantity, magnitude

_ALIKE = 0.002  # two values that differ by no more are one, rounded or in other units


class Offer(NamedTuple):
    """The inputs that one product stands for, as a user would type them."""

    product: str
    inputs: Mapping[str, Any]


class Fill(NamedTuple):
    value: Any
    stored: Any
    giver: str  # the input that filled it


@dataclass(frozen=True)
class Filler(Input):
    def offers(self, name: str, values: Mapping[str, Any]) -> list[Offer]:
        """What input `name` stands for. Of several offers, the first fills the inputs."""
        raise NotImplementedError

    def beside(self, given: Any, folder: Path) -> Any:
        """What was given in a file in `folder`, with any path in it leading there."""
        raise NotImplementedError

    def table(self, value: Any, stored: Any) -> Iterator[list[Any]]:
        """The header, and then each row, as the page shows them."""
        raise NotImplementedError


def _agree(first: Any, second: Any) -> bool:
    if isinstance(first, Quantity) and isinstance(second, Quantity):
        if first.dimensions != second.dimensions:
            return False
        first, second = magnitude(first), magnitude(second)
    if isinstance(first, float) and isinstance(second, float):
        return math.isclose(first, second, rel_tol=_ALIKE)
    return bool(first == second)


def follow(
    kinds: Mapping[str, Input], values: Mapping[str, Any], rank: Callable[[str], Any]
) -> dict[str, Fill]:
    """The inputs that are filled. A source that comes later has a higher `rank`.

    A filler overrides what came before it. What was given with it, or after it, must agree.
    """
    filled: dict[str, Fill] = {}
    for giver, filler in kinds.items():
        if not isinstance(filler, Filler) or not values.get(giver) or not filler.applies(values):
            continue
        first, *others = filler.offers(giver, values)
        for name in (x for x in first.inputs if x in kinds):
            kind = kinds[name]
            try:
                value, stored = kind.read(name, first.inputs[name])
            except InputError as error:
                raise InputError(f"{giver} = {first.product} does not suit: {error}") from None
            filled[name] = Fill(value, stored, giver)
            given = values.get(name)
            if rank(name) < rank(giver) or given is None or _agree(given, value):
                continue
            rivals = (kind.read(name, x.inputs[name])[0] for x in others if name in x.inputs)
            if not any(_agree(given, rival) for rival in rivals):
                own = f"has {spelt(stored)}" if stored is not None else "has none"
                raise InputError(
                    f"{name} = {given} differs from the product {first.product}, which {own}. "
                    f"Leave {name} out, correct the product, or set {giver} to none."
                )
    return filled
