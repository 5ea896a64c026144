"""A server ends when it is told to, whatever it is doing."""

import http.client
import signal
import subprocess
import sys

import nbformat
import pytest
from chromium import LAB_TOKEN, server

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="Windows has no such signals")

LAB = ["lab", "mine", f"--IdentityProvider.token={LAB_TOKEN}", "--allow-root", "--ip=127.0.0.1"]
DEAF = """
import signal, time
for name in (signal.SIGTERM, signal.SIGHUP):
    signal.signal(name, signal.SIG_IGN)
print("deaf", flush=True)
time.sleep(120)
"""
WAITER = """
import os, subprocess, sys, threading
from frpbook.serve import stopping
deaf = subprocess.Popen([sys.executable, "-c", sys.argv[1]], stdout=subprocess.PIPE)
deaf.stdout.readline()
threading.Timer(0.5, os.kill, (os.getpid(), int(sys.argv[2]))).start()
print(stopping.wait_for(deaf, patience=0.1))
"""


@pytest.mark.parametrize(("words", "name"), [(LAB, "slow"), (["app"], "column_jacket")])
def test_a_server_ends_by_itself_while_a_page_is_still_loading(tmp_path, words, name):
    (tmp_path / "mine").mkdir()
    slow = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell("while True: pass")])
    nbformat.write(slow, tmp_path / "mine" / "slow.ipynb")
    with server(tmp_path, *words) as (address, process):
        link = http.client.HTTPConnection(address.removeprefix("http://"), timeout=120)
        link.request("GET", f"/voila/render/{name}.ipynb?token={LAB_TOKEN}")
        assert link.getresponse().status == 200  # the head of the page, before its cells have run
    link.close()
    assert process.returncode == 0, (tmp_path / "server.log").read_text()


@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP"])
def test_a_server_that_does_not_obey_is_killed(name):
    line = [sys.executable, "-c", WAITER, DEAF, str(int(getattr(signal, name)))]
    done = subprocess.run(line, capture_output=True, text=True, timeout=100, check=True)
    assert int(done.stdout) == -signal.SIGKILL
