"""A word typed twice: 이 문제는 문제는 어렵다."""

from collections.abc import Iterator
from typing import Final

from eojeol.checks.candidate import Candidate
from eojeol.checks.junctions import last_tag
from eojeol.checks.parsed_passage import ParsedPassage
from eojeol.checks.toolkit import Toolkit
from eojeol.checks.word_lists import listed_words

_KINDS: Final = {
    **dict.fromkeys(("JKS", "JKC", "JKO", "JKB", "JX"), "particle"),
    "NNB": "dependent-noun",
    "MAJ": "conjunction",
    "ETM": "adnominal",
}
"""By the word's last tag. Adverbs, bare nouns, genitives and most endings repeat on purpose: 아주 아주."""


class RepeatedWords:
    """Proposes to drop the second of two like words."""

    def __init__(self, tools: Toolkit) -> None:
        """It needs nothing but the passage."""

    def propose(self, passage: ParsedPassage) -> Iterator[Candidate]:
        words = passage.words
        for index in range(1, len(words)):
            first, second = words[index - 1], words[index]
            if first.text != second.text or second.before is not None or first.host is not None:
                continue
            # Three in a row are meant.
            if [word.text for word in words[max(0, index - 2) : index + 2]].count(first.text) > 2:
                continue
            if kind := self._kind(passage, index):
                yield Candidate(
                    rule="repeated-word",
                    family="repetition",
                    start=first.start,
                    end=second.end,
                    text=first.text,
                    features={f"repeated-{kind}": 1.0},
                )

    def _kind(self, passage: ParsedPassage, index: int) -> str:
        """Empty where the repetition may be meant, or the two may be different words: 이 이, 한 한."""
        text = passage.words[index].text
        if text in listed_words("repetition", "never-twice"):
            return "dependent-noun"
        if len(text) == 1 or not passage.verdicts[index].accepted:
            return ""
        first, second = passage.as_written(index - 1, index)[1]
        lemma, _, tag = first.entry.analysis.partition("/")
        if lemma in listed_words("repetition", "twice") or text in listed_words("repetition", "twice"):
            return ""
        kind = _KINDS.get(last_tag(first.final), "")
        is_emphasis = tag.startswith(("VA", "MAG")) and lemma not in listed_words("repetition", "plain")
        return "" if is_emphasis or first.analysis != second.analysis else kind
