"""Installed outside the checkout, frpbook writes a memo with its own interpreter."""

import json
import os
import shutil
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest
from support import ROOT

pytestmark = pytest.mark.skipif(not shutil.which("git"), reason="git is not installed")


def run(*line, **options):
    done = subprocess.run(list(map(str, line)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.mark.parametrize("route", ["wheel", "git"])
def test_an_installed_copy_writes_the_memo(route, tmp_path):
    source = tmp_path / "source"
    litter = shutil.ignore_patterns(".*", "__pycache__", "tests", "docs")
    shutil.copytree(ROOT, source, ignore=litter)
    uv = (sys.executable, "-m", "uv")
    if route == "wheel":
        run(*uv, "build", "--wheel", "--python", sys.executable, "--out-dir", tmp_path, source)
        (package,) = tmp_path.glob("*.whl")
        shutil.rmtree(source)
    else:
        git = ("git", "-C", source, "-c", "user.name=test", "-c", "user.email=test@example.invalid")
        for step in (["init"], ["add", "."], ["commit", "-m", "test"]):
            run(*git, *step)
        package = f"git+{source.as_uri()}"

    home = tmp_path / "environment"
    venv.create(home, symlinks=os.name != "nt")
    paths = sysconfig.get_paths("venv", {"base": str(home), "platbase": str(home)})
    # The dependencies are borrowed, to save downloading them; the checkout is not on that path.
    Path(paths["purelib"], "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    run(*uv, "pip", "install", "--no-deps", "--python", home, package)

    decoy = tmp_path / "jupyter" / "kernels" / "python3" / "kernel.json"
    decoy.parent.mkdir(parents=True)
    decoy.write_text(json.dumps({"argv": ["false"], "display_name": "", "language": "python"}))
    place = {"cwd": tmp_path, "env": os.environ | {"JUPYTER_PATH": str(tmp_path / "jupyter")}}
    programs = Path(paths["scripts"])
    found = run(programs / "python", "-c", "import frpbook; print(frpbook.__file__)", **place)
    assert home.resolve() in Path(found.strip()).resolve().parents
    memo = ("run", "flexural_strengthening", "t_beam", "-o", "memo.pdf")
    assert "Verdict: PASS" in run(programs / "frpbook", *memo, **place)
    assert (tmp_path / "memo.pdf").read_bytes().startswith(b"%PDF")
