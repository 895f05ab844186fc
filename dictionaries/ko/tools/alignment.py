"""Restates Kiwi's analysis of an eojeol in this dictionary's own units.

The two cut words differently (살펴보 against 살피 + 어 + 보), so the lattice is searched for the reading
that disagrees least with Kiwi's. Counts are then counts of what the checker will really look up.
"""

import re
from collections.abc import Sequence
from functools import cache
from pathlib import Path

from conventions import conventions
from generated import SOURCE
from tagged_corpus import Token

from eojeol.compiler.korean import Classes, Inventory
from eojeol.compiler.tables import read_spellings
from eojeol.hangul import decompose, readable
from eojeol.lexicon.lexicon import Lexicon
from eojeol.lexicon.pack import EDGE, Entry, Pack
from eojeol.lexicon.pack_writer import PackContents, write_pack
from eojeol.morphology.choosing import cheapest
from eojeol.morphology.lattice import Lattice

SAME, SAME_KIND, SAME_FORM, OTHER = 10, 40, 150, 400
HARMONY = read_spellings(SOURCE) | {"습": "ㅂ"}
FINER = {
    whole: [part.split("/") for part in parts.split("+")] for whole, parts in conventions("finer").items()
}
PARTICLES = conventions("particle")


@cache
def folded(lemma: str, tag: str) -> tuple[str, str]:
    lemma, tag = readable(lemma), tag.partition("-")[0]
    if tag.startswith("E"):
        lemma = re.sub("^는다", "ㄴ다", HARMONY.get(lemma[0], lemma[0]) + lemma[1:]) or lemma
    elif tag.startswith("J"):
        lemma = PARTICLES.get(lemma) or re.sub("^으|^이(?=.)", "", lemma)
        lemma = "로" if lemma == "으로" else lemma
    return "것" if lemma == "거" and tag == "NNB" else lemma, tag


def write_training_pack(inventory: Inventory, folder: Path) -> None:
    """A pack with no costs and no faults, whose analyses are `lemma/TAG=unit` pairs."""
    classes = Classes()
    entries = [
        Entry(
            form.surface,
            "+".join(map("=".join, zip(form.analysis.split("+"), form.units, strict=True))),
            *classes.of(form),
            cost=form.cost // 100,
        )
        for form in inventory.forms
        if not form.fault
    ]
    write_pack(folder, PackContents(entries, classes.matrix(inventory.grammar.connections), {}))


class Aligner(Lexicon):
    def __init__(self, folder: Path) -> None:
        super().__init__(Pack(folder))
        self._wanted: dict[str, set[str]] = {}
        self._tolerance = 0

    def entries(self, surface: str) -> list[Entry]:
        costs = ((entry, self._disagreement(entry.analysis)) for entry in super().entries(surface))
        return [
            Entry(surface, e.analysis, e.left, e.right, cost=e.cost + cost)
            for e, cost in costs
            if cost < self._tolerance
        ]

    def units(self, word: str, tokens: Sequence[Token], attached_to: str) -> list[str] | None:
        """None if no reading comes close. The tokens' places count from the word's start."""
        self._wanted = {}
        for first, token in enumerate(tokens):
            for lemma, tag in (
                FINER.get(token.form, [(token.form, token.tag)])
                if token.tag[0] == "E"
                else [(token.form, token.tag)]
            ):
                self._want(lemma, tag)
            if token.tag[0] == "E" and token.form[1:].endswith("요"):
                self._want(token.form[:-1], token.tag)
                self._want("요", "JX")
            for last in range(first + 1, len(tokens)):
                self._want_as_one(word, tokens[first : last + 1])
        start = self.pack.entries(f"<{attached_to}>?")[0].right if attached_to else EDGE
        # Most words agree throughout, and that search is far smaller.
        for tolerance in (OTHER, 2 * OTHER):
            self._tolerance = tolerance
            best = cheapest(self, Lattice(self).readings(decompose(word)), start)
            if best and best.cost < tolerance:
                return [unit for entry in best.entries for _, _, unit in _parts(entry.analysis)]
        return None

    def _want(self, lemma: str, *tags: str) -> None:
        self._wanted.setdefault(folded(lemma, tags[0])[0], set()).update(
            tag.partition("-")[0] for tag in tags
        )

    def _want_as_one(self, word: str, tokens: Sequence[Token]) -> None:
        first, last = tokens[0], tokens[-1]
        if {token.tag[0] for token in tokens} <= {"E", "J"} or (
            first.tag[0] == "E" and last.tag in ("EF", "EC", "NNB")
        ):
            self._want("".join(token.form for token in tokens), *(token.tag for token in tokens))
        elif last.tag.startswith(("V", "XSV", "XSA")) and last.tag != "VCP":
            self._want(word[first.start : last.start] + last.form, "VV", "VA")
        elif last.tag[0] in "NXM" and word[first.start : last.end]:
            self._want(word[first.start : last.end], "NNG", "NNP", "NR", "NNB", "NP", "MAG")

    def _disagreement(self, analysis: str) -> int:
        total = 0
        for lemma, tag, unit in _parts(analysis):
            tags = self._wanted.get(lemma)
            if tags is None:
                total += (
                    SAME_KIND
                    if tag == "NR" and any("NR" in wanted for wanted in self._wanted.values())
                    else OTHER
                )
            elif tag in tags:
                # 공부 before 하 is the root, though the plain noun would do.
                total += SAME - (":" in unit)
            else:
                total += SAME_KIND if any(wanted[0] == tag[0] for wanted in tags) else SAME_FORM
        return total


@cache
def _parts(analysis: str) -> list[tuple[str, str, str]]:
    pairs = (morpheme.split("=") for morpheme in analysis.split("+"))
    return [(*folded(*name.rsplit("/", 1)), unit) for name, unit in pairs]
