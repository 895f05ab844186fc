"""Regenerates counts/ from the training text.

python dictionaries/ko/tools/train.py CORPUS
"""

import re
import sys
import tempfile
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cache
from itertools import chain, pairwise
from pathlib import Path

from alignment import Aligner, write_training_pack
from cases import case_counts
from generated import HANGUL, SOURCE, write_table
from tagged_corpus import EDITED, PROSE, TECHNICAL, Token, tagged_lines

from eojeol.compiler.costs import ANYTHING, COMMA, SENTENCE_EDGE
from eojeol.compiler.korean import Inventory, read_inventory
from eojeol.compiler.syllables import pairs_in

OWN_CONTEXT_CLOSED, OWN_CONTEXT_OPEN = 25, 900
"""How often a morpheme must occur to be a cost context of its own."""
COMMON_WORD = 4e-5
PIECE = re.compile(
    r"(?P<hangul>[가-힣]+)|(?P<digits>\d[\d.,]*\d|\d)|(?P<latin>[A-Za-z]+)|(?P<end>[.?!]+)|(?P<comma>,)|[^\s'\"‘’“”]"
)


@dataclass(frozen=True, slots=True)
class Step:
    unit: str
    spaced: bool


class Reader:
    """Turns tagged lines into steps. What cannot be read becomes ANYTHING, and is not counted."""

    def __init__(self, aligner: Aligner) -> None:
        self._aligner = aligner
        self._known: dict[tuple[str, str, tuple[Token, ...]], list[Step]] = {}
        self.unread = 0

    def steps(self, text: str, tokens: list[Token]) -> Iterator[Step]:
        yield Step(SENTENCE_EDGE, False)
        attached_to, end = "", -1
        for piece in PIECE.finditer(text):
            kind, start = piece.lastgroup, piece.start()
            spaced = end < 0 or " " in text[end:start]
            if kind == "hangul":
                inside = tuple(
                    Token(t.start - start, t.end - start, t.tag, t.form)
                    for t in tokens
                    if start <= t.start < piece.end()
                )
                first, *rest = self._word(piece[0], inside, "" if spaced else attached_to or "quote")
                yield replace(first, spaced=spaced)
                yield from rest
            else:
                unit = {"digits": "<digits>", "latin": "<latin>", "end": SENTENCE_EDGE, "comma": COMMA}.get(
                    kind or "", ANYTHING
                )
                yield Step(unit, spaced)
            attached_to, end = kind if kind in ("digits", "latin") else "", piece.end()

    def _word(self, word: str, tokens: tuple[Token, ...], attached_to: str) -> list[Step]:
        key = (word, attached_to, tokens)
        if key not in self._known:
            self._known[key] = [
                Step(unit, False) for unit in self._aligner.units(word, tokens, attached_to) or [ANYTHING]
            ]
        self.unread += self._known[key][0].unit == ANYTHING
        return self._known[key]


def context_counts(
    lines: Iterable[list[Step]], counts: Counter[str], inventory: Inventory
) -> Iterator[tuple[str, str, int, int]]:
    """`counts` decide which morphemes are contexts of their own, and so how large the pack's tables are."""

    @cache
    def context(unit: str) -> str:
        if unit not in inventory.groups:
            return unit
        word = inventory.vocabulary.words.get(unit.partition(":")[0])
        # The text's few stock characters would otherwise be all that is known of names.
        is_own = not unit.startswith("<") and not unit.endswith("/NNP")
        return (
            unit
            if is_own and counts[unit] >= (OWN_CONTEXT_OPEN if word else OWN_CONTEXT_CLOSED)
            else inventory.groups[unit][0]
        )

    pairs = Counter((context(a.unit), context(b.unit), b.spaced) for line in lines for a, b in pairwise(line))
    for first, second in sorted({pair[:2] for pair in pairs}):
        if ANYTHING not in (first, second):
            yield first, second, pairs[first, second, False], pairs[first, second, True]


def sentences_in(line: list[Step]) -> Iterator[list[str]]:
    words: list[str] = []
    for step in [*line, Step(SENTENCE_EDGE, False)]:
        if step.unit == SENTENCE_EDGE:
            yield words
            words = []
        elif step.spaced or not words or step.unit == COMMA:
            words.append(step.unit)
        else:
            words[-1] += f" {step.unit}"


def main() -> None:
    corpus, inventory = Path(sys.argv[1]), read_inventory(SOURCE)
    with tempfile.TemporaryDirectory() as folder:
        write_training_pack(inventory, Path(folder, "pack"))
        reader = Reader(Aligner(Path(folder, "pack")))
        edited = [list(reader.steps(*line)) for name in EDITED for line in tagged_lines(corpus, name)]
        print(f"{reader.unread} eojeols of edited text were not read")
        technical = [list(reader.steps(*line)) for line in tagged_lines(corpus, TECHNICAL)]
        prose = [list(reader.steps(*line)) for name in PROSE for line in tagged_lines(corpus, name)]
    edited_counts = Counter(step.unit for line in edited for step in line)
    technical_counts = Counter(step.unit for line in technical for step in line)

    credit = "Model-labelled; see ../NOTICE.md."
    units = sorted((edited_counts.keys() | technical_counts.keys()) - {ANYTHING})
    write_table(
        "counts/morphemes.tsv",
        f"Morpheme, count in edited text, count in technical text. {credit}",
        ((unit, edited_counts[unit], technical_counts[unit]) for unit in units),
    )
    write_table(
        "counts/contexts.tsv",
        f"Context, the next context, count joined, count across a space. {credit}",
        context_counts(chain(edited, prose), edited_counts, inventory),
    )
    write_table(
        "counts/cases.tsv",
        f"Verb, and how often its clause has an object; else 이, 에, 으로 or 과 nearest to it. {credit}",
        case_counts(sentence for line in edited for sentence in sentences_in(line)),
    )
    in_edited, in_technical = (
        [word for name in names for text, _ in tagged_lines(corpus, name) for word in HANGUL.findall(text)]
        for names in (EDITED, [TECHNICAL])
    )
    words = in_edited + in_technical
    common = {
        word
        for text in (in_edited, in_technical)
        for word, count in Counter(text).items()
        if count > COMMON_WORD * len(text)
    }
    write_table(
        "counts/common-words.tsv",
        "The eojeols that are common in edited text or in technical text.",
        ((word,) for word in sorted(common)),
    )
    write_table(
        "counts/syllables.tsv",
        "Syllable pairs in eojeols, with ^ and $ for the edges: pair, count.",
        sorted((pair, count) for pair, count in pairs_in(words).items() if count > 1),
    )


if __name__ == "__main__":
    main()
