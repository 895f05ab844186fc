"""Puts one error into each line of edited text, since real ones are too few to fit the scorer on.

The errors are drawn from `models.rates`, as the detector's are. Here the parse says where one may go, so that
none is a spacing that the standard permits.
"""

import random
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from models.rates import Rates

from eojeol.checks.junctions import first_tag, last_tag
from eojeol.checks.parsed_passage import ParsedPassage
from eojeol.checks.spelling.corrections import stem_of
from eojeol.hangul import compose, is_syllable
from eojeol.lexicon.solid_words import spacings_of
from eojeol.model.particles import particles, split_particle
from eojeol.model.word_counts import word_counts
from eojeol.morphology.reading import Reading
from eojeol.scoring.doubt_finder import DoubtFinder
from fitting.documents import Document, Edit, Line

SHARES = {
    "split": 26,
    "join": 24,
    "misplaced": 6,
    "spelling": 32,
    "known": 7,
    "particle": 8,
    "mark": 2,
    "twice": 1,
}
"""About those of the real corrections, with more of the kinds that those have few of."""
SELDOM_CUT = 30
TRIES = 3
HABITS = 2
"""How many words a document misspells every time."""
AFTER_A_HOST = "이"
"""Stands for the Latin word or the figure before a particle, since the rates know only Hangul."""
Error = tuple[int, int, str]
"""A span of the text, and what is written there instead."""


class Seam(NamedTuple):
    """A place where a space could go wrong, within the words from `start` to `end`."""

    place: int
    is_space: bool
    rate: float
    start: int
    end: int


