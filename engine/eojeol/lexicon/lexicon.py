"""A pack as the searches see it: cached look-ups, with a user's changes laid over it."""

from collections.abc import Callable, Collection, Iterable
from itertools import count
from typing import Final

from eojeol.hangul import decompose
from eojeol.lexicon.flat_layout import FORMS, UNSPELT
from eojeol.lexicon.flat_layout import NAME as FLAT_TRIE
from eojeol.lexicon.flat_trie import FlatTrie
from eojeol.lexicon.noun_index import NounIndex
from eojeol.lexicon.pack import EDGE, Entry, Pack

CACHED_SURFACES: Final = 1000
_NO_ENTRIES: Final[list[Entry]] = []


class Lexicon:
    def __init__(self, pack: Pack) -> None:
        self.pack = pack
        self.longest = pack.longest
        # The left classes that no morpheme is ever joined to, so that they can only begin a word.
        self.first_only = _as_row(pack.settings.get("first_only", ()))
        # Only the Korean pack has one.
        self.flat_trie = FlatTrie(pack) if pack.settings.get(FLAT_TRIE) else None
        self._entries: dict[str, list[Entry]] = {}
        self._followers: dict[int, frozenset[int]] = {}
        # Those that `row` has made so far, by right class.
        self.rows: list[bytes | None] = []
        self._added: dict[str, list[Entry]] = {}
        self._added_by_initials: dict[str, list[str]] = {}
        self._nouns: NounIndex | None = None
        self._noun_entries: Callable[[str], list[Entry]] = lambda surface: []
        self._own_entries: dict[str, list[Entry]] = {}
        self.removed: set[str] = set()
        self._new_rights = count(pack.right_classes)

    def surfaces_at(self, text: str, start: int) -> list[str]:
        """The surfaces that begin at `text[start]`, the shortest first."""
        found: list[str] = (
            self.pack.surfaces.prefixes(text[start : start + self.longest])
            if self.flat_trie is None
            else self.flat_trie.surfaces_at(text, start)
        )
        more = self._added_at(text, start) if self.has_additions else None
        return sorted({*found, *more}, key=len) if more else found

    def listed_at(self, text: str, start: int) -> list[Entry]:
        """The entries that begin at `text[start]` and are in no flat trie, the shortest first."""
        if self.flat_trie is None:
            return [entry for surface in self.surfaces_at(text, start) for entry in self.entries(surface)]
        surfaces = self._added_at(text, start)
        if not surfaces:
            return _NO_ENTRIES
        return [entry for surface in sorted(set(surfaces), key=len) for entry in self._own(surface)]

    def _added_at(self, text: str, start: int) -> list[str]:
        """The user's own surfaces that begin at `text[start]`."""
        found = [] if self._nouns is None else self._nouns.surfaces_at(text, start)
        if self._added:
            for initials in (text[start : start + 1], text[start : start + 2]):
                found += [s for s in self._added_by_initials.get(initials, ()) if text.startswith(s, start)]
        return found

    def entries(self, surface: str) -> list[Entry]:
        entries = self._entries.get(surface)
        if entries is None:
            if len(self._entries) >= CACHED_SURFACES:
                self._entries.clear()
            entries = self._entries[surface] = self._kept(self.stored_entries(surface))
            if self.has_additions:
                entries += self._own(surface)
        return entries

    def _own(self, surface: str) -> list[Entry]:
        entries = self._own_entries.get(surface)
        if entries is None:
            if len(self._own_entries) >= CACHED_SURFACES:
                self._own_entries.clear()
            entries = self._own_entries[surface] = self._noun_entries(surface) + self._added.get(surface, [])
        return entries

    def stored_entries(self, surface: str) -> list[Entry]:
        """As the pack has them."""
        if self.flat_trie is None:
            return self.pack.entries(surface)
        unspelt = self.pack.settings[UNSPELT].get(surface)
        return self.flat_trie.entries(surface) if unspelt is None else [Entry(surface, *unspelt)]

    def entries_beginning(self, analysis: str) -> list[Entry]:
        """The right forms whose analysis begins so. It has at least a lemma and its slash."""
        lemma = analysis.partition("/")[0]
        if self.flat_trie is None:
            stored = [
                entry for key in self.pack.analyses.keys(analysis) for entry in self.pack.entries_for(key)
            ]
        else:
            forms = [lemma, *sorted(key[len(lemma) + 1 :] for key in self.pack.trie(FORMS).keys(f"{lemma}/"))]
            stored = [entry for form in forms for entry in self.stored_entries(decompose(form))]
        added = [entry for entries in self._added.values() for entry in entries]
        found = self._kept(stored) + self._noun_entries(decompose(lemma)) + added
        return [entry for entry in found if entry.analysis.startswith(analysis) and not entry.fault]

    def followers(self, right: int) -> frozenset[int]:
        """The left classes that may follow a right class inside one word."""
        row = self._followers.get(right)
        if row is None:
            row = self._followers[right] = frozenset(self.pack.followers(right))
        return row

    def row(self, right: int) -> bytes:
        """`followers` as a byte for each left class, which is quicker to ask."""
        row = self.rows[right] if right < len(self.rows) else None
        if row is None:
            self.rows.extend([None] * (right + 1 - len(self.rows)))
            row = self.rows[right] = _as_row(
                self._followers[right] if right in self._followers else self.pack.followers(right)
            )
        return row

    def connects(self, right: int, left: int) -> bool:
        row = self.row(right)
        return 0 <= left < len(row) and row[left] != 0

    def may_start(self, left: int) -> bool:
        return self.connects(EDGE, left)

    def may_end(self, right: int) -> bool:
        return self.connects(right, EDGE)

    def set_followers(self, right: int, lefts: Iterable[int]) -> None:
        self._followers[right] = frozenset(lefts)
        if right < len(self.rows):
            self.rows[right] = None

    def new_right_class(self, lefts: Iterable[int]) -> int:
        right = next(self._new_rights)
        self.set_followers(right, lefts)
        return right

    def add(self, entry: Entry) -> None:
        if entry.surface not in self._added:
            self._added_by_initials.setdefault(entry.surface[:2], []).append(entry.surface)
        self._added.setdefault(entry.surface, []).append(entry)
        self._entries.pop(entry.surface, None)
        self._own_entries.pop(entry.surface, None)
        self.longest = max(self.longest, len(entry.surface))

    def add_nouns(self, nouns: NounIndex, entries_of: Callable[[str], list[Entry]]) -> None:
        """`entries_of` gives the entries of a surface that is one of the nouns, and none for any other."""
        self._nouns, self._noun_entries = nouns, entries_of
        self._entries.clear()
        self._own_entries.clear()

    @property
    def has_additions(self) -> bool:
        return len(self._added) > 0 or self._nouns is not None

    def is_added(self, entry: Entry) -> bool:
        """Whether the user has added this entry, or another that is written the same."""
        return (len(self._added) > 0 and entry.surface in self._added) or (
            self._nouns is not None and self._nouns.has_surface(entry.surface)
        )

    def remove(self, morpheme: str) -> None:
        """Hide the pack's entries for one morpheme, such as `사과/NNG`."""
        self.removed.add(morpheme)
        self._entries.clear()

    def hides(self, entry: Entry) -> bool:
        return not self.removed.isdisjoint(entry.analysis.split("+"))

    def _kept(self, entries: list[Entry]) -> list[Entry]:
        return [entry for entry in entries if not self.hides(entry)] if self.removed else entries


def _as_row(classes: Collection[int]) -> bytes:
    """A byte for each class up to the last of them."""
    row = bytearray(max(classes, default=0) + 1)
    for number in classes:
        row[number] = 1
    return bytes(row)
