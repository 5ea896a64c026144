"""Ctrl-C can land anywhere, and that includes the finalisers of other libraries' objects."""

import os
import subprocess
import sys

import pytest

COMMAND = """
import signal, sys, time
from frpbook import cli

class Garbage:
    def __del__(self):
        {finaliser}

def run(arguments):
    Garbage()
    for _ in range({ticks}):
        time.sleep(0.01)
    return 0

signal.signal(signal.SIGINT, signal.{on_ctrl_c})
cli.listing.run, sys.argv = run, ["frpbook", "list"]
sys.exit(cli.main())
"""


def run(finaliser, ticks=0, on_ctrl_c="default_int_handler", debug=""):
    program = COMMAND.format(finaliser=finaliser, ticks=ticks, on_ctrl_c=on_ctrl_c)
    done = subprocess.run(
        [sys.executable, "-c", program],
        capture_output=True,
        text=True,
        env=os.environ | {"FRPBOOK_DEBUG": debug},
    )
    return done.returncode, done.stderr


@pytest.mark.parametrize(
    ("stop", "on_ctrl_c"), [("SIGINT", "default_int_handler"), ("SIGTERM", "SIG_IGN")]
)
def test_a_stop_that_lands_in_a_finaliser_still_stops_the_command(stop, on_ctrl_c):
    finaliser = f"signal.raise_signal(signal.{stop})"
    assert run(finaliser, 3000, on_ctrl_c) == (130, "frpbook: interrupted.\n")


def test_the_error_of_a_half_made_object_is_shown_only_for_debugging():
    assert run("self.never_set") == (0, "")
    assert "AttributeError" in run("self.never_set", debug="1")[1]
