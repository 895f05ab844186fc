"""The keys that a word answers to in a pattern: its morphemes, tags, roles and spellings."""

from collections.abc import Mapping
from typing import Final

from eojeol.checks.rules.roles import BARE, Morpheme, Roles
from eojeol.checks.rules.spellings import SpellingIndex
from eojeol.lexicon.pack import Entry
from eojeol.morphology.reader import Reader

UNKNOWN: Final = "unknown"
ATTACHED: Final = "attached"
NUMBER: Final = "number"
FOREIGN: Final = "foreign"
BUILT_IN: Final = (UNKNOWN, ATTACHED, NUMBER, FOREIGN, "mark")
"""The keys in Latin letters that are no roles of roles.tsv."""
STEM_TAGS: Final = ("VV", "VA", "VX", "VCN")
DERIVING_TAGS: Final = ("XSV", "XSA")
LONGEST_STEM: Final = 4
"""In morphemes: 받 + 어 + 드리."""


def is_bound(tag: str) -> bool:
    return tag.startswith(("J", "E", "XS")) or tag == "VCP"


class Keys:
    """`asked` has the keys that some rule asks for, each as itself, so that all words share one copy."""

    def __init__(self, reader: Reader, asked: Mapping[str, str]) -> None:
        self.roles = Roles(reader)
        self._asked = asked
        self._spellings = SpellingIndex([key for key in asked if key[0] == '"'])
        self._units: dict[str, str] = reader.document("contexts")["allomorphs"]
        # Particles and endings are few, and in nearly every word.
        self._bound: dict[str, Morpheme] = {}

    def morphemes(self, analysis: str) -> list[Morpheme]:
        """Without irregular classes, and with one form for each particle: 을 for 를 too."""
        morphemes = []
        for part in analysis.split("+"):
            morpheme = self._bound.get(part)
            if morpheme is None:
                lemma, _, tag = self._units.get(part, part).rpartition("/")
                morpheme = lemma, tag.partition("-")[0]
                if is_bound(tag):
                    self._bound[part] = morpheme
            morphemes.append(morpheme)
        return morphemes

    def of_word(self, text: str, morphemes: list[Morpheme], host: Entry | None, is_known: bool) -> list[str]:
        head, tail = self.roles.of(morphemes, host)
        # An unknown word with no particle may as well be a verb that was mistyped.
        keys = [head, tail] if is_known else [UNKNOWN] if tail == BARE else [UNKNOWN, head, tail]
        if host is not None:
            keys += [ATTACHED, host.analysis[1:]]
        lemma = tag = joined = ""
        for number in range(len(morphemes)):
            lemma, tag = morphemes[number]
            joined += lemma
            keys += [tag, f"{lemma}/{tag}"]
            if is_bound(tag):
                keys.append(f"+{lemma}")
            elif tag in STEM_TAGS:
                keys.append(f"{lemma}-")
                if len(lemma) > 2 and lemma[-1] == "하":
                    # An adjective in 하 is stored whole, and has its root all the same.
                    keys.append(lemma[:-1])
            else:
                keys.append(lemma)
            if 0 < number < LONGEST_STEM:
                if tag in STEM_TAGS or tag in DERIVING_TAGS:
                    keys.append(f"{joined}-")
                elif tag[:1] == "N" or tag == "XSN":
                    keys.append(joined)
        keys += [f"-{lemma}", f"-{tag}", f"-{lemma}/{tag}"]
        return self._kept(keys + self._spellings.of(text))

    def of_other(self, text: str, kind: str) -> list[str]:
        """Of figures, Latin text or a mark."""
        return self._kept([kind, *([BARE] if kind in (NUMBER, FOREIGN) else []), *self._spellings.of(text)])

    def _kept(self, keys: list[str]) -> list[str]:
        kept: list[str] = []
        for key in keys:
            shared = self._asked.get(key)
            if shared is not None and shared not in kept:
                kept.append(shared)
        return kept
