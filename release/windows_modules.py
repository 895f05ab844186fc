"""The hot modules for Windows, compiled on Linux by MinGW-w64.

The wheel's own build script does it: setuptools takes its compiler and its file names from the environment.
"""

import shutil
import sys
import tempfile
from pathlib import Path

from hatch_build import COMPILE, hot_modules

from release import windows_python
from release.interpreters import find_python, make_venv
from release.programs import has_micromamba, python_from_conda_forge
from release.project import BUILD_REQUIREMENTS, ROOT
from release.steps import BuildError, pip, result_of, run, step

_COMPILER = "x86_64-w64-mingw32-gcc"
RUNTIME_LICENCE = Path("/usr/share/doc/mingw-w64-common/copyright")
"""Of the start-up code and the mathematics that the compiler links in."""
_ABI = windows_python.VERSION.replace(".", "")
_ENVIRONMENT = {
    "CC": _COMPILER,
    # GCC cannot align the stack on Windows as AVX2's aligned moves need it.
    "CFLAGS": "-O2 -DNDEBUG -fwrapv -w -Wa,-muse-unaligned-vector-move",
    "CPPFLAGS": "",
    "LDSHARED": f"{_COMPILER} -shared -static-libgcc -s",
    "LDFLAGS": "",
    "SETUPTOOLS_EXT_SUFFIX": f".cp{_ABI}-win_amd64.pyd",
}


def missing_tools() -> list[str]:
    needs = {
        "Debian's gcc-mingw-w64-x86-64-win32": shutil.which(_COMPILER) and RUNTIME_LICENCE.exists(),
        "micromamba": has_micromamba(),
    }
    return [name for name, is_there in needs.items() if not is_there]


def cross_compiled(python: Path) -> Path:
    """A folder with eojeol/**/*.pyd, linked against the Windows Python in the folder `python`."""
    if missing := missing_tools():
        raise BuildError(f"Compiling for Windows needs {', '.join(missing)}")
    headers = windows_python.from_conda_forge()
    tools = step("windows-compilers", BUILD_REQUIREMENTS, _install_compilers)
    package = ROOT / "engine/eojeol"

    def fill(folder: Path) -> None:
        with tempfile.TemporaryDirectory() as name:
            scratch = Path(name)
            shutil.copytree(package, scratch / "eojeol", ignore=shutil.ignore_patterns("packs", "*.so"))
            (scratch / "setup.cfg").write_text(
                f"[build_ext]\ninclude_dirs={headers / 'include'}\n"
                f"library_dirs={python}\nlibraries=python{_ABI}\n",
                sys.getfilesystemencoding(),
            )
            arguments = ("--platform=win32", *hot_modules(ROOT))
            run(tools / "bin/python", "-c", COMPILE, *arguments, folder=scratch, env=_ENVIRONMENT)
            for module in scratch.glob("eojeol/**/*.pyd"):
                place = folder / module.relative_to(scratch)
                place.parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(module, place)

    # A compiled module also depends on the types of those that it imports.
    sources = sorted(file for file in package.rglob("*") if file.suffix in (".py", ".pxd", ".pyx", ".h"))
    files = [Path(__file__), *sources, *map(result_of, (python, headers, tools))]
    return step(f"{python.name}-modules", [COMPILE, *hot_modules(ROOT), *files], fill)


def _install_compilers(folder: Path) -> None:
    # mypyc writes C for the version of Python that runs it.
    python = find_python(windows_python.VERSION) or python_from_conda_forge(windows_python.VERSION)
    assert python is not None
    pip("install", *BUILD_REQUIREMENTS, python=make_venv(folder, python))
