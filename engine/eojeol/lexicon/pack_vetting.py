"""Opens a pack that anyone may have written. Whatever it holds, the result is a usable pack or a message.

Its files are read and not mapped, so they may change or be built again while it is in use.
"""

import os
import stat
import zlib
from collections.abc import Sequence
from hashlib import sha256
from pathlib import Path
from typing import Any

import marisa_trie

from eojeol.cache import load, store
from eojeol.errors import PackError, system_cause
from eojeol.lexicon.flat_layout import NAME as FLAT_TRIE
from eojeol.lexicon.pack import HEADER, SHAPE, Pack, damaged, parse_header
from eojeol.lexicon.trie_keys import keys_of
from eojeol.links import LEADS_AWAY, destination

LARGEST_HEADER = 4 << 20
LARGEST_FILE = 1 << 30
_MOST_FILES = 64
_MOST_CLASSES = 1 << 24
_MOST_SPECIALS = 256

# The shape of a value: a type; [item]; {str: value}; or a tuple, for a list with just these items.
_SETTINGS: dict[str, object] = {
    "kind": str,
    "name": str,
    "normalization": str,
    "joiner": str,
    "scripts": [str],
    "alphabet": str,
    "special": {str: str},
    "replacements": [(str, str)],
    "try": str,
    "first_only": [int],
}
_MECAB_SETTINGS: dict[str, object] = {
    "categories": [(int, int, int, [(str, int, int, int)])],
    "longest_run": int,
    "output_format": str,
    "output_formats": {str: (str, str, str, str)},
    "edge_features": str,
}


def open_vetted(folder: Path) -> Pack:
    try:
        header = parse_header(folder, _read(folder / HEADER, LARGEST_HEADER))
        checksums = header.get("checksums", {})
        if len(checksums) > _MOST_FILES or len(header["sizes"]) > _MOST_FILES:
            raise ValueError("too many files")
        for name in header["sizes"]:
            _check_is_plain_file(folder, name)
        for name, checksum in checksums.items():
            _check_is_plain_file(folder, name)
            if zlib.crc32(_read(folder / name, LARGEST_FILE)) != checksum:
                raise ValueError(f"{name} has changed since it was built")
        pack = Pack(folder, header, _load)
        _check_settings(pack)
        _check_arrays(pack)
        # The flat trie only repeats the entries, and is not vetted.
        pack.settings.pop(FLAT_TRIE, None)
    except OSError as error:
        raise PackError(system_cause(error).after(f"{error.filename or folder}: ")) from None
    except (ValueError, TypeError, LookupError, AttributeError, OverflowError) as error:
        raise damaged(folder, error) from None
    return pack


def _check_is_plain_file(folder: Path, name: str) -> None:
    if Path(name).name != name or "\\" in name or not name.isprintable():
        raise ValueError(f"{name!r} is no name of a file")
    _size_of(folder / name)


def _size_of(path: Path) -> int:
    if destination(path) is None:
        raise PackError(LEADS_AWAY.after(f"{path}: "))
    status = os.stat(path)
    if not stat.S_ISREG(status.st_mode):
        raise ValueError(f"{path.name} is not a regular file")
    return status.st_size


def _read(path: Path, limit: int) -> bytes:
    size = _size_of(path)
    if size > limit:
        raise ValueError(f"{path.name} is larger than {limit >> 20} MiB")
    # Some files of the system claim to be empty, and never end.
    with open(path, "rb") as file:
        return file.read(size)


def _load(path: Path) -> memoryview:
    try:
        data = _read(path, LARGEST_FILE)
        return _rebuilt(data) if path.suffix == ".marisa" else memoryview(data)
    except (OSError, ValueError) as error:
        raise damaged(path.parent, f"{path.name}: {error}") from None


def _rebuilt(data: bytes) -> memoryview:
    """A trie that marisa itself has made, with the same keys under the same numbers."""
    digest = sha256(data).hexdigest()
    if (kept := load("tries", digest)) is not None:
        return kept
    keys = keys_of(data)
    trie = marisa_trie.Trie(keys)
    if len(trie) != len(keys) or any(trie.get(key) != number for number, key in enumerate(keys)):
        raise ValueError("its keys are out of order")
    rebuilt: bytes = trie.tobytes()
    store("tries", digest, rebuilt)
    return memoryview(rebuilt)


