"""Spaces too many: neighbours that read better as one word, or with the space somewhere else."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import accumulate
from typing import Final

from eojeol.checks.junctions import Junctions, first_tag, last_tag
from eojeol.checks.mending import Mender
from eojeol.checks.repair import Message, Repair
from eojeol.checks.stretch import Stretch
from eojeol.checks.verdicts import LONGEST_WORD, Verdict
from eojeol.dictionary.pack import EDGE, Entry
from eojeol.hangul import compose, decompose
from eojeol.morphology.context import cheapest_path, fixed_context
from eojeol.morphology.hosts import BRACKETS, QUOTES, Hosts
from eojeol.morphology.reader import Reader
from eojeol.morphology.reading import Reading

# How unlikely a stray space is, by what follows it.
BEFORE_TAG: Final = {"J": 330, "VCP": 330, "XSV": 250, "XSA": 250, "VX": 300, "E": 600, "XSN": 560}
AFTER_PREFIX: Final = 750
AFTER_BOUND_PREFIX: Final = 450
AFTER_ROOT: Final = 150
BEFORE_FULL_VERB: Final = 600
BEFORE_NOUN_LIKE: Final = 800
AFTER_A_MODIFIED_NOUN: Final = {"ETM": 500, "JKG": 500, "MM": 900}
"""A noun that the word before it modifies is a word of its own: 좋은 생각 했다, 아무 상관 없다."""
INSIDE_LISTED: Final = -150
INSIDE_PREDICATE: Final = 550
INSIDE_ENDING: Final = 400
INSIDE_PARTICLE: Final = 800
INSIDE_WORD: Final = 1100
BETWEEN_NOUNS: Final = 1300
BEFORE_A_DETERMINER: Final = 350
INSIDE_BROKEN_WORD: Final = 600
NEVER: Final = 1 << 30

RARE: Final = 1450
MOST_PIECES: Final = 4
WORTH_A_LOOK: Final = 400
WORTH_A_LOOK_AT_A_ROOT: Final = 900
CERTAIN_GAIN: Final = 350
_HOST = re.compile(
    r"(?:[0-9A-Za-z][0-9A-Za-z.+#_-]{0,40}(?<![._-])%?|[\ufffc"
    + re.escape(QUOTES + "".join(BRACKETS))
    + r"])\Z"
)


class Joiner:
    def __init__(self, reader: Reader, junctions: Junctions, mender: Mender, hosts: Hosts) -> None:
        self._reader = reader
        self._junctions = junctions
        self._mender = mender
        self._hosts = hosts
        self._one_word = frozenset(reader.table("one_word"))
        self._suffix_verbs = frozenset(reader.table("derivations"))
        self._read = lru_cache(4096)(self._read_joined)

    def repairs(self, stretch: Stretch) -> Iterator[Repair]:
        words, verdicts = stretch.words, stretch.verdicts
        run = 0
        for index in range(len(words)):
            if words[index].before is not None:
                run = 0
                if (verdicts[index].tails or not verdicts[index].accepted) and (
                    repair := self._onto_host(stretch, index)
                ):
                    yield repair
            elif self._may_be_stray(verdicts[index - 1], verdicts[index]):
                run = min(run + 1, MOST_PIECES - 1)
                if (
                    run == 1
                    and not verdicts[index].accepted
                    and words[index - 1].before is None
                    and verdicts[index - 2].jamo
                ):
                    run = 2
                for first in range(index - run, index):
                    if repair := self._joined(stretch, first, index):
                        yield repair
            else:
                run = 0

    def _may_be_stray(self, left: Verdict, right: Verdict) -> bool:
        """A cheap test that spares nearly every space the lattice."""
        if not (left.jamo and right.jamo):
            return False
        if left.column[0].guessed or right.column[0].guessed:
            return True
        lexicon = self._reader.lexicon
        both, length = left.jamo + right.jamo, len(left.jamo)
        final = left.column[0].final
        if self._has_entry_across(both, 0, length):
            return True
        if len(final.surface) < length and self._has_entry_across(both, length - len(final.surface), length):
            return True
        for tail in right.tails:
            for reading in left.column:
                if tail.entry.left in lexicon.followers(reading.final.right):
                    enter = tail.entry.enter
                    step = lexicon.join_costs[reading.last * lexicon.contexts + enter]
                    joined = step + tail.cost
                    apart = self._reader.step(reading.last, right.column[0].first) + right.column[0].cost
                    if joined < apart + (
                        WORTH_A_LOOK_AT_A_ROOT if first_tag(tail.entry) == "XSV" else WORTH_A_LOOK
                    ):
                        return True
        return False

    def _has_entry_across(self, jamo: str, start: int, space: int) -> bool:
        """Whether a morpheme that is not rare begins at `start` and runs on past the space."""
        lexicon = self._reader.lexicon
        for surface in lexicon.surfaces_at(jamo, start):
            end = start + len(surface)
            if end > space + 1 and self._reader.as_written.continues(jamo[end:]):
                for entry in lexicon.entries(surface):
                    if entry.cost < RARE and (start == 0) == (entry.left in lexicon.followers(EDGE)):
                        return True
        return False

    def _read_joined(self, text: str, host: Entry | None, may_respace: bool) -> list[Reading]:
        reader = self._reader
        readings = reader.read_freely(text, host) if may_respace else reader.read(text, host)
        return sorted(
            [reading for reading in readings if may_respace or not reading.mends], key=reader.alone
        )[:6]

    def _joined(self, stretch: Stretch, first: int, last: int) -> Repair | None:
        words, verdicts = stretch.words[first : last + 1], stretch.verdicts[first : last + 1]
        text = "".join([word.text for word in words])
        is_broken = any(verdict.column[0].guessed for verdict in verdicts)
        original = stretch.text[words[0].start : words[-1].end]
        if len(text) > LONGEST_WORD or ("\n" in original and not is_broken):
            return None
        host = words[0].host if verdicts[0].column[0].first < 0 else None
        readings = self._read(text, host, is_broken)
        if not readings:
            return None
        written, pieces = stretch.as_written(first, last)
        places = list(accumulate([len(verdict.jamo) for verdict in verdicts[:-1]]))
        modifier = stretch.modifier_of(first) if last_tag(pieces[0].final) == "NNG" else ""
        best_gain, best_key = 0, ""
        best: Reading | None = None
        for reading in readings:
            price, key = self._price_of_all(reading, places, pieces, is_broken)
            if price < NEVER:
                is_predicate = key == "join-XSV" or first_tag(reading.entry) in ("VV", "VA", "MAG")
                price += AFTER_A_MODIFIED_NOUN.get(modifier, 0) * is_predicate
                gain = written - stretch.in_place_of(first, last, [[reading]])[0] - price
                if gain > best_gain:
                    best_gain, best, best_key = gain, reading, key
        if best is None:
            return None
        right = self._mender.spell(best, host)
        if not right:
            return None
        is_sure = (
            best_gain > CERTAIN_GAIN
            and " " not in right
            and "\n" not in original
            and (is_broken or best_gain > 2 * CERTAIN_GAIN)
        )
        is_sure = is_sure and not pieces[0].guessed
        message = Message(
            self._wording("move" if " " in right and best_key == "join" else best_key), original, right
        )
        return Repair(words[0].start, words[-1].end, best_gain, "extra-space", message, (right,), is_sure)

    def _price_of_all(
        self, reading: Reading, places: list[int], pieces: list[Reading], is_broken: bool
    ) -> tuple[int, str]:
        priced = [
            self._price(reading, place, pieces[i], pieces[i + 1], is_broken) for i, place in enumerate(places)
        ]
        prices = sorted([price for price, _ in priced])
        # 이 and 한 are far more often words of their own: 지금 이 순간, 사과 한 개.
        is_determiner = not is_broken and last_tag(pieces[-1].final) == "MM"
        # One stray space makes the next likelier.
        return prices[-1] + sum(prices[:-1]) // 2 + BEFORE_A_DETERMINER * is_determiner, priced[0][1]

    def _price(
        self, reading: Reading, place: int, left: Reading, right: Reading, is_broken: bool
    ) -> tuple[int, str]:
        """The price of a stray space `place` jamo into the reading, and the key of its message."""
        end = 0
        for index, entry in enumerate(reading.entries):
            start, end = end, end + len(entry.surface)
            if start == place:
                if index in reading.spaces:
                    return NEVER, ""
                return self._price_between(reading.entries[index - 1], entry), f"join-{first_tag(entry)}"
            if place < end:
                return self._price_inside(entry, place - start, left, right, is_broken), "join"
        return NEVER, ""

    def _price_between(self, before: Entry, after: Entry) -> int:
        if self._junctions.is_optional(before, after):
            return NEVER
        if last_tag(before) == "XPN":
            return AFTER_PREFIX
        tag = first_tag(after)
        if tag == "XSV" and self._junctions.is_of_kind(after, "also-a-verb"):
            return BEFORE_FULL_VERB
        if tag == "XSV" and not self._reader.lexicon.may_end(before.right):
            return AFTER_ROOT
        if tag == "XSN" and self._junctions.is_of_kind(after, "particle-like"):
            return BEFORE_TAG["J"]
        if tag == "XSN" and self._junctions.is_of_kind(after, "also-a-noun"):
            return BEFORE_NOUN_LIKE
        return BEFORE_TAG.get(tag, BEFORE_TAG.get(tag[0], NEVER))

    def _price_inside(self, entry: Entry, offset: int, left: Reading, right: Reading, is_broken: bool) -> int:
        lemma, head = entry.analysis.partition("/")[0], compose(entry.surface[:offset])
        if f"{head} {lemma[len(head) :]}" in self._one_word:
            return INSIDE_LISTED
        tag = first_tag(entry)
        if tag[0] in "EJX":
            return (
                INSIDE_PARTICLE
                if tag[0] == "J" and last_tag(left.final)[0] == "J" and not is_broken
                else INSIDE_ENDING
            )
        if tag == "NNP" and entry.cost > RARE // 2 and min(len(head), len(lemma) - len(head)) > 1:
            return NEVER
        if is_broken and (left.guessed or right.guessed) and min(len(head), len(lemma) - len(head)) < 3:
            return INSIDE_BROKEN_WORD
        if tag == "VA" and lemma[len(head) :] in self._suffix_verbs and len(head) > 1:
            return BEFORE_TAG["XSA"]
        if tag[0] == "V" and last_tag(left.final) == "EC":
            return INSIDE_PREDICATE
        if len(head) == 1 and last_tag(left.final) != "MM" and self._is_prefix(head):
            return AFTER_BOUND_PREFIX
        # A term or a name made of whole nouns may be written apart, even if a dictionary lists it as one.
        are_nouns = last_tag(left.final) in ("NNG", "NNP") and first_tag(right.entry) in ("NNG", "NNP")
        return BETWEEN_NOUNS if are_nouns and not is_broken else INSIDE_WORD

    def _is_prefix(self, text: str) -> bool:
        return any(
            self._junctions.is_of_kind(entry, "never-a-word")
            for entry in self._reader.lexicon.entries(decompose(text))
        )

    def _onto_host(self, stretch: Stretch, index: int) -> Repair | None:
        """A particle or suffix cut off from Latin text, a number, code or a closing mark."""
        word, verdict, text = stretch.words[index], stretch.verdicts[index], stretch.text
        if word.start < 2 or text[word.start - 1] != " ":
            return None
        found = _HOST.search(text, max(0, word.start - 43), word.start - 1)
        if found is None or _is_label(text, found.start(), found.end()):
            return None
        host = self._hosts.before(text, word.start - 1, stretch.code)
        after = word.after or stretch.verdicts[index + 1].column
        before = fixed_context(host.leave)
        written = cheapest_path(self._reader, [before, verdict.column, after])[0]
        best_gain, best = 0, None
        for reading in (self._reader.read if verdict.accepted else self._reader.read_freely)(word.text, host):
            if not reading.detached:
                gain = (
                    written
                    - cheapest_path(self._reader, [before, [reading], after])[0]
                    - self._price_between(host, reading.entries[0])
                )
                # A quotation is rightly followed by a spaced 하고 or 하며.
                if gain > best_gain and not (
                    found[0] in QUOTES and first_tag(verdict.column[0].entry)[0] == "V"
                ):
                    best_gain, best = gain, reading
        if best is None or not (spelt := self._mender.spell(best, host)):
            return None
        shown = found[0] if found[0][0].isalnum() else "…"
        message = Message(
            self._wording(f"join-{first_tag(best.entries[0])}"), f"{shown} {word.text}", shown + spelt
        )
        is_sure = not best.mends and best_gain > CERTAIN_GAIN * (1 + verdict.accepted)
        return Repair(
            found.start(), word.end, best_gain, "extra-space", message, (found[0] + spelt,), is_sure
        )

    def _wording(self, key: str) -> dict[str, str]:
        messages = self._reader.table("messages")
        return next(dict(messages[name]) for name in (key, key[: len("join-X")], "join") if name in messages)


def _is_label(text: str, start: int, end: int) -> bool:
    """The 1) or (가) that begins an item is no word for a particle to follow, nor is an opening quote."""
    if text[start] in "\"'":
        return start == 0 or text[start - 1].isspace()
    return (
        text[end - 1] in BRACKETS
        and re.search(r"(?:^|\s)(?:[(\[]\w|[(\[]?\d{1,2}|[A-Za-z])\Z", text[max(0, end - 6) : end - 1])
        is not None
    )
