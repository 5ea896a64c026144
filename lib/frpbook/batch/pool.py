"""Rows on a process pool: in order, few in hand at a time, and with nothing left behind."""

import contextlib
import multiprocessing
import os
import signal
import sys
import tempfile
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor
from itertools import islice
from pathlib import Path
from typing import Any, TypeVar

from frpbook import collector
from frpbook.batch.job import Outcome

Key = TypeVar("Key")
Task = Any
Job = Callable[[Task], Any]  # of a schedule, it gives an `Outcome`
_AHEAD = 8  # parcels of rows in hand for each worker
_PARCEL = 8  # quick rows travel together, as a journey costs a fifth of a row
_PATIENCE = 10  # seconds for a worker to stop its kernel
_ENVIRONMENT = ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS", "PYTHONSAFEPATH")
_STOPS = [x for x in signal.Signals if x.name in ("SIGINT", "SIGTERM", "SIGHUP")]
DIED = Outcome("The process that was computing this row stopped.", broken=True)
_job: Job  # a worker's
_stop: Path  # a file that tells workers to take no more rows


def cores() -> int:
    """The cores that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@contextlib.contextmanager
def stoppable(handler: Any = signal.default_int_handler) -> Iterator[None]:
    """Within it, `kill` and a closed terminal do as Ctrl-C does."""
    main = threading.current_thread() is threading.main_thread()
    wanted = [x for x in _STOPS if main and signal.getsignal(x) != signal.SIG_IGN]  # as by nohup
    before = {number: signal.signal(number, handler) for number in wanted}
    try:
        yield
    finally:
        for number, old in before.items():
            signal.signal(number, old)


def _hold_ctrl_c(held: bool) -> None:
    """A worker inherits this, so no signal reaches it before it has left the terminal."""
    if os.name == "posix":
        signal.pthread_sigmask(signal.SIG_BLOCK if held else signal.SIG_UNBLOCK, _STOPS)


def _end_with_parent() -> None:
    multiprocessing.parent_process().join()  # type: ignore[union-attr]
    os._exit(1)


def _idle() -> None:
    """A worker between parcels may hold a lock of the pool, so only a broken pool may end it."""
    for number in _STOPS:
        signal.signal(number, signal.SIG_DFL if number == signal.SIGTERM else signal.SIG_IGN)


def _enter(job: Job, stop: Path) -> None:
    global _job, _stop
    _job, _stop = job, stop
    collector.relax()
    collector.keep_interrupts()
    _idle()
    getattr(os, "setsid", int)()
    _hold_ctrl_c(False)
    os.dup2(2, 1)  # a workbook's own print() stays out of the summary
    os.environ["TMPDIR"] = tempfile.tempdir = str(stop.parent)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _work(tasks: list[Task]) -> list[Outcome]:
    try:
        for number in (signal.SIGINT, signal.SIGTERM):  # stop a kernel, and drop drafts
            signal.signal(number, signal.default_int_handler)
        return [DIED if _stop.exists() else _job(task) for task in tasks]
    except BaseException:
        if not _stop.exists():  # the pool is broken, and waits for this worker to end
            os._exit(1)
        return [DIED for _ in tasks]
    finally:
        _idle()
        sys.stdout.flush()


def _kill(workers: Iterable[Any]) -> None:
    for worker in workers:
        worker.kill()


def can_fork() -> bool:
    """A forked worker need not import anything again, but only a lone thread may safely fork."""
    return sys.platform == "linux" and len(list(Path("/proc/self/task").glob("*"))) == 1


def _context() -> Any:
    return multiprocessing.get_context("fork" if can_fork() else "spawn")


def _until_broken(
    job: Job,
    tasks: Iterator[tuple[Key, Task]],
    hand: deque[tuple[Key, Task]],
    processes: int,
    parcel: int = 1,
) -> Iterator[tuple[Key, Any]]:
    """Outcomes from one pool. If a worker dies, the rows without one are left in `hand`."""
    futures: deque[Future[list[Outcome]]] = deque()
    others = set(multiprocessing.active_children())
    with tempfile.TemporaryDirectory(prefix="frpbook-", ignore_cleanup_errors=True) as scratch:
        stop, broken = Path(scratch, "stop"), False
        pool = ProcessPoolExecutor(processes, _context(), _enter, (job, stop))
        try:
            while True:
                hand += islice(tasks, max(0, _AHEAD * processes * parcel - len(hand)))
                if not hand:
                    return
                _hold_ctrl_c(True)
                unsent = (task for _, task in islice(hand, len(futures) * parcel, None))
                while sent := list(islice(unsent, parcel)):
                    futures.append(pool.submit(_work, sent))
                _hold_ctrl_c(False)
                for outcome in futures.popleft().result():
                    yield hand.popleft()[0], outcome
        except BrokenExecutor:
            broken = True  # and it ends its own workers
        finally:
            with stoppable(lambda *_: None):  # a second Ctrl-C must not cut this short
                _hold_ctrl_c(False)
                workers: set[Any] = (
                    set(multiprocessing.active_children()) - others if hand else set()
                )
                for worker in () if broken else workers:
                    stop.touch()
                    with contextlib.suppress(OSError):  # on Windows, any signal ends it at once
                        os.kill(worker.pid, signal.SIGINT)
                last_resort = threading.Timer(_PATIENCE, _kill, [workers])
                last_resort.start()
                pool.shutdown()
                last_resort.cancel()


def compute(
    job: Job, tasks: Iterable[tuple[Key, Task]], count: int, processes: int, kernels: bool
) -> Generator[tuple[Key, Any], None, None]:
    """Each task's outcome, in order, with its key. Closing the generator stops the workers."""
    if processes == 1 and not kernels:  # a kernel's client would take Ctrl-C for itself
        yield from ((key, job(task)) for key, task in tasks)
        return
    added = [name for name in _ENVIRONMENT if name not in os.environ]
    os.environ.update(dict.fromkeys(added, "1"))
    rest, hand = iter(tasks), deque[tuple[Key, Task]]()
    parcel = 1 if kernels or count < _AHEAD * _PARCEL * processes else _PARCEL
    try:
        while True:
            yield from _until_broken(job, rest, hand, processes, parcel)
            if not hand:
                return
            # Any row in hand may have killed the worker, so the first is tried alone.
            alone, parcel = deque([hand.popleft()]), 1
            yield from _until_broken(job, iter(()), alone, 1)
            yield from ((key, DIED) for key, _ in alone)
    finally:
        for name in added:
            del os.environ[name]
