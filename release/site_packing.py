"""Compresses the parts of the static site."""

import gzip
import hashlib
import lzma
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from release.site_contents import Files
from release.site_toolchain import CACHE
from release.steps import sha256, step

_STRETCH = 1 << 19
_SAMPLE = 1 << 16
_Filters = list[dict[str, int]]
# A dictionary is arrays of bytes, of 16 bits and of 32 bits, and each packs best in its own way.
_WAYS: list[_Filters] = [
    [{"id": lzma.FILTER_LZMA2, "preset": 6, "lc": 4, "lp": 0, "pb": 0}],
    [{"id": lzma.FILTER_LZMA2, "preset": 6, "lc": 3, "lp": 1, "pb": 1}],
    [{"id": lzma.FILTER_LZMA2, "preset": 6, "lc": 2, "lp": 2, "pb": 2}],
    [{"id": lzma.FILTER_DELTA, "dist": 1}, {"id": lzma.FILTER_LZMA2, "preset": 6, "lc": 3, "lp": 0, "pb": 0}],
    [{"id": lzma.FILTER_DELTA, "dist": 4}, {"id": lzma.FILTER_LZMA2, "preset": 6, "lc": 2, "lp": 2, "pb": 2}],
]


def packed(name: str, files: Files, compress: Callable[[bytes], bytes]) -> bytes:
    """The files, one after another."""
    data = b"".join(files.values())
    inputs = [hashlib.sha256(data).hexdigest(), sha256(Path(__file__))]
    folder = step(f"part-{name}", inputs, lambda to: (to / name).write_bytes(compress(data)), within=CACHE)
    return (folder / name).read_bytes()


def in_gzip(data: bytes) -> bytes:
    return gzip.compress(data, mtime=0)


def in_xz(data: bytes) -> bytes:
    """A stream for each run that packs best in one way. Each names its own filters, so any xz reads them."""
    with ThreadPoolExecutor() as pool:
        return b"".join(pool.map(lambda run: lzma.compress(run[0], filters=run[1]), _runs(data)))


def _runs(data: bytes) -> Iterator[tuple[bytes, _Filters]]:
    start, way = 0, _best_way(data[:_STRETCH])
    for at in range(_STRETCH, len(data), _STRETCH):
        if (next_way := _best_way(data[at : at + _STRETCH], way)) != way:
            yield data[start:at], way
            start, way = at, next_way
    yield data[start:], way


def _best_way(stretch: bytes, present: _Filters | None = None) -> _Filters:
    """A new stream has to learn the data anew, so a change must be worth that."""
    sample = stretch[len(stretch) // 2 :][:_SAMPLE]

    def size(way: _Filters) -> float:
        quick = [*way[:-1], way[-1] | {"dict_size": _SAMPLE}]
        return len(lzma.compress(sample, filters=quick)) * (0.97 if way == present else 1)

    return min(_WAYS, key=size)
