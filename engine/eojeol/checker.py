"""The checker that programs use: one object holding a dictionary, a user's words, and warm caches."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from eojeol.analysis import Analysis
from eojeol.finding import Finding
from eojeol.hangul import compose, is_all_syllables
from eojeol.house.choices import DEFAULT_PRESET, LANGUAGES, OFF, check_choice
from eojeol.house.levels import Levels, without_ignored
from eojeol.house.variants import beside, without_usual_variants
from eojeol.lexicon.bundled import KOREAN, open_bundled
from eojeol.lexicon.noun_index import NounIndex, noun_trie
from eojeol.morphology.reader import Reader
from eojeol.prose.passage import Passage

if TYPE_CHECKING:
    from eojeol.house.ignored_text import IgnoredText
    from eojeol.house.placeholders import Placeholders
    from eojeol.house.vocabulary import Vocabulary
    from eojeol.interop.checker import ForeignChecker
    from eojeol.korean import KoreanChecker
    from eojeol.morphology.generation import Generator
    from eojeol.morphology.tagging import Analyzer
    from eojeol.morphology.words import WordFinder
    from eojeol.scoring.explanation import Explanation
    from eojeol.scoring.usage import Usage

_BATCH_CHARACTERS = 8000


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

        found = self.check_passages(passages(text, syntax), text)
        return self.settle(sorted(found, key=lambda finding: finding.start), text)

    def check_passage(self, passage: Passage, source: str) -> list[Finding]:
        """The findings in one passage of `source`, before `settle`."""
        return self.check_passages([passage], source)

    def check_passages(self, passages: Iterable[Passage], source: str) -> list[Finding]:
        """The same for several passages, which is quicker than one by one."""
        found: list[Finding] = []
        for batch in _batches(passages):
            for passage, standard in zip(batch, self._korean.check_many(batch), strict=True):
                if (
                    standard
                    or self._foreign
                    or self._variant_checks
                    or self._vocabulary
                    or passage.is_message
                ):
                    found += self._in_house_style(standard, passage, source)
        return found

    def settle(self, findings: Iterable[Finding], document: "str | Usage" = "") -> list[Finding]:
        """The one step that needs a whole document: its own words decide what a passage left in doubt.

        `document` is its text, or the words counted from that.
        """
        from eojeol.scoring.usage import Usage

        usage = Usage(document) if isinstance(document, str) else document
        return self._levels.applied_to(self._korean.settle(without_usual_variants(list(findings)), usage))

    def explain(self, text: str, syntax: str = "markdown") -> "list[Explanation]":
        """For every word of a document, the edits that were weighed and why they won or lost."""
        from eojeol.prose import passages
        from eojeol.scoring.usage import Usage

        usage = Usage(text)
        return [word for passage in passages(text, syntax) for word in self._korean.explain(passage, usage)]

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
        return self._korean.suggest(compose(word))

    def phrase_to_allow(self, finding: Finding) -> str:
        """What to put in `allow` to pass a finding with any particle; or "" if nothing can."""
        from eojeol.house.allowed import phrase_to_allow
        from eojeol.house.cutting import Cutter

        return phrase_to_allow(finding, Cutter(self._reader))

    def analyze(self, text: str) -> list[Analysis]:
        """Each eojeol's likeliest morphemes in its context."""
        return self._analyzer.analyze(text)

    def generate(self, analysis: str) -> list[str]:
        """The ways to write an analysis such as `고맙/VA+었/EP+다/EF`, the best first."""
        from eojeol.morphology.generation import morphemes_of

        return self._generator.forms(morphemes_of(compose(analysis.strip())))

    @cached_property
    def _korean(self) -> "KoreanChecker":
        from eojeol.korean import KoreanChecker

        return KoreanChecker(self._reader, self._language, self._levels.enabled())

    @cached_property
    def _variant_checks(self) -> list[Callable[[Passage], list[Finding]]]:
        """The opt-in rules that ask whether a document keeps to one way of writing."""
        enabled = self._levels.enabled()
        checks: list[Callable[[Passage], list[Finding]]] = []
        if "term-two-ways" in enabled:
            from eojeol.house.two_ways import TwoWays

            checks.append(TwoWays(self._reader, self._language).check)
        if "mixed-speech-level" in enabled:
            from eojeol.checks.style.speech_level import SpeechLevels

            checks.append(SpeechLevels(self._reader, self._language).check)
        return checks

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

    def _in_house_style(self, standard: list[Finding], passage: Passage, source: str) -> list[Finding]:
        """What the settings make of the standard's findings in a passage, carried to the source."""
        from eojeol.korean import placed
        from eojeol.prose.placement import without_unwritable

        found = [finding for finding in standard if not self._is_in_a_name(finding, passage.text)]
        if self._foreign:
            found += self._foreign_findings(passage.text)
        for check in self._variant_checks:
            found += beside(check(passage), standard)
        if self._vocabulary:
            found = self._vocabulary.without_allowed(found, passage.text)
        found = [without_unwritable(placed(finding, passage, source), source) for finding in found]
        if self._vocabulary:
            found = self._vocabulary.with_terms(found, passage, source)
        if passage.is_message:
            found += self._placeholders.check(passage, source)
        if passage.ignored_rules:
            found = without_ignored(found, passage)
        if self._ignored_text:
            found = self._ignored_text.outside(found, passage, source)
        return sorted(found, key=lambda finding: finding.start)

    def _foreign_findings(self, text: str) -> list[Finding]:
        """One for each word that none of the packs for its script has."""
        found = {(f.start, f.end): f for checker in reversed(self._foreign) for f in checker.check(text)}
        return [f for f in found.values() if not self.accepts(text[f.start : f.end])]

    def _is_in_a_name(self, finding: Finding, text: str) -> bool:
        """A user's name of several words is spaced as they wrote it."""
        if finding.code != "extra-space":
            return False
        return self._nouns.has_name_across(text, text.find(" ", finding.start, finding.end))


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
