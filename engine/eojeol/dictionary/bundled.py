"""The packs that ship with eojeol: where they are, how they are built, and whether they are stale."""

import zlib
from functools import cache
from pathlib import Path

from eojeol.dictionary.pack import Pack
from eojeol.errors import PackError

KOREAN = "ko"
BUNDLED = (KOREAN, "kana-hangul")
PACKS = Path(__file__).resolve().parents[1] / "packs"
SOURCES = Path(__file__).resolve().parents[3] / "dictionaries"
"""Exists only in a checkout."""


@cache
def open_bundled(name: str) -> Pack:
    in_checkout = (SOURCES / name).is_dir() and (SOURCES.parent / "hatch_build.py").exists()
    if in_checkout and not is_current(name):
        raise PackError(
            f"the {name} dictionary is older than its sources; run `make dictionary` in {SOURCES.parent}"
        )
    return Pack(PACKS / name)


def build_stale() -> None:
    for name in BUNDLED:
        if not is_current(name):
            _build(name)


def _build(name: str) -> None:
    stamp = _stamp(name)
    if name == KOREAN:
        from eojeol.dictionary.compiler import compile_korean

        compile_korean(SOURCES / name, PACKS / name)
    else:
        from eojeol.dictionary.formats import build_pack

        build_pack(SOURCES / name, PACKS / name)
    (PACKS / name / "stamp").write_text(stamp, encoding="ascii")


def is_current(name: str) -> bool:
    try:
        return (PACKS / name / "stamp").read_text("ascii") == _stamp(name)
    except OSError:
        return False


def _stamp(name: str) -> str:
    """A checksum of the sources and the compiler. Unlike their times, it survives a switch of branch."""
    checksum = 0
    for path in sorted([*(SOURCES / name).rglob("*"), *Path(__file__).parent.rglob("*.py")]):
        if path.is_file() and path.suffix != ".md" and "tools" not in path.parts[len(SOURCES.parts) :]:
            checksum = zlib.crc32(path.read_bytes(), checksum)
    return f"{checksum:08x}"
