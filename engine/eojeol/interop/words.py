"""Single words by a pack of another language: finding them in a text, and reading them in any case."""

import re
import unicodedata
from collections.abc import Iterator
from itertools import islice

from eojeol.interop.formats.alphabet import script_of
from eojeol.lexicon.lexicon import Lexicon
from eojeol.lexicon.pack import Entry, Pack
from eojeol.morphology.choosing import cheapest, every_reading
from eojeol.morphology.lattice import Lattice
from eojeol.morphology.shortest_match import shortest_match

MOST_READINGS = 1000
# The marks are the accents that Unicode could not compose with their letter.
_LETTER, _MARK, _OTHER = "L", "m", " "


class Words:
    def __init__(self, pack: Pack) -> None:
        self.lexicon = Lexicon(pack)
        self._normal_form = pack.settings.get("normalization", "NFD")
        self._joiner = pack.settings.get("joiner", "+")
        self._scripts = frozenset(pack.settings.get("scripts", ()))
        self._alphabet = frozenset(pack.settings.get("alphabet", ""))
        self._special: dict[str, str] = pack.settings.get("special", {})
        self._kinds = _Kinds(self)
        first, middle, last = (self._specials_at(place) for place in range(3))
        letters = f"{_LETTER}[{_LETTER}{_MARK}]*"
        self._word = re.compile(f"{first}?{letters}(?:{middle}{letters})*{last}?")

    def spans(self, text: str) -> Iterator[tuple[int, int]]:
        """Where the words of the pack's script are."""
        return (match.span() for match in self._word.finditer(text.translate(self._kinds)))

    def is_word(self, text: str) -> bool:
        return self._word.fullmatch(text.translate(self._kinds)) is not None

    def has(self, word: str) -> bool:
        """Whether the pack has the word in exactly this case."""
        return shortest_match(self.lexicon, self._stored(word)) is not None

    def dictionary_form(self, word: str) -> str | None:
        """The word as the pack has it, if it may be written so: Paris and PARIS may, paris may not."""
        return next(filter(self.has, _spellings(word)), None)

    def best_analysis(self, word: str) -> str | None:
        form = self.dictionary_form(word)
        if form is None:
            return None
        best = cheapest(self.lexicon, Lattice(self.lexicon).readings(self._stored(form)))
        return self.analysis_of(best.entries) if best else None

    def analyses(self, word: str) -> list[str]:
        """The best first."""
        found = []
        for form in dict.fromkeys(_spellings(word)):
            readings = islice(every_reading(self.lexicon, self._stored(form)), MOST_READINGS)
            found += sorted(readings, key=lambda reading: sum(entry.cost for entry in reading))
        best = [self.best_analysis(word) or ""] if found else []
        return list(dict.fromkeys([*best, *map(self.analysis_of, found)]))

    def analysis_of(self, reading: list[Entry]) -> str:
        return unicodedata.normalize("NFC", self._joiner.join(entry.analysis for entry in reading))

    def kind_of(self, character: str) -> str:
        """What a character is to the pattern of a word."""
        if character == "’" and character not in self._special:
            character = "'"
        if character in self._special:
            return chr(0x100 + list(self._special).index(character))
        if script_of(character) in self._scripts:
            return _LETTER
        category = unicodedata.category(character)
        return _MARK if category[0] == "M" or (category == "Lm" and character in self._alphabet) else _OTHER

    def _specials_at(self, place: int) -> str:
        kinds = "".join(self.kind_of(special) for special, at in self._special.items() if at[place] == "*")
        return f"[{kinds}]" if kinds else "(?:(?!))"

    def _stored(self, word: str) -> str:
        return unicodedata.normalize(self._normal_form, word)


class _Kinds(dict[int, str]):
    """A table for `str.translate` that fills itself."""

    def __init__(self, words: Words) -> None:
        self._kind_of = words.kind_of

    def __missing__(self, code: int) -> str:
        kind = self[code] = self._kind_of(chr(code))
        return kind


def _spellings(word: str) -> Iterator[str]:
    """The dictionary forms that may be written as `word`."""
    for form in dict.fromkeys((word, word.replace("’", "'"))):
        yield form
        if form[:1].isupper():
            yield form[0].lower() + form[1:]
        if form.isupper():
            lower = form.lower()
            for base in (lower, lower.capitalize()):
                yield base
                # MCKAY, IPHONE
                yield from (base[:at] + base[at:].capitalize() for at in range(1, min(len(base), 8)))
