"""Runs a command in this checkout's own environment, which it first sets up if need be.

    python3 run.py frpbook list
    python3 run.py pytest
    py run.py frpbook list       (on Windows)

It needs only Python 3.11 or later, and the network the first time. Everything goes in `.venv`.
"""

import contextlib
import hashlib
import os
import re
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
HOME = ROOT / ".venv"
PROGRAMS = HOME / ("Scripts" if os.name == "nt" else "bin")
PYTHON = str(PROGRAMS / ("python.exe" if os.name == "nt" else "python"))


def succeeds(*command: str) -> bool:
    # Set-up talks on standard error, so that the command's own output stays clean.
    return subprocess.run(command, cwd=ROOT, stdout=sys.stderr, check=False).returncode == 0


def outdated() -> bool:
    """Whether .venv was made by a Python that has since been upgraded or removed."""
    try:
        made = (HOME / "pyvenv.cfg").read_text(encoding="utf-8", errors="replace")
    except FileNotFoundError:
        return False
    version = re.search(r"(?m)^version\w* *= *(\d+)\.(\d+)", made)
    home = re.search(r"(?m)^home *= *(.*)", made)
    same = version and tuple(map(int, version.groups())) == sys.version_info[:2]
    return not (same and home and os.path.isdir(home[1].strip()) and os.path.exists(PYTHON))


def wait_for(*command: str) -> int:
    """Ctrl-C reaches the command too, which must be left to tidy up."""
    child = subprocess.Popen(command)
    while True:
        with contextlib.suppress(KeyboardInterrupt):
            return child.wait()


def install(extras: str) -> None:
    print("Setting up .venv; this takes a minute or two, once.", file=sys.stderr, flush=True)
    try:
        venv.create(HOME, clear=outdated(), with_pip=True, symlinks=os.name != "nt")
    except (subprocess.CalledProcessError, SystemExit):
        sys.exit("This Python cannot make environments. On Debian or Ubuntu, add python3-venv.")
    pip = (PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check")
    uv = (PYTHON, "-m", "uv", "pip", "install", "--quiet", "--compile-bytecode", "--python", PYTHON)
    project = ("--editable", f".{extras}")
    # uv is much faster; pip is there for a network whose mirror only pip knows of.
    if not (succeeds(*pip, "uv") and succeeds(*uv, *project)) and not succeeds(*pip, *project):
        sys.exit("The installation failed. Check the network, then run this command again.")


def main() -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("frpbook needs Python 3.11 or later.")
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    stamp = HOME / "installed-from"
    wanted = hashlib.sha256(os.fsencode(ROOT) + (ROOT / "pyproject.toml").read_bytes()).hexdigest()
    extras = "" if sys.argv[1] == "frpbook" else "[dev]"  # a user needs no test tools
    installed = stamp.read_text() if stamp.is_file() and not outdated() else ""
    if installed not in (wanted + extras, wanted + "[dev]"):
        stamp.unlink(missing_ok=True)  # so that a set-up that is cut short is done again
        install(extras)
        stamp.write_text(wanted + extras)
    os.environ["PATH"] = f"{PROGRAMS}{os.pathsep}{os.environ.get('PATH', '')}"
    command = [str(PROGRAMS / sys.argv[1]), *sys.argv[2:]]
    try:
        if os.name != "nt":
            os.execv(command[0], command)
        return wait_for(*command)
    except FileNotFoundError:
        sys.exit(f"{sys.argv[1]} is not a command here. Try: python3 run.py frpbook --help")


if __name__ == "__main__":
    try:
        sys.exit(main())
    except KeyboardInterrupt:
        print("Interrupted. Run the command again to finish setting up.", file=sys.stderr)
        sys.exit(130)
