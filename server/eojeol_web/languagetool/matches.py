"""A finding as one of LanguageTool's matches."""

import re
from typing import NamedTuple

from eojeol.errors import Bilingual, in_language
from eojeol.finding import Finding
from eojeol.prose import replacement
from eojeol.rules import catalog
from eojeol_web.utf16 import Utf16, length_of

_CONTEXT = 40
_SENTENCE_REACH = 300
_SENTENCE_END = re.compile(r"[.?!]\s|\n")
_LINE_BREAKS = str.maketrans("\r\n\t", "   ")


class Category(NamedTuple):
    """One of LanguageTool's own, by which clients choose a colour."""

    id: str
    issue_type: str
    name: Bilingual


_TYPOS = Category("TYPOS", "misspelling", Bilingual("Spelling", "맞춤법"))
_SPACING = Category("COMPOUNDING", "whitespace", Bilingual("Spacing", "띄어쓰기"))
_GRAMMAR = Category("GRAMMAR", "grammar", Bilingual("Grammar", "문법"))
_CATEGORIES = {
    "spelling": _TYPOS,
    "malformed": _TYPOS,
    "unknown-word": _TYPOS,
    "extra-space": _SPACING,
    "missing-space": _SPACING,
    "confusion": Category("CONFUSED_WORDS", "grammar", Bilingual("Confused words", "헷갈리는 말")),
    "colloquial": Category("COLLOQUIALISMS", "register", Bilingual("Spoken forms", "입말")),
    "style": Category("STYLE", "style", Bilingual("Style", "문체")),
    "term": Category("TERMINOLOGY", "terminology", Bilingual("Terms", "용어")),
}


def category_of(code: str) -> Category:
    return _CATEGORIES.get(code, _GRAMMAR)


def match_of(finding: Finding, source: str, utf16: Utf16, language: str) -> dict[str, object]:
    start, end = finding.start, finding.end
    before, marked = source[max(start - _CONTEXT, 0) : start], source[start:end]
    category, rule = category_of(finding.code), catalog().get(finding.rule)
    name, length = in_language(category.name, language), length_of(marked)
    return {
        "message": finding.message,
        "shortMessage": name,
        "offset": utf16.units(start),
        "length": length,
        "replacements": [{"value": replacement(marked, text)} for text in finding.suggestions],
        "context": {
            "text": (before + source[start : end + _CONTEXT]).translate(_LINE_BREAKS),
            "offset": length_of(before),
            "length": length,
        },
        "sentence": _sentence_around(source, start, end),
        "type": {"typeName": "Hint" if category.issue_type in ("style", "register") else "Other"},
        "rule": {
            "id": finding.rule,
            "description": rule.explanation[language] if rule else finding.message,
            "issueType": category.issue_type,
            "category": {"id": category.id, "name": name},
        },
        "ignoreForIncompleteSentence": False,
        "contextForSureMatch": 0,
    }


def _sentence_around(source: str, start: int, end: int) -> str:
    first, last = max(start - _SENTENCE_REACH, 0), end + _SENTENCE_REACH
    for earlier in _SENTENCE_END.finditer(source, first, start):
        first = earlier.end()
    later = _SENTENCE_END.search(source, end, last)
    return source[first : later.end() if later else last].strip()
