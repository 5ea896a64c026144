"""What keeps a pass from being the user's own: values that are assumed, unused or in doubt."""

import ast
import re
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain

from frpbook.cells import branches, trees
from frpbook.inputs.kinds import Choice, Flag, spelt
from frpbook.sheet.origins import NOT_GIVEN, Origins
from frpbook.sheet.result import Check
from frpbook.symbols import Verbatim, listed


@dataclass
class Usage:
    """Which inputs entered a step. `plain` has the names that ordinary cells read."""

    origins: Origins
    traces: Sequence[branches.Trace]
    plain: Collection[str]

    @cached_property
    def _passed(self) -> dict[str, list[ast.expr]]:
        """The inputs that stand only in branches not taken, with the tests that decided it."""
        read = set(self.plain).union(*(trace.read for trace in self.traces))
        passed: dict[str, list[ast.expr]] = {}
        unread = self.origins.kinds.keys() - read
        for name, test in chain.from_iterable(trace.passed for trace in self.traces):
            if name in unread:
                passed.setdefault(name, []).append(test)
        return passed

    def is_used(self, name: str) -> bool:
        return name not in self._passed and self.origins.kinds[name].applies(self.origins.values)

    def _switches(self, test: ast.expr, depth: int = 0) -> set[str] | None:
        """The inputs that decide a test, if they are all options, or values tested for absence."""
        kinds, found = self.origins.kinds, set()
        match test:
            case ast.Name(name) | ast.Compare(ast.Name(name), [ast.Is() | ast.IsNot()]) if (
                name in kinds
            ):
                return {name}
        assigned = dict(pair for trace in self.traces for pair in trace.assigned)
        for name in trees.names(test):
            if isinstance(kinds.get(name), Choice | Flag):
                found.add(name)
            elif name in assigned and name not in kinds and depth < 5:
                if not (behind := self._switches(assigned[name], depth + 1)):
                    return None
                found |= behind
            else:
                return None
        return found or None

    def _forgotten(self, name: str) -> list[str]:
        """The switches that shut an input out, if none of them was given with it or after it."""
        origins = self.origins
        declared = origins.kinds[name].excluded_by(origins.values)
        tests = [] if declared else self._passed.get(name, [])
        for switches in filter(None, [declared, *map(self._switches, tests)]):
            if all(origins.place(switch) < origins.rank[name] for switch in switches):
                return sorted(switches)
        return []

    @cached_property
    def assumed(self) -> list[str]:
        return list(filter(self.is_used, self.origins.examples))

    @cached_property
    def unused(self) -> dict[str, list[str]]:
        """Each input that was changed to no effect, with its switches."""
        origins = self.origins
        idle = (x for x in origins.kinds if x in origins.rank and not self.is_used(x))
        found = {name: self._forgotten(name) for name in idle if origins.is_changed(name)}
        return {name: switches for name, switches in found.items() if switches}

    @cached_property
    def reasons(self) -> list[str]:
        """A sentence, with its remedy, for the assumed inputs and for the unused ones."""
        origins = self.origins
        reasons = [assumed_sentence(self.assumed, origins)] if self.assumed else []
        groups: dict[tuple[str, ...], list[str]] = {}
        for name, switches in self.unused.items():
            groups.setdefault(tuple(switches), []).append(name)
        for behind, names in groups.items():
            causes = [
                f"{x} is {spelt(origins.stored[x])}"
                + (" by default" if origins.place(x) == NOT_GIVEN else ", as given earlier")
                for x in behind
            ]
            one = len(names) == 1
            reasons.append(
                f"{_values(names, origins)} {'plays' if one else 'play'} no part, because "
                f"{listed(causes)}. Give {listed(behind)} with {'it' if one else 'them'}, or "
                f"leave {listed(names)} out."
            )
        return [Verbatim(reason) for reason in reasons]


def _values(names: Iterable[str], origins: Origins) -> str:
    values = {name: spelt(origins.stored[name]) for name in names}
    # A long value, such as a table, is only named: a part of it would mislead.
    return listed([f"{name} = {x}" if len(x) <= 40 else name for name, x in values.items()])


def assumed_sentence(names: Sequence[str], origins: Origins) -> str:
    remedy = (
        "Give your own, or, if it is right, name it in confirmed."
        if len(names) == 1
        else "Give your own, and name any that are right in confirmed."
    )
    return f"Assumed from the example, and not given: {_values(names, origins)}. {remedy}"


def _words(name: str) -> str:
    return " {} ".format(" ".join(re.findall(r"[^\W_]+", name.casefold())))


def elsewhere(named: Iterable[str], checks: Collection[Check]) -> tuple[set[str], list[str]]:
    """The checks that `checked_elsewhere` names, whole or by words that only one has; and the
    names that match none."""
    found, unknown = set(), []
    skipped = [check for check in checks if check.status == "not checked"]
    for name in named:
        same = [x.name for x in checks if _words(x.name) == _words(name)]
        alike = same or [x.name for x in skipped if _words(name) in _words(x.name)]
        if len(alike) == 1:
            found.add(alike[0])
        else:
            unknown.append(name)
    return found, unknown
