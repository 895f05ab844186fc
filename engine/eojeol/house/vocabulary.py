"""A team's own words: those that it allows, and those of its glossary."""

from collections.abc import Iterable, Mapping
from functools import cached_property

from eojeol.checks.candidate import Candidate
from eojeol.finding import SPACING_CODES, Finding
from eojeol.house.allowed import Allowed, own_words
from eojeol.house.cutting import Cutter
from eojeol.house.noun_terms import NounTerms
from eojeol.house.phrases import clean_phrase
from eojeol.house.term_uses import finding_of
from eojeol.house.terms import terms_of, words_of_terms
from eojeol.house.verb_terms import VerbTerms
from eojeol.morphology.reader import Reader
from eojeol.pending import Doubt, Pending
from eojeol.prose.passage import Passage
from eojeol.rules import rule_named


class Vocabulary:
    """`nouns` and `overlay` have to be laid over the reader's lexicon before the first passage."""

    def __init__(
        self,
        allow: Iterable[str],
        terms: Mapping[str, object],
        reader: Reader,
        *,
        language: str,
        severity: str,
    ) -> None:
        self._cutter, self._language = Cutter(reader), language
        as_bundled = Cutter(Reader(reader.lexicon.pack))
        self._terms = terms_of(terms, as_bundled, severity)
        allowed = [clean_phrase(phrase) for phrase in allow]
        self._phrases = allowed + [term.preferred for term in self._terms if term.preferred and term.is_final]
        term_nouns, term_lines = words_of_terms(self._terms, as_bundled)
        allowed_nouns, allowed_lines = own_words(allowed)
        self.nouns, self.overlay = allowed_nouns + term_nouns, allowed_lines + term_lines

    def spared(self, candidates: list[Candidate], text: str) -> list[Candidate]:
        """What the allowed phrases leave of them."""
        return [candidate for candidate in candidates if self._allowed.spare(candidate, text)]

    def allows(self, finding: Finding, text: str) -> bool:
        return self._allowed.covers(text, finding.start, finding.end)

    def with_terms(self, pending: list[Pending], passage: Passage, source: str) -> list[Pending]:
        """`pending` has offsets into the source, as the glossary's findings do."""
        found: list[Finding] = []
        reached = 0
        uses = [use for terms in self._finders for use in terms.uses(passage.text)]
        for use in sorted(uses, key=lambda use: (use.start, -len(use.term.avoided))):
            stem_end = min(use.end, use.start + len(use.term.avoided) - use.term.is_verb)
            if use.start >= reached and not self._allowed.covers(passage.text, use.start, stem_end):
                found.append(finding_of(use, passage, source, self._language))
                reached = use.end
        # How a word to avoid is spelt no longer matters.
        marked = {place for finding in found for place in range(finding.start, finding.end)}
        kept = [
            item for item in pending if marked.isdisjoint(range(item.start, item.end)) or _is_of_spacing(item)
        ]
        return [*map(Pending.of, found), *kept]

    @cached_property
    def _allowed(self) -> Allowed:
        return Allowed(self._phrases, self._cutter)

    @cached_property
    def _finders(self) -> list[NounTerms | VerbTerms]:
        return (
            [NounTerms(self._terms, self._cutter), VerbTerms(self._terms, self._cutter)]
            if self._terms
            else []
        )


def _is_of_spacing(item: Pending) -> bool:
    return isinstance(item.matter, Doubt) and rule_named(item.matter.rivals[0].rule).code in SPACING_CODES
