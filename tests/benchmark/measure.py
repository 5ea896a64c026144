"""Stopwatches: for a call in this process, and for a whole command with its children."""

import contextlib
import subprocess
import sys
import threading
import time
import timeit
from typing import NamedTuple

import psutil

FLEXURE = "flexural_strengthening"
FRPBOOK = (sys.executable, "-m", "frpbook")
PAPERMILL = (sys.executable, "-m", "papermill")
QUIET = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def call(function, repeat=5):
    """The best time of one warm call, in seconds."""
    timer = timeit.Timer(function)
    number, _ = timer.autorange()
    return min(timer.repeat(repeat, number)) / number


def cpu(function, *arguments):
    """The processor time of one call, which other work hardly changes, and what it gave."""
    start = time.process_time()
    given = function(*arguments)
    return time.process_time() - start, given


def megabytes(process):
    """The memory of a process and its children, with shared pages counted once where possible."""
    total = 0
    with contextlib.suppress(psutil.Error):
        for member in (process, *process.children(recursive=True)):
            memory = member.memory_full_info()
            total += getattr(memory, "pss", memory.rss)
    return total / 1e6


def peak(process, work):
    """The most memory that a process and its children hold while `work()` runs."""
    readings, done = [megabytes(process)], threading.Event()

    def watch():
        while not done.wait(0.05):
            readings.append(megabytes(process))

    threading.Thread(target=watch, daemon=True).start()
    try:
        work()
    finally:
        done.set()
    return max(readings)


def seconds(line, folder, env=None):
    """The time of one run of a command."""
    start = time.perf_counter()
    subprocess.run(list(map(str, line)), check=True, cwd=folder, env=env, **QUIET)
    return time.perf_counter() - start


def command(line, folder, repeat=2):
    """The best time of `repeat` runs, and the peak memory of one more, since watching slows it."""
    with psutil.Popen(list(map(str, line)), cwd=folder, **QUIET) as process:
        most = peak(process, process.wait)
    return Cost(min(seconds(line, folder) for _ in range(repeat)), most)
