"""Reads Korean words: the lattice, with what a word is attached to and guesses for unknown ones."""

import json
from typing import Any, Final

from eojeol.hangul import coda_of, decompose
from eojeol.lexicon.lexicon import Lexicon
from eojeol.lexicon.pack import EDGE, Entry, Pack
from eojeol.model.bigrams import ANYTHING, Bigrams
from eojeol.model.syllables import SyllableModel
from eojeol.morphology.lattice import Lattice
from eojeol.morphology.reading import NO_STEP, UNPRICED, Guess, Reading
from eojeol.morphology.shortest_match import shortest_match

SPACE_PRICE: Final = 260
"""How seldom a space is left out, where that is likeliest."""
LONGEST_GUESS: Final = 12
GUESS_PRICES: Final = {"noun": 420, "name": 130}
"""How seldom a noun, or a name, is one that no list has."""
SHORT_GUESS: Final = {1: 600, 2: 200}
"""The lists have nearly all the short words that there are."""


class Reader:
    def __init__(self, pack: Pack) -> None:
        self.lexicon = Lexicon(pack)
        self.bigrams = Bigrams(pack)
        self._spaced = self.bigrams.spaced
        # Most steps are these, and a list is quicker to ask.
        self._from_anything = [self._spaced(ANYTHING, first) for first in range(pack.enter_contexts)]
        self._to_anything = [self._spaced(last, ANYTHING) for last in range(pack.enter_contexts)]
        self.start = Entry("", "", EDGE, EDGE, ANYTHING, ANYTHING)
        self.as_written = Lattice(self.lexicon)
        self.with_spaces = Lattice(self.lexicon, SPACE_PRICE)
        self._hosts: dict[str, Entry] = {}
        self._documents: dict[str, Any] = {}
        self._spelling_models = {kind: SyllableModel(pack, kind) for kind in GUESS_PRICES}

    def document(self, name: str) -> Any:
        """One of the JSON files that the compiler put in the pack."""
        if name not in self._documents:
            self._documents[name] = json.loads((self.lexicon.pack.folder / f"{name}.json").read_bytes())
        return self._documents[name]

    def table(self, name: str) -> Any:
        return self.document("tables")[name]

    def host(self, kind: str, codas: str) -> Entry:
        """What Hangul is attached to (outside.txt), ending in any of the comma-separated `codas`."""
        host = self._hosts.get(kind + codas)
        if host is None:
            sounds = [self.lexicon.stored_entries(f"<{kind}>{coda}")[0] for coda in codas.split(",")]
            host = sounds[0]
            if len(sounds) > 1:
                right = self.lexicon.new_right_class(
                    [left for sound in sounds for left in self.lexicon.followers(sound.right)]
                )
                host = Entry(host.surface, host.analysis, host.left, right, host.enter, host.leave)
            self._hosts[kind + codas] = host
        return host

    def accepts(self, word: str, host: Entry | None = None) -> bool:
        return shortest_match(self.lexicon, decompose(word), EDGE if host is None else host.right) is not None

    def read(self, word: str, host: Entry | None = None) -> list[Reading]:
        """The readings of a word as it is written, and those with a known fault."""
        return self.placed(self.as_written.readings(decompose(word)), host, False)

    def likeliest(self, word: str, lead: int, limit: int) -> list[Reading]:
        """Those of `read` that cost less than `lead` more than the best. None if that costs over `limit`."""
        return self.placed(self.as_written.likeliest(decompose(word), (), lead, limit), None, False)

    def read_freely(self, word: str, host: Entry | None = None, guess: bool = False) -> list[Reading]:
        """Also those that add spaces and, with `guess`, those that begin with an unknown word."""
        return self.placed(
            self.with_spaces.readings(decompose(word), self.guesses(word) if guess else []), host, True
        )

    def placed(self, readings: list[Reading], host: Entry | None, may_detach: bool) -> list[Reading]:
        """Those of the readings that can begin a word, or follow `host`, which adds the step from it."""
        lexicon = self.lexicon
        if host is None:
            return [reading for reading in readings if lexicon.may_start(reading.entry.left)]
        placed = [
            r.after_host(self.bigrams.joined(host.leave, r.first), False)
            for r in readings
            if lexicon.connects(host.right, r.entry.left)
        ]
        if may_detach:
            placed += [
                r.after_host(self.bigrams.spaced(host.leave, r.first) + SPACE_PRICE, True)
                for r in readings
                if lexicon.may_start(r.entry.left)
            ]
        return placed

    def step(self, last: int, first: int) -> int:
        """The cost of one context after another across a space."""
        if first == NO_STEP:
            return 0
        if last == ANYTHING:
            return self._from_anything[first]
        return self._to_anything[last] if first == ANYTHING else self._spaced(last, first)

    def alone(self, reading: Reading) -> int:
        """A reading's cost when nothing is known of its neighbours."""
        if reading.alone == UNPRICED:
            reading.alone = (
                self.step(ANYTHING, reading.first) + reading.cost + self.step(reading.last, ANYTHING)
            )
        return reading.alone

    def ranked(self, readings: list[Reading]) -> list[Reading]:
        """The cheapest `alone` first."""
        return sorted(readings, key=self.alone)

    def guesses(self, word: str) -> list[Entry]:
        """Each beginning of a word as an unknown noun and as a name."""
        return [
            self.guess(word[:length], kind)
            for length in range(1, min(len(word), LONGEST_GUESS) + 1)
            for kind in GUESS_PRICES
        ]

    def guess(self, lemma: str, kind: str) -> Entry:
        """An unknown word, priced by how much it looks like one of its kind."""
        like = self.host(kind, coda_of(lemma[-1]))
        cost = GUESS_PRICES[kind] + SHORT_GUESS.get(len(lemma), 0) + self._spelling_models[kind].cost(lemma)
        return Guess(
            decompose(lemma), lemma + like.analysis, like.left, like.right, like.enter, like.leave, cost
        )
