"""Python's garbage collector, in the processes that frpbook owns: a command, a worker, a kernel."""

import _thread
import atexit
import gc
import os
import signal
import sys
import time


def relax() -> None:
    """Collect less often. Most of what a run makes lives to its end, so a search finds little."""
    gc.set_threshold(50_000)
    atexit.register(gc.freeze)


def _interrupt_again() -> None:
    time.sleep(0.02)  # for the finaliser to end
    for number in (signal.SIGINT, signal.SIGTERM):  # a background job ignores the first
        if signal.getsignal(number) is signal.default_int_handler:
            _thread.interrupt_main(number)
            return


def _in_finaliser(event: "sys.UnraisableHookArgs") -> None:
    if isinstance(event.exc_value, KeyboardInterrupt):
        _thread.start_new_thread(_interrupt_again, ())  # a Thread takes locks, which may be held
    elif os.environ.get("FRPBOOK_DEBUG"):
        sys.__unraisablehook__(event)


def keep_interrupts() -> None:
    """A Ctrl-C that lands in a finaliser still stops the work; Python would print it and go on.

    A finaliser's other errors are not shown. Ctrl-C causes them too, by leaving objects half made.
    """
    sys.unraisablehook = _in_finaliser
