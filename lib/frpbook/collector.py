"""Python's garbage collector, in the processes that frpbook owns: a command, a worker, a kernel."""

import atexit
import gc


def relax() -> None:
    """Collect less often. Most of what a run makes lives to its end, so a search finds little."""
    gc.set_threshold(50_000)
    atexit.register(gc.freeze)
