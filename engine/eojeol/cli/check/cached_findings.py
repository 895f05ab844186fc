"""Keeps the findings of each text in the user's cache, so that an unchanged file is never checked twice."""

import json
import os
import sys
import zlib
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import fields
from functools import cache
from hashlib import blake2b
from typing import Any

import eojeol
from eojeol.cache import load, store
from eojeol.finding import Finding
from eojeol.lexicon.bundled import BUNDLED, PACKS, SOURCES, is_checkout
from eojeol.lexicon.manifest import MANIFEST

_KIND = "results"
_FIELDS = tuple(field.name for field in fields(Finding) if field.name not in ("doubt", "variant"))
"""All but those that serve only to settle a finding."""
_NO_PART_OF_THE_BUILD = frozenset(("__pycache__", "tools"))


def key_of(text: str, syntax: str, fingerprint: str) -> str:
    """Changes with all that findings rest on. `fingerprint` stands for the settings, nouns and packs."""
    digest = blake2b(f"{build_stamp()} {fingerprint} {syntax}\n".encode(), digest_size=20)
    digest.update(text.encode("utf-8", "surrogatepass"))
    return digest.hexdigest()


def recalled(key: str) -> list[Finding] | None:
    data = load(_KIND, key)
    if data is None:
        return None
    try:
        return [_finding(row) for row in json.loads(zlib.decompress(data))]
    except (zlib.error, ValueError, TypeError):
        return None


def remember(key: str, findings: Sequence[Finding]) -> None:
    rows = [[getattr(finding, name) for name in _FIELDS] for finding in findings]
    store(_KIND, key, zlib.compress(json.dumps(rows, separators=(",", ":")).encode(), 1))


def _finding(row: list[object]) -> Finding:
    values: Iterator[Any] = (tuple(value) if isinstance(value, list) else value for value in row)
    return Finding(**dict(zip(_FIELDS, values, strict=True)))


@cache
def build_stamp() -> str:
    """Changes with any file of the product. Two installations of one build have the same."""
    digest = blake2b(sys.version.encode(), digest_size=16)
    if is_checkout():
        folders = [os.path.dirname(eojeol.__file__), *(str(SOURCES / name) for name in BUNDLED)]
        digest.update(ascii(sorted(stamp for folder in folders for stamp in _stamps(folder))).encode())
    else:
        with suppress(OSError):  # Opening the dictionary will say that it is missing.
            digest.update((PACKS / MANIFEST).read_bytes())
    return digest.hexdigest()


def _stamps(folder: str) -> Iterator[tuple[str, int, int, int]]:
    try:
        with os.scandir(folder) as listing:
            for entry in listing:
                if not entry.is_dir():
                    status = entry.stat()
                    yield entry.path, status.st_size, status.st_mtime_ns, status.st_ctime_ns
                elif entry.name not in _NO_PART_OF_THE_BUILD:
                    yield from _stamps(entry.path)
    except OSError:
        return
