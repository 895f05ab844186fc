"""The embeddable CPython that a Windows build holds.

A release takes python.org's archive, which the caller downloads. Without it, tests take conda-forge's build.
"""

import os
import shutil
import tempfile
from pathlib import Path

from release.interpreters import find_python
from release.programs import has_micromamba, install_from_conda_forge
from release.steps import BuildError, result_of, run, sha256, step

VERSION = "3.13"
URL = "https://www.python.org/ftp/python/3.13.2/python-3.13.2-embed-amd64.zip"
# As several unrelated public projects pin it. It has not been compared with a download from python.org.
_SHA256 = "1e803610b140cbf69dfa2ceaaeb39651bef75a239c381289e827c30862a27b93"
_NOT_IN_THE_STANDARD_LIBRARY_ZIP = (
    *("__pycache__", "site-packages", "test"),
    *("ensurepip", "idlelib", "tkinter", "turtle*", "venv"),
)
_BINARIES = (
    *("python.exe", "python3*.dll", "vcruntime140.dll", "vcruntime140_1.dll", "DLLs/*.pyd"),
    # python.org links these in, or has them under other names.
    "zlib.dll",
    *(f"Library/bin/{name}*.dll" for name in ("ffi", "libbz2", "libexpat", "liblzma", "libmpdec")),
)


def named_archive() -> Path | None:
    """The file that $WINDOWS_PYTHON names."""
    name = os.environ.get("WINDOWS_PYTHON")
    return Path(name).absolute() if name else None


def official(archive: Path) -> Path:
    """A folder with the contents of `archive`, which must be the file at `URL`."""
    if not archive.is_file():
        raise BuildError(f"{archive} is not a file; download {URL}")
    if (found := sha256(archive)) != _SHA256:
        raise BuildError(f"{archive} is not {URL}: its SHA-256 is {found}, and should be {_SHA256}")
    return step("windows-python", [_SHA256], lambda folder: shutil.unpack_archive(archive, folder, "zip"))


def for_tests() -> Path:
    """A folder with conda-forge's build, laid out as python.org's archive is.

    It has no checksum, and its libraries come without their licences, so it may not be given to users.
    """
    prefix = from_conda_forge()

    def fill(folder: Path) -> None:
        for file in (file for pattern in _BINARIES for file in prefix.glob(pattern)):
            shutil.copy(file, folder)
        shutil.copy(prefix / "LICENSE_PYTHON.txt", folder / "LICENSE.txt")
        stem = folder / f"python{VERSION.replace('.', '')}"
        stem.with_suffix("._pth").touch()
        with tempfile.TemporaryDirectory() as scratch:
            library = Path(scratch, "library")
            unwanted = shutil.ignore_patterns(*_NOT_IN_THE_STANDARD_LIBRARY_ZIP)
            shutil.copytree(prefix / "Lib", library, ignore=unwanted)
            # Python caches no bytecode for a zip, and looks for it beside the source.
            if python := find_python(VERSION):
                options = ("-q", "-b", "--invalidation-mode=unchecked-hash", "-s", library)
                run(python, "-m", "compileall", *options, library)
            shutil.make_archive(str(stem), "zip", library)

    return step("windows-python-for-tests", [Path(__file__), result_of(prefix)], fill)


def from_conda_forge() -> Path:
    """conda-forge's whole Python for Windows. Unlike python.org's archive, it has the C headers."""

    def fill(folder: Path) -> None:
        if not has_micromamba():
            raise BuildError(f"Set WINDOWS_PYTHON to a download of {URL}, or for tests install micromamba.")
        install_from_conda_forge(folder, f"python={VERSION}", "--platform", "win-64")

    return step("windows-python-conda-forge", [VERSION], fill)
