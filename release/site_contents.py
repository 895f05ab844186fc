"""The files that the browser's Python gets. They are only those it needs, since each is a download."""

import io
import json
import shutil
import tempfile
import zipfile
from collections.abc import Callable
from pathlib import Path

from eojeol.lexicon.bundled import (
    AS_THEY_ARE,
    FOR_CHECKING,
    KOREAN,
    MODELS,
    OTHER_COPY_ARRAYS,
    OTHER_COPY_FILES,
    PACKS,
    PREPARED,
    data_folder,
    open_bundled,
)
from eojeol.lexicon.manifest import MANIFEST
from eojeol.lexicon.pack import HEADER
from release.project import ROOT
from release.site_toolchain import CACHE, PYTHON, WEB, libraries, marisa_trie, toolchain
from release.steps import result_of, run, sha256, step

Files = dict[str, bytes]
"""By their paths in Pyodide's file system."""

PYODIDE = WEB / "node_modules/pyodide"
_SITE_PACKAGES = f"/lib/python{PYTHON}/site-packages"
_PACKS = f"{_SITE_PACKAGES}/eojeol/packs"
# Names of files and folders, at any depth.
_UNUSED_STANDARD = """
    _pydatetime.py _pyio.py _pyrepl argparse.py bdb.py cmd.py configparser.py cProfile.py dbm doctest.py
    ftplib.py http imaplib.py mailbox.py multiprocessing optparse.py pdb.py pickletools.py plistlib.py
    poplib.py profile.py pstats.py pydoc.py pydoc_data smtplib.py socketserver.py sqlite3 statistics.py
    trace.py unittest wsgiref xmlrpc cp[5-8]??.py cp1???.py iso*.py koi8*.py mac_*.py
    email metadata dom sax etree handlers.py config.py request.py process.py
"""
_UNUSED_LIBRARIES = """
    bin *.dist-info *.pyi tests include *.a *_tests.*.so _simd.*.so lapack_lite.*.so _pyinstaller conftest.py
    ctypeslib distutils f2py fft ma polynomial random testing olefile2.py
"""
_UNUSED_OWN = "__pycache__ *.so *.pxd *.pyx *.h packs cli compiler interop page languagetool"


def runtime() -> Files:
    """Pyodide, with its standard library as bytecode, which starts in half the time."""

    def fill(folder: Path) -> None:
        with tempfile.TemporaryDirectory() as scratch:
            shutil.unpack_archive(PYODIDE / "python_stdlib.zip", scratch)
            _copy(Path(scratch), folder, without=_UNUSED_STANDARD)
        # Pyodide reads its own docstrings.
        _compile(folder / "_pyodide", folder / "pyodide", top=folder, docstrings=True)
        _compile(folder, top=folder, docstrings=False)

    compiled = _cached("stdlib", sha256(PYODIDE / "python_stdlib.zip"), fill)
    library = io.BytesIO()
    with zipfile.ZipFile(library, "w") as archive:
        for name, data in _files_in(compiled, "").items():
            archive.writestr(zipfile.ZipInfo(name[1:]), data)
    lock = json.loads((PYODIDE / "pyodide-lock.json").read_bytes()) | {"packages": {}}
    files = {name: (PYODIDE / name).read_bytes() for name in ("pyodide.asm.wasm", "pyodide.asm.mjs")}
    return files | {"python_stdlib.zip": library.getvalue(), "pyodide-lock.json": json.dumps(lock).encode()}


def dependencies() -> Files:
    def fill(folder: Path) -> None:
        _copy(libraries(), folder, without=_UNUSED_LIBRARIES)
        _compile(folder, top=folder, docstrings=False)

    files = _files_in(_cached("dependencies", sha256(result_of(libraries())), fill), _SITE_PACKAGES)
    return files | {f"{_SITE_PACKAGES}/marisa_trie.so": (marisa_trie() / "marisa_trie.so").read_bytes()}


def engine() -> Files:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        _copy(ROOT / "engine/eojeol", folder / "eojeol", without=_UNUSED_OWN)
        _copy(ROOT / "server/eojeol_web", folder / "eojeol_web", without=_UNUSED_OWN)
        shutil.copy(WEB / "site/in_browser.py", folder)
        # A dataclass with no docstring makes one up, slowly.
        _compile(folder, top=folder, docstrings=True)
        files = _files_in(folder, _SITE_PACKAGES)
    for name in AS_THEY_ARE:
        if name != MODELS:
            files |= _files_in(data_folder(name), f"{_PACKS}/{KOREAN}-{name}")
    files |= _files_in(PACKS / PREPARED, f"{_PACKS}/{PREPARED}")
    # The manifest lists no file: xz has checked them all, and doing so at each visit would only cost time.
    folders = [FOR_CHECKING, PREPARED, *(f"{KOREAN}-{name}" for name in AS_THEY_ARE)]
    return files | {f"{_PACKS}/{MANIFEST}": json.dumps({folder: {} for folder in folders}).encode()}


def models() -> Files:
    return _files_in(data_folder(MODELS), f"{_PACKS}/{KOREAN}-{MODELS}")


def dictionary() -> Files:
    folder = open_bundled(KOREAN).folder
    header = json.loads((folder / HEADER).read_bytes())
    whole, arrays = (folder / "arrays.bin").read_bytes(), bytearray()
    for name, (kind, start, end) in header["arrays"].items():
        arrays += bytes(-len(arrays) % 8)
        data = b"" if name in OTHER_COPY_ARRAYS else whole[start:end]
        header["arrays"][name] = kind, len(arrays), len(arrays) + len(data)
        arrays += data
    files = {name: (folder / name).read_bytes() for name in header["sizes"] if name not in OTHER_COPY_FILES}
    files["arrays.bin"] = bytes(arrays)
    header["sizes"] = {name: len(data) for name, data in files.items()}
    files[HEADER] = json.dumps(header).encode()
    return {f"{_PACKS}/{KOREAN}/{name}": data for name, data in files.items()}


def _cached(name: str, source: str, fill: Callable[[Path], None]) -> Path:
    return step(name, [source, sha256(Path(__file__))], fill, within=CACHE)


def _copy(source: Path, target: Path, *, without: str) -> None:
    shutil.copytree(source, target, ignore=shutil.ignore_patterns(*without.split()), dirs_exist_ok=True)


def _compile(*folders: Path, top: Path, docstrings: bool) -> None:
    """Puts bytecode in the place of the sources."""
    options = ("-q", "-b", "--invalidation-mode=unchecked-hash", "-o", "1" if docstrings else "2", "-s", top)
    run(toolchain() / "bin/python", "-m", "compileall", *options, *folders, env={"PYTHONHASHSEED": "0"})
    for source in [file for folder in folders for file in folder.rglob("*.py")]:
        source.unlink()


def _files_in(folder: Path, place: str) -> Files:
    files = (file for file in sorted(folder.rglob("*")) if file.is_file())
    return {f"{place}/{file.relative_to(folder).as_posix()}": file.read_bytes() for file in files}
