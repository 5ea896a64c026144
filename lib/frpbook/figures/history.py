"""Curves drawn by repeating a sheet's own steps, so that they follow any edit to them."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any

from frpbook.errors import InputError
from frpbook.figures.curves import Curve
from frpbook.units import Quantity

Rerun = Callable[..., Mapping[str, Any]]
_STEPS = 16


class Sweep:
    """The sheet, repeated with the `changes` that each of `values` makes to its inputs.

    A value that the sheet refuses is left out.
    """

    def __init__(
        self, rerun: Rerun, values: Iterable[Any], changes: Callable[[Any], Mapping[str, Any]]
    ) -> None:
        self.steps: list[tuple[Any, Mapping[str, Any]]] = []
        for value in values:
            with suppress(InputError):
                self.steps.append((value, rerun(**changes(value))))

    def curve(self, name: str, per: Any = 1) -> Curve:
        """A result, divided by `per`, against the value swept, wherever it applies."""
        return [(value, result[name] / per) for value, result in self.steps if name in result]

    def between(self, x_name: str, y_name: str) -> Curve:
        """One result against another."""
        return [(result[x_name], result[y_name]) for _, result in self.steps]


def _loads(knees: Sequence[Quantity], failure: Quantity) -> list[Quantity]:
    """Loads on both sides of each jump, and closest together just after the first."""
    if failure <= 0:
        return []
    jumps = [knee / failure for knee in knees if 0 < knee < failure]
    first = min(jumps, default=0.0)
    shares = {1e-6, *(jump * side for jump in jumps for side in (1 - 1e-6, 1 + 1e-6))}
    shares |= {first + (1 - first) * (step / _STEPS) ** 2 for step in range(1, _STEPS + 1)}
    return [failure * share for share in sorted(shares)]


def under_test_load(rerun: Rerun, knees: Sequence[Quantity], failure: Quantity) -> Sweep:
    """The beam as its test load `Q` rises to `failure`. Its curves may jump at the `knees`."""
    return Sweep(rerun, _loads(knees, failure), lambda load: {"Q": load})


def under_line_load(
    rerun: Rerun, knees: Sequence[Quantity], failure: Quantity, w_D: Quantity, w_L: Quantity
) -> Sweep:
    """The beam as `w_D` and `w_L` rise in proportion, until their sum is `failure`."""
    live = w_L / (w_D + w_L) if w_D + w_L else 1.0
    return Sweep(
        rerun,
        _loads(knees, failure),
        lambda load: {"w_D": (1 - live) * load, "w_L": live * load},
    )
