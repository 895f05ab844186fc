"""Gathers the licence of everything that a bundle holds."""

import re
import shutil
import sys
from collections.abc import Iterable, Iterator
from importlib import metadata
from pathlib import Path

from release.steps import BuildError, run

_KEPT_HERE = Path(__file__).with_name("licences")
INPUTS = (Path(__file__), _KEPT_HERE)
_LICENCE_FILE = re.compile(r"licen[cs]e|copying|notice|authors", re.IGNORECASE)
_INDEX = """\
eojeol's code is under Apache-2.0. Its Korean dictionary is under GPL-3.0-or-later, and the dictionary's
sources are in the sdist that comes with this release. Each folder here holds the licences of one part:

"""


def gather(
    bundle: Path,
    site: Path,
    python_licence: Path,
    *,
    tools: Iterable[metadata.Distribution] = (),
    others: Iterable[Path] = (),
) -> None:
    """Fills `bundle`/licences for Python, the packages in `site`, and the `tools` that leave code there.

    Each of `others` is one more licence, in a folder named for its part.
    """
    target = bundle / "licences"
    for package in [*metadata.distributions(path=[str(site)]), *tools]:
        _copy_licences(package, target / f"{package.name.replace('-', '_')}-{package.version}")
    for folder, file in [("Python", python_licence), *((file.parent.name, file) for file in others)]:
        (target / folder).mkdir(exist_ok=True)
        shutil.copyfile(file, target / folder / file.name)
    shutil.copytree(_KEPT_HERE, target, dirs_exist_ok=True)
    parts = sorted((folder.name for folder in target.iterdir()), key=str.lower)
    (target / "README.txt").write_text(_INDEX + "".join(f"  {part}\n" for part in parts), "utf-8")


def installed(name: str, venv: Path | None = None) -> metadata.Distribution:
    path = [str(site) for site in venv.glob("lib/*/site-packages")] if venv else sys.path
    return next(iter(metadata.distributions(name=name, path=path)))


def of_system_libraries(libraries: Iterable[str]) -> Iterator[Path]:
    """The copyright file of the Debian package that each library came in."""
    for library in libraries:
        try:
            # dpkg knows a file by one of /lib and /usr/lib only.
            owner = run("dpkg-query", "--search", f"*/{Path(library).name}").partition(":")[0]
        except BuildError:
            raise BuildError(f"{library} would be bundled, and its licence is not known") from None
        yield Path("/usr/share/doc", owner, "copyright")


def files_of(package: metadata.Distribution) -> list[metadata.PackagePath]:
    files = [
        file
        for file in package.files or ()
        if file.parts[0].endswith(".dist-info") and _LICENCE_FILE.search("/".join(file.parts[1:]))
    ]
    if not files:
        raise BuildError(f"{package.name} {package.version} comes with no licence, so it cannot be bundled")
    return files


def _copy_licences(package: metadata.Distribution, target: Path) -> None:
    for file in files_of(package):
        copy = target.joinpath(*(part for part in file.parts[1:] if part != "licenses"))
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(str(file.locate()), copy)
