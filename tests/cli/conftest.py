"""Runs the installed commands as real processes, in a folder and with a personal folder of their own."""

import json
import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

# With no bytecode, each of the many processes would spend most of its time compiling.
_NOT_INHERITED = ("NO_COLOR", "EOJEOL_NO_CACHE", "GIT", "PYTHONDONTWRITEBYTECODE")


def _hear_signals():
    """A shell that runs the tests in the background, or under nohup, hands these down ignored."""
    for number in (signal.SIGINT, signal.SIGHUP):
        signal.signal(number, signal.SIG_DFL)


class Shell:
    def __init__(self, folder, home):
        self.folder = folder
        self.personal = home / "eojeol"
        inherited = {name: value for name, value in os.environ.items() if not name.startswith(_NOT_INHERITED)}
        path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
        self.cache = home / "cache"
        self.env = inherited | {
            "PATH": path,
            "XDG_CONFIG_HOME": str(home),
            "EOJEOL_CACHE_DIR": str(self.cache),
            "GIT_CONFIG_GLOBAL": os.devnull,
            "TERM": "xterm",
        }

    def speak_english(self):
        self.personal.mkdir(parents=True, exist_ok=True)
        (self.personal / "config.toml").write_text('language = "en"\n')

    @staticmethod
    def need(program):
        if shutil.which(program):
            return
        if os.environ.get("CI") == "true" and sys.platform == "linux":
            pytest.fail(f"{program} is not installed")
        pytest.skip(f"{program} is not installed")

    @staticmethod
    def need_posix(what):
        if os.name != "posix":
            pytest.skip(f"Windows has no {what}")

    def git(self, *arguments, **options):
        self.need("git")
        done = self.run(
            "git", "-c", "user.name=test", "-c", "user.email=test@example.com", *arguments, **options
        )
        assert done.returncode == 0, done.err
        return done.out

    def commit(self):
        self.git("init", "-q", "-b", "main")
        self.git("add", "-A")
        self.git("commit", "-q", "-m", "change")

    def check(self, *arguments, **options):
        return self.run("eojeol", "check", *arguments, **options)

    def python(self, script, *arguments, **options):
        """Runs a script that is kept outside the project."""
        path = self.folder.parent / "script.py"
        path.write_text(script, encoding="utf-8")
        return self.run(sys.executable, path, *arguments, **options)

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    def read(self, name):
        return (self.folder / name).read_bytes().decode()

    def run(self, *command, stdin=None, cwd=".", **env):
        source = {"stdin": subprocess.DEVNULL} if stdin is None else {"input": stdin}
        if isinstance(stdin, str):
            source["input"] = stdin.encode()
        done = subprocess.run(
            self._located(command), cwd=self.folder / cwd, env=self.env | env, capture_output=True, **source
        )
        done.out, done.err = done.stdout.decode(errors="replace"), done.stderr.decode()
        return done

    def start(self, *command, **options):
        pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
        return subprocess.Popen(self._located(command), cwd=self.folder, env=self.env, **pipes | options)

    def start_interruptible(self, *command):
        """In a process group of its own, which a test can send Ctrl-C."""
        return self.start(*command, start_new_session=True, preexec_fn=_hear_signals)

    def _located(self, command):
        """Windows does not look on the PATH that a new process is given."""
        return [shutil.which(command[0], path=self.env["PATH"]) or command[0], *command[1:]]

    def terminal(self, program, *arguments, **env):
        self.need_posix("pseudo-terminal")
        import pexpect

        options = {"cwd": self.folder, "env": self.env | env, "encoding": "utf-8", "timeout": 120}
        return pexpect.spawn(program, list(arguments), preexec_fn=_hear_signals, **options)

    def findings(self, *arguments, **options):
        done = self.check("--format", "json", *arguments, **options)
        assert done.returncode in (0, 1), done.err
        return [json.loads(line) for line in done.out.splitlines()]

    def paths(self, *arguments, **options):
        return [finding["path"].replace(os.sep, "/") for finding in self.findings(*arguments, **options)]


@pytest.fixture
def shell(tmp_path):
    (tmp_path / "project").mkdir()
    return Shell(tmp_path / "project", tmp_path / "home")


@pytest.fixture
def here(shell, monkeypatch, capsys):
    """The same shell in English, whose `eojeol check` runs in this process. It takes no standard input."""
    from eojeol.cli.main import main

    def check(*arguments, cwd="."):
        with monkeypatch.context() as patch:
            patch.setattr(os, "environ", dict(shell.env))
            patch.chdir(shell.folder / cwd)
            status = main(["check", "--jobs=1", *arguments])
        out, err = capsys.readouterr()
        return SimpleNamespace(returncode=status, out=out, err=err)

    shell.speak_english()
    shell.check = check
    return shell
