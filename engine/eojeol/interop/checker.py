"""Checks the words of another language by a pack, such as the English inside Korean text."""

import re
import unicodedata
from functools import lru_cache

from eojeol.finding import DEFAULT_SEVERITIES, Finding
from eojeol.interop.analysis import words_of
from eojeol.interop.suggestions import suggest
from eojeol.lexicon.registry import open_pack

_CACHED_WORDS = 20_000
_MESSAGES = {
    "spelling": {
        "ko": "{pack} 사전에 없는 단어입니다. 철자를 확인해 주세요.",
        "en": "This is not in the {pack} dictionary, and looks like a misspelling.",
    },
    "unknown-word": {
        "ko": "{pack} 사전에 없는 단어입니다.",
        "en": "This is not in the {pack} dictionary.",
    },
}
# What makes a word part of a name in code: utf8, max_len, setup.py, src/main, --force, @user.
_CODE_BEFORE = re.compile(r"(?:[0-9_@#$/\\]|[A-Za-z0-9][.:=]|::|(?<!\w)[-.])\Z")
_CODE_AFTER = re.compile(r"[0-9_@/\\=]|\(\)|::|[.:][A-Za-z0-9]")
_SENTENCE_START = re.compile(r"(?:\A|[.!?] |\n)[\s\"'“‘(¿¡]*\Z")
_CONFIDENCES = {"spelling": 0.5, "unknown-word": 0.1}
"""Nominal: a pack has no counts from which to estimate them."""
_LOOK_BACK = 8
_LONGEST_NAME = 60


class ForeignChecker:
    def __init__(self, pack_name: str, language: str = "ko") -> None:
        pack = open_pack(pack_name)
        self._name = "".join(filter(str.isprintable, pack.settings.get("name", pack_name)[:_LONGEST_NAME]))
        self.folder = pack.folder
        self._language = language
        self._words = words = words_of(pack)
        self._dictionary_form = lru_cache(_CACHED_WORDS)(words.dictionary_form)
        self._suggestions = lru_cache(_CACHED_WORDS)(lambda word: tuple(suggest(words, word)))

    def covers(self, word: str) -> bool:
        """Whether this is one word in the pack's script."""
        return self._words.is_word(unicodedata.normalize("NFC", word))

    def accepts(self, word: str) -> bool:
        return self._dictionary_form(word) is not None

    def suggest(self, word: str) -> list[str]:
        if not word or self.accepts(word):
            return []
        return list(self._suggestions(unicodedata.normalize("NFC", word)))

    def check(self, text: str) -> list[Finding]:
        """Findings for the words of the pack's script, with offsets into `text`."""
        findings = []
        for start, end in self._words.spans(text):
            word = text[start:end]
            if len(word) == 1 or self._accepts_parts(word) or _is_code(text, start, end):
                continue
            suggestions = self._suggestions(word)
            # A near miss of a real word is a misspelling, unless its capitals say that it is a name.
            # That it splits into two words says little: so do runtime and most other jargon.
            near = any(" " not in suggestion for suggestion in suggestions)
            code = "spelling" if near and not _looks_like_name(text, start, end) else "unknown-word"
            message = _MESSAGES[code][self._language].format(pack=self._name)
            findings.append(
                Finding(
                    start,
                    end,
                    code,
                    DEFAULT_SEVERITIES[code],
                    message,
                    suggestions,
                    term=word,
                    rule=f"foreign-{code}",
                    confidence=_CONFIDENCES[code],
                )
            )
        return findings

    def _accepts_parts(self, word: str) -> bool:
        """Where a hyphen or a full stop may be part of a word, it may still be mere punctuation."""
        return self.accepts(word) or all(map(self.accepts, word.strip(".'’-").split("-")))


def _is_code(text: str, start: int, end: int) -> bool:
    return bool(_CODE_BEFORE.search(text, max(0, start - _LOOK_BACK), start) or _CODE_AFTER.match(text, end))


def _looks_like_name(text: str, start: int, end: int) -> bool:
    if any(map(str.isupper, text[start + 1 : end])):
        return True
    if not text[start].isupper():
        return False
    # A capital at the start of a sentence says nothing, unless the sentence goes on in Korean.
    opens_sentence = _SENTENCE_START.search(text, max(0, start - _LOOK_BACK), start)
    return not opens_sentence or re.match(r" ?[가-힣]", text[end : end + 2]) is not None
