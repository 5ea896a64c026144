"""Computes a job's members from the top down, those of one stage side by side."""

import sys
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from frpbook import display
from frpbook.batch import pool
from frpbook.errors import InputError, PlainError
from frpbook.jobs import path, routes
from frpbook.jobs.loading import Loading
from frpbook.jobs.plan import Layers, Member, Plan
from frpbook.sheet.result import Result
from frpbook.symbols import listed
from frpbook.workbook import load

# With fewer tasks than these, starting the workers takes longer than it saves.
_WORTH_FORKING, _WORTH_SPAWNING = 4, 24


@dataclass
class Computed:
    """One member. With `errors`, it has no result."""

    member: Member
    loading: Loading = field(default_factory=Loading)
    alone: Result | None = None  # what its resolved case gives
    faults: Sequence[str] = ()  # of its own inputs
    stopped_by: Sequence[str] = ()  # the members above it that have no result

    @property
    def errors(self) -> list[str]:
        if not self.stopped_by:
            return [*self.faults]
        return [
            f"It waits for {listed(self.stopped_by)}, which could not be computed.",
            *self.faults,
        ]

    @property
    def error(self) -> str:
        return " ".join(self.errors)

    @property
    def result(self) -> Result | None:
        """With the doubts and requirements of the path of its loads."""
        return None if self.alone is None else self.loading.added_to(self.alone)

    @property
    def standing(self) -> str:
        return "incomplete" if (result := self.result) is None else result.standing


class _Task(NamedTuple):
    workbook: Path
    layers: Layers


def _run(task: _Task) -> Result | str:
    """Strictly; but a shared value that plays no part is dropped, and is no fault."""
    book, layers, strict = load(task.workbook), task.layers, {"strict": True}
    try:
        try:
            return book.run([*layers.in_order(), strict]).result
        except InputError as refusal:
            try:
                unused = book.run(layers.in_order()).result.unused
            except InputError:  # the strict run's error also names all that is missing
                raise refusal from None
            idle = layers.only_shared & set(unused)
            return book.run([*layers.without_shared(idle).in_order(), strict]).result
    except PlainError as error:
        return str(error).removeprefix("strict is on. ")


class _Raised(NamedTuple):
    error: Exception


def _attempt(work: Callable[[Any], Any], task: Any) -> Any:
    """A worker hands its error back, so that the parent can raise it."""
    try:
        return work(task)
    except Exception as error:
        return _Raised(error if isinstance(error, PlainError) else RuntimeError(repr(error)))


def side_by_side(
    work: Callable[[Any], Any], tasks: Sequence[Any], may_spawn: bool
) -> Generator[Any, None, None]:
    """The outcome of each task, in order. `work` must be a function of a module.

    A spawned worker imports the caller's own script, so only the command line allows one.
    """
    enough = _WORTH_FORKING if pool.can_fork() else _WORTH_SPAWNING if may_spawn else sys.maxsize
    processes = min(pool.cores(), len(tasks)) if len(tasks) >= enough else 1
    if processes == 1:
        yield from map(work, tasks)
        return
    outcomes = pool.compute(
        partial(_attempt, work), enumerate(tasks), len(tasks), processes, kernels=False
    )
    with closing(outcomes):
        for _, outcome in outcomes:
            if isinstance(outcome, type(pool.DIED)):
                raise PlainError("A process that was computing a member stopped. Run it again.")
            if isinstance(outcome, _Raised):
                raise outcome.error
            yield outcome


def _lacks(member: Member) -> list[str]:
    """What running it would refuse, so that the user need not wait for the next run to hear."""
    if not member.missing:
        return []
    return [f"It is not given {listed(member.missing)}. Give your own, or name it in confirmed."]


def _prepared(member: Member, plan: Plan, done: dict[str, Computed]) -> Computed:
    """With its loads, or with the reason that it cannot be computed."""
    if member.errors:
        return Computed(member, faults=[*member.errors, *_lacks(member)])
    results = {name: done[name].alone for name in plan.needs(member.name)}
    if lacking := [name for name, result in results.items() if result is None]:
        return Computed(member, faults=_lacks(member), stopped_by=lacking)
    known = {name: result for name, result in results.items() if result is not None}
    try:
        with display.shown_in(plan.titles["unit_system"]):
            return Computed(member, path.loading_of(member, plan, known))
    except InputError as error:
        return Computed(member, faults=[str(error), *_lacks(member)])


def _tasks_of(stage: Sequence[Computed]) -> dict[str, _Task]:
    ready = (computed for computed in stage if not computed.error)
    return {
        x.member.name: _Task(x.member.book.path, x.member.layers.changed(x.loading.changes))
        for x in ready
    }


def compute(plan: Plan, may_spawn: bool = False) -> Iterator[Computed]:
    """Each member as it is done, in the order of the path."""
    done: dict[str, Computed] = {}
    warm: set[Path] = set()
    for names in routes.stages(plan):
        stage = [_prepared(plan.members[name], plan, done) for name in names]
        tasks, early = _tasks_of(stage), {}
        # The first of each workbook runs here, so that forked workers need not compile it again.
        for name, task in tasks.items():
            if task.workbook not in warm:
                warm.add(task.workbook)
                early[name] = _run(task)
        others = [task for name, task in tasks.items() if name not in early]
        with closing(side_by_side(_run, others, may_spawn)) as outcomes:
            for name, computed in zip(names, stage, strict=True):
                if name in tasks:
                    outcome = early[name] if name in early else next(outcomes)
                    if isinstance(outcome, str):
                        computed.faults = [outcome]
                    else:
                        computed.alone = outcome
                done[name] = computed
                yield computed
