"""The keys that a word answers to in a pattern: its morphemes, tags, roles and spellings."""

from typing import Final

from eojeol.checks.rules.keyrings import NO_TRIGGERS, Keyring
from eojeol.checks.rules.morphs import Morph, Morpheme
from eojeol.checks.rules.roles import BARE, Roles
from eojeol.checks.rules.spellings import SpellingIndex
from eojeol.checks.rules.tokens import Token
from eojeol.lexicon.pack import Entry
from eojeol.morphology.reader import Reader
from eojeol.morphology.reading import Reading
from eojeol.prose.passage import OPAQUE

UNKNOWN: Final = "unknown"
ATTACHED: Final = "attached"
NUMBER: Final = "number"
FOREIGN: Final = "foreign"
BUILT_IN: Final = (UNKNOWN, ATTACHED, NUMBER, FOREIGN, "mark")
"""The keys in Latin letters that are no roles of roles.tsv."""
LONGEST_STEM: Final = 4
"""In morphemes: 받 + 어 + 드리."""
REMEMBERED_ENTRIES: Final = 4000
_NO_KEYS: Final = Keyring()


class Keys:
    """Makes tokens, with the keys that are `asked` for, or with all if that is None.

    `triggers` has the numbers of those that each key pulls, in order.
    """

    def __init__(self, reader: Reader, asked: dict[str, str] | None, triggers: dict[str, list[int]]) -> None:
        self.roles = Roles(reader)
        self._asked = asked
        self._triggers = triggers
        self._spellings = SpellingIndex([key for key in asked or () if key.startswith('"')])
        self._units: dict[str, str] = reader.document("contexts")["allomorphs"]
        self._of_entries: dict[str, list[Morph]] = {}
        self._of_names: dict[str, Keyring] = {}

    def morphemes(self, analysis: str) -> list[Morpheme]:
        """Without irregular classes, and with one form for each particle: 을 for 를 too."""
        return [(m.lemma, m.tag) for part in analysis.split("+") for m in self._morphs_of(part)]

    def of_spelling(self, text: str) -> Keyring:
        spellings = self._spellings.of(text)
        keyring = Keyring() if spellings else _NO_KEYS
        for key in spellings:
            self._add(keyring, key)
        return keyring

    def token(self, reading: Reading, host: Entry | None, spelling: Keyring) -> Token:
        morphs, rest = self._morphs_of(reading.entry.analysis), reading.rest
        while rest is not None:
            morphs, rest = morphs + self._morphs_of(rest.entry.analysis), rest.rest
        host = reading.attached_to(host)
        token = Token(morphs[0].name, morphs[-1].name, reading)
        head, tail = self.roles.of(morphs, host)
        if reading.guessed:
            token.add_all(self._named(UNKNOWN))
        # An unknown word with no particle may as well be a verb that was mistyped.
        if not reading.guessed or tail != BARE:
            token.add_all(self._named(head))
            token.add_all(self._named(tail))
        if host is not None:
            token.add_all(self._named(ATTACHED))
            token.add_all(self._named(host.analysis[1:]))
        for number in range(len(morphs)):
            morph = morphs[number]
            token.add_all(morph)
            if 0 < number < LONGEST_STEM and (morph.ends_a_stem or morph.ends_a_noun):
                joined = "".join([part.lemma for part in morphs[: number + 1]])
                self._add(token, f"{joined}-" if morph.ends_a_stem else joined)
        token.add_all(self._as_last(morphs[-1]))
        token.add_all(spelling)
        return token

    def token_of_other(self, text: str) -> Token:
        """Of figures, Latin text or a mark."""
        if text[0].isalnum() or text[0] == OPAQUE:
            kind = NUMBER if text[0].isdigit() else FOREIGN
            token = Token(kind, kind, None)
            self._add(token, kind)
            self._add(token, BARE)
        else:
            token = Token(text, text, None)
            self._add(token, self.roles.of_mark(text))
        token.add_all(self.of_spelling(text))
        return token

    def _morphs_of(self, analysis: str) -> list[Morph]:
        morphs = self._of_entries.get(analysis)
        if morphs is None:
            if len(self._of_entries) >= REMEMBERED_ENTRIES:
                self._of_entries.clear()
            morphs = self._of_entries[analysis] = [self._morph(part) for part in analysis.split("+")]
        return morphs

    def _morph(self, part: str) -> Morph:
        morph = Morph(self._units.get(part, part))
        morph.role = self.roles.of_morph(morph)
        morph.add_all(self._named(morph.tag))
        self._add(morph, morph.name)
        if morph.is_bound:
            self._add(morph, f"+{morph.lemma}")
        elif morph.is_a_stem:
            self._add(morph, f"{morph.lemma}-")
            if len(morph.lemma) > 2 and morph.lemma.endswith("하"):
                # An adjective in 하 is stored whole, and has its root all the same.
                self._add(morph, morph.lemma[:-1])
        else:
            self._add(morph, morph.lemma)
        return morph

    def _as_last(self, morph: Morph) -> Keyring:
        """The keys that a morpheme adds where it ends its word."""
        if morph.as_last is None:
            morph.as_last = keyring = Keyring()
            for key in (morph.lemma, morph.tag, morph.name):
                self._add(keyring, f"-{key}")
        return morph.as_last

    def _named(self, key: str) -> Keyring:
        """Of a role or a tag, which are few."""
        keyring = self._of_names.get(key)
        if keyring is None:
            keyring = Keyring()
            self._add(keyring, key)
            self._of_names[key] = keyring
        return keyring

    def _add(self, keyring: Keyring, key: str) -> None:
        shared = key if self._asked is None else self._asked.get(key)
        if shared is not None:
            keyring.add(shared, self._triggers.get(shared, NO_TRIGGERS))
