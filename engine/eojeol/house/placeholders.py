"""What only a message catalogue can get wrong: the particle after a placeholder, and lost placeholders."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from functools import reduce
from operator import and_, or_

from eojeol.checks.word_lists import word_lists
from eojeol.finding import Finding
from eojeol.messages import worded
from eojeol.prose.inline import PLACEHOLDER
from eojeol.prose.passage import OPAQUE, Passage, Translation
from eojeol.prose.placement import source_span, source_suggestion
from eojeol.prose.slots import slots_of
from eojeol.regex import regex
from eojeol.rules import listed_rules

_AFTER_OPAQUE = regex(rf"""{OPAQUE}["'”’」』》〉]?([가-힣]++)(?![(/{OPAQUE}])""")
_OTHER_PLACEHOLDER = regex(r"<(?:xliff:g|ph|x)[ />]|\[[^\[\]]")


class Placeholders:
    def __init__(self, language: str) -> None:
        self._language = language
        rows = (line.split() for line in word_lists("placeholders")["particles"])
        self._for_any_value = {form: both for *forms, both in rows for form in forms}

    def check(self, passage: Passage, source: str) -> list[Finding]:
        """With offsets into the source."""
        found = list(self._particles(passage, source))
        if passage.translation:
            found += self._differences(passage, passage.translation, source)
        return found

    def _particles(self, passage: Passage, source: str) -> Iterator[Finding]:
        for word in _AFTER_OPAQUE.finditer(passage.text):
            both = self._for_any_value.get(word[1])
            written = source[passage.starts[word.start()] : passage.ends[word.start()]]
            if both and (PLACEHOLDER.fullmatch(written) or _OTHER_PLACEHOLDER.match(written)):
                yield replace(
                    self._finding(
                        "particle-after-placeholder", source_span(passage, *word.span(1)), word[1], both
                    ),
                    suggestions=(source_suggestion(passage, source, *word.span(1), both),),
                    prose=word[1],
                    prose_suggestions=(both,),
                )

    def _differences(self, passage: Passage, translation: Translation, source: str) -> Iterator[Finding]:
        has, *may_have = slots_of(translation)
        whole = source_span(passage, 0, len(passage.text))
        lost = reduce(and_, map(_counted, may_have)) - _counted(has)
        added = _counted(has) - reduce(or_, map(_counted, may_have))
        if lost:
            yield self._finding("placeholder-lost", whole, ", ".join(may_have[-1][key][0] for key in lost))
        for key in added:
            written = has[key][-1]
            start = source.rfind(written, translation.start, translation.end)
            yield self._finding(
                "placeholder-added", (start, start + len(written)) if start >= 0 else whole, written
            )

    def _finding(self, name: str, span: tuple[int, int], wrong: str, right: str = "") -> Finding:
        """Never safe: the value may well be known to end in a vowel."""
        rule = listed_rules()[name]
        message = worded(rule.message[self._language], wrong, right)
        return Finding(*span, rule.code, rule.severity, message, rule=name, safe=False)


def _counted(slots: dict[str, list[str]]) -> Counter[str]:
    return Counter({key: len(uses) for key, uses in slots.items()})
