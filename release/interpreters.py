"""Finds the Pythons that this machine has."""

import os
import shutil
import sys
from functools import cache
from pathlib import Path

from release.steps import BuildError, run

THIS_VERSION = f"{sys.version_info.major}.{sys.version_info.minor}"


@cache
def find_python(version: str) -> Path | None:
    """CPython of a version such as 3.12: this one, one that pyenv has, or one on PATH."""
    if version == THIS_VERSION:
        return Path(sys.executable)
    pyenv = Path(os.environ.get("PYENV_ROOT") or Path.home() / ".pyenv")
    places = [
        *sorted(pyenv.glob(f"versions/{version}.*/bin/python")),
        shutil.which(f"python{version}"),
        *(shutil.which("python", path=folder) for folder in os.get_exec_path()),
    ]
    return next((Path(place) for place in places if place and _version_of(place) == version), None)


def _version_of(python: str | Path) -> str | None:
    # pyenv puts a shim on PATH even for a version that is not selected, and Debian ships ensurepip apart.
    try:
        return run(python, "-c", "import ensurepip, sysconfig; print(sysconfig.get_python_version())").strip()
    except BuildError:
        return None


def make_venv(folder: Path, python: str | Path = sys.executable) -> Path:
    """The Python of a new virtual environment in `folder`."""
    run(python, "-m", "venv", folder)
    return folder / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")
