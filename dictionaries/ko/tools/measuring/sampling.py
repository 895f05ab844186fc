"""Finds a case's hits in the corpus: in the text as it stands, and once the right form there is spoilt."""

import gc
import re
import zlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from eojeol.checks.parsed_passage import ParsedPassage
from eojeol.checks.passage_parser import PassageParser
from eojeol.checks.rules import patterns
from eojeol.checks.rules.cases import Case, case_of_members
from eojeol.checks.rules.evidence import clues_of
from eojeol.checks.rules.matcher import Hit, Matcher
from eojeol.checks.rules.notation import key_of
from eojeol.checks.rules.patterns import Pattern, WordTest
from eojeol.checks.rules.rewrites import JOIN, NOTHING, SLIP, Rewrite
from eojeol.checks.rules.rulebook import bundled_rulebook
from eojeol.checks.rules.writer import Writer
from eojeol.checks.toolkit import Toolkit
from eojeol.lexicon.bundled import KOREAN, open_bundled
from eojeol.morphology.reader import Reader
from eojeol.rules import catalog
from eojeol.scoring.weights import fitted_weights
from measuring.corpus_index import CorpusIndex, Mask, Numbers, Part

SET_REACH, REACH, CLASH_REACH = 17, 24, 45
"""How many characters are read on either side of a place."""
FAR = 8
"""How many words away a word after a gap is looked for."""
TRIES_FOR_A_HIT = 2
REMEMBERED = 50
ALL_WORDS = 1 << 30
_MARKED = re.compile(r"<[^>]*>")


@dataclass(frozen=True)
class Sample:
    """A hit. `wrong` is its marked words, once spoilt, and `start` to `end` their place in `line`."""

    line: str
    start: int
    end: int
    wrong: str
    clues: list[str]


@dataclass
class Samples:
    """A uniform sample of hits, and an estimate of how many there are in all."""

    kept: list[Sample] = field(default_factory=list)
    total: float = 0.0
    unseen: float = 0.0
    """Half the places that one try stands for: so many hits may well have been missed."""


