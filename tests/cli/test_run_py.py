"""`run.py`, in a copy of its own, with the installer's downloads left out."""

import importlib.util
import os
import shutil
import signal
import subprocess
import sys
import venv

import pytest
from support import ROOT

pytestmark = pytest.mark.skipif(os.name != "posix", reason="uses POSIX links and signals")


@pytest.fixture
def script(tmp_path, monkeypatch):
    """The module. `script.go(...)` runs it, and gives what it installed."""
    (home := tmp_path / "Пользователь 1").mkdir()
    for name in ("run.py", "pyproject.toml"):
        shutil.copy(ROOT / name, home)
    spec = importlib.util.spec_from_file_location("run", home / "run.py")
    spec.loader.exec_module(module := importlib.util.module_from_spec(spec))
    create, calls = venv.create, []
    monkeypatch.setattr(venv, "create", lambda x, **k: create(x, **k | {"with_pip": False}))
    monkeypatch.setattr(module, "succeeds", lambda *words: calls.append(words[-1]) or True)
    monkeypatch.setenv("PATH", os.environ["PATH"])

    def start(program, words):
        raise SystemExit(words)

    def go(*words):
        calls.clear()
        monkeypatch.setattr(sys, "argv", ["run.py", *words])
        with pytest.raises(SystemExit) as stop:
            module.main()
        assert stop.value.code == [str(module.PROGRAMS / words[0]), *words[1:]]
        return calls[1:]

    monkeypatch.setattr(os, "execv", start)
    module.go = go
    return module


def test_it_installs_only_what_is_missing(script):
    assert script.go("frpbook", "-p", "b=5 m") == ["."]
    assert script.go("frpbook") == []
    assert script.go("pytest") == [".[dev]"]
    assert script.go("frpbook") == []
    (script.ROOT / "pyproject.toml").write_text("changed")
    assert script.go("frpbook") == ["."]


@pytest.mark.parametrize("change", [("version = 3.", "version = 3.9"), ("home = ", "home = /gone")])
def test_an_upgrade_of_python_rebuilds_the_environment(script, change):
    script.go("frpbook")
    config, old = script.HOME / "pyvenv.cfg", script.HOME / "old package"
    config.write_text(config.read_text("utf-8").replace(*change), "utf-8")
    old.touch()
    assert script.go("frpbook") == ["."] and not old.exists()
    assert script.go("frpbook") == []


def test_a_failed_installation_is_tried_again(script, monkeypatch):
    with monkeypatch.context() as offline:
        offline.setattr(script, "succeeds", lambda *_: False)
        offline.setattr(sys, "argv", ["run.py", "frpbook"])
        with pytest.raises(SystemExit, match="Check the network"):
            script.main()
    assert script.go("frpbook") == ["."]


def test_ctrl_c_lets_the_command_tidy_up():
    child = (
        "import sys, time\ntry:\n    print('on', flush=True); time.sleep(600)\n"
        "except KeyboardInterrupt:\n    time.sleep(0.5); print('tidy'); sys.exit(130)"
    )
    parent = f"import run, sys; sys.exit(run.wait_for(sys.executable, '-c', {child!r}))"
    with subprocess.Popen(
        [sys.executable, "-B", "-c", parent],
        cwd=ROOT,
        stdout=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as run:
        assert run.stdout.readline() == b"on\n"
        os.killpg(run.pid, signal.SIGINT)  # a console sends it to both
        assert (run.stdout.read(), run.wait()) == (b"tidy\n", 130)
