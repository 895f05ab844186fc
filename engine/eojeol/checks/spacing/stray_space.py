"""Describes the places where a writer put a space and a reading has none."""

from math import log
from typing import Final

from eojeol.checks.candidate import Features, signs
from eojeol.checks.junctions import Junctions, first_tag, last_tag
from eojeol.checks.spacing.reasons import JOINED, reason
from eojeol.hangul import compose, decompose
from eojeol.lexicon.headwords import Headwords
from eojeol.lexicon.pack import Entry
from eojeol.lexicon.solid_words import spacings_of
from eojeol.model.bigrams import NAT
from eojeol.morphology.reader import Reader
from eojeol.morphology.reading import Reading

COMMON_NAME: Final = 700
COMMON_TERM: Final = 900
"""A name or a term that costs more may be written apart (한글 맞춤법 제49, 50항), so it is never joined."""
_BOUND_TAGS: Final = ("VCP", "XSV", "XSA", "XSN", "VX")
_WORDS: Final = {"VV": "predicate", "VA": "predicate", "VX": "predicate"}
_KINDS: Final = ("particle-like", "also-a-verb", "also-a-noun", "also-dependent")


class StraySpaces:
    """Gives the features of such a space, or None where the standard permits it."""

    def __init__(self, reader: Reader, junctions: Junctions) -> None:
        self._lexicon = reader.lexicon
        self._junctions = junctions
        self._headwords = Headwords(reader.lexicon.pack)
        self._one_word = frozenset(reader.table("one_word"))
        self._suffix_verbs = frozenset(reader.table("derivations"))

    def describe(self, joined: Reading, pieces: list[Reading], modifier: str) -> tuple[Features | None, str]:
        """Of writing `joined` as `pieces`. Also the tag after the first space, if a morpheme begins there.

        `modifier` is the last tag of the word before them.
        """
        is_broken = any(piece.guessed for piece in pieces)
        features: Features = {}
        place, tag = 0, ""
        for index in range(len(pieces) - 1):
            place += pieces[index].length
            found, found_tag = self._at(joined, place, pieces[index], pieces[index + 1], is_broken)
            tag = tag if index else found_tag
            if found is None:
                return None, tag
            features |= found
        head = last_tag(pieces[0].final)
        makes_a_predicate = tag in ("XSV", "XSA") or first_tag(joined.entry) in ("VV", "VA", "MAG")
        # A noun that the word before it modifies is a word of its own: 좋은 생각 했다, 아무 상관 없다.
        if head == "NNG" and makes_a_predicate and modifier in ("ETM", "JKG", "MM", "NNG", "JKO"):
            features[f"modified-by:{modifier}"] = 1.0
        features[f"written:{first_tag(pieces[-1].entry)}"] = 1.0
        return signs(
            features,
            three_pieces=len(pieces) == 3,
            four_pieces=len(pieces) > 3,
            # 이 and 한 are far more often words of their own: 지금 이 순간, 사과 한 개.
            before_a_determiner=last_tag(pieces[-1].final) == "MM" and not is_broken,
            # What reads as a noun takes no auxiliary: 해 질 무렵.
            auxiliary_after_a_noun=tag == "VX" and head == "NNG",
            first_piece_is_a_guess=pieces[0].guessed,
        ), tag

    def between(self, before: Entry, after: Entry) -> Features | None:
        """Of a space between two morphemes."""
        if self._junctions.is_optional(before, after):
            return None
        if last_tag(before) == "XPN":
            return {"after-a-prefix": 1.0, f"after:{before.analysis}": 1.0}
        tag = first_tag(after)
        if tag[0] not in "JE" and tag not in _BOUND_TAGS:
            return None
        features = {f"before:{tag}": 1.0, f"before:{after.analysis.partition('+')[0]}": 1.0}
        for kind in _KINDS:
            if self._junctions.is_of_kind(after, kind):
                features[f"before:{kind}"] = 1.0
        return signs(
            features, before_a_particle=tag[0] == "J", after_a_root=not self._lexicon.may_end(before.right)
        )

    def reason(self, joined: Reading, place: int) -> dict[str, str] | None:
        """Why no space belongs after so many letters."""
        reading = _around(joined, place)
        rest, entry = reading.rest, reading.entry
        if rest is not None and joined.length - rest.length == place:
            return reason(JOINED, entry if last_tag(entry) == "XPN" else rest.entry)
        if "+" in entry.analysis:
            return None
        return reason(JOINED, entry, _WORDS.get(first_tag(entry), ""))

    def is_listed(self, head: str, tail: str) -> bool:
        """Whether the two are the parts of a word in one-word.tsv."""
        return f"{head} {tail}" in self._one_word

    def _at(
        self, joined: Reading, place: int, left: Reading, right: Reading, is_broken: bool
    ) -> tuple[Features | None, str]:
        reading = _around(joined, place)
        rest = reading.rest
        if rest is not None and joined.length - rest.length == place:
            return None if reading.spaced else self.between(reading.entry, rest.entry), first_tag(rest.entry)
        entry = reading.entry
        head = compose(entry.surface[: place - (joined.length - reading.length)])
        tail = entry.analysis.partition("/")[0][len(head) :]
        is_listed = reading is joined and self.is_listed(head, tail)
        spacings = spacings_of(head, tail)
        kind: str | None = "a-listed-word" if is_listed else "a-standard-word"
        if not is_listed and spacings is None:
            kind = self._kind_inside(entry, (head, tail), left, right, is_broken)
        if kind is None:
            return None, ""
        features = {
            f"inside:{kind}": 1.0,
            f"inside:{first_tag(entry)}": 1.0,
            "cost-of-the-word": entry.cost / NAT,
        }
        if is_listed:
            features[f"inside:{head} {tail}"] = 1.0
        if spacings is not None:
            features["solid-in-edited-text"] = log((spacings.solid_edited + 1) / (spacings.apart_edited + 1))
            features["solid-in-all-text"] = log((spacings.solid + 1) / (spacings.apart + 1))
            features["solid-uses"] = log(1 + spacings.solid)
        signs(features, inside_a_headword=self._headwords.has(head + tail))
        features[f"seam:{last_tag(left.final)},{first_tag(right.entry)}"] = 1.0
        return signs(features, after_one_syllable=len(head) == 1, before_one_syllable=len(tail) == 1), ""

    def _kind_inside(
        self, entry: Entry, halves: tuple[str, str], left: Reading, right: Reading, is_broken: bool
    ) -> str | None:
        """What kind of morpheme a space cuts."""
        head, tail = halves
        tag, before, shorter = first_tag(entry), last_tag(left.final), min(len(head), len(tail))
        if tag[0] in "EJX":
            return "a-particle" if tag[0] == before[0] == "J" and not is_broken else "an-ending"
        if tag == "NNP" and entry.cost > COMMON_NAME and shorter > 1:
            return None
        if (left.guessed or right.guessed) and shorter < 3:
            return "a-broken-word"
        if tag == "VA" and tail in self._suffix_verbs and len(head) > 1:
            return "a-derived-adjective"
        if tag[0] == "V" and before == "EC":
            return "a-compound-verb"
        if before != "MM" and self._is_bound_prefix(head):
            return "a-prefixed-word"
        # A term made of whole nouns may be written apart, even if a dictionary lists it as one.
        are_nouns = before in ("NNG", "NNP") and first_tag(right.entry) in ("NNG", "NNP")
        is_a_phrase = (are_nouns and (shorter > 1 or len(head) > 2)) or (
            tag == "NNG" and _is_verbal_noun(left, right)
        )
        if (
            is_a_phrase
            and not is_broken
            and (entry.cost > COMMON_TERM or not self._headwords.has(head + tail))
        ):
            return None
        return "a-noun-of-nouns" if (are_nouns or is_a_phrase) and not is_broken else "a-word"

    def _is_bound_prefix(self, text: str) -> bool:
        return any(
            self._junctions.is_of_kind(e, "never-a-word") for e in self._lexicon.entries(decompose(text))
        )


def _around(joined: Reading, place: int) -> Reading:
    """The reading from the entry on that holds the letter before a place."""
    reading = joined
    while reading.rest is not None and joined.length - reading.rest.length < place:
        reading = reading.rest
    return reading


def _is_verbal_noun(left: Reading, right: Reading) -> bool:
    """줄 바꿈, 미리 보기 and 이음 문자 are terms of two words, of which one was a verb."""
    return last_tag(left.final) == "ETN" or "/ETN" in right.analysis
