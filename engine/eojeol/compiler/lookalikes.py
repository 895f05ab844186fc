"""Spares the grammar most of the lexicon: words that end alike connect and conjugate alike.

Only the first word of each kind goes through the grammar. The entries of the others are copies of its own,
with another beginning and another cost.
"""

from collections.abc import Container, Iterable
from dataclasses import dataclass, field

from eojeol.hangul import decompose
from eojeol.lexicon.grammar import Lexeme

TIERS = ("attested", "rare")
"""The grammar may name a word of any other tier."""
NOUN_ENDING, ENDING = 1, 2
"""How many syllables decide. A stem's last but one does, by its vowel (바빠, 예뻐) or its coda (생각건대)."""


@dataclass(frozen=True)
class Lookalikes:
    head: str
    """The jamo of the model word before its ending."""
    others: list[tuple[str, str]] = field(default_factory=list)
    """The same for each other word, with its name."""


def group_lookalikes(
    words: Iterable[tuple[str, Lexeme]], special: Container[str]
) -> tuple[list[Lexeme], dict[str, Lookalikes]]:
    """The words that go through the grammar, and by their names those that copy them.

    A word whose name or lemma is `special` stands alone.
    """
    models: list[Lexeme] = []
    by_name: dict[str, Lookalikes] = {}
    by_kind: dict[tuple[object, ...], Lookalikes] = {}
    for name, word in words:
        lemma, length = word.lemma, NOUN_ENDING if word.tag in ("NNG", "NNP") else ENDING
        if word.tier not in TIERS or len(lemma) <= length or name in special or lemma in special:
            models.append(word)
            continue
        head, kind = decompose(lemma[:-length]), (lemma[-length:], word.tag, word.tier, word.marks)
        if kind in by_kind:
            by_kind[kind].others.append((head, name))
        else:
            models.append(word)
            by_kind[kind] = by_name[name] = Lookalikes(head)
    return models, by_name
