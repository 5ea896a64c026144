"""The first release, unpacked from git, and commands timed in turn with it."""

import compileall
import os
import subprocess
import sys
from functools import cache
from pathlib import Path

from tests.benchmark import measure

COMMIT = "6f9a50f"


@cache
def unpacked(folder):
    """The release's folder, and an environment in which `frpbook` is its library."""
    home, archive = folder / "release", folder / "release.tar"
    home.mkdir()
    line = ["git", "archive", "-o", archive, COMMIT, "lib", "workbooks"]
    subprocess.run(line, cwd=Path(__file__).parents[2], check=True)
    subprocess.run(["tar", "-xf", archive, "-C", home], check=True)
    for library in (home / "lib", Path(__file__).parents[2] / "lib"):  # as an installer leaves it
        compileall.compile_dir(library, quiet=2)
    env = os.environ | {"PYTHONPATH": str(home / "lib")}
    line = [sys.executable, "-c", "import frpbook; print(frpbook.__version__)"]
    assert subprocess.check_output(line, env=env, text=True).strip() == "0.1.0"
    return home, env


def beside(ours, theirs, folder, repeat):
    """Our cost, and the release's best time. They take turns, so that both meet the same load."""
    env = unpacked(folder)[1]
    first = measure.command(ours, folder, 1)
    our_times, their_times = [first.seconds], [measure.seconds(theirs, folder, env)]
    for _ in range(repeat - 1):
        our_times.append(measure.seconds(ours, folder))
        their_times.append(measure.seconds(theirs, folder, env))
    return first._replace(seconds=min(our_times)), min(their_times)
