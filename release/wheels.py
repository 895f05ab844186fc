"""The sdist, and the wheels. Those are built from the sdist, which shows that it is whole."""

import os
import shutil
import sys
import tarfile
import tempfile
from collections.abc import Callable
from pathlib import Path

from release.interpreters import THIS_VERSION, find_python, make_venv
from release.project import ROOT
from release.steps import BuildError, pip, result_of, run, step

_AUDITWHEEL = "auditwheel==6.8.2"
_MOST_WHEEL_BYTES = 60_000_000
_PACKS = Path("engine", "eojeol", "packs")
_SOURCES = ["engine", "server", "dictionaries", "pyproject.toml", "hatch_build.py", "README.md", "LICENSE"]
_HATCHLING = (sys.executable, "-m", "hatchling", "build")


def sdist() -> Path:
    run(sys.executable, "-m", "eojeol.compiler")
    folder = step(
        "sdist",
        [Path(__file__), *(ROOT / name for name in _SOURCES)],
        lambda folder: run(*_HATCHLING, "--target", "sdist", "--directory", folder),
    )
    return next(folder.glob("*.tar.gz"))


def pure_wheel() -> Path:
    """The wheel for every platform, with no compiled module."""

    def build(source: Path, folder: Path) -> None:
        run(*_HATCHLING, "--target", "wheel", "--directory", folder, folder=source, env={"EOJEOL_PURE": "1"})

    return _wheel("wheel-pure", build)


def compiled_wheel(version: str = THIS_VERSION) -> Path:
    """The wheel for this platform and one version of Python, with the hot modules compiled."""

    def build(source: Path, folder: Path) -> None:
        if (python := find_python(version)) is None:
            raise BuildError(f"Python {version} is not installed")
        # mypy sees through pip's isolation, so a package installed here would hide a missing requirement.
        bare = make_venv(source.with_name("venv"), python)
        command = (bare, "-m", "pip", "wheel", "--no-deps", "--wheel-dir", folder, source)
        env = {"EOJEOL_PURE": "", "EOJEOL_MUST_COMPILE": "1"}
        if sys.platform == "linux":
            # Python's own command for linking may write the builder's folders into each module.
            env["LDSHARED"] = f"{os.environ.get('CC', 'cc')} -shared"
        run(*command, env=env)

    wheel = _wheel(f"wheel-{version}", build)
    return _manylinux(wheel) if sys.platform == "linux" else wheel


def native_wheel() -> Path:
    """The wheel to bundle for this platform: the compiled one, unless EOJEOL_PURE is set."""
    return pure_wheel() if os.environ.get("EOJEOL_PURE") else compiled_wheel()


def _manylinux(wheel: Path) -> Path:
    """The wheel, tagged with the oldest glibc that it runs on. PyPI refuses a plain `linux` tag."""
    tools = step("auditwheel", [_AUDITWHEEL, sys.version], _install_auditwheel)
    # With no patcher, a module that needs a library which some Linux lacks fails the build.
    repair = (tools / "bin/auditwheel", "repair", "--patcher=none", wheel, "--wheel-dir")
    folder = step(f"{wheel.parent.name}-manylinux", [result_of(wheel.parent)], lambda to: run(*repair, to))
    return next(folder.glob("*.whl"))


def _install_auditwheel(folder: Path) -> None:
    pip("install", _AUDITWHEEL, python=make_venv(folder))


def _wheel(name: str, build: Callable[[Path, Path], None]) -> Path:
    archive = sdist()

    def fill(folder: Path) -> None:
        with tempfile.TemporaryDirectory() as scratch, tarfile.open(archive) as sources:
            sources.extractall(scratch, filter="data")
            (source,) = Path(scratch).iterdir()
            # The packs' stamps tell the build that they are of these very sources, so it keeps them.
            shutil.copytree(ROOT / _PACKS, source / _PACKS)
            build(source, folder)
        (wheel,) = folder.glob("*.whl")
        if (size := wheel.stat().st_size) > _MOST_WHEEL_BYTES:
            raise BuildError(f"{wheel.name} has {size:,} bytes, and may have {_MOST_WHEEL_BYTES:,}")

    return next(step(name, [result_of(archive.parent)], fill).glob("*.whl"))
