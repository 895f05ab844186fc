"""Noun files: a noun or a name of several words a line, a trailing - if it takes 하다, and # comments."""

import re
import unicodedata
from collections.abc import Iterable
from pathlib import Path

from eojeol.errors import Bilingual, EojeolError, bilingual
from eojeol.lexicon.noun_index import LONGEST_NOUN
from eojeol.prose.lines import split_lines
from eojeol.regex import regex
from eojeol.workspace.editing import edit_file, with_lines

_COMMENT = regex(r"(?:^|\s)#.*", re.DOTALL)
_INVISIBLE = dict.fromkeys(map(ord, "\xad\u200b\u2060\ufeff\x1a"))
_HYPHENS = "-‐‑–—−－"
_INSIDE_NAMES = " -.·&+#/'’_"


def clean_noun(line: str) -> str:
    """A line as the checker takes it, or "" if it holds no noun. A ValueError says what is wrong with it."""
    text = unicodedata.normalize("NFC", _COMMENT.sub("", line.translate(_INVISIBLE))).strip()
    if not text:
        return ""
    takes_hada = text[-1] in _HYPHENS
    noun = text[:-1].rstrip() if takes_hada else text
    if "\t" in noun:
        raise _mistake(
            "a line holds one noun, but this one has columns",
            "한 줄에 명사 하나만 적어야 하는데 탭이 있습니다",
        )
    noun = " ".join(noun.split())
    if len(noun) > LONGEST_NOUN:
        raise _mistake(
            f"a noun has at most {LONGEST_NOUN} characters", f"명사는 {LONGEST_NOUN}자까지 적을 수 있습니다"
        )
    for character in noun:
        if "\u1100" <= character <= "\u11ff" or "\u3131" <= character <= "\u318e":
            if not _names_letter(noun, character):
                raise _mistake(
                    f"{text!r} has the stray jamo {character!r}",
                    f"{text!r}에 낱자가 섞여 있습니다: {character!r}",
                )
        elif unicodedata.category(character)[0] not in "LMN" and character not in _INSIDE_NAMES:
            raise _mistake(
                f"{character!r} cannot be part of a noun, in {text!r}",
                f"{text!r}에 명사에 쓸 수 없는 글자가 있습니다: {character!r}",
            )
    if not any(map(str.isalpha, noun)) or noun[0] == "-" or noun[-1] == "-":
        raise _mistake(f"{text!r} is not a noun", f"명사가 아닙니다: {text!r}")
    return noun + "-" * takes_hada


def _mistake(english: str, korean: str) -> ValueError:
    return ValueError(Bilingual(english, korean))


def is_noun(word: str) -> bool:
    try:
        return bool(clean_noun(word))
    except ValueError:
        return False


def _names_letter(noun: str, jamo: str) -> bool:
    """ㄱ자 and ㄷ자형 are nouns."""
    return noun.startswith(jamo + "자") and noun.count(jamo) == 1


def parse_nouns(text: str, name: object) -> tuple[list[str], list[str]]:
    """The nouns of a noun file, and a message with the number of each bad line."""
    nouns: list[str] = []
    problems: list[str] = []
    for number, line in enumerate(split_lines(text), 1):
        try:
            if noun := clean_noun(line):
                nouns.append(noun)
        except ValueError as error:
            problems.append(bilingual(error).after(f"{name}:{number}: "))
    return nouns, problems


def add_nouns(path: Path, nouns: Iterable[str]) -> list[str]:
    """Adds the nouns that the file lacks, and returns them. A noun that is there may gain its hyphen."""
    try:
        wanted = dict.fromkeys(filter(None, map(clean_noun, nouns)))
    except ValueError as error:
        raise EojeolError(bilingual(error)) from None
    added: list[str] = []

    def add(text: str) -> str:
        known = set(parse_nouns(text, path)[0])
        added.extend(noun for noun in wanted if not ({noun, noun + "-"} & known or noun + "-" in wanted))
        return _with_nouns(text, added, known)

    if wanted:
        edit_file(path, add)
    return added


def _with_nouns(text: str, nouns: list[str], known: set[str]) -> str:
    promoted = {noun[:-1] for noun in nouns if noun.endswith("-") and noun[:-1] in known}

    def promote(line: re.Match[str]) -> str:
        if not promoted.intersection(parse_nouns(line[0], "")[0]):
            return line[0]
        end = len(_COMMENT.sub("", line[0]).rstrip())
        return f"{line[0][:end]}-{line[0][end:]}"

    if promoted:
        text = re.sub(r"[^\r\n]+", promote, text)
    return with_lines(text, [noun for noun in nouns if noun.removesuffix("-") not in promoted])
