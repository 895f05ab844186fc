"""The bundle for Linux and macOS: the wheel and this machine's Python, frozen by PyInstaller."""

import ast
import json
import shutil
import sys
import sysconfig
import tempfile
from collections.abc import Iterator
from pathlib import Path

from release import licences
from release.bundle import THIS_PLATFORM, Bundle
from release.interpreters import make_venv
from release.project import COMMANDS
from release.steps import BuildError, pip, result_of, run, step
from release.wheels import native_wheel

_PYINSTALLER = "pyinstaller==6.22.3"
_PACKAGES = ("eojeol", "eojeol_ls", "eojeol_web")
_LAZY_LIBRARIES = ("attr", "attrs")
"""These too import their own modules by name."""
_SPEC = Path(__file__).with_name("frozen.spec")
_ENTRY = Path(__file__).with_name("frozen_entry.py")


def frozen_bundle() -> Bundle:
    wheel = native_wheel()
    freezer = step("pyinstaller", [_PYINSTALLER, sys.version], _install_pyinstaller)

    def fill(folder: Path) -> None:
        with tempfile.TemporaryDirectory() as name:
            scratch, site = Path(name), Path(name, "site")
            pip("install", "--no-compile", "--target", site, wheel)
            _freeze(freezer / "bin/python", site, scratch)
            # A .vsix cannot hold a symbolic link, so these are followed.
            shutil.copytree(scratch / "dist/eojeol", folder, dirs_exist_ok=True)
            system_libraries = json.loads((scratch / "system-libraries.json").read_text("utf-8"))
            licences.gather(
                folder,
                site,
                Path(sysconfig.get_path("stdlib"), "LICENSE.txt"),
                tools=[licences.installed("pyinstaller", freezer), licences.installed("mypy")],
                others=licences.of_system_libraries(system_libraries),
            )
            _check_every_module_is_there(site, folder / "_internal")
        # The program is small, and goes by its own name to tell which command it is.
        for command in COMMANDS.keys() - {"eojeol"}:
            shutil.copy(folder / "eojeol", folder / command)

    inputs = [Path(__file__), _SPEC, _ENTRY, *licences.INPUTS, result_of(wheel.parent), result_of(freezer)]
    return Bundle(step("bundle-frozen", inputs, fill), THIS_PLATFORM)


def _install_pyinstaller(folder: Path) -> None:
    # An environment of its own, since PyInstaller takes along any optional import that it can find.
    pip("install", _PYINSTALLER, python=make_venv(folder))


def _freeze(python: Path, site: Path, scratch: Path) -> None:
    # Our modules are imported by name when needed, and a compiled one hides its own imports.
    imports = {name for module, source in _modules(site) for name in (module, *_imports(source))}
    imports |= {module for module, _ in _modules(site, _LAZY_LIBRARIES)}
    plan = {"entry": str(_ENTRY), "site": str(site), "imports": sorted(imports)}
    (scratch / "plan.json").write_text(json.dumps(plan), "utf-8")
    run(python, "-m", "PyInstaller", "--log-level=WARN", _SPEC, folder=scratch, env={"PYTHONPATH": str(site)})


def _modules(site: Path, packages: tuple[str, ...] = _PACKAGES) -> Iterator[tuple[str, Path]]:
    for package in packages:
        for file in (site / package).rglob("*"):
            if file.suffix in (".py", ".so") and file.stem != "__main__":
                parts = (*file.relative_to(site).parent.parts, file.name.partition(".")[0])
                yield ".".join(parts).removesuffix(".__init__"), file


def _imports(file: Path) -> Iterator[str]:
    for node in ast.walk(ast.parse(file.read_bytes() if file.suffix == ".py" else "")):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.module:
            yield node.module
            # Any of these names may be a submodule. PyInstaller passes over those that are not.
            if node.module.partition(".")[0] not in _PACKAGES:
                yield from (f"{node.module}.{alias.name}" for alias in node.names if alias.name.islower())


def _check_every_module_is_there(site: Path, frozen: Path) -> None:
    for module, file in _modules(site):
        place = frozen / file.relative_to(site)
        if not any(place.parent.glob(f"{file.name.partition('.')[0]}.*")):
            raise BuildError(f"PyInstaller left out {module}")
