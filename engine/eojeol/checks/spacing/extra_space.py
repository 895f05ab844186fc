"""Spaces too many: neighbours that read better as one word, or with the space somewhere else."""

import re
from functools import lru_cache
from math import log
from typing import Final

from eojeol.checks.candidate import Candidate, Features, signs
from eojeol.checks.junctions import first_tag, last_tag
from eojeol.checks.parsed_passage import POINTED_AT, ParsedPassage
from eojeol.checks.rewriting import Mend
from eojeol.checks.spacing.beside_digits import begins_an_amount
from eojeol.checks.spacing.reasons import JOINED, reason
from eojeol.checks.spacing.stray_space import StraySpaces
from eojeol.checks.toolkit import Toolkit
from eojeol.checks.verdicts import LONGEST_WORD, Verdict
from eojeol.hangul import decompose
from eojeol.lexicon.crossings import RARE, Crossings
from eojeol.lexicon.pack import Entry
from eojeol.model.bigrams import NAT
from eojeol.model.word_counts import WELL_USED, word_counts
from eojeol.morphology.context import cheapest_path, fixed_context
from eojeol.morphology.hosts import BRACKETS, QUOTES
from eojeol.morphology.reading import Reading
from eojeol.regex import regex

MOST_PIECES: Final = 4
WORTH_A_LOOK: Final = 400
WORTH_A_LOOK_AT_A_ROOT: Final = 900
"""How much dearer than apart two words may seem joined, before the lattice has seen them so."""
LEAST_GAIN: Final = -300
"""No other evidence makes up for a reading that is this much less likely than the words apart."""
LEAST_GAIN_OF_A_HABIT: Final = -650
"""The bigram model has learnt the spaces that most writers put in a standard word, or before 하다."""
LEAST_GAIN_AFTER_A_HOST: Final = -700
"""The bigram model has seen little Latin text, so there it rules out less."""
PREFERENCE: Final = 5
"""A pair that edited text has solid so many times as often is weighed, whatever the lattice says."""
LONG_PARTICLE: Final = 4
"""In letters. Shorter ones begin too many words by chance."""
WEIGHED: Final = 6
KEPT: Final = 2
"""Further readings of the joined words all but always spell them as these do."""
_RULE_BY_TAG: Final = {
    "J": "particle-apart",
    "VCP": "particle-apart",
    "E": "ending-apart",
    "XSV": "verb-suffix-apart",
    "XSA": "verb-suffix-apart",
    "X": "suffix-apart",
    "VX": "auxiliary-apart",
}
_AFTER_LATIN: Final = {
    "particle-apart": "particle-after-latin",
    "verb-suffix-apart": "verb-suffix-after-latin",
}
_OFTEN_APART: Final = frozenset({"inside:a-standard-word", "inside:a-listed-word", "inside:a-particle"})
_ARGUABLE: Final = frozenset({"inside:NNG", "inside:NNP", "inside:NP", "last-piece-may-modify"})
"""The parts of a noun may be meant one by one (큰 집, 여러 분), and a short particle may be another word."""
_MODIFIERS: Final = ("ETM", "JKG", "MM")
_NO_HOSTS: Final = ".,?!"
"""`_HOST` rejects these too, but they end most text before a space, and are quicker to ask for."""
_HOST = regex(
    r"(?:[0-9A-Za-z][0-9A-Za-z.+#_-]{0,40}(?<![._-])%?|[\ufffc"
    + re.escape(QUOTES + "".join(BRACKETS))
    + r"])\Z"
)


