"""The training text as numbered eojeols: how often each occurs in each genre, and before which other.

Forty-five million words are too many to analyse one by one, so only the distinct ones are analysed.
"""

import re
from collections import defaultdict
from collections.abc import Sequence
from itertools import count, islice
from pathlib import Path

import numpy as np
from corpus import training_lines
from generated import CACHE
from numpy.typing import NDArray

GENRES = {
    "examples": ("sentences", "dialogue", "phrases", "definitions"),
    "essays": ("essays", "speeches", "translated"),
    "court": ("court",),
    "manuals": ("python_docs", "microsoft_docs"),
    "press": ("press", "rules"),
    "wikipedia": ("wikipedia", "novels"),
    "help": ("technical", "libreoffice", "mdn"),
    "spoken": ("chat", "reviews"),
}
"""From the best edited to the worst."""
EXAMPLES, ESSAYS, COURT, MANUALS, PRESS, WIKIPEDIA, HELP, SPOKEN = range(len(GENRES))
EDITED, WRITTEN = slice(PRESS), slice(SPOKEN)

Counts = NDArray[np.float64]
"""Its last axis is the genre."""
Numbers = NDArray[np.int64]

_TOKEN = re.compile(r"((?<![^\s(\[‘“<〈《「『·,])[가-힣]+)|[가-힣]+|[^가-힣 ]+")
"""Only Hangul that begins a word is captured. After Latin text or a closing mark it is a particle."""
_BATCH = 20_000


class Text:
    def __init__(self, corpus: Path) -> None:
        folder = CACHE / "eojeols"
        if not (folder / "words.txt").exists():
            _number(corpus, folder)
        self.words = (folder / "words.txt").read_text("utf-8").split("\n")
        """Word 0 is empty, and stands for all that is no Hangul word."""
        self.numbers = {word: number for number, word in enumerate(self.words)}
        self._tokens = [np.load(folder / f"{genre}.npy") for genre in GENRES]
        self.counts: Counts = np.stack(
            [np.bincount(tokens, minlength=len(self.words)) for tokens in self._tokens], axis=1
        ).astype(np.float64)
        self.counts[0] = 0

    def pair_counts(self, pairs: Sequence[tuple[int, int]], classes: Numbers) -> Counts:
        """For each word and class, how often a word of that class follows. `classes` has each word's."""
        size = int(classes.max()) + 1
        wanted, places = np.unique([first * size + second for first, second in pairs], return_inverse=True)
        is_first = np.zeros(len(self.words), dtype=bool)
        is_first[wanted // size] = True
        counts = np.zeros((len(wanted), len(GENRES)))
        for genre, tokens in enumerate(self._tokens):
            at = np.flatnonzero(is_first[tokens[:-1]])
            keys, seen = np.unique(
                tokens[at].astype(np.int64) * size + classes[tokens[at + 1]], return_counts=True
            )
            found = np.minimum(np.searchsorted(keys, wanted), len(keys) - 1)
            counts[:, genre] = np.where(keys[found] == wanted, seen[found], 0)
        return counts[places]


def _number(corpus: Path, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    numbers: dict[str, int] = defaultdict(count(1).__next__, {"": 0})
    for genre, names in GENRES.items():
        lines = (line for name in names for line in training_lines(corpus, name))
        batches = []
        while batch := list(islice(lines, _BATCH)):
            tokens = _TOKEN.findall("\n".join(batch) + "\n")
            batches.append(np.fromiter(map(numbers.__getitem__, tokens), dtype=np.int32, count=len(tokens)))
        np.save(folder / f"{genre}.npy", np.concatenate(batches))
    (folder / "words.txt").write_text("\n".join(numbers), encoding="utf-8")
