"""Runs the steps of a build, each only when its inputs have changed."""

import hashlib
import os
import shutil
import subprocess
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping
from pathlib import Path

from filelock import FileLock

from release.project import BUILD, ROOT

_GENERATED_FOLDERS = {"__pycache__", "node_modules", "dist"}


class BuildError(Exception):
    """A build cannot go on. The message says why."""


def step(
    name: str, inputs: Iterable[Path | str], fill: Callable[[Path], object], *, within: Path = BUILD
) -> Path:
    """The folder NAME in build/ or `within`, which `fill` fills anew unless it did so from the same inputs.

    A path stands for the contents of that file or folder, and a string for itself.
    """
    folder, stamp = within / name, within / f"{name}.stamp"
    within.mkdir(parents=True, exist_ok=True)
    # `make -j` may ask for one step from two targets at once.
    with FileLock(within / f"{name}.lock"):
        wanted = _fingerprint(inputs)
        if not (folder.is_dir() and stamp.exists() and stamp.read_text("ascii") == wanted):
            print(f"Building {name}", file=sys.stderr, flush=True)
            stamp.unlink(missing_ok=True)
            if folder.exists():
                shutil.rmtree(folder)
            folder.mkdir()
            fill(folder)
            stamp.write_text(wanted, "ascii")
    return folder


def result_of(folder: Path) -> Path:
    """An input that changes whenever the step that filled `folder` has new inputs."""
    return folder.with_name(f"{folder.name}.stamp")


def run(*command: str | Path, folder: Path = ROOT, env: Mapping[str, str] | None = None) -> str:
    """The output of a command. It is shown only if the command fails."""
    try:
        done = subprocess.run(
            command,
            cwd=folder,
            env={**os.environ, **(env or {})},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
        )
    except FileNotFoundError:
        raise BuildError(f"{command[0]} is not installed") from None
    if done.returncode:
        raise BuildError(f"{' '.join(map(str, command))} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


def pip(*arguments: str | Path, python: str | Path = sys.executable) -> None:
    run(python, "-m", "pip", "--disable-pip-version-check", *arguments)


def sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _fingerprint(inputs: Iterable[Path | str]) -> str:
    digest = hashlib.sha256()
    for each in inputs:
        lines = [each] if isinstance(each, str) else [f"{file} {sha256(file)}" for file in files_in(each)]
        digest.update(repr(lines).encode())
    return digest.hexdigest()


def files_in(path: Path) -> Iterator[Path]:
    """The file itself, or those in the folder that no build has made."""
    if path.is_dir():
        for child in sorted(path.iterdir()):
            if child.name not in _GENERATED_FOLDERS and child.suffix != ".vsix":
                yield from files_in(child)
    elif path.exists():
        yield path