class Noise:
    def __init__(self, checker: DoubtFinder, corrected: Iterable[Document]) -> None:
        self._checker = checker
        self._tools = checker.tools
        self._rates = Rates(corrected, word_counts().total)
        self._wrong_forms = cache(self._find_wrong_forms)

    def injected(self, document: Document) -> Document:
        chance = random.Random(document.name)
        parsed = self._parsed([line.text for line in document.lines])
        habits = self._habits(parsed, chance)
        lines = []
        for passage in parsed:
            kind = chance.choices(list(SHARES), list(SHARES.values()))[0]
            errors = list(self._habitual(passage, habits)) or self._errors(kind)(passage, chance)
            if errors:
                (start, end, wrong), text = errors[0], passage.text
                lines.append(
                    Line(
                        text[:start] + wrong + text[end:],
                        (Edit(start, start + len(wrong), text[start:end], kind),),
                    )
                )
        return replace(document, source="injected", lines=tuple(lines))

    def _parsed(self, texts: list[str]) -> list[ParsedPassage]:
        return self._checker.parser.all_parsed([(text, {}) for text in texts])

    def _errors(self, kind: str) -> Callable[[ParsedPassage, random.Random], list[Error]]:
        return {
            "split": lambda passage, chance: self._at_a_seam(passage, chance, True),
            "join": lambda passage, chance: self._at_a_seam(passage, chance, False),
            "misplaced": self._misplaced,
            "spelling": self._slip,
            "particle": self._other_case,
            "known": self._known_error,
            "mark": _beside_a_mark,
            "twice": _twice,
        }[kind]

    def _at_a_seam(self, passage: ParsedPassage, chance: random.Random, is_space: bool) -> list[Error]:
        seams = [seam for seam in self._seams(passage) if seam.is_space == is_space]
        if not seams:
            return []
        place, _, _, start, end = chance.choices(seams, [seam.rate for seam in seams])[0]
        text = passage.text
        return [(start, end, text[start:place] + ("" if is_space else " ") + text[place + is_space : end])]

    def _misplaced(self, passage: ParsedPassage, chance: random.Random) -> list[Error]:
        """A space is missing beside a word, and another stands inside it: 해야할 지."""
        seams = list(self._seams(passage))
        pairs = [
            (gap, cut)
            for gap in seams
            for cut in seams
            if gap.is_space and not cut.is_space and gap.start <= cut.start and cut.end <= gap.end
        ]
        if not pairs:
            return []
        gap, cut = chance.choices(pairs, [gap.rate * cut.rate for gap, cut in pairs])[0]
        places = (at for at in range(gap.start, gap.end) if at != gap.place)
        return [(gap.start, gap.end, "".join(" " * (at == cut.place) + passage.text[at] for at in places))]

    def _seams(self, passage: ParsedPassage) -> Iterator[Seam]:
        dropped, added = self._rates.dropped.between, self._rates.added.between
        for index, word in enumerate(passage.words):
            reading = _known(passage, index)
            if reading is None:
                continue
            before = _known(passage, index - 1) if word.before is None else None
            if before is not None and not self._tools.junctions.is_optional(before.final, reading.entry):
                first = passage.words[index - 1]
                yield Seam(word.start - 1, True, dropped(first.text, word.text), first.start, word.end)
            if not word.may_stand_alone and word.host is not None and first_tag(reading.entry)[0] in "JXV":
                yield Seam(word.start, False, added(AFTER_A_HOST, word.text), word.start - 1, word.end)
            for at in self._cuts(word.text, reading):
                yield Seam(
                    word.start + at, False, added(word.text[:at], word.text[at:]), word.start, word.end
                )

    def _cuts(self, word: str, reading: Reading) -> Iterator[int]:
        """The places inside a word where a space would be wrong."""
        jamo, entries = "", reading.entries
        for entry, following in zip(entries, [*entries[1:], None], strict=True):
            start, jamo = len(compose(jamo)), jamo + entry.surface
            end = len(compose(jamo))
            lemma = entry.analysis.partition("/")[0]
            for cut in range(1, min(len(lemma), end - start)):
                spacings = spacings_of(lemma[:cut], lemma[cut:])
                # Only where writers are seen to cut the word.
                if spacings is not None and spacings.apart * SELDOM_CUT > spacings.solid:
                    yield start + cut
            if (
                following is not None
                and word.startswith(compose(jamo))
                and 0 < end < len(word)
                and not self._tools.junctions.is_optional(entry, following)
            ):
                yield end

    def _slip(self, passage: ParsedPassage, chance: random.Random) -> list[Error]:
        words = [word for index, word in enumerate(passage.words) if _known(passage, index) is not None]
        if not words:
            return []
        word = chance.choices(words, [len(word.text) for word in words])[0]
        wrong = self._rates.slips.draw(word.text, chance)
        return [(word.start, word.end, wrong)] if wrong != word.text else []

    def _habits(self, parsed: list[ParsedPassage], chance: random.Random) -> dict[str, str]:
        uses = Counter(
            stem_of(word.text, reading)
            for passage in parsed
            for index, word in enumerate(passage.words)
            if (reading := _known(passage, index)) is not None and first_tag(reading.entry) == "NNG"
        )
        repeated = sorted(stem for stem, count in uses.items() if 2 <= count <= 6 and len(stem) > 1)
        return {
            stem: self._rates.slips.other_letter(stem, chance)
            for stem in chance.sample(repeated, min(HABITS, len(repeated)))
        }

    def _habitual(self, passage: ParsedPassage, habits: dict[str, str]) -> Iterator[Error]:
        for word in passage.words:
            for stem, wrong in habits.items():
                if word.text.startswith(stem):
                    yield word.start, word.end, wrong + word.text[len(stem) :]

    def _known_error(self, passage: ParsedPassage, chance: random.Random) -> list[Error]:
        """One morpheme in a form that the dictionary knows to be wrong."""
        found = []
        for index, word in enumerate(passage.words):
            entries = reading.entries if (reading := _known(passage, index)) else []
            for at, entry in enumerate(entries):
                head, tail = ("".join(e.surface for e in part) for part in (entries[:at], entries[at + 1 :]))
                found += [
                    (word, compose(head + surface + tail))
                    for surface in self._wrong_forms(entry.analysis, entry.surface)
                ]
        for word, wrong in chance.sample(found, min(TRIES, len(found))):
            if all(map(is_syllable, wrong)) and not self._tools.reader.accepts(wrong, word.host):
                verdict = self._tools.assessor.verdict(wrong, word.host, word.may_stand_alone)
                if any(self._tools.rewriter.text_of(mend) == word.text for mend in verdict.faulty):
                    return [(word.start, word.end, wrong)]
        return []

    def _find_wrong_forms(self, analysis: str, surface: str) -> list[str]:
        """Those of the morpheme, and of its other form where it has two."""
        units = self._tools.reader.document("contexts")["allomorphs"]
        names = {
            analysis,
            units.get(analysis, analysis),
            *(name for name, unit in units.items() if unit == analysis),
        }
        pack = self._tools.reader.lexicon.pack
        return sorted(
            {entry.surface for name in names for entry in pack.entries_for(name) if entry.fault} - {surface}
        )

    def _other_case(self, passage: ParsedPassage, chance: random.Random) -> list[Error]:
        found = [
            (word, noun, meant)
            for index, word in enumerate(passage.words)
            if (reading := _known(passage, index)) is not None
            and last_tag(reading.final) in ("JKS", "JKO", "JKG", "JKB")
            for noun, meant in [split_particle(word.text)]
            if noun and compose(reading.final.surface) == word.text[len(noun) :]
        ]
        if not found:
            return []
        word, noun, meant = chance.choice(found)
        wrong = particles()[chance.choice(self._rates.mistaken[meant])].after(noun)
        # Korean often does without a particle, so a lost one is no sure error.
        return [(word.start, word.end, noun + wrong)] if wrong else []


def _beside_a_mark(passage: ParsedPassage, chance: random.Random) -> list[Error]:
    found = list(re.finditer("[가-힣]+, [가-힣]+|[가-힣]+ [0-9]+[가-힣]+", passage.text))
    return [(*pair.span(), pair[0].replace(" ", "")) for pair in chance.sample(found, min(1, len(found)))]


def _twice(passage: ParsedPassage, chance: random.Random) -> list[Error]:
    """A doubled adverb is meant, so only a word with a particle is doubled."""
    words = [
        w
        for i, w in enumerate(passage.words)
        if w.host is None and (r := _known(passage, i)) and last_tag(r.final)[0] == "J"
    ]
    return [(w.start, w.end, f"{w.text} {w.text}") for w in chance.sample(words, min(1, len(words)))]


def _known(passage: ParsedPassage, index: int) -> Reading | None:
    verdict = passage.verdicts[index]
    is_known = (
        verdict.accepted
        and not verdict.column[0].guessed
        and all(map(is_syllable, passage.words[index].text))
    )
    return verdict.column[0] if is_known else None
