"""Stopwatches: for a call in this process, and for a whole command with its children."""

import contextlib
import subprocess
import time
import timeit
from typing import NamedTuple

import psutil


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def call(function, repeat=5):
    """The best time of one warm call, in seconds."""
    timer = timeit.Timer(function)
    number, _ = timer.autorange()
    return min(timer.repeat(repeat, number)) / number


def megabytes(process):
    """The memory of a process and its children, with shared pages counted once where possible."""
    total = 0
    with contextlib.suppress(psutil.Error):
        for member in (process, *process.children(recursive=True)):
            memory = member.memory_full_info()
            total += getattr(memory, "pss", memory.rss)
    return total / 1e6


def command(line, folder, repeat=2):
    """The best time of `repeat` runs, and the peak memory of one more, since watching slows it."""
    quiet = {"cwd": folder, "stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    line, peak = list(map(str, line)), 0
    with psutil.Popen(line, **quiet) as process:
        while process.poll() is None:
            peak = max(peak, megabytes(process))
            time.sleep(0.05)
    runs = timeit.repeat(lambda: subprocess.run(line, check=True, **quiet), number=1, repeat=repeat)
    return Cost(min(runs), peak)
