"""The places where two morphemes meet, and whether the standard leaves a space there to the writer."""

from typing import Final

from eojeol.hangul import compose
from eojeol.lexicon.pack import Entry
from eojeol.morphology.reader import Reader
from eojeol.morphology.reading import Reading

_TAGS: Final[dict[str, str]] = {}
"""So that each is stored once."""


def first_tag(entry: Entry) -> str:
    if not entry.first_tag:
        plus = entry.analysis.find("+")
        entry.first_tag = _tag_before(entry.analysis, len(entry.analysis) if plus < 0 else plus)
    return entry.first_tag


def last_tag(entry: Entry) -> str:
    if not entry.last_tag:
        entry.last_tag = _tag_before(entry.analysis, len(entry.analysis))
    return entry.last_tag


def _tag_before(analysis: str, end: int) -> str:
    """That of the morpheme which ends there, without its irregular class."""
    start = end
    while start and ord(analysis[start - 1]) != ord("/"):
        start -= 1
        if ord(analysis[start]) == ord("-"):
            end = start
    tag = analysis[start:end]
    return _TAGS.setdefault(tag, tag)


def lemma_of(entry: Entry) -> str:
    """Of its first morpheme."""
    if not entry.lemma:
        entry.lemma = entry.analysis[: entry.analysis.find("/")]
    return entry.lemma


def is_name(reading: Reading) -> bool:
    return reading.entry.analysis.endswith("/NNP")


def is_full_name(reading: Reading) -> bool:
    """Whether it begins with a name as long as a Korean one."""
    lemma, _, tag = reading.entry.analysis.partition("/")
    return tag == "NNP" and len(lemma) == 3


def term_of(reading: Reading) -> str:
    """The line for a noun file that would make a guessed reading a known one."""
    if not reading.guessed:
        return ""
    takes_hada = reading.rest is not None and first_tag(reading.rest.entry) in ("XSV", "XSA")
    return compose(reading.entry.surface) + "-" * takes_hada


def noun_in(entries: list[Entry], last_space: int) -> str:
    """The noun that a row of words would be if it were one, without its particles: 불린값 of 불린 값을."""
    if first_tag(entries[last_space]) not in ("NNG", "NNP"):
        return ""
    end = last_space + 1
    while end < len(entries) and first_tag(entries[end]) in ("NNG", "NNP"):
        end += 1
    if any(first_tag(entry)[0] == "J" for entry in entries[:end]):
        return ""
    takes_hada = end < len(entries) and first_tag(entries[end]) in ("XSV", "XSA")
    return compose("".join([entry.surface for entry in entries[:end]])) + "-" * takes_hada


class Junctions:
    """What grammar/spacing.txt and the list of phrases say of two morphemes that meet."""

    def __init__(self, reader: Reader) -> None:
        contexts = reader.document("contexts")
        self._optional = [(frozenset(before), frozenset(after)) for before, after in contexts["optional"]]
        self._phrases = frozenset(reader.table("phrases"))
        self._kinds = {kind: frozenset(members) for kind, members in contexts["kinds"].items()}

    def is_a_phrase(self, word: str, next_lemma: str) -> bool:
        """Whether the two are listed as often joined by mistake: 하루 종일."""
        return f"{word} {next_lemma}" in self._phrases

    def is_optional(self, before: Entry, after: Entry) -> bool:
        return any(before.leave in lefts and after.enter in rights for lefts, rights in self._optional)

    def is_of_kind(self, entry: Entry, kind: str) -> bool:
        """By the [kinds] of spacing.txt."""
        return entry.enter in self._kinds[kind]
