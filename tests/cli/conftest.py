"""Runs the installed commands as real processes, in a folder and with a personal folder of their own."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pexpect
import pytest


class Shell:
    def __init__(self, folder, home):
        self.folder = folder
        self.personal = home / "eojeol"
        inherited = {
            name: value for name, value in os.environ.items() if name not in ("NO_COLOR", "PYTHONUNBUFFERED")
        }
        path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
        self.env = inherited | {"PATH": path, "XDG_CONFIG_HOME": str(home), "TERM": "xterm"}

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
            command, cwd=self.folder / cwd, env=self.env | env, capture_output=True, **source
        )
        done.out, done.err = done.stdout.decode(errors="replace"), done.stderr.decode()
        return done

    def start(self, *command, **options):
        pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
        return subprocess.Popen(command, cwd=self.folder, env=self.env, **pipes, **options)

    def terminal(self, program, *arguments, **env):
        options = {"cwd": self.folder, "env": self.env | env, "encoding": "utf-8", "timeout": 120}
        return pexpect.spawn(program, list(arguments), **options)

    def findings(self, *arguments, **options):
        done = self.run("eojeol", "check", "--format", "json", *arguments, **options)
        assert done.returncode in (0, 1), done.err
        return [json.loads(line) for line in done.out.splitlines()]

    def paths(self, *arguments, **options):
        return [finding["path"] for finding in self.findings(*arguments, **options)]


@pytest.fixture
def shell(tmp_path):
    (tmp_path / "project").mkdir()
    return Shell(tmp_path / "project", tmp_path / "home")
