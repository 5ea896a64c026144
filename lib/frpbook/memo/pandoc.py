"""Markdown and LaTeX into a memo's own markup, by the pandoc that pip installs."""

import json
import subprocess
from collections.abc import Callable
from importlib.util import find_spec
from pathlib import Path
from typing import TypeVar

from frpbook.errors import WorkbookError

Translate = Callable[[str], str]
Built = TypeVar("Built")


def _program() -> str:
    # pypandoc's own search prefers a newer system pandoc, whose output may differ.
    spec = find_spec("pypandoc")
    bundled = sorted(Path(spec.origin).parent.glob("files/pandoc*")) if spec and spec.origin else []
    return str(bundled[0]) if bundled else "pandoc"


def run(arguments: list[str], given: bytes) -> bytes:
    line = [_program(), "+RTS", "-H8m", "-RTS", *arguments]  # else its heap starts at 64 MB
    done = subprocess.run(line, input=given, capture_output=True, check=False)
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
    answer = json.loads(run(["lua", str(Path(__file__).with_name("fragments.lua"))], request))
    prose.update(zip(list(prose), answer["prose"], strict=True))
    maths.update(zip(list(maths), answer["maths"], strict=True))
    return build(prose.__getitem__, maths.__getitem__)
