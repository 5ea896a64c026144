"""Worker processes that answer in order, hold few rows at a time, and leave nothing behind.

Each is a plain child process in a session of its own. Ctrl-C therefore reaches only this
process, which stops each worker once, and a row that kills its worker spoils no other row.
"""

import contextlib
import os
import pickle
import signal
import subprocess
import sys
import tempfile
import threading
from collections import deque
from collections.abc import Generator, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any, TypeVar

from frpbook.batch.job import Job, Outcome, Task

Key = TypeVar("Key")
_AHEAD = 16  # rows in hand for each worker
_PATIENCE = 10  # seconds for a worker to stop its kernel
_ONE_THREAD = dict.fromkeys(["OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"], "1")


def cores() -> int:
    """The cores that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@contextlib.contextmanager
def _handling(numbers: Iterable[int], handler: Any) -> Iterator[None]:
    main = threading.current_thread() is threading.main_thread()
    wanted = [x for x in numbers if main and signal.getsignal(x) != signal.SIG_IGN]  # as by nohup
    before = {number: signal.signal(number, handler) for number in wanted}
    try:
        yield
    finally:
        for number, old in before.items():
            signal.signal(number, old)


_STOPS = [x for x in signal.Signals if x.name in ("SIGINT", "SIGTERM", "SIGHUP")]


def stoppable() -> contextlib.AbstractContextManager[None]:
    """Within it, `kill` and a closed terminal tidy up as Ctrl-C does."""
    return _handling(_STOPS, signal.default_int_handler)


class _Workers:
    """Each thread that calls it gets a process of its own."""

    def __init__(self, job: Job, scratch: str) -> None:
        self._job, self._scratch = job, scratch
        self._own, self._lock, self._stopped = threading.local(), threading.Lock(), False
        self._all: list[subprocess.Popen[bytes]] = []

    def _start(self) -> Any:
        with self._lock:
            if self._stopped:
                raise EOFError
            process = subprocess.Popen(
                [sys.executable, "-P", "-m", "frpbook.batch.worker"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                env=_ONE_THREAD | os.environ | {"TMPDIR": self._scratch},
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
            )
            self._all.append(process)
        return process

    def __call__(self, task: Task) -> Outcome:
        process, messages = getattr(self._own, "process", None), [task]
        try:
            if process is None:
                process = self._own.process = self._start()
                messages = [sys.path, self._job, task]  # type: ignore[list-item]
            process.stdin.write(b"".join(map(pickle.dumps, messages)))
            process.stdin.flush()
            return pickle.load(process.stdout)
        except (EOFError, OSError, ValueError, pickle.UnpicklingError):
            self._own.process = None
            return Outcome("The process that was computing this row stopped.", broken=True)

    def stop(self) -> None:
        with self._lock:
            self._stopped = True
        for process in self._all:
            process.terminate()
        for process in self._all:
            with contextlib.suppress(OSError):
                process.stdin.close()  # type: ignore[union-attr]
            try:
                process.wait(_PATIENCE)
            except subprocess.TimeoutExpired:
                process.kill()
                process.wait()
            process.stdout.close()  # type: ignore[union-attr]


def compute(
    job: Job, tasks: Iterable[tuple[Key, Task]], processes: int, kernels: bool
) -> Generator[tuple[Key, Outcome], None, None]:
    """Each task's outcome, in order, with its key. Closing the generator stops the workers."""
    if processes == 1 and not kernels:  # a kernel's client would take Ctrl-C for itself
        yield from ((key, job(task)) for key, task in tasks)
        return
    waiting: deque[tuple[Key, Future[Outcome]]] = deque()
    with tempfile.TemporaryDirectory(prefix="frpbook-", ignore_cleanup_errors=True) as scratch:
        workers, threads = _Workers(job, scratch), ThreadPoolExecutor(processes)
        try:
            for key, task in tasks:
                waiting.append((key, threads.submit(workers, task)))
                if len(waiting) >= _AHEAD * processes:
                    done, future = waiting.popleft()
                    yield done, future.result()
            for done, future in waiting:
                yield done, future.result()
        finally:
            with _handling(_STOPS, lambda *_: None):  # a second Ctrl-C must not cut this short
                threads.shutdown(wait=False, cancel_futures=True)
                workers.stop()
                threads.shutdown()
