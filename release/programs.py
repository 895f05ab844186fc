"""Programs that the tests need and Debian 12 lacks: conda-forge's, or with no micromamba those on PATH.

`python -m release.programs NAME` prints the folder that the program is in.
"""

import re
import shutil
import sys
from pathlib import Path
from typing import NamedTuple

from release.steps import BuildError, run, step


class _Program(NamedTuple):
    package: str
    wanted: str
    version_pattern: str


_PROGRAMS = {
    "actionlint": _Program("actionlint=1.7", "actionlint", ""),
    # code-server runs on one major version only.
    "node": _Program("nodejs=24", "Node.js 24", r"v24\."),
    # The oldest that the snippet is for.
    "nvim": _Program("nvim=0.11", "Neovim 0.11 or later", r"NVIM v(?!0\.(\d|10)\.)"),
}


def has_micromamba() -> bool:
    return shutil.which("micromamba") is not None


def install_from_conda_forge(folder: Path, package: str, *options: str) -> None:
    channel = ("--channel", "conda-forge", "--override-channels")
    run("micromamba", "create", "--yes", "--prefix", folder, *channel, *options, package)


def python_from_conda_forge(version: str) -> Path | None:
    if not has_micromamba():
        return None
    package = f"python={version}"
    folder = step(f"python-{version}", [package], lambda folder: install_from_conda_forge(folder, package))
    return folder / "bin/python"


def find_program(name: str) -> Path:
    package, wanted, version_pattern = _PROGRAMS[name]
    # On Windows, a package's programs need an activated environment.
    if has_micromamba() and sys.platform != "win32":
        return step(name, [package], lambda folder: install_from_conda_forge(folder, package)) / "bin" / name
    found = shutil.which(name)
    if found is None or not re.match(version_pattern, run(found, "--version")):
        raise BuildError(f"This needs {wanted} on PATH, or micromamba to install it from conda-forge.")
    return Path(found)


if __name__ == "__main__":
    try:
        print(find_program(sys.argv[1]).parent)
    except BuildError as error:
        sys.exit(str(error))