def _check_settings(pack: Pack) -> None:
    settings = pack.settings
    required = _MECAB_SETTINGS if settings.get("kind") == "mecab" else {}
    for name, shape in (_SETTINGS | required).items():
        if (name in settings or name in required) and not _has_shape(settings.get(name), shape):
            raise ValueError(f"its setting {name} is not of the right type")
    if settings.get("kind") is not None and not {"normalization", "joiner"} <= settings.keys():
        raise ValueError("a setting is missing")
    if settings.get("normalization", "NFD") not in ("NFC", "NFD"):
        raise ValueError("it has an unknown normal form")
    special = settings.get("special", {})
    if len(special) > _MOST_SPECIALS or any((len(key), len(at)) != (1, 3) for key, at in special.items()):
        raise ValueError("its special characters are wrong")
    if not all(
        type(number) is int and 0 <= number < 1 << 20 for number in (pack.longest, pack.enter_contexts)
    ):
        raise ValueError("a size is out of range")


def _has_shape(value: Any, shape: Any) -> bool:
    if isinstance(shape, dict):
        return isinstance(value, dict) and _has_shape(list(value.values()), [shape[str]])
    if isinstance(shape, list):
        return isinstance(value, list) and all(_has_shape(item, shape[0]) for item in value)
    if isinstance(shape, tuple):
        return isinstance(value, list) and len(value) == len(shape) and all(map(_has_shape, value, shape))
    if shape is str:
        # Half of a surrogate pair can be written in JSON, but neither looked up nor printed.
        return isinstance(value, str) and value == value.encode(errors="replace").decode()
    return isinstance(value, int) and abs(value) < 1 << 31


def _check_arrays(pack: Pack) -> None:
    entries, shapes = pack.array("entries"), pack.array("shapes")
    surface_keys, followers = pack.array("surface_keys"), pack.array("followers")
    if "" in pack.surfaces or len(entries) % 2 or len(shapes) % SHAPE or not pack.enter_contexts:
        raise ValueError("an entry is incomplete")
    _check_offsets(pack.array("first_entry"), len(pack.surfaces), len(entries) // 2)
    _check_offsets(pack.array("first_surface"), len(pack.analyses), len(surface_keys))
    _check_offsets(pack.array("first_follower"), max(1, pack.right_classes), len(followers))
    costs = [pack.array(name) for name in ("join_costs", "gap_costs") if pack.has_array(name)]
    if any(memoryview(matrix).format != "h" for matrix in costs):  # type: ignore[arg-type]
        raise ValueError("its costs are not of two bytes")
    leave_contexts = min(map(len, costs), default=1) // pack.enter_contexts
    limits: list[tuple[Sequence[int], int]] = [
        (entries[::2], len(pack.analyses)),
        (entries[1::2], len(shapes) // SHAPE),
        (surface_keys, len(pack.surfaces)),
        (followers, _MOST_CLASSES),
        (pack.settings.get("first_only", ()), _MOST_CLASSES),
        (shapes[0::SHAPE], _MOST_CLASSES),
        (shapes[1::SHAPE], pack.right_classes),
        (shapes[2::SHAPE], pack.enter_contexts),
        ([0, *shapes[3::SHAPE]], leave_contexts),
    ]
    if pack.settings.get("kind") == "mecab":
        categories, main_category = pack.settings["categories"], pack.array("main_category")
        guesses = [guess for *_, its_guesses in categories for guess in its_guesses]
        if not all(category[-1] for category in categories) or not main_category:
            raise ValueError("a category is empty")
        limits += [
            (main_category, len(categories)),
            ([len(main_category) - 1], len(pack.array("category_bits"))),
            ([pack.followers(0)[0]], pack.right_classes),
            ([guess[1] for guess in guesses], pack.enter_contexts),
            ([guess[2] for guess in guesses], leave_contexts),
        ]
    for numbers, limit in limits:
        if len(numbers) and not 0 <= min(numbers) <= max(numbers) < limit:
            raise ValueError("a number is out of range")


def _check_offsets(offsets: Sequence[int], rows: int, total: int) -> None:
    listed = list(offsets)
    if len(listed) != rows + 1 or listed[0] != 0 or listed[-1] != total or listed != sorted(listed):
        raise ValueError("its offsets are out of order")
