"""`--list-unknown`: the unknown nouns of a run, as a noun file."""

import os
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, partial
from typing import NamedTuple

from eojeol.checker import Checker
from eojeol.cli.terminal import printable_line
from eojeol.finding import Finding
from eojeol.hangul import is_syllable, letters
from eojeol.workspace.nouns import is_noun

# A slip of the fingers is seldom made this often, so a near miss that is must be meant.
_MEANT_FROM = 3
# But a habit is made as often as a term is used, and must not be added unread.
_SURE_FROM = 0.9
# Nearly every shorter name has some word with its consonants: 파드, 패드.
_TELLING_SYLLABLES = 3
_HOSTS = ("나무", "하늘", "사람")
"""They end in a vowel, in ㄹ and in another consonant, and so take every form of a particle."""


class Unknown(NamedTuple):
    """One use of an unknown noun."""

    term: str
    near_miss: str
    """The word that it may be a misspelling of."""
    is_surely_wrong: bool


def unknown_in(findings: Sequence[Finding], checker: Checker) -> list[Unknown]:
    is_particles = cache(partial(_is_particles, checker=checker))
    is_known = cache(partial(_is_known, checker=checker))
    sounding_like = cache(partial(_sounding_like, checker=checker))
    uses = []
    for finding in findings:
        term = finding.term
        if not term or finding.certain or is_particles(term) or is_known(term):
            continue
        near_miss = "".join(finding.prose_suggestions[:1]).strip()
        # 책를 is a known noun with the wrong particle, however often it is written.
        shared = len(os.path.commonprefix([term, near_miss]))  # noqa: RUF071
        has_a_wrong_particle = shared > 0 and all(map(is_particles, (term[shared:], near_miss[shared:])))
        alike = sounding_like(term.removesuffix("-"))
        is_a_habit = bool(alike) or has_a_wrong_particle or finding.confidence >= _SURE_FROM
        uses.append(Unknown(term, alike or near_miss, is_a_habit))
    return uses


def _sounding_like(noun: str, checker: Checker) -> str:
    """A word that differs only in vowels or codas, as 셰이킹 does from 쉐이킹. Such a slip is a habit.

    A finding would not tell: a word that its document repeats is taken for a name, and has no suggestion.
    """

    def onsets(word: str) -> list[str]:
        return [letters(each)[0] if is_syllable(each) else each for each in word]

    words = checker.suggest(noun) if len(noun) >= _TELLING_SYLLABLES else []
    return next((word for word in words if onsets(word) == onsets(noun)), "")


def _is_known(term: str, checker: Checker) -> bool:
    """A word of the dictionary may be underlined where it stands, and adding it would teach nothing."""
    word = term.removesuffix("-")
    return checker.accepts(word) and all("+" not in each.morphemes for each in checker.analyze(word))


def _is_particles(term: str, checker: Checker) -> bool:
    """A particle that has lost its word to a line break or to markup looks like an unknown noun."""
    for host in _HOSTS:
        word = host + term.removesuffix("-")
        if checker.accepts(word):
            first, *rest = checker.analyze(word)[0].morphemes.split("+")
            if first.startswith(f"{host}/") and rest and all("/J" in morpheme for morpheme in rest):
                return True
    return False


class NounList:
    """The unknown nouns met so far."""

    def __init__(self) -> None:
        self._counts: Counter[str] = Counter()
        self._surely_wrong: Counter[str] = Counter()
        self._take_hada: set[str] = set()
        self._near_misses: dict[str, str] = {}

    def add(self, uses: Iterable[Unknown]) -> None:
        for term, near_miss, is_surely_wrong in uses:
            noun = term.removesuffix("-")
            if noun != term:
                self._take_hada.add(noun)
            self._counts[noun] += 1
            self._surely_wrong[noun] += is_surely_wrong
            if near_miss:
                self._near_misses.setdefault(noun, near_miss)

    def lines(self) -> Iterator[str]:
        """The most frequent first. A likely typo is commented out."""
        for noun, count in sorted(self._counts.items(), key=lambda item: (-item[1], item[0])):
            near_miss = self._near_misses.get(noun)
            term = noun + "-" * (noun in self._take_hada)
            line = printable_line(f"{term}  # {count}" + (f" ({near_miss}?)" if near_miss else ""))
            is_typo = near_miss and (count < _MEANT_FROM or 2 * self._surely_wrong[noun] > count)
            yield line if is_noun(noun) and not is_typo else f"# {line}"
