"""What a word does in its sentence: its head, which is what it is, and its tail, which is how it ends."""

from typing import Final

from eojeol.checks.rules.morphs import DERIVING_TAGS, Morph
from eojeol.lexicon.pack import Entry
from eojeol.morphology.reader import Reader

BARE: Final = "bare"
NOUN: Final = "noun"


class Roles:
    """The roles of checks/roles.tsv."""

    def __init__(self, reader: Reader) -> None:
        document = reader.document("roles")
        self._of_morphemes: dict[str, str] = {}
        for role, members in document["members"].items():
            self._of_morphemes.update(dict.fromkeys(members, role))
        self.kinds: dict[str, str] = document["kinds"]

    def of(self, morphs: list[Morph], host: Entry | None) -> tuple[str, str]:
        head, tail, root, kinds = NOUN, BARE, "", self.kinds
        for morph in morphs:
            is_deriving = morph.tag in DERIVING_TAGS
            role = self._of_derived(root, morph.lemma, morph.tag) if is_deriving else ""
            role, root = role or morph.role, morph.lemma
            kind = kinds.get(role, "")
            if kind == "open" or kind == "tail":
                if morph.tag.startswith("E") or kinds[tail] == "open":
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

    def of_morph(self, morph: Morph) -> str:
        roles = self._of_morphemes
        return (
            roles.get(morph.name) or roles.get(f"-{morph.lemma[-1:]}/{morph.tag}") or roles.get(morph.tag, "")
        )

    def _of_derived(self, root: str, lemma: str, tag: str) -> str:
        if not root:
            # After Latin text nothing says which kind of predicate it makes.
            return self._of_morphemes.get(f"{lemma}/XSV") or self._of_morphemes["VV"]
        return self._of_morphemes.get(f"{root}{lemma}/V{tag[-1]}", "")
