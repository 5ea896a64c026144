"""What goes wrong on Windows and macOS, imitated on this system."""

import errno
import io
import os
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import pypdf
import pytest
from support import scratch_workbook

from frpbook import InputError, WorkbookError, files, workbook
from frpbook.batch import pool, results
from frpbook.cli import main, streams
from frpbook.memo import pandoc
from frpbook.workbook import execute, record

posix = pytest.mark.skipif(os.name != "posix", reason="uses POSIX modes, scripts or signals")
BATCH = ["batch", "mine.ipynb", "in.csv", "-o", "out.csv", "--jobs", "1"]
STEP = "%%calc\ny = n * a"


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    scratch_workbook(Path("mine.ipynb"), STEP)
    Path("in.csv").write_text("n\n2\n")
    Path("out.csv").write_text("old")


def lock(monkeypatch, method, name):
    """Windows refuses to open for writing, or to replace, a file that Excel has open."""
    real = getattr(Path, method)

    def refuse(path, *more, **options):
        if Path(more[0] if method == "replace" else path).name == name and more[:1] != ("rb",):
            raise PermissionError(errno.EACCES, "Access is denied")
        return real(path, *more, **options)

    monkeypatch.setattr(Path, method, refuse)


@pytest.mark.parametrize("words", [BATCH, ["run", "mine.ipynb", "-o", "out.pdf"]])
def test_a_locked_output_is_refused_before_the_work(words, monkeypatch, capsys):
    name = words[words.index("-o") + 1]
    Path(name).write_text("old")
    lock(monkeypatch, "open", name)
    monkeypatch.setattr(pool, "compute", None)
    monkeypatch.setattr("frpbook.memo.render", None)
    assert main(words) == 2 and "has it open. Close it" in capsys.readouterr().err


def test_results_that_are_locked_later_get_another_name(monkeypatch, capsys):
    lock(monkeypatch, "replace", "out.csv")
    assert [main(BATCH), main(BATCH)] == [3, 3]
    assert "another program has it open.\nWrote out (3).csv" in capsys.readouterr().out
    assert Path("out.csv").read_text() == "old" and ",600," in Path("out (2).csv").read_text()
    assert not list(Path().glob(".*"))


def test_results_are_kept_when_their_disk_is_full(monkeypatch, capsys):
    real = results.write_text

    def write(path, *more):
        real(path, *more)
        if path.parent == Path():
            raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(results, "write_text", write)
    monkeypatch.setattr(tempfile, "tempdir", os.getcwd())
    assert main(BATCH) == 3
    [kept] = Path.cwd().glob("*/out.csv")
    assert f"No space left on device.\nWrote {kept}" in capsys.readouterr().out
    assert Path("out.csv").read_text() == "old" and not list(Path().glob(".*"))


def test_one_locked_memo_costs_no_other(monkeypatch):
    lock(monkeypatch, "replace", "b.pdf")
    with pytest.raises(OSError, match=r"Wrote b \(2\).pdf instead"):
        files.write_whole({Path(f"{x}.pdf"): x.encode() for x in "abc"})
    written = {path.stem: path.read_text() for path in Path().glob("*.pdf")}
    assert written == {"a": "a", "b (2)": "b", "c": "c"}


@posix
def test_a_link_and_a_mode_outlast_writing():
    Path("out.csv").rename("real.csv").chmod(0o600)
    Path("out.csv").symlink_to("real.csv")
    assert main(BATCH) == 0
    assert Path("out.csv").is_symlink() and ",600," in Path("real.csv").read_text()
    assert Path("real.csv").stat().st_mode & 0o777 == 0o600
    os.mkfifo("pipe.csv")
    with pytest.raises(InputError, match="a device or a pipe"):
        files.require_writable(Path("pipe.csv"), [])


