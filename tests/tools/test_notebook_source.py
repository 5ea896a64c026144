"""Git shows a change to a notebook by its source."""

import re
import shlex
import shutil
import subprocess
import sys

import pytest
from support import ROOT, edited_copy


@pytest.mark.skipif(not shutil.which("git"), reason="git is not installed")
def test_the_manuals_line_makes_a_diff_of_the_source_alone(tmp_path):
    def git(*words):
        return subprocess.check_output(["git", *words], cwd=tmp_path, encoding="utf-8")

    (tmp_path / "tools").mkdir()
    for name in (".gitattributes", "tools/notebook_source.py"):
        shutil.copy(ROOT / name, tmp_path / name)
    shutil.copy(ROOT / "workbooks/shear_strengthening.ipynb", tmp_path / "web.ipynb")
    manual = (ROOT / "docs/architecture.md").read_text(encoding="utf-8")
    *set_up, program = shlex.split(re.search(r"(?m)^git (config diff.*)", manual)[1])
    git("init", "--quiet")
    git(*set_up, program.replace("python3", shlex.quote(sys.executable)))
    git("add", ".")

    # The copy is saved on one line, so every line of the file differs.
    edited_copy("shear_strengthening", tmp_path / "web.ipynb", ("sheet.read()", "sheet.read( )"))
    changes = re.findall(r"(?m)^[-+](?![-+]).*", git("diff", "--no-color"))
    assert changes == ["-sheet.read()", "+sheet.read( )"]
