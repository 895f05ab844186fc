"""A phrase that says one thing twice: 역전 앞, 미리 예약하다."""

import re
from collections.abc import Iterator
from functools import cached_property
from typing import Final

from eojeol.checks.candidate import Candidate
from eojeol.checks.parsed_passage import ParsedPassage
from eojeol.checks.style.advice import advice, replacements
from eojeol.checks.toolkit import Toolkit
from eojeol.hangul import coda_of

RULE: Final = "doubled-meaning"


class DoubledMeanings:
    """Proposes the shorter phrase, with the particle in the form that fits it."""

    def __init__(self, tools: Toolkit) -> None:
        self._tools = tools

    @cached_property
    def _shorter(self) -> dict[str, str]:
        return {old.replace("_", ""): new.replace("_", " ") for old, new in replacements("doubled").items()}

    @cached_property
    def _phrase(self) -> re.Pattern[str]:
        phrases = "|".join(phrase.replace("_", " ?") for phrase in replacements("doubled"))
        return re.compile(f"(?<![가-힣])({phrases})([가-힣]*)")

    def propose(self, passage: ParsedPassage) -> Iterator[Candidate]:
        for found in self._phrase.finditer(passage.text) if RULE in self._tools.enabled else ():
            shorter = self._shorter[found[1].replace(" ", "")]
            rest = self._refitted(found[2], found[1], shorter) if found[2] else ""
            if rest is not None:
                yield advice(RULE, found.start(), found.end(), shorter + rest)

    def _refitted(self, rest: str, written: str, shorter: str) -> str | None:
        """None where the phrase only begins a longer word: 역전 앞두고, 미리 예약자."""
        reader = self._tools.reader
        old, new = (reader.host("gloss", coda_of(phrase[-1])) for phrase in (written, shorter))
        for reading in sorted(reader.read(rest, old), key=reader.alone):
            if not reading.mends and reading.entry.analysis.partition("/")[2].startswith(("J", "VCP", "XSV")):
                forms = self._tools.generator.forms(reading.analysis.split("+"), new)
                return rest if rest in forms else next(iter(forms), None)
        return None
