"""Counts the case particles that each verb is found with."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

CASES = {
    "을/JKO": 0,
    "ㄹ/JKO": 0,
    "이/JKS": 1,
    "가/JKS": 1,
    "이/JKC": 1,
    "에/JKB": 2,
    "으로/JKB": 3,
    "과/JKB": 4,
}
LEAST = 8
"""A verb that is met less often says too little."""
_VERB = re.compile(r"(?:(\S+)/VV\S*|(?:\S+ )*([^/ ]+)/\S+ 하/XSV) (?!.*/(?:VX|VCP))")
_PREDICATE = re.compile(r"/(?:V[VAC]|XS[VA])")
_ADVERBIAL = ("게/EC", "도록/EC")


def case_counts(sentences: Iterable[list[str]]) -> Iterator[tuple[object, ...]]:
    """A sentence is its words, and a word is its units with spaces between."""
    counts: dict[str, Counter[int]] = defaultdict(Counter)
    for words in sentences:
        for index, word in enumerate(words):
            # Before -게 하다 an object belongs to the causative: 아이를 울게 했다.
            if (verb := _VERB.match(word)) and not word.endswith(_ADVERBIAL):
                cases = [CASES[last] for w in _arguments(words, index) if (last := w.split()[-1]) in CASES]
                if cases:
                    counts[verb[1] or f"{verb[2]}하"][0 if 0 in cases else cases[0]] += 1
    for name, seen in sorted(counts.items()):
        if seen.total() >= LEAST:
            yield name, *(seen[case] for case in sorted(set(CASES.values())))


def _arguments(words: list[str], verb: int) -> list[str]:
    """The words that can belong to no other predicate, the nearest first."""
    if any(_PREDICATE.search(word) for word in words[verb + 1 :]):
        return [] if words[verb].endswith("/ETM") else words[max(0, verb - 1) : verb]
    clause = []
    for word in reversed(words[:verb]):
        if _PREDICATE.search(word) and not (word.endswith(_ADVERBIAL) and "/VA" in word):
            break
        clause.append(word)
    return clause
