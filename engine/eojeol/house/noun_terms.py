"""Finds the nouns of `[terms]` by their letters, where the likeliest reading of a word cuts them off.

The particles that follow are generated anew behind the replacement.
"""

import re
from collections.abc import Iterator, Sequence

from eojeol.hangul import coda_of, is_syllable, is_well_formed
from eojeol.house.cutting import (
    LONGEST_WORD,
    RUN,
    Cut,
    Cutter,
    leans_on_noun,
    morphemes_in,
    tag_of,
    up_to_space,
)
from eojeol.house.phrases import pattern_of, shared_ending, split_last_word
from eojeol.house.term_uses import Tail, Use
from eojeol.house.terms import Term
from eojeol.lexicon.overlay import is_root
from eojeol.lexicon.pack import Entry
from eojeol.morphology.generation import Generator
from eojeol.morphology.hosts import Hosts

# What may stand between a noun and its particle: "유저"는, 유저(user)는.
_BEFORE_PARTICLE = re.compile(r"""["'”’」』》〉]{0,2}(?:\([^()\n]{1,60}\)["'”’」』》〉]?)?(?=[가-힣])""")
_LATIN_WORDS = re.compile(r"(?:,?[ \n],?[A-Za-z][A-Za-z'’-]*)+")
_NEARBY = 200
_WORD_TAGS = ("N", "XR", "XPN", "XSN", "MA")


class NounTerms:
    def __init__(self, terms: Sequence[Term], cutter: Cutter) -> None:
        self._cutter, self._reader = cutter, cutter.reader
        self._generator = Generator(cutter.reader)
        self._hosts = Hosts(cutter.reader)
        self._nouns = {term.avoided: term for term in terms if not term.is_verb}
        self._any_noun = re.compile("|".join(map(pattern_of, sorted(self._nouns, key=len)[::-1])) or "(?!)")

    def uses(self, text: str) -> Iterator[Use]:
        for found in self._any_noun.finditer(text):
            start, end = found.span()
            term = self._nouns[found[0].replace("\n", " ")]
            company = _latin_words_around(text, start, end) if _is_translated(term) else 0
            if company > 1:
                continue
            # A phrase may begin or end with any morpheme: 에 있어서.
            tags = ("",) if " " in term.avoided else _WORD_TAGS
            verdicts = [self._is_cut_at(text, start, True, tags), self._is_cut_at(text, end, False, tags)]
            if not all(verdict[0] for verdict in verdicts):
                continue
            between = _BEFORE_PARTICLE.match(text, end)
            tail_start = between.end() if between else end
            tail = run[0] if (run := RUN.match(text, tail_start, tail_start + LONGEST_WORD)) else ""
            mended, stands_alone = self._tail_after(term, text[end:tail_start], tail)
            if mended == tail and tail_start > end:
                tail_start, tail, mended = end, "", ""
            yield Use(
                term=term,
                start=start,
                end=end,
                replacements=[term.preferred],
                is_sure=stands_alone
                and not company
                and all(map(all, verdicts))
                and not is_syllable(text[start - 1 : start]),
                tail=Tail(tail_start, tail_start + len(tail), mended) if tail else None,
            )

    def _is_cut_at(self, text: str, place: int, opens: bool, tags: tuple[str, ...]) -> list[bool]:
        """For each likely reading of the word at a place, whether one of the tags opens or closes there."""
        before = split_last_word(text[max(0, place - LONGEST_WORD) : place])[1]
        after = run[0] if (run := RUN.match(text, place, place + LONGEST_WORD)) else ""
        if not before or (opens and not after):
            return [True]
        verdicts = [
            any(
                (piece.start if opens else piece.end) == len(before)
                and tag_of(piece.morphemes[0 if opens else -1]).startswith(tags)
                for piece in cut
            )
            for cut in self._cutter.cuts(before + after)
        ]
        # A whole word is the term for its letters alone, though it may not be sure.
        return (verdicts or [False]) if after else [True, *verdicts]

    def _tail_after(self, term: Term, between: str, tail: str) -> tuple[str, bool]:
        """The rest of the word as it follows the replacement, and whether that is beyond doubt."""
        if not tail or not term.preferred:
            return tail, True
        old_host, new_host = self._host(term.avoided + between), self._host(term.preferred + between)
        cuts = self._cutter.cuts(tail, old_host)
        if not cuts or not leans_on_noun(cuts[0][0]):
            return tail, bool(between) or (bool(cuts) and self._takes_suffix(term.preferred, cuts[0]))
        pieces = up_to_space(cuts[0])
        written, rest = tail[: pieces[-1].end], tail[pieces[-1].end :] if pieces[-1].end else ""
        forms = list(filter(is_well_formed, self._generator.forms(morphemes_in(pieces), new_host)))
        if not forms:
            return tail, False
        # 깃헙이었다 becomes 깃허브였다, though 깃허브이었다 is no error.
        sheds_coda = (
            _has_coda(term.avoided) and is_syllable(term.preferred[-1]) and not _has_coda(term.preferred)
        )
        if sheds_coda and tag_of(pieces[0].morphemes[0]) == "VCP":
            return forms[0] + rest, True
        nearest = max(forms, key=lambda form: (form == written, shared_ending(form, written)))
        # How Latin letters are read aloud is a guess, and where there is none, either particle would do.
        is_sure = is_syllable(term.preferred[-1]) or forms != self._forms_after_anything(pieces)
        return nearest + rest, is_sure or len(forms) == 1

    def _takes_suffix(self, noun: str, cut: Cut) -> bool:
        """Every noun takes 들, and not every noun 하다."""
        tag = tag_of(cut[0].morphemes[0])
        pack = self._reader.lexicon.pack
        return tag == "XSN" or (tag.startswith("XS") and is_root(pack, split_last_word(noun)[1]))

    def _forms_after_anything(self, pieces: Cut) -> list[str]:
        forms = self._generator.forms(morphemes_in(pieces), self._reader.host("latin", "?"))
        return list(filter(is_well_formed, forms))

    def _host(self, phrase: str) -> Entry:
        if is_syllable(phrase[-1]):
            return self._reader.host("noun", coda_of(phrase[-1]))
        return self._hosts.before(phrase, len(phrase), {})


def _is_translated(term: Term) -> bool:
    return not RUN.search(term.avoided) and bool(RUN.search(term.preferred))


def _latin_words_around(text: str, start: int, end: int) -> int:
    """How many touch a term. One may make a name with it, and more are English, as is text with no Korean."""
    first, last = max(0, start - _NEARBY), end + _NEARBY
    before, after = _LATIN_WORDS.match(text[first:start][::-1]), _LATIN_WORDS.match(text, end, last)
    count = sum(len(found[0].split()) for found in (before, after) if found)
    return count if RUN.search(text, first, last) else count + 2


def _has_coda(phrase: str) -> bool:
    return is_syllable(phrase[-1]) and coda_of(phrase[-1]) != ""
