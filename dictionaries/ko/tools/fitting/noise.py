"""Puts errors of the kinds that writers make into edited text, since real ones are too few."""

import random
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import cache
from math import exp

from eojeol.checks.confusion.confused_words import ConfusedWords
from eojeol.checks.spacing.moved_space import spaces_in
from models.slips import ALPHABETS, with_letter

from eojeol.checks.junctions import first_tag, last_tag
from eojeol.checks.parsed_passage import ParsedPassage
from eojeol.checks.spelling.corrections import stem_of
from eojeol.hangul import compose, is_syllable
from eojeol.korean import KoreanChecker
from eojeol.lexicon.solid_words import spacings_of
from eojeol.model.bigrams import NAT
from eojeol.morphology.reading import Reading
from eojeol.prose.passage import Passage
from fitting.documents import Document, Edit, Line
from fitting.slips import EVERYTHING

SHARES = {
    "split": 26,
    "join": 24,
    "misplaced": 6,
    "spelling": 26,
    "any-letter": 6,
    "known": 7,
    "particle": 8,
    "confusion": 10,
    "mark": 2,
    "twice": 1,
}
"""About those of the real corrections, with more of the kinds that those have few of."""
SELDOM_CUT = 30
TRIES = 3
HABITS = 2
"""How many words a document misspells every time."""
CASES = ("이/JKS", "을/JKO", "은/JX", "의/JKG", "에/JKB", "으로/JKB", "과/JKB")
Seam = tuple[str, str]
"""The tags on either side of a place where a space may go wrong."""


