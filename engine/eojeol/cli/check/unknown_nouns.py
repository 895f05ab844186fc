"""`--list-unknown`: the unknown nouns of a run, as a noun file."""

import os
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, partial
from typing import NamedTuple

from eojeol.checker import Checker
from eojeol.cli.terminal import printable_line
from eojeol.finding import Finding
from eojeol.workspace.nouns import is_noun

# A slip of the fingers is seldom made this often, so a near miss that is must be meant.
_MEANT_FROM = 3
# But a habit is made as often as a term is used, and must not be added unread.
_SURE_FROM = 0.9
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
    uses = []
    for finding in findings:
        if finding.term and not finding.certain and not is_particles(finding.term):
            near_miss = "".join(finding.prose_suggestions[:1]).strip()
            # 책를 is a known noun with the wrong particle, however often it is written.
            shared = len(os.path.commonprefix([finding.term, near_miss]))  # noqa: RUF071
            endings = (finding.term[shared:], near_miss[shared:])
            has_a_wrong_particle = shared > 0 and all(map(is_particles, endings))
            uses.append(
                Unknown(finding.term, near_miss, has_a_wrong_particle or finding.confidence >= _SURE_FROM)
            )
    return uses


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
