"""What a word does in its sentence: its head, which is what it is, and its tail, which is how it ends."""

from typing import Final

from eojeol.lexicon.pack import Entry
from eojeol.morphology.reader import Reader

Morpheme = tuple[str, str]
"""A lemma and its tag."""
BARE: Final = "bare"
NOUN: Final = "noun"


class Roles:
    """The roles of checks/roles.tsv."""

    def __init__(self, reader: Reader) -> None:
        document = reader.document("roles")
        self._of_morphemes: dict[str, str] = document["morphemes"]
        self.kinds: dict[str, str] = document["kinds"]

    def of(self, morphemes: list[Morpheme], host: Entry | None) -> tuple[str, str]:
        head, tail, root, kinds = NOUN, BARE, "", self.kinds
        for lemma, tag in morphemes:
            role = self._of_derived(root, lemma, tag) if tag == "XSV" or tag == "XSA" else ""
            role, root = role or self._of_morpheme(lemma, tag), lemma
            kind = kinds.get(role, "")
            if kind == "open" or kind == "tail":
                if tag.startswith("E") or kinds[tail] == "open":
                    tail = role
            elif kind:
                if not (kind == "helper" and kinds[head] == "firm"):
                    head = role
                tail = BARE
        if head == NOUN and host is not None:
            # Figures make an amount, and Latin text is mostly a name.
            head = self._of_morphemes["NR" if host.analysis == "/SN" else "NNP"]
        return head, tail

    def of_mark(self, mark: str) -> str:
        return self._of_morphemes.get(mark, "mark")

    def _of_morpheme(self, lemma: str, tag: str) -> str:
        roles = self._of_morphemes
        return roles.get(f"{lemma}/{tag}") or roles.get(f"-{lemma[-1:]}/{tag}") or roles.get(tag, "")

    def _of_derived(self, root: str, lemma: str, tag: str) -> str:
        if not root:
            # After Latin text nothing says which kind of predicate it makes.
            return self._of_morphemes.get(f"{lemma}/XSV") or self._of_morphemes["VV"]
        return self._of_morphemes.get(f"{root}{lemma}/V{tag[-1]}", "")
