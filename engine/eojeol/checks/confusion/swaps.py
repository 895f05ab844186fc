"""Finds the member of a confusion set in a word, and puts another in its place in the same inflection."""

from typing import Final, NamedTuple

from eojeol.checks.confusion.sets import ENDING, NOUN, STEM, WORD, ConfusionSet, Member
from eojeol.checks.junctions import lemma_of
from eojeol.hangul import coda_of, compose, decompose, spell
from eojeol.morphology.generation import Generator
from eojeol.morphology.reader import Reader
from eojeol.morphology.reading import Reading

CLOSE: Final = 300
"""A reading that costs this much more than the best does not show what the word is."""
LONGEST_STEM: Final = 3
"""In morphemes: 받 + 어 + 드리."""
COPULA: Final = "이/VCP"
HADA: Final = "하/XSV"
_PREDICATE_TAGS: Final = ("VV", "VA", "VX", "XSV", "XSA")


class Use(NamedTuple):
    """A word as a use of the member `written`, where `meant` may have been meant."""

    written: Member
    meant: Member
    others: tuple[str, ...]
    """The word's other morphemes."""


NO_USES: Final[list[Use]] = []
_NO_ENDINGS: Final[list[str]] = []


class Swapper:
    """Knows every member, by its form."""

    def __init__(self, reader: Reader, generator: Generator, sets: list[ConfusionSet]) -> None:
        self._reader = reader
        self._generator = generator
        self._pairs: dict[str, dict[str, list[tuple[Member, Member]]]] = {
            kind: {} for kind in (NOUN, STEM, WORD, ENDING)
        }
        for members, _, _ in sets:
            for written in members:
                key = spell(written.form) if written.kind == ENDING else written.form.replace("+", "")
                pairs = self._pairs[written.kind].setdefault(key, [])
                pairs += [(written, meant) for meant in members if meant is not written]
        self._endings_by_letter: dict[int, list[str]] = {}
        for ending in self._pairs[ENDING]:
            self._endings_by_letter.setdefault(ord(ending[-1]), []).append(ending)
        # Most words have no member, and their first lemma shows it.
        self._openings = {key[: end + 1] for key in self._pairs[STEM] for end in range(len(key))}
        self._openings |= {key + ending for key in self._pairs[NOUN] for ending in ("", "하")}

    def uses(self, word: str, column: list[Reading], jamo: str = "") -> list[Use]:
        """`column` has the word's readings, the best first. `jamo` spares decomposing it again."""
        jamo, pairs = jamo or decompose(word), self._pairs[WORD].get(word)
        endings = [e for e in self._endings_by_letter.get(ord(jamo[-1]), _NO_ENDINGS) if jamo.endswith(e)]
        telling = column if endings else [r for r in column if lemma_of(r.entry) in self._openings]
        if pairs is None and not telling:
            return NO_USES
        found = {pair: Use(*pair, ()) for pair in pairs or ()}
        for reading in telling:
            for matching, others in self._matches(jamo, reading, endings):
                if self._reader.alone(reading) <= self._reader.alone(column[0]) + CLOSE:
                    for pair in matching:
                        found.setdefault(pair, Use(*pair, tuple(others)))
        return list(found.values())

    def _matches(
        self, jamo: str, reading: Reading, endings: list[str]
    ) -> list[tuple[list[tuple[Member, Member]], list[str]]]:
        morphemes = reading.analysis.split("+")
        found: list[tuple[list[tuple[Member, Member]], list[str]]] = []
        lemmas = ""
        for index, morpheme in enumerate(morphemes[:LONGEST_STEM]):
            lemma, _, tag = morpheme.partition("/")
            lemmas += lemma
            kind = STEM if tag.startswith(_PREDICATE_TAGS) else NOUN
            if (kind == STEM or not index) and lemmas in self._pairs[kind]:
                found.append((self._pairs[kind][lemmas], morphemes[index + 1 :]))
            elif kind == STEM and not index and lemma[-1] == "하" and lemma[:-1] in self._pairs[NOUN]:
                # An adjective in 하 is stored whole: 혼돈하.
                found.append((self._pairs[NOUN][lemma[:-1]], [HADA, *morphemes[1:]]))
        for ending in endings:
            if len(reading.entry.surface) + len(ending) <= len(jamo):
                found.append((self._pairs[ENDING][ending], [m for m in morphemes[:-1] if "/J" not in m]))
        return found

    def swapped(self, word: str, use: Use) -> str:
        """The word with the other member, or nothing where that has no such form."""
        written, meant = use.written, use.meant
        if written.kind == WORD:
            return meant.form
        if written.kind == ENDING:
            return self._with_other_ending(word, use)
        if written.kind == STEM:
            first, _, auxiliary = meant.form.partition("+어+")
            rest = ["어/EC", f"{auxiliary}/VX", *use.others] if auxiliary else use.others
            forms = [f for tag in ("VV", "VA") for f in self._generator.forms([f"{first}/{tag}", *rest])]
        elif word.startswith(written.form) and _takes_same_particles(written.form, meant.form):
            forms = [meant.form + word.removeprefix(written.form)]
        else:
            forms = self._generator.forms([f"{meant.form}/NNG", *use.others])
        right = [form for form in forms if form != word and self._reader.accepts(form)]
        # The shortest is the contracted one, unless the writer spelt a like stem out: 겨누었다.
        is_spelt_out = word.startswith(written.form) and len(written.form) == len(meant.form)
        return min(right, key=lambda form: abs(len(form) - len(word) * is_spelt_out), default="")

    def _with_other_ending(self, word: str, use: Use) -> str:
        """Nothing where the letters would spell a suffix or a copula instead: 목표지 for 목표치."""
        form = compose(decompose(word).removesuffix(spell(use.written.form)) + spell(use.meant.form))
        for reading in self._reader.read(form):
            morphemes = reading.analysis.split("+")
            if (
                not reading.mends
                and reading.rest is not None
                and (COPULA in morphemes) == (COPULA in use.others)
                and all(m in use.others or m.partition("/")[2][0] in "EJ" or m == HADA for m in morphemes[1:])
            ):
                return form
        return ""


def _takes_same_particles(first: str, second: str) -> bool:
    codas = {coda_of(first[-1]), coda_of(second[-1])}
    return len(codas) == 1 or codas.isdisjoint(("", "ㄹ"))
