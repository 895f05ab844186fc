"""Reads Korean words: the lattice's results as values, with guesses for words in no dictionary."""

import json
from collections.abc import Sequence
from functools import cached_property
from typing import Any

from eojeol.dictionary.lexicon import Lexicon
from eojeol.dictionary.pack import EDGE, Entry, Pack
from eojeol.dictionary.syllables import SyllableModel
from eojeol.hangul import compose, decompose, is_onset, letters
from eojeol.morphology.lattice import NO_LIMIT, Node, search
from eojeol.morphology.shortest_match import shortest_match

SENTENCE_EDGE, COMMA, ANYTHING = range(3)
"""The first three cost contexts."""
NO_STEP = -1
"""As a reading's first context: the step into it has been paid for already."""

LONGEST_GUESS = 12
GUESS_PRICES = {"noun": 420, "name": 130}
"""How seldom a noun, or a name, is one that no list has."""

SHORT_GUESS = {1: 600, 2: 100}
"""The lists have nearly all the short words that there are."""


class Reading:
    """One way to read a word. `cost` leaves out the steps from and to its neighbours."""

    __slots__ = ("cost", "entries", "first", "last", "mends", "spaces")

    def __init__(
        self,
        cost: int,
        first: int,
        last: int,
        entries: tuple[Entry, ...] = (),
        spaces: tuple[int, ...] = (),
        mends: bool = False,
    ) -> None:
        self.cost = cost
        self.first = first
        self.last = last
        self.entries = entries
        # The indexes of the entries before which the reading puts a space.
        self.spaces = spaces
        self.mends = mends

    @property
    def analysis(self) -> str:
        return "+".join([entry.analysis for entry in self.entries])

    @property
    def guessed(self) -> bool:
        return bool(self.entries) and isinstance(self.entries[0], Guess)


class Guess(Entry):
    __slots__ = ()


class Reader:
    def __init__(self, pack: Pack) -> None:
        self.lexicon = Lexicon(pack)
        self.start = Entry("", "", EDGE, EDGE, ANYTHING, ANYTHING)
        self._hosts: dict[tuple[str, str], Entry] = {}

    def document(self, name: str) -> Any:
        """One of the JSON files that the compiler put in the pack."""
        return json.loads((self.lexicon.pack.folder / f"{name}.json").read_bytes())

    @cached_property
    def tables(self) -> dict[str, Any]:
        return dict(self.document("tables"))

    def host(self, kind: str, codas: str) -> Entry:
        """What Hangul is attached to (outside.txt), ending in any of the comma-separated `codas`."""
        host = self._hosts.get((kind, codas))
        if host is None:
            sounds = [self.lexicon.pack.entries(f"<{kind}>{coda}")[0] for coda in codas.split(",")]
            host = sounds[0]
            if len(sounds) > 1:
                right = self.lexicon.new_right_class(
                    left for sound in sounds for left in self.lexicon.followers(sound.right)
                )
                host = Entry(host.surface, host.analysis, host.left, right, host.enter, host.leave)
            self._hosts[kind, codas] = host
        return host

    def accepts(self, word: str, host: Entry | None = None) -> bool:
        return shortest_match(self.lexicon, decompose(word), host.right if host else EDGE) is not None

    def read(
        self,
        word: str,
        host: Entry | None = None,
        space_price: int = 0,
        guess: bool = False,
        limit: int = NO_LIMIT,
    ) -> list[Reading]:
        """The best readings, the cheapest first. One that is attached to `host` includes the step from it."""
        nodes = search(
            self.lexicon,
            decompose(word),
            host or self.start,
            self.guesses if guess else None,
            space_price,
            limit,
        )
        nodes.sort(key=_cost)
        return [self._reading(node, host is not None) for node in nodes]

    def _reading(self, last: Node, attached: bool) -> Reading:
        path = last.path()
        entries = tuple([node.entry for node in path])
        spaces = tuple([index for index, node in enumerate(path) if node.spaced]) if last.mends else ()
        if attached:
            return Reading(last.cost, NO_STEP, last.entry.leave, entries, spaces, last.mends)
        cost = last.cost - self.step(ANYTHING, last.first)
        return Reading(cost, last.first, last.entry.leave, entries, spaces, last.mends)

    def step(self, last: int, first: int) -> int:
        """The cost of one context after another across a space."""
        return 0 if first == NO_STEP else self.lexicon.gap_costs[last * self.lexicon.contexts + first]

    def alone(self, reading: Reading) -> int:
        """A reading's cost when nothing is known of its neighbours."""
        return self.step(ANYTHING, reading.first) + reading.cost + self.step(reading.last, ANYTHING)

    @cached_property
    def _spelling_models(self) -> dict[str, SyllableModel]:
        return {kind: SyllableModel(self.lexicon.pack, kind) for kind in GUESS_PRICES}

    def guesses(self, text: str, place: int) -> Sequence[Entry]:
        """Each beginning of a word as an unknown noun and as a name, priced by how much it looks like one."""
        if place:
            return ()
        word = compose(text[: 3 * LONGEST_GUESS + 1])
        guesses: list[Entry] = []
        for length in range(1, min(len(word), LONGEST_GUESS) + 1):
            lemma = word[:length]
            if is_onset(lemma[-1]) or not "가" <= lemma[-1] <= "힣":
                break
            guesses += (self.guess(lemma, kind) for kind in GUESS_PRICES)
        return guesses

    def guess(self, lemma: str, kind: str) -> Entry:
        like = self.host(kind, letters(lemma[-1])[2])
        cost = GUESS_PRICES[kind] + SHORT_GUESS.get(len(lemma), 0) + self._spelling_models[kind].cost(lemma)
        return Guess(
            decompose(lemma), lemma + like.analysis, like.left, like.right, like.enter, like.leave, cost
        )


def _cost(node: Node) -> int:
    return node.cost
