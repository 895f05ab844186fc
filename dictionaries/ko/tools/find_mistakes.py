"""Prints the frequent words of unedited text that may be misspelt, and that the checker does not put right.

    python dictionaries/ko/tools/find_mistakes.py CORPUS [LEAST_USES]

A word is suspect if it has no likely reading, and better text all but lacks it and has a word one slip away.
The columns are the word, its uses, that rival, and the first suggestion in one of its places.
"""

import re
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from corpus import training_lines

from eojeol import Checker
from eojeol.checks.junctions import Junctions
from eojeol.checks.verdicts import WORTH_SPLITTING, WordAssessor
from eojeol.lexicon.bundled import KOREAN, open_bundled
from eojeol.model.neighbours import neighbours
from eojeol.model.word_counts import word_counts
from eojeol.morphology.reader import Reader

UNEDITED = {"petitions": 3, "requests": 3, "chat": 3, "reviews": 1}
"""What a use counts for in each file. There are far more reviews than anything else."""
LEAST_USES = 6
TRUSTED_SHARE = 0.5
"""A word with more uses in better text, for each in unedited text, is taken to be right."""
LEAD = 8
"""How many times as often better text must have the rival."""
CONTEXT = 12
_WORD = re.compile("[가-힣]+")

Sample = tuple[str, int]
"""Some text, and where a word starts in it."""


def counted(corpus: Path) -> tuple[Counter[str], dict[str, Sample]]:
    uses: Counter[str] = Counter()
    samples: dict[str, Sample] = {}
    for name, weight in UNEDITED.items():
        for line in dict.fromkeys(training_lines(corpus, name)):
            for word in _WORD.findall(line):
                uses[word] += weight
                if uses[word] > weight and word not in samples:
                    samples[word] = _sample(line, word)
    return uses, samples


def _sample(line: str, word: str) -> Sample:
    at = next(found.start() for found in _WORD.finditer(line) if found[0] == word)
    start = line.rfind(" ", 0, max(0, at - CONTEXT)) + 1
    end = line.find(" ", at + len(word) + CONTEXT)
    return line[start : end if end > 0 else None], at - start


def suspects(uses: Counter[str], least: int) -> Iterator[tuple[str, str]]:
    """Each with its rival, the most used first."""
    counts, reader = word_counts(), Reader(open_bundled(KOREAN))
    assessor = WordAssessor(reader, Junctions(reader))
    for word, used in uses.most_common():
        if used < least:
            return
        trusted = counts.trusted(word)
        if trusted < TRUSTED_SHARE * used and assessor.verdict(word, None, True).surprise >= WORTH_SPLITTING:
            rivals = [n for n in neighbours(word, wide=False) if n.slip in ("letter", "moved-letter")]
            rival = max(rivals, key=lambda n: n.uses + uses[n.word], default=None)
            if rival and rival.uses >= LEAD * (trusted + 1):
                yield word, rival.word


def first_suggestion(checker: Checker, word: str, sample: Sample) -> str:
    text, start = sample
    for finding in checker.check(text, syntax="text"):
        if finding.severity != "hint" and finding.start < start + len(word) and start < finding.end:
            return finding.suggestions[0] if finding.suggestions else ""
    return ""


def main() -> None:
    uses, samples = counted(Path(sys.argv[1]))
    checker = Checker()
    for word, rival in suspects(uses, int(sys.argv[2]) if len(sys.argv) > 2 else LEAST_USES):
        suggestion = first_suggestion(checker, word, samples[word])
        if rival not in suggestion and word not in suggestion.replace(" ", ""):
            print(word, uses[word], rival, suggestion, sep="\t")


if __name__ == "__main__":
    main()
