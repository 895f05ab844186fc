"""A sentence in 해요체 amid 합니다체, or the reverse, which only the whole document shows."""

import re
from typing import Final

from eojeol.checks.proofreader import SPEECH
from eojeol.finding import Finding, Variant
from eojeol.lexicon.pack import Entry
from eojeol.messages import worded
from eojeol.morphology.generation import Generator
from eojeol.morphology.hosts import Hosts
from eojeol.morphology.reader import Reader
from eojeol.prose.passage import Passage
from eojeol.rules import rule_named

RULE: Final = "mixed-speech-level"
FORMAL: Final = "합니다"
INFORMAL: Final = "해요"
MOST_SHARE: Final = 0.3
"""A level that ends more of the sentences is mixed in on purpose."""
_LAST_WORD: Final = re.compile(r"(?<![가-힣])[가-힣]*(?:니다|니까|요|죠)(?=[.?!](?:\s|$)|\s*$)")
_FORMAL_ENDING: Final = re.compile(r"\+(?:습|ㅂ)니[다까]/EF$")
_INFORMAL_ENDING: Final = re.compile(
    r"\+(?:(?:어요|에요|죠|지요)/EF|(?:어|지|네|나|는데|ㄴ데|거든|군)/E[FC]\+요/JX)$"
)


class SpeechLevels:
    """Gives a finding for every polite sentence end. `Checker.settle` keeps those of the rarer level."""

    def __init__(self, reader: Reader, language: str) -> None:
        self._reader = reader
        self._generator = Generator(reader)
        self._hosts = Hosts(reader)
        self._language = language

    def check(self, passage: Passage) -> list[Finding]:
        text, rule = passage.text, rule_named(RULE)
        quoted = [range(*found.span()) for found in SPEECH.finditer(text)]
        findings = []
        for found in _LAST_WORD.finditer(text):
            is_attached = found.start() > 0 and not text[found.start() - 1].isspace()
            host = self._hosts.before(text, found.start(), passage.code) if is_attached else None
            level, other = self._levels(found[0], host, text.startswith("?", found.end()))
            if level and not any(found.start() in span for span in quoted):
                findings.append(
                    Finding(
                        start=found.start(),
                        end=found.end(),
                        code=rule.code,
                        severity=rule.severity,
                        message=worded(rule.message[self._language], found[0], other),
                        suggestions=(other,) if other else (),
                        rule=RULE,
                        variant=Variant("speech-level", level, MOST_SHARE),
                    )
                )
        return findings

    def _levels(self, word: str, host: Entry | None, is_question: bool) -> tuple[str, str]:
        """The word's level, and the word at the other level. Both are empty for any other word."""
        readings = [reading for reading in self._reader.read(word, host) if not reading.mends]
        analysis = min(readings, key=self._reader.alone).analysis if readings else ""
        if ending := _FORMAL_ENDING.search(analysis):
            level, new = (
                FORMAL,
                "에요/EF" if analysis.endswith(("/VCP", "/VCN"), 0, ending.start()) else "어요/EF",
            )
        # Manuals in 합니다체 make requests with 하세요.
        elif (ending := _INFORMAL_ENDING.search(analysis)) and not word.endswith("세요"):
            level, new = INFORMAL, "습니까/EF" if is_question else "습니다/EF"
        else:
            return "", ""
        forms = self._generator.forms([*analysis[: ending.start()].split("+"), new], host)
        return level, next(iter(forms), "")
