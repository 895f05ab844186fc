"""Writes a pack, whole or not at all. `pack` describes the format."""

import json
import os
import shutil
import sys
import zlib
from array import array
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import accumulate, chain
from pathlib import Path
from typing import Any

import marisa_trie

from eojeol.errors import Bilingual, PackError
from eojeol.lexicon.pack import FORMAT, Entry


@dataclass(frozen=True)
class PackContents:
    entries: Sequence[Entry]
    followers: Sequence[Sequence[int]]
    """For each right class, the left classes that may follow it."""
    settings: Mapping[str, Any]
    enter_contexts: int = 1
    arrays: Mapping[str, "array[int]"] = field(default_factory=dict)
    """`join_costs`, if present, holds the connection costs: `[leave * enter_contexts + enter]`."""
    files: Mapping[str, bytes] = field(default_factory=dict)


def write_pack(folder: Path, contents: PackContents) -> None:
    """Build beside `folder` and swap it in, so that a failure leaves the old pack as it was."""
    folder = folder.resolve()
    if (
        folder.exists()
        and not (folder / "pack.json").exists()
        and (folder.is_file() or any(folder.iterdir()))
    ):
        cause = Bilingual(
            "it exists and is not a pack, so it is not overwritten",
            "팩이 아닌 것이 이미 있어서 덮어쓰지 않습니다",
        )
        raise PackError(cause.after(f"{folder}: "))
    folder.parent.mkdir(parents=True, exist_ok=True)
    # Not a temporary folder: on Windows, what is made inside one stays closed to all other users.
    scratch = folder.with_name(f".{folder.name}-{os.urandom(4).hex()}")
    scratch.mkdir()
    try:
        new, old = scratch / "new", scratch / "old"
        new.mkdir()
        _write_files(new, contents)
        if folder.exists():
            _move_aside(folder, old)
        try:
            new.rename(folder)
        except BaseException:
            if old.exists():
                shutil.move(old, folder)
            raise
    finally:
        shutil.rmtree(scratch, ignore_errors=True)


def _move_aside(folder: Path, to: Path) -> None:
    try:
        folder.rename(to)
    except PermissionError:
        cause = Bilingual(
            "the old pack cannot be replaced; close the programs that have it open",
            "이전 팩을 바꿀 수 없습니다. 이 팩을 열어 둔 프로그램을 닫아 주세요",
        )
        raise PackError(cause.after(f"{folder}: ")) from None


def _write_files(folder: Path, contents: PackContents) -> None:
    surfaces = marisa_trie.Trie({entry.surface for entry in contents.entries})
    analyses = marisa_trie.Trie({entry.analysis for entry in contents.entries})
    # marisa's own `save` takes the path for bytes, which on Windows fails for any name that is not ASCII.
    tries = {"surfaces.marisa": surfaces.tobytes(), "analyses.marisa": analyses.tobytes()}
    for name, data in {**tries, **contents.files}.items():
        (folder / name).write_bytes(data)

    by_surface: list[list[tuple[int, ...]]] = [[] for _ in range(len(surfaces))]
    by_analysis: list[dict[int, None]] = [{} for _ in range(len(analyses))]
    shapes: dict[tuple[int, ...], int] = {}
    for e in contents.entries:
        key, number = surfaces[e.surface], analyses[e.analysis]
        by_surface[key].append(
            (number, shapes.setdefault((e.left, e.right, e.enter, e.leave, e.cost, e.fault), len(shapes)))
        )
        by_analysis[number][key] = None
    arrays = {
        "first_entry": _offsets(by_surface),
        "entries": array("i", chain.from_iterable(chain.from_iterable(by_surface))),
        "shapes": array("i", chain.from_iterable(shapes)),
        "first_surface": _offsets(by_analysis),
        "surface_keys": array("i", chain.from_iterable(by_analysis)),
        "first_follower": _offsets(contents.followers),
        "followers": array("i", chain.from_iterable(contents.followers)),
        **contents.arrays,
    }
    header = {
        "format": FORMAT,
        "settings": contents.settings,
        "enter_contexts": contents.enter_contexts,
        "longest": max(map(len, surfaces), default=0),
        "arrays": _write_arrays(folder / "arrays.bin", arrays),
        "sizes": {path.name: path.stat().st_size for path in sorted(folder.iterdir())},
        "checksums": {path.name: zlib.crc32(path.read_bytes()) for path in sorted(folder.iterdir())},
    }
    (folder / "pack.json").write_text(json.dumps(header, ensure_ascii=False), encoding="utf-8")


def _offsets(rows: Iterable[Any]) -> "array[int]":
    return array("i", accumulate(map(len, rows), initial=0))


def _write_arrays(path: Path, arrays: Mapping[str, "array[int]"]) -> dict[str, tuple[str, int, int]]:
    places: dict[str, tuple[str, int, int]] = {}
    with open(path, "wb") as file:
        for name, values in arrays.items():
            if sys.byteorder == "big":
                values = values[:]
                values.byteswap()
            start = file.tell()
            values.tofile(file)
            places[name] = (values.typecode, start, file.tell())
            file.write(bytes(-file.tell() % 8))
    return places