class ExtraSpaces:
    """Proposes to join up to four words, or a word and the Latin text, number or mark before it."""

    def __init__(self, tools: Toolkit) -> None:
        self._tools = tools
        self._reader = tools.reader
        self._junctions = tools.junctions
        self._crossings = Crossings(tools.reader.lexicon.pack)
        self._strays = StraySpaces(tools.reader, tools.junctions)
        self._read = lru_cache(256)(self._read_joined)

    def propose(self, passage: ParsedPassage) -> list[Candidate]:
        words, verdicts = passage.words, passage.verdicts
        found: list[Candidate] = []
        run = 0
        for index in range(len(words)):
            if words[index].before is not None:
                run = 0
                found += self._onto_host(passage, index)
                continue
            spans_three = self._spans_three_words(passage, index)
            odds = passage.detections.space_stray(index)
            if (
                spans_three
                or self._may_be_stray(verdicts[index - 1], verdicts[index], odds)
                or self._is_usually_solid(passage, index)
            ):
                run = min(run + 1, MOST_PIECES - 1)
                follows_a_word = words[index - 1].before is None and verdicts[index - 2].jamo != ""
                if run == 1 and (spans_three or (follows_a_word and not verdicts[index].accepted)):
                    run = 2
                for first in range(index - run, index):
                    found += self._joined(passage, first, index)
            else:
                run = 0
        return found

    def _may_be_a_particle(self, verdict: Verdict) -> bool:
        """Some particles are spelt as commoner words are: 보다, 밖에, 같이."""
        if verdict.may_be_a_particle is None:
            lexicon = self._reader.lexicon
            surfaces = [s for s in lexicon.surfaces_at(verdict.jamo, 0) if len(s) >= LONG_PARTICLE]
            verdict.may_be_a_particle = any(
                first_tag(entry)[0] == "J" for surface in surfaces for entry in lexicon.entries(surface)
            )
        return verdict.may_be_a_particle

    def _may_be_stray(self, left: Verdict, right: Verdict, odds: float) -> bool:
        """A cheap test that spares nearly every space the lattice."""
        if not (left.jamo and right.jamo):
            return False
        if odds > POINTED_AT or left.column[0].guessed or right.column[0].guessed:
            return True
        lexicon = self._reader.lexicon
        part: Reading | None = left.column[0]
        while part is not None:
            if self._has_entry_across(left.jamo, len(left.jamo) - part.length, right.jamo):
                return True
            part = part.rest
        for tail in right.tails:
            for reading in left.column:
                if lexicon.connects(reading.final.right, tail.entry.left):
                    joined = self._reader.bigrams.joined(reading.last, tail.entry.enter) + tail.cost
                    apart = self._reader.step(reading.last, right.column[0].first) + right.column[0].cost
                    if joined < apart + (
                        WORTH_A_LOOK_AT_A_ROOT if first_tag(tail.entry) == "XSV" else WORTH_A_LOOK
                    ):
                        return True
        return False

    def _is_usually_solid(self, passage: ParsedPassage, index: int) -> bool:
        """Whether edited text strongly prefers this word, or its verb, joined to the one before."""
        left, right = passage.words[index - 1].text, passage.words[index].text
        entry = passage.verdicts[index].column[0].entry
        if self._junctions.is_of_kind(entry, "also-a-suffix") and len(left) > 1:
            is_bare = passage.modifier_of(index) == "NNG" and passage.modifier_of(index - 1) not in _MODIFIERS
            return is_bare and _uses_as_a_verb(left, right) >= WELL_USED
        if len(left) + len(right) == 2:
            # Two syllables spell some common word by chance: 널 안 게.
            return False
        counts = word_counts()
        return counts.may_be_well_used(left + right) and counts.trusted(left + right) >= PREFERENCE * (
            counts.trusted(f"{left} {right}") + 1
        )

    def _spans_three_words(self, passage: ParsedPassage, index: int) -> bool:
        """Whether a morpheme runs over a single syllable into this word: 보잘 것 없다."""
        middle, verdicts = passage.words[index - 1], passage.verdicts
        if len(middle.text) > 1 or middle.before is not None:
            return False
        first, second, third = verdicts[index - 2].jamo, verdicts[index - 1].jamo, verdicts[index].jamo
        return bool(first and second and third) and self._has_entry_across(first + second, 0, third)

    def _has_entry_across(self, left: str, start: int, right: str) -> bool:
        """Whether a morpheme that is not rare begins at `start` and runs on past the space."""
        lexicon = self._reader.lexicon
        if not (lexicon.has_additions or self._crossings.may_cross(left, start, right)):
            return False
        jamo, space = left + right, len(left)
        for surface in lexicon.surfaces_at(jamo, start):
            end = start + len(surface)
            if end > space + 1 and self._reader.as_written.continues(jamo[end:]):
                for entry in lexicon.entries(surface):
                    if entry.cost < RARE and (start == 0) == lexicon.may_start(entry.left):
                        return True
        return False

    def _read_joined(self, text: str, host: Entry | None, may_respace: bool) -> list[Reading]:
        reader = self._reader
        if host is None:
            lattice = reader.with_spaces if may_respace else reader.as_written
            return lattice.cheapest(decompose(text), WEIGHED, may_respace)
        readings = reader.read_freely(text, host) if may_respace else reader.read(text, host)
        return reader.ranked([reading for reading in readings if may_respace or not reading.mends])[:WEIGHED]

    def _joined(self, passage: ParsedPassage, first: int, last: int) -> list[Candidate]:
        words, verdicts = passage.words[first : last + 1], passage.verdicts[first : last + 1]
        text, original = "".join([word.text for word in words]), passage.text[words[0].start : words[-1].end]
        is_broken = any(verdict.column[0].guessed for verdict in verdicts)
        if len(text) > LONGEST_WORD:
            return []
        # An adverb may be said twice for emphasis, even where the pair is a word too: 빨리 빨리.
        is_said_twice = text == 2 * words[0].text and last_tag(verdicts[0].column[0].final) == "MAG"
        if is_said_twice and not self._strays.is_listed(words[0].text, words[0].text):
            return []
        host = verdicts[0].column[0].attached_to(words[0].host)
        readings: list[Reading] = self._read(text, host, is_broken)
        if not readings:
            return []
        written, pieces = passage.as_written(first, last)
        found: list[Candidate] = []
        all_are_words = all(v.accepted for v in verdicts)
        # A fault that can be mended within its word is no reason to join: 다 됬다 needs only 됐다.
        has_own_fault = any(verdict.has_its_own_fault for verdict in verdicts)
        for reading in readings:
            if has_own_fault and reading.has_fault:
                continue
            features, tag = self._strays.describe(reading, pieces, passage.modifier_of(first))
            if tag[:1] in ("J", "E") and begins_an_amount(passage, last):
                continue
            if features is None and tag == "XSN" and reading is readings[0] and not reading.mends:
                # The likeliest reading may have this space: 홍길동 님.
                return []
            if features is None:
                continue
            gain = written - passage.in_place_of(first, last, [[reading]])[0]
            is_usual = tag == "XSV" or not _OFTEN_APART.isdisjoint(features)
            if gain <= (LEAST_GAIN_OF_A_HABIT if is_usual else LEAST_GAIN) and not (
                reading is readings[0] and last == first + 1 and self._is_usually_solid(passage, last)
            ):
                continue
            right = self._text_of(reading, host, features)
            if right and right != original and all(other.text != right for other in found):
                features["gain-over-a-guess" if is_broken else "gain"] = gain / NAT
                signs(
                    features,
                    a_piece_is_no_word=not all_are_words,
                    a_name_before_a_title=self._is_a_cut_name(passage, first, last),
                )
                if tag in ("XSV", "XSA") and last == first + 1:
                    features["uses-as-a-verb"] = log(1 + _uses_as_a_verb(words[0].text, words[1].text))
                _describe_the_next(passage, last, features)
                rule = "space-misplaced" if " " in right and not tag else _rule_before(tag)
                candidate = Candidate(
                    rule=rule,
                    family="join",
                    start=words[0].start,
                    end=words[-1].end,
                    text=right,
                    features=features,
                )
                candidate.is_arguable = all_are_words and (
                    tag[:1] == "E" or is_said_twice or not _ARGUABLE.isdisjoint(features)
                )
                if " " not in right:
                    candidate.message = self._strays.reason(reading, pieces[0].length)
                if not words[0].may_stand_alone:
                    attached = passage.attached_before(words[0].start)
                    candidate.wrong, candidate.right = attached + original, attached + right
                found.append(candidate)
        return found[:KEPT]

    def _is_a_cut_name(self, passage: ParsedPassage, first: int, last: int) -> bool:
        """김 철수 씨."""
        cues = self._tools.name_cues
        is_a_name = passage.words[first].text in cues.surnames and len(passage.words[last].text) == 2
        return is_a_name and last == first + 1 and cues.has_a_title(passage, last)

    def _onto_host(self, passage: ParsedPassage, index: int) -> list[Candidate]:
        """A particle or suffix cut off from Latin text, a number, code or a closing mark."""
        word, verdict, text, reader = (
            passage.words[index],
            passage.verdicts[index],
            passage.text,
            self._reader,
        )
        if word.start < 2 or text[word.start - 1] != " " or text[word.start - 2] in _NO_HOSTS:
            return []
        is_pointed_at = passage.detections.space_stray(index) > POINTED_AT
        if verdict.accepted and not (verdict.tails or is_pointed_at or self._may_be_a_particle(verdict)):
            return []
        before = _HOST.search(text, max(0, word.start - 43), word.start - 1)
        if before is None or _is_label(text, before.start(), before.end()):
            return []
        if before[0] in QUOTES and self._junctions.is_of_kind(verdict.column[0].entry, "after-a-quotation"):
            return []
        if not before[0].isdigit() and begins_an_amount(passage, index):
            return []
        host = self._tools.finder.hosts.before(text, word.start - 1, passage.code)
        left, after = fixed_context(host.leave), word.after or passage.verdicts[index + 1].column
        written = cheapest_path(reader, [left, verdict.column, after])[0]
        readings = reader.read(word.text, host) if verdict.accepted else reader.read_freely(word.text, host)
        gains = [written - cheapest_path(reader, [left, [reading], after])[0] for reading in readings]
        found: list[Candidate] = []
        for loss, number in sorted(
            [(-gain, number) for number, gain in enumerate(gains) if gain > LEAST_GAIN_AFTER_A_HOST]
        ):
            reading = readings[number]
            if reading.has_fault and verdict.has_its_own_fault:
                continue
            features = None if reading.detached else self._strays.between(host, reading.entry)
            right = "" if features is None else self._text_of(reading, host, features)
            if features is None or not right or any(other.text == before[0] + right for other in found):
                continue
            features["gain" if verdict.accepted else "gain-over-a-guess"] = -loss / NAT
            kind = "quote" if before[0] in QUOTES else "bracket" if before[0] in BRACKETS else last_tag(host)
            features[f"host:{kind}"] = features[f"written:{first_tag(verdict.column[0].entry)}"] = 1.0
            signs(features, a_piece_is_no_word=not verdict.accepted, before_a_mark=word.after is not None)
            _describe_the_next(passage, index, features)
            rule = _rule_before(first_tag(reading.entry))
            candidate = Candidate(
                rule=_AFTER_LATIN.get(rule, rule) if kind == "SL" else rule,
                family="join-to-host",
                start=before.start(),
                end=word.end,
                text=before[0] + right,
                features=features,
            )
            # After a closing mark, 하다 may as well be a verb of its own.
            candidate.is_arguable = kind in ("quote", "bracket") and rule == "verb-suffix-apart"
            candidate.message = reason(JOINED, reading.entry)
            candidate.right = passage.attached_before(word.start - 1) + right
            found.append(candidate)
        return found[:KEPT]

    def _text_of(self, reading: Reading, host: Entry | None, features: Features) -> str:
        """Also notes in `features` what else than joining the reading does."""
        mend = Mend(reading, host, self._junctions)
        signs(
            features,
            adds_a_space=len(mend.spaces) > 0,
            mends_a_fault=len(mend.faults) > 0,
            as_a_loose_compound=len(reading.spaces) > len(mend.spaces),
        )
        return self._tools.rewriter.text_of(mend)


