"""How unlikely it is that a writer put a space at each place where a reading has none."""

from typing import Final

from eojeol.checks.junctions import Junctions, first_tag, last_tag
from eojeol.hangul import compose, decompose
from eojeol.lexicon.pack import Entry
from eojeol.morphology.reader import Reader
from eojeol.morphology.reading import Reading

NEVER: Final = 1 << 30

# Between two morphemes, by the tag of the second or its first letter.
BEFORE_TAG: Final = {"J": 330, "VCP": 330, "XSV": 250, "XSA": 250, "VX": 300, "E": 600, "XSN": 560}
BEFORE_KIND: Final = {"particle-like": 330, "also-a-verb": 600, "also-a-noun": 800}
BEFORE_NO_DEPENDENT_NOUN: Final = -100
AFTER_PREFIX: Final = 750
AFTER_ROOT: Final = 150

# Inside one.
IN_LISTED_WORD: Final = -250
IN_ENDING: Final = 400
AFTER_BOUND_PREFIX: Final = 450
IN_COMPOUND_VERB: Final = 550
IN_BROKEN_WORD: Final = 600
IN_PARTICLE: Final = 800
IN_WORD: Final = 1100
IN_NOUN_OF_NOUNS: Final = 1300
COMMON_NAME: Final = 700
COMMON_TERM: Final = 900
"""A name or a term that costs more is written apart as often as not."""

BEFORE_A_DETERMINER: Final = 350
"""이 and 한 are far more often words of their own: 지금 이 순간, 사과 한 개."""
AFTER_A_NOUN: Final = 600
"""What reads as a noun takes no auxiliary: 해 질 무렵."""
AFTER_A_MODIFIED_NOUN: Final = {"ETM": 500, "JKG": 500, "MM": 900}
"""A noun that the word before it modifies is a word of its own: 좋은 생각 했다, 아무 상관 없다."""


class StraySpaces:
    def __init__(self, reader: Reader, junctions: Junctions) -> None:
        self._lexicon = reader.lexicon
        self._junctions = junctions
        self._one_word = frozenset(reader.table("one_word"))
        self._suffix_verbs = frozenset(reader.table("derivations"))

    def price(self, joined: Reading, pieces: list[Reading], modifier: str) -> tuple[int, str]:
        """The price of writing `joined` as `pieces`, and the tag after the first space, if one begins there.

        `modifier` is the last tag of the word before them.
        """
        is_broken = any(piece.guessed for piece in pieces)
        place = 0
        priced: list[tuple[int, str]] = []
        for index in range(len(pieces) - 1):
            place += pieces[index].length
            priced.append(self._price_at(joined, place, pieces[index], pieces[index + 1], is_broken))
        prices, tag = sorted([price for price, _ in priced]), priced[0][1]
        # One stray space makes the next likelier.
        price = prices[-1] + sum(prices[:-1]) // 2
        if last_tag(pieces[-1].final) == "MM" and not is_broken:
            price += BEFORE_A_DETERMINER
        if tag == "VX" and last_tag(pieces[0].final) == "NNG":
            price += AFTER_A_NOUN
        if last_tag(pieces[0].final) == "NNG" and (
            tag == "XSV" or first_tag(joined.entry) in ("VV", "VA", "MAG")
        ):
            price += AFTER_A_MODIFIED_NOUN.get(modifier, 0)
        return price, tag

    def price_after_host(self, host: Entry, after: Entry) -> int:
        """Latin text and digits modify nothing, so what follows is no dependent noun."""
        if self._junctions.is_of_kind(after, "also-dependent") and last_tag(host) in ("SL", "SN"):
            return BEFORE_NO_DEPENDENT_NOUN
        return self.price_between(host, after)

    def price_between(self, before: Entry, after: Entry) -> int:
        if self._junctions.is_optional(before, after):
            return NEVER
        if last_tag(before) == "XPN":
            return AFTER_PREFIX
        tag = first_tag(after)
        for kind, price in BEFORE_KIND.items():
            if tag[0] == "X" and self._junctions.is_of_kind(after, kind):
                return price
        if tag == "XSV" and not self._lexicon.may_end(before.right):
            return AFTER_ROOT
        return BEFORE_TAG.get(tag, BEFORE_TAG.get(tag[0], NEVER))

    def _price_at(
        self, joined: Reading, place: int, left: Reading, right: Reading, is_broken: bool
    ) -> tuple[int, str]:
        reading = joined
        while reading.rest is not None and joined.length - reading.rest.length < place:
            reading = reading.rest
        rest = reading.rest
        if rest is None or joined.length - rest.length > place:
            offset = place - (joined.length - reading.length)
            if reading is joined and self._is_listed(reading.entry, offset):
                return IN_LISTED_WORD, ""
            return self._price_inside(reading.entry, offset, left, right, is_broken), ""
        return NEVER if reading.spaced else self.price_between(reading.entry, rest.entry), first_tag(
            rest.entry
        )

    def _price_inside(self, entry: Entry, offset: int, left: Reading, right: Reading, is_broken: bool) -> int:
        head = compose(entry.surface[:offset])
        tail = entry.analysis.partition("/")[0][len(head) :]
        tag, before, shorter = first_tag(entry), last_tag(left.final), min(len(head), len(tail))
        if tag[0] in "EJX":
            return IN_PARTICLE if tag[0] == before[0] == "J" and not is_broken else IN_ENDING
        if tag == "NNP" and entry.cost > COMMON_NAME and shorter > 1:
            return NEVER
        if (left.guessed or right.guessed) and shorter < 3:
            return IN_BROKEN_WORD
        if tag == "VA" and tail in self._suffix_verbs and len(head) > 1:
            return BEFORE_TAG["XSA"]
        if tag[0] == "V" and before == "EC":
            return IN_COMPOUND_VERB
        if before != "MM" and self._is_bound_prefix(head):
            return AFTER_BOUND_PREFIX
        # A term made of whole nouns may be written apart, even if a dictionary lists it as one.
        are_nouns = before in ("NNG", "NNP") and first_tag(right.entry) in ("NNG", "NNP")
        is_a_phrase = (are_nouns and (shorter > 1 or len(head) > 2)) or (
            tag == "NNG" and _is_verbal_noun(left, right)
        )
        if is_a_phrase and not is_broken and entry.cost > COMMON_TERM:
            return NEVER
        return IN_NOUN_OF_NOUNS if (are_nouns or is_a_phrase) and not is_broken else IN_WORD

    def _is_listed(self, entry: Entry, offset: int) -> bool:
        head = compose(entry.surface[:offset])
        return f"{head} {entry.analysis.partition('/')[0][len(head) :]}" in self._one_word

    def _is_bound_prefix(self, text: str) -> bool:
        return any(
            self._junctions.is_of_kind(e, "never-a-word") for e in self._lexicon.entries(decompose(text))
        )


def _is_verbal_noun(left: Reading, right: Reading) -> bool:
    """줄 바꿈, 미리 보기 and 이음 문자 are terms of two words, of which one was a verb."""
    return last_tag(left.final) == "ETN" or "/ETN" in right.analysis
