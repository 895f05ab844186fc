"""Finds the runs of Hangul in prose, and what stands on either side of each."""

from collections.abc import Mapping

from eojeol.hangul import is_hangul
from eojeol.lexicon.pack import Entry
from eojeol.model.bigrams import ANYTHING, COMMA, SENTENCE_EDGE
from eojeol.morphology.context import Column, fixed_context
from eojeol.morphology.hosts import Hosts, closes_a_gloss
from eojeol.morphology.labels import spaced_labels
from eojeol.morphology.reader import Reader
from eojeol.prose.passage import OPAQUE


class Word:
    """A run of Hangul. In `API를`, 를 is the word and API its host."""

    __slots__ = ("after", "before", "end", "host", "may_stand_alone", "start", "text")

    def __init__(self, text: str, start: int, end: int) -> None:
        self.text = text
        self.start = start
        self.end = end
        self.host: Entry | None = None
        # After punctuation a word may be a particle or begin afresh: "예"라고, (1)먼저.
        self.may_stand_alone = True
        # What is known of a neighbour, or None where it is the next word, just one space away.
        self.before: Column | None = None
        self.after: Column | None = None


class WordFinder:
    def __init__(self, reader: Reader) -> None:
        self._reader = reader
        self.hosts = Hosts(reader)
        self._unknown, edge = fixed_context(ANYTHING), fixed_context(SENTENCE_EDGE)
        self._edge = edge
        self._marks = {".": edge, "?": edge, "!": edge, ",": fixed_context(COMMA)}
        self._latin = fixed_context(reader.host("latin", "?").enter)
        self._digits = fixed_context(reader.host("digits", "?").enter)

    def words(self, text: str, code: Mapping[int, str]) -> list[Word]:
        """Those to check, which the syllables of a spaced-out label are not."""
        words = self.all_words(text, code)
        if not _may_hold_a_label(words):
            return words
        for start, end in spaced_labels(text, self._reader):
            text = text[:start] + OPAQUE * (end - start) + text[end:]
        return self.all_words(text, code)

    def all_words(self, text: str, code: Mapping[int, str]) -> list[Word]:
        words: list[Word] = []
        previous: Word | None = None
        end = 0
        while True:
            start = end
            while start < len(text) and not is_hangul(ord(text[start])):
                start += 1
            if start == len(text):
                break
            end = start + 1
            while end < len(text) and is_hangul(ord(text[end])):
                end += 1
            word = Word(text[start:end], start, end)
            if previous is None or start - previous.end != 1 or not _is_blank(ord(text[start - 1])):
                if previous is not None:
                    previous.after = self._following(text, previous.end)
                self._set_left_side(word, text, code)
            words.append(word)
            previous = word
        if previous is not None:
            previous.after = self._following(text, previous.end)
        return words

    def _set_left_side(self, word: Word, text: str, code: Mapping[int, str]) -> None:
        if word.start == 0:
            word.before = self._edge
        elif text[word.start - 1] in " \n":
            word.before = self._context_of(text[word.start - 2]) if word.start > 1 else self._edge
        else:
            last = text[word.start - 1]
            word.before = self._unknown
            word.host = self.hosts.before(text, word.start, code)
            is_word = (
                (last.isascii() and last.isalnum())
                or word.start - 1 in code
                or closes_a_gloss(text, word.start)
            )
            word.may_stand_alone = not is_word

    def _following(self, text: str, end: int) -> Column:
        following = text[end : end + 2]
        if following[:1] in (" ", "\n") and following[1:] not in self._marks:
            return self._context_of(following[1:])
        # A row of dots breaks off a sentence rather than ending it.
        return self._unknown if following == ".." else self._marks.get(following[:1], self._unknown)

    def _context_of(self, char: str) -> Column:
        if char.isdigit():
            return self._digits
        if char == OPAQUE or (char.isascii() and char.isalpha()):
            return self._latin
        return self._marks.get(char, self._unknown)


def _may_hold_a_label(words: list[Word]) -> bool:
    for index in range(1, len(words)):
        first, second = words[index - 1], words[index]
        if first.before is not None and len(first.text) == 1 and len(second.text) == 1:
            return True
    return False


def _is_blank(code: int) -> bool:
    return code == ord(" ") or code == ord("\n")
