"""Finds the verbs of `[terms]` by the morphemes of their stems, and gives a replacement their endings."""

import re
from collections.abc import Iterator, Sequence

from eojeol.hangul import decompose
from eojeol.house.cutting import (
    RUN,
    Cut,
    Cutter,
    is_predicate,
    lemma_of,
    morphemes_in,
    tag_of,
    up_to_space,
)
from eojeol.house.phrases import pattern_of, shared_ending, split_last_word
from eojeol.house.term_uses import Use
from eojeol.house.terms import Term
from eojeol.lexicon.overlay import stem_spellings
from eojeol.morphology.generation import Generator


class VerbTerms:
    def __init__(self, terms: Sequence[Term], cutter: Cutter) -> None:
        self._cutter, self._reader = cutter, cutter.reader
        self._generator = Generator(cutter.reader)
        self._verbs: dict[str, list[Term]] = {}
        spellings: set[str] = set()
        for term in sorted((term for term in terms if term.is_verb), key=lambda term: -len(term.avoided)):
            word = split_last_word(term.avoided)[1]
            spellings |= stem_spellings(self._reader.lexicon.pack, word[:-1])
            for lemmas in {word[:-1], "".join(map(lemma_of, cutter.stem_of(word)))}:
                self._verbs.setdefault(lemmas, []).append(term)
        self._any_stem = re.compile("|".join(map(re.escape, sorted(spellings))) or "(?!)")

    def uses(self, text: str) -> Iterator[Use]:
        if not self._verbs or not self._any_stem.search(decompose(text)):
            return
        for run in RUN.finditer(text):
            cuts = self._cutter.cuts(run[0]) if self._any_stem.search(decompose(run[0])) else []
            for start, lemmas, endings, end in self._stems_in(cuts[0]) if cuts else ():
                start += run.start()
                for term in self._verbs[lemmas]:
                    lead = split_last_word(term.avoided)[0]
                    first = start - len(lead)
                    if first < 0 or not re.compile(pattern_of(lead)).fullmatch(text, first, start):
                        continue
                    is_sure = start == run.start() and all(
                        any(stem[1] == lemmas for stem in self._stems_in(rival)) for rival in cuts
                    )
                    forms = self._inflected(term.preferred, endings, run[0][:end])
                    yield Use(term, first, run.start() + end, forms, is_sure)
                    break

    def _stems_in(self, cut: Cut) -> Iterator[tuple[int, str, list[str], int]]:
        """Where the stem of a term starts, its lemmas, the morphemes after it, and where those end."""
        for at, piece in enumerate(cut):
            pieces = up_to_space(cut[at:])
            morphemes, end = morphemes_in(pieces), pieces[-1].end
            # An auxiliary or a suffix is another word than the verb that is written the same.
            if piece.start is None or end is None or tag_of(morphemes[0]) in ("VX", "XSV", "XSA"):
                continue
            for length in range(len(morphemes) - 1, 0, -1):
                lemmas = "".join(map(lemma_of, morphemes[:length]))
                if lemmas in self._verbs and is_predicate(morphemes[length - 1]):
                    yield piece.start, lemmas, morphemes[length:], end
                    break

    def _inflected(self, verb: str, endings: list[str], written: str) -> list[str]:
        lead, word = split_last_word(verb)
        stem = self._cutter.stem_of(word) if word else ()
        forms = self._generator.forms([*stem, *endings])[:2] if stem else []
        # What the writer contracted stays so: 사용하셔도 becomes 쓰셔도, and not 쓰시어도.
        if forms and len(forms[-1]) < len(forms[0]):
            forms.sort(key=lambda form: -shared_ending(form, written))
        return [lead + form for form in forms]
