"""Prints the spellings that the training text has often, no list explains, and a common word sounds like.

    python dictionaries/ko/tools/find_mistakes.py CORPUS LEXICON

Each comes with its counts in edited text and in all text, for whoever adds to mistakes/. It changes nothing.
"""

import gc
import sys
from collections.abc import Iterator
from pathlib import Path

from candidates import Candidate, Candidates, Origin
from conventions import conventions
from evidence import Evidence
from generated import SOURCE
from rivals import Likeness, Rivals
from standard_dictionary import StandardDictionary
from word_counts import EDITED, Counts, Text

from eojeol.lexicon.bundled import KOREAN, open_bundled
from eojeol.lexicon.grammar import Grammar
from eojeol.morphology.reader import Reader

LEAST, LEAD = 8, 4


def suspects(
    candidates: Candidates, evidence: Evidence, reader: Reader
) -> Iterator[tuple[int, int, str, str]]:
    text, rivals, cases = evidence.text, Rivals(candidates, evidence), tuple(conventions("case"))
    uses: dict[str, Counts] = {}
    for number in ((evidence.stems.best < 0) & (text.counts.sum(axis=1) > 1)).nonzero()[0]:
        word = text.words[number]
        for stem in {word, *(word.removesuffix(case) for case in cases if word.endswith(case))}:
            uses[stem] = uses.get(stem, 0) + text.counts[number]
    uses |= {
        c.lemma: evidence.of(c)
        for c in candidates
        if c.is_noun and not (c.sounds or c.origin is Origin.TRUSTED)
    }
    for stem, counts in uses.items():
        if len(stem) > 1 and counts.sum() >= LEAST:
            alike = [
                r for r in rivals.of(Candidate(stem, "NNG", Origin.TEXT)) if r.likeness is not Likeness.KEY
            ]
            best = max(alike, key=lambda rival: rival.counts.sum(), default=None)
            is_led = best and best.counts[EDITED].sum() > LEAD * (counts[EDITED].sum() + 1)
            if best and is_led and not any(r.has_fault or r.rest is None for r in reader.read(stem)):
                yield round(counts.sum()), round(counts[EDITED].sum()), stem, best.spelling


def main() -> None:
    gc.disable()
    grammar, reader = Grammar(SOURCE / "grammar"), Reader(open_bundled(KOREAN))
    candidates = Candidates(StandardDictionary(Path(sys.argv[2])), grammar)
    evidence = Evidence(Text(Path(sys.argv[1])), candidates, grammar, reader)
    for total, edited, wrong, right in sorted(suspects(candidates, evidence, reader), reverse=True):
        print(wrong, right, edited, total, sep="\t")


if __name__ == "__main__":
    main()