@pytest.mark.parametrize(
    ("encoding", "printed"),
    [
        ("cp1252", "2×10^-14 mm², 10^14 kN·m, epsilon >= 1 Año"),
        ("ascii", "2x10^-14 mm^2, 10^14 kN*m, epsilon >= 1 Ano"),
    ],
)
def test_a_narrow_code_page_loses_no_figure(encoding, printed, monkeypatch):
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(raw := io.BytesIO(), encoding))
    streams.forgive()
    print("2×10⁻¹⁴ mm², 10¹⁴ kN·m, ε ≥ 1 Año", end="", flush=True)
    assert raw.getvalue().decode(encoding) == printed


@posix
@pytest.mark.parametrize("bundled", [None, "for another processor"])
def test_pandoc_on_the_path_stands_in(bundled, tmp_path, monkeypatch):
    def convert():
        return pandoc.translated("html", lambda prose, _: prose("*a*")).strip()

    real, folder = pandoc._bundled(), tmp_path / "пользователь"
    if bundled:
        (bundled := tmp_path / bundled).write_bytes(b"\xcf\xfa\xed\xfe")
        bundled.chmod(0o755)
    folder.mkdir()
    monkeypatch.setattr(pandoc, "_bundled", lambda: bundled)
    monkeypatch.setenv("PATH", str(folder))
    with pytest.raises(WorkbookError, match="brew install pandoc"):
        convert()
    (program := folder / "pandoc").write_text("#!/bin/sh\necho pandoc 2.9.2")
    program.chmod(0o755)
    with pytest.raises(WorkbookError, match=r"is version 2\.9"):
        convert()
    # Lua on Windows cannot open a path that is not Latin, so no path may be passed.
    program.write_text(f'#!/bin/sh\ncase "$*" in */*) exit 9;; esac\nexec "{real}" "$@"')
    assert convert() == "<p><em>a</em></p>"


def test_a_kernel_that_loses_its_port_is_started_again_without_the_users_style(monkeypatch):
    first = "import os, sys\nif not os.path.exists('tried'): open('tried', 'w'); sys.exit(1)\n"
    start = first + "from ipykernel.kernelapp import launch_new_instance as run; run()"
    monkeypatch.setitem(
        execute.KERNEL, "argv", [sys.executable, "-c", start, "-f", "{connection_file}"]
    )
    Path("matplotlibrc").write_text("text.usetex: True")
    asked = "import matplotlib\nprint(matplotlib.rcParams['text.usetex'])"
    notebook = execute.execute(workbook.load(scratch_workbook(Path("k.ipynb"), asked)), {})
    assert Path("tried").exists() and notebook["cells"][-1]["outputs"][0]["text"] == "False\n"


@posix
def test_a_closed_terminal_leaves_no_folder(tmp_path):
    wait = "import sys, time\nif 'ipykernel' in sys.modules:\n    open('on', 'w'); time.sleep(600)"
    scratch_workbook(Path("slow.ipynb"), wait, STEP)
    (temp := tmp_path / "t").mkdir()
    with subprocess.Popen(
        [sys.executable, "-m", "frpbook", "run", "slow.ipynb", "-o", "memo.html"],
        env=os.environ | {"TMPDIR": str(temp)},
        preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_DFL),
    ) as run:
        while not Path("on").exists():
            assert run.poll() is None
            time.sleep(0.1)
        run.send_signal(signal.SIGHUP)
    assert (run.returncode, os.listdir(temp), Path("memo.html").exists()) == (130, [], False)


def test_a_pdf_that_is_locked_against_editing_keeps_its_record():
    stored = Path(__file__).parents[1] / "stored" / "memo-1.pdf"

    def locked(password):
        writer = pypdf.PdfWriter(clone_from=stored)
        writer.encrypt(password, "owner", algorithm="AES-256")
        writer.write(file := io.BytesIO())
        return record.read(file.getvalue(), "memo.pdf")

    assert locked("") == record.load(stored)
    with pytest.raises(InputError, match="needs a password"):
        locked("secret")