def _uses_as_a_verb(noun: str, verb: str) -> int:
    """Of the commonest word that joins the noun to the verb or to a beginning of it: 이야기해 of 해보자."""
    counts = word_counts()
    return max([counts.trusted(noun + verb[:end]) for end in range(1, len(verb) + 1)])


def _describe_the_next(passage: ParsedPassage, index: int, features: Features) -> None:
    """One syllable may as well modify the word after it: 고 홍길동, 온 섬, 이 아무개."""
    word = passage.words[index]
    if len(word.text) > 1:
        return
    if word.after is None:
        features[f"next:{first_tag(passage.verdicts[index + 1].column[0].entry)}"] = 1.0
    signs(
        features,
        last_piece_may_modify=any(last_tag(r.final) in ("MM", "NR") for r in passage.verdicts[index].column),
        last_piece_has_a_gloss=passage.text.startswith("(", word.end),
    )


def _rule_before(tag: str) -> str:
    return _RULE_BY_TAG.get(tag) or _RULE_BY_TAG.get(tag[:1], "word-apart")


def _is_label(text: str, start: int, end: int) -> bool:
    """The 1) or (가) that begins an item is no word for a particle to follow, nor is an opening quote."""
    if text[start] in "\"'":
        return start == 0 or text[start - 1].isspace()
    return (
        text[end - 1] in BRACKETS
        and re.search(r"(?:^|\s)(?:[(\[]\w|[(\[]?\d{1,2}|[A-Za-z])\Z", text[max(0, end - 6) : end - 1])
        is not None
    )
