"""Puts errors of the kinds that writers make into edited text, since real ones are too few."""

import random
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from math import exp

from eojeol.checks.junctions import first_tag, last_tag
from eojeol.checks.parsed_passage import ParsedPassage
from eojeol.checks.spelling.corrections import stem_of
from eojeol.hangul import compose, is_syllable
from eojeol.korean import KoreanChecker
from eojeol.model.bigrams import NAT
from eojeol.morphology.reading import Reading
from eojeol.prose.passage import Passage
from fitting.slips import EVERYTHING
from fitting.texts import Document, Edit, Line

SHARES = {"split": 0.3, "join": 0.22, "spelling": 0.3, "particle": 0.1, "confusion": 0.08}
"""About those of the real corrections, with more of the kinds that those have few of."""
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
            "spelling": self._slip,
            "particle": self._other_case,
            "confusion": _confused,
        }[kind]

    def _count_seams(self, line: Line) -> None:
        text, wrong = line.text, set()
        for edit in sorted(line.edits, reverse=True):
            text = text[: edit.start] + edit.right + text[edit.end :]
        spaces = [_spaces_in(line.text), _spaces_in(text)]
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
        rates = [
            (self._wrong[is_space, seam] + 0.1) / (self._seen[is_space, seam] + 10) for _, _, seam, _ in seams
        ]
        place, _, _, (start, end) = chance.choices(seams, rates)[0]
        text = passage.text
        return [(start, end, text[start:place] + ("" if is_space else " ") + text[place + is_space : end])]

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
                # Inside a noun a space may be the writer's right, so only predicates and adverbs are cut.
                if first_tag(entry) in ("VV", "VA", "MAG"):
                    for place in range(start + 1, end):
                        if self._tools.reader.accepts(word.text[:place]) and self._tools.reader.accepts(
                            word.text[place:]
                        ):
                            yield word.start + place, False, (first_tag(entry), ""), (word.start, word.end)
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


def _confused(passage: ParsedPassage, chance: random.Random) -> list[tuple[int, int, str]]:
    """In right text, what the check of confused words proposes is the error."""
    found = [c for c in passage.candidates if c.family == "confusion" and c.text]
    return [(c.start, c.end, c.text or "") for c in chance.sample(found, min(1, len(found)))]


def _known(passage: ParsedPassage, index: int) -> Reading | None:
    verdict = passage.verdicts[index]
    is_known = (
        verdict.accepted
        and not verdict.column[0].guessed
        and all(map(is_syllable, passage.words[index].text))
    )
    return verdict.column[0] if is_known else None


def _spaces_in(text: str) -> set[int]:
    """Each space, by the number of other characters before it."""
    return {place - number for number, place in enumerate(i for i, char in enumerate(text) if char == " ")}
