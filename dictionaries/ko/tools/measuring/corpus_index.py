"""The corpus as arrays of word numbers, so that the places worth trying for a rule are found at once."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from functools import cache, cached_property
from itertools import islice
from pathlib import Path

import numpy as np
from corpus import set_aside_lines, training_lines
from numpy.typing import NDArray

from eojeol.checks.rules.keys import BUILT_IN, Keys
from eojeol.checks.rules.matcher import CLOSE
from eojeol.checks.rules.patterns import WordTest
from eojeol.checks.rules.spellings import Spelling
from eojeol.lexicon.bundled import KOREAN, open_bundled
from eojeol.morphology.reader import Reader

Numbers = NDArray[np.int32]
Mask = NDArray[np.bool_]

CACHE = Path(__file__).parents[4] / ".cache/rule-corpus"
"""Delete it when the corpus changes. It only says where to look, so an older dictionary does it no harm."""
_EDITED = dict.fromkeys(("sentences", "dialogue", "phrases", "definitions", "essays", "speeches"), 1)
_EDITED |= {"translated": 1, "narration": 1, "python_docs": 1, "microsoft_docs": 1, "court": 4}
_FAIR = {"press": 2, "wikipedia": 3, "libreoffice": 1, "games": 1}
_UNEDITED = {"petitions": 1, "requests": 1, "chat": 1, "reviews": 3, "mdn": 1, "technical": 1}
PARTS: dict[str, tuple[Callable[[Path, str], Iterator[str]], dict[str, int]]] = {
    "edited": (training_lines, _EDITED),
    "fair": (training_lines, _FAIR),
    "unedited": (training_lines, _UNEDITED),
    "set-aside": (set_aside_lines, dict.fromkeys(_EDITED.keys() - {"phrases"}, 1)),
    "set-aside-fair": (set_aside_lines, dict.fromkeys(_FAIR, 1)),
}
"""One line in so many is read, which keeps the large files from drowning everyday senses."""
FEWEST_USES = 3
"""Rarer words are found by their spelling alone. Reading them would take most of the time."""
_RUN = re.compile("[가-힣]+")


class Part:
    """Some lines, with the number, the line and the offset of each of their words."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.words: Numbers
        self.line_of: Numbers
        self.starts: Numbers
        self.words, self.line_of, self.starts = np.load(CACHE / f"{name}.npy", mmap_mode="r")

    @cached_property
    def lines(self) -> list[str]:
        return _read(self.name)

    def places(self, mask: Mask) -> Numbers:
        return np.flatnonzero(mask[self.words]).astype(np.int32)

    def near(self, places: Numbers, mask: Mask, distances: range) -> Numbers:
        """Those of the places that have one of some words at one of the distances."""
        is_near = np.zeros(len(places), dtype=bool)
        for distance in distances:
            other = np.clip(places + distance, 0, len(self.words) - 1)
            is_near |= mask[self.words[other]] & (self.line_of[other] == self.line_of[places])
        return places[is_near]


class CorpusIndex:
    def __init__(self, corpus: Path) -> None:
        if not (CACHE / "keys.txt").exists():
            _build(corpus)
        self.parts = {name: Part(name) for name in PARTS}
        self.vocabulary = _read("vocabulary")
        self._joined = "\n".join(["", *self.vocabulary, ""])
        self._offsets = np.cumsum([1, *(len(word) + 1 for word in self.vocabulary)])
        self._keys = {key: number for number, key in enumerate(_read("keys"))}
        self._borders, self._having = (np.load(CACHE / f"{name}.npy") for name in ("borders", "having"))
        self.with_key = cache(self._with_key)

    def passing(self, test: WordTest) -> Mask | None:
        """The words that may pass it. None if what is no Korean word may too."""
        mask = None
        for keys in (condition.keys for condition in test.wanted):
            if all(map(_is_of_korean_words, keys)):
                having = self.having(*keys)
                mask = having if mask is None else mask & having
        return mask

    def having(self, *keys: str) -> Mask:
        mask = np.zeros(len(self.vocabulary), dtype=bool)
        for key in keys:
            mask[self.with_key(key)] = True
        return mask

    def _with_key(self, key: str) -> Numbers:
        if key[0] != '"':
            number = self._keys.get(key, -1)
            having: Numbers = self._having[self._borders[number] : self._borders[number + 1] * (number >= 0)]
            return having
        spelling = Spelling(key)
        text = "\n" * (not spelling.is_open_before) + spelling.letters + "\n" * (not spelling.is_open_after)
        offsets = (
            [
                found.start() + (text[0] == "\n" and len(text) > 1)
                for found in re.finditer(f"(?={re.escape(text)})", self._joined)
            ]
            if text
            else self._offsets[:-1]
        )
        numbers = np.clip(np.searchsorted(self._offsets, offsets, "right") - 1, 0, len(self.vocabulary) - 1)
        if spelling.coda:
            numbers = np.array([n for n in numbers.tolist() if spelling.find(self.vocabulary[n]) >= 0])
        return numbers.astype(np.int32)


def _is_of_korean_words(key: str) -> bool:
    if key[0] == '"':
        return re.fullmatch('"[*ㄱ-ㅎ가-힣]+"', key) is not None
    return key not in (*BUILT_IN, "stop", "comma", "bare", "SL", "SN", "amount", "agent")


def _read(name: str) -> list[str]:
    return (CACHE / f"{name}.txt").read_text("utf-8").split("\n")


def _write(name: str, lines: list[str]) -> None:
    (CACHE / f"{name}.txt").write_text("\n".join(lines), "utf-8")


def _build(corpus: Path) -> None:
    CACHE.mkdir(parents=True, exist_ok=True)
    numbers: dict[str, int] = {}
    uses = Counter[int]()
    for name, (reader, files) in PARTS.items():
        found = (
            line for file in sorted(files) for line in islice(reader(corpus, file), 0, None, files[file])
        )
        lines = list(dict.fromkeys(found))
        words, line_of, starts = [], [], []
        for number, line in enumerate(lines):
            for run in _RUN.finditer(line):
                words.append(numbers.setdefault(run[0], len(numbers)))
                line_of.append(number)
                starts.append(run.start())
        uses.update(words)
        np.save(CACHE / f"{name}.npy", np.array([words, line_of, starts], dtype=np.int32))
        _write(name, lines)
    _write("vocabulary", list(numbers))
    having = _words_by_key({word: number for word, number in numbers.items() if uses[number] >= FEWEST_USES})
    np.save(CACHE / "borders.npy", np.cumsum([0, *map(len, having.values())]))
    np.save(
        CACHE / "having.npy", np.concatenate([np.array(words, dtype=np.int32) for words in having.values()])
    )
    _write("keys", list(having))


def _words_by_key(words: dict[str, int]) -> dict[str, list[int]]:
    reader = Reader(open_bundled(KOREAN))
    keys, having = Keys(reader, None, {}), defaultdict[str, list[int]](list)
    for word, number in words.items():
        own: set[str] = set()
        for reading in reader.likeliest(word, 2 * CLOSE, 1 << 20)[:4]:
            if not reading.mends:
                own.update(keys.token(reading, None, keys.of_spelling(word)).keys)
        for key in own:
            having[key].append(number)
    return having
