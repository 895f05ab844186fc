"""Works out what a hit would write, and keeps only the texts that its rule stands behind."""

from typing import Final

from eojeol.checks.parsed_passage import ParsedPassage
from eojeol.checks.rules.matcher import Hit, Matcher
from eojeol.checks.rules.patterns import WordTest
from eojeol.checks.rules.rewrites import SLIP, Rewrite
from eojeol.checks.toolkit import Toolkit
from eojeol.checks.verdicts import LONGEST_WORD, Verdict
from eojeol.hangul import is_all_syllables
from eojeol.lexicon.pack import Entry

NO_VERDICTS: Final[list[Verdict]] = []


class Rewritten:
    """The new text for a hit's marked words."""

    def __init__(self, rewrite: Rewrite, text: str, verdicts: list[Verdict]) -> None:
        self.rewrite = rewrite
        self.text = text
        # One for each new word, or none where they are not all Hangul.
        self.verdicts = verdicts


class Writer:
    def __init__(self, tools: Toolkit, matcher: Matcher) -> None:
        self._tools = tools
        self._matcher = matcher

    def rewritten(self, hit: Hit, passage: ParsedPassage) -> list[Rewritten]:
        written, reading = hit.sentence.written(hit.first, hit.end), hit.token.reading
        if len(written) > LONGEST_WORD or "(" in written or hit.reaches_over_a_host():
            return []
        index = hit.sentence.words[hit.first]
        host = None if reading is None else reading.attached_to(passage.words[index].host)
        is_one_word = reading is not None and hit.end - hit.first == 1
        morphemes = self._matcher.keys.morphemes(reading.analysis) if reading and is_one_word else []
        found: list[Rewritten] = []
        for rewrite in hit.case.conditions.rewrites:
            text = (
                ""
                if rewrite.new == SLIP
                else rewrite.applied(written, morphemes, host, self._tools.generator)
            )
            if text and text != written and all(other.text != text for other in found):
                made = Rewritten(rewrite, text, self._verdicts(text, host))
                if self._is_as_the_rule_says(hit, made, host):
                    found.append(made)
        return found

    def _verdicts(self, text: str, host: Entry | None) -> list[Verdict]:
        words = text.split(" ")
        if not all(map(is_all_syllables, words)):
            return NO_VERDICTS
        verdict = self._tools.assessor.verdict
        return [verdict(word, None if number else host, False) for number, word in enumerate(words)]

    def _is_as_the_rule_says(self, hit: Hit, made: Rewritten, host: Entry | None) -> bool:
        # Other morphemes may spell what is no word. A pattern that writes letters says itself what it gives.
        must_be_words = hit.case.members is not None or (made.rewrite.old and made.rewrite.spellings is None)
        if must_be_words and not all(verdict.accepted for verdict in made.verdicts):
            return False
        gives = hit.case.conditions.gives
        return not gives or any(self._has_readings(made, tests, host) for tests in gives)

    def _has_readings(self, made: Rewritten, tests: list[WordTest], host: Entry | None) -> bool:
        return len(tests) == len(made.verdicts) and all(
            any(test.holds(self._matcher.token(word, reading, host)) for reading in verdict.column)
            for test, verdict, word in zip(tests, made.verdicts, made.text.split(" "), strict=True)
        )
