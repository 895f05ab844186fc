"""Missing spaces and known faults: the readings of one word that only work if it is changed."""

from itertools import pairwise
from typing import Final

from eojeol.checks.junctions import Junctions, first_tag, last_tag
from eojeol.checks.repair import Message, Repair
from eojeol.checks.stretch import Stretch
from eojeol.checks.verdicts import NOTABLE, Verdict
from eojeol.dictionary.pack import Entry
from eojeol.hangul import compose, decompose
from eojeol.morphology.generation import Generator
from eojeol.morphology.reader import Reader
from eojeol.morphology.reading import Reading

USUAL_SPACE: Final = -100
UNUSUAL_SPACE: Final = 250
"""Spaces go missing most before dependent nouns and auxiliaries, and after determiners."""
AGAINST_A_WORD: Final = 400
"""The further price of changing what the dictionary accepts."""
FAULT_IN_A_WORD: Final = 100
FAULT_IN_A_RARE_WORD: Final = 150
FAULT_IN_NO_WORD: Final = -200
PERMITTED_COMPOUND: Final = -100
AFTER_A_GUESS: Final = 370
LISTED_MISTAKE: Final = -600
LISTED_PHRASE: Final = -400
"""What is listed as a widespread mistake is likelier than the frequency of its right form suggests."""
DOUBTFUL_GAIN: Final = 400
CERTAIN_GAIN: Final = 350
PERMITTED: Final = Message({})
"""Marks a word that is a compound of known nouns. It is no finding, and outbids weaker ones."""


