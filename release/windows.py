"""The Windows bundle: the embeddable CPython, the package, and a launcher for each command.

Nothing here runs a Windows program, so any platform can build it.
"""

import io
import os
import shutil
import sys
import zipfile
from importlib import resources
from pathlib import Path

from release import licences, windows_modules, windows_python
from release.bundle import THIS_PLATFORM, WINDOWS, Bundle
from release.interpreters import THIS_VERSION, find_python
from release.project import COMMANDS, DEPENDENCIES
from release.steps import pip, result_of, run, step
from release.wheels import native_wheel, pure_wheel

SITE = Path("Lib", "site-packages")
# Python does without these. With _wmi, asking for the platform's name would query a service.
_UNUSED = ("libssl*", "libcrypto*", "_ssl.pyd", "_hashlib.pyd", "*sqlite3*", "_wmi.pyd")
# Later ones call crealf, which Wine 8 lacks, and what is released should be what is tested.
_NUMPY = "numpy==2.2.1"
_WARNING = "This build holds conda-forge's Python, not python.org's. It is for tests: do not give it away.\n"


def windows_bundle(official_python: Path | None) -> Bundle:
    """With python.org's archive, a bundle to release. Without it, one for tests only."""
    python = windows_python.official(official_python) if official_python else windows_python.for_tests()
    is_native = (THIS_PLATFORM, THIS_VERSION) == (WINDOWS, windows_python.VERSION)
    wheel = native_wheel() if is_native else pure_wheel()
    modules = None if is_native else _cross_compiled(python)
    dependencies = libraries("windows-libraries", [*DEPENDENCIES, _NUMPY])

    def fill(folder: Path) -> None:
        home = folder / "python"
        shutil.copytree(python, home, ignore=shutil.ignore_patterns(*_UNUSED))
        shutil.copytree(dependencies, home / SITE)
        shutil.unpack_archive(wheel, home / SITE, "zip")
        if modules:
            shutil.copytree(modules, home / SITE, dirs_exist_ok=True)
        _compile(*(home / SITE / package for package in ("eojeol", "eojeol_ls", "eojeol_web")))
        # With this file, Python ignores the registry, PYTHONPATH and any other Python's packages.
        (paths,) = home.glob("python*._pth")
        paths.write_text(f"{paths.stem}.zip\n.\n{SITE.as_posix()}\n", "ascii")
        write_launchers(folder, r"python\python.exe")
        tools = [licences.installed("mypy")] if is_native or modules else []
        others = [windows_modules.RUNTIME_LICENCE] if modules else []
        licences.gather(folder, home / SITE, home / "LICENSE.txt", tools=tools, others=others)
        if not official_python:
            (folder / "TEST-ONLY.txt").write_text(_WARNING, "ascii")

    parts = filter(None, (python, wheel.parent, dependencies, modules))
    inputs = [Path(__file__), *licences.INPUTS, *map(result_of, parts)]
    name = "bundle-windows" if official_python else "bundle-windows-for-tests"
    return Bundle(step(name, inputs, fill), WINDOWS, is_for_tests_only=not official_python)


def _cross_compiled(python: Path) -> Path | None:
    if os.environ.get("EOJEOL_PURE"):
        return None
    if missing := windows_modules.missing_tools():
        print(f"With no {' or '.join(missing)} here, the Windows build is not compiled.", file=sys.stderr)
        return None
    return windows_modules.cross_compiled(python)


def libraries(name: str, requirements: list[str]) -> Path:
    """A folder with these packages as built for Windows."""

    def fill(folder: Path) -> None:
        target = ("--platform=win_amd64", f"--python-version={windows_python.VERSION}", "--only-binary=:all:")
        pip("install", "--no-compile", "--target", folder, *target, *requirements)
        # The scripts in bin/ name the Python that installed them.
        for unused in [folder / "bin", *folder.glob("numpy/**/tests")]:
            shutil.rmtree(unused, ignore_errors=True)
        # This is for Python 2, and does not compile.
        (folder / "olefile/olefile2.py").unlink(missing_ok=True)
        _compile(folder)

    return step(name, [Path(__file__), *requirements], fill)


def write_launchers(folder: Path, python: str) -> None:
    """An .exe for each command, of the kind that pip writes. `python` counts from `folder`."""
    launcher = resources.files("distlib").joinpath("t64.exe").read_bytes()
    for command, entry_point in COMMANDS.items():
        module, function = entry_point.split(":")
        script = io.BytesIO()
        with zipfile.ZipFile(script, "w") as archive:
            code = f"import sys\nfrom {module} import {function}\nsys.exit({function}())\n"
            archive.writestr(zipfile.ZipInfo("__main__.py"), code)
        shebang = f"#!<launcher_dir>\\{python}\n".encode()
        (folder / f"{command}.exe").write_bytes(launcher + shebang + script.getvalue())


def _compile(*folders: Path) -> None:
    """Spares the first start the compiling, and every start where the folder cannot be written."""
    if (python := find_python(windows_python.VERSION)) is None:
        print(f"With no Python {windows_python.VERSION} here, the first start is slower.", file=sys.stderr)
        return
    for folder in folders:
        # Unpacking gives the sources new times, by which Python would take the bytecode for stale.
        options = ("-q", "--invalidation-mode=unchecked-hash", "-s", folder.parent)
        run(python, "-m", "compileall", *options, folder)