class Sampler:
    def __init__(self, index: CorpusIndex) -> None:
        self._index = index
        # The verdicts are many and stay, so looking for cycles among them would take most of the time.
        gc.disable()
        enabled = frozenset(catalog())
        self._tools = Toolkit(Reader(open_bundled(KOREAN)), fitted_weights().slip_prices, frozenset())
        self._parser = PassageParser(self._tools, ALL_WORDS)
        self.matcher = Matcher(self._tools.reader, bundled_rulebook(enabled))
        self._writer = Writer(self._tools, self.matcher)
        self._recent: dict[tuple[str, str, int], Samples] = {}
        self._spoilt: dict[tuple[str, str, str], str] = {}
        self._cuts: tuple[Case | None, dict[int, int]] = None, {}

    def as_it_stands(self, case: Case, part: str, most: int) -> Samples:
        """In edited text these are false alarms, nearly always."""
        key = case.name, part, most
        if key not in self._recent:
            if len(self._recent) > REMEMBERED:
                self._recent.clear()
            text = self._index.parts[part]
            places = np.unique(np.concatenate([self._places(text, m) for m in case.matches]))
            self._recent[key] = self._sampled(case, text, [(None, places)], most)
        return self._recent[key]

    def of_the_word_meant(self, case: Case, part: str, most: int) -> Samples:
        """For a set: the other member's own uses. They have the clues that they would have once spoilt."""
        assert case.members is not None
        return self.as_it_stands(
            case_of_members(case.rule, case.members[1], case.members[0], case.classes), part, most
        )

    def spoilt(self, case: Case, part: str, most: int) -> Samples:
        """These are true catches."""
        text, found = self._index.parts[part], []
        for rewrite in case.conditions.rewrites:
            right = self._right_forms(case, rewrite, text)
            beside = [self._in_context(text, right, pattern, 1) for pattern in case.matches]
            found.append((rewrite, np.unique(np.concatenate(beside))))
        return self._sampled(case, text, found, most)

    def chances(self, case: Case, part: str, most: int) -> float:
        """How many places have a right form that the marked words would be spoilt from, in any context."""
        text, conditions = self._index.parts[part], case.conditions
        bare = Case(case.rule, case.name, case.classes)
        bare.own_lines = {
            "match": [
                line._replace(text=" ".join(_MARKED.findall(line.text))) for line in case.lines["match"]
            ],
            **{field: case.lines[field] for field in ("gives", "write") if field in case.lines},
        }
        found = [(rewrite, self._right_forms(case, rewrite, text)) for rewrite in conditions.rewrites]
        return self._sampled(bare, text, found, most).total

    def _sampled(
        self, case: Case, text: Part, found: Sequence[tuple[Rewrite | None, Numbers]], most: int
    ) -> Samples:
        borders = np.cumsum([len(places) for _, places in found])
        count, samples, tried = int(borders[-1]) if found else 0, Samples(), 0
        chance = np.random.default_rng(zlib.crc32(case.name.encode()))
        for number in chance.choice(count, min(count, TRIES_FOR_A_HIT * most), replace=False).tolist():
            which = int(np.searchsorted(borders, number, "right"))
            rewrite, places = found[which]
            samples.kept += self._tried(case, rewrite, text, int(places[number - borders[which]]))
            tried += 1
            if len(samples.kept) >= most:
                break
        samples.total = len(samples.kept) * count / max(1, tried)
        samples.unseen = (count / max(1, tried) - 1) / 2 if tried else 0.0
        return samples

    def _tried(self, case: Case, rewrite: Rewrite | None, text: Part, place: int) -> list[Sample]:
        line, start = text.lines[text.line_of[place]], int(text.starts[place])
        word = self._index.vocabulary[text.words[place]]
        end, wrong = start + len(word), word
        if rewrite is not None:
            end, wrong = self._spoil(case, rewrite, text, place)
            if not wrong:
                return []
        reach = CLASH_REACH if case.is_a_clash else SET_REACH if case.members else REACH
        low = line.find(" ", start - reach, start) + 1 if start > reach else 0
        high = line.find(" ", end + reach) % (len(line) + 1)
        window, at = line[low:start] + wrong + line[end:high], start - low
        passage = self._parser.parsed(window, {}, None)
        for hit in self.matcher.hits_of(case, passage, at):
            first, last = hit.sentence.starts[hit.first], hit.sentence.ends[hit.end - 1]
            if rewrite is None and first <= at < last and self._writes(hit, passage):
                return [Sample(line, low + first, low + last, window[first:last], clues_of(hit))]
            if rewrite is not None and first < at + len(wrong) and at < last:
                for made in self._writer.rewritten(hit, passage):
                    if window[:first] + made.text + window[last:] == line[low:high]:
                        return [
                            Sample(
                                line,
                                low + first,
                                low + first + len(made.text),
                                window[first:last],
                                clues_of(hit),
                            )
                        ]
        return []

    def _writes(self, hit: Hit, passage: ParsedPassage) -> bool:
        return (
            hit.case.members is not None or hit.case.is_a_clash or bool(self._writer.rewritten(hit, passage))
        )

    def _spoil(self, case: Case, rewrite: Rewrite, text: Part, place: int) -> tuple[int, str]:
        """Where the right form ends, and the wrong one."""
        line, start, number = text.lines[text.line_of[place]], int(text.starts[place]), int(text.words[place])
        word = self._index.vocabulary[number]
        end = start + len(word)
        if rewrite.new == JOIN:
            cut = self._seams(case)[number]
            is_beside_another = cut not in (0, len(word)) or line[start + cut - (cut == 0) :][:1].isalnum()
            return end, f"{word[:cut]} {word[cut:]}" if is_beside_another and start + cut else ""
        if rewrite.spellings is not None:
            for _ in range(rewrite.new.count(" ")):
                place += 1
                if place >= len(text.words) or text.starts[place] != end + 1 or line[end : end + 1] != " ":
                    return end, ""
                end += 1 + len(self._index.vocabulary[text.words[place]])
            return end, rewrite.spellings[1].replaced(line[start:end], rewrite.spellings[0])
        key = word, rewrite.old, rewrite.new
        if key not in self._spoilt:
            reading = self._parser.parsed(word, {}, None).verdicts[0].column
            texts = (
                rewrite.reversed().applied(
                    word, self.matcher.keys.morphemes(r.analysis), None, self._tools.generator
                )
                for r in reading
            )
            self._spoilt[key] = next(filter(None, texts), "")
        return end, self._spoilt[key]

    def _places(self, text: Part, pattern: Pattern) -> Numbers:
        """Of a marked word, where the words that the pattern needs are close by."""
        masks = [self._index.passing(test) for test in pattern.marked]
        first = next((number for number, mask in enumerate(masks) if mask is not None), None)
        if first is None:
            places = np.arange(len(text.words), dtype=np.int32)
            return self._in_context(text, places, pattern, len(masks))
        places = text.places(_certainly(masks[first]))
        for number, mask in enumerate(masks[first + 1 :], 1):
            places = places if mask is None else text.near(places, mask, range(number, number + 1))
        return self._in_context(text, places, pattern, len(masks))

    def _in_context(self, text: Part, places: Numbers, pattern: Pattern, length: int) -> Numbers:
        for row, step in ((pattern.before, -1), (pattern.after, 1)):
            places, _ = self._narrowed(text, places, row, step=step, reach=length + 1)
        return places

    def _narrowed(
        self, text: Part, places: Numbers, part: patterns.Part, *, step: int, reach: int
    ) -> tuple[Numbers, int]:
        """The places that have the words which a part needs within reach, and the reach after that part."""
        if isinstance(part, WordTest):
            mask, reach = self._index.passing(part), reach + 1
            return places if mask is None else text.near(places, mask, range(step, step * reach, step)), reach
        if isinstance(part, patterns.Row):
            for inner in part.parts[::step]:
                places, reach = self._narrowed(text, places, inner, step=step, reach=reach)
        elif isinstance(part, patterns.Choice):
            ways = [self._narrowed(text, places, row, step=step, reach=reach) for row in part.rows]
            return np.unique(np.concatenate([found for found, _ in ways])), max(far for _, far in ways)
        elif isinstance(part, patterns.Repeat):
            once, far = self._narrowed(
                text, places[: len(places) * bool(part.least)], part.part, step=step, reach=reach
            )
            return once if part.least else places, reach + min(FAR, part.most * (far - reach))
        return places, reach

    def _right_forms(self, case: Case, rewrite: Rewrite, text: Part) -> Numbers:
        if rewrite.new in (SLIP, NOTHING):
            return np.zeros(0, dtype=np.int32)
        if rewrite.new == JOIN:
            mask = self._index.having()
            mask[list(self._seams(case))] = True
            return text.places(mask)
        keys = (
            [f'"{piece}"' for piece in rewrite.new[1:-1].split(" ")]
            if rewrite.spellings
            else [key_of(rewrite.new)]
        )
        places = text.places(self._index.having(keys[0]))
        for number, key in enumerate(keys[1:], 1):
            places = text.near(places, self._index.having(key), range(number, number + 1))
        return places

    def _seams(self, case: Case) -> dict[int, int]:
        """For a case that joins two words: the words that could be its result, and where each is cut."""
        if self._cuts[0] is None or self._cuts[0].name != case.name:
            self._cuts = (
                case,
                dict(cut for pattern in case.matches for cut in self._cuts_for(pattern)),
            )
        return self._cuts[1]

    def _cuts_for(self, pattern: Pattern) -> Iterator[tuple[int, int]]:
        left, right = (self._index.passing(test) for test in (pattern.marked[0], pattern.marked[-1]))
        words = self._index.vocabulary
        if right is None:
            yield from ((n, len(words[n])) for n in np.flatnonzero(_certainly(left)).tolist())
            return
        ends = {words[number] for number in np.flatnonzero(right).tolist()}
        if left is None:
            yield from ((self._numbers[word], 0) for word in ends)
        for number, word in enumerate(words):
            for cut in range(1, len(word)):
                if (
                    word[cut:] in ends
                    and (head := self._numbers.get(word[:cut]))
                    and (left is None or left[head])
                ):
                    yield number, cut
                    break

    @cached_property
    def _numbers(self) -> dict[str, int]:
        return {word: number for number, word in enumerate(self._index.vocabulary)}


def _certainly(mask: Mask | None) -> Mask:
    assert mask is not None
    return mask
