"""The checker that programs use: one object holding a dictionary, a user's words, and warm caches."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING

from eojeol.analysis import Analysis
from eojeol.finding import CODES, Finding
from eojeol.hangul import compose
from eojeol.house.choices import LANGUAGES, LEVELS, OFF, check_choice, check_rule
from eojeol.lexicon.bundled import KOREAN, open_bundled
from eojeol.lexicon.noun_index import NounIndex, noun_trie
from eojeol.morphology.reader import Reader
from eojeol.prose.passage import Passage

if TYPE_CHECKING:
    from eojeol.interop.checker import ForeignChecker
    from eojeol.korean import KoreanChecker
    from eojeol.morphology.generation import Generator
    from eojeol.morphology.tagging import Analyzer
    from eojeol.morphology.words import WordFinder
    from eojeol.scoring.usage import Usage

_ALL_HANGUL = re.compile("[가-힣]+")


class Checker:
    """Checks and analyses Korean text. Keep one for repeated use: it remembers the words it has seen.

    `nouns` are lines of a noun file, `overlay` lines of a dictionary overlay, and `packs` names or folders
    of packs for other scripts. `severities` maps a finding's code to a severity, or to "off".
    """

    def __init__(
        self,
        nouns: Iterable[str] = (),
        *,
        language: str = "ko",
        severities: Mapping[str, str] | None = None,
        packs: Sequence[str] = (),
        overlay: Sequence[str] = (),
        rules: Mapping[str, str] | None = None,
        allow: Sequence[str] = (),
        terms: Mapping[str, str] | None = None,
        ignore_patterns: Sequence[str] = (),
        noun_tries: Sequence[object] = (),
    ) -> None:
        check_choice(language, LANGUAGES, "language")
        for code, severity in (severities or {}).items():
            check_choice(code, CODES, "code")
            check_choice(severity, LEVELS, "severity")
        for rule, severity in (rules or {}).items():
            check_rule(rule, severity)
        self._rules = dict(rules or {})
        self._ignored_text = None
        if ignore_patterns:
            from eojeol.house.ignored_text import IgnoredText

            self._ignored_text = IgnoredText(_listed(ignore_patterns))
        self._language = language
        self._severities = dict(severities or {})
        self._nouns = NounIndex([noun_trie(compose(noun).strip() for noun in _listed(nouns)), *noun_tries])
        self._reader = Reader(open_bundled(KOREAN))
        self._foreign: list[ForeignChecker] = []
        self._vocabulary = None
        added_nouns: list[str] = []
        added_lines = list(overlay)
        terms = None if self._is_off("glossary", "term") else terms
        if allow or terms:
            from eojeol.house.vocabulary import Vocabulary

            self._vocabulary = Vocabulary(_listed(allow), terms or {}, self._reader, language)
            added_nouns += self._vocabulary.nouns
            added_lines += self._vocabulary.overlay
        if self._nouns or added_nouns or added_lines:
            from eojeol.lexicon.overlay import apply_overlay

            apply_overlay(self._reader.lexicon, added_nouns, added_lines, self._nouns)
        if packs:
            from eojeol.interop import checker as foreign

            self._foreign = [foreign.ForeignChecker(pack, language) for pack in packs]

    def check(self, text: str, syntax: str = "markdown") -> list[Finding]:
        """The findings in a document, in order. `syntax` says how to find its prose: "text", "python"…"""
        from eojeol.prose import passages

        found = [
            finding for passage in passages(text, syntax) for finding in self.check_passage(passage, text)
        ]
        return self.settle(sorted(found, key=lambda finding: finding.start), text)

    def check_passage(self, passage: Passage, source: str) -> list[Finding]:
        """The findings in one passage of `source`, before `settle`."""
        from eojeol.korean import placed

        found = [f for f in self._korean.check(passage) if not self._is_in_a_name(f, passage.text)]
        if self._foreign:
            found += self._foreign_findings(passage.text)
        if self._vocabulary:
            found = self._vocabulary.without_allowed(found, passage.text)
        found = [placed(finding, passage, source) for finding in found]
        if self._vocabulary:
            found = self._vocabulary.with_terms(found, passage, source)
        found.sort(key=lambda finding: finding.start)
        if passage.ignored_rules:
            found = [f for f in found if not passage.ignores(f.start, f.rule, f.code)]
        return self._ignored_text.outside(found, passage, source) if self._ignored_text else found

    def settle(self, findings: Iterable[Finding], document: "str | Usage" = "") -> list[Finding]:
        """The one step that needs a whole document. Its own words decide doubtful misspellings, and a term
        that it keeps using is only a hint. `document` is its text, or the words counted from that.
        """
        from eojeol.scoring.usage import Usage

        found = self._korean.settle(
            list(findings), Usage(document) if isinstance(document, str) else document
        )
        return [f for f in map(self._with_severity, found) if f.severity != OFF]

    def accepts(self, word: str) -> bool:
        """Whether one eojeol can be cut into morphemes that connect: the shortest match, and nothing more."""
        word = compose(word)
        if _ALL_HANGUL.fullmatch(word):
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

        return KoreanChecker(self._reader, self._language)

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

    def _foreign_findings(self, text: str) -> list[Finding]:
        """One for each word that none of the packs for its script has."""
        found = {(f.start, f.end): f for checker in reversed(self._foreign) for f in checker.check(text)}
        return [f for f in found.values() if not self.accepts(text[f.start : f.end])]

    def _is_in_a_name(self, finding: Finding, text: str) -> bool:
        """A user's name of several words is spaced as they wrote it."""
        if finding.code != "extra-space":
            return False
        return self._nouns.has_name_across(text, text.find(" ", finding.start, finding.end))

    def _is_off(self, rule: str, code: str) -> bool:
        return (self._rules.get(rule) or self._severities.get(code)) == OFF

    def _with_severity(self, finding: Finding) -> Finding:
        severity = self._rules.get(finding.rule) or self._severities.get(finding.code, finding.severity)
        return finding if severity == finding.severity else replace(finding, severity=severity)


def _listed(strings: Iterable[str]) -> list[str]:
    return [strings] if isinstance(strings, str) else list(strings)
