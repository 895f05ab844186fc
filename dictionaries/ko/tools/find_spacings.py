"""Prints the common spacings of unedited text that pass, though edited text strongly prefers the other.

    find_spacings.py CORPUS [ROWS]

A row is the uses in unedited text, the text, its other spacing, the uses of both in edited text, and the
share of the text's examples in which the other spacing is at least a candidate. It changes nothing.
"""

import re
import sys
from collections import Counter
from collections.abc import Iterator
from itertools import islice, pairwise
from pathlib import Path
from typing import NamedTuple

from corpus import training_lines

from eojeol.lexicon.bundled import KOREAN, open_bundled
from eojeol.model.word_counts import word_counts
from eojeol.morphology.reader import Reader
from eojeol.prose.passage import Passage
from eojeol.scoring.doubt_finder import DoubtFinder

UNEDITED = ("petitions", "requests", "reviews", "chat")
MOST_LINES = 120_000
"""Of one file, so that the reviews do not drown the rest."""
LEAST_USES = 4
PREFERENCE = 4
"""Edited text has the other spacing so many times as often."""
EXAMPLES = 3
CONTEXT = 30
_ROW_OF_WORDS = re.compile(r"(?<![^ ])[가-힣]+(?: [가-힣]+)*")


class Suspect(NamedTuple):
    uses: int
    text: str
    other: str


def spacings_in(line: str) -> Iterator[str]:
    """Each word, and each pair of words."""
    for row in _ROW_OF_WORDS.findall(line):
        words = row.split()
        yield from words
        yield from map(" ".join, pairwise(words))


def preferred_spacing(text: str) -> str | None:
    counts = word_counts()
    others = (
        [text.replace(" ", "")] if " " in text else [f"{text[:n]} {text[n:]}" for n in range(1, len(text))]
    )
    other = max(others, key=counts.trusted, default=None)
    return other if other and counts.trusted(other) >= PREFERENCE * (counts.trusted(text) + 1) else None


def suspects_in(lines: list[str]) -> list[Suspect]:
    uses = Counter(text for line in lines for text in spacings_in(line))
    common = ((count, text) for text, count in uses.items() if count >= LEAST_USES)
    found = [Suspect(count, text, other) for count, text in common if (other := preferred_spacing(text))]
    return sorted(found, reverse=True)


def examples_of(suspects: list[Suspect], lines: list[str]) -> dict[str, list[tuple[str, int]]]:
    """For each suspect, some stretches of text that hold it, and where."""
    examples: dict[str, list[tuple[str, int]]] = {suspect.text: [] for suspect in suspects}
    for line in lines:
        for text in examples.keys() & spacings_in(line):
            found = len(examples[text]) < EXAMPLES and re.search(rf"(?<![^ ]){text}(?![가-힣])", line)
            if found:
                start = line.rfind(" ", 0, max(0, found.start() - CONTEXT)) + 1
                end = line.find(" ", found.end() + CONTEXT)
                examples[text].append((line[start : end if end > 0 else None], found.start() - start))
    return examples


def shares(checker: DoubtFinder, suspect: Suspect, examples: list[tuple[str, int]]) -> tuple[float, float]:
    """Of the examples in which some edit there beats the text, and in which the other spacing is proposed."""
    passages = [Passage(text, range(len(text)), range(1, len(text) + 1)) for text, _ in examples]
    caught = proposed = 0
    for parsed, (_, start) in zip(checker.weighed(passages), examples, strict=True):
        rivals = [c for c in parsed.candidates if c.start < start + len(suspect.text) and start < c.end]
        caught += any(rival.score > 0 for rival in rivals)
        proposed += any(suspect.other in (rival.text or "") for rival in rivals)
    return caught / len(examples), proposed / len(examples)


def main(corpus: Path, rows: int) -> None:
    lines = [line for name in UNEDITED for line in islice(training_lines(corpus, name), MOST_LINES)]
    suspects = suspects_in(lines)[:rows]
    examples = examples_of(suspects, lines)
    checker, trusted = DoubtFinder(Reader(open_bundled(KOREAN)), "en"), word_counts().trusted
    for suspect in suspects:
        caught, proposed = shares(checker, suspect, examples[suspect.text])
        if caught < 0.5:
            print(*suspect, trusted(suspect.text), trusted(suspect.other), f"{proposed:.0%}", sep="\t")


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]) if len(sys.argv) > 2 else 5000)