class Mender:
    def __init__(self, reader: Reader, junctions: Junctions) -> None:
        self._reader = reader
        self._junctions = junctions
        self._generator = Generator(reader)
        self._phrases = frozenset(reader.table("phrases"))

    def repair(self, stretch: Stretch, index: int) -> Repair | None:
        word, verdict = stretch.words[index], stretch.verdicts[index]
        written, _ = stretch.as_written(index, index)
        priced = [(reading, self._price(reading, word.host, verdict)) for reading in verdict.mended]
        gains = [
            (written - stretch.in_place_of(index, index, [[reading]])[0] - price, reading)
            for reading, price in priced
        ]
        gains.sort(key=lambda pair: -pair[0])
        gain, best = gains[0]
        if gain <= 0:
            return None
        spaces = self._needed_spaces(best, word.host)
        faulty = [entry for entry in best.entries if entry.fault]
        if not spaces and not faulty:
            return Repair(word.start, word.end, gain, "", PERMITTED)

        texts: dict[str, int] = {}
        for other_gain, reading in gains[:3]:
            if other_gain > gain - 400:
                texts.setdefault(self.spell(reading, word.host), other_gain)
        if self.spell(best, word.host) == word.text:
            return None
        texts.pop(word.text, None)
        texts.pop("", None)
        suggestions = tuple(texts)
        right = suggestions[0] if suggestions else ""
        is_sure = len(suggestions) == 1 and not best.guessed
        if faulty:
            return self._fault_repair(
                word.start, word.end, gain, faulty[0], word.text, suggestions, is_sure, verdict.accepted
            )
        message = Message(self._split_wording(best, spaces[0], word.host), word.text, right.strip())
        is_sure = is_sure and gain > CERTAIN_GAIN and not verdict.accepted
        term = "" if verdict.accepted or gain > DOUBTFUL_GAIN else term_of(verdict.column[0])
        return Repair(word.start, word.end, gain, "missing-space", message, suggestions, is_sure, term)

    def _fault_repair(
        self,
        start: int,
        end: int,
        gain: int,
        entry: Entry,
        text: str,
        suggestions: tuple[str, ...],
        is_sure: bool,
        accepted: bool,
    ) -> Repair:
        reason, wrong, right, severity = self._fault(entry)
        if wrong:
            message = Message(self._reader.table("reasons")[reason], wrong, right)
            return Repair(
                start,
                end,
                gain,
                "spelling",
                message,
                suggestions,
                is_sure and not severity and not accepted,
                "",
                severity,
            )
        fault = self._reader.table("faults")[reason]
        message = Message(fault, text, suggestions[0].strip() if suggestions else text)
        return Repair(
            start,
            end,
            gain,
            fault["code"],
            message,
            suggestions,
            is_sure and not accepted and gain > CERTAIN_GAIN,
        )

    def _fault(self, entry: Entry) -> list[str]:
        """Its reason and, for a listed mistake, the wrong lemma, the right one and a severity."""
        return list(self._reader.document("faults")[entry.fault - 1])

    def _price(self, reading: Reading, host: Entry | None, verdict: Verdict) -> int:
        entries, spaces = reading.entries, self._needed_spaces(reading, host)
        price = (
            sum([self._price_of_space(reading, space, host) for space in spaces][:2])
            + AFTER_A_GUESS * reading.guessed
        )
        is_listed = any(self._fault(entry)[1] for entry in entries if entry.fault)
        if is_listed and verdict.surprise >= NOTABLE + 200 and not spaces:
            return price + LISTED_MISTAKE
        if verdict.accepted and spaces:
            # A rare name that a guess undercuts is weak evidence against a space.
            return price + AGAINST_A_WORD // (1 + verdict.column[0].guessed)
        if not reading.has_fault:
            return price + PERMITTED_COMPOUND * (not spaces)
        return price + (
            FAULT_IN_NO_WORD
            if not verdict.accepted
            else FAULT_IN_A_WORD
            if verdict.surprise < NOTABLE
            else FAULT_IN_A_RARE_WORD
        )

    def _price_of_space(self, reading: Reading, space: int, host: Entry | None) -> int:
        before, after = _before(reading, space, host), reading.entries[space]
        head = compose("".join([entry.surface for entry in reading.entries[:space]]))
        if f"{head} {after.analysis.partition('/')[0]}" in self._phrases:
            return LISTED_PHRASE
        if last_tag(before) == "NNG" and len(head) > 1 and self._junctions.is_of_kind(after, "after-a-noun"):
            return LISTED_PHRASE
        is_usual = (
            first_tag(after) in ("NNB", "VX")
            or last_tag(before) in ("MM", "ETM", "NR")
            or self._junctions.is_of_kind(after, "often-joined")
        )
        return USUAL_SPACE if is_usual else UNUSUAL_SPACE

    def _needed_spaces(self, reading: Reading, host: Entry | None) -> list[int]:
        return [
            space
            for space in reading.spaces
            if not self._junctions.is_optional(_before(reading, space, host), reading.entries[space])
        ]

    def _split_wording(self, reading: Reading, space: int, host: Entry | None) -> dict[str, str]:
        messages = self._reader.table("messages")
        keys = (
            f"split-{first_tag(reading.entries[space])}",
            f"split-after-{last_tag(_before(reading, space, host))}",
            "split",
        )
        return next(dict(messages[key]) for key in keys if key in messages)

    def spell(self, reading: Reading, host: Entry | None) -> str:
        """The reading as text: with the spaces that it needs, and with each fault put right."""
        edges = [0, *self._needed_spaces(reading, host), len(reading.entries)]
        pieces = [reading.entries[start:end] for start, end in pairwise(edges)]
        texts = [
            self._respell(piece, host if not index and reading.first < 0 else None)
            for index, piece in enumerate(pieces)
        ]
        return " ".join(texts) if all(texts[1:]) and (texts[0] or not pieces[0]) else ""

    def _respell(self, entries: list[Entry], host: Entry | None) -> str:
        jamo = "".join(entry.surface for entry in entries)
        if not any(entry.fault for entry in entries):
            return compose(jamo)
        morphemes = [morpheme for entry in entries for morpheme in entry.analysis.split("+")]
        forms = self._generator.forms(morphemes, host)
        # The closest form keeps the writer's other choices, such as 하여 for 해.
        return min(forms, key=lambda form: _distance(decompose(form), jamo), default="")


def term_of(reading: Reading) -> str:
    """The line for a noun file that would make a guessed reading a known one."""
    if not reading.guessed:
        return ""
    takes_hada = len(reading.entries) > 1 and first_tag(reading.entries[1]) in ("XSV", "XSA")
    return compose(reading.entries[0].surface) + "-" * takes_hada


def _distance(first: str, second: str) -> int:
    from difflib import SequenceMatcher

    edits = SequenceMatcher(None, first, second).get_opcodes()
    return sum(
        max(end - start, other_end - other_start)
        for kind, start, end, other_start, other_end in edits
        if kind != "equal"
    )


def _before(reading: Reading, space: int, host: Entry | None) -> Entry:
    return reading.entries[space - 1] if space or host is None else host
