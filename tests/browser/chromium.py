"""Chromium, and the servers that it looks at."""

import contextlib
import os
import random
import shutil
import socket
import subprocess
import sys
import time
import urllib.request

import pytest

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
QUIET += ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--no-proxy-server"]
LAB_TOKEN = "test"


@contextlib.contextmanager
def chromium():
    """A browser; without one, a skip, or a failure if FRPBOOK_REQUIRE_BROWSER is set."""
    from playwright.sync_api import Error, sync_playwright

    names = ("chromium", "chromium-browser", "google-chrome")
    path = next(filter(None, map(shutil.which, names)), None)
    with sync_playwright() as playwright:
        try:
            browser = playwright.chromium.launch(executable_path=path, args=QUIET)
        except Error:
            if os.environ.get("FRPBOOK_REQUIRE_BROWSER"):
                raise
            pytest.skip("Chromium is not installed: put it on PATH, or run `playwright install`")
        yield browser
        browser.close()


def _free_port():
    """Below the ports that the system hands out, which a kernel could take meanwhile."""
    for port in random.SystemRandom().sample(range(20000, 32000), 100):
        with socket.socket() as probe, contextlib.suppress(OSError):
            probe.bind(("127.0.0.1", port))
            return port
    raise OSError("No free port on 127.0.0.1.")


@contextlib.contextmanager
def server(folder, *words, base=""):
    """Run `frpbook lab` or `frpbook app` on a free port. Gives its address and its process."""
    port = _free_port()
    address = f"http://127.0.0.1:{port}{base}"
    line = [sys.executable, "-m", "frpbook", *words, f"--port={port}", "--no-browser"]
    private = {f"JUPYTER_{x}_DIR": str(folder / f".{x}") for x in ("CONFIG", "RUNTIME", "DATA")}
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with open(folder / "server.log", "w") as log:
        process = subprocess.Popen(
            line, cwd=folder, env=os.environ | private, stdout=log, stderr=log
        )
    try:
        for _ in range(600):
            assert process.poll() is None, (folder / "server.log").read_text()
            with contextlib.suppress(OSError):
                direct.open(f"{address}/voila/static/voila.js", timeout=60).close()
                break
            time.sleep(0.2)
        yield address, process
    finally:
        process.terminate()
        process.wait(60)
