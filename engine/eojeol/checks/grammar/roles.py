"""What each word does in its sentence, as two letters: its head and its tail (roles.tsv)."""

from typing import Final

from eojeol.lexicon.pack import Entry
from eojeol.morphology.reader import Reader
from eojeol.morphology.reading import Reading
from eojeol.morphology.words import Word
from eojeol.prose.passage import OPAQUE
from eojeol.regex import regex

_BOUND_TAGS: Final = ("J", "E", "XS", "VC")
"""These are few, and in nearly every word."""
_BETWEEN: Final = regex(rf"[0-9A-Za-z{OPAQUE}](?:[\w{OPAQUE}.+#%/-]*[\w{OPAQUE}+#%])?|\S")


class Roles:
    """Gives words and marks their roles."""

    def __init__(self, reader: Reader) -> None:
        document = reader.document("syntax")
        self._letters: dict[str, str] = document["morphemes"]
        names: dict[str, str] = document["names"]
        kinds: dict[str, str] = document["kinds"]
        self._helpers, self._open, self._marks = kinds["helper"], kinds["open"], kinds["mark"]
        self._noun, self._amount, self._bare = names["noun"], names["amount"], names["bare"]
        self._foreign, self.barrier = names["foreign"] + self._bare, names["barrier"] + self._bare
        self._firm = kinds["firm"]
        self._roles: dict[str, str] = {}

    def of(self, reading: Reading, host: Entry | None) -> str:
        head, tail, root = self._noun, self._bare, ""
        rest: Reading | None = reading
        while rest is not None:
            entry, rest = rest.entry, rest.rest
            for lemma, tag, letter in self._morphemes(entry):
                if tag == "XSV" or tag == "XSA":
                    letter = self._of_derived(root, lemma, tag) or letter
                root = lemma
                if letter and ord(letter[0]) >= ord("a"):
                    if tag.startswith("E") or tail in self._open:
                        tail = letter
                elif letter:
                    if not (head in self._firm and letter in self._helpers):
                        head = letter
                    tail = self._bare
        host = reading.attached_to(host)
        if head == self._noun and host is not None:
            # Figures make an amount, and Latin text is mostly a name.
            head = self._amount if host.analysis == "/SN" else self._letters["NNP"]
        if reading.guessed and tail == self._bare:
            # It may as well be a verb that was mistyped.
            return self.barrier
        role = head + tail
        return self._roles.setdefault(role, role)

    def _morphemes(self, entry: Entry) -> list[tuple[str, str, str]]:
        """Each with its lemma, its tag and its own letter."""
        morphemes = entry.roles
        if morphemes is None:
            morphemes, letters = [], self._letters
            for morpheme in entry.analysis.split("+"):
                lemma, _, tag = morpheme.rpartition("/")
                if "-" in tag:
                    tag = tag.partition("-")[0]
                    morpheme = f"{lemma}/{tag}"
                letter = letters.get(morpheme) or letters.get(f"-{lemma[-1:]}/{tag}")
                morphemes.append((lemma, tag, letter or letters.get(tag) or ""))
            if morphemes[0][1].startswith(_BOUND_TAGS):
                entry.roles = morphemes
        return morphemes

    def _of_derived(self, root: str, lemma: str, tag: str) -> str:
        if not root:
            # After Latin text nothing says which kind of predicate it makes.
            return self._letters.get(f"{lemma}/XSV") or self._letters["VV"]
        return self._letters.get(f"{root}{lemma}/V{tag[-1]}", "")

    def sentence(self, text: str, words: list[Word], roles: list[str]) -> tuple[list[str], list[int]]:
        """The roles of the words and of the marks between them, and which word each is, or -1."""
        tokens: list[str] = []
        places: list[int] = []
        depth, end = 0, 0
        for index in range(len(words) + 1):
            start = words[index].start if index < len(words) else len(text)
            if index == len(words) or words[index].before is not None:
                marks: list[str] = _BETWEEN.findall(text, end, start) if end < start else []
                for mark in marks:
                    if mark == "(" or (mark == ")" and depth):
                        depth += 1 if mark == "(" else -1
                    elif not depth:
                        tokens.append(self._role_of_mark(mark))
                        places.append(-1)
                is_attached = index < len(words) and words[index].host is not None and not depth
                if is_attached and tokens and self._is_host(tokens[-1], text[start - 1]):
                    del tokens[-1], places[-1]
            if index < len(words):
                end = words[index].end
                if not depth:
                    tokens.append(roles[index])
                    places.append(index)
        return tokens, places

    def _is_host(self, role: str, last: str) -> bool:
        """API를 is one word, and so is 함수(function)를."""
        return role == self._foreign or (last == ")" and role[1] == self._bare)

    def _role_of_mark(self, mark: str) -> str:
        if mark[0].isalnum() or mark[0] == OPAQUE:
            return self._foreign
        letter = self._letters.get(mark, "")
        return letter + self._bare if letter and letter in self._marks else self.barrier