class Noise:
    """Spaces go wrong at each kind of seam as often as they do in the real corrections."""

    def __init__(self, checker: KoreanChecker, corrected: Iterable[Document]) -> None:
        self._checker = checker
        self._tools = checker.tools
        self._confusions = ConfusedWords(checker.tools)
        self._wrong_forms = cache(self._find_wrong_forms)
        self._wrong: Counter[tuple[bool, Seam]] = Counter()
        self._seen: Counter[tuple[bool, Seam]] = Counter()
        for line in (line for document in corrected for line in document.lines):
            self._count_seams(line)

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
        return self._checker.weighed(
            [Passage(text, range(len(text)), range(1, len(text) + 1)) for text in texts]
        )

    def _errors(self, kind: str) -> Callable[[ParsedPassage, random.Random], list[tuple[int, int, str]]]:
        return {
            "split": lambda passage, chance: self._at_a_seam(passage, chance, True),
            "join": lambda passage, chance: self._at_a_seam(passage, chance, False),
            "misplaced": self._misplaced,
            "spelling": self._slip,
            "any-letter": _any_letter,
            "particle": self._other_case,
            "confusion": self._confused,
            "known": self._known_error,
            "mark": _beside_a_mark,
            "twice": _twice,
        }[kind]

    def _count_seams(self, line: Line) -> None:
        text = line.text
        for edit in sorted(line.edits, reverse=True):
            text = text[: edit.start] + edit.right + text[edit.end :]
        spaces = [spaces_in(line.text), spaces_in(text)]
        if text.replace(" ", "") != line.text.replace(" ", "") or spaces[0] == spaces[1]:
            return
        wrong = spaces[0] ^ spaces[1]
        for place, is_space, seam, _ in self._seams(self._parsed([text])[0]):
            self._seen[is_space, seam] += 1
            self._wrong[is_space, seam] += len(text[:place].replace(" ", "")) in wrong

    def _at_a_seam(
        self, passage: ParsedPassage, chance: random.Random, is_space: bool
    ) -> list[tuple[int, int, str]]:
        seams = [found for found in self._seams(passage) if found[1] == is_space]
        if not seams:
            return []
        place, _, _, (start, end) = chance.choices(seams, [self._rate(*found[1:3]) for found in seams])[0]
        text = passage.text
        return [(start, end, text[start:place] + ("" if is_space else " ") + text[place + is_space : end])]

    def _misplaced(self, passage: ParsedPassage, chance: random.Random) -> list[tuple[int, int, str]]:
        """A space is missing beside a word, and another stands inside it: 해야할 지."""
        seams = list(self._seams(passage))
        pairs = [
            (gap, cut)
            for gap in seams
            for cut in seams
            if gap[1] and not cut[1] and gap[3][0] <= cut[3][0] and cut[3][1] <= gap[3][1]
        ]
        if not pairs:
            return []
        rates = [self._rate(*gap[1:3]) * self._rate(*cut[1:3]) for gap, cut in pairs]
        (space, _, _, (start, end)), (cut, *_) = chance.choices(pairs, rates)[0]
        chars = [" " * (at == cut) + passage.text[at] for at in range(start, end) if at != space]
        return [(start, end, "".join(chars))]

    def _rate(self, is_space: bool, seam: Seam) -> float:
        return (self._wrong[is_space, seam] + 0.1) / (self._seen[is_space, seam] + 10)

    def _seams(self, passage: ParsedPassage) -> Iterator[tuple[int, bool, Seam, tuple[int, int]]]:
        """Each place where a space could go wrong: whether it has one, its kind, and the words around it."""
        junctions = self._tools.junctions
        for index, word in enumerate(passage.words):
            reading = _known(passage, index)
            if reading is None:
                continue
            before = _known(passage, index - 1) if word.before is None else None
            if before is not None and not junctions.is_optional(before.final, reading.entry):
                yield (
                    word.start - 1,
                    True,
                    (last_tag(before.final), first_tag(reading.entry)),
                    (passage.words[index - 1].start, word.end),
                )
            if not word.may_stand_alone and word.host is not None and first_tag(reading.entry)[0] in "JXV":
                yield (
                    word.start,
                    False,
                    (last_tag(word.host), first_tag(reading.entry)),
                    (word.start - 1, word.end),
                )
            jamo, entries = "", reading.entries
            for entry, following in zip(entries, [*entries[1:], None], strict=True):
                start, jamo = len(compose(jamo)), jamo + entry.surface
                end = len(compose(jamo))
                lemma = entry.analysis.partition("/")[0]
                for cut in range(1, min(len(lemma), end - start)):
                    spacings = spacings_of(lemma[:cut], lemma[cut:])
                    # Only where writers are seen to cut the word.
                    if spacings is not None and spacings.apart * SELDOM_CUT > spacings.solid:
                        yield word.start + start + cut, False, (first_tag(entry), ""), (word.start, word.end)
                if (
                    following is not None
                    and word.text.startswith(compose(jamo))
                    and end < len(word.text)
                    and not junctions.is_optional(entry, following)
                ):
                    yield (
                        word.start + end,
                        False,
                        (last_tag(entry), first_tag(following)),
                        (word.start, word.end),
                    )

    def _slip(self, passage: ParsedPassage, chance: random.Random) -> list[tuple[int, int, str]]:
        words = [word for index, word in enumerate(passage.words) if _known(passage, index) is not None]
        if not words:
            return []
        word = chance.choices(words, [len(word.text) for word in words])[0]
        return [(word.start, word.end, self._slipped(word.text, chance, ("keys", "spelling", "sound")))]

    def _slipped(self, word: str, chance: random.Random, causes: tuple[str, ...]) -> str:
        """Most slips have their reverse among the slips, so the search for corrections also makes errors."""
        errors = self._tools.corrections.errors
        edits = [
            edit for edit in errors.edits(word, EVERYTHING, EVERYTHING) if errors.causes[edit[3]] in causes
        ]
        return chance.choices(edits, [exp(-edit[1] / NAT) for edit in edits])[0][2] if edits else word

    def _habits(self, parsed: list[ParsedPassage], chance: random.Random) -> dict[str, str]:
        uses = Counter(
            stem_of(word.text, reading)
            for passage in parsed
            for index, word in enumerate(passage.words)
            if (reading := _known(passage, index)) is not None and first_tag(reading.entry) == "NNG"
        )
        repeated = sorted(stem for stem, count in uses.items() if 2 <= count <= 6 and len(stem) > 1)
        return {
            stem: self._slipped(stem, chance, ("spelling",))
            for stem in chance.sample(repeated, min(HABITS, len(repeated)))
        }

    def _habitual(self, passage: ParsedPassage, habits: dict[str, str]) -> Iterator[tuple[int, int, str]]:
        for word in passage.words:
            for stem, wrong in habits.items():
                if word.text.startswith(stem):
                    yield word.start, word.end, wrong + word.text[len(stem) :]

    def _confused(self, passage: ParsedPassage, chance: random.Random) -> list[tuple[int, int, str]]:
        slips = list(self._confusions.slips(passage))
        return [chance.choices(slips, [exp(slip[3]) for slip in slips])[0][:3]] if slips else []

    def _known_error(self, passage: ParsedPassage, chance: random.Random) -> list[tuple[int, int, str]]:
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
                verdict = self._tools.judge.verdict(wrong, word.host, word.may_stand_alone)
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

    def _other_case(self, passage: ParsedPassage, chance: random.Random) -> list[tuple[int, int, str]]:
        found = []
        for index, word in enumerate(passage.words):
            reading = _known(passage, index)
            if (
                reading is not None
                and reading.rest is not None
                and last_tag(reading.final) in ("JKS", "JKO", "JKG", "JKB")
            ):
                found.append((word, reading))
        if not found:
            return []
        word, reading = chance.choice(found)
        forms = self._tools.generator.forms(
            [*reading.analysis.split("+")[:-1], chance.choice(CASES)], reading.attached_to(word.host)
        )
        return [(word.start, word.end, forms[0])] if forms and forms[0] != word.text else []


def _any_letter(passage: ParsedPassage, chance: random.Random) -> list[tuple[int, int, str]]:
    """Slips that are drawn by their price seldom make a syllable that no word has."""
    words = [w for index, w in enumerate(passage.words) if len(w.text) > 1 and _known(passage, index)]
    if not words:
        return []
    word, part = chance.choices(words, [len(word.text) for word in words])[0], chance.randrange(3)
    wrong = with_letter(word.text, chance.randrange(len(word.text)), part, chance.choice(ALPHABETS[part]))
    return [(word.start, word.end, wrong)] if wrong != word.text else []


def _beside_a_mark(passage: ParsedPassage, chance: random.Random) -> list[tuple[int, int, str]]:
    found = list(re.finditer("[가-힣]+, [가-힣]+|[가-힣]+ [0-9]+[가-힣]+", passage.text))
    return [(*pair.span(), pair[0].replace(" ", "")) for pair in chance.sample(found, min(1, len(found)))]


def _twice(passage: ParsedPassage, chance: random.Random) -> list[tuple[int, int, str]]:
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
