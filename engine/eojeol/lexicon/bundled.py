"""The packs that ship with eojeol: where they are, and whether they are stale or damaged."""

import json
import zlib
from collections.abc import Callable, Mapping
from functools import cache
from pathlib import Path
from typing import TypeVar, cast

from eojeol.errors import Bilingual, PackError
from eojeol.lexicon.manifest import MANIFEST, checksum_of_the_rest, checksums_of, read_checksums, vet
from eojeol.lexicon.pack import HEADER, Pack
from eojeol.lexicon.tries import map_file

KOREAN = "ko"
BUNDLED = (KOREAN, "kana-hangul")
PACKS = Path(__file__).resolve().parents[1] / "packs"
SOURCES = Path(__file__).resolve().parents[3] / "dictionaries"
"""Exists only in a checkout."""
MODELS = "models"
AS_THEY_ARE = (MODELS, "rules", "scoring")
"""The folders of the Korean sources that are read at run time, and not compiled."""
PREPARED = f"{KOREAN}-prepared"
"""The folder that holds what each start would otherwise work out from the rules."""
OTHER_COPY_FILES = ("surfaces.marisa", "analyses.marisa")
OTHER_COPY_ARRAYS = ("first_entry", "entries", "shapes", "first_surface", "surface_keys")
"""The Korean pack has its entries twice, and checking reads only the flat trie. These arrays come first in
their file, and are read only through those tries."""
FOR_CHECKING = f"{KOREAN}-for-checking"
"""In the manifest: the rest of that pack."""
_T = TypeVar("_T")
_INSTALL_AGAIN = Bilingual("install eojeol again", "eojeol을 다시 설치해 주세요")
_BUILD_AGAIN = Bilingual(
    "delete its folder, and run `make dictionary`", "그 폴더를 지우고 `make dictionary`를 실행해 주세요"
)
_COMPILED_BY = {
    KOREAN: (
        "compiler/*.py",
        "hangul.py",
        "lexicon/flat_layout.py",
        "lexicon/flat_trie.py",
        "lexicon/pack_writer.py",
        "lexicon/alternations.py",
        "lexicon/connections.py",
        "lexicon/grammar.py",
        "model/syllables.py",
    ),
    "kana-hangul": ("lexicon/pack_writer.py", "interop/formats/mecab*.py"),
    PREPARED: ("compiler/prepared.py", "checks/rules/*.py", "lexicon/*source.py", "rules.py"),
}


@cache
def open_bundled(name: str) -> Pack:
    if not is_checkout():
        return _installed_korean() if name == KOREAN else Pack(_installed(name))
    if not is_current(name):
        raise PackError(
            f"the {name} dictionary is older than its sources; run `make dictionary` in {SOURCES.parent}"
        )
    vet(PACKS / name, read_checksums(PACKS / name / HEADER, "checksums", _BUILD_AGAIN), _BUILD_AGAIN)
    return Pack(PACKS / name)


def data_folder(name: str) -> Path:
    """One of `AS_THEY_ARE`. A checkout reads it where it is edited, and a wheel holds a copy."""
    return SOURCES / KOREAN / name if is_checkout() else _installed(f"{KOREAN}-{name}")


def model_path(name: str) -> Path:
    """An installation vets each when it is first wanted, since they are large and a short text needs few."""
    if is_checkout():
        return data_folder(MODELS) / name
    folder = PACKS / f"{KOREAN}-{MODELS}"
    checksums = _checksums(folder.name)
    vet(folder, {name: checksums[name]} if name in checksums else {}, _INSTALL_AGAIN)
    return folder / name


def prepared(make: Callable[[], _T]) -> _T:
    """What `make` gives, as `compiler/prepared.py` stored it. An edit to a rule needs no new build."""
    if is_checkout() and not is_current(PREPARED):
        return make()
    folder = PACKS / PREPARED if is_checkout() else _installed(PREPARED)
    return cast("_T", json.loads((folder / f"{make.__name__}.json").read_bytes()))


def _installed_korean() -> Pack:
    """Its other copy is over half of it, and is vetted only if it is read."""

    def load(path: Path) -> memoryview:
        return map_file(_installed(KOREAN) / path.name if path.name in OTHER_COPY_FILES else path)

    vet(PACKS / KOREAN, _checksums(FOR_CHECKING), _INSTALL_AGAIN)
    return Pack(PACKS / KOREAN, load=load)


@cache
def _installed(name: str) -> Path:
    vet(PACKS / name, _checksums(name), _INSTALL_AGAIN)
    return PACKS / name


def _checksums(folder: str) -> Mapping[str, int]:
    return read_checksums(PACKS / MANIFEST, folder, _INSTALL_AGAIN)


def manifest() -> dict[str, dict[str, int]]:
    """For a wheel that is made of this checkout. Its code is listed so that it names the whole build."""
    folders = {name: PACKS / name for name in (*BUNDLED, PREPARED)}
    folders |= {f"{KOREAN}-{name}": data_folder(name) for name in AS_THEY_ARE}
    code = [path for path in PACKS.parent.rglob("*") if path.suffix in (".py", ".pyx", ".pxd", ".h")]
    return {
        "code": checksums_of(PACKS.parent, code),
        **{name: checksums_of(folder, folder.rglob("[!.]*")) for name, folder in folders.items()},
        FOR_CHECKING: _checksums_for_checking(PACKS / KOREAN),
    }


def _checksums_for_checking(folder: Path) -> dict[str, int]:
    places = json.loads((folder / HEADER).read_bytes())["arrays"]
    start = min(place[1] for name, place in places.items() if name not in OTHER_COPY_ARRAYS)
    whole = [path for path in folder.iterdir() if path.name not in (*OTHER_COPY_FILES, "arrays.bin")]
    return checksums_of(folder, whole) | checksum_of_the_rest(folder / "arrays.bin", start)


@cache
def is_checkout() -> bool:
    return (SOURCES / KOREAN).is_dir() and (SOURCES.parent / "hatch_build.py").exists()


def is_current(name: str) -> bool:
    try:
        return (PACKS / name / "stamp").read_text("ascii") == stamp_of(name)
    except OSError:
        return False


def stamp_of(name: str) -> str:
    """A checksum of the sources and the compiler. Unlike their times, it survives a switch of branch."""
    checksum = 0
    code = [path for pattern in _COMPILED_BY[name] for path in PACKS.parent.glob(pattern)]
    for path in (*sorted(_sources_of(name)), *sorted(code)):
        checksum = zlib.crc32(path.name.encode() + path.read_bytes(), checksum)
    return f"{checksum:08x}"


def _sources_of(name: str) -> list[Path]:
    if name == PREPARED:
        return [*data_folder("rules").glob("*.toml"), *data_folder("rules").glob("*/*.txt")]
    parts = [path for path in (SOURCES / name).iterdir() if path.name not in ("tools", *AS_THEY_ARE)]
    files = [path for part in parts for path in (part, *part.rglob("*"))]
    return [path for path in files if path.is_file() and path.suffix != ".md"]
