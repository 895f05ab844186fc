"""Carries what was found in a passage's prose to its place in the source."""

from dataclasses import replace
from typing import Final

from eojeol.finding import Finding
from eojeol.pending import Doubt, Pending, Rival
from eojeol.prose.edits import edits
from eojeol.prose.passage import OPAQUE, Passage
from eojeol.prose.placement import source_span, source_suggestion

LONGEST_CODE: Final = 30
"""A message quotes no more of a code span or an address."""


class Placer:
    """The checks saw each line break as a space. A suggestion keeps those that it does not have to remove."""

    def __init__(self, passage: Passage, source: str) -> None:
        self._passage = passage
        self._source = source
        self._has_marks = OPAQUE in passage.text

    def placed(self, item: Pending) -> Pending:
        start, end = source_span(self._passage, item.start, item.end)
        if isinstance(item.matter, Finding):
            return Pending(start, end, self._finding(item.matter, start, end))
        old = item.matter
        doubt = Doubt(
            self._prose(item), tuple([self._rival(rival, item) for rival in old.rivals]), old.elsewhere
        )
        doubt.is_sure, doubt.safe = old.is_sure, self._passage.safe
        return Pending(start, end, doubt)

    def _finding(self, finding: Finding, start: int, end: int) -> Finding:
        item = Pending.of(finding)
        words = [self._with_line_breaks(word, item) for word in finding.suggestions]
        # An empty suggestion deletes the text, which any format can hold.
        kept = [(word, text) for word in words if (text := self._in_source(word, item)) or not word]
        return replace(
            finding,
            start=start,
            end=end,
            message=self._with_code(finding.message, item),
            suggestions=tuple([text for _, text in kept]),
            certain=finding.certain and [word for word, _ in kept[:1]] == words[:1],
            safe=finding.safe and self._passage.safe,
            prose=self._prose(item),
            prose_suggestions=tuple([word for word, _ in kept]),
        )

    def _rival(self, rival: Rival, item: Pending) -> Rival:
        word, reasons = self._with_line_breaks(rival.word, item), rival.reasons
        if self._has_marks:
            reasons = tuple(
                [
                    r._replace(wrong=self._with_code(r.wrong, item), right=self._with_code(r.right, item))
                    for r in reasons
                ]
            )
        # Lines may be kept apart on purpose, as those of a poem are.
        may_be_unseen = rival.may_be_unseen and word.count("\n") == self._prose(item).count("\n")
        suggestion = self._in_source(word, item)
        if (word, suggestion, may_be_unseen, reasons) == (
            rival.word,
            rival.word,
            rival.may_be_unseen,
            rival.reasons,
        ):
            return rival
        return rival._replace(word=word, suggestion=suggestion, reasons=reasons, may_be_unseen=may_be_unseen)

    def _prose(self, item: Pending) -> str:
        return self._passage.text[item.start : item.end]

    def _with_line_breaks(self, word: str, item: Pending) -> str:
        prose = self._prose(item)
        if "\n" not in prose or not word:
            return word
        steps = edits(prose.replace("\n", " "), word)
        return "".join([prose[a:b] if kind == "equal" else word[c:d] for kind, a, b, c, d in steps])

    def _in_source(self, word: str, item: Pending) -> str:
        """Empty if the format cannot hold it."""
        if not word:
            return ""
        text = source_suggestion(self._passage, self._source, item.start, item.end, word)
        start, end = source_span(self._passage, item.start, item.end)
        return "" if text == self._source[start:end] else text

    def _with_code(self, text: str, item: Pending) -> str:
        """In place of its mark, what the last code span, address or placeholder up to the item holds."""
        if OPAQUE not in text:
            return text
        passage = self._passage
        index = passage.text.rfind(OPAQUE, 0, item.end)
        if index < 0:
            return text.replace(OPAQUE, "…")
        code = passage.code.get(index) or self._source[passage.starts[index] : passage.ends[index]].strip(
            "<>`"
        )
        code = " ".join(code.split())
        return text.replace(OPAQUE, code if len(code) <= LONGEST_CODE else "…" + code[-LONGEST_CODE:])
