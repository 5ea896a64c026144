"""Markdown and LaTeX into a memo's own markup, by the pandoc that pip installs."""

import contextlib
import json
import re
import shutil
import subprocess
from collections.abc import Callable
from importlib.util import find_spec
from pathlib import Path
from typing import TypeVar

from frpbook.errors import WorkbookError

Translate = Callable[[str], str]
Built = TypeVar("Built")
_OLDEST = (3, 2)  # its Lua has JSON, and its Typst is what the template expects


def _bundled() -> Path | None:
    # pypandoc's own search prefers a newer system pandoc, whose output may differ.
    spec = find_spec("pypandoc")
    found = Path(spec.origin).parent.glob("files/pandoc*") if spec and spec.origin else ()
    return min(found, default=None)


def _installed() -> Path:
    """The pandoc on the PATH, for an ARM computer on which pip's is missing or does not start."""
    cause = "none came with frpbook that runs on this computer"
    if program := shutil.which("pandoc"):
        with contextlib.suppress(OSError):
            said = subprocess.run([program, "--version"], capture_output=True, check=False).stdout
            version = tuple(map(int, re.findall(rb"\d+", said)[:2]))
            if _OLDEST <= version < (4,):
                return Path(program).absolute()
            cause = f"{program} is version {'.'.join(map(str, version)) or 'unknown'}"
    raise WorkbookError(
        f"A memo needs pandoc 3, from {'.'.join(map(str, _OLDEST))} on, and {cause}. Install it "
        "from pandoc.org, or by `brew install pandoc` or `winget install JohnMacFarlane.Pandoc`."
    )


def run(arguments: list[str], given: bytes) -> bytes:
    def start(*program: str | Path) -> subprocess.CompletedProcess[bytes]:
        # The filter is named from its folder: on Windows, Lua cannot open a path that is not Latin.
        line, here = [*program, *arguments], Path(__file__).parent
        return subprocess.run(line, input=given, cwd=here, capture_output=True, check=False)

    done = None
    if bundled := _bundled():
        with contextlib.suppress(OSError):  # it is for another processor
            done = start(bundled, "+RTS", "-H8m", "-RTS")  # else its heap starts at 64 MB
    done = done or start(_installed())
    if done.returncode:
        raise WorkbookError(f"pandoc failed: {done.stderr.decode(errors='replace').strip()}")
    return done.stdout


def translated(to: str, build: Callable[[Translate, Translate], Built]) -> Built:
    """`build(prose, maths)`, whose two arguments put Markdown and LaTeX into the format `to`.

    It is called twice: first to learn what to convert, so that pandoc starts only once.
    """
    prose: dict[str, str] = {}
    maths: dict[str, str] = {}
    build(lambda x: prose.setdefault(x, ""), lambda x: maths.setdefault(x, ""))
    request = json.dumps({"to": to, "prose": list(prose), "maths": list(maths)}).encode()
    answer = json.loads(run(["lua", "fragments.lua"], request))
    prose.update(zip(list(prose), answer["prose"], strict=True))
    maths.update(zip(list(maths), answer["maths"], strict=True))
    return build(prose.__getitem__, maths.__getitem__)
