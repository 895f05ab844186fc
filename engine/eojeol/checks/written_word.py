"""What speaks for or against a word as it is written, whichever edit is proposed for it."""

from functools import cache
from typing import Final

from eojeol.checks.candidate import Features, signs
from eojeol.checks.junctions import first_tag, is_full_name, is_name, term_of
from eojeol.checks.parsed_passage import ParsedPassage
from eojeol.checks.toolkit import Toolkit
from eojeol.checks.word_lists import word_lists
from eojeol.hangul import compose
from eojeol.model.bigrams import NAT
from eojeol.morphology.reader import SPACE_PRICE
from eojeol.morphology.reading import Reading

MOST_SURPRISE: Final = 3000
"""Stands for the endless surprise of a word that has no reading."""


class WrittenWord:
    """One word's likeliest reading between its neighbours, its cost there, and its features."""

    def __init__(self, passage: ParsedPassage, index: int, tools: Toolkit) -> None:
        cues = tools.name_cues
        word, verdict = passage.words[index], passage.verdicts[index]
        self.cost, readings = passage.as_written(index, index)
        self.reading: Reading = readings[0]
        self.register = passage.register_around(index)
        # A row of known nouns is right as written, though the lattice needs a space to read it.
        self.is_compound = False
        for compound in verdict.compounds:
            cost = passage.in_place_of(index, index, [[compound]])[0] - SPACE_PRICE
            if cost < self.cost:
                self.cost, self.is_compound = cost, True
        reading = self.reading
        self.term = term_of(reading)
        # A user's own word is never a slip, though its ending may be.
        self.users_word = ""
        for known in verdict.column:
            if not known.guessed and passage.reader.lexicon.is_added(known.entry):
                self.users_word = max(self.users_word, compose(known.entry.surface), key=len)
        is_bare = reading.rest is None
        has_a_title = is_bare and (reading.guessed or is_name(reading)) and cues.has_a_title(passage, index)
        self.features: Features = signs(
            {
                "register": self.register / 100,
                "rare-neighbours": passage.rarity_around(index) / 100,
                "written-length": float(len(word.text)),
            },
            "written-",
            is_a_word=verdict.accepted,
            is_a_name=is_name(reading),
            is_a_listed_name=is_name(reading) and not reading.guessed,
            is_a_full_name=is_full_name(reading),
            is_a_compound=self.is_compound,
            is_a_guess=reading.guessed,
            is_a_guessed_verb=self.term.endswith("-"),
            is_a_predicate=first_tag(reading.entry)[:1] == "V",
            is_bare=is_bare,
            has_one_syllable=len(word.text) == 1 or len(self.term) == 1,
            has_a_title=has_a_title,
            is_beside_a_name=not has_a_title and cues.has_a_hint(passage, index, is_bare),
            opens_a_quotation=passage.opens_a_quotation(index),
            has_a_gloss=passage.text.startswith("(", word.end),
            is_an_item=passage.text.endswith((", ", "·"), 0, word.start)
            and passage.text.startswith((",", "·"), word.end),
            follows_latin=not word.may_stand_alone,
            stands_alone=len(passage.words) == 1,
        )
        signs(
            self.features,
            "written-",
            has_a_known_error=any(not mend.spaces and not mend.reading.guessed for mend in verdict.faulty),
            has_a_given_name=any(_has_a_given_name(known) for known in verdict.column),
            is_a_row_of_nouns=reading.rest is not None and first_tag(reading.rest.entry) == "NNG",
        )
        if verdict.accepted:
            known = next((r for r in verdict.column if not r.guessed), reading)
            lemma = known.entry.analysis.partition("/")[0]
            if tools.headwords.has(lemma):
                self.features[f"written-is-a-headword-of-{min(3, len(lemma))}"] = 1.0
            self.features["written-stem-cost"] = known.entry.cost / NAT
            self.features["written-surprise"] = min(MOST_SURPRISE, verdict.surprise) / NAT


def _has_a_given_name(reading: Reading) -> bool:
    """Whether it begins with one, alone or after a surname: 서윤, 김서윤."""
    if not (reading.guessed or is_name(reading)):
        return False
    name = compose(reading.entry.surface)
    return len(name) in (2, 3) and name[-1] in _given_names().get(name[-2], "")


@cache
def _given_names() -> dict[str, str]:
    """The second syllables for each first. As a set, the names would take ten times the room."""
    seconds: dict[str, str] = {}
    for line in word_lists("given-names")["names"]:
        for name in line.split():
            if len(name) == 2:
                seconds[name[0]] = seconds.get(name[0], "") + name[1]
    return seconds
