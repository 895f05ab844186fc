"""A pruned Kneser-Ney model of five symbols in a row, which says how much an edit improves a text.

A symbol is a syllable, or a run of characters of one kind (see `folding`), together with whether a space
follows it. So `할 수` and `할수` differ in their first symbol, and no tokenizer is needed.

The n-grams form a trie, read from the last symbol backwards, whose nodes are the cells of one hash table.
The child of the node in cell `parent` is in the first of the cells

    (parent × SPREAD + probe × stride(symbol)) mod size        for probe = 1, 2, …

that was free. A cell records its symbol and its probe. As the size is prime, those two and the cell's
place determine the parent, so a look-up is exact although no cell holds a whole key.
"""

from array import array
from functools import cache
from pathlib import Path
from typing import Final

from eojeol.lexicon.bundled import model_path
from eojeol.model.folding import BLANK, FULL_STOP, KINDS
from eojeol.model.model_file import read_sections

FILE_NAME: Final = "ngrams.bin"
ORDER: Final = 5

RARE_SYLLABLE: Final = len(KINDS)
"""Characters are numbered: the kinds, then one number for all rare syllables, then the other syllables."""
SYMBOL_BITS: Final = 12
"""A symbol is twice its character's number, plus one if a space follows."""
LAST_CHARACTER: Final = 0xFFFF
"""It stands for all later ones, which are mostly emoji."""

# A cell, from its lowest bit: symbol, probe (6 bits), cost (8), cost of backing off (6). A free one is 0.
PROBES: Final = 63
COST_SHIFT: Final = 18
BACKOFF_SHIFT: Final = 26
STEP: Final = 0.1
"""Costs are stored in steps of this many nats."""
SPREAD: Final = 40_503
STRIDE_ROOT: Final = 1_000
"""A symbol's stride is the cube of its sum with this. Strides in a straight line would crowd the table."""
REMEMBERED_BITS: Final = 14
_CELL_BITS: Final = 24
_KEY_MASK: Final = (1 << COST_SHIFT) - 1
_SENTENCE_END: Final = 2 * FULL_STOP + 1


class NgramModel:
    def __init__(self, path: Path) -> None:
        sections = read_sections(path)
        self._numbers = sections["numbers"].cast("H")
        self._unigrams = sections["unigrams"].cast("I")
        self._cells = sections["cells"].cast("I")
        self._size: int = len(self._cells)
        # Rival edits share many look-ups. Each is kept as its parent, its symbol and its answer plus one.
        self._recent = array("q", [-1]) * (1 << REMEMBERED_BITS)

    def gain(self, text: str, start: int, end: int, replacement: str) -> float:
        """By how many nats the text is likelier with `replacement` in place of `text[start:end]`."""
        return self.gains(text, start, end, [replacement])[0]

    def gains(self, text: str, start: int, end: int, replacements: list[str]) -> list[float]:
        """The same for rival edits, which share the cost of the text as written."""
        first, last = self._reach(text, start - 1, -1) + 1, self._reach(text, end, 1)
        old, head, tail = self.symbols(text[first:last]), text[first:start], text[end:last]
        old_costs: dict[int, int] = {}
        gains = []
        for replacement in replacements:
            new = self.symbols(head + replacement + tail)
            shortest = min(len(old), len(new))
            same_before = 0
            while same_before < shortest and old[same_before] == new[same_before]:
                same_before += 1
            same_after = 0
            while same_after < shortest - same_before and old[-1 - same_after] == new[-1 - same_after]:
                same_after += 1
            unaffected = max(0, same_after - (ORDER - 1))
            span = same_before * len(old) + unaffected
            if span not in old_costs:
                old_costs[span] = self._cost(old, same_before, len(old) - unaffected)
            gains.append(STEP * (old_costs[span] - self._cost(new, same_before, len(new) - unaffected)))
        return gains

    def cost(self, text: str) -> float:
        """The negative log-probability of a text, in nats."""
        symbols = self.symbols(text)
        return STEP * self._cost(symbols, 1, len(symbols))

    def symbols(self, text: str) -> list[int]:
        """A text is read as if a sentence ended before it and a space followed it."""
        symbols = [_SENTENCE_END]
        previous = FULL_STOP
        for index in range(len(text)):
            number = self._number(ord(text[index]))
            if number == BLANK:
                symbols[-1] |= 1
            elif number == previous and number < RARE_SYLLABLE:
                symbols[-1] = 2 * number
            else:
                symbols.append(2 * number)
                previous = number
        symbols[-1] |= 1
        return symbols

    def _number(self, code: int) -> int:
        number: int = self._numbers[min(code, LAST_CHARACTER)]
        return number

    def _reach(self, text: str, index: int, direction: int) -> int:
        """The first index from here on that lies beyond all that an edit can depend on or affect."""
        symbols, previous = 0, BLANK
        while 0 <= index < len(text) and symbols <= ORDER:
            number = self._number(ord(text[index]))
            if number != BLANK and (number != previous or number >= RARE_SYLLABLE):
                symbols += 1
                previous = number
            index += direction
        return index

    def _cost(self, symbols: list[int], start: int, end: int) -> int:
        """Of `symbols[start:end]`, each after those before it, in steps."""
        start = max(start, 1)
        total = 0
        # The costs of backing off from the contexts of 1, 2, … symbols that end at the symbol before.
        backoffs = [0, 0, 0, 0, 0]
        contexts = ORDER - 2
        for position in range(start - 1, end):
            symbol = symbols[position]
            node: int = self._unigrams[symbol]
            cell: int = self._cells[node]
            length, longest = 1, min(contexts, position) + 1
            while length < longest:
                child = self._child(node, symbols[position - length])
                if child < 0:
                    break
                backoffs[length - 1] = cell >> BACKOFF_SHIFT
                node, length = child, length + 1
                cell = self._cells[node]
            if position >= start:
                total += cell >> COST_SHIFT & 0xFF
                for index in range(length - 1, contexts):
                    total += backoffs[index]
            backoffs[length - 1] = cell >> BACKOFF_SHIFT
            contexts = min(length, ORDER - 1)
        return total

    def _child(self, parent: int, symbol: int) -> int:
        """Its cell, or -1."""
        question = parent << SYMBOL_BITS | symbol
        slot = (parent + symbol * SPREAD) & (1 << REMEMBERED_BITS) - 1
        recent: int = self._recent[slot]
        if recent >> _CELL_BITS != question:
            recent = self._recent[slot] = question << _CELL_BITS | self._sought(parent, symbol) + 1
        return (recent & (1 << _CELL_BITS) - 1) - 1

    def _sought(self, parent: int, symbol: int) -> int:
        size = self._size
        root = symbol + STRIDE_ROOT
        place, stride = parent * SPREAD, root * root * root
        key = symbol
        for _ in range(PROBES):
            place = (place + stride) % size
            key += 1 << SYMBOL_BITS
            cell: int = self._cells[place]
            if cell & _KEY_MASK == key:
                return place
            if cell == 0:
                break
        return -1


@cache
def ngram_model() -> NgramModel:
    return NgramModel(model_path(FILE_NAME))


def gain(text: str, start: int, end: int, replacement: str) -> float:
    """`NgramModel.gain` of the bundled model."""
    return ngram_model().gain(text, start, end, replacement)
