"""The checker that programs use: one object holding a dictionary, a user's words, and warm caches."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING

from eojeol.finding import Finding
from eojeol.hangul import compose, is_all_syllables
from eojeol.house.choices import DEFAULT_PRESET, LANGUAGES, OFF, check_choice
from eojeol.house.levels import Levels, without_ignored
from eojeol.house.variants import with_advice_in_its_place
from eojeol.lexicon.bundled import KOREAN, open_bundled
from eojeol.lexicon.noun_index import NounIndex, noun_trie
from eojeol.morphology.reader import Reader
from eojeol.pending import Doubt, Pending
from eojeol.prose.passage import Passage

if TYPE_CHECKING:
    from eojeol.analysis import Analysis
    from eojeol.checks.candidate import Candidate
    from eojeol.house.ignored_text import IgnoredText
    from eojeol.house.placeholders import Placeholders
    from eojeol.house.two_ways import TwoWays
    from eojeol.house.vocabulary import Vocabulary
    from eojeol.interop.checker import ForeignChecker
    from eojeol.morphology.generation import Generator
    from eojeol.morphology.tagging import Analyzer
    from eojeol.morphology.words import WordFinder
    from eojeol.scoring.doubt_finder import DoubtFinder
    from eojeol.scoring.explanation import Explanation
    from eojeol.scoring.settling import Settler
    from eojeol.scoring.usage import Usage

_BATCH_CHARACTERS = 4000


class Checker:
    """Checks and analyses Korean text. Keep one for repeated use: it remembers the words it has seen.

    `nouns` are lines of a noun file, `overlay` lines of a dictionary overlay, and `packs` names or folders
    of packs for other scripts. `severities` maps a finding's code to a severity, or to "off", and `rules`
    does so for one rule; both win over the `preset`. `allow`, `terms` and `ignore_patterns` are the house
    style of config.toml. `noun_tries` is for workspaces, which compile their noun files.
    """

    def __init__(
        self,
        nouns: Iterable[str] = (),
        *,
        language: str = "ko",
        preset: str = DEFAULT_PRESET,
        severities: Mapping[str, str] | None = None,
        packs: Sequence[str] = (),
        overlay: Sequence[str] = (),
        rules: Mapping[str, str] | None = None,
        allow: Sequence[str] = (),
        terms: Mapping[str, str | Mapping[str, str]] | None = None,
        ignore_patterns: Sequence[str] = (),
        noun_tries: Sequence[object] = (),
    ) -> None:
        check_choice(language, LANGUAGES, "language")
        self._language = language
        self._levels = Levels(severities or {}, rules or {}, preset)
        self._nouns = NounIndex([noun_trie(compose(noun).strip() for noun in _listed(nouns)), *noun_tries])
        self._reader = Reader(open_bundled(KOREAN))
        self._vocabulary: Vocabulary | None = None
        self._ignored_text: IgnoredText | None = None
        self._foreign: list[ForeignChecker] = []
        own_nouns: list[str] = []
        own_lines = list(overlay)
        terms = None if self._levels.of_terms == OFF else terms
        if allow or terms:
            from eojeol.house import vocabulary

            self._vocabulary = vocabulary.Vocabulary(
                _listed(allow), terms or {}, self._reader, language=language, severity=self._levels.of_terms
            )
            own_nouns += self._vocabulary.nouns
            own_lines += self._vocabulary.overlay
        if self._nouns or own_nouns or own_lines:
            from eojeol.lexicon.overlay import apply_overlay

            apply_overlay(self._reader.lexicon, own_nouns, own_lines, self._nouns)
        if ignore_patterns:
            from eojeol.house import ignored_text

            self._ignored_text = ignored_text.IgnoredText(_listed(ignore_patterns))
        if packs:
            from eojeol.interop import checker as foreign

            self._foreign = [foreign.ForeignChecker(pack, language) for pack in packs]

    def check(self, text: str, syntax: str = "markdown") -> list[Finding]:
        """The findings in a document, in order. `syntax` says how to find its prose: "text", "python"…"""
        from eojeol.prose import passages

        return self.settle(self.pending_in(passages(text, syntax), text), text)

    def pending_in(self, passages: Iterable[Passage], source: str) -> list[Pending]:
        """Internal: what some passages of `source` leave for `settle`, in order."""
        found: list[Pending] = []
        for batch in _batches(passages):
            for passage, standard in zip(batch, self._doubt_finder.pending(batch), strict=True):
                found += self._in_house_style(standard, passage, source)
        return sorted(found, key=_start)

    def check_passage(self, passage: Passage, source: str) -> list[Finding]:
        """The findings in one passage of `source`, before `settle`."""
        return self.check_passages([passage], source)

    def check_passages(self, passages: Iterable[Passage], source: str) -> list[Finding]:
        """The same for several. A place that only the whole document could tell against is a hint."""
        from eojeol.scoring.usage import Usage

        nothing, settler = Usage(""), self._settler
        return [
            replace(found[0] if found else settler.as_a_hint(item), doubt=item.matter)
            for item in self.pending_in(passages, source)
            if (found := settler.settled([item], nothing)) or isinstance(item.matter, Doubt)
        ]

    def settle(self, findings: Iterable[Finding | Pending], document: "str | Usage" = "") -> list[Finding]:
        """The one step that needs a whole document: its own words decide what a passage left in doubt.

        `document` is its text, or the words counted from that.
        """
        from eojeol.scoring.usage import Usage

        usage = Usage(document) if isinstance(document, str) else document
        pending = [item if isinstance(item, Pending) else Pending.of(item) for item in findings]
        return with_advice_in_its_place(self._settler.settled(pending, usage))

    def explain(self, text: str, syntax: str = "markdown") -> "list[Explanation]":
        """For every word of a document, the edits that were weighed and why they won or lost."""
        from eojeol.prose import passages
        from eojeol.scoring.explanation import Explainer
        from eojeol.scoring.usage import Usage

        usage, finder, prose = Usage(text), self._doubt_finder, list(passages(text, syntax))
        carelessness = self._settler.carelessness(self.pending_in(prose, text), usage)
        explainer = Explainer(finder.weights, self._settler, usage, carelessness)
        return [
            word
            for batch in _batches(prose)
            for passage, parsed in zip(batch, finder.rechecked(batch), strict=True)
            for word in explainer.explanations(parsed, finder.contests(parsed), passage)
        ]

    def accepts(self, word: str) -> bool:
        """Whether one eojeol can be cut into morphemes that connect: the shortest match, and nothing more."""
        word = compose(word)
        if is_all_syllables(word):
            return self._reader.accepts(word)
        if covering := [checker for checker in self._foreign if checker.covers(word)]:
            return self._nouns.has_foreign_word(word) or any(checker.accepts(word) for checker in covering)
        return all(
            self._reader.accepts(run.text, run.host)
            or (run.may_stand_alone and self._reader.accepts(run.text))
            for run in self._finder.words(word, {})
        )

    def suggest(self, word: str) -> list[str]:
        """Corrections for one eojeol, the best first."""
        for checker in self._foreign:
            if checker.covers(word):
                return checker.suggest(word)
        from eojeol.scoring.usage import Usage

        word = compose(word)
        (pending,) = self._doubt_finder.pending([Passage(word, range(len(word)), range(1, len(word) + 1))])
        found = self._plain_settler.settled(pending, Usage(""))
        return [word[: f.start] + text + word[f.end :] for f in found[:1] for text in f.suggestions]

    def phrase_to_allow(self, finding: Finding) -> str:
        """What to put in `allow` to pass a finding with any particle; or "" if nothing can."""
        from eojeol.house.allowed import phrase_to_allow
        from eojeol.house.cutting import Cutter

        return phrase_to_allow(finding, Cutter(self._reader))

    def analyze(self, text: str) -> "list[Analysis]":
        """Each eojeol's likeliest morphemes in its context."""
        return self._analyzer.analyze(text)

    def generate(self, analysis: str) -> list[str]:
        """The ways to write an analysis such as `고맙/VA+었/EP+다/EF`, the best first."""
        from eojeol.morphology.generation import morphemes_of

        return self._generator.forms(morphemes_of(compose(analysis.strip())))

    @cached_property
    def _doubt_finder(self) -> "DoubtFinder":
        from eojeol.scoring.doubt_finder import DoubtFinder

        return DoubtFinder(self._reader, self._language, self._levels.enabled(), sieve=self._spared)

    @cached_property
    def _settler(self) -> "Settler":
        from eojeol.scoring.settling import Settler

        return Settler(self._doubt_finder.weights, self._language, self._levels.of)

    @cached_property
    def _plain_settler(self) -> "Settler":
        """A suggestion that is asked for is given whatever the severities."""
        from eojeol.scoring.settling import Settler

        return Settler(self._doubt_finder.weights, self._language, lambda rule: None)

    @cached_property
    def _two_ways(self) -> "TwoWays | None":
        if "term-two-ways" not in self._levels.enabled():
            return None
        from eojeol.house.two_ways import TwoWays

        return TwoWays(self._reader, self._language)

    @cached_property
    def _placeholders(self) -> "Placeholders":
        from eojeol.house.placeholders import Placeholders

        return Placeholders(self._language)

    @cached_property
    def _finder(self) -> "WordFinder":
        from eojeol.morphology.words import WordFinder

        return WordFinder(self._reader)

    @cached_property
    def _analyzer(self) -> "Analyzer":
        from eojeol.morphology.tagging import Analyzer

        return Analyzer(self._reader)

    @cached_property
    def _generator(self) -> "Generator":
        from eojeol.morphology.generation import Generator

        return Generator(self._reader)

    def _spared(self, candidates: "list[Candidate]", text: str) -> "list[Candidate]":
        """What the user's names and allowed phrases leave of the candidates in a text."""
        if self._nouns:
            candidates = [candidate for candidate in candidates if not self._joins_a_name(candidate, text)]
        return self._vocabulary.spared(candidates, text) if self._vocabulary else candidates

    def _in_house_style(self, standard: list[Pending], passage: Passage, source: str) -> list[Pending]:
        """With what the settings add to a passage and take from it, and carried to the source."""
        own = self._foreign_findings(passage.text) if self._foreign else []
        if self._two_ways:
            own += self._two_ways.check(passage)
        if self._vocabulary:
            own = [finding for finding in own if not self._vocabulary.allows(finding, passage.text)]
        found = [*standard, *map(Pending.of, own)]
        if found:
            from eojeol.scoring.placing import Placer

            found = list(map(Placer(passage, source).placed, found))
        if self._vocabulary:
            found = self._vocabulary.with_terms(found, passage, source)
        if passage.is_message:
            found += map(Pending.of, self._placeholders.check(passage, source))
        if passage.ignored_rules:
            found = without_ignored(found, passage)
        return self._ignored_text.outside(found, passage, source) if self._ignored_text else found

    def _foreign_findings(self, text: str) -> list[Finding]:
        """One for each word that none of the packs for its script has."""
        found = {(f.start, f.end): f for checker in reversed(self._foreign) for f in checker.check(text)}
        return [f for f in found.values() if not self.accepts(text[f.start : f.end])]

    def _joins_a_name(self, candidate: "Candidate", text: str) -> bool:
        """A user's name of several words is spaced as they wrote it."""
        space = text.find(" ", candidate.start, candidate.end)
        joins = (candidate.text or "").count(" ") < text.count(" ", candidate.start, candidate.end)
        return joins and self._nouns.has_name_across(text, space)


def _start(item: Pending) -> int:
    return item.start


def _batches(passages: Iterable[Passage]) -> Iterator[list[Passage]]:
    batch, size = [], 0
    for passage in passages:
        batch.append(passage)
        size += len(passage.text)
        if size >= _BATCH_CHARACTERS:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch


def _listed(strings: Iterable[str]) -> list[str]:
    return [strings] if isinstance(strings, str) else list(strings)
