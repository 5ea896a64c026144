"""The pandoc that pip installed, converting many fragments in one run."""

import json
import subprocess
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from frpbook.errors import WorkbookError


@cache
def _program() -> str:
    # pypandoc's own search prefers a newer system pandoc, whose output may differ.
    spec = find_spec("pypandoc")
    bundled = sorted(Path(spec.origin).parent.glob("files/pandoc*")) if spec and spec.origin else []
    return str(bundled[0]) if bundled else "pandoc"


def run(arguments: list[str], given: bytes) -> bytes:
    done = subprocess.run([_program(), *arguments], input=given, capture_output=True, check=False)
    if done.returncode:
        raise WorkbookError(f"pandoc failed: {done.stderr.decode(errors='replace').strip()}")
    return done.stdout


def convert(to: str, prose: list[str], maths: list[str]) -> tuple[dict[str, str], dict[str, str]]:
    """Each piece of Markdown and each LaTeX formula in the format `to`, keyed by its source."""
    prose, maths = list(dict.fromkeys(prose)), list(dict.fromkeys(maths))
    request = json.dumps({"to": to, "prose": prose, "maths": maths}).encode()
    answer = json.loads(run(["lua", str(Path(__file__).with_name("fragments.lua"))], request))
    return (
        dict(zip(prose, answer["prose"], strict=True)),
        dict(zip(maths, answer["maths"], strict=True)),
    )
