"""The compiled form of a dictionary: a trie of surfaces, and flat arrays, all opened with mmap.

A pack is a folder:

    pack.json         the format version, the pack's own settings, where each array lies, and checksums
    surfaces.marisa   surface → key number
    analyses.marisa   analysis ↔ number
    arrays.bin        little-endian arrays

An entry has a left and a right connection class, and the matrix says which may meet inside a word.
Class 0 is the word's edge: right class 0 is its start and left class 0 its end. Apart from its
classes an entry has two cost contexts, which index the matrix of connection costs.
"""

import json
import sys
from array import array
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any, Final

from eojeol.errors import Bilingual, PackError
from eojeol.lexicon.tries import map_file, trie_in

FORMAT: Final = 1
HEADER: Final = "pack.json"
EDGE: Final = 0
NO_SHARE: Final = -1
"""Of a morpheme that says nothing of its text's register."""
SHAPE: Final = 6
"""An entry is stored as the numbers of its analysis and its shape: classes, contexts, cost and fault."""
_WHOLE_NUMBERS: Final = tuple("bBhHiIlLqQ")


class Entry:
    """One surface form of a morpheme, or of a few morphemes that have fused."""

    __slots__ = (
        "analysis",
        "cost",
        "enter",
        "fault",
        "first_tag",
        "last_tag",
        "leave",
        "left",
        "lemma",
        "right",
        "share",
        "surface",
    )

    def __init__(
        self,
        surface: str,
        analysis: str,
        left: int,
        right: int,
        enter: int = 0,
        leave: int = 0,
        cost: int = 0,
        fault: int = 0,
        share: int = NO_SHARE,
    ) -> None:
        self.surface = surface
        self.analysis = analysis
        self.left = left
        self.right = right
        self.enter = enter
        self.leave = leave
        self.cost = cost
        # Not 0 for a known wrong way to write `analysis`. Such an entry explains a word, never accepts it.
        self.fault = fault
        # The percentage of its uses that are in technical text.
        self.share = share
        # The checks ask for these again and again, and keep them here.
        self.first_tag = ""
        self.last_tag = ""
        self.lemma = ""

    def __repr__(self) -> str:
        return f"Entry({self.surface!r}, {self.analysis!r})"


class Pack:
    """An open pack. Opening one runs no code from it and reads only what is looked up.

    What it holds is believed. One that is not the product's own is opened through `registry`.
    """

    def __init__(
        self,
        folder: Path,
        header: dict[str, Any] | None = None,
        load: Callable[[Path], memoryview] = map_file,
    ) -> None:
        self.folder = folder
        self._load = load
        self._tries: dict[str, Any] = {}
        try:
            header = header or parse_header(folder, (folder / HEADER).read_bytes())
            self.settings: dict[str, Any] = dict(header["settings"])
            self.enter_contexts: int = header["enter_contexts"]
            self.longest: int = header["longest"]
            self._places: dict[str, list[Any]] = header["arrays"]
            for name, size in header["sizes"].items():
                if (folder / name).stat().st_size != size:
                    raise ValueError(f"{name} is not of the size that it had")
            self._bytes = load(folder / "arrays.bin")
            self._first_entry = self.array("first_entry")
            self._entries = self.array("entries")
            self._shapes = self.array("shapes")
            self._first_follower = self.array("first_follower")
            self._followers = self.array("followers")
        except (OSError, KeyError, TypeError, ValueError, RuntimeError, AttributeError) as error:
            raise damaged(folder, error) from error

    @property
    def right_classes(self) -> int:
        return len(self._first_follower) - 1

    @property
    def surfaces(self) -> Any:
        return self.trie("surfaces")

    @property
    def analyses(self) -> Any:
        return self.trie("analyses")

    def trie(self, name: str) -> Any:
        if name not in self._tries:
            try:
                self._tries[name] = trie_in(self._load(self.folder / f"{name}.marisa"))
            except (OSError, ValueError, RuntimeError) as error:
                raise damaged(self.folder, error) from error
        return self._tries[name]

    def has_array(self, name: str) -> bool:
        return name in self._places

    def array(self, name: str) -> Sequence[int]:
        kind, start, end = self._places[name]
        if kind not in _WHOLE_NUMBERS:
            raise ValueError(f"the array {name} is not of whole numbers")
        if sys.byteorder == "big":
            swapped = array(kind, self._bytes[start:end].tobytes())
            swapped.byteswap()
            return swapped
        view: Any = self._bytes[start:end]
        return view.cast(kind)  # type: ignore[no-any-return]

    def followers(self, right: int) -> Sequence[int]:
        """A row of the connection matrix: the left classes that may follow a right class."""
        return self._followers[self._first_follower[right] : self._first_follower[right + 1]]

    def entries(self, surface: str) -> list[Entry]:
        key = self.surfaces.get(surface)
        if key is None:
            return []
        entries, shapes = [], self._shapes
        for index in range(self._first_entry[key], self._first_entry[key + 1]):
            analysis, at = (
                self.analyses.restore_key(self._entries[2 * index]),
                SHAPE * self._entries[2 * index + 1],
            )
            entries.append(
                Entry(
                    surface,
                    analysis,
                    shapes[at],
                    shapes[at + 1],
                    shapes[at + 2],
                    shapes[at + 3],
                    shapes[at + 4],
                    shapes[at + 5],
                )
            )
        return entries

    def entries_for(self, analysis: str) -> list[Entry]:
        """Every surface form of an analysis: the dictionary read backwards, for generation."""
        number = self.analyses.get(analysis)
        if number is None:
            return []
        first = self.array("first_surface")
        keys = self.array("surface_keys")[first[number] : first[number + 1]]
        found = (entry for key in keys for entry in self.entries(self.surfaces.restore_key(key)))
        return [entry for entry in found if entry.analysis == analysis]

    def __iter__(self) -> Iterator[Entry]:
        for surface in self.surfaces:
            yield from self.entries(surface)


def parse_header(folder: Path, data: bytes) -> dict[str, Any]:
    try:
        header = json.loads(data)
        version = int(header["format"])
    except (ValueError, KeyError, TypeError, OverflowError, RecursionError) as error:
        raise damaged(folder, f"{HEADER}: {error}") from error
    if version != FORMAT:
        cause = Bilingual(
            f"the pack has format {version}, and this eojeol reads {FORMAT}; upgrade eojeol",
            f"읽을 수 없는 팩 형식({version})입니다. eojeol을 업그레이드해 주세요",
        )
        raise PackError(cause.after(f"{folder}: "))
    return dict(header)


def damaged(folder: Path, cause: object) -> PackError:
    message = Bilingual(
        f"the pack is damaged ({cause}); build it again", f"팩이 손상되었습니다({cause}). 다시 빌드해 주세요"
    )
    return PackError(message.after(f"{folder}: "))
