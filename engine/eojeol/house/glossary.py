"""`[terms]`: finds a word to avoid in all its forms, and inflects its replacement the same way.

A noun is found by its letters, where the likeliest reading of the word cuts it off. A verb is found by the
morphemes of its stem. Either way the morphemes that follow are generated anew behind the replacement.
"""

import re
from collections.abc import Iterator, Sequence

from eojeol.hangul import coda_of, decompose, is_syllable, is_well_formed
from eojeol.house.cutting import (
    LONGEST_WORD,
    RUN,
    Cut,
    Cutter,
    is_predicate,
    leans_on_noun,
    lemma_of,
    morphemes_in,
    tag_of,
    up_to_space,
)
from eojeol.house.phrases import split_last_word
from eojeol.house.term_uses import Tail, Use
from eojeol.house.terms import Term
from eojeol.lexicon.overlay import is_root, stem_spellings
from eojeol.lexicon.pack import Entry
from eojeol.morphology.generation import Generator
from eojeol.morphology.hosts import Hosts

# What may stand between a noun and its particle: "유저"는, 유저(user)는.
_BEFORE_PARTICLE = re.compile(r"""["'”’」』》〉]{0,2}(?:\([^()\n]{1,60}\)["'”’」』》〉]?)?(?=[가-힣])""")
_LETTER = r"[^\W가-힣]"


class Glossary:
    def __init__(self, terms: Sequence[Term], cutter: Cutter) -> None:
        self._cutter, self._reader = cutter, cutter.reader
        self._generator = Generator(cutter.reader)
        self._hosts = Hosts(cutter.reader)
        self._nouns = {term.avoided: term for term in terms if not term.is_verb}
        self._any_noun = re.compile(
            "|".join(map(_noun_pattern, sorted(self._nouns, key=len)[::-1])) or "(?!)"
        )
        self._verbs: dict[str, list[Term]] = {}
        spellings: set[str] = set()
        for term in sorted((term for term in terms if term.is_verb), key=lambda term: -len(term.avoided)):
            word = split_last_word(term.avoided)[1]
            spellings |= stem_spellings(self._reader.lexicon.pack, word[:-1])
            for lemmas in {word[:-1], "".join(map(lemma_of, cutter.stem_of(word)))}:
                self._verbs.setdefault(lemmas, []).append(term)
        self._any_stem = re.compile("|".join(map(re.escape, sorted(spellings))) or "(?!)")

    def uses(self, text: str) -> list[Use]:
        """In order, and the longest first where several begin together."""
        uses = [*self._noun_uses(text), *self._verb_uses(text)]
        return sorted(uses, key=lambda use: (use.start, -len(use.term.avoided)))

    def _noun_uses(self, text: str) -> Iterator[Use]:
        for found in self._any_noun.finditer(text):
            start, end = found.span()
            term = self._nouns[found[0].replace("\n", " ")]
            verdicts = [self._is_cut_at(text, start, opens=True), self._is_cut_at(text, end, opens=False)]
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
                is_sure=stands_alone and all(map(all, verdicts)) and not is_syllable(text[start - 1 : start]),
                tail=Tail(tail_start, tail_start + len(tail), mended) if tail else None,
            )

    def _is_cut_at(self, text: str, place: int, opens: bool) -> list[bool]:
        """For each likely reading of the word around a place, whether a noun opens or closes there."""
        before = split_last_word(text[max(0, place - LONGEST_WORD) : place])[1]
        after = run[0] if (run := RUN.match(text, place, place + LONGEST_WORD)) else ""
        if not before or not after:
            return [True]
        return [
            any(
                (piece.start if opens else piece.end) == len(before)
                and tag_of(piece.morphemes[0 if opens else -1]).startswith(("N", "XR", "XPN", "XSN", "MA"))
                for piece in cut
            )
            for cut in self._cutter.cuts(before + after)
        ] or [False]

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
        nearest = max(forms, key=lambda form: (form == written, _shared_ending(form, written)))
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

    def _verb_uses(self, text: str) -> Iterator[Use]:
        if not self._verbs or not self._any_stem.search(decompose(text)):
            return
        for run in RUN.finditer(text):
            cuts = self._cutter.cuts(run[0]) if self._any_stem.search(decompose(run[0])) else []
            for start, lemmas, endings, end in self._stems_in(cuts[0]) if cuts else ():
                start += run.start()
                for term in self._verbs[lemmas]:
                    lead = split_last_word(term.avoided)[0]
                    first = start - len(lead)
                    if first < 0 or not re.compile(_noun_pattern(lead, "")).fullmatch(text, first, start):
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
            forms.sort(key=lambda form: -_shared_ending(form, written))
        return [lead + form for form in forms]


def _noun_pattern(phrase: str, closing: str = f"(?!{_LETTER})") -> str:
    """A phrase may be wrapped, and a word in another script is matched whole."""
    pattern = "[ \n]".join(map(re.escape, phrase.split(" ")))
    opening = f"(?<!{_LETTER})" if re.match(_LETTER, phrase) else ""
    return opening + pattern + (closing if re.match(_LETTER, phrase[-1:]) else "")


def _has_coda(phrase: str) -> bool:
    return is_syllable(phrase[-1]) and coda_of(phrase[-1]) != ""


def _shared_ending(one: str, other: str) -> int:
    return next(length for length in range(len(one), -1, -1) if other.endswith(one[len(one) - length :]))
