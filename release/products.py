"""What a release is made of, and the folder that it goes to."""

import shutil
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

from release.archives import archive
from release.bundle import THIS_PLATFORM, WINDOWS, Bundle
from release.extension import vsix
from release.frozen import frozen_bundle
from release.interpreters import find_python
from release.libreoffice import oxt
from release.project import PYTHON_VERSIONS
from release.steps import sha256
from release.wheels import compiled_wheel, pure_wheel, sdist
from release.windows import windows_bundle

CHECKSUMS = "SHA256SUMS"


def native_bundle(windows_python: Path | None = None) -> Bundle:
    return windows_bundle(windows_python) if THIS_PLATFORM == WINDOWS else frozen_bundle()


def native_products(windows_python: Path | None) -> Iterator[Path]:
    """What only a machine of this platform can build."""
    for version in PYTHON_VERSIONS:
        if find_python(version):
            yield compiled_wheel(version)
        else:
            print(f"Left out: the wheel for Python {version}, which is not installed.", file=sys.stderr)
    bundle = native_bundle(windows_python)
    yield from (archive(bundle), vsix(bundle))


def portable_products() -> Iterator[Path]:
    yield from (sdist(), pure_wheel(), vsix(None), oxt())


def windows_products(windows_python: Path | None) -> Iterator[Path]:
    bundle = windows_bundle(windows_python)
    yield from (archive(bundle), vsix(bundle))


def deliver(products: Iterable[Path], folder: Path) -> None:
    """Fills `folder` anew with these files and their checksums. What is for tests only goes apart."""
    built = list(dict.fromkeys(products))
    if folder.exists():
        shutil.rmtree(folder)
    folder.mkdir(parents=True)
    for product in built:
        place = folder / "test-only" if Bundle.TEST_ONLY in product.name else folder
        place.mkdir(exist_ok=True)
        shutil.copyfile(product, place / product.name)
        with open(place / CHECKSUMS, "a", encoding="ascii", newline="\n") as checksums:
            print(f"{sha256(product)}  {product.name}", file=checksums)
        print(f"{product.stat().st_size / 1e6:6.1f} MB  {(place / product.name).relative_to(folder.parent)}")
