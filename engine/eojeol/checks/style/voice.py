"""A passive or a causative that is said twice: 보여지다 for 보이다, 소개시키다 for 소개하다."""

import re
from collections.abc import Iterator
from functools import cached_property
from typing import Final

from eojeol.checks.candidate import Candidate
from eojeol.checks.parsed_passage import ParsedPassage
from eojeol.checks.style.advice import advice, replacements
from eojeol.checks.toolkit import Toolkit
from eojeol.checks.word_lists import listed_words

PASSIVE: Final = "double-passive"
CAUSATIVE: Final = "needless-causative"
_FORMS_OF_JI: Final = "[지진질짐집져졌]"
_CAUSEE: Final = re.compile("(?:에게|한테|하여금)$")
CAUSEE_REACH: Final = 4


class DoubledVoice:
    """Proposes the plain verb, in the inflection of the written one."""

    def __init__(self, tools: Toolkit) -> None:
        self._tools = tools

    @cached_property
    def _passives(self) -> dict[str, str]:
        return replacements("passives")

    @cached_property
    def _passive(self) -> re.Pattern[str]:
        return re.compile(f"(.*?)({'|'.join(self._passives)})({_FORMS_OF_JI}.*)")

    def propose(self, passage: ParsedPassage) -> Iterator[Candidate]:
        for rule, plainer in ((PASSIVE, self._single_passive), (CAUSATIVE, self._plain_verb)):
            for index in passage.open_to_doubt if rule in self._tools.enabled else ():
                if text := plainer(passage, index):
                    yield advice(rule, passage.words[index].start, passage.words[index].end, text)

    def _single_passive(self, passage: ParsedPassage, index: int) -> str:
        found = self._passive.fullmatch(passage.words[index].text)
        if found is None:
            return ""
        text = self._inflected(self._passives[found[2]], like=found[3], stem="지")
        return found[1] + text if text and self._tools.reader.accepts(found[1] + text) else ""

    def _plain_verb(self, passage: ParsedPassage, index: int) -> str:
        noun, found, rest = passage.words[index].text.partition("시")
        if not rest or noun not in listed_words("style", "transitive"):
            return ""
        # Where someone is made to do it, 시키다 is meant; but one is introduced to someone.
        before = passage.words[max(0, index - CAUSEE_REACH) : index]
        if noun not in listed_words("style", "addressed") and any(
            _CAUSEE.search(word.text) for word in before
        ):
            return ""
        text = self._inflected("하", like=found + rest, stem="시키")
        return text and noun + text

    def _inflected(self, verb: str, like: str, stem: str) -> str:
        """`verb` with the endings that `stem` has in the word `like`."""
        reader = self._tools.reader
        for reading in sorted(reader.read(like), key=reader.alone):
            first, *endings = reading.analysis.split("+")
            if first.startswith(f"{stem}/V") and not reading.mends:
                return min(self._tools.generator.forms([f"{verb}/VV", *endings]), key=len, default="")
        return ""
