"""A worker process: it reads a job and then tasks on stdin, and answers each on stdout."""

import contextlib
import os
import pickle
import signal
import sys


def main() -> None:
    tasks, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb", buffering=0)
    # A workbook's own print() and input() must not touch the two pipes.
    os.dup2(2, 1)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    with contextlib.suppress(EOFError, BrokenPipeError, KeyboardInterrupt):
        sys.path[:] = pickle.load(tasks)
        job = pickle.load(tasks)
        while True:
            task = pickle.load(tasks)
            signal.signal(signal.SIGTERM, signal.default_int_handler)  # stop a kernel, drop drafts
            outcome = job(task)
            signal.signal(signal.SIGTERM, signal.SIG_DFL)
            sys.stdout.flush()
            pickle.dump(outcome, answers)


if __name__ == "__main__":
    main()
