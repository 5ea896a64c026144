"""Makes sure that a server that is told to stop does end."""

import asyncio
import contextlib
import logging
import signal
import subprocess
import time

PATIENCE = 20.0  # seconds in which a server may stop its kernels and end by itself


def end_requests() -> None:
    """In the server, once its loop has stopped: cancel the requests that it left unfinished.

    A request that has read a file keeps a thread until it ends, and Python would wait for that
    thread for ever. A file that is being saved is still written to its end.
    """
    loop = asyncio.get_event_loop()
    if unfinished := asyncio.all_tasks(loop):
        logging.disable()  # each would be reported as a fault
        for request in unfinished:
            request.cancel()
        loop.run_until_complete(asyncio.wait(unfinished, timeout=5))


def wait_for(server: subprocess.Popen[bytes], patience: float = PATIENCE) -> int:
    """The server's exit code. It is passed any signal to stop, and killed if it does not obey."""
    deadlines: list[float] = []

    def stop(*_: object) -> None:
        deadlines.append(time.monotonic() + patience)
        server.terminate()

    for name in {"SIGTERM", "SIGHUP"} & set(dir(signal)):  # Windows has no SIGHUP
        signal.signal(getattr(signal, name), stop)
    while True:
        # Ctrl-C reaches the server too, which asks before it stops its kernels.
        with contextlib.suppress(KeyboardInterrupt, subprocess.TimeoutExpired):
            if deadlines and time.monotonic() > deadlines[0]:
                server.kill()  # its kernels end when they find it gone
            return server.wait(1)
